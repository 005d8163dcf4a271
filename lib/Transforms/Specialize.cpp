//===- Specialize.cpp - The instance at n, with its lemmas kept -----------===//
//
// Each link is pointed at a copy of the one case that its numbers select. Links
// with the same numbers share a copy, so the result has no recursion, and is no
// larger than the schema unfolded with sharing. This ends because links
// descend.
//
// In a copy the ranges have their bounds, so its axioms can be expanded. A link
// whose index still depends on an eigenvariable waits until the Simplifier has
// reduced the cut on that quantifier, which no recursion hinders any more.
//
//===----------------------------------------------------------------------===//

#include "IR/StuckLink.h"
#include "Indices/AxiomExpander.h"
#include "Indices/Simplifier.h"
#include "ProofCopier.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Transforms/Passes.h"

using namespace cutless;

using SymbolSet = llvm::DenseSet<const Symbol *>;

namespace {

/// One round: it follows all links whose case is known.
class Specializer {
public:
  /// \p Copies are the proofs that earlier rounds have made, and the main one.
  Specializer(Module &M, SymbolSet &Copies)
      : M(M), Ctx(M.context()), Copies(Copies),
        Axioms(M, /*UnfoldsRanges=*/true) {}

  void run();

private:
  Expr specialize(Expr Call);
  const Symbol &copyFor(Expr Shape, ArrayRef<Expr> Args);
  Expr placeholder(size_t Number, Sort S);

  Module &M;
  Context &Ctx;
  SymbolSet &Copies;
  AxiomExpander Axioms;
  llvm::DenseMap<std::pair<size_t, unsigned>, Expr> Placeholders;
  /// By shape: a call with placeholders for its individuals and variables.
  llvm::DenseMap<Expr, const Symbol *> ByShape;
  std::deque<Proof *> Pending;
};

} // namespace

/// Fills in \p Result with the case of the proof that \p Call selects.
static void copySelectedCase(Module &M, Expr Call, ProofCase &Result) {
  Context &Ctx = M.context();
  const ProofCase &Source = M.targetOf(Call).Cases[*selectCase(Call)];
  ProofCopier(Ctx, M, Result)
      .copyCase(Source, statementOf(Ctx, Call),
                bindPatterns(Ctx, Source.Patterns, Call.args()));
}

Expr Specializer::placeholder(size_t Number, Sort S) {
  Expr &Known = Placeholders[{Number, static_cast<unsigned>(S)}];
  if (!Known)
    Known = Ctx.createVariable("x", S);
  return Known;
}

/// The parameters are named after \p Args, where those are variables.
const Symbol &Specializer::copyFor(Expr Shape, ArrayRef<Expr> Args) {
  const Symbol *&Known = ByShape[Shape];
  if (Known)
    return *Known;
  const Proof &Source = M.targetOf(Shape);
  std::string Name = Source.name().str();
  for (Expr Arg : Shape.args())
    if (Arg.is(ExprKind::Numeral))
      Name += "_" + Arg.number().str();
  auto Holes = freeVariables(Shape);
  SmallVector<Expr, 4> Parameters;
  for (auto [Hole, Arg] : llvm::zip(Holes, Args))
    Parameters.push_back(
        freshVariable(Ctx, Arg.is(ExprKind::Variable) ? Arg : Hole));
  Shape = substitute(Ctx, Shape,
                     bindPatterns(Ctx, Holes.getArrayRef(), Parameters));
  Proof &Copy = M.createProof(Name, Parameters, statementOf(Ctx, Shape), 1,
                              Source.Head->Loc);
  Copy.Labels = Source.Labels;
  Copy.IsIdentity = Source.IsIdentity;
  ProofCase &Case = Copy.Cases.emplace_back();
  llvm::append_range(Case.Patterns, Parameters);
  copySelectedCase(M, Shape, Case);
  Known = Copy.Head;
  Copies.insert(Known);
  Pending.push_back(&Copy);
  return *Known;
}

/// A link with the sequent of \p Call, to a copy if its case is known.
Expr Specializer::specialize(Expr Call) {
  SmallVector<Expr, 4> Shape, Args;
  Substitution Renaming;
  auto Abstract = [&](Expr Arg) {
    Args.push_back(Arg);
    return placeholder(Args.size(), Arg.sort());
  };
  for (Expr Arg : Call.args()) {
    if (!Ctx.sortInfo(Arg.sort()).HasCases) {
      Shape.push_back(Abstract(Arg));
      continue;
    }
    Arg = normalize(Ctx, Arg);
    for (Expr Variable : freeVariables(Arg))
      if (!Renaming.lookup(Variable))
        Renaming.bind(Variable, Abstract(Variable));
    Shape.push_back(substitute(Ctx, Arg, Renaming));
  }
  Expr General = Ctx.rebuild(Call, Shape);
  bool IsCopyAlready = Copies.contains(&Call.symbol()) &&
                       freeVariables(General).getArrayRef() == General.args();
  return IsCopyAlready || !selectCase(General)
             ? Call
             : Ctx.apply(copyFor(General, Args), Args);
}

void Specializer::run() {
  for (Proof &P : M.proofs())
    if (Copies.contains(P.Head))
      Pending.push_back(&P);
  for (; !Pending.empty(); Pending.pop_front()) {
    ProofCase &Case = Pending.front()->Cases.front();
    if (llvm::any_of(Case.Steps,
                     [&](const Step &S) { return isCompoundAxiom(Ctx, S); }))
      Axioms.expand(Case);
    for (Step &S : Case.Steps)
      if (S.Kind == Rule::Link)
        S.Formula = specialize(S.Formula);
  }
}

/// The new main proof keeps the parameters and the end-sequent of the old, so
/// that the theorem reads the same. The patterns of its one case are the
/// values.
static const Symbol &addMainAt(Module &M, ArrayRef<Expr> Values) {
  Context &Ctx = M.context();
  const Proof &Main = M.mainProof();
  Symbol &Head = Ctx.createSymbol(SymbolKind::Proof, "", {}, Sort::Clause) =
      *Main.Head;
  Head.NumCases = 1;
  ProofCase Case;
  for (auto [Parameter, Value] : llvm::zip(Main.parameters(), Values))
    Case.Patterns.push_back(Value && Ctx.sortInfo(Value.sort()).HasCases
                                ? normalize(Ctx, Value)
                                : Parameter);
  Case.Loc = Head.Loc;
  Case.append(Ctx, Step(Rule::Link, Ctx.apply(*Main.Head, Case.Patterns), {},
                        Head.Loc));
  llvm::append_range(Case.EndSequent,
                     llvm::seq<unsigned>(0, Main.endSequent().size()));
  Proof &Result = M.addProof(Head);
  Result.Labels = Main.Labels;
  Result.Cases.push_back(std::move(Case));
  return Head;
}

/// What no number has been found for by now has none.
static void requireUnfolded(Module &M, const SymbolSet &Copies) {
  Context &Ctx = M.context();
  for (const Proof &P : M.proofs()) {
    if (!Copies.contains(P.Head))
      continue;
    for (const Step &S : P.Cases.front().Steps) {
      bool IsStuck =
          S.Kind == Rule::Link && !Copies.contains(&S.Formula.symbol());
      if (!IsStuck && !isCompoundAxiom(Ctx, S))
        continue;
      if (standsForAxiom(M, S))
        throw inputError(S.Loc, "cannot expand this axiom to atomic ones: " +
                                    describe(normalize(
                                        Ctx, S.Conclusion.front().formula())) +
                                    " does not unfold");
      throw StuckLink(normalize(Ctx, S.Formula.arg(0)), S.Loc);
    }
  }
}

void cutless::specialize(Module &M, ArrayRef<Expr> Values) {
  SymbolSet Copies{&addMainAt(M, Values)};
  while (true) {
    Specializer(M, Copies).run();
    M.removeUnusedProofs();
    std::vector<DependentIndex> Causes = findDependentIndices(M);
    llvm::erase_if(Causes, [&](const DependentIndex &Cause) {
      return !Copies.contains(Cause.Owner->Head);
    });
    if (Causes.empty())
      break;
    if (std::optional<Failure> Obstacle =
            Simplifier(M, /*MayLift=*/false).step(Causes))
      throw Failure(*Obstacle);
  }
  requireUnfolded(M, Copies);
  if (!trySkolemize(M, /*MayAddCuts=*/false))
    throw internalError("a proof without recursion has no skolemization");
  regularize(M);
  requireValid(M);
}

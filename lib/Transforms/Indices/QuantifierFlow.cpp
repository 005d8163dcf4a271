//===- QuantifierFlow.cpp - Quantifiers that an index depends on ----------===//
//
// Subformula occurrences are put into one class if they descend from each
// other, or meet in a cut, an axiom or a link. Reducing cuts can put a witness
// for an eigenvariable only if their quantifiers are in one class. So if an
// index depends on the eigenvariable, it depends on those witnesses too.
//
// The levels of a recursion are not told apart, so this may find too much.
//
//===----------------------------------------------------------------------===//

#include "QuantifierFlow.h"
#include "DependentIndex.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include <array>

using namespace cutless;

namespace {

/// Classes of formulas. Joining two joins their parts too. A class may be a
/// part of itself, which is how a formula that grows with n stays finite.
class FormulaClasses {
public:
  using Id = unsigned;

  Id add() {
    Id New = Nodes.size();
    Nodes.push_back({New, {}});
    return New;
  }
  /// The member that stands for the class of \p Member.
  Id leader(Id Member);
  /// An operand of \p Whole. The body of a quantifier is its first.
  Id part(Id Whole, bool IsSecond);
  void join(Id First, Id Second);

private:
  struct Node {
    Id Parent;
    std::array<std::optional<Id>, 2> Parts;
  };
  std::vector<Node> Nodes;
};

class QuantifierFlow {
public:
  explicit QuantifierFlow(Module &M);

  std::vector<OuterQuantifier> indexQuantifiers();

private:
  using Id = FormulaClasses::Id;
  using Occurrences = SmallVector<Id, 4>;

  /// A quantifier rule, with its eigenvariable or its witness.
  struct Inference {
    Id Formula;
    Expr Term;
    bool IsStrong;
  };
  /// An argument of a link, with its pattern in one case of the target.
  struct Argument {
    Expr Value, Pattern;
  };

  Occurrences addOccurrences(size_t Count);
  void addCase(const Proof &Owner, const ProofCase &Case);
  void addLink(Expr Call, ArrayRef<Id> Conclusion);
  bool isIndex(Expr Term);
  void markAsIndex(Expr Term);
  void spread();

  Module &M;
  Context &Ctx;
  FormulaClasses Classes;
  llvm::DenseMap<const Symbol *, Occurrences> EndSequents;
  std::vector<Inference> Inferences;
  std::vector<Argument> Arguments;
  /// The variables that an index depends on.
  llvm::DenseSet<Expr> Variables;
  /// The leaders of the quantifiers whose eigenvariables are among those.
  llvm::DenseSet<Id> Quantifiers;
};

} // namespace

FormulaClasses::Id FormulaClasses::leader(Id Member) {
  while (Nodes[Member].Parent != Member) {
    // Halving the path keeps later searches short.
    Nodes[Member].Parent = Nodes[Nodes[Member].Parent].Parent;
    Member = Nodes[Member].Parent;
  }
  return Member;
}

FormulaClasses::Id FormulaClasses::part(Id Whole, bool IsSecond) {
  Whole = leader(Whole);
  if (std::optional<Id> Known = Nodes[Whole].Parts[IsSecond])
    return *Known;
  Id New = add();
  Nodes[Whole].Parts[IsSecond] = New;
  return New;
}

void FormulaClasses::join(Id First, Id Second) {
  SmallVector<std::pair<Id, Id>> Pending{{First, Second}};
  while (!Pending.empty()) {
    auto [Left, Right] = Pending.pop_back_val();
    Id Kept = leader(Left), Merged = leader(Right);
    if (Kept == Merged)
      continue;
    Nodes[Merged].Parent = Kept;
    for (size_t Operand : {0, 1}) {
      std::optional<Id> &Own = Nodes[Kept].Parts[Operand];
      std::optional<Id> Other = Nodes[Merged].Parts[Operand];
      if (Own && Other)
        Pending.emplace_back(*Own, *Other);
      else if (Other)
        Own = Other;
    }
  }
}

QuantifierFlow::QuantifierFlow(Module &M) : M(M), Ctx(M.context()) {
  for (const Proof &P : M.proofs())
    EndSequents[P.Head] = addOccurrences(P.endSequent().size());
  for (const Proof &P : M.proofs())
    for (const ProofCase &Case : P.Cases)
      addCase(P, Case);
  for (const DependentIndex &Cause : findDependentIndices(M))
    Variables.insert(Cause.Case->Steps[Cause.Quantifier].Term);
  spread();
}

QuantifierFlow::Occurrences QuantifierFlow::addOccurrences(size_t Count) {
  Occurrences Result;
  while (Result.size() < Count)
    Result.push_back(Classes.add());
  return Result;
}

void QuantifierFlow::addLink(Expr Call, ArrayRef<Id> Conclusion) {
  for (auto [Here, There] : llvm::zip(Conclusion, EndSequents[&Call.symbol()]))
    Classes.join(Here, There);
  for (const ProofCase &Case : M.targetOf(Call).Cases)
    for (auto [Value, Pattern] : llvm::zip(Call.args(), Case.Patterns))
      Arguments.push_back({Value, Pattern});
}

void QuantifierFlow::addCase(const Proof &Owner, const ProofCase &Case) {
  std::vector<Occurrences> Conclusions;
  for (const Step &S : Case.Steps) {
    assert(!isInduction(S.Kind) && "inductions must have become links");
    Occurrences Own = addOccurrences(S.Conclusion.size());
    // A cut has no main formula, but joins its two auxiliary ones likewise.
    Id Main = infoOf(S.Kind).MainSide ? Own[S.mainPosition()] : Classes.add();
    for (size_t Premise = 0; Premise < S.Premises.size(); ++Premise) {
      Occurrences Above = Conclusions[S.Premises[Premise]];
      Occurrences Below;
      for (unsigned Position : S.Descendants[Premise])
        Below.push_back(Position == Step::NoDescendant ? Main : Own[Position]);
      for (auto [Aux, Position] :
           llvm::zip(infoOf(S.Kind).Auxiliaries, S.Auxiliaries))
        if (Aux.Premise == Premise && Aux.Part != Auxiliary::Whole)
          Below[Position] = Classes.part(Main, Aux.Part == Auxiliary::Second);
      for (auto [Ancestor, Descendant] : llvm::zip(Above, Below))
        Classes.join(Ancestor, Descendant);
    }
    if (S.Kind == Rule::Axiom)
      Classes.join(Own.front(), Own.back());
    if (S.Kind == Rule::Link)
      addLink(S.Formula, Own);
    if (isQuantifierRule(S.Kind))
      Inferences.push_back({Main, S.Term, isStrongQuantifierRule(S.Kind)});
    Conclusions.push_back(std::move(Own));
  }
  for (auto [Declared, Position] :
       llvm::zip(EndSequents[Owner.Head], Case.EndSequent))
    Classes.join(Declared, Conclusions.back()[Position]);
}

/// \p Term is an eigenvariable or a pattern, and so has at most one variable.
bool QuantifierFlow::isIndex(Expr Term) {
  return llvm::any_of(freeVariables(Term), [&](Expr Variable) {
    return Variables.contains(Variable);
  });
}

void QuantifierFlow::markAsIndex(Expr Term) {
  for (Expr Variable : freeVariables(normalize(Ctx, Term)))
    Variables.insert(Variable);
}

void QuantifierFlow::spread() {
  size_t NumKnown = 0;
  while (NumKnown < Variables.size() + Quantifiers.size()) {
    NumKnown = Variables.size() + Quantifiers.size();
    for (const Inference &Each : Inferences) {
      Id Quantifier = Classes.leader(Each.Formula);
      if (Each.IsStrong && isIndex(Each.Term))
        Quantifiers.insert(Quantifier);
      if (!Each.IsStrong && Quantifiers.contains(Quantifier))
        markAsIndex(Each.Term);
    }
    for (const Argument &Each : Arguments)
      if (isIndex(Each.Pattern))
        markAsIndex(Each.Value);
  }
}

std::vector<OuterQuantifier> QuantifierFlow::indexQuantifiers() {
  const Proof &Main = M.mainProof();
  std::vector<OuterQuantifier> Found;
  auto IsTaken = [&](StringRef Name) {
    return llvm::any_of(Main.parameters(),
                        [&](Expr P) { return P.symbol().Name == Name; }) ||
           llvm::any_of(Found, [&](const OuterQuantifier &Other) {
             return Other.Name == Name;
           });
  };
  Sequent EndSequent = Main.endSequent();
  for (size_t Position = 0; Position < EndSequent.size(); ++Position) {
    ExprKind Strong =
        EndSequent[Position].isLeft() ? ExprKind::Exists : ExprKind::Forall;
    Expr Formula = unfoldHead(Ctx, EndSequent[Position].formula());
    Id Class = EndSequents[Main.Head][Position];
    for (unsigned Depth = 0; Formula.is(Strong); ++Depth) {
      const Symbol &Binder = Formula.symbol();
      if (Ctx.sortInfo(Binder.Range).HasCases &&
          Quantifiers.contains(Classes.leader(Class)))
        Found.push_back(
            {Position, Depth, unusedName(Binder.Name, [&](StringRef Name) {
               return IsTaken(Name) ||
                      (Name != Binder.Name && M.isReserved(Name));
             })});
      Expr Variable = Ctx.createVariable(Binder.Name, Binder.Range);
      Formula = unfoldHead(Ctx, instantiate(Ctx, Formula, Variable));
      Class = Classes.part(Class, /*IsSecond=*/false);
    }
  }
  return Found;
}

std::vector<OuterQuantifier> cutless::findIndexQuantifiers(Module &M) {
  return QuantifierFlow(M).indexQuantifiers();
}

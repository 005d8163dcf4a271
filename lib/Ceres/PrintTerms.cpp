//===- PrintTerms.cpp - The text forms of Phase 1 -------------------------===//

#include "cutless/Ceres/ClauseSetFold.h"
#include "cutless/Ceres/ProjectionSchema.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include <variant>

using namespace cutless;

static void printConfiguration(raw_ostream &OS, const ConfiguredProof &P) {
  Sequent EndSequent = P.Source->endSequent();
  Sequent Marked;
  for (unsigned Position : P.CutAncestors.set_bits())
    Marked.push_back(EndSequent[Position]);
  OS << "// " << P.Source->name() << " with the cut ancestors  "
     << describe(Marked) << '\n';
}

void ProjectionSchema::printCharacteristicTerms(raw_ostream &OS) const {
  Context Scratch(&M.context());
  for (const ConfiguredProof &P : Proofs) {
    printConfiguration(OS, P);
    printDeclaration(OS, Scratch, M, *P.Characteristic);
  }
}

/// Prints `pr_lemma(k)` for `cl_lemma(k)`.
static void printProjectionSymbol(raw_ostream &OS, Expr Call) {
  std::string Text;
  llvm::raw_string_ostream Buffer(Text);
  print(Buffer, Call);
  OS << "pr" << StringRef(Text).drop_front(2);
}

namespace {

/// Prints a projection term, or the characteristic term of the same shape.
struct TermPrinter {
  void run(const ProjectionTerm &Root, const Substitution &Values);
  void expand(const ProjectionTerm &Term);
  void expandClauses(const ProjectionTerm &Term);
  /// Goes on with the body of the link \p Call, whose eigenvariables are new.
  void enter(Expr Call);

  /// A null sequent ends the scope of a link.
  using Piece =
      std::variant<StringRef, const Sequent *, const ProjectionTerm *>;
  void then(std::initializer_list<Piece> Pieces) {
    Stack.append(std::rbegin(Pieces), std::rend(Pieces));
  }
  Sequent valueOf(ArrayRef<SignedFormula> S) {
    return Unfolding ? evaluate(Ctx, S, Scopes.back())
                     : substitute(Ctx, S, Scopes.back());
  }

  raw_ostream &OS;
  Context &Ctx;
  bool ShowsProjections;
  /// If set, links and definitions are unfolded.
  const ProjectionSchema *Unfolding;
  SmallVector<Piece> Stack;
  std::vector<Substitution> Scopes;
  unsigned NumVariables = 0;
};

} // namespace

void TermPrinter::enter(Expr Call) {
  ClauseSetFrame Frame(Ctx, Call);
  for (Expr Local : Frame.equation().Locals)
    Frame.Bindings.bind(Local,
                        Ctx.clauseVariable(++NumVariables, Local.sort()));
  Scopes.push_back(Frame.Bindings);
  then({Unfolding->proofOf(Call.symbol()).Projections[Frame.Case],
        static_cast<const Sequent *>(nullptr)});
}

void TermPrinter::expandClauses(const ProjectionTerm &Term) {
  const auto [First, Second] = Term.Operands;
  if (Second)
    then({"(", First, Term.Kind == ProjectionTerm::Sum ? " + " : " * ", Second,
          ")"});
  else if (First)
    then({First});
  else
    print(OS, evaluate(Ctx, Term.Clauses, Scopes.back()));
}

void TermPrinter::expand(const ProjectionTerm &Term) {
  Ctx.budget().spend();
  if (Term.Kind == ProjectionTerm::Link && Unfolding)
    return enter(evaluate(Ctx, Term.Clauses, Scopes.back()));
  if (!ShowsProjections)
    return expandClauses(Term);
  StringRef RuleName = infoOf(Term.Inference->Kind).Name;
  const auto [First, Second] = Term.Operands;
  switch (Term.Kind) {
  case ProjectionTerm::Initial:
    return then({"[", &Term.Inference->Conclusion, "]"});
  case ProjectionTerm::Link:
    return printProjectionSymbol(OS,
                                 substitute(Ctx, Term.Clauses, Scopes.back()));
  case ProjectionTerm::Unary:
    return then({RuleName, "(", First, ")"});
  case ProjectionTerm::Sum:
    return then({"w{", &Term.Weakenings[0], "}(", First, ") + w{",
                 &Term.Weakenings[1], "}(", Second, ")"});
  case ProjectionTerm::Product:
    return then({RuleName, "(", First, " * ", Second, ")"});
  }
}

void TermPrinter::run(const ProjectionTerm &Root, const Substitution &Values) {
  Scopes.push_back(Values);
  then({&Root});
  while (!Stack.empty()) {
    Piece Next = Stack.pop_back_val();
    if (const auto *Text = std::get_if<StringRef>(&Next))
      OS << *Text;
    else if (const auto *Term = std::get_if<const ProjectionTerm *>(&Next))
      expand(**Term);
    else if (const Sequent *Formulas = std::get<const Sequent *>(Next))
      print(OS, valueOf(*Formulas));
    else
      Scopes.pop_back();
  }
  OS << '\n';
}

void ProjectionSchema::printEvaluatedTerm(raw_ostream &OS, Context &Ctx,
                                          ArrayRef<Expr> Arguments,
                                          bool Projections) const {
  ProjectionTerm Root;
  Root.Kind = ProjectionTerm::Link;
  Root.Clauses = Ctx.apply(*main().Characteristic, Arguments);
  TermPrinter{OS, Ctx, Projections, this}.run(Root, {});
}

void ProjectionSchema::printProjectionTerms(raw_ostream &OS) const {
  Context Scratch(&M.context());
  for (const ConfiguredProof &P : Proofs) {
    printConfiguration(OS, P);
    for (auto [Case, Term] :
         llvm::zip(P.Characteristic->Equations, P.Projections)) {
      Substitution Renaming = nameApart(Scratch, M, Case);
      OS << "projections ";
      printProjectionSymbol(
          OS,
          substitute(Scratch, Scratch.apply(*P.Characteristic, Case.Patterns),
                     Renaming));
      OS << " = ";
      TermPrinter{OS, Scratch, true, nullptr}.run(*Term, Renaming);
    }
  }
}

//===- PrintTerms.cpp - The text forms of Phase 1 -------------------------===//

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

static void printTerm(raw_ostream &OS, Context &Scratch,
                      const ProjectionTerm &Root,
                      const Substitution &Renaming) {
  using Piece =
      std::variant<StringRef, const Sequent *, const ProjectionTerm *>;
  SmallVector<Piece> Stack{&Root};
  auto Then = [&](std::initializer_list<Piece> Pieces) {
    Stack.append(std::rbegin(Pieces), std::rend(Pieces));
  };
  while (!Stack.empty()) {
    Piece Next = Stack.pop_back_val();
    if (const auto *Text = std::get_if<StringRef>(&Next)) {
      OS << *Text;
      continue;
    }
    if (const auto *Formulas = std::get_if<const Sequent *>(&Next)) {
      print(OS, substitute(Scratch, **Formulas, Renaming));
      continue;
    }
    const ProjectionTerm &Term = *std::get<const ProjectionTerm *>(Next);
    StringRef RuleName = infoOf(Term.Inference->Kind).Name;
    const auto [First, Second] = Term.Operands;
    switch (Term.Kind) {
    case ProjectionTerm::Initial:
      Then({"[", &Term.Inference->Conclusion, "]"});
      break;
    case ProjectionTerm::Link:
      printProjectionSymbol(OS, substitute(Scratch, Term.Clauses, Renaming));
      break;
    case ProjectionTerm::Unary:
      Then({RuleName, "(", First, ")"});
      break;
    case ProjectionTerm::Sum:
      Then({"w{", &Term.Weakenings[0], "}(", First, ") + w{",
            &Term.Weakenings[1], "}(", Second, ")"});
      break;
    case ProjectionTerm::Product:
      Then({RuleName, "(", First, " * ", Second, ")"});
      break;
    }
  }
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
      printTerm(OS, Scratch, *Term, Renaming);
      OS << '\n';
    }
  }
}

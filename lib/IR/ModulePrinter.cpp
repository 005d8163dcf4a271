//===- ModulePrinter.cpp - The text form of the IR ------------------------===//

#include "cutless/IR/ModulePrinter.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FormattedStream.h"

using namespace cutless;

Substitution cutless::nameApart(Context &Scratch, const Module &M,
                                ArrayRef<Expr> Variables) {
  Substitution Renaming;
  llvm::StringSet<> Wanted, Taken;
  for (Expr Variable : Variables)
    Wanted.insert(Variable.symbol().Name);
  for (Expr Variable : Variables) {
    const Symbol &Old = Variable.symbol();
    std::string Name = unusedName(Old.Name, [&](StringRef Other) {
      return Taken.contains(Other) || M.findSymbol(Other) ||
             (Other != Old.Name &&
              (Wanted.contains(Other) || M.isReserved(Other)));
    });
    Taken.insert(Name);
    Expr Index = Old.Index ? substitute(Scratch, Old.Index, Renaming) : Expr();
    Renaming.bind(Variable, Scratch.createVariable(Name, Old.Range, Index));
  }
  return Renaming;
}

Substitution cutless::nameApart(Context &Scratch, const Module &M,
                                const Equation &Case) {
  auto Variables = freeVariables(Case.Patterns);
  Variables.insert(Case.Locals.begin(), Case.Locals.end());
  return nameApart(Scratch, M, Variables.getArrayRef());
}

static SmallVector<Expr, 4> renameAll(Context &Scratch, ArrayRef<Expr> Exprs,
                                      const Substitution &Renaming) {
  SmallVector<Expr, 4> Renamed;
  for (Expr E : Exprs)
    Renamed.push_back(substitute(Scratch, E, Renaming));
  return Renamed;
}

static StringRef keywordOf(const Symbol &S) {
  if (S.Kind == SymbolKind::Axiom)
    return "axiom";
  if (S.Range == Sort::Clause)
    return llvm::any_of(S.Equations,
                        [](const Equation &Case) {
                          return Case.Body.is(ExprKind::Resolve);
                        })
               ? "refutation"
               : "clause";
  return S.Range == Sort::ClauseSet ? "clauses" : "def";
}

void cutless::printDeclaration(raw_ostream &OS, Context &Scratch,
                               const Module &M, const Symbol &S) {
  printDeclaration(OS, Scratch, M, S, PrintStyle::Exact);
}

void cutless::printDeclaration(raw_ostream &OS, Context &Scratch,
                               const Module &M, const Symbol &S,
                               PrintStyle Style) {
  bool ShowsSigns = Style != PrintStyle::Certificate;
  StringRef Name = ShowsSigns ? S.written() : S.Name;
  if (ShowsSigns && S.isEquality()) {
    OS << "equality " << Scratch.sortName(S.Domain.front()) << '\n';
  } else if (S.Kind == SymbolKind::Constant) {
    OS << "const " << Name << " : ";
    printSignature(OS, S);
    OS << '\n';
  }
  for (const Equation &Case : S.Equations) {
    Substitution Renaming = nameApart(Scratch, M, Case);
    OS << keywordOf(S) << ' ' << Name;
    printPatterns(OS, renameAll(Scratch, Case.Patterns, Renaming));
    OS << (S.Kind == SymbolKind::Axiom ? " : " : " = ");
    print(OS, substitute(Scratch, Case.Body, Renaming), Style);
    OS << '\n';
  }
}

void cutless::printSummary(raw_ostream &OS, Context &Scratch, const Module &M,
                           const WrittenSummary &Summary) {
  Substitution Renaming = nameApart(Scratch, M, Summary.Parameters);
  OS << "summary " << Summary.Name;
  printPatterns(OS, renameAll(Scratch, Summary.Parameters, Renaming));
  print(OS << " : ", substitute(Scratch, Summary.Formula, Renaming));
  OS << '\n';
}

namespace {

class ProofPrinter {
public:
  ProofPrinter(raw_ostream &OS, Context &Scratch, const Module &M)
      : OS(OS), Scratch(Scratch), M(M) {}

  void printProof(const Proof &P);

private:
  void printCase(const Proof &P, const ProofCase &Case);
  void printStep(const Step &S);
  void printRenamed(Expr E) { print(OS, substitute(Scratch, E, Renaming)); }

  llvm::formatted_raw_ostream OS;
  Context &Scratch;
  const Module &M;
  Substitution Renaming;
};

} // namespace

void ProofPrinter::printStep(const Step &S) {
  const RuleInfo &Info = infoOf(S.Kind);
  OS << Info.Name << ' ';
  for (unsigned P = 0; P < Info.NumPremises; ++P) {
    OS << (P ? ", %" : "%") << S.Premises[P] << '[';
    llvm::ListSeparator Comma;
    for (auto [Aux, Position] : llvm::zip(Info.Auxiliaries, S.Auxiliaries))
      if (Aux.Premise == P)
        OS << Comma << Position;
    OS << ']';
  }
  if (Info.NumPremises)
    OS << " : ";
  printRenamed(S.Formula);
  if (S.Term) {
    OS << " with ";
    printRenamed(S.Term);
  }
  if (S.Target) {
    OS << " to ";
    printRenamed(S.Target);
  }
  OS.PadToColumn(48);
  OS << "// " << describe(substitute(Scratch, S.Conclusion, Renaming)) << '\n';
}

void ProofPrinter::printCase(const Proof &P, const ProofCase &Case) {
  // The parameters come first, so that they keep the names of the heading.
  auto Variables = freeVariables(P.parameters());
  for (Expr Variable : freeVariables(Case.Patterns))
    Variables.insert(Variable);
  SmallVector<Expr, 4> Locals = Case.locals();
  Variables.insert(Locals.begin(), Locals.end());
  Renaming = nameApart(Scratch, M, Variables.getArrayRef());

  if (P.Cases.size() > 1) {
    OS << "\ncase ";
    printRenamed(Case.Patterns.front());
  }
  OS << " {\n";
  for (Expr Local : Locals) {
    OS << "  var ";
    printRenamed(Local);
    OS << " : " << Local.symbol().rangeName() << '\n';
  }
  for (StepId Id = 0; Id < Case.Steps.size(); ++Id) {
    OS << "  %" << Id << " = ";
    printStep(Case.Steps[Id]);
  }
  OS << "  qed %" << Case.Steps.size() - 1 << '[';
  llvm::interleaveComma(Case.EndSequent, OS);
  OS << "]\n}";
}

void ProofPrinter::printProof(const Proof &P) {
  Renaming = nameApart(Scratch, M, P.parameters());
  OS << "\nproof " << P.name();
  printPatterns(OS, renameAll(Scratch, P.parameters(), Renaming));
  OS << " :";
  Sequent EndSequent = P.endSequent();
  for (Side Wanted : {Side::Left, Side::Right}) {
    llvm::ListSeparator Comma(",");
    for (size_t I = 0; I < EndSequent.size(); ++I) {
      if (EndSequent[I].side() != Wanted)
        continue;
      OS << Comma << ' ';
      if (I < P.Labels.size() && !P.Labels[I].empty())
        OS << P.Labels[I] << ": ";
      printRenamed(EndSequent[I].formula());
    }
    OS << (Wanted == Side::Left ? " |-" : "");
  }
  for (const ProofCase &Case : P.Cases)
    printCase(P, Case);
  OS << '\n';
}

void cutless::printProof(raw_ostream &OS, Context &Scratch, const Module &M,
                         const Proof &P) {
  ProofPrinter(OS, Scratch, M).printProof(P);
}

void cutless::printPreamble(raw_ostream &OS, Context &Scratch,
                            const Module &M) {
  OS << "lkir " << IRVersion << "\n\n";
  for (Sort S : Scratch.termSorts())
    if (isDeclaredSort(S))
      OS << "sort " << Scratch.sortName(S) << '\n';
  for (bool Constants : {true, false})
    for (const Symbol *S : M.symbols())
      if ((S->Kind == SymbolKind::Constant) == Constants)
        printDeclaration(OS, Scratch, M, *S);
}

void cutless::printModule(raw_ostream &OS, const Module &M) {
  Context Scratch(&M.context());
  printPreamble(OS, Scratch, M);
  for (const WrittenSummary &Summary : M.summaries())
    printSummary(OS, Scratch, M, Summary);
  for (const Proof &P : M.proofs())
    printProof(OS, Scratch, M, P);
}

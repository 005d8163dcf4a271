//===- Records.cpp - The lines of a certificate ---------------------------===//

#include "Records.h"
#include "Mentions.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/Support/ErrorHandling.h"

using namespace cutless;

void cutless::writeCertificateHead(raw_ostream &OS, Context &Ctx,
                                   const Theorem &Claim,
                                   ArrayRef<const Derivation *> Proofs,
                                   unsigned Version) {
  llvm::SetVector<const Symbol *> Needed =
      reachableSymbols(mentionedBy(Claim, Proofs));
  auto ForEach = [&](SymbolKind Kind,
                     function_ref<void(const Symbol &)> Write) {
    for (const Symbol *S : Claim.signature())
      if (S->Kind == Kind &&
          (Needed.count(S) ||
           (Kind != SymbolKind::Definition && !S->isEqualityLaw())))
        Write(*S);
  };
  auto Declare = [&](const Symbol &S) {
    printDeclaration(OS, Ctx, Claim.M, S, PrintStyle::Certificate);
  };

  OS << "acnf " << Version << '\n';
  ForEach(SymbolKind::Constant, Declare);
  // Definitions may call each other, so all are announced before the first.
  ForEach(SymbolKind::Definition, [&](const Symbol &S) {
    OS << "defined " << S.Name << " : ";
    printSignature(OS, S);
    OS << '\n';
  });
  ForEach(SymbolKind::Definition, Declare);
  ForEach(SymbolKind::Axiom, Declare);
  for (auto [Parameter, Value] : llvm::zip(Claim.Parameters, Claim.Values)) {
    OS << "param " << Parameter.symbol().Name << " : "
       << sortName(Parameter.sort());
    if (Value)
      print(OS << " = ", Value, PrintStyle::Certificate);
    OS << '\n';
  }
  print(OS << "theorem ", Claim.written(Ctx), PrintStyle::Certificate);
  OS << "\nproof\n";
}

StringRef cutless::operatorOf(Expr E, std::string &Storage) {
  switch (E.kind()) {
  case ExprKind::Bound:
    return Storage = ("@ " + Twine(E.index()) + " " + sortName(E.sort())).str();
  case ExprKind::Numeral:
    return Storage = E.number().str();
  case ExprKind::Offset:
    return Storage = "+ " + E.number().str();
  case ExprKind::Apply:
    return E.symbol().Name;
  case ExprKind::Forall:
    return Storage = ("forall " + sortName(E.symbol().Range)).str();
  case ExprKind::Exists:
    return Storage = ("exists " + sortName(E.symbol().Range)).str();
  case ExprKind::True:
    return "true";
  case ExprKind::False:
    return "false";
  case ExprKind::Not:
    return "~";
  case ExprKind::And:
    return "&";
  case ExprKind::Or:
    return "|";
  case ExprKind::Implies:
    return "->";
  case ExprKind::BigAnd:
    return "/\\";
  case ExprKind::BigOr:
    return "\\/";
  case ExprKind::Variable:
  case ExprKind::Element:
  case ExprKind::Lambda:
  case ExprKind::Clause:
  case ExprKind::Resolve:
  case ExprKind::Merge:
  case ExprKind::EmptySet:
  case ExprKind::Singleton:
  case ExprKind::Sum:
  case ExprKind::Product:
    break;
  }
  llvm_unreachable("a certificate holds only terms and formulas");
}

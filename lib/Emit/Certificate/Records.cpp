//===- Records.cpp - The lines of a certificate ---------------------------===//

#include "Records.h"
#include "Mentions.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

void cutless::writeCertificateHead(raw_ostream &OS, Context &Ctx,
                                   const Theorem &Claim,
                                   ArrayRef<const Derivation *> Proofs,
                                   unsigned Version) {
  if (Sort Last = Ctx.termSorts().back(); isDeclaredSort(Last))
    throw usageError(
        "no version of the certificate format can declare the sort " +
        quote(Ctx.sortName(Last)));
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
       << Ctx.sortName(Parameter.sort());
    if (Value)
      print(OS << " = ", Value, PrintStyle::Certificate);
    OS << '\n';
  }
  print(OS << "theorem ", Claim.written(Ctx), PrintStyle::Certificate);
  OS << "\nproof\n";
}

StringRef cutless::operatorOf(const Context &Ctx, Expr E,
                              std::string &Storage) {
  if (E.is(ExprKind::Apply))
    return E.symbol().Name;
  if (E.is(ExprKind::Numeral))
    return Storage = E.number().str();
  StringRef Sign = infoOf(E.kind()).Record;
  assert(!Sign.empty() && "a certificate holds only terms and formulas");
  if (E.is(ExprKind::Offset))
    return Storage = (Sign + " " + E.number().str()).str();
  if (E.is(ExprKind::Bound))
    return Storage =
               (Sign + " " + Twine(E.index()) + " " + Ctx.sortName(E.sort()))
                   .str();
  if (isQuantified(E))
    return Storage = (Sign + " " + E.symbol().rangeName()).str();
  return Sign;
}

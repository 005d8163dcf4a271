//===- Outline.cpp - The declarations of a file, and of all ---------------===//

#include "Features.h"
#include <set>

using namespace cutless;
using namespace cutless::lsp;

/// The nearest of the protocol's kinds, which choose an icon.
static int symbolKindOf(NameKind Kind) {
  enum { Class = 5, Method = 6, Property = 7, Function = 12 };
  enum { Variable = 13, Constant = 14, Array = 18 };
  switch (Kind) {
  case NameKind::Constant:
    return Constant;
  case NameKind::Definition:
    return Function;
  case NameKind::Axiom:
    return Property;
  case NameKind::Proof:
    return Class;
  case NameKind::Refutation:
    return Method;
  case NameKind::ClauseSet:
    return Array;
  case NameKind::Variable:
  case NameKind::Label:
    return Variable;
  }
  llvm_unreachable("unknown kind of name");
}

/// The first declaration of \p Declared, with the equations that follow it.
static StringRef extentOf(const Analysis &Known, const Name &Declared) {
  StringRef Extent = Known.declarationAt(Declared.origin().begin());
  const File &Owner = Known.fileOf(Declared.origin().begin());
  for (StringRef Token : llvm::drop_begin(Declared.Declarations)) {
    StringRef Next = Known.declarationAt(Token.begin());
    if (!Owner.Text.contains(Next.begin()) || Next.begin() < Extent.end() ||
        !Owner.tokensIn(between(Extent.end(), Next.begin())).empty())
      break;
    Extent = between(Extent.begin(), Next.end());
  }
  return Extent;
}

static json::Value flatSymbol(const Analysis &Known, const Name &Declared) {
  return json::Object{{"name", jsonText(Declared.Text)},
                      {"kind", symbolKindOf(Declared.Kind)},
                      {"location", locationOf(Known, Declared.origin())}};
}

json::Value lsp::listOutline(const Analysis &Known, bool IsHierarchical) {
  json::Array Result;
  for (StringRef Token : Known.document().Tokens) {
    const Name *Declared = Known.nameAt(Token.begin());
    if (!Declared || Declared->isLocal() ||
        Declared->origin().begin() != Token.begin())
      continue;
    if (!IsHierarchical) {
      Result.push_back(flatSymbol(Known, *Declared));
      continue;
    }
    Result.push_back(
        json::Object{{"name", jsonText(Declared->Text)},
                     {"detail", Declared->Sorts},
                     {"kind", symbolKindOf(Declared->Kind)},
                     {"range", rangeOf(Known, extentOf(Known, *Declared))},
                     {"selectionRange", rangeOf(Known, Token)}});
  }
  return Result;
}

json::Value lsp::findSymbols(ArrayRef<const Analysis *> All, StringRef Query) {
  json::Array Result;
  std::set<Address> Seen;
  for (const Analysis *Known : All)
    for (const Name &Declared : Known->Names)
      if (!Declared.isLocal() &&
          StringRef(Declared.Text).contains_insensitive(Query) &&
          Seen.insert(Known->addressOf(Declared.origin().begin())).second)
        Result.push_back(flatSymbol(*Known, Declared));
  return Result;
}

//===- TacticSyntax.cpp - What each tactic looks like ---------------------===//

#include "TacticSyntax.h"

using namespace cutless;
using namespace cutless::syntax;

ArrayRef<TacticSyntax> syntax::allTactics() {
  using enum OperandKind;
  static const TacticSyntax Table[] = {
#define TACTIC(Name, Handler, Effect, Help, ...)                               \
  {Name, TacticEffect::Effect, Help, {__VA_ARGS__}},
#include "Tactics/Tactics.def"
  };
  return Table;
}

const TacticSyntax *syntax::findTactic(StringRef Name) {
  const auto *Row = llvm::find_if(
      allTactics(), [&](const TacticSyntax &Own) { return Own.Name == Name; });
  return Row == allTactics().end() ? nullptr : Row;
}

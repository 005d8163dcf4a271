//===- ClauseSetFold.cpp - Unfolding clause-set terms ---------------------===//

#include "cutless/Ceres/ClauseSetFold.h"
#include "IR/StuckLink.h"

using namespace cutless;

ClauseSetFrame::ClauseSetFrame(Context &Ctx, Expr Call)
    : Call(Call), Base(Call.level()), Top(Base) {
  std::optional<unsigned> Selected = selectCase(Call);
  if (!Selected)
    throw StuckLink(Call.arg(0), Call.symbol().Loc);
  Case = *Selected;
  Bindings = bindPatterns(Ctx, equation().Patterns, Call.args());
  for (Expr Local : equation().Locals)
    Bindings.bind(Local, Ctx.clauseVariable(++Top, Local.sort()));
}

//===- ClauseSetFold.cpp - Unfolding clause-set terms ---------------------===//

#include "cutless/Ceres/ClauseSetFold.h"
#include "cutless/Logic/Printer.h"

using namespace cutless;

ClauseSetFrame::ClauseSetFrame(Context &Ctx, Expr Call)
    : Call(Call), Base(Call.level()), Top(Base) {
  std::optional<unsigned> Selected = selectCase(Call);
  if (!Selected)
    throw inputError(Call.symbol().Loc, "a link has the index " +
                                            describe(Call.arg(0)) +
                                            ", which is no numeral")
        .note(Call.arg(0).level()
                  ? "an index that depends on an eigenvariable has no value"
                  : "which case of this proof applies depends on its value");
  Case = *Selected;
  Bindings = bindPatterns(Ctx, equation().Patterns, Call.args());
  for (Expr Local : equation().Locals)
    Bindings.bind(Local, Ctx.clauseVariable(++Top, Local.sort()));
}

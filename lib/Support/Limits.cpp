//===- Limits.cpp - Bounds on work and size -------------------------------===//

#include "cutless/Support/Limits.h"
#include "cutless/Support/Diagnostics.h"

using namespace cutless;

void Budget::exceed() const {
  throw limitError({}, "this takes more than " + Twine(Limit) +
                           " terms, formulas and steps")
      .note("--max-nodes raises the limit");
}

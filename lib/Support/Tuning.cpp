//===- Tuning.cpp - The constants that steer searches ---------------------===//

#include "Tuning.h"
#include "llvm/Support/FormatVariadic.h"

using namespace cutless;

#define TUNING(Name, Default, ...) uint64_t tuning::Name = Default;
#include "Tuning.def"

namespace {
struct Knob {
  llvm::StringLiteral Name;
  uint64_t *Value;
  uint64_t Least, Most;
  llvm::StringLiteral Purpose;
};
} // namespace

/// It fits an `int`, and the product of two fits a word.
static constexpr uint64_t Huge = INT32_MAX;

static constexpr Knob Knobs[] = {
#define TUNING(Name, Default, Least, Most, Purpose)                            \
  {#Name, &tuning::Name, Least, Most, Purpose},
#include "Tuning.def"
};

void tuning::assign(StringRef Assignment) {
  auto [Name, Text] = Assignment.split('=');
  SmallVector<StringRef> Known;
  for (const Knob &Row : Knobs) {
    if (Known.emplace_back(Row.Name) != Name)
      continue;
    uint64_t Value = 0;
    if (Text.getAsInteger(10, Value) || Value < Row.Least || Value > Row.Most)
      throw usageError(quote(Name) + " takes a number from " +
                       Twine(Row.Least) + " to " + Twine(Row.Most));
    *Row.Value = Value;
    return;
  }
  Failure Error = usageError("there is no constant called " + quote(Name));
  suggestSpelling(Error, Name, Known);
  throw Error.note("--tune=list shows them all");
}

void tuning::list(raw_ostream &OS) {
  for (const Knob &Row : Knobs)
    OS << llvm::formatv("{0,-25} {1,10}  {2}\n", Row.Name, *Row.Value,
                        Row.Purpose);
}

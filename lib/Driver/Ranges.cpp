//===- Ranges.cpp - The values of n ---------------------------------------===//

#include "cutless/Driver/Driver.h"

using namespace cutless;

IndexRange IndexRange::parse(StringRef Text) {
  auto [From, To] = Text.split("..");
  bool IsRange = Text.contains("..");
  if (std::max(From.size(), To.size()) > MaxDigits)
    throw limitError({}, "n has more than " + Twine(MaxDigits) + " digits");
  std::optional<Natural> First = Natural::parse(From);
  std::optional<Natural> Last = IsRange ? Natural::parse(To) : First;
  if (!First || !Last)
    throw usageError("-n takes a natural number, a range A..B or 'all', not " +
                     quote(Text));
  if (*First > *Last)
    throw usageError("the range " + Text + " is empty");
  return {*First, *Last, IsRange};
}

void IndexRange::shard(StringRef Text) {
  auto [Numerator, Denominator] = Text.split('/');
  uint64_t Part = 0;
  if (Numerator.getAsInteger(10, Part) ||
      Denominator.getAsInteger(10, Stride) || Part < 1 || Part > Stride)
    throw usageError("--shard takes I/N, with I from 1 to N, not " +
                     quote(Text));
  First = First + (Part - 1);
}

uint64_t IndexRange::size() const {
  return First > Last
             ? 0
             : std::min((Last - First).word() / Stride, UINT64_MAX - 1) + 1;
}

void cutless::requireIndex(const Program &Source, const ParameterValues &Values,
                           const DriverOptions &Options) {
  if (!Source.hasIndex())
    return;
  if (!Options.Indices && !Values.front())
    throw usageError("this output is for one n; give it with -n");
  if (Options.Indices && !Source.indexPosition(Values))
    throw usageError(
        "both -n and -p give " +
        quote(Source.mainProof().parameters().front().symbol().Name) +
        " a value")
        .note("-n sets the first parameter of sort nat that -p does not name");
}

void cutless::withInstance(const Program &Source, const ParameterValues &Values,
                           const std::optional<Natural> &Index,
                           const InstanceOptions &Options,
                           function_ref<void(Instance &)> Visit) {
  Instance One(Source, Values, Source.hasIndex() ? Index : std::nullopt,
               Options);
  try {
    Visit(One);
  } catch (Failure &Error) {
    One.explain(Error);
    throw;
  }
}

void cutless::forEachInstance(
    const Program &Source, const ParameterValues &Values,
    const DriverOptions &Options,
    function_ref<void(Instance &, const std::optional<Natural> &Index)> Visit) {
  requireIndex(Source, Values, Options);
  for (uint64_t Position = 0; Position < Options.numInstances(); ++Position)
    withInstance(Source, Values, Options.indexAt(Position), Options.Stages,
                 [&](Instance &One) { Visit(One, Options.indexAt(Position)); });
}

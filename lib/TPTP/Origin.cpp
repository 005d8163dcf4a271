//===- Origin.cpp - What a source annotation says -------------------------===//
//
// E nests a record for each rewrite step, so the records of one line get as
// deep as its proof is long. They are read with a stack.
//
//===----------------------------------------------------------------------===//

#include "cutless/TPTP/Reader.h"

using namespace cutless;
using namespace cutless::tptp;

static bool isName(ArrayRef<StringRef> Source) {
  return Source.size() == 1 || Source[1] == ":";
}

/// Drops the `:DETAILS` that may follow a parent.
static ArrayRef<StringRef> withoutDetails(ArrayRef<StringRef> Parent) {
  int64_t Depth = 0;
  for (size_t I = 1; I < Parent.size(); ++I) {
    StringRef Last = Parent[I - 1];
    Depth += (Last == "(" || Last == "[") - (Last == ")" || Last == "]");
    if (Depth == 0 && Parent[I] == ":")
      return Parent.take_front(I);
  }
  return Parent;
}

/// Adds the inferences and the parents within \p Root, from left to right.
static void addParents(Origin &Result, ArrayRef<StringRef> Root) {
  for (SmallVector<ArrayRef<StringRef>> Pending{Root}; !Pending.empty();) {
    ArrayRef<StringRef> Source = withoutDetails(Pending.pop_back_val());
    if (Source.empty())
      continue;
    if (isName(Source)) {
      Result.Parents.push_back(withoutQuotes(Source.front()));
      continue;
    }
    auto Arguments = argumentsOf(Source);
    if (Source.front() == "[") {
      Pending.append(Arguments.rbegin(), Arguments.rend());
      continue;
    }
    if (Source.front() != "inference") {
      // Every prover knows the theory of equality.
      Result.HasUnnamedParent |= Source.front() != "theory" ||
                                 Source.size() < 3 || Source[2] != "equality";
      continue;
    }
    if (Arguments.size() != 3 || Arguments[0].empty())
      throw inputError(
          SMLoc::getFromPointer(Source.front().data()),
          "an inference has a rule, a list of details and a list of parents");
    Result.Rules.push_back(withoutQuotes(Arguments[0].front()));
    StringRef &Status = Result.Statuses.emplace_back();
    for (ArrayRef<StringRef> Detail : argumentsOf(Arguments[1]))
      if (Detail.size() == 4 && Detail.front() == "status")
        Status = Detail[2];
    Pending.push_back(Arguments[2]);
  }
}

/// A list holds other ways to get the same formula, of which any will do.
static ArrayRef<StringRef> firstAlternative(ArrayRef<StringRef> Source) {
  while (!Source.empty() && Source.front() == "[") {
    auto Alternatives = argumentsOf(Source);
    Source = Alternatives.empty() ? ArrayRef<StringRef>() : Alternatives[0];
  }
  return Source;
}

Origin tptp::originOf(const Statement &S) {
  Origin Result;
  ArrayRef<StringRef> Source = firstAlternative(S.Source);
  if (Source.empty() || Source.front() == "unknown" ||
      (Source.front() == "creator" && !isName(Source)))
    return Result;
  auto Arguments = argumentsOf(Source);
  auto LabelAt = [&](size_t Index) {
    return Index < Arguments.size() && !Arguments[Index].empty()
               ? withoutQuotes(Arguments[Index].front())
               : StringRef();
  };
  if (isName(Source) || Source.front() == "inference") {
    Result.Kind = Origin::Inference;
    Result.Label = isName(Source) ? StringRef() : LabelAt(0);
    addParents(Result, Source);
  } else if (Source.front() == "file") {
    Result.Kind = Origin::File;
    Result.Label = LabelAt(1);
  } else {
    // A source that is not understood must not make an input of its line.
    Result.Kind = Origin::Introduced;
    Result.Label = Source.front() == "introduced" ? LabelAt(0) : Source.front();
  }
  return Result;
}

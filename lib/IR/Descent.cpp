//===- Descent.cpp - A measure that every link lowers ---------------------===//
//
// Within a group of proofs that link to each other, choose for each a sum of
// its parameters and a constant, such that no link raises it and one lowers it.
// That is the
// next place of their tuples. The links that lower it are done with; the others
// split the group into smaller ones, whose order is the place after that.
//
//===----------------------------------------------------------------------===//

#include "cutless/IR/Descent.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Support/Components.h"

using namespace cutless;

namespace {

struct Link {
  size_t From, To;
  ArrayRef<Expr> Patterns;
  Expr Call;
};

using Sum = SmallVector<unsigned, 1>;

class MeasureFinder {
public:
  MeasureFinder(Context &Ctx, const Module &M);
  Descent run();

private:
  /// Some proofs, and the links among them that no place lowers yet.
  struct Group {
    std::vector<size_t> Members;
    std::vector<Link> Links;
  };

  std::vector<Group> split(const Group &Whole);
  std::vector<Sum> sumsOf(size_t Member) const;
  bool chooseSums(const Group &Cycle, size_t MostSummands);
  bool chooseConstants(const Group &Cycle);
  std::optional<int64_t> riseOfSum(const Link &L) const;
  int64_t riseAlong(const Link &L) const {
    return *riseOfSum(L) + Constants[L.To] - Constants[L.From];
  }

  Context &Ctx;
  const Module &M;
  Group All;
  std::vector<Measure> Measures;
  /// For each proof, the place that is being chosen.
  std::vector<Sum> Chosen;
  std::vector<int64_t> Constants;
};

} // namespace

MeasureFinder::MeasureFinder(Context &Ctx, const Module &M)
    : Ctx(Ctx), M(M), Measures(M.proofs().size()), Chosen(M.proofs().size()),
      Constants(M.proofs().size()) {
  llvm::DenseMap<const Symbol *, size_t> Numbers;
  for (const Proof &P : M.proofs()) {
    Numbers[P.Head] = All.Members.size();
    All.Members.push_back(All.Members.size());
  }
  for (const Proof &P : M.proofs())
    for (const ProofCase &Case : P.Cases)
      for (const Step &S : Case.Steps)
        if (S.Kind == Rule::Link)
          All.Links.push_back({Numbers[P.Head], Numbers[&S.Formula.symbol()],
                               Case.Patterns, normalize(Ctx, S.Formula)});
}

/// Splits \p Whole into its cycles, and makes their order a place of the
/// tuples.
std::vector<MeasureFinder::Group> MeasureFinder::split(const Group &Whole) {
  auto PlaceOf = [&](size_t Member) -> size_t {
    return llvm::lower_bound(Whole.Members, Member) - Whole.Members.begin();
  };
  std::vector<std::vector<size_t>> Callees(Whole.Members.size());
  for (const Link &L : Whole.Links)
    Callees[PlaceOf(L.From)].push_back(PlaceOf(L.To));

  std::vector<Group> Parts;
  for (const std::vector<size_t> &Places : findComponents(Callees)) {
    Group &Part = Parts.emplace_back();
    for (size_t Place : Places)
      Measures[Part.Members.emplace_back(Whole.Members[Place])].push_back(
          {Parts.size() - 1, {}});
  }
  for (const Link &L : Whole.Links)
    if (size_t Rank = Measures[L.From].back().Constant;
        Rank == Measures[L.To].back().Constant)
      Parts[Rank].Links.push_back(L);
  return Parts;
}

/// The sums of the first few numbers among the parameters, short ones first.
std::vector<Sum> MeasureFinder::sumsOf(size_t Member) const {
  constexpr size_t MostSums = 256;
  std::vector<Sum> Sums(1);
  ArrayRef<Sort> Domain = M.proofs()[Member].Head->Domain;
  for (size_t Next = 0; Next < Sums.size() && Sums.size() < MostSums; ++Next)
    for (unsigned Position = Next ? Sums[Next].back() + 1 : 0;
         Position < Domain.size(); ++Position)
      if (M.context().sortInfo(Domain[Position]).HasCases)
        Sums.emplace_back(Sum(Sums[Next])).push_back(Position);
  // The empty sum lowers nothing, and so is the last resort.
  std::rotate(Sums.begin(), Sums.begin() + 1, Sums.end());
  return Sums;
}

/// Nothing if the rise has no bound.
std::optional<int64_t> MeasureFinder::riseOfSum(const Link &L) const {
  SmallVector<Expr, 4> Bases;
  Natural Before, After;
  for (unsigned Position : Chosen[L.From]) {
    Linear Pattern(L.Patterns[Position]);
    Bases.push_back(Pattern.Base);
    Before = Before + Pattern.Offset;
  }
  for (unsigned Position : Chosen[L.To]) {
    Linear Argument(L.Call.arg(Position));
    After = After + Argument.Offset;
    if (!Argument.Base)
      continue;
    auto *Same = llvm::find(Bases, Argument.Base);
    if (Same == Bases.end())
      return std::nullopt;
    Bases.erase(Same);
  }
  if (After > Natural(INT32_MAX))
    return std::nullopt;
  return int64_t(After.word()) - int64_t(Before.word());
}

/// Makes up for the links that raise the sums, as Bellman and Ford would.
bool MeasureFinder::chooseConstants(const Group &Cycle) {
  for (size_t Member : Cycle.Members)
    Constants[Member] = 0;
  for (size_t Round = 0; Round <= Cycle.Members.size(); ++Round) {
    Ctx.budget().spend(Cycle.Links.size());
    bool HasRaised = false;
    for (const Link &L : Cycle.Links)
      if (int64_t Rise = riseAlong(L); Rise > 0) {
        Constants[L.From] += Rise;
        HasRaised = true;
      }
    if (!HasRaised)
      return llvm::any_of(Cycle.Links,
                          [&](const Link &L) { return riseAlong(L) < 0; });
  }
  return false;
}

/// Fills Chosen for the members of \p Cycle, by backtracking.
bool MeasureFinder::chooseSums(const Group &Cycle, size_t MostSummands) {
  std::vector<std::vector<Sum>> Options;
  for (size_t Member : Cycle.Members)
    llvm::erase_if(Options.emplace_back(sumsOf(Member)),
                   [&](const Sum &S) { return S.size() > MostSummands; });

  // For each member so far, the option to try next.
  for (std::vector<size_t> Next{0}; !Next.empty();) {
    size_t Depth = Next.size() - 1;
    if (Next.back() == Options[Depth].size()) {
      Next.pop_back();
      continue;
    }
    size_t Member = Cycle.Members[Depth];
    Chosen[Member] = Options[Depth][Next.back()++];
    Ctx.budget().spend(Cycle.Links.size());
    if (llvm::any_of(Cycle.Links, [&](const Link &L) {
          return std::max(L.From, L.To) == Member && !riseOfSum(L);
        }))
      continue;
    if (Next.size() < Cycle.Members.size())
      Next.push_back(0);
    else if (chooseConstants(Cycle))
      return true;
  }
  return false;
}

Descent MeasureFinder::run() {
  Descent Result;
  std::vector<Group> Open = split(All);
  for (const Group &Part : Open) {
    Result.Groups.emplace_back();
    for (size_t Member : Part.Members)
      Result.Groups.back().push_back(&M.proofs()[Member]);
  }
  while (!Open.empty()) {
    Group Cycle = std::move(Open.back());
    Open.pop_back();
    if (Cycle.Links.empty())
      continue;
    if (!chooseSums(Cycle, 1) && !chooseSums(Cycle, SIZE_MAX)) {
      const Proof &First = M.proofs()[Cycle.Members.front()];
      throw limitError(First.Head->Loc,
                       "the links of " + quote(First.name()) +
                           " descend in no order that a certificate can state")
          .note("it can state sums of parameters, in a lexicographic order");
    }
    for (size_t Member : Cycle.Members)
      Measures[Member].push_back({size_t(Constants[Member]), Chosen[Member]});
    llvm::erase_if(Cycle.Links,
                   [&](const Link &L) { return riseAlong(L) < 0; });
    if (!Cycle.Links.empty())
      llvm::append_range(Open, split(Cycle));
  }
  for (size_t Member : All.Members)
    Result.Measures[&M.proofs()[Member]] = Measures[Member];
  return Result;
}

Descent cutless::stateDescent(Context &Ctx, const Module &M) {
  return MeasureFinder(Ctx, M).run();
}

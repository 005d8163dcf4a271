//===- Enclosure.cpp - A product around a long sum ------------------------===//

#include "Enclosure.h"
#include "Support/Tuning.h"
#include <cassert>
#include <functional>

using namespace cutless;

namespace {

struct TooLarge {};

/// Lists clauses, and throws TooLarge unless that is soon done.
class ShortAlgebra : public ClauseAlgebra {
public:
  using ClauseAlgebra::ClauseAlgebra;

  /// This is asked once for each term that is entered.
  bool skips(Expr Term) {
    if (++NumEntered > tuning::EnclosureLinks)
      throw TooLarge();
    return ClauseAlgebra::skips(Term);
  }

  Value product(const Value &First, const Value &Second,
                const ClauseSetFrame &Frame) {
    if (First.size() * Second.size() > tuning::EnclosureClauses)
      throw TooLarge();
    return ClauseAlgebra::product(First, Second, Frame);
  }

private:
  size_t NumEntered = 0;
};

} // namespace

std::optional<ClauseAlgebra::Value>
cutless::listIfSmall(Context &Ctx, Factor At,
                     llvm::BumpPtrAllocator &Selections,
                     const llvm::DenseSet<Expr> *Skipped) {
  try {
    return ClauseSetFold(Ctx, ShortAlgebra(Ctx, {.Selections = &Selections,
                                                 .Skipped = Skipped}))
        .run(At.Term->Clauses, ClauseSetFrame(Ctx, At.Call));
  } catch (const TooLarge &) {
    return std::nullopt;
  }
}

ArrayRef<Enclosure::Member> Enclosure::list() {
  assert(Product.Term->Kind == ProjectionTerm::Product && Members.empty() &&
         "only a product encloses, and it is listed once");
  std::optional<ClauseAlgebra::Value> Beside;
  for (Small = 0; Small < 2; ++Small) {
    Beside = listIfSmall(Ctx, operand(Small), Selections);
    if (Beside && Beside->size() <= tuning::EnclosureBeside)
      break;
  }
  if (Small == 2)
    return {};

  FactorWalk Walk(Ctx, Schema, operand(1 - Small));
  while (std::optional<Factor> At =
             Walk.next(std::bind_front(&Trunk::record, &InnerTrunk)))
    if (std::optional<ClauseAlgebra::Value> Inner =
            listIfSmall(Ctx, *At, Selections))
      for (const SelectedClause &Own : *Inner)
        for (const SelectedClause &Other : *Beside)
          Members.push_back({*At, Own, Other});
  return Members;
}

Replayed Enclosure::project(const Member &Chosen) {
  Replayed Inner =
      replay(Ctx, Builder, Schema, *Chosen.Origin.Term,
             ClauseSetFrame(Ctx, Chosen.Origin.Call), Chosen.Inner);
  InnerTrunk.complete(Inner.Proof, Inner.Literals);
  ClauseSetFrame Frame(Ctx, Product.Call);
  Replayed Beside =
      replay(Ctx, Builder, Schema, *operand(Small).Term, Frame, Chosen.Beside);

  Derived Premises[2];
  Premises[Small] = std::move(Beside.Proof);
  Premises[1 - Small] = std::move(Inner.Proof);
  const Step &S = *Product.Term->Inference;
  Replayed Result{Builder.infer(S.Kind,
                                evaluate(Ctx, S.Formula, Frame.Bindings), {},
                                Premises),
                  std::move(Inner.Literals)};
  Result.Literals.append(Beside.Literals);
  makeSet(Result.Literals);
  // Some literals may have gone with a premise that was dropped.
  llvm::erase_if(Result.Literals, [&](SignedFormula F) {
    return !Result.Proof.Conclusion.contains(F);
  });
  return Result;
}

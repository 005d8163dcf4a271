//===- ProofCopier.cpp - Copying a proof with changes ---------------------===//

#include "ProofCopier.h"
#include "IR/StuckLink.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Transforms/Passes.h"

using namespace cutless;

Subproof::Subproof(const ProofCase &Whole, ArrayRef<ItemId> EndSequent,
                   Substitution Values)
    : Case(&Whole), Root(Whole.Steps.size() - 1), Items(EndSequent.size()),
      Values(std::make_shared<Substitution>(std::move(Values))) {
  for (auto [Item, Position] : llvm::zip(EndSequent, Whole.EndSequent))
    Items[Position] = Item;
}

Subproof Subproof::premise(unsigned Index, ArrayRef<ItemId> Auxiliaries) const {
  const Step &S = step();
  Subproof Above = *this;
  Above.Root = S.Premises[Index];
  Above.Items.clear();
  for (unsigned Position : S.Descendants[Index])
    Above.Items.push_back(Position == Step::NoDescendant ? 0 : Items[Position]);
  for (auto [Aux, Position, Item] :
       llvm::zip(infoOf(S.Kind).Auxiliaries, S.Auxiliaries, Auxiliaries))
    if (Aux.Premise == Index)
      Above.Items[Position] = Item;
  return Above;
}

Subproof Subproof::invert(Expr Term, ItemId Instance) const {
  Subproof Above = premise(0, Instance);
  Above.bind(step().Term, Term);
  return Above;
}

void Subproof::bind(Expr Variable, Expr Value) {
  auto Extended = std::make_shared<Substitution>(*Values);
  Extended->bind(Variable, Value);
  Values = std::move(Extended);
}

ProofCopier::Replacement ProofCopier::replace(const Subproof &At) {
  const Step &S = At.step();
  bool HasMain = infoOf(S.Kind).MainSide.has_value();
  Step Copy(S.Kind,
            HasMain && !isInduction(S.Kind) ? formulaOf(At.mainItem()).formula()
                                            : valueAt(At, S.Formula),
            {}, S.Loc);
  if (S.Premises.empty())
    return leaf(Copy, At.Items);
  if (S.Term)
    Copy.Term = hasEigenvariable(S.Kind) ? freshVariable(Ctx, S.Term)
                                         : valueAt(At, S.Term);
  if (S.Target)
    Copy.Target = valueAt(At, S.Target);

  Expansion Result{analyze(Copy, HasMain ? At.mainItem() : 0), {}};
  if (S.Kind == Rule::Induction)
    Result.Inference.Base = At.Items.front();
  for (unsigned Index = 0; Index < S.Premises.size(); ++Index)
    Result.Premises.push_back(At.premise(Index, Result.Inference.Auxiliaries));
  if (hasEigenvariable(S.Kind))
    Result.Premises.back().bind(S.Term, Copy.Term);
  return Result;
}

std::optional<Subproof> ProofCopier::enter(const Subproof &At) {
  Expr Call = valueAt(At, At.step().Formula);
  SmallVector<Expr, 4> Args(Call.args().begin(), Call.args().end());
  if (Call.symbol().NumCases > 1)
    Args.front() = normalize(Ctx, Args.front());
  std::optional<unsigned> Number = selectCase(Ctx.rebuild(Call, Args));
  if (!Number)
    return std::nullopt;
  const ProofCase &Target = M.targetOf(Call).Cases[*Number];
  return Subproof(Target, At.Items, bindPatterns(Ctx, Target.Patterns, Args));
}

Solution ProofCopier::copy(Subproof Source) {
  std::vector<std::pair<Expansion, SmallVector<Solution, 2>>> Open;
  Replacement Next = std::move(Source);
  while (true) {
    if (auto *Above = std::get_if<Expansion>(&Next)) {
      Next = Open.emplace_back(std::move(*Above), SmallVector<Solution, 2>())
                 .first.Premises.front();
    } else if (const auto *Pending = std::get_if<Subproof>(&Next)) {
      Ctx.budget().spend(4);
      Next = replace(*Pending);
    } else if (Open.empty()) {
      return std::get<Solution>(Next);
    } else {
      auto &[Top, Solved] = Open.back();
      Solved.push_back(std::move(std::get<Solution>(Next)));
      if (Solved.size() < Top.Premises.size()) {
        Next = Top.Premises.back();
        continue;
      }
      Next = apply(Top.Inference, std::move(Solved));
      Open.pop_back();
    }
  }
}

void ProofCopier::copyCase(const ProofCase &Source,
                           ArrayRef<SignedFormula> EndSequent,
                           Substitution Values) {
  ItemList Items = addItems(EndSequent);
  finish(copy(Subproof(Source, Items, std::move(Values))), Items, Source.Loc);
}

ProofCopier::Replacement Inliner::replace(const Subproof &At) {
  const Step &S = At.step();
  if (S.Kind != Rule::Link || !Inlines(S.Formula.symbol()))
    return ProofCopier::replace(At);
  if (std::optional<Subproof> Target = enter(At))
    return *Target;
  throw StuckLink(valueAt(At, S.Formula.arg(0)), S.Loc);
}

ProofCase cutless::evaluateProof(Context &Ctx, const Module &M, Expr Call) {
  ProofCase Link, Result;
  Link.append(Ctx, Step(Rule::Link, Call, {}, Call.symbol().Loc));
  const Sequent &EndSequent = Link.Steps.front().Conclusion;
  llvm::append_range(Link.EndSequent,
                     llvm::seq<unsigned>(0, EndSequent.size()));
  Inliner(Ctx, M, Result, [](const Symbol &) {
    return true;
  }).copyCase(Link, EndSequent);
  NamedForms Unfolded(Ctx);
  for (Step &S : std::exchange(Result.Steps, {})) {
    S.Formula = Unfolded.of(S.Formula);
    if (S.Term)
      S.Term = normalize(Ctx, S.Term);
    Result.append(Ctx, std::move(S));
  }
  return Result;
}

//===- PushCuts.cpp - Cuts moved into recursions --------------------------===//
//
// A lemma such as ∀x A(x) may be proved once and then used at each level of a
// recursion ψ. No finite summary of ψ can name all the instances that it takes.
// So the cut is moved to where they are taken:
//
//       π         link ψ(n)                       link π      the case of ψ,
//    Π ⊢ F       F, Γ ⊢ Δ(n)                      Π ⊢ F     with ψ' for its
//    links ─────────────────────── cut     becomes ───────────────────────────
//    cut
//          Π, Γ ⊢ Δ(n)                                    Π, Γ ⊢ Δ(k+1)
//
// in each case of a variant ψ' of ψ. The *provider* π becomes a proof of its
// own. The same goes for a formula on the right, whose provider is the cut's
// second premise.
//
// Π may hold formulas of cuts further down, which are moved in turn. That need
// not end, so it is cut off after some cuts; each step leaves a valid schema.
//
//===----------------------------------------------------------------------===//

#include "ProofCopier.h"
#include "Support/Tuning.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Transforms/Passes.h"
#include "llvm/ADT/Sequence.h"

using namespace cutless;

namespace {

/// The way of one occurrence down its case.
struct Trail {
  /// The cut that takes it; null for the end-sequent.
  const Step *Cut = nullptr;
  /// The premise of the cut that it is in, or its position in the end-sequent.
  unsigned Position = 0;
  /// The logical inferences on it, from the top.
  SmallVector<const Step *, 2> Inferences;
};

/// A formula of a proof's end-sequent.
using Place = std::pair<const Proof *, unsigned>;

} // namespace

/// The step that has each other as a premise, and as which.
static std::vector<std::pair<StepId, unsigned>>
findUsers(const ProofCase &Case) {
  std::vector<std::pair<StepId, unsigned>> Users(Case.Steps.size());
  for (StepId Id = 0; Id < Case.Steps.size(); ++Id)
    for (unsigned Premise = 0; Premise < Case.Steps[Id].Premises.size();
         ++Premise)
      Users[Case.Steps[Id].Premises[Premise]] = {Id, Premise};
  return Users;
}

/// Calls \p Visit on each formula of each link of \p Case that has a
/// quantifier.
static void
forEachLinked(const ProofCase &Case,
              function_ref<void(const Step &, unsigned, const Trail &)> Visit) {
  std::vector<std::pair<StepId, unsigned>> Users = findUsers(Case);
  for (const Step &Link : Case.Steps)
    for (unsigned Start = 0;
         Link.Kind == Rule::Link && Start < Link.Conclusion.size(); ++Start) {
      if (isQuantifierFree(Link.Conclusion[Start].formula()))
        continue;
      Trail Way;
      unsigned Position = Start;
      for (StepId Id = &Link - Case.Steps.data();
           !Way.Cut && Id + 1 < Case.Steps.size(); Id = Users[Id].first) {
        const Step &Below = Case.Steps[Users[Id].first];
        Position = Below.Descendants[Users[Id].second][Position];
        if (Position == Step::NoDescendant)
          std::tie(Way.Cut, Way.Position) = std::pair(&Below, Users[Id].second);
        else if (infoOf(Below.Kind).Connective &&
                 Position == Below.mainPosition())
          Way.Inferences.push_back(&Below);
      }
      if (!Way.Cut)
        Way.Position =
            llvm::find(Case.EndSequent, Position) - Case.EndSequent.begin();
      Visit(Link, Start, Way);
    }
}

/// Whether the formula at \p At is the same in all cases.
static bool isSteady(Context &Ctx, Place At) {
  const Proof &P = *At.first;
  return !P.IsIdentity &&
         (P.Cases.size() == 1 ||
          !freeVariables(normalize(Ctx, P.endSequent()[At.second].formula()))
               .count(P.parameters().front()));
}

/// Whether the formula at \p From is handed down unchanged to a proof with
/// cases.
static bool reachesCases(Module &M, Place From) {
  llvm::SetVector<Place> Reached;
  Reached.insert(From);
  for (size_t Next = 0; Next < Reached.size(); ++Next) {
    Place At = Reached[Next];
    if (!isSteady(M.context(), At))
      continue;
    if (At.first->Cases.size() > 1)
      return true;
    forEachLinked(At.first->Cases.front(),
                  [&](const Step &Link, unsigned Position, const Trail &Way) {
                    if (!Way.Cut && Way.Inferences.empty() &&
                        Way.Position == At.second)
                      Reached.insert({&M.targetOf(Link.Formula), Position});
                  });
  }
  return false;
}

/// A definition that is stuck may hide any quantifier.
static bool mayHaveWeakQuantifier(Context &Ctx, SignedFormula Root) {
  llvm::SetVector<SignedFormula> Parts;
  Parts.insert(normalize(Ctx, Root));
  for (size_t Next = 0; Next < Parts.size(); ++Next) {
    SignedFormula F = Parts[Next];
    std::optional<Rule> Kind = ruleFor(F.formula().kind(), F.side());
    if (Kind ? isQuantifierRule(*Kind) && !isStrongQuantifierRule(*Kind)
             : !isQuantifierFree(F.formula()))
      return true;
    if (Kind && isQuantifierRule(*Kind))
      Parts.insert({F.side(), F.formula().body()});
    else if (Kind)
      for (Auxiliary Aux : infoOf(*Kind).Auxiliaries)
        Parts.insert(auxiliaryFormula(Ctx, Aux, F.formula(), {}));
  }
  return false;
}

namespace {

/// Moves one cut, for one formula of one link.
class CutPusher {
public:
  CutPusher(Module &M, Proof &Owner, ProofCase &Case, const Step &Link,
            unsigned Position, const Trail &Way)
      : M(M), Ctx(M.context()), Owner(Owner), Case(Case), Link(Link),
        Position(Position), Way(Way) {}
  /// Returns false if the cut has to stay. Unused proofs may be left either
  /// way.
  bool run();

private:
  class Copier;

  void makeProvider();
  Expr linkToVariant(Expr Call, unsigned Position, ArrayRef<Expr> Passed);
  void defineVariant(size_t Number);

  Module &M;
  Context &Ctx;
  Proof &Owner;
  ProofCase &Case;
  const Step &Link;
  unsigned Position;
  const Trail &Way;

  /// What the provider takes from the case, and the proof that it has become.
  SmallVector<Expr, 4> Outer;
  Proof *Provider = nullptr;
  /// Π and F, over the provider's parameters; the position of F among those.
  Sequent Provided;
  size_t Lemma = 0;

  struct Variant {
    Place Source;
    /// For each parameter of the source, a parameter here or, if F depends on
    /// it, a term over those of the provider.
    SmallVector<Expr, 4> Arguments;
    Proof *Result;
  };
  std::vector<Variant> Variants;
};

/// Sends each link that gets the formula to a variant.
class CutPusher::Copier : public ProofCopier {
public:
  Copier(Context &Ctx, const Module &M, ProofCase &Result, CutPusher &Parent)
      : ProofCopier(Ctx, M, Result), Parent(Parent) {}

  /// Within a variant: the item of F.
  std::optional<ItemId> Handed;
  /// The items of Π, and the arguments of the provider.
  ItemList Others;
  SmallVector<Expr, 4> Passed;

private:
  Replacement replace(const Subproof &At) override;
  CutPusher &Parent;
};

} // namespace

ProofCopier::Replacement CutPusher::Copier::replace(const Subproof &At) {
  const Step &S = At.step();
  if (!Handed && &S == Parent.Way.Cut) {
    Others = At.premise(1 - Parent.Way.Position, {~0U, ~0U}).Items;
    Others.erase(llvm::find(Others, ~0U));
  }
  // All copies of the formula stay one item, by which its links are known.
  if (isContraction(S.Kind) && Handed == At.mainItem())
    return At.premise(0, {*Handed, *Handed});
  if (S.Kind != Rule::Link)
    return ProofCopier::replace(At);

  unsigned Position = Handed ? llvm::find(At.Items, *Handed) - At.Items.begin()
                      : &S == &Parent.Link ? Parent.Position
                                           : At.Items.size();
  if (Position == At.Items.size())
    return ProofCopier::replace(At);
  SmallVector<Expr, 4> Values;
  for (Expr Argument : Passed)
    Values.push_back(Handed ? Argument : valueAt(At, Argument));
  Expr Call = Parent.linkToVariant(valueAt(At, S.Formula), Position, Values);
  if (!Call)
    return ProofCopier::replace(At);
  ItemList Uses = At.Items;
  Uses.erase(Uses.begin() + Position);
  Uses.append(Others);
  std::stable_partition(Uses.begin(), Uses.end(),
                        [&](ItemId Item) { return formulaOf(Item).isLeft(); });
  return leaf(Step(Rule::Link, Call, {}, S.Loc), Uses);
}

/// The provider is the other premise of the cut. If the link gets only a part
/// of the cut formula, it is cut against the inferences that take that part
/// out.
void CutPusher::makeProvider() {
  const Step &Cut = *Way.Cut;
  ProofCase Part = Case;
  StepId Premises[2];
  Premises[1 - Way.Position] = Cut.Premises[1 - Way.Position];
  SignedFormula Handed = Link.Conclusion[Position];
  Lemma = Cut.Auxiliaries[1 - Way.Position];
  StepId Root = Premises[1 - Way.Position];
  if (!Way.Inferences.empty()) {
    StepId &Taken = Premises[Way.Position] =
        Part.append(Ctx, Step(Rule::Axiom, Handed.formula(), {}, Cut.Loc));
    for (const Step *S : Way.Inferences) {
      for (Auxiliary Aux : infoOf(S->Kind).Auxiliaries)
        if (SignedFormula Needed =
                auxiliaryFormula(Ctx, Aux, S->Formula, S->Term);
            !findOccurrence(Ctx, Part.Steps[Taken].Conclusion, Needed))
          Taken = Part.appendByFormula(
              Ctx,
              Step(weakeningOn(Needed.side()), Needed.formula(), {}, S->Loc),
              Taken);
      Taken = Part.appendByFormula(
          Ctx, Step(S->Kind, S->Formula, S->Term, S->Loc), Taken);
    }
    Step Joining = Cut;
    Joining.Premises.assign(std::begin(Premises), std::end(Premises));
    Joining.Auxiliaries[Way.Position] = Part.Steps[Taken].mainPosition();
    Root = Part.append(Ctx, Joining);
    Lemma =
        Part.Steps[Root]
            .Descendants[Way.Position][1 - Joining.Auxiliaries[Way.Position]];
  }
  Part.setRoot(Root);
  Sequent Conclusion = Part.Steps.back().Conclusion;
  Part.EndSequent =
      llvm::to_vector<4>(llvm::seq<unsigned>(0, Conclusion.size()));

  auto Free = freeVariables(Part.expressions());
  for (const Step &S : Part.Steps)
    if (hasEigenvariable(S.Kind))
      Free.remove(S.Term);
  Free.set_union(freeVariables(formulasOf(Conclusion)));
  llvm::append_range(Outer, Free);
  SmallVector<Expr, 4> Parameters;
  for (Expr Variable : Outer)
    Parameters.push_back(freshVariable(Ctx, Variable));
  Substitution Renaming = bindPatterns(Ctx, Outer, Parameters);
  Provided = substitute(Ctx, Conclusion, Renaming);
  Provider = &M.createProof((Owner.name() + "_cut").str(), Parameters, Provided,
                            1, Cut.Loc);
  ProofCase &Body = Provider->Cases.emplace_back();
  Body.Patterns = Parameters;
  ProofCopier(Ctx, M, Body).copyCase(Part, Provided, Renaming);
}

/// Null if \p Call is to stay. \p Passed are the arguments of the provider
/// there.
Expr CutPusher::linkToVariant(Expr Call, unsigned At, ArrayRef<Expr> Passed) {
  const Proof &Target = M.targetOf(Call);
  if (!reachesCases(M, {&Target, At}))
    return {};
  Substitution Back = bindPatterns(Ctx, Passed, Provider->parameters());
  auto Tied = freeVariables(normalize(Ctx, Target.endSequent()[At].formula()));
  SmallVector<Expr, 4> Arguments, Parameters, Values;
  for (auto [Parameter, Argument] :
       llvm::zip(Target.parameters(), Call.args())) {
    if (Tied.count(Parameter)) {
      Arguments.push_back(evaluate(Ctx, Argument, Back));
      continue;
    }
    Arguments.push_back(Parameters.emplace_back(Parameter));
    Values.push_back(Argument);
  }
  auto Stray = freeVariables(Arguments);
  llvm::append_range(Parameters, Provider->parameters());
  llvm::append_range(Values, Passed);
  Stray.set_subtract(Parameters);

  auto Known = llvm::find_if(Variants, [&](const Variant &V) {
    return V.Source == Place(&Target, At) && V.Arguments == Arguments;
  });
  if (Known != Variants.end())
    return Ctx.apply(*Known->Result->Head, Values);
  if (!Stray.empty() || Variants.size() == tuning::PushedVariants)
    return {};

  Sequent Statement = statementOf(Ctx, Ctx.apply(*Target.Head, Arguments));
  Statement.erase(Statement.begin() + At);
  for (size_t Index = 0; Index < Provided.size(); ++Index)
    if (Index != Lemma)
      Statement.push_back(Provided[Index]);
  std::stable_partition(Statement.begin(), Statement.end(),
                        [](SignedFormula F) { return F.isLeft(); });
  Proof &Result =
      M.createProof((Target.originName() + "_with").str(), Parameters,
                    Statement, Target.Cases.size(), Target.Head->Loc);
  Result.deriveFrom(Ctx, Target, Arguments);
  Variants.push_back({{&Target, At}, Arguments, &Result});
  return Ctx.apply(*Result.Head, Values);
}

void CutPusher::defineVariant(size_t Number) {
  Variant Own = Variants[Number];
  auto [Source, At] = Own.Source;
  for (const ProofCase &Old : Source->Cases) {
    ProofCase &New = Own.Result->Cases.emplace_back();
    llvm::append_range(New.Patterns, Own.Result->parameters());
    SmallVector<Expr, 4> Arguments = Own.Arguments;
    if (Source->Cases.size() > 1)
      Arguments.front() = New.Patterns.front() = Old.Patterns.front();

    Copier Builder(Ctx, M, New, *this);
    ItemList Items =
        Builder.addItems(statementOf(Ctx, Ctx.apply(*Source->Head, Arguments)));
    ItemList Given = Builder.addItems(Provided);
    Builder.Handed = Items[At];
    llvm::append_range(Builder.Passed, Provider->parameters());
    llvm::copy_if(Given, std::back_inserter(Builder.Others),
                  [&](ItemId Item) { return Item != Given[Lemma]; });

    Solution Proved = Builder.copy(
        Subproof(Old, Items, bindPatterns(Ctx, Old.Patterns, Arguments)));
    if (llvm::is_contained(Proved.Uses, Items[At])) {
      Solution Other = Builder.leaf(
          Step(Rule::Link, Ctx.apply(*Provider->Head, Builder.Passed), {},
               Old.Loc),
          Given);
      Step Cut(Rule::Cut, Provided[Lemma].formula(), {}, Way.Cut->Loc);
      Proved = Provided[Lemma].isLeft()
                   ? Builder.apply({Cut, 0, {Items[At], Given[Lemma]}},
                                   {Proved, Other})
                   : Builder.apply({Cut, 0, {Given[Lemma], Items[At]}},
                                   {Other, Proved});
    }
    Items.erase(Items.begin() + At);
    Items.append(Builder.Others);
    std::stable_partition(Items.begin(), Items.end(), [&](ItemId Item) {
      return Builder.formulaOf(Item).isLeft();
    });
    Builder.finish(Proved, Items, Old.Loc);
  }
}

bool CutPusher::run() {
  makeProvider();
  ProofCase Result;
  Result.Patterns = Case.Patterns;
  Copier Builder(Ctx, M, Result, *this);
  Builder.Passed = Outer;
  Builder.copyCase(Case, endSequentOf(Ctx, Owner, Case));
  for (size_t Number = 0; Number < Variants.size(); ++Number)
    defineVariant(Number);

  // The provider may link back to its owner, by a descent that is lost on the
  // way.
  std::swap(Case, Result);
  if (!Variants.empty() && linksDescend(M))
    return true;
  std::swap(Case, Result);
  return false;
}

/// The inferences that take a part out of a formula, whatever its other parts
/// are.
static bool onlySelects(const Step *S) {
  return S->Premises.size() == 1 && !hasEigenvariable(S->Kind) &&
         S->Kind != Rule::NotLeft && S->Kind != Rule::NotRight &&
         S->Kind != Rule::ImpliesRight;
}

/// Tries to move one cut, after passing over \p NumStuck that have to stay.
/// Returns false if there is none left to try.
static bool pushOneCut(Module &M, size_t &NumStuck) {
  size_t Skipped = NumStuck;
  for (Proof &P : M.proofs())
    for (ProofCase &Case : P.Cases) {
      std::vector<std::tuple<const Step *, unsigned, Trail>> Found;
      forEachLinked(
          Case, [&](const Step &Link, unsigned Position, const Trail &Way) {
            if (Way.Cut && llvm::all_of(Way.Inferences, onlySelects) &&
                mayHaveWeakQuantifier(M.context(), Link.Conclusion[Position]) &&
                reachesCases(M, {&M.targetOf(Link.Formula), Position}))
              Found.emplace_back(&Link, Position, Way);
          });
      if (Skipped < Found.size()) {
        const auto &[Link, Position, Way] = Found[Skipped];
        NumStuck += !CutPusher(M, P, Case, *Link, Position, Way).run();
        return true;
      }
      Skipped -= Found.size();
    }
  return false;
}

void cutless::pushCuts(Module &M) {
  M.removeUnusedProofs();
  size_t NumStuck = 0;
  for (unsigned Count = 0;
       Count < tuning::PushedCuts && pushOneCut(M, NumStuck); ++Count) {
    M.removeUnusedProofs();
    expandAxioms(M);
    regularize(M);
  }
}

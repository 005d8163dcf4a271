//===- SchematicInstances.cpp - The instances of a uniform ACNF -----------===//

#include "SchematicInstances.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/StringSet.h"

using namespace cutless;

using Instance = SchematicInstance;

static bool isLink(const Instance &I) {
  return isCall(I.Source, SymbolKind::Proof);
}

static void addOnce(InstanceList &List, Instance New) {
  if (!llvm::is_contained(List, New))
    List.push_back(std::move(New));
}

static std::vector<Expr> expressionsOf(const Instance &I) {
  std::vector<Expr> All{I.Source};
  llvm::append_range(All, I.Terms);
  for (const Instance::Range &R : I.Ranges)
    All.push_back(R.Bound);
  return All;
}

static Instance transformed(Context &Ctx, Instance I,
                            function_ref<Expr(Expr)> Change) {
  I.Source = namedForm(Ctx, Change(I.Source));
  for (Expr &Term : I.Terms)
    Term = normalize(Ctx, Change(Term));
  for (Instance::Range &R : I.Ranges)
    R.Bound = normalize(Ctx, Change(R.Bound));
  return I;
}

/// Quantifiers in a row are taken together.
static InstanceList instancesIn(Context &Ctx, const ProofCase &Case,
                                TheoryShown Theory) {
  std::vector<SmallVector<unsigned, 4>> Origins;
  for (const Step &S : Case.Steps)
    Origins.emplace_back(S.Conclusion.size(), Instance::Nowhere);
  for (unsigned Position = 0; Position < Case.EndSequent.size(); ++Position)
    Origins.back()[Case.EndSequent[Position]] = Position;

  InstanceList Found;
  // What each instance among those is, and whether it is taken further.
  std::vector<std::pair<Expr, bool>> Results;
  auto Add = [&](Instance New, Expr Result) {
    if (llvm::is_contained(Found, New))
      return;
    Found.push_back(std::move(New));
    Results.emplace_back(Result, false);
  };
  for (StepId Id = Case.Steps.size(); Id-- > 0;) {
    const Step &S = Case.Steps[Id];
    for (auto [Premise, Descendants] : llvm::zip(S.Premises, S.Descendants))
      for (auto [Origin, Descendant] : llvm::zip(Origins[Premise], Descendants))
        if (Descendant != Step::NoDescendant)
          Origin = std::min(Origin, Origins[Id][Descendant]);
    for (auto [Origin, F] : llvm::zip(Origins[Id], S.Conclusion))
      if (S.Kind == Rule::Link && isQuantifierFree(F.formula()))
        Origin = Instance::Nowhere;
    if (S.Kind == Rule::Link ||
        (S.Kind == Rule::Theory && isShown(S.Formula.symbol(), Theory)))
      Add({normalize(Ctx, S.Formula),
           {},
           S.Kind == Rule::Link ? Origins[Id] : SmallVector<unsigned, 4>()},
          {});
    if (!S.Term)
      continue;
    Expr Main = normalize(Ctx, S.Formula);
    Instance New{
        namedForm(Ctx, S.Formula), {}, {Origins[Id][S.mainPosition()]}};
    New.Where = *infoOf(S.Kind).MainSide;
    for (size_t Earlier = 0; Earlier < Found.size() && New.Terms.empty();
         ++Earlier)
      if (Results[Earlier].first == Main &&
          Found[Earlier].Origins == New.Origins &&
          Found[Earlier].Where == New.Where) {
        New = Found[Earlier];
        Results[Earlier].second = true;
      }
    New.Terms.push_back(normalize(Ctx, S.Term));
    Add(std::move(New), normalize(Ctx, instantiate(Ctx, Main, S.Term)));
  }
  InstanceList Longest;
  for (size_t Index = Found.size(); Index-- > 0;)
    if (!Results[Index].second)
      Longest.push_back(Found[Index]);
  return Longest;
}

namespace {

/// Puts the instances of lemmas in the place of their links, from the callees
/// up.
class Flattener {
public:
  Flattener(Context &Ctx, const Module &M, TheoryShown Theory)
      : Ctx(Ctx), M(M), Theory(Theory) {}

  void addGroup(ArrayRef<const Proof *> Group);
  InstanceList flatten(const InstanceList &List);
  const std::vector<InstanceList> &casesOf(const Proof &P) { return Cases[&P]; }

private:
  std::optional<InstanceList> asRanges(const Proof &P);
  void absorb(InstanceList &Base, Instance &Counted);
  Expr newCounter(ArrayRef<InstanceList> Near);

  Context &Ctx;
  const Module &M;
  TheoryShown Theory;
  llvm::DenseMap<const Proof *, std::vector<InstanceList>> Cases;
  /// For a lemma that needs no recursion, its instances at its parameters.
  llvm::DenseMap<const Proof *, InstanceList> Closed;
};

} // namespace

InstanceList Flattener::flatten(const InstanceList &List) {
  // A lemma that is used twice by each of a chain would double at each.
  constexpr size_t MostInlined = 200;
  InstanceList Flat;
  for (const Instance &Outer : List) {
    const Proof *Callee = isLink(Outer) ? &M.targetOf(Outer.Source) : nullptr;
    auto Known = Closed.find(Callee);
    if (Known == Closed.end() || Known->second.size() > MostInlined) {
      addOnce(Flat, Outer);
      continue;
    }
    Substitution Values =
        bindPatterns(Ctx, Callee->parameters(), Outer.Source.args());
    for (const Instance &Inner : Known->second) {
      Ctx.budget().spend(1 + Flat.size() / 16);
      Instance New = transformed(
          Ctx, Inner, [&](Expr E) { return substitute(Ctx, E, Values); });
      for (unsigned &Origin : New.Origins)
        Origin = Origin == Instance::Nowhere ? Origin : Outer.Origins[Origin];
      if (llvm::none_of(New.Ranges, [&](const Instance::Range &R) {
            return !R.IsInclusive && R.Bound == Ctx.numeral(0);
          }))
        addOnce(Flat, std::move(New));
    }
  }
  return Flat;
}

Expr Flattener::newCounter(ArrayRef<InstanceList> Near) {
  // Its range may come to stand in any case of any proof.
  llvm::StringSet<> Taken;
  for (const Proof &P : M.proofs()) {
    for (Expr Parameter : P.parameters())
      Taken.insert(Parameter.symbol().Name);
    for (Expr Variable : freeVariables(P.Cases.back().Patterns))
      Taken.insert(Variable.symbol().Name);
  }
  // Nor may it be called as a variable that it gives a value to.
  for (const InstanceList &List : Near)
    for (const Instance &I : List) {
      for (const Instance::Range &R : I.Ranges)
        Taken.insert(R.Variable.symbol().Name);
      if (isCall(I.Source, SymbolKind::Axiom))
        for (Expr Variable : I.Source.symbol().Equations.front().Patterns)
          Taken.insert(Variable.symbol().Name);
      for (Expr Binder = I.Source; isQuantified(Binder); Binder = Binder.body())
        Taken.insert(Binder.symbol().Name);
    }
  auto IsTaken = [&](StringRef Name) {
    return Taken.contains(Name) || M.findSymbol(Name);
  };
  for (StringRef Name : {"j", "l", "m", "r", "s"})
    if (!IsTaken(Name))
      return Ctx.createVariable(Name, Sort::Nat);
  return Ctx.createVariable(unusedName("j", IsTaken), Sort::Nat);
}

/// Makes `A(j) for j <= n` of `A(0)` in \p Base and `A(j+1) for j < n`.
void Flattener::absorb(InstanceList &Base, Instance &Counted) {
  Expr Counter = Counted.Ranges.front().Variable;
  bool IsShifted = true;
  Instance Earlier = transformed(Ctx, Counted, [&](Expr Root) {
    return rewrite(Ctx, Root, [&](Expr E, unsigned) {
      IsShifted &= E != Counter;
      return E.is(ExprKind::Offset) && E.arg(0) == Counter
                 ? Ctx.offset(Counter, E.number() - 1)
                 : Expr();
    });
  });
  Substitution AtZero;
  AtZero.bind(Counter, Ctx.numeral(0));
  Instance First = transformed(
      Ctx, Earlier, [&](Expr E) { return substitute(Ctx, E, AtZero); });
  First.Ranges.erase(First.Ranges.begin());
  if (!IsShifted || !std::erase(Base, First))
    return;
  Counted = Earlier;
  Counted.Ranges.front().IsInclusive = true;
}

/// The instances of \p P at its parameters, if it only counts down to 0, and
/// passes on unchanged whatever else they depend on.
std::optional<InstanceList> Flattener::asRanges(const Proof &P) {
  const std::vector<InstanceList> &Own = Cases[&P];
  ArrayRef<Expr> Parameters = P.parameters(),
                 Patterns = P.Cases.back().Patterns;
  if (Own.size() > 2)
    return std::nullopt;
  Expr Counter = Own.size() == 2 ? newCounter(Own) : Expr();
  InstanceList Parts[2];
  SmallVector<Instance, 1> Links;
  for (size_t Case = 0; Case < Own.size(); ++Case) {
    Substitution Values = bindPatterns(
        Ctx, ArrayRef<Expr>(P.Cases[Case].Patterns).drop_front(Case),
        Parameters.drop_front(Case));
    if (Case)
      Values.bind(Patterns.front().arg(0), Counter);
    for (const Instance &I : Own[Case]) {
      Instance New = transformed(
          Ctx, I, [&](Expr E) { return substitute(Ctx, E, Values); });
      if (!isLink(New) || &New.Source.symbol() != P.Head)
        Parts[Case].push_back(std::move(New));
      else if (Case && New.Ranges.empty())
        Links.push_back(std::move(New));
      else
        return std::nullopt;
    }
  }
  if (Own.size() == 1)
    return Parts[0];

  std::vector<Expr> Mentioned;
  for (const Instance &I : llvm::concat<Instance>(Parts[0], Parts[1]))
    llvm::append_range(Mentioned, expressionsOf(I));
  auto Used = freeVariables(Mentioned);
  if (Links.empty() && Used.count(Counter))
    return std::nullopt;
  for (const Instance &Link : Links) {
    for (size_t Position = 0; Position < Parameters.size(); ++Position)
      if (Link.Source.arg(Position) !=
              (Position ? Parameters[Position] : Counter) &&
          (!Position || Used.count(Parameters[Position])))
        return std::nullopt;
    for (unsigned Position = 0; Position < Link.Origins.size(); ++Position)
      if (Link.Origins[Position] != Position &&
          Link.Origins[Position] != Instance::Nowhere)
        return std::nullopt;
  }

  // An instance too many does no harm, so one that is always the same needs no
  // range.
  for (Instance &Counted : Parts[1])
    if (freeVariables(expressionsOf(Counted)).count(Counter)) {
      Counted.Ranges.insert(Counted.Ranges.begin(),
                            {Counter, Parameters.front()});
      absorb(Parts[0], Counted);
    }
  for (Instance &Counted : Parts[1])
    addOnce(Parts[0], std::move(Counted));
  return Parts[0];
}

void Flattener::addGroup(ArrayRef<const Proof *> Group) {
  bool IsEmpty = true;
  for (const Proof *P : Group)
    for (const ProofCase &Case : P->Cases) {
      InstanceList Own = flatten(instancesIn(Ctx, Case, Theory));
      IsEmpty &= llvm::all_of(Own, [&](const Instance &I) {
        return isLink(I) && llvm::is_contained(Group, &M.targetOf(I.Source));
      });
      Cases[P].push_back(std::move(Own));
    }
  for (const Proof *P : Group)
    if (std::optional<InstanceList> Flat = IsEmpty             ? InstanceList()
                                           : Group.size() == 1 ? asRanges(*P)
                                                               : std::nullopt)
      Closed[P] = std::move(*Flat);
}

SchematicHerbrand::SchematicHerbrand(Context &Ctx, const InductiveProof &Proved,
                                     TheoryShown Theory) {
  const Module &M = Proved.Claim.M;
  Expr Call = Ctx.apply(*Proved.Claim.Main.Head, Proved.Arguments);
  Flattener Lemmas(Ctx, M, Theory);
  for (ArrayRef<const Proof *> Group : stateDescent(Ctx, M).Groups)
    Lemmas.addGroup(Group);
  Instance Whole{Call,
                 {},
                 llvm::to_vector<4>(llvm::seq<unsigned>(
                     0, M.targetOf(Call).endSequent().size()))};
  Instances = Lemmas.flatten({Whole});

  auto AddCallees = [&](const InstanceList &List) {
    for (const Instance &I : List)
      if (isLink(I))
        Recursions.insert(
            {&M.targetOf(I.Source), Lemmas.casesOf(M.targetOf(I.Source))});
  };
  AddCallees(Instances);
  for (size_t Next = 0; Next < Recursions.size(); ++Next)
    for (const InstanceList &Case :
         Lemmas.casesOf(*(Recursions.begin() + Next)->first))
      AddCallees(Case);
}

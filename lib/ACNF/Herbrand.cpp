//===- Herbrand.cpp - The instances that an ACNF uses ---------------------===//

#include "cutless/ACNF/Herbrand.h"
#include "cutless/Logic/Evaluation.h"
#include <cadical.hpp>

using namespace cutless;

template <typename List> static void sortByAge(List &Exprs) {
  llvm::sort(Exprs, [](Expr A, Expr B) { return A.id() < B.id(); });
  Exprs.erase(std::unique(Exprs.begin(), Exprs.end()), Exprs.end());
}

HerbrandSequent::HerbrandSequent(const Derivation &ACNF,
                                 ArrayRef<SignedFormula> EndSequent)
    : EndSequent(EndSequent.begin(), EndSequent.end()) {
  for (const Derivation::Inference &S : ACNF.steps()) {
    if (S.Kind == Rule::Theory)
      Theory.push_back(S.Formula);
    if (S.Term)
      Witnesses[{*infoOf(S.Kind).MainSide, S.Formula}].push_back(S.Term);
  }
  sortByAge(Theory);
  for (auto &Entry : Witnesses)
    sortByAge(Entry.second);
}

namespace {

/// Says that a Herbrand sequent is false. Each instance has a switch.
class Encoding : CaDiCaL::Terminator {
public:
  Encoding(Context &Ctx, const HerbrandSequent &Herbrand);

  /// Whether the instances \p On suffice. If so, only some that do are left in
  /// it.
  bool suffices(std::vector<int> &On);

  /// By the quantified formula and the term, or by the theory instance alone.
  llvm::DenseMap<std::pair<SignedFormula, Expr>, int> Switches;

private:
  /// The literal that says that \p F is true, if it is on the left, or else
  /// false.
  int literalFor(SignedFormula F);
  void addClause(ArrayRef<int> Literals);
  void define(SignedFormula F);
  bool terminate() override { return Ctx.budget().isOverdue(); }

  Context &Ctx;
  const HerbrandSequent &Herbrand;
  CaDiCaL::Solver Solver;
  llvm::DenseMap<SignedFormula, int> Variables;
  SmallVector<SignedFormula> Undefined;
  int NumVariables = 0;
};

} // namespace

int Encoding::literalFor(SignedFormula F) {
  bool IsAtom = F.formula().is(ExprKind::Apply);
  auto [Entry, IsNew] = Variables.try_emplace(
      IsAtom ? SignedFormula(Side::Left, F.formula()) : F, NumVariables + 1);
  NumVariables += IsNew;
  if (IsNew && !IsAtom)
    Undefined.push_back(F);
  return IsAtom && !F.isLeft() ? -Entry->second : Entry->second;
}

void Encoding::addClause(ArrayRef<int> Literals) {
  for (int Literal : Literals)
    Solver.add(Literal);
  Solver.add(0);
}

void Encoding::define(SignedFormula F) {
  std::optional<Rule> Kind = ruleFor(F.formula().kind(), F.side());
  if (!Kind)
    return;
  const RuleInfo &Info = infoOf(*Kind);
  int Own = literalFor(F);
  auto Part = [&](Auxiliary Aux, Expr Term = {}) {
    return literalFor(
        normalize(Ctx, auxiliaryFormula(Ctx, Aux, F.formula(), Term)));
  };
  if (isQuantifierRule(*Kind)) {
    for (Expr Term : Herbrand.Witnesses.lookup(F)) {
      int Switch = Switches[{F, Term}] = ++NumVariables;
      addClause({-Own, -Switch, Part(Info.Auxiliaries.front(), Term)});
    }
  } else if (Info.NumPremises == 1) {
    for (Auxiliary Aux : Info.Auxiliaries)
      addClause({-Own, Part(Aux)});
  } else {
    SmallVector<int, 3> Branches{-Own};
    for (Auxiliary Aux : Info.Auxiliaries)
      Branches.push_back(Part(Aux));
    addClause(Branches);
  }
}

Encoding::Encoding(Context &Ctx, const HerbrandSequent &Herbrand)
    : Ctx(Ctx), Herbrand(Herbrand) {
  Solver.set("quiet", 1);
  Solver.connect_terminator(this);
  for (SignedFormula F : Herbrand.EndSequent)
    addClause(literalFor(F));
  while (!Undefined.empty())
    define(Undefined.pop_back_val());
  for (Expr Instance : Herbrand.Theory) {
    SmallVector<int> Literals{
        -(Switches[{{Side::Left, Instance}, Instance}] = ++NumVariables)};
    for (SignedFormula F : evaluate(Ctx, statementOf(Ctx, Instance)))
      Literals.push_back(-literalFor(F));
    addClause(Literals);
  }
}

bool Encoding::suffices(std::vector<int> &On) {
  constexpr int Unsatisfiable = 20;
  Ctx.budget().spend(1 + NumVariables / 16);
  for (int Switch : On)
    Solver.assume(Switch);
  int Outcome = Solver.solve();
  Ctx.budget().checkClock();
  if (Outcome != Unsatisfiable)
    return false;
  llvm::erase_if(On, [&](int Switch) { return !Solver.failed(Switch); });
  return true;
}

void HerbrandSequent::confirm(Context &Ctx, bool Minimize) {
  Encoding Denial(Ctx, *this);
  std::vector<int> On;
  llvm::append_range(On, llvm::make_second_range(Denial.Switches));
  llvm::sort(On);
  if (!Denial.suffices(On))
    throw internalError("the Herbrand sequent is no tautology");
  if (!Minimize)
    return;

  // Those before Next are needed, so they are in every smaller set that
  // suffices.
  for (size_t Next = 0; Next < On.size();) {
    std::vector<int> Fewer = On;
    Fewer.erase(Fewer.begin() + static_cast<ptrdiff_t>(Next));
    if (Denial.suffices(Fewer))
      On = std::move(Fewer);
    else
      ++Next;
  }
  auto IsOff = [&](SignedFormula F, Expr Term) {
    return !std::binary_search(On.begin(), On.end(),
                               Denial.Switches.lookup({F, Term}));
  };
  for (auto &Entry : Witnesses)
    llvm::erase_if(Entry.second,
                   [&](Expr Term) { return IsOff(Entry.first, Term); });
  llvm::erase_if(Theory, [&](Expr Instance) {
    return IsOff({Side::Left, Instance}, Instance);
  });
}

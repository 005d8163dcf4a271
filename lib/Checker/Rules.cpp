//===- Rules.cpp - The rules of the calculus ------------------------------===//
//
// Each rule takes its auxiliary formulas out of the premises, joins what is
// left, and adds its main formula. A conclusion is computed, never supplied.
//
//===----------------------------------------------------------------------===//

#include "Rules.h"

using namespace cutless::checker;

bool Sequent::remove(Side Where, Term Formula) {
  auto Found = Counts.find(2 * Formula + Where);
  if (Found == Counts.end())
    return false;
  if (--Found->second == 0)
    Counts.erase(Found);
  return true;
}

void Sequent::join(Sequent &Other) {
  if (size() < Other.size())
    Counts.swap(Other.Counts);
  for (const auto &Entry : Other.Counts)
    addCopies(Entry.first, Entry.second);
}

void Sequent::addCopies(uint32_t Key, uint32_t Copies) {
  uint32_t &Count = Counts[Key];
  if (__builtin_add_overflow(Count, Copies, &Count))
    throw Rejection("a sequent has 2^32 copies of one formula", true);
}

FormulaList Sequent::formulas() const {
  FormulaList All;
  for (const auto &Entry : Counts)
    All.emplace_back(static_cast<Side>(Entry.first % 2), Entry.first / 2);
  return All;
}

static std::string showOnSide(const Terms &Store, Side Where, Term Formula) {
  return Store.show(Formula) +
         (Where == Left ? " on the left" : " on the right");
}

static void take(const Inference &I, Sequent &Premise, Side Where,
                 Term Formula) {
  if (!Premise.remove(Where, Formula))
    throw Rejection(
        Twine(&Premise == &I.First ? "the premise" : "the second premise") +
        " lacks " + showOnSide(I.Store, Where, Formula));
}

/// An operand of the main formula, which must be of the kind \p Kind.
static Term part(const Inference &I, Op Kind, unsigned Index) {
  if (I.Store.op(I.Formula) != Kind)
    throw Rejection("this rule does not introduce " + I.Store.show(I.Formula));
  return Kind > Op::False ? I.Store.arg(I.Formula, Index) : 0;
}

static void requireAtom(const Inference &I, const char *What) {
  if (!I.Store.isAtom(I.Formula))
    throw Rejection(Twine(What) + " must be atomic, and " +
                    I.Store.show(I.Formula) + " is not");
}

static constexpr Side other(Side Where) { return Where == Left ? Right : Left; }

///   ─────  A atomic
///   A ⊢ A
static void axiom(const Inference &I) {
  requireAtom(I, "an axiom");
  I.First.add(Left, I.Formula);
  I.First.add(Right, I.Formula);
}

///   ──────    ───────
///   ⊢ true    false ⊢
template <Op Kind, Side Where> static void constant(const Inference &I) {
  part(I, Kind, 0);
  I.First.add(Where, I.Formula);
}

///    Γ ⊢ Δ
///   ────────
///   A, Γ ⊢ Δ
template <Side Where> static void weakening(const Inference &I) {
  I.First.add(Where, I.Formula);
}

///   A, A, Γ ⊢ Δ
///   ───────────
///    A, Γ ⊢ Δ
template <Side Where> static void contraction(const Inference &I) {
  take(I, I.First, Where, I.Formula);
  if (!I.First.remove(Where, I.Formula))
    throw Rejection("the premise has only one " +
                    showOnSide(I.Store, Where, I.Formula));
  I.First.add(Where, I.Formula);
}

///   Γ ⊢ Δ, A    A, Π ⊢ Λ
///   ────────────────────  A atomic
///       Γ, Π ⊢ Δ, Λ
static void cut(const Inference &I) {
  requireAtom(I, "a cut");
  take(I, I.First, Right, I.Formula);
  take(I, I.Second, Left, I.Formula);
  I.First.join(I.Second);
}

///   Γ ⊢ Δ, A      Aᵢ, Γ ⊢ Δ        Γ ⊢ Δ, Aᵢ
///   ─────────    ────────────    ────────────
///   ¬A, Γ ⊢ Δ    A₁∧A₂, Γ ⊢ Δ    Γ ⊢ Δ, A₁∨A₂
template <Op Kind, Side Where, unsigned Index>
static void onePart(const Inference &I) {
  take(I, I.First, Kind == Op::Not ? other(Where) : Where,
       part(I, Kind, Index));
  I.First.add(Where, I.Formula);
}

///   A, B, Γ ⊢ Δ    Γ ⊢ Δ, A, B    A, Γ ⊢ Δ, B
///   ───────────    ───────────    ───────────
///   A∧B, Γ ⊢ Δ     Γ ⊢ Δ, A∨B     Γ ⊢ Δ, A→B
template <Op Kind, Side Where> static void bothParts(const Inference &I) {
  take(I, I.First, Kind == Op::Implies ? other(Where) : Where,
       part(I, Kind, 0));
  take(I, I.First, Where, part(I, Kind, 1));
  I.First.add(Where, I.Formula);
}

///   Γ ⊢ Δ, A   Π ⊢ Λ, B    A, Γ ⊢ Δ   B, Π ⊢ Λ    Γ ⊢ Δ, A   B, Π ⊢ Λ
///   ───────────────────    ───────────────────    ───────────────────
///    Γ, Π ⊢ Δ, Λ, A∧B       A∨B, Γ, Π ⊢ Δ, Λ       A→B, Γ, Π ⊢ Δ, Λ
template <Op Kind, Side Where> static void branching(const Inference &I) {
  take(I, I.First, Kind == Op::Implies ? other(Where) : Where,
       part(I, Kind, 0));
  take(I, I.Second, Where, part(I, Kind, 1));
  I.First.join(I.Second);
  I.First.add(Where, I.Formula);
}

///    A(t), Γ ⊢ Δ       Γ ⊢ Δ, A(t)
///   ──────────────    ──────────────
///   ∀x A(x), Γ ⊢ Δ    Γ ⊢ Δ, ∃x A(x)
template <Op Kind, Side Where> static void weakQuantifier(const Inference &I) {
  Term Body = part(I, Kind, 0);
  I.Store.requireSort(I.Witness, static_cast<Sort>(I.Store.value(I.Formula)));
  take(I, I.First, Where,
       I.Store.normalize(I.Store.instantiate(Body, I.Witness)));
  I.First.add(Where, I.Formula);
}

///    Γ ⊢ Δ, A(u)       A(u), Γ ⊢ Δ
///   ──────────────    ──────────────  u a variable that is not in the
///   conclusion Γ ⊢ Δ, ∀x A(x)    ∃x A(x), Γ ⊢ Δ
template <Op Kind, Side Where>
static void strongQuantifier(const Inference &I) {
  if (I.Store.op(I.Witness) != Op::Variable)
    throw Rejection("the eigenvariable " + I.Store.show(I.Witness) +
                    " is not a variable");
  weakQuantifier<Kind, Where>(I);
  FormulaList Conclusion = I.First.formulas();
  if (I.Store.occurs(I.Witness,
                     llvm::to_vector<4>(llvm::make_second_range(Conclusion))))
    throw Rejection("the eigenvariable " + I.Store.show(I.Witness) +
                    " occurs in the conclusion");
}

// clang-format off
static constexpr Rule Rules[] = {
  {"ax",     0, false, axiom},
  {"cut",    2, false, cut},
  {"contrL", 1, false, contraction<Left>},
  {"contrR", 1, false, contraction<Right>},
  {"weakL",  1, false, weakening<Left>},
  {"weakR",  1, false, weakening<Right>},
  {"impL",   2, false, branching<Op::Implies, Left>},
  {"impR",   1, false, bothParts<Op::Implies, Right>},
  {"allL",   1, true,  weakQuantifier<Op::Forall, Left>},
  {"allR",   1, true,  strongQuantifier<Op::Forall, Right>},
  {"exL",    1, true,  strongQuantifier<Op::Exists, Left>},
  {"exR",    1, true,  weakQuantifier<Op::Exists, Right>},
  {"negL",   1, false, onePart<Op::Not, Left, 0>},
  {"negR",   1, false, onePart<Op::Not, Right, 0>},
  {"andL",   1, false, bothParts<Op::And, Left>},
  {"andL1",  1, false, onePart<Op::And, Left, 0>},
  {"andL2",  1, false, onePart<Op::And, Left, 1>},
  {"andR",   2, false, branching<Op::And, Right>},
  {"orL",    2, false, branching<Op::Or, Left>},
  {"orR",    1, false, bothParts<Op::Or, Right>},
  {"orR1",   1, false, onePart<Op::Or, Right, 0>},
  {"orR2",   1, false, onePart<Op::Or, Right, 1>},
  {"trueR",  0, false, constant<Op::True, Right>},
  {"falseL", 0, false, constant<Op::False, Left>},
};
// clang-format on

const Rule *cutless::checker::findRule(StringRef Name) {
  const Rule *Found = llvm::find_if(Rules, [&](const Rule &R) {
    return R.Name.size() == Name.size() && R.Name.back() == Name.back() &&
           R.Name == Name;
  });
  return Found == std::end(Rules) ? nullptr : Found;
}

Sequent cutless::checker::instantiateAxiom(Terms &Store,
                                           const TheoryAxiom &Axiom,
                                           ArrayRef<Term> Args) {
  if (Args.size() != Axiom.Parameters.size())
    throw Rejection("this theory axiom takes " +
                    Twine(Axiom.Parameters.size()) + " arguments, not " +
                    Twine(Args.size()));
  for (auto [Arg, Wanted] : llvm::zip(Args, Axiom.Parameters))
    Store.requireSort(Arg, Wanted);
  Sequent Instance;
  for (auto [Where, Atom] : Axiom.Atoms)
    Instance.add(Where, Store.normalize(Store.instantiate(Atom, Args)));
  return Instance;
}

void cutless::checker::requireTheorem(const Terms &Store, Sequent Proved,
                                      const FormulaList &Theorem) {
  for (auto [Where, Formula] : Theorem)
    if (!Proved.remove(Where, Formula))
      throw Rejection("the last step does not prove the theorem: it lacks " +
                      showOnSide(Store, Where, Formula));
  for (auto [Where, Formula] : Proved.formulas())
    throw Rejection(
        "the last step does not prove the theorem: it has an extra " +
        showOnSide(Store, Where, Formula));
}

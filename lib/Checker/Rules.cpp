//===- Rules.cpp - The rules of the calculus ------------------------------===//
//
// Each rule takes its auxiliary formulas out of the premises, joins what is
// left, and adds its main formula. A conclusion is computed, never supplied.
//
//===----------------------------------------------------------------------===//

#include "Rules.h"

using namespace cutless::checker;

bool Sequent::remove(Side Where, Term Formula) {
  for (uint32_t &Key : llvm::reverse(Recent))
    if (Key == 2 * Formula + Where) {
      Key = Recent.back();
      Recent.pop_back();
      return true;
    }
  auto Found = Counts.find(2 * Formula + Where);
  if (Found == Counts.end())
    return false;
  if (--Found->second == 0)
    Counts.erase(Found);
  return true;
}

void Sequent::join(Sequent &Other) {
  if (Counts.size() < Other.Counts.size())
    Counts.swap(Other.Counts);
  for (uint32_t Key : Other.Recent)
    add(Key);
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
  for (uint32_t Key : Recent)
    All.emplace_back(static_cast<Side>(Key % 2), Key / 2);
  for (uint32_t Key : llvm::make_first_range(Counts))
    All.emplace_back(static_cast<Side>(Key % 2), Key / 2);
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
  return infoOf(Kind).Arity ? I.Store.arg(I.Formula, Index) : 0;
}

static void requireSimple(const Inference &I, const char *What) {
  if (I.MustBeAtomic && !I.Store.isAtom(I.Formula))
    throw Rejection(Twine(What) + " must be atomic, and " +
                    I.Store.show(I.Formula) + " is not");
  if (!I.MustBeAtomic && I.Store.hasQuantifier(I.Formula))
    throw Rejection(Twine(What) + " must have no quantifier, and " +
                    I.Store.show(I.Formula) + " has one, or unfolds to one");
}

static constexpr Side other(Side Where) { return Where == Left ? Right : Left; }

///   ─────  A simple
///   A ⊢ A
static void axiom(const Inference &I) {
  requireSimple(I, "an axiom");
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
///   ────────────────────  A simple
///       Γ, Π ⊢ Δ, Λ
static void cut(const Inference &I) {
  requireSimple(I, "a cut");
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
///   ──────────────    ──────────────
///   Γ ⊢ Δ, ∀x A(x)    ∃x A(x), Γ ⊢ Δ
///
/// u is a variable that is not in the conclusion. Nor is it a parameter, since
/// a link descends only from the value that a parameter has.
template <Op Kind, Side Where>
static void strongQuantifier(const Inference &I) {
  if (I.Store.op(I.Witness) != Op::Variable)
    throw Rejection("the eigenvariable " + I.Store.show(I.Witness) +
                    " is not a variable");
  if (I.Store.occurs(I.Witness, I.Parameters))
    throw Rejection("the eigenvariable " + I.Store.show(I.Witness) +
                    " is a parameter of the lemma");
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
  // Without the predicate, this would call memcmp.
  const Rule *Found = llvm::find_if(Rules, [&](const Rule &R) {
    return std::equal(R.Name.begin(), R.Name.end(), Name.begin(), Name.end(),
                      std::equal_to<>());
  });
  return Found == std::end(Rules) ? nullptr : Found;
}

FormulaList cutless::checker::instanceOf(Terms &Store,
                                         const FormulaList &Formulas,
                                         ArrayRef<Sort> Parameters,
                                         ArrayRef<Term> Args,
                                         const char *What) {
  if (Args.size() != Parameters.size())
    throw Rejection(Twine(What) + " takes " + Twine(Parameters.size()) +
                    " arguments, not " + Twine(Args.size()));
  for (auto [Arg, Wanted] : llvm::zip(Args, Parameters))
    Store.requireSort(Arg, Wanted);
  Store.spend(Formulas.size() / 2);
  FormulaList Instance;
  for (auto [Where, Formula] : Formulas)
    Instance.emplace_back(Where,
                          Store.normalize(Store.instantiate(Formula, Args)));
  return Instance;
}

void cutless::checker::requireSequent(const Terms &Store, Sequent Proved,
                                      const FormulaList &Stated,
                                      const char *What) {
  std::string Complaint = ("the last step does not prove " + Twine(What)).str();
  for (auto [Where, Formula] : Stated)
    if (!Proved.remove(Where, Formula))
      throw Rejection(Complaint + ": it lacks " +
                      showOnSide(Store, Where, Formula));
  for (auto [Where, Formula] : Proved.formulas())
    throw Rejection(Complaint + ": it has an extra " +
                    showOnSide(Store, Where, Formula));
}

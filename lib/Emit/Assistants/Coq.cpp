//===- Coq.cpp - The words of Coq -----------------------------------------===//

#include "File.h"
#include "cutless/Emit/Writers.h"

using namespace cutless;
using namespace cutless::assistant;

static constexpr const char *CoqReserved =
    "Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set "
    "Theorem Type Variable Eval Inline "
    "as at by cofix else end exists exists2 fix for forall fun if IF in is let "
    "ltac match mod of return struct then using where with "
    "nat O S True False I conj proj1 proj2 or_introl or_intror "
    "False_ind NNPP Nat Logic either unpack";

static constexpr const char *CoqPrelude = R"(Require Import Classical_Prop.

Definition either {A B : Prop} (h : A \/ B) (a : ~ A) (b : ~ B) : False :=
  match h with or_introl x => a x | or_intror y => b y end.
Definition neither {A B : Prop} (a : ~ A) (b : ~ B) : ~ (A \/ B) :=
  fun h => either h a b.
Definition unpack {T : Type} {P : T -> Prop} (h : ex P)
    (none : forall x, ~ P x) : False :=
  match h with ex_intro _ x p => none x p end.
Definition nowhere {T : Type} {P : T -> Prop} (h : ~ ex P) (x : T) : ~ P x :=
  fun p => h (ex_intro P x p).
Definition leibniz {T : Type} (P : T -> Prop) {x y : T} (e : x = y) (p : P x) :
    P y := eq_ind x P p y e.
)";

static constexpr const char *CoqStrongInduction = R"(
Definition strong_induction (P : nat -> Prop)
    (step : forall n, (forall m, m < n -> P m) -> P n) (n : nat) : P n :=
  Wf_nat.lt_wf_ind n P step.
)";

static constexpr const char *CoqRange = R"(
Fixpoint $0 (F : nat -> Prop) (low high : nat) {struct high} : Prop :=
  match high with
  | 0 => if Nat.leb low 0 then F 0 else $2
  | S k => if Nat.leb low k then $0 F low k$1F (S k)
           else if Nat.leb low (S k) then F (S k) else $2
  end.
)";

static constexpr const char *CoqCastLemmas = R"(
Definition forth {A B : Prop} (e : A = B) : A -> B := leibniz (fun C => C) e.
Definition back {A B : Prop} (e : A = B) : B -> A := forth (eq_sym e).
Definition inside {T U : Type} (C : T -> U) (x y : T) (e : x = y) : C x = C y :=
  f_equal C e.
Definition pointwise {T : Type} (C : (T -> Prop) -> Prop) (F G : T -> Prop)
    (e : forall x, F x = G x) : C F = C G :=
  f_equal C (FunctionalExtensionality.functional_extensionality F G e).
Lemma at_most a b : a <= b -> Nat.leb a b = true.
Proof. apply PeanoNat.Nat.leb_le. Qed.
Lemma exceeds a b : b < a -> Nat.leb a b = false.
Proof. apply PeanoNat.Nat.leb_gt. Qed.
)";

static constexpr const char *CoqRangeLaws = R"(
Lemma $0_none F k a b : Nat.leb (S b) a = true ->
  $0 F (a + k) (b + k) = $2.
Proof.
  intro less; apply PeanoNat.Nat.leb_le in less.
  destruct (b + k) eqn:high; cbn [$0]; rewrite !exceeds by lia; reflexivity.
Qed.
Lemma $0_one F k : $0 F k k = F k.
Proof.
  destruct k; [reflexivity|].
  cbn [$0]; rewrite exceeds, at_most by lia; reflexivity.
Qed.
Lemma $0_more F k a b : Nat.leb a b = true ->
  $0 F (a + k) (S (b + k)) = ($0 F (a + k) (b + k)$1F (S (b + k))).
Proof.
  intro less; apply PeanoNat.Nat.leb_le in less.
  cbn [$0]; rewrite at_most by lia; reflexivity.
Qed.
)";

static const Dialect &coq() {
  using K = ExprKind;
  // clang-format off
  static const SyntaxTable Syntax(" ", {
    // With the numeral first, the sum computes.
    {K::Offset,  {"Nat.add %n %0",      Call,     {Word}}},
    {K::Apply,   {"%h %*",              Call,     {Word}}},
    {K::True,    {"True"}},
    {K::False,   {"False"}},
    {K::Not,     {"~ %0",               Negation, {Negation}}},
    {K::And,     {"%0 /\\ %1",          Junction, {Negation, Negation}}},
    {K::Or,      {"%0 \\/ %1",          Junction, {Negation, Negation}}},
    {K::Implies, {"%0 -> %1",           Arrow,    {Junction, Arrow}}},
    {K::Forall,  {"forall %v : %s, %0", Quantifier}},
    {K::Exists,  {"exists %v : %s, %0", Quantifier}},
    {K::BigAnd,  {"and_range (fun %v => %2) %0 %1", Call, {Word, Word}}},
    {K::BigOr,   {"or_range (fun %v => %2) %0 %1",  Call, {Word, Word}}},
  });
  static const Dialect Table{
    .Syntax = Syntax,
    .Successor = {"S %0", Call, {Word}},
    .Reserved = CoqReserved,
    .NatType = "nat",
    .Signs = {" -> ", " \\/ ", " /\\ ", " <= ", {"forall$0, $1"}},
    .File = {
      // Rocq 9 wants `From Stdlib Require`, which Coq 8 does not know.
      .Settings = {"Set Warnings \"-deprecated-missing-stdlib\".\n"},
      .ArithmeticImports = {"Require Import Lia.\nRequire PeanoNat Wf_nat.\n"},
      .CastImports = {"Require FunctionalExtensionality.\n"},
      .Prelude = {CoqPrelude},
      .StrongInduction = {CoqStrongInduction},
      .Range = {CoqRange},
      .Casts = {CoqCastLemmas},
      .RangeLaws = {CoqRangeLaws},
      .SignatureBegin = {"\nSection Cutless.\n\n"},
      .Constant = {"Variable $0 : $1.\n"},
      .SignatureEnd = {"\n"},
      .TheoryBegin = {"\n"},
      .Axiom = {"Hypothesis $0 : $1.\n"},
      .TheoryEnd = {""},
      .End = {"\nEnd Cutless.\n\nPrint Assumptions $0.\n"}},
    .Declarations = {
      .Definition = {"Definition $0$1 : $2 := $3.\n"},
      .Lemma = {"Definition $0$1 : $2 :=\n  $3.\n"},
      .Theorem = {"\nTheorem $0$1 : $2.\nProof.\n  exact ($3).\nQed.\n"},
      .RecursiveDefinition = {"Fixpoint $0$1 {struct $4} : $2 :=\n  $3.\n"},
      .RecursiveLemma = {"Fixpoint $0$1 {struct $4} : $2 :=\n  $3.\n"},
      .Mutual = {"Fixpoint $0.\n"},
      .MutualMember = {"$0$1 {struct $4} : $2 :=\n  $3"},
      .MutualSeparator = "\nwith "},
    .Patterns = {
      .Match = {"match $0 with$1\n  end"},
      .Successor = {"S $0"},
      .Alias = {"($0 as $1)"}},
    .Terms = {
      .Trivial = "I", .Absurd = "False_ind _", .ByContradiction = "NNPP _",
      .Pair = "conj", .First = "proj1", .Second = "proj2",
      .Left = "or_introl", .Right = "or_intror", .Either = "either",
      .Unpack = "unpack",
      .Reflexivity = "Logic.eq_refl", .Transitivity = "Logic.eq_trans",
      .Arithmetic = "ltac:(lia)"}};
  // clang-format on
  return Table;
}

void cutless::writeCoq(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                       const Derivation &ACNF, bool Abbreviates) {
  writeFile(OS, Ctx, coq(), Claim, ACNF, Abbreviates);
}

void cutless::writeCoq(raw_ostream &OS, Context &Ctx,
                       const InductiveProof &Whole, bool Abbreviates) {
  writeFile(OS, Ctx, coq(), Whole, Abbreviates);
}

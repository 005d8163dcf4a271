//===- Lean.cpp - The words of Lean 4 -------------------------------------===//
//
// A `variable` of Lean becomes an argument of each definition that uses it, and
// later text would have to pass it. So the signature and the theory are the
// fields of two classes, and the variables are instances of those, which Lean
// passes by itself.
//
//===----------------------------------------------------------------------===//

#include "File.h"
#include "cutless/Emit/Writers.h"

using namespace cutless;
using namespace cutless::assistant;

/// The words among Lean's tokens, then the names that a class gets beside its
/// fields, then those that the phrases use. A name in the file's namespace
/// hides any other of Lean's library.
static constexpr const char *LeanReserved =
    "Prop Sort StateRefT Type abbrev add_decl_doc assert_not_exists "
    "assert_not_imported at attribute axiom bif binder_predicate break "
    "builtin_cbv_simproc builtin_cbv_simproc_decl builtin_dsimproc "
    "builtin_dsimproc_decl builtin_grind_propagator builtin_initialize "
    "builtin_simproc builtin_simproc_decl by by_elab calc catch cbv_eval "
    "cbv_simproc cbv_simproc_decl class coinductive coinductive_fixpoint "
    "continue dbg_trace declare_bitwise_int_theorems "
    "declare_bitwise_uint_theorems declare_int_theorems "
    "declare_simp_like_tactic declare_syntax_cat declare_uint_theorems "
    "decreasing_by def deprecated_module deprecated_syntax deriving do "
    "docs_to_verso dsimproc dsimproc_decl elab elab_rules else end eval_prec "
    "eval_prio example exists export extends finally for forall from fun "
    "generalizing grind_annotated grind_pattern grind_propagator have haveI "
    "hiding idbg if import in include include_str inductive inductive_fixpoint "
    "inferInstanceAs infix infixl infixr init_grind_norm init_quot initialize "
    "instance leading_parser let letI let_delayed let_expr let_fun let_tmp "
    "local logNamedError logNamedErrorAt logNamedWarning logNamedWarningAt "
    "macro macro_rules match match_expr matches max_prec meta mod_cast mut "
    "mutual namespace nat_lit no_index nofun nomatch noncomputable nonrec "
    "norm_cast_add_elim notation omit opaque open partial partial_fixpoint "
    "postfix prefix private protected public recommended_spelling "
    "register_error_explanation register_sym_dsimp register_sym_simp "
    "register_tactic_tag renaming repeat return run_cmd run_elab run_meta "
    "scoped seal section set_library_suggestions set_option show show_term "
    "show_term_elab simproc simproc_decl sorry structure suffices syntax "
    "tactic_alt tactic_extension tactic_name tactic_tag termination_by then "
    "theorem throwNamedError throwNamedErrorAt trailing_parser try unif_hint "
    "universe unless unlock_limits unsafe unseal until using variable where "
    "while with with_weak_namespace without_expected_type "
    "mk rec recOn casesOn noConfusion noConfusionType ctorIdx self "
    "Nat True False And Or Exists Eq Classical rfl Signature Theory";

/// The limits are off because terms are as deep as n.
static constexpr const char *LeanPrelude = R"(set_option autoImplicit false
set_option linter.all false
set_option linter.unusedVariables false
set_option linter.unusedSectionVars false
set_option maxHeartbeats 0
set_option maxRecDepth 1000000

namespace Cutless

theorem neither {A B : Prop} (a : ¬ A) (b : ¬ B) : ¬ (A ∨ B) :=
  fun h => Or.elim h a b
theorem nowhere {T : Type} {P : T → Prop} (h : ¬ ∃ x, P x) (x : T) : ¬ P x :=
  fun p => h (Exists.intro x p)
theorem leibniz {T : Type} (P : T → Prop) {x y : T} (e : x = y) (p : P x) : P y :=
  Eq.subst e p
)";

static constexpr const char *LeanStrongInduction = R"(
theorem strong_induction (P : Nat → Prop)
    (step : ∀ n, (∀ m, m < n → P m) → P n) (n : Nat) : P n :=
  Nat.strongRecOn n step
)";

static constexpr const char *LeanRange = R"(
def $0 (F : Nat → Prop) (low : Nat) : Nat → Prop
  | 0 => cond (Nat.ble low 0) (F 0) $2
  | k + 1 => cond (Nat.ble low k) ($0 F low k$1F (k + 1))
      (cond (Nat.ble low (k + 1)) (F (k + 1)) $2)
)";

static constexpr const char *LeanCastLemmas = R"(
theorem forth {A B : Prop} (e : A = B) : A → B := Eq.mp e
theorem back {A B : Prop} (e : A = B) : B → A := Eq.mpr e
theorem inside {T U : Type} (C : T → U) (x y : T) (e : x = y) : C x = C y :=
  congrArg C e
theorem pointwise {T : Type} (C : (T → Prop) → Prop) (F G : T → Prop)
    (e : ∀ x, F x = G x) : C F = C G :=
  congrArg C (funext e)
theorem at_most {a b : Nat} (h : a ≤ b) : Nat.ble a b = true :=
  Nat.ble_eq_true_of_le h
theorem exceeds {a b : Nat} (h : b < a) : Nat.ble a b = false :=
  Bool.eq_false_iff.mpr fun e => Nat.not_le_of_lt h (Nat.le_of_ble_eq_true e)
)";

static constexpr const char *LeanRangeLaws = R"(
theorem $0_none (F : Nat → Prop) (k a b : Nat) (h : Nat.ble (b + 1) a = true) :
    $0 F (k + a) (k + b) = $2 := by
  have less : k + b < k + a := Nat.add_lt_add_left (Nat.le_of_ble_eq_true h) k
  generalize k + b = high at less
  cases high with
  | zero => rw [$0, exceeds less]; rfl
  | succ m => rw [$0, exceeds less, exceeds (Nat.lt_of_succ_lt less)]; rfl
theorem $0_one (F : Nat → Prop) (k : Nat) : $0 F k k = F k := by
  cases k with
  | zero => rfl
  | succ m => rw [$0, exceeds (Nat.lt_succ_self m), at_most (Nat.le_refl _)]; rfl
theorem $0_more (F : Nat → Prop) (k a b : Nat) (h : Nat.ble a b = true) :
    $0 F (k + a) (k + b + 1) = ($0 F (k + a) (k + b)$1F (k + b + 1)) := by
  rw [$0, at_most (Nat.add_le_add_left (Nat.le_of_ble_eq_true h) k)]; rfl
)";

static const Dialect &lean() {
  using K = ExprKind;
  // clang-format off
  static const SyntaxTable Syntax(" ", {
    {K::Offset,  {"%0 + %n",       Sum,      {Call}}},
    {K::Apply,   {"%h %*",         Call,     {Word}}},
    {K::True,    {"True"}},
    {K::False,   {"False"}},
    {K::Not,     {"¬ %0",          Negation, {Negation}}},
    {K::And,     {"%0 ∧ %1",       Junction, {Negation, Negation}}},
    {K::Or,      {"%0 ∨ %1",       Junction, {Negation, Negation}}},
    {K::Implies, {"%0 → %1",       Arrow,    {Junction, Arrow}}},
    {K::Forall,  {"∀ %v : %s, %0", Quantifier}},
    {K::Exists,  {"∃ %v : %s, %0", Quantifier}},
    {K::BigAnd,  {"and_range (fun %v => %2) %0 %1", Call, {Word, Word}}},
    {K::BigOr,   {"or_range (fun %v => %2) %0 %1",  Call, {Word, Word}}},
  });
  constexpr Phrase Recursion{
    "noncomputable def $0$1 : $2 :=\n  $3\ntermination_by structural $4\n"};
  static const Dialect Table{
    .Syntax = Syntax,
    .Successor = {"%0 + 1", Sum, {Call}},
    .Reserved = LeanReserved,
    .NatType = "Nat",
    .Signs = {" → ", " ∨ ", " ∧ ", " ≤ ", {"∀$0, $1"}},
    .File = {
      .Settings = {""},
      .ArithmeticImports = {""},
      .CastImports = {""},
      .Prelude = {LeanPrelude},
      .StrongInduction = {LeanStrongInduction},
      .Range = {LeanRange},
      .Casts = {LeanCastLemmas},
      .RangeLaws = {LeanRangeLaws},
      .SignatureBegin = {"\nclass Signature where\n"},
      .Constant = {"  $0 : $1\n"},
      .SignatureEnd = {"export Signature ($0)\nvariable [Signature]\n\n"},
      .TheoryBegin = {"\nclass Theory : Prop where\n"},
      .Axiom = {"  $0 : $1\n"},
      .TheoryEnd = {"export Theory ($0)\nvariable [Theory]\n"},
      .End = {"\nend Cutless\n\n#print axioms Cutless.$0\n"}},
    .Declarations = {
      .Definition = {"noncomputable def $0$1 : $2 := $3\n"},
      .Lemma = {"theorem $0$1 : $2 :=\n  $3\n"},
      .Theorem = {"\ntheorem $0$1 : $2 :=\n  $3\n"},
      .RecursiveDefinition = Recursion,
      .RecursiveLemma = {
        "theorem $0$1 : $2 :=\n  $3\ntermination_by structural $4\n"},
      .Mutual = {"mutual\n$0end\n"},
      .MutualMember = Recursion,
      .MutualSeparator = ""},
    .Patterns = {
      .Match = {"match $0 with$1"},
      .Successor = {nullptr},
      .Alias = {nullptr}},
    .Terms = {
      .Trivial = "True.intro", .Absurd = "False.elim",
      .ByContradiction = "Classical.byContradiction",
      .Pair = "And.intro", .First = "And.left", .Second = "And.right",
      .Left = "Or.inl", .Right = "Or.inr", .Either = "Or.elim",
      .Unpack = "Exists.elim",
      .Reflexivity = "rfl", .Transitivity = "Eq.trans",
      .Arithmetic = "(by omega)"}};
  // clang-format on
  return Table;
}

void cutless::writeLean(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                        const Derivation &ACNF, bool Abbreviates) {
  writeFile(OS, Ctx, lean(), Claim, ACNF, Abbreviates);
}

void cutless::writeLean(raw_ostream &OS, Context &Ctx,
                        const InductiveProof &Whole, bool Abbreviates) {
  writeFile(OS, Ctx, lean(), Whole, Abbreviates);
}

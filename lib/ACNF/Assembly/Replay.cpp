//===- Replay.cpp - From a selection to its proof -------------------------===//
//
// This is a recursion over the projection term, with a stack of its own since
// links nest as deep as n. A Frame is one call of that recursion, its Stage is
// the place to go on from, and Proofs holds what finished calls have returned.
//
//===----------------------------------------------------------------------===//

#include "Replay.h"
#include "cutless/Logic/Traversal.h"
#include <cassert>
#include <map>
#include <memory>
#include <optional>
#include <vector>

using namespace cutless;

namespace {

/// All that the proof of a link depends on: the selection in its body, and the
/// ids of the call and of the values of the clause's variables.
using LinkKey = std::pair<const Selection *, std::vector<uint32_t>>;

/// One use of a case of a proof.
struct Scope {
  /// The values of the case's parameters and eigenvariables.
  Substitution Bindings;
  EvaluationCache Cache;
  /// Set if the proof may be asked for again, and is to be kept.
  std::optional<LinkKey> Key;
};

/// What a frame does when it is next on top.
enum class Stage : uint8_t {
  Enter,
  FinishUnary,   ///< Makes the inference on the proof of the operand
  FinishSum,     ///< Weakens in what the operand that was not taken proves
  SecondOperand, ///< Goes on from the first operand of a product
  FinishProduct, ///< Makes the inference on the proofs of both operands
  FinishLink,    ///< Keeps the proof of the body, if it is shared
  NextLeaf,      ///< Goes on with a refutation in place
};

/// The work on one node of the projection term.
struct Frame {
  const ProjectionTerm *Term;
  const Selection *Choice;
  /// The scope that Term stands in. It belongs to a frame further down.
  Scope *Enclosing;
  /// The values of the clause's variables, as Choice numbers them. It belongs
  /// to a frame further down, too.
  const Substitution *Valuation;
  Stage Next = Stage::Enter;
  /// How many leaves of a refutation in place have been begun.
  unsigned NumLeaves = 0;
  /// Where set, these take the place of Enclosing and of Valuation for the part
  /// of Term that is being replayed.
  std::unique_ptr<Scope> InnerScope = nullptr;
  std::unique_ptr<Substitution> InnerValuation = nullptr;
};

class Replayer {
public:
  Replayer(Context &Ctx, DerivationBuilder &Builder,
           const ProjectionSchema &Schema,
           function_ref<Derived(Expr)> ProveBackground)
      : Ctx(Ctx), Builder(Builder), Schema(Schema),
        ProveBackground(ProveBackground) {}

  Replayed run(const ProjectionTerm &Root, const ClauseSetFrame &Outermost,
               const SelectedClause &Selected);

private:
  void countUses(const Selection *Root);

  // Each of these takes the frame on top, and may leave that reference invalid.
  void step(Frame &Top);
  void enter(Frame &Top);
  void enterSum(Frame &Top);
  void finishSum(Frame &Top);
  void enterSecondOperand(Frame &Top);
  void enterLink(Frame &Top);
  void finishLink(Frame &Top);
  void enterRefutation(Frame &Top);
  void enterNextLeaf(Frame &Top);
  void finishRefutation(Frame &Top);
  void finishInference(Frame &Top, size_t NumPremises);
  void descend(Frame &Top, Stage Next, const ProjectionTerm *Part,
               const Selection *Choice);

  /// Ends the frame on top, with the result \p Proof.
  void finishWith(Derived Proof) {
    Proofs.push_back(std::move(Proof));
    Frames.pop_back();
  }

  Context &Ctx;
  DerivationBuilder &Builder;
  const ProjectionSchema &Schema;
  function_ref<Derived(Expr)> ProveBackground;
  SmallVector<Frame, 16> Frames;
  /// Each frame that ends leaves one more proof here than it found.
  SmallVector<Derived, 4> Proofs;
  /// The cut ancestors of the axioms so far.
  Clause Literals;

  // A selection is a DAG, and may be exponential as a tree. These keep the
  // proofs of its shared parts.
  llvm::DenseMap<const Selection *, unsigned> Uses;
  std::map<LinkKey, Derived> SharedLinks;
  llvm::DenseMap<const InPlaceRefutation *, Derived> ClosedRefutations;
};

} // namespace

void Replayer::countUses(const Selection *Root) {
  SmallVector<const Selection *> Stack{Root};
  while (!Stack.empty()) {
    const Selection *Choice = Stack.pop_back_val();
    if (!Choice || ++Uses[Choice] > 1)
      continue;
    Stack.append(std::begin(Choice->Parts), std::end(Choice->Parts));
    if (Choice->Refuted)
      for (const InPlaceRefutation::Leaf &Leaf : Choice->Refuted->Leaves)
        Stack.push_back(Leaf.Choice);
  }
}

/// Undoes the renaming that the selection of \p At has made: each variable of
/// the inner part gets, in \p Inner, the value of the one that it became.
static void undoRenaming(const Frame &At, Substitution &Inner) {
  for (auto [Inside, Outside] : At.Choice->Renaming)
    Inner.bind(Inside, At.Valuation->lookup(Outside));
}

/// Has \p Part replayed, and \p Top then taken up at the stage \p Next.
void Replayer::descend(Frame &Top, Stage Next, const ProjectionTerm *Part,
                       const Selection *Choice) {
  Top.Next = Next;
  Frames.push_back(
      {Part, Choice, Top.InnerScope ? Top.InnerScope.get() : Top.Enclosing,
       Top.InnerValuation ? Top.InnerValuation.get() : Top.Valuation});
}

void Replayer::finishInference(Frame &Top, size_t NumPremises) {
  const Step &S = *Top.Term->Inference;
  assert(S.Premises.size() == NumPremises && Proofs.size() >= NumPremises &&
         "a premise has no proof");
  Scope &In = *Top.Enclosing;
  Derived Result = Builder.infer(
      S.Kind, evaluate(Ctx, S.Formula, In.Bindings, In.Cache),
      S.Term ? evaluate(Ctx, S.Term, In.Bindings, In.Cache) : Expr(),
      llvm::MutableArrayRef<Derived>(Proofs).take_back(NumPremises));
  Proofs.pop_back_n(NumPremises);
  finishWith(std::move(Result));
}

void Replayer::enterSum(Frame &Top) {
  unsigned Taken = Top.Choice->Number;
  assert(Taken < 2 && "not the selection of a sum");
  const ProjectionTerm *Operand = Top.Term->Operands[Taken];
  const Selection *Choice = Top.Choice->Parts[Taken];
  if (Builder.isLiteral()) {
    descend(Top, Stage::FinishSum, Operand, Choice);
    return;
  }
  // No weakenings follow, so the operand can have the frame.
  Top.Term = Operand;
  Top.Choice = Choice;
}

void Replayer::finishSum(Frame &Top) {
  StepId &Root = Proofs.back().Root;
  for (SignedFormula F : evaluate(Ctx, Top.Term->Weakenings[Top.Choice->Number],
                                  Top.Enclosing->Bindings))
    Root = Builder.add(weakeningOn(F.side()), F.formula(), {}, Root);
  Frames.pop_back();
}

void Replayer::enterSecondOperand(Frame &Top) {
  // The product has renamed this operand's variables apart from the first's.
  if (!Top.Choice->Renaming.empty()) {
    Top.InnerValuation = std::make_unique<Substitution>(*Top.Valuation);
    undoRenaming(Top, *Top.InnerValuation);
  }
  descend(Top, Stage::FinishProduct, Top.Term->Operands[1],
          Top.Choice->Parts[1]);
}

void Replayer::enterLink(Frame &Top) {
  Expr Call = evaluate(Ctx, Top.Term->Clauses, Top.Enclosing->Bindings);
  std::optional<unsigned> Case = selectCase(Call);
  assert(Case && "a link that gave a clause has a numeral for its index");
  const Equation &Rewriting = Call.symbol().Equations[*Case];

  auto Callee = std::make_unique<Scope>();
  auto Valuation = std::make_unique<Substitution>();
  Callee->Bindings = bindPatterns(Ctx, Rewriting.Patterns, Call.args());
  undoRenaming(Top, *Valuation);
  // The eigenvariables are numbered as the link's ClauseSetFrame did it.
  unsigned Level = Top.Choice->Number;
  for (Expr Local : Rewriting.Locals) {
    // A variable that is not in the clause may be anything, such as the first.
    Expr Value = Valuation->lookup(Ctx.clauseVariable(++Level, Local.sort()));
    Callee->Bindings.bind(Local,
                          Value ? Value : Ctx.clauseVariable(1, Local.sort()));
  }

  const Selection *Body = Top.Choice->Parts[0];
  if (Uses.lookup(Body) > 1) {
    LinkKey Key{Body, {Call.id()}};
    for (auto [Inside, Outside] : Top.Choice->Renaming)
      Key.second.push_back(Valuation->lookup(Inside).id());
    if (auto Known = SharedLinks.find(Key); Known != SharedLinks.end()) {
      finishWith(Known->second);
      return;
    }
    Callee->Key = std::move(Key);
  }
  Top.InnerScope = std::move(Callee);
  Top.InnerValuation = std::move(Valuation);
  descend(Top, Stage::FinishLink,
          Schema.proofOf(Call.symbol()).Projections[*Case], Body);
}

void Replayer::finishLink(Frame &Top) {
  if (std::optional<LinkKey> &Key = Top.InnerScope->Key)
    SharedLinks.emplace(std::move(*Key), Proofs.back());
  Frames.pop_back();
}

void Replayer::enterRefutation(Frame &Top) {
  auto Known = ClosedRefutations.find(Top.Choice->Refuted);
  if (Known != ClosedRefutations.end())
    finishWith(Known->second);
  else
    enterNextLeaf(Top);
}

/// Each leaf is an instance of a clause of the refuted term, so that same term
/// is replayed for it, along that clause's selection.
void Replayer::enterNextLeaf(Frame &Top) {
  ArrayRef<InPlaceRefutation::Leaf> Leaves = Top.Choice->Refuted->Leaves;
  if (Top.NumLeaves == Leaves.size()) {
    finishRefutation(Top);
    return;
  }
  const InPlaceRefutation::Leaf &Leaf = Leaves[Top.NumLeaves++];
  Top.InnerValuation = std::make_unique<Substitution>(*Top.Valuation);
  for (auto [Variable, Value] : Leaf.Values)
    Top.InnerValuation->bind(Variable, Value);
  descend(Top, Stage::NextLeaf, Top.Term, Leaf.Choice);
}

/// Makes a cut for each resolution step.
void Replayer::finishRefutation(Frame &Top) {
  const InPlaceRefutation &Refuted = *Top.Choice->Refuted;
  assert(Proofs.size() >= Refuted.Leaves.size() && "a leaf has no proof");
  assert(ProveBackground && "only a search refutes in place");
  llvm::DenseMap<Expr, Derived> Built;
  for (const InPlaceRefutation::Leaf &Leaf : llvm::reverse(Refuted.Leaves))
    Built[Leaf.Node] = Proofs.pop_back_val();
  auto ProofOf = [&](Expr Node) {
    auto Own = Built.find(Node);
    return Own != Built.end() ? Own->second : ProveBackground(Node);
  };
  for (Expr Step : Refuted.Steps) {
    Derived Positive = ProofOf(Step.arg(0));
    Derived Negative = ProofOf(Step.arg(1));
    Built[Step] =
        Builder.cut(Step.arg(2), std::move(Positive), std::move(Negative));
  }
  finishWith(ProofOf(Refuted.Root));
  if (Refuted.IsClosed)
    ClosedRefutations[&Refuted] = Proofs.back();
}

void Replayer::enter(Frame &Top) {
  const ProjectionTerm &Term = *Top.Term;
  // The characteristic term has no node for a unary inference, so there the
  // selection is that of the operand.
  if (Top.Choice && Top.Choice->Refuted && Term.Kind != ProjectionTerm::Unary) {
    enterRefutation(Top);
    return;
  }
  assert((Top.Choice || Term.Kind == ProjectionTerm::Initial ||
          Term.Kind == ProjectionTerm::Unary) &&
         "the selection ends before the term does");
  switch (Term.Kind) {
  case ProjectionTerm::Initial:
    assert(Term.Clauses.is(ExprKind::Singleton) && "no clause to select");
    Literals.append(evaluate(Ctx, literalsOf(Term.Clauses.arg(0)),
                             Top.Enclosing->Bindings));
    finishInference(Top, 0);
    break;
  case ProjectionTerm::Link:
    enterLink(Top);
    break;
  case ProjectionTerm::Unary:
    descend(Top, Stage::FinishUnary, Term.Operands[0], Top.Choice);
    break;
  case ProjectionTerm::Sum:
    enterSum(Top);
    break;
  case ProjectionTerm::Product:
    descend(Top, Stage::SecondOperand, Term.Operands[0], Top.Choice->Parts[0]);
    break;
  }
}

void Replayer::step(Frame &Top) {
  switch (Top.Next) {
  case Stage::Enter:
    enter(Top);
    break;
  case Stage::FinishUnary:
    finishInference(Top, 1);
    break;
  case Stage::FinishSum:
    finishSum(Top);
    break;
  case Stage::SecondOperand:
    enterSecondOperand(Top);
    break;
  case Stage::FinishProduct:
    finishInference(Top, 2);
    break;
  case Stage::FinishLink:
    finishLink(Top);
    break;
  case Stage::NextLeaf:
    enterNextLeaf(Top);
    break;
  }
}

Replayed Replayer::run(const ProjectionTerm &Root,
                       const ClauseSetFrame &Outermost,
                       const SelectedClause &Selected) {
  // A literal projection is a tree, and lists each literal as often as it
  // occurs, so it shares nothing.
  if (Root.HasLink && !Builder.isLiteral())
    countUses(Selected.Choice);
  Scope RootScope{Outermost.Bindings, EvaluationCache(), std::nullopt};
  Substitution Identity;
  for (Expr Variable :
       freeVariables(formulasOf(Selected.Literals), Outermost.Top + 1))
    Identity.bind(Variable, Variable);

  Frames.push_back({&Root, Selected.Choice, &RootScope, &Identity});
  while (!Frames.empty())
    step(Frames.back());
  assert(Proofs.size() == 1 && "a proof was built and not used");

  Replayed Result{std::move(Proofs.back()), std::move(Literals)};
  if (Builder.isLiteral())
    return Result;
  // Some literals were cut in place, or went with a premise that was dropped.
  makeSet(Result.Literals);
  llvm::erase_if(Result.Literals, [&](SignedFormula F) {
    return !Result.Proof.Conclusion.contains(F);
  });
  return Result;
}

Replayed cutless::replay(Context &Ctx, DerivationBuilder &Builder,
                         const ProjectionSchema &Schema,
                         const ProjectionTerm &Term,
                         const ClauseSetFrame &Frame,
                         const SelectedClause &Selected,
                         function_ref<Derived(Expr)> ProveBackground) {
  return Replayer(Ctx, Builder, Schema, ProveBackground)
      .run(Term, Frame, Selected);
}

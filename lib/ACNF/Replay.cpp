//===- Replay.cpp - From a selection to its proof -------------------------===//

#include "Replay.h"
#include "cutless/Logic/Traversal.h"
#include <map>

using namespace cutless;

namespace {

class Replayer {
public:
  Replayer(Context &Ctx, DerivationBuilder &Builder,
           const ProjectionSchema &Schema, function_ref<Derived(Expr)> Lemma)
      : Ctx(Ctx), Builder(Builder), Schema(Schema), Lemma(Lemma) {}

  Replayed run(const ProjectionTerm &Root, const ClauseSetFrame &Frame,
               const SelectedClause &Selected);

private:
  struct Scope {
    /// The values of the parameters and eigenvariables of the case at hand.
    Substitution Bindings;
    EvaluationCache Cache;
  };

  struct Task {
    const ProjectionTerm *Term;
    const Selection *Choice;
    unsigned Stage;
  };

  /// The body of a link, and the ids of all that its proof depends on.
  using LinkKey = std::pair<const Selection *, std::vector<uint32_t>>;

  void findSharedLinks(const Selection *Root);
  Substitution renamedValuation(const Selection &Choice, Substitution Start);
  void infer(const Step &S, size_t NumPremises);
  void enterLink(const Task &Current);
  void leaveLink(const Task &Current);
  void stepRefuted(const Task &Current);
  void stepSum(const Task &Current);
  void stepProduct(const Task &Current);

  Context &Ctx;
  DerivationBuilder &Builder;
  const ProjectionSchema &Schema;
  function_ref<Derived(Expr)> Lemma;
  SmallVector<Task> Tasks;
  std::deque<Scope> Scopes;
  /// The values of the clause variables, as the selection numbers them here.
  std::deque<Substitution> Valuations;
  std::vector<Derived> Proofs;
  Clause Literals;
  llvm::DenseMap<const Selection *, unsigned> Uses;
  std::vector<LinkKey> OpenKeys;
  std::map<LinkKey, Derived> SharedLinks;
  llvm::DenseMap<const InPlaceRefutation *, Derived> Closed;
};

} // namespace

void Replayer::findSharedLinks(const Selection *Root) {
  SmallVector<const Selection *> Stack{Root};
  while (!Stack.empty())
    if (const Selection *Choice = Stack.pop_back_val();
        Choice && Uses[Choice]++ == 0) {
      Stack.append(std::begin(Choice->Parts), std::end(Choice->Parts));
      if (Choice->Refuted)
        for (const InPlaceRefutation::Leaf &Leaf : Choice->Refuted->Leaves)
          Stack.push_back(Leaf.Choice);
    }
}

/// Adds to \p Start the values that the variables had before \p Choice renamed
/// them.
Substitution Replayer::renamedValuation(const Selection &Choice,
                                        Substitution Start) {
  for (auto [Inner, Outer] : Choice.Renaming)
    Start.bind(Inner, Valuations.back().lookup(Outer));
  return Start;
}

void Replayer::infer(const Step &S, size_t NumPremises) {
  auto &[Bindings, Cache] = Scopes.back();
  Derived Result = Builder.infer(
      S.Kind, evaluate(Ctx, S.Formula, Bindings, Cache),
      S.Term ? evaluate(Ctx, S.Term, Bindings, Cache) : Expr(),
      llvm::MutableArrayRef<Derived>(Proofs).take_back(NumPremises));
  Proofs.resize(Proofs.size() - NumPremises);
  Proofs.push_back(std::move(Result));
}

void Replayer::enterLink(const Task &Current) {
  Expr Call = evaluate(Ctx, Current.Term->Clauses, Scopes.back().Bindings);
  unsigned Case = *selectCase(Call);
  const Equation &Rewriting = Call.symbol().Equations[Case];
  Scope Inner{bindPatterns(Ctx, Rewriting.Patterns, Call.args()),
              EvaluationCache()};
  Substitution Valuation = renamedValuation(*Current.Choice, {});
  unsigned Level = Current.Choice->Number;
  for (Expr Local : Rewriting.Locals) {
    // A variable that is not in the clause may be anything, such as the first.
    Expr Value = Valuation.lookup(Ctx.clauseVariable(++Level, Local.sort()));
    Inner.Bindings.bind(Local,
                        Value ? Value : Ctx.clauseVariable(1, Local.sort()));
  }

  const Selection *Body = Current.Choice->Parts[0];
  if (Uses.lookup(Body) > 1) {
    LinkKey Key{Body, {Call.id()}};
    for (auto [Variable, Outer] : Current.Choice->Renaming)
      Key.second.push_back(Valuation.lookup(Variable).id());
    if (auto Known = SharedLinks.find(Key); Known != SharedLinks.end()) {
      Proofs.push_back(Known->second);
      return;
    }
    OpenKeys.push_back(std::move(Key));
  }
  Scopes.push_back(std::move(Inner));
  Valuations.push_back(std::move(Valuation));
  Tasks.push_back({Current.Term, Current.Choice, 1});
  Tasks.push_back({Schema.proofOf(Call.symbol()).Projections[Case], Body, 0});
}

void Replayer::leaveLink(const Task &Current) {
  Scopes.pop_back();
  Valuations.pop_back();
  if (Uses.lookup(Current.Choice->Parts[0]) > 1) {
    SharedLinks.emplace(std::move(OpenKeys.back()), Proofs.back());
    OpenKeys.pop_back();
  }
}

/// Replays the leaves that are the operand's own, one in each stage, and then
/// makes the cuts.
void Replayer::stepRefuted(const Task &Current) {
  const InPlaceRefutation &Own = *Current.Choice->Refuted;
  if (auto Known = Closed.find(&Own); Known != Closed.end())
    return Proofs.push_back(Known->second);
  if (Current.Stage)
    Valuations.pop_back();
  if (Current.Stage < Own.Leaves.size()) {
    const InPlaceRefutation::Leaf &Next = Own.Leaves[Current.Stage];
    Substitution &Inner = Valuations.emplace_back(Valuations.back());
    for (auto [Variable, Value] : Next.Values)
      Inner.bind(Variable, Value);
    Tasks.append({{Current.Term, Current.Choice, Current.Stage + 1},
                  {Current.Term, Next.Choice, 0}});
    return;
  }
  llvm::DenseMap<Expr, Derived> Built;
  for (const InPlaceRefutation::Leaf &Leaf : llvm::reverse(Own.Leaves)) {
    Built[Leaf.Node] = std::move(Proofs.back());
    Proofs.pop_back();
  }
  auto ProofOf = [&](Expr Node) {
    return Built.count(Node) ? Built[Node] : Lemma(Node);
  };
  for (Expr Step : Own.Steps) {
    Derived Positive = ProofOf(Step.arg(0));
    Derived Joined =
        Builder.cut(Step.arg(2), std::move(Positive), ProofOf(Step.arg(1)));
    Built[Step] = std::move(Joined);
  }
  Proofs.push_back(ProofOf(Own.Root));
  if (Own.IsClosed)
    Closed[&Own] = Proofs.back();
}

void Replayer::stepSum(const Task &Current) {
  const auto &[Term, Choice, Stage] = Current;
  if (Stage) {
    for (SignedFormula F : evaluate(Ctx, Term->Weakenings[Choice->Number],
                                    Scopes.back().Bindings))
      Proofs.back().Root = Builder.add(weakeningOn(F.side()), F.formula(), {},
                                       Proofs.back().Root);
    return;
  }
  if (Builder.isLiteral())
    Tasks.push_back({Term, Choice, 1});
  Tasks.push_back(
      {Term->Operands[Choice->Number], Choice->Parts[Choice->Number], 0});
}

void Replayer::stepProduct(const Task &Current) {
  const auto &[Term, Choice, Stage] = Current;
  bool Renames = !Choice->Renaming.empty();
  if (Stage == 2) {
    if (Renames)
      Valuations.pop_back();
    infer(*Term->Inference, 2);
    return;
  }
  if (Stage == 1 && Renames)
    Valuations.push_back(renamedValuation(*Choice, Valuations.back()));
  Tasks.push_back({Term, Choice, Stage + 1});
  Tasks.push_back({Term->Operands[Stage], Choice->Parts[Stage], 0});
}

Replayed Replayer::run(const ProjectionTerm &Root, const ClauseSetFrame &Frame,
                       const SelectedClause &Selected) {
  if (Root.HasLink && !Builder.isLiteral())
    findSharedLinks(Selected.Choice);
  Scopes.push_back({Frame.Bindings, EvaluationCache()});
  Substitution &Outermost = Valuations.emplace_back();
  for (Expr Variable :
       freeVariables(formulasOf(Selected.Literals), Frame.Top + 1))
    Outermost.bind(Variable, Variable);

  Tasks.push_back({&Root, Selected.Choice, 0});
  while (!Tasks.empty()) {
    Task Current = Tasks.pop_back_val();
    const auto &[Term, Choice, Stage] = Current;
    if (Choice && Choice->Refuted && Term->Kind != ProjectionTerm::Unary) {
      stepRefuted(Current);
      continue;
    }
    switch (Term->Kind) {
    case ProjectionTerm::Initial:
      for (SignedFormula Literal : evaluate(
               Ctx, literalsOf(Term->Clauses.arg(0)), Scopes.back().Bindings))
        Literals.push_back(Literal);
      infer(*Term->Inference, 0);
      break;
    case ProjectionTerm::Link:
      Stage ? leaveLink(Current) : enterLink(Current);
      break;
    case ProjectionTerm::Unary:
      if (Stage)
        infer(*Term->Inference, 1);
      else
        Tasks.append({{Term, Choice, 1}, {Term->Operands[0], Choice, 0}});
      break;
    case ProjectionTerm::Sum:
      stepSum(Current);
      break;
    case ProjectionTerm::Product:
      stepProduct(Current);
      break;
    }
  }

  Replayed Result{std::move(Proofs.back()), std::move(Literals)};
  if (Builder.isLiteral())
    return Result;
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
                         function_ref<Derived(Expr)> Lemma) {
  return Replayer(Ctx, Builder, Schema, Lemma).run(Term, Frame, Selected);
}

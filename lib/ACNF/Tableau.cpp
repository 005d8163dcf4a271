//===- Tableau.cpp - An ACNF from a run of the proof ----------------------===//

#include "cutless/ACNF/Tableau.h"
#include "Branch.h"
#include "cutless/ACNF/Conclude.h"
#include "cutless/Refute/Dialogue.h"
#include <cassert>

using namespace cutless;

class Tableau::Search {
public:
  Search(Context &Ctx, const Theorem &Claim)
      : Ctx(Ctx), Claim(Claim), Builder(Ctx, Result),
        Sides(Ctx, Claim.M, Ctx.apply(*Claim.Main.Head, Claim.Arguments)) {
    for (SignedFormula F : Claim.skolemized(Ctx))
      Open.add(F);
  }

  bool run(uint64_t Effort, uint64_t Patience);
  /// An open branch counts more than closed ones, since it shows no progress.
  bool isTooLarge() const {
    return Spent + 8 * Sides.footprint() > Ctx.budget().limit() / 2;
  }
  Derivation take();

private:
  /// An inference whose premises are being proved.
  struct Frame {
    Rule Kind;
    Expr Formula;
    Expr Term;
    /// The size of the branch at its conclusion.
    size_t BranchSize;

    // The rest is for a binary inference.

    /// The auxiliary formulas, in the order in which their premises are proved.
    SmallVector<SignedFormula, 2> Parts = {};
    /// Where the run stood when the inference was begun.
    Dialogue::Mark Place = {};
    bool IsInSecond = false;
  };

  bool isDone() const { return Closed && Frames.empty(); }
  Frame frameForStep();
  SmallVector<SignedFormula, 2> partsOf(const Frame &Inference);

  void climb();
  void enterAxiom();
  void enterUnary();
  void enterBinary();

  void descend();
  void enterSecondPremise(Frame &Top);
  void finishBinary(const Frame &Top);

  Context &Ctx;
  const Theorem &Claim;
  Derivation Result;
  DerivationBuilder Builder;
  Dialogue Sides;
  Branch Open;
  std::deque<Frame> Frames;
  /// The proof of the first premise, for each frame that is in its second.
  std::deque<Derived> FirstPremises;
  /// On the way down, the proof of the premise that the top frame waits for.
  std::optional<Derived> Closed;
  uint64_t Work = 0;
  /// What run() has spent of the node limit.
  uint64_t Spent = 0;
};

Tableau::Search::Frame Tableau::Search::frameForStep() {
  const Step &S = Sides.step();
  assert(!hasEigenvariable(S.Kind) && "the end-sequent must be skolemized");
  return {S.Kind, Sides.valueOf(S.Formula),
          S.Term ? Sides.valueOf(S.Term) : Expr(), Open.size()};
}

SmallVector<SignedFormula, 2> Tableau::Search::partsOf(const Frame &Inference) {
  SmallVector<SignedFormula, 2> Parts;
  for (Auxiliary Aux : infoOf(Inference.Kind).Auxiliaries)
    Parts.push_back(normalize(
        Ctx, auxiliaryFormula(Ctx, Aux, Inference.Formula, Inference.Term)));
  return Parts;
}

void Tableau::Search::enterAxiom() {
  const Step &S = Sides.step();
  std::optional<std::pair<unsigned, SignedFormula>> Missing;
  for (unsigned Occurrence = 0; Occurrence < S.Conclusion.size();
       ++Occurrence) {
    if (!Sides.isCutAncestor(Occurrence))
      continue;
    SignedFormula Written = S.Conclusion[Occurrence];
    SignedFormula Literal(Written.side(), Sides.valueOf(Written.formula()));
    if (Open.contains(Literal))
      continue;
    // The other side needs no cut for these. `true` and `false` are no atoms,
    // and only one side has an axiom for each.
    if (Open.contains(Literal.flipped()) || !isAtom(Literal.formula())) {
      Sides.handOver(Occurrence);
      return;
    }
    if (!Missing)
      Missing.emplace(Occurrence, Literal);
  }
  if (!Missing) {
    Closed = Builder.infer(S.Kind, Sides.valueOf(S.Formula), {}, {});
    return;
  }
  auto [Occurrence, Literal] = *Missing;
  Frames.push_back({Rule::Cut,
                    Literal.formula(),
                    Expr(),
                    Open.size(),
                    {Literal.flipped(), Literal},
                    Sides.mark()});
  Open.add(Literal.flipped());
  Closed = Open.recall(Literal.flipped());
  if (!Closed)
    Sides.handOver(Occurrence);
}

void Tableau::Search::enterUnary() {
  for (SignedFormula Part : partsOf(Frames.emplace_back(frameForStep())))
    Open.add(Part);
  Sides.enterPremise(0);
}

void Tableau::Search::enterBinary() {
  Frame New = frameForStep();
  New.Parts = partsOf(New);
  // A premise that adds nothing to the branch makes the inference needless.
  for (unsigned Index = 0; Index < 2; ++Index)
    if (Open.contains(New.Parts[Index])) {
      Sides.enterPremise(Index);
      return;
    }
  New.Place = Sides.mark();
  Frames.push_back(std::move(New));
  Open.add(Frames.back().Parts[0]);
  Sides.enterPremise(0);
}

/// Makes one step away from the root.
void Tableau::Search::climb() {
  if (Sides.advance())
    return;
  size_t NumPremises = Sides.step().Premises.size();
  if (NumPremises == 0)
    enterAxiom();
  else if (NumPremises == 1)
    enterUnary();
  else
    enterBinary();
}

void Tableau::Search::enterSecondPremise(Frame &Top) {
  Top.IsInSecond = true;
  FirstPremises.push_back(std::move(*Closed));
  Sides.backtrackTo(Top.Place);
  Open.add(Top.Parts[1]);
  if (Top.Kind == Rule::Cut) {
    // The run is back at its axiom.
    Closed = Open.recall(Top.Parts[1]);
    return;
  }
  Closed.reset();
  Sides.enterPremise(1);
}

void Tableau::Search::finishBinary(const Frame &Top) {
  Derived Premises[] = {std::move(FirstPremises.back()), std::move(*Closed)};
  FirstPremises.pop_back();
  // A cut has its atom on the right of its first premise.
  if (Top.Kind == Rule::Cut && Top.Parts[0].isLeft())
    std::swap(Premises[0], Premises[1]);
  Closed = Builder.infer(Top.Kind, Top.Formula, {}, Premises);
}

/// Gives the proof that has just been finished to the frame on top.
void Tableau::Search::descend() {
  Frame &Top = Frames.back();
  Open.truncate(Top.BranchSize);
  if (Top.Parts.empty()) {
    Closed = Builder.infer(Top.Kind, Top.Formula, Top.Term, *Closed);
    Frames.pop_back();
    return;
  }
  SignedFormula Part = Top.Parts[Top.IsInSecond ? 1 : 0];
  bool IsNeeded = Closed->Conclusion.contains(Part);
  // Only the halves of a cut are kept. What one lemma makes of a case of the
  // end-sequent would, if reused for another, tie that to the first one's
  // atoms.
  if (IsNeeded && Top.Kind == Rule::Cut)
    Open.remember(Part, *Closed);
  if (IsNeeded && !Top.IsInSecond) {
    enterSecondPremise(Top);
    return;
  }
  if (Top.IsInSecond)
    finishBinary(Top);
  Frames.pop_back();
}

bool Tableau::Search::run(uint64_t Effort, uint64_t Patience) {
  Budget &Nodes = Ctx.budget();
  uint64_t Before = Nodes.spent();
  constexpr uint64_t WorkPerStep = 32;
  auto HasTurn = [&] {
    return Work < Effort &&
           Work < Patience + WorkPerStep * Result.steps().size();
  };
  for (; !isDone() && HasTurn() && !isTooLarge(); ++Work) {
    Spent += Nodes.spent() - std::exchange(Before, Nodes.spent());
    // A run may go a long way without spending.
    if (Work % 4096 == 0)
      Nodes.checkClock();
    if (Closed)
      descend();
    else
      climb();
  }
  return isDone();
}

Derivation Tableau::Search::take() {
  assert(isDone() && FirstPremises.empty() && "a branch is still open");
  conclude(Ctx, Result, std::move(*Closed), Claim);
  return std::move(Result);
}

Tableau::Tableau(Context &Ctx, const Theorem &Claim)
    : State(std::make_unique<Search>(Ctx, Claim)) {}
Tableau::~Tableau() = default;

bool Tableau::run(uint64_t Effort, uint64_t Patience) {
  if (State && State->run(Effort, Patience))
    return true;
  if (State && State->isTooLarge())
    State.reset();
  return false;
}

Derivation Tableau::take() { return State->take(); }

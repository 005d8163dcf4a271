//===- Steps.h - Derivations as proof terms ---------------------*- C++ -*-===//
//
// A sequent is read as a function from its left side, and from the negations of
// its right side, to False. Each step is one lemma with an explicit proof term.
// Only allR and the last line need the excluded middle.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_ASSISTANTS_STEPS_H
#define CUTLESS_LIB_EMIT_ASSISTANTS_STEPS_H

#include "Casts.h"
#include "cutless/ACNF/Derivation.h"

namespace cutless::assistant {

/// A link to a lemma that is still being proved, and so is a hypothesis.
struct Assumption {
  Expr Link;
  /// The variables of the link that are no parameters, such as eigenvariables.
  SmallVector<Expr, 1> Variables;
  /// States the link, for all values of those.
  Expr Formula;
};

class StepWriter {
public:
  StepWriter(Script &Out, Casts &Cast)
      : Out(Out), Ctx(Out.Ctx), Cast(Cast),
        StepPrefix(Out.numberingPrefix("s")), Prefix(Out.numberingPrefix("h")) {
  }

  /// The binders and the body of a declaration.
  struct Closing {
    std::string Binders, Term;
  };

  /// Writes the steps of \p Proof, and opens the declaration that they lead to.
  /// It binds \p Variables and then \p Links, and its term proves what \p Call
  /// states, as Script::sequent puts that. Write it through the casts.
  Closing write(const Derivation &Proof, Expr Call, ArrayRef<Expr> Variables,
                ArrayRef<Assumption> Links);

private:
  /// A step that has been written. It takes its variables, and then evidence
  /// for each of its formulas.
  struct Line {
    size_t Number;
    /// Sorted, and without repeats.
    Sequent Formulas;
    SmallVector<Expr, 2> Variables;
  };
  /// Proof terms for formulas on the left, and for the negations of those on
  /// the right.
  using Evidence = SmallVector<std::pair<SignedFormula, std::string>, 8>;

  const Assumption *assumptionFor(const Derivation::Inference &S) const;
  std::string assume(SignedFormula F, Evidence &Known) const;
  std::string use(const Line &Premise, const Evidence &Known);
  std::string termOf(const Derivation::Inference &S, ArrayRef<Line> Premises,
                     const Evidence &Known);
  std::string termOfCall(const Derivation::Inference &S, const Evidence &Known);
  Sequent conclusionOf(const Derivation::Inference &S, ArrayRef<Line> Premises);
  Line writeStep(const Derivation::Inference &S, ArrayRef<Line> Premises);
  std::string close(const Line &Root, ArrayRef<SignedFormula> EndSequent,
                    Evidence Known);

  Script &Out;
  Context &Ctx;
  Casts &Cast;
  std::string StepPrefix, Prefix;
  size_t NumSteps = 0;
  /// Those of the derivation at hand.
  ArrayRef<Assumption> Assumed;
  /// Its formulas with the names that the source gave their bound variables.
  llvm::DenseMap<SignedFormula, Expr> Named;
};

} // namespace cutless::assistant

#endif // CUTLESS_LIB_EMIT_ASSISTANTS_STEPS_H

//===- HerbrandOutline.h - A Herbrand sequent, line by line -----*- C++ -*-===//
//
// A Herbrand sequent gives the witnesses of each quantified formula. The
// outline arranges them as a reader looks for them: under the formula of the
// statement that they belong to, and nested as its quantifiers are. The text
// output and the viewer both show these lines. A part that occurs again is
// shown once, so the outline does not unfold what the formulas share.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_HERBRAND_HERBRANDOUTLINE_H
#define CUTLESS_LIB_EMIT_HERBRAND_HERBRANDOUTLINE_H

#include "Views/Folding.h"
#include "cutless/ACNF/Herbrand.h"
#include "cutless/ACNF/InductiveProof.h"

namespace cutless {

/// The theory axioms whose instances are listed.
enum class TheoryShown : uint8_t { All, WithoutEquality, None };

inline bool isShown(const Symbol &Axiom, TheoryShown Which) {
  return Which == TheoryShown::All ||
         (Which == TheoryShown::WithoutEquality && !Axiom.isEqualityLaw());
}

/// Whether an instance of a law of equality is needed, so that what is listed
/// without them is a tautology only modulo equality.
bool usesEquality(const HerbrandSequent &Herbrand);
bool usesEquality(const InductiveProof &Whole);

struct HerbrandLine {
  enum KindType : uint8_t {
    /// A formula of the end-sequent, as it was written, or a theory axiom.
    Heading,
    /// A quantified part of the line above it.
    Part,
    /// One that has been shown before.
    RepeatedPart,
    Instance,
    /// One case of a function that the source does not have.
    Equation,
  } Kind;
  unsigned Depth;
  /// For a heading: where it stands, and its name.
  std::string Label;
  /// The values that an instance gives to variables.
  SmallVector<std::pair<std::string, Expr>, 2> Bindings;
  /// A formula, or the clause of a theory axiom.
  Expr Body;
  /// In a schematic sequent, the numbers that it is repeated for: "j < n".
  std::string Ranges;
};

/// The instances follow their formula; quantifiers in a row are taken together.
/// All is folded.
std::vector<HerbrandLine> outline(Context &Ctx, const Theorem &Claim,
                                  const HerbrandSequent &Herbrand,
                                  Folder &Names, TheoryShown Theory);

/// The same for all n. A lemma that is no range gets a heading for each case,
/// and a link to it is a part.
std::vector<HerbrandLine> outline(Context &Ctx, const InductiveProof &Whole,
                                  TheoryShown Theory);

/// Appends the equations of the functions in \p Lines that the search for
/// summaries has defined, since the source cannot tell the reader of them.
void addNewFunctions(Context &Ctx, const Module &M,
                     std::vector<HerbrandLine> &Lines);

/// The heading of the formula \p Position of the end-sequent.
HerbrandLine headingOf(Context &Ctx, const Theorem &Claim, size_t Position);

/// The names that the quantifiers at the front of \p Shown are printed with.
SmallVector<std::string, 2> leadingVariables(Expr Shown);

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_HERBRAND_HERBRANDOUTLINE_H

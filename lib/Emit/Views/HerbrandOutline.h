//===- HerbrandOutline.h - A Herbrand sequent, line by line -----*- C++ -*-===//
//
// A Herbrand sequent gives the witnesses of each quantified formula. The
// outline arranges them as a reader looks for them: under the formula of the
// statement that they belong to, and nested as its quantifiers are. The text
// output and the viewer both show these lines. A part that occurs again is
// shown once, so the outline does not unfold what the formulas share.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_VIEWS_HERBRANDOUTLINE_H
#define CUTLESS_LIB_EMIT_VIEWS_HERBRANDOUTLINE_H

#include "Folding.h"
#include "cutless/ACNF/Herbrand.h"

namespace cutless {

struct HerbrandLine {
  enum KindType : uint8_t {
    /// A formula of the end-sequent, as it was written, or a theory axiom.
    Heading,
    /// A quantified part of the line above it.
    Part,
    /// One that has been shown before.
    RepeatedPart,
    Instance,
  } Kind;
  unsigned Depth;
  /// For a heading: where it stands, and its name.
  std::string Label;
  /// The values that an instance gives to variables.
  SmallVector<std::pair<std::string, Expr>, 2> Bindings;
  /// A formula, or the clause of a theory axiom.
  Expr Body;
};

/// The instances follow their formula; quantifiers in a row are taken together.
/// All is folded.
std::vector<HerbrandLine> outline(Context &Ctx, const Theorem &Claim,
                                  const HerbrandSequent &Herbrand,
                                  Folder &Names);

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_VIEWS_HERBRANDOUTLINE_H

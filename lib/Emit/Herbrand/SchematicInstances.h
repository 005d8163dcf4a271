//===- SchematicInstances.h - The instances of a uniform ACNF ---*- C++ -*-===//
//
// Erase from a uniform ACNF all but its links, its quantifier rules and its
// theory axioms. What is left is a recursion that lists the instances of the
// Herbrand sequent at each n. Where a recursion only counts, its instances are
// a range.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_HERBRAND_SCHEMATICINSTANCES_H
#define CUTLESS_LIB_EMIT_HERBRAND_SCHEMATICINSTANCES_H

#include "HerbrandOutline.h"
#include "llvm/ADT/MapVector.h"

namespace cutless {

/// One thing that a case contributes.
struct SchematicInstance {
  /// A quantified formula in named form, or a call of a theory axiom or of a
  /// lemma.
  Expr Source;
  /// For a formula, the terms for its first quantifiers.
  SmallVector<Expr, 2> Terms;
  /// For a formula, the one of the end-sequent that it is part of. For a lemma,
  /// that for each of its own; Nowhere for one without quantifiers.
  SmallVector<unsigned, 4> Origins;

  struct Range {
    Expr Variable, Bound;
    bool IsInclusive = false;
    bool operator==(const Range &) const = default;
  };
  /// Outermost first.
  SmallVector<Range, 1> Ranges;

  /// For a formula, the side that it is on.
  Side Where = Side::Left;

  static constexpr unsigned Nowhere = ~0U;
  bool operator==(const SchematicInstance &) const = default;
};

using InstanceList = std::vector<SchematicInstance>;

struct SchematicHerbrand {
  SchematicHerbrand(Context &Ctx, const InductiveProof &Proved,
                    TheoryShown Theory);

  InstanceList Instances;
  /// For each lemma that is left among those or among these, its cases.
  llvm::MapVector<const Proof *, std::vector<InstanceList>> Recursions;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_HERBRAND_SCHEMATICINSTANCES_H

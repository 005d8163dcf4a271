//===- Readable.h - The outputs that are for reading ------------*- C++ -*-===//
//
// The outputs for people: Herbrand sequents, proof trees and the viewer. They
// take the finished stages for one n, which are in normal form, and show them
// folded through the user's definitions and with abbreviations for what is
// still large. Nothing reads them back. docs/reading.md describes them.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_EMIT_READABLE_H
#define CUTLESS_EMIT_READABLE_H

#include "cutless/ACNF/Herbrand.h"
#include "cutless/ACNF/InductiveProof.h"
#include "cutless/Ceres/ProjectionSchema.h"
#include "cutless/IR/Theorem.h"

namespace cutless {

/// The instances at one n, for a table: each formula with its own.
struct HerbrandColumn {
  std::string Title;
  std::vector<std::pair<std::string, std::vector<std::string>>> Groups;
  /// Whether instances of the laws of equality have been left out.
  bool UsesEquality = false;
};

/// Writes \p Herbrand, which comes from \p ACNF. The result has no title.
HerbrandColumn writeHerbrand(raw_ostream &OS, Context &Ctx,
                             const Theorem &Claim, const Derivation &ACNF,
                             const HerbrandSequent &Herbrand);

/// The schematic Herbrand sequent: the instances for all n, as ranges or as a
/// recursion.
void writeHerbrand(raw_ostream &OS, Context &Ctx, const InductiveProof &Whole);

/// Only the terms for the quantifiers of the end-sequent, within 100 columns.
void writeWitnesses(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                    const Derivation &ACNF, const HerbrandSequent &Herbrand);
void writeWitnesses(raw_ostream &OS, Context &Ctx, const InductiveProof &Whole);

/// All instances for a program to read, as one line of JSON.
void writeHerbrandJSON(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                       const HerbrandSequent &Herbrand);
void writeHerbrandJSON(raw_ostream &OS, Context &Ctx,
                       const InductiveProof &Whole);

/// \p Columns must be of one schema.
void writeSideBySide(raw_ostream &OS, ArrayRef<HerbrandColumn> Columns);

struct PageOptions {
  /// What the title calls the source.
  std::string SourceName;
  /// Whether LaTeX is a whole document.
  bool IsStandalone = false;
};

/// The proofs of \p M, or an ACNF, as trees for bussproofs.
void writeLaTeX(raw_ostream &OS, const Module &M, const PageOptions &Options);
void writeLaTeX(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                const Derivation &ACNF, const PageOptions &Options);

/// What the viewer shows.
struct Stages {
  const Theorem &Claim;
  const ProjectionSchema &Schema;
  /// The reduced clause set or, if it has not been multiplied out, the part
  /// that has been listed.
  std::vector<Clause> Clauses;
  bool IsWholeClauseSet;
  /// The refutation, and then those in place.
  std::vector<Expr> Refutations;
  const Derivation &ACNF;
  const HerbrandSequent &Herbrand;
};

/// One file that loads nothing.
void writeHTML(raw_ostream &OS, Context &Ctx, const Stages &Shown,
               const PageOptions &Options);
void writeHTML(raw_ostream &OS, Context &Ctx, const InductiveProof &Whole,
               const PageOptions &Options);

} // namespace cutless

#endif // CUTLESS_EMIT_READABLE_H

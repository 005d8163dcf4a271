//===- Writers.h - The output formats ---------------------------*- C++ -*-===//
//
// The outputs that another program checks. Each function takes a theorem at
// given parameter values and, where it needs one, its ACNF or its clause set,
// and writes one whole file. None of them is trusted: a mistake here gives a
// file that its checker rejects, or a statement that differs from the source.
//
// \p Ctx is the context that the arguments live in. The text is charged to its
// budget, so a writer may throw a Failure with part of the file written.
// docs/extending.md shows how to add a format.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_EMIT_WRITERS_H
#define CUTLESS_EMIT_WRITERS_H

#include "cutless/ACNF/InductiveProof.h"

namespace cutless {

/// The native certificate; docs/certificate.md specifies it.
void writeCertificate(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                      const Derivation &ACNF);

/// The same for all n. It is of version 2, unless it needs nothing of that.
void writeCertificate(raw_ostream &OS, Context &Ctx,
                      const InductiveProof &Whole);

/// The theory axioms and the end-sequent, as a TPTP FOF problem.
/// Here and below, \p Abbreviates gives names to large terms and formulas.
void writeProblem(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                  bool Abbreviates);

/// \p ACNF as a TSTP refutation of what writeProblem writes.
void writeTSTP(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
               const Derivation &ACNF, bool Abbreviates);

/// \p ACNF as an SC-TPTP proof of level 1.
void writeSCTPTP(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                 const Derivation &ACNF, bool Abbreviates);

/// \p ACNF as a Coq file.
void writeCoq(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
              const Derivation &ACNF, bool Abbreviates);

/// A theorem for all values of the free parameters, by recursion.
void writeCoq(raw_ostream &OS, Context &Ctx, const InductiveProof &Whole,
              bool Abbreviates);

/// The same two for Lean 4.
void writeLean(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
               const Derivation &ACNF, bool Abbreviates);
void writeLean(raw_ostream &OS, Context &Ctx, const InductiveProof &Whole,
               bool Abbreviates);

/// \p Clauses as a TPTP CNF problem.
void writeClauseSet(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                    ArrayRef<Clause> Clauses);

/// \p Refutation as a TSTP refutation of what writeClauseSet writes. For a leaf
/// that none of \p Clauses subsumes, this throws what \p Unsupported returns.
void writeRefutation(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                     ArrayRef<Clause> Clauses, Expr Refutation,
                     function_ref<Failure(Expr Leaf)> Unsupported);

} // namespace cutless

#endif // CUTLESS_EMIT_WRITERS_H

//===- File.h - A whole file for a proof assistant --------------*- C++ -*-===//
//
// The file declares the signature, defines what the source defines, assumes the
// theory, and proves the lemmas and then the theorem. It has no axioms of its
// own.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_ASSISTANTS_FILE_H
#define CUTLESS_LIB_EMIT_ASSISTANTS_FILE_H

#include "Dialect.h"
#include "cutless/ACNF/InductiveProof.h"

namespace cutless::assistant {

/// \p Claim at the values of its parameters, proved by \p ACNF.
void writeFile(raw_ostream &OS, Context &Ctx, const Dialect &Words,
               const Theorem &Claim, const Derivation &ACNF, bool Abbreviates);

/// A theorem for all values of the free parameters.
void writeFile(raw_ostream &OS, Context &Ctx, const Dialect &Words,
               const InductiveProof &Whole, bool Abbreviates);

} // namespace cutless::assistant

#endif // CUTLESS_LIB_EMIT_ASSISTANTS_FILE_H

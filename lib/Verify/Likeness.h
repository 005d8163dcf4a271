//===- Likeness.h - Comparing an input with its original --------*- C++ -*-===//

#ifndef CUTLESS_LIB_VERIFY_LIKENESS_H
#define CUTLESS_LIB_VERIFY_LIKENESS_H

#include "cutless/TPTP/Formula.h"

namespace cutless::verify {

enum class Likeness {
  /// Up to the order, grouping and repetition of the operands of & and |, and
  /// the order of the sides of = and <=>, and $true for t = t. So they are
  /// equivalent.
  Same,
  /// The same once all variables are taken for one. Reordering a clause also
  /// reorders its variables, and to find the renaming is as hard as graph
  /// isomorphism, so a prover must tell.
  SameButForVariables,
  Different
};

Likeness compare(const tptp::Formula &A, const tptp::Formula &B);

} // namespace cutless::verify

#endif // CUTLESS_LIB_VERIFY_LIKENESS_H

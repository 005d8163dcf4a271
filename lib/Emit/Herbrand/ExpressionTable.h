//===- ExpressionTable.h - Shared expressions in JSON -----------*- C++ -*-===//
//
// Terms get as deep as n, and exponentially large as trees, and JSON has no
// sharing. So an expression is written as its position in one flat list of
// nodes, in which each node comes after its arguments.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_HERBRAND_EXPRESSIONTABLE_H
#define CUTLESS_LIB_EMIT_HERBRAND_EXPRESSIONTABLE_H

#include "JSONStream.h"
#include "cutless/Logic/Context.h"

namespace cutless {

class ExpressionTable {
public:
  /// The position of the term or formula \p E, which is added if it is new.
  size_t add(Expr E);

  ArrayRef<Expr> nodes() const { return Nodes; }

  /// Writes an object for each node. docs/reading.md has their fields.
  void write(JSONStream &JSON, Context &Ctx) const;

private:
  std::vector<Expr> Nodes;
  llvm::DenseMap<Expr, size_t> Positions;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_HERBRAND_EXPRESSIONTABLE_H

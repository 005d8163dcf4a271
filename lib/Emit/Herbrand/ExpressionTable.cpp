//===- ExpressionTable.cpp - Shared expressions in JSON -------------------===//

#include "ExpressionTable.h"
#include "Columns.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

size_t ExpressionTable::add(Expr Root) {
  return fold<size_t>(
      Root,
      [&](Expr E, unsigned) {
        auto Known = Positions.find(E);
        return Known == Positions.end() ? std::nullopt
                                        : std::optional(Known->second);
      },
      [&](Expr E, ArrayRef<size_t>) {
        Nodes.push_back(E);
        return Positions[E] = Nodes.size() - 1;
      });
}

/// The fields that only some kinds of node have.
static void writeDetails(JSONStream &JSON, Expr E) {
  if (E.is(ExprKind::Variable) || E.is(ExprKind::Apply) || isBinder(E.kind()))
    JSON.key("name").string(E.symbol().Name);
  if (E.is(ExprKind::Apply) && !E.symbol().Sign.empty())
    JSON.key("sign").string(E.symbol().Sign);
  if (isEquation(E))
    JSON.key("equality").boolean(true);
  if (isQuantified(E))
    JSON.key("over").string(E.symbol().rangeName());
  if (E.is(ExprKind::Bound))
    JSON.key("index").number(E.index());
  // As a string, since many readers round a large number.
  if (E.is(ExprKind::Numeral) || E.is(ExprKind::Offset))
    JSON.key("number").string(E.number().str());
}

void ExpressionTable::write(JSONStream &JSON, Context &Ctx) const {
  for (Expr E : Nodes)
    JSON.object([&] {
      Ctx.budget().spend();
      JSON.key("kind").string(infoOf(E.kind()).Name);
      JSON.key("sort").string(Ctx.sortName(E.sort()));
      writeDetails(JSON, E);
      JSON.key("args").array([&] {
        for (Expr Arg : E.args())
          JSON.number(Positions.lookup(Arg));
      });
      if (E.isSmall() && !E.looseDepth())
        JSON.key("text").string(textOf(E));
    });
}

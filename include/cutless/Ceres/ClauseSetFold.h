//===- ClauseSetFold.h - Unfolding clause-set terms -------------*- C++ -*-===//

#ifndef CUTLESS_CERES_CLAUSESETFOLD_H
#define CUTLESS_CERES_CLAUSESETFOLD_H

#include "cutless/Logic/Evaluation.h"

namespace cutless {

/// One use of an equation of a characteristic term schema.
///
/// Its eigenvariables become the clause variables just above those in the
/// arguments. So the levels of a recursion that passes none down all use the
/// same ones, and share terms such as f^k(x). In return, the variables that a
/// link brings back must be renamed before they meet others in a product.
struct ClauseSetFrame {
  /// The application of the clause-set symbol, in normal form.
  Expr Call;
  unsigned Case = 0;
  Substitution Bindings;
  /// The frame's own variables have the levels above Base, up to Top.
  unsigned Base = 0;
  unsigned Top = 0;

  /// It is an error if the case depends on a term that is no numeral.
  ClauseSetFrame(Context &Ctx, Expr Call);

  const Equation &equation() const { return Call.symbol().Equations[Case]; }
};

/// Computes a value for a clause-set term, unfolding its links. Each link is
/// unfolded once for as long as the fold lives. \p Algebra provides
///
///     Value empty();
///     Value singleton(Expr Clause, const ClauseSetFrame &);
///     bool skips(Expr Term);                        // known to be empty
///     bool decides(ExprKind, const Value &First);   // ignore the second
///     Value sum(Value, Value, const ClauseSetFrame &);
///     Value product(Value, Value, const ClauseSetFrame &);
///     Value leave(Value, const ClauseSetFrame &Callee);
///     Value link(const Value &, Expr Call, const ClauseSetFrame &Caller);
template <typename Algebra> class ClauseSetFold {
public:
  using Value = typename Algebra::Value;

  ClauseSetFold(Context &Ctx, Algebra Operations)
      : Ctx(Ctx), Operations(std::move(Operations)) {}

  Value run(Expr Root, const ClauseSetFrame &Outermost) {
    Frames.assign(1, Outermost);
    Tasks.assign(1, {Root, 0});
    Values.clear();
    while (!Tasks.empty()) {
      auto [Term, Stage] = Tasks.pop_back_val();
      if (Term.is(ExprKind::EmptySet) || (Stage == 0 && Operations.skips(Term)))
        Values.push_back(Operations.empty());
      else if (Term.is(ExprKind::Singleton))
        Values.push_back(Operations.singleton(Term.arg(0), Frames.back()));
      else if (Term.is(ExprKind::Apply))
        stepLink(Term, Stage);
      else
        stepBinary(Term, Stage);
    }
    return Values.pop_back_val();
  }

  /// Has each link unfolded anew when it is next reached.
  void forgetLinks() { Links.clear(); }

private:
  void stepLink(Expr Term, unsigned Stage) {
    Expr Call = Stage ? Frames.back().Call
                      : evaluate(Ctx, Term, Frames.back().Bindings);
    if (Stage) {
      Links[Call] = Operations.leave(Values.pop_back_val(), Frames.back());
      Frames.pop_back();
    }
    if (auto Known = Links.find(Call); Known != Links.end()) {
      Values.push_back(Operations.link(Known->second, Call, Frames.back()));
      return;
    }
    Tasks.push_back({Term, 1});
    Tasks.push_back({Frames.emplace_back(Ctx, Call).equation().Body, 0});
  }

  void stepBinary(Expr Term, unsigned Stage) {
    if (Stage == 1 && Operations.decides(Term.kind(), Values.back()))
      return;
    if (Stage < 2) {
      Tasks.push_back({Term, Stage + 1});
      Tasks.push_back({Term.arg(Stage), 0});
      return;
    }
    Value Second = Values.pop_back_val();
    Value &First = Values.back();
    First =
        Term.is(ExprKind::Sum)
            ? Operations.sum(std::move(First), std::move(Second), Frames.back())
            : Operations.product(std::move(First), std::move(Second),
                                 Frames.back());
  }

  Context &Ctx;
  Algebra Operations;
  SmallVector<std::pair<Expr, unsigned>, 16> Tasks;
  SmallVector<Value, 8> Values;
  std::deque<ClauseSetFrame> Frames;
  llvm::DenseMap<Expr, Value> Links;
};

} // namespace cutless

#endif // CUTLESS_CERES_CLAUSESETFOLD_H

//===- ClauseSetFold.h - Unfolding clause-set terms -------------*- C++ -*-===//
//
// In: a clause-set term, and the frame that gives values to its variables. Out:
// the value that an algebra computes for it from the leaves up, such as its
// clauses, their number, or those that may subsume a given clause.
//
// A link stands for the body of the equation that its arguments select. That
// body depends on the call alone, so its value is computed once and then
// carried into each caller's frame. The work thus grows with the number of
// distinct calls, and not with the size of the unfolded term. It ends because
// links descend.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_CERES_CLAUSESETFOLD_H
#define CUTLESS_CERES_CLAUSESETFOLD_H

#include "cutless/Logic/Evaluation.h"
#include <cassert>
#include <deque>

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
  /// The equation that Call selects.
  unsigned Case = 0;
  /// The values of that equation's parameters and eigenvariables.
  Substitution Bindings;
  /// The frame's own variables have the levels above Base, up to Top.
  unsigned Base = 0;
  unsigned Top = 0;

  /// It is an error if the case depends on a term that is no numeral.
  ClauseSetFrame(Context &Ctx, Expr Call);

  const Equation &equation() const { return Call.symbol().Equations[Case]; }
};

/// Computes a value for a clause-set term. Each link is unfolded once for as
/// long as this object lives. \p Algebra provides
///
///     Value empty();
///     Value singleton(Expr Clause, const ClauseSetFrame &);
///     Value sum(Value, Value, const ClauseSetFrame &);
///     Value product(Value, Value, const ClauseSetFrame &);
///
///     // Whether the term counts as empty, and need not be looked at.
///     bool skips(Expr Term);
///     // Whether First is the value of a sum or a product, whatever the second
///     // operand is.
///     bool decides(ExprKind, Value &First);
///     // What to remember of a link, from the value of its body.
///     Value leave(Value, const ClauseSetFrame &Callee);
///     // The value of one use of a link, from what was remembered.
///     Value link(const Value &, Expr Call, const ClauseSetFrame &Caller);
template <typename Algebra> class ClauseSetFold {
public:
  using Value = typename Algebra::Value;

  ClauseSetFold(Context &Ctx, Algebra Operations)
      : Ctx(Ctx), Operations(std::move(Operations)) {}

  Value run(Expr Root, const ClauseSetFrame &Outermost) {
    Frames.assign(1, Outermost);
    Tasks.assign(1, {Root, Stage::Enter});
    Values.clear();
    while (!Tasks.empty()) {
      auto [Term, Next] = Tasks.pop_back_val();
      switch (Next) {
      case Stage::Enter:
        enter(Term);
        break;
      case Stage::AfterBody:
        leaveLink();
        break;
      case Stage::AfterFirst:
        if (!Operations.decides(Term.kind(), Values.back()))
          descend(Term, Stage::AfterSecond, Term.arg(1));
        break;
      case Stage::AfterSecond:
        combine(Term);
        break;
      }
    }
    assert(Values.size() == 1 && Frames.size() == 1 && "unbalanced stacks");
    return Values.pop_back_val();
  }

  /// Has each link unfolded anew when it is next reached.
  void forgetLinks() { Links.clear(); }

private:
  /// How far the work on a term has got.
  enum class Stage {
    Enter,
    AfterBody,   ///< The value of a link's body is on top of Values
    AfterFirst,  ///< That of the first operand is
    AfterSecond, ///< Those of both operands are
  };

  struct Task {
    Expr Term;
    Stage Next;
  };

  /// Has \p Part computed, and \p Term then taken up at the stage \p Next.
  void descend(Expr Term, Stage Next, Expr Part) {
    Tasks.push_back({Term, Next});
    Tasks.push_back({Part, Stage::Enter});
  }

  void enter(Expr Term) {
    if (Term.is(ExprKind::EmptySet) || Operations.skips(Term)) {
      Values.push_back(Operations.empty());
    } else if (Term.is(ExprKind::Singleton)) {
      Values.push_back(Operations.singleton(Term.arg(0), Frames.back()));
    } else if (Term.is(ExprKind::Apply)) {
      enterLink(Term);
    } else {
      assert((Term.is(ExprKind::Sum) || Term.is(ExprKind::Product)) &&
             "not a clause-set term");
      descend(Term, Stage::AfterFirst, Term.arg(0));
    }
  }

  void enterLink(Expr Term) {
    Expr Call = evaluate(Ctx, Term, Frames.back().Bindings);
    if (auto Known = Links.find(Call); Known != Links.end()) {
      Values.push_back(Operations.link(Known->second, Call, Frames.back()));
      return;
    }
    const ClauseSetFrame &Callee = Frames.emplace_back(Ctx, Call);
    descend(Term, Stage::AfterBody, Callee.equation().Body);
  }

  void leaveLink() {
    Expr Call = Frames.back().Call;
    Value Body = Operations.leave(Values.pop_back_val(), Frames.back());
    Frames.pop_back();
    Value &Remembered = Links[Call];
    Remembered = std::move(Body);
    Values.push_back(Operations.link(Remembered, Call, Frames.back()));
  }

  void combine(Expr Term) {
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
  SmallVector<Task, 16> Tasks;
  /// The values that no task has used yet.
  SmallVector<Value, 8> Values;
  /// One for each link that is open, the innermost last.
  std::deque<ClauseSetFrame> Frames;
  /// What Algebra::leave has made of each call so far.
  llvm::DenseMap<Expr, Value> Links;
};

} // namespace cutless

#endif // CUTLESS_CERES_CLAUSESETFOLD_H

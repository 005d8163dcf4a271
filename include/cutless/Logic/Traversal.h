//===- Traversal.h - Walking shared expressions -----------------*- C++ -*-===//
//
// Expressions get as deep as n and, read as trees, exponentially large. These
// two traversals use no call stack and enter each large node once.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LOGIC_TRAVERSAL_H
#define CUTLESS_LOGIC_TRAVERSAL_H

#include "cutless/Logic/Context.h"
#include "llvm/ADT/SetVector.h"

namespace cutless {

/// Calls `bool Visit(Expr)` on \p Roots and, wherever it returns true, on the
/// arguments, from left to right. A small node may be visited more than once.
template <typename VisitFn> void walk(ArrayRef<Expr> Roots, VisitFn Visit) {
  SmallVector<Expr, 16> Stack(Roots.rbegin(), Roots.rend());
  llvm::DenseSet<Expr> Seen;
  while (!Stack.empty()) {
    Expr E = Stack.pop_back_val();
    if ((E.isSmall() || !Seen.contains(E)) && Visit(E)) {
      if (!E.isSmall())
        Seen.insert(E);
      Stack.append(E.args().rbegin(), E.args().rend());
    }
  }
}

/// Computes a value for \p Root from the bottom up.
///
/// `std::optional<T> Enter(Expr, unsigned Depth)` may give a node's value
/// outright; Depth counts the binders above it. Otherwise
/// `T Leave(Expr, ArrayRef<T>)` computes it from those of the arguments.
template <typename T, typename EnterFn, typename LeaveFn>
T fold(Expr Root, EnterFn Enter, LeaveFn Leave) {
  struct Frame {
    Expr E;
    unsigned Depth;
    unsigned Next;
  };
  SmallVector<Frame, 16> Stack;
  SmallVector<T, 16> Values;
  llvm::DenseMap<std::pair<Expr, unsigned>, T> Memo;

  auto Visit = [&](Expr E, unsigned Depth) {
    if (std::optional<T> Value = Enter(E, Depth))
      Values.push_back(std::move(*Value));
    else if (auto It = Memo.find({E, Depth}); It != Memo.end())
      Values.push_back(It->second);
    else
      Stack.push_back({E, Depth, 0});
  };

  Visit(Root, 0);
  while (!Stack.empty()) {
    auto [E, Depth, Next] = Stack.back();
    size_t Arity = E.args().size();
    if (Next < Arity) {
      ++Stack.back().Next;
      Visit(E.arg(Next), Depth + (Next + 1 == Arity && isBinder(E.kind())));
      continue;
    }
    Stack.pop_back();
    T Value = Leave(E, ArrayRef<T>(Values).take_back(Arity));
    Values.pop_back_n(Arity);
    if (!E.isSmall())
      Memo.try_emplace({E, Depth}, Value);
    Values.push_back(std::move(Value));
  }
  return std::move(Values.back());
}

/// Replaces each outermost node for which `Expr Replace(Expr, unsigned Depth)`
/// is not null.
template <typename ReplaceFn>
Expr rewrite(Context &Ctx, Expr Root, ReplaceFn Replace) {
  return fold<Expr>(
      Root,
      [&](Expr E, unsigned Depth) {
        Expr Other = Replace(E, Depth);
        return Other ? std::optional(Other) : std::nullopt;
      },
      [&](Expr E, ArrayRef<Expr> Args) { return Ctx.rebuild(E, Args); });
}

/// Rewrites many expressions that share their parts, each part once.
class Rewriter {
public:
  explicit Rewriter(Context &Ctx) : Ctx(Ctx) {}

  /// Like rewrite, with an `Expr Replace(Expr)` that is the same in each call.
  template <typename ReplaceFn> Expr run(Expr Root, ReplaceFn Replace) {
    return fold<Expr>(
        Root,
        [&](Expr E, unsigned) {
          Expr Other = Results.lookup(E);
          Other = Other ? Other : Replace(E);
          return Other ? std::optional(Other) : std::nullopt;
        },
        [&](Expr E, ArrayRef<Expr> Args) {
          return Results[E] = Ctx.rebuild(E, Args);
        });
  }

private:
  Context &Ctx;
  llvm::DenseMap<Expr, Expr> Results;
};

/// The free variables of \p Roots whose level is at least \p MinLevel, in order
/// of occurrence.
inline llvm::SmallSetVector<Expr, 4> freeVariables(ArrayRef<Expr> Roots,
                                                   unsigned MinLevel = 0) {
  llvm::SmallSetVector<Expr, 4> Found;
  walk(Roots, [&](Expr E) {
    if (!E.hasVariables() || E.level() < MinLevel)
      return false;
    if (E.is(ExprKind::Variable))
      Found.insert(E);
    return true;
  });
  return Found;
}

/// The symbols that \p Roots apply, directly or through equations, in order of
/// discovery.
llvm::SetVector<const Symbol *> reachableSymbols(ArrayRef<Expr> Roots);

/// Whether no quantifier occurs in \p Formula, nor in a definition that it
/// applies, directly or not. Then none occurs in any instance either.
bool isQuantifierFree(Expr Formula);

} // namespace cutless

#endif // CUTLESS_LOGIC_TRAVERSAL_H

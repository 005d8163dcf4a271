//===- Names.cpp - The names of bound variables ---------------------------===//

#include "cutless/Logic/Names.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

Expr cutless::forgetNames(Context &Ctx, Expr Root) {
  return fold<Expr>(
      Root,
      [](Expr E, unsigned) {
        return E.isNormal() ? std::optional(E) : std::nullopt;
      },
      [&](Expr E, ArrayRef<Expr> Args) {
        return Ctx.rebuildNameless(E, Args);
      });
}

Expr cutless::bindNamed(Context &Ctx, ExprKind Kind, Expr Variable, Expr Body,
                        ArrayRef<Expr> Range) {
  return Ctx.namedBinder(Kind, Variable.symbol(),
                         bindVariable(Ctx, Kind, Variable, Body, Range).args());
}

/// Like unfoldHead. Terms are normalized on the way, so that two calls which
/// unfold to the same are seen to be the same.
Expr NamedForms::unfoldRoot(Expr E) {
  while (true) {
    SmallVector<Expr, 4> Args;
    for (Expr Arg : E.args())
      Args.push_back(Arg.sort() == Sort::Formula ? Arg : normalize(Ctx, Arg));
    E = Ctx.rebuild(E, Args);
    Expr Next = unfoldOnce(Ctx, E);
    if (!Next)
      return E;
    E = Next;
  }
}

Expr NamedForms::of(Expr Written) {
  if (Written.sort() != Sort::Formula)
    return normalize(Ctx, Written);
  auto ValueOf = [&](Expr E) { return E.isNormal() ? E : Known.lookup(E); };
  for (SmallVector<Expr> Stack{Written}; !Stack.empty();) {
    Expr E = Stack.back();
    if (ValueOf(E)) {
      Stack.pop_back();
      continue;
    }
    Expr Head = unfoldRoot(E);
    SmallVector<Expr, 4> Args;
    for (Expr Arg : Head.args())
      if (!Args.emplace_back(ValueOf(Arg)))
        Stack.push_back(Arg);
    if (Stack.back() == E)
      Known[Stack.pop_back_val()] = Ctx.rebuild(Head, Args);
  }
  return ValueOf(Written);
}

/// The names that are printed for the node \p E itself, as in `u(k+1)`.
static SmallVector<StringRef, 2> namesAt(Expr E) {
  SmallVector<StringRef, 2> Names;
  if (!E.is(ExprKind::Apply) && !E.is(ExprKind::Variable))
    return Names;
  Names.push_back(E.symbol().Name);
  if (Expr Index = E.symbol().Index)
    for (Expr Variable : freeVariables(Index))
      Names.push_back(Variable.symbol().Name);
  return Names;
}

BoundNames::BoundNames(Expr Root) {
  bool HasBinder = false;
  walk(Root, [&](Expr E) { return !(HasBinder |= isBinder(E.kind())); });
  if (HasBinder)
    walk(Root, [&](Expr E) {
      for (StringRef Name : namesAt(E))
        Symbols.insert(Name);
      if (isBinder(E.kind()))
        Binders.insert(E.symbol().Name);
      return true;
    });
}

/// Whether a variable called \p Name, bound around \p Body, would hide a symbol
/// or an outer variable that \p Body uses.
bool BoundNames::captures(Expr Body, StringRef Name) {
  auto Any = [](ArrayRef<bool> Parts) {
    return llvm::is_contained(Parts, true);
  };
  if (const auto &Outer = Places[Name]; !Outer.empty()) {
    size_t Index = Scope.size() - Outer.back();
    if (fold<bool>(
            Body,
            [&](Expr E, unsigned Depth) -> std::optional<bool> {
              if (E.looseDepth() <= Index + Depth + 1)
                return E.looseDepth() == Index + Depth + 1;
              return std::nullopt;
            },
            [&](Expr, ArrayRef<bool> Parts) { return Any(Parts); }))
      return true;
  }
  if (!Symbols.contains(Name))
    return false;
  llvm::DenseMap<Expr, bool> &Seen = Mentions[Name];
  return fold<bool>(
      Body,
      [&](Expr E, unsigned) {
        auto Found = Seen.find(E);
        return Found == Seen.end() ? std::nullopt
                                   : std::optional(Found->second);
      },
      [&](Expr E, ArrayRef<bool> Parts) {
        return Seen[E] = Any(Parts) || llvm::is_contained(namesAt(E), Name);
      });
}

std::string BoundNames::enter(Expr Binder) {
  const std::string &Own = Binder.symbol().Name;
  std::string Name = Own;
  for (size_t Suffix = Scope.size();
       (Name != Own && Binders.contains(Name)) || captures(Binder.body(), Name);
       ++Suffix)
    Name = Own + std::to_string(Suffix);
  Places[Name].push_back(Scope.size());
  return Scope.emplace_back(std::move(Name));
}

void BoundNames::leave() {
  Places[Scope.back()].pop_back();
  Scope.pop_back();
}

StringRef BoundNames::nameOf(Expr Bound) const {
  return Bound.index() < Scope.size()
             ? StringRef(Scope[Scope.size() - 1 - Bound.index()])
             : "_";
}

Sequent cutless::namedStatementOf(Context &Ctx, Expr Call) {
  NamedForms Unfolded(Ctx);
  Sequent Named;
  for (SignedFormula F : statementOf(Ctx, Call))
    Named.emplace_back(F.side(), Unfolded.of(F.formula()));
  return Named;
}

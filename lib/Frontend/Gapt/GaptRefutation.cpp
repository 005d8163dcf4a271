//===- GaptRefutation.cpp - The refutation of a .rs file ------------------===//

#include "GaptRefutation.h"
#include "GaptProof.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;
using namespace cutless::syntax;

static bool isRefutation(const Declaration &D) {
  return D.Kind == SymbolKind::Definition && D.Range == Sort::Clause;
}

static bool hasParameter(const Declaration &D, StringRef Name) {
  return llvm::any_of(D.Patterns,
                      [&](const Node *P) { return P->Word.Text == Name; });
}

/// Calls \p Visit on each call of a refutation in \p Term.
static void forEachCall(Node &Term, function_ref<void(Node &)> Visit) {
  if (Term.Kind == ExprKind::Apply)
    Visit(Term);
  if (Term.Kind == ExprKind::Resolve)
    for (Node *Premise : ArrayRef<Node *>(Term.Args).take_front(2))
      forEachCall(*Premise, Visit);
}

void syntax::passBindingsOn(Program &Tree) {
  auto Refutations = llvm::make_filter_range(Tree.Declarations, isRefutation);
  for (const auto &Binding : Tree.Bindings) {
    const Token &Name = Binding.first;
    llvm::StringSet<> Extended;
    for (Declaration &D : Refutations) {
      if (hasParameter(D, Name.Text))
        continue;
      D.Patterns.push_back(Tree.create(ExprKind::Apply, Name));
      Extended.insert(D.Name.Text);
    }
    for (Declaration &D : Refutations)
      forEachCall(*D.Body, [&](Node &Call) {
        if (Extended.contains(Call.Word.Text))
          Call.Args.push_back(Tree.create(ExprKind::Apply, Name));
      });
  }
}

void syntax::resolveBindings(Resolver &Names, Program &Tree) {
  llvm::StringSet<> Seen;
  for (auto &[Name, Value] : Tree.Bindings) {
    if (!Seen.insert(Name.Text).second)
      throw inputError(Name.Loc, quote(Name.Text) + " is substituted twice");
    for (Declaration &D :
         llvm::make_filter_range(Tree.Declarations, isRefutation))
      for (auto [Pattern, Expected] : llvm::zip(D.Patterns, D.Meaning->Domain))
        if (Pattern->Word.Text == Name.Text)
          Names.resolve(*Value, Expected);
  }
}

static const Declaration *selectRefutation(Program &Tree,
                                           ArrayRef<std::string> Chosen) {
  llvm::DenseSet<const Entity *> Called;
  auto Refutations = llvm::make_filter_range(Tree.Declarations, isRefutation);
  for (Declaration &D : Refutations) {
    for (StringRef Name : Chosen)
      if (Name.ltrim('\\') == D.Name.Text.ltrim('\\'))
        return &D;
    forEachCall(*D.Body, [&](Node &Call) {
      if (Call.Meaning != D.Meaning)
        Called.insert(Call.Meaning);
    });
  }
  SmallVector<const Declaration *> Roots;
  SmallVector<StringRef> Names;
  for (Declaration &D : Refutations) {
    if (D.Meaning->Declarations.front() != &D)
      continue;
    Names.push_back(D.Name.Text.ltrim('\\'));
    if (!Called.contains(D.Meaning))
      Roots.push_back(&D);
  }
  if (Roots.size() != 1 && !Names.empty())
    throw usageError("it is not clear which refutation is the main one")
        .note("choose among " + llvm::join(Names, ", ") + " with --main");
  return Names.empty() ? nullptr : Roots.front();
}

void syntax::addMainRefutation(Lowering &Lower, Program &Tree,
                               const FrontendOptions &Options) {
  const Declaration *Root = selectRefutation(Tree, Options.Main);
  if (!Root)
    return;
  Module &M = Lower.module();
  Context &Ctx = M.context();
  M.chooseMain(selectMainName(M, Options));
  const Proof &Main = M.mainProof();
  const Symbol &Callee = Lower.symbolOf(*Root->Meaning);
  Equation Wrapper{{Main.parameters().begin(), Main.parameters().end()},
                   {},
                   {},
                   Root->Name.Loc};
  Expr Parameter = Wrapper.Patterns.front();

  SmallVector<Expr> Args;
  for (auto [Pattern, Wanted] : llvm::zip(Root->Patterns, Callee.Domain)) {
    StringRef Name = Pattern->Word.Text;
    auto Bound = llvm::find_if(Tree.Bindings,
                               [&](auto &B) { return B.first.Text == Name; });
    if (Bound != Tree.Bindings.end()) {
      // An index that the proof does not know is the parameter.
      Args.push_back(
          rewrite(Ctx, Lower.lower(*Bound->second), [&](Expr E, unsigned) {
            bool IsFree = isCall(E, SymbolKind::Constant) && E.args().empty() &&
                          E.sort() == Sort::Nat &&
                          !M.findSymbol(E.symbol().Name);
            return IsFree ? Parameter : Expr();
          }));
    } else if (Args.empty() && Wanted == Sort::Nat) {
      Args.push_back(Parameter);
    } else {
      Args.push_back(
          Wrapper.Patterns.emplace_back(Ctx.createVariable(Name, Wanted)));
    }
  }
  Wrapper.Body = Ctx.apply(Callee, Args);

  Symbol &Head = Ctx.createSymbol(SymbolKind::Definition, Main.name(), {},
                                  Sort::Clause, Root->Name.Loc);
  for (Expr Pattern : Wrapper.Patterns)
    Head.Domain.push_back(Pattern.sort());
  Head.Equations.push_back(std::move(Wrapper));
  M.addSymbol(Head);
}

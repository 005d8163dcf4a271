//===- Clausify.cpp - A sequent multiplied out ----------------------------===//

#include "Clausify.h"

using namespace cutless;

/// Whether \p F is `true` on the left, or `false` on the right.
static bool vanishes(SignedFormula F) {
  return F.formula().is(F.isLeft() ? ExprKind::True : ExprKind::False);
}

/// The oldest formula that stands on both sides of \p Literals, or null.
static Expr findClash(Clause Literals) {
  makeSet(Literals);
  for (SignedFormula F : Literals)
    if (F.isLeft() &&
        std::binary_search(Literals.begin(), Literals.end(), F.flipped()))
      return F.formula();
  return {};
}

ClauseTree cutless::clausify(Context &Ctx, ArrayRef<SignedFormula> Formulas,
                             const ClausifyOptions &Options) {
  auto RuleOf = [&](SignedFormula F) -> const RuleInfo * {
    Expr E = F.formula();
    if (E.is(ExprKind::Apply) || isBinder(E.kind()) ||
        llvm::is_contained(Options.Opaque, F))
      return nullptr;
    return &infoOf(*ruleFor(E.kind(), F.side()));
  };
  ClauseTree Tree;
  Tree.Nodes.emplace_back();
  std::vector<std::pair<size_t, Sequent>> Open{
      {0, {Formulas.begin(), Formulas.end()}}};
  while (!Open.empty()) {
    auto [Id, Branch] = std::move(Open.back());
    Open.pop_back();
    Ctx.budget().spend(Branch.size() / 4);
    llvm::erase_if(Branch, vanishes);

    // The rule with the fewest premises comes first, so that no branch repeats
    // it.
    Clause Literals;
    const RuleInfo *Least = nullptr;
    size_t Place = 0;
    for (size_t Next = 0; Next < Branch.size(); ++Next) {
      const RuleInfo *Info = RuleOf(Branch[Next]);
      if (!Info)
        Literals.push_back(Branch[Next]);
      else if (!Least || Info->NumPremises < Least->NumPremises)
        std::tie(Least, Place) = std::pair(Info, Next);
    }
    if (Expr Clash = Options.KeepsTautologies ? Expr() : findClash(Literals)) {
      Tree.Nodes[Id] = {Rule::Axiom, Clash};
      continue;
    }
    if (Least ? Tree.Nodes.size() > Options.MostNodes
              : Tree.Clauses.size() == Options.MostClauses) {
      Tree.IsWhole = false;
      break;
    }
    if (!Least) {
      Tree.Nodes[Id].Next = Tree.Clauses.size();
      Tree.Clauses.push_back(std::move(Literals));
      continue;
    }

    Expr Main = Branch[Place].formula();
    Branch.erase(Branch.begin() + Place);
    size_t First = Tree.Nodes.size();
    Tree.Nodes[Id] = {Least->Kind, Main, First};
    Tree.Nodes.resize(First + Least->NumPremises);
    Ctx.budget().spend();
    for (unsigned Premise = Least->NumPremises; Premise-- > 0;) {
      Sequent &Above = Open.emplace_back(First + Premise, Branch).second;
      for (Auxiliary Aux : llvm::reverse(Least->Auxiliaries))
        if (Aux.Premise == Premise)
          Above.insert(Above.begin() + Place,
                       auxiliaryFormula(Ctx, Aux, Main, {}));
    }
  }
  return Tree;
}

//===- Definitions.cpp - Definitions as structural recursions -------------===//

#include "Definitions.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Support/Components.h"
#include "llvm/ADT/StringExtras.h"
#include <cassert>

using namespace cutless;
using namespace cutless::assistant;

/// The first pattern of the case \p Index, among \p NumCases.
static Expr patternAt(Context &Ctx, Expr Variable, unsigned Index,
                      unsigned NumCases) {
  return Ctx.offset(Index + 1 == NumCases ? Variable : Expr(), Index);
}

/// The definitions that \p Equations call directly.
static llvm::SetVector<const Symbol *> calledBy(ArrayRef<Equation> Equations) {
  llvm::SetVector<const Symbol *> Called;
  for (const Equation &Case : Equations)
    walk(Case.Body, [&](Expr E) {
      if (isCall(E, SymbolKind::Definition))
        Called.insert(&E.symbol());
      return E.hasDefinitions();
    });
  return Called;
}

/// Rewrites each call of a member of \p Cycle in \p Body, innermost first.
static Expr rewriteCalls(Context &Ctx, Expr Body,
                         ArrayRef<const Symbol *> Cycle,
                         function_ref<Expr(Expr)> Replace) {
  return fold<Expr>(
      Body, [](Expr, unsigned) { return std::optional<Expr>(); },
      [&](Expr Old, ArrayRef<Expr> Args) {
        Expr E = Ctx.rebuild(Old, Args);
        return E.is(ExprKind::Apply) && llvm::is_contained(Cycle, &E.symbol())
                   ? Replace(E)
                   : E;
      });
}

/// Unfolds the calls into \p Cycle that are not below \p Pattern. Returns null
/// if one of them does not unfold.
static Expr descend(Context &Ctx, Expr Body, ArrayRef<const Symbol *> Cycle,
                    Expr Pattern) {
  bool IsStuck = false;
  for (Expr Previous; Previous != Body && !IsStuck;)
    Body = rewriteCalls(Ctx, Previous = Body, Cycle, [&](Expr Call) {
      Linear Index(Call.arg(0));
      if (Call.symbol().NumCases > 1 && Index.Base &&
          Index.Offset < Linear(Pattern).Offset)
        return Call;
      Expr Unfolded = unfoldOnce(Ctx, Call);
      IsStuck |= !Unfolded;
      return Unfolded ? Unfolded : Call;
    });
  return IsStuck ? Expr() : Body;
}

Definitions::Definitions(Context &Ctx, const Module &M,
                         const llvm::SetVector<const Symbol *> &Needed)
    : Ctx(Ctx) {
  for (const Symbol *S : M.symbols())
    if (S->Kind == SymbolKind::Definition && Needed.count(S))
      Cases[Symbols.emplace_back(S)] = S->Equations;
  for (const Group &Cycle : findCycles()) {
    if (makeStructural(Cycle, 0))
      continue;
    unsigned Most = 0;
    for (const Symbol *S : Cycle)
      Most = std::max(Most, S->NumCases);
    if (!makeStructural(Cycle, Most))
      throw internalError("a cycle of definitions does not descend");
    for (const Symbol *S : Cycle)
      if (S->NumCases > 1 && S->NumCases < Most)
        Refined[S] = {Most, {}};
  }
}

/// The symbols that call each other in Cases, callees first.
std::vector<Definitions::Group> Definitions::findCycles() const {
  llvm::DenseMap<const Symbol *, size_t> Numbers;
  for (const Symbol *S : Symbols)
    Numbers.try_emplace(S, Numbers.size());
  std::vector<std::vector<size_t>> Callees(Symbols.size());
  for (auto [S, Own] : llvm::zip(Symbols, Callees))
    for (const Symbol *Callee : calledBy(Cases.find(S)->second))
      Own.push_back(Numbers.lookup(Callee));
  std::vector<Group> Cycles;
  for (std::vector<size_t> &Members : findComponents(Callees)) {
    llvm::sort(Members);
    Group &Cycle = Cycles.emplace_back();
    for (size_t Member : Members)
      Cycle.push_back(Symbols[Member]);
  }
  return Cycles;
}

/// Gives each member of \p Cycle that has cases at least \p FewestCases, whose
/// calls descend. Returns false if they do not.
bool Definitions::makeStructural(const Group &Cycle, unsigned FewestCases) {
  for (const Symbol *S : Cycle) {
    // A definition without cases is unfolded wherever the others call it, and
    // so drops out of the cycle.
    if (S->NumCases == 1)
      continue;
    unsigned NumCases = std::max(S->NumCases, FewestCases);
    const Equation &Last = S->Equations.back();
    Cases[S].assign(NumCases, Last);
    for (unsigned Index = 0; Index < NumCases; ++Index) {
      Equation &Case = Cases[S][Index];
      Case.Patterns.front() =
          patternAt(Ctx, Last.Patterns.front().arg(0), Index, NumCases);
      Case.Body = descend(Ctx, unfoldOnce(Ctx, Ctx.apply(*S, Case.Patterns)),
                          Cycle, Case.Patterns.front());
      if (!Case.Body)
        return false;
    }
  }
  return true;
}

bool Definitions::computes(Expr Redex) const {
  auto Found = Refined.find(&Redex.symbol());
  if (Found == Refined.end())
    return true;
  Linear Index(Redex.arg(0));
  return !Index.Base || Index.Offset + 1 >= Found->second.NumCases;
}

std::string Definitions::unfolding(Script &Out, Expr Redex) const {
  assert(!computes(Redex) && "the unfolding needs no proof");
  SmallVector<Expr, 4> Values(Redex.args().begin(), Redex.args().end());
  Values.front() = matchPattern(
      Ctx, Redex.symbol().Equations.back().Patterns.front(), Values.front());
  return "(" + Out.call(Refined.find(&Redex.symbol())->second.Lemma, Values) +
         ")";
}

/// The definition of \p S, a member of \p Cycle, in the given form.
std::string Definitions::declaration(Script &Out, const Symbol &S,
                                     const Group &Cycle, Phrase Form) const {
  ArrayRef<Equation> Equations = Cases.find(&S)->second;
  SmallVector<Expr, 4> Parameters = Equations.back().Patterns;
  std::string Type = Out.typeOf({}, S.Range);
  if (Equations.size() == 1) {
    std::string Binders = Out.open(Parameters);
    return Form(
        {Out.nameOf(S), Binders, Type, Out.verbatim(Equations.front().Body)});
  }

  Parameters.front() = Ctx.createVariable("n", Sort::Nat);
  std::string Binders = Out.open(Parameters), Lines;
  for (const Equation &Case : Equations) {
    SmallVector<Expr, 2> Predecessors;
    Lines += Out.matchCase(Case.Patterns.front(), &Predecessors);
    Lines += Out.verbatim(rewriteCalls(Ctx, Case.Body, Cycle, [&](Expr Call) {
      SmallVector<Expr, 4> Args(Call.args().begin(), Call.args().end());
      Args.front() = Predecessors[Linear(Args.front()).Offset.word()];
      return Ctx.rebuild(Call, Args);
    }));
  }
  std::string Index = Out.nameOf(Parameters.front());
  return Form({Out.nameOf(S), Binders, Type,
               Out.Words.Patterns.Match({Index, Lines}), Index});
}

void Definitions::writeGroup(Script &Out, const Group &Members) const {
  const auto &Forms = Out.Words.Declarations;
  if (Members.size() == 1) {
    const Symbol *S = Members.front();
    return Out.write(declaration(Out, *S, Members,
                                 calledBy(Cases.find(S)->second).count(S)
                                     ? Forms.RecursiveDefinition
                                     : Forms.Definition));
  }
  SmallVector<std::string> Texts;
  for (const Symbol *S : Members)
    Texts.push_back(declaration(Out, *S, Members, Forms.MutualMember));
  Out.write(Forms.Mutual({llvm::join(Texts, Forms.MutualSeparator)}));
}

/// Both sides compute once the variable is split into the refined cases.
void Definitions::writeLastEquation(Script &Out, const Symbol &S) {
  Refinement &Own = Refined[&S];
  Own.Lemma = Out.claim(S.Name + "_unfolds");
  const Equation &Last = S.Equations.back();
  Expr Variable = Last.Patterns.front().arg(0);
  std::string Binders = Out.open(freeVariables(Last.Patterns).getArrayRef());
  std::string Type = Out.verbatim(Ctx.apply(S, Last.Patterns)) + " = ";
  Type += Out.verbatim(Last.Body, Sum);
  std::string Lines;
  unsigned NumCases = Own.NumCases - S.NumCases + 1;
  for (unsigned Index = 0; Index < NumCases; ++Index)
    Lines += Out.matchCase(patternAt(Ctx, freshVariable(Ctx, Variable), Index,
                                     NumCases)) +
             Out.Words.Terms.Reflexivity.str();
  Out.write(Out.Words.Declarations.Lemma(
      {Own.Lemma, Binders, Type,
       Out.Words.Patterns.Match({Out.nameOf(Variable), Lines})}));
}

void Definitions::write(Script &Out) {
  // Unfolding may have broken a cycle of the source into smaller ones.
  for (const Group &Members : findCycles())
    writeGroup(Out, Members);
  for (const Symbol *S : Symbols)
    if (Refined.count(S))
      writeLastEquation(Out, *S);
}

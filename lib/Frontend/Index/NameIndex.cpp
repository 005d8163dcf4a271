//===- NameIndex.cpp - Where names are declared and used ------------------===//

#include "Index/NameIndex.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;
using namespace cutless::syntax;
using NameKind = SourceIndex::NameKind;

static NameKind kindOf(const Entity &E) {
  switch (E.Kind) {
  case SymbolKind::Variable:
    return NameKind::Variable;
  case SymbolKind::Constant:
    return NameKind::Constant;
  case SymbolKind::Axiom:
    return NameKind::Axiom;
  case SymbolKind::Proof:
    return NameKind::Proof;
  case SymbolKind::Definition:
  case SymbolKind::Characteristic:
    break;
  }
  std::optional<Sort> Declared = E.Declarations.front()->Range;
  if (Declared == Sort::Clause)
    return NameKind::Refutation;
  return Declared == Sort::ClauseSet ? NameKind::ClauseSet
                                     : NameKind::Definition;
}

static std::string sortsOf(const Entity &E, const Resolver &Names) {
  auto NameOf = [&](SortVariable V) {
    return sortName(Names.solution(V).value_or(Sort::Individual));
  };
  SmallVector<StringRef> Arguments;
  for (SortVariable V : E.Domain)
    Arguments.push_back(NameOf(V));
  std::string Domain = llvm::join(Arguments, ", ");
  if (E.Kind == SymbolKind::Axiom || E.Kind == SymbolKind::Proof)
    return Domain;
  return (Domain + (Domain.empty() ? "" : " -> ") + NameOf(E.Range)).str();
}

/// What \p N stands for, now that its sort is known; null for a number and its
/// successor. The resolver has left that open, as Overloading.cpp explains.
static const Entity *meaningOf(const Node &N, const Resolver &Names) {
  if (!N.Meaning || !N.OpenSort)
    return N.Meaning;
  auto SortOf = [&](SortVariable V) {
    return Names.solution(V).value_or(Sort::Individual);
  };
  if (N.Meaning->IsEquality)
    return SortOf(*N.OpenSort) == SortOf(N.Meaning->Domain.front())
               ? N.Meaning
               : N.Meaning->Twin;
  return SortOf(*N.OpenSort) == Sort::Nat ? nullptr : N.Meaning;
}

void syntax::indexNames(SourceIndex &Index, const Program &Tree,
                        const Resolver &Names) {
  llvm::MapVector<const Entity *, SourceIndex::Name> Found;
  auto EntryOf = [&](const Entity &E) -> SourceIndex::Name & {
    SourceIndex::Name &Entry = Found[&E];
    if (!Entry.Declarations.empty())
      return Entry;
    Entry = {kindOf(E), E.Name.Text.str(), sortsOf(E, Names), {}, {}};
    for (const Declaration *Each : E.Declarations)
      Entry.Declarations.push_back(Each->Name.Loc);
    if (E.Declarations.empty())
      Entry.Declarations.push_back(E.Name.Loc);
    return Entry;
  };
  for (const Declaration &D : Tree.Declarations)
    if (D.Meaning)
      EntryOf(*D.Meaning);
  for (const Declaration &D : Tree.Summaries)
    if (const Entity *Summarized = Names.lookup(D.Name.Text, SymbolKind::Proof))
      EntryOf(*Summarized).Uses.push_back(D.Name.Loc);
  for (const Node &N : Tree.Nodes) {
    if (const Entity *Meaning = meaningOf(N, Names)) {
      SourceIndex::Name &Entry = EntryOf(*Meaning);
      // The node that introduces a variable is its declaration.
      if (Meaning->Name.Loc != N.Word.Loc)
        Entry.Uses.push_back(N.Word.Loc);
      Entry.IsBound |= isBinder(N.Kind);
    }
  }
  for (auto &Entry : Found)
    Index.Names.push_back(std::move(Entry.second));
}

//===- Completion.cpp - What may stand at the cursor ----------------------===//
//
// The text at the cursor seldom parses, so the tokens before it say what is
// wanted. The editor filters the proposals by what has been typed.
//
//===----------------------------------------------------------------------===//

#include "Features.h"
#include "Syntax/TacticSyntax.h"
#include "cutless/IR/Rule.h"
#include "cutless/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;
using namespace cutless::lsp;

namespace {

/// The protocol's kinds, which choose an icon.
enum class ItemKind { Function = 3, Field = 5, Variable = 6, Keyword = 14 };

class Completer {
public:
  Completer(const Analysis &Known, const char *Cursor);
  json::Array run();

private:
  void add(StringRef Text, ItemKind Kind, StringRef Detail = {},
           StringRef Help = {});
  void addKeywords(ArrayRef<StringRef> Words);
  void addTactics();
  void addLabels(std::optional<Rule> Fitting);
  void addNames(NameKind Kind);
  void addVariables();
  void addTerms();
  void addOperands(ArrayRef<StringRef> Tactic);
  bool isInComment() const;
  bool beginsTactic(size_t NumBefore, const char *Place) const;

  const Analysis &Known;
  const char *Cursor;
  /// The part of a word that stands before the cursor.
  StringRef Typed;
  /// The tokens of the document before that.
  ArrayRef<StringRef> Before;
  json::Value Range = nullptr;
  llvm::StringSet<> Seen;
  json::Array Items;
};

} // namespace

static bool isWord(StringRef Token) {
  if (Token.empty())
    return false;
  char32_t Code = firstCharacter(Token).first;
  // Beyond ASCII, the signs are × and ÷ and the blocks of symbols.
  if (Code >= 0xC0)
    return Code != 0xD7 && Code != 0xF7 && (Code < 0x2190 || Code >= 0x2C00);
  return llvm::isAlpha(Token.front()) || Code == '_' || Code == '$';
}

Completer::Completer(const Analysis &Known, const char *Cursor)
    : Known(Known), Cursor(Cursor), Typed(Cursor, 0) {
  const File &Root = Known.document();
  Before = Root.tokensIn(between(Root.Text.text().begin(), Cursor));
  if (!Before.empty() && touches(Before.back(), Cursor) &&
      isWord(Before.back())) {
    Typed = between(Before.back().begin(), Cursor);
    Before = Before.drop_back();
  }
  Range = rangeOf(Known, Typed);
}

void Completer::add(StringRef Text, ItemKind Kind, StringRef Detail,
                    StringRef Help) {
  if (!Seen.insert(Text).second)
    return;
  json::Object Item{{"label", jsonText(Text)},
                    {"kind", static_cast<int>(Kind)},
                    {"textEdit", json::Object{{"range", Range},
                                              {"newText", jsonText(Text)}}}};
  if (!Detail.empty())
    Item["detail"] = jsonText(Detail);
  if (!Help.empty())
    Item["documentation"] = jsonText(Help);
  Items.push_back(std::move(Item));
}

void Completer::addKeywords(ArrayRef<StringRef> Words) {
  for (StringRef Word : Words)
    add(Word, ItemKind::Keyword);
}

void Completer::addTactics() {
  for (const syntax::TacticSyntax &Row : syntax::allTactics()) {
    std::string Detail;
    if (std::optional<Rule> Kind = findRule(Row.Name);
        Kind && !isInduction(*Kind))
      if (const RuleInfo &Info = infoOf(*Kind); Info.Connective)
        Detail = (describeConnective(*Info.Connective) + " on the " +
                  sideName(*Info.MainSide))
                     .str();
    add(Row.Name, ItemKind::Keyword, Detail, Row.Help);
  }
}

/// With \p Fitting, only the labels of formulas that this rule works on.
void Completer::addLabels(std::optional<Rule> Fitting) {
  std::optional<ProofState> State = Known.stateAt(Cursor);
  if (!State || !State->Current)
    return;
  Context Scratch(&Known.Program->context());
  for (const auto &[Label, Written] : *State->Current)
    if (!Label.empty() &&
        (!Fitting || (Written.side() == infoOf(*Fitting).MainSide &&
                      fitsRule(Scratch, *Fitting, Written.formula()))))
      add(Label, ItemKind::Field, describeFormula(Known, Written));
}

void Completer::addNames(NameKind Kind) {
  for (const Name &Each : Known.Names)
    if (Each.Kind == Kind && isWord(Each.Text))
      add(Each.Text, ItemKind::Function, Each.Sorts);
}

/// Those that were introduced before the cursor, in a block that it is in or in
/// the heading of its declaration. A bound one is gone after its tactic or its
/// heading.
void Completer::addVariables() {
  if (Before.empty())
    return;
  StringRef Declaration = Known.declarationAt(Before.back().begin());
  const Block *Around = Known.blockAt(Cursor);
  const char *OwnPart = Around ? Around->Inside.begin() : Declaration.begin();
  for (StringRef Tactic :
       Around ? ArrayRef<StringRef>(Around->Tactics) : ArrayRef<StringRef>())
    if (Tactic.begin() <= Cursor)
      OwnPart = Tactic.begin();
  for (StringRef Token : llvm::reverse(Before)) {
    if (!touches(Declaration, Token.begin()))
      break;
    const Name *Meaning = Known.nameAt(Token.begin());
    if (!Meaning || Meaning->Kind != NameKind::Variable ||
        Meaning->origin().begin() != Token.begin() ||
        (Meaning->IsBound && Token.begin() < OwnPart))
      continue;
    const Block *Scope = Known.blockAt(Token.begin());
    if (!Scope || touches(Scope->Inside, Cursor))
      add(Token, ItemKind::Variable, Meaning->Sorts);
  }
}

void Completer::addTerms() {
  addVariables();
  addNames(NameKind::Constant);
  addNames(NameKind::Definition);
  addKeywords({"forall", "exists", "true", "false"});
}

/// \p Tactic has the tokens from the name of the tactic on.
void Completer::addOperands(ArrayRef<StringRef> Tactic) {
  using syntax::OperandKind;
  const syntax::TacticSyntax *Row = syntax::findTactic(Tactic.front());
  // What follows `as` is new.
  if (llvm::is_contained(Tactic, "as"))
    return;
  if (llvm::count(Tactic, "(") > llvm::count(Tactic, ")"))
    return addTerms();
  if (!Row)
    return;
  if (Row->takes(OperandKind::Target) && Tactic.size() == 1)
    return addLabels(findRule(Row->Name));
  if (Row->takes(OperandKind::Formula) || Row->takes(OperandKind::Induction) ||
      Row->takes(OperandKind::Witnesses))
    addTerms();
  if (Row->takes(OperandKind::Labels) || Row->takes(OperandKind::Equations))
    addLabels(std::nullopt);
  if (Row->takes(OperandKind::Axiom) || Row->takes(OperandKind::Axioms) ||
      Row->takes(OperandKind::Equations))
    addNames(NameKind::Axiom);
  if (Row->takes(OperandKind::Proof))
    addNames(NameKind::Proof);
}

/// Between two tokens there are only blanks and comments.
bool Completer::isInComment() const {
  const char *Begin = Before.empty() ? Known.document().Text.text().begin()
                                     : Before.back().end();
  StringRef Gap = between(std::min(Begin, Typed.begin()), Typed.begin());
  while (!(Gap = Gap.drop_until([](char Byte) {
            return StringRef("/#%-").contains(Byte);
          })).empty()) {
    StringRef Closer = Gap.consume_front("/*") ? "*/" : "\n";
    size_t End = Gap.find(Closer);
    if (End == StringRef::npos)
      return true;
    Gap = Gap.drop_front(End + Closer.size());
  }
  return false;
}

/// Whether a tactic begins at \p Place, after the first \p NumBefore tokens.
bool Completer::beginsTactic(size_t NumBefore, const char *Place) const {
  StringRef Last = Before[NumBefore - 1];
  if (Last == "{" || Last == "}" || Last == ";")
    return true;
  return Last != "," && Last != "(" && Last.end() <= Place &&
         between(Last.end(), Place).contains('\n');
}

json::Array Completer::run() {
  if (isInComment())
    return {};
  if (!Known.blockAt(Cursor)) {
    addTerms();
    addNames(NameKind::Refutation);
    addNames(NameKind::ClauseSet);
    if (Before.empty() || beginsTactic(Before.size(), Typed.begin()))
      addKeywords({"import", "equality", "const", "def", "axiom", "proof",
                   "case", "summary", "refutation", "clause", "clauses"});
    else
      addKeywords({"nat", "resolve"});
  } else if (beginsTactic(Before.size(), Typed.begin())) {
    addTactics();
  } else {
    // The brace of the block ends this search at the latest.
    size_t Verb = Before.size() - 1;
    while (!beginsTactic(Verb, Before[Verb].begin()))
      --Verb;
    addOperands(Before.drop_front(Verb));
  }
  return std::move(Items);
}

json::Value lsp::listCompletions(const Analysis &Known, const char *Cursor) {
  return Completer(Known, Cursor).run();
}

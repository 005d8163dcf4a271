//===- Analysis.cpp - What is known of one document -----------------------===//

#include "Analysis.h"
#include "Protocol/URI.h"

using namespace cutless;
using namespace cutless::lsp;

File::File(std::string Name, std::string Written)
    : URI(std::move(Name)), Path(canonicalPath(pathOfURI(URI))),
      Text(std::move(Written)), Tokens(splitTokens(Text.text())) {}

StringRef File::tokenAt(const char *Place) const {
  auto Later = llvm::partition_point(
      Tokens, [&](StringRef Token) { return Token.begin() <= Place; });
  if (Later != Tokens.begin() && touches(*std::prev(Later), Place))
    return *std::prev(Later);
  return {Place, 0};
}

ArrayRef<StringRef> File::tokensIn(StringRef Part) const {
  auto NumBefore = [&](const char *Place) -> size_t {
    return llvm::partition_point(
               Tokens, [&](StringRef Token) { return Token.begin() < Place; }) -
           Tokens.begin();
  };
  return ArrayRef<StringRef>(Tokens)
      .take_front(NumBefore(Part.end()))
      .drop_front(NumBefore(Part.begin()));
}

const File &Analysis::fileOf(const char *Place) const {
  auto Found = llvm::find_if(
      Files, [&](const auto &Each) { return Each->Text.contains(Place); });
  assert(Found != Files.end() && "the place is in none of the files");
  return **Found;
}

Address Analysis::addressOf(const char *Place) const {
  const File &Owner = fileOf(Place);
  return {Owner.Path, Place - Owner.Text.text().begin()};
}

const Name *Analysis::nameAt(const char *Place) const {
  auto Found = Meanings.find(Place);
  return Found == Meanings.end() ? nullptr : &Names[Found->second];
}

StringRef Analysis::declarationAt(const char *Place) const {
  auto Later = llvm::partition_point(Declarations, [&](StringRef Each) {
    return std::less_equal<const char *>()(Each.begin(), Place);
  });
  if (Later != Declarations.begin() && touches(*std::prev(Later), Place))
    return *std::prev(Later);
  return {};
}

const Block *Analysis::blockAt(const char *Place) const {
  const Block *Innermost = nullptr;
  for (const Block &Each : Blocks)
    if (touches(Each.Inside, Place) &&
        (!Innermost || Each.Inside.size() < Innermost->Inside.size()))
      Innermost = &Each;
  return Innermost;
}

const Effect *Analysis::effectAt(const char *Place) const {
  auto Found = Effects.find(Place);
  return Found == Effects.end() ? nullptr : &Found->second;
}

std::optional<ProofState> Analysis::stateAt(const char *Place) const {
  const Block *Around = blockAt(Place);
  if (!Around)
    return std::nullopt;
  auto Next = llvm::partition_point(Around->Tactics, [&](StringRef Tactic) {
    return Tactic.begin() <= Place;
  });
  if (Next == Around->Tactics.begin()) {
    const Effect *First =
        effectAt(Around->Tactics.empty() ? Around->Close : Next->begin());
    if (!First)
      return std::nullopt;
    return ProofState{{}, &First->Before};
  }

  StringRef Tactic = *std::prev(Next);
  const Effect *Last = effectAt(Tactic.begin());
  if (!Last)
    return std::nullopt;
  // Blanks after a tactic belong to it, since its next operand may follow.
  if (Place <= Tactic.end() || between(Tactic.end(), Place).trim(" \t").empty())
    return ProofState{Tactic, &Last->Before, Last};
  if (!Last->After)
    return std::nullopt;
  return ProofState{{}, Last->After->empty() ? nullptr : &Last->After->back()};
}

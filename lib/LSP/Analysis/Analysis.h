//===- Analysis.h - What is known of one document ---------------*- C++ -*-===//
//
// Every StringRef and every place here points into the decoded text of one of
// the files: the document itself, or one that it imports.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_LSP_ANALYSIS_ANALYSIS_H
#define CUTLESS_LIB_LSP_ANALYSIS_ANALYSIS_H

#include "Protocol/Document.h"
#include "cutless/Frontend/SourceIndex.h"
#include "cutless/IR/Module.h"
#include "llvm/ADT/StringSet.h"

namespace cutless::lsp {

/// One version of a file.
struct File {
  File(std::string URI, std::string Written);

  /// The token that holds \p Place, or else one that ends there; or else an
  /// empty text at that place.
  StringRef tokenAt(const char *Place) const;
  /// The tokens that begin within \p Part.
  ArrayRef<StringRef> tokensIn(StringRef Part) const;

  std::string URI;
  /// Canonical.
  std::string Path;
  Document Text;
  std::vector<StringRef> Tokens;
};

inline StringRef between(const char *Begin, const char *End) {
  assert(Begin <= End && "the places are out of order");
  return {Begin, static_cast<size_t>(End - Begin)};
}

/// Whether \p Place is within \p Part, or at one of its ends.
inline bool touches(StringRef Part, const char *Place) {
  std::less_equal<const char *> InOrder;
  return InOrder(Part.begin(), Place) && InOrder(Place, Part.end());
}

using Goal = SourceIndex::Goal;
using Effect = SourceIndex::Effect;
using NameKind = SourceIndex::NameKind;

struct Name {
  NameKind Kind;
  /// That of an equality is not the text of its declaration.
  std::string Text;
  std::string Sorts;
  /// There is at least one.
  SmallVector<StringRef, 2> Declarations;
  std::vector<StringRef> Uses;
  bool IsBound = false;

  StringRef origin() const { return Declarations.front(); }
  bool isLocal() const {
    return Kind == NameKind::Variable || Kind == NameKind::Label;
  }
};

struct Block {
  /// What stands between the braces.
  StringRef Inside;
  /// The place under which Effects has the goal that is left open.
  const char *Close;
  std::vector<StringRef> Tactics;
};

/// A diagnostic of the front end.
struct Finding {
  Diagnostic Content;
  /// The first token of the document if the diagnostic has no place.
  StringRef Where;
  /// For each note, its token; null if it has no place.
  std::vector<StringRef> NotePlaces;
};

/// How a proof stands at some place in it.
struct ProofState {
  /// The tactic at that place; empty between tactics.
  StringRef Tactic;
  /// Null if the goal has been closed.
  const Goal *Current = nullptr;
  /// What Tactic does to that goal.
  const Effect *Outcome = nullptr;
};

/// A path and an offset: a place in a form that is the same in all analyses.
using Address = std::pair<StringRef, size_t>;

struct Analysis {
  const File &document() const { return *Files.front(); }
  const File &fileOf(const char *Place) const;
  Address addressOf(const char *Place) const;

  /// The name whose token begins at \p Place, or null.
  const Name *nameAt(const char *Place) const;
  /// Empty between declarations.
  StringRef declarationAt(const char *Place) const;
  /// The innermost, or null.
  const Block *blockAt(const char *Place) const;
  /// Null if no tactic that begins at \p Place has been run.
  const Effect *effectAt(const char *Place) const;
  /// Nothing outside a proof, and after a tactic that has failed.
  std::optional<ProofState> stateAt(const char *Place) const;

  /// The document comes first.
  std::vector<std::shared_ptr<const File>> Files;
  /// The paths of the files, and of those that could not be read.
  llvm::StringSet<> Dependencies;
  std::vector<Finding> Findings;
  /// In the order of their addresses.
  std::vector<StringRef> Declarations;
  std::vector<Block> Blocks;
  std::vector<Name> Names;
  /// For the beginning of each token that is a name, its index in Names.
  llvm::DenseMap<const char *, size_t> Meanings;
  llvm::DenseMap<const char *, Effect> Effects;
  /// Owns the formulas of the goals.
  std::unique_ptr<Module> Program;
};

} // namespace cutless::lsp

#endif // CUTLESS_LIB_LSP_ANALYSIS_ANALYSIS_H

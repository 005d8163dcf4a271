//===- SourceIndex.h - What an editor wants to know -------------*- C++ -*-===//
//
// The front end fills an index in passing, if FrontendOptions has one. It then
// also reads on past a tactic that is wrong, so that the goals around it can be
// shown. No program is accepted with an index that is rejected without.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_FRONTEND_SOURCEINDEX_H
#define CUTLESS_FRONTEND_SOURCEINDEX_H

#include "cutless/Logic/Sequent.h"
#include "cutless/Support/Diagnostics.h"
#include "llvm/ADT/DenseMap.h"

namespace cutless {

/// Each place is the beginning of a token. Places point into the sources, and
/// formulas into the module.
struct SourceIndex {
  /// The text from Begin up to the token at Next, which is no part of it.
  struct Extent {
    SMLoc Begin;
    SMLoc Next;
  };

  struct Declaration {
    Extent Text;
    bool IsParsed;
  };

  /// The tactics between two braces.
  struct Block {
    SMLoc Open;
    /// If the brace is missing, the token that stands in its place.
    SMLoc Close;
    /// Each without its own block.
    std::vector<Extent> Tactics;
  };

  enum class NameKind {
    Constant,
    Definition,
    Axiom,
    Proof,
    Refutation,
    ClauseSet,
    Variable,
    Label
  };

  struct Name {
    NameKind Kind;
    std::string Text;
    /// As in `nat, i -> o`. An axiom or a proof has only those of its
    /// parameters.
    std::string Sorts;
    /// Several for the equations of a recursion.
    SmallVector<SMLoc, 2> Declarations;
    std::vector<SMLoc> Uses;
    /// Whether it is a variable of a quantifier or another binder.
    bool IsBound = false;
  };

  struct Formula {
    StringRef Label;
    SignedFormula Written;
  };
  using Goal = std::vector<Formula>;

  /// What a tactic has found and left.
  struct Effect {
    Goal Before;
    /// No goal if the tactic closes its own, and nothing if it fails.
    std::optional<std::vector<Goal>> After;
    /// For `auto`, the plain tactics that do the same.
    std::string Replacement;
  };

  /// Set by the caller, to make each `auto` fail at once.
  bool SkipsAuto = false;

  std::vector<Declaration> Declarations;
  std::vector<Block> Blocks;
  std::vector<Name> Names;
  /// By the place of the tactic. The closing brace of a block has one, too, if
  /// a goal is still open there.
  llvm::DenseMap<const char *, Effect> Effects;
  /// Whether the declarations were sound enough for the tactics to be run.
  bool HasRunTactics = false;

  /// The errors that were read past. buildModule reports them at its end, since
  /// each stage would stop at the errors of the one before.
  std::vector<Diagnostic> Postponed;
  /// How many formulas the effects hold.
  size_t NumFormulas = 0;
};

/// The tokens of the .schema text \p Text, as they are written there.
std::vector<StringRef> splitTokens(StringRef Text);

} // namespace cutless

#endif // CUTLESS_FRONTEND_SOURCEINDEX_H

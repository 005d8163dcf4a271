//===- Module.h - A whole program -------------------------------*- C++ -*-===//

#ifndef CUTLESS_IR_MODULE_H
#define CUTLESS_IR_MODULE_H

#include "cutless/IR/Proof.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace cutless {

/// How the main proof's end-sequent was skolemized.
struct Skolemization {
  /// States the sequent as it was, over the same parameters.
  const Symbol *Written = nullptr;
  llvm::SmallPtrSet<const Symbol *, 4> Symbols;
  /// Whether all strong quantifiers form prefixes, and can be put back.
  bool IsReversible = true;
  /// For each formula, the terms that stand for the variables of its prefix.
  std::vector<SmallVector<Expr, 2>> Prefixes;
};

/// A `summary` declaration: what the user claims to follow from the clause set
/// of a proof, for all values of its parameters.
struct WrittenSummary {
  /// A proof, which a pass may have yet to generate, or a definition.
  std::string Name;
  /// Whether the source declares that name.
  bool IsDeclared = false;
  /// Variables for the proof's first parameters.
  SmallVector<Expr, 4> Parameters;
  /// Universal quantifiers in front of a formula without quantifiers.
  Expr Formula;
  SMLoc Loc;
};

/// The signature, the definitions, the theory, the proofs and the refutations
/// of one program. Proofs, clause sets, theory axioms and all other symbols
/// have one name space each.
class Module {
public:
  explicit Module(uint64_t MaxNodes = DefaultMaxNodes) : Ctx(MaxNodes) {}
  /// A copy of \p Parent, whose context extends the parent's. The parent must
  /// not change while the copy lives.
  explicit Module(const Module *Parent);

  Context &context() { return Ctx; }
  const Context &context() const { return Ctx; }

  /// Adds a constant, a definition or a theory axiom.
  void addSymbol(const Symbol &S);
  /// The new proof hides any earlier one of its name.
  Proof &addProof(Symbol &Head);

  /// Adds a proof of \p EndSequent, named \p Name or nearly so, whose
  /// \p NumCases cases are still to come.
  Proof &createProof(StringRef Name, ArrayRef<Expr> Parameters,
                     ArrayRef<SignedFormula> EndSequent, unsigned NumCases,
                     SMLoc Loc);

  void addSummary(WrittenSummary New) { Summaries.push_back(std::move(New)); }
  ArrayRef<WrittenSummary> summaries() const { return Summaries; }

  /// Removes all proofs, and with them the clause sets, the refutations and the
  /// summaries, which are about those.
  void keepOnlyTheory();
  /// Removes the symbols for which \p IsUnwanted holds.
  void removeSymbols(function_ref<bool(const Symbol &)> IsUnwanted);

  ArrayRef<const Symbol *> symbols() const { return Symbols; }
  std::deque<Proof> &proofs() { return Proofs; }
  const std::deque<Proof> &proofs() const { return Proofs; }

  /// The constant or the definition called \p Name, or null.
  const Symbol *findSymbol(StringRef Name) const {
    return SymbolsByName.lookup(Name);
  }
  const Proof *findProof(StringRef Name) const {
    return ProofsByName.lookup(Name);
  }

  const Symbol *findClauseSet(StringRef Name) const {
    return ClauseSetsByName.lookup(Name);
  }

  /// Records that the source calls a variable \p Name. Whoever makes up a name
  /// avoids those, so that none of the user's has to give way.
  void reserveName(StringRef Name) { Reserved.insert(Name); }
  bool isReserved(StringRef Name) const {
    return Reserved.contains(Name) || (Parent && Parent->isReserved(Name));
  }
  /// Whether a new constant or definition cannot be called \p Name.
  bool isTaken(StringRef Name) const {
    return findSymbol(Name) || isReserved(Name);
  }

  /// The proof that the link \p Call leads to.
  const Proof &targetOf(Expr Call) const {
    return *ProofsByHead.lookup(&Call.symbol());
  }

  /// The refutation that is named after \p P, or null.
  const Symbol *refutationOf(const Proof &P) const;

  /// Makes the proof or the clause set called \p Name the main one.
  void chooseMain(StringRef Name) { MainName = Name; }

  /// The proof that was chosen, or else the proof `main`, or else the only one
  /// that no other links to.
  const Proof &mainProof() const;

  /// The clause set that stands in place of a main proof, or null. It is found
  /// likewise, if it was chosen or if there is no proof.
  const Symbol *mainClauseSet() const;

  /// Whether mainProof needs no name.
  bool hasMainProof() const {
    return !MainName.empty() || findProof("main") ||
           unlinkedProofs().size() == 1;
  }

  bool hasInduction() const;
  size_t countSteps() const;

  /// The proofs that the links of \p P lead to, directly or not.
  llvm::SetVector<const Proof *> linkedFrom(const Proof &P) const;

  /// Whether \p P has several cases, or links back to itself.
  bool isRecursive(const Proof &P) const {
    return P.Cases.size() > 1 || linkedFrom(P).count(&P);
  }

  /// Gives \p Successor the place and the name of the main proof.
  void replaceMain(Proof &Successor);

  /// Removes the proofs that the main one does not use. The others move.
  void removeUnusedProofs();

  const std::optional<Skolemization> &skolemization() const {
    return Skolemized;
  }
  void setSkolemization(Skolemization Done) { Skolemized = std::move(Done); }
  void forgetSkolemization() { Skolemized.reset(); }

private:
  SmallVector<StringRef> unlinkedProofs() const;
  const Module *Parent = nullptr;
  Context Ctx;
  llvm::StringSet<> Reserved;
  std::vector<const Symbol *> Symbols;
  std::deque<Proof> Proofs;
  std::vector<WrittenSummary> Summaries;
  llvm::StringMap<const Symbol *> SymbolsByName;
  llvm::StringMap<const Symbol *> ClauseSetsByName;
  llvm::StringMap<const Proof *> ProofsByName;
  llvm::DenseMap<const Symbol *, const Proof *> ProofsByHead;
  std::string MainName;
  std::optional<Skolemization> Skolemized;
};

} // namespace cutless

#endif // CUTLESS_IR_MODULE_H

//===- Module.h - A whole program -------------------------------*- C++ -*-===//

#ifndef CUTLESS_IR_MODULE_H
#define CUTLESS_IR_MODULE_H

#include "cutless/IR/Proof.h"
#include "llvm/ADT/StringMap.h"

namespace cutless {

/// The signature, the definitions, the theory, the proofs and the refutations
/// of one program. Proofs, theory axioms and all other symbols have one name
/// space each.
class Module {
public:
  explicit Module(uint64_t MaxNodes = DefaultMaxNodes) : Ctx(MaxNodes) {}

  Context &context() { return Ctx; }
  const Context &context() const { return Ctx; }

  /// Adds a constant, a definition or a theory axiom.
  void addSymbol(const Symbol &S);
  Proof &addProof(Symbol &Head);

  /// Adds a proof of \p EndSequent, named \p Name or nearly so, whose
  /// \p NumCases cases are still to come.
  Proof &createProof(StringRef Name, ArrayRef<Expr> Parameters,
                     ArrayRef<SignedFormula> EndSequent, unsigned NumCases,
                     SMLoc Loc);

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

  /// The proof that the link \p Call leads to.
  const Proof &targetOf(Expr Call) const {
    return *findProof(Call.symbol().Name);
  }

  /// The refutation that is named after \p P, or null.
  const Symbol *refutationOf(const Proof &P) const;

  /// The proof called \p Name. Without a name, it is the proof `main` or else
  /// the only one that no other links to.
  const Proof &mainProof(StringRef Name = {}) const;
  /// Whether mainProof needs no name.
  bool hasMainProof() const {
    return findProof("main") || unlinkedProofs().size() == 1;
  }

private:
  SmallVector<StringRef> unlinkedProofs() const;
  Context Ctx;
  std::vector<const Symbol *> Symbols;
  std::deque<Proof> Proofs;
  llvm::StringMap<const Symbol *> SymbolsByName;
  llvm::StringMap<const Proof *> ProofsByName;
};

} // namespace cutless

#endif // CUTLESS_IR_MODULE_H

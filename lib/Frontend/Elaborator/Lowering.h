//===- Lowering.h - From syntax to expressions ------------------*- C++ -*-===//
//
// The second pass over the syntax tree, once all sorts are known. A sort that
// nothing decides is i.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_FRONTEND_ELABORATOR_LOWERING_H
#define CUTLESS_LIB_FRONTEND_ELABORATOR_LOWERING_H

#include "Resolver.h"
#include "cutless/IR/Module.h"
#include "llvm/ADT/StringSet.h"

namespace cutless::syntax {

class Lowering {
public:
  /// A *trial* is a lowering that is thrown away. It finds out which quantifier
  /// each witness is for, which only unfolding can tell, and so decides sorts.
  Lowering(Module &M, Resolver &Names, bool IsTrial = false)
      : M(M), Ctx(M.context()), Names(Names), IsTrial(IsTrial) {}

  bool isTrial() const { return IsTrial; }
  /// Where to note goals; null if nowhere.
  SourceIndex *index() const { return IsTrial ? nullptr : Names.Index; }
  /// In a trial, gives one sort to \p Witness and the variable of \p
  /// Quantified.
  void inferFromWitness(const Node &Witness, Expr Quantified);
  bool hasInferred() const { return HasInferred; }

  /// Creates the symbols of \p Tree and gives them their equations, without
  /// adding them to the module. With \p AllowRepeats, an equation may be given
  /// again if it says the same.
  void lowerDeclarations(Program &Tree, bool AllowRepeats, Diagnostics &Diags);

  Expr lower(Node &N);

  /// Lowers the operand of a tactic. Its holes become the first clause
  /// variables.
  Expr lowerOperand(Node &Operand) {
    NumHoles = 0;
    return lower(Operand);
  }
  /// Lowers the witness for a quantifier over \p Wanted. That decides its sort
  /// if nothing else has, as for a numeral.
  Expr lowerWitness(Node &N, Sort Wanted);

  /// Lowers a pattern and gives its variable a fresh value.
  Expr lowerPattern(Node &Pattern);

  /// Gives \p Variable a fresh value of the inferred sort.
  Expr createVariable(Entity &Variable, Expr Index = {});

  const Symbol &symbolOf(Entity &E);
  Symbol &declaredSymbol(const Declaration &D) {
    return *Declared.lookup(D.Meaning);
  }

  Module &module() { return M; }
  const Resolver &names() const { return Names; }
  Sort sortOf(SortVariable V) const {
    return Names.solution(V).value_or(Sort::Individual);
  }

private:
  std::string plainName(const Entity &E);
  std::string wordFor(const Entity &E);
  void requireSorts(const Entity &E, const Symbol &S) const;
  Expr lowerName(Node &N);
  Expr lowerNumeral(const Node &N, Sort Wanted);
  Expr lowerAddition(Node &N);
  Expr lowerBinder(Node &N);
  Expr lowerChain(const Node &N, ArrayRef<Expr> Operands);
  void lowerEquations(Entity &E, bool AllowRepeats);

  Module &M;
  Context &Ctx;
  Resolver &Names;
  bool IsTrial;
  bool HasInferred = false;
  llvm::DenseMap<const Symbol *, SortVariable> SortsOfBinders;
  llvm::DenseMap<const Entity *, Symbol *> Declared;
  llvm::StringSet<> Invented;
  unsigned BinderDepth = 0;
  unsigned NumHoles = 0;
};

} // namespace cutless::syntax

#endif // CUTLESS_LIB_FRONTEND_ELABORATOR_LOWERING_H

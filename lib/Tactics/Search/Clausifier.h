//===- Clausifier.h - A goal as clauses, and the way back -------*- C++ -*-===//
//
// The clauses are those of the negated goal: a weak quantifier gives a clause
// variable, and a strong one a Skolem term over the weak variables above it.
// Each clause remembers the weak quantifiers that it lies under. So a ground
// instance of a clause says which witnesses those need, and any unsatisfiable
// set of instances makes the goal propositional, as in Herbrand's theorem.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_TACTICS_SEARCH_CLAUSIFIER_H
#define CUTLESS_LIB_TACTICS_SEARCH_CLAUSIFIER_H

#include "Tactics/Goal.h"
#include "cutless/Refute/Equality.h"
#include "cutless/Refute/OpaqueFormulas.h"
#include "llvm/ADT/SetVector.h"
#include <deque>

namespace cutless {

/// One occurrence of a subformula of the goal.
struct Part {
  /// The rule that takes it apart; none for what counts as an atom.
  std::optional<Rule> Kind;
  /// One for each auxiliary formula. A weak quantifier has one for any witness,
  /// and then one for each that makes its body unfold further.
  SmallVector<const Part *, 2> Children;
  /// For a quantifier, a function of the witnesses above it. It gives the
  /// Skolem term of a strong one, and names the occurrences of a weak one.
  const Symbol *Function = nullptr;
  bool HasQuantifier = false;
};

struct Witness {
  const Part *Body;
  /// May hold Skolem terms.
  Expr Term;
};

class Clausifier {
public:
  /// Without \p OpensQuantifiers, quantified formulas count as atoms.
  Clausifier(Context &Ctx, const Goal &G, bool OpensQuantifiers, SMLoc Loc);

  /// By the items of the goal.
  ArrayRef<const Part *> roots() const { return Roots; }

  ArrayRef<Clause> clauses() const { return Clauses; }

  /// Notes the witnesses of an instance of one of clauses(). \p Ground gives
  /// the instance of a term.
  void addInstance(size_t Source, function_ref<Expr(Expr)> Ground);

  void forgetInstances() { Witnesses.clear(); }

  /// Those noted for the weak quantifier \p P under the witnesses \p Path.
  ArrayRef<Witness> witnessesOf(const Part &P, ArrayRef<Expr> Path) const;

  /// Whether the goal says more than the clauses: one of their atoms stands for
  /// a quantified formula, or for one that unfolds in some instances.
  bool hidesInstances() const { return HidesInstances; }

  bool isSkolemTerm(Expr E) const {
    return E.is(ExprKind::Apply) && SkolemSymbols.contains(&E.symbol());
  }

private:
  /// A weak quantifier that a clause lies under.
  struct Origin {
    Expr Occurrence;
    Witness Own;
  };

  /// A formula without quantifiers, and how many clauses it has at most.
  struct Matrix {
    Expr Formula;
    size_t NumClauses;
  };

  Matrix both(Matrix A, Matrix B);
  Matrix either(Matrix A, Matrix B);
  const Part *open(SignedFormula F, unsigned Depth, Matrix &Result);
  Matrix openConnective(Part &P, Expr Formula, unsigned Depth);
  Matrix openWeak(Part &P, SignedFormula F, unsigned Depth);
  Expr overPath(const Symbol *&Function, StringRef Name, Sort Range);
  Matrix abbreviate(Matrix Many);
  void keep(Expr Formula);

  Context &Ctx;
  bool OpensQuantifiers;
  SMLoc Loc;
  OpaqueFormulas Opaque;
  /// The terms of the goal on which a recursion unfolds.
  SmallVector<Expr> Indices;

  /// The witnesses above the formula at hand.
  SmallVector<Expr> Path;
  unsigned NumVariables = 0;
  bool HidesInstances = false;

  std::deque<Part> Parts;
  SmallVector<const Part *> Roots;
  llvm::DenseSet<const Symbol *> SkolemSymbols;
  /// In a matrix, an atom of its own marks the body of each weak quantifier.
  llvm::DenseMap<Expr, Origin> Marks;
  std::vector<Clause> Clauses;
  std::vector<SmallVector<Origin, 2>> Origins;
  llvm::DenseMap<Expr, SmallVector<Witness, 2>> Witnesses;
};

} // namespace cutless

#endif // CUTLESS_LIB_TACTICS_SEARCH_CLAUSIFIER_H

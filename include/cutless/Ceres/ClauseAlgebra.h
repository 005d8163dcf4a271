//===- ClauseAlgebra.h - Multiplying out ------------------------*- C++ -*-===//

#ifndef CUTLESS_CERES_CLAUSEALGEBRA_H
#define CUTLESS_CERES_CLAUSEALGEBRA_H

#include "cutless/Ceres/ClauseSetFold.h"
#include "cutless/Logic/Sequent.h"

namespace cutless {

struct InPlaceRefutation;

/// The path through a clause-set term that gives one of its clauses. Null
/// stands for a single clause.
struct Selection {
  /// The selections within the operands, by index. A sum has only that of the
  /// operand that was taken, and a link has that of its body first.
  const Selection *Parts[2] = {};
  /// For a sum, the index of the operand that was taken. For a link, the Base
  /// of its frame.
  unsigned Number = 0;
  /// How the variables of a link's body, or of a product's second operand, were
  /// renamed: each pair holds a variable as it is inside, and as it is outside.
  ArrayRef<std::pair<Expr, Expr>> Renaming;
  /// If set, this stands for the empty clause, and the rest is unused.
  const InPlaceRefutation *Refuted = nullptr;
};

/// A refutation of an operand of a product, from its own clauses and from
/// background clauses; see FoundRefutation.
struct InPlaceRefutation {
  /// An instance of a clause of the operand.
  struct Leaf {
    /// The leaf of the refutation.
    Expr Node;
    /// The clause that subsumes it, and the values of that clause's variables.
    const Selection *Choice;
    SmallVector<std::pair<Expr, Expr>, 0> Values;
  };

  Expr Root;
  std::vector<Leaf> Leaves;
  /// The steps that rest on those leaves, each after its premises.
  std::vector<Expr> Steps;
  /// Whether its frame has no variables, so that it has one proof wherever it
  /// is used.
  bool IsClosed = false;
};

struct SelectedClause {
  Clause Literals;
  const Selection *Choice = nullptr;
  /// A bit for each literal that a clause which this subsumes must have too.
  uint64_t Signature = 0;
};

/// Evaluates a clause-set term to its clauses; see ClauseSetFold.
class ClauseAlgebra {
public:
  using Value = std::vector<SelectedClause>;

  struct Options {
    /// Merge repeated literals, and drop tautologies and subsumed clauses.
    bool Reduce = true;
    /// Where to record selections, if they are wanted.
    llvm::BumpPtrAllocator *Selections = nullptr;
    /// Terms known to hold no clause of interest.
    const llvm::DenseSet<Expr> *Skipped = nullptr;
    /// If set, keep only what may subsume this sorted clause, and leave out the
    /// literals that are plainly among its own.
    const Clause *Target = nullptr;
  };

  ClauseAlgebra(Context &Ctx, Options Settings)
      : Ctx(Ctx), Settings(Settings) {}

  static Value empty() { return {}; }
  Value singleton(Expr Written, const ClauseSetFrame &Frame);
  bool skips(Expr Term) const {
    return Settings.Skipped && Settings.Skipped->contains(Term);
  }
  bool decides(ExprKind Kind, Value &First);
  Value sum(Value First, Value Second, const ClauseSetFrame &Frame);
  Value product(const Value &First, const Value &Second,
                const ClauseSetFrame &Frame);
  Value leave(Value Clauses, const ClauseSetFrame &Callee);
  Value link(const Value &Clauses, Expr Call, const ClauseSetFrame &Caller);

private:
  using Renaming = SmallVector<std::pair<Expr, Expr>, 4>;

  const Selection *select(Selection Choice);
  void selectOperand(Value &Clauses, unsigned Operand);
  Clause renumber(const Clause &Literals, unsigned Above, unsigned After,
                  Renaming &Pairs);
  bool subsumes(const SelectedClause &A, const SelectedClause &B,
                unsigned Fixed);
  bool prepare(SelectedClause &New);
  void insert(Value &Clauses, SelectedClause New, unsigned Fixed);

  Context &Ctx;
  Options Settings;
};

} // namespace cutless

#endif // CUTLESS_CERES_CLAUSEALGEBRA_H

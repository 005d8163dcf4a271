//===- ProjectionSchema.h - Phase 1 -----------------------------*- C++ -*-===//
//
// Phase 1 is done once for all n. For each proof, and each configuration that
// it is reached in, it gives the characteristic term and the projection term of
// every case. The two have one shape: a path through the first, which picks a
// clause, is also a path through the second, which picks its projection.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_CERES_PROJECTIONSCHEMA_H
#define CUTLESS_CERES_PROJECTIONSCHEMA_H

#include "cutless/IR/Module.h"
#include "llvm/ADT/SmallBitVector.h"

namespace cutless {

/// For each occurrence of a sequent, whether it is a cut ancestor.
using Configuration = llvm::SmallBitVector;

/// Stands for a set of projections.
struct ProjectionTerm {
  enum KindType : uint8_t {
    Initial, ///< An axiom
    Link,    ///< The projections of another proof
    Unary,   ///< An inference on ancestors of the end-sequent, on each operand
    Sum,     ///< The union, for a binary inference on cut ancestors
    Product, ///< Any other binary inference, on each pair
  };

  KindType Kind = Initial;
  const Step *Inference = nullptr;
  const ProjectionTerm *Operands[2] = {};
  /// The characteristic term at this place.
  Expr Clauses;
  /// For a sum, the ancestors of the end-sequent that each operand lacks.
  Sequent Weakenings[2];

  bool HasLink = false;
  /// Whether this is one proof, in which no cut ancestor has a part.
  bool IsPlain = false;
  /// How many clauses there are, if there is no link.
  double NumClauses = 1;
};

/// A proof in one configuration.
struct ConfiguredProof {
  const Proof *Source;
  Configuration CutAncestors;
  /// The clause-set symbol, whose equations are the characteristic terms.
  Symbol *Characteristic;
  /// One for each case.
  std::vector<const ProjectionTerm *> Projections;
};

class ProjectionSchema {
public:
  /// \p M must have been through the required passes.
  ProjectionSchema(Module &M, const Proof &Main);
  ProjectionSchema(const ProjectionSchema &) = delete;

  /// The main proof comes first.
  const std::deque<ConfiguredProof> &proofs() const { return Proofs; }
  const ConfiguredProof &main() const { return Proofs.front(); }
  const ConfiguredProof &proofOf(const Symbol &Characteristic) const {
    return *BySymbol.lookup(&Characteristic);
  }

  /// All nodes, each after its operands.
  const std::deque<ProjectionTerm> &terms() const { return Terms; }

  void printCharacteristicTerms(raw_ostream &OS) const;
  void printProjectionTerms(raw_ostream &OS) const;
  /// Prints the characteristic term of the main proof at \p Arguments or, with
  /// \p Projections, its projection term, with all links unfolded.
  void printEvaluatedTerm(raw_ostream &OS, Context &Ctx,
                          ArrayRef<Expr> Arguments, bool Projections) const;

private:
  const Symbol &reach(const Proof &P, const Configuration &CutAncestors);
  void buildCase(ConfiguredProof &Configured, const ProofCase &Case);
  ProjectionTerm buildLeaf(const Step &S, const Configuration &CutAncestors);

  Module &M;
  std::deque<ConfiguredProof> Proofs;
  std::deque<ProjectionTerm> Terms;
  llvm::DenseMap<std::pair<const Proof *, Configuration>, const Symbol *>
      Reached;
  llvm::DenseMap<const Symbol *, const ConfiguredProof *> BySymbol;
};

} // namespace cutless

#endif // CUTLESS_CERES_PROJECTIONSCHEMA_H

//===- Definitions.h - Definitions as structural recursions -----*- C++ -*-===//
//
// An assistant accepts a recursive call only below the pattern of its case. The
// source may also call another member of a cycle at the pattern itself, or at a
// numeral. Such calls are unfolded until they are gone.
//
// A call at k+1 does not unfold if the callee tells 1 from k+2. Then all
// members of the cycle are *refined* to the most cases that one of them has.
// The assistant no longer computes such a member at k+1, so that equation is
// proved as a lemma.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_ASSISTANTS_DEFINITIONS_H
#define CUTLESS_LIB_EMIT_ASSISTANTS_DEFINITIONS_H

#include "Script.h"

namespace cutless::assistant {

class Definitions {
public:
  /// Takes those of \p Needed that \p M defines.
  Definitions(Context &Ctx, const Module &M,
              const llvm::SetVector<const Symbol *> &Needed);

  bool isAnyRefined() const { return !Refined.empty(); }

  /// Whether the assistant unfolds \p Redex, a call with normal arguments.
  bool computes(Expr Redex) const;

  /// If it does not, a proof that \p Redex equals its unfolding.
  std::string unfolding(Script &Out, Expr Redex) const;

  void write(Script &Out);

private:
  using Group = SmallVector<const Symbol *, 2>;
  struct Refinement {
    unsigned NumCases;
    /// The name of the lemma that states the last equation of the source.
    std::string Lemma;
  };

  std::vector<Group> findCycles() const;
  bool makeStructural(const Group &Cycle, unsigned FewestCases);
  std::string declaration(Script &Out, const Symbol &S, const Group &Cycle,
                          Phrase Form) const;
  void writeGroup(Script &Out, const Group &Members) const;
  void writeLastEquation(Script &Out, const Symbol &S);

  Context &Ctx;
  std::vector<const Symbol *> Symbols;
  /// The equations as they are to be written. The cases of one symbol share the
  /// variables for all parameters but the first.
  llvm::DenseMap<const Symbol *, std::vector<Equation>> Cases;
  llvm::DenseMap<const Symbol *, Refinement> Refined;
};

} // namespace cutless::assistant

#endif // CUTLESS_LIB_EMIT_ASSISTANTS_DEFINITIONS_H

//===- CoqPrinter.h - Terms and formulas in Coq -----------------*- C++ -*-===//

#ifndef CUTLESS_LIB_EMIT_ASSISTANTS_COQPRINTER_H
#define CUTLESS_LIB_EMIT_ASSISTANTS_COQPRINTER_H

#include "AsciiNames.h"
#include "PieceWriter.h"
#include "cutless/IR/Theorem.h"

namespace cutless {

class Derivation;

class CoqPrinter : public PieceWriter {
public:
  CoqPrinter(raw_ostream &OS, Context &Ctx, const Theorem &Claim);

  AsciiNames &names() { return Namer; }
  StringRef nameOf(const Symbol &S) const;
  StringRef nameOf(Expr Variable);
  static StringRef typeOf(Sort S) {
    return S == Sort::Formula ? "Prop" : sortName(S);
  }

  /// Frees the names of the variables so far, other than the parameters.
  void beginScope();

  /// Prints ` (x : i) (k : nat)`.
  void printBinders(ArrayRef<Expr> Variables);

  /// Prints `A -> B -> C \/ D`.
  void printSequent(ArrayRef<SignedFormula> S);

  /// Prints \p E in brackets, unless it is one word.
  void printOperand(Expr E);

private:
  void expand(Expr E) override;
  void expandBinder(Expr E);
  std::string localName(StringRef Wanted) const;
  /// Has \p E written, in brackets if it binds no tighter than \p Level.
  void thenAt(Expr E, unsigned Level);

  AsciiNames Namer;
  llvm::DenseMap<const Symbol *, std::string> Globals;
  llvm::DenseMap<Expr, std::string> Locals;
};

/// Writes the definitions of \p Claim that its statement and its theory need,
/// and what these need in turn.
void writeCoqDefinitions(raw_ostream &OS, Context &Ctx, CoqPrinter &Printer,
                         const Theorem &Claim, ArrayRef<Expr> Roots);

/// Throws if \p ACNF needs a range unfolded that Coq would leave as it is.
void requireComputableRanges(Context &Ctx, const Theorem &Claim,
                             const Derivation &ACNF);

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_ASSISTANTS_COQPRINTER_H

//===- CoqPrinter.h - Terms and formulas in Coq -----------------*- C++ -*-===//
//
// Terms and formulas become Coq's own: nat is nat, a formula is a Prop, and a
// range is a call of and_range or or_range, which the file defines. A symbol
// keeps its name as far as Coq allows. No local name hides another or a global
// one, so nothing is captured.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_ASSISTANTS_COQPRINTER_H
#define CUTLESS_LIB_EMIT_ASSISTANTS_COQPRINTER_H

#include "AsciiNames.h"
#include "cutless/IR/Theorem.h"
#include "cutless/Logic/ExprPrinter.h"

namespace cutless {

class Derivation;

class CoqPrinter : public ExprPrinter {
public:
  /// If \p IsForAll, the free parameters are variables like any other.
  CoqPrinter(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
             bool IsForAll);

  /// Gives \p S, a symbol that the theorem does not have, a name of its own.
  void declare(const Symbol &S, StringRef Wanted) {
    Globals[&S] = Namer.claim(Wanted);
  }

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
  const Notation &notationOf(Expr E) override;
  void printField(char Field, Expr E) override;
  std::string nameBinder(Expr Binder) override;
  std::string localName(StringRef Wanted) const;

  AsciiNames Namer;
  llvm::DenseMap<const Symbol *, std::string> Globals;
  llvm::DenseMap<Expr, std::string> Locals;
};

/// Writes the definitions of \p Claim that its statement and its theory need,
/// and what these need in turn.
void writeCoqDefinitions(raw_ostream &OS, Context &Ctx, CoqPrinter &Printer,
                         const Theorem &Claim, ArrayRef<Expr> Roots);

/// Throws if \p Proof, of what \p Call states, needs a range unfolded that Coq
/// would leave as it is.
void requireComputableRanges(Context &Ctx, const Module &M, Expr Call,
                             const Derivation &Proof);

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_ASSISTANTS_COQPRINTER_H

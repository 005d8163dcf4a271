//===- SequentFile.h - The lines and rules of SC-TPTP -----------*- C++ -*-===//
//
// Each function here writes a step or a few, and returns the last line. The
// sides of a sequent are sets there, so a line shows the formulas of which the
// proof has at least one copy, and contractions vanish.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_TPTP_SEQUENTFILE_H
#define CUTLESS_LIB_EMIT_TPTP_SEQUENTFILE_H

#include "TPTPPrinter.h"
#include "cutless/IR/Rule.h"
#include <map>

namespace cutless {

struct SequentLine {
  SequentLine() = default;
  explicit SequentLine(ArrayRef<SignedFormula> Formulas);

  /// Removes one copy.
  void remove(SignedFormula F);
  /// The position of \p F on its side, by which a step names it.
  size_t indexOf(SignedFormula F) const;

  std::string Name;
  /// How often the proof has each formula here; never 0.
  std::map<SignedFormula, size_t> Copies;
};

class SequentFile {
public:
  SequentFile(raw_ostream &OS, Context &Ctx, TPTPPrinter &Printer)
      : OS(OS), Ctx(Ctx), Printer(Printer) {}

  Context &context() { return Ctx; }
  TPTPPrinter &printer() { return Printer; }

  /// A line whose variables are there to be instantiated.
  struct Schema {
    std::string Name;
    /// As in the equation of a definition.
    SmallVector<Expr, 4> Patterns;
    Sequent Formulas;
  };

  /// These two must come before all steps.
  SequentLine input(StringRef Name, StringRef Role,
                    ArrayRef<SignedFormula> Formulas);
  Schema axiom(StringRef Name, ArrayRef<Expr> Patterns,
               ArrayRef<SignedFormula> Formulas);

  /// Substitutes, and unfolds nothing. \p Args must match the patterns.
  SequentLine instance(const Schema &General, ArrayRef<Expr> Args);
  SequentLine hypothesis(Expr Formula);
  /// Proves `|- true` or `false |-`.
  SequentLine constant(Expr Value);
  SequentLine reflexivity(Expr Term);

  /// These two count copies, as the ACNF does.
  void weaken(SequentLine &L, SignedFormula F);
  SequentLine infer(Rule Kind, Expr Main, Expr Term,
                    llvm::MutableArrayRef<SequentLine> Premises);

  /// These four are for lemmas, and take lines as sets: a rule removes all
  /// copies of an auxiliary formula, and weakens first if there is none.
  void require(SequentLine &L, SignedFormula F);
  SequentLine deduce(Expr Main, Side Where, Expr Term,
                     SmallVector<SequentLine, 2> Premises);
  SequentLine cut(SequentLine Proves, Expr Formula, SequentLine Uses);
  /// \p Shape is a formula A with TPTPPrinter::hole, on either side.
  ///
  ///         Γ ⊢ Δ, A[s]
  ///     ──────────────────
  ///     s = t, Γ ⊢ Δ, A[t]
  void rewrite(SequentLine &L, Expr Equation, SignedFormula Shape);

  /// Sees to it that \p Last is the last step of the file.
  void finish(SequentLine Last);

  /// The bounded quantifier that a range is written as; any other formula is
  /// itself.
  Expr asPrinted(Expr Formula);

private:
  void begin(const SequentLine &L, StringRef Role, Expr Parameter = {});
  void beginStep(SequentLine &L, StringRef Rule, Expr Parameter = {});
  void endStep(StringRef Parents);
  void printParameter(Expr E);
  void printVariable(Expr Variable);
  SignedFormula partOf(Auxiliary Aux, Expr Main, Expr Term);
  SequentLine deduceBy(Rule Kind, Expr Main, Expr Term,
                       llvm::MutableArrayRef<SequentLine> Premises);

  raw_ostream &OS;
  Context &Ctx;
  TPTPPrinter &Printer;
  AsciiNames Names;
  std::string Prefix;
  size_t NumSteps = 0;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_TPTP_SEQUENTFILE_H

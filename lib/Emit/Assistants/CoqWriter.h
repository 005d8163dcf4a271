//===- CoqWriter.h - Derivations as Coq terms -------------------*- C++ -*-===//
//
// A sequent is read as a function from its left side, and from the negations of
// its right side, to False. Each step is one definition with an explicit proof
// term. Only allR and the last line need the excluded middle.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_ASSISTANTS_COQWRITER_H
#define CUTLESS_LIB_EMIT_ASSISTANTS_COQWRITER_H

#include "Abbreviator.h"
#include "CoqPrinter.h"
#include "cutless/ACNF/Derivation.h"

namespace cutless {

class CoqWriter {
public:
  CoqWriter(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
            bool Abbreviates, bool IsForAll = false)
      : OS(OS), Ctx(Ctx), Claim(Claim), IsForAll(IsForAll),
        Printer(OS, Ctx, Claim, IsForAll),
        TheoremName(Printer.names().claim(Claim.Main.name())),
        StepPrefix(Printer.names().numberingPrefix("s")),
        Prefix(Printer.names().numberingPrefix("h")),
        Short(Ctx, {Abbreviates ? Abbreviator::Definitions : Abbreviator::None,
                    Printer.names().numberingPrefix("t")}) {}

  void run(const Derivation &ACNF);

protected:
  /// A step that has been defined. It takes its variables, and then evidence
  /// for each of its formulas.
  struct Line {
    size_t Number;
    /// Sorted, and without repeats.
    Sequent Formulas;
    SmallVector<Expr, 2> Variables;
  };
  /// Proof terms for formulas on the left, and for the negations of those on
  /// the right.
  using Evidence = SmallVector<std::pair<SignedFormula, std::string>, 8>;

  void writeHead(ArrayRef<const Derivation *> Proofs);
  void writeAbbreviations();
  /// A mark that printTerm replaces by \p Term, whose abbreviations must be
  /// written first.
  std::string text(Expr Term);
  void printTerm(StringRef Term);
  /// \p Term with some value for each variable that is not InScope.
  Expr closed(Expr Term);
  std::string use(const Line &Premise, const Evidence &Known);
  std::string termOf(const Derivation::Inference &S, ArrayRef<Line> Premises,
                     const Evidence &Known);
  std::string termOfCall(Expr Call, const Evidence &Known);
  /// The formula that stands for \p Link among the hypotheses; null if the
  /// lemma is proved already.
  Expr assumptionFor(Expr Link);
  Line writeStep(const Derivation::Inference &S, ArrayRef<Line> Premises);
  /// Writes the steps of \p Proof, whose end-sequent is \p NamedSequent.
  Line writeSteps(const Derivation &Proof,
                  ArrayRef<SignedFormula> NamedSequent);
  /// Writes a term of the type that printSequent gives \p EndSequent, which is
  /// normal.
  void writeClosing(const Line &Root, ArrayRef<SignedFormula> EndSequent,
                    Evidence Known);
  /// \p Arguments are the normal values of the parameters, or variables.
  void writeTheorem(const Derivation &Last, ArrayRef<Expr> Arguments);

  raw_ostream &OS;
  Context &Ctx;
  const Theorem &Claim;
  /// Whether the theorem binds the free parameters, which are then variables.
  bool IsForAll;
  CoqPrinter Printer;
  std::string TheoremName, StepPrefix, Prefix;
  Abbreviator Short;
  size_t NumSteps = 0;
  /// The variables that are bound where a term is being written. Any value will
  /// do for others.
  SmallVector<Expr, 2> InScope;
  Expr Inhabitant =
      Ctx.apply(Ctx.createSymbol(SymbolKind::Constant, "inhabitant", {},
                                 Sort::Individual),
                {});
  /// What the marks of text() stand for.
  SmallVector<Expr> Witnesses;
  /// The formulas with the names that the source gave their bound variables.
  llvm::DenseMap<SignedFormula, Expr> Named;
  /// For each lemma that is still being proved, the predicate that states it.
  llvm::DenseMap<const Symbol *, const Symbol *> Assumed;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_ASSISTANTS_COQWRITER_H

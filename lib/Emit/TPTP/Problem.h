//===- Problem.h - The inputs of the TPTP problem ---------------*- C++ -*-===//
//
// A theorem goes in, and the named lines of its FOF problem come out. The
// problem file and the TSTP refutation are both written from this list, in
// separate runs, so the refutation cites exactly the lines that the problem
// has. That is why the list depends on the statement alone, and never on the
// proof.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_TPTP_PROBLEM_H
#define CUTLESS_LIB_EMIT_TPTP_PROBLEM_H

#include "TPTPPrinter.h"

namespace cutless {

/// The named formulas of the problem: one axiom for each definition that does
/// not unfold, each theory axiom and each formula on the left, and the right
/// side as the conjecture. The laws of equality are TPTP's own, and get none.
class Problem {
public:
  Problem(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
          bool Abbreviates);

  struct Input {
    std::string Name;
    /// Unless this is a definition, it is the closure of their disjunction.
    /// They are abbreviated.
    Sequent Literals;
    std::optional<size_t> Definition;
    const Symbol *Abbreviation = nullptr;
  };

  /// The conjecture is the last.
  ArrayRef<Input> inputs() const { return Inputs; }
  size_t conjecture() const { return Inputs.size() - 1; }
  /// The input for a theory axiom, or for an abbreviation if the problem has
  /// it.
  std::optional<size_t> inputOf(const Symbol &S) const {
    auto Found = BySymbol.find(&S);
    return Found == BySymbol.end() ? std::nullopt
                                   : std::optional(Found->second);
  }
  /// The input that holds \p F, if \p F is a formula of the end-sequent.
  std::optional<size_t> inputOf(SignedFormula F) const;

  /// Prints the line of an input; \p InDerivation, with its source.
  void print(size_t Index, bool InDerivation);

  TPTPPrinter &printer() { return *Printer; }
  AsciiNames &lineNames() { return LineNames; }

private:
  raw_ostream &OS;
  std::optional<TPTPPrinter> Printer;
  AsciiNames LineNames;
  std::vector<Input> Inputs;
  llvm::DenseMap<const Symbol *, size_t> BySymbol;
  llvm::DenseMap<SignedFormula, size_t> ByFormula;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_TPTP_PROBLEM_H

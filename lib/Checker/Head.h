//===- Head.h - The statement of a certificate ------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_CHECKER_HEAD_H
#define CUTLESS_LIB_CHECKER_HEAD_H

#include "Terms.h"
#include "llvm/ADT/StringMap.h"
#include <optional>

namespace cutless::checker {

enum Side : uint8_t { Left, Right };
using FormulaList = SmallVector<std::pair<Side, Term>, 4>;

struct TheoryAxiom {
  std::string Text;
  SmallVector<Sort, 4> Parameters;
  FormulaList Atoms;
  bool IsUsed = false;
};

/// A sequent with parameters, which the certificate proves by induction.
struct Lemma {
  std::string Name;
  SmallVector<Sort, 4> Parameters;
  FormulaList Formulas;
  /// What each link must lower: a tuple of sums. Each summand is a numeral or a
  /// parameter.
  std::vector<SmallVector<Term, 2>> Measure;
  /// The cases 0, 1, ... that are proved, and whether one covers all the rest.
  uint32_t NumCases = 0;
  bool IsComplete = false;
};

/// Reads the lines between "acnf" and "proof", and the statements of lemmas.
class Head {
public:
  explicit Head(Terms &Store) : Store(Store) {}

  void read(StringRef Line);

  /// Checks that the definitions terminate, and then unfolds the theory axioms
  /// and the theorem.
  void finish();

  /// Reads what follows the word "lemma".
  Lemma readLemma(StringRef Text);

  llvm::StringMap<uint32_t> SymbolIds;
  llvm::StringMap<size_t> AxiomIds;
  std::vector<TheoryAxiom> Axioms;
  std::vector<std::string> ParameterTexts;
  /// The names beyond ASCII, each with its code points.
  std::map<std::string, std::string> Spellings;
  std::string TheoremText;
  FormulaList Theorem;
  /// The names of the parameters that have no value.
  std::vector<std::string> FreeParameters;
  /// Whether a definition or an axiom follows one, and so may mention it.
  bool MayConstrainParameter = false;

private:
  /// A use of a defined symbol in an equation, and how its first argument
  /// compares with the equation's first pattern.
  struct Call {
    uint32_t Caller, Callee;
    enum { Smaller, Equal, Unrelated } Descent;
  };

  StringRef peek();
  StringRef next();
  bool accept(StringRef Token);
  void expect(StringRef Token);
  StringRef name();
  StringRef newName();

  Term primary();
  Term application(StringRef Name);
  Term term();
  Term under(StringRef Name, Sort Of, Term (Head::*Parse)());
  Term prefixed();
  Term conjunction();
  Term formula();
  FormulaList sequent();

  void readSymbol(bool IsDefined);
  void readParameterList();
  void readEquation();
  void readAxiom();
  void readParameter();
  bool reaches(uint32_t From, uint32_t To, bool OnlyEqual);

  Terms &Store;
  StringRef Rest;
  unsigned Nesting = 0;
  /// The variables in scope, outermost first.
  std::vector<std::pair<StringRef, Sort>> Scope;
  llvm::StringMap<Term> Values;
  /// The symbol whose equation is being read, and its case.
  std::optional<uint32_t> Defining;
  std::vector<std::vector<Call>> Calls;
};

} // namespace cutless::checker

#endif // CUTLESS_LIB_CHECKER_HEAD_H

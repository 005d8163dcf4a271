//===- ExprPrinter.h - Expressions in any syntax ----------------*- C++ -*-===//
//
// An expression goes in, and its text comes out, with shared parts written out
// each time. A syntax is a table with a notation for each kind of expression:
//
//     {ExprKind::Not,    {"~%0",            Prefix, {Prefix}}},
//     {ExprKind::And,    {"%0 & %1",        Meet,   {Meet, Prefix}}},
//     {ExprKind::Forall, {"forall %v. %0",  Binder}},
//
// The printer does what all syntaxes have in common: it sets the brackets,
// follows the scopes of bound variables, and keeps a stack of its own, since
// terms get as deep as n. What a table cannot say, a subclass says in one of
// three hooks: notationOf, printField and nameBinder.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LOGIC_EXPRPRINTER_H
#define CUTLESS_LOGIC_EXPRPRINTER_H

#include "cutless/Logic/Names.h"
#include "llvm/Support/raw_ostream.h"
#include <array>
#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

namespace cutless {

/// How tightly a form holds together. Each syntax numbers its own levels,
/// from Loosest upwards.
using Precedence = uint8_t;
constexpr Precedence Loosest = 0;
constexpr Precedence Tightest = 255;

/// How one form of expression is written.
struct Notation {
  /// Text, with fields of a '%' and one character:
  ///
  ///     %0 %1 %2  An argument; the body of a binder is its last
  ///     %*        All arguments, with the table's separator between them
  ///     %h        The name of the free variable or of the applied symbol
  ///     %i        The index that a variable shows (Symbol::Index)
  ///     %n        The number of a numeral or an offset
  ///     %v        The name of a bound variable, or of the one a binder binds
  ///     %s        The sort that a binder ranges over
  ///     %%        A percent sign
  ///
  /// A syntax may change those with letters, and add its own.
  const char *Pattern = nullptr;
  Precedence Own = Tightest;
  /// An argument gets brackets if its own precedence is below its entry here.
  /// The first entry also holds for all that a field lists, as %* does.
  std::array<Precedence, 3> Needed = {};
  /// For markup, whose length says nothing of its width: how many columns the
  /// text of the pattern takes on the page.
  uint8_t Columns = 0;
  /// Whether a first argument in this same notation goes without brackets.
  /// This lets two operators of one precedence each chain, but not mix.
  bool ChainsLeft = false;
};

/// The notations of a syntax. Variables and numerals need no row, nor do the
/// kinds that the syntax never meets.
class SyntaxTable {
public:
  struct Row {
    ExprKind Kind;
    Notation How;
  };

  SyntaxTable(StringRef Separator, std::initializer_list<Row> Rows);

  /// A constant is its bare name, whatever the row for applications says.
  const Notation &lookup(Expr E) const {
    return E.is(ExprKind::Apply) && E.args().empty()
               ? BareName
               : ByKind[static_cast<size_t>(E.kind())];
  }
  StringRef separator() const { return Separator; }

private:
  static constexpr Notation BareName{"%h"};
  /// A node has five bits for its kind.
  static constexpr size_t MaxKinds = 32;

  StringRef Separator;
  std::array<Notation, MaxKinds> ByKind;
};

/// Whether \p E applies the user's binary symbol `=`. It has no meaning of its
/// own, but people expect it between its arguments.
inline bool isInfixEquality(Expr E) {
  return E.is(ExprKind::Apply) && E.args().size() == 2 &&
         E.symbol().Name == "=";
}

class ExprPrinter {
public:
  /// \p Syntax must outlive the printer. The text of a shared expression can be
  /// exponentially long, so it is charged to \p Work. Without a budget, the
  /// caller must use requirePrintable or cutOffAfter.
  ExprPrinter(raw_ostream &OS, const SyntaxTable &Syntax, Budget *Work)
      : OS(OS), Syntax(Syntax), Work(Work) {}
  virtual ~ExprPrinter() = default;

  /// Prints \p Root, in brackets if its precedence is below \p Needed. A hook
  /// must not call this; it has thenPrint.
  void print(Expr Root, Precedence Needed = Loosest);

  /// Ends each expression with "..." once it is longer than \p Bytes.
  void cutOffAfter(uint64_t Bytes) { MaxBytes = Bytes; }

protected:
  /// Override this where the notation depends on more than the kind, as for an
  /// infix symbol. The result must outlive the call of print.
  virtual const Notation &notationOf(Expr E) { return Syntax.lookup(E); }

  /// Prints the field \p Field of \p E. An override passes on to this one the
  /// fields that it leaves as they are.
  virtual void printField(char Field, Expr E);

  /// Chooses the name of the variable of \p Binder. By default it is the name
  /// from the source, numbered where it would capture another. That is right
  /// only if symbols keep their names too.
  virtual std::string nameBinder(Expr Binder);

  /// For printField, at most once a field: has \p Items printed next, with
  /// separators. The array must outlive the call of print.
  void thenPrint(ArrayRef<Expr> Items);

  /// For printField: what %v stands for. It is "_" for a variable whose binder
  /// is outside the root.
  StringRef boundName(Expr E) const;

  /// The names of the bound variables that are visible, outermost first.
  ArrayRef<std::string> scope() const { return Scope; }

  raw_ostream &OS;
  /// The sum of Notation::Columns and of the brackets so far. A syntax that
  /// reads it adds the widths of its fields.
  size_t Columns = 0;

private:
  /// An expression that has been begun.
  struct Frame {
    Frame(Expr E, const Notation &How, bool HasBrackets)
        : E(E), How(&How), Rest(How.Pattern), HasBrackets(HasBrackets) {}

    Expr E;
    const Notation *How;
    /// What is left of the pattern.
    const char *Rest;
    /// What is left of a list from thenPrint; it comes before Rest.
    ArrayRef<Expr> Items;
    bool HasBrackets;
    bool NeedsSeparator = false;
    /// Whether E is a binder, and the frames above are those of its body.
    bool IsInBody = false;
  };

  void open(Expr E, Precedence Needed, const Notation *Chain = nullptr);
  void openArgument(Frame &Top, unsigned Index);
  void openArguments(Frame &Top);
  void openItem(Frame &Top);
  void close();
  void leaveBody(Frame &Top);

  const SyntaxTable &Syntax;
  Budget *Work;
  std::optional<uint64_t> MaxBytes;
  uint64_t NumOpened = 0;
  SmallVector<Frame, 16> Stack;
  /// A name for each binder on the stack. Scope has only those whose body is
  /// being printed, since the bounds of a range do not see its variable.
  std::vector<std::string> BinderNames;
  std::vector<std::string> Scope;
  /// Made when the default nameBinder is first asked, as it walks the root.
  std::optional<BoundNames> SourceNames;
};

} // namespace cutless

#endif // CUTLESS_LOGIC_EXPRPRINTER_H

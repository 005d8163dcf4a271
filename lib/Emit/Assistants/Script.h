//===- Script.h - The text of declarations ----------------------*- C++ -*-===//
//
// Terms and formulas become the assistant's own: a number is its natural
// number, a formula is a Prop, and an equation is its `=`. A symbol keeps its
// name as far as the language allows. No local name hides another or a global
// one, so nothing is captured.
//
// A declaration is put together as a string, and written after the
// abbreviations that it has come to need.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_ASSISTANTS_SCRIPT_H
#define CUTLESS_LIB_EMIT_ASSISTANTS_SCRIPT_H

#include "Abbreviator.h"
#include "AsciiNames.h"
#include "Dialect.h"
#include "cutless/IR/Theorem.h"
#include <map>

namespace cutless::assistant {

/// `(Head Arguments...)`
std::string applied(StringRef Head, ArrayRef<std::string> Arguments);

/// `(fun Binders => Body)`, or just \p Body if there are no binders. Each of
/// \p Binders comes after a space.
std::string lambda(StringRef Binders, StringRef Body);

class Script {
public:
  /// If \p IsForAll, the free parameters are variables like any other.
  Script(raw_ostream &OS, Context &Ctx, const Dialect &Words,
         const Theorem &Claim, bool Abbreviates, bool IsForAll);

  /// A new predicate, with a name as near to \p Wanted as can be.
  const Symbol &createPredicate(const Twine &Wanted, ArrayRef<Sort> Domain);
  /// A global name that nothing else has.
  std::string claim(const Twine &Wanted) { return Namer.claim(Wanted.str()); }
  /// A prefix that is no global or local name if digits follow it.
  std::string numberingPrefix(StringRef Wanted) const {
    return Namer.numberingPrefix(Wanted);
  }
  /// Gives \p S, which the signature does not have, a name.
  void declare(const Symbol &S, const Twine &Wanted) {
    Globals[&S] = claim(Wanted);
  }
  std::string nameOf(const Symbol &S) const;
  std::string nameOf(Expr Variable);
  /// A sort of individuals is a parameter of the file, with an element.
  struct Type {
    std::string Name;
    const Symbol *Inhabitant;
  };
  auto types() const { return llvm::make_second_range(Types); }
  std::string typeOf(ArrayRef<Sort> Domain, Sort Range) const;

  /// Begins a declaration, in which only \p Variables are bound so far. Returns
  /// their binders, as in ` (x : i) (k : nat)`.
  std::string open(ArrayRef<Expr> Variables);
  /// Binds \p Variables for the rest of the declaration; returns their binders.
  std::string bind(ArrayRef<Expr> Variables);
  /// Binds the variable of \p Pattern, if any, and returns the beginning of its
  /// case in a match. If \p Predecessors is given, it gets what a structural
  /// recursion must write for each of k, k+1, ... below the pattern.
  std::string matchCase(Expr Pattern,
                        SmallVectorImpl<Expr> *Predecessors = nullptr);

  /// \p E as it is, in brackets if it is looser than \p Needed.
  std::string verbatim(Expr E, Precedence Needed = Loosest);
  /// The same with abbreviations, and with some value for each variable that is
  /// not bound.
  std::string text(Expr E, Precedence Needed = Loosest);
  /// \p Head applied to the text of \p Terms, without brackets.
  std::string call(StringRef Head, ArrayRef<Expr> Terms);
  /// `A -> B -> C \/ D`, verbatim.
  std::string sequent(ArrayRef<SignedFormula> S);
  /// \p Body under a universal quantifier, if there are any \p Binders.
  std::string forall(StringRef Binders, StringRef Body) const;
  Expr abbreviate(Expr E) { return Short.abbreviate(E); }

  /// Writes \p Declaration, and ends its scope.
  void write(StringRef Declaration);

  Context &Ctx;
  const Dialect &Words;

private:
  class Printer : public ExprPrinter {
  public:
    explicit Printer(Script &Owner)
        : ExprPrinter(Owner.BufferStream, Owner.Words.Syntax,
                      &Owner.Ctx.budget()),
          Owner(Owner) {}
    using ExprPrinter::scope;

  private:
    const Notation &notationOf(Expr E) override;
    void printField(char Field, Expr E) override;
    std::string nameBinder(Expr Binder) override {
      return Owner.localName(Binder.symbol().Name);
    }

    Script &Owner;
  };

  AsciiNames nameSignature(const Theorem &Claim, bool IsForAll);
  std::string localName(StringRef Wanted) const;

  raw_ostream &OS;
  std::string Buffer;
  llvm::raw_string_ostream BufferStream{Buffer};
  Printer Formulas{*this};
  llvm::DenseMap<const Symbol *, std::string> Globals;
  std::map<Sort, Type> Types;
  AsciiNames Namer;
  Abbreviator Short;
  llvm::DenseMap<Expr, std::string> Locals;
  llvm::SmallDenseSet<Expr> Bound;
};

} // namespace cutless::assistant

#endif // CUTLESS_LIB_EMIT_ASSISTANTS_SCRIPT_H

//===- LaTeXPrinter.h - Terms and formulas in LaTeX -------------*- C++ -*-===//
//
// An expression goes in, and math-mode text for pdflatex comes out. With it
// comes an estimate of its width, as the page must be laid out before TeX has
// measured anything.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_VIEWS_LATEXPRINTER_H
#define CUTLESS_LIB_EMIT_VIEWS_LATEXPRINTER_H

#include "cutless/Logic/ExprPrinter.h"
#include "llvm/Support/raw_ostream.h"

namespace cutless {

/// Math-mode text, with an estimate of its width in characters.
struct Typeset {
  std::string Text;
  size_t Width = 0;
};

Typeset typesetName(StringRef Name);

/// Any text, in text mode, so that pdflatex shows each character.
std::string typesetVerbatim(StringRef Text);

/// A base class, so that the stream is there before the printer is.
struct TextBuffer {
  std::string Buffer;
  llvm::raw_string_ostream Stream{Buffer};
};

class LaTeXPrinter : TextBuffer, ExprPrinter {
public:
  explicit LaTeXPrinter(Context &Ctx);

  Typeset typeset(Expr E);

private:
  const Notation &notationOf(Expr E) override;
  void printField(char Field, Expr E) override;
  std::string nameBinder(Expr Binder) override;
  void printHead(Expr E);
  void printName(StringRef Name);
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_VIEWS_LATEXPRINTER_H

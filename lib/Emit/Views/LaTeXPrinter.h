//===- LaTeXPrinter.h - Terms and formulas in LaTeX -------------*- C++ -*-===//

#ifndef CUTLESS_LIB_EMIT_VIEWS_LATEXPRINTER_H
#define CUTLESS_LIB_EMIT_VIEWS_LATEXPRINTER_H

#include "PieceWriter.h"
#include "cutless/Logic/Sequent.h"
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

/// A base class, so that it is there before the writer is.
struct TextBuffer {
  std::string Buffer;
  llvm::raw_string_ostream Stream{Buffer};
};

class LaTeXPrinter : TextBuffer, PieceWriter {
public:
  explicit LaTeXPrinter(Context &Ctx) : PieceWriter(Stream, Ctx) {}

  Typeset typeset(Expr E);

private:
  void expand(Expr E) override;
  void expandBinder(Expr E);
  void write(StringRef Text, size_t Columns);
  void writeName(StringRef Name);
  void thenAt(Expr E, unsigned Level);

  size_t Width = 0;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_VIEWS_LATEXPRINTER_H

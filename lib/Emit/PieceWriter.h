//===- PieceWriter.h - Writing expressions without recursion ----*- C++ -*-===//

#ifndef CUTLESS_LIB_EMIT_PIECEWRITER_H
#define CUTLESS_LIB_EMIT_PIECEWRITER_H

#include "cutless/Logic/Context.h"
#include <variant>

namespace cutless {

/// A base for the writers of formulas, which says what is to be written and not
/// when.
class PieceWriter {
public:
  PieceWriter(raw_ostream &OS, Context &Ctx) : OS(OS), Ctx(Ctx) {}
  virtual ~PieceWriter() = default;

  void printFormula(Expr Formula) {
    for (Pieces.assign(1, Formula); !Pieces.empty();) {
      Piece Next = std::move(Pieces.back());
      Pieces.pop_back();
      if (const auto *Text = std::get_if<std::string>(&Next)) {
        OS << *Text;
      } else if (Expr E = std::get<Expr>(Next)) {
        // Without abbreviations, the text can far outgrow the proof.
        Ctx.budget().spend(++Printed % 4 == 0);
        expand(E);
      } else {
        BoundNames.pop_back();
      }
    }
  }

protected:
  /// A null expression ends the scope of the innermost bound variable.
  using Piece = std::variant<Expr, std::string>;

  /// Writes the beginning of \p E, and leaves the rest to then().
  virtual void expand(Expr E) = 0;

  /// Has \p Next written before all that is waiting.
  void then(std::initializer_list<Piece> Next) {
    Pieces.insert(Pieces.end(), std::rbegin(Next), std::rend(Next));
  }

  /// Has \p Items written with \p Separator between them and \p End after them.
  void thenList(ArrayRef<Expr> Items, const char *Separator, const char *End) {
    for (Expr Item : llvm::reverse(Items))
      then({Item, std::exchange(End, Separator)});
  }

  const std::string &nameOfBound(Expr E) const {
    return BoundNames[BoundNames.size() - 1 - E.index()];
  }

  raw_ostream &OS;
  Context &Ctx;
  std::vector<std::string> BoundNames;

private:
  std::vector<Piece> Pieces;
  uint64_t Printed = 0;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_PIECEWRITER_H

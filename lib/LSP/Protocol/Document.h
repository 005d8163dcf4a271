//===- Document.h - A text, and positions in it -----------------*- C++ -*-===//
//
// The editor counts lines, and UTF-16 code units within its own text. The front
// end sees that text decoded: with other line ends, with composed accents and
// without a byte-order mark. Decoding keeps the lines, so a position is
// converted within its line.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_LSP_PROTOCOL_DOCUMENT_H
#define CUTLESS_LIB_LSP_PROTOCOL_DOCUMENT_H

#include "cutless/Support/Diagnostics.h"

namespace cutless::lsp {

struct Position {
  size_t Line = 0;
  size_t Character = 0;
};

class Document {
public:
  /// \p Written is the text as the editor has it.
  explicit Document(std::string Written);
  Document(const Document &) = delete;

  StringRef written() const { return Written; }
  /// The decoded text.
  StringRef text() const { return Text; }
  bool contains(const char *Place) const;

  /// The offset in written(). A position past the end of its line, or of the
  /// text, stands for that end.
  size_t writtenOffset(Position Where) const;
  /// These two convert to and from places in text().
  const char *placeOf(Position Where) const;
  Position positionOf(const char *Place) const;

  /// What ends the first line, or "\n".
  StringRef lineEnd() const;

private:
  /// Without its line end.
  struct Line {
    StringRef Written;
    size_t Offset;
  };

  /// A short part of a line, which decodes by itself. Thousands of positions
  /// may be wanted in one line, so each is counted from the piece that it is
  /// in.
  struct Piece {
    StringRef Written;
    size_t Offset;
    Position Start;
  };

  void addLine(StringRef Contents);

  std::string Written;
  std::string Text;
  std::vector<Line> Lines;
  std::vector<Piece> Pieces;
};

} // namespace cutless::lsp

#endif // CUTLESS_LIB_LSP_PROTOCOL_DOCUMENT_H

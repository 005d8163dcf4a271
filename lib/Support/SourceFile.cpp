//===- SourceFile.cpp - Reading source text -------------------------------===//

#include "cutless/Support/SourceFile.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/MemoryBuffer.h"

using namespace cutless;

static std::string decode(StringRef Path, StringRef Bytes) {
  std::string Converted;
  ArrayRef<char> Raw(Bytes.data(), Bytes.size());
  if (llvm::hasUTF16ByteOrderMark(Raw)) {
    if (Bytes.size() % 2 || !llvm::convertUTF16ToUTF8String(Raw, Converted))
      throw inputError({}, quote(Path) + " is marked as UTF-16 but is not");
    Bytes = Converted;
  }
  if (Bytes.contains('\0'))
    throw inputError({}, quote(Path) + " holds NUL bytes")
        .note("save it as UTF-8, or as UTF-16 with a byte-order mark");
  Bytes.consume_front("\xEF\xBB\xBF");

  std::string Text;
  Text.reserve(Bytes.size());
  char Previous = 0;
  for (char Byte : Bytes) {
    if (Byte != '\n' || Previous != '\r')
      Text += Byte == '\r' ? '\n' : Byte;
    Previous = Byte;
  }
  return Text;
}

std::string cutless::readSource(StringRef Path) {
  auto Buffer = llvm::MemoryBuffer::getFileOrSTDIN(Path);
  if (!Buffer)
    throw usageError("cannot read " + quote(Path) + ": " +
                     Buffer.getError().message());
  return decode(Path, (*Buffer)->getBuffer());
}

StringRef cutless::addSource(Diagnostics &Diags, StringRef Name,
                             StringRef Text) {
  auto Buffer = llvm::MemoryBuffer::getMemBufferCopy(
      Text, Name == "-" ? "<stdin>" : Name);
  StringRef Copy = Buffer->getBuffer();
  Diags.sources().AddNewSourceBuffer(std::move(Buffer), SMLoc());
  return Copy;
}

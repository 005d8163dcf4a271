//===- SourceFile.cpp - Reading source text -------------------------------===//

#include "cutless/Support/SourceFile.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include <cstdio>
#include <cstring>
#include <utf8proc.h>

using namespace cutless;

std::string cutless::composeAccents(StringRef Text) {
  if (llvm::isASCII(Text))
    return Text.str();
  utf8proc_uint8_t *Composed = nullptr;
  utf8proc_ssize_t Size = utf8proc_map(
      Text.bytes_begin(), Text.size(), &Composed,
      static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> Owner(Composed,
                                                                &std::free);
  if (Size == UTF8PROC_ERROR_NOMEM)
    throw std::bad_alloc();
  return Size < 0 ? Text.str()
                  : std::string(reinterpret_cast<const char *>(Composed), Size);
}

std::string cutless::decodeSource(StringRef Path, StringRef Bytes) {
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
  // Line by line, since a comment may be in another encoding.
  while (!Bytes.empty()) {
    StringRef Line = Bytes.take_until(
        [](char Byte) { return Byte == '\n' || Byte == '\r'; });
    Text += composeAccents(Line);
    Bytes = Bytes.drop_front(Line.size());
    if (Bytes.consume_front("\r\n") || Bytes.consume_front("\n") ||
        Bytes.consume_front("\r"))
      Text += '\n';
  }
  return Text;
}

std::string cutless::readSource(StringRef Path, uint64_t MaxBytes) {
  auto Fail = [&] {
    return usageError("cannot read " + quote(Path) + ": " +
                      std::strerror(errno));
  };
  auto TooLarge = [&] {
    return limitError({}, quote(Path) + " is larger than " +
                              Twine(MaxBytes >> 20) + " MiB");
  };
  auto Close = [](std::FILE *Opened) {
    if (Opened != stdin)
      std::fclose(Opened);
  };
  if (uint64_t Size = 0;
      !llvm::sys::fs::file_size(Path, Size) && Size > MaxBytes)
    throw TooLarge();
  std::unique_ptr<std::FILE, decltype(Close)> File(
      Path == "-" ? stdin : std::fopen(Path.str().c_str(), "rb"), Close);
  if (!File)
    throw Fail();
  std::string Bytes;
  for (char Buffer[1 << 14];
       size_t Size = std::fread(Buffer, 1, sizeof(Buffer), File.get());)
    if (Bytes.append(Buffer, Size).size() > MaxBytes)
      throw TooLarge();
  if (std::ferror(File.get()))
    throw Fail();
  return decodeSource(Path, Bytes);
}

StringRef cutless::addSource(Diagnostics &Diags, StringRef Name,
                             StringRef Text) {
  auto Buffer = llvm::MemoryBuffer::getMemBufferCopy(
      Text, Name == "-" ? "<stdin>" : Name);
  StringRef Copy = Buffer->getBuffer();
  Diags.sources().AddNewSourceBuffer(std::move(Buffer), SMLoc());
  return Copy;
}

//===- JSONStream.cpp - JSON, written as it comes -------------------------===//

#include "JSONStream.h"
#include "llvm/Support/Format.h"
#include <utility>

using namespace cutless;

void JSONStream::string(llvm::StringRef Text) {
  next() << '"';
  for (unsigned char C : Text) {
    if (C < ' ' || C == '"' || C == '\\' ||
        Unsafe.contains(static_cast<char>(C)))
      OS << "\\u" << llvm::format_hex_no_prefix(C, 4);
    else
      OS << C;
  }
  OS << '"';
}

llvm::raw_ostream &JSONStream::next() {
  return std::exchange(NeedsComma, true) ? OS << ',' : OS;
}

JSONStream &JSONStream::key(llvm::StringRef Name) {
  string(Name);
  OS << ':';
  NeedsComma = false;
  return *this;
}

void JSONStream::enclose(char Open, llvm::function_ref<void()> Write,
                         char Close) {
  next() << Open;
  NeedsComma = false;
  Write();
  OS << Close;
  NeedsComma = true;
}

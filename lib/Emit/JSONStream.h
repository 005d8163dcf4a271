//===- JSONStream.h - JSON, written as it comes -----------------*- C++ -*-===//
//
// It sets the commas, brackets and quotes, and no blanks. LLVM's own writer
// would do, but Clang rejects its header in LLVM 14 as C++20.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_JSONSTREAM_H
#define CUTLESS_LIB_EMIT_JSONSTREAM_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/raw_ostream.h"

namespace cutless {

class JSONStream {
public:
  /// In strings, the characters of \p Unsafe are escaped too.
  explicit JSONStream(llvm::raw_ostream &OS, llvm::StringRef Unsafe = "")
      : OS(OS), Unsafe(Unsafe) {}

  /// Within an object, this comes before each value.
  JSONStream &key(llvm::StringRef Name);

  void string(llvm::StringRef Text);
  void number(uint64_t Value) { next() << Value; }
  void signedNumber(int64_t Value) { next() << Value; }
  void boolean(bool Value) { next() << (Value ? "true" : "false"); }
  void null() { next() << "null"; }
  void array(llvm::function_ref<void()> Write) { enclose('[', Write, ']'); }
  void object(llvm::function_ref<void()> Write) { enclose('{', Write, '}'); }

private:
  /// Begins a key or a value.
  llvm::raw_ostream &next();
  void enclose(char Open, llvm::function_ref<void()> Write, char Close);

  llvm::raw_ostream &OS;
  llvm::StringRef Unsafe;
  bool NeedsComma = false;
};

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_JSONSTREAM_H

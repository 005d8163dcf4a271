//===- Records.h - The lines of a certificate -------------------*- C++ -*-===//

#ifndef CUTLESS_LIB_EMIT_CERTIFICATE_RECORDS_H
#define CUTLESS_LIB_EMIT_CERTIFICATE_RECORDS_H

#include "cutless/ACNF/Derivation.h"
#include "cutless/IR/Theorem.h"
#include "llvm/Support/raw_ostream.h"
#include <cassert>
#include <charconv>
#include <cstring>

namespace cutless {

/// Writes all up to the line "proof", with the definitions that \p Proofs need.
void writeCertificateHead(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                          ArrayRef<const Derivation *> Proofs,
                          unsigned Version);

/// A stream that numbers the records, and does less for each short piece than
/// raw_ostream.
class RecordWriter {
public:
  explicit RecordWriter(raw_ostream &OS) : OS(OS) {}

  /// Begins the next record, and returns its number. \p Uses tells the checker
  /// when it may drop the sequent of a step.
  uint32_t begin(uint32_t Uses = 1) {
    // Counting in decimal is cheaper than converting.
    char *Digit = Label + MostDigits - 1;
    for (; *Digit == '9'; --Digit)
      *Digit = '0';
    ++*Digit;
    First = std::min(First, Digit);
    std::memcpy(reserve(), First, Slack);
    Next += Label + MostDigits - First;
    if (Uses > 1)
      *this << '*' << Uses;
    return ++Current;
  }

  /// A '^' stands for the record before the current one.
  void cite(uint32_t Record) {
    assert(Record && Record < Current && "a record cites only earlier ones");
    *this << ' ';
    if (Record + 1 == Current)
      *this << '^';
    else
      *this << Record;
  }

  RecordWriter &operator<<(StringRef Text) {
    for (; !Text.empty(); Text = Text.substr(Slack)) {
      char *To = reserve();
      for (char C : Text.take_front(Slack))
        *To++ = C;
      Next = To;
    }
    return *this;
  }
  RecordWriter &operator<<(char C) {
    char *To = reserve();
    *To = C;
    Next = To + 1;
    return *this;
  }
  RecordWriter &operator<<(uint32_t Number) {
    char *Start = reserve();
    Next = std::to_chars(Start, Start + Slack, Number).ptr;
    return *this;
  }
  void flush() {
    OS.write(Bytes.get(), std::exchange(Next, Bytes.get()) - Bytes.get());
  }

private:
  static constexpr size_t Size = 1 << 18, Slack = 16, MostDigits = 10;

  /// Makes room for Slack bytes.
  char *reserve() {
    if (Next + Slack > Bytes.get() + Size)
      flush();
    return Next;
  }

  raw_ostream &OS;
  std::unique_ptr<char[]> Bytes{new char[Size]};
  char *Next = Bytes.get();
  /// The number of the current record, and its digits from First on.
  uint32_t Current = 0;
  char Label[MostDigits + Slack] = "0000000000";
  char *First = Label + MostDigits - 1;
};

/// What the record of \p E, which is no variable, says between '=' and the
/// operands. \p Storage may be used for the text.
StringRef operatorOf(const Context &Ctx, Expr E, std::string &Storage);

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_CERTIFICATE_RECORDS_H

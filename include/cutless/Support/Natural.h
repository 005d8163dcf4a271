//===- Natural.h - Natural numbers of any size ------------------*- C++ -*-===//

#ifndef CUTLESS_SUPPORT_NATURAL_H
#define CUTLESS_SUPPORT_NATURAL_H

#include "llvm/ADT/StringRef.h"
#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace cutless {

/// A natural number: a machine word while it fits one, and a
/// Boost.Multiprecision integer beyond.
class Natural {
public:
  Natural(uint64_t Value = 0) : Word(Value) {}

  /// Reads decimal digits; returns nothing for any other text.
  static std::optional<Natural> parse(llvm::StringRef Digits);

  bool fitsWord() const { return !Large; }
  /// The value, or the largest word if it does not fit.
  uint64_t word() const { return Word; }
  size_t bits() const;
  std::string str() const;

  Natural operator+(const Natural &Other) const;
  /// \p Other must not be larger.
  Natural operator-(const Natural &Other) const;
  Natural operator*(const Natural &Other) const;

  std::strong_ordering operator<=>(const Natural &Other) const {
    return Large || Other.Large ? compareLarge(Other) : Word <=> Other.Word;
  }
  bool operator==(const Natural &Other) const {
    return std::is_eq(*this <=> Other);
  }

private:
  struct Integer;
  explicit Natural(const Integer &Value);
  Integer widen() const;
  std::strong_ordering compareLarge(const Natural &Other) const;

  uint64_t Word;
  std::shared_ptr<const Integer> Large;
};

} // namespace cutless

#endif // CUTLESS_SUPPORT_NATURAL_H

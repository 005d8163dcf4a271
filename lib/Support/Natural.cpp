//===- Natural.cpp - Natural numbers of any size --------------------------===//

#include "cutless/Support/Natural.h"
#include <bit>
#include <boost/multiprecision/cpp_int.hpp>

using namespace cutless;

struct Natural::Integer {
  boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                boost::multiprecision::et_off>
      Value;
};

Natural::Natural(const Integer &Value) : Word(UINT64_MAX) {
  if (Value.Value <= UINT64_MAX)
    Word = Value.Value.convert_to<uint64_t>();
  else
    Large = std::make_shared<const Integer>(Value);
}

Natural::Integer Natural::widen() const {
  return Large ? *Large : Integer{Word};
}

std::optional<Natural> Natural::parse(llvm::StringRef Digits) {
  if (Digits.empty() ||
      Digits.find_first_not_of("0123456789") != llvm::StringRef::npos)
    return std::nullopt;
  // Boost would take a leading zero for the mark of an octal number.
  Digits = Digits.ltrim('0');
  if (Digits.empty())
    return Natural();
  return Natural(Integer{decltype(Integer::Value)(Digits.str())});
}

size_t Natural::bits() const {
  return Large ? boost::multiprecision::msb(Large->Value) + 1
               : std::bit_width(Word);
}

std::string Natural::str() const {
  return Large ? Large->Value.str() : std::to_string(Word);
}

Natural Natural::operator+(const Natural &Other) const {
  uint64_t Sum = 0;
  if (!Large && !Other.Large && !__builtin_add_overflow(Word, Other.Word, &Sum))
    return Sum;
  return Natural(Integer{widen().Value + Other.widen().Value});
}

Natural Natural::operator-(const Natural &Other) const {
  assert(Other <= *this && "the difference would be negative");
  if (!Large)
    return Word - Other.Word;
  return Natural(Integer{widen().Value - Other.widen().Value});
}

Natural Natural::operator*(const Natural &Other) const {
  uint64_t Product = 0;
  if (!Large && !Other.Large &&
      !__builtin_mul_overflow(Word, Other.Word, &Product))
    return Product;
  return Natural(Integer{widen().Value * Other.widen().Value});
}

std::strong_ordering Natural::compareLarge(const Natural &Other) const {
  return widen().Value.compare(Other.widen().Value) <=> 0;
}

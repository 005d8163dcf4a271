//===- AsciiNames.cpp - Names that any reader accepts ---------------------===//

#include "AsciiNames.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

using namespace cutless;

static std::string spell(llvm::UTF32 Code) {
  static constexpr const char *Greek[] = {
      "alpha",   "beta", "gamma", "delta",  "epsilon", "zeta", "eta",
      "theta",   "iota", "kappa", "lambda", "mu",      "nu",   "xi",
      "omicron", "pi",   "rho",   "sigma",  "sigma",   "tau",  "upsilon",
      "phi",     "chi",  "psi",   "omega"};
  if (Code < 0x80 && llvm::isAlnum(static_cast<char>(Code)))
    return {static_cast<char>(Code)};
  for (llvm::UTF32 Alpha : {0x391, 0x3B1})
    if (Code - Alpha < std::size(Greek))
      return Greek[Code - Alpha];
  if (Code - 0x2080 < 10)
    return std::to_string(Code - 0x2080);
  if (Code == '\'')
    return "_prime";
  if (Code == '=')
    return "eq";
  return Code < 0x80 ? "_" : "u" + llvm::utohexstr(Code, /*LowerCase=*/true);
}

static bool isNumbered(StringRef Name, StringRef Prefix) {
  return Name.consume_front(Prefix) && !Name.empty() &&
         llvm::all_of(Name, llvm::isDigit);
}

std::string AsciiNames::transliterate(StringRef Name) const {
  std::string Result;
  const llvm::UTF8 *Next = Name.bytes_begin();
  llvm::UTF32 Code = 0;
  while (Next != Name.bytes_end() &&
         llvm::convertUTF8Sequence(&Next, Name.bytes_end(), &Code,
                                   llvm::strictConversion) ==
             llvm::conversionOK)
    Result += KeepsCase && Code == '\'' ? "'" : spell(Code);
  if (Result.empty() || !llvm::isAlpha(Result.front()))
    return "c" + Result;
  if (!KeepsCase)
    Result.front() = llvm::toLower(Result.front());
  return Result;
}

std::string AsciiNames::claim(StringRef Wanted, StringRef Avoided) {
  std::string Base = transliterate(Wanted);
  std::string Name = Base;
  for (unsigned Suffix = 1;
       isNumbered(Name, Avoided) || !Taken.insert(Name).second; ++Suffix)
    Name = Base + "_" + std::to_string(Suffix);
  return Name;
}

std::vector<std::string> AsciiNames::claimAll(ArrayRef<StringRef> Wanted) {
  std::vector<std::string> Names(Wanted.size());
  for (bool Unchanged : {true, false})
    for (size_t I = 0; I < Wanted.size(); ++I)
      if ((transliterate(Wanted[I]) == Wanted[I]) == Unchanged)
        Names[I] = claim(Wanted[I]);
  return Names;
}

std::string AsciiNames::numberingPrefix(StringRef Wanted) const {
  std::string Prefix = Wanted.str();
  auto Collides = [&](const auto &Entry) {
    return isNumbered(Entry.getKey(), Prefix);
  };
  while (llvm::any_of(Taken, Collides))
    Prefix += '_';
  return Prefix;
}

//===- Reader.cpp - Reading TPTP and TSTP ---------------------------------===//

#include "cutless/TPTP/Reader.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;
using namespace cutless::tptp;

static Failure errorAt(StringRef Place, const Twine &Message) {
  return inputError(SMLoc::getFromPointer(Place.data()), Message);
}

static bool isWordCharacter(char C) { return llvm::isAlnum(C) || C == '_'; }

StringRef tptp::withoutQuotes(StringRef Name) {
  if (Name.size() < 3 || Name.front() != '\'')
    return Name;
  StringRef Inner = Name.drop_front().drop_back();
  return isSymbol(Inner) && llvm::all_of(Inner, isWordCharacter) ? Inner : Name;
}

Failure tptp::unsupported(StringRef Place, const Twine &What) {
  return limitError(SMLoc::getFromPointer(Place.data()),
                    What + " are not supported");
}

/// Within a formula, other readers take '#' for a quantifier.
static void skipBlanks(StringRef &Rest, bool IsBetweenFormulas) {
  while (!(Rest = Rest.ltrim()).empty()) {
    if (Rest.front() == '%' || (Rest.front() == '#' && IsBetweenFormulas)) {
      Rest = Rest.substr(Rest.find('\n'));
    } else if (Rest.take_front(2) == "/*") {
      size_t End = Rest.find("*/", 2);
      if (End == StringRef::npos)
        throw errorAt(Rest, "this comment has no end");
      Rest = Rest.drop_front(End + 2);
    } else {
      return;
    }
  }
}

static size_t quotationLength(StringRef Rest) {
  bool IsEscaped = false;
  for (size_t I = 1; I < Rest.size() && Rest[I] != '\n'; ++I) {
    if (!llvm::isPrint(Rest[I]))
      throw errorAt(Rest.drop_front(I),
                    "TPTP allows only printable ASCII in a quotation");
    if (Rest[I] == Rest.front() && !IsEscaped)
      return I + 1;
    IsEscaped = Rest[I] == '\\' && !IsEscaped;
  }
  throw errorAt(Rest, "this quotation has no end");
}

/// The length of what marks the word, or the integer, that begins \p Rest.
static size_t prefixLength(StringRef Rest) {
  if (Rest.front() == '$')
    return Rest.take_front(2) == "$$" ? 2 : 1;
  if (Rest.size() == 1)
    return 0;
  if (Rest.front() == '`')
    return isVariable(Rest.drop_front());
  return (Rest.front() == '-' || Rest.front() == '+') && llvm::isDigit(Rest[1]);
}

/// Whether \p Rest begins with the binder of an epsilon term. Any other '#'
/// within a formula is a comment to E, and nothing to TPTP.
static bool startsEpsilon(StringRef Rest) {
  if (!Rest.consume_front("#"))
    return false;
  skipBlanks(Rest, /*IsBetweenFormulas=*/false);
  return Rest.take_front() == "[";
}

namespace {
/// FormulaData is the inside of `$thf(...)` and its like, which has no bearing
/// on a step, and may have the signs of any language.
enum class Within { File, Statement, FormulaData };
} // namespace

static size_t tokenLength(StringRef Rest, Within Place) {
  char First = Rest.front();
  if (size_t Prefix = prefixLength(Rest); Prefix || isWordCharacter(First))
    return Prefix + Rest.drop_front(Prefix).take_while(isWordCharacter).size();
  if (First == '\'' || First == '"')
    return quotationLength(Rest);
  for (StringRef Sign : {"-->", "<=>", "<~>", "=>", "<=", "!=", "~|", "~&"})
    if (Rest.take_front(Sign.size()) == Sign)
      return Sign.size();
  if (Place == Within::FormulaData && llvm::isPrint(First))
    return 1;
  if (!StringRef("()[],.:!?~&|=-+/*").contains(First) && !startsEpsilon(Rest))
    throw errorAt(Rest, "this character is not part of TPTP's FOF or CNF");
  return 1;
}

/// Takes the next token; it is empty at the end.
static StringRef next(StringRef &Rest, Within Place = Within::Statement) {
  skipBlanks(Rest, Place == Within::File);
  StringRef Token =
      Rest.take_front(Rest.empty() ? 0 : tokenLength(Rest, Place));
  Rest = Rest.drop_front(Token.size());
  return Token;
}

/// Takes the tokens up to the bracket that closes the one just read.
static Tokens readBracketed(StringRef &Rest, StringRef Start) {
  static constexpr llvm::StringLiteral Languages[] = {"$thf", "$tff", "$fof",
                                                      "$cnf", "$fot"};
  constexpr size_t NoData = SIZE_MAX;
  Tokens Inside;
  // How many brackets are open outside the formula data that is being read.
  size_t DataDepth = NoData;
  for (std::string Closers = ")";;) {
    if (Closers.size() <= DataDepth)
      DataDepth = NoData;
    StringRef Token = next(Rest, DataDepth == NoData ? Within::Statement
                                                     : Within::FormulaData);
    if (Token.empty())
      throw errorAt(Start, "the file ends within this formula");
    if (Token == "(" && DataDepth == NoData && !Inside.empty() &&
        llvm::is_contained(Languages, Inside.back()))
      DataDepth = Closers.size();
    if (Token == "(" || Token == "[")
      Closers += Token == "(" ? ')' : ']';
    if (Token == ")" || Token == "]") {
      if (Token.front() != Closers.back())
        throw errorAt(Token, "expected " + quote(Twine(Closers.back())));
      Closers.pop_back();
      if (Closers.empty())
        return Inside;
    }
    Inside.push_back(Token);
  }
}

SmallVector<ArrayRef<StringRef>, 4> tptp::splitList(ArrayRef<StringRef> List) {
  SmallVector<ArrayRef<StringRef>, 4> Parts;
  size_t Start = 0;
  int64_t Depth = 0;
  for (size_t I = 0; !List.empty() && I <= List.size(); ++I) {
    if (I == List.size() || (Depth == 0 && List[I] == ",")) {
      Parts.push_back(List.slice(Start, I - Start));
      Start = I + 1;
    } else {
      Depth += (List[I] == "(" || List[I] == "[") -
               (List[I] == ")" || List[I] == "]");
    }
  }
  return Parts;
}

SmallVector<ArrayRef<StringRef>, 4>
tptp::argumentsOf(ArrayRef<StringRef> Term) {
  size_t Opening = !Term.empty() && Term.front() == "[" ? 1 : 2;
  return Term.size() > Opening ? splitList(Term.drop_front(Opening).drop_back())
                               : SmallVector<ArrayRef<StringRef>, 4>();
}

/// Whether \p Part is `ROLE` or `ROLE-SUBROLE`. A subrole tells in which worlds
/// a formula holds, and classical logic has only one.
static bool isRole(ArrayRef<StringRef> Part) {
  if (Part.size() < 2)
    return !Part.empty();
  // In `axiom-1`, the dash is read as the sign of the number.
  return Part[1] == "-" ? Part.size() > 2
                        : Part[1].front() == '-' && llvm::isDigit(Part[1][1]);
}

static Statement annotatedFormula(StringRef Language, const Tokens &Inside) {
  auto Parts = splitList(Inside);
  if (Parts.size() < 3 || Parts.size() > 5 || Parts[0].size() != 1 ||
      !isRole(Parts[1]) || Parts[2].empty())
    throw errorAt(
        Language,
        "expected a name, a role and a formula, and at most two annotations");
  return {Language, withoutQuotes(Parts[0].front()), Parts[1].front(), Parts[2],
          Parts.size() > 3 ? Parts[3].vec() : Tokens()};
}

namespace {

/// Reads a text, and those that it includes, each where it is named.
class FileReader {
public:
  explicit FileReader(Includer Open) : Open(Open) {}

  std::vector<Statement> run(StringRef Text);

private:
  struct OpenFile {
    StringRef Whole, Rest;
    /// The formulas that the `include` asks for, if not all, and whether each
    /// has been met.
    std::optional<llvm::MapVector<StringRef, bool>> Selection;
  };

  void include(StringRef Keyword, const Tokens &Inside);
  void add(Statement New);
  void close();

  Includer Open;
  std::vector<OpenFile> Files;
  size_t NumIncluded = 0;
  /// Two files may include a third, whose formulas then count once.
  llvm::DenseSet<const char *> Seen;
  std::vector<Statement> All;
};

} // namespace

void FileReader::include(StringRef Keyword, const Tokens &Inside) {
  // Files that each include the next one twice take exponential time.
  constexpr size_t MostIncluded = 10'000;
  auto Parts = splitList(Inside);
  auto IsName = [](ArrayRef<StringRef> Part) { return Part.size() == 1; };
  bool TakesAll =
      Parts.size() < 2 || (IsName(Parts[1]) && Parts[1].front() == "*");
  if (Parts.empty() || Parts.size() > 3 || !IsName(Parts[0]) ||
      !isSymbol(Parts[0].front()) ||
      (!TakesAll && (Parts[1].empty() || Parts[1].front() != "[" ||
                     !llvm::all_of(argumentsOf(Parts[1]), IsName))) ||
      (Parts.size() == 3 && !IsName(Parts[2])))
    throw errorAt(Keyword, "expected include('FILE'), include('FILE', *) or "
                           "include('FILE', [NAME, ...])");
  // The BNF does not say whether a space renames the symbols of the file.
  if (Parts.size() == 3)
    throw unsupported(Parts[2].front(), "includes into a name space");
  StringRef Name = Parts[0].front();
  if (Name.front() != '\'')
    throw unsupported(Name, "file names without single quotes");
  if (!Open)
    throw unsupported(Keyword, "includes");
  if (++NumIncluded > MostIncluded)
    throw unsupported(Keyword,
                      "more than " + Twine(MostIncluded) + " includes");
  StringRef Text = Open(Name);
  for (const OpenFile &Outer : Files)
    if (Outer.Whole.data() == Text.data())
      throw errorAt(Name, Name + " includes itself");
  Files.push_back({Text, Text, std::nullopt});
  if (TakesAll)
    return;
  auto &Selection = Files.back().Selection.emplace();
  for (ArrayRef<StringRef> Selected : argumentsOf(Parts[1]))
    Selection[withoutQuotes(Selected.front())] = false;
}

void FileReader::add(Statement New) {
  for (OpenFile &File : llvm::reverse(Files)) {
    if (!File.Selection)
      continue;
    if (!File.Selection->count(New.Name))
      return;
    (*File.Selection)[New.Name] = true;
  }
  if (Seen.insert(New.Language.data()).second)
    All.push_back(std::move(New));
}

void FileReader::close() {
  if (const auto &Selection = Files.back().Selection)
    for (auto [Name, IsMet] : *Selection)
      if (!IsMet)
        throw errorAt(Name,
                      "the included file has no formula called " + quote(Name));
  Files.pop_back();
}

std::vector<Statement> FileReader::run(StringRef Text) {
  for (Files.push_back({Text, Text, std::nullopt}); !Files.empty();) {
    StringRef &Rest = Files.back().Rest;
    StringRef Keyword = next(Rest, Within::File);
    if (Keyword.empty()) {
      close();
      continue;
    }
    for (StringRef Other : {"tff", "tcf", "thf", "tpi"})
      if (Keyword == Other)
        throw unsupported(Keyword, "formulas in " + Keyword.upper());
    if ((Keyword != "fof" && Keyword != "cnf" && Keyword != "include") ||
        next(Rest) != "(")
      throw errorAt(Keyword,
                    "expected 'fof(' or 'cnf(', found " + quote(Keyword));
    Tokens Inside = readBracketed(Rest, Keyword);
    if (StringRef Dot = next(Rest); Dot != ".")
      throw errorAt(Dot, "expected '.'");
    if (Keyword == "include")
      include(Keyword, Inside);
    else
      add(annotatedFormula(Keyword, Inside));
  }
  return std::move(All);
}

std::vector<Statement> tptp::read(StringRef Text, Includer Open) {
  return FileReader(Open).run(Text);
}

std::vector<Statement> tptp::read(StringRef Text) {
  return read(Text, nullptr);
}

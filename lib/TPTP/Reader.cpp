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

static size_t tokenLength(StringRef Rest) {
  char First = Rest.front();
  if (isWordCharacter(First) || First == '$')
    return 1 + Rest.drop_front().take_while(isWordCharacter).size();
  if (First == '\'' || First == '"') {
    size_t End = 1;
    for (; End < Rest.size() && Rest[End] != First && llvm::isPrint(Rest[End]);
         ++End)
      End += Rest[End] == '\\';
    if (End >= Rest.size() || Rest[End] != First)
      throw errorAt(Rest, "this quotation has no end");
    return End + 1;
  }
  for (StringRef Sign : {"-->", "<=>", "<~>", "=>", "<=", "!=", "~|", "~&"})
    if (Rest.take_front(Sign.size()) == Sign)
      return Sign.size();
  if (!StringRef("()[],.:!?~&|=-+/").contains(First))
    throw errorAt(Rest, "this character is not part of TPTP's FOF or CNF");
  return 1;
}

/// Takes the next token; it is empty at the end.
static StringRef next(StringRef &Rest, bool IsBetweenFormulas = false) {
  skipBlanks(Rest, IsBetweenFormulas);
  StringRef Token = Rest.take_front(Rest.empty() ? 0 : tokenLength(Rest));
  Rest = Rest.drop_front(Token.size());
  return Token;
}

/// Takes the tokens up to the bracket that closes the one just read.
static Tokens readBracketed(StringRef &Rest, StringRef Start) {
  Tokens Inside;
  for (std::string Closers = ")";;) {
    StringRef Token = next(Rest);
    if (Token.empty())
      throw errorAt(Start, "the file ends within this formula");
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

static Statement annotatedFormula(StringRef Language, const Tokens &Inside) {
  auto Parts = splitList(Inside);
  if (Parts.size() < 3 || Parts.size() > 5 || Parts[0].size() != 1 ||
      Parts[1].size() != 1 || Parts[2].empty())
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
  if (Parts.empty() || Parts.size() > 2 || !IsName(Parts[0]) ||
      Parts[0].front().front() != '\'' ||
      (Parts.size() == 2 && (Parts[1].empty() || Parts[1].front() != "[" ||
                             !llvm::all_of(argumentsOf(Parts[1]), IsName))))
    throw errorAt(Keyword, "expected include('FILE') or include('FILE', "
                           "[NAME, ...])");
  StringRef Name = Parts[0].front();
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
  if (Parts.size() == 1)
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
    StringRef Keyword = next(Rest, /*IsBetweenFormulas=*/true);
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

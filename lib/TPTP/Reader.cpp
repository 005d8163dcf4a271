//===- Reader.cpp - Reading TPTP and TSTP ---------------------------------===//

#include "cutless/TPTP/Reader.h"
#include "cutless/Support/Limits.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;
using namespace cutless::tptp;

static Failure errorAt(StringRef Place, const Twine &Message) {
  return inputError(SMLoc::getFromPointer(Place.data()), Message);
}

static bool isWordCharacter(char C) { return llvm::isAlnum(C) || C == '_'; }

static void skipBlanks(StringRef &Rest) {
  while (!(Rest = Rest.ltrim()).empty()) {
    if (Rest.front() == '%' || Rest.front() == '#') {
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
  for (StringRef Sign : {"<=>", "<~>", "=>", "<=", "!=", "~|", "~&"})
    if (Rest.take_front(Sign.size()) == Sign)
      return Sign.size();
  if (!StringRef("()[],.:!?~&|=-+").contains(First))
    throw errorAt(Rest, "this character is not part of TPTP's FOF or CNF");
  return 1;
}

/// Takes the next token; it is empty at the end.
static StringRef next(StringRef &Rest) {
  skipBlanks(Rest);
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

std::vector<Statement> tptp::read(StringRef Text) {
  std::vector<Statement> All;
  for (StringRef Language = next(Text); !Language.empty();
       Language = next(Text)) {
    if ((Language != "fof" && Language != "cnf") || next(Text) != "(")
      throw errorAt(Language,
                    "expected 'fof(' or 'cnf(', found " + quote(Language));
    Tokens Inside = readBracketed(Text, Language);
    auto Parts = splitList(Inside);
    if (Parts.size() < 3 || Parts.size() > 5 || Parts[0].size() != 1 ||
        Parts[1].size() != 1 || Parts[2].empty())
      throw errorAt(
          Language,
          "expected a name, a role and a formula, and at most two annotations");
    if (StringRef Dot = next(Text); Dot != ".")
      throw errorAt(Dot, "expected '.'");
    All.push_back({Language, Parts[0].front(), Parts[1].front(), Parts[2],
                   Parts.size() > 3 ? Parts[3].vec() : Tokens()});
  }
  return All;
}

/// The arguments of \p Term, which is `NAME(...)` or `[...]`.
static SmallVector<ArrayRef<StringRef>, 4>
argumentsOf(ArrayRef<StringRef> Term) {
  size_t Opening = !Term.empty() && Term.front() == "[" ? 1 : 2;
  return Term.size() > Opening ? splitList(Term.drop_front(Opening).drop_back())
                               : SmallVector<ArrayRef<StringRef>, 4>();
}

static void addParents(Origin &Result, ArrayRef<StringRef> Source,
                       unsigned Depth) {
  if (Source.empty())
    return;
  if (Depth > MaxNesting)
    throw limitError(SMLoc::getFromPointer(Source.front().data()),
                     "this is nested more than " + Twine(MaxNesting) +
                         " levels deep");
  if (Source.size() == 1 || Source[1] == ":")
    return Result.Parents.push_back(Source.front());
  auto Arguments = argumentsOf(Source);
  if (Source.front() != "inference")
    return;
  if (Arguments.size() != 3)
    throw errorAt(
        Source.front(),
        "an inference has a rule, a list of details and a list of parents");
  StringRef &Status = Result.Statuses.emplace_back();
  for (ArrayRef<StringRef> Detail : argumentsOf(Arguments[1]))
    if (Detail.size() == 4 && Detail.front() == "status")
      Status = Detail[2];
  for (ArrayRef<StringRef> Parent : argumentsOf(Arguments[2]))
    addParents(Result, Parent, Depth + 1);
}

Origin tptp::originOf(const Statement &S) {
  Origin Result;
  auto Arguments = argumentsOf(S.Source);
  auto LabelAt = [&](size_t Index) {
    return Index < Arguments.size() && !Arguments[Index].empty()
               ? Arguments[Index].front()
               : StringRef();
  };
  StringRef Head = S.Source.empty() ? "" : S.Source.front();
  if (S.Source.size() == 1 || Head == "inference") {
    Result.Kind = Origin::Inference;
    addParents(Result, S.Source, 0);
  } else if (Head == "file" || Head == "introduced") {
    Result.Kind = Head == "file" ? Origin::File : Origin::Introduced;
  }
  Result.Label = LabelAt(Result.Kind == Origin::File);
  return Result;
}

//===- LaTeXPrinter.cpp - Terms and formulas in LaTeX ---------------------===//

#include "LaTeXPrinter.h"
#include "Abbreviator.h"
#include "cutless/Logic/Operators.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

using namespace cutless;

/// The characters of \p Text; a byte that is not UTF-8 stands for itself.
static SmallVector<llvm::UTF32> charactersOf(StringRef Text) {
  SmallVector<llvm::UTF32> Codes;
  for (const llvm::UTF8 *Next = Text.bytes_begin(); Next != Text.bytes_end();) {
    const llvm::UTF8 *Start = Next;
    if (llvm::convertUTF8Sequence(
            &Next, Text.bytes_end(), &Codes.emplace_back(),
            llvm::strictConversion) != llvm::conversionOK) {
      Codes.back() = *Start;
      Next = Start + 1;
    }
  }
  return Codes;
}

static std::optional<StringRef> greekLetter(llvm::UTF32 Code) {
  static constexpr const char *Small[] = {
      "\\alpha",   "\\beta",   "\\gamma",    "\\delta", "\\varepsilon",
      "\\zeta",    "\\eta",    "\\theta",    "\\iota",  "\\kappa",
      "\\lambda",  "\\mu",     "\\nu",       "\\xi",    "o",
      "\\pi",      "\\rho",    "\\varsigma", "\\sigma", "\\tau",
      "\\upsilon", "\\varphi", "\\chi",      "\\psi",   "\\omega"};
  static constexpr const char *Capital[] = {
      "A",       "B",    "\\Gamma", "\\Delta",  "E",       "Z", "H",
      "\\Theta", "I",    "K",       "\\Lambda", "M",       "N", "\\Xi",
      "O",       "\\Pi", "P",       "\\Sigma",  "\\Sigma", "T", "\\Upsilon",
      "\\Phi",   "X",    "\\Psi",   "\\Omega"};
  if (Code - 0x3B1 < std::size(Small))
    return Small[Code - 0x3B1];
  if (Code - 0x391 < std::size(Capital))
    return Capital[Code - 0x391];
  return Code == 0x3F1 ? std::optional<StringRef>("\\varrho") : std::nullopt;
}

Typeset cutless::typesetName(StringRef Name) {
  Typeset Result;
  for (llvm::UTF32 Code : charactersOf(Name)) {
    ++Result.Width;
    if (std::optional<StringRef> Letter = greekLetter(Code))
      Result.Text += ("{" + *Letter + "}").str();
    else if (Code - 0x2080 < 10)
      Result.Text += ("{}_" + Twine(Code - 0x2080)).str();
    else if (Code == '\'')
      Result.Text += "{}'";
    else if (Code == '_' || Code == '$')
      Result.Text += {'\\', static_cast<char>(Code)};
    else if (Code < 0x80)
      Result.Text += static_cast<char>(Code);
    else {
      Result.Text +=
          (Twine("\\mbox{\\tiny U+") + llvm::utohexstr(Code) + "}").str();
      Result.Width += 4;
    }
  }
  // Only words are spaced as text; \mathit has no dollar sign.
  if (Result.Width > 1 && !Name.contains('$'))
    Result.Text = (Twine("\\mathit{") + Result.Text + "}").str();
  return Result;
}

std::string cutless::typesetVerbatim(StringRef Text) {
  std::string Result = "\\texttt{";
  for (llvm::UTF32 Code : charactersOf(Text)) {
    if (Code <= ' ')
      Result += "\\ ";
    else if (Code >= 0x7F)
      Result += (Twine("<U+") + llvm::utohexstr(Code) + ">").str();
    else if (llvm::isAlnum(static_cast<char>(Code)))
      Result += static_cast<char>(Code);
    else
      Result += ("\\symbol{" + Twine(Code) + "}\\allowbreak{}").str();
  }
  return Result + "}";
}

namespace {
/// Loosest first. As on paper, a quantifier binds as tightly as a negation.
enum Level : Precedence {
  Arrow,
  Junction,
  Prefix,
  Sum,
  Product,
  Power,
  Primary
};
} // namespace

static const SyntaxTable &latexSyntax() {
  using K = ExprKind;
  constexpr bool Chains = true;
  // clang-format off
  static const SyntaxTable Table(",\\allowbreak ", {
    // The numbers are widths.
    {K::Offset,  {"%0{+}%n",           Sum,      {Product},            3}},
    {K::Apply,   {"%h(%*)"}},
    {K::True,    {"\\top ",            Prefix,   {},                   1}},
    {K::False,   {"\\bot ",            Prefix,   {},                   1}},
    {K::Not,     {"\\neg %0",          Prefix,   {Prefix},             1}},
    {K::And,     {"%0 \\land %1",      Junction, {Prefix, Prefix},     3, Chains}},
    {K::Or,      {"%0 \\lor %1",       Junction, {Prefix, Prefix},     3, Chains}},
    {K::Implies, {"%0 \\to %1",        Arrow,    {Junction, Junction}, 3}},
    {K::Forall,  {"\\forall %v\\,%0",  Prefix,   {Prefix},             2}},
    {K::Exists,  {"\\exists %v\\,%0",  Prefix,   {Prefix},             2}},
    {K::BigAnd,  {"\\bigwedge_{%v=%0}^{%1} %2", Prefix, {Loosest, Loosest, Prefix}, 2}},
    {K::BigOr,   {"\\bigvee_{%v=%0}^{%1} %2",   Prefix, {Loosest, Loosest, Prefix}, 2}},
  });
  // clang-format on
  return Table;
}

LaTeXPrinter::LaTeXPrinter(Context &Ctx)
    : ExprPrinter(Stream, latexSyntax(), &Ctx.budget()) {}

/// The field %o is the sign.
static const Notation &infixNotation(Expr E, OperatorLevel Level) {
  // clang-format off
  static constexpr Notation ByLevel[] = {
    {"%0 %o %1",  Prefix,  {Sum, Sum},         4},
    {"%0 %o %1",  Sum,     {Sum, Product},     3},
    {"%0 %o %1",  Product, {Product, Power},   3},
    {"{%0}^{%1}", Power,   {Primary, Loosest}, 0}};
  // clang-format on
  static constexpr Notation RelationAsTerm{
      "(%0 %o %1)", Primary, {Sum, Sum}, 6};
  static constexpr Notation NoOffset{"%0 + (%1)", Sum, {Sum}, 5};
  if (looksLikeOffset(E))
    return NoOffset;
  return Level == OperatorLevel::Relation && isTermSort(E.sort())
             ? RelationAsTerm
             : ByLevel[static_cast<size_t>(Level)];
}

const Notation &LaTeXPrinter::notationOf(Expr E) {
  static constexpr Notation Indexed{"%h{}_{%i}"};
  // Its fields are the sides of the relation, and its sign with a stroke.
  static constexpr Notation Struck{"%< %! %>", Prefix, {Sum}, 4};
  // Without the brackets, the negation would seem to be of the left side.
  static constexpr Notation Negated{"\\neg (%0)", Prefix, {}, 3};

  if (E.is(ExprKind::Variable) && E.symbol().Index)
    return Indexed;
  if (const Operator *Infix = infixOperatorOf(E))
    return infixNotation(E, Infix->Level);
  if (E.is(ExprKind::Not) && infixOperatorOf(E.arg(0)))
    return negatedOperatorOf(E) ? Struck : Negated;
  return ExprPrinter::notationOf(E);
}

void LaTeXPrinter::printName(StringRef Name) {
  Typeset Own = typesetName(Name);
  OS << Own.Text;
  Columns += Own.Width;
}

void LaTeXPrinter::printHead(Expr E) {
  // This is for the brackets and the commas around the arguments.
  Columns += 2 * E.args().size();
  // A numeral that names an individual is upright, like any other.
  if (StringRef Digits = E.symbol().Sign; !Digits.empty()) {
    OS << Digits;
    Columns += Digits.size();
    return;
  }
  const std::string &Name = E.symbol().Name;
  if (!Abbreviator::isAbbreviation(E))
    return printName(Name);
  OS << (E.sort() == Sort::Formula ? "\\mathcal{F}_{" : "\\mathsf{t}_{") << Name
     << '}';
  Columns += 1 + Name.size();
}

static std::string struckSign(const Operator &Relation) {
  if (Relation.Sign == "=")
    return "\\neq";
  // \not is set for a wider sign, and \nmid would need a package.
  if (Relation.Sign == "∣")
    return "\\mathrel{{\\mid}\\mkern-7mu/}";
  return Relation.Sign == "∈" ? "\\notin" : "\\not" + Relation.LaTeX.str();
}

void LaTeXPrinter::printField(char Field, Expr E) {
  switch (Field) {
  case 'h':
    return printHead(E);
  case 'v':
    return printName(boundName(E));
  case 'o':
    OS << infixOperatorOf(E)->LaTeX;
    return;
  case '<':
    return thenPrint(E.arg(0).args().take_front());
  case '!':
    OS << struckSign(*negatedOperatorOf(E));
    return;
  case '>':
    return thenPrint(E.arg(0).args().take_back());
  default:
    if (E.is(ExprKind::Numeral))
      Columns += E.number().str().size();
    return ExprPrinter::printField(Field, E);
  }
}

/// Whether a symbol or a free variable in \p Root is called \p Name.
static bool mentionsName(Expr Root, StringRef Name) {
  bool IsFound = false;
  walk(Root, [&](Expr E) {
    IsFound |= (E.is(ExprKind::Variable) || E.is(ExprKind::Apply)) &&
               E.symbol().Name == Name;
    return !IsFound;
  });
  return IsFound;
}

std::string LaTeXPrinter::nameBinder(Expr Binder) {
  std::string Name = Binder.symbol().Name;
  while (llvm::is_contained(scope(), Name) || mentionsName(Binder.body(), Name))
    Name += '\'';
  return Name;
}

Typeset LaTeXPrinter::typeset(Expr E) {
  print(E);
  return {std::exchange(Buffer, {}), std::exchange(Columns, 0)};
}

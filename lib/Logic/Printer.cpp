//===- Printer.cpp - Expressions as source text ---------------------------===//

#include "cutless/Logic/Printer.h"
#include "cutless/Logic/ExprPrinter.h"
#include "cutless/Logic/Operators.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

namespace {

/// The levels of the source language, loosest first.
enum Level : Precedence {
  Turnstile,
  Binder,
  Arrow,
  Union,
  Meet,
  Prefix,
  Sum,
  Product,
  Power,
  Primary
};

class SourcePrinter : public ExprPrinter {
public:
  SourcePrinter(raw_ostream &OS, PrintStyle Style);

private:
  const Notation &notationOf(Expr E) override;
  void printField(char Field, Expr E) override;

  PrintStyle Style;
};

/// The applications of one unary symbol in a row: f(f(f(c))).
struct Tower {
  size_t Height = 1;
  /// The innermost of them.
  Expr Lowest;

  explicit Tower(Expr Top) : Lowest(Top) {
    for (; Lowest.arg(0).is(ExprKind::Apply) &&
           &Lowest.arg(0).symbol() == &Top.symbol();
         ++Height)
      Lowest = Lowest.arg(0);
  }
};

} // namespace

/// Where a brief text gives way to `...`, and to `f^5(c)`.
static constexpr size_t BriefLength = 300, BriefHeight = 4;

/// Its own fields are %: for the sort of a binder, if the style shows it; %L,
/// %T and %R for the left side, the turnstile and the right side of a clause;
/// %H and %B for the height and the base of a tower; %o for a sign; and %<, %!
/// and %> for the left side, the sign and the right side of a negated relation.
static const SyntaxTable &sourceSyntax() {
  using K = ExprKind;
  // clang-format off
  static const SyntaxTable Table(", ", {
    {K::Offset,    {"%0+%n",               Sum,       {Product}}},
    {K::Apply,     {"%h(%*)",              Primary,   {Binder}}},
    {K::Element,   {"%0(%1)",              Primary,   {Primary, Binder}}},
    {K::Lambda,    {"fun %v. %0",          Binder,    {Binder}}},
    {K::True,      {"true"}},
    {K::False,     {"false"}},
    {K::Not,       {"~%0",                 Prefix,    {Prefix}}},
    {K::And,       {"%0 & %1",             Meet,      {Meet, Prefix}}},
    {K::Or,        {"%0 | %1",             Union,     {Union, Meet}}},
    {K::Implies,   {"%0 -> %1",            Arrow,     {Union, Arrow}}},
    {K::Forall,    {"forall %v%:. %0",     Binder,    {Binder}}},
    {K::Exists,    {"exists %v%:. %0",     Binder,    {Binder}}},
    {K::BigAnd,    {"and(%v = %0..%1) %2", Prefix,    {Binder, Binder, Prefix}}},
    {K::BigOr,     {"or(%v = %0..%1) %2",  Prefix,    {Binder, Binder, Prefix}}},
    {K::Clause,    {"%L%T%R",              Turnstile, {Binder}}},
    {K::Resolve,   {"resolve(%0; %1; %2)"}},
    {K::Merge,     {"%0 ++ %1",            Prefix,    {Prefix, Primary}}},
    {K::EmptySet,  {"[]"}},
    {K::Singleton, {"[%0]"}},
    {K::Sum,       {"%0 + %1",             Union,     {Prefix, Prefix}}},
    {K::Product,   {"%0 * %1",             Meet,      {Prefix, Prefix}}},
  });
  // clang-format on
  return Table;
}

SourcePrinter::SourcePrinter(raw_ostream &OS, PrintStyle Style)
    : ExprPrinter(OS, sourceSyntax(), /*Work=*/nullptr), Style(Style) {
  if (Style == PrintStyle::Brief)
    cutOffAfter(BriefLength);
}

static const Notation &infixNotation(Expr E, OperatorLevel Level) {
  // clang-format off
  static constexpr Notation ByLevel[] = {
    {"%0 %o %1", Prefix,  {Sum, Sum}},
    {"%0 %o %1", Sum,     {Sum, Product}},
    {"%0 %o %1", Product, {Product, Power}},
    {"%0^%1",    Power,   {Primary, Power}}};
  // clang-format on
  // No reader takes a relation within a term, unless it is in brackets.
  static constexpr Notation RelationAsTerm{"%0 %o %1", Turnstile, {Sum, Sum}};
  static constexpr Notation NoOffset{"%0 + (%1)", Sum, {Sum}};
  if (looksLikeOffset(E))
    return NoOffset;
  return Level == OperatorLevel::Relation && isTermSort(E.sort())
             ? RelationAsTerm
             : ByLevel[static_cast<size_t>(Level)];
}

const Notation &SourcePrinter::notationOf(Expr E) {
  static constexpr Notation Indexed{"%h(%i)", Primary, {Binder}};
  static constexpr Notation Iterated{"%h^%H(%B)", Primary, {Binder}};
  static constexpr Notation Signed{"%o"};
  static constexpr Notation Negated{"%< %! %>", Prefix, {Sum}};
  // Beside an equality on individuals, numerals may be names of those.
  static constexpr Notation OnNumbers{"(%0: nat) = %1", Prefix};
  if (E.is(ExprKind::Variable) && E.symbol().Index)
    return Indexed;
  if (Style == PrintStyle::Certificate)
    return isInfixEquality(E) ? infixNotation(E, OperatorLevel::Relation)
                              : ExprPrinter::notationOf(E);
  if (Style == PrintStyle::Exact && isEquation(E) && !isInfixEquality(E) &&
      E.arg(0).is(ExprKind::Numeral) && E.arg(1).is(ExprKind::Numeral))
    return OnNumbers;
  if (Style != PrintStyle::Exact && negatedOperatorOf(E))
    return Negated;
  if (const Operator *Infix = infixOperatorOf(E))
    return infixNotation(E, Infix->Level);
  if (E.is(ExprKind::Apply) && !E.symbol().Sign.empty())
    return Signed;
  if (Style == PrintStyle::Brief && E.is(ExprKind::Apply) &&
      E.args().size() == 1 && Tower(E).Height > BriefHeight)
    return Iterated;
  return ExprPrinter::notationOf(E);
}

void SourcePrinter::printField(char Field, Expr E) {
  switch (Field) {
  case ':':
    if (Style == PrintStyle::Exact || Style == PrintStyle::Certificate)
      OS << ": " << E.symbol().rangeName();
    return;
  case 'o':
    OS << E.symbol().written();
    return;
  case '<':
    return thenPrint(E.arg(0).args().take_front());
  case '!':
    OS << (isEquation(E.arg(0)) ? "!=" : negatedOperatorOf(E)->Negated);
    return;
  case '>':
    return thenPrint(E.arg(0).args().take_back());
  case 'L':
    return thenPrint(E.args().take_front(E.split()));
  case 'T':
    OS << (E.split() ? " |-" : "|-")
       << (E.split() < E.args().size() ? " " : "");
    return;
  case 'R':
    return thenPrint(E.args().drop_front(E.split()));
  case 'H':
    OS << Tower(E).Height;
    return;
  case 'B':
    return thenPrint(Tower(E).Lowest.args());
  default:
    return ExprPrinter::printField(Field, E);
  }
}

void cutless::requirePrintable(ArrayRef<Expr> Roots) {
  for (Expr Root : Roots) {
    fold<uint64_t>(
        Root, [](Expr, unsigned) { return std::optional<uint64_t>(); },
        [](Expr, ArrayRef<uint64_t> Sizes) {
          uint64_t Size = 1;
          for (uint64_t Part : Sizes)
            Size += Part;
          if (Size > MaxPrintedNodes)
            throw limitError({}, "a formula has more than " +
                                     Twine(MaxPrintedNodes) +
                                     " symbols when it is written out")
                .note("--emit=acnf shares its subterms");
          return Size;
        });
  }
}

void cutless::print(raw_ostream &OS, Expr E, PrintStyle Style) {
  if (Style != PrintStyle::Brief)
    requirePrintable(E);
  SourcePrinter(OS, Style).print(E, isTermSort(E.sort()) ? Binder : Turnstile);
}

void cutless::print(raw_ostream &OS, ArrayRef<SignedFormula> S,
                    PrintStyle Style) {
  constexpr size_t BriefWidth = 24;
  for (Side Wanted : {Side::Left, Side::Right}) {
    size_t Count = 0;
    for (SignedFormula F : S) {
      if (F.side() != Wanted)
        continue;
      OS << (Count++ ? ", " : Wanted == Side::Right ? " " : "");
      if (Style == PrintStyle::Brief && Count > BriefWidth) {
        OS << "...";
        break;
      }
      print(OS, F.formula(), Style);
    }
    if (Wanted == Side::Left)
      OS << (Count ? " |-" : "|-");
  }
}

void cutless::printPatterns(raw_ostream &OS, ArrayRef<Expr> Patterns) {
  if (Patterns.empty())
    return;
  OS << '(';
  llvm::interleaveComma(Patterns, OS, [&](Expr Pattern) {
    print(OS, Pattern);
    if (Pattern.is(ExprKind::Variable))
      OS << ": " << Pattern.symbol().rangeName();
  });
  OS << ')';
}

void cutless::printSignature(raw_ostream &OS, const Symbol &S) {
  llvm::interleaveComma(S.Domain, OS,
                        [&](Sort Arg) { OS << S.sortInfo(Arg).Name; });
  OS << (S.Domain.empty() ? "" : " -> ") << S.rangeName();
}

template <typename T> static std::string briefText(T Subject) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  print(OS, Subject, PrintStyle::Brief);
  return Text;
}

std::string cutless::describe(Expr E) { return briefText(E); }
std::string cutless::describe(ArrayRef<SignedFormula> S) {
  return briefText(S);
}

std::string cutless::unusedName(StringRef Base,
                                function_ref<bool(StringRef)> IsTaken) {
  std::string Name = Base.str();
  for (unsigned Suffix = 1; IsTaken(Name); ++Suffix)
    Name = (Base + Twine(Suffix)).str();
  return Name;
}

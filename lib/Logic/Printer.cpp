//===- Printer.cpp - Expressions as source text ---------------------------===//

#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

namespace {

/// How tightly a form binds, loosest first.
enum Precedence : uint8_t {
  Turnstile,
  Binder,
  Arrow,
  Union,
  Meet,
  Prefix,
  Primary
};

struct Infix {
  StringRef Spelling;
  Precedence Own, Left, Right;
};

std::optional<Infix> infixOf(Expr E) {
  switch (E.kind()) {
  case ExprKind::Implies:
    return Infix{" -> ", Arrow, Union, Arrow};
  case ExprKind::Or:
    return Infix{" | ", Union, Union, Meet};
  case ExprKind::And:
    return Infix{" & ", Meet, Meet, Prefix};
  case ExprKind::Merge:
    return Infix{" ++ ", Prefix, Prefix, Primary};
  case ExprKind::Sum:
    return Infix{" + ", Union, Prefix, Prefix};
  case ExprKind::Product:
    return Infix{" * ", Meet, Prefix, Prefix};
  case ExprKind::Apply:
    if (E.symbol().Name == "=" && E.args().size() == 2)
      return Infix{" = ", Prefix, Primary, Primary};
    return std::nullopt;
  default:
    return std::nullopt;
  }
}

Precedence precedenceOf(Expr E) {
  // No reader takes `=` within a term, unless it is in brackets.
  if (infixOf(E) && isTermSort(E.sort()))
    return Turnstile;
  if (std::optional<Infix> Operator = infixOf(E))
    return Operator->Own;
  if (E.is(ExprKind::Clause))
    return Turnstile;
  if (E.is(ExprKind::Not) || E.is(ExprKind::BigAnd) || E.is(ExprKind::BigOr))
    return Prefix;
  return isBinder(E.kind()) ? Binder : Primary;
}

class Printer {
public:
  Printer(raw_ostream &OS, Expr Root, PrintStyle Style)
      : OS(OS), Root(Root), Names(Root), IsBrief(Style == PrintStyle::Brief),
        HasSorts(Style == PrintStyle::Exact) {}

  void run();

private:
  /// What is still to be done: print a text or an expression, or move in or out
  /// of a binder's scope.
  struct Piece {
    enum { Text, Operand, Enter, Leave } Kind;
    std::string Chars;
    Expr E;
    Precedence Needed = Binder;
  };

  void text(const Twine &Chars) {
    Pieces.push_back({Piece::Text, Chars.str(), {}});
  }
  void operand(Expr E, Precedence Needed = Binder) {
    Pieces.push_back({Piece::Operand, {}, E, Needed});
  }
  void list(ArrayRef<Expr> Items, StringRef Separator = ", ",
            Precedence Needed = Binder);
  void expand(Expr E);
  void expandApply(Expr E);
  void expandBinder(Expr E);

  raw_ostream &OS;
  Expr Root;
  BoundNames Names;
  bool IsBrief;
  bool HasSorts;
  std::vector<Piece> Pieces;
};

} // namespace

void Printer::list(ArrayRef<Expr> Items, StringRef Separator,
                   Precedence Needed) {
  llvm::interleave(
      Items, [&](Expr Item) { operand(Item, Needed); },
      [&] { text(Separator); });
}

void Printer::expandApply(Expr E) {
  const Symbol &Head = E.symbol();
  text(Head.Name);
  if (IsBrief && E.args().size() == 1) {
    size_t Height = 1;
    Expr Lowest = E;
    for (;
         Lowest.arg(0).is(ExprKind::Apply) && &Lowest.arg(0).symbol() == &Head;
         ++Height)
      Lowest = Lowest.arg(0);
    if (Height > 4) {
      text("^" + Twine(Height));
      E = Lowest;
    }
  }
  if (E.args().empty())
    return;
  text("(");
  list(E.args());
  text(")");
}

void Printer::expandBinder(Expr E) {
  // The bounds of a range come first, and are outside its scope.
  std::string Name = Names.enter(E);
  Names.leave();

  bool IsIterated = E.args().size() == 3;
  if (IsIterated) {
    text((E.is(ExprKind::BigAnd) ? "and(" : "or(") + Name + " = ");
    list(E.args().drop_back(), "..");
    text(") ");
  } else if (E.is(ExprKind::Lambda)) {
    text("fun " + Name + ". ");
  } else {
    text((E.is(ExprKind::Forall) ? "forall " : "exists ") + Name);
    if (HasSorts)
      text(": " + sortName(E.symbol().Range));
    text(". ");
  }
  Pieces.push_back({Piece::Enter, {}, E});
  operand(E.body(), IsIterated ? Prefix : Binder);
  Pieces.push_back({Piece::Leave, {}, E});
}

/// Appends the pieces of \p E, first to last.
void Printer::expand(Expr E) {
  if (std::optional<Infix> Operator = infixOf(E)) {
    operand(E.arg(0), Operator->Left);
    text(Operator->Spelling);
    operand(E.arg(1), Operator->Right);
    return;
  }
  switch (E.kind()) {
  case ExprKind::Variable:
    text(E.symbol().Name);
    if (Expr Index = E.symbol().Index) {
      text("(");
      operand(Index);
      text(")");
    }
    return;
  case ExprKind::Bound:
    return text(Names.nameOf(E));
  case ExprKind::Numeral:
    return text(E.number().str());
  case ExprKind::Offset:
    operand(E.arg(0));
    return text("+" + E.number().str());
  case ExprKind::Apply:
    return expandApply(E);
  case ExprKind::Element:
    operand(E.arg(0), Primary);
    text("(");
    operand(E.arg(1));
    return text(")");
  case ExprKind::True:
    return text("true");
  case ExprKind::False:
    return text("false");
  case ExprKind::Not:
    text("~");
    return operand(E.arg(0), Prefix);
  case ExprKind::Clause:
    list(E.args().take_front(E.split()));
    text(E.split() ? " |-" : "|-");
    text(E.split() < E.args().size() ? " " : "");
    return list(E.args().drop_front(E.split()));
  case ExprKind::Resolve:
    text("resolve(");
    list(E.args(), "; ", Turnstile);
    return text(")");
  case ExprKind::EmptySet:
    return text("[]");
  case ExprKind::Singleton:
    text("[");
    operand(E.arg(0), Turnstile);
    return text("]");
  default:
    return expandBinder(E);
  }
}

void Printer::run() {
  constexpr size_t BriefLength = 300;
  uint64_t Start = OS.tell();
  operand(Root, isTermSort(Root.sort()) ? Binder : Turnstile);
  while (!Pieces.empty()) {
    Piece Next = std::move(Pieces.back());
    Pieces.pop_back();
    if (IsBrief && OS.tell() - Start > BriefLength) {
      OS << "...";
      return;
    }
    switch (Next.Kind) {
    case Piece::Text:
      OS << Next.Chars;
      break;
    case Piece::Enter:
      Names.enter(Next.E);
      break;
    case Piece::Leave:
      Names.leave();
      break;
    case Piece::Operand:
      if (precedenceOf(Next.E) < Next.Needed) {
        OS << '(';
        text(")");
      }
      auto First = static_cast<ptrdiff_t>(Pieces.size());
      expand(Next.E);
      std::reverse(Pieces.begin() + First, Pieces.end());
      break;
    }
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
  Printer(OS, E, Style).run();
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
      OS << ": " << sortName(Pattern.sort());
  });
  OS << ')';
}

void cutless::printSignature(raw_ostream &OS, const Symbol &S) {
  llvm::interleaveComma(S.Domain, OS, [&](Sort Arg) { OS << sortName(Arg); });
  OS << (S.Domain.empty() ? "" : " -> ") << sortName(S.Range);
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

//===- ExprPrinter.cpp - Expressions in any syntax ------------------------===//

#include "cutless/Logic/ExprPrinter.h"
#include "llvm/ADT/StringExtras.h"
#include <cassert>
#include <utility>

using namespace cutless;

/// So many printed nodes cost as much of the budget as one that is stored.
static constexpr uint64_t NodesPerUnit = 4;

SyntaxTable::SyntaxTable(StringRef Separator, std::initializer_list<Row> Rows)
    : Separator(Separator) {
  auto Set = [&](ExprKind Kind, const Notation &How) {
    ByKind[static_cast<size_t>(Kind)] = How;
  };
  Set(ExprKind::Variable, BareName);
  Set(ExprKind::Bound, {"%v"});
  Set(ExprKind::Numeral, {"%n"});
  for (const Row &Each : Rows)
    Set(Each.Kind, Each.How);
}

void ExprPrinter::printField(char Field, Expr E) {
  switch (Field) {
  case 'i':
    return thenPrint(E.symbol().Index);
  case 'h':
    OS << E.symbol().Name;
    return;
  case 'n':
    OS << E.number().str();
    return;
  case 'v':
    OS << boundName(E);
    return;
  case 's':
    OS << E.symbol().rangeName();
    return;
  case '%':
    OS << '%';
    return;
  default:
    throw internalError("a pattern has the field %" + Twine(Field) +
                        ", which its syntax does not print");
  }
}

std::string ExprPrinter::nameBinder(Expr Binder) {
  if (!SourceNames)
    SourceNames.emplace(Stack.front().E);
  // The scope itself begins only at the body; see openArgument.
  std::string Name = SourceNames->enter(Binder);
  SourceNames->leave();
  return Name;
}

void ExprPrinter::thenPrint(ArrayRef<Expr> Items) {
  Frame &Top = Stack.back();
  assert(Top.Items.empty() && "a field has only one list");
  Top.Items = Items;
  Top.NeedsSeparator = false;
}

StringRef ExprPrinter::boundName(Expr E) const {
  if (isBinder(E.kind())) {
    assert(E == Stack.back().E && "not the binder that is being printed");
    return BinderNames.back();
  }
  assert(E.is(ExprKind::Bound) && "only binders and their variables have %v");
  return E.index() < Scope.size()
             ? StringRef(Scope[Scope.size() - 1 - E.index()])
             : "_";
}

/// Begins \p E. It gets no brackets if its notation is \p Chain.
void ExprPrinter::open(Expr E, Precedence Needed, const Notation *Chain) {
  if (Work && ++NumOpened % NodesPerUnit == 0)
    Work->spend();
  const Notation &How = notationOf(E);
  // The author of a table must learn of this in a build without assertions too.
  if (!How.Pattern)
    throw internalError("a syntax table has no row for the ExprKind " +
                        Twine(static_cast<unsigned>(E.kind())));
  bool HasBrackets = How.Own < Needed && &How != Chain;
  Columns += How.Columns;
  if (HasBrackets) {
    OS << '(';
    Columns += 2;
  }
  Stack.emplace_back(E, How, HasBrackets);
  if (isBinder(E.kind()))
    BinderNames.push_back(nameBinder(E));
}

void ExprPrinter::openArgument(Frame &Top, unsigned Index) {
  assert(Index < Top.How->Needed.size() && "only %0, %1 and %2 are arguments");
  if (isBinder(Top.E.kind()) && Index + 1 == Top.E.args().size()) {
    Top.IsInBody = true;
    Scope.push_back(BinderNames.back());
    if (SourceNames)
      SourceNames->enter(Top.E);
  }
  open(Top.E.arg(Index), Top.How->Needed[Index],
       Index == 0 && Top.How->ChainsLeft ? Top.How : nullptr);
}

void ExprPrinter::leaveBody(Frame &Top) {
  Top.IsInBody = false;
  Scope.pop_back();
  if (SourceNames)
    SourceNames->leave();
}

/// A separator is a step of its own, so that the text can be cut off after it.
void ExprPrinter::openItem(Frame &Top) {
  if (std::exchange(Top.NeedsSeparator, false)) {
    OS << Syntax.separator();
    return;
  }
  Expr Item = Top.Items.front();
  Top.Items = Top.Items.drop_front();
  Top.NeedsSeparator = true;
  open(Item, Top.How->Needed.front());
}

void ExprPrinter::openArguments(Frame &Top) {
  thenPrint(Top.E.args());
  if (!Top.Items.empty())
    openItem(Top);
}

void ExprPrinter::close() {
  if (Stack.back().HasBrackets)
    OS << ')';
  if (isBinder(Stack.back().E.kind()))
    BinderNames.pop_back();
  Stack.pop_back();
}

/// Prints the text at the front of \p Pattern, and returns what follows it.
static const char *printText(raw_ostream &OS, const char *Pattern) {
  const char *End = Pattern + 1;
  while (*End && *End != '%')
    ++End;
  // Most texts are one bracket, and a stream takes a character much faster.
  if (End == Pattern + 1)
    OS << *Pattern;
  else
    OS << StringRef(Pattern, End - Pattern);
  return End;
}

void ExprPrinter::print(Expr Root, Precedence Needed) {
  // The last call may have been cut off, or have ended in a Failure.
  Stack.clear();
  BinderNames.clear();
  Scope.clear();
  SourceNames.reset();

  uint64_t Start = MaxBytes ? OS.tell() : 0;
  open(Root, Needed);
  while (!Stack.empty()) {
    // Opening an expression may move the stack, so that is each step's last
    // act.
    Frame &Top = Stack.back();
    if (Top.IsInBody)
      leaveBody(Top);
    bool IsComplete = Top.Items.empty() && !*Top.Rest;
    if (MaxBytes && (!IsComplete || Top.HasBrackets) &&
        OS.tell() - Start > *MaxBytes) {
      OS << "...";
      return;
    }

    if (IsComplete) {
      close();
    } else if (!Top.Items.empty()) {
      openItem(Top);
    } else if (*Top.Rest != '%') {
      Top.Rest = printText(OS, Top.Rest);
    } else {
      char Field = Top.Rest[1];
      assert(Field && "a pattern ends in the middle of a field");
      Top.Rest += 2;
      if (llvm::isDigit(Field))
        openArgument(Top, Field - '0');
      else if (Field == '*')
        openArguments(Top);
      else
        printField(Field, Top.E);
    }
  }
  assert(BinderNames.empty() && Scope.empty() && "a scope was left open");
}

//===- CoqPrinter.cpp - Terms and formulas in Coq -------------------------===//

#include "CoqPrinter.h"
#include "cutless/Logic/Printer.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

/// Coq's keywords, and the names that the file itself relies on.
static constexpr llvm::StringLiteral Reserved =
    "Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set "
    "Theorem Type Variable Eval Inline "
    "as at by cofix else end exists exists2 fix for forall fun if IF in is let "
    "match mod of return struct then using where with "
    "nat O S True False I conj or_introl or_intror ex_intro False_ind NNPP Nat "
    "Eq Lt Gt i Cutless "
    "and_range or_range neither inhabitant";

namespace {
/// Loosest first. Coq binds /\ tighter than \/, but a reader need not know
/// that.
enum Level : Precedence { Quantifier, Arrow, Junction, Negation, Call, Word };
} // namespace

static const SyntaxTable &coqSyntax() {
  using K = ExprKind;
  // clang-format off
  static const SyntaxTable Table(" ", {
    // With the numeral first, the sum computes.
    {K::Offset,  {"Nat.add %n %0",      Call,     {Word}}},
    {K::Apply,   {"%h %*",              Call,     {Word}}},
    {K::True,    {"True"}},
    {K::False,   {"False"}},
    {K::Not,     {"~ %0",               Negation, {Negation}}},
    {K::And,     {"%0 /\\ %1",          Junction, {Negation, Negation}}},
    {K::Or,      {"%0 \\/ %1",          Junction, {Negation, Negation}}},
    {K::Implies, {"%0 -> %1",           Arrow,    {Junction, Arrow}}},
    {K::Forall,  {"forall %v : %s, %0", Quantifier}},
    {K::Exists,  {"exists %v : %s, %0", Quantifier}},
    {K::BigAnd,  {"and_range (fun %v => %2) %0 %1", Call, {Word, Word}}},
    {K::BigOr,   {"or_range (fun %v => %2) %0 %1",  Call, {Word, Word}}},
  });
  // clang-format on
  return Table;
}

CoqPrinter::CoqPrinter(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                       bool IsForAll)
    : ExprPrinter(OS, coqSyntax(), &Ctx.budget()), Namer(/*KeepsCase=*/true) {
  for (StringRef Word : llvm::split(Reserved, ' '))
    Namer.claim(Word);
  std::vector<const Symbol *> Symbols = Claim.signature();
  llvm::erase_if(Symbols, [](const Symbol *S) {
    return !isFirstOrderSort(S->Range) && S->Kind != SymbolKind::Axiom;
  });
  for (auto [Parameter, Value] : llvm::zip(Claim.Parameters, Claim.Values))
    if (Value || !IsForAll)
      Symbols.push_back(&Parameter.symbol());
  std::vector<StringRef> Wanted;
  llvm::transform(Symbols, std::back_inserter(Wanted),
                  [](const Symbol *S) { return StringRef(S->Name); });
  for (auto [S, Name] : llvm::zip(Symbols, Namer.claimAll(Wanted)))
    Globals[S] = Name;
  for (auto [Parameter, Argument, Value] :
       llvm::zip(Claim.Parameters, Claim.Arguments, Claim.Values)) {
    std::string Name = Globals.lookup(&Parameter.symbol());
    if (!Value && !IsForAll)
      Globals[&Argument.symbol()] = Name;
  }
}

StringRef CoqPrinter::nameOf(const Symbol &S) const {
  auto Found = Globals.find(&S);
  return Found == Globals.end() ? S.Name : Found->second;
}

void CoqPrinter::beginScope() { Locals.clear(); }

/// Numbered names are left to hypotheses, steps and abbreviations; a variable
/// gets primes.
std::string CoqPrinter::localName(StringRef Wanted) const {
  std::string Name = AsciiNames(/*KeepsCase=*/true).claim(Wanted);
  if (llvm::isDigit(Name.back()))
    Name += '\'';
  while (Namer.isTaken(Name) || llvm::is_contained(scope(), Name) ||
         llvm::is_contained(llvm::make_second_range(Locals), Name))
    Name += '\'';
  return Name;
}

StringRef CoqPrinter::nameOf(Expr Variable) {
  if (Globals.count(&Variable.symbol()))
    return nameOf(Variable.symbol());
  if (!Locals.count(Variable))
    Locals.try_emplace(Variable, localName(Variable.symbol().Name));
  return Locals[Variable];
}

void CoqPrinter::printBinders(ArrayRef<Expr> Variables) {
  for (Expr Variable : Variables)
    OS << " (" << nameOf(Variable) << " : " << typeOf(Variable.sort()) << ')';
}

void CoqPrinter::printOperand(Expr E) { print(E, Word); }

void CoqPrinter::printSequent(ArrayRef<SignedFormula> S) {
  llvm::ListSeparator Or(" \\/ ");
  for (SignedFormula F : S) {
    if (F.isLeft()) {
      print(F.formula(), Junction);
      OS << " -> ";
    } else {
      OS << Or;
      print(F.formula(), Negation);
    }
  }
  OS << (S.empty() || S.back().isLeft() ? "False" : "");
}

const Notation &CoqPrinter::notationOf(Expr E) {
  static constexpr Notation Successor{"S %0", Call, {Word}};
  if (E.is(ExprKind::Offset) && E.number() == 1)
    return Successor;
  return ExprPrinter::notationOf(E);
}

void CoqPrinter::printField(char Field, Expr E) {
  if (Field == 'h')
    OS << (E.is(ExprKind::Variable) ? nameOf(E) : nameOf(E.symbol()));
  else
    ExprPrinter::printField(Field, E);
}

std::string CoqPrinter::nameBinder(Expr Binder) {
  return localName(Binder.symbol().Name);
}

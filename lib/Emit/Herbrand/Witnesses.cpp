//===- Witnesses.cpp - Only the terms of a Herbrand sequent ---------------===//

#include "Witnesses.h"
#include "AsciiNames.h"
#include "Columns.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

/// In columns. Up to the first, to read a part again is less trouble than to
/// look up its name. The second leaves room for what stands before a term.
static constexpr size_t WidestRepeated = 16, WidestTerm = 72;

namespace {

class TermNamer : Abbreviator {
public:
  /// \p Roots has each term as often as it is shown.
  TermNamer(Context &Ctx, Policy Rules, ArrayRef<Expr> Roots);

  /// \p E with the names that the roots have brought about, and no new ones.
  Expr shown(Expr E) { return abbreviate(E); }

  std::vector<std::pair<Expr, Expr>> Names;

private:
  Shortened shorten(Expr Part, Shortened Own) override;
  Expr name(Expr Form);
  Expr narrow(Expr Form);

  /// How often each part is a root, or an argument of another part.
  llvm::DenseMap<Expr, size_t> Uses;
};

} // namespace

TermNamer::TermNamer(Context &Ctx, Policy Rules, ArrayRef<Expr> Roots)
    : Abbreviator(Ctx, std::move(Rules)) {
  walk(Roots, [&](Expr E) { return Uses.try_emplace(E, 0).second; });
  std::vector<Expr> Used = Roots;
  for (Expr Part : llvm::make_first_range(Uses))
    llvm::append_range(Used, Part.args());
  for (Expr Part : Used)
    ++Uses[Part];
  for (Expr Root : Roots)
    abbreviate(Root);
}

/// A name for \p Form, unless it is as good as one.
Expr TermNamer::name(Expr Form) {
  if (Form.args().empty() || isAbbreviation(Form))
    return Form;
  Expr Name = giveName({Form, 1, 1}).Form;
  if (!takeNew().empty())
    Names.emplace_back(Name, Form);
  return Name;
}

/// Names the arguments of \p Form, the widest first, until it fits a line.
Expr TermNamer::narrow(Expr Form) {
  SmallVector<Expr, 4> Args(Form.args().begin(), Form.args().end());
  SmallVector<size_t, 4> Widths;
  for (Expr Arg : Args)
    Widths.push_back(widthOf(textOf(Arg)));
  for (size_t Turn = 0;
       Turn < Args.size() && widthOf(textOf(Form)) > WidestTerm; ++Turn) {
    size_t Widest =
        std::max_element(Widths.begin(), Widths.end()) - Widths.begin();
    Args[Widest] = name(Args[Widest]);
    Widths[Widest] = 0;
    Form = Ctx.rebuild(Form, Args);
  }
  return Form;
}

TermNamer::Shortened TermNamer::shorten(Expr Part, Shortened Own) {
  size_t Count = Uses.lookup(Part);
  if (!Count || !isTermSort(Part.sort()))
    return Own;
  Ctx.budget().spend();
  size_t Width = widthOf(textOf(Own.Form));
  if (Width > WidestTerm)
    Own.Form = narrow(Own.Form);
  if (Count > 1 && Width > WidestRepeated)
    Own.Form = name(Own.Form);
  return Own;
}

/// Whether \p Line must be read in full: it is a link, or defines a function.
/// The other formulas only say where an instance belongs.
static bool showsTerms(const HerbrandLine &Line) {
  return Line.Kind == HerbrandLine::Equation ||
         (Line.Kind == HerbrandLine::Part &&
          isCall(Line.Body, SymbolKind::Proof));
}

/// A prefix for names that clashes with nothing in \p Lines.
static std::string unusedPrefix(const Theorem &Claim,
                                ArrayRef<HerbrandLine> Lines,
                                ArrayRef<Expr> Terms) {
  llvm::StringSet<> Seen;
  AsciiNames Taken(/*KeepsCase=*/true);
  auto Take = [&](StringRef Name) {
    if (Seen.insert(Name).second)
      Taken.claim(Name);
  };
  for (const Symbol *S : llvm::concat<const Symbol *const>(
           Claim.M.symbols(), Claim.FreeParameters))
    Take(S->Name);
  for (Expr Variable : freeVariables(Terms))
    Take(Variable.symbol().Name);
  for (const HerbrandLine &Line : Lines)
    for (StringRef Variable : llvm::make_first_range(Line.Bindings))
      Take(Variable);
  return Taken.numberingPrefix("w");
}

/// Drops the formulas that nothing stands under. A case of a lemma stays, as a
/// recursion is not understood without it.
static void dropIdleHeadings(std::vector<HerbrandLine> &Lines) {
  std::vector<HerbrandLine> Kept;
  for (size_t Index = 0; Index < Lines.size(); ++Index) {
    HerbrandLine &Line = Lines[Index];
    bool HasLinesBelow = Index + 1 < Lines.size() && Lines[Index + 1].Depth;
    if (Line.Kind != HerbrandLine::Heading || HasLinesBelow ||
        isCall(Line.Body, SymbolKind::Proof))
      Kept.push_back(std::move(Line));
  }
  Lines = std::move(Kept);
}

void Witnesses::shorten(Context &Ctx, const Theorem &Claim,
                        Abbreviator::Style Kind) {
  dropIdleHeadings(Lines);
  std::vector<Expr> Terms;
  for (const HerbrandLine &Line : Lines) {
    llvm::append_range(Terms, llvm::make_second_range(Line.Bindings));
    if (showsTerms(Line))
      Terms.push_back(Line.Body);
  }
  TermNamer Namer(Ctx, {Kind, unusedPrefix(Claim, Lines, Terms)}, Terms);
  for (HerbrandLine &Line : Lines) {
    for (auto &Binding : Line.Bindings)
      Binding.second = Namer.shown(Binding.second);
    // A formula of the statement stays as it was written.
    if (Line.Kind == HerbrandLine::Instance)
      Line.Body = Expr();
    else if (Line.Kind != HerbrandLine::Heading)
      Line.Body = Namer.shown(Line.Body);
  }
  Names = std::move(Namer.Names);
}

Witnesses::Witnesses(Context &Ctx, const Theorem &Claim, const Derivation &ACNF,
                     const HerbrandSequent &Herbrand) {
  Folder Calls(Ctx, Claim, ACNF, /*Abbreviates=*/false);
  Lines = outline(Ctx, Claim, Herbrand, Calls, TheoryShown::None);
  shorten(Ctx, Claim, Abbreviator::Macros);
}

Witnesses::Witnesses(Context &Ctx, const InductiveProof &Whole)
    : Lines(outline(Ctx, Whole, TheoryShown::None)) {
  shorten(Ctx, Whole.Claim, Abbreviator::Definitions);
}

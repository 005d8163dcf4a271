//===- WitnessText.cpp - The witnesses as text ----------------------------===//

#include "Columns.h"
#include "Witnesses.h"
#include "cutless/Emit/Readable.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

static constexpr size_t PageWidth = 100, DeepestIndent = 40;

/// At least a line of the text of \p Formula, which may be huge as a tree.
static std::string beginningOf(Expr Formula) {
  constexpr size_t TooMany = 1000;
  size_t Symbols = fold<size_t>(
      Formula, [](Expr, unsigned) { return std::optional<size_t>(); },
      [&](Expr, ArrayRef<size_t> Sizes) {
        size_t Sum = 1;
        for (size_t Size : Sizes)
          Sum += Size;
        return Sum < TooMany ? Sum : TooMany;
      });
  return Symbols < TooMany ? textOf(Formula) : describe(Formula);
}

/// A quantified part only says where the terms below it belong, so its
/// beginning will do.
static std::string partText(const HerbrandLine &Line, size_t Room) {
  StringRef Ending =
      Line.Kind == HerbrandLine::RepeatedPart ? ", as above" : "";
  StringRef Dots = " ...";
  std::string Text = "in " + beginningOf(Line.Body);
  if (widthOf(Text) + Ending.size() > Room)
    Text =
        (takeColumns(Text, Room - Ending.size() - Dots.size()).rtrim() + Dots)
            .str();
  return Text + Ending.str();
}

static std::string lineText(const HerbrandLine &Line, size_t Room) {
  switch (Line.Kind) {
  case HerbrandLine::Heading:
    return Line.Label + ": " + textOf(Line.Body);
  case HerbrandLine::Instance:
    return bindingsOf(Line);
  case HerbrandLine::Part:
  case HerbrandLine::RepeatedPart:
    if (!isCall(Line.Body, SymbolKind::Proof))
      return partText(Line, Room);
    [[fallthrough]];
  case HerbrandLine::Equation:
    return Line.Label + " " + textOf(Line.Body);
  }
  llvm_unreachable("unknown kind of line");
}

static void write(raw_ostream &OS, const std::string &Subject,
                  const Witnesses &Shown) {
  writeWrapped(OS, "// The witnesses of " + Subject + ".", 0, PageWidth);
  if (Shown.Lines.empty())
    OS << "\nThe proof gives no term to a quantifier of the end-sequent.\n";
  bool HasEquations = false;
  for (const HerbrandLine &Line : Shown.Lines) {
    if (Line.Kind == HerbrandLine::Heading ||
        (Line.Kind == HerbrandLine::Equation &&
         !std::exchange(HasEquations, true)))
      OS << '\n';
    size_t Indent = std::min(2 * size_t(Line.Depth), DeepestIndent);
    std::string Text = lineText(Line, PageWidth - Indent);
    if (!Line.Ranges.empty())
      Text += "  for " + Line.Ranges;
    writeWrapped(OS, Text, Indent, PageWidth);
  }
  OS << (Shown.Names.empty() ? "" : "\nwhere\n");
  for (auto [Name, Meaning] : Shown.Names)
    writeWrapped(OS, textOf(Name) + " = " + textOf(Meaning), 2, PageWidth);
}

void cutless::writeWitnesses(raw_ostream &OS, Context &Ctx,
                             const Theorem &Claim, const Derivation &ACNF,
                             const HerbrandSequent &Herbrand) {
  write(OS, describe(Ctx.apply(*Claim.Main.Head, Claim.Arguments)),
        Witnesses(Ctx, Claim, ACNF, Herbrand));
}

void cutless::writeWitnesses(raw_ostream &OS, Context &Ctx,
                             const InductiveProof &Whole) {
  write(OS,
        describe(Ctx.apply(*Whole.Claim.Main.Head, Whole.Arguments)) +
            ", for all values at once",
        Witnesses(Ctx, Whole));
}

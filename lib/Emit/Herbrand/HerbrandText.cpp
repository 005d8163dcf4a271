//===- HerbrandText.cpp - Herbrand sequents as text -----------------------===//

#include "Columns.h"
#include "cutless/Emit/Readable.h"
#include "cutless/Logic/Printer.h"

using namespace cutless;

static StringRef moduloEquality(bool IsNeeded) {
  return IsNeeded ? " modulo equality" : "";
}

HerbrandColumn cutless::writeHerbrand(raw_ostream &OS, Context &Ctx,
                                      const Theorem &Claim,
                                      const Derivation &ACNF,
                                      const HerbrandSequent &Herbrand) {
  constexpr size_t MostAligned = 40;
  Folder Names(Ctx, Claim, ACNF, /*Abbreviates=*/true);
  std::vector<HerbrandLine> Lines =
      outline(Ctx, Claim, Herbrand, Names, TheoryShown::WithoutEquality);
  HerbrandColumn Column;
  Column.UsesEquality = usesEquality(Herbrand);
  OS << "// The Herbrand sequent of "
     << describe(Ctx.apply(*Claim.Main.Head, Claim.Arguments))
     << ". CaDiCaL confirms that it is a tautology"
     << moduloEquality(Column.UsesEquality) << ".\n";
  size_t Width = 0;
  std::vector<std::string> Meanings;
  for (const HerbrandLine &Line : Lines) {
    if (Line.Kind == HerbrandLine::Equation) {
      Meanings.push_back(Line.Label + " " + textOf(Line.Body));
      continue;
    }
    if (Line.Kind == HerbrandLine::Heading) {
      OS << '\n'
         << Column.Groups
                .emplace_back(Line.Label + ": " + textOf(Line.Body),
                              std::vector<std::string>())
                .first
         << '\n';
      Width = 0;
      for (const HerbrandLine *Below = &Line + 1;
           Below != Lines.data() + Lines.size() && Below->Depth; ++Below)
        Width = std::max(
            Width, std::min(2 * Below->Depth + widthOf(bindingsOf(*Below)),
                            MostAligned));
      continue;
    }
    std::string Start =
        std::string(2 * std::min<size_t>(Line.Depth, MostAligned), ' ') +
        bindingsOf(Line);
    OS << Start;
    if (Line.Kind == HerbrandLine::Instance) {
      Column.Groups.back().second.push_back(
          Line.Bindings.empty() ? "used" : Start.substr(2));
      OS.indent(Width - std::min(Width, widthOf(Start))) << "  :  ";
    } else {
      OS << "in ";
    }
    OS << textOf(Line.Body)
       << (Line.Kind == HerbrandLine::RepeatedPart ? ", as above\n" : "\n");
  }
  for (const Symbol *S : Names.abbreviations())
    Meanings.push_back(S->Name + " = " + textOf(S->Equations.front().Body));
  OS << (Meanings.empty() ? "" : "\nwhere\n");
  for (StringRef Meaning : Meanings)
    OS << "  " << Meaning << '\n';
  Column.Groups.emplace_back("where", std::move(Meanings));
  return Column;
}

void cutless::writeHerbrand(raw_ostream &OS, Context &Ctx,
                            const InductiveProof &Whole) {
  OS << "// The schematic Herbrand sequent of "
     << describe(Ctx.apply(*Whole.Claim.Main.Head, Whole.Arguments))
     << ": the instances" << moduloEquality(usesEquality(Whole))
     << ", for all values at once.\n";
  bool HasEquations = false;
  for (const HerbrandLine &Line :
       outline(Ctx, Whole, TheoryShown::WithoutEquality)) {
    OS.indent(2 * Line.Depth);
    switch (Line.Kind) {
    case HerbrandLine::Heading:
      OS << '\n' << Line.Label << ": " << textOf(Line.Body);
      break;
    case HerbrandLine::Equation:
      OS << (std::exchange(HasEquations, true) ? "" : "\n");
      [[fallthrough]];
    case HerbrandLine::Part:
    case HerbrandLine::RepeatedPart:
      OS << Line.Label << ' ' << textOf(Line.Body);
      break;
    case HerbrandLine::Instance:
      OS << (Line.Bindings.empty() ? "used" : bindingsOf(Line));
      break;
    }
    OS << (Line.Ranges.empty() ? "" : "  for ") << Line.Ranges << '\n';
  }
}

void cutless::writeSideBySide(raw_ostream &OS,
                              ArrayRef<HerbrandColumn> Columns) {
  OS << "// The instances of the Herbrand sequents. CaDiCaL confirms that each "
        "is a tautology"
     << moduloEquality(llvm::any_of(
            Columns,
            [](const HerbrandColumn &Column) { return Column.UsesEquality; }))
     << ".\n";
  for (size_t Group = 0;
       !Columns.empty() && Group < Columns.front().Groups.size(); ++Group) {
    size_t Height = 0;
    std::vector<size_t> Widths;
    for (const HerbrandColumn &Column : Columns) {
      Height = std::max(Height, Column.Groups[Group].second.size());
      Widths.push_back(widthOf(Column.Title));
      for (StringRef Cell : Column.Groups[Group].second)
        Widths.back() = std::max(Widths.back(), widthOf(Cell));
    }
    // The last group explains names, if there are any.
    if (Height || Group + 1 < Columns.front().Groups.size())
      OS << '\n' << Columns.front().Groups[Group].first << '\n';
    for (size_t Row = 0; Height && Row <= Height; ++Row) {
      std::string Line;
      for (auto [Column, Width] : llvm::zip(Columns, Widths)) {
        const std::vector<std::string> &Cells = Column.Groups[Group].second;
        StringRef Cell = Row == 0              ? Column.Title
                         : Row <= Cells.size() ? StringRef(Cells[Row - 1])
                                               : "";
        Line.append(Line.empty() ? "  " : " | ")
            .append(Cell.str())
            .append(Width - widthOf(Cell), ' ');
      }
      OS << StringRef(Line).rtrim() << '\n';
    }
  }
}

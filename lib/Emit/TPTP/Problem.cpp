//===- Problem.cpp - The inputs of the TPTP problem -----------------------===//

#include "Problem.h"
#include "cutless/Emit/Writers.h"

using namespace cutless;

Problem::Problem(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                 bool Abbreviates)
    : OS(OS) {
  for (const Symbol *S : Claim.M.symbols()) {
    if (S->Kind != SymbolKind::Axiom || S->isEqualityLaw())
      continue;
    BySymbol[S] = Inputs.size();
    Inputs.push_back(
        {S->Name, evaluate(Ctx, literalsOf(S->Equations.front().Body)), {}});
  }

  Sequent EndSequent = Claim.unfolded(Ctx);
  for (size_t I = 0; I < EndSequent.size(); ++I) {
    Expr Formula = EndSequent[I].formula();
    if (!EndSequent[I].isLeft())
      continue;
    bool HasLabel =
        I < Claim.Main.Labels.size() && !Claim.Main.Labels[I].empty();
    ByFormula.try_emplace(EndSequent[I], Inputs.size());
    Inputs.push_back(
        {HasLabel ? Claim.Main.Labels[I] : "hypothesis" + std::to_string(I + 1),
         {SignedFormula(Side::Right, Formula)},
         {}});
  }
  SmallVector<Expr> Formulas = formulasOf(EndSequent);
  for (const Input &Known : Inputs)
    Formulas.append(formulasOf(Known.Literals));
  Abbreviator &Short =
      Printer
          .emplace(OS, Ctx, Claim, Formulas,
                   Abbreviates ? Abbreviator::Definitions : Abbreviator::None)
          .abbreviator();
  for (Input &Known : Inputs)
    Known.Literals = Short.abbreviate(Known.Literals);
  Expr Conjecture;
  for (SignedFormula F : Short.abbreviate(EndSequent))
    if (!F.isLeft())
      Conjecture = Conjecture
                       ? Ctx.make(ExprKind::Or, {Conjecture, F.formula()})
                       : F.formula();
  Input Goal{
      "goal",
      {SignedFormula(Side::Right,
                     Conjecture ? Conjecture : Ctx.make(ExprKind::False))},
      {}};
  for (const Symbol *S : Short.abbreviations()) {
    BySymbol[S] = Inputs.size();
    Inputs.push_back({"define_" + S->Name, {}, {}, S});
  }
  for (size_t I = 0; I < Printer->numDefinitions(); ++I)
    Inputs.push_back({"definition" + std::to_string(I + 1), {}, I});

  for (SignedFormula F : EndSequent)
    ByFormula.try_emplace(F, Inputs.size());
  Inputs.push_back(std::move(Goal));
  for (Input &Known : Inputs)
    Known.Name = LineNames.claim(Known.Name);
}

std::optional<size_t> Problem::inputOf(SignedFormula F) const {
  auto Found = ByFormula.find(F);
  return Found == ByFormula.end() ? std::nullopt : std::optional(Found->second);
}

void Problem::print(size_t Index, bool InDerivation) {
  const Input &Line = Inputs[Index];
  OS << "fof(" << Line.Name
     << (Index == conjecture() ? ", conjecture, "
         : Line.Abbreviation   ? ", definition, "
                               : ", axiom, ");
  if (Line.Abbreviation)
    Printer->printAbbreviation(*Line.Abbreviation);
  else if (Line.Definition)
    Printer->printDefinition(*Line.Definition, /*Close=*/true);
  else
    Printer->printDisjunction(Line.Literals, /*Close=*/true);
  if (InDerivation)
    OS << ", file('" << Printer->problemFile() << "', " << Line.Name << ')';
  OS << ").\n";
}

void cutless::writeProblem(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                           bool Abbreviates) {
  Problem Whole(OS, Ctx, Claim, Abbreviates);
  Whole.printer().printHeader("The statement");
  for (size_t Index = 0; Index < Whole.inputs().size(); ++Index)
    Whole.print(Index, /*InDerivation=*/false);
}

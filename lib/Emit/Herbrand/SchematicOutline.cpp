//===- SchematicOutline.cpp - The lines of a schematic Herbrand sequent ---===//

#include "HerbrandOutline.h"
#include "SchematicInstances.h"
#include "Views/FreeNames.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

using Instance = SchematicInstance;

namespace {

class SchematicOutliner {
public:
  SchematicOutliner(Context &Ctx, const InductiveProof &Whole,
                    TheoryShown Theory)
      : Ctx(Ctx), Whole(Whole), Claim(Whole.Claim),
        Herbrand(Ctx, Whole, Theory) {}
  std::vector<HerbrandLine> run();

private:
  Equation stated(const Symbol &Axiom) {
    return namedApart(Ctx, Claim.M, Axiom.Equations.front());
  }
  void addInstance(const Instance &I, unsigned Depth, Expr Shown);
  void addParts(const InstanceList &List,
                function_ref<bool(const Instance &)> Belongs);

  Context &Ctx;
  const InductiveProof &Whole;
  const Theorem &Claim;
  SchematicHerbrand Herbrand;
  /// Tells apart the variables of the case at hand.
  Substitution Renaming;
  std::vector<HerbrandLine> Lines;
};

} // namespace

static std::string describeRanges(const Instance &I,
                                  function_ref<Expr(Expr)> Renamed) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  llvm::interleaveComma(I.Ranges, OS, [&](const Instance::Range &R) {
    print(OS << R.Variable.symbol().Name << (R.IsInclusive ? " <= " : " < "),
          Renamed(R.Bound), PrintStyle::Plain);
  });
  return Text;
}

/// \p Shown is the formula above it, which has the names of the variables.
void SchematicOutliner::addInstance(const Instance &I, unsigned Depth,
                                    Expr Shown) {
  auto Renamed = [&](Expr E) { return substitute(Ctx, E, Renaming); };
  HerbrandLine Line{HerbrandLine::Instance,    Depth, {}, {}, Renamed(I.Source),
                    describeRanges(I, Renamed)};
  if (isCall(I.Source, SymbolKind::Axiom)) {
    Equation Stated = stated(I.Source.symbol());
    for (auto [Variable, Value] : llvm::zip(Stated.Patterns, Line.Body.args()))
      Line.Bindings.emplace_back(Variable.symbol().Name, Value);
    Line.Body = clauseExpr(Ctx, statementOf(Ctx, Line.Body));
  }
  SmallVector<std::string, 2> Variables = leadingVariables(Shown);
  for (Expr Term : I.Terms) {
    size_t Index = Line.Bindings.size();
    Line.Bindings.emplace_back(
        Index < Variables.size() ? Variables[Index] : Line.Body.symbol().Name,
        Renamed(Term));
    Line.Body = namedForm(Ctx, instantiate(Ctx, Line.Body, Renamed(Term)));
  }
  Lines.push_back(std::move(Line));
}

/// Lists each instance that \p Belongs under a line for its source.
void SchematicOutliner::addParts(const InstanceList &List,
                                 function_ref<bool(const Instance &)> Belongs) {
  llvm::MapVector<Expr, SmallVector<const Instance *>> BySource;
  for (const Instance &I : List)
    if (Belongs(I))
      BySource[isCall(I.Source, SymbolKind::Axiom)
                   ? Ctx.apply(I.Source.symbol(),
                               I.Source.symbol().Equations.front().Patterns)
                   : I.Source]
          .push_back(&I);
  for (auto &[Source, Instances] : BySource) {
    Expr Shown = substitute(Ctx, Source, Renaming);
    if (isCall(Source, SymbolKind::Proof)) {
      for (const Instance *I : Instances)
        Lines.push_back({HerbrandLine::Part,
                         1,
                         "those of",
                         {},
                         Shown,
                         describeRanges(*I, [&](Expr E) {
                           return substitute(Ctx, E, Renaming);
                         })});
      continue;
    }
    bool IsAxiom = isCall(Source, SymbolKind::Axiom);
    Lines.push_back(
        {HerbrandLine::Part,
         1,
         IsAxiom ? "axiom" : "in",
         {},
         IsAxiom ? Ctx.apply(Source.symbol(), stated(Source.symbol()).Patterns)
                 : Shown});
    for (const Instance *I : Instances)
      addInstance(*I, 2, Shown);
  }
}

std::vector<HerbrandLine> SchematicOutliner::run() {
  const InstanceList &All = Herbrand.Instances;
  for (const Symbol *Axiom : Claim.M.symbols())
    for (const Instance &I : All) {
      if (!isCall(I.Source, SymbolKind::Axiom) || &I.Source.symbol() != Axiom)
        continue;
      if (std::string Label = "axiom " + Axiom->Name; llvm::none_of(
              Lines, [&](const HerbrandLine &L) { return L.Label == Label; }))
        Lines.push_back(
            {HerbrandLine::Heading, 0, Label, {}, stated(*Axiom).Body});
      addInstance(I, 1, I.Source);
    }

  Sequent EndSequent = evaluate(
      Ctx, statementOf(Ctx, Ctx.apply(*Claim.Statement, Whole.Arguments)));
  for (unsigned Position = 0; Position < EndSequent.size(); ++Position) {
    Expr Shown = Lines.emplace_back(headingOf(Ctx, Claim, Position)).Body;
    auto IsWhole = [&](const Instance &I) {
      return normalize(Ctx, I.Source) == EndSequent[Position].formula();
    };
    auto Belongs = [&](const Instance &I) {
      return !I.Terms.empty() && I.Origins.front() == Position;
    };
    for (const Instance &I : All)
      if (Belongs(I) && IsWhole(I))
        addInstance(I, 1, Shown);
    addParts(All, [&](const Instance &I) { return Belongs(I) && !IsWhole(I); });
  }

  // Where the main proof is itself one of the recursions, its cases say all.
  if (!Herbrand.Recursions.empty() && !Herbrand.Recursions.count(&Claim.Main)) {
    Lines.push_back({HerbrandLine::Heading,
                     0,
                     "more instances",
                     {},
                     Ctx.apply(*Claim.Main.Head, Whole.Arguments)});
    addParts(All, [](const Instance &I) {
      return isCall(I.Source, SymbolKind::Proof);
    });
  }
  for (const auto &[Lemma, Cases] : Herbrand.Recursions)
    for (auto [Case, List] : llvm::zip(Lemma->Cases, Cases)) {
      Renaming =
          nameApart(Ctx, Claim.M, freeVariables(Case.Patterns).getArrayRef());
      Lines.push_back(
          {HerbrandLine::Heading,
           0,
           List.empty() ? "no instances" : "instances",
           {},
           substitute(Ctx, Ctx.apply(*Lemma->Head, Case.Patterns), Renaming)});
      addParts(List, [](const Instance &) { return true; });
    }
  addNewFunctions(Ctx, Claim.M, Lines);
  return std::move(Lines);
}

std::vector<HerbrandLine> cutless::outline(Context &Ctx,
                                           const InductiveProof &Whole,
                                           TheoryShown Theory) {
  return SchematicOutliner(Ctx, Whole, Theory).run();
}

bool cutless::usesEquality(const InductiveProof &Whole) {
  for (const Derivation *Part : Whole.derivations())
    for (const Derivation::Inference &S : Part->steps())
      if (S.Kind == Rule::Theory && isEqualityLaw(S.Formula))
        return true;
  return false;
}

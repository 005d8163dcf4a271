//===- HerbrandOutline.cpp - A Herbrand sequent, line by line -------------===//

#include "HerbrandOutline.h"
#include "cutless/Logic/Evaluation.h"

using namespace cutless;

namespace {

class Outliner {
public:
  Outliner(Context &Ctx, const HerbrandSequent &Herbrand, Folder &Names)
      : Ctx(Ctx), Herbrand(Herbrand), Names(Names) {}

  void addFormula(std::string Label, Expr Written, SignedFormula Normal);
  void addAxiom(const Symbol &Axiom);

  std::vector<HerbrandLine> Lines;

private:
  struct Task {
    HerbrandLine Line;
    SignedFormula Formula;
  };

  bool hasInstances(SignedFormula F) const {
    auto Found = Herbrand.Witnesses.find(F);
    return Found != Herbrand.Witnesses.end() && !Found->second.empty();
  }
  void pushParts(SignedFormula Whole, unsigned Depth);
  void pushInstances(const Task &Of);

  Context &Ctx;
  const HerbrandSequent &Herbrand;
  Folder &Names;
  std::vector<Task> Stack;
  llvm::DenseSet<SignedFormula> Shown;
};

} // namespace

/// The outermost quantified parts of \p Whole that have instances.
void Outliner::pushParts(SignedFormula Whole, unsigned Depth) {
  llvm::DenseSet<SignedFormula> Seen;
  for (SmallVector<SignedFormula> Parts{Whole}; !Parts.empty();) {
    SignedFormula F = Parts.pop_back_val();
    std::optional<Rule> Kind = ruleFor(F.formula().kind(), F.side());
    if (!Kind || !Seen.insert(F).second)
      continue;
    Ctx.budget().spend(Seen.size() % 8 == 0);
    if (hasInstances(F))
      Stack.push_back({{HerbrandLine::Part, Depth, {}, {}, {}}, F});
    if (!isQuantifierRule(*Kind))
      for (Auxiliary Aux : infoOf(*Kind).Auxiliaries)
        Parts.push_back(auxiliaryFormula(Ctx, Aux, F.formula(), {}));
  }
}

void Outliner::pushInstances(const Task &Of) {
  Expr Binder = Of.Formula.formula();
  bool IsFirst = Of.Line.Kind != HerbrandLine::Instance;
  for (Expr Term : llvm::reverse(Herbrand.Witnesses.find(Of.Formula)->second)) {
    Task &Next = Stack.emplace_back(Task{
        {HerbrandLine::Instance,
         Of.Line.Depth + IsFirst,
         {},
         Of.Line.Bindings,
         {}},
        {Of.Formula.side(), normalize(Ctx, instantiate(Ctx, Binder, Term))}});
    Next.Line.Bindings.emplace_back(Binder.symbol().Name, Names.fold(Term));
  }
}

void Outliner::addFormula(std::string Label, Expr Written,
                          SignedFormula Normal) {
  Stack.push_back(
      {{HerbrandLine::Heading, 0, std::move(Label), {}, Written}, Normal});
  while (!Stack.empty()) {
    Task Next = std::move(Stack.back());
    Stack.pop_back();
    Ctx.budget().spend();
    HerbrandLine &Line = Next.Line;
    if (Line.Kind == HerbrandLine::Part && !Shown.insert(Next.Formula).second)
      Line.Kind = HerbrandLine::RepeatedPart;
    if (!hasInstances(Next.Formula))
      pushParts(Next.Formula, Line.Depth + 1);
    else if (Line.Kind != HerbrandLine::RepeatedPart)
      pushInstances(Next);
    if (Line.Kind == HerbrandLine::Instance && hasInstances(Next.Formula))
      continue;
    if (!Line.Body)
      Line.Body = Line.Kind == HerbrandLine::Instance
                      ? Names.fold(Next.Formula.formula())
                      : Names.foldParts(Next.Formula.formula());
    Lines.push_back(std::move(Line));
  }
}

void Outliner::addAxiom(const Symbol &Axiom) {
  const Equation &Stated = Axiom.Equations.front();
  Lines.push_back(
      {HerbrandLine::Heading, 0, "axiom " + Axiom.Name, {}, Stated.Body});
  for (Expr Instance : Herbrand.Theory) {
    if (&Instance.symbol() != &Axiom)
      continue;
    HerbrandLine Line{
        HerbrandLine::Instance,
        1,
        {},
        {},
        Names.fold(clauseExpr(Ctx, evaluate(Ctx, statementOf(Ctx, Instance))))};
    for (auto [Variable, Value] : llvm::zip(Stated.Patterns, Instance.args()))
      Line.Bindings.emplace_back(Variable.symbol().Name, Names.fold(Value));
    Lines.push_back(std::move(Line));
  }
}

std::vector<HerbrandLine> cutless::outline(Context &Ctx, const Theorem &Claim,
                                           const HerbrandSequent &Herbrand,
                                           Folder &Names) {
  Outliner Result(Ctx, Herbrand, Names);
  for (const Symbol *S : Claim.M.symbols())
    if (S->Kind == SymbolKind::Axiom)
      Result.addAxiom(*S);
  Sequent Written = Claim.written(Ctx);
  for (size_t I = 0; I < Written.size(); ++I) {
    StringRef Name =
        I < Claim.Main.Labels.size() ? StringRef(Claim.Main.Labels[I]) : "";
    Expr Formula = Written[I].formula();
    // The instances speak of the variable, so it must be seen.
    if (Expr Opened = unfoldHead(Ctx, Formula);
        Formula.args().empty() ||
        (isBinder(Opened.kind()) && Opened.args().size() == 1))
      Formula = Opened;
    Result.addFormula(
        (sideName(Written[I].side()) + (Name.empty() ? "" : " ") + Name).str(),
        Formula, Herbrand.EndSequent[I]);
  }
  return std::move(Result.Lines);
}

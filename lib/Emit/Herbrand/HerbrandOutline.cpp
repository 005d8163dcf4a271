//===- HerbrandOutline.cpp - A Herbrand sequent, line by line -------------===//

#include "HerbrandOutline.h"
#include "Views/FreeNames.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"

using namespace cutless;

namespace {

class Outliner {
public:
  Outliner(Context &Ctx, const HerbrandSequent &Herbrand, Folder &Names)
      : Ctx(Ctx), Herbrand(Herbrand), Names(Names) {}

  void addFormula(HerbrandLine Heading, SignedFormula Unfolded);
  void addAxiom(const Module &M, const Symbol &Axiom);

  std::vector<HerbrandLine> Lines;

private:
  struct Task {
    HerbrandLine Line;
    /// In named form.
    SignedFormula Formula;
    /// What the line above calls the variables that Formula begins with.
    SmallVector<std::string, 2> Variables;
  };

  ArrayRef<Expr> witnessesOf(SignedFormula F) const {
    auto Found = Herbrand.Witnesses.find(normalize(Ctx, F));
    return Found == Herbrand.Witnesses.end() ? ArrayRef<Expr>() : Found->second;
  }
  bool hasInstances(SignedFormula F) const { return !witnessesOf(F).empty(); }
  void pushParts(SignedFormula Whole, unsigned Depth);
  void pushInstances(const Task &Of);

  Context &Ctx;
  const HerbrandSequent &Herbrand;
  Folder &Names;
  NamedForms Named{Ctx};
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

SmallVector<std::string, 2> cutless::leadingVariables(Expr Shown) {
  SmallVector<std::string, 2> Variables;
  BoundNames Printed(Shown);
  for (; isQuantified(Shown); Shown = Shown.body())
    Variables.push_back(Printed.enter(Shown));
  return Variables;
}

void Outliner::pushInstances(const Task &Of) {
  Expr Binder = Of.Formula.formula();
  bool IsFirst = Of.Line.Kind != HerbrandLine::Instance;
  // A quantifier within a definition that stays folded is not printed.
  size_t Index = Of.Line.Bindings.size();
  std::string Name =
      Index < Of.Variables.size() ? Of.Variables[Index] : Binder.symbol().Name;
  for (Expr Term : llvm::reverse(witnessesOf(Of.Formula))) {
    Task &Next = Stack.emplace_back(
        Task{{HerbrandLine::Instance,
              Of.Line.Depth + IsFirst,
              {},
              Of.Line.Bindings,
              {}},
             {Of.Formula.side(), Named.of(instantiate(Ctx, Binder, Term))},
             Of.Variables});
    Next.Line.Bindings.emplace_back(Name, Names.fold(Term));
  }
}

void Outliner::addFormula(HerbrandLine Heading, SignedFormula Unfolded) {
  Stack.push_back({std::move(Heading), Unfolded});
  while (!Stack.empty()) {
    Task Next = std::move(Stack.back());
    Stack.pop_back();
    Ctx.budget().spend();
    HerbrandLine &Line = Next.Line;
    bool IsQuantified = hasInstances(Next.Formula);
    if (Line.Kind == HerbrandLine::Instance && IsQuantified) {
      pushInstances(Next);
      continue;
    }
    if (Line.Kind == HerbrandLine::Part &&
        !Shown.insert(normalize(Ctx, Next.Formula)).second)
      Line.Kind = HerbrandLine::RepeatedPart;
    if (!Line.Body)
      Line.Body = Line.Kind == HerbrandLine::Instance
                      ? Names.fold(Next.Formula.formula())
                      : Names.foldParts(Next.Formula.formula());
    if (!IsQuantified) {
      pushParts(Next.Formula, Line.Depth + 1);
    } else if (Line.Kind != HerbrandLine::RepeatedPart) {
      Next.Variables = leadingVariables(Line.Body);
      pushInstances(Next);
    }
    Lines.push_back(std::move(Line));
  }
}

void Outliner::addAxiom(const Module &M, const Symbol &Axiom) {
  Equation Stated = namedApart(Ctx, M, Axiom.Equations.front());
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

void cutless::addNewFunctions(Context &Ctx, const Module &M,
                              std::vector<HerbrandLine> &Lines) {
  std::vector<Expr> Shown;
  for (const HerbrandLine &Line : Lines) {
    llvm::append_range(Shown, llvm::make_second_range(Line.Bindings));
    // Of a link, the arguments are shown and the statement is not.
    llvm::append_range(Shown, Line.Body.args());
  }
  llvm::SetVector<const Symbol *> Used = reachableSymbols(Shown);
  for (const Symbol *S : M.symbols()) {
    if (!isNewFunction(*S) || !Used.count(S))
      continue;
    for (const Equation &Case : S->Equations) {
      Substitution Apart = nameApart(Ctx, M, Case);
      std::string Label;
      llvm::raw_string_ostream OS(Label);
      print(OS << "def ", substitute(Ctx, Ctx.apply(*S, Case.Patterns), Apart),
            PrintStyle::Plain);
      Lines.push_back({HerbrandLine::Equation,
                       0,
                       Label + " =",
                       {},
                       substitute(Ctx, Case.Body, Apart)});
    }
  }
}

bool cutless::usesEquality(const HerbrandSequent &Herbrand) {
  return llvm::any_of(Herbrand.Theory, isEqualityLaw);
}

HerbrandLine cutless::headingOf(Context &Ctx, const Theorem &Claim,
                                size_t Position) {
  SignedFormula Written = Claim.written(Ctx)[Position];
  StringRef Name = Position < Claim.Main.Labels.size()
                       ? StringRef(Claim.Main.Labels[Position])
                       : "";
  Expr Formula = Written.formula();
  // The instances speak of the variable, so it must be seen.
  if (Expr Opened = unfoldHead(Ctx, Formula);
      Formula.args().empty() || isQuantified(Opened))
    Formula = Opened;
  return {HerbrandLine::Heading,
          0,
          (sideName(Written.side()) + (Name.empty() ? "" : " ") + Name).str(),
          {},
          Formula};
}

std::vector<HerbrandLine> cutless::outline(Context &Ctx, const Theorem &Claim,
                                           const HerbrandSequent &Herbrand,
                                           Folder &Names, TheoryShown Theory) {
  Outliner Result(Ctx, Herbrand, Names);
  for (const Symbol *S : Claim.M.symbols())
    if (S->Kind == SymbolKind::Axiom && isShown(*S, Theory))
      Result.addAxiom(Claim.M, *S);
  Sequent Unfolded = Claim.named(Ctx);
  for (size_t Position = 0; Position < Unfolded.size(); ++Position)
    Result.addFormula(headingOf(Ctx, Claim, Position), Unfolded[Position]);
  addNewFunctions(Ctx, Claim.M, Result.Lines);
  return std::move(Result.Lines);
}

//===- Sorts.cpp - A proof over three sorts of individuals ----------------===//
//
// cutless-test-sorts FORMAT [VARIANT] builds the proof through the library, and
// writes it in that format. The theorem, with the lemma in the middle, is
//
//     All cities are one.       Each person is at home on each day.
//     Whoever is in a city knows it.
//     ──────────────────────────────────────────────────────────────
//                     forall p. Knows(p, capital)
//     ──────────────────────────────────────────────────────────────
//                         Knows(ann, capital)
//
// No term of the sort `day` is given.
//
//===----------------------------------------------------------------------===//

#include "Tactics/Search/Auto.h"
#include "cutless/Driver/Driver.h"
#include "cutless/IR/ModulePrinter.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Logic/Names.h"

using namespace cutless;

static void buildProof(Module &M, Diagnostics &Diags, StringRef Variant) {
  Context &Ctx = M.context();
  Sort Person = Ctx.createSort("person"), City = Ctx.createSort("city"),
       Day = Ctx.createSort("day");
  auto Declare = [&](StringRef Name, ArrayRef<Sort> Domain,
                     Sort Range) -> Symbol & {
    Symbol &New = Ctx.createSymbol(SymbolKind::Constant, Name, Domain, Range);
    M.addSymbol(New);
    return New;
  };
  auto DeclareEquality = [&](Sort On) -> Symbol & {
    Symbol &New =
        Declare(("eq_" + Ctx.sortName(On)).str(), {On, On}, Sort::Formula);
    New.Sign = "=";
    New.Role = EqualityRole::Equality;
    return New;
  };
  Expr Ann = Ctx.apply(Declare("ann", {}, Person), {});
  Expr Capital = Ctx.apply(Declare("capital", {}, City), {});
  const Symbol &Home = Declare("home", Person, City);
  const Symbol &In = Declare("In", {Person, City, Day}, Sort::Formula);
  const Symbol &Knows = Declare("Knows", {Person, City}, Sort::Formula);
  const Symbol &SameCity = DeclareEquality(City),
               &SamePerson = DeclareEquality(Person);
  Theory Axioms(M, {}, {}, Diags);

  Expr P = Ctx.createVariable("p", Person), C = Ctx.createVariable("c", City),
       D = Ctx.createVariable("d", Day);
  auto All = [&](ArrayRef<Expr> Variables, Expr Body) {
    for (Expr Variable : llvm::reverse(Variables))
      Body = bindNamed(Ctx, ExprKind::Forall, Variable, Body);
    return Body;
  };
  // That all cities are one does not make all persons one.
  Expr Lemma = All(P, Variant == "false" ? Ctx.apply(SamePerson, {P, Ann})
                                         : Ctx.apply(Knows, {P, Capital}));
  Sequent Statement{
      {Side::Left, All(C, Ctx.apply(SameCity, {C, Capital}))},
      {Side::Left, All({P, D}, Ctx.apply(In, {P, Ctx.apply(Home, P), D}))},
      {Side::Left,
       All({P, C, D}, Ctx.make(ExprKind::Implies, {Ctx.apply(In, {P, C, D}),
                                                   Ctx.apply(Knows, {P, C})}))},
      {Side::Right, Ctx.apply(Knows, {Ann, Capital})}};
  Proof &Main = M.createProof("main", {}, Statement, 1, {});
  Main.Labels.resize(Statement.size());

  GoalBuilder Builder(Ctx, Main.Cases.emplace_back());
  Goal First, Second;
  for (SignedFormula F : Statement)
    Second.push_back(Builder.createItem(F));
  ItemList Items = GoalBuilder::itemsOf(Second);
  Reduction Cut =
      Builder.reduce(Step(Rule::Cut, Lemma, {}, {}), 0, Second, First);
  // Neither half may go around the lemma.
  First.erase(First.end() - 2);
  Second.erase(Second.begin(), Second.end() - 2);
  auto IsTaken = [](StringRef) { return false; };
  SmallVector<Solution, 2> Halves;
  for (const Goal &Half : {First, Second})
    Halves.push_back(
        proveBySearch(Builder, Axioms, Half, {{}, true, IsTaken, "auto", {}})
            .first);
  Builder.finish(Builder.conclude(Cut, Halves), Items, {});

  if (Variant == "ill-sorted")
    for (Step &S : Main.Cases.front().Steps)
      if (S.Term == Ann)
        S.Term = Capital;
}

int main(int Argc, char **Argv) {
  StringRef Wanted = Argv[1], Variant = Argc > 2 ? Argv[2] : "";
  Diagnostics Diags("sorts");
  std::unique_ptr<Program> Source =
      Program::build({}, {}, DefaultMaxNodes, Diags);
  Diags.recover([&] {
    buildProof(Source->module(), Diags, Variant);
    if (!verifyModule(Source->module(), Diags))
      return;
    if (Wanted == "ir")
      return printModule(llvm::outs(), Source->module());
    if (!Source->runPhase1(Diags))
      return;
    InstanceOptions Options;
    Options.Check = false;
    if (Variant == "eprover")
      Options.Refute = RefutationSource::EProver;
    for (const OutputFormat &Format : allFormats())
      if (Format.Name == Wanted)
        Instance(*Source, {}, std::nullopt, Options)
            .emit(Format.Kind, llvm::outs());
  });
  Diags.flush(llvm::errs());
  return static_cast<int>(Diags.exitCode());
}

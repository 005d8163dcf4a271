//===- AxiomExpander.cpp - Atomic axioms only -----------------------------===//

#include "AxiomExpander.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Transforms/Passes.h"
#include "llvm/ADT/MapVector.h"

using namespace cutless;

bool cutless::isCompoundAxiom(Context &Ctx, const Step &S) {
  return S.Kind == Rule::Axiom && !isAtom(normalize(Ctx, S.Formula));
}

Proof &AxiomExpander::declareIdentity(StringRef Name, ArrayRef<Expr> Parameters,
                                      Expr Formula, unsigned NumCases,
                                      SMLoc Loc) {
  Proof &Fresh =
      M.createProof(("id_" + Name).str(), Parameters,
                    initialSequent(Ctx, Rule::Axiom, Formula), NumCases, Loc);
  Fresh.IsIdentity = true;
  Undefined.push_back(&Fresh);
  return Fresh;
}

void AxiomExpander::defineIdentity(Proof &P) {
  for (unsigned Index = 0; Index < P.Head->NumCases; ++Index) {
    ProofCase Case;
    Case.Patterns.assign(P.parameters().begin(), P.parameters().end());
    if (P.Head->NumCases > 1)
      Case.Patterns.front() = createPattern(Ctx, *P.Head, Index, "k");
    Case.Loc = P.Head->Loc;
    Case.EndSequent = {0, 1};
    Expr Formula =
        statementOf(Ctx, Ctx.apply(*P.Head, Case.Patterns)).front().formula();
    prove(Case, Formula, Case.Loc, /*MayLink=*/false);
    P.Cases.push_back(std::move(Case));
  }
}

Expr AxiomExpander::linkForDefinition(Expr Call, SMLoc Loc) {
  const Symbol &Defined = Call.symbol();
  Proof *&Known = ForDefinition[&Defined];
  if (!Known) {
    SmallVector<Expr, 4> Parameters;
    for (Expr Pattern : Defined.Equations.back().Patterns)
      Parameters.push_back(Ctx.createVariable(
          Pattern.is(ExprKind::Variable) ? Pattern.symbol().Name : "n",
          Pattern.sort()));
    Known =
        &declareIdentity(Defined.Name, Parameters,
                         Ctx.apply(Defined, Parameters), Defined.NumCases, Loc);
    Known->Origin = Defined.Name;
  }
  return Ctx.apply(*Known->Head, Call.args());
}

Expr AxiomExpander::linkForRange(Expr Formula, unsigned Low, SMLoc Loc) {
  Expr From = Ctx.numeral(Low);
  auto Over = [&](Expr To, Expr Body) {
    return Ctx.rebuild(Formula, {From, To, Body});
  };
  Expr Key = Over(From, Formula.body());
  if (!ForRange.count(Key)) {
    // Besides the variables, the indices of defined predicates become
    // parameters: a recursion that passes through here must be seen to descend.
    llvm::MapVector<Expr, Expr> Abstracted;
    auto ParameterFor = [&](Expr E) {
      Expr &Parameter = Abstracted[E];
      if (!Parameter)
        Parameter = Ctx.createVariable(
            E.is(ExprKind::Variable) ? E.symbol().Name : "m", E.sort());
      return Parameter;
    };
    Expr Body = fold<Expr>(
        Formula.body(),
        [&](Expr E, unsigned) {
          return E.is(ExprKind::Variable) ? std::optional(ParameterFor(E))
                                          : std::nullopt;
        },
        [&](Expr E, ArrayRef<Expr> Rebuilt) {
          SmallVector<Expr, 4> Args(Rebuilt.begin(), Rebuilt.end());
          if (isCall(E, SymbolKind::Definition) && E.sort() == Sort::Formula &&
              !Args.empty() && !Args.front().looseDepth())
            Args.front() = ParameterFor(E.arg(0));
          return Ctx.rebuild(E, Args);
        });

    SmallVector<Expr, 4> Parameters{Ctx.createVariable("n", Sort::Nat)};
    SmallVector<Expr, 4> Arguments{Expr()};
    for (auto [Argument, Parameter] : Abstracted) {
      Arguments.push_back(Argument);
      Parameters.push_back(Parameter);
    }
    Proof &Fresh =
        declareIdentity(Formula.is(ExprKind::BigAnd) ? "and" : "or", Parameters,
                        Over(Parameters.front(), Body), Low + 2, Loc);
    ForRange[Key] = {&Fresh, Arguments};
    ForRange[Over(From, Body)] = {&Fresh, Parameters};
  }
  Identity Known = ForRange.lookup(Key);
  Known.Arguments.front() = Formula.arg(1);
  return Ctx.apply(*Known.Lemma->Head, Known.Arguments);
}

/// Whether \p Defined stands for a range that begins at a variable. A call may
/// give that a value, which a lemma for all calls would not know.
static bool definesOpenRange(const Symbol &Defined) {
  bool Found = false;
  if (Defined.NumCases == 1)
    walk(Defined.Equations.front().Body, [&](Expr E) {
      Found |= isRange(E) && E.arg(0).hasVariables();
      return !Found;
    });
  return Found;
}

/// A link that proves `Formula |- Formula`, or null if that is to be done in
/// place.
Expr AxiomExpander::linkFor(Expr Formula, SMLoc Loc) {
  constexpr unsigned MostCases = 1000;
  bool IsCall = isCall(Formula, SymbolKind::Definition);
  if (!IsCall && !isRange(Formula))
    return {};
  Expr Normal = normalize(Ctx, Formula);
  if (isAtom(Normal) || (Normal.isSmall() && !Normal.hasDefinitions()))
    return {};
  if (IsCall)
    return definesOpenRange(Formula.symbol()) ? Expr()
                                              : linkForDefinition(Formula, Loc);
  Linear Low(normalize(Ctx, Formula.arg(0)));
  Linear High(normalize(Ctx, Formula.arg(1)));
  if (Low.Base || Low.Offset > MostCases || (UnfoldsRanges && !High.Base))
    return {};
  return linkForRange(Formula, Low.Offset.word(), Loc);
}

/// Whether \p Formula, which does not unfold, has no parts to take it apart
/// into.
static bool isIndivisible(Expr Formula) {
  return Formula.is(ExprKind::Apply) || isRange(Formula);
}

/// Introduces the connective of \p Formula on both sides of \p Parts.
StepId AxiomExpander::introduce(ProofCase &Case, Expr Formula, Expr Term,
                                ArrayRef<StepId> Parts, SMLoc Loc) {
  ExprKind Kind = Formula.kind();
  if (isIndivisible(Formula))
    return Case.append(Ctx, Step(Rule::Axiom, Formula, {}, Loc));
  bool RightFirst = Kind == ExprKind::And || Kind == ExprKind::Exists ||
                    Kind == ExprKind::True;
  Side First = RightFirst ? Side::Right : Side::Left;
  Rule Second =
      ruleFor(Kind, opposite(First)).value_or(weakeningOn(opposite(First)));
  StepId Half = Case.appendByFormula(
      Ctx, Step(*ruleFor(Kind, First), Formula, Term, Loc), Parts);
  return Case.appendByFormula(Ctx, Step(Second, Formula, Term, Loc), Half);
}

StepId AxiomExpander::prove(ProofCase &Case, Expr Formula, SMLoc Loc,
                            bool MayLink) {
  struct Frame {
    Expr Formula;
    Expr Eigenvariable;
    SmallVector<StepId, 2> Parts;
  };
  // The first frame only receives the result.
  SmallVector<Frame> Stack(1);
  auto Visit = [&](Expr E) {
    for (;; MayLink = true) {
      if (Expr Link = MayLink ? linkFor(E, Loc) : Expr()) {
        Stack.back().Parts.push_back(
            Case.append(Ctx, Step(Rule::Link, Link, {}, Loc)));
        return;
      }
      Expr Unfolded = unfoldOnce(Ctx, E);
      if (!Unfolded)
        break;
      E = Unfolded;
    }
    Expr Eigenvariable;
    if (isQuantified(E))
      Eigenvariable = freshVariable(Ctx, E);
    Stack.push_back({E, Eigenvariable, {}});
  };

  Visit(Formula);
  while (Stack.size() > 1) {
    const Frame &Top = Stack.back();
    if (!isIndivisible(Top.Formula) &&
        Top.Parts.size() < Top.Formula.args().size()) {
      Visit(Top.Eigenvariable ? instantiate(Ctx, Top.Formula, Top.Eigenvariable)
                              : Top.Formula.arg(Top.Parts.size()));
      continue;
    }
    Frame Done = Stack.pop_back_val();
    Stack.back().Parts.push_back(
        introduce(Case, Done.Formula, Done.Eigenvariable, Done.Parts, Loc));
  }
  return Stack.front().Parts.front();
}

/// The proof of A |- A has its formulas where the axiom had them, so no
/// occurrence moves.
void AxiomExpander::expand(ProofCase &Case) {
  std::vector<StepId> NewId;
  for (Step &S : std::exchange(Case.Steps, {})) {
    for (StepId &Premise : S.Premises)
      Premise = NewId[Premise];
    NewId.push_back(S.Kind == Rule::Axiom
                        ? prove(Case, S.Formula, S.Loc, /*MayLink=*/true)
                        : Case.append(Ctx, std::move(S)));
  }
  for (; !Undefined.empty(); Undefined.pop_front())
    defineIdentity(*Undefined.front());
}

void cutless::expandAxioms(Module &M) {
  AxiomExpander Expander(M);
  // The lemmas join the end of the list, and are expanded already.
  for (size_t Index = 0, End = M.proofs().size(); Index < End; ++Index)
    for (ProofCase &Case : M.proofs()[Index].Cases)
      Expander.expand(Case);
}

const Proof &cutless::proveIdentity(Module &M, Expr Formula, SMLoc Loc) {
  Context &Ctx = M.context();
  auto Parameters = freeVariables(Formula);
  Proof &Fresh =
      M.createProof("id", Parameters.getArrayRef(),
                    initialSequent(Ctx, Rule::Axiom, Formula), 1, Loc);
  Fresh.IsIdentity = true;
  ProofCase &Case = Fresh.Cases.emplace_back();
  llvm::append_range(Case.Patterns, Parameters);
  Case.append(Ctx, Step(Rule::Axiom, Formula, {}, Loc));
  Case.EndSequent = {0, 1};
  Case.Loc = Loc;
  AxiomExpander(M).expand(Case);
  return Fresh;
}

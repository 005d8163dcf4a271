//===- Lemmas.cpp - Proofs that link to each other ------------------------===//

#include "Lemmas.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;
using namespace cutless::assistant;

namespace {

class GroupWriter {
public:
  GroupWriter(Script &Out, Casts &Cast, StepWriter &Steps, LemmaGroup Group)
      : Out(Out), Ctx(Out.Ctx), Words(Out.Words), Cast(Cast), Steps(Steps),
        Group(Group) {}
  void run();

private:
  /// A case that has been proved from its links into the group. Its patterns
  /// and links use the parameters of its lemma, other than one with cases.
  struct ProvedCase {
    std::string Name;
    Expr Call;
    std::vector<Assumption> Links;
  };
  struct Member {
    const Proof &Source;
    const Measure &Falling;
    const Symbol &Statement;
    std::vector<ProvedCase> Cases;
  };

  /// The position of the lemma that \p Call names; the size if it is outside.
  size_t positionOf(Expr Call) const;
  Expr holds(Expr Call) {
    return Ctx.apply(Members[positionOf(Call)].Statement, Call.args());
  }
  Expr generalCall(const Member &Own) {
    return Ctx.apply(*Own.Source.Head, Own.Source.parameters());
  }
  void writeCase(Member &Own, const ProofCase &Case, const Derivation &Proof);
  using LinkProver = function_ref<std::string(Expr Caller, Expr Link)>;
  std::string byCases(const Member &Own, LinkProver ProveLink);
  void writeStructuralRecursion(const Member &Own);

  MeasurePart partAt(Expr Call, size_t Place) const;
  std::string valueAt(Expr Call, size_t Place);
  size_t firstFall(Expr Caller, Expr Link) const;
  std::string bounds(size_t From, size_t To) const;
  std::string boundBinders(size_t From) const;
  std::string withinBounds(Expr Call);
  std::string select(Expr Call, const std::string &Source, size_t FirstPlace);
  std::string writeInductionStep(const Member &Own);
  void writeStrongInduction();

  Script &Out;
  Context &Ctx;
  const Dialect &Words;
  Casts &Cast;
  StepWriter &Steps;
  LemmaGroup Group;
  std::vector<Member> Members;

  /// For a strong induction, the places of the measures are 1 to NumPlaces - 1,
  /// since the first is the same for the whole group.
  size_t NumPlaces = 0;
  /// Takes a bound for each place, and states the whole group within those.
  std::string Bounded;
  std::string BoundPrefix = Out.numberingPrefix("b");
  std::string HypothesisPrefix = Out.numberingPrefix("ih");
  std::string FitPrefix = Out.numberingPrefix("h");
};

} // namespace

size_t GroupWriter::positionOf(Expr Call) const {
  return llvm::find_if(Group,
                       [&](const InductiveProof::Lemma &Each) {
                         return Each.Source->Head == &Call.symbol();
                       }) -
         Group.begin();
}

void GroupWriter::writeCase(Member &Own, const ProofCase &Case,
                            const Derivation &Proof) {
  auto Parameters = freeVariables(Case.Patterns);
  std::vector<Assumption> Links;
  llvm::DenseSet<Expr> Seen;
  for (const Derivation::Inference &S : Proof.steps()) {
    if (S.Kind != Rule::Link || positionOf(S.Formula) == Group.size() ||
        !Seen.insert(S.Formula).second)
      continue;
    Assumption &New =
        Links.emplace_back(Assumption{S.Formula, {}, holds(S.Formula)});
    for (Expr Variable : freeVariables(S.Formula))
      if (!Parameters.count(Variable))
        New.Variables.push_back(Variable);
    for (Expr Variable : llvm::reverse(New.Variables))
      New.Formula = bindVariable(Ctx, ExprKind::Forall, Variable, New.Formula);
  }

  Expr Call = Ctx.apply(*Own.Source.Head, Case.Patterns);
  std::string Name =
      Out.claim(Own.Source.name() + "_case" + Twine(Own.Cases.size()));
  auto [Binders, Term] =
      Steps.write(Proof, Call, Parameters.getArrayRef(), Links);
  Cast.write(Words.Declarations.Lemma(
      {Name, Binders, Out.verbatim(holds(Call)), Term}));

  size_t NumMatched = Own.Source.Cases.size() > 1;
  Substitution Shared =
      bindPatterns(Ctx, ArrayRef<Expr>(Case.Patterns).drop_front(NumMatched),
                   Own.Source.parameters().drop_front(NumMatched));
  if (Expr Base = NumMatched ? Linear(Case.Patterns.front()).Base : Expr())
    Shared.bind(Base, freshVariable(Ctx, Base));
  for (Assumption &Each : Links)
    Each.Link = substitute(Ctx, Each.Link, Shared);
  Own.Cases.push_back({Name, substitute(Ctx, Call, Shared), std::move(Links)});
}

/// A proof of \p Own at its parameters, which must be bound. Within a strong
/// induction, it first assumes that the measure is within the bounds.
std::string GroupWriter::byCases(const Member &Own, LinkProver ProveLink) {
  bool HasCases = Own.Cases.size() > 1;
  std::string Lines;
  for (const ProvedCase &Case : Own.Cases) {
    if (HasCases)
      Lines += Out.matchCase(Case.Call.arg(0));
    std::string Hypotheses;
    for (size_t Place = 1; Place < NumPlaces; ++Place)
      Hypotheses += " (" + FitPrefix + std::to_string(Place) + " : " +
                    valueAt(Case.Call, Place) + Words.Signs.AtMost.str() +
                    BoundPrefix + std::to_string(Place) + ")";
    std::string Term =
        Out.call(Case.Name, freeVariables(Case.Call).getArrayRef());
    for (const Assumption &Each : Case.Links) {
      std::string Binders = Out.bind(Each.Variables);
      Term +=
          " " + lambda(Binders, "(" + ProveLink(Case.Call, Each.Link) + ")");
    }
    Lines += lambda(Hypotheses, Term);
  }
  return HasCases ? Words.Patterns.Match(
                        {Out.nameOf(Own.Source.parameters().front()), Lines})
                  : Lines;
}

void GroupWriter::writeStructuralRecursion(const Member &Own) {
  ArrayRef<Expr> Parameters = Own.Source.parameters();
  std::string Name = Out.nameOf(*Own.Source.Head);
  std::string Binders = Out.open(Parameters);
  std::string Type = Out.verbatim(holds(generalCall(Own)));
  std::string Term = byCases(
      Own, [&](Expr, Expr Link) { return Out.call(Name, Link.args()); });
  Out.write(
      Own.Cases.back().Links.empty()
          ? Words.Declarations.Lemma({Name, Binders, Type, Term})
          : Words.Declarations.RecursiveLemma(
                {Name, Binders, Type, Term, Out.nameOf(Parameters.front())}));
}

MeasurePart GroupWriter::partAt(Expr Call, size_t Place) const {
  const Measure &Falling = Members[positionOf(Call)].Falling;
  return Place < Falling.size() ? Falling[Place] : MeasurePart();
}

/// One place of the measure of \p Call, as an operand.
std::string GroupWriter::valueAt(Expr Call, size_t Place) {
  MeasurePart Part = partAt(Call, Place);
  SmallVector<std::string> Summands;
  for (unsigned Position : Part.Parameters)
    Summands.push_back(Out.text(Call.arg(Position), Word));
  if (Part.Constant || Summands.empty())
    Summands.push_back(std::to_string(Part.Constant));
  return Summands.size() == 1 ? Summands.front()
                              : "(" + llvm::join(Summands, " + ") + ")";
}

/// The place at which the measure falls from \p Caller to \p Link. Up to there
/// the link has no variable that the caller lacks, so the numerals decide.
size_t GroupWriter::firstFall(Expr Caller, Expr Link) const {
  auto NumeralsOf = [&](Expr Call, size_t Place) {
    MeasurePart Part = partAt(Call, Place);
    Natural Total = Part.Constant;
    for (unsigned Position : Part.Parameters)
      Total = Total + Linear(Call.arg(Position)).Offset;
    return Total;
  };
  for (size_t Place = 1; Place < NumPlaces; ++Place)
    if (NumeralsOf(Link, Place) < NumeralsOf(Caller, Place))
      return Place;
  throw internalError("a link does not lower the measure of its proof");
}

/// The names of the bounds of the places \p From to \p To - 1.
std::string GroupWriter::bounds(size_t From, size_t To) const {
  std::string Names;
  for (size_t Place = From; Place < To; ++Place)
    Names += " " + BoundPrefix + std::to_string(Place);
  return Names;
}

std::string GroupWriter::boundBinders(size_t From) const {
  return From == NumPlaces ? ""
                           : " (" + bounds(From, NumPlaces).substr(1) + " : " +
                                 Words.NatType.str() + ")";
}

/// States that \p Call holds if its measure is within the bounds.
std::string GroupWriter::withinBounds(Expr Call) {
  std::string Text;
  for (size_t Place = 1; Place < NumPlaces; ++Place)
    Text += valueAt(Call, Place) + Words.Signs.AtMost.str() + BoundPrefix +
            std::to_string(Place) + Words.Signs.Implies.str();
  return Text + Out.verbatim(holds(Call));
}

/// Proves \p Call from \p Source, which states the whole group once it is given
/// a bound for each place from \p FirstPlace on.
std::string GroupWriter::select(Expr Call, const std::string &Source,
                                size_t FirstPlace) {
  std::string Term = Source;
  for (size_t Place = FirstPlace; Place < NumPlaces; ++Place)
    Term += " " + valueAt(Call, Place);
  Term = "(" + Term + ")";
  for (size_t Before = positionOf(Call); Before > 0; --Before)
    Term = applied(Words.Terms.Second, Term);
  Term = Out.call(applied(Words.Terms.First, Term), Call.args());
  for (size_t Place = 1; Place < NumPlaces; ++Place)
    Term += " " + Words.Terms.Arithmetic.str();
  return Term;
}

/// Proves \p Own within the bounds, from the whole group within bounds that are
/// lexicographically less. Returns the name of that lemma.
std::string GroupWriter::writeInductionStep(const Member &Own) {
  std::string Less = BoundPrefix + "0";
  std::string Binders = boundBinders(1);
  for (size_t Place = 1; Place < NumPlaces; ++Place) {
    // The later bounds are arbitrary here, and hide those of the lemma.
    std::string Below = Out.forall(boundBinders(Place + 1),
                                   Bounded + bounds(1, Place) + " " + Less +
                                       bounds(Place + 1, NumPlaces));
    Binders += "\n    (" + HypothesisPrefix + std::to_string(Place) + " : " +
               Out.forall(" " + Less, Less + " <" + bounds(Place, Place + 1) +
                                          Words.Signs.Implies.str() + Below) +
               ")";
  }
  Binders += Out.open(Own.Source.parameters());
  std::string Name = Out.claim(Own.Source.name() + "_step");
  std::string Type = withinBounds(generalCall(Own));
  std::string Term = byCases(Own, [&](Expr Caller, Expr Link) {
    size_t Place = firstFall(Caller, Link);
    return select(Link,
                  HypothesisPrefix + std::to_string(Place) + " " +
                      valueAt(Link, Place) + " " + Words.Terms.Arithmetic.str(),
                  Place + 1);
  });
  Out.write(Words.Declarations.Lemma({Name, Binders, Type, Term}));
  return Name;
}

void GroupWriter::writeStrongInduction() {
  for (const Member &Own : Members)
    NumPlaces = std::max(NumPlaces, Own.Falling.size());
  StringRef First = Members.front().Source.name();
  Bounded = Out.claim(First + "_bounded");
  std::string Conjuncts;
  for (const Member &Own : Members) {
    std::string Binders = Out.open(Own.Source.parameters());
    Conjuncts += "(" + Out.forall(Binders, withinBounds(generalCall(Own))) +
                 ")" + Words.Signs.And.str();
  }
  Out.write(Words.Declarations.Definition(
      {Bounded, boundBinders(1), "Prop", Conjuncts + "True"}));

  std::string Given = bounds(1, NumPlaces);
  for (size_t Place = 1; Place < NumPlaces; ++Place)
    Given += " " + HypothesisPrefix + std::to_string(Place);
  std::string Term = Words.Terms.Trivial.str();
  for (const Member &Own : llvm::reverse(Members))
    Term = applied(Words.Terms.Pair,
                   {"(" + writeInductionStep(Own) + Given + ")", Term});
  std::string Goal = Bounded + bounds(1, NumPlaces);
  for (size_t Place = NumPlaces - 1; Place > 0; --Place) {
    std::string Bound = bounds(Place, Place + 1);
    Term = applied(
        "strong_induction",
        {lambda(Bound, Out.forall(boundBinders(Place + 1), Goal)),
         lambda(Bound + " " + HypothesisPrefix + std::to_string(Place), Term)});
  }
  std::string Together = Out.claim(First + "_together");
  Out.write(Words.Declarations.Lemma(
      {Together, "", Out.forall(boundBinders(1), Goal), Term}));

  for (const Member &Own : Members) {
    std::string Binders = Out.open(Own.Source.parameters());
    Out.write(
        Words.Declarations.Lemma({Out.nameOf(*Own.Source.Head), Binders,
                                  Out.verbatim(holds(generalCall(Own))),
                                  select(generalCall(Own), Together, 1)}));
  }
}

void GroupWriter::run() {
  for (const InductiveProof::Lemma &Each : Group) {
    const Proof &Source = *Each.Source;
    const Symbol &Statement =
        Out.createPredicate(Source.name() + "_holds", Source.Head->Domain);
    Members.push_back({Source, Each.Falling, Statement, {}});
    Out.declare(*Source.Head, Source.name() + "_lemma");
    std::string Binders = Out.open(Source.parameters());
    Out.write("\n" + Words.Declarations.Definition(
                         {Statement.Name, Binders, "Prop",
                          Out.sequent(Source.endSequent())}));
  }
  for (auto [Own, Each] : llvm::zip(Members, Group))
    for (auto [Case, Proof] : llvm::zip(Own.Source.Cases, Each.Cases))
      writeCase(Own, Case, Proof);
  if (isStructuralRecursion(Group))
    writeStructuralRecursion(Members.front());
  else
    writeStrongInduction();
}

bool assistant::isStructuralRecursion(LemmaGroup Group) {
  if (Group.size() > 1)
    return false;
  const Proof &Source = *Group.front().Source;
  for (auto [Case, Proof] : llvm::zip(Source.Cases, Group.front().Cases))
    for (const Derivation::Inference &S : Proof.steps())
      if (S.Kind == Rule::Link && &S.Formula.symbol() == Source.Head &&
          (!Case.Patterns.front().is(ExprKind::Offset) ||
           S.Formula.arg(0) != Case.Patterns.front().arg(0)))
        return false;
  return true;
}

void assistant::writeLemmas(Script &Out, Casts &Cast, StepWriter &Steps,
                            LemmaGroup Group) {
  GroupWriter(Out, Cast, Steps, Group).run();
}

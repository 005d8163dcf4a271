//===- Structure.cpp - The structure of a TSTP refutation -----------------===//

#include "cutless/Verify/Structure.h"
#include "Likeness.h"
#include "llvm/ADT/DenseSet.h"

using namespace cutless;
using namespace cutless::verify;
using tptp::Node;
using tptp::Origin;

/// A node on a cycle of the graph that \p Successors gives, if there is one.
static std::optional<size_t>
findCycle(size_t Size, function_ref<ArrayRef<size_t>(size_t)> Successors) {
  enum State : uint8_t { New, OnPath, Done };
  std::vector<State> States(Size, New);
  for (size_t Start = 0; Start < Size; ++Start) {
    for (SmallVector<std::pair<size_t, size_t>> Path{{Start, 0}};
         !Path.empty();) {
      auto [Current, Next] = Path.back();
      if (States[Current] == Done || Next == Successors(Current).size()) {
        States[Path.pop_back_val().first] = Done;
        continue;
      }
      States[Current] = OnPath;
      size_t Successor = Successors(Current)[Path.back().second++];
      if (States[Successor] == OnPath)
        return Successor;
      Path.emplace_back(Successor, 0);
    }
  }
  return std::nullopt;
}

static size_t numUniversals(const tptp::Formula &F) {
  return llvm::find_if(F,
                       [](const Node &N) { return N.Kind != Node::Forall; }) -
         F.begin();
}

/// Some provers also call half of an equivalence a definition, or the axiom of
/// a Skolem symbol. Those are steps like any other.
bool Refutation::isDefinition(const Line &L) {
  Node::KindType Top = L.Formula[numUniversals(L.Formula)].Kind;
  return L.From.Kind == Origin::Introduced && L.From.Label == "definition" &&
         Top != Node::Or && Top != Node::Implies;
}

static bool isInput(const Origin &From) {
  return From.Kind == Origin::File || From.Kind == Origin::Unknown;
}

static Failure wrongRole(StringRef Role, SMLoc Loc) {
  return inputError(Loc, "an input cannot have the role " + quote(Role));
}

/// TPTP has further roles, which give no right to assume a formula for good.
static void requireKnownRole(StringRef Role, SMLoc Loc) {
  static constexpr llvm::StringLiteral Known[] = {
      "axiom", "hypothesis", "definition",
      "lemma", "theorem",    "corollary",
      "plain", "conjecture", "negated_conjecture"};
  static constexpr llvm::StringLiteral Further[] = {
      "assumption", "question",    "type",          "logic",  "interpretation",
      "fi_domain",  "fi_functors", "fi_predicates", "unknown"};
  if (llvm::is_contained(Further, Role))
    throw tptp::unsupported(Role, "inputs with the role " + quote(Role));
  if (!llvm::is_contained(Known, Role))
    throw wrongRole(Role, Loc);
}

std::vector<Refutation::Line> Refutation::readLines(StringRef Text,
                                                    tptp::Includer Open) {
  std::vector<Line> Result;
  for (const tptp::Statement &S : tptp::read(Text, Open))
    Result.push_back({S.Name,
                      S.Role,
                      S.loc(),
                      tptp::originOf(S),
                      tptp::parseFormula(S),
                      {}});
  return Result;
}

/// TPTP demands unique names only of derivations, and files of axioms in its
/// library share some. A problem may also reach one file through two folders.
llvm::StringMap<Refutation::Namesakes> Refutation::problemByName() const {
  llvm::StringMap<Namesakes> Originals;
  bool HasConjecture = false;
  for (const Line &L : ProblemLines) {
    Namesakes &Known = Originals[L.Name];
    if (llvm::any_of(Known, [&](const Line *Earlier) {
          return Earlier->Role == L.Role && Earlier->Formula == L.Formula;
        }))
      continue;
    Known.push_back(&L);
    if (L.Role == "conjecture" && std::exchange(HasConjecture, true))
      throw tptp::unsupported(L.Role, "problems with several conjectures");
  }
  return Originals;
}

/// The one of \p Candidates that \p Input must be compared with, if any.
const Refutation::Line *Refutation::originalOf(const Line &Input,
                                               const Namesakes &Candidates) {
  if (Candidates.size() < 2)
    return Candidates.empty() ? nullptr : Candidates.front();
  Namesakes Similar;
  for (const Line *L : Candidates) {
    if ((L->Role == "conjecture") != (Input.Role == "conjecture"))
      continue;
    Likeness Found = compare(Input.Formula, L->Formula);
    if (Found == Likeness::Same)
      return L;
    if (Found == Likeness::SameButForVariables)
      Similar.push_back(L);
  }
  if (Similar.size() > 1)
    throw tptp::unsupported(Input.Name,
                            "inputs that resemble two formulas of their name")
        .note("the problem has this", Similar[0]->Loc)
        .note("and this", Similar[1]->Loc);
  return Similar.empty() ? Candidates.front() : Similar.front();
}

void Refutation::resolveParents() {
  llvm::StringMap<size_t> Numbers;
  for (const Line &L : Lines)
    if (auto [First, IsNew] = Numbers.try_emplace(L.Name, Numbers.size());
        !IsNew)
      throw inputError(L.Loc, "two formulas are called " + quote(L.Name))
          .note("the first is here", Lines[First->second].Loc);
  for (Line &L : Lines) {
    // Nested records may cite one parent many times.
    llvm::SmallDenseSet<StringRef> Cited;
    llvm::erase_if(L.From.Parents, [&](StringRef Parent) {
      return !Cited.insert(Parent).second;
    });
    // This is a source, unless a line has that name.
    if (Cited.count("unknown") && !Numbers.count("unknown")) {
      L.From.Parents.erase(llvm::find(L.From.Parents, "unknown"));
      L.From.HasUnnamedParent = true;
    }
    for (StringRef Parent : L.From.Parents) {
      if (!Numbers.count(Parent))
        throw inputError(SMLoc::getFromPointer(Parent.data()),
                         quote(L.Name) + " cites " + quote(Parent) +
                             ", which is missing");
      L.Parents.push_back(Numbers[Parent]);
    }
  }
  if (auto Cyclic = findCycle(Lines.size(), [&](size_t I) {
        return ArrayRef<size_t>(Lines[I].Parents);
      }))
    throw inputError(Lines[*Cyclic].Loc, quote(Lines[*Cyclic].Name) +
                                             " is among its own ancestors");
}

void Refutation::compareInput(const Line &Input, const Line &Original) {
  bool IsConjecture = Input.Role == "conjecture";
  Likeness Found = compare(Input.Formula, Original.Formula);
  if (Found == Likeness::Different ||
      (Original.Role == "conjecture") != IsConjecture)
    throw inputError(Input.Loc, "the input " + quote(Input.Name) +
                                    " differs from the problem's")
        .note("the problem has this", Original.Loc);
  if (Found == Likeness::Same)
    return;
  // The derivation must assume no more than the problem, and prove no less.
  const tptp::Formula *Given = &Original.Formula, *Needed = &Input.Formula;
  if (IsConjecture)
    std::swap(Given, Needed);
  Obligations.push_back(
      {Input.Name, Input.Loc, {}, {Given}, Needed, {}, Original.Loc});
}

static bool isGoal(StringRef Role) {
  return Role == "conjecture" || Role == "question";
}

void Refutation::checkInput(const Line &Input, const Line *Original) {
  ++NumInputs;
  // What one file asks, the other cannot take for granted.
  if (Original && isGoal(Input.Role) != isGoal(Original->Role))
    for (const Line *L : {&Input, Original})
      if (L->Role == "question")
        throw wrongRole(L->Role, L->Loc);
  requireKnownRole(Input.Role, Input.Loc);
  if (Original) {
    requireKnownRole(Original->Role, Original->Loc);
    compareInput(Input, *Original);
  }
  if (Input.Role != "conjecture")
    return;
  if (!NegatedConjecture.empty())
    throw tptp::unsupported(Input.Role, "derivations with several conjectures");
  NegatedConjecture.push_back({Node::Not, 1, 0, {}});
  llvm::append_range(NegatedConjecture, Input.Formula);
}

/// Whether a symbol stands at \p Place in \p F, applied to all of the \p Count
/// variables.
static bool isGeneralCall(const tptp::Formula &F, size_t Place, size_t Count) {
  if (F[Place].Name.empty() || F[Place].Arity != Count)
    return false;
  std::vector<bool> IsUsed(Count);
  for (const Node &Arg : ArrayRef<Node>(F).slice(Place + 1, Count)) {
    if (Arg.Kind != Node::Variable || IsUsed[Arg.Level])
      return false;
    IsUsed[Arg.Level] = true;
  }
  return true;
}

/// Where the defined symbol stands in \p F, which must be `![X...]: (s(X...) =
/// t)` or the same with <=>, either way round. E negates s when it splits a
/// clause.
static std::optional<size_t> definedIn(const tptp::Formula &F) {
  size_t Count = numUniversals(F);
  if (F[Count].Kind != Node::Equal && F[Count].Kind != Node::Iff)
    return std::nullopt;
  for (size_t Place : {Count + 1, tptp::endOf(F, Count + 1)}) {
    Place += F[Place].Kind == Node::Not;
    if (isGeneralCall(F, Place, Count))
      return Place;
  }
  return std::nullopt;
}

void Refutation::checkDefinitions() {
  llvm::StringMap<size_t> DefinedBy;
  std::vector<size_t> Heads(Lines.size());
  for (size_t I = 0; I < Lines.size(); ++I) {
    if (!isDefinition(Lines[I]))
      continue;
    std::optional<size_t> Head = definedIn(Lines[I].Formula);
    if (!Head)
      throw inputError(Lines[I].Loc, quote(Lines[I].Name) + " is no definition")
          .note(
              "it must be an equation or an equivalence with a side that is a "
              "symbol applied to all its variables");
    StringRef Name = Lines[I].Formula[Heads[I] = *Head].Name;
    if (!DefinedBy.try_emplace(Name, I).second)
      throw inputError(Lines[I].Loc, quote(Name) + " is defined twice");
  }
  std::vector<SmallVector<size_t, 2>> Uses(Lines.size());
  for (const std::vector<Line> *File : {&Lines, &ProblemLines}) {
    for (size_t I = 0; I < File->size(); ++I) {
      const Line &L = (*File)[I];
      for (size_t Place = 0; Place < L.Formula.size(); ++Place) {
        auto Found = DefinedBy.find(L.Formula[Place].Name);
        if (Found == DefinedBy.end())
          continue;
        if (File == &ProblemLines || isInput(L.From))
          throw inputError(Lines[Found->second].Loc, "the defined symbol " +
                                                         quote(Found->first()) +
                                                         " is not fresh")
              .note("it occurs in this input", L.Loc);
        if (isDefinition(L) && Place != Heads[I])
          Uses[I].push_back(Found->second);
      }
    }
  }
  if (auto Cyclic = findCycle(
          Lines.size(), [&](size_t I) { return ArrayRef<size_t>(Uses[I]); }))
    throw inputError(Lines[*Cyclic].Loc,
                     "the definition of " +
                         quote(Lines[*Cyclic].Formula[Heads[*Cyclic]].Name) +
                         " is circular");
}

/// What kind of step \p From is, if it need not be a consequence of the parents
/// that it names.
static std::string unsupportedKind(const Origin &From) {
  if (From.Kind == Origin::Introduced)
    return From.Label == "tautology"
               ? ""
               : "formulas that are introduced as " + quote(From.Label);
  for (StringRef Rule : From.Rules)
    if (StringRef(Rule.lower()).contains("skolem"))
      return "Skolemization steps";
  for (StringRef Status : From.Statuses)
    if (!Status.empty() && Status != "thm" && Status != "cth")
      return "steps with the status " + quote(Status);
  return From.HasUnnamedParent ? "parents without a line of their own" : "";
}

void Refutation::addObligation(const Line &Step) {
  Obligation Own{Step.Name, Step.Loc,      Step.From.Parents,
                 {},        &Step.Formula, unsupportedKind(Step.From),
                 {}};
  // Only the negation is ever a premise, so this is a matter of honest labels.
  bool Negates = llvm::is_contained(Step.From.Statuses, "cth") ||
                 (Step.Role == "negated_conjecture" &&
                  !llvm::is_contained(Step.From.Statuses, "thm"));
  for (size_t Parent : Step.Parents) {
    bool IsConjecture = Lines[Parent].Role == "conjecture";
    if (IsConjecture && !Negates)
      throw inputError(Step.Loc,
                       quote(Step.Name) +
                           " uses the conjecture, which may only be negated");
    Own.Premises.push_back(IsConjecture ? &NegatedConjecture
                                        : &Lines[Parent].Formula);
  }
  Obligations.push_back(std::move(Own));
}

size_t Refutation::numSteps() const {
  return llvm::count_if(Obligations, [](const Obligation &Own) {
    return !Own.Original.isValid();
  });
}

Refutation::Refutation(StringRef Derivation, std::optional<StringRef> Problem)
    : Refutation(Derivation, Problem, nullptr) {}

Refutation::Refutation(StringRef Derivation, std::optional<StringRef> Problem,
                       tptp::Includer Open)
    : Lines(readLines(Derivation, Open)),
      ProblemLines(readLines(Problem.value_or(""), Open)) {
  resolveParents();
  llvm::StringMap<Namesakes> Originals = problemByName();
  for (const Line &L : Lines) {
    if (L.Role == "conjecture" && !isInput(L.From))
      throw inputError(L.Loc,
                       "the conjecture " + quote(L.Name) + " is no input");
    if (isDefinition(L))
      continue;
    if (!isInput(L.From)) {
      addObligation(L);
      continue;
    }
    StringRef Name = L.From.Kind == Origin::File && !L.From.Label.empty()
                         ? L.From.Label
                         : L.Name;
    const Line *Original = originalOf(L, Originals.lookup(Name));
    if (L.From.Kind == Origin::Unknown && L.Role == "plain" && !Original)
      throw inputError(
          L.Loc, quote(L.Name) +
                     " is no input, and says nothing of how it is derived");
    if (Problem && !Original)
      throw inputError(L.Loc,
                       "the problem has no formula called " + quote(Name));
    checkInput(L, Original);
  }
  for (const Line &L : ProblemLines)
    requireKnownRole(L.Role, L.Loc);
  checkDefinitions();
  if (llvm::none_of(Lines, [](const Line &L) {
        return L.Formula.front().Kind == Node::False && L.Role != "conjecture";
      }))
    throw inputError(Lines.empty() ? SMLoc() : Lines.back().Loc,
                     "the derivation does not end in $false")
        .note("no earlier line has it either");
}

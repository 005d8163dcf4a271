//===- Structure.cpp - The structure of a TSTP refutation -----------------===//

#include "cutless/Verify/Structure.h"
#include "llvm/ADT/StringMap.h"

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

static bool isDefinition(const Origin &From) {
  return From.Kind == Origin::Introduced && From.Label == "definition";
}

static bool isInput(const Origin &From) {
  return From.Kind == Origin::File || From.Kind == Origin::Unknown;
}

/// Other roles, such as `question` and `assumption`, give no right to assume a
/// formula.
static void requireKnownRole(StringRef Role, SMLoc Loc) {
  static constexpr llvm::StringLiteral Known[] = {
      "axiom", "hypothesis", "definition",
      "lemma", "theorem",    "corollary",
      "plain", "conjecture", "negated_conjecture"};
  if (!llvm::is_contained(Known, Role))
    throw inputError(Loc, "an input cannot have the role " + quote(Role));
}

std::vector<Refutation::Line> Refutation::readLines(StringRef Text) {
  std::vector<Line> Result;
  llvm::StringMap<SMLoc> Names;
  for (const tptp::Statement &S : tptp::read(Text)) {
    if (auto [Earlier, IsNew] = Names.try_emplace(S.Name, S.loc()); !IsNew)
      throw inputError(S.loc(), "two formulas are called " + quote(S.Name))
          .note("the first is here", Earlier->second);
    Result.push_back({S.Name,
                      S.Role,
                      S.loc(),
                      tptp::originOf(S),
                      tptp::parseFormula(S),
                      {}});
  }
  return Result;
}

void Refutation::resolveParents() {
  llvm::StringMap<size_t> Numbers;
  for (const Line &L : Lines)
    Numbers.try_emplace(L.Name, Numbers.size());
  for (Line &L : Lines) {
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

void Refutation::checkInput(const Line &Input, const Line *Original) {
  ++NumInputs;
  requireKnownRole(Input.Role, Input.Loc);
  if (Input.From.Kind == Origin::Unknown && Input.Role == "plain")
    throw inputError(Input.Loc,
                     quote(Input.Name) +
                         " is no input, and says nothing of how it is derived");
  if (Original &&
      (Original->Formula != Input.Formula ||
       (Original->Role == "conjecture") != (Input.Role == "conjecture")))
    throw inputError(Input.Loc, "the input " + quote(Input.Name) +
                                    " differs from the problem's")
        .note("the problem has this", Original->Loc);
  if (Input.Role != "conjecture")
    return;
  if (!NegatedConjecture.empty())
    throw inputError(Input.Loc, "there is a second conjecture");
  NegatedConjecture.push_back({Node::Not, 1, 0, {}});
  llvm::append_range(NegatedConjecture, Input.Formula);
}

/// Where the defined symbol stands in \p F, which must be `![X...]: (s(X...) =
/// t)` or the same with <=>.
static std::optional<size_t> definedIn(const tptp::Formula &F) {
  size_t Count =
      llvm::find_if(F, [](const Node &N) { return N.Kind != Node::Forall; }) -
      F.begin();
  if (F[Count].Kind != Node::Equal && F[Count].Kind != Node::Iff)
    return std::nullopt;
  const Node &Head = F[Count + 1];
  if (Head.Name.empty() || Head.Arity != Count)
    return std::nullopt;
  std::vector<bool> IsUsed(Count);
  for (const Node &Arg : ArrayRef<Node>(F).slice(Count + 2, Count)) {
    if (Arg.Kind != Node::Variable || IsUsed[Arg.Level])
      return std::nullopt;
    IsUsed[Arg.Level] = true;
  }
  return Count + 1;
}

void Refutation::checkDefinitions() {
  llvm::StringMap<size_t> DefinedBy;
  std::vector<size_t> Heads(Lines.size());
  for (size_t I = 0; I < Lines.size(); ++I) {
    if (!isDefinition(Lines[I].From))
      continue;
    std::optional<size_t> Head = definedIn(Lines[I].Formula);
    if (!Head)
      throw inputError(Lines[I].Loc, quote(Lines[I].Name) + " is no definition")
          .note("it must be an equation or an equivalence whose left side is a "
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
        if (isDefinition(L.From) && Place != Heads[I])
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

void Refutation::addObligation(const Line &Step) {
  Obligation Own{Step.Name, Step.Loc, Step.From.Parents, {}, &Step.Formula};

  for (size_t Parent : Step.Parents) {
    bool IsConjecture = Lines[Parent].Role == "conjecture";
    if (IsConjecture && (Step.Parents.size() > 1 ||
                         !llvm::is_contained(Step.From.Statuses, "cth")))
      throw inputError(Step.Loc,
                       quote(Step.Name) +
                           " uses the conjecture, which may only be negated");
    Own.Premises.push_back(IsConjecture ? &NegatedConjecture
                                        : &Lines[Parent].Formula);
  }
  Obligations.push_back(std::move(Own));
}

Refutation::Refutation(StringRef Derivation, std::optional<StringRef> Problem)
    : Lines(readLines(Derivation)),
      ProblemLines(readLines(Problem.value_or(""))) {
  resolveParents();
  llvm::StringMap<const Line *> Originals;
  bool HasConjecture = false;
  for (const Line &L : ProblemLines) {
    requireKnownRole(L.Role, L.Loc);
    if (L.Role == "conjecture" && std::exchange(HasConjecture, true))
      throw inputError(L.Loc, "the problem has a second conjecture");
    Originals[L.Name] = &L;
  }
  for (const Line &L : Lines) {
    if (L.Role == "conjecture" && !isInput(L.From))
      throw inputError(L.Loc,
                       "the conjecture " + quote(L.Name) + " is no input");
    if (isDefinition(L.From))
      continue;
    if (!isInput(L.From)) {
      addObligation(L);
      continue;
    }
    StringRef Name = L.From.Kind == Origin::File && !L.From.Label.empty()
                         ? L.From.Label
                         : L.Name;

    checkInput(L, Originals.lookup(Name));
    if (Problem && !Originals.count(Name))
      throw inputError(L.Loc,
                       "the problem has no formula called " + quote(Name));
  }
  checkDefinitions();
  if (Lines.empty() || Lines.back().Formula.front().Kind != Node::False ||
      Lines.back().Role == "conjecture")
    throw inputError(Lines.empty() ? SMLoc() : Lines.back().Loc,
                     "the derivation does not end in $false");
}

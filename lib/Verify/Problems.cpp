//===- Problems.cpp - One step as a problem for a prover ------------------===//

#include "cutless/Verify/Provers.h"
#include "llvm/Support/ErrorHandling.h"
#include <map>

using namespace cutless;
using namespace cutless::verify;
using tptp::Node;

namespace {

/// What stands before, between and after the operands of a node.
struct Notation {
  std::string Open;
  StringRef Separator, Close;
};

class ProblemWriter {
public:
  explicit ProblemWriter(bool IsSMT) : IsSMT(IsSMT) {}

  void write(const tptp::Formula &F, bool IsGoal);
  std::string finish() const {
    return IsSMT ? "(set-logic UF)\n(declare-sort U 0)\n" + Declarations +
                       Body + "(check-sat)\n"
                 : Body;
  }

private:
  std::string symbolFor(const Node &N);
  Notation smtFor(const Node &N);
  Notation tptpFor(const Node &N);

  bool IsSMT;
  std::map<std::tuple<StringRef, Node::KindType, uint32_t>, std::string>
      Symbols;
  std::string Declarations, Body;
  size_t NumFormulas = 0;
};

} // namespace

std::string ProblemWriter::symbolFor(const Node &N) {
  std::string &Name = Symbols[{N.Name, N.Kind, N.Arity}];
  if (!Name.empty())
    return Name;
  Name = "f" + std::to_string(Symbols.size());
  Declarations += "(declare-fun " + Name + " (";
  for (uint32_t I = 0; I < N.Arity; ++I)
    Declarations += I ? " U" : "U";
  Declarations += N.Kind == Node::Predicate ? ") Bool)\n" : ") U)\n";
  return Name;
}

static bool isQuantifier(const Node &N) {
  switch (N.Kind) {
  case Node::Forall:
  case Node::Exists:
    return true;
  case Node::Variable:
  case Node::Function:
  case Node::Predicate:
  case Node::Equal:
  case Node::True:
  case Node::False:
  case Node::Not:
  case Node::And:
  case Node::Or:
  case Node::Implies:
  case Node::Iff:
    return false;
  }
  llvm_unreachable("unknown kind of node");
}

Notation ProblemWriter::smtFor(const Node &N) {
  static constexpr const char *Operators[] = {
      "",    "",   "",   "=", "true",   "false", "not",
      "and", "or", "=>", "=", "forall", "exists"};
  std::string Variable = "X" + std::to_string(N.Level);
  std::string Head = N.Kind == Node::Variable ? Variable
                     : N.Name.empty()         ? Operators[N.Kind]
                                              : symbolFor(N);
  if (isQuantifier(N))
    Head += " ((" + Variable + " U))";
  return N.Arity ? Notation{"(" + Head + " ", " ", ")"}
                 : Notation{Head, "", ""};
}

Notation ProblemWriter::tptpFor(const Node &N) {
  static constexpr const char *Operators[] = {
      "",    "",    "",     " = ",   "$true", "$false", "~ ",
      " & ", " | ", " => ", " <=> ", "![",    "?["};
  std::string Variable = "X" + std::to_string(N.Level);
  if (N.Kind == Node::Variable)
    return {Variable, "", ""};
  if (!N.Name.empty())
    return N.Arity ? Notation{symbolFor(N) + "(", ",", ")"}
                   : Notation{symbolFor(N), "", ""};
  if (isQuantifier(N))
    return {Operators[N.Kind] + Variable + "]: ", "", ""};
  return N.Arity == 2 ? Notation{"(", Operators[N.Kind], ")"}
                      : Notation{Operators[N.Kind], "", ""};
}

void ProblemWriter::write(const tptp::Formula &F, bool IsGoal) {
  if (IsSMT)
    Body += IsGoal ? "(assert (not " : "(assert ";
  else
    Body += "fof(p" + std::to_string(++NumFormulas) +
            (IsGoal ? ", conjecture, " : ", axiom, ");
  std::vector<std::pair<Notation, uint32_t>> Open;
  for (const Node &N : F) {
    Body +=
        Open.emplace_back(IsSMT ? smtFor(N) : tptpFor(N), N.Arity).first.Open;
    while (!Open.empty() && Open.back().second == 0) {
      Body += Open.back().first.Close;
      Open.pop_back();
      if (!Open.empty() && --Open.back().second)
        Body += Open.back().first.Separator;
    }
  }
  if (IsSMT)
    Body += IsGoal ? "))\n" : ")\n";
  else
    Body += ").\n";
}

std::string verify::problemFor(const Obligation &Step, ProverKind Kind) {
  ProblemWriter Writer(Kind != ProverKind::EProver);
  for (const tptp::Formula *Premise : Step.Premises)
    Writer.write(*Premise, /*IsGoal=*/false);
  Writer.write(*Step.Conclusion, /*IsGoal=*/true);
  return Writer.finish();
}

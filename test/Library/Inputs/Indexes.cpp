//===- Indexes.cpp - The prover's parts against naive ones ----------------===//
//
// Each part gets seeded random terms, and must agree with a version from the
// textbook, which works on trees. The counts show that both answers occur.
//
//===----------------------------------------------------------------------===//

#include "Prover/LiteralIndex.h"
#include "cutless/Ceres/ClauseIndex.h"
#include <map>
#include <random>

using namespace cutless;
using namespace cutless::prover;

namespace {

struct Tree {
  /// Negative for a variable.
  int Head;
  std::vector<Tree> Args;

  bool operator==(const Tree &Other) const {
    return Head == Other.Head && Args == Other.Args;
  }
};
using Bindings = std::map<int, Tree>;

/// The symbols, in the order of their precedence, with their arities.
enum { A, B, F, G, P, R, NumSymbols };
constexpr unsigned Arities[NumSymbols] = {0, 0, 1, 2, 1, 2};

class Fixture {
public:
  Fixture() {
    for (int Head = 0; Head < NumSymbols; ++Head) {
      Symbols.push_back(
          &Ctx.createSymbol(SymbolKind::Constant, "s",
                            SmallVector<Sort>(Arities[Head], Sort::Individual),
                            Head < P ? Sort::Individual : Sort::Formula));
      // The bank ranks the symbols as it meets them.
      term({Head, std::vector<Tree>(Arities[Head], Tree{-1, {}})});
    }
  }

  Tree drawTerm(unsigned Depth, bool IsGround = false) {
    if (Depth && Random() % 3)
      return drawApplication(F + Random() % 2, Depth - 1, IsGround);
    return {IsGround || Random() % 3 == 0 ? int(Random() % 2)
                                          : -1 - int(Random() % 3),
            {}};
  }
  Tree drawAtom(unsigned Depth, bool IsGround = false) {
    return drawApplication(P + Random() % 2, Depth, IsGround);
  }
  Expr expr(const Tree &T) {
    if (T.Head < 0)
      return Ctx.clauseVariable(-T.Head, Sort::Individual);
    SmallVector<Expr> Args;
    for (const Tree &Arg : T.Args)
      Args.push_back(expr(Arg));
    return Ctx.apply(*Symbols[T.Head], Args);
  }
  Term term(const Tree &T) { return Bank.import(expr(T)); }

  Module M;
  Context &Ctx = M.context();
  ClauseStore Store{Ctx, M, {}};
  TermBank &Bank = Store.bank();
  std::minstd_rand Random;

private:
  Tree drawApplication(int Head, unsigned Depth, bool IsGround) {
    Tree Result{Head, {}};
    while (Result.Args.size() < Arities[Head])
      Result.Args.push_back(drawTerm(Depth, IsGround));
    return Result;
  }

  std::vector<const Symbol *> Symbols;
};

/// Counts the answers, and ends the test at the first that differs.
class Tally {
public:
  explicit Tally(StringRef Part) : Part(Part) {}
  ~Tally() {
    llvm::outs() << Part << ": " << Counts[1] << " yes, " << Counts[0]
                 << " no\n";
  }

  bool compare(bool Found, bool Expected) {
    require(Found == Expected);
    ++Counts[Found];
    return Found;
  }
  void require(bool Holds) const {
    if (Holds)
      return;
    llvm::errs() << Part << " differs in round " << Counts[0] + Counts[1]
                 << '\n';
    std::exit(1);
  }

private:
  StringRef Part;
  unsigned Counts[2] = {};
};

} // namespace

/// How often \p Variable occurs in \p T; for 0, the number of all symbols.
static unsigned count(const Tree &T, int Variable) {
  unsigned Sum = !Variable || T.Head == Variable;
  for (const Tree &Arg : T.Args)
    Sum += count(Arg, Variable);
  return Sum;
}

static Tree resolved(Tree T, const Bindings &Values) {
  if (Values.count(T.Head))
    return resolved(Values.at(T.Head), Values);
  for (Tree &Arg : T.Args)
    Arg = resolved(Arg, Values);
  return T;
}

static Tree renamedApart(Tree T) {
  T.Head -= T.Head < 0 ? 3 : 0;
  for (Tree &Arg : T.Args)
    Arg = renamedApart(Arg);
  return T;
}

static bool unify(Tree S, Tree T, Bindings &Values) {
  S = resolved(S, Values);
  T = resolved(T, Values);
  if (T.Head < 0)
    std::swap(S, T);
  if (S.Head < 0)
    return S == T || (!count(T, S.Head) && Values.emplace(S.Head, T).second);
  return S.Head == T.Head &&
         std::equal(
             S.Args.begin(), S.Args.end(), T.Args.begin(),
             [&](const Tree &X, const Tree &Y) { return unify(X, Y, Values); });
}

static bool match(const Tree &Pattern, const Tree &Target, Bindings &Values) {
  if (Pattern.Head < 0)
    return Values.emplace(Pattern.Head, Target).first->second == Target;
  return Pattern.Head == Target.Head &&
         std::equal(
             Pattern.Args.begin(), Pattern.Args.end(), Target.Args.begin(),
             [&](const Tree &X, const Tree &Y) { return match(X, Y, Values); });
}

static bool match(const Tree &Pattern, const Tree &Target) {
  Bindings Values;
  return match(Pattern, Target, Values);
}

/// The order of Knuth and Bendix, in which each symbol weighs 1.
static bool isGreater(const Tree &S, const Tree &T) {
  for (int Variable : {-1, -2, -3})
    if (count(S, Variable) < count(T, Variable))
      return false;
  if (count(S, 0) != count(T, 0))
    return count(S, 0) > count(T, 0);
  if (S.Head < 0 || T.Head < 0 || S == T)
    return false;
  if (S.Head != T.Head)
    return S.Head > T.Head;
  auto [X, Y] = std::mismatch(S.Args.begin(), S.Args.end(), T.Args.begin());
  return isGreater(*X, *Y);
}

/// Tries each way to send the atoms of \p General to those of \p Special.
static bool subsumes(ArrayRef<Tree> General, const std::vector<Tree> &Special,
                     bool LandsApart, const Bindings &Values = {}) {
  if (General.empty())
    return true;
  for (size_t Place = 0; Place < Special.size(); ++Place) {
    Bindings More = Values;
    std::vector<Tree> Rest = Special;
    if (LandsApart)
      Rest.erase(Rest.begin() + Place);
    if (match(General.front(), Special[Place], More) &&
        subsumes(General.drop_front(), Rest, LandsApart, More))
      return true;
  }
  return false;
}

static void testUnifier(Fixture &Own) {
  Tally Answers("unifier");
  Unifier Fast(Own.Bank);
  for (unsigned Round = 0; Round < 4000; ++Round) {
    unsigned Second = Round % 2;
    Tree S = Own.drawTerm(1 + Round % 5), T = Own.drawTerm(3);
    Bindings Values;
    if (!Answers.compare(Fast.unify({Own.term(S), 0}, {Own.term(T), Second}),
                         unify(S, Second ? renamedApart(T) : T, Values)))
      continue;
    // Two most general unifiers differ only in their variables.
    Term Found = Fast.apply({Own.term(S), 0}),
         Expected = Own.term(resolved(S, Values));
    Answers.require(Found == Fast.apply({Own.term(T), Second}) &&
                    Matcher(Own.Bank).match(Found, Expected) &&
                    Matcher(Own.Bank).match(Expected, Found));
  }
}

static void testMatcherAndOrder(Fixture &Own) {
  Tally Order("order"), Matches("matcher");
  for (unsigned Round = 0; Round < 4000; ++Round) {
    Tree S = Own.drawTerm(1 + Round % 4), T = Own.drawTerm(1 + Round % 4);
    Matches.compare(Matcher(Own.Bank).match(Own.term(S), Own.term(T)),
                    match(S, T));
    Order.compare(Own.Bank.isGreater(Own.term(S), Own.term(T)),
                  isGreater(S, T));
  }
}

/// The index may offer too much, but must miss nothing.
static void testLiteralIndex(Fixture &Own) {
  Tally Answers("literal index");
  LiteralIndex Index(Own.Bank);
  std::vector<Tree> Atoms;
  for (ClauseId Id = 0; Id < 100; ++Id)
    Index.add({Own.term(Atoms.emplace_back(Own.drawAtom(3, Id % 4 == 0))),
               Id % 3 == 0},
              {Id, 0});
  for (unsigned Round = 0; Round < 300; ++Round) {
    Tree Query = Round % 5 ? Own.drawAtom(3, Round % 4 == 0) : Atoms[Round / 3];
    bool IsNegative = Round % 2;
    auto Wanted = static_cast<LiteralIndex::Relation>(Round % 3);
    std::vector<bool> IsOffered(Atoms.size());
    Index.find({Own.term(Query), IsNegative}, Wanted, [&](Occurrence At) {
      IsOffered[At.Clause] = true;
      return false;
    });
    for (ClauseId Id = 0; Id < Atoms.size(); ++Id) {
      Bindings Values;
      bool Fits = Wanted == LiteralIndex::Unifiable
                      ? unify(Query, renamedApart(Atoms[Id]), Values)
                  : Wanted == LiteralIndex::Instance ? match(Query, Atoms[Id])
                                                     : match(Atoms[Id], Query);
      Fits &= IsNegative == (Id % 3 == 0);
      Answers.compare(IsOffered[Id], Fits || IsOffered[Id]);
    }
  }
}

static void testSubsumption(Fixture &Own) {
  Tally Indexed("clause index"), Apart("subsumption");
  auto Draw = [&](size_t Size, unsigned Depth) {
    std::vector<Tree> Atoms;
    while (Atoms.size() < Size)
      Atoms.push_back(Own.drawAtom(Depth));
    return Atoms;
  };
  auto AsLiterals = [&](ArrayRef<Tree> Atoms) {
    SmallVector<Literal> Literals;
    for (const Tree &Atom : Atoms)
      Literals.push_back({Own.term(Atom), false});
    return Literals;
  };
  auto AsClause = [&](ArrayRef<Tree> Atoms) {
    Clause Literals;
    for (const Tree &Atom : Atoms)
      Literals.emplace_back(Side::Right, Own.expr(Atom));
    makeSet(Literals);
    return Literals;
  };
  for (unsigned Round = 0; Round < 1000; ++Round) {
    std::vector<Tree> Special = Draw(2 + Round % 3, 2);
    ClauseIndex Index(Own.Ctx);
    bool IsSubsumed = false;
    for (unsigned Entry = 0; Entry < 4; ++Entry) {
      std::vector<Tree> General = Draw(1 + Entry % 3, Entry < 2);
      Apart.compare(
          Own.Store.subsumes(AsLiterals(General), AsLiterals(Special)),
          subsumes(General, Special, true));
      Index.add(AsClause(General));
      IsSubsumed |= subsumes(General, Special, false);
    }
    Indexed.compare(Index.find(AsClause(Special)).has_value(), IsSubsumed);
  }
}

int main() {
  Fixture Own;
  testUnifier(Own);
  testMatcherAndOrder(Own);
  testLiteralIndex(Own);
  testSubsumption(Own);
}

//===- Resolver.h - Names and sorts -----------------------------*- C++ -*-===//
//
// The first pass over the syntax tree. It gives each name its meaning and
// infers sorts by unification, over the whole program at once, so the order of
// declarations does not matter.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_FRONTEND_ELABORATOR_RESOLVER_H
#define CUTLESS_LIB_FRONTEND_ELABORATOR_RESOLVER_H

#include "Syntax/Syntax.h"
#include "llvm/ADT/StringMap.h"

namespace cutless::syntax {

/// A sort that may not be known yet.
using SortVariable = unsigned;

/// What a name stands for.
struct Entity {
  SymbolKind Kind = SymbolKind::Variable;
  Token Name;
  SmallVector<SortVariable, 4> Domain;
  SortVariable Range = 0;
  /// The equations of a definition, or the one declaration of anything else.
  SmallVector<Declaration *, 2> Declarations;
  /// The index that a variable of the IR is written with.
  Node *Index = nullptr;
  bool IsEquality = false;
  /// Whether this is a `_` among the arguments of a tactic's call.
  bool IsHole = false;
  /// The equality on the other sort, if both are declared.
  Entity *Twin = nullptr;

  /// Set when it is lowered: the symbol, or the value of a variable.
  const Symbol *Lowered = nullptr;
  Expr Value;
  /// For a bound variable, how many binders lie outside its own.
  std::optional<unsigned> BinderDepth;
};

class Resolver {
public:
  /// If \p Implicit is given, an unknown name is a new constant or variable.
  explicit Resolver(std::optional<SymbolKind> Implicit = std::nullopt);

  void declare(Declaration &D);
  /// Makes a symbol that is already lowered known.
  void declare(const Symbol &S);

  /// Resolves the patterns and the body of \p D, and leaves its parameters in
  /// scope.
  void resolveHeading(Declaration &D);

  /// Throws unless \p Pattern is a name that no other parameter has.
  void requireParameter(const Node &Pattern) const;
  /// Resolves the first pattern of an equation or a case: 0, k+1 or a variable.
  void resolvePattern(Node &Pattern, SortVariable Expected);

  void resolve(Node &N, SortVariable Expected);
  void resolve(Node &N, Sort Expected) { resolve(N, known(Expected)); }

  /// Resolves the application of a proof or of a theory axiom.
  void resolveCall(Node &Call, SymbolKind Kind);

  /// The same in a tactic, where the last arguments may be left out, and `_`
  /// may stand for any term.
  void resolveCallWithHoles(Node &Call, SymbolKind Kind);

  /// Resolves the witness of a quantifier rule, in which `_` is any term.
  void resolveWitness(Node &N);

  SmallVector<StringRef, 0> variablesInScope() const;

  /// Brings a new variable with the name of \p N into scope.
  Entity &introduce(Node &N, SortVariable S);

  /// Takes the variables introduced during its life out of scope again.
  class Scope {
  public:
    explicit Scope(Resolver &Owner)
        : Owner(Owner), Size(Owner.Variables.size()) {}
    Scope(const Scope &) = delete;
    ~Scope() { Owner.Variables.resize(Size); }

  private:
    Resolver &Owner;
    size_t Size;
  };

  /// What \p Name means here, in the name space of \p Kind; null if nothing.
  /// That of Characteristic holds the clause sets.
  Entity *lookup(StringRef Name, SymbolKind Kind = SymbolKind::Constant) const;

  /// Whether anything at all is called \p Name, in scope or not.
  bool isUsed(StringRef Name) const;

  SortVariable unknown();
  static SortVariable known(Sort S) { return static_cast<SortVariable>(S); }
  /// Nothing if no use has decided it.
  std::optional<Sort> solution(SortVariable V) const;

  /// Makes \p A and \p B one sort, unless both are decided. Returns whether
  /// that is news.
  bool suggest(SortVariable A, SortVariable B);
  /// Takes back what a Lowering has noted in the entities.
  void forgetLowering();

  /// That of the program, if it has one.
  SourceIndex *Index = nullptr;

private:
  Entity &create(SymbolKind Kind, const Token &Name, size_t Arity,
                 std::optional<Sort> Range = std::nullopt);
  SortVariable representative(SortVariable V) const;
  void unify(const Node &N, SortVariable Found, SortVariable Expected);
  [[noreturn]] void failUnknown(const Token &Name, SymbolKind Kind) const;
  void resolveArguments(Node &Call, Entity &Callee);
  void resolveName(Node &N, SortVariable Expected);
  bool isOnClauseSets(const Node &N, SortVariable Expected) const;
  void resolveOffset(Node &N);
  void resolveNumeral(Node &N, SortVariable Expected);
  void resolveOperator(Node &N, SortVariable Expected);
  void splitChain(Node &N);
  Entity &createEquality(const Token &Name, Sort On);
  void resolveBinder(Node &N);
  bool isPremise(const Node &N) const;
  void resolveChain(Node &N);

  std::optional<SymbolKind> Implicit;
  /// False outside clauses, clause sets and refutations.
  bool AllowsSums = true;
  bool AllowsHoles = false;
  /// How many operators enclose the node at hand.
  unsigned NumOperators = 0;
  /// The parts of the chains that have been split.
  std::deque<Node> Parts;
  std::deque<Entity> Entities;
  /// Terms and formulas; theory axioms; proofs; clause sets.
  llvm::StringMap<Entity *> NameSpaces[4];
  std::vector<Entity *> Variables;
  /// A union-find forest whose first entries are the sorts themselves.
  mutable std::vector<SortVariable> Parents;
};

} // namespace cutless::syntax

#endif // CUTLESS_LIB_FRONTEND_ELABORATOR_RESOLVER_H

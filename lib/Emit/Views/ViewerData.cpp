//===- ViewerData.cpp - What the viewer is given --------------------------===//

#include "ViewerData.h"
#include "FreeNames.h"
#include "Herbrand/Witnesses.h"
#include "JSONStream.h"
#include "cutless/ACNF/Assemble.h"
#include "cutless/Ceres/ClauseIndex.h"
#include "cutless/IR/Equality.h"
#include "cutless/Logic/Operators.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Refute/Refutation.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/Support/ErrorHandling.h"

using namespace cutless;

/// The data stands within a script element, which these could end.
static constexpr llvm::StringLiteral Markup = "<>&";

namespace {

class DataWriter {
public:
  /// \p ACNF and \p Atoms hold what is to be folded.
  DataWriter(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
             const Derivation &ACNF, ArrayRef<Expr> Atoms)
      : JSON(OS, Markup), Ctx(Ctx), Claim(Claim),
        Names(Ctx, Claim, ACNF, /*Abbreviates=*/true, Atoms) {}

  /// \p Shown is the stages at one n, or a proof for all n.
  template <typename T> void run(const T &Shown, const PageOptions &Options) {
    JSON.object([&] {
      writeStatement(Options);
      writeViews(Shown);
      writeExpressions();
    });
  }

private:
  /// Writes `[...]`, with \p Write for each of \p Items.
  template <typename Range, typename WriteFn>
  void list(const Range &Items, WriteFn Write) {
    JSON.array([&] {
      for (const auto &Item : Items)
        Write(Item);
    });
  }
  /// The same, where each item is a list of what \p Write writes.
  template <typename Range, typename WriteFn>
  void rows(const Range &Items, WriteFn Write) {
    list(Items, [&](const auto &Item) { JSON.array([&] { Write(Item); }); });
  }

  void writeExpr(Expr E, bool Folds);
  void writeSequent(ArrayRef<SignedFormula> S, bool Folds);
  void writeSteps(const ProofCase &Case, const ConfiguredProof *Owner);
  void writeStatement(const PageOptions &Options);
  void writeCases(const ConfiguredProof &P);
  void writeSchema(const ProjectionSchema &Schema);
  void writeRefutations(const Stages &Shown);
  void writeLines(StringRef Key, ArrayRef<HerbrandLine> Lines);
  void writeWitnesses(const Witnesses &Shown);
  void writeViews(const Stages &Shown);
  void writeViews(const InductiveProof &Whole);
  std::string nameOf(const Symbol &S) const;
  void writeEntry(Expr E);
  void writeExpressions();

  JSONStream JSON;
  Context &Ctx;
  const Theorem &Claim;
  Folder Names;
  /// Set while a case of the schema is written.
  std::optional<FreeNames> InCase;
  /// An expression is written as its position in Table, which comes last, so
  /// that shared parts are written once.
  llvm::DenseMap<Expr, size_t> Numbers;
  std::vector<Expr> Table;
  llvm::DenseMap<std::pair<const Proof *, Configuration>, size_t> Configured;
  /// In a uniform ACNF, each lemma is shown once, whatever becomes of its
  /// formulas.
  llvm::DenseMap<const Symbol *, size_t> Lemmas;
};

} // namespace

void DataWriter::writeExpr(Expr E, bool Folds) {
  if (!E)
    return JSON.signedNumber(-1);
  if (InCase)
    E = InCase->rename(E);
  auto [Entry, IsNew] =
      Numbers.try_emplace(Folds ? Names.fold(E) : E, Table.size());
  if (IsNew)
    Table.push_back(Entry->first);
  JSON.number(Entry->second);
}

void DataWriter::writeSequent(ArrayRef<SignedFormula> S, bool Folds) {
  Ctx.budget().spend(S.size() / 4);
  JSON.number(llvm::count_if(S, [](SignedFormula F) { return F.isLeft(); }));
  list(S, [&](SignedFormula F) { writeExpr(F.formula(), Folds); });
}

/// \p Owner is null for a proof in normal form.
void DataWriter::writeSteps(const ProofCase &Case,
                            const ConfiguredProof *Owner) {
  std::vector<Configuration> Marks = Case.markAncestors(
      Owner ? Owner->CutAncestors : Configuration(), /*WithCuts=*/true);
  rows(Case.Steps, [&](const Step &S) {
    const Configuration &Own = Marks[&S - Case.Steps.data()];
    auto Number = [&](unsigned Value) {
      JSON.signedNumber(static_cast<int>(Value));
    };
    JSON.string(infoOf(S.Kind).Name);
    writeSequent(S.Conclusion, !Owner);
    writeExpr(S.Term                                             ? S.Term
              : infoOf(S.Kind).MainSide || S.Kind == Rule::Axiom ? Expr()
                                                                 : S.Formula,
              !Owner);
    list(S.Premises, Number);
    list(ArrayRef<SmallVector<unsigned, 4>>(S.Descendants, S.Premises.size()),
         [&](ArrayRef<unsigned> Positions) { list(Positions, Number); });
    Number(infoOf(S.Kind).MainSide ? S.mainPosition() : Step::NoDescendant);
    list(Own.set_bits(), Number);
    if (S.Kind == Rule::Link)
      JSON.number(Lemmas.empty()
                      ? Configured.lookup({&Claim.M.targetOf(S.Formula), Own})
                      : Lemmas.lookup(&S.Formula.symbol()));
  });
}

void DataWriter::writeStatement(const PageOptions &Options) {
  JSON.key("source").string(Options.SourceName);
  JSON.key("call");
  writeExpr(Ctx.apply(*Claim.Main.Head, Claim.Arguments), false);
  JSON.key("statement").array([&] { writeSequent(Claim.written(Ctx), false); });
  SmallVector<std::tuple<StringRef, Expr, Expr>> Lines;
  for (auto [Parameter, Value] : llvm::zip(Claim.Parameters, Claim.Values))
    if (Value)
      Lines.emplace_back("where", Parameter, Value);
  for (const Symbol *S : Claim.M.symbols())
    for (const Equation &Case : S->Equations)
      if (S->Kind == SymbolKind::Axiom ? !S->isEqualityLaw()
                                       : isFirstOrderSort(S->Range)) {
        Equation Shown = namedApart(Ctx, Claim.M, Case);
        Lines.emplace_back(S->Kind == SymbolKind::Axiom ? "axiom" : "def",
                           Ctx.apply(*S, Shown.Patterns), Shown.Body);
      }
  SmallVector<Sort, 2> WithEquality;
  EqualityLaws Laws(Claim.M);
  for (Sort S : Ctx.termSorts())
    if (Laws.equalityOn(S))
      WithEquality.push_back(S);
  JSON.key("equalities");
  list(WithEquality, [&](Sort S) { JSON.string(Ctx.sortName(S)); });
  JSON.key("declarations");
  rows(Lines, [&](const auto &Line) {
    JSON.string(std::get<0>(Line));
    writeExpr(std::get<1>(Line), false);
    writeExpr(std::get<2>(Line), false);
  });
}

void DataWriter::writeCases(const ConfiguredProof &P) {
  rows(P.Source->Cases, [&](const ProofCase &Case) {
    InCase.emplace(Ctx, Claim.M, P.Source->parameters(), Case);
    writeExpr(Ctx.apply(*P.Source->Head, Case.Patterns), false);
    writeSteps(Case, &P);
    InCase.reset();
  });
}

void DataWriter::writeSchema(const ProjectionSchema &Schema) {
  for (const ConfiguredProof &P : Schema.proofs())
    Configured.try_emplace({P.Source, P.CutAncestors}, Configured.size());
  JSON.key("schema");
  list(Schema.proofs(), [&](const ConfiguredProof &P) { writeCases(P); });
}

void DataWriter::writeRefutations(const Stages &Shown) {
  constexpr size_t MostProjectionSteps = 200'000;
  ClauseIndex Index(Ctx, StuckCalls::Unfold);
  for (const Clause &C : Shown.Clauses)
    Index.add(C);
  // Nodes come before those that use them, so that each clause is computed once
  // for all refutations.
  llvm::DenseMap<Expr, std::pair<size_t, Clause>> Nodes;
  std::vector<Expr> Order;
  walk(Shown.Refutations, [&](Expr E) {
    return E.sort() == Sort::Clause && Nodes.try_emplace(E).second &&
           Order.emplace_back(E);
  });
  llvm::sort(Order, [](Expr A, Expr B) { return A.id() < B.id(); });
  llvm::SetVector<size_t> Used;
  JSON.key("resolution");
  rows(Order, [&](const Expr &Node) {
    bool IsLeaf = Node.is(ExprKind::Clause);
    auto SetOf = [&](Expr Premise) {
      return FormulaSet(Nodes[Premise].second.begin(),
                        Nodes[Premise].second.end());
    };
    Clause Own = IsLeaf ? clauseOfLeaf(Node)
                        : sorted(resolvent(SetOf(Node.arg(0)),
                                           SetOf(Node.arg(1)), Node.arg(2)));
    Nodes[Node] = {&Node - Order.data(), Own};
    writeSequent(Own, true);
    if (!IsLeaf) {
      writeExpr(Node.arg(2), true);
      JSON.number(Nodes[Node.arg(0)].first);
      JSON.number(Nodes[Node.arg(1)].first);
    } else if (std::optional<ClauseIndex::Match> Found = Index.find(Own);
               Found || (Shown.Refutations.size() == 1 && !isTautology(Own))) {
      size_t Position = Found ? Found->Position : Index.add(Own);
      Used.insert(Position);
      JSON.number(Position);
    }
  });
  JSON.key("refutations");
  list(Shown.Refutations, [&](Expr Root) { JSON.number(Nodes[Root].first); });
  JSON.key("isWholeClauseSet").boolean(Shown.IsWholeClauseSet);
  JSON.key("clauses");
  rows(llvm::seq<size_t>(0, Index.size()), [&](size_t Position) {
    Used.insert(Position);
    writeSequent(Index[Position], true);
  });

  std::vector<Clause> Wanted;
  for (size_t Position : Used)
    Wanted.push_back(Index[Position]);
  size_t Count = 0, Steps = 0;
  auto WriteProjection = [&](const ProofCase &Projection) {
    JSON.key(std::to_string(Used[Count++]));
    writeSteps(Projection, nullptr);
    return (Steps += Projection.Steps.size()) < MostProjectionSteps;
  };
  JSON.key("projections").object([&] {
    projectClauses(Ctx, Shown.Schema, Shown.Claim, Wanted, WriteProjection);
  });
}

void DataWriter::writeLines(StringRef Key, ArrayRef<HerbrandLine> Lines) {
  JSON.key(Key);
  rows(Lines, [&](const HerbrandLine &Line) {
    JSON.number(Line.Depth);
    JSON.string(Line.Kind == HerbrandLine::Part && Line.Label.empty() ? "in"
                : Line.Kind == HerbrandLine::RepeatedPart ? "as above"
                                                          : Line.Label);
    writeExpr(Line.Body, false);
    for (const auto &[Name, Value] : Line.Bindings) {
      JSON.string(Name);
      writeExpr(Value, false);
    }
    if (!Line.Ranges.empty())
      JSON.string(Line.Ranges);
  });
}

void DataWriter::writeWitnesses(const Witnesses &Shown) {
  writeLines("witnesses", Shown.Lines);
  JSON.key("witnessNames");
  list(Shown.Names, [&](std::pair<Expr, Expr> Entry) {
    list(ArrayRef<Expr>({Entry.first, Entry.second}),
         [&](Expr E) { writeExpr(E, false); });
  });
}

/// The sign and the form of \p E, as Viewer/formulas.js knows them.
static void writeOperator(JSONStream &JSON, Expr E, const Operator &Infix) {
  static constexpr const char *ByLevel[] = {"relation", "sum", "product",
                                            "power"};
  StringRef Form = ByLevel[static_cast<size_t>(Infix.Level)];
  if (looksLikeOffset(E))
    Form = "noOffset";
  else if (Infix.Level == OperatorLevel::Relation && isTermSort(E.sort()))
    Form = "relationAsTerm";
  JSON.array([&] {
    JSON.string(Infix.Sign);
    JSON.string(Form);
  });
}

/// The variables of clauses are x1, x2, ... in all views, and the source may
/// have those names too. Another number would be that of another variable.
std::string DataWriter::nameOf(const Symbol &S) const {
  std::string Name = S.written().str();
  auto HasName = [&](const Symbol *Other) { return Other->Name == Name; };
  while (S.Level && (Claim.M.findSymbol(Name) ||
                     llvm::any_of(Claim.FreeParameters, HasName)))
    Name += '\'';
  return Name;
}

void DataWriter::writeEntry(Expr E) {
  const Operator *Infix = infixOperatorOf(E);
  JSON.string(Infix ? "infix" : StringRef(infoOf(E.kind()).Glyph));
  if (Infix)
    writeOperator(JSON, E, *Infix);
  else if (const Operator *Struck = negatedOperatorOf(E))
    JSON.string(Struck->Negated);
  else if (E.is(ExprKind::Numeral) || E.is(ExprKind::Offset))
    JSON.string(E.number().str());
  else if (E.is(ExprKind::Variable) || E.is(ExprKind::Apply) ||
           isBinder(E.kind()))
    JSON.string(nameOf(E.symbol()));
  else
    JSON.number(E.is(ExprKind::Bound)    ? E.index()
                : E.is(ExprKind::Clause) ? E.split()
                                         : 0);
  for (Expr Arg : E.is(ExprKind::Variable) && E.symbol().Index
                      ? ArrayRef<Expr>(E.symbol().Index)
                      : E.args())
    writeExpr(Arg, false);
}

void DataWriter::writeExpressions() {
  JSON.key("expressions").array([&] {
    // Operands add to the table as it is written.
    for (size_t Next = 0; Next < Table.size(); ++Next)
      JSON.array([&] { writeEntry(Table[Next]); });
  });
}

void DataWriter::writeViews(const InductiveProof &Whole) {
  llvm::SetVector<const Proof *> Order;
  Order.insert(&Claim.Main);
  Order.set_union(Claim.M.linkedFrom(Claim.Main));
  for (const Proof *P : Order)
    Lemmas.try_emplace(P->Head, Lemmas.size());
  JSON.key("isUniform").boolean(true);
  JSON.key("schema");
  list(Order, [&](const Proof *P) {
    writeCases({P, Configuration(), nullptr, {}});
  });
  JSON.key("usesEquality").boolean(usesEquality(Whole));
  writeWitnesses(Witnesses(Ctx, Whole));
  writeLines("herbrand", outline(Ctx, Whole, TheoryShown::WithoutEquality));
  for (StringRef Absent : {"clauses", "acnf", "names"})
    JSON.key(Absent).array([] {});
}

void DataWriter::writeViews(const Stages &Shown) {
  writeSchema(Shown.Schema);
  writeRefutations(Shown);
  JSON.key("acnf");
  writeSteps(Shown.ACNF.toProofCase(Ctx, Shown.Claim.named(Ctx)), nullptr);
  JSON.key("usesEquality").boolean(usesEquality(Shown.Herbrand));
  writeWitnesses(Witnesses(Ctx, Claim, Shown.ACNF, Shown.Herbrand));
  writeLines("herbrand", outline(Ctx, Claim, Shown.Herbrand, Names,
                                 TheoryShown::WithoutEquality));
  JSON.key("names");
  list(Names.abbreviations(), [&](const Symbol *S) {
    list(ArrayRef<Expr>({Ctx.apply(*S, {}), S->Equations.front().Body}),
         [&](Expr E) { writeExpr(E, false); });
  });
}

void cutless::writeViewerData(raw_ostream &OS, Context &Ctx,
                              const Stages &Shown, const PageOptions &Options) {
  std::vector<Expr> Atoms = Shown.Refutations;
  for (const Clause &C : Shown.Clauses)
    llvm::append_range(Atoms, formulasOf(C));
  DataWriter(OS, Ctx, Shown.Claim, Shown.ACNF, Atoms).run(Shown, Options);
}

void cutless::writeViewerData(raw_ostream &OS, Context &Ctx,
                              const InductiveProof &Whole,
                              const PageOptions &Options) {
  DataWriter(OS, Ctx, Whole.Claim, Derivation(), {}).run(Whole, Options);
}

//===- ViewerData.cpp - What the viewer is given --------------------------===//

#include "ViewerData.h"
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

/// Writes \p Text as a JSON string that is safe within a script element.
static void writeJSONString(raw_ostream &OS, StringRef Text) {
  writeQuoted(OS, Text, "<>&");
}

namespace {

class DataWriter {
public:
  /// \p ACNF and \p Atoms hold what is to be folded.
  DataWriter(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
             const Derivation &ACNF, ArrayRef<Expr> Atoms)
      : OS(OS), Ctx(Ctx), Claim(Claim),
        Names(Ctx, Claim, ACNF, /*Abbreviates=*/true, Atoms) {}

  void run(const Stages &Shown, const PageOptions &Options);
  void run(const InductiveProof &Whole, const PageOptions &Options);

private:
  /// Writes `[...]`, with \p Write for each of \p Items.
  template <typename Range, typename WriteFn>
  void list(const Range &Items, WriteFn Write) {
    OS << '[';
    llvm::interleave(Items, Write, [&] { OS << ','; });
    OS << ']';
  }
  raw_ostream &key(StringRef Name) { return OS << ",\n\"" << Name << "\":"; }

  void writeExpr(Expr E, bool Folds);
  void writeSequent(ArrayRef<SignedFormula> S, bool Folds);
  void writeSteps(const ProofCase &Case, const ConfiguredProof *Owner);
  void writeStatement(const PageOptions &Options);
  void writeCases(const ConfiguredProof &P);
  void writeSchema(const ProjectionSchema &Schema);
  void writeRefutations(const Stages &Shown);
  void writeLines(StringRef Key, ArrayRef<HerbrandLine> Lines);
  void writeWitnesses(const Witnesses &Shown);
  void writeExpressions();

  raw_ostream &OS;
  Context &Ctx;
  const Theorem &Claim;
  Folder Names;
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
  if (!E) {
    OS << "-1";
    return;
  }
  auto [Entry, IsNew] =
      Numbers.try_emplace(Folds ? Names.fold(E) : E, Table.size());
  if (IsNew)
    Table.push_back(Entry->first);
  OS << Entry->second;
}

void DataWriter::writeSequent(ArrayRef<SignedFormula> S, bool Folds) {
  Ctx.budget().spend(S.size() / 4);
  OS << llvm::count_if(S, [](SignedFormula F) { return F.isLeft(); }) << ',';
  list(S, [&](SignedFormula F) { writeExpr(F.formula(), Folds); });
}

/// \p Owner is null for a proof in normal form.
void DataWriter::writeSteps(const ProofCase &Case,
                            const ConfiguredProof *Owner) {
  std::vector<Configuration> Marks = Case.markAncestors(
      Owner ? Owner->CutAncestors : Configuration(), /*WithCuts=*/true);
  list(Case.Steps, [&](const Step &S) {
    const Configuration &Own = Marks[&S - Case.Steps.data()];
    auto Number = [&](unsigned Value) { OS << static_cast<int>(Value); };
    OS << "\n[\"" << infoOf(S.Kind).Name << "\",";
    writeSequent(S.Conclusion, !Owner);
    OS << ',';
    writeExpr(S.Term                                             ? S.Term
              : infoOf(S.Kind).MainSide || S.Kind == Rule::Axiom ? Expr()
                                                                 : S.Formula,
              !Owner);
    OS << ',';
    list(S.Premises, Number);
    OS << ',';
    list(ArrayRef<SmallVector<unsigned, 4>>(S.Descendants, S.Premises.size()),
         [&](ArrayRef<unsigned> Positions) { list(Positions, Number); });
    OS << ',';
    Number(infoOf(S.Kind).MainSide ? S.mainPosition() : Step::NoDescendant);
    OS << ',';
    list(Own.set_bits(), Number);
    if (S.Kind == Rule::Link)
      OS << ','
         << (Lemmas.empty()
                 ? Configured.lookup({&Claim.M.targetOf(S.Formula), Own})
                 : Lemmas.lookup(&S.Formula.symbol()));
    OS << ']';
  });
}

void DataWriter::writeStatement(const PageOptions &Options) {
  writeJSONString(OS << "{\"source\":", Options.SourceName);
  key("call");
  writeExpr(Ctx.apply(*Claim.Main.Head, Claim.Arguments), false);
  key("statement") << '[';
  writeSequent(Claim.written(Ctx), false);
  OS << ']';
  SmallVector<std::tuple<StringRef, Expr, Expr>> Lines;
  for (auto [Parameter, Value] : llvm::zip(Claim.Parameters, Claim.Values))
    if (Value)
      Lines.emplace_back("where", Parameter, Value);
  for (const Symbol *S : Claim.M.symbols())
    for (const Equation &Case : S->Equations)
      if (S->Kind == SymbolKind::Axiom ? !S->isEqualityLaw()
                                       : isFirstOrderSort(S->Range))
        Lines.emplace_back(S->Kind == SymbolKind::Axiom ? "axiom" : "def",
                           Ctx.apply(*S, Case.Patterns), Case.Body);
  SmallVector<Sort, 2> WithEquality;
  EqualityLaws Laws(Claim.M);
  for (Sort S : {Sort::Individual, Sort::Nat})
    if (Laws.equalityOn(S))
      WithEquality.push_back(S);
  key("equalities");
  list(WithEquality, [&](Sort S) { writeJSONString(OS, sortName(S)); });
  key("declarations");
  list(Lines, [&](const auto &Line) {
    OS << "[\"" << std::get<0>(Line) << "\",";
    writeExpr(std::get<1>(Line), false);
    OS << ',';
    writeExpr(std::get<2>(Line), false);
    OS << ']';
  });
}

void DataWriter::writeCases(const ConfiguredProof &P) {
  list(P.Source->Cases, [&](const ProofCase &Case) {
    OS << '[';
    writeExpr(Ctx.apply(*P.Source->Head, Case.Patterns), false);
    OS << ',';
    writeSteps(Case, &P);
    OS << ']';
  });
}

void DataWriter::writeSchema(const ProjectionSchema &Schema) {
  for (const ConfiguredProof &P : Schema.proofs())
    Configured.try_emplace({P.Source, P.CutAncestors}, Configured.size());
  key("schema");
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
  key("resolution");
  list(Order, [&](const Expr &Node) {
    bool IsLeaf = Node.is(ExprKind::Clause);
    auto SetOf = [&](Expr Premise) {
      return FormulaSet(Nodes[Premise].second.begin(),
                        Nodes[Premise].second.end());
    };
    Clause Own = IsLeaf ? clauseOfLeaf(Node)
                        : sorted(resolvent(SetOf(Node.arg(0)),
                                           SetOf(Node.arg(1)), Node.arg(2)));
    Nodes[Node] = {&Node - Order.data(), Own};
    OS << "\n[";
    writeSequent(Own, true);
    if (!IsLeaf) {
      OS << ',';
      writeExpr(Node.arg(2), true);
      OS << ',' << Nodes[Node.arg(0)].first << ',' << Nodes[Node.arg(1)].first;
    } else if (std::optional<ClauseIndex::Match> Found = Index.find(Own);
               Found || (Shown.Refutations.size() == 1 && !isTautology(Own))) {
      size_t Position = Found ? Found->Position : Index.add(Own);
      Used.insert(Position);
      OS << ',' << Position;
    }
    OS << ']';
  });
  key("refutations");
  list(Shown.Refutations, [&](Expr Root) { OS << Nodes[Root].first; });
  key("isWholeClauseSet") << (Shown.IsWholeClauseSet ? "true" : "false");
  key("clauses");
  list(llvm::seq<size_t>(0, Index.size()), [&](size_t Position) {
    Used.insert(Position);
    OS << "\n[";
    writeSequent(Index[Position], true);
    OS << ']';
  });

  std::vector<Clause> Wanted;
  for (size_t Position : Used)
    Wanted.push_back(Index[Position]);
  size_t Count = 0, Steps = 0;
  key("projections") << '{';
  projectClauses(
      Ctx, Shown.Schema, Shown.Claim, Wanted, [&](const ProofCase &Projection) {
        OS << (Count ? ",\"" : "\"") << Used[Count] << "\":";
        writeSteps(Projection, nullptr);
        ++Count;
        return (Steps += Projection.Steps.size()) < MostProjectionSteps;
      });
  OS << '}';
}

void DataWriter::writeLines(StringRef Key, ArrayRef<HerbrandLine> Lines) {
  key(Key);
  list(Lines, [&](const HerbrandLine &Line) {
    OS << "\n[" << Line.Depth << ',';
    writeJSONString(OS, Line.Kind == HerbrandLine::Part && Line.Label.empty()
                            ? "in"
                        : Line.Kind == HerbrandLine::RepeatedPart ? "as above"
                                                                  : Line.Label);
    OS << ',';
    writeExpr(Line.Body, false);
    for (const auto &[Name, Value] : Line.Bindings) {
      writeJSONString(OS << ',', Name);
      OS << ',';
      writeExpr(Value, false);
    }
    if (!Line.Ranges.empty())
      writeJSONString(OS << ',', Line.Ranges);
    OS << ']';
  });
}

void DataWriter::writeWitnesses(const Witnesses &Shown) {
  writeLines("witnesses", Shown.Lines);
  key("witnessNames");
  list(Shown.Names, [&](std::pair<Expr, Expr> Entry) {
    list(ArrayRef<Expr>({Entry.first, Entry.second}),
         [&](Expr E) { writeExpr(E, false); });
  });
}

/// What Viewer/formulas.js calls a \p Kind.
static StringRef signOf(ExprKind Kind) {
  switch (Kind) {
  case ExprKind::Variable:
    return "var";
  case ExprKind::Bound:
    return "bound";
  case ExprKind::Numeral:
    return "num";
  case ExprKind::Offset:
    return "+";
  case ExprKind::Apply:
    return "app";
  case ExprKind::Element:
    return "at";
  case ExprKind::Lambda:
    return "λ";
  case ExprKind::True:
    return "⊤";
  case ExprKind::False:
    return "⊥";
  case ExprKind::Not:
    return "¬";
  case ExprKind::And:
    return "∧";
  case ExprKind::Or:
    return "∨";
  case ExprKind::Implies:
    return "→";
  case ExprKind::Forall:
    return "∀";
  case ExprKind::Exists:
    return "∃";
  case ExprKind::BigAnd:
    return "⋀";
  case ExprKind::BigOr:
    return "⋁";
  case ExprKind::Clause:
    return "⊢";
  case ExprKind::Resolve:
  case ExprKind::Merge:
  case ExprKind::EmptySet:
  case ExprKind::Singleton:
  case ExprKind::Sum:
  case ExprKind::Product:
    break;
  }
  llvm_unreachable("the viewer is given no resolution or clause-set term");
}

/// The sign and the form of \p E, as Viewer/formulas.js knows them.
static void writeOperator(raw_ostream &OS, Expr E, const Operator &Infix) {
  static constexpr const char *ByLevel[] = {"relation", "sum", "product",
                                            "power"};
  StringRef Form = ByLevel[static_cast<size_t>(Infix.Level)];
  if (looksLikeOffset(E))
    Form = "noOffset";
  else if (Infix.Level == OperatorLevel::Relation && isTermSort(E.sort()))
    Form = "relationAsTerm";
  writeJSONString(OS << '[', Infix.Sign);
  OS << ",\"" << Form << "\"]";
}

void DataWriter::writeExpressions() {
  key("expressions") << '[';
  // Operands add to the table as it is written.
  for (size_t Next = 0; Next < Table.size(); ++Next) {
    Expr E = Table[Next];
    const Operator *Infix = infixOperatorOf(E);
    OS << (Next ? ",\n[\"" : "[\"") << (Infix ? "infix" : signOf(E.kind()))
       << "\",";
    if (Infix)
      writeOperator(OS, E, *Infix);
    else if (const Operator *Struck = negatedOperatorOf(E))
      writeJSONString(OS, Struck->Negated);
    else if (E.is(ExprKind::Numeral) || E.is(ExprKind::Offset))
      writeJSONString(OS, E.number().str());
    else if (E.is(ExprKind::Variable) || E.is(ExprKind::Apply) ||
             isBinder(E.kind()))
      writeJSONString(OS, E.symbol().written());
    else
      OS << (E.is(ExprKind::Bound)    ? E.index()
             : E.is(ExprKind::Clause) ? E.split()
                                      : 0);
    for (Expr Arg : E.is(ExprKind::Variable) && E.symbol().Index
                        ? ArrayRef<Expr>(E.symbol().Index)
                        : E.args()) {
      OS << ',';
      writeExpr(Arg, false);
    }
    OS << ']';
  }
  OS << ']';
}

void DataWriter::run(const InductiveProof &Whole, const PageOptions &Options) {
  writeStatement(Options);
  llvm::SetVector<const Proof *> Order;
  Order.insert(&Claim.Main);
  Order.set_union(Claim.M.linkedFrom(Claim.Main));
  for (const Proof *P : Order)
    Lemmas.try_emplace(P->Head, Lemmas.size());
  key("isUniform") << "true";
  key("schema");
  list(Order, [&](const Proof *P) {
    writeCases({P, Configuration(), nullptr, {}});
  });
  key("usesEquality") << (usesEquality(Whole) ? "true" : "false");
  writeWitnesses(Witnesses(Ctx, Whole));
  writeLines("herbrand", outline(Ctx, Whole, TheoryShown::WithoutEquality));
  for (StringRef Absent : {"clauses", "acnf", "names"})
    key(Absent) << "[]";
  writeExpressions();
  OS << '}';
}

void DataWriter::run(const Stages &Shown, const PageOptions &Options) {
  writeStatement(Options);
  writeSchema(Shown.Schema);
  writeRefutations(Shown);
  key("acnf");
  writeSteps(Shown.ACNF.toProofCase(Ctx, Shown.Claim.named(Ctx)), nullptr);
  key("usesEquality") << (usesEquality(Shown.Herbrand) ? "true" : "false");
  writeWitnesses(Witnesses(Ctx, Claim, Shown.ACNF, Shown.Herbrand));
  writeLines("herbrand", outline(Ctx, Claim, Shown.Herbrand, Names,
                                 TheoryShown::WithoutEquality));
  key("names");
  list(Names.abbreviations(), [&](const Symbol *S) {
    list(ArrayRef<Expr>({Ctx.apply(*S, {}), S->Equations.front().Body}),
         [&](Expr E) { writeExpr(E, false); });
  });
  writeExpressions();
  OS << '}';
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

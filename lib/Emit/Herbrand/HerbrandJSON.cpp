//===- HerbrandJSON.cpp - Herbrand sequents for programs ------------------===//
//
// One object on one line; docs/reading.md has its shape. Unlike the views for
// people it leaves nothing out and folds nothing, so that a program can confirm
// the tautology.
//
//===----------------------------------------------------------------------===//

#include "ExpressionTable.h"
#include "SchematicInstances.h"
#include "cutless/Emit/Readable.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/Sequence.h"

using namespace cutless;

using Instance = SchematicInstance;

namespace {

class JSONWriter {
public:
  JSONWriter(raw_ostream &OS, Context &Ctx, const Theorem &Claim)
      : JSON(OS), Ctx(Ctx), Claim(Claim) {}

  void run(const HerbrandSequent &Herbrand);
  void run(const InductiveProof &Whole);

private:
  void expression(StringRef Key, Expr E) { JSON.key(Key).number(Table.add(E)); }
  void expressions(StringRef Key, ArrayRef<Expr> List);
  /// Writes an array with an object for each of \p Items.
  template <typename Range, typename WriteFn>
  void objects(StringRef Key, const Range &Items, WriteFn Write) {
    JSON.key(Key).array([&] {
      for (const auto &Item : Items)
        JSON.object([&] { Write(Item); });
    });
  }

  void writeHead(bool IsForAll, ArrayRef<Expr> Arguments,
                 ArrayRef<SignedFormula> Proved);
  void writeRanges(ArrayRef<Instance::Range> Ranges);
  void writeInstance(const Instance &I);
  void writeAxiom(const Instance &I);
  void writeLink(const Instance &I);
  void writeInstancesOf(SignedFormula Whole, unsigned Position,
                        const HerbrandSequent &Herbrand);
  void writeLists(const InstanceList &List);
  void writeTail();

  JSONStream JSON;
  Context &Ctx;
  const Theorem &Claim;
  NamedForms Named{Ctx};
  ExpressionTable Table;
};

} // namespace

void JSONWriter::expressions(StringRef Key, ArrayRef<Expr> List) {
  JSON.key(Key).array([&] {
    for (Expr E : List)
      JSON.number(Table.add(E));
  });
}

void JSONWriter::writeHead(bool IsForAll, ArrayRef<Expr> Arguments,
                           ArrayRef<SignedFormula> Proved) {
  JSON.key("version").number(1);
  JSON.key("proof").string(Claim.Main.name());
  JSON.key("forAll").boolean(IsForAll);
  std::string Statement;
  llvm::raw_string_ostream Text(Statement);
  print(Text, Claim.written(Ctx), PrintStyle::Plain);
  JSON.key("statement").string(Statement);
  objects("parameters", llvm::seq<size_t>(0, Arguments.size()),
          [&](size_t Position) {
            JSON.key("name").string(Claim.Parameters[Position].symbol().Name);
            expression("value", Arguments[Position]);
          });
  ArrayRef<std::string> Labels = Claim.Main.Labels;
  objects("sequent", llvm::seq<size_t>(0, Proved.size()), [&](size_t Position) {
    JSON.key("side").string(sideName(Proved[Position].side()));
    JSON.key("label").string(Position < Labels.size() ? Labels[Position] : "");
    expression("formula", Proved[Position].formula());
  });
}

void JSONWriter::writeRanges(ArrayRef<Instance::Range> Ranges) {
  objects("ranges", Ranges, [&](const Instance::Range &R) {
    expression("variable", R.Variable);
    expression("below", R.IsInclusive ? Ctx.offset(R.Bound, 1) : R.Bound);
  });
}

void JSONWriter::writeInstance(const Instance &I) {
  JSON.key("of").number(I.Origins.front());
  JSON.key("side").string(sideName(I.Where));
  expression("formula", I.Source);
  Expr Result = I.Source;
  objects("witnesses", I.Terms, [&](Expr Term) {
    JSON.key("variable").string(Result.symbol().Name);
    expression("term", Term);
    Result = Named.of(instantiate(Ctx, Result, Term));
  });
  expression("result", Result);
  writeRanges(I.Ranges);
}

void JSONWriter::writeAxiom(const Instance &I) {
  JSON.key("name").string(I.Source.symbol().Name);
  JSON.key("equality").boolean(isEqualityLaw(I.Source));
  expressions("arguments", I.Source.args());
  SmallVector<Expr, 4> Left, Right;
  for (SignedFormula F : evaluate(Ctx, statementOf(Ctx, I.Source)))
    (F.isLeft() ? Left : Right).push_back(F.formula());
  expressions("left", Left);
  expressions("right", Right);
  writeRanges(I.Ranges);
}

void JSONWriter::writeLink(const Instance &I) {
  JSON.key("lemma").string(I.Source.symbol().Name);
  expressions("arguments", I.Source.args());
  JSON.key("of").array([&] {
    for (unsigned Origin : I.Origins)
      if (Origin == Instance::Nowhere)
        JSON.null();
      else
        JSON.number(Origin);
  });
  writeRanges(I.Ranges);
}

/// Those of the quantified parts of \p Whole, and of their parts in turn.
/// Quantifiers in a row are taken together.
void JSONWriter::writeInstancesOf(SignedFormula Whole, unsigned Position,
                                  const HerbrandSequent &Herbrand) {
  // A formula, and the instance that it is the result of so far, if any.
  SmallVector<std::pair<SignedFormula, Instance>> Stack{{Whole, {}}};
  llvm::DenseSet<SignedFormula> Seen;
  while (!Stack.empty()) {
    SignedFormula F = Stack.back().first;
    Instance Begun = Stack.pop_back_val().second;
    Ctx.budget().spend();
    auto Found = Herbrand.Witnesses.find(normalize(Ctx, F));
    bool HasTerms = Found != Herbrand.Witnesses.end() && !Found->second.empty();
    if (Begun.Source && !HasTerms)
      JSON.object([&] { writeInstance(Begun); });
    if (!(Begun.Source && HasTerms) && !Seen.insert(F).second)
      continue;
    if (HasTerms) {
      for (Expr Term : llvm::reverse(Found->second)) {
        Instance Longer =
            Begun.Source ? Begun
                         : Instance{F.formula(), {}, {Position}, {}, F.side()};
        Longer.Terms.push_back(Term);
        Stack.emplace_back(
            SignedFormula(F.side(),
                          Named.of(instantiate(Ctx, F.formula(), Term))),
            std::move(Longer));
      }
    } else if (std::optional<Rule> Kind = ruleFor(F.formula().kind(), F.side());
               Kind && !isQuantifierRule(*Kind)) {
      for (Auxiliary Aux : llvm::reverse(infoOf(*Kind).Auxiliaries))
        Stack.push_back({auxiliaryFormula(Ctx, Aux, F.formula(), {}), {}});
    }
  }
}

void JSONWriter::writeLists(const InstanceList &List) {
  auto CallsOf = [&](SymbolKind Kind) {
    return llvm::make_filter_range(
        List, [Kind](const Instance &I) { return isCall(I.Source, Kind); });
  };
  objects("instances",
          llvm::make_filter_range(
              List, [](const Instance &I) { return !I.Terms.empty(); }),
          [&](const Instance &I) { writeInstance(I); });
  objects("axioms", CallsOf(SymbolKind::Axiom),
          [&](const Instance &I) { writeAxiom(I); });
  objects("links", CallsOf(SymbolKind::Proof),
          [&](const Instance &I) { writeLink(I); });
}

/// The definitions that are still called, and the nodes of all.
void JSONWriter::writeTail() {
  SmallVector<const Symbol *> Defined;
  llvm::copy_if(
      reachableSymbols(Table.nodes()), std::back_inserter(Defined),
      [](const Symbol *S) { return S->Kind == SymbolKind::Definition; });
  objects("definitions", Defined, [&](const Symbol *S) {
    JSON.key("name").string(S->Name);
    objects("cases", S->Equations, [&](const Equation &Case) {
      expressions("patterns", Case.Patterns);
      expression("body", Case.Body);
    });
  });
  JSON.key("nodes").array([&] { Table.write(JSON, Ctx); });
}

void JSONWriter::run(const HerbrandSequent &Herbrand) {
  JSON.object([&] {
    Sequent Proved = Claim.named(Ctx);
    writeHead(/*IsForAll=*/false, Claim.Arguments, Proved);
    JSON.key("instances").array([&] {
      for (unsigned Position = 0; Position < Proved.size(); ++Position)
        writeInstancesOf(Proved[Position], Position, Herbrand);
    });
    objects("axioms", Herbrand.Theory, [&](Expr Call) { writeAxiom({Call}); });
    for (StringRef Absent : {"links", "lemmas"})
      JSON.key(Absent).array([] {});
    writeTail();
  });
}

void JSONWriter::run(const InductiveProof &Whole) {
  SchematicHerbrand Herbrand(Ctx, Whole, TheoryShown::All);
  JSON.object([&] {
    writeHead(
        /*IsForAll=*/true, Whole.Arguments,
        namedStatementOf(Ctx, Ctx.apply(*Claim.Main.Head, Whole.Arguments)));
    writeLists(Herbrand.Instances);
    objects("lemmas", Herbrand.Recursions, [&](const auto &Entry) {
      const Proof &Lemma = *Entry.first;
      JSON.key("name").string(Lemma.name());
      objects("cases", llvm::seq<size_t>(0, Lemma.Cases.size()),
              [&](size_t Case) {
                expressions("patterns", Lemma.Cases[Case].Patterns);
                writeLists(Entry.second[Case]);
              });
    });
    writeTail();
  });
}

void cutless::writeHerbrandJSON(raw_ostream &OS, Context &Ctx,
                                const Theorem &Claim,
                                const HerbrandSequent &Herbrand) {
  JSONWriter(OS, Ctx, Claim).run(Herbrand);
  OS << '\n';
}

void cutless::writeHerbrandJSON(raw_ostream &OS, Context &Ctx,
                                const InductiveProof &Whole) {
  JSONWriter(OS, Ctx, Whole.Claim).run(Whole);
  OS << '\n';
}

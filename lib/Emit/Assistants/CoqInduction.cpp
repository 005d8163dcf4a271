//===- CoqInduction.cpp - A uniform ACNF in Coq ---------------------------===//
//
// Each lemma gets a predicate that states it, and each case a proof of that
// from the links into its own group. A lemma that only links to itself at k is
// then a Fixpoint. Any other group is proved at once, by a strong induction on
// each place of its measure in turn.
//
//===----------------------------------------------------------------------===//

#include "CoqWriter.h"
#include "cutless/Emit/Writers.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Names.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/StringExtras.h"
#include <map>

using namespace cutless;

using Lemma = InductiveProof::Lemma;

namespace {

class CoqInductionWriter : CoqWriter {
public:
  CoqInductionWriter(raw_ostream &OS, Context &Ctx, const InductiveProof &Whole,
                     bool Abbreviates);
  void run();

private:
  /// A case that has been proved from its links.
  struct ProvedCase {
    const Symbol *Name;
    ArrayRef<Expr> Patterns;
    /// Those into its own group.
    SmallVector<Expr, 2> Links;
  };
  struct Names {
    const Symbol *Statement;
    std::vector<ProvedCase> Cases;
  };

  const Symbol &declare(const Twine &Name, ArrayRef<Sort> Domain = {});
  void writeStatement(const Proof &Source);
  void writeCase(const Proof &Source, const Derivation &Steps,
                 ProvedCase &Case);
  void writeArguments(ArrayRef<Expr> Arguments, ArrayRef<Expr> Patterns);
  void writeCaseCall(const ProvedCase &Case);
  std::string patternOf(const ProvedCase &Case, StringRef Before,
                        StringRef After);
  void writeHeading(StringRef Keyword, const Proof &Source,
                    StringRef Annotation = {});
  void writeFixpoint(const Proof &Source);

  void writePlace(const Lemma &Of, size_t Place, ArrayRef<Expr> Arguments);
  void writeUse(ArrayRef<Lemma> Group, Expr Call, ArrayRef<Expr> Patterns,
                StringRef Source, size_t FirstPlace);
  void writeInduction(ArrayRef<Lemma> Group);

  const InductiveProof &Whole;
  std::map<const Symbol *, Names> ByLemma;
  /// The length of the measures of the group at hand; their first place is the
  /// same for all.
  size_t NumPlaces = 0;
};

} // namespace

CoqInductionWriter::CoqInductionWriter(raw_ostream &OS, Context &Ctx,
                                       const InductiveProof &Whole,
                                       bool Abbreviates)
    : CoqWriter(OS, Ctx, Whole.Claim, Abbreviates, /*IsForAll=*/true),
      Whole(Whole) {}

const Symbol &CoqInductionWriter::declare(const Twine &Name,
                                          ArrayRef<Sort> Domain) {
  const Symbol &New =
      Ctx.createSymbol(SymbolKind::Constant, Name.str(), Domain, Sort::Formula);
  Printer.declare(New, New.Name);
  return New;
}

void CoqInductionWriter::writeStatement(const Proof &Source) {
  const Symbol &Statement =
      declare(Source.name() + "_holds", Source.Head->Domain);
  Printer.declare(*Source.Head, Source.name().str() + "_lemma");
  Assumed[Source.Head] = ByLemma[Source.Head].Statement = &Statement;
  Printer.beginScope();
  OS << "\nDefinition " << Printer.nameOf(Statement);
  Printer.printBinders(Source.parameters());
  OS << " : Prop :=\n  ";
  Printer.printSequent(Source.endSequent());
  OS << ".\n";
}

void CoqInductionWriter::writeCase(const Proof &Source, const Derivation &Steps,
                                   ProvedCase &Case) {
  Expr Call = Ctx.apply(*Source.Head, Case.Patterns);
  Sequent EndSequent = namedStatementOf(Ctx, Call);
  Line Root = writeSteps(Steps, EndSequent);
  for (const Derivation::Inference &S : Steps.steps())
    if (S.Kind == Rule::Link && assumptionFor(S.Formula) &&
        !llvm::is_contained(Case.Links, S.Formula))
      Case.Links.push_back(S.Formula);

  InScope.clear();
  llvm::append_range(InScope, freeVariables(Case.Patterns));
  Printer.beginScope();
  OS << "Definition " << Printer.nameOf(*Case.Name);
  Printer.printBinders(InScope);
  Evidence Known;
  for (Expr Link : Case.Links) {
    Known.emplace_back(SignedFormula(Side::Left, assumptionFor(Link)),
                       Prefix + std::to_string(Known.size() + 1));
    OS << " (" << Known.back().second << " : "
       << Printer.nameOf(assumptionFor(Link).symbol());
    writeArguments(Link.args(), Case.Patterns);
    OS << ')';
  }
  OS << " : ";
  Printer.print(assumptionFor(Call));
  OS << " :=\n  ";
  writeClosing(Root, evaluate(Ctx, EndSequent), Known);
  OS << ".\n";
}

/// Any variable that is not in \p Patterns gets some value.
void CoqInductionWriter::writeArguments(ArrayRef<Expr> Arguments,
                                        ArrayRef<Expr> Patterns) {
  InScope.clear();
  llvm::append_range(InScope, freeVariables(Patterns));
  for (Expr Argument : Arguments) {
    OS << ' ';
    Printer.printOperand(closed(Argument));
  }
}

void CoqInductionWriter::writeCaseCall(const ProvedCase &Case) {
  OS << Printer.nameOf(*Case.Name);
  writeArguments(freeVariables(Case.Patterns).getArrayRef(), Case.Patterns);
}

/// The first pattern, with \p Before and \p After around it for each successor.
std::string CoqInductionWriter::patternOf(const ProvedCase &Case,
                                          StringRef Before, StringRef After) {
  Linear First(Case.Patterns.front());
  std::string Text = First.Base ? Printer.nameOf(First.Base).str() : "0";
  for (uint64_t Left = First.Offset.word(); Left > 0; --Left)
    Text = (Before + Text + After).str();
  return Text;
}

void CoqInductionWriter::writeHeading(StringRef Keyword, const Proof &Source,
                                      StringRef Annotation) {
  OS << Keyword << ' ' << Printer.nameOf(*Source.Head);
  Printer.printBinders(Source.parameters());
  OS << Annotation << " : ";
  Printer.print(assumptionFor(Ctx.apply(*Source.Head, Source.parameters())));
  OS << " :=\n  ";
}

void CoqInductionWriter::writeFixpoint(const Proof &Source) {
  ArrayRef<ProvedCase> Cases = ByLemma[Source.Head].Cases;
  ArrayRef<Expr> Parameters = Source.parameters();
  Printer.beginScope();
  std::string Index =
      Cases.size() > 1 ? Printer.nameOf(Parameters.front()).str() : "";
  if (Cases.back().Links.empty())
    writeHeading("Definition", Source);
  else
    writeHeading("Fixpoint", Source, " {struct " + Index + "}");
  if (!Index.empty())
    OS << "match " << Index << " with\n  ";
  for (const ProvedCase &Case : Cases) {
    // The cases may have variables of their own for the other parameters.
    size_t NumMatched = !Index.empty();
    Substitution Same = bindPatterns(Ctx, Case.Patterns.drop_front(NumMatched),
                                     Parameters.drop_front(NumMatched));
    auto Shared = [&](Expr Call) { return substitute(Ctx, Call, Same).args(); };
    ProvedCase Own{
        Case.Name, Shared(Ctx.apply(*Source.Head, Case.Patterns)), {}};
    if (!Index.empty())
      OS << "| " << patternOf(Own, "S (", ")") << " => ";
    writeCaseCall(Own);
    for (Expr Link : Case.Links) {
      OS << " (" << Printer.nameOf(*Source.Head);
      writeArguments(Shared(Link), Own.Patterns);
      OS << ')';
    }
    OS << (Index.empty() ? "" : "\n  ");
  }
  OS << (Index.empty() ? ".\n" : "end.\n");
}

void CoqInductionWriter::writePlace(const Lemma &Of, size_t Place,
                                    ArrayRef<Expr> Arguments) {
  MeasurePart Part =
      Place < Of.Falling.size() ? Of.Falling[Place] : MeasurePart();
  OS << '(' << Part.Constant;
  for (unsigned Position : Part.Parameters) {
    OS << " + ";
    Printer.printOperand(closed(Arguments[Position]));
  }
  OS << ')';
}

/// Proves \p Call from \p Source, which states the whole group once it is given
/// a bound for each place from \p FirstPlace on. An induction hypothesis also
/// asks why the first of those is less.
void CoqInductionWriter::writeUse(ArrayRef<Lemma> Group, Expr Call,
                                  ArrayRef<Expr> Patterns, StringRef Source,
                                  size_t FirstPlace) {
  const Lemma *Callee = llvm::find_if(
      Group, [&](const Lemma &L) { return L.Source->Head == &Call.symbol(); });
  InScope.clear();
  llvm::append_range(InScope, freeVariables(Patterns));
  OS << "refine (Logic.proj1 (";
  for (size_t Before = Callee - Group.begin(); Before > 0; --Before)
    OS << "Logic.proj2 (";
  OS << Source;
  for (size_t Place = std::max<size_t>(FirstPlace, 1); Place < NumPlaces;
       ++Place) {
    OS << ' ';
    writePlace(*Callee, Place, Call.args());
    OS << (Place == FirstPlace ? " _" : "");
  }
  OS << std::string(Callee - Group.begin() + 1, ')');
  writeArguments(Call.args(), Patterns);
  for (size_t Place = 1; Place < NumPlaces; ++Place)
    OS << " _";
  OS << "); lia";
}

void CoqInductionWriter::writeInduction(ArrayRef<Lemma> Group) {
  NumPlaces = 0;
  for (const Lemma &Member : Group)
    NumPlaces = std::max(NumPlaces, Member.Falling.size());
  auto Places = llvm::seq<size_t>(1, NumPlaces);
  std::string Name =
      Printer.nameOf(declare(Group.front().Source->name() + "_together")).str();
  auto BoundOf = [&](size_t Place) { return Prefix + std::to_string(Place); };
  auto HypothesisOf = [&](size_t Place) {
    return Prefix + "0" + std::to_string(Place);
  };

  OS << "Lemma " << Name << " : forall";
  for (size_t Place : Places)
    OS << ' ' << BoundOf(Place);
  OS << ',';
  for (const Lemma &Member : Group) {
    ArrayRef<Expr> Parameters = Member.Source->parameters();
    Printer.beginScope();
    InScope.assign(Parameters.begin(), Parameters.end());
    OS << "\n  (" << (Parameters.empty() ? "" : "forall");
    Printer.printBinders(Parameters);
    OS << (Parameters.empty() ? "" : ", ");
    for (size_t Place : Places) {
      writePlace(Member, Place, Parameters);
      OS << " <= " << BoundOf(Place) << " -> ";
    }
    Printer.print(assumptionFor(Ctx.apply(*Member.Source->Head, Parameters)));
    OS << ") /\\";
  }
  OS << " True.\nProof.\n";
  for (size_t Place : Places)
    OS << "  intro " << BoundOf(Place) << "; induction " << BoundOf(Place)
       << " as [" << BoundOf(Place) << ' ' << HypothesisOf(Place)
       << "] using Wf_nat.lt_wf_ind.\n";

  for (const Lemma &Member : Group) {
    ArrayRef<ProvedCase> Cases = ByLemma[Member.Source->Head].Cases;
    Printer.beginScope();
    OS << "  split. {\n";
    if (Cases.size() > 1)
      OS << "    intros " << patternOf(Cases.back(), "[|", "]") << ".\n";
    for (const ProvedCase &Case : Cases) {
      OS << "    { intros";
      writeArguments(Case.Patterns.drop_front(Cases.size() > 1), Case.Patterns);
      for (size_t Place : Places)
        OS << ' ' << Prefix << "00" << Place;
      OS << ". refine (";
      writeCaseCall(Case);
      for (size_t Left = Case.Links.size(); Left > 0; --Left)
        OS << " _";
      OS << ").";
      for (Expr Link : Case.Links) {
        OS << "\n      { first [ ";
        llvm::interleave(
            Places, OS,
            [&](size_t Place) {
              writeUse(Group, Link, Case.Patterns, HypothesisOf(Place), Place);
            },
            " | ");
        OS << " ]. }";
      }
      OS << " }\n";
    }
    OS << "  }\n";
  }
  OS << "  exact I.\nQed.\n";

  for (const Lemma &Member : Group) {
    ArrayRef<Expr> Parameters = Member.Source->parameters();
    Printer.beginScope();
    writeHeading("Definition", *Member.Source);
    OS << "ltac:(";
    writeUse(Group, Ctx.apply(*Member.Source->Head, Parameters), Parameters,
             Name, 0);
    OS << ").\n";
  }
}

/// Whether Coq sees for itself that the links of \p Group descend.
static bool isStructuralRecursion(ArrayRef<Lemma> Group) {
  const Proof &Source = *Group.front().Source;
  return Group.size() == 1 &&
         llvm::all_of(
             llvm::zip(Source.Cases, Group.front().Cases), [&](auto Pair) {
               const auto &[Case, Steps] = Pair;
               return llvm::all_of(
                   Steps.steps(),
                   [&Case = Case, &Source](const Derivation::Inference &S) {
                     return S.Kind != Rule::Link ||
                            &S.Formula.symbol() != Source.Head ||
                            (Case.Patterns.front().is(ExprKind::Offset) &&
                             S.Formula.arg(0) == Case.Patterns.front().arg(0));
                   });
             });
}

void CoqInductionWriter::run() {
  if (!llvm::all_of(Whole.Groups, isStructuralRecursion))
    OS << "From Coq Require Import Lia.\nFrom Coq Require Wf_nat.\n";
  writeHead(Whole.derivations());
  for (ArrayRef<Lemma> Group : Whole.Groups) {
    for (const Lemma &Member : Group)
      writeStatement(*Member.Source);
    for (const Lemma &Member : Group) {
      std::vector<ProvedCase> &Cases = ByLemma[Member.Source->Head].Cases;
      for (auto [Case, Steps] : llvm::zip(Member.Source->Cases, Member.Cases)) {
        requireComputableRanges(Ctx, Claim.M,
                                Ctx.apply(*Member.Source->Head, Case.Patterns),
                                Steps);
        Cases.push_back(
            {&declare(Member.Source->name() + "_case" + Twine(Cases.size())),
             Case.Patterns,
             {}});
        writeCase(*Member.Source, Steps, Cases.back());
      }
    }
    if (isStructuralRecursion(Group))
      writeFixpoint(*Group.front().Source);
    else
      writeInduction(Group);
    Assumed.clear();
  }
  requireComputableRanges(
      Ctx, Claim.M, Ctx.apply(*Claim.Statement, Whole.Arguments), Whole.Last);
  OS << '\n';
  writeTheorem(Whole.Last, Whole.Arguments);
}

void cutless::writeCoq(raw_ostream &OS, Context &Ctx,
                       const InductiveProof &Whole, bool Abbreviates) {
  CoqInductionWriter(OS, Ctx, Whole, Abbreviates).run();
}

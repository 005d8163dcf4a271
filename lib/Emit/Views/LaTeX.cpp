//===- LaTeX.cpp - Proof trees for bussproofs -----------------------------===//
//
// Widths are estimated, by counting characters, to decide where a tree is split
// and a sequent broken. Where the estimate is off, LaTeX shrinks the tree.
//
//===----------------------------------------------------------------------===//

#include "Abbreviator.h"
#include "Folding.h"
#include "FreeNames.h"
#include "LaTeXPrinter.h"
#include "cutless/Emit/Readable.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ErrorHandling.h"

using namespace cutless;

static constexpr size_t PageWidth = 134, PageHeight = 34, SequentWidth = 118,
                        LargestFormula = 18;

static constexpr const char *Macros =
    R"(% Needs the packages bussproofs and graphicx.
\providecommand{\cutlesstree}[2]{\par\addvspace{2.5ex}\noindent
  \begin{minipage}{\linewidth}\raggedright#1\par\vspace{1ex}\centering\footnotesize
  \sbox0{#2\DisplayProof}%
  \ifdim\wd0>\linewidth\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi
  \ifdim\dimexpr\ht0+\dp0\relax>.85\textheight\sbox0{\resizebox*{!}{.85\textheight}{\usebox0}}\fi
  \usebox0\end{minipage}\par}
\providecommand{\cutlessline}[1]{\par\noindent{\raggedright\hangindent=2em$#1$\par}}
)";

static StringRef labelOf(Rule Kind) {
  switch (Kind) {
  case Rule::WeakenLeft:
    return "w_l";
  case Rule::WeakenRight:
    return "w_r";
  case Rule::ContractLeft:
    return "c_l";
  case Rule::ContractRight:
    return "c_r";
  case Rule::Cut:
    return "\\mathit{cut}";
  case Rule::NotLeft:
    return "\\neg_l";
  case Rule::NotRight:
    return "\\neg_r";
  case Rule::AndLeft:
    return "\\land_l";
  case Rule::AndLeft1:
    return "\\land_{l1}";
  case Rule::AndLeft2:
    return "\\land_{l2}";
  case Rule::AndRight:
    return "\\land_r";
  case Rule::OrLeft:
    return "\\lor_l";
  case Rule::OrRight:
    return "\\lor_r";
  case Rule::OrRight1:
    return "\\lor_{r1}";
  case Rule::OrRight2:
    return "\\lor_{r2}";
  case Rule::ImpliesLeft:
    return "\\to_l";
  case Rule::ImpliesRight:
    return "\\to_r";
  case Rule::ForallLeft:
    return "\\forall_l";
  case Rule::ForallRight:
    return "\\forall_r";
  case Rule::ExistsLeft:
    return "\\exists_l";
  case Rule::ExistsRight:
    return "\\exists_r";
  case Rule::Induction:
  case Rule::BinaryInduction:
    return "\\mathit{ind}";
  case Rule::Axiom:
  case Rule::Theory:
  case Rule::Link:
  case Rule::TrueRight:
  case Rule::FalseLeft:
    break;
  }
  llvm_unreachable("a leaf is drawn by leafBox");
}

namespace {

class TreeWriter {
public:
  /// \p Names, if given, folds the formulas of proofs.
  TreeWriter(raw_ostream &OS, Context &Ctx, const Module &M,
             const PageOptions &Options, Folder *Names)
      : OS(OS), Ctx(Ctx), M(M), Options(Options), Names(Names), Printer(Ctx),
        Short(Ctx, {Abbreviator::Definitions, "", LargestFormula}) {}

  void begin(const Twine &Title);
  void writeSymbols(ArrayRef<const Symbol *> Symbols);
  /// \p Owner is null for an ACNF.
  void writeProof(const Proof *Owner, const ProofCase &Case);
  void end() { OS << (Options.IsStandalone ? "\\end{document}\n" : ""); }

  std::string math(Expr E) { return Printer.typeset(E).Text; }
  /// \p S on one line, which TeX may break.
  std::string math(ArrayRef<SignedFormula> S);

private:
  /// A tree, or a sequent, with its size in characters and lines.
  struct Box {
    std::string Text;
    size_t Width = 0, Height = 1;
  };
  struct Part {
    std::string Name, Tree;
  };

  void writeEquations(const Symbol &S);
  const Typeset &shown(Expr E);
  Box sequentBox(ArrayRef<SignedFormula> S);
  Box leafBox(const Step &S);
  Box inferenceBox(const Step &S, const std::string &Label, bool IsRun,
                   ArrayRef<Box> Premises);
  Box split(const Box &Tree, const Step &Root, std::vector<Part> &Parts);

  raw_ostream &OS;
  Context &Ctx;
  const Module &M;
  const PageOptions &Options;
  Folder *Names;
  std::optional<FreeNames> InCase;
  LaTeXPrinter Printer;
  Abbreviator Short;
  llvm::DenseMap<Expr, Typeset> Shown;
  size_t NumParts = 0;
};

} // namespace

void TreeWriter::begin(const Twine &Title) {
  if (Options.IsStandalone)
    OS << "\\documentclass[a4paper]{article}\n\\usepackage[margin=2cm]{"
          "geometry}\n\\usepackage{bussproofs,graphicx}\n\\begin{document}\n";
  OS << Macros << "\n\\par\\noindent{\\raggedright\\textbf{" << Title
     << "}, from " << typesetVerbatim(Options.SourceName)
     << "\\par}\\medskip\n";
}

std::string TreeWriter::math(ArrayRef<SignedFormula> S) {
  std::string Sides[2];
  for (SignedFormula F : S)
    Sides[!F.isLeft()]
        .append(Sides[!F.isLeft()].empty() ? "" : ",\\allowbreak\\ ")
        .append(math(F.formula()));
  return Sides[0] + " \\vdash " + Sides[1];
}

void TreeWriter::writeSymbols(ArrayRef<const Symbol *> Symbols) {
  for (const Symbol *S : Symbols) {
    // One line stands for the laws, of which each symbol has several.
    if (S->isEquality())
      OS << "\\cutlessline{{=}\\mbox{ is equality on }"
         << typesetName(S->sortInfo(S->Domain.front()).Name).Text << "}\n";
    if (S->isEqualityLaw())
      continue;
    if (S->Kind != SymbolKind::Axiom &&
        (!isFirstOrderSort(S->Range) ||
         llvm::is_contained(S->Domain, Sort::Sequence)))
      continue;
    writeEquations(*S);
  }
}

void TreeWriter::writeEquations(const Symbol &S) {
  for (const Equation &Written : S.Equations) {
    Equation Case = namedApart(Ctx, M, Written);
    OS << "\\cutlessline{" << math(Ctx.apply(S, Case.Patterns))
       << (S.Kind == SymbolKind::Axiom
               ? "\\colon\\quad " + math(literalsOf(Case.Body))
               : " := " + math(Case.Body))
       << "}\n";
  }
}

const Typeset &TreeWriter::shown(Expr E) {
  E = InCase->rename(Names ? Names->fold(E) : E);
  Typeset &Known = Shown[E];
  if (Known.Text.empty())
    Known = Printer.typeset(Short.abbreviate(E));
  return Known;
}

TreeWriter::Box TreeWriter::sequentBox(ArrayRef<SignedFormula> S) {
  Box Result;
  size_t Column = 0;
  auto Add = [&](StringRef Text, size_t Width) {
    if (Column && Column + Width > SequentWidth) {
      Result.Text += "\\\\{}";
      ++Result.Height;
      Column = 0;
    }
    Result.Text += Text;
    Result.Width = std::max(Result.Width, Column += Width);
  };
  bool HasTurnstile = false;
  for (const SignedFormula &F : S) {
    const Typeset &Own = shown(F.formula());
    bool Opens = !F.isLeft() && !std::exchange(HasTurnstile, true);
    bool IsLast = &F == &S.back() || (&F)[1].side() != F.side();
    Add((Opens ? "\\vdash " : "") + Own.Text + (IsLast ? " " : ",\\, "),
        Own.Width + (Opens ? 4 : 2));
  }
  if (!HasTurnstile)
    Add("\\vdash", 2);
  Ctx.budget().spend(S.size());
  Result.Text = (Result.Height > 1 ? "$\\begin{array}{@{}c@{}}" +
                                         Twine(Result.Text) + "\\end{array}$"
                                   : "$" + Twine(Result.Text) + "$")
                    .str();
  return Result;
}

TreeWriter::Box TreeWriter::leafBox(const Step &S) {
  Box Own = sequentBox(S.Conclusion);
  if (S.Kind == Rule::Link)
    return {(Twine("\\AxiomC{$(") + shown(S.Formula).Text +
             ")$}\\dashedLine\\UnaryInfC{" + Own.Text + "}\n")
                .str(),
            Own.Width, Own.Height + 1};
  if (S.Kind != Rule::Theory)
    return {(Twine("\\AxiomC{") + Own.Text + "}\n").str(), Own.Width,
            Own.Height};
  Typeset Name = typesetName(S.Formula.symbol().Name);
  return {(Twine("\\AxiomC{}\\RightLabel{$") + Name.Text + "$}\\UnaryInfC{" +
           Own.Text + "}\n")
              .str(),
          Own.Width + Name.Width, Own.Height + 1};
}

TreeWriter::Box TreeWriter::inferenceBox(const Step &S,
                                         const std::string &Label, bool IsRun,
                                         ArrayRef<Box> Premises) {
  Box Own = sequentBox(S.Conclusion);
  Box Result{{}, 0, 0};
  for (const Box &Premise : Premises) {
    Result.Text += Premise.Text;
    Result.Width += Premise.Width + (Result.Width ? 5 : 0);
    Result.Height = std::max(Result.Height, Premise.Height);
  }
  Result.Text +=
      (Twine(IsRun ? "\\doubleLine" : "") + "\\RightLabel{$" + Label +
       (Premises.size() == 1 ? "$}\\UnaryInfC{" : "$}\\BinaryInfC{") +
       Own.Text + "}\n")
          .str();
  Result.Width = std::max(Result.Width + Premises.size() - 1, Own.Width + 4);
  Result.Height += Own.Height;
  return Result;
}

/// Makes \p Tree a part of its own, and returns the leaf that stands for it.
TreeWriter::Box TreeWriter::split(const Box &Tree, const Step &Root,
                                  std::vector<Part> &Parts) {
  std::string Name = ("\\pi_{" + Twine(++NumParts) + "}").str();
  Parts.push_back({Name, Tree.Text});
  Box Own = sequentBox(Root.Conclusion);
  if (2 * Own.Width > PageWidth || Own.Height > 1)
    return {(Twine("\\AxiomC{$(") + Name + ")$}\n").str(), 6, 1};
  return {(Twine("\\AxiomC{$(") + Name + ")$}\\noLine\\UnaryInfC{" + Own.Text +
           "}\n")
              .str(),
          Own.Width, 2};
}

/// Builds a box for each step, from the leaves down. A premise is split off as
/// a tree of its own where the box would not fit the page, and so is a shared
/// subproof, which keeps the output linear in the number of steps.
void TreeWriter::writeProof(const Proof *Owner, const ProofCase &Case) {
  InCase.emplace(Ctx, M, Owner ? Owner->parameters() : ArrayRef<Expr>(), Case);
  std::string Name =
      Owner ? math(InCase->rename(Ctx.apply(*Owner->Head, Case.Patterns)))
            : "\\pi_0";
  std::vector<unsigned> Uses(Case.Steps.size());
  // Structural steps in a row share one double line, that of the lowest.
  std::vector<bool> IsInRun(Case.Steps.size());
  for (const Step &S : Case.Steps)
    for (StepId Premise : S.Premises)
      ++Uses[Premise];
  for (const Step &S : Case.Steps)
    if (isStructural(S.Kind) &&
        isStructural(Case.Steps[S.Premises.front()].Kind) &&
        Uses[S.Premises.front()] == 1)
      IsInRun[S.Premises.front()] = true;

  std::vector<Part> Parts;
  std::vector<Box> Boxes(Case.Steps.size());
  for (StepId Id = 0; Id < Case.Steps.size(); ++Id) {
    const Step &S = Case.Steps[Id];
    if (S.Premises.empty() || IsInRun[Id]) {
      Boxes[Id] = S.Premises.empty() ? leafBox(S) : Box();
      continue;
    }
    SmallVector<StepId, 2> Above = S.Premises;
    llvm::SmallSetVector<StringRef, 4> Labels;
    for (Labels.insert(labelOf(S.Kind)); IsInRun[Above.front()];
         Above = Case.Steps[Above.front()].Premises)
      Labels.insert(labelOf(Case.Steps[Above.front()].Kind));
    SmallVector<Box, 2> Premises;
    for (StepId Premise : Above)
      Premises.push_back(--Uses[Premise] ? Boxes[Premise]
                                         : std::move(Boxes[Premise]));
    auto Join = [&] {
      return inferenceBox(S, llvm::join(Labels, ","), Above != S.Premises,
                          Premises);
    };
    Boxes[Id] = Join();
    // The larger premise goes first, in the hope that the other may stay.
    bool SecondIsLarger = Premises.back().Width * Premises.back().Height >
                          Premises.front().Width * Premises.front().Height;
    for (size_t Turn = 0;
         Turn < Above.size() &&
         (Boxes[Id].Width > PageWidth || Boxes[Id].Height > PageHeight);
         ++Turn) {
      size_t Index = Turn ^ SecondIsLarger;
      if (Premises[Index].Height > 2 || Premises[Index].Width > PageWidth / 2)
        Premises[Index] =
            split(Premises[Index], Case.Steps[Above[Index]], Parts);
      Boxes[Id] = Join();
    }
    if (Uses[Id] > 1 && Boxes[Id].Height > 2)
      Boxes[Id] = split(Boxes[Id], S, Parts);
  }

  Parts.push_back({Name, Boxes.back().Text});
  for (const Part &Each : llvm::reverse(Parts))
    OS << "\\cutlesstree{$" << Each.Name << "$:}{%\n" << Each.Tree << "}\n";
  ArrayRef<const Symbol *> Unexplained = Short.takeNew();
  if (!Unexplained.empty())
    OS << "\\par\\addvspace{2.5ex}\\noindent where\n";
  for (const Symbol *S : Unexplained)
    writeEquations(*S);
}

void cutless::writeLaTeX(raw_ostream &OS, const Module &M,
                         const PageOptions &Options) {
  if (M.proofs().empty())
    throw usageError("the input holds no proof to draw");
  Context Scratch(&M.context());
  TreeWriter Writer(OS, Scratch, M, Options, nullptr);
  Writer.begin("The proof schema");
  Writer.writeSymbols(M.symbols());
  for (const Proof &P : M.proofs())
    for (const ProofCase &Case : P.Cases)
      Writer.writeProof(&P, Case);
  Writer.end();
}

void cutless::writeLaTeX(raw_ostream &OS, Context &Ctx, const Theorem &Claim,
                         const Derivation &ACNF, const PageOptions &Options) {
  Folder Names(Ctx, Claim, ACNF, /*Abbreviates=*/false);
  TreeWriter Writer(OS, Ctx, Claim.M, Options, &Names);
  Writer.begin(
      "The atomic cut normal form of $" +
      Twine(Writer.math(Ctx.apply(*Claim.Main.Head, Claim.Arguments))) + "$");
  Writer.writeSymbols(Claim.signature());
  Writer.writeProof(nullptr, ACNF.toProofCase(Ctx, Claim.named(Ctx)));
  Writer.end();
}

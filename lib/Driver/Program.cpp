//===- Program.cpp - The work done once for all n -------------------------===//

#include "cutless/Driver/Program.h"
#include "cutless/IR/Descent.h"
#include "cutless/IR/Verifier.h"
#include "cutless/Logic/Evaluation.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "cutless/Support/SourceFile.h"
#include "cutless/Support/Stage.h"
#include "cutless/Transforms/Passes.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

std::unique_ptr<Program> Program::build(ArrayRef<Source> Sources,
                                        const FrontendOptions &Options,
                                        uint64_t MaxNodes, Diagnostics &Diags) {
  std::unique_ptr<Program> Result(new Program(MaxNodes));
  return buildModule(Result->M, Sources, Options, Diags) ? std::move(Result)
                                                         : nullptr;
}

std::unique_ptr<Program> Program::load(ArrayRef<std::string> Paths,
                                       const FrontendOptions &Options,
                                       uint64_t MaxNodes, Diagnostics &Diags) {
  SmallVector<Source> Sources;
  for (StringRef Path : Paths) {
    Diags.recover([&] {
      StringRef Text = addSource(Diags, Path, readSource(Path));
      Sources.push_back({detectLanguage(Path, Text), Text});
    });
  }
  return Diags.hasErrors() ? nullptr : build(Sources, Options, MaxNodes, Diags);
}

const ProjectionSchema &Program::phase1() const {
  if (MainClauseSet)
    throw usageError(quote(MainClauseSet->Name) +
                     " is a clause set, and has no proof")
        .note("--emit=cnf and --emit=refutation need none");
  if (NeedsSpecialization)
    throw usageError("this schema has no Phase 1 for all n")
        .note("give n with -n");
  return *Phase1;
}

bool Program::hasIndex() const {
  ArrayRef<Expr> Parameters = mainProof().parameters();
  return !Parameters.empty() && Parameters.front().sort() == Sort::Nat;
}

std::optional<size_t> Program::indexPosition(ArrayRef<Expr> Values) const {
  ArrayRef<Expr> Parameters = mainProof().parameters();
  for (size_t Position = 0; hasIndex() && Position < Parameters.size();
       ++Position)
    if (Parameters[Position].sort() == Sort::Nat && !Values[Position])
      return Position;
  return std::nullopt;
}

void cutless::requireNoSkolemSymbol(const Module &M, Expr Value) {
  for (const Symbol *Used : reachableSymbols(Value))
    if (M.skolemization() && M.skolemization()->Symbols.contains(Used))
      throw usageError("in -p: " + quote(Used->Name) + " is a Skolem symbol");
}

/// Indexed variables belong to refutations, so a certificate cannot state them.
static bool mentionsSequence(Expr Value) {
  return llvm::any_of(reachableSymbols(Value), [](const Symbol *S) {
    return llvm::is_contained(S->Domain, Sort::Sequence);
  });
}

/// Reads \p Text as the value of \p Parameter.
static Expr parseValue(Module &M, StringRef Text, Expr Parameter) {
  Expr Value = parseTerm(M, Text, Parameter.sort());
  if (!isTermSort(Value.sort()) || !mentionsSequence(Value))
    return Value;
  Value = normalize(M.context(), Value);
  if (mentionsSequence(Value))
    throw usageError("an indexed variable is left in " + describe(Value));
  return Value;
}

void Program::expectValues(ArrayRef<std::string> Assignments, bool HasIndex) {
  assert(!IsLowered && "lower settles the parameters");
  for (StringRef Assignment : Assignments)
    Expected.Names.push_back(Assignment.split('=').first.trim().str());
  Expected.HasIndex = HasIndex;
}

ParameterValues Program::parseAssignments(ArrayRef<std::string> Assignments) {
  const Proof &Main = mainProof();
  SmallVector<StringRef> Names;
  for (Expr Parameter : Main.parameters())
    Names.push_back(Parameter.symbol().Name);

  ParameterValues Values(Names.size());
  for (StringRef Assignment : Assignments) {
    auto [Name, Text] = Assignment.split('=');
    size_t Index = llvm::find(Names, Name.trim()) - Names.begin();
    if (!Assignment.contains('='))
      throw usageError("-p takes NAME=VALUE, not " + quote(Assignment));
    if (Index == Names.size()) {
      if (!llvm::is_contained(leftQuantified(), Name.trim()))
        llvm::append_range(Names, leftQuantified());
      throw usageError(quote(Main.name()) + " has no parameter " + quote(Name))
          .note(Names.empty() ? "it has none"
                              : "it has " + llvm::join(Names, ", "));
    }
    if (Values[Index])
      throw usageError(quote(Name) + " is given two values");
    try {
      Values[Index] = parseValue(M, Text, Main.parameters()[Index]);
    } catch (Failure &Error) {
      throw usageError("in -p " + Assignment + ": " + Error.what());
    }
    requireNoSkolemSymbol(M, Values[Index]);
  }
  return Values;
}

void Program::adoptClauseSet() {
  Context &Ctx = M.context();
  Standalone.Head = &Ctx.createSymbol(SymbolKind::Proof, MainClauseSet->Name,
                                      MainClauseSet->Domain, Sort::Clause,
                                      MainClauseSet->Loc);
  Equation &Heading = Standalone.Head->Equations.emplace_back();
  Heading.Body = Ctx.clause({}, 0);
  for (Expr Pattern : MainClauseSet->Equations.back().Patterns)
    Heading.Patterns.push_back(Pattern.is(ExprKind::Variable)
                                   ? Pattern
                                   : Ctx.createVariable("n", Sort::Nat));
}

bool Program::lower(Diagnostics &Diags) {
  if (std::exchange(IsLowered, true))
    return !Diags.hasErrors();
  return Diags.recover([&] {
    if ((MainClauseSet = M.mainClauseSet()))
      adoptClauseSet();
    else
      M.chooseMain(M.mainProof().name());
    NumWrittenParameters = mainProof().parameters().size();
    Declared.insert(M.symbols().begin(), M.symbols().end());
    // Summaries need no value for an index.
    Expected.MustUnfold = !WantsSummaries;
    NeedsSpecialization =
        !MainClauseSet && !lowerSchema(M, MayAddCuts, Expected, Optional);
    IsSkolemized =
        !NeedsSpecialization || (WantsSummaries && skolemizeUnfinished(M));
  });
}

static std::unique_ptr<Module> streamableCopyOf(const Module &Uniform) {
  auto Copy = std::make_unique<Module>(&Uniform);
  try {
    restoreQuantifiers(*Copy);
    stateDescent(Copy->context(), *Copy);
  } catch (Failure &Error) {
    if (Error.diagnostic().Code != ExitCode::Limit)
      throw;
    return nullptr;
  }
  return Copy;
}

/// Makes up for what prepareForSummaries would have had lower do, provided that
/// the theorem stays as it is.
static bool skolemizeReversibly(Module &M) {
  return skolemizeUnfinished(M) &&
         (!M.skolemization() || M.skolemization()->IsReversible);
}

std::unique_ptr<Program> Program::uniform(UniformUse Use, uint64_t Effort,
                                          double Timeout) const {
  assert(IsLowered && "summaries are those of the lowered schema");
  if (MainClauseSet)
    throw usageError(quote(MainClauseSet->Name) +
                     " is a clause set, and has no proof to make uniform");

  std::unique_ptr<Program> Result(new Program(&M));
  Module &Own = Result->M;
  TimeLimit Clock(Own.context().budget(), Timeout);
  if (!IsSkolemized && (WantsSummaries || !skolemizeReversibly(Own)))
    throw limitError(mainProof().Head->Loc,
                     "no uniform ACNF was found: no finite schema has this "
                     "proof's Skolem terms and atomic axioms")
        .note("-n N compiles it at each n");

  runStage("select-cases", [&] { selectCases(Own); });
  runStage("push-cuts", [&] {
    pushCuts(Own);
    requireValid(Own);
  });
  Result->Uniformity = makeUniform(Own, Effort);
  Result->IsLowered = true;
  Result->Optional = Optional;
  Result->NumWrittenParameters = mainProof().parameters().size();
  if (Use == UniformUse::Itself) {
    restoreQuantifiers(Own);
    return Result;
  }
  expandAxioms(Own);
  Result->IsUnrollable = isAtomic(Own);
  if (Result->IsUnrollable && Use == UniformUse::Instances) {
    Result->Streamable = streamableCopyOf(Own);
    return Result;
  }
  // The cuts that are left are removed as any are, from a clause set that now
  // has no variables.
  Result->NeedsSpecialization = !lowerSchema(Own, /*MayAddCuts=*/false);
  if (!Result->NeedsSpecialization)
    Result->Phase1 = std::make_unique<ProjectionSchema>(Own, Own.mainProof());
  return Result;
}

std::optional<Diagnostic> cutless::remarkOnSkolemization(const Module &M) {
  if (!M.skolemization() || M.skolemization()->IsReversible)
    return std::nullopt;
  return Diagnostic{ExitCode::Success,
                    M.mainProof().Head->Loc,
                    "the output states the skolemized sequent  " +
                        describe(M.mainProof().endSequent()),
                    {{{},
                      "strong quantifiers can be put back only where they form "
                      "the prefix of their formula"}}};
}

bool Program::runPhase1(Diagnostics &Diags) {
  if (!lower(Diags))
    return false;
  if (mainProof().parameters().size() > NumWrittenParameters)
    Diags.report({ExitCode::Success,
                  mainProof().Head->Loc,
                  "the output states an instance of the end-sequent, with the "
                  "parameters " +
                      describe(M.context().apply(*mainProof().Head,
                                                 mainProof().parameters())),
                  {{{},
                    "a quantified variable becomes a parameter if an "
                    "induction, a link or a compound axiom grows with it"}}});
  if (std::optional<Diagnostic> Remark = remarkOnSkolemization(M))
    Diags.report(*Remark);
  return MainClauseSet || NeedsSpecialization || Diags.recover([&] {
    Phase1 = std::make_unique<ProjectionSchema>(M, mainProof());
  });
}

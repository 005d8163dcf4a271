//===- Analyze.cpp - Running the front end on a document ------------------===//
//
// The front end runs no tactic while a declaration is wrong, and one mostly is
// while the user types. So it is run in rounds. The first gives the
// diagnostics. Each further one has the faulty declarations of the last
// overwritten with blanks, which moves nothing else, until the rest stands on
// its own and gives the goals. What those rounds report may be a mere
// consequence, and is dropped.
//
//===----------------------------------------------------------------------===//

#include "Analyze.h"
#include "Labels.h"
#include "Protocol/URI.h"
#include "cutless/Frontend/Frontend.h"
#include "cutless/Support/SourceFile.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FileSystem.h"

using namespace cutless;
using namespace cutless::lsp;

namespace {

class Analyzer {
public:
  Analyzer(std::shared_ptr<const File> Root, OpenFiles FindOpen,
           const ServerOptions &Options)
      : FindOpen(FindOpen), Options(Options) {
    add(std::move(Root));
  }

  Analysis run();

private:
  /// One run of the front end, which has its own copies of the texts.
  struct Round {
    Diagnostics Diags{"cutless-lsp"};
    SourceIndex Index;
    std::vector<Diagnostic> Reported;
  };

  void add(std::shared_ptr<const File> New);
  std::optional<std::string> readFile(StringRef Path);
  void runFrontend(Round &R, double Timeout);
  const char *placeOf(Round &R, SMLoc Loc);
  StringRef tokenOf(Round &R, SMLoc Loc);
  StringRef textOf(Round &R, SourceIndex::Extent Part);
  void takeStructure(Round &R);
  void takeFindings(Round &R);
  void takeNames(Round &R);
  void takeEffects(Round &R);
  bool blankFaultyDeclarations(Round &R);

  struct Input {
    const File *Original;
    /// The text for the next round.
    std::string Text;
  };

  OpenFiles FindOpen;
  const ServerOptions &Options;
  Analysis Result;
  /// By their canonical paths.
  llvm::StringMap<Input> Inputs;
  /// For each source buffer of the round at hand, its original.
  llvm::DenseMap<unsigned, const File *> Originals;
};

} // namespace

void Analyzer::add(std::shared_ptr<const File> New) {
  Inputs[New->Path] = {New.get(), New->Text.text().str()};
  Result.Dependencies.insert(New->Path);
  Result.Files.push_back(std::move(New));
}

/// The text that an editor would show for the file \p Path; nothing if the
/// front end would refuse that file.
static std::optional<std::string> readFromDisk(StringRef Path) {
  // A pipe or a device could keep the server waiting for ever.
  if (!llvm::sys::fs::is_regular_file(Path))
    return std::nullopt;
  std::string Decoded;
  if (!Diagnostics("").recover([&] { Decoded = readSource(Path); }))
    return std::nullopt;
  // That has composed the accents, and positions count them as they are on
  // disk.
  auto Bytes = llvm::MemoryBuffer::getFile(Path, /*IsText=*/false,
                                           /*RequiresNullTerminator=*/true,
                                           /*IsVolatile=*/true);
  if (!Bytes)
    return Decoded;
  StringRef Written = (*Bytes)->getBuffer();
  if (llvm::hasUTF16ByteOrderMark({Written.data(), Written.size()}))
    return Decoded;
  Written.consume_front("\xEF\xBB\xBF");
  return Written.str();
}

/// With nothing from here, the front end tries for itself and says what is
/// wrong.
std::optional<std::string> Analyzer::readFile(StringRef Path) {
  std::string Canonical = canonicalPath(Path);
  Result.Dependencies.insert(Canonical);
  if (!Inputs.count(Canonical)) {
    if (std::shared_ptr<const File> Open = FindOpen(Canonical))
      add(std::move(Open));
    else if (std::optional<std::string> Text = readFromDisk(Canonical))
      add(std::make_shared<File>(uriOfPath(Canonical), std::move(*Text)));
    else
      return std::nullopt;
  }
  return Inputs[Canonical].Text;
}

void Analyzer::runFrontend(Round &R, double Timeout) {
  Originals.clear();
  Result.Program = std::make_unique<Module>(Options.MaxNodes);
  FrontendOptions Settings;
  Settings.Timeout = Timeout;
  Settings.Index = &R.Index;
  Settings.ReadFile = [this](StringRef Path) { return readFile(Path); };
  R.Diags.recover([&] {
    const File &Root = Result.document();
    std::string Path = pathOfURI(Root.URI);
    // Refuses the texts that the compiler does.
    decodeSource(Path, Root.Text.written());
    StringRef Text = addSource(R.Diags, Path, Inputs[Root.Path].Text);
    buildModule(*Result.Program, {{detectLanguage(Path, Text), Text}}, Settings,
                R.Diags);
  });
  R.Reported = R.Diags.take();
}

/// The place in the original text; null if \p Loc is in no source.
const char *Analyzer::placeOf(Round &R, SMLoc Loc) {
  llvm::SourceMgr &Sources = R.Diags.sources();
  unsigned Id = Loc.isValid() ? Sources.FindBufferContainingLoc(Loc) : 0;
  if (!Id)
    return nullptr;
  const llvm::MemoryBuffer &Copy = *Sources.getMemoryBuffer(Id);
  const File *&Original = Originals[Id];
  if (!Original)
    if (auto Found = Inputs.find(canonicalPath(Copy.getBufferIdentifier()));
        Found != Inputs.end())
      Original = Found->second.Original;
  // A file may have been moved since it was read.
  if (!Original || Original->Text.text().size() != Copy.getBufferSize())
    return nullptr;
  return Original->Text.text().data() +
         (Loc.getPointer() - Copy.getBufferStart());
}

StringRef Analyzer::tokenOf(Round &R, SMLoc Loc) {
  const char *Place = placeOf(R, Loc);
  return Place ? Result.fileOf(Place).tokenAt(Place) : StringRef();
}

StringRef Analyzer::textOf(Round &R, SourceIndex::Extent Part) {
  const char *Begin = placeOf(R, Part.Begin);
  if (!Begin)
    return {};
  size_t Length = Part.Next.getPointer() - Part.Begin.getPointer();
  ArrayRef<StringRef> Tokens = Result.fileOf(Begin).tokensIn({Begin, Length});
  return between(Begin, Tokens.empty() ? Begin : Tokens.back().end());
}

void Analyzer::takeStructure(Round &R) {
  for (const SourceIndex::Declaration &Each : R.Index.Declarations)
    Result.Declarations.push_back(textOf(R, Each.Text));
  llvm::sort(Result.Declarations, [](StringRef A, StringRef B) {
    return std::less<const char *>()(A.begin(), B.begin());
  });
  for (const SourceIndex::Block &Each : R.Index.Blocks) {
    const char *Open = placeOf(R, Each.Open);
    if (!Open)
      continue;
    Block &New = Result.Blocks.emplace_back();
    New.Close = placeOf(R, Each.Close);
    // The last block of a half-written file takes in the blanks at its end.
    const File &Owner = Result.fileOf(Open);
    bool IsLast = New.Close == Owner.Tokens.back().end();
    New.Inside =
        between(Open + 1, IsLast ? Owner.Text.text().end() : New.Close);
    for (SourceIndex::Extent Tactic : Each.Tactics)
      New.Tactics.push_back(textOf(R, Tactic));
  }
}

void Analyzer::takeFindings(Round &R) {
  llvm::DenseMap<const char *, StringRef> Tactics;
  for (const Block &Each : Result.Blocks)
    for (StringRef Tactic : Each.Tactics)
      Tactics[Tactic.begin()] = Tactic;

  const File &Root = Result.document();
  for (const Diagnostic &Item : R.Reported) {
    Finding New{Item, tokenOf(R, Item.Loc), {}};
    if (!New.Where.data())
      New.Where = Root.Tokens.empty() ? Root.Text.text().take_front(0)
                                      : Root.Tokens.front();
    else if (Tactics.count(New.Where.begin()))
      New.Where = Tactics.lookup(New.Where.begin());
    for (const Diagnostic::Note &Note : Item.Notes)
      New.NotePlaces.push_back(tokenOf(R, Note.Loc));
    Result.Findings.push_back(std::move(New));
  }
}

void Analyzer::takeNames(Round &R) {
  for (const SourceIndex::Name &Each : R.Index.Names) {
    StringRef Origin = tokenOf(R, Each.Declarations.front());
    if (Origin.empty())
      continue;
    // One token can declare two variables: that of an induction is bound in
    // the invariant, and free in the step. To the user they are one.
    auto [Entry, IsNew] =
        Result.Meanings.try_emplace(Origin.begin(), Result.Names.size());
    size_t Index = Entry->second;
    if (IsNew)
      Result.Names.push_back({Each.Kind, Each.Text, Each.Sorts, {Origin}, {}});
    Name &Own = Result.Names[Index];
    Own.IsBound = Each.IsBound && (IsNew || Own.IsBound);

    auto Take = [&](ArrayRef<SMLoc> Places, auto &Tokens) {
      for (SMLoc Loc : Places)
        if (StringRef Token = tokenOf(R, Loc);
            !Token.empty() &&
            Result.Meanings.try_emplace(Token.begin(), Index).second)
          Tokens.push_back(Token);
    };
    Take(Each.Declarations, Own.Declarations);
    Take(Each.Uses, Own.Uses);
  }
}

void Analyzer::takeEffects(Round &R) {
  // The labels of the end-sequent are the module's, and all others are in this
  // round's copy of the text.
  auto KeepLabels = [&](Goal &G) {
    for (SourceIndex::Formula &Item : G)
      if (const char *Place =
              placeOf(R, SMLoc::getFromPointer(Item.Label.data())))
        Item.Label = {Place, Item.Label.size()};
  };
  for (auto &[Pointer, Each] : R.Index.Effects) {
    KeepLabels(Each.Before);
    if (Each.After)
      llvm::for_each(*Each.After, KeepLabels);
    if (const char *Place = placeOf(R, SMLoc::getFromPointer(Pointer)))
      Result.Effects[Place] = std::move(Each);
  }
}

/// Returns whether there were any.
bool Analyzer::blankFaultyDeclarations(Round &R) {
  llvm::DenseMap<const char *, StringRef> Faulty;
  auto Note = [&](StringRef Text) {
    if (!Text.empty())
      Faulty[Text.begin()] = Text;
  };
  // A syntax error is often found only at the next declaration.
  for (const SourceIndex::Declaration &Each : R.Index.Declarations)
    if (!Each.IsParsed)
      Note(textOf(R, Each.Text));
  if (Faulty.empty())
    for (const Diagnostic &Item : R.Reported)
      if (const char *Place = placeOf(R, Item.Loc);
          Place && Item.Code != ExitCode::Success && !Result.blockAt(Place))
        Note(Result.declarationAt(Place));

  for (auto [Place, Text] : Faulty) {
    const File &Owner = Result.fileOf(Place);
    char *Begin =
        Inputs[Owner.Path].Text.data() + (Place - Owner.Text.text().data());
    std::replace_if(
        Begin, Begin + Text.size(), [](char Byte) { return Byte != '\n'; },
        ' ');
  }
  return !Faulty.empty();
}

Analysis Analyzer::run() {
  // A round removes the declarations that use one that the last has removed.
  constexpr unsigned MostRounds = 16;
  using Clock = std::chrono::steady_clock;
  Clock::time_point Start = Clock::now();
  for (unsigned Number = 0; Number < MostRounds; ++Number) {
    Round R;
    // With axioms left out, a search would only spend its seconds to fail.
    R.Index.SkipsAuto = Number > 0;
    runFrontend(R, Options.Timeout);
    if (Number == 0) {
      takeStructure(R);
      takeFindings(R);
    }
    if (Result.Names.empty())
      takeNames(R);
    if (R.Index.HasRunTactics) {
      takeEffects(R);
      break;
    }
    std::chrono::duration<double> Spent = Clock::now() - Start;
    if ((Options.Timeout > 0 && Spent.count() > Options.Timeout) ||
        !blankFaultyDeclarations(R))
      break;
  }
  addLabels(Result);
  return std::move(Result);
}

Analysis lsp::analyze(std::shared_ptr<const File> Root, OpenFiles FindOpen,
                      const ServerOptions &Options) {
  return Analyzer(std::move(Root), FindOpen, Options).run();
}

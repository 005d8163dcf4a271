//===- Script.cpp - The tactics that a search stands for ------------------===//

#include "Script.h"
#include "cutless/Logic/Printer.h"
#include "cutless/Logic/Traversal.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace cutless;

namespace {

class ScriptPrinter {
public:
  ScriptPrinter(GoalBuilder &Builder, const Theory &Axioms, const Goal &G)
      : Builder(Builder), Axioms(Axioms), Root(G) {}

  std::string run(const Script &Found);

private:
  void noteTargets(const Script &S);
  std::string createLabel(ItemId Item);
  void print(Expr E, PrintStyle Style = PrintStyle::Plain);
  void print(const Script &S);

  GoalBuilder &Builder;
  const Theory &Axioms;
  const Goal &Root;
  /// Only the items that a move works on need a label.
  llvm::DenseSet<ItemId> Targets;
  llvm::DenseMap<ItemId, std::string> Labels;
  unsigned NumLabels = 0;
  std::string Text;
  llvm::raw_string_ostream OS{Text};
};

} // namespace

void ScriptPrinter::noteTargets(const Script &S) {
  for (const Script::Move &Next : S.Moves) {
    Targets.insert(Next.Reduced.Main);
    for (const Script &Inner : Next.Block)
      noteTargets(Inner);
  }
}

std::string ScriptPrinter::createLabel(ItemId Item) {
  if (!Targets.contains(Item))
    return "_";
  std::string Label;
  do
    Label = "h" + std::to_string(++NumLabels);
  while (llvm::any_of(
      Root, [&](const GoalItem &Other) { return Other.Label == Label; }));
  return Labels[Item] = Label;
}

void ScriptPrinter::print(Expr E, PrintStyle Style) {
  Context &Ctx = Builder.context();
  Substitution Spelling;
  for (Expr Variable : freeVariables(E))
    if (Builder.isUnnamed(Variable))
      Spelling.bind(Variable, Ctx.createVariable("_", Variable.sort()));
  cutless::print(OS, substitute(Ctx, E, Spelling), Style);
}

void ScriptPrinter::print(const Script &S) {
  for (const auto &[Reduced, Block] : llvm::reverse(S.Moves)) {
    OS << infoOf(Reduced.Inference.Kind).Name << ' ' << Labels[Reduced.Main];
    if (Expr Term = Reduced.Inference.Term) {
      OS << ' ';
      print(Term);
    }
    if (llvm::any_of(Reduced.Auxiliaries,
                     [&](ItemId Item) { return Targets.contains(Item); })) {
      OS << " as";
      for (ItemId Item : Reduced.Auxiliaries)
        OS << ' ' << createLabel(Item);
    }
    if (!Block.empty()) {
      OS << " { ";
      print(Block.front());
      OS << " }";
    }
    OS << "; ";
  }
  OS << "prop";
  llvm::SetVector<Expr> Written;
  for (Expr Instance : S.Instances)
    if (!isEqualityLaw(Instance))
      Written.insert(Axioms.asWritten(Instance));
  llvm::ListSeparator Comma(",");
  for (Expr Instance : Written) {
    OS << Comma << ' ';
    print(Instance);
  }
}

std::string ScriptPrinter::run(const Script &Found) {
  noteTargets(Found);
  // `label` takes the newest formula that has none.
  for (const GoalItem &Item : llvm::reverse(Root)) {
    if (!Item.Label.empty() || !Targets.contains(Item.Id)) {
      Labels[Item.Id] = Item.Label.str();
      continue;
    }
    OS << "label " << createLabel(Item.Id) << ": ";
    print(Item.Written.formula(), PrintStyle::Exact);
    OS << "; ";
  }
  print(Found);
  return OS.str();
}

std::string cutless::printScript(GoalBuilder &Builder, const Theory &Axioms,
                                 const Goal &G, const Script &Found) {
  return ScriptPrinter(Builder, Axioms, G).run(Found);
}

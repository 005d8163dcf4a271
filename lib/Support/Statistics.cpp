//===- Statistics.cpp - Figures for --stats -------------------------------===//

#include "cutless/Support/Statistics.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

#include "cutless/Support/Stage.h"
#include <chrono>

using namespace cutless;

void Statistics::count(StringRef Name, const Natural &Value) {
  Figures.emplace_back(Name, Value.str());
}

void Statistics::time(StringRef Name, function_ref<void()> Stage) {
  auto Start = std::chrono::steady_clock::now();
  runStage(Name, Stage);
  std::chrono::duration<double> Elapsed =
      std::chrono::steady_clock::now() - Start;
  seconds(Name, Elapsed.count());
}

void Statistics::seconds(StringRef Name, double Value) {
  Figures.emplace_back((Name + "-seconds").str(),
                       llvm::formatv("{0:F3}", Value));
}

void Statistics::append(const Statistics &Other) {
  llvm::append_range(Figures, Other.Figures);
}

void Statistics::print(raw_ostream &OS) const {
  for (const auto &[Name, Value] : Figures)
    OS << llvm::formatv("{0,-28} {1,12}\n", Name, Value);
}

void Statistics::printJSON(raw_ostream &OS) const {
  // The names are our own and the values are numbers, so nothing needs
  // escaping.
  llvm::ListSeparator Comma(",");
  OS << '{';
  for (const auto &[Name, Value] : Figures)
    OS << Comma << '"' << Name << "\":" << Value;
  OS << "}\n";
}

#include "cutless/Checker/Checker.h"
#include "cutless/Driver/Driver.h"

int main(int, char **Argv) {
  cutless::Diagnostics Diags("user");
  auto Schema = cutless::Program::load({Argv[1]}, {}, 1'000'000, Diags);
  if (!Schema || !Schema->runPhase1(Diags))
    return 1;
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  cutless::Instance(*Schema, Schema->parseAssignments({}), 100)
      .emit(cutless::OutputKind::ACNF, OS);
  cutless::checker::Checker Kernel;
  Kernel.feed(Text);
  llvm::outs() << Kernel.finish().Theorem << '\n';
}

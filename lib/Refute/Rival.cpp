//===- Rival.cpp - Another way to an ACNF as a procedure ------------------===//

#include "Rival.h"

using namespace cutless;

std::unique_ptr<SearchProcedure>
cutless::createRival(const SearchProblem &Problem) {
  return Problem.Rival ? std::make_unique<RivalProcedure>(Problem.Rival)
                       : nullptr;
}

// The part of program.cpp whose headers, in that release, could not be included
// beside the others.

#include "cutless/TPTP/Formula.h"
#include "cutless/TPTP/Reader.h"
#include "cutless/Verify/Provers.h"
#include "cutless/Verify/Structure.h"

size_t countInputs(llvm::StringRef Derivation) {
  return cutless::verify::Refutation(Derivation, std::nullopt).numInputs();
}

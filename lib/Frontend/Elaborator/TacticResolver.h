//===- TacticResolver.h - The names and sorts in tactics --------*- C++ -*-===//

#ifndef CUTLESS_LIB_FRONTEND_ELABORATOR_TACTICRESOLVER_H
#define CUTLESS_LIB_FRONTEND_ELABORATOR_TACTICRESOLVER_H

#include "Resolver.h"

namespace cutless::syntax {

void resolveTactics(Resolver &Names, std::vector<Statement> &Script);

} // namespace cutless::syntax

#endif // CUTLESS_LIB_FRONTEND_ELABORATOR_TACTICRESOLVER_H

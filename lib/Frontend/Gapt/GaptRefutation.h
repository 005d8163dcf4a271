//===- GaptRefutation.h - The refutation of a .rs file ----------*- C++ -*-===//

#ifndef CUTLESS_LIB_FRONTEND_GAPT_GAPTREFUTATION_H
#define CUTLESS_LIB_FRONTEND_GAPT_GAPTREFUTATION_H

#include "Elaborator/Lowering.h"
#include "cutless/Frontend/Frontend.h"

namespace cutless::syntax {

/// Makes each variable of the file's substitution a parameter of every
/// refutation, so that the substitution is just a list of arguments.
void passBindingsOn(Program &Tree);

/// Resolves the values of the substitution.
void resolveBindings(Resolver &Names, Program &Tree);

/// Adds a refutation, named after the main proof, that calls the file's main
/// refutation with the substitution.
void addMainRefutation(Lowering &Lower, Program &Tree,
                       const FrontendOptions &Options);

} // namespace cutless::syntax

#endif // CUTLESS_LIB_FRONTEND_GAPT_GAPTREFUTATION_H

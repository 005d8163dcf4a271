//===- ModulePrinter.h - The text form of the IR ----------------*- C++ -*-===//

#ifndef CUTLESS_IR_MODULEPRINTER_H
#define CUTLESS_IR_MODULEPRINTER_H

#include "cutless/IR/Module.h"
#include "cutless/Logic/Printer.h"

namespace cutless {

/// The number on the first line of a .lkir file.
constexpr unsigned IRVersion = 1;

/// Prints \p M so that it parses back.
void printModule(raw_ostream &OS, const Module &M);

/// Prints the first line of a .lkir file and the symbols of \p M.
void printPreamble(raw_ostream &OS, Context &Scratch, const Module &M);

void printProof(raw_ostream &OS, Context &Scratch, const Module &M,
                const Proof &P);

/// Prints a constant, a definition or a theory axiom, an equation to a line.
/// Variables are renamed in \p Scratch where \p M has a symbol of their name.
void printDeclaration(raw_ostream &OS, Context &Scratch, const Module &M,
                      const Symbol &S);
void printDeclaration(raw_ostream &OS, Context &Scratch, const Module &M,
                      const Symbol &S, PrintStyle Style);

void printSummary(raw_ostream &OS, Context &Scratch, const Module &M,
                  const WrittenSummary &Summary);

/// Renames those of \p Variables that share their name with an earlier one or
/// with a symbol of \p M. The compiler tells variables apart by identity, so
/// names matter only on the way out.
Substitution nameApart(Context &Scratch, const Module &M,
                       ArrayRef<Expr> Variables);
Substitution nameApart(Context &Scratch, const Module &M, const Equation &Case);

} // namespace cutless

#endif // CUTLESS_IR_MODULEPRINTER_H

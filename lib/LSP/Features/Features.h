//===- Features.h - The answers to the editor's questions -------*- C++ -*-===//
//
// Each function returns the result of one request of the protocol. A cursor is
// a place in the document of the analysis.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_LSP_FEATURES_FEATURES_H
#define CUTLESS_LIB_LSP_FEATURES_FEATURES_H

#include "Protocol.h"

namespace cutless::lsp {

// Findings.cpp
json::Array listDiagnostics(const Analysis &Known);

// Goals.cpp
json::Value findGoal(const Analysis &Known, const char *Cursor);
/// A formula to a line, for a hover.
std::string describeState(const Analysis &Known, const ProofState &State);
std::string describeFormula(const Analysis &Known, SignedFormula Written);

// Hover.cpp
json::Value findHover(const Analysis &Known, const char *Cursor,
                      bool UsesMarkdown);

// Navigation.cpp
/// The token at \p Cursor; of two that meet there, one that is a name.
StringRef tokenUnder(const Analysis &Known, const char *Cursor);
/// The file that \p Token names, if it is the string of an import; or null.
const File *importedBy(const Analysis &Known, StringRef Token);
json::Value findDefinition(const Analysis &Known, const char *Cursor);
/// Looks in those of \p All that read the same declaration as \p Known.
json::Value findReferences(const Analysis &Known, const char *Cursor,
                           ArrayRef<const Analysis *> All,
                           bool WithDeclarations);

// Outline.cpp
/// The older form, without \p IsHierarchical, has no sorts.
json::Value listOutline(const Analysis &Known, bool IsHierarchical);
json::Value findSymbols(ArrayRef<const Analysis *> All, StringRef Query);

// Completion.cpp
json::Value listCompletions(const Analysis &Known, const char *Cursor);

// CodeActions.cpp
json::Value listCodeActions(const Analysis &Known, const char *Begin,
                            const char *End);

} // namespace cutless::lsp

#endif // CUTLESS_LIB_LSP_FEATURES_FEATURES_H

//===- Workspace.h - The documents that the editor has open -----*- C++ -*-===//

#ifndef CUTLESS_LIB_LSP_ANALYSIS_WORKSPACE_H
#define CUTLESS_LIB_LSP_ANALYSIS_WORKSPACE_H

#include "Analysis.h"
#include "cutless/LSP/Server.h"
#include <map>

namespace cutless::lsp {

/// A change only marks the analyses that it concerns as stale, so that a burst
/// of keystrokes costs one check.
class Workspace {
public:
  explicit Workspace(const ServerOptions &Options) : Options(Options) {}

  /// Opens the document \p URI, or replaces its text.
  void write(StringRef URI, std::string Text, std::optional<int64_t> Version);
  void close(StringRef URI);
  /// For a change on disk.
  void invalidate(StringRef URI);

  using Publisher =
      function_ref<void(const Analysis &, std::optional<int64_t> Version)>;
  /// Checks the stale documents, and calls \p Publish for each.
  void refresh(Publisher Publish);

  /// These throw a usage error if the document is not open.
  const File &file(StringRef URI) const { return *find(URI).Latest; }
  const Analysis &analysis(StringRef URI) const;
  std::vector<const Analysis *> analyses() const;

private:
  struct Entry {
    std::shared_ptr<const File> Latest;
    std::optional<int64_t> Version;
    /// Nothing while it is stale.
    std::optional<Analysis> Known;
  };

  const Entry &find(StringRef URI) const;

  ServerOptions Options;
  std::map<std::string, Entry, std::less<>> Documents;
};

} // namespace cutless::lsp

#endif // CUTLESS_LIB_LSP_ANALYSIS_WORKSPACE_H

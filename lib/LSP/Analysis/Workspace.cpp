//===- Workspace.cpp - The documents that the editor has open -------------===//

#include "Workspace.h"
#include "Analyze.h"
#include "Protocol/URI.h"

using namespace cutless;
using namespace cutless::lsp;

void Workspace::write(StringRef URI, std::string Text,
                      std::optional<int64_t> Version) {
  Documents[URI.str()] = {std::make_shared<File>(URI.str(), std::move(Text)),
                          Version, std::nullopt};
  invalidate(URI);
}

void Workspace::close(StringRef URI) {
  Documents.erase(URI.str());
  invalidate(URI);
}

void Workspace::invalidate(StringRef URI) {
  std::string Path = canonicalPath(pathOfURI(URI));
  for (Entry &Each : llvm::make_second_range(Documents))
    if (Each.Known && Each.Known->Dependencies.contains(Path))
      Each.Known.reset();
}

void Workspace::refresh(Publisher Publish) {
  auto FindOpen = [&](StringRef Path) -> std::shared_ptr<const File> {
    for (const Entry &Each : llvm::make_second_range(Documents))
      if (Each.Latest->Path == Path)
        return Each.Latest;
    return nullptr;
  };
  for (Entry &Each : llvm::make_second_range(Documents))
    if (!Each.Known)
      Publish(Each.Known.emplace(analyze(Each.Latest, FindOpen, Options)),
              Each.Version);
}

const Workspace::Entry &Workspace::find(StringRef URI) const {
  auto Found = Documents.find(URI.str());
  if (Found == Documents.end())
    throw usageError(quote(URI) + " is not open");
  return Found->second;
}

const Analysis &Workspace::analysis(StringRef URI) const {
  const Entry &Found = find(URI);
  if (!Found.Known)
    throw limitError({}, quote(URI) + " could not be checked");
  return *Found.Known;
}

std::vector<const Analysis *> Workspace::analyses() const {
  std::vector<const Analysis *> All;
  for (const Entry &Each : llvm::make_second_range(Documents))
    if (Each.Known)
      All.push_back(&*Each.Known);
  return All;
}

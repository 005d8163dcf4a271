//===- HTML.cpp - The viewer, with its data -------------------------------===//

#include "ViewerData.h"

using namespace cutless;

/// The files of Viewer/, put together by the build.
static constexpr const char *Page =
#include "ViewerPage.inc"
    ;

void cutless::writeHTML(raw_ostream &OS, Context &Ctx, const Stages &Shown,
                        const PageOptions &Options) {
  auto [Before, After] = StringRef(Page).split("{{data}}");
  writeViewerData(OS << Before, Ctx, Shown, Options);
  OS << After;
}

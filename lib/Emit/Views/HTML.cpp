//===- HTML.cpp - The viewer, with its data -------------------------------===//

#include "ViewerData.h"

using namespace cutless;

/// The files of Viewer/, put together by the build.
static constexpr const char *Page =
#include "ViewerPage.inc"
    ;

static void writePage(raw_ostream &OS, function_ref<void()> WriteData) {
  auto [Before, After] = StringRef(Page).split("{{data}}");
  OS << Before;
  WriteData();
  OS << After;
}

void cutless::writeHTML(raw_ostream &OS, Context &Ctx, const Stages &Shown,
                        const PageOptions &Options) {
  writePage(OS, [&] { writeViewerData(OS, Ctx, Shown, Options); });
}

void cutless::writeHTML(raw_ostream &OS, Context &Ctx,
                        const InductiveProof &Whole,
                        const PageOptions &Options) {
  writePage(OS, [&] { writeViewerData(OS, Ctx, Whole, Options); });
}

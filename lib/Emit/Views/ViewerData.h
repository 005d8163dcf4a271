//===- ViewerData.h - What the viewer is given ------------------*- C++ -*-===//
//
// The data is one JSON object; Viewer/model.js describes it.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_EMIT_VIEWS_VIEWERDATA_H
#define CUTLESS_LIB_EMIT_VIEWS_VIEWERDATA_H

#include "Folding.h"
#include "cutless/Emit/Readable.h"

namespace cutless {

void writeViewerData(raw_ostream &OS, Context &Ctx, const Stages &Shown,
                     const PageOptions &Options);
void writeViewerData(raw_ostream &OS, Context &Ctx, const InductiveProof &Whole,
                     const PageOptions &Options);

} // namespace cutless

#endif // CUTLESS_LIB_EMIT_VIEWS_VIEWERDATA_H

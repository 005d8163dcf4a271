//===- Streaming.cpp - When the certificate is streamed -------------------===//

#include "Plan.h"
#include "SelfCheck.h"
#include "cutless/Driver/Instance.h"

using namespace cutless;

/// The value of n belongs to the context of the instance.
static ParameterValues valuesIn(Context &Ctx, const Theorem &Claim) {
  ParameterValues Values = Claim.Values;
  for (Expr &Value : Values)
    if (Value && Value.is(ExprKind::Numeral))
      Value = Ctx.numeral(Value.number());
  return Values;
}

Instance::Streaming::Streaming(const Module &M, const Theorem &Instance,
                               double Timeout)
    : Ctx(&M.context()), Clock(Ctx.budget(), Timeout),
      General(Ctx, M, M.mainProof(), ParameterValues(Instance.Values.size())),
      Claim(Ctx, M, M.mainProof(), valuesIn(Ctx, Instance)),
      Whole(Ctx, General),
      Stream(CertificateStream::create(Ctx, Whole, Claim)) {}

bool Instance::streams() {
  if (!Streamed && Ways->tries(Way::Stream)) {
    Figures.time("follow-links", [&] {
      Streamed = std::make_unique<Streaming>(*Source.streamable(), Claim,
                                             Options.Timeout);
    });
    if (Streamed->Stream && !Ways->streams(Streamed->Stream->numSteps()))
      Streamed->Stream.reset();
    if (Streamed->Stream)
      WayTaken = nameOf(Way::Stream);
    if (Streamed->Stream && Options.DetailedStatistics)
      Streamed->Stream->count(Figures);
  }
  return Streamed && Streamed->Stream;
}

void Instance::checkStream(raw_ostream *Copy) {
  auto Write = [&](raw_ostream &OS) { Streamed->Stream->write(OS); };
  if (Options.Check && !Streamed->IsChecked)
    checkCertificate(Streamed->Ctx.budget(), Copy, Options.ChecksAlongside,
                     Write);
  else if (Copy)
    Write(*Copy);
  Streamed->IsChecked = true;
}

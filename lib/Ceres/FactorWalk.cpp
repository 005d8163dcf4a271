//===- FactorWalk.cpp - The factors of a characteristic term --------------===//

#include "cutless/Ceres/FactorWalk.h"

using namespace cutless;

FactorWalk::FactorWalk(Context &Ctx, const ProjectionSchema &Schema, Expr Root,
                       llvm::DenseSet<Expr> Skipped)
    : Ctx(Ctx), Schema(Schema), Skipped(std::move(Skipped)),
      Frontier(1, {Schema.main().Projections[ClauseSetFrame(Ctx, Root).Case],
                   Root}) {}

std::optional<Factor> FactorWalk::next(Passing Pass) {
  while (!Frontier.empty()) {
    const ProjectionTerm *Term = Frontier.back().Term;
    ClauseSetFrame Frame(Ctx, Frontier.back().Call);
    Frontier.pop_back();
    while (!Skipped.contains(Term->Clauses)) {
      const auto [First, Second] = Term->Operands;
      if (Term->Kind == ProjectionTerm::Link) {
        Expr Call = evaluate(Ctx, Term->Clauses, Frame.Bindings);
        if (Call.id() >= Visited.size())
          Visited.resize(Call.id() + Call.id() / 2 + 1);
        if (Visited.test(Call.id()))
          break;
        Visited.set(Call.id());
        Frame = ClauseSetFrame(Ctx, Call);
        Term = Schema.proofOf(Call.symbol()).Projections[Frame.Case];
      } else if (Term->Kind == ProjectionTerm::Sum) {
        // Links first: the clauses of small instances are general and cheap.
        bool SecondLeads = Second->HasLink && !First->HasLink;
        const ProjectionTerm *Later = SecondLeads ? First : Second;
        if (!Skipped.contains(Later->Clauses))
          Frontier.push({Later, Frame.Call});
        Term = SecondLeads ? Second : First;
      } else if (Term->Kind == ProjectionTerm::Unary ||
                 (Term->HasLink && (First->IsPlain || Second->IsPlain))) {
        unsigned Operand = (Second && First->IsPlain) ? 1 : 0;
        if (Pass)
          Pass(*Term, Operand, Frame);
        Term = Term->Operands[Operand];
      } else {
        return Factor{Term, Frame.Call};
      }
    }
  }
  return std::nullopt;
}

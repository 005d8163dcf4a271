//===- Forecast.h - Evaluations that cannot fit the limit -------*- C++ -*-===//
//
// A short term can unfold to more than any machine holds:
//
//     d(0, x) = x+1      d(k+1, x) = d(k, d(k, x))      d(200, 0)
//
// Finding that out by unfolding takes the whole node limit, in time and memory.
// So a long evaluation asks now and then how many nodes it is sure to need.
// That is a lower bound: whatever would fit the limit is never refused.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_LOGIC_FORECAST_H
#define CUTLESS_LIB_LOGIC_FORECAST_H

#include "cutless/Logic/Context.h"

namespace cutless {

/// Says when a forecast is due: each time that the number of unfoldings has
/// grown fourfold, so that it costs next to nothing.
class ForecastTimer {
public:
  bool tick() {
    if (++NumUnfoldings < Next)
      return false;
    Next *= 4;
    return true;
  }

private:
  uint64_t NumUnfoldings = 0, Next = 1 << 17;
};

class Forecast {
public:
  /// A number of different nodes that evaluating \p Redex makes, or finds made.
  /// Its arguments are normal. The work of all calls together is bounded.
  uint64_t leastNodes(Expr Redex);
  /// The most nodes that are surely built one on the other in a call of
  /// \p Defined, whose first argument is \p Index.
  uint64_t longestChain(const Symbol &Defined, uint64_t Index);
  bool isExhausted() const { return Work > MostWork; }

private:
  /// The lengths of chains of nodes, each built on the one before, that end in
  /// a value. One begins anywhere, and one at each argument that it rests on.
  struct Chains {
    uint64_t Longest = 0;
    SmallVector<std::optional<uint64_t>, 2> From;

    /// Adds those of \p Part, each \p Length longer.
    void extend(const Chains &Part, uint64_t Length);
  };
  /// A definition, with its first argument if that is a known number.
  using Call = std::pair<const Symbol *, uint64_t>;
  static constexpr uint64_t Unknown = uint64_t(1) << 62;
  static constexpr uint64_t MostWork = 100'000;

  Chains chainsOfBody(Call Own, SmallVectorImpl<Call> &Missing);

  llvm::DenseMap<Call, Chains> Known;
  uint64_t Work = 0;
};

} // namespace cutless

#endif // CUTLESS_LIB_LOGIC_FORECAST_H

//===- ScopeExit.h - Work for the end of a scope ----------------*- C++ -*-===//
//
// LLVM has this too, but no way to write it serves all its versions.
//
//===----------------------------------------------------------------------===//

#ifndef CUTLESS_LIB_SUPPORT_SCOPEEXIT_H
#define CUTLESS_LIB_SUPPORT_SCOPEEXIT_H

#include <utility>

namespace cutless {

/// Calls a function when it goes out of scope, by an exception too.
template <typename Fn> class ScopeExit {
public:
  explicit ScopeExit(Fn Action) : Action(std::move(Action)) {}
  ScopeExit(const ScopeExit &) = delete;
  ~ScopeExit() { Action(); }

private:
  Fn Action;
};

} // namespace cutless

#endif // CUTLESS_LIB_SUPPORT_SCOPEEXIT_H

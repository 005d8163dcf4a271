//===- Parallel.h - Work in parallel, results in order ----------*- C++ -*-===//

#ifndef CUTLESS_SUPPORT_PARALLEL_H
#define CUTLESS_SUPPORT_PARALLEL_H

#include <condition_variable>
#include <cstdint>
#include <future>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

namespace cutless {

/// Computes `T Work(uint64_t Index)` for each index below \p Count on \p Jobs
/// threads, and calls `Consume(Index, T)` for each in order, on this one. Work
/// runs only a little ahead. An exception from either function comes out here
/// in its turn, once the work that has begun is done.
template <typename T, typename WorkFn, typename ConsumeFn>
void forEachInOrder(uint64_t Count, unsigned Jobs, WorkFn Work,
                    ConsumeFn Consume) {
  if (Jobs <= 1 || Count <= 1) {
    for (uint64_t Index = 0; Index < Count; ++Index)
      Consume(Index, Work(Index));
    return;
  }
  std::mutex Lock;
  std::condition_variable_any Changed;
  std::map<uint64_t, std::future<T>> Results;
  uint64_t Begun = 0;
  uint64_t Consumed = 0;
  auto Worker = [&](const std::stop_token &Stop) {
    std::unique_lock Guard(Lock);
    while (Changed.wait(Guard, Stop,
                        [&] { return Begun < Consumed + 4ULL * Jobs; }) &&
           Begun < Count && !Stop.stop_requested()) {
      uint64_t Index = Begun++;
      std::packaged_task<T(uint64_t)> Task(Work);
      Results.emplace(Index, Task.get_future());
      Changed.notify_all();
      Guard.unlock();
      Task(Index);
      Guard.lock();
    }
  };
  std::vector<std::jthread> Threads;
  while (Threads.size() < std::min<uint64_t>(Jobs, Count))
    Threads.emplace_back(Worker);
  for (uint64_t Index = 0; Index < Count; ++Index) {
    std::unique_lock Guard(Lock);
    Changed.wait(Guard, [&] { return Results.count(Index) > 0; });
    std::future<T> Next = std::move(Results.extract(Index).mapped());
    Consumed = Index;
    Changed.notify_all();
    Guard.unlock();
    Consume(Index, Next.get());
  }
}

} // namespace cutless

#endif // CUTLESS_SUPPORT_PARALLEL_H

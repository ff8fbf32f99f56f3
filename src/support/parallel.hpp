#pragma once

// Every parallel loop goes through this file. TBB ends a loop early and silently once any task
// group around it is cancelled, as when a task of the caller's throws. So each loop here has a
// group of its own, apart from all others: it either visits everything or throws.

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_sort.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "support/large_vector.hpp"

namespace pitcut {

/// Calls `algorithm(group)`, which hands the group to one of TBB's algorithms.
template <class Algorithm>
void in_own_group(const Algorithm& algorithm) {
  tbb::task_group_context group(tbb::task_group_context::isolated);
  algorithm(group);
}

/// Takes the arguments of `tbb::parallel_for`. It is an object and no function, so that
/// argument-dependent lookup cannot bring TBB's own calls of that name here.
inline constexpr auto parallel_for = [](const auto&... arguments) {
  in_own_group([&](auto& group) { tbb::parallel_for(arguments..., group); });
};

/// Runs two pieces of work, at once if a thread is free.
template <class First, class Second>
void parallel_invoke(const First& first, const Second& second) {
  parallel_for(0, 2, [&](int which) { which == 0 ? first() : second(); });
}

template <class Iterator>
void parallel_sort(Iterator first, Iterator last) {
  // It takes no group, but binds to that of the task that calls it.
  in_own_group([&](auto& group) {
    tbb::task_group(group).run_and_wait([&] { tbb::parallel_sort(first, last); });
  });
}

/// Calls `work(task)` for each task in [0, count), in parallel. A lone task bypasses the scheduler.
template <class Work>
void for_each_task(std::size_t count, const Work& work) {
  if (count == 1) {
    work(std::size_t{0});
  } else {
    parallel_for(std::size_t{0}, count, work);
  }
}

/// Cuts [0, count) into slices of `grain`, and returns `work(begin, end)` for each, in order. The
/// slices do not depend on the number of threads, so neither does anything summed over them.
template <class Work>
auto map_slices(std::size_t count, std::size_t grain, const Work& work) {
  std::vector<decltype(work(count, count))> results((count + grain - 1) / grain);
  for_each_task(results.size(), [&](std::size_t slice) {
    results[slice] = work(slice * grain, std::min(count, (slice + 1) * grain));
  });
  return results;
}

/// Calls `visit(index, items)` for each index in [0, count), in parallel, and returns all that the
/// calls appended to `items`, in the order of their indices.
template <class Item, class Visit>
std::vector<Item> collect(std::size_t count, std::size_t grain, const Visit& visit) {
  auto slices = map_slices(count, grain, [&](std::size_t begin, std::size_t end) {
    std::vector<Item> items;
    for (std::size_t index = begin; index < end; ++index) visit(index, items);
    return items;
  });
  if (slices.size() == 1) return std::move(slices.front());
  std::size_t total = 0;
  for (const auto& slice : slices) total += slice.size();
  std::vector<Item> items = vector_with_room<Item>(total);
  for (const auto& slice : slices) items.insert(items.end(), slice.begin(), slice.end());
  return items;
}

}  // namespace pitcut

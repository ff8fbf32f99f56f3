#include "support/runtime.hpp"

#include <oneapi/tbb/global_control.h>

#include <algorithm>

#include "support/reject.hpp"

namespace pitcut {

int arena_size(const Context& context) {
  if (context.threads < 0) reject("the thread count is {}; it cannot be negative", context.threads);
  if (context.threads == 0) return tbb::this_task_arena::max_concurrency();
  // TBB prints a warning when an arena asks for more than the process allows.
  const auto allowed =
      tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
  return static_cast<int>(std::min<std::size_t>(context.threads, allowed));
}

void run_on_threads(const Context& context, const std::function<void()>& work) {
  in_arena(context, work);
}

}  // namespace pitcut

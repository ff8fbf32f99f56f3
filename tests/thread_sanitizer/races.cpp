// races loop|pipeline: two tasks race on purpose. ThreadSanitizer must report it, or its silence
// elsewhere means nothing.

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <atomic>
#include <chrono>
#include <string_view>
#include <thread>

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, 2);
  std::atomic<int> started = 0;
  volatile int unguarded = 0;
  const auto race = [&](int task) {
    // Relaxed, so that the two tasks overlap and yet nothing orders them.
    started.fetch_add(1, std::memory_order_relaxed);
    while (started.load(std::memory_order_relaxed) < 2) std::this_thread::yield();
    // Two writes in the same instant can slip past the sanitizer.
    std::this_thread::sleep_for(std::chrono::milliseconds(20 * task));
    unguarded = task;
    started.fetch_add(1, std::memory_order_relaxed);
    while (started.load(std::memory_order_relaxed) < 4) std::this_thread::yield();
  };
  int items = 0;
  const auto two_items = [&](tbb::flow_control& flow) {
    if (items == 2) flow.stop();
    return items++;
  };
  tbb::task_arena(2).execute([&] {
    if (argc < 2 || argv[1] != std::string_view("pipeline")) return tbb::parallel_for(0, 2, race);
    tbb::parallel_pipeline(
        2, tbb::make_filter<void, int>(tbb::filter_mode::serial_in_order, two_items) &
               tbb::make_filter<int, void>(tbb::filter_mode::parallel, race));
  });
}

#include "formats/text/chunks.hpp"

#include <oneapi/tbb/parallel_pipeline.h>

#include <exception>
#include <vector>

#include "support/parallel.hpp"
#include "support/runtime.hpp"

namespace pitcut::formats {
namespace {

struct ChunkInFlight {
  Chunk chunk;
  std::string buffer;
  /// Held until the chunk's turn, so that the error reported is the file's first.
  std::exception_ptr error;
  double progress = 0;

  template <class Work>
  void attempt(const Work& work) {
    try {
      work();
    } catch (...) {
      error = std::current_exception();
    }
  }
};

}  // namespace

std::size_t chunk_slots() {
  // The serial stages cannot feed more threads than this.
  constexpr int most_threads = 16;
  const auto threads =
      static_cast<std::size_t>(std::min(tbb::this_task_arena::max_concurrency(), most_threads));
  return threads == 1 ? 1 : 2 * threads;
}

void for_each_chunk(TextFile& file, const Context& context, std::string_view stage,
                    const std::function<void(Chunk&)>& parse,
                    const std::function<void(const Chunk&)>& collect) {
  std::vector<ChunkInFlight> slots(chunk_slots());
  std::size_t started = 0;
  bool unreadable = false;
  const auto read = [&](tbb::flow_control& flow) {
    ChunkInFlight& next = slots[started % slots.size()];
    next.chunk = {.text = {}, .number = started, .slot = started % slots.size()};
    ++started;
    if (!unreadable) next.attempt([&] { next.chunk.text = file.next_chunk(next.buffer); });
    if (context.progress) next.progress = file.progress();
    if (next.chunk.text.empty() && (unreadable || !next.error)) flow.stop();
    unreadable = next.error != nullptr;
    return &next;
  };
  const auto work = [&](ChunkInFlight* next) {
    if (!next->error) next->attempt([&] { parse(next->chunk); });
    return next;
  };
  std::size_t line = file.first_line();
  const auto finish = [&](ChunkInFlight* next) {
    throw_if_stopped(context);
    next->chunk.first_line = line;
    line += next->chunk.lines;
    try {
      if (next->error) std::rethrow_exception(next->error);
    } catch (const BadLine& fault) {
      reject_line(file.path(), line, fault.message());
    }
    collect(next->chunk);
    report_progress(context, stage, next->progress);
  };
  // Isolated, so that a thread waiting here does not take up a caller's long task.
  tbb::this_task_arena::isolate([&] {
    in_own_group([&](auto& group) {
      tbb::parallel_pipeline(
          slots.size(),
          tbb::make_filter<void, ChunkInFlight*>(tbb::filter_mode::serial_in_order, read) &
              tbb::make_filter<ChunkInFlight*, ChunkInFlight*>(tbb::filter_mode::parallel, work) &
              tbb::make_filter<ChunkInFlight*, void>(tbb::filter_mode::serial_in_order, finish),
          group);
    });
  });
}

void for_each_line(TextFile& file, const Context& context,
                   const std::function<void(std::string_view line)>& visit) {
  std::size_t line = file.first_line();
  std::string buffer;
  try {
    for (std::string_view text; !(text = file.next_chunk(buffer)).empty();) {
      throw_if_stopped(context);
      for (; !text.empty(); ++line) visit(take_line(text));
    }
  } catch (const BadLine& fault) {
    reject_line(file.path(), line, fault.message());
  }
}

}  // namespace pitcut::formats

#include <fmt/compile.h>
#include <oneapi/tbb/parallel_pipeline.h>

#include <algorithm>
#include <pitcut/generate.hpp>
#include <string>

#include "model/geology.hpp"
#include "support/parallel.hpp"
#include "support/runtime.hpp"

namespace pitcut {
namespace {

constexpr std::size_t cells_per_chunk = 1 << 15;

/// The lines of the chunk that starts at cell `first`.
std::string chunk_text(const model::Geology& geology, const Grid& grid, DepositFormat format,
                       std::size_t first) {
  fmt::memory_buffer text;
  const std::size_t end = std::min(first + cells_per_chunk, grid.cell_count());
  for (auto cell = static_cast<Cell>(first); cell < end; ++cell) {
    const model::Geology::Sample sample = geology.at(grid.index(cell));
    if (format == DepositFormat::csv) {
      const Vec3 at = grid.centroid(cell);
      fmt::format_to(fmt::appender(text), FMT_COMPILE("{},{},{},{},{},"), at.x, at.y, at.z,
                     sample.tonnes, sample.grade / 1000.0);
    }
    fmt::format_to(fmt::appender(text), FMT_COMPILE("{}\n"), sample.value);
  }
  return fmt::to_string(text);
}

}  // namespace

void write_deposit(const Deposit& deposit, const Grid& grid, DepositFormat format,
                   const std::function<void(std::string_view)>& write, const Context& context) {
  const model::Geology geology(deposit, grid);
  const std::size_t chunks = (grid.cell_count() + cells_per_chunk - 1) / cells_per_chunk;
  std::size_t started = 0;
  std::size_t written = 0;
  const auto start = [&](tbb::flow_control& control) {
    if (started == chunks) control.stop();
    return started++ * cells_per_chunk;
  };
  const auto sample = [&](std::size_t first) { return chunk_text(geology, grid, format, first); };
  const auto deliver = [&](const std::string& text) {
    throw_if_stopped(context);
    write(text);
    report_progress(context, "generating",
                    static_cast<double>(++written) / static_cast<double>(chunks));
  };

  if (format == DepositFormat::csv) write("x,y,z,tonnes,cu,value\n");
  in_arena(context, [&] {
    using tbb::filter_mode;
    in_own_group([&](auto& group) {
      tbb::parallel_pipeline(
          2 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()),
          tbb::make_filter<void, std::size_t>(filter_mode::serial_in_order, start) &
              tbb::make_filter<std::size_t, std::string>(filter_mode::parallel, sample) &
              tbb::make_filter<std::string, void>(filter_mode::serial_in_order, deliver),
          group);
    });
  });
}

}  // namespace pitcut

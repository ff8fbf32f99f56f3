#include "import/frame.hpp"

#include <algorithm>
#include <cmath>

#include "import/rotation.hpp"
#include "support/parallel.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::importer {
namespace {

constexpr double finest = 1e-3;

Grid axes_at(Vec3 point, double rotation) { return Grid({1, 1, 1}, {1, 1, 1}, point, rotation); }

void turn_onto(const Grid& axes, std::span<formats::PositionChunk> chunks, const Context& context) {
  parallel_for(std::size_t{0}, chunks.size(), [&](std::size_t number) {
    throw_if_stopped(context);
    formats::PositionChunk& chunk = chunks[number];
    std::vector<double> u;
    std::vector<double> v;
    for (std::size_t row = 0; row < chunk.size(); ++row) {
      const Vec3 local = axes.to_local(chunk.centre(row));
      // Rounded, so that the blocks of one line share a code again.
      u.push_back(std::round(local.x * 1e4) / 1e4);
      v.push_back(std::round(local.y * 1e4) / 1e4);
    }
    chunk.centres[0] = formats::CodedColumn(u);
    chunk.centres[1] = formats::CodedColumn(v);
  });
}

/// The centres on one axis, or only those of blocks whose side there is `side`.
std::vector<Level> levels_of(std::span<const formats::PositionChunk> chunks, int axis,
                             std::optional<double> side = {}) {
  constexpr std::size_t batch = 1 << 10;
  std::vector<Level> levels;
  std::size_t join_at = batch;
  for (const formats::PositionChunk& chunk : chunks) {
    const formats::CodedColumn& centres = chunk.centres[axis];
    std::vector<std::uint32_t> counts = centres.counts;
    for (std::size_t row = 0; side && row < chunk.size(); ++row) {
      if (std::abs(chunk.sides[axis][row] / *side - 1) > 0.005) --counts[centres.codes[row]];
    }
    for (std::size_t code = 0; code < counts.size(); ++code) {
      if (counts[code] > 0) levels.push_back({centres.values[code], 1.0 * counts[code]});
    }
    if (levels.size() < join_at) continue;
    levels = join_levels(std::move(levels), 0);
    join_at = batch + 2 * levels.size();
  }
  return join_levels(std::move(levels), 0);
}

double largest_side(std::span<const formats::PositionChunk> chunks, int axis) {
  double largest = 0;
  for (const formats::PositionChunk& chunk : chunks) {
    for (const double side : chunk.sides[axis].values) largest = std::max(largest, side);
  }
  return largest;
}

double lowest_edge(std::span<const formats::PositionChunk> chunks, int axis) {
  double lowest = chunks.front().centres[axis][0];
  for (const formats::PositionChunk& chunk : chunks) {
    for (std::size_t row = 0; row < chunk.size(); ++row) {
      lowest = std::min(lowest, chunk.centres[axis][row] - chunk.sides[axis][row] / 2);
    }
  }
  return lowest;
}

/// What is known of one axis before its lattice is fitted.
struct Known {
  std::optional<double> step{};
  std::optional<double> edge{};
  /// An edge from the file's header, used only where no whole block gives one.
  std::optional<double> declared_edge{};
  /// Set for turned axes.
  std::optional<double> noise{};
  double join_gap = finest;
};

void warn_of_small_size(std::span<const Level> levels, double step, double noise, int axis,
                        const Context& context) {
  if (levels.size() < 4) return;
  const std::optional<Lattice> inferred = infer_lattice(levels, noise);
  if (!inferred || inferred->share < 0.99 || inferred->step < 1.5 * step) return;
  log_warning(context, fmt::format("the block size along {} is given as {}, but the centroids are "
                                   "{} apart, which leaves air between the blocks",
                                   "xyz"[axis], step, inferred -> step));
}

void fit_axis(std::span<const formats::PositionChunk> chunks, int axis, Known known,
              const formats::Layout& layout, Frame& frame, const Context& context) {
  const bool sided = chunks.front().has_sides();
  if (sided && !known.step) known.step = largest_side(chunks, axis);
  std::vector<Level> levels = levels_of(chunks, axis, sided ? known.step : std::nullopt);
  const double noise =
      known.noise ? *known.noise : rounding_noise(sided ? levels_of(chunks, axis) : levels);
  levels = join_levels(std::move(levels), known.join_gap);

  Lattice& lattice = frame.axes[axis];
  if (levels.empty()) {
    lattice = {*known.step, known.declared_edge.value_or(lowest_edge(chunks, axis))};
  } else if (known.step) {
    lattice = fit_lattice(levels, *known.step, noise);
    if (!sided) warn_of_small_size(levels, *known.step, noise, axis, context);
  } else if (const std::optional<Lattice> inferred = infer_lattice(levels, noise)) {
    lattice = *inferred;
    frame.size_was_inferred = true;
  } else {
    reject(
        "{}: the model is one block thick along {}, so its block size there cannot be inferred; "
        "give --block-size X,Y,Z",
        layout.file.string(), "xyz"[axis]);
  }
  if (known.edge) lattice.edge = *known.edge;
  frame.tolerance[axis] = lattice_tolerance(lattice.step, noise) + lattice.scatter;
}

}  // namespace

Frame index_frame(const ReadSettings& settings, const formats::DeclaredGrid& declared) {
  Frame frame;
  frame.axes.fill({.step = 1, .edge = -0.5});
  frame.tolerance.fill(0.01);
  frame.scale = settings.block_size.value_or(declared.block_size.value_or(frame.scale));
  frame.in_world = axes_at(settings.origin.value_or(declared.origin.value_or(Vec3())),
                           settings.rotation.value_or(declared.rotation.value_or(0)));
  // Index 0 is the centre of the block whose corner is the origin.
  const Vec3 first_centre{frame.scale.x / 2, frame.scale.y / 2, frame.scale.z / 2};
  frame.in_world = axes_at(frame.in_world.to_world(first_centre), frame.in_world.azimuth());
  return frame;
}

Frame centroid_frame(std::span<formats::PositionChunk> chunks, const formats::Layout& layout,
                     const ReadSettings& settings, const Context& context) {
  const formats::DeclaredGrid& declared = layout.declared;
  const std::optional<Vec3> size = settings.block_size ? settings.block_size : declared.block_size;
  std::optional<double> rotation = settings.rotation ? settings.rotation : declared.rotation;
  std::optional<Vec3> origin = settings.origin;
  std::array<Known, 3> known{};
  Frame frame;
  if (declared.world_origin) {
    const Grid placed = axes_at(origin.value_or(*declared.world_origin), *rotation);
    const Vec3 local = *declared.origin;
    frame.in_world = axes_at(placed.to_world({-local.x, -local.y, -local.z}), *rotation);
    origin.reset();
  } else if (rotation ? *rotation != 0 : !runs_along_axes(chunks.front())) {
    const PlanSample sample(chunks);
    if (!rotation) {
      rotation = sample.rotation(size);
      if (*rotation != 0) {
        log_note(context, fmt::format("the model is turned {} degrees {}clockwise",
                                      std::abs(*rotation), *rotation < 0 ? "anti" : ""));
      }
    }
    if (*rotation != 0) {
      const Vec3 pivot = chunks.front().centre(0);
      frame.in_file = frame.in_world = axes_at({pivot.x, pivot.y, 0}, *rotation);
      turn_onto(frame.in_file, chunks, context);
      known[0].noise = known[1].noise = sample.noise();
      known[0].join_gap = known[1].join_gap = std::max(
          finest, std::min(2 * sample.noise() + sample.spacing() / 100, sample.spacing() / 5));
    }
  }
  for (int axis = 0; axis < 3; ++axis) {
    if (size) known[axis].step = components(*size)[axis];
    if (origin) known[axis].edge = components(frame.in_file.to_local(*origin))[axis];
    if (declared.origin) {
      known[axis].declared_edge = components(frame.in_file.to_local(*declared.origin))[axis];
    }
    fit_axis(chunks, axis, known[axis], layout, frame, context);
  }
  return frame;
}

}  // namespace pitcut::importer

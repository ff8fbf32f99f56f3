#include "import/frame.hpp"

#include <algorithm>
#include <cmath>

#include "import/declared_grid.hpp"
#include "import/parent_size.hpp"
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
      // Round off the error of turning, so that blocks in one line have one coordinate again.
      u.push_back(std::round(local.x * 1e4) / 1e4);
      v.push_back(std::round(local.y * 1e4) / 1e4);
    }
    chunk.centres[0] = formats::CodedColumn(u);
    chunk.centres[1] = formats::CodedColumn(v);
  });
}

/// Moves the rows of a model with sides from `frame.anchor` to their centres.
void centre_sided_rows(std::span<formats::PositionChunk> chunks, Frame& frame) {
  const double share = 0.5 - frame.anchor;
  parallel_for(std::size_t{0}, chunks.size(), [&](std::size_t number) {
    formats::PositionChunk& chunk = chunks[number];
    std::vector<double> centres(chunk.size());
    for (int axis = 0; axis < 3; ++axis) {
      for (std::size_t row = 0; row < centres.size(); ++row) {
        centres[row] = chunk.centres[axis][row] + share * chunk.sides[axis][row];
      }
      chunk.centres[axis] = formats::CodedColumn(centres);
    }
  });
  for (int axis = 0; axis < 3; ++axis)
    frame.inward[axis] = share * side_range(chunks, axis).smallest;
}

/// Moves whole blocks to their centres, along with the lattice that was fitted to their corners.
void centre_whole_rows(std::span<formats::PositionChunk> chunks, int axis, Frame& frame) {
  const double shift = frame.inward[axis] = (0.5 - frame.anchor) * frame.axes[axis].step;
  frame.axes[axis].edge += shift;
  for (formats::PositionChunk& chunk : chunks) {
    for (double& position : chunk.centres[axis].values) position += shift;
  }
}

/// What is known of one axis before its lattice is fitted.
struct Known {
  std::optional<double> step{};
  std::optional<double> edge{};
  /// An edge from the file's header, used only where no whole block gives one.
  std::optional<double> declared_edge{};
  /// The rounding error of turned coordinates, which their digits no longer show.
  std::optional<double> noise{};
  double join_gap = finest;
};

void refuse_small_size(std::span<const Level> levels, double step, double noise, int axis) {
  if (levels.size() < 4) return;
  const Lattice spacing = infer_lattice(levels, noise).value_or(Lattice{step});
  if (spacing.share < 0.99 || spacing.step < 1.5 * step) return;
  reject(
      "the block size along {} is given as {}, but the centroids are {} apart, which would leave "
      "air between the blocks; correct --block-size",
      "xyz"[axis], step, spacing.step);
}

void fit_axis(std::span<formats::PositionChunk> chunks, int axis, Known known,
              const formats::Layout& layout, Frame& frame) {
  const bool sided = chunks.front().has_sides();
  if (sided && !known.step) known.step = side_range(chunks, axis).largest;
  SideFilter whole;
  if (sided) whole[axis] = known.step;
  std::vector<Level> levels = levels_of(chunks, axis, whole);
  const double noise =
      known.noise ? *known.noise : rounding_noise(sided ? levels_of(chunks, axis) : levels);
  levels = join_levels(std::move(levels), known.join_gap);

  Lattice& lattice = frame.axes[axis];
  if (levels.empty()) {
    lattice = {*known.step, known.declared_edge.value_or(lowest_edge(chunks, axis))};
  } else if (known.step) {
    lattice = fit_lattice(levels, *known.step, noise);
    if (!sided) refuse_small_size(levels, *known.step, noise, axis);
  } else if (const std::optional<Lattice> inferred = infer_lattice(levels, noise)) {
    lattice = *inferred;
    frame.size_was_inferred = true;
  } else {
    reject(
        "{}: the model is one block thick along {}, so its block size there cannot be inferred; "
        "give --block-size X,Y,Z",
        layout.title(), "xyz"[axis]);
  }
  if (!sided && frame.anchor != 0.5) centre_whole_rows(chunks, axis, frame);
  if (known.edge) lattice.edge = *known.edge;
  frame.tolerance[axis] = lattice_tolerance(lattice.step, noise) + lattice.scatter;
}

/// Turns world centroids onto the model's axes, by `rotation` or else by what they show.
void straighten(std::span<formats::PositionChunk> chunks, std::optional<double> rotation,
                std::optional<Vec3> size, std::array<Known, 3>& known, Frame& frame,
                const Context& context) {
  if (rotation == 0) return;
  std::optional<PlanSample> sample;
  if (!rotation) {
    if (!runs_along_axes(chunks.front())) rotation = sample.emplace(chunks).rotation(size);
    if (rotation.value_or(0) == 0) rotation = has_sides_across_axes(chunks) ? 90 : 0;
    if (*rotation == 0) return;
    log_note(context, compose("the model is turned {} degrees {}clockwise", std::abs(*rotation),
                              *rotation < 0 ? "anti" : ""));
  }
  if (!sample) sample.emplace(chunks);
  const Vec3 pivot = chunks.front().centre(0);
  frame.in_file = frame.in_world = axes_at({pivot.x, pivot.y, 0}, *rotation);
  turn_onto(frame.in_file, chunks, context);
  known[0].noise = known[1].noise = sample->noise();
  known[0].join_gap = known[1].join_gap = std::max(
      finest, std::min(2 * sample->noise() + sample->spacing() / 100, sample->spacing() / 5));
}

/// Makes the third axis one of bench numbers. The floor of bench 0 is at `base`.
void count_benches(double height, double base, Frame& frame) {
  frame.axes[2] = {.step = 1, .edge = -0.5};
  frame.tolerance[2] = 0.01;
  frame.scale.z = height;
  const Vec3 corner = frame.in_world.corner();
  frame.in_world = axes_at({corner.x, corner.y, base + height / 2}, frame.in_world.azimuth());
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

Frame centroid_frame(const CentroidRows& rows, const formats::Layout& layout,
                     const ReadSettings& settings, const Context& context) {
  const std::span<formats::PositionChunk> chunks = rows.chunks;
  const formats::DeclaredGrid declared = declared_for(chunks, rows.columns, layout);
  std::optional<Vec3> size = settings.block_size ? settings.block_size : declared.block_size;
  const std::optional<double> rotation = settings.rotation ? settings.rotation : declared.rotation;
  std::optional<Vec3> origin = settings.origin;
  std::array<Known, 3> known{};
  Frame frame;
  if (declared.world_origin) {
    const Grid placed = axes_at(origin.value_or(*declared.world_origin), *rotation);
    const Vec3 local = *declared.origin;
    frame.in_world = axes_at(placed.to_world({-local.x, -local.y, -local.z}), *rotation);
    origin.reset();
  } else {
    straighten(chunks, rotation, size, known, frame, context);
  }

  if (settings.positions) {
    frame.anchor = *settings.positions == Positions::corner ? 0 : 0.5;
  } else if (declared.anchor.value_or(0.5) != 0.5) {
    frame.anchor = *declared.anchor;
    log_note(context, "by its header, the model's rows give corners, not centroids");
  }
  if (frame.anchor != 0.5 && chunks.front().has_sides()) centre_sided_rows(chunks, frame);

  std::optional<Vec3> declared_edges;
  if (declared.origin) declared_edges = frame.in_file.to_local(*declared.origin);
  if (!size && declared_edges && declared.parent_counts && !rows.parent_codes.empty()) {
    size = parent_size(chunks, rows.parent_codes, *declared.parent_counts, *declared_edges, layout);
  }
  for (int axis = 0; axis < (rows.counts_benches ? 2 : 3); ++axis) {
    if (size) known[axis].step = components(*size)[axis];
    if (origin) known[axis].edge = components(frame.in_file.to_local(*origin))[axis];
    if (declared_edges) known[axis].declared_edge = components(*declared_edges)[axis];
    fit_axis(chunks, axis, known[axis], layout, frame);
  }
  if (rows.counts_benches && size) count_benches(size->z, origin.value_or(Vec3()).z, frame);
  return frame;
}

}  // namespace pitcut::importer

#pragma once

#include <pitcut/api.h>

#include <cstdint>
#include <functional>
#include <pitcut/mine.hpp>

namespace pitcut {

struct ArcCounts {
  /// As `visit_strong_arcs` lists them.
  std::uint64_t strong = 0;
  std::uint64_t weak = 0;
};

[[nodiscard]] PITCUT_API ArcCounts count_arcs(const Mine& mine);

/// Lists strong arcs that allow the same pits as the full cones do; implied ones are left out.
/// They run through air too. The order is the same on every call.
PITCUT_API void visit_strong_arcs(const Mine& mine, const std::function<void(StrongArc)>& visit);

/// Lists the window's arcs, then the explicit ones. None touches air or costs nothing.
PITCUT_API void visit_weak_arcs(const Mine& mine, const std::function<void(WeakArc)>& visit);

/// The wall that a pattern of arcs gives over the model's height, against the one asked for.
struct WallAngle {
  /// Degrees, averaged over azimuths.
  double asked = 0;
  double achieved = 0;
};

}  // namespace pitcut

#pragma once

#include <pitcut/api.h>

#include <optional>
#include <pitcut/study.hpp>
#include <string>

namespace pitcut {

/// What a run's figures rest on, whether it was given, inferred or left to its default. Every
/// summary and record states it.
struct PITCUT_API Basis {
  /// Absent for a model without positions, or whose listed precedence needs no size.
  std::optional<Vec3> block_size{};
  /// Such as "45°" or "40° to 50°, by zone".
  std::string slope{};
  /// Absent for a listed precedence, which knows no sides.
  std::optional<Edge> edge{};
  /// False for columns of values. The factor then scales each positive value, which is net of its
  /// costs, and so stands for no change in price.
  bool factor_scales_revenue = true;

  /// "revenue factor" or "value factor".
  [[nodiscard]] std::string factor_name() const;
  /// Such as "10 × 10 × 15", or empty.
  [[nodiscard]] std::string block_size_text() const;
  /// The edge and what it means, or empty.
  [[nodiscard]] std::string edge_text() const;
  /// The block size, the slope and the edge, as sentences on one line.
  [[nodiscard]] std::string text() const;
};

/// `values` tells several columns of values from destinations that have revenue.
[[nodiscard]] PITCUT_API Basis basis_of(const LoadedStudy& loaded,
                                        const ValueSettings& values = {});

}  // namespace pitcut

#pragma once

#include <pitcut/api.h>

#include <pitcut/error.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace pitcut {

/// The steepest wall allowed in each direction, in degrees from the horizontal.
///
/// An azimuth is the bearing from a block to the wall above it, in degrees clockwise from north
/// (+y). The angle is linear between the azimuths given, across north too.
class PITCUT_API Slope {
 public:
  struct Bearing {
    double azimuth = 0;
    double angle = 0;

    friend bool operator==(const Bearing&, const Bearing&) = default;
  };

  /// Both throw `InputError` unless 0 < angle ≤ 90 and each azimuth has one angle.
  explicit Slope(double angle = 45);
  explicit Slope(std::vector<Bearing> bearings);

  /// Reads "45" or "0:45,90:50,180:40". Throws `InputError`.
  static Slope parse(std::string_view text);

  [[nodiscard]] double angle_at(double azimuth) const;
  [[nodiscard]] double flattest() const;
  /// Sorted by azimuth, each in [0, 360).
  [[nodiscard]] const std::vector<Bearing>& bearings() const { return bearings_; }
  /// In the form that `parse` reads.
  [[nodiscard]] std::string text() const;

  friend bool operator==(const Slope&, const Slope&) = default;

 private:
  std::vector<Bearing> bearings_;
};

}  // namespace pitcut

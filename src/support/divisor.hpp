#pragma once

#include <bit>
#include <cstdint>

namespace pitcut {

/// Divides by one positive number again and again, with a multiplication and a shift. The quotient
/// is exact for every `int` that is not negative (Granlund and Montgomery 1994, theorem 4.2).
class Divisor {
 public:
  explicit Divisor(int divisor = 1)
      : shift_(31 + static_cast<int>(std::bit_width(static_cast<unsigned>(divisor) - 1))),
        multiplier_((std::uint64_t{1} << shift_) / static_cast<unsigned>(divisor) + 1) {}

  friend int operator/(int number, const Divisor& divisor) {
    return static_cast<int>(static_cast<unsigned>(number) * divisor.multiplier_ >> divisor.shift_);
  }

 private:
  int shift_;
  std::uint64_t multiplier_;
};

}  // namespace pitcut

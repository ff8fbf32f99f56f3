#include "output/report/display_arrays.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <utility>
#include <vector>

namespace pitcut::output {
namespace {

template <class T, class From>
DisplayArray pack_as(std::string name, std::string_view type, std::span<const From> numbers) {
  std::string bytes(numbers.size() * sizeof(T), '\0');
  for (std::size_t index = 0; index < numbers.size(); ++index) {
    const auto number = static_cast<T>(numbers[index]);
    std::memcpy(&bytes[index * sizeof(T)], &number, sizeof(T));
  }
  return {std::move(name), type, std::move(bytes)};
}

}  // namespace

DisplayArray pack_whole(std::string name, std::span<const std::int64_t> numbers,
                        std::int64_t most) {
  std::int64_t least = 0;
  for (const std::int64_t number : numbers) {
    least = std::min(least, number);
    most = std::max(most, number);
  }
  if (least < 0 || !std::in_range<std::uint32_t>(most)) {
    return pack_as<std::int64_t>(std::move(name), "BigInt64", numbers);
  }
  if (std::in_range<std::uint8_t>(most)) {
    return pack_as<std::uint8_t>(std::move(name), "Uint8", numbers);
  }
  if (std::in_range<std::uint16_t>(most)) {
    return pack_as<std::uint16_t>(std::move(name), "Uint16", numbers);
  }
  return pack_as<std::uint32_t>(std::move(name), "Uint32", numbers);
}

DisplayArray pack_real(std::string name, std::span<const double> numbers) {
  constexpr double last_whole_float = 1 << std::numeric_limits<float>::digits;
  if (std::any_of(numbers.begin(), numbers.end(),
                  [](double number) { return std::abs(number) > last_whole_float; })) {
    return pack_as<double>(std::move(name), "Float64", numbers);
  }
  // Round to the digits shown first. Rounding to a float first could change the last digit.
  std::vector<double> shown(numbers.begin(), numbers.end());
  for (double& number : shown) {
    if (number == 0) continue;
    double scale = 1;
    while (std::abs(number) * scale < 1e5 && scale < 1e12) scale *= 10;
    number = std::round(number * scale) / scale;
  }
  return pack_as<float, double>(std::move(name), "Float32", shown);
}

}  // namespace pitcut::output

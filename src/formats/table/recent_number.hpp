#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "formats/text/text_file.hpp"

namespace pitcut::formats {

/// The last number of a column, with its text. Most fields of a block model repeat the one above:
/// two of the three coordinates, the tonnes, and all that describes waste. Comparing the text costs
/// a fraction of parsing it. Each call reads `TextFile::chunk_slack` bytes.
class RecentNumber {
 public:
  /// Whether the text at `at` starts with the number's, and the byte that followed it.
  [[nodiscard]] bool starts(const char* at) const {
    const Words text = load(at);
    return (((text[0] & mask_[0]) ^ text_[0]) | ((text[1] & mask_[1]) ^ text_[1])) == 0;
  }

  [[nodiscard]] std::size_t length() const { return length_; }
  [[nodiscard]] double number() const { return number_; }

  void remember(const char* at, std::size_t length, double number) {
    static constexpr std::array<signed char, 2 * sizeof(Words)> ones_then_zeros{
        -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1};
    if (length >= sizeof(Words)) return;
    mask_ = load(&ones_then_zeros[sizeof(Words) - 1 - length]);
    const Words text = load(at);
    text_ = {text[0] & mask_[0], text[1] & mask_[1]};
    length_ = length;
    number_ = number;
  }

 private:
  using Words = std::array<std::uint64_t, 2>;
  static_assert(sizeof(Words) <= TextFile::chunk_slack);

  static Words load(const void* at) {
    Words words;
    std::memcpy(words.data(), at, sizeof(words));
    return words;
  }

  Words text_{1, 0};  // under an empty mask, it matches nothing
  Words mask_{};
  std::size_t length_ = 0;
  double number_ = 0;
};

}  // namespace pitcut::formats

#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace pitcut::formats {

/// `text` itself if it is UTF-8, and otherwise its reading as Windows-1252.
[[nodiscard]] std::string as_utf8(std::string_view text);

/// The code points of `as_utf8(text)`, and the way back.
[[nodiscard]] std::u32string code_points(std::string_view text);
[[nodiscard]] std::string from_code_points(std::u32string_view codes);

/// A user's text for a message: in quotes, cut short, and free of control characters.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// The first few dozen, each `in_quotes`, with commas between them.
[[nodiscard]] std::string quoted_list(std::span<const std::string> texts);

/// Turns UTF-16 into UTF-8, in pieces that may end anywhere.
class Utf16Decoder {
 public:
  /// A decoder for the file that starts with these bytes, if it is UTF-16, with a mark or without.
  static std::optional<Utf16Decoder> for_file(std::string_view start);

  void decode(std::string_view bytes, std::string& text);

 private:
  explicit Utf16Decoder(bool big_endian) : big_endian_(big_endian) {}

  bool big_endian_;
  std::optional<unsigned char> first_byte_;
  char32_t high_surrogate_ = 0;
};

}  // namespace pitcut::formats

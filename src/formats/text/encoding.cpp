#include "formats/text/encoding.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace pitcut::formats {
namespace {

void append(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const int tails = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80 >> tails) | (code >> (6 * tails)));
  for (int tail = tails - 1; tail >= 0; --tail) {
    text += static_cast<char>(0x80 | ((code >> (6 * tail)) & 0x3F));
  }
}

bool is_tail(char byte) { return (byte & 0xC0) == 0x80; }

bool is_utf8(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const auto lead = static_cast<unsigned char>(text[at++]);
    if (lead < 0x80) continue;
    const std::size_t length = std::countl_one(lead) - 1;
    const std::string_view tail = text.substr(at, length);
    if (lead < 0xC2 || lead > 0xF4 || tail.size() < length ||
        !std::all_of(tail.begin(), tail.end(), is_tail)) {
      return false;
    }
    // These leads could also start overlong forms, surrogates and codes past the last.
    const auto second = static_cast<unsigned char>(tail.front());
    if ((lead == 0xE0 && second < 0xA0) || (lead == 0xED && second >= 0xA0) ||
        (lead == 0xF0 && second < 0x90) || (lead == 0xF4 && second >= 0x90)) {
      return false;
    }
    at += length;
  }
  return true;
}

}  // namespace

std::string as_utf8(std::string_view text) {
  if (is_utf8(text)) return std::string(text);
  // Windows-1252 differs from Latin-1 only from 0x80 to 0x9F.
  constexpr std::u16string_view differing = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  static_assert(differing.size() == 32);
  std::string converted;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    append(converted, byte >= 0x80 && byte < 0xA0 ? differing[byte - 0x80] : byte);
  }
  return converted;
}

std::u32string code_points(std::string_view text) {
  std::u32string codes;
  for (const char c : as_utf8(text)) {
    const auto byte = static_cast<unsigned char>(c);
    if (is_tail(c)) {
      codes.back() = codes.back() << 6 | (byte & 0x3FU);
    } else {
      codes += static_cast<char32_t>(byte & (0x7FU >> std::countl_one(byte)));
    }
  }
  return codes;
}

std::string from_code_points(std::u32string_view codes) {
  std::string text;
  for (const char32_t code : codes) append(text, code);
  return text;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string shown = as_utf8(text);
  if (shown.size() > longest) {
    std::size_t cut = longest;
    while (is_tail(shown[cut])) --cut;
    shown.resize(cut);
    shown += "...";
  }
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return '"' + shown + '"';
}

std::string quoted_list(std::span<const std::string> texts) {
  constexpr std::size_t most = 30;
  std::string list;
  for (std::size_t at = 0; at < texts.size(); ++at) {
    if (at == most) return list + " and " + std::to_string(texts.size() - most) + " more";
    list += (at > 0 ? ", " : "") + in_quotes(texts[at]);
  }
  return list;
}

std::optional<Utf16Decoder> Utf16Decoder::for_file(std::string_view start) {
  if (start.size() < 4) return std::nullopt;
  const auto is_ascii_from = [&](int low) {
    return start[low] != 0 && start[low + 2] != 0 && start[1 - low] == 0 && start[3 - low] == 0;
  };
  if (start.starts_with("\xFF\xFE") || is_ascii_from(0)) return Utf16Decoder(false);
  if (start.starts_with("\xFE\xFF") || is_ascii_from(1)) return Utf16Decoder(true);
  return std::nullopt;
}

void Utf16Decoder::decode(std::string_view bytes, std::string& text) {
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    if (!first_byte_) {
      first_byte_ = byte;
      continue;
    }
    const char32_t unit = big_endian_ ? *first_byte_ << 8 | byte : byte << 8 | *first_byte_;
    first_byte_.reset();
    const char32_t high = std::exchange(high_surrogate_, 0);
    const bool is_low = (unit & 0xFC00) == 0xDC00;
    if (is_low && high != 0) {
      append(text, 0x10000 + ((high & 0x3FF) << 10 | (unit & 0x3FF)));
      continue;
    }
    if (is_low || high != 0) append(text, 0xFFFD);
    if ((unit & 0xFC00) == 0xD800) {
      high_surrogate_ = unit;
    } else if (!is_low) {
      append(text, unit);
    }
  }
}

}  // namespace pitcut::formats

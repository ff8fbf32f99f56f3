#include "formats/text/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <boost/nowide/utf/convert.hpp>
#include <cerrno>
#include <cstdint>
#include <pitcut/text.hpp>

#include "support/reject.hpp"

namespace pitcut::formats {
namespace {

namespace utf = boost::nowide::utf;

bool is_utf8(std::string_view text) {
  for (const char* at = text.begin(); at != text.end();) {
    if (!utf::is_valid_codepoint(utf::utf_traits<char>::decode(at, text.end()))) return false;
  }
  return true;
}

}  // namespace

Decoder::Decoder(const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    reject("the encoding {} is unknown; give --encoding a name such as CP1251, GBK or UTF-16LE",
           in_quotes(encoding));
  }
  converter_.reset(converter, iconv_close);
}

bool Decoder::decode(std::string_view bytes, bool is_last, std::string& text) {
  constexpr std::size_t most_growth = 4;
  char* in = (unfinished_ += bytes).data();
  std::size_t left = unfinished_.size();
  std::size_t room = most_growth * (left + 1);
  text.resize(text.size() + room);
  char* out = &text[text.size() - room];
  errno = 0;
  iconv(converter_.get(), &in, &left, &out, &room);
  const bool is_sound = left == 0 || (errno == EINVAL && !is_last);
  // Some encodings hold a letter back, in case an accent follows.
  if (is_last) iconv(converter_.get(), nullptr, nullptr, &out, &room);
  text.resize(text.size() - room);
  unfinished_.erase(0, unfinished_.size() - left);
  return is_sound;
}

std::string declared_encoding(std::string_view start, std::string_view otherwise) {
  if (start.starts_with("\xEF\xBB\xBF")) return {};
  if (start.starts_with("\xFF\xFE")) return "UTF-16LE";
  return std::string(start.starts_with("\xFE\xFF") ? "UTF-16BE" : otherwise);
}

std::string as_utf8(std::string_view text, const std::string& encoding) {
  if (is_utf8(text)) return std::string(text);
  std::string decoded;
  return Decoder(encoding).decode(text, true, decoded) ? decoded : printable(text);
}

std::u32string code_points(std::string_view text) {
  return utf::convert_string<char32_t>(text.begin(), text.end());
}

std::string from_code_points(std::u32string_view codes) {
  return utf::convert_string<char>(codes.begin(), codes.end());
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string shown = as_utf8(text);
  if (shown.size() > longest) {
    std::size_t cut = longest;
    while (utf::utf_traits<char>::is_trail(shown[cut])) --cut;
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

}  // namespace pitcut::formats

#include <fmt/format.h>

#include <boost/nowide/utf/utf.hpp>
#include <cstddef>
#include <pitcut/text.hpp>

namespace pitcut {
namespace {

/// The length of the character that opens `text`, or 0 if it is malformed or not fit to show.
std::size_t printable_length(std::string_view text) {
  namespace utf = boost::nowide::utf;
  const char* end = text.begin();
  const utf::code_point code = utf::utf_traits<char>::decode(end, text.end());
  const bool is_control = (code < ' ' && code != '\n') || (code >= 0x7F && code < 0xA0);
  const bool reorders = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return !utf::is_valid_codepoint(code) || is_control || reorders ? 0 : end - text.begin();
}

}  // namespace

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::size_t length = printable_length(text);
    if (length == 0) shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
    shown += text.substr(0, length);
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return shown;
}

}  // namespace pitcut

#pragma once

#include <fmt/format.h>

#include <pitcut/text.hpp>
#include <string>
#include <string_view>

namespace pitcut::formats {

/// Any bytes as text for an XML element or attribute.
[[nodiscard]] inline std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    if (c == '<' || c == '>' || c == '&' || c == '"') {
      escaped += fmt::format("&#{};", int{c});
    } else {
      escaped += static_cast<unsigned char>(c) < ' ' ? ' ' : c;  // XML has no control characters
    }
  }
  return escaped;
}

}  // namespace pitcut::formats

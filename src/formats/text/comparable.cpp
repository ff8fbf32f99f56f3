#include "formats/text/comparable.hpp"

#include <utf8proc.h>

#include <cstdlib>
#include <memory>
#include <new>
#include <span>

#include "formats/text/encoding.hpp"

namespace pitcut::formats {

std::string comparable(std::string_view text) {
  // LUMP makes each kind of space or dash the plain one.
  constexpr auto folding = static_cast<utf8proc_option_t>(
      UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE | UTF8PROC_LUMP);
  const std::string valid = as_utf8(text);
  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t size = utf8proc_map(
      reinterpret_cast<const utf8proc_uint8_t*>(valid.data()), std::ssize(valid), &bytes, folding);
  const std::unique_ptr<utf8proc_uint8_t[], void (*)(void*)> folded(bytes, std::free);
  if (size < 0) throw std::bad_alloc();

  std::string key;
  for (const utf8proc_uint8_t byte : std::span(bytes, size)) {
    if (byte > ' ') {
      key += static_cast<char>(byte);
    } else if (!key.empty() && key.back() != ' ') {
      key += ' ';
    }
  }
  if (key.ends_with(' ')) key.pop_back();
  return key;
}

}  // namespace pitcut::formats

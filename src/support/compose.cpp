#include "support/compose.hpp"

#include <string>

namespace pitcut::composing {
namespace {

/// Takes the replacement field that opens `rest`, and numbers any argument in it that has no
/// number, so that it can be formatted alone: "{:.{}f}" may become "{2:.{3}f}".
std::string take_field(std::string_view& rest, std::size_t& next_argument) {
  std::string field;
  for (int depth = 0; field.empty() || depth > 0; rest.remove_prefix(1)) {
    field += rest[0];
    if (rest[0] == '}') --depth;
    if (rest[0] != '{') continue;
    ++depth;
    if (rest[1] == '}' || rest[1] == ':') field += std::to_string(next_argument++);
  }
  return field;
}

}  // namespace

Message fill_in(fmt::string_view wording, fmt::format_args args,
                std::span<const std::optional<Message>> messages) {
  Message message;
  std::size_t next_argument = 0;
  for (std::string_view rest(wording.data(), wording.size()); !rest.empty();) {
    if (rest.starts_with("{{") || rest.starts_with("}}")) {
      message += rest.substr(0, 1);
      rest.remove_prefix(2);
    } else if (rest.starts_with('{')) {
      const std::string field = take_field(rest, next_argument);
      const std::optional<Message>& given = messages[std::stoul(field.substr(1))];
      message += given ? *given : Message(fmt::vformat(field, args));
    } else {
      const std::string_view words = rest.substr(0, rest.find_first_of("{}"));
      message += Message::marked(words);
      rest.remove_prefix(words.size());
    }
  }
  return message;
}

}  // namespace pitcut::composing

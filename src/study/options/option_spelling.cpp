// The study library names an option as a flag, --max-step. The libraries below it know no command
// line, and name a setting as C++ and Python do, between backticks: `max_step`, `graph=folded`.
#include <algorithm>
#include <pitcut/options.hpp>
#include <string>

namespace pitcut {
namespace {

std::string with_joiner(std::string_view name, char joiner) {
  std::string joined(name);
  std::replace_if(
      joined.begin(), joined.end(), [](char letter) { return letter == '-' || letter == '_'; },
      joiner);
  return joined;
}

bool names_an_option(std::string_view name) {
  const std::string dashed = with_joiner(name, '-');
  const auto options = option_table();
  return std::any_of(options.begin(), options.end(),
                     [&](const Option& option) { return option.name == dashed; });
}

/// If `rest` opens with an option, moves it to `text` in the spelling asked for.
bool take_option(std::string_view& rest, Spelling spelling, std::string& text) {
  std::string_view name;
  std::string_view value;
  std::size_t length = 0;
  if (rest.starts_with("--")) {
    name = rest.substr(2, rest.find_first_not_of("abcdefghijklmnopqrstuvwxyz-") - 2);
    length = 2 + name.size();
  } else if (const std::size_t end = rest.find('`', 1);
             rest.starts_with('`') && end != std::string_view::npos) {
    const std::string_view setting = rest.substr(1, end - 1);
    name = setting.substr(0, setting.find('='));
    value = setting.substr(std::min(name.size() + 1, setting.size()));
    length = end + 1;
  }
  if (length == 0 || !names_an_option(name)) return false;

  const bool as_flag = spelling == Spelling::flags;
  text += as_flag ? "--" + with_joiner(name, '-') : "`" + with_joiner(name, '_');
  if (!value.empty()) (text += as_flag ? ' ' : '=') += value;
  if (!as_flag) text += '`';
  rest.remove_prefix(length);
  return true;
}

}  // namespace

std::string respell_options(std::string_view message, Spelling spelling) {
  std::string text;
  // What stands in quotes is the user's own text.
  for (bool quoted = false; !message.empty();) {
    const bool starts_word = text.empty() || text.back() == ' ' || text.back() == '(';
    if (!quoted && starts_word && take_option(message, spelling, text)) continue;
    quoted = quoted != (message.front() == '"');
    text += message.front();
    message.remove_prefix(1);
  }
  return text;
}

}  // namespace pitcut

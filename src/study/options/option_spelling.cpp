// The study library names an option as a flag, --max-step. The libraries below it know no command
// line, and name a setting as C++ and Python do, between backticks: `max_step`, `graph=folded`.
#include <algorithm>
#include <array>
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

/// Arguments of a task's own function. They are no settings of a study, so the table lacks them.
constexpr std::array<std::string_view, 6> task_arguments{"max-gap", "minimise", "pair",
                                                         "restart", "study",    "vary"};

bool names_an_option(std::string_view name) {
  const std::string dashed = with_joiner(name, '-');
  return std::ranges::count(task_arguments, dashed) > 0 ||
         std::ranges::count(option_table(), dashed, &Option::name) > 0;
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

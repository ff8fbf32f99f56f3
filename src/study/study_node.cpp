#include "study/study_node.hpp"

#include <fmt/ranges.h>

// toml++ 3.3 asserts on some broken keys, which it would otherwise go on to refuse.
#define TOML_ASSERT(condition) static_assert(true)
#include <toml++/toml.h>

#include <algorithm>
#include <pitcut/text.hpp>

#include "formats/text/chunks.hpp"

namespace pitcut::study {
namespace {

std::string hyphenated(std::string key) {
  std::replace(key.begin(), key.end(), '_', '-');
  return key;
}

void fill(StudyNode& into, const toml::node& node) {
  const auto add = [&](const toml::node& value, std::string key, std::string path) {
    into.children.push_back(
        {into.file, value.source().begin.line, std::move(key), std::move(path)});
    fill(into.children.back(), value);
  };
  if (const toml::table* table = node.as_table()) {
    std::vector<const toml::key*> keys;
    for (const auto& entry : *table) keys.push_back(&entry.first);
    std::sort(keys.begin(), keys.end(),
              [](const auto* a, const auto* b) { return a->source().begin < b->source().begin; });
    for (const toml::key* key : keys) {
      const std::string name(key->str());
      add(*table->get(name), name, into.path.empty() ? name : into.path + "." + name);
    }
  } else if (const toml::array* list = node.as_array()) {
    into.kind = StudyNode::Kind::list;
    for (const toml::node& item : *list) add(item, "", into.path);
  } else if (const auto* text = node.as_string()) {
    into.kind = StudyNode::Kind::text;
    into.text = text->get();
  } else if (node.is_number()) {
    into.kind = StudyNode::Kind::number;
    into.text = node.is_integer() ? fmt::to_string(node.as_integer()->get())
                                  : fmt::to_string(node.as_floating_point()->get());
  } else if (const auto* flag = node.as_boolean()) {
    into.kind = StudyNode::Kind::other;
    into.text = flag->get() ? "true" : "false";
  } else {
    into.refuse(into.path + " cannot be a date or a time; put it in quotes");
  }
}

/// Trees are walked by recursion, and each dot in a key is a level.
void require_short_keys(std::string_view line) {
  constexpr int most_dots = 100;
  int dots = 0;
  for (const char c : line.substr(0, line.find('#'))) {
    if (c == ',' || c == '=') dots = 0;
    if (c == '.' && ++dots > most_dots) throw formats::BadLine("a key has too many dots");
  }
}

constexpr std::string_view backslash_advice =
    "between double quotes a backslash starts an escape, so put a path in single quotes, or write "
    "it with /";

/// Whether a value starts as a number, and goes on as no number of TOML's does.
bool has_bare_amount(std::string_view line) {
  const std::vector<std::string_view> pieces = split(line.substr(0, line.find('#')), '=');
  return std::any_of(pieces.begin() + 1, pieces.end(), [](std::string_view value) {
    const std::size_t end = value.find_first_not_of("0123456789._ ");
    if (end == 0 || end == std::string_view::npos) return value.starts_with('$');
    if (value[end] != ',')
      return std::string_view("kKmMGbt%").find(value[end]) != std::string_view::npos;
    return value.find_first_of("0123456789", end) == end + 1;
  });
}

/// For a fault in the TOML on this line, from 1.
Message advice_for(std::string_view text, std::size_t line) {
  const bool has_key = text.find('=') != std::string_view::npos;
  if (!has_key) return "; this is no study file, and a model is given without --study";
  for (; line > 1 && !text.empty(); --line) formats::take_line(text);
  const std::string_view faulty = text.substr(0, text.find('\n'));
  if (faulty.find('\\', faulty.find('"')) != std::string_view::npos) {
    return fmt::format("; {}", backslash_advice);
  }
  if (faulty.find("\u00A0") != std::string_view::npos) return "; retype its no-break spaces";
  for (const std::string_view curly : {"“", "”", "‘", "’"}) {
    if (faulty.find(curly) != std::string_view::npos) return "; quotes must be straight, not curly";
  }
  if (has_bare_amount(faulty)) return "; put an amount such as \"20Mt\" or \"20,000\" in quotes";
  return "";
}

}  // namespace

StudyNode parse_study_file(const std::filesystem::path& file) {
  constexpr std::size_t most_bytes = 4 << 20;
  formats::TextFile lines(file);
  std::string text;
  formats::for_each_line(lines, {}, [&](std::string_view line) {
    require_short_keys(line);
    (text += formats::as_utf8(line)) += '\n';
    if (text.size() <= most_bytes) return;
    reject("{} is over the limit of {} bytes for a study file", file.string(), most_bytes);
  });
  StudyNode root{.file = &file, .line = 1};
  try {
    fill(root, toml::parse(text));
  } catch (const toml::parse_error& error) {
    const std::size_t line = error.source().begin.line;
    formats::reject_line(file, line, Message(error.description()) + advice_for(text, line));
  }
  return root;
}

void StudyNode::refuse(const Message& cause) const { formats::reject_line(*file, line, cause); }

const std::string& StudyNode::as_text() const {
  if (kind != Kind::text || text.empty()) refuse(path + " must be text in quotes");
  return text;
}

double StudyNode::as_number(Range range) const {
  if (kind != Kind::number) refuse(path + " must be a number");
  return as_amount(parse_number, range);
}

double StudyNode::as_amount(const NumberParser& parse, Range range) const {
  if (kind != Kind::number && kind != Kind::text) refuse(path + " must be a number");
  return at_node(*this, [&] { return number_in(range, text, path, parse); });
}

std::filesystem::path StudyNode::as_path() const {
  if (std::any_of(as_text().begin(), text.end(), [](unsigned char c) { return c < ' '; })) {
    refuse(fmt::format("the path in {} holds a control character; {}", path, backslash_advice));
  }
  return file->parent_path() / utf8_path(text);
}

const std::vector<StudyNode>& StudyNode::as_list() const {
  if (kind != Kind::list) refuse(path + " must be a list in brackets");
  return children;
}

const std::vector<StudyNode>& StudyNode::as_table() const {
  if (kind != Kind::table) refuse(path + " must be a table");
  return children;
}

std::string StudyNode::as_option() const {
  std::vector<std::string> items;
  for (const StudyNode& child : children) {
    std::string item = child.as_option();
    if (child.kind == Kind::list) std::replace(item.begin(), item.end(), ',', ':');
    items.push_back(kind == Kind::table ? child.key + ":" + item : item);
  }
  return children.empty() ? text : fmt::format("{}", fmt::join(items, ","));
}

void StudyNode::read_keys(const std::vector<Handler>& handlers) const {
  std::vector<std::string> known;
  known.reserve(handlers.size());
  std::vector<const StudyNode*> given(handlers.size());
  for (const Handler& handler : handlers) known.push_back(handler.key);
  for (const StudyNode& child : as_table()) {
    auto found = std::find(known.begin(), known.end(), child.key);
    if (found == known.end()) {
      found = std::find(known.begin(), known.end(), hyphenated(child.key));
    }
    if (found == known.end()) {
      std::string hint = did_you_mean(hyphenated(child.key), known);
      if (hint.empty() && !path.empty()) {
        hint = fmt::format("; the keys there are {}", fmt::join(known, ", "));
      }
      child.refuse(fmt::format("unknown key {}{}{}", formats::in_quotes(child.key),
                               path.empty() ? "" : " in [" + path + "]", hint));
    }
    if (std::exchange(given[found - known.begin()], &child) != nullptr) {
      child.refuse(child.path + " is given twice");
    }
  }
  for (std::size_t at = 0; at < handlers.size(); ++at) {
    if (given[at] != nullptr) handlers[at].read(*given[at]);
  }
}

void StudyNode::require_keys(std::initializer_list<std::string_view> keys) const {
  for (const std::string_view needed : keys) {
    if (std::none_of(children.begin(), children.end(),
                     [&](const StudyNode& child) { return hyphenated(child.key) == needed; })) {
      refuse(fmt::format("[{}] needs {}", path, needed));
    }
  }
}

}  // namespace pitcut::study

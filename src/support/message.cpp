#include <fmt/format.h>

#include <algorithm>
#include <pitcut/message.hpp>

namespace pitcut {
namespace {

std::string joined_by(char joiner, std::string_view name) {
  std::string joined(name);
  std::ranges::replace(joined, joiner == '-' ? '_' : '-', joiner);
  return joined;
}

/// The --flag or `keyword` with which `wording` opens; empty if there is none.
std::string_view opening_mark(std::string_view wording) {
  if (wording.starts_with('`')) return wording.substr(0, wording.find('`', 1) + 1);
  if (!wording.starts_with("--")) return {};
  const auto flag = wording.substr(0, wording.find_first_not_of("abcdefghijklmnopqrstuvwxyz-"));
  return flag.ends_with('-') ? std::string_view() : flag;
}

}  // namespace

Message::Message(Location location)
    : text_((location.file.empty() ? "row " : location.file + ", line ") +
            std::to_string(location.row)),
      location_(std::move(location)) {}

Message Message::marked(std::string_view wording) {
  Message message(wording);
  for (std::size_t at = 0; at < wording.size();) {
    const std::string_view mark = opening_mark(wording.substr(at));
    if (mark.starts_with('`')) {
      const std::string_view inside = mark.substr(1, mark.size() - 2);
      const std::string_view name = inside.substr(0, inside.find('='));
      const std::string_view value = inside.substr(std::min(name.size() + 1, inside.size()));
      message.mentions_.push_back({at, mark.size(), joined_by('-', name), std::string(value)});
    } else if (mark.starts_with("--no-")) {
      message.mentions_.push_back({at, mark.size(), std::string(mark.substr(5)), "false"});
    } else if (!mark.empty()) {
      message.mentions_.push_back({at, mark.size(), std::string(mark.substr(2)), {}});
    }
    at += std::max<std::size_t>(mark.size(), 1);
  }
  return message;
}

Message Message::setting(std::string_view name) { return marked("--" + joined_by('-', name)); }

std::string Message::text(Spelling spelling) const {
  std::string spelt;
  std::size_t copied = 0;
  for (const auto& [start, size, name, value] : mentions_) {
    spelt.append(text_, copied, start - copied);
    if (spelling == Spelling::keywords) {
      spelt += fmt::format("`{}{}{}`", joined_by('_', name), value.empty() ? "" : "=", value);
    } else if (value == "false") {
      spelt += "--no-" + name;
    } else {
      spelt += "--" + name;
      if (!value.empty()) spelt += " " + value;
    }
    copied = start + size;
  }
  return spelt.append(text_, copied);
}

std::vector<std::string> Message::settings() const {
  std::vector<std::string> names;
  for (const Mention& mention : mentions_) {
    if (std::ranges::count(names, mention.name) == 0) names.push_back(mention.name);
  }
  return names;
}

Message& Message::operator+=(const Message& more) {
  for (Mention mention : std::vector(more.mentions_)) {
    mention.start += text_.size();
    mentions_.push_back(std::move(mention));
  }
  text_ += more.text_;
  if (!location_) location_ = more.location_;
  return *this;
}

}  // namespace pitcut

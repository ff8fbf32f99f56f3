#pragma once

#include <pitcut/api.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace pitcut {

/// How a front end's users name a setting.
enum class Spelling : std::uint8_t {
  flags,     ///< --max-step, --graph folded
  keywords,  ///< `max_step`, `graph=folded`
};

/// The place in the input that a message is about.
struct Location {
  /// Empty for columns in memory.
  std::string file;
  /// A file's line, counted from 1; or the index of a row in memory, counted from 0.
  std::size_t row = 0;
};

/// What an error, a warning or a note says. The settings that it names and its location are kept as
/// data, so that each front end can spell them its own way and leave all other text alone.
class PITCUT_API Message {
 public:
  Message() = default;
  // NOLINTBEGIN(google-explicit-constructor): any text can stand where a message is expected
  /// A C string is pitcut's own wording, and is read as by `marked`.
  Message(const char* wording) : Message(marked(wording)) {}
  /// Any other text may be a user's, and stays exactly as it is.
  Message(std::string text) : text_(std::move(text)) {}
  Message(std::string_view text) : text_(text) {}
  /// Reads "model.csv, line 7", or "row 5" for columns in memory.
  Message(Location location);
  // NOLINTEND(google-explicit-constructor)

  /// Wording in which each --flag, `keyword` and `keyword=value` names a setting.
  [[nodiscard]] static Message marked(std::string_view wording);
  /// The setting of this name, such as "max-step".
  [[nodiscard]] static Message setting(std::string_view name);

  /// `pitcut::study` names settings as flags here. The libraries below it know no command line, and
  /// name them as keywords.
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] std::string text(Spelling spelling) const;
  [[nodiscard]] bool empty() const { return text_.empty(); }
  /// The settings that it names, in order, as `set_option` takes them.
  [[nodiscard]] std::vector<std::string> settings() const;
  /// The first location that it names.
  [[nodiscard]] const std::optional<Location>& location() const { return location_; }

  Message& operator+=(const Message& more);
  friend Message operator+(Message first, const Message& second) {
    first += second;
    return first;
  }

 private:
  /// A setting, and the stretch of `text_` that names it.
  struct Mention {
    std::size_t start = 0;
    std::size_t size = 0;
    std::string name;
    std::string value;
  };

  std::string text_;
  std::vector<Mention> mentions_;
  std::optional<Location> location_;
};

}  // namespace pitcut

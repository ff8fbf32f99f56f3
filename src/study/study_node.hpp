#pragma once

// A study file's tree, apart from the TOML library, with errors that name the key and its line.

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "study/options/option_kinds.hpp"

namespace pitcut::study {

struct StudyNode {
  enum class Kind { text, number, other, list, table };

  struct Handler {
    std::string key;
    std::function<void(const StudyNode&)> read;
  };

  /// Throws `InputError` for this node.
  [[noreturn]] void refuse(const Message& cause) const;

  /// Each throws `InputError` if the node is of another kind.
  [[nodiscard]] const std::string& as_text() const;
  [[nodiscard]] double as_number(Range range) const;
  /// A number, or text that `parse` reads.
  [[nodiscard]] double as_amount(const NumberParser& parse,
                                 Range range = Range::not_negative) const;
  /// Relative to the study file.
  [[nodiscard]] std::filesystem::path as_path() const;
  [[nodiscard]] const std::vector<StudyNode>& as_list() const;
  [[nodiscard]] const std::vector<StudyNode>& as_table() const;
  /// As on the command line: a list's items joined by commas, and pairs by colons.
  [[nodiscard]] std::string as_option() const;

  /// Hands each key of a table to its handler, in the handlers' order, and refuses any other key.
  /// An underscore in a key may stand for a hyphen.
  void read_keys(const std::vector<Handler>& handlers) const;
  void require_keys(std::initializer_list<std::string_view> keys) const;

  const std::filesystem::path* file = nullptr;
  std::size_t line = 0;
  std::string key{};
  /// With the keys above it, as in "economics.metals.cu.price".
  std::string path{};
  Kind kind = Kind::table;
  /// Of anything but a list or a table.
  std::string text{};
  /// In the file's order.
  std::vector<StudyNode> children{};
};

/// Runs `work`, and places any error of its at `node`.
template <class Work>
auto at_node(const StudyNode& node, const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    node.refuse(error.message());
  }
}

/// `file` must outlive the tree. Throws `InputError`.
[[nodiscard]] StudyNode parse_study_file(const std::filesystem::path& file);

}  // namespace pitcut::study

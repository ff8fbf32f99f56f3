#include "formats/dimacs_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>

#include "formats/file_ending.hpp"
#include "formats/text/chunks.hpp"
#include "support/memory_budget.hpp"
#include "support/reject.hpp"

namespace pitcut::formats {
namespace {

/// The first words of a line; the rest of the array is empty. No valid line fills it.
using Words = std::array<std::string_view, 5>;

Words first_words(std::string_view line) {
  const auto is_blank = [](char c) { return c == ' ' || c == '\t' || c == '\r'; };
  Words words;
  const char* end = line.begin();
  for (std::string_view& word : words) {
    const char* start = std::find_if_not(end, line.end(), is_blank);
    end = std::find_if(start, line.end(), is_blank);
    word = {start, end};
  }
  return words;
}

bool is_skipped(const Words& words) { return words[0].empty() || words[0][0] == 'c'; }

void require_form(const Words& words, std::size_t count, std::string_view form) {
  if (words[count - 1].empty() || !words[count].empty()) {
    throw BadLine(fmt::format("expected \"{}\"", form));
  }
}

std::int64_t whole_number(std::string_view word, std::string_view what, std::int64_t least,
                          std::int64_t most = std::numeric_limits<std::int64_t>::max()) {
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(word.begin(), word.end(), number);
  if (error != std::errc() || end != word.end() || number < least || number > most) {
    throw BadLine(fmt::format("{} must be a whole number from {} to {}, not {}", what, least, most,
                              in_quotes(word)));
  }
  return number;
}

class Parser {
 public:
  void read_line(std::string_view line) {
    const Words words = first_words(line);
    if (is_skipped(words)) return;
    if (words[0] == "p") return read_problem(words);
    if (words[0] != "n" && words[0] != "a") {
      throw BadLine("a line starts with c, p, n or a, not " + in_quotes(words[0]));
    }
    if (nodes_ == 0) throw BadLine("the problem line, \"p max NODES ARCS\", must come first");
    if (words[0] == "n") return read_terminal(words);
    require_form(words, 4, "a FROM TO CAPACITY");
    arcs_.push_back({node(words[1]), node(words[2]), whole_number(words[3], "a capacity", 0)});
  }

  FlowNetwork finish(const std::string& file) && {
    if (nodes_ == 0) reject("{}: there is no problem line, \"p max NODES ARCS\"", file);
    if (!source_) reject("{}: there is no source, \"n NODE s\"", file);
    if (!sink_) reject("{}: there is no sink, \"n NODE t\"", file);
    if (source_ == sink_) reject("{}: the source and the sink are both node {}", file, *sink_ + 1);
    if (arcs_.size() != promised_arcs_) {
      reject("{}: the problem line promises {} arcs, but there are {}", file, promised_arcs_,
             arcs_.size());
    }
    return {static_cast<std::size_t>(nodes_), *source_, *sink_, std::move(arcs_)};
  }

 private:
  void read_problem(const Words& words) {
    constexpr double least_bytes_per_node = 64;
    if (nodes_ != 0) throw BadLine("a second problem line");
    require_form(words, 4, "p max NODES ARCS");
    if (words[1] != "max") {
      throw BadLine("only maximum flow problems (max) can be solved, not " + in_quotes(words[1]));
    }
    nodes_ = whole_number(words[2], "the count of nodes", 2, std::numeric_limits<int>::max());
    promised_arcs_ = whole_number(words[3], "the count of arcs", 0);
    require_memory(least_bytes_per_node * static_cast<double>(nodes_), "the network",
                   "number its nodes without gaps");
  }

  void read_terminal(const Words& words) {
    require_form(words, 3, "n NODE s|t");
    if (words[2] != "s" && words[2] != "t") {
      throw BadLine("a node is marked s or t, not " + in_quotes(words[2]));
    }
    std::optional<Node>& terminal = words[2] == "s" ? source_ : sink_;
    if (terminal) throw BadLine(words[2] == "s" ? "a second source" : "a second sink");
    terminal = node(words[1]);
  }

  [[nodiscard]] Node node(std::string_view word) const {
    return static_cast<Node>(whole_number(word, "a node", 1, nodes_) - 1);
  }

  std::int64_t nodes_ = 0;  // 0 until the problem line
  std::size_t promised_arcs_ = 0;
  std::optional<Node> source_;
  std::optional<Node> sink_;
  std::vector<SoftArc> arcs_;
};

}  // namespace

bool is_dimacs(std::string_view start) {
  while (!start.empty()) {
    const Words words = first_words(take_line(start));
    if (is_skipped(words)) continue;
    const bool has_count = !words[2].empty() && words[2][0] >= '0' && words[2][0] <= '9';
    return words[0] == "p" && has_count;
  }
  return false;
}

bool looks_like_dimacs(const std::filesystem::path& file) {
  const std::string ending = ending_of(file);
  if (ending == ".max" || ending == ".dimacs") return true;
  std::error_code unreadable;
  if (!std::filesystem::is_regular_file(file, unreadable)) return false;
  try {
    return is_dimacs(TextFile(file).head());
  } catch (const InputError&) {
    return false;  // the reader of models meets the same fault, and reports it
  }
}

FlowNetwork read_dimacs(const std::filesystem::path& file, const Context& context) {
  TextFile text(file);
  Parser parser;
  for_each_line(text, context, [&](std::string_view line) { parser.read_line(line); });
  return std::move(parser).finish(file.string());
}

}  // namespace pitcut::formats

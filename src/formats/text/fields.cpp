#include "formats/text/fields.hpp"

#include <algorithm>

#include "formats/text/text_file.hpp"
#include "support/text.hpp"

namespace pitcut::formats {

Separator::Separator(char symbol) : symbol_(symbol) {
  kinds_[' '] = kinds_['\t'] = kinds_['\r'] = blank;
  kinds_[static_cast<unsigned char>(symbol)] = is_runs() ? blank : delimiter;
  kinds_['\n'] = line_end;
}

const char* Fields::unquote(const char* quote, std::string& scratch, std::string_view& field) {
  scratch.clear();
  const char* at = quote + 1;
  for (; *at != '"' || at[1] == '"'; at += *at == '"' ? 2 : 1) {
    if (*at == '\n') {
      throw BadLine("a quote is opened but not closed; a field cannot run over two lines");
    }
    scratch += *at;
  }
  field = trim(scratch);
  return at + 1;
}

std::vector<std::string> split_fields(const Separator& separator, const char* line) {
  std::vector<std::string> all;
  std::string scratch;
  for (Fields fields(separator, line); fields.more();) all.emplace_back(fields.take(scratch));
  return all;
}

bool is_comment(std::string_view line) {
  line = trim(line);
  for (const std::string_view error : {"#N/A", "#DIV/", "#VALUE!", "#REF!", "#NUM!", "#NAME?"}) {
    if (line.starts_with(error)) return false;
  }
  return line.starts_with('#') || line.starts_with('%') || line.starts_with("//");
}

std::string_view comment_text(std::string_view line) {
  return line.substr(std::min(line.find_first_not_of("#%/ \t"), line.size()));
}

bool is_empty_line(std::string_view line) {
  return line.find_first_not_of(" \t\r,;|\"\x1A") == std::string_view::npos || trim(line) == "EOF";
}

}  // namespace pitcut::formats

// A string file has a line that names it, a line for its axis, and then "string, Y, X, Z" and any
// descriptions for each point. A line whose string is 0 ends a segment.

#include <algorithm>
#include <array>

#include "formats/drawing/drawing_files.hpp"
#include "formats/file_ending.hpp"
#include "formats/limits.hpp"
#include "formats/table/column_names.hpp"
#include "formats/text/chunks.hpp"
#include "formats/text/fields.hpp"
#include "support/compose.hpp"
#include "support/runtime.hpp"
#include "support/text.hpp"

namespace pitcut::formats {
namespace {

/// The string's number, then Y, X and Z. Descriptions may hold anything, an open quote too.
std::optional<std::array<double, 4>> string_record(std::string_view line) {
  std::array<double, 4> record{};
  for (double& number : record) {
    const std::size_t comma = std::min(line.find(','), line.size());
    const std::optional<double> field = read_number(trim(line.substr(0, comma)));
    if (!field) return std::nullopt;
    number = *field;
    line.remove_prefix(std::min(comma + 1, line.size()));
  }
  return record;
}

/// As in 04-Jul-31.
bool is_surpac_date(std::string_view field) {
  const std::vector<std::string_view> parts = split(field, '-');
  return parts.size() == 3 && read_number(parts[0]) && parts[1].size() == 3 &&
         read_number(parts[2]);
}

}  // namespace

bool is_surpac_strings(const std::filesystem::path& file, std::string_view start) {
  if (start.empty()) return false;
  const std::string_view title = take_line(start);
  if (start.empty() || string_record(title) || ending_of(file) == ".dtm") return false;
  const std::string_view axis = take_line(start);
  const auto record = string_record(axis);
  if (!record || (*record)[0] != 0) return false;
  const std::vector<std::string_view> fields = split(title, ',');
  const std::vector<std::string> names(fields.begin(), fields.end());
  if (find_centroid_columns(names) || find_index_columns(names)) return false;
  if (ending_of(file) == ".str") return true;
  return split(axis, ',').size() >= 7 && fields.size() >= 2 && is_surpac_date(fields[1]);
}

Drawing read_surpac_strings(TextFile& file, const Context& context) {
  Drawing drawing{.file = file.path(), .is_surpac = true};
  std::vector<Vec3> segment;
  double string = 0;
  bool has_ended = false;
  const auto end_segment = [&] {
    if (segment.empty()) return;
    drawing.add(Shape::Kind::open_line, drawing.layer_named(fmt::format("{}", string)), segment);
    segment.clear();
  };
  file.skip_lines(2);
  for_each_line(file, context, [&](std::string_view line) {
    if (is_empty_line(line)) return;
    if (has_ended) throw BadLine("more follows the END of the strings");
    const auto record = string_record(line);
    if (!record) throw BadLine(in_quotes(trim(line)) + " is not a string's number, Y, X and Z");
    const auto [number, north, east, height] = *record;
    // Adding a segment that is over the limit refuses it.
    if (number != string || segment.size() > limit::drawing_points) end_segment();
    string = number;
    if (number != 0) segment.push_back({east, north, height});
    has_ended = number == 0 && lower_case(line).find("end") != std::string::npos;
  });
  if (!segment.empty()) {
    reject("{} stops in the middle of a string, so it seems to be cut short", file.path().string());
  }
  if (!has_ended) {
    log_warning(context, compose("{} has no END, and may be cut short", file.path().string()));
  }
  return drawing;
}

}  // namespace pitcut::formats

#include "results/report/report.hpp"

#include <nlohmann/json.hpp>

#include "results/report/display_model.hpp"
#include "results/tables.hpp"

namespace pitcut::results {
namespace {

using Json = nlohmann::ordered_json;

// As base64 this is 6.7 MB, which leaves the libraries and the tables room under 10 MB.
constexpr std::size_t cell_budget = 5'000'000;

std::string base64(std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t first = 0; first < bytes.size(); first += 3) {
    const std::string_view group = bytes.substr(first, 3);
    unsigned bits = 0;
    for (std::size_t n = 0; n < group.size(); ++n) {
      bits |= static_cast<unsigned char>(group[n]) << (16 - 8 * n);
    }
    for (std::size_t n = 0; n < 4; ++n) {
      text += n <= group.size() ? digits[(bits >> (18 - 6 * n)) & 63] : '=';
    }
  }
  return text;
}

/// NaN becomes null.
Json table(const Table& figures) {
  Json json{{"columns", Json::array()}, {"rows", Json::array()}};
  for (const TableColumn& column : figures.columns) json["columns"].push_back(column.name);
  for (const std::vector<TableField>& row : figures.rows) {
    Json& fields = json["rows"].emplace_back();
    for (const TableField& field : row)
      std::visit([&](const auto& one) { fields.push_back(one); }, field);
  }
  return json;
}

Json model(const LoadedStudy& loaded, const Results& results, const Context& context) {
  if (!loaded.has_positions) return {};
  const Grid& grid = loaded.mine.blocks.grid();
  const DisplayModel shown = display_model(loaded, results, cell_budget, context);
  const auto whole = [](Index3 v) { return Json{v.i, v.j, v.k}; };
  const auto real = [](Vec3 v) { return Json{v.x, v.y, v.z}; };
  Json json{{"fullCounts", whole(grid.counts())},
            {"blockSize", real(grid.block_size())},
            {"corner", real(grid.corner())},
            {"azimuth", grid.azimuth()},
            {"counts", whole(shown.counts)},
            {"stride", whole(shown.stride)},
            {"markedWidth", shown.marked_width ? Json(*shown.marked_width) : Json()}};
  for (const DisplayArray& array : shown.arrays) {
    json["arrays"][array.name] = {{"type", array.type}, {"base64", base64(array.bytes)}};
  }
  return json;
}

/// With no '<' in it, nothing that a user named can end the script element that holds the data.
void write_inert(std::string_view json, formats::AtomicFile& file) {
  for (std::size_t at = json.find('<'); at != std::string_view::npos; at = json.find('<')) {
    file.write(json.substr(0, at));
    file.write("\\u003c");
    json.remove_prefix(at + 1);
  }
  file.write(json);
}

}  // namespace

void write_report(const Study& study, const LoadedStudy& loaded, const Results& results,
                  formats::AtomicFile& file, const Context& context) {
  Json data{{"run", Json::parse(run_json(study, loaded, results))},
            {"assurance", assurance(results.nested)},
            {"pits", table(pits_table(loaded, results))},
            {"benches", table(benches_table(loaded, results))},
            {"model", model(loaded, results, context)}};
  data["run"].erase("pits");  // the table holds them

  constexpr std::string_view placeholder = "PITCUT_RESULTS";
  const std::string_view page = report_page();
  const std::size_t at = page.find(placeholder);
  file.write(page.substr(0, at));
  write_inert(data.dump(-1, ' ', false, Json::error_handler_t::replace), file);
  file.write(page.substr(at + placeholder.size()));
}

}  // namespace pitcut::results

#include <cmath>
#include <map>

#include "formats/terrain/height_grid.hpp"
#include "formats/text/chunks.hpp"
#include "formats/text/fields.hpp"
#include "support/spelling.hpp"
#include "support/text.hpp"

namespace pitcut::formats {
namespace {

class EsriReader {
 public:
  void read_line(std::string_view line) {
    if (is_empty_line(line)) return;
    Fields fields(blanks_, line.data());
    if (!grid.has_size()) {
      const std::string key = lower_case(Fields(fields).take(scratch_));
      if (!looks_like_number(key) && key != "nan") {
        fields.take(scratch_);
        header_[key] = grid_number(fields.more() ? fields.take(scratch_) : "");
        return;
      }
      finish_header();
    }
    while (fields.more()) {
      const double height = grid_number(fields.take(scratch_));
      grid.add(height != no_data_ ? height : std::nan(""));
    }
  }

  HeightGrid grid{.starts_in_north = true};

 private:
  [[nodiscard]] double setting(const std::string& key) const {
    const auto found = header_.find(key);
    if (found == header_.end() || !(std::abs(found->second) < 1e12)) {
      throw BadLine("the header above gives no " + key);
    }
    return found->second;
  }

  void finish_header() {
    const double columns = setting("ncols");
    grid.set_size(columns, setting("nrows"));
    const bool square = !header_.contains("dx");
    grid.step = {setting(square ? "cellsize" : "dx"), setting(square ? "cellsize" : "dy"), 0};
    if (grid.step.x < 1e-9 || grid.step.y < 1e-9) {
      throw BadLine("the cell size above must be positive");
    }
    const auto first_centre = [&](const std::string& axis, double step) {
      return header_.contains(axis + "llcenter") ? setting(axis + "llcenter")
                                                 : setting(axis + "llcorner") + step / 2;
    };
    grid.first = {first_centre("x", grid.step.x), first_centre("y", grid.step.y), 0};
    if (header_.contains("nodata_value")) no_data_ = header_["nodata_value"];
  }

  Separator blanks_{' '};
  std::string scratch_;
  std::map<std::string, double> header_;
  double no_data_ = -9999;
};

}  // namespace

bool is_esri_grid(TextFile& file) {
  const std::string start = lower_case(trim(file.head()).substr(0, 5));
  return start == "ncols" || start == "nrows";
}

Surface read_esri_grid(TextFile& file, MissingMarks& marks, const Context& context) {
  EsriReader reader;
  for_each_line(file, context, [&](std::string_view line) { reader.read_line(line); });
  return std::move(reader.grid).into_surface(file.path(), marks, context);
}

}  // namespace pitcut::formats

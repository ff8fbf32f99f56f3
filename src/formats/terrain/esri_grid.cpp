#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include "formats/terrain/heights.hpp"
#include "formats/terrain/surface.hpp"
#include "formats/text/chunks.hpp"
#include "formats/text/fields.hpp"
#include "model/nearest_column.hpp"
#include "support/reject.hpp"
#include "support/spelling.hpp"
#include "support/text.hpp"

namespace pitcut::formats {
namespace {

class EsriGrid {
 public:
  EsriGrid(TextFile& file, MissingMarks& marks, const Context& context)
      : file_(file.path().string()) {
    for_each_line(file, context, [&](std::string_view line) { read_line(line); });
    if (heights_.empty() || heights_.size() != columns_ * rows_) {
      reject("{}: too few heights: there are {}, and its header gives {} x {}", file_,
             heights_.size(), columns_, rows_);
    }
    blank_listed(marks);
    screen_heights(heights_, file.path(), context);
    std::vector<bool> known(heights_.size());
    std::transform(heights_.begin(), heights_.end(), known.begin(),
                   [](double height) { return !std::isnan(height); });
    if (std::find(known.begin(), known.end(), false) == known.end()) return;
    const std::vector<std::uint32_t> nearest = model::nearest_known(std::move(known), columns_);
    for (std::size_t at = 0; at < heights_.size(); ++at) heights_[at] = heights_[nearest[at]];
  }

  [[nodiscard]] Vec3 low() const { return {first_.x - step_.x / 2, first_.y - step_.y / 2, 0}; }
  [[nodiscard]] Vec3 high() const {
    return {low().x + step_.x * static_cast<double>(columns_),
            low().y + step_.y * static_cast<double>(rows_), 0};
  }

  [[nodiscard]] double height(double x, double y) const {
    const double u = std::clamp((x - first_.x) / step_.x, 0.0, static_cast<double>(columns_ - 1));
    const double v = std::clamp((y - first_.y) / step_.y, 0.0, static_cast<double>(rows_ - 1));
    const auto along = [&](double row) {
      // The file starts with its northern row.
      const double* line = &heights_[(rows_ - 1 - static_cast<std::size_t>(row)) * columns_];
      return std::lerp(line[static_cast<std::size_t>(u)],
                       line[static_cast<std::size_t>(std::ceil(u))], u - std::floor(u));
    };
    return std::lerp(along(std::floor(v)), along(std::ceil(v)), v - std::floor(v));
  }

 private:
  static double number_in(std::string_view field) {
    if (const auto number = read_number(field)) return *number;
    if (const auto number = read_number(field, {','})) return *number;
    if (lower_case(field) == "nan") return std::nan("");
    throw BadLine(in_quotes(field) + " is not a number");
  }

  void blank_listed(MissingMarks& marks) {
    for (std::size_t at = 0; at < marks.listed.size(); ++at) {
      const std::optional<double> mark = read_number(marks.listed[at]);
      for (double& height : heights_) {
        if (height != mark) continue;
        height = std::nan("");
        marks.met.insert(at);
      }
    }
  }

  void read_line(std::string_view line) {
    if (is_empty_line(line)) return;
    Fields fields(blanks_, line.data());
    if (columns_ == 0) {
      const std::string key = lower_case(Fields(fields).take(scratch_));
      if (!looks_like_number(key) && key != "nan") {
        fields.take(scratch_);
        header_[key] = number_in(fields.more() ? fields.take(scratch_) : "");
        return;
      }
      finish_header();
    }
    while (fields.more()) {
      if (heights_.size() == columns_ * rows_) {
        throw BadLine(fmt::format("too many heights for {} x {}", columns_, rows_));
      }
      const double height = number_in(fields.take(scratch_));
      heights_.push_back(height != no_data_ && std::abs(height) < 1e12 ? height : std::nan(""));
    }
  }

  [[nodiscard]] double setting(const std::string& key) const {
    const auto found = header_.find(key);
    if (found == header_.end() || !(std::abs(found->second) < 1e12)) {
      throw BadLine("the header above gives no " + key);
    }
    return found->second;
  }

  void finish_header() {
    const double columns = setting("ncols");
    const double rows = setting("nrows");
    if (columns < 1 || rows < 1 || columns * rows > Grid::max_cells) {
      throw BadLine(fmt::format("a grid of {} x {} heights is empty, or over the limit of {}",
                                columns, rows, Grid::max_cells));
    }
    columns_ = static_cast<std::size_t>(columns);
    rows_ = static_cast<std::size_t>(rows);
    const bool square = !header_.contains("dx");
    step_ = {setting(square ? "cellsize" : "dx"), setting(square ? "cellsize" : "dy"), 0};
    if (step_.x < 1e-9 || step_.y < 1e-9) throw BadLine("the cell size above must be positive");
    const auto first_centre = [&](const std::string& axis, double step) {
      return header_.contains(axis + "llcenter") ? setting(axis + "llcenter")
                                                 : setting(axis + "llcorner") + step / 2;
    };
    first_ = {first_centre("x", step_.x), first_centre("y", step_.y), 0};
    if (header_.contains("nodata_value")) no_data_ = header_["nodata_value"];
  }

  std::string file_;
  Separator blanks_{' '};
  std::string scratch_;
  std::map<std::string, double> header_;
  std::size_t columns_ = 0;
  std::size_t rows_ = 0;
  Vec3 first_;  // the centre of the south-western cell
  Vec3 step_;
  double no_data_ = -9999;
  std::vector<double> heights_;
};

}  // namespace

bool is_esri_grid(TextFile& file) {
  const std::string start = lower_case(trim(file.head()).substr(0, 5));
  return start == "ncols" || start == "nrows";
}

Surface read_esri_grid(TextFile& file, MissingMarks& marks, const Context& context) {
  const auto grid = std::make_shared<const EsriGrid>(file, marks, context);
  return {[grid](double x, double y) { return grid->height(x, y); }, grid->low(), grid->high()};
}

}  // namespace pitcut::formats

// One model, written in random mixes of layout, frame, spelling and stray cells. It gives the clean
// pit or a refusal that names the cause, and never another pit.

#include <doctest/doctest.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <pitcut/nested_pits.hpp>
#include <random>
#include <string>
#include <vector>

#include "harness/sample_model.hpp"

namespace pitcut::test {
namespace {

using Fields = std::vector<std::string>;

/// A file in the making, with the options that a user would know to give.
class RandomExport {
 public:
  explicit RandomExport(unsigned seed) : random_(seed) {}

  /// Ore at depth under a hill. Values are in thousands, to give grouping something to do.
  static SampleModel model(double bearing) {
    SampleModel made(Grid({9, 8, 4}, {10, 15, 5}, {500'000, 7'200'000, 100}, bearing));
    for (SampleBlock& block : made.blocks) {
      const bool is_ore =
          block.at.k == 1 && block.at.i > 2 && block.at.i < 6 && block.at.j % 3 == 1;
      block.tonnes = 2025;
      block.value = is_ore ? 203'850 : block.at.k == 3 ? -750 : -6750;
    }
    return made;
  }

  std::string write() {
    choose_spelling();
    place_rows();
    add_unused_column();
    if (chance(3)) spoil_a_cell();
    if (chance(2)) std::shuffle(rows_.begin(), rows_.end(), random_);
    return saved(laid_out());
  }

  Options options;
  /// What a refusal may name. With none, the file must be read.
  Fields causes;
  bool must_refuse = false;

 private:
  enum class Frame { centroids, corners, indices, benches_down, depths, sub_blocks, local };

  bool chance(unsigned one_in) { return random_() % one_in == 0; }

  template <class T>
  T any_of(std::initializer_list<T> choices) {
    return choices.begin()[random_() % choices.size()];
  }

  void choose_spelling() {
    separator_ = any_of({',', ';', '\t', ' ', '|'});
    mark_ = chance(3) ? ',' : '.';
    groups_ = chance(3);
    places_ = any_of({-1, -1, 2, 3, 4});
    // Only such spellings can leave the decimal mark open.
    if (groups_ || (places_ == 3 && (mark_ == ',' || separator_ == ';')))
      causes.emplace_back("--decimal");
    // Between commas, points that group thousands draw only a warning.
    const bool needs_option = separator_ == ',' && mark_ == ',' && groups_;
    if (chance(4) || needs_option)
      options.emplace_back("decimal", mark_ == ',' ? "comma" : "point");
  }

  [[nodiscard]] std::string spelt(double number, bool may_group = false) const {
    std::string text =
        places_ < 0 ? fmt::format("{:.10g}", number) : fmt::format("{:.{}f}", number, places_);
    std::size_t end = std::min(text.find('.'), text.size());
    std::replace(text.begin(), text.end(), '.', mark_);
    for (; may_group && groups_ && end > (number < 0 ? 4U : 3U); end -= 3) {
      text.insert(end - 3, 1, mark_ == '.' ? ',' : '.');
    }
    return text;
  }

  void add_row(Fields position, const SampleBlock& block, double share) {
    position.push_back(by_density_ ? spelt(2.7) : spelt(block.tonnes * share, true));
    position.push_back(spelt(block.value * share, true));
    rows_.push_back(std::move(position));
  }

  void name_columns(Frame frame) {
    if (frame == Frame::indices || frame == Frame::benches_down) {
      names_ = any_of<Fields>({{"i", "j", "k"}, {"IX", "IY", "IZ"}, {"x", "y", "z"}});
      options.emplace_back("block-size", "10,15,5");
    } else if (frame == Frame::local) {
      names_ = {"XC", "YC", "ZC", "XMORIG", "YMORIG", "ZMORIG", "X0", "Y0", "Z0", "ANGLE1"};
    } else {
      names_ = any_of<Fields>(
          {{"x", "y", "z"}, {"EAST", "NORTH", "RL"}, {"xworld", "yworld", "zworld"}});
    }
    if (frame == Frame::sub_blocks) names_.insert(names_.end(), {"dim_x", "dim_y", "dim_z"});
    if (frame == Frame::corners) options.emplace_back("positions", "corner");
    if (frame == Frame::benches_down || frame == Frame::depths)
      options.emplace_back("z-down", "true");
    by_density_ = chance(2);
    if (by_density_) options.emplace_back("density", "sg");
    names_.insert(names_.end(), {by_density_ ? "SG" : "tonnes", "value"});
  }

  void place_rows() {
    const Frame frame =
        any_of({Frame::centroids, Frame::corners, Frame::indices, Frame::benches_down,
                Frame::depths, Frame::sub_blocks, Frame::local});
    const double bearing = any_of({0.0, 0.0, 25.0, -37.5, 90.0});
    const SampleModel turned = model(bearing);
    name_columns(frame);
    for (const SampleBlock& block : turned.blocks) {
      const Vec3 low{10.0 * block.at.i, 15.0 * block.at.j, 5.0 * block.at.k};
      const auto point = [&](Vec3 within, double z_sign = 1) {
        const Vec3 at =
            turned.grid.to_world({low.x + within.x, low.y + within.y, low.z + within.z});
        return Fields{spelt(at.x), spelt(at.y), spelt(z_sign * at.z)};
      };
      const auto sized = [&](Vec3 within, double height) {
        Fields fields = point(within);
        fields.insert(fields.end(), {spelt(10), spelt(15), spelt(height)});
        add_row(fields, block, height / 5);
      };
      if (frame == Frame::indices || frame == Frame::benches_down) {
        const int k = frame == Frame::indices ? block.at.k : 4 - block.at.k;
        add_row({std::to_string(block.at.i), std::to_string(block.at.j), std::to_string(k)}, block,
                1);
      } else if (frame == Frame::local) {
        add_row({spelt(low.x + 5), spelt(low.y + 7.5), spelt(low.z + 2.5), "0", "0", "0", "500000",
                 "7200000", "100", spelt(bearing)},
                block, 1);
      } else if (frame != Frame::sub_blocks) {
        add_row(point(frame == Frame::corners ? Vec3() : Vec3{5, 7.5, 2.5},
                      frame == Frame::depths ? -1 : 1),
                block, 1);
      } else if (chance(4)) {
        sized({5, 7.5, 0.5}, 1);
        sized({5, 7.5, 3}, 4);
      } else {
        sized({5, 7.5, 2.5}, 5);
      }
    }
    // A right angle cannot be seen in centroids alone, and moves only their corners.
    if (frame == Frame::corners && bearing == 90) options.emplace_back("rotation", "90");
    value_column_ = names_.size() - 1;
  }

  void add_unused_column() {
    const bool first = chance(2);
    names_.insert(first ? names_.begin() : names_.end(), "holes");
    value_column_ += static_cast<int>(first);
    for (Fields& row : rows_) {
      const std::string stray =
          any_of({"12,14", "0.5", "1,200", "-99", "n/a", "3.1D2", "1e30", "óx"});
      row.insert(first ? row.begin() : row.end(), chance(20) ? stray : "12");
    }
  }

  void spoil_a_cell() {
    std::string& cell = rows_[random_() % rows_.size()][value_column_];
    const std::string bad = any_of({"", "#N/A", "1E+30", "-9966699", "6 75", "-12345"});
    if (bad == "-12345") options.emplace_back("missing", bad);
    cell = bad;
    causes.push_back('"' + bad + '"');
    must_refuse = true;
  }

  [[nodiscard]] std::string line_of(const Fields& fields) const {
    std::string line;
    for (const std::string& field : fields) {
      const bool quoted = field.empty() || field.find(separator_) != std::string::npos;
      (line += quoted ? '"' + field + '"' : field) += separator_;
    }
    line.back() = '\n';
    return line;
  }

  std::string laid_out() {
    std::string text = any_of({"", "", "North pit, revision 3\n\n", "# made by the geologist\n"});
    if (chance(5)) {
      options.emplace_back("columns", fmt::format("{}", fmt::join(names_, ",")));
    } else {
      text += line_of(names_);
      if (chance(4)) text += line_of(Fields(names_.size(), "float"));
    }
    for (const Fields& row : rows_) {
      if (chance(200)) text += any_of({"\n", "# checked\n"});
      text += line_of(row);
    }
    return text;
  }

  std::string saved(std::string text) {
    if (chance(3)) text = replaced(text, "\n", "\r\n");
    if (chance(6)) text = as_utf16(text, chance(2));
    if (!chance(4)) return text;
    if (!chance(5)) return gzipped(text);
    causes.emplace_back("gzip");
    must_refuse = true;
    return gzipped(text.substr(0, text.size() / 2)) + text.substr(text.size() / 2);
  }

  std::mt19937 random_;
  char separator_ = ',';
  char mark_ = '.';
  bool groups_ = false;
  int places_ = -1;
  bool by_density_ = false;
  std::size_t value_column_ = 0;
  Fields names_;
  std::vector<Fields> rows_;
};

/// The count, value and tonnes of the pit's blocks.
std::array<double, 3> pit_of(const Mine& mine) {
  const std::vector<PitNumber> pit = solve(mine, {}, {.threads = 1}).pit_of_cell;
  std::array<double, 3> sums{};
  for (Cell cell = 0; cell < pit.size(); ++cell) {
    if (pit[cell] == 0) continue;
    sums = {sums[0] + 1, sums[1] + mine.blocks.value(cell, 1),
            sums[2] + mine.blocks.tonnes()[cell]};
  }
  return {sums[0], std::round(sums[1]), std::round(sums[2])};
}

}  // namespace

TEST_CASE("any spelling of a model gives its pit, or a refusal that names the cause") {
  Workspace space;
  // A slope off the lattice's own angles, so that rounded block sizes give the same cone.
  const Options slope{{"slope", "22"}, {"benches", "3"}};
  const std::array<double, 3> clean = pit_of(space.load(RandomExport::model(0).csv(), slope).mine);
  REQUIRE(clean[0] > 20);
  constexpr unsigned seeds = 400;
  unsigned read = 0;
  for (unsigned seed = 0; seed < seeds; ++seed) {
    RandomExport file(seed);
    const std::string text = file.write();
    file.options.insert(file.options.end(), slope.begin(), slope.end());
    INFO("seed ", seed, fmt::format(", options {}\n", file.options), text.substr(0, 300));
    try {
      CHECK(pit_of(space.load(text, file.options).mine) == clean);
      CHECK(!file.must_refuse);
      ++read;
    } catch (const InputError& error) {
      const std::string_view message = error.what();
      CHECK_MESSAGE(std::any_of(file.causes.begin(), file.causes.end(),
                                [&](const std::string& cause) {
                                  return message.find(cause) != message.npos;
                                }),
                    std::string(message));
    }
  }
  CHECK(read > seeds / 2);
}

}  // namespace pitcut::test

#pragma once

// One small hilly model, and the means to write it in many ways.

#include <fmt/format.h>
#include <zlib.h>

#include <cmath>
#include <functional>
#include <random>

#include "harness/loading.hpp"

namespace pitcut::test {

struct SampleBlock {
  Index3 at;
  Vec3 centre;
  double tonnes = 0;
  double value = 0;
};

struct SampleModel {
  explicit SampleModel(Grid of = Grid({7, 6, 4}, {10, 15, 5}, {500'000, 7'200'000, 100}))
      : grid(of) {
    std::mt19937 random(7);
    for (Cell cell = 0; cell < grid.cell_count(); ++cell) {
      const Index3 at = grid.index(cell);
      if (at.k == grid.counts().k - 1 && at.i + at.j > 6) continue;
      blocks.push_back({at, grid.centroid(cell), 2000 + 0.25 * static_cast<double>(random() % 999),
                        0.125 * static_cast<double>(random() % 80'000) - 6000});
    }
  }

  [[nodiscard]] std::string text(std::string header,
                                 const std::function<std::string(const SampleBlock&)>& row) const {
    for (const SampleBlock& block : blocks) header += row(block) + "\n";
    return header;
  }

  /// `row` takes x, y, z, tonnes and value by number, and then i, j and k.
  [[nodiscard]] std::string text(const std::string& header, const std::string& row) const {
    return text(header, [&](const SampleBlock& b) {
      return fmt::format(fmt::runtime(row), b.centre.x, b.centre.y, b.centre.z, b.tonnes, b.value,
                         b.at.i, b.at.j, b.at.k);
    });
  }

  [[nodiscard]] std::string csv() const { return text("x,y,z,tonnes,value\n", "{},{},{},{},{}"); }

  /// Checks every cell, and that the grid is within `slack` of its place.
  void check(const LoadedStudy& loaded, double slack = 1e-6) const {
    const BlockModel& read = loaded.mine.blocks;
    REQUIRE(read.grid().counts() == grid.counts());
    CHECK(read.block_count() == blocks.size());
    std::size_t wrong = 0;
    for (const SampleBlock& block : blocks) {
      const Cell cell = grid.cell(block.at);
      const Vec3 centre = read.grid().centroid(cell);
      const double off = std::hypot(centre.x - block.centre.x, centre.y - block.centre.y,
                                    centre.z - block.centre.z);
      wrong += static_cast<int>(off > slack || read.value(cell, 1) != block.value ||
                                read.tonnes().empty() || read.tonnes()[cell] != block.tonnes);
    }
    CHECK(wrong == 0);
  }

  Grid grid;
  std::vector<SampleBlock> blocks;
};

inline std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = 0; (at = text.find(from)) != std::string_view::npos;) {
    (result += text.substr(0, at)) += to;
    text.remove_prefix(at + from.size());
  }
  return result += text;
}

inline std::string gzipped(std::string text) {
  z_stream stream{};
  deflateInit2(&stream, 1, Z_DEFLATED, 31, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

/// For ASCII text.
inline std::string as_utf16(std::string_view text, bool big_endian) {
  std::string bytes = big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : text) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

}  // namespace pitcut::test

#include "output/vtk.hpp"

#include <bit>
#include <functional>

#include "formats/xml_text.hpp"

namespace pitcut::output {
namespace {

struct CellArray {
  std::string name;
  std::string_view type;
  std::size_t bytes_a_cell;
  /// Writes the cells from the first up to, but not including, the second.
  std::function<void(Cell, Cell, formats::AtomicFile&)> write;
};

template <class T>
void write_raw(std::span<const T> numbers, formats::AtomicFile& file) {
  file.write({reinterpret_cast<const char*>(numbers.data()), numbers.size_bytes()});
}

template <class T, class Value>
CellArray array_of(std::string name, std::string_view type, Value value) {
  return {std::move(name), type, sizeof(T), [=](Cell first, Cell end, formats::AtomicFile& file) {
            std::vector<T> numbers(end - first);
            for (Cell cell = first; cell < end; ++cell) {
              numbers[cell - first] = static_cast<T>(value(cell));
            }
            write_raw<T>(numbers, file);
          }};
}

std::vector<CellArray> arrays_of(const LoadedStudy& loaded, const Results& results) {
  const BlockModel& blocks = loaded.mine.blocks;
  const NestedPits& nested = results.nested;
  const auto rock_only = [&](const SharedArray<double>& numbers) {
    return [&](Cell cell) { return blocks.is_air(cell) ? 0 : numbers[cell]; };
  };
  std::vector<CellArray> arrays{
      array_of<PitNumber>("pit", "UInt16", [&](Cell cell) { return nested.pit_of_cell[cell]; }),
      array_of<std::uint8_t>("pushback", "UInt8",
                             [&](Cell cell) { return results.plan->pushback_of_cell[cell]; }),
      array_of<std::uint8_t>("air", "UInt8", [&](Cell cell) { return blocks.is_air(cell); }),
      array_of<std::uint8_t>(
          "ore", "UInt8",
          [&](Cell cell) { return !blocks.is_air(cell) && blocks.values().is_ore(cell, 1); }),
      array_of<double>("value", "Float64", [&](Cell cell) { return blocks.value(cell, 1); })};
  if (!blocks.tonnes().empty()) {
    arrays.push_back(array_of<double>("tonnes", "Float64", rock_only(blocks.tonnes())));
  }
  for (const Metal& metal : loaded.metals) {
    arrays.push_back(array_of<float>("grade_" + metal.name, "Float32", rock_only(metal.grade)));
  }
  if (nested.plain) {
    arrays.push_back(array_of<PitNumber>(
        "plain_pit", "UInt16", [&](Cell cell) { return nested.plain->pit_of_cell[cell]; }));
  }
  return arrays;
}

void write_header(const Grid& grid, std::span<const CellArray> arrays, formats::AtomicFile& file) {
  const std::string extent =
      fmt::format("0 {} 0 {} 0 {}", grid.counts().i, grid.counts().j, grid.counts().k);
  const Vec3 corner = grid.corner();
  const Vec3 size = grid.block_size();
  const Grid turned({1, 1, 1}, {1, 1, 1}, {}, grid.azimuth());
  const Vec3 i_axis = turned.to_world({1, 0, 0});
  const Vec3 j_axis = turned.to_world({0, 1, 0});
  file.print(R"(<?xml version="1.0"?>
<VTKFile type="ImageData" version="1.0" byte_order="{}Endian" header_type="UInt64">
<ImageData WholeExtent="{}" Origin="{} {} {}" Spacing="{} {} {}" Direction="{} {} 0 {} {} 0 0 0 1">
<Piece Extent="{}">
<CellData Scalars="pit">
)",
             std::endian::native == std::endian::little ? "Little" : "Big", extent, corner.x,
             corner.y, corner.z, size.x, size.y, size.z, i_axis.x, j_axis.x, i_axis.y, j_axis.y,
             extent);
  std::uint64_t offset = 0;
  for (const CellArray& array : arrays) {
    file.print("<DataArray type=\"{}\" Name=\"{}\" format=\"appended\" offset=\"{}\"/>\n",
               array.type, formats::xml_text(array.name), offset);
    offset += sizeof(std::uint64_t) + array.bytes_a_cell * grid.cell_count();
  }
  file.write("</CellData>\n</Piece>\n</ImageData>\n");
}

}  // namespace

void write_vtk(const LoadedStudy& loaded, const Results& results, formats::AtomicFile& file) {
  constexpr Cell batch = 1 << 16;
  const auto cells = static_cast<Cell>(loaded.mine.blocks.grid().cell_count());
  const std::vector<CellArray> arrays = arrays_of(loaded, results);
  write_header(loaded.mine.blocks.grid(), arrays, file);
  file.write("<AppendedData encoding=\"raw\">\n_");
  for (const CellArray& array : arrays) {
    const std::uint64_t bytes = array.bytes_a_cell * cells;
    write_raw<std::uint64_t>({&bytes, 1}, file);
    for (Cell first = 0; first < cells; first += batch) {
      array.write(first, std::min(cells, first + batch), file);
    }
  }
  file.write("\n</AppendedData>\n</VTKFile>\n");
}

}  // namespace pitcut::output

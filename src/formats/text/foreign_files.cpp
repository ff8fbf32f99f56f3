#include "formats/text/foreign_files.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "formats/drawing/drawing_files.hpp"
#include "formats/file_ending.hpp"
#include "formats/text/fields.hpp"
#include "formats/text/text_file.hpp"
#include "support/reject.hpp"
#include "support/spelling.hpp"
#include "support/text.hpp"

namespace pitcut::formats {
namespace {

using namespace std::string_view_literals;

struct ForeignKind {
  /// The file's first bytes, or its ending.
  std::string_view sign;
  std::string_view what;
  std::string_view advice;
};

constexpr std::string_view as_csv = "export it as CSV";
constexpr std::string_view as_terrain = "export it as DXF, an ESRI ASCII grid or XYZ points";
constexpr std::string_view as_surfer_text = "save it as a Surfer 6 text grid or an ESRI ASCII grid";
constexpr std::string_view as_topography = "give it with --topography, beside a block model";
constexpr std::string_view unpack_first = "unpack it, or pack it with gzip";

constexpr auto binary_signatures = std::to_array<ForeignKind>({
    {"\xD0\xCF\x11\xE0", "an old Excel workbook, one with a password, or another Office file",
     "save it as .xlsx with no password, or as CSV"},
    {"\x84\x83\x82\x81", "an Open Mining Format (OMF) file", as_csv},
    {"PAR1\x15", "a Parquet file", as_csv},
    {"PAR1\0"sv, "a Parquet file", as_csv},
    {"ARROW1\0"sv, "an Arrow or Feather file", as_csv},
    {"\x89HDF", "an HDF5 or netCDF file", as_csv},
    {"CDF\x01", "a netCDF file", as_csv},
    {"\x93NUMPY", "a NumPy array", "save it as text, or pass it to pitcut in Python"},
    {"SQLite format 3\0"sv, "an SQLite database or a GeoPackage", as_csv},
    {"\xB2\xBD\x79\x15", "an SGeMS binary file", "export it as GSLIB"},
    {"AutoCAD Binary DXF", "a binary DXF drawing", "save it as ASCII DXF"},
    {"DSBB", "a binary Surfer grid", as_surfer_text},
    {"DSRB", "a binary Surfer grid", as_surfer_text},
    {"II*\0"sv, "a TIFF image", as_terrain},
    {"MM\0*"sv, "a TIFF image", as_terrain},
    {"LASF\0"sv, "a LAS point cloud", as_terrain},
    {"\0\0\x27\x0A"sv, "a shapefile", "export its points as CSV"},
    {"%PDF-", "a PDF document", "ask for the data as CSV"},
    {"BZh91AY", "packed with bzip2", unpack_first},
    {"\xFD\x37zXZ", "packed with xz", unpack_first},
    {"\x28\xB5\x2F\xFD", "packed with zstd", unpack_first},
    {"7z\xBC\xAF", "a 7-Zip archive", unpack_first},
    {"Rar!\x1A", "a RAR archive", unpack_first},
});

/// Trusted only for a file that is not text.
constexpr auto binary_endings = std::to_array<ForeignKind>({
    {".omf", "an Open Mining Format (OMF) file", as_csv},
    {".parquet", "a Parquet file", as_csv},
    {".dm", "a Datamine binary file", as_csv},
    {".dmx", "a Datamine binary file", as_csv},
    {".bmf", "a Vulcan binary model", as_csv},
    {".00t", "a Vulcan triangulation", as_terrain},
    {".mdl", "a Surpac binary model", as_csv},
    {".dwg", "an AutoCAD drawing", "save it as ASCII DXF"},
    {".str", "a binary Surpac string file", "save it as text"},
    {".dtm", "a binary Surpac DTM", "export it as DXF"},
    {".tar", "a tar archive", unpack_first},
});

constexpr auto text_openings = std::to_array<ForeignKind>({
    {"DSAA", "a Surfer grid", as_topography},
    {"# vtk DataFile", "a VTK file", as_csv},
    {"GOCAD ", "a GOCAD object", as_csv},
    {"<?xml", "an XML document", as_csv},
    {"<VTKFile", "a VTK file", as_csv},
    {"<!DOCTYPE", "a web page", "download the data itself"},
    {"<html", "a web page", "download the data itself"},
    {"{", "a JSON document", as_csv},
    {"[{", "a JSON document", as_csv},
    {"version https://git-lfs", "a Git LFS pointer", "fetch the data with git lfs pull"},
});

[[noreturn]] void refuse_as(const std::filesystem::path& file, std::string_view what,
                            std::string_view advice) {
  reject("{} is {}; {}", file.string(), what, advice);
}

void refuse_by_ending(const std::filesystem::path& file) {
  const std::string ending = ending_of(file);
  for (const ForeignKind& kind : binary_endings) {
    if (ending == kind.sign) refuse_as(file, kind.what, kind.advice);
  }
}

/// The first lines that say something, in lower case and without blanks.
std::vector<std::string> squeezed_lines(std::string_view text) {
  constexpr std::size_t most_lines = 30;
  std::vector<std::string> lines;
  while (!text.empty() && lines.size() < most_lines) {
    const std::string_view line = take_line(text);
    // A line of DIMACS that starts with c is a comment.
    if (is_empty_line(line) || is_comment(line) || line.starts_with("c ") || trim(line) == "c") {
      continue;
    }
    std::erase_if(lines.emplace_back(lower_case(line.substr(0, 100))),
                  [](char c) { return c == ' ' || c == '\t' || c == '\r'; });
  }
  return lines;
}

bool has_number_after(std::string_view line, std::string_view opening) {
  return line.starts_with(opening) && line.size() > opening.size() &&
         is_digit(line[opening.size()]);
}

}  // namespace

void refuse_known_binary(const std::filesystem::path& file, std::string_view start) {
  if (is_zip_archive(start)) refuse_by_ending(file);  // OMF 2 is one
  for (const ForeignKind& kind : binary_signatures) {
    if (!start.starts_with(kind.sign)) continue;
    refuse_by_ending(file);
    refuse_as(file, kind.what, kind.advice);
  }
}

void refuse_unknown_binary(const std::filesystem::path& file, std::string_view start) {
  const std::size_t nul = start.find('\0');
  if (nul == std::string_view::npos) return;
  refuse_by_ending(file);
  if (start.starts_with("PAR1")) refuse_as(file, "a Parquet file", as_csv);
  reject_line(file, 1 + std::count(start.begin(), start.begin() + nul, '\n'),
              "a NUL byte, so this is not a text file; export it as CSV");
}

void refuse_foreign_text(const std::filesystem::path& file, std::string_view start) {
  for (const ForeignKind& kind : text_openings) {
    if (trim(start).starts_with(kind.sign)) refuse_as(file, kind.what, kind.advice);
  }
  const std::vector<std::string> lines = squeezed_lines(start);
  if (lines.empty()) return;
  const auto is_format_key = [](const std::string& line) { return line == "format=1"; };
  if (ending_of(file) == ".toml" || std::any_of(lines.begin(), lines.end(), is_format_key)) {
    refuse_as(file, "a study file", "give it with --study");
  }
  if (has_number_after(lines[0], "pmax") || has_number_after(lines[0], "pmin")) {
    refuse_as(file, "a DIMACS network, and has no blocks",
              "only pitcut solve takes one, from a file or a name that ends in .max");
  }
  if (has_number_after(lines[0], "ncols") || has_number_after(lines[0], "nrows")) {
    refuse_as(file, "an ESRI ASCII grid", as_topography);
  }
  constexpr std::string_view as_drawing = "it can be a --topography, a lease or an exclusion";
  if (is_dxf(start)) refuse_as(file, "a DXF drawing", as_drawing);
  if (is_surpac_strings(file, start)) refuse_as(file, "a Surpac string file", as_drawing);
  if (ending_of(file) == ".dtm" && lines[0].find(".str,") != std::string::npos) {
    refuse_as(file, "a Surpac DTM", "give the .str file beside it, or export it as DXF");
  }
}

}  // namespace pitcut::formats

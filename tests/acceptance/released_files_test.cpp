// The checksums are those of the files that release 0.1.0 writes. A table may gain columns at its
// end; nothing else in these files may change.

#include <zlib.h>

#include <initializer_list>

#include "known_models.hpp"

namespace pitcut::test {
namespace {

struct ReleasedFile {
  const char* name;
  uLong checksum;
  int columns = 0;  ///< 0 unless it is a table
};

/// Requires that no field is quoted.
std::string first_columns(const std::string& table, int columns) {
  std::string kept;
  int column = 0;
  for (const char letter : table) {
    if (letter == ',') ++column;
    if (letter == '\n') column = 0;
    if (column < columns) kept += letter;
  }
  return kept;
}

void check_files_of(const CommandLine& study, std::initializer_list<ReleasedFile> files) {
  const TempDir folder;
  CommandLine("solve", study, "--out", folder / "out").expect();
  for (const ReleasedFile& file : files) {
    std::string bytes = read_file(folder / "out" / file.name);
    if (file.columns > 0) bytes = first_columns(bytes, file.columns);
    const uLong checksum = crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
    CHECK_MESSAGE(checksum == file.checksum, std::string(file.name));
  }
}

CommandLine public_grid(const std::string& name, const char* counts) {
  return CommandLine(public_data("grids/" + name + ".txt.gz"), "--benches 8 --grid", counts);
}

TEST_CASE("the paper's Marvin study gives the files of release 0.1.0" * needs_public_data()) {
  const CommandLine study(paper_model("marvin"), "--factors 0.2:1:0.2");
  check_files_of(study, {{"benches.csv", 0xA87F6117, 16},
                         {"blocks.csv", 0x6B9D86CE, 9},
                         {"blocks.vti", 0x53C0DF39},
                         {"pit_5.dxf", 0xDB0734B8},
                         {"pits.csv", 0x0766C2AD, 45}});
  check_files_of(CommandLine(study, "--radius 60 --penalty 1 --penalty-basis mean"),
                 {{"benches.csv", 0x1A58AB30, 16},
                  {"blocks.csv", 0x96C7905A, 9},
                  {"blocks.vti", 0x39D23408},
                  {"pit_5.dxf", 0x52E909C6},
                  {"pits.csv", 0xAAAF7D1C, 45}});
}

TEST_CASE("the three grids give the files of release 0.1.0" * needs_public_data()) {
  check_files_of(public_grid("bauxite", "120,120,26"), {{"benches.csv", 0xC671E7DD, 14},
                                                        {"blocks.csv", 0x44A6D84A, 2},
                                                        {"blocks.vti", 0x22EF65B5},
                                                        {"pit_1.dxf", 0x907E7BFF},
                                                        {"pits.csv", 0x88E70B78, 41}});
  if (first_rows_only) return;
  check_files_of(public_grid("copper_pipe", "180,180,85"), {{"benches.csv", 0xA7939B03, 14},
                                                            {"blocks.csv", 0x604AB899, 2},
                                                            {"blocks.vti", 0xB7AC844A},
                                                            {"pit_1.dxf", 0x87752987},
                                                            {"pits.csv", 0xC848EB77, 41}});
  check_files_of(public_grid("mclaughlin", "140,296,68"), {{"benches.csv", 0x5F6B7C4B, 14},
                                                           {"blocks.csv", 0xF7135805, 2},
                                                           {"blocks.vti", 0x594E5249},
                                                           {"pit_1.dxf", 0x06FEA3C5},
                                                           {"pits.csv", 0xD8205394, 41}});
}

}  // namespace
}  // namespace pitcut::test

#include "output/workbook.hpp"

#include <fmt/format.h>
#include <xlsxwriter/workbook.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <map>
#include <memory>
#include <pitcut/error.hpp>
#include <sstream>

#include "formats/text/encoding.hpp"
#include "support/os/os.hpp"

namespace pitcut::output {
namespace {

/// Cut to `most` characters, without those that XML cannot hold, and with no "_x" left to start an
/// escape such as _x0041_.
std::string cell_text(std::string_view text, std::size_t most) {
  const std::u32string codes = formats::code_points(text);
  std::u32string kept;
  for (std::size_t at = 0; at < codes.size() && kept.size() < most; ++at) {
    const bool is_escape =
        codes.compare(at, 2, U"_x") == 0 && at + 6 < codes.size() && codes[at + 6] == '_';
    const bool is_barred = codes[at] == 0 || codes[at] == 0xFFFE || codes[at] == 0xFFFF;
    kept += is_barred ? U'\uFFFD' : codes[at];
    if (is_escape) kept += U"x005F_";
  }
  return formats::from_code_points(kept);
}

std::string number_format(const Measure& measure) {
  std::string format = "#,##0";
  if (measure.decimals > 0) format += '.' + std::string(measure.decimals, '0');
  std::string unit = cell_text(measure.unit, 20);
  std::erase_if(unit, [](unsigned char c) { return c == '"' || c < ' '; });
  return unit.empty() ? format : fmt::format("{}\" {}\"", format, unit);
}

/// In characters, so that no figure is shown as ####.
std::size_t shown_width(const TableField& field, const Measure& measure) {
  if (const auto* text = std::get_if<std::string>(&field)) return text->size();
  const std::size_t digits = fmt::formatted_size("{:.0f}", std::get<double>(field));
  return digits + digits / 3 + measure.decimals + measure.unit.size() + 2;
}

class WorkbookWriter {
 public:
  explicit WorkbookWriter(const std::filesystem::path& file) {
    // The library's scratch files go beside the workbook, where there is sure to be leave to write.
    std::u8string folder = absolute(file).parent_path().u8string();
    lxw_workbook_options options{};
    options.tmpdir = reinterpret_cast<char*>(folder.data());
    book_.reset(workbook_new_opt(reinterpret_cast<const char*>(file.u8string().c_str()), &options));
    if (!book_) throw std::bad_alloc();
    lxw_doc_properties properties{};
    properties.created = 946'684'800;  // the start of 2000, in place of the time of writing
    check(workbook_set_properties(book_.get(), &properties));
  }

  void add_sheet(const Table& table) {
    check(workbook_validate_sheet_name(book_.get(), table.name.c_str()));
    if (table.columns.size() > LXW_COL_MAX) check(LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE);
    lxw_worksheet* const sheet = workbook_add_worksheet(book_.get(), table.name.c_str());
    if (sheet == nullptr) throw std::bad_alloc();
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
      add_column(sheet, table, static_cast<lxw_col_t>(column));
    }
    worksheet_freeze_panes(sheet, 1, 1);
    worksheet_set_landscape(sheet);
    check(worksheet_repeat_rows(sheet, 0, 0));
    check(worksheet_repeat_columns(sheet, 0, 0));
  }

  void close() { check(workbook_close(book_.release())); }

 private:
  static void check(lxw_error error) {
    if (error == LXW_NO_ERROR) return;
    throw Error(fmt::format("cannot write the workbook: {}", lxw_strerror(error)));
  }

  void add_column(lxw_worksheet* sheet, const Table& table, lxw_col_t column) {
    const auto& [name, measure] = table.columns[column];
    const auto write_text = [&](lxw_row_t row, std::string_view text, lxw_format* format) {
      constexpr std::size_t most_characters = 16'000;  // Excel's limit, if each is a surrogate pair
      check(worksheet_write_string(sheet, row, column, cell_text(text, most_characters).c_str(),
                                   format));
    };
    const bool holds_text = !table.rows.empty() && table.rows[0][column].index() == 1;
    write_text(0, name, header_format(holds_text ? LXW_ALIGN_LEFT : LXW_ALIGN_RIGHT));
    lxw_format* const as_text = cell_format("@");
    lxw_format* const as_number = cell_format(number_format(measure));
    std::size_t width = name.size();
    lxw_row_t row = 0;
    for (const std::vector<TableField>& fields : table.rows) {
      ++row;
      width = std::max(width, shown_width(fields[column], measure));
      if (const auto* text = std::get_if<std::string>(&fields[column])) {
        write_text(row, *text, as_text);
      } else if (const double number = std::get<double>(fields[column]); std::isfinite(number)) {
        check(worksheet_write_number(sheet, row, column, number + 0.0, as_number));
      }
    }
    check(worksheet_set_column(sheet, column, column, std::min(2.0 + width, 60.0), nullptr));
  }

  lxw_format* cell_format(const std::string& code) {
    lxw_format*& format = cell_formats_[code];
    if (format != nullptr) return format;
    format = workbook_add_format(book_.get());
    format_set_num_format(format, code.c_str());
    return format;
  }

  lxw_format* header_format(lxw_format_alignments alignment) {
    lxw_format*& format = header_formats_[alignment];
    if (format != nullptr) return format;
    format = workbook_add_format(book_.get());
    format_set_num_format(format, "@");
    format_set_bold(format);
    format_set_bottom(format, LXW_BORDER_THIN);
    format_set_align(format, alignment);
    return format;
  }

  std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> book_{nullptr, lxw_workbook_free};
  std::map<std::string, lxw_format*> cell_formats_;
  std::map<lxw_format_alignments, lxw_format*> header_formats_;
};

}  // namespace

void write_workbook(std::span<const Table> tables, formats::AtomicFile& file) {
  // The library writes only to a name, and on Windows to no file that is open.
  std::filesystem::path scratch = file.draft();
  scratch += ".xlsx";
  os::in_c_locale([&] {
    WorkbookWriter writer(scratch);
    for (const Table& table : tables) writer.add_sheet(table);
    writer.close();
  });
  std::ostringstream bytes;
  if (!(bytes << std::ifstream(scratch, std::ios::binary).rdbuf())) {
    throw Error("cannot write the workbook: its draft cannot be read");
  }
  file.write(bytes.view());
  remove(scratch);
}

}  // namespace pitcut::output

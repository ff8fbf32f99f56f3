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
#include "formats/workbook/archive.hpp"
#include "support/os/os.hpp"

namespace pitcut::output {
namespace {

/// Cuts the text to `most` characters, replaces those that XML cannot hold, and protects any text
/// that Excel would read as an escape, such as _x0041_.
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
    // The library's scratch files go beside the workbook, where we are sure to be able to write.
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

  /// Returns the number of cells written.
  std::size_t close() {
    check(workbook_close(book_.release()));
    return cells_;
  }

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
      ++cells_;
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
        ++cells_;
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
  std::size_t cells_ = 0;
};

struct CellCounter : formats::XmlVisitor {
  void start(std::string_view element, formats::XmlAttributes) override {
    if (element == "c") ++cells;
  }
  std::size_t cells = 0;
};

/// The library assembles each part in a scratch file, and never notices that a write there failed.
bool reads_back_whole(std::string bytes, std::size_t sheets, std::size_t cells) {
  std::vector<std::string> parts{"[Content_Types].xml",
                                 "_rels/.rels",
                                 "docProps/app.xml",
                                 "docProps/core.xml",
                                 "xl/_rels/workbook.xml.rels",
                                 "xl/sharedStrings.xml",
                                 "xl/styles.xml",
                                 "xl/theme/theme1.xml",
                                 "xl/workbook.xml"};
  for (std::size_t n = 1; n <= sheets; ++n)
    parts.push_back(fmt::format("xl/worksheets/sheet{}.xml", n));
  try {
    formats::Archive archive({}, std::move(bytes));
    CellCounter found;
    for (const std::string& name : parts) {
      for (formats::XmlPart part(archive, name, found); part.advance();) continue;
    }
    return found.cells == cells;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

void write_workbook(std::span<const Table> tables, const Table& basis, formats::AtomicFile& file) {
  // The library writes only to a name, and on Windows to no file that is open.
  std::filesystem::path scratch = file.draft();
  scratch += ".xlsx";
  std::size_t cells = 0;
  os::in_c_locale([&] {
    WorkbookWriter writer(scratch);
    for (const Table& table : tables) writer.add_sheet(table);
    writer.add_sheet(basis);
    cells = writer.close();
  });
  std::ostringstream bytes;
  bytes << std::ifstream(scratch, std::ios::binary).rdbuf();
  remove(scratch);
  if (!reads_back_whole(bytes.str(), tables.size() + 1, cells)) {
    throw Error(
        "cannot write the workbook: it was cut short, by a full disk or a limit on file size");
  }
  file.write(bytes.view());
}

}  // namespace pitcut::output

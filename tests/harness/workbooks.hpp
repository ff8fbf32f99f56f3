#pragma once

// Workbooks and zip archives, spelt out byte by byte, without the libraries that pitcut uses.

#include <fmt/format.h>
#include <zlib.h>

#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace pitcut::test {

using NamedTexts = std::vector<std::pair<std::string, std::string>>;

/// Nothing in it is compressed.
inline std::string zip_of(const NamedTexts& files) {
  const auto number = [](std::size_t value, int size) {
    std::string bytes;
    for (; size > 0; --size, value >>= 8) bytes += static_cast<char>(value & 0xFF);
    return bytes;
  };
  std::string body;
  std::string index;
  for (const auto& [name, bytes] : files) {
    const uLong crc = crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
    const std::string header =
        fmt::format("{0}{1}{2}{3}{3}{4}", number(20, 2), number(0, 8), number(crc, 4),
                    number(bytes.size(), 4), number(name.size(), 4));
    index += fmt::format("PK\1\2{}{}{}{}{}", number(20, 2), header, number(0, 10),
                         number(body.size(), 4), name);
    body += fmt::format("PK\3\4{}{}{}", header, name, bytes);
  }
  return fmt::format("{0}{1}PK\5\6{2}{3}{3}{4}{5}{6}", body, index, number(0, 4),
                     number(files.size(), 2), number(index.size(), 4), number(body.size(), 4),
                     number(0, 2));
}

/// A sheet's XML from lines of cells with bars between them. A cell that starts with < is XML, and
/// one that starts like a number is a number, unless an apostrophe comes first.
inline std::string sheet_of(const std::string& table) {
  std::string xml = "<worksheet><sheetData>";
  std::istringstream lines(table);
  for (std::string line; std::getline(lines, line); xml += "</row>") {
    xml += "<row>";
    std::istringstream cells(line);
    for (std::string cell; std::getline(cells, cell, '|');) {
      if (cell.starts_with('<')) {
        xml += cell;
      } else if (cell.find_first_of("-0123456789") == 0) {
        xml += fmt::format("<c><v>{}</v></c>", cell);
      } else {
        xml += fmt::format("<c t='inlineStr'><is><t>{}</t></is></c>",
                           cell.substr(cell.starts_with('\'') ? 1 : 0));
      }
    }
  }
  return xml + "</sheetData></worksheet>";
}

/// From the name and XML of each sheet. Style 1 is a percentage, and style 2 a date. The shared
/// strings are "x" and "value".
inline std::string workbook_of(const NamedTexts& sheets, std::string_view more_of_the_book = "") {
  const auto link = [](std::string_view id, std::string_view type) {
    return fmt::format("<Relationship Id='{0}' Type='/{1}' Target='{0}.xml'/>", id, type);
  };
  std::string links = link("styles", "styles") + link("strings", "sharedStrings");
  std::string tabs;
  NamedTexts files{
      {"_rels/.rels", fmt::format("<all>{}</all>", link("book", "officeDocument"))},
      {"styles.xml", "<all><cellXfs><xf/><xf numFmtId='10'/><xf numFmtId='14'/></cellXfs></all>"},
      {"strings.xml",
       "<sst><si><t>x</t><rPh><t>ex</t></rPh></si><si><r><t>val</t></r><r><t>ue</t></r></si></"
       "sst>"}};
  for (const auto& [name, xml] : sheets) {
    const std::string id = fmt::format("sheet{}", files.size());
    links += link(id, "worksheet");
    tabs += fmt::format("<sheet name='{}' r:id='{}'/>", name, id);
    files.emplace_back(id + ".xml", xml);
  }
  files.emplace_back("_rels/book.xml.rels", fmt::format("<all>{}</all>", links));
  files.emplace_back("book.xml", fmt::format("<workbook>{}{}</workbook>", tabs, more_of_the_book));
  return zip_of(files);
}

}  // namespace pitcut::test

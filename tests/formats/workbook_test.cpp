#include <doctest/doctest.h>

#include <string>

#include "formats/text/chunks.hpp"
#include "formats/workbook/cell_styles.hpp"
#include "harness/loading.hpp"
#include "harness/workbooks.hpp"

namespace pitcut::test {
namespace {

/// With bars for tabs.
std::string text_of_sheet(const std::string& xml, std::string_view more_of_the_book = "") {
  const TempDir folder;
  formats::TextFile file(folder.write("book", workbook_of({{"A", xml}}, more_of_the_book)));
  std::string text;
  formats::for_each_line(file, {}, [&](std::string_view line) { (text += line) += '\n'; });
  std::replace(text.begin(), text.end(), '\t', '|');
  return text;
}

LoadedStudy load_sheet(Workspace& space, const std::string& table, Options options = {}) {
  options.emplace_back("block-size", "10");
  return space.load(workbook_of({{"A", sheet_of(table)}}), options);
}

}  // namespace

TEST_CASE("each kind of cell is spelt as its reader sees it, and a number in full") {
  CHECK(text_of_sheet(sheet_of(
            "<c t='s'><v>0</v></c>|<c t='s'><v>1</v></c>|a_x000D_b_x005F_x0041_|\"q\n"
            "2.7000000000000002|1E5|<c s='1'><v>0.015</v></c>|<c s='2'><v>48033.5</v></c>\n"
            "<c t='b'><v>1</v></c>|<c "
            "t='e'><v>#NULL!</v></c>|<c><f>A2</f><v>0</v></c>|<c><f/></c>")) ==
        "x|value|a b_x0041_|\"\"\"q\"\n"
        "2.7|100000|1.5%|2031-07-04 12:00:00\n"
        "TRUE|\"#NULL!\"|0|(not calculated)\n");
  CHECK(text_of_sheet(sheet_of("<c s='2'><v>1</v></c>"), "<workbookPr date1904='1'/>") ==
        "1904-01-02\n");
}

TEST_CASE("of a cell's value and its inline string, its type chooses one") {
  CHECK(text_of_sheet(sheet_of("<c><v>5</v><is><t>5</t></is></c>|"
                               "<c t='inlineStr'><v>1</v><is><t>ore</t></is></c>|"
                               "<c t='s'><v>0</v><is><t>y</t></is></c>|"
                               "<c t='inlineStr'><v>7</v></c>")) == "5|ore|x|7\n");
}

TEST_CASE("zeros in place of formulas' results are refused, and a true zero is read") {
  const auto load = [](const std::string& first, const std::string& second, std::string_view more) {
    const std::string table = "x|y|z|value\n5|5|5|" + first + "\n5|5|15|" + second;
    return Workspace()
        .load(workbook_of({{"A", sheet_of(table)}}, more), {{"block-size", "10"}})
        .mine.blocks.value(0, 1);
  };
  const std::string zero = "<c><f>A1</f><v>0</v></c>";
  for (const char* more : {"", "<calcPr fullCalcOnLoad='1'/>", "<calcPr calcMode='manual'/>"}) {
    CHECK(load(zero, "<c><f>A1</f><v>3</v></c>", more) == 0);
    check_mentions(refusal([&] { return load(zero, zero, more); }), {"formula", "\"value\""});
  }
  CHECK(load(zero, "3", "") == 0);
  check_mentions(refusal([&] { return load(zero, "3", "<calcPr fullCalcOnLoad='1'/>"); }),
                 {"formula"});
}

TEST_CASE("a part's name may have backslashes and dots") {
  const auto link = [](std::string_view type, std::string_view target) {
    return fmt::format("<a><Relationship Id='1' Type='/{}' Target='{}'/></a>", type, target);
  };
  for (const char* target : {"./all/S.xml", "all\\s.xml", "../xl/all/s.xml", "\\xl\\all\\s.xml"}) {
    const std::string book = zip_of({{"_rels\\.rels", link("officeDocument", "./xl/book.xml")},
                                     {"xl\\book.xml", "<sheet name='A' r:id='1'/>"},
                                     {"./xl/_rels/book.xml.rels", link("worksheet", target)},
                                     {"xl\\all\\s.xml", sheet_of("x|y|z|value\n5|5|5|3")}});
    CHECK(Workspace().load(book, {{"block-size", "10"}}).mine.blocks.value(0, 1) == 3);
  }
}

TEST_CASE("cells merged down a column in use are refused, as is a sheet that was cut off") {
  const auto load = [](const std::string& rest) {
    std::string xml = sheet_of("x|y|z|value|note\n5|5|5|3|a\n5|5|15|4");
    xml.replace(xml.find("</sheetData>"), std::string_view("</sheetData>").size(), rest);
    return Workspace()
        .load(workbook_of({{"A", xml}}), {{"block-size", "10"}})
        .mine.blocks.value(0, 1);
  };
  CHECK(load("</sheetData><mergeCell ref='E2:E3'/>") == 3);
  check_mentions(refusal([&] { return load("</sheetData><mergeCell ref='D2:D3'/>"); }),
                 {"D2:D3", "unmerge"});
  const std::string cell = "<c><v>25</v></c>";
  const std::string last_row =
      "<row r='1048576'><c><v>5</v></c><c><v>5</v></c>" + cell + cell + "</row>";
  check_mentions(refusal([&] { return load(last_row + "</sheetData>"); }),
                 {"full to its last row"});
}

TEST_CASE("a unit in a number format makes no date and no percentage") {
  using formats::Shown;
  for (const char* code : {"General", "0.00\" %\"", "0\\%", "[Red]0.0 m", "#,##0_%", "0.0E+00"}) {
    CHECK_MESSAGE(formats::shown_by(code) == Shown::number, code);
  }
  CHECK(formats::shown_by("0.0%") == Shown::percentage);
  CHECK(formats::shown_by("[$-409]d-mmm") == Shown::date);
}

TEST_CASE("totals and footnotes are passed over only where no figures follow") {
  const std::string table = "a|b|c|d\n1|2|3|4\n";
  CHECK(text_of_sheet(sheet_of(table + "Total:|||4\n\nA note")) == table);
  for (const char* rest : {"Total|||4\n5|6|7|8\n", "Total|2|3|4\n", "5|||\n", "a|b|c|\n"}) {
    CHECK(text_of_sheet(sheet_of(table + rest)) == table + rest);
  }
}

TEST_CASE("far down a sheet, a note beside the table is dropped, and no row is") {
  std::string table;
  for (int row = 0; row < 300; ++row) table += "1|2\n";
  CHECK(text_of_sheet(sheet_of(table + "3|4|why?\n5|6||9\n7|8|9\n||||1|2")) ==
        table + "3|4\n5|6\n7|8|9\n||1|2\n");
}

TEST_CASE("a comma in a number stored as text never turns true numbers into thousands") {
  Workspace space;
  const std::string rows = "x|y|z|value\n5|5|5|1.234\n5|5|15|";
  const BlockModel blocks = load_sheet(space, rows + "'2,5").mine.blocks;
  CHECK(blocks.value(0, 1) == 1.234);
  CHECK(blocks.value(1, 1) == 2.5);
  CHECK(space.log().empty());
  check_mentions(refusal([&] { return load_sheet(space, rows + "'2,500"); }),
                 {"line 3", "--decimal"});
  for (const auto& [mark, value] : {std::pair("point", 2500.0), {"comma", 2.5}}) {
    const BlockModel told = load_sheet(space, rows + "'2,500", {{"decimal", mark}}).mine.blocks;
    CHECK(told.value(0, 1) == 1.234);
    CHECK(told.value(1, 1) == value);
  }
}

TEST_CASE("a percentage is a share, and is refused as a grade") {
  Workspace space;
  const std::string table = "x|y|z|tonnes|part|value\n5|5|5|80|<c s='1'><v>0.25</v></c>|1";
  CHECK(load_sheet(space, table, {{"fraction", "part"}}).mine.blocks.total_tonnes() == 20);
  const Options grades{
      {"grade", "part"}, {"price", "1"}, {"processing-cost", "1"}, {"mining-cost", "1"}};
  check_mentions(refusal([&] { return load_sheet(space, table, grades); }), {"25%", "percentage"});
}

TEST_CASE("a workbook that is damaged or past a limit is refused, with the cause") {
  const auto book = [](const std::string& rows) {
    return workbook_of({{"A", "<w><sheetData>" + rows + "</sheetData></w>"}});
  };
  std::string nested;
  for (int depth = 0; depth < 200; ++depth) nested += "<a>";
  std::string altered = book("<row><c><v>1</v></c></row>");
  altered[altered.find("<v>1") + 3] = '2';
  for (const auto& one : NamedTexts{
           {book("").substr(0, 200), "cut short"},
           {altered, "cannot be unpacked"},
           {zip_of({{"model.csv", "1"}}), "no workbook; unpack it"},
           {zip_of({{"content.xml", ""}}), "OpenDocument"},
           {workbook_of({}), "no sheet of cells"},
           {book(""), "is empty"},
           {book("<row>"), "mismatched tag"},
           {book("<row r='2'/><row r='1'/>"), "out of order"},
           {book("<row><c t='s'><v>2</v></c></row>"), "not there"},
           {book("<row r='1048577'/>"), "limit of 1048576 rows"},
           {workbook_of({{"A", "<w><dimension ref='A1:D2000000'/></w>"}}), "limit of 1048576 rows"},
           {book("<row><c r='XFE1'/></row>"), "limit of 16384 columns"},
           {book("<row><c><v>" + std::string(140'000, '1')), "limit of 131068 bytes"},
           {book(nested), "nested too deeply"},
           {workbook_of({{"A", "<!DOCTYPE w [<!ENTITY a 'b'>]><w/>"}}), "DOCTYPE"}}) {
    Workspace space;
    check_mentions(refusal([&] { return space.load(one.first); }), {one.second});
  }
}

TEST_CASE("a sheet that is named must be there") {
  Workspace space;
  const std::string table = "x|y|z|value\n5|5|5|1";
  check_mentions(refusal([&] {
                   return load_sheet(space, table, {{"sheet", "B"}});
                 }),
                 {"no sheet \"B\"", "\"A\""});
  (void)space.load("x,y,z,value\n5,5,5,1\n", {{"sheet", "A"}, {"block-size", "10"}});
  check_mentions(space.log(), {"--sheet has no effect"});
}

}  // namespace pitcut::test

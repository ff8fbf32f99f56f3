// Every way of saving one model gives that model.

#include <algorithm>

#include "formats/text/numbers.hpp"
#include "harness/sample_model.hpp"

namespace pitcut::test {

TEST_CASE("each spelling of a table gives the same blocks") {
  const SampleModel model;
  const std::string csv = model.csv();
  const std::string semicolons = replaced(replaced(csv, ",", ";"), ".", ",");
  const std::string rows = csv.substr(csv.find('\n') + 1);
  const std::vector<std::pair<std::string, std::string>> spellings{
      {"plain", csv},
      {"tabs", replaced(csv, ",", "\t")},
      {"bars", replaced(csv, ",", "|")},
      {"spaces after commas", replaced(csv, ",", ", ")},
      {"decimal commas", semicolons},
      {"decimal commas and tabs", replaced(semicolons, ";", "\t")},
      {"decimal commas and spaces", replaced(semicolons, ";", " ")},
      {"quoted decimal commas",
       replaced(
           replaced(model.text("x;y;z;tonnes;value\n", R"("{}";"{}";"{}";"{}";"{}")"), ".", ","),
           ";", ",")},
      {"aligned", model.text("   x   y   z   rock type   tonnes   value\n",
                             "{:12} {:12} {:8} \"fresh rock\" {:10} {:12}")},
      {"CRLF", replaced(csv, "\n", "\r\n")},
      {"CR", replaced(csv, "\n", "\r")},
      {"no last line end", csv.substr(0, csv.size() - 1)},
      {"BOM", "\xEF\xBB\xBF" + csv},
      {"UTF-16 LE", as_utf16(replaced(csv, "\n", "\r\n"), false)},
      {"UTF-16 BE", as_utf16(csv, true)},
      {"gzip", gzipped(csv)},
      {"two gzip members", gzipped(csv.substr(0, 99)) + gzipped(csv.substr(99))},
      {"Windows-1252",
       model.text("x,y,Elevaci\xF3n,tonnes,value,roca\n", "{},{},{},{},{},\xF3xido")},
      {"empty rows", replaced(csv, "\n", "\n\n,,,,\n  \n")},
      {"separators at line ends", replaced(csv, "\n", ",\n")},
      {"separators at row ends", model.text("x,y,z,tonnes,value\n", "{},{},{},{},{},")},
      {"titles", "North pit, 2024 \"final\n\nBlock size,10,15,5\n# by the geologist\n" + csv},
      {"Excel's separator line", "sep=;\n" + semicolons},
      {"a header in a comment", "# " + replaced(csv, ",", " ")},
      {"a row of units", "x,y,z,tonnes,value\nm,m,m,t,$\n" + rows},
      {"a repeated header",
       replaced(csv, "500035,7200037.5,107.5", "x,y,z,tonnes,value\n500035,7200037.5,107.5")},
      {"capitals, reordered", model.text("VALUE,Z,Tonnes,Y,X\n", "{4},{2},{3},{1},{0}")},
      {"Fortran",
       replaced(model.text("x y z tonnes value\n", "{:.12E} {:.12E} {:+.5E} {:.9E} {:.9E}"), "E",
                "D")},
      {"text with commas", model.text("note,x,y,z,tonnes,value\n", R"("a, ""b""",{},{},{},{},{})")},
      {"Spanish", "Este,Norte,Cota,tonnes,value\n" + rows},
      {"names with units", "Easting (m),Northing (m),Elevation (m),tonnes,value\n" + rows},
      {"mixed names", "East,North,Z,tonnes,value\n" + rows},
      {"Surpac",
       model.text("Y,X,Z,size(Y),size(X),size(Z),tonnes,value\n", "{1},{0},{2},15,10,5,{3},{4}")},
      {"Datamine", model.text("IJK,XC,YC,ZC,XINC,YINC,ZINC,AU,tonnes,value,XMORIG,YMORIG,ZMORIG\n",
                              "1,{},{},{},10,15,5,-,{},{},500000,7200000,100")},
      {"Vulcan", model.text("centroid_x,centroid_y,centroid_z,dim_x,dim_y,dim_z,tonnes,value\n"
                            "Variable descriptions:,,,,,,mass,profit\n"
                            "Variable types:,,,,,,double,double\nVariable defaults:,,,,,,-99,-99\n",
                            "{},{},{},10,15,5,{},{}")},
      {"Vulcan, unlabelled",
       model.text("centroid_x,centroid_y,centroid_z,dim_x,dim_y,dim_z,tonnes,value\n"
                  "a,b,c,d,e,f,g,h\nfloat,float,float,float,float,float,float,float\n"
                  "0,0,0,0,0,0,-99,-99\n",
                  "{},{},{},10,15,5,{},{}")},
      {"Leapfrog",
       model.text("# model.csv\n#   azimuth: 0 degrees (rotate clockwise)\n#   dip: 0 degrees\n"
                  "#   parent block size: 10 15 5\n#   minimum corner: 500000 7200000 100\n"
                  "X,Y,Z,dX,dY,dZ,tonnes,value\n",
                  "{},{},{},10,15,5,{},{}")},
      {"Micromine", model.text("EAST,NORTH,RL,_EAST,_NORTH,_RL,tonnes,value\n"
                               "DOUBLE,DOUBLE,DOUBLE,DOUBLE,DOUBLE,DOUBLE,DOUBLE,DOUBLE\n"
                               "500005,10,7200007.5,15,102.5,5,CENTRE,\n",
                               "{},{},{},10,15,5,{},{}")},
      {"GSLIB", model.text("a title\n5\nx\ny\nz\ntonnes\nvalue\n", "{} {} {} {} {}")},
  };
  for (const auto& spelling : spellings) {
    INFO(spelling.first);
    CHECK_NOTHROW(model.check(Workspace().load(spelling.second)));
  }
  model.check(Workspace().load(rows, {{"columns", "x,y,z,tonnes,value"}}));
  model.check(Workspace().load("a,b,c,tonnes,value\n" + rows, {{"xyz", "a,b,c"}}));
  model.check(Workspace().load(model.text("IX,IY,IZ,tonnes,value\n", "{5},{6},{7},{3},{4}"),
                               {{"block-size", "10,15,5"}, {"origin", "500000,7200000,100"}}));
}

TEST_CASE("an encoding that no mark declares is named by the user") {
  const SampleModel model;
  const std::string unmarked = as_utf16(model.csv(), false).substr(2);
  check_mentions(refusal([&] { return Workspace().load(unmarked); }), {"--encoding UTF-16LE"});
  model.check(Workspace().load(unmarked, {{"encoding", "UTF-16LE"}}));
  model.check(Workspace().load(as_utf16(model.csv(), true), {{"encoding", "CP1251"}}));
  const std::string russian = model.text("x,y,z,tonnes,\xF6\xE5\xED\xE0\n", "{},{},{},{},{}");
  model.check(Workspace().load(russian, {{"encoding", "CP1251"}, {"value", "ЦЕНА"}}));
  // In Shift JIS, the second byte of this letter is a bar.
  const std::string japanese = model.text("x|y|z|tonnes|\x83|\n", "{}|{}|{}|{}|{}");
  model.check(Workspace().load(japanese, {{"encoding", "SHIFT_JIS"}, {"value", "ポ"}}));
  for (const char* wrong : {"Klingon", "UTF-8"}) {
    check_mentions(refusal([&] {
                     return Workspace().load(russian, {{"encoding", wrong}});
                   }),
                   {wrong, "--encoding"});
  }
}

TEST_CASE("a file of many chunks gives the same blocks in any order and encoding") {
  SampleModel model(Grid({40, 30, 20}, {10, 15, 5}, {-200, -100, -50}));
  model.check(Workspace().load(model.csv()));
  std::shuffle(model.blocks.begin(), model.blocks.end(), std::mt19937(1));
  const std::string csv = replaced(model.csv(), "5\n", "5\r\n\n");
  model.check(Workspace().load(gzipped(csv)));
  model.check(Workspace().load(as_utf16(csv, false)));

  const auto lines = std::count(csv.begin(), csv.end(), '\n');
  const std::string broken = csv + "5,5,5,1,oops\n" + csv + "1\n";
  check_mentions(refusal([&] { return Workspace().load(broken); }),
                 {fmt::format("line {}:", lines + 1), "\"oops\""});
}

TEST_CASE("the fast path for numbers agrees with strtod") {
  std::mt19937_64 random(3);
  std::string text;
  std::vector<double> expected;
  std::string number = "0";
  for (int row = 0; row < 30'000; ++row) {
    // Repeats and extensions of the number above try the shortcut for repeated fields.
    if (random() % 3 == 0) {
      number = (random() % 2 == 0 ? "-" : "") + std::to_string(random() >> (random() % 64));
      if (random() % 4 != 0) number.insert(number.size() - random() % number.size(), ".");
    } else if (random() % 2 == 0 && number.size() < 30) {
      number += static_cast<char>('0' + random() % 10);
    }
    text += number + "\n";
    expected.push_back(std::strtod(number.c_str(), nullptr));
  }
  const BlockModel read =
      Workspace().load(text, {{"grid", "100,100,3"}, {"block-size", "1"}}).mine.blocks;
  std::vector<double> values;
  for (Cell cell = 0; cell < expected.size(); ++cell) values.push_back(read.value(cell, 1));
  CHECK(values == expected);
}

TEST_CASE("numbers as spreadsheets and Fortran write them") {
  const formats::Notation point{'.', true};
  const formats::Notation comma{',', true};
  CHECK(formats::read_number("1,234,567.5", point) == 1234567.5);
  CHECK(formats::read_number("-1.234.567,5", comma) == -1234567.5);
  CHECK(formats::read_number("1 234,5", comma) == 1234.5);
  CHECK(formats::read_number("($1,200.50)", point) == -1200.5);
  CHECK(formats::read_number("12.5-") == -12.5);
  CHECK(formats::read_number("1.5D+02") == 150);
  CHECK(formats::read_number("0.1-100") == 1e-101);
  for (const char* bad :
       {"1,23", "0,123", "1.2.3", "nan", "inf", "1e999", "5%", "0x10", "-", "1e"}) {
    CHECK_MESSAGE(!formats::read_number(bad, point), bad);
  }
  CHECK(!formats::read_number("1,234"));
}

TEST_CASE("the decimal mark is never guessed") {
  Workspace space;
  const std::string doubtful = "i;j;k;value\n0;0;0;1,234\n1;0;0;-5\n";
  const Options size{{"block-size", "1"}};
  const auto first_value = [&](const std::string& text, const Options& options) {
    return space.load(text, options).mine.blocks.value(0, 1);
  };
  check_mentions(refusal([&] { return space.load(doubtful, size); }),
                 {"line 2", "\"1,234\"", "--decimal"});
  CHECK(first_value(doubtful, {{"block-size", "1"}, {"decimal", "comma"}}) == 1.234);
  CHECK(first_value(doubtful, {{"block-size", "1"}, {"decimal", "point"}}) == 1234);
  CHECK(first_value(doubtful + "2;0;0;0,5\n", size) == 1.234);
  CHECK(first_value(doubtful + "2;0;0;0.5\n", size) == 1234);
  CHECK(first_value("1,5\n2,25\n", {{"grid", "2,1,1"}, {"decimal", "comma"}}) == 1.5);
  CHECK(first_value("value\n1,5\n2,25\n", {{"grid", "2,1,1"}}) == 1.5);

  std::string late = "i;j;k;value\n";
  for (int i = 0; i < 30'000; ++i) late += fmt::format("{};0;0;7\n", i);
  CHECK(space.load(late + "30000;0;0;2,5\n", size).mine.blocks.value(30'000, 1) == 2.5);
  check_mentions(refusal([&] { return space.load(late + "30000;0;0;2,500\n", size); }),
                 {"line 30002", "--decimal"});
}

TEST_CASE("a GSLIB header gives the grid") {
  const BlockModel read =
      Workspace().load("title\n1 2 1 2 105 205 52.5 10 10 5 1\nprofit\n1\n2\n3\n4\n").mine.blocks;
  CHECK(read.grid().counts() == Index3{2, 1, 2});
  CHECK(read.grid().centroid(3) == Vec3{115, 205, 57.5});
  CHECK(read.value(3, 1) == 4);
}

}  // namespace pitcut::test

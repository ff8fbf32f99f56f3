#include "formats/workbook/workbook.hpp"

#include <algorithm>
#include <charconv>
#include <functional>
#include <map>
#include <utility>

#include "formats/limits.hpp"
#include "formats/text/encoding.hpp"
#include "support/reject.hpp"

namespace pitcut::formats {
namespace {

/// The parts that one part refers to.
class PartLinks {
 public:
  /// An empty `part` stands for the archive.
  PartLinks(Archive& archive, const std::string& part) {
    const std::string folder = part.substr(0, part.rfind('/') + 1);
    const std::string list = fmt::format("{}_rels/{}.rels", folder, part.substr(folder.size()));
    if (!archive.has(list)) return;
    const auto add_link = [&](std::string_view element, XmlAttributes attributes) {
      if (element != "Relationship") return;
      const std::string_view type = attributes["Type"];
      const std::string target(attributes["Target"]);
      links_[std::string(attributes["Id"])] = {
          std::string(type.substr(type.rfind('/') + 1)),
          normal_part_name(target.find_first_of("/\\") == 0 ? target : folder + target)};
    };
    XmlPart(archive, list, {add_link}).read_whole();
  }

  /// Both are empty where there is no such part.
  [[nodiscard]] std::string of_kind(std::string_view kind) const {
    for (const auto& [id, link] : links_) {
      if (link.kind == kind) return link.part;
    }
    return {};
  }
  [[nodiscard]] std::string worksheet(std::string_view id) const {
    const auto found = links_.find(id);
    return found != links_.end() && found->second.kind == "worksheet" ? found->second.part : "";
  }

 private:
  struct Link {
    std::string kind;
    std::string part;
  };

  std::map<std::string, Link, std::less<>> links_;
};

}  // namespace

void CellText::start(std::string_view element) {
  is_in_guide_ |= element == "rPh";
  is_in_text_ = !is_in_guide_ && (element == "v" || element == "t");
}

void CellText::end(std::string_view element) {
  is_in_guide_ &= element != "rPh";
  is_in_text_ = false;
}

void CellText::add(std::string_view piece) {
  if (is_in_text_ && (text_ += piece).size() > limit::cell_bytes) {
    reject("{} has a cell of more than the limit of {} bytes", archive_.path().string(),
           limit::cell_bytes);
  }
}

std::string CellText::take() {
  const std::size_t first_escape = std::min(text_.find('_'), text_.size());
  std::string text = text_.substr(0, first_escape);
  for (auto rest = std::string_view(text_).substr(first_escape); !rest.empty();) {
    unsigned code = 0;
    const bool is_escape = rest.size() >= 7 && rest.starts_with("_x") && rest[6] == '_' &&
                           std::from_chars(&rest[2], &rest[6], code, 16).ptr == &rest[6];
    if (is_escape) {
      text += from_code_points(std::u32string(1, code));
    } else {
      text += rest.front();
    }
    rest.remove_prefix(is_escape ? 7 : 1);
  }
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' '; }, ' ');
  text_.clear();
  return text;
}

Workbook::Workbook(std::filesystem::path path, std::string bytes)
    : archive(std::move(path), std::move(bytes)) {
  const std::string file = archive.path().string();
  const std::string main = PartLinks(archive, "").of_kind("officeDocument");
  if (main.ends_with(".bin") || archive.has("content.xml")) {
    reject("{} is an .xlsb or OpenDocument file; save it as .xlsx or CSV", file);
  }
  if (main.empty()) reject("{} is a zip archive, and no workbook; unpack it", file);

  const PartLinks links(archive, main);
  const auto read_tag = [&](std::string_view element, XmlAttributes attributes) {
    if (element == "workbookPr") counts_from_1904 |= attributes.is_true("date1904");
    if (element == "calcPr") {
      awaits_calculation =
          attributes.is_true("fullCalcOnLoad") || attributes["calcMode"] == "manual";
    }
    std::string part = element == "sheet" ? links.worksheet(attributes["id"]) : "";
    if (part.empty()) return;
    if (sheets.size() == limit::sheets) {
      reject("{} has more than the limit of {} sheets", file, limit::sheets);
    }
    const std::string_view state = attributes["state"];
    sheets.push_back(
        {std::string(attributes["name"]), std::move(part), !state.empty() && state != "visible"});
  };
  XmlPart(archive, main, {read_tag}).read_whole();
  if (sheets.empty()) reject("{} is an Office file with no sheet of cells", file);

  if (const std::string part = links.of_kind("styles"); archive.has(part)) {
    styles = read_cell_styles(archive, part);
  }
  if (const std::string part = links.of_kind("sharedStrings"); archive.has(part)) {
    CellText text(archive);
    const auto start = [&](std::string_view element, XmlAttributes) { text.start(element); };
    const auto end = [&](std::string_view element) {
      text.end(element);
      if (element == "si") string_starts_.push_back((strings_ += text.take()).size());
    };
    XmlPart(archive, part, {start, end, std::bind_front(&CellText::add, &text)}).read_whole();
  }
}

std::string_view Workbook::shared_string(double number) const {
  if (number < 0 || number + 1 >= static_cast<double>(string_starts_.size())) {
    archive.refuse_damage("a cell refers to a text that is not there");
  }
  const auto at = static_cast<std::size_t>(number);
  return std::string_view(strings_).substr(string_starts_[at],
                                           string_starts_[at + 1] - string_starts_[at]);
}

}  // namespace pitcut::formats

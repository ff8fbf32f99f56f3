// A DXF file is pairs of lines: a group code, then its value. Code 0 starts an entity or a section.

#include <charconv>
#include <map>
#include <utility>

#include "formats/drawing/drawing_files.hpp"
#include "formats/drawing/dxf_blocks.hpp"
#include "formats/drawing/dxf_shapes.hpp"
#include "formats/file_ending.hpp"
#include "formats/limits.hpp"
#include "formats/text/chunks.hpp"
#include "formats/text/numbers.hpp"
#include "support/reject.hpp"
#include "support/spelling.hpp"
#include "support/text.hpp"

namespace pitcut::formats {
namespace {

/// The codes of coordinates, sizes, angles, flags and counts.
bool holds_geometry(int code) { return (code >= 10 && code <= 99) || (code >= 210 && code <= 239); }

/// Entities that could be ground or an outline, unlike text and dimensions.
bool is_unread_geometry(const DxfEntity& entity) {
  const std::string& type = entity.type;
  // An associative hatch fills outlines that are entities of their own.
  if (type == "HATCH" && entity.number(71) == 1) return false;
  return type == "HATCH" || type == "MPOLYGON" || type == "REGION" || type == "3DSOLID" ||
         type == "BODY" || type == "SOLID" || type == "MLINE" || type == "ACAD_PROXY_ENTITY" ||
         (type.size() < 30 && (type.ends_with("SURFACE") || type.starts_with("AECC_")));
}

/// Before 2007, DXF spelt a character that its code page lacked as in \U+00F1.
std::string unescaped_name(std::string text) {
  for (std::size_t at = 0; (at = text.find("\\U+", at)) != std::string::npos; ++at) {
    if (at + 7 > text.size()) break;
    unsigned code = 0;
    const char* const end = text.data() + at + 7;
    if (std::from_chars(end - 4, end, code, 16).ptr != end) continue;
    text.replace(at, 7, from_code_points(std::u32string(1, code)));
  }
  return text;
}

/// iconv's name for a $DWGCODEPAGE, such as ANSI_1251 or DOS850.
std::string encoding_of(std::string_view code_page) {
  for (const std::string_view prefix : {"ansi_", "dos"}) {
    if (lower_case(code_page).starts_with(prefix))
      return fmt::format("CP{}", code_page.substr(prefix.size()));
  }
  return std::string(code_page);
}

class DxfReader {
 public:
  explicit DxfReader(const std::filesystem::path& file) : drawing_{.file = file} {}

  void read_line(std::string_view line) {
    ++line_;
    line = trim(line);
    if (has_ended_) {
      if (line == "SECTION") throw BadLine("another drawing follows the end of the first");
    } else if (code_) {
      read_group(*std::exchange(code_, std::nullopt), line);
    } else if (!line.empty()) {
      int code = 0;
      const char* const end = line.data() + line.size();
      if (std::from_chars(line.data(), end, code).ptr != end) {
        throw BadLine(in_quotes(line) + " stands where DXF has a group code");
      }
      code_ = code;
    }
  }

  Drawing finish() && {
    const bool is_whole = has_ended_ || entity_.type == "ENDSEC" || section_.empty();
    if (!is_whole) reject("{} is cut short", drawing_.file.string());
    return std::move(drawing_);
  }

 private:
  void read_group(int code, std::string_view value) {
    if (code == 0) {
      finish_entity();
      if (polyline_ && value != "VERTEX") finish_polyline();
      entity_.type = value;
      entity_.layer = "0";
      entity_.name.clear();
      entity_.groups.clear();
      entity_.junk.clear();
      has_ended_ = value == "EOF";
    } else if (code == 2 && entity_.type == "SECTION") {
      if (section_.empty()) section_ = value;
    } else if (section_ == "HEADER") {
      if (code == 9) entity_.name = value;
      if (code == 3 && entity_.name == "$DWGCODEPAGE" && !value.empty())
        encoding_ = encoding_of(value);
    } else if (!draws()) {
      return;
    } else if (code == 2 || code == 8) {
      (code == 2 ? entity_.name : entity_.layer) = value;
    } else if (holds_geometry(code)) {
      const std::optional<double> number = read_either_mark(value);
      if (!number) entity_.junk.try_emplace(code, line_, in_quotes(value) + " is not a number");
      if (entity_.groups.size() == limit::drawing_points) {
        throw BadLine(
            fmt::format("an entity has more than the limit of {} numbers", limit::drawing_points));
      }
      entity_.groups.push_back({code, number.value_or(0)});
    }
  }

  [[nodiscard]] bool draws() const { return section_ == "ENTITIES" || section_ == "BLOCKS"; }
  [[nodiscard]] Drawing& target() { return blocks_.is_open() ? blocks_.parts() : drawing_; }
  [[nodiscard]] Layer layer_of(const DxfEntity& entity) {
    auto found = layer_by_spelling_.find(entity.layer);
    if (found == layer_by_spelling_.end()) {
      const Layer layer = drawing_.layer_named(unescaped_name(as_utf8(entity.layer, encoding_)));
      found = layer_by_spelling_.emplace(entity.layer, layer).first;
    }
    return found->second;
  }

  /// Runs `work` for an entity of model space. A fault is held against the entity's layer, which
  /// may turn out not to be wanted.
  template <class Work>
  void attempt(const DxfEntity& entity, const Work& work) {
    const Layer layer = layer_of(entity);
    const auto hold = [&](const Damage& damage) {
      if (blocks_.is_open()) return blocks_.spoil(layer, damage);
      drawing_.damage.emplace(layer, damage);
    };
    if (!blocks_.is_open() && drawing_.damage.contains(layer)) return;
    try {
      if (entity.number(dxf_code::paper_space) == 0) work(layer);
    } catch (const Damage& damage) {
      hold(damage);
    } catch (const BadLine& fault) {
      hold({line_, fault.what()});
    }
  }

  void finish_entity() {
    const std::string& type = entity_.type;
    if (polyline_ && type == "VERTEX") {
      return attempt(polyline_->header(), [&](Layer layer) {
        polyline_->add_vertex(entity_, entity_.layer == "0" ? layer : layer_of(entity_));
      });
    }
    if (type == "ENDSEC") section_.clear();
    if (type == "ENDSEC" || type == "ENDBLK") return blocks_.close();
    if (!draws() || type == "SEQEND" || type == "SECTION") return;
    if (++entities_ > limit::drawing_entities) {
      throw BadLine(fmt::format("the drawing has more than the limit of {} entities",
                                limit::drawing_entities));
    }
    if (type == "BLOCK") {
      blocks_.open(entity_.name);
      attempt(entity_, [&](Layer /*layer*/) { blocks_.describe(entity_); });
    } else if (type == "POLYLINE") {
      polyline_.emplace(entity_);
    } else {
      attempt(entity_, [&](Layer layer) { draw(layer); });
    }
  }

  void finish_polyline() {
    DxfPolyline polyline = *std::exchange(polyline_, std::nullopt);
    attempt(polyline.header(), [&](Layer layer) { polyline.add_to(target(), layer); });
  }

  void draw(Layer layer) {
    if (entity_.type != "INSERT") {
      if (add_dxf_entity(entity_, layer, target()) || !is_unread_geometry(entity_)) return;
      // Those in blocks are mostly the fills of symbols and arrowheads.
      if (!blocks_.is_open()) ++drawing_.unread[{layer, entity_.type}];
    } else if (blocks_.is_open()) {
      blocks_.nest(entity_, layer);
    } else {
      blocks_.insert(entity_, layer, drawing_);
    }
  }

  Drawing drawing_;
  DxfBlocks blocks_;
  std::string encoding_ = "CP1252";
  std::map<std::string, Layer> layer_by_spelling_;
  std::size_t line_ = 0;
  std::string section_;
  std::optional<int> code_;
  DxfEntity entity_;
  std::optional<DxfPolyline> polyline_;
  std::size_t entities_ = 0;
  bool has_ended_ = false;
};

}  // namespace

bool is_dxf(const std::filesystem::path& file, std::string_view start) {
  // Comments, whose code is 999, may fill all of `start`.
  if (ending_of(file) == ".dxf" && trim(start).starts_with("999")) return true;
  for (std::string_view before; !start.empty();) {
    const std::string_view line = trim(take_line(start));
    if (before == "0" && line == "SECTION") return true;
    before = line;
  }
  return false;
}

Drawing read_dxf(TextFile& file, const Context& context) {
  DxfReader reader(file.path());
  for_each_line(file, context, [&](std::string_view line) { reader.read_line(line); });
  return std::move(reader).finish();
}

}  // namespace pitcut::formats

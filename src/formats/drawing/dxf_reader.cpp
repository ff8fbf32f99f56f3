// A DXF file is pairs of lines: a group code, then its value. Code 0 starts an entity or a section.

#include <charconv>
#include <utility>

#include "formats/drawing/drawing_files.hpp"
#include "formats/drawing/dxf_blocks.hpp"
#include "formats/drawing/dxf_shapes.hpp"
#include "formats/limits.hpp"
#include "formats/text/chunks.hpp"
#include "formats/text/numbers.hpp"
#include "support/reject.hpp"
#include "support/text.hpp"

namespace pitcut::formats {
namespace {

/// The codes of coordinates, sizes, angles, flags and counts.
bool holds_geometry(int code) { return (code >= 10 && code <= 99) || (code >= 210 && code <= 239); }

/// Entities that could be ground or an outline, unlike text and dimensions.
bool is_unread_geometry(std::string_view type) {
  return type == "HATCH" || type == "MPOLYGON" || type == "REGION" || type == "3DSOLID" ||
         type == "BODY" || type == "SOLID" || type == "MLINE" || type == "ACAD_PROXY_ENTITY" ||
         (type.size() < 30 && (type.ends_with("SURFACE") || type.starts_with("AECC_")));
}

/// Before 2007, DXF spelt a character that its code page lacked as in \U+00F1.
std::string unescaped_name(std::string_view name) {
  std::string text = as_utf8(name);
  for (std::size_t at = 0; (at = text.find("\\U+", at)) != std::string::npos; ++at) {
    if (at + 7 > text.size()) break;
    unsigned code = 0;
    const char* const end = text.data() + at + 7;
    if (std::from_chars(end - 4, end, code, 16).ptr != end) continue;
    text.replace(at, 7, from_code_points(std::u32string(1, code)));
  }
  return text;
}

class DxfReader {
 public:
  explicit DxfReader(const std::filesystem::path& file) : drawing_{.file = file} {}

  void read_line(std::string_view line) {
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
      has_ended_ = value == "EOF";
    } else if (code == 2 && entity_.type == "SECTION") {
      if (section_.empty()) section_ = value;
    } else if (!draws()) {
      return;
    } else if (code == 2 || code == 8) {
      (code == 2 ? entity_.name : entity_.layer) = value;
    } else if (holds_geometry(code)) {
      std::optional<double> number = read_number(value);
      if (!number) number = read_number(value, {','});
      if (!number) throw BadLine(in_quotes(value) + " is not a number");
      if (entity_.groups.size() == limit::drawing_points) {
        throw BadLine(
            fmt::format("an entity has more than the limit of {} numbers", limit::drawing_points));
      }
      entity_.groups.push_back({code, *number});
    }
  }

  [[nodiscard]] bool draws() const { return section_ == "ENTITIES" || section_ == "BLOCKS"; }
  [[nodiscard]] Drawing& target() { return blocks_.is_open() ? blocks_.parts() : drawing_; }
  [[nodiscard]] Layer layer_of(const DxfEntity& entity) {
    const bool is_escaped = entity.layer.find('\\') != std::string::npos;
    return drawing_.layer_named(is_escaped ? unescaped_name(entity.layer) : entity.layer);
  }

  void finish_entity() {
    const std::string& type = entity_.type;
    if (polyline_ && type == "VERTEX") return polyline_->add_vertex(entity_);
    if (type == "ENDSEC") section_.clear();
    if (type == "ENDSEC" || type == "ENDBLK") return blocks_.close();
    if (!draws() || type == "SEQEND" || type == "SECTION") return;
    if (++entities_ > limit::drawing_entities) {
      throw BadLine(fmt::format("the drawing has more than the limit of {} entities",
                                limit::drawing_entities));
    }
    if (type == "BLOCK") {
      blocks_.open(entity_);
    } else if (type == "POLYLINE") {
      polyline_.emplace(entity_);
    } else if (entity_.number(dxf_code::paper_space) == 0) {
      draw(layer_of(entity_));
    }
  }

  void finish_polyline() {
    DxfPolyline polyline = *std::exchange(polyline_, std::nullopt);
    if (polyline.header().number(dxf_code::paper_space) != 0) return;
    polyline.add_to(target(), layer_of(polyline.header()));
  }

  void draw(Layer layer) {
    if (entity_.type != "INSERT") {
      if (add_dxf_entity(entity_, layer, target()) || !is_unread_geometry(entity_.type)) return;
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
  std::string section_;
  std::optional<int> code_;
  DxfEntity entity_;
  std::optional<DxfPolyline> polyline_;
  std::size_t entities_ = 0;
  bool has_ended_ = false;
};

}  // namespace

bool is_dxf(std::string_view start) {
  std::string_view before;
  for (int lines = 0; lines < 100 && !start.empty(); ++lines) {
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

#include "formats/drawing/dxf_writer.hpp"

#include <fmt/compile.h>

#include <array>
#include <string>

namespace pitcut::formats {
namespace {

// A DXF file is pairs of lines: a group code, then its value.

void append_dxf_point(std::string& text, std::size_t number, Vec3 at) {
  std::array<char, 96> groups{};
  text.append(groups.data(),
              fmt::format_to(groups.data(), FMT_COMPILE("1{0}\n{1}\n2{0}\n{2}\n3{0}\n{3}\n"),
                             number, at.x, at.y, at.z));
}

void append_entity(std::string& text, const Face& face, std::string_view layer) {
  text.append("0\n3DFACE\n8\n").append(layer) += '\n';
  for (std::size_t at = 0; at < face.size(); ++at) append_dxf_point(text, at, face[at]);
}

void append_entity(std::string& text, const Triangle& corners, std::string_view layer) {
  append_entity(text, Face{corners[0], corners[1], corners[2], corners[2]}, layer);
}

void append_entity(std::string& text, const Contour& contour, std::string_view layer) {
  // Vertices follow (66), and the line is closed and in 3D (70).
  text.append("0\nPOLYLINE\n8\n").append(layer) += "\n66\n1\n70\n9\n";
  append_dxf_point(text, 0, {});
  for (const Vec3 corner : contour) {
    text.append("0\nVERTEX\n8\n").append(layer) += "\n70\n32\n";
    append_dxf_point(text, 0, corner);
  }
  text.append("0\nSEQEND\n8\n").append(layer) += '\n';
}

template <class Entity>
void write_entities(std::span<const Entity> entities, std::string_view layer, AtomicFile& file) {
  file.write("0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n");
  std::string text;
  for (const Entity& entity : entities) {
    text.clear();
    append_entity(text, entity, layer);
    file.write(text);
  }
  file.write("0\nENDSEC\n0\nEOF\n");
}

}  // namespace

void write_dxf(std::span<const Face> faces, std::string_view layer, AtomicFile& file) {
  write_entities(faces, layer, file);
}

void write_dxf(std::span<const Triangle> triangles, std::string_view layer, AtomicFile& file) {
  write_entities(triangles, layer, file);
}

void write_dxf(std::span<const Contour> contours, std::string_view layer, AtomicFile& file) {
  write_entities(contours, layer, file);
}

}  // namespace pitcut::formats

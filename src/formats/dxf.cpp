#include "formats/dxf.hpp"

namespace pitcut::formats {

void write_dxf(std::span<const Face> faces, std::string_view layer, AtomicFile& file) {
  // A DXF file is pairs of lines: a group code, then its value.
  file.write("0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n");
  for (const Face& face : faces) {
    file.print("0\n3DFACE\n8\n{}\n", layer);
    for (std::size_t corner = 0; corner < face.size(); ++corner) {
      const Vec3 at = face[corner];
      file.print("1{0}\n{1}\n2{0}\n{2}\n3{0}\n{3}\n", corner, at.x, at.y, at.z);
    }
  }
  file.write("0\nENDSEC\n0\nEOF\n");
}

}  // namespace pitcut::formats

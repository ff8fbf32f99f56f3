#pragma once

namespace pitcut {

/// `run.json` is always written.
struct ResultFiles {
  bool blocks = true;
  bool pits = true;
  bool benches = true;
  bool dxf = true;
  bool vtk = true;
  bool report = true;

  [[nodiscard]] bool any() const { return blocks || pits || benches || dxf || vtk || report; }
};

}  // namespace pitcut

#include "support/memory_budget.hpp"

#include <algorithm>
#include <fstream>
#include <limits>
#include <pitcut/error.hpp>
#include <string>

#include "support/compose.hpp"
#include "support/os/os.hpp"
#include "support/text.hpp"

namespace pitcut {

double control_group_limit(std::istream& membership, const std::filesystem::path& root) {
  double least = std::numeric_limits<double>::infinity();
  // A line is ID:CONTROLLERS:GROUP. Version 2 has one hierarchy, and names no controller.
  for (std::string id, controllers, group; std::getline(membership, id, ':') &&
                                           std::getline(membership, controllers, ':') &&
                                           std::getline(membership, group);) {
    const bool is_unified = controllers.empty();
    if (!is_unified && std::ranges::count(split(controllers, ','), "memory") == 0) continue;
    const std::filesystem::path hierarchy = is_unified ? root : root / "memory";
    // In a container the group's own folder may be mounted as the top, so all levels are tried.
    for (auto level = std::filesystem::path(group).relative_path();; level = level.parent_path()) {
      std::ifstream file(hierarchy / level / (is_unified ? "memory.max" : "memory.limit_in_bytes"));
      if (double limit = 0; file >> limit) least = std::min(least, limit);
      if (level.empty()) break;
    }
  }
  return least;
}

void require_memory(double bytes, const Message& what, std::string_view advice) {
  constexpr double always_fits = 64e6;  // spares small problems the system calls
  if (bytes < always_fits) return;
  const double limit = os::memory_limit();
  if (bytes <= limit) return;
  throw TooLarge(compose("{} needs about {:.2f} GB of memory, and {:.2f} GB is available; {}", what,
                         bytes / 1e9, limit / 1e9, Message::marked(advice)));
}

}  // namespace pitcut

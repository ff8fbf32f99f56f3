#include "output/cut_files.hpp"

#include <algorithm>
#include <pitcut/version.hpp>

#include "output/json_parts.hpp"

namespace pitcut {

void output::write_cut_files(const Study& study, const DimacsRun& run, ResultFolder& folder,
                             const Context& context) {
  const auto write_sides = [&](formats::AtomicFile& file) {
    file.write("node,source_side\n");
    for (std::size_t node = 0; node < run.cut.source_side.size(); ++node) {
      file.print("{},{}\n", node + 1, run.cut.source_side[node]);
    }
  };
  folder.write(
      {{std::string(cut_name), write_sides}, text_file(run_record_name, run_json(study, run))},
      context);
}

std::string run_json(const Study& study, const DimacsRun& run) {
  const auto& sides = run.cut.source_side;
  return output::json_text(
      {{"format", output::run_format},
       {"version", version()},
       {"network", study.model.string()},
       {"nodes", sides.size()},
       {"arcs", run.arcs},
       {"max_flow", run.cut.capacity},
       {"source_side", std::count(sides.begin(), sides.end(), 1)},
       {"ties", name(study.solve.ties)},
       {"certified", study.solve.certify},
       {"ran", output::solver_json(run.cut.ran)},
       {"seconds", {{"read", run.seconds_reading}, {"solve", run.seconds_solving}}}});
}

}  // namespace pitcut

#include "solve_dimacs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <pitcut/options.hpp>
#include <pitcut/version.hpp>

#include "formats/atomic_file.hpp"
#include "formats/dimacs_reader.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "support/stopwatch.hpp"

namespace pitcut::cli {
namespace {

using Json = nlohmann::ordered_json;

/// Ignoring an option that describes a mine would pass off the cut as the answer to it.
void refuse_mining_options(const Study& given) {
  for (const Option& option : option_table()) {
    if (!option.tasks.contains(Task::solve_dimacs) && option.is_set_in(given)) {
      reject("{} is a DIMACS network, to which --{} does not apply", given.model.string(),
             option.name);
    }
  }
}

Json describe(const Study& study, const FlowNetwork& network, const MinCut& cut) {
  return {{"format", 1},
          {"version", version()},
          {"network", study.model.string()},
          {"nodes", network.node_count},
          {"arcs", network.arcs.size()},
          {"max_flow", cut.capacity},
          {"source_side", std::count(cut.source_side.begin(), cut.source_side.end(), 1)},
          {"ties", name(study.solve.ties)},
          {"certified", study.solve.certify},
          {"ran",
           {{"engine", name(cut.ran.engine)},
            {"graph", name(cut.ran.graph)},
            {"method", name(cut.ran.method)},
            {"threads", cut.ran.threads},
            {"auxiliary_nodes", cut.ran.auxiliary_nodes},
            {"solves", cut.ran.solves}}}};
}

void write_results(formats::ResultFolder& folder, const MinCut& cut, std::string_view run) {
  formats::AtomicFile sides(folder.stage("cut.csv"));
  sides.write("node,source_side\n");
  for (std::size_t node = 0; node < cut.source_side.size(); ++node) {
    sides.print("{},{}\n", node + 1, cut.source_side[node]);
  }
  sides.commit();
  formats::AtomicFile record(folder.stage("run.json"));
  record.write(run);
  record.commit();
  folder.commit();
}

}  // namespace

bool is_dimacs(const std::filesystem::path& file) { return formats::looks_like_dimacs(file); }

int solve_dimacs(const Invocation& invocation) {
  const Study& study = invocation.study;
  refuse_mining_options(study);
  std::optional<formats::ResultFolder> folder;
  if (!study.out.empty()) folder.emplace(study.out, input_files(study));

  const Stopwatch clock;
  const FlowNetwork network = formats::read_dimacs(study.model, invocation.context);
  const double reading = clock.seconds();
  const MinCut cut = min_cut(
      network, {study.solve.ties, study.solve.algorithm, study.solve.certify}, invocation.context);
  const double solving = clock.seconds() - reading;

  Json run = describe(study, network, cut);
  run["seconds"] = {{"read", reading}, {"solve", solving}};
  const std::string text = run.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
  if (folder) write_results(*folder, cut, text);
  report_progress(invocation.context, "solving", 1);
  if (invocation.has("json")) {
    fmt::print("{}", text);
  } else {
    fmt::print("Maximum flow: {}{}\nOn the source's side of the cut: {} of {} nodes\n",
               cut.capacity, study.solve.certify ? ", certified" : "",
               run["source_side"].get<std::size_t>(), network.node_count);
  }
  return 0;
}

}  // namespace pitcut::cli

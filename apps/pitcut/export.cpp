#include <fmt/core.h>

#include <limits>

#include "command.hpp"
#include "export/problem_writers.hpp"
#include "formats/file_ending.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::cli {
namespace {

void export_network(exporter::ExportedProblem problem, const Invocation& invocation,
                    formats::AtomicFile& file) {
  const exporter::CutNetwork network(std::move(problem), invocation.study.solve.algorithm.graph);
  if (network.uncuttable() > std::numeric_limits<std::int32_t>::max()) {
    log_warning(invocation.context,
                fmt::format("capacities reach {}, so the solver must read them as 64-bit integers",
                            network.uncuttable()));
  }
  exporter::write_dimacs(network, file);
}

int run_export(const Invocation& invocation) {
  const Study& study = invocation.study;
  const std::string& format = invocation.value("format");
  if (format != "lp" && format != "mps" && format != "dimacs") {
    reject("--format must be lp, mps or dimacs, not \"{}\"", format);
  }
  if (study.solve.factors.size() != 1) {
    reject("an export holds one factor, not {}; choose it with --factors",
           study.solve.factors.size());
  }
  if (study.solve.min_width) {
    reject("--min-width cannot be exported: a hard width is not a linear programme or a cut");
  }
  formats::AtomicFile file(formats::plain_text_target(invocation.value("out")), input_files(study));
  exporter::ExportedProblem problem(load(study, invocation.context).mine,
                                    study.solve.factors.front(), invocation.context);
  if (format == "lp") {
    exporter::write_lp(problem, file);
  } else if (format == "mps") {
    exporter::write_mps(problem, file);
  } else {
    export_network(std::move(problem), invocation, file);
  }
  file.commit();
  return 0;
}

}  // namespace

Command export_command() {
  return {
      .name = "export",
      .summary = "Write the problem at one factor for another solver",
      .examples =
          "Examples:\n"
          "  pitcut export deposit.csv --value value --radius 20 --penalty 0.1 --format mps "
          "--out pit.mps\n"
          "  pitcut export kd.upit --precedence kd.prec --format dimacs --out kd.max",
      .flags = {{"format", "FORMAT", "lp, mps, or dimacs for the cut network of --graph", true},
                {"out", "FILE", "the file to write", true}},
      .run = run_export,
  };
}

}  // namespace pitcut::cli

#include <pitcut/export.hpp>
#include <pitcut/text.hpp>
#include <string>

#include "command.hpp"

namespace pitcut::cli {
namespace {

ProblemFormat parse_problem_format(const std::string& text) {
  if (text == "lp") return ProblemFormat::lp;
  if (text == "mps") return ProblemFormat::mps;
  if (text == "dimacs") return ProblemFormat::dimacs;
  throw InputError("--format must be lp, mps or dimacs, not \"" + text + '"');
}

int run_export(const Invocation& invocation) {
  export_problem(invocation.study, utf8_path(invocation.value("out")),
                 {parse_problem_format(invocation.value("format")), invocation.has("minimise"),
                  invocation.has("integer")},
                 invocation.context);
  return 0;
}

}  // namespace

Command export_command() {
  return {
      .name = "export",
      .summary = "Write the problem at one factor, or a schedule's, for another solver",
      .examples =
          "Examples:\n"
          "  pitcut export deposit.csv --value value --radius 20 --penalty 0.1 --format mps "
          "--out pit.mps\n"
          "  pitcut export kd.upit --precedence kd.prec --format dimacs --out kd.max\n"
          "  pitcut export kd.cpit --precedence kd.prec --format mps --integer --out kd.mps",
      .task = Task::export_problem,
      .flags = {{"format", "FORMAT", "lp, mps, or dimacs for the cut network of --graph", true},
                {"minimise", "", "negates the objective, as CBC and GLPK need of an MPS file"},
                {"integer", "", "makes the variables 0 or 1: a schedule's integer programme"},
                {"out", "FILE", "the file to write", true}},
      .run = run_export,
  };
}

}  // namespace pitcut::cli

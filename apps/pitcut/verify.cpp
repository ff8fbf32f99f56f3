#include <algorithm>
#include <filesystem>
#include <optional>
#include <pitcut/text.hpp>
#include <pitcut/verify.hpp>
#include <vector>

#include "command.hpp"
#include "schedule_summary.hpp"
#include "verify_report.hpp"

namespace pitcut::cli {
namespace {

int run_verify_schedule(const Invocation& invocation) {
  if (invocation.has("pits") || invocation.has("max-gap")) {
    throw InputError("--schedule-file takes neither --pits nor --max-gap");
  }
  const ScheduleVerdict verdict = verify_schedule(
      invocation.study, utf8_path(invocation.value("schedule-file")), invocation.context);
  invocation.has("json") ? print_json(schedule_verdict_json(verdict))
                         : print_text(verdict_summary(verdict));
  return verdict.passes() ? 0 : 1;
}

int run_verify(const Invocation& invocation) {
  if (invocation.has("schedule-file")) return run_verify_schedule(invocation);
  if (!invocation.has("pits")) throw InputError("give --pits, or --schedule-file");
  std::optional<double> max_gap;
  if (invocation.has("max-gap")) max_gap = parse_number(invocation.value("max-gap"), "--max-gap");
  const std::vector<std::string>& names = invocation.flags.at("pits");
  std::vector<std::filesystem::path> files(names.size());
  std::ranges::transform(names, files.begin(), utf8_path);

  const LoadedStudy loaded = load(invocation.study, invocation.context);
  const std::vector<Verdict> verdicts =
      verify_files(invocation.study, loaded, files, max_gap, invocation.context);
  if (invocation.has("json")) {
    print_json(verdicts_json(verdicts, loaded));
  } else {
    print_verdicts(verdicts, loaded);
  }
  return all_pass(verdicts) ? 0 : 1;
}

}  // namespace

Command verify_command() {
  return {
      .name = "verify",
      .summary = "Check someone's pits: slopes, limits, nesting, width and the gap to the optimum",
      .examples =
          "Examples:\n"
          "  pitcut verify model.csv --value profit --factors 0.2:1:0.2 --pits results/blocks.csv\n"
          "  pitcut verify model.csv --value profit --min-width 60 --max-gap 1 --pits design.csv\n"
          "  pitcut verify model.csv --value profit --pushback-width 90 --pits results/blocks.csv\n"
          "  pitcut verify kd.upit --precedence kd.prec --pits kd_upit.sol\n"
          "  pitcut verify kd.cpit --precedence kd.prec --schedule-file kd_cpit.sol\n\n"
          "A table's column pushback is checked too. Exits 1 if a pit, a pushback or a schedule "
          "fails.",
      .task = Task::verify,
      .flags = {{"pits", "FILE",
                 "a table with a column pit, or a .sol list of ids; or one such file for each "
                 "factor, repeating the option",
                 false, true},
                {"schedule-file", "FILE",
                 "in place of --pits: a MineLib .sol, or a table with a column year"},
                {"max-gap", "PERCENT",
                 "how far short of the optimum a pit may fall; default 0, or any with a width"},
                {"json", "", "print the verdicts as JSON"}},
      .run = run_verify,
  };
}

}  // namespace pitcut::cli

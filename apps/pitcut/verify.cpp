#include <algorithm>

#include "command.hpp"
#include "formats/file_ending.hpp"
#include "import/id_list.hpp"
#include "import/pit_column.hpp"
#include "results/blocks_csv.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "support/text.hpp"
#include "verify_report.hpp"

namespace pitcut::cli {
namespace {

using Numbers = std::vector<PitNumber>;

Numbers read_pits(const std::filesystem::path& file, const LoadedStudy& loaded,
                  const Context& context) {
  if (formats::ending_of(file) != ".sol")
    return importer::read_pit_column(file, *loaded.source, context);
  Numbers numbers(loaded.mine.blocks.grid().cell_count());
  for (const Cell cell : importer::read_id_list(file, *loaded.source, context)) numbers[cell] = 1;
  return numbers;
}

void add_widths(std::span<JudgedPit> pits, const Numbers& numbers, const BlockModel& blocks,
                const Invocation& invocation) {
  const Study& study = invocation.study;
  const auto width = study.solve.min_width ? study.solve.min_width : study.analysis.audit_width;
  const auto figures = audit_widths(blocks, numbers, pits.size(), width, invocation.context);
  for (std::size_t at = 0; at < pits.size(); ++at) {
    const auto number = static_cast<PitNumber>(at + 1);
    pits[at].width = figures[at].narrow_blocks > 0 || number == pits.size()
                         ? audit_width(blocks, numbers, number, width, invocation.context)
                         : WidthAudit{figures[at]};
  }
}

std::vector<JudgedPit> judge_numbered(const Numbers& numbers, const SolveOptions& options,
                                      const LoadedStudy& loaded, const Invocation& invocation) {
  std::vector<JudgedPit> pits;
  for (auto& verdict :
       audit::verify_numbered_pits(loaded.mine, numbers, options, invocation.context)) {
    pits.push_back({std::move(verdict)});
  }
  if (loaded.has_positions) add_widths(pits, numbers, loaded.mine.blocks, invocation);
  return pits;
}

/// One file numbers all the pits, which nest by construction. Several files hold one pit each.
std::vector<JudgedPit> judge(const LoadedStudy& loaded, const Invocation& invocation) {
  const std::vector<std::string>& files = invocation.flags.at("pits");
  SolveOptions options = invocation.study.solve;
  if (files.size() == 1) {
    const Numbers numbers = read_pits(files[0], loaded, invocation.context);
    return judge_numbered(numbers, options, loaded, invocation);
  }
  const std::vector<Factor> factors = options.factors;
  if (files.size() != factors.size()) {
    reject("{} files of pits need as many --factors, not {}", files.size(), factors.size());
  }
  std::vector<JudgedPit> pits;
  Numbers earlier;
  for (std::size_t at = 0; at < files.size(); ++at) {
    Numbers mined = read_pits(files[at], loaded, invocation.context);
    for (PitNumber& number : mined) number = std::min<PitNumber>(number, 1);
    options.factors = {factors[at]};
    pits.push_back(judge_numbered(mined, options, loaded, invocation).front());
    pits.back().nesting = audit::find_unnested(loaded.mine.blocks, earlier, mined);
    earlier = std::move(mined);
  }
  return pits;
}

/// Nothing where any gap will do: with a width, the optimum is only a bound.
std::optional<double> allowed_gap(const Invocation& invocation) {
  if (!invocation.has("max-gap")) {
    return invocation.study.solve.min_width ? std::nullopt : std::optional(0.0);
  }
  const double percent = parse_number(invocation.value("max-gap"), "--max-gap");
  if (percent < 0) reject("--max-gap cannot be negative, and {} is", percent);
  return percent;
}

int run_verify(const Invocation& invocation) {
  const std::optional<double> max_gap = allowed_gap(invocation);
  const bool needs_width = invocation.study.solve.min_width.has_value();
  const LoadedStudy loaded = load(invocation.study, invocation.context);
  if (needs_width && !loaded.has_positions) reject("--min-width needs a model with positions");

  std::vector<JudgedPit> pits = judge(loaded, invocation);
  bool passed = true;
  for (JudgedPit& pit : pits) {
    if (pit.slopes.blocks > 0) pit.failures.emplace_back("slopes");
    if (pit.limits.blocks > 0) pit.failures.emplace_back("limits");
    if (pit.nesting.blocks > 0) pit.failures.emplace_back("nesting");
    if (needs_width && pit.width->narrow_blocks > 0) pit.failures.emplace_back("width");
    if (max_gap && pit.gap_percent() > *max_gap) pit.failures.emplace_back("gap");
    passed = passed && pit.failures.empty();
  }
  report_progress(invocation.context, "verifying", 1);
  (invocation.has("json") ? print_verdicts_as_json : print_verdicts)(pits, loaded);
  return passed ? 0 : 1;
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
          "  pitcut verify kd.upit --precedence kd.prec --pits kd_upit.sol\n\n"
          "Exits 1 if a pit fails.",
      .flags = {{"pits", "FILE",
                 "a table with a column pit, or a .sol list of ids; or one such file for each "
                 "factor, repeating the option",
                 true, true},
                {"max-gap", "PERCENT",
                 "how far short of the optimum a pit may fall; default 0, or any with --min-width"},
                {"json", "", "print the verdicts as JSON"}},
      .run = run_verify,
  };
}

}  // namespace pitcut::cli

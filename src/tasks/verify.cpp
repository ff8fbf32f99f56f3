#include <algorithm>
#include <cmath>
#include <pitcut/options.hpp>
#include <pitcut/verify.hpp>
#include <utility>

#include "formats/file_ending.hpp"
#include "import/id_list.hpp"
#include "import/pit_column.hpp"
#include "model/checks.hpp"
#include "pits/narrow_scope.hpp"
#include "pits/pit_solve.hpp"
#include "study/study_context.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "tasks/widths.hpp"

namespace pitcut {
namespace {

using PitNumbers = std::vector<PitNumber>;

PitNumbers read_pits(const std::filesystem::path& file, const ModelSource& source,
                     const Context& context) {
  if (formats::ending_of(file) != ".sol") return importer::read_pit_column(file, source, context);
  PitNumbers numbers(source.grid.cell_count());
  for (const Cell cell : importer::read_id_list(file, source, context)) numbers[cell] = 1;
  return numbers;
}

/// Returns nothing if the file numbers no pushbacks. A column that the model also has may be an
/// older design, so it is read only if the study has a pushback width.
std::optional<PitNumbers> read_pushbacks(const std::filesystem::path& file, const Study& study,
                                         const ModelSource& source, const Context& context) {
  if (formats::ending_of(file) == ".sol") return std::nullopt;
  const std::optional<std::string> name = importer::find_pushback_column(file);
  if (!name) return std::nullopt;
  if (source.layout.find(*name) && !study.analysis.pushback_width) {
    log_note(context, compose("the column {} is the model's own, and is checked only with "
                              "--pushback-width",
                              *name));
    return std::nullopt;
  }
  return importer::read_pushback_column(file, *name, source, context);
}

void verify_pits_as_pushbacks(const Study& study, const LoadedStudy& loaded,
                              std::span<const PitNumber> pit_of_cell, std::span<Verdict> verdicts,
                              const Context& context) {
  if (!study.analysis.pushback_width) return;
  log_note(context, "no pushbacks are numbered, so each pit is taken to end one");
  verify_pushbacks(study, loaded, pit_of_cell, pit_of_cell, verdicts, context);
}

class Judge {
 public:
  Judge(const Study& study, const LoadedStudy& loaded, std::optional<double> max_gap,
        const Context& context)
      : study_(study),
        has_positions_(loaded.has_positions),
        max_gap_(max_gap || tasks::solve_options_of(study).min_width ? max_gap : 0.0),
        context_(study::with_threads_of(study, context)),
        mine_(pits::with_scope_settled(loaded.mine, study.solve, context_)) {
    if (max_gap && !(*max_gap >= 0)) reject("--max-gap cannot be negative, and {} is", *max_gap);
    if (study.solve.min_width && !has_positions_) {
      reject("--min-width needs a model with positions");
    }
    tasks::require_valid_widths(study, loaded);
    report_idle_options(study, Task::verify, context_);
  }

  [[nodiscard]] const Context& context() const { return context_; }

  /// Measures each pit against its optimum. Nesting is not checked: numbered pits always nest.
  [[nodiscard]] std::vector<Verdict> measure(PitNumbers numbers,
                                             const std::vector<Factor>& factors) const {
    clear_air(numbers, factors.size());
    SolveOptions unconstrained = study_.solve;
    unconstrained.factors = factors;
    unconstrained.min_width.reset();
    unconstrained.compare = false;

    const std::vector<Pit> pits = pits::evaluate_pits(mine_, numbers, factors, context_);
    const NestedPits best = solve(mine_, unconstrained, context_);
    const std::vector<Breaches> slopes = slope_breaches(mine_, numbers, pits.size(), context_);
    const std::vector<Breaches> limits = limit_breaches(mine_, numbers, pits.size());
    std::vector<Verdict> verdicts(pits.size());
    for (std::size_t at = 0; at < pits.size(); ++at) {
      verdicts[at] = {.pit = pits[at],
                      .optimum = best.pits[at].objective,
                      .slopes = slopes[at],
                      .limits = limits[at],
                      .certified = best.certified,
                      .ran = best.ran};
    }
    if (has_positions_) add_widths(verdicts, numbers);
    return verdicts;
  }

  [[nodiscard]] std::vector<Verdict> with_failures(std::vector<Verdict> verdicts) const {
    for (Verdict& verdict : verdicts) {
      const auto fail_if = [&](bool fails, std::string_view rule) {
        if (fails) verdict.failures.push_back(rule);
      };
      fail_if(verdict.slopes.blocks > 0, "slopes");
      fail_if(verdict.limits.blocks > 0, "limits");
      fail_if(verdict.nesting.blocks > 0, "nesting");
      fail_if(study_.solve.min_width && verdict.width->narrow_blocks > 0, "width");
      fail_if(max_gap_ && verdict.gap_percent() > *max_gap_, "gap");
    }
    report_progress(context_, "verifying", 1);
    return verdicts;
  }

 private:
  void clear_air(PitNumbers& numbers, std::size_t pit_count) const {
    model::require_length(numbers.size(), mine_.blocks.grid().cell_count(), "pit numbers");
    for (Cell cell = 0; cell < numbers.size(); ++cell) {
      if (mine_.blocks.is_air(cell)) numbers[cell] = 0;
    }
    const PitNumber highest = *std::max_element(numbers.begin(), numbers.end());
    if (highest <= pit_count) return;
    reject(
        "the pits are numbered up to {}, but the factors number {}; give each pit's factor with "
        "--factors",
        highest, pit_count);
  }

  void add_widths(std::span<Verdict> verdicts, const PitNumbers& numbers) const {
    const auto width =
        study_.solve.min_width ? study_.solve.min_width : study_.analysis.audit_width;
    const auto figures = audit_widths(mine_.blocks, numbers, verdicts.size(), width, context_);
    for (std::size_t at = 0; at < verdicts.size(); ++at) {
      const auto number = static_cast<PitNumber>(at + 1);
      verdicts[at].width = figures[at].narrow_blocks > 0 || number == verdicts.size()
                               ? audit_width(mine_.blocks, numbers, number, width, context_)
                               : WidthAudit{figures[at]};
    }
  }

  const Study& study_;
  bool has_positions_;
  std::optional<double> max_gap_;  // absent where any gap will do
  Context context_;
  Mine mine_;
};

}  // namespace

double Verdict::gap_percent() const {
  return gap() == 0 ? 0 : 100 * gap() / std::abs(optimum != 0 ? optimum : pit.objective);
}

std::vector<Verdict> verify_pits(const Study& study, const LoadedStudy& loaded,
                                 std::span<const PitNumber> pit_of_cell,
                                 std::optional<double> max_gap, const Context& context) {
  const Judge judge(study, loaded, max_gap, context);
  std::vector<Verdict> verdicts = judge.with_failures(
      judge.measure({pit_of_cell.begin(), pit_of_cell.end()}, study.solve.factors));
  verify_pits_as_pushbacks(study, loaded, pit_of_cell, verdicts, judge.context());
  return verdicts;
}

std::vector<Verdict> verify_files(const Study& study, const LoadedStudy& loaded,
                                  std::span<const std::filesystem::path> files,
                                  std::optional<double> max_gap, const Context& context) {
  if (!loaded.source) reject("pits in a file need a model that came from a file");
  const Judge judge(study, loaded, max_gap, context);
  const auto read = [&](const std::filesystem::path& file) {
    return in_arena(judge.context(),
                    [&] { return read_pits(file, *loaded.source, judge.context()); });
  };
  const std::vector<Factor>& factors = study.solve.factors;
  if (files.size() == 1) {
    const PitNumbers pits = read(files[0]);
    const auto pushbacks = read_pushbacks(files[0], study, *loaded.source, judge.context());
    std::vector<Verdict> verdicts = judge.with_failures(judge.measure(pits, factors));
    if (pushbacks) {
      verify_pushbacks(study, loaded, pits, *pushbacks, verdicts, judge.context());
    } else {
      verify_pits_as_pushbacks(study, loaded, pits, verdicts, judge.context());
    }
    return verdicts;
  }
  if (files.size() != factors.size()) {
    reject("{} files of pits need as many --factors, not {}", files.size(), factors.size());
  }

  std::vector<Verdict> verdicts;
  PitNumbers earlier;
  PitNumbers first_pit(loaded.mine.blocks.grid().cell_count());
  for (std::size_t at = 0; at < files.size(); ++at) {
    PitNumbers mined = read(files[at]);
    for (PitNumber& number : mined) number = std::min<PitNumber>(number, 1);
    verdicts.push_back(judge.measure(mined, {factors[at]}).front());
    if (at > 0) verdicts.back().nesting = nesting_breaches(loaded.mine.blocks, earlier, mined);
    for (Cell cell = 0; cell < mined.size(); ++cell) {
      if (mined[cell] != 0 && first_pit[cell] == 0) first_pit[cell] = at + 1;
    }
    earlier = std::move(mined);
  }
  verify_pits_as_pushbacks(study, loaded, first_pit, verdicts, judge.context());
  return judge.with_failures(std::move(verdicts));
}

}  // namespace pitcut

#include "sweep/sweep.hpp"

#include <pitcut/options.hpp>

#include "formats/atomic_file.hpp"
#include "formats/csv_text.hpp"
#include "results/blocks_csv.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "sweep/sweep_tables.hpp"

namespace pitcut::sweep {
namespace {

constexpr std::string_view table_name = "scenarios.csv";
constexpr std::string_view shares_name = "blocks.csv";
constexpr std::string_view record_name = "sweep.json";

/// Throws unless the results can be written there. It leaves nothing behind.
void check_folder(const std::filesystem::path& out, const Study& study) {
  const formats::ResultFolder folder(out, input_files(study));
  for (const auto name : {table_name, shares_name, record_name, state_file_name}) {
    folder.check(name);
  }
  if (exists(out / "run.json")) {
    reject("{} holds the results of a solve, which a sweep would spoil; choose another --out",
           out.string());
  }
}

void write_text(const std::filesystem::path& path, std::string_view text) {
  formats::AtomicFile file(path);
  file.write(text);
  file.commit();
}

void write_shares(const std::filesystem::path& path, const ModelSource& source,
                  const std::vector<double>& share, const Context& context) {
  const results::BlockColumn column{"share", [&](Cell cell, std::string& line) {
                                      formats::append_csv_number(line, share[cell]);
                                    }};
  formats::AtomicFile file(path);
  results::write_blocks_csv(
      source, {}, {&column, 1}, [&](std::string_view text) { file.write(text); }, context);
  file.commit();
}

}  // namespace

Sweep::Sweep(const ScenarioGrid& plan, const std::filesystem::path& out, bool restart,
             const Context& context)
    : out_(out), figures_(plan.size()) {
  report_idle_options(plan.base(), Task::sweep, context);
  // Checksums come first, so that a file which changes meanwhile cannot pass for the one read.
  if (!out.empty()) check_folder(out, plan.base());
  Identity identity = out.empty() ? Identity{} : identify(plan, context);
  steps_.resize(solver_.emplace(plan, context).grid().cell_count() + 1);
  if (!out.empty()) journal_.emplace(out, std::move(identity));
  const auto take_up = [&](const Outcome& outcome) {
    if (is_new(outcome)) tally(outcome);
  };
  if (journal_ && !restart) journal_->resume(take_up, context);
  resumed_ = finished_;
  if (resumed_ > 0) {
    log_note(context, fmt::format("resuming: {} of {} scenarios are done", resumed_, plan.size()));
  }
  seconds_reading_ = clock_.seconds();
}

std::vector<std::size_t> Sweep::pending() const {
  std::vector<std::size_t> scenarios;
  for (std::size_t scenario = 0; scenario < figures_.size(); ++scenario) {
    if (!figures_[scenario]) scenarios.push_back(scenario);
  }
  return scenarios;
}

bool Sweep::is_new(const Outcome& outcome) const {
  const Figures& figures = outcome.figures;
  if (outcome.scenario >= figures_.size() ||
      (!outcome.edges.empty() && outcome.edges.back() >= steps_.size()) ||
      figures.plain.size() != (plan().base().solve.compare ? figures.pits.size() : 0)) {
    reject("a scenario's record does not belong to this sweep");
  }
  return !figures_[outcome.scenario];
}

void Sweep::tally(const Outcome& outcome) {
  figures_[outcome.scenario] = outcome.figures;
  for (std::size_t n = 0; n < outcome.edges.size(); ++n) {
    steps_[outcome.edges[n]] += n % 2 == 0 ? 1 : -1;
  }
  ++finished_;
}

void Sweep::record(const Outcome& outcome) {
  if (!is_new(outcome)) return;
  if (journal_) journal_->append(outcome);
  tally(outcome);
}

void Sweep::solve_pending(const Context& context) {
  const auto deliver = [&](const Outcome& outcome) {
    record(outcome);
    report_progress(context, "scenarios",
                    static_cast<double>(finished_) / static_cast<double>(figures_.size()));
  };
  solver_->solve_all(pending(), deliver, context);
}

SweepResults Sweep::finish(const Context& context) {
  if (finished_ < figures_.size()) throw Error("the sweep has scenarios left to solve");
  SweepResults results{.share = std::vector<double>(grid().cell_count()),
                       .resumed = resumed_,
                       .seconds_reading = seconds_reading_,
                       .seconds_solving = clock_.seconds() - seconds_reading_};
  for (const std::optional<Figures>& figures : figures_) results.figures.push_back(*figures);
  std::int32_t mined = 0;
  for (std::size_t cell = 0; cell < results.share.size(); ++cell) {
    mined += steps_[cell];
    results.share[cell] = mined / static_cast<double>(figures_.size());
  }
  if (journal_) {
    formats::ResultFolder folder(out_, input_files(plan().base()));
    write_shares(folder.stage(shares_name), solver_->source(), results.share, context);
    write_text(folder.stage(table_name), sweep::scenarios_csv(plan(), results));
    write_text(folder.stage(record_name), sweep::sweep_json(plan(), results));
    folder.commit();
  }
  journal_.reset();
  return results;
}

}  // namespace pitcut::sweep

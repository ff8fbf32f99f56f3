#include <fmt/format.h>
#include <fmt/ranges.h>

#include <pitcut/sensitivity.hpp>

#include "command.hpp"
#include "number_table.hpp"

namespace pitcut::cli {
namespace {

constexpr std::string_view sensitivity_examples = R"(Examples:
  Each input of a study, 10% down and up, with a table and a tornado chart:
    pitcut sensitivity --study study.toml --out results

  Wider moves:
    pitcut sensitivity model.csv --grade cu --price 48 --processing-cost 12 --mining-cost 2 --discount-rate 10% --mining-capacity 60Mt --change 20% --slope-change 5)";

std::string cases_table(const Sensitivity& found) {
  const double base = found.worth(found.base);
  const std::string worth = found.base.npv ? "NPV" : "value";
  std::vector<std::string> labels{"input"};
  NumberTable table;
  const auto add = [&](std::string label, const SensitivityCase& one) {
    const auto kept = one.kept ? found.worth(*one.kept) : NumberTable::Number();
    labels.push_back(std::move(label));
    table.add("tonnes", one.solved.tonnes);
    table.add("ore tonnes", one.solved.ore_tonnes);
    table.add(worth, found.worth(one.solved));
    table.add("change", found.worth(one.solved) - base, 4);
    table.add(worth + ", base pit kept", kept);
    table.add("its change", kept ? *kept - base : kept, 4);
  };
  add("base", {0, found.base, found.base});
  for (const InputSensitivity& input : found.inputs) {
    for (const SensitivityCase& one : input.cases) {
      add(fmt::format("{} {:+}{}{}", input.input, one.change, input.unit == "%" ? "" : " ",
                      input.unit),
          one);
    }
  }
  return with_labels(labels, table);
}

int run_sensitivity_command(const Invocation& invocation) {
  const Study& study = invocation.study;
  SensitivityOptions options;
  if (invocation.has("change"))
    options.change = parse_share(invocation.value("change"), "--change");
  if (invocation.has("slope-change")) {
    options.slope_change = parse_number(invocation.value("slope-change"), "--slope-change");
  }
  const Sensitivity found = run_sensitivity(study, options, invocation.context);
  if (invocation.has("json")) {
    print_json(sensitivity_json(study, found));
    return 0;
  }
  print_text(cases_table(found) + "\n" + found.basis.text() + "\n");
  if (found.files.empty()) return 0;
  print_text(fmt::format("Wrote {} in {}\n", fmt::join(found.files, ", "), study.out.string()));
  return 0;
}

}  // namespace

Command sensitivity_command() {
  return {.name = "sensitivity",
          .summary = "move each input up and down, and see what NPV does",
          .examples = sensitivity_examples,
          .task = Task::sensitivity,
          .flags = {{"change", "SHARE", "how far each input moves either way; default 10%"},
                    {"slope-change", "DEG", "how far every slope moves; default 3"},
                    {"json", "", "prints sensitivity.json in place of the table"}},
          .run = run_sensitivity_command};
}

}  // namespace pitcut::cli

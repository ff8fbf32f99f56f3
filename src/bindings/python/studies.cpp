// A study's settings, and its loaded model.
#include <map>
#include <pitcut/options.hpp>

#include "bindings/python/arrays.hpp"
#include "bindings/python/module.hpp"

namespace pitcut::python {
namespace {

Study open_study(const std::string& model, const std::string& file) {
  Study study = file.empty() ? Study{} : read_study(file);
  if (!model.empty()) study.model = model;
  if (study.model.empty()) throw InputError("name a model, or a study file that has one");
  return study;
}

/// For a table that `pitcut._block_table` wrote. Each of `slopes` is its own zone's label.
void describe_table(Study& study, const std::map<std::string, std::string>& columns,
                    const std::vector<std::string>& slopes) {
  study.read.columns.clear();
  study.read.sheet.clear();
  study.read.delimiter = ',';
  study.read.decimal = '.';
  if (columns.contains("must_mine")) study.limits.must_mine = columns.at("must_mine");
  if (columns.contains("must_leave")) study.limits.must_leave = columns.at("must_leave");
  if (!columns.contains("zones")) return;
  study.slopes.precedence.clear();
  study.slopes.column.clear();
  study.slopes.zone_column = columns.at("zones");
  study.slopes.zones.clear();
  for (const std::string& slope : slopes) study.slopes.zones.emplace(slope, Slope::parse(slope));
}

py::list inputs_of(const Study& study) {
  py::list files;
  for (const auto& file : input_files(study)) files.append(py::bytes(file.string()));
  return files;
}

void relocate(Study& study, const std::vector<std::string>& copies) {
  relocate_inputs(study, std::vector<std::filesystem::path>(copies.begin(), copies.end()));
}

LoadedStudy load_study(const Study& study, bool is_kept, const Caller& caller) {
  return compute(caller, [&](const Context& context) {
    if (is_kept) report_idle_options(study, Task::load, context);
    return load(study, context);
  });
}

/// By name: whether the option is a path.
py::dict all_options() {
  py::dict options;
  for (const Option& option : option_table()) {
    options[py::cast(option.name)] = static_cast<bool>(option.path);
  }
  return options;
}

}  // namespace

void define_studies(py::module_& module) {
  module.def("options", all_options);
  py::class_<Study>(module, "Study")
      .def(py::init(&open_study))
      .def("lay_over",
           [](Study& study, const Settings& settings) { study = with_settings(study, settings); })
      .def("describe_table", describe_table)
      .def("is_set", [](const Study& study,
                        std::string_view name) { return option_named(name).is_set_in(study); })
      .def("input_files", inputs_of)
      .def("relocate", relocate);
  py::class_<LoadedStudy>(module, "LoadedStudy")
      .def(py::init(&load_study))
      .def("cells_of_rows", [](const LoadedStudy& loaded) { return adopt(cells_of_rows(loaded)); })
      .def("mine", [](const LoadedStudy& loaded, const Study& study) {
        return PreparedMine{loaded.mine, study.solve, study.threads};
      });
}

}  // namespace pitcut::python

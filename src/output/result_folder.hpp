#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <pitcut/study.hpp>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "formats/atomic_file.hpp"
#include "formats/staged_folder.hpp"

namespace pitcut::output {

// A run's record is written last, and tells the next run which files are ours.
inline constexpr std::string_view run_record_name = "run.json";
inline constexpr int run_format = 1;
inline constexpr std::string_view cut_name = "cut.csv";

inline constexpr std::string_view sweep_record_name = "sweep.json";
inline constexpr int sweep_format = 1;
inline constexpr std::string_view sweep_table_name = "scenarios.csv";
inline constexpr std::string_view sweep_shares_name = "blocks.csv";
inline constexpr std::string_view sweep_state_name = "sweep.state";

/// The table, the chart and the record. They may stand beside the files of a solve or a sweep.
inline constexpr std::array<std::string_view, 3> sensitivity_names{
    "sensitivity.csv", "sensitivity.svg", "sensitivity.json"};
inline constexpr int sensitivity_format = 1;

enum class RunKind { solve, sweep, sensitivity };

struct ResultFile {
  std::string name;
  std::function<void(formats::AtomicFile&)> write;
};

[[nodiscard]] ResultFile text_file(std::string_view name, std::string text);

/// The one owner of `--out`. It locks the folder against other runs for as long as it lives. It
/// replaces the files of an earlier run of the same kind, other files only if the study says
/// `overwrite`, and never an input. A refusal throws `InputError`.
class ResultFolder {
 public:
  ResultFolder(const std::filesystem::path& folder, const Study& study, RunKind kind);

  /// Throws unless a file of this name may be written, so that a run can fail before its work.
  void check(std::string_view name) const;

  /// Writes all the files or none. They replace every file of the earlier run, since one left over
  /// would pass for a new one. The last is the run's record, and is written after the others.
  void write(const std::vector<ResultFile>& files, const Context& context);

 private:
  formats::StagedFolder folder_;
  std::vector<std::filesystem::path> inputs_;
  bool overwrite_;
  std::set<std::string, std::less<>> earlier_;
};

}  // namespace pitcut::output

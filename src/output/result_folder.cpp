#include "output/result_folder.hpp"

#include <fstream>

#include "formats/drafts.hpp"
#include "output/json_parts.hpp"
#include "support/reject.hpp"

namespace pitcut::output {
namespace {

using FileNames = std::set<std::string, std::less<>>;

/// Null unless the file is a record in this format, with this key.
Json read_run_record(const std::filesystem::path& file, int format, const char* key) {
  std::error_code missing;
  if (!is_regular_file(file, missing)) return {};
  // Only the top level and its lists matter, and a sweep's record can be very large.
  const auto is_shallow = [](int depth, Json::parse_event_t, const Json&) { return depth <= 2; };
  Json record = Json::parse(std::ifstream(file), is_shallow, false);
  const bool is_ours =
      record.is_object() && record.contains(key) && record.value("format", Json()) == format;
  return is_ours ? record : Json();
}

FileNames files_of_earlier_solve(const std::filesystem::path& folder) {
  const Json record = read_run_record(folder / run_record_name, run_format, "ran");
  if (record.is_null()) return {};
  FileNames names{std::string(run_record_name)};
  if (record.contains("max_flow")) names.emplace(cut_name);
  for (const Json& name : record.value("files", Json::array())) {
    if (name.is_string()) names.insert(name.get<std::string>());
  }
  return names;
}

FileNames files_of_earlier_sweep(const std::filesystem::path& folder) {
  if (read_run_record(folder / sweep_record_name, sweep_format, "scenarios").is_null()) return {};
  return {std::string(sweep_record_name), std::string(sweep_table_name),
          std::string(sweep_shares_name)};
}

FileNames files_of_earlier_sensitivity(const std::filesystem::path& folder) {
  if (read_run_record(folder / sensitivity_names.back(), sensitivity_format, "cases").is_null())
    return {};
  return {sensitivity_names.begin(), sensitivity_names.end()};
}

}  // namespace

ResultFolder::ResultFolder(const std::filesystem::path& folder, const Study& study, RunKind kind)
    : folder_(folder,
              kind == RunKind::sweep ? "a solve or another sweep" : "a sweep or another solve"),
      inputs_(input_files(study)),
      overwrite_(study.overwrite) {
  if (kind == RunKind::sensitivity) {
    earlier_ = files_of_earlier_sensitivity(folder);
    return;
  }
  FileNames own = files_of_earlier_solve(folder);
  FileNames other = files_of_earlier_sweep(folder);
  const bool sweeps = kind == RunKind::sweep;
  std::error_code missing;
  if (sweeps) std::swap(own, other);
  if (!sweeps && exists(folder / sweep_state_name, missing)) other.emplace(sweep_state_name);

  if (!overwrite_ && (!other.empty() || (sweeps && exists(folder / run_record_name, missing)))) {
    reject(
        "{} holds the results of a {}, which a {} would spoil; choose another --out, or replace "
        "them with --overwrite",
        folder.string(), sweeps ? "solve" : "sweep", sweeps ? "sweep" : "solve");
  }
  earlier_ = std::move(own);
  earlier_.merge(other);
}

void ResultFolder::check(std::string_view name) const {
  const std::filesystem::path file = path() / name;
  formats::require_replaceable(file, inputs_);
  std::error_code missing;
  if (!overwrite_ && !earlier_.contains(name) && exists(symlink_status(file, missing))) {
    formats::refuse_to_replace(file);
  }
}

std::filesystem::path ResultFolder::stage(std::string_view name) {
  check(name);
  return folder_.stage(name);
}

void ResultFolder::stage(std::string_view name,
                         const std::function<void(formats::AtomicFile&)>& write) {
  formats::AtomicFile file(stage(name));
  write(file);
  file.commit();
}

void ResultFolder::stage(std::string_view name, std::string_view text) {
  stage(name, [&](formats::AtomicFile& file) { file.write(text); });
}

void ResultFolder::commit() {
  for (const std::string& name : earlier_) {
    if (!formats::is_input(path() / name, inputs_)) folder_.retire(name);
  }
  folder_.commit();
}

}  // namespace pitcut::output

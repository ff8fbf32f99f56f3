#include "output/result_folder.hpp"

#include <atomic>
#include <fstream>
#include <stop_token>
#include <utility>

#include "formats/drafts.hpp"
#include "output/json_parts.hpp"
#include "support/parallel.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::output {
namespace {

using FileNames = std::set<std::string, std::less<>>;

/// The files of the earlier run whose record is `folder / record_name`. Empty unless that is in
/// this format and has this key. `fixed` are those that such a record does not list.
FileNames earlier_files(const std::filesystem::path& folder, std::string_view record_name,
                        int format, const char* key,
                        std::initializer_list<std::string_view> fixed = {}) {
  std::error_code missing;
  if (!is_regular_file(folder / record_name, missing)) return {};
  // Only the top level and its lists matter, and a sweep's record can be very large.
  const auto is_shallow = [](int depth, Json::parse_event_t, const Json&) { return depth <= 2; };
  const Json record = Json::parse(std::ifstream(folder / record_name), is_shallow, false);
  if (!record.is_object() || !record.contains(key) || record.value("format", Json()) != format)
    return {};
  FileNames names(fixed.begin(), fixed.end());
  names.emplace(record_name);
  if (record.contains("max_flow")) names.emplace(cut_name);
  for (const Json& name : record.value("files", Json::array())) {
    if (name.is_string()) names.insert(name.get<std::string>());
  }
  return names;
}

/// Two threads work from the ends of a list of files, where the largest are, until they meet. More
/// files at once would only raise the peak of memory, since the large ones use all threads.
void from_both_ends(std::size_t count, const std::function<void(std::size_t)>& write,
                    const Context& context) {
  std::atomic<std::size_t> taken = 0;
  // Only this end and the first file report progress, so no two reports run at once.
  const auto write_from_first = [&] {
    for (std::size_t n = 0, begun = taken++; begun < count; ++n, begun = taken++) {
      report_progress(context, "writing", static_cast<double>(begun) / count);
      write(n);
    }
  };
  const auto write_from_last = [&] {
    for (std::size_t n = count; taken++ < count;) write(--n);
  };
  parallel_invoke(write_from_first, write_from_last);
}

}  // namespace

ResultFile text_file(std::string_view name, std::string text) {
  return {std::string(name),
          [text = std::move(text)](formats::AtomicFile& file) { file.write(text); }};
}

ResultFolder::ResultFolder(const std::filesystem::path& folder, const Study& study, RunKind kind)
    : folder_(folder,
              kind == RunKind::sweep ? "a solve or another sweep" : "a sweep or another solve"),
      inputs_(input_files(study)),
      overwrite_(study.overwrite) {
  if (kind == RunKind::sensitivity) {
    earlier_ = earlier_files(folder, sensitivity_names.back(), sensitivity_format, "cases");
    return;
  }
  FileNames own = earlier_files(folder, run_record_name, run_format, "ran");
  FileNames other = earlier_files(folder, sweep_record_name, sweep_format, "scenarios",
                                  {sweep_table_name, sweep_shares_name});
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
  const std::filesystem::path file = folder_.path() / name;
  formats::require_replaceable(file, inputs_);
  std::error_code missing;
  if (!overwrite_ && !earlier_.contains(name) && exists(symlink_status(file, missing))) {
    formats::refuse_to_replace(file);
  }
}

void ResultFolder::write(const std::vector<ResultFile>& files, const Context& context) {
  std::vector<std::filesystem::path> drafts;
  for (const ResultFile& file : files) {
    check(file.name);
    drafts.push_back(folder_.stage(file.name));
  }
  const auto write_file = [&](std::size_t n) {
    formats::AtomicFile file(drafts[n], {}, context.stop);
    files[n].write(file);
    file.commit();
  };
  // A stopped process may be ended before it has unwound.
  const std::stop_callback on_stop(context.stop, [&] { folder_.discard(); });
  try {
    in_arena(context, [&] { from_both_ends(files.size() - 1, write_file, context); });
    write_file(files.size() - 1);
    for (const std::string& name : earlier_) {
      if (!formats::is_input(folder_.path() / name, inputs_)) folder_.retire(name);
    }
    folder_.commit();
  } catch (...) {
    throw_if_stopped(context);  // the failure may only be that the drafts are gone
    throw;
  }
}

}  // namespace pitcut::output

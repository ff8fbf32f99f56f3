#include "formats/staged_folder.hpp"

#include <algorithm>
#include <fstream>
#include <pitcut/error.hpp>
#include <pitcut/text.hpp>
#include <utility>

#include "formats/atomic_file.hpp"
#include "formats/drafts.hpp"
#include "support/compose.hpp"

namespace pitcut::formats {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view lock_name = ".pitcut.lock";

// So that the next run can finish a commit that a kill cut short, the folder of drafts also holds
// the files being replaced and a list of the work: "-NAME" to retire a file, "+NAME" to put one in.
constexpr std::string_view earlier_name = ".earlier";
constexpr std::string_view work_list_name = ".commit";

using Moves = std::vector<std::pair<fs::path, fs::path>>;

bool is_bare_name(const fs::path& name) { return !name.empty() && name == name.filename(); }

/// Makes every move, or undoes those that it made.
void move_all(const Moves& moves, const fs::path& drafts) {
  for (std::size_t done = 0; done < moves.size(); ++done) {
    std::error_code error;
    fs::rename(moves[done].first, moves[done].second, error);
    if (!error) continue;
    const fs::path culprit = drafts / moves[done].first.filename();
    std::error_code ignored;
    while (done-- > 0) fs::rename(moves[done].second, moves[done].first, ignored);
    fs::remove(drafts / work_list_name, ignored);
    fail_to_write(culprit, error);
  }
}

/// Carries out a killed commit's list of work. A draft that is missing was already put in place.
void finish_commit(const fs::path& drafts, const fs::path& folder) {
  std::ifstream work(drafts / work_list_name);
  for (std::string line; std::getline(work, line) && !line.empty();) {
    const fs::path name = utf8_path(line.substr(1));
    if (!is_bare_name(name)) continue;
    std::error_code gone;
    if (line.front() == '+') {
      fs::rename(drafts / name, folder / name, gone);
    } else if (is_regular_file(folder / name, gone)) {
      fs::remove(folder / name, gone);
    }
  }
}

}  // namespace

StagedFolder::StagedFolder(std::filesystem::path folder, std::string_view rivals)
    : folder_(std::move(folder)), drafts_(folder_ / new_draft_name()) {
  std::error_code error;
  for (auto above = folder_; above.has_relative_path() && !exists(symlink_status(above, error));
       above = above.parent_path()) {
    created_.push_back(above);
  }
  try {
    lock(rivals);
    clear_up_after_killed_runs();
  } catch (...) {
    let_go();
    throw;
  }
}

StagedFolder::~StagedFolder() { let_go(); }

void StagedFolder::lock(std::string_view rivals) {
  try {
    create_directories(folder_);
    lock_ = FileLock::try_lock(folder_ / lock_name);
  } catch (const std::system_error& error) {
    fail_to_write(folder_, error.code());
  }
  if (lock_) return;
  throw Error(compose("{} is running in {}; wait for it, or choose another --out", rivals,
                      folder_.string()));
}

void StagedFolder::clear_up_after_killed_runs() const {
  remove_abandoned_drafts(folder_);
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder_, ignored)) {
    if (!is_draft(entry.path()) || !is_directory(entry.symlink_status(ignored))) continue;
    finish_commit(entry.path(), folder_);
    fs::remove_all(entry.path(), ignored);
  }
}

void StagedFolder::discard() noexcept {
  const std::lock_guard lock(committing_);
  std::error_code ignored;
  fs::remove_all(drafts_, ignored);
}

void StagedFolder::let_go() noexcept {
  discard();
  std::error_code ignored;
  if (lock_) fs::remove(folder_ / lock_name, ignored);
  lock_.reset();
  // `remove` spares a folder that holds anything.
  for (const fs::path& folder : created_) fs::remove(folder, ignored);
}

std::filesystem::path StagedFolder::stage(std::string_view name) {
  std::error_code error;
  create_directories(drafts_ / earlier_name, error);
  if (error) fail_to_write(folder_, error);
  staged_.emplace_back(name);
  return drafts_ / name;
}

void StagedFolder::retire(std::string_view name) {
  std::error_code missing;
  if (is_bare_name(name) && name.find('\n') == std::string_view::npos &&
      is_regular_file(folder_ / name, missing)) {
    retired_.emplace_back(name);
  }
}

void StagedFolder::commit() {
  const std::lock_guard lock(committing_);
  std::erase_if(retired_, [&](const std::string& name) {
    return std::find(staged_.begin(), staged_.end(), name) != staged_.end();
  });
  std::vector<std::string> leaving(staged_.rbegin(), staged_.rend());
  leaving.insert(leaving.end(), retired_.begin(), retired_.end());

  Moves moves;
  for (const std::string& name : leaving) {
    std::error_code missing;
    if (!exists(symlink_status(folder_ / name, missing))) continue;
    moves.emplace_back(folder_ / name, drafts_ / earlier_name / name);
  }
  for (const std::string& name : staged_) moves.emplace_back(drafts_ / name, folder_ / name);

  AtomicFile work(drafts_ / work_list_name);
  for (const std::string& name : retired_) work.print("-{}\n", name);
  for (const std::string& name : staged_) work.print("+{}\n", name);
  work.commit();
  move_all(moves, drafts_);

  std::error_code ignored;
  fs::remove_all(drafts_, ignored);
  staged_.clear();
  retired_.clear();
}

}  // namespace pitcut::formats

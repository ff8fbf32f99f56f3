#pragma once

#include <filesystem>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/file_lock.hpp"

namespace pitcut::formats {

/// Files that replace their earlier versions together, in a folder that one run at a time holds.
/// Other files are left alone. Without a commit, the folder is as it was. A failure of the file
/// system throws `Error`.
class StagedFolder {
 public:
  /// Makes the folder and locks it, so that one that is busy or cannot be written is known before
  /// the work is done. Finishes a commit that a kill cut short, and removes a killed run's drafts.
  /// `rivals` names the kinds of run that might hold the lock, for the error message.
  explicit StagedFolder(std::filesystem::path folder, std::string_view rivals = "another run");
  StagedFolder(const StagedFolder&) = delete;
  StagedFolder& operator=(const StagedFolder&) = delete;
  ~StagedFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return folder_; }

  /// Where to write the file that `commit` will give this name.
  [[nodiscard]] std::filesystem::path stage(std::string_view name);
  /// Has `commit` remove a file of the folder. Each may be named once.
  void retire(std::string_view name);

  /// Requires a staged file. Takes the earlier files out, then puts the staged ones in. The file
  /// staged last is the first to go and the last to arrive, so even after a crash its presence
  /// vouches for the rest.
  void commit();

  /// Removes what has been staged, after waiting for a commit that is under way. Any thread may
  /// call it.
  void discard() noexcept;

 private:
  void lock(std::string_view rivals);
  void clear_up_after_killed_runs() const;
  void let_go() noexcept;

  std::filesystem::path folder_;
  std::filesystem::path drafts_;
  std::vector<std::filesystem::path> created_;  // folders that did not exist, innermost first
  std::optional<FileLock> lock_;
  std::mutex committing_;
  std::vector<std::string> staged_;
  std::vector<std::string> retired_;
};

}  // namespace pitcut::formats

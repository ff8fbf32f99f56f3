#pragma once

// Files and folders of results that appear whole or not at all, and never replace an input.
// Replacing an input throws `InputError`; a failure of the file system throws `Error`.

#include <fmt/core.h>

#include <cstdio>
#include <filesystem>
#include <iterator>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace pitcut::formats {

/// Written under a hidden name beside its target, and renamed by `commit`. Without a commit it
/// leaves nothing behind. A target that is a device or a pipe is written directly.
class AtomicFile {
 public:
  explicit AtomicFile(std::filesystem::path target,
                      std::span<const std::filesystem::path> inputs = {});
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  void write(std::string_view bytes);

  template <class... Args>
  void print(fmt::format_string<Args...> format, Args&&... args) {
    line_.clear();
    fmt::format_to(std::back_inserter(line_), format, std::forward<Args>(args)...);
    write(line_);
  }

  /// Nothing may be written afterwards.
  void commit();

 private:
  std::filesystem::path target_;
  std::filesystem::path draft_;  // empty once committed, and for a device
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream_{nullptr, nullptr};
  std::string line_;
};

/// Files that replace their earlier versions together. Other files in the folder are left alone.
/// Without a commit, the folder is as it was.
class ResultFolder {
 public:
  /// Creates the folder, so that one that cannot be written is known before the work is done.
  explicit ResultFolder(std::filesystem::path folder,
                        std::vector<std::filesystem::path> inputs = {});
  ResultFolder(const ResultFolder&) = delete;
  ResultFolder& operator=(const ResultFolder&) = delete;
  ~ResultFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return folder_; }

  /// Throws unless a file of this name may be replaced.
  void check(std::string_view name) const;

  /// Where to write the file that `commit` will give this name.
  [[nodiscard]] std::filesystem::path stage(std::string_view name);

  /// The names staged so far, in order.
  [[nodiscard]] const std::vector<std::string>& staged() const { return staged_; }

  /// Has `commit` remove an earlier result, unless it is now an input.
  void retire(std::string_view name);

  /// Takes the earlier files out, then puts the staged ones in. The file staged last is the first
  /// to go and the last to arrive, so even after a crash its presence vouches for the rest.
  void commit();

 private:
  void remove_created() noexcept;

  std::filesystem::path folder_;
  std::vector<std::filesystem::path> inputs_;
  std::filesystem::path drafts_;
  std::vector<std::filesystem::path> created_;  // folders that did not exist, innermost first
  std::vector<std::string> staged_;
  std::vector<std::string> retired_;
};

}  // namespace pitcut::formats

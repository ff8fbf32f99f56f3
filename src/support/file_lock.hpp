#pragma once

#include <filesystem>
#include <optional>

namespace pitcut {

/// An exclusive lock on a file, against other processes and other locks in this one. The system
/// lets go of it when the process ends. It is on a plain file that is open for writing, which is
/// what NFS needs; where a file system has no locks at all, it is always granted.
class FileLock {
 public:
  /// Makes the file if need be. Nothing if another holds it. Throws `std::system_error`.
  [[nodiscard]] static std::optional<FileLock> try_lock(const std::filesystem::path& file);

  FileLock(FileLock&& other) noexcept;
  FileLock& operator=(FileLock&& other) noexcept;
  /// The file stays. Its holder may remove or rename it before letting go.
  ~FileLock();

 private:
  explicit FileLock(int descriptor) : descriptor_(descriptor) {}

  int descriptor_;
};

}  // namespace pitcut

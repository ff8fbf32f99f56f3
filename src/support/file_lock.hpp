#pragma once

#include <filesystem>
#include <optional>
#include <utility>

#include "support/os/os.hpp"

namespace pitcut {

/// An exclusive lock on a file, against other processes and other locks in this one. The system
/// lets go of it when the process ends. It is on a plain file that is open for writing, which is
/// what NFS needs; where a file system has no locks at all, it is always granted.
class FileLock {
 public:
  /// Makes the file if need be. Nothing if another holds it. Throws `std::system_error`.
  [[nodiscard]] static std::optional<FileLock> try_lock(const std::filesystem::path& file) {
    const std::optional<os::LockHandle> handle = os::try_lock(file);
    return handle ? std::optional(FileLock(*handle)) : std::nullopt;
  }

  FileLock(FileLock&& other) noexcept : handle_(std::exchange(other.handle_, std::nullopt)) {}
  FileLock& operator=(FileLock&& other) noexcept {
    std::swap(handle_, other.handle_);
    return *this;
  }
  /// The file stays. Its holder may remove or rename it before letting go.
  ~FileLock() {
    if (handle_) os::unlock(*handle_);
  }

 private:
  explicit FileLock(os::LockHandle handle) : handle_(handle) {}

  std::optional<os::LockHandle> handle_;
};

}  // namespace pitcut

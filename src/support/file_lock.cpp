#include "support/file_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

namespace pitcut {
namespace {

int open_to_lock(const std::filesystem::path& file) {
  constexpr int flags = O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK;
  constexpr mode_t for_all = 0666;
  int descriptor = open(file.c_str(), flags | O_RDWR | O_CREAT, for_all);
  const int cause = errno;
  // Another user's killed run may have left it.
  if (descriptor < 0 && cause == EACCES) descriptor = open(file.c_str(), flags | O_RDONLY);
  if (descriptor < 0) throw std::system_error(cause, std::generic_category());
  return descriptor;
}

bool still_has_name(int descriptor, const std::filesystem::path& file) {
  struct stat opened {};
  struct stat named {};
  return fstat(descriptor, &opened) == 0 && lstat(file.c_str(), &named) == 0 &&
         opened.st_dev == named.st_dev && opened.st_ino == named.st_ino;
}

}  // namespace

std::optional<FileLock> FileLock::try_lock(const std::filesystem::path& file) {
  // The last holder may have removed the file between our opening and our locking it.
  constexpr int most_tries = 100;
  for (int tries = 0; tries < most_tries; ++tries) {
    FileLock lock(open_to_lock(file));
    if (flock(lock.descriptor_, LOCK_EX | LOCK_NB) != 0) {
      return errno == EWOULDBLOCK ? std::nullopt : std::optional(std::move(lock));
    }
    if (still_has_name(lock.descriptor_, file)) return lock;
  }
  return std::nullopt;
}

FileLock::FileLock(FileLock&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}

FileLock& FileLock::operator=(FileLock&& other) noexcept {
  std::swap(descriptor_, other.descriptor_);
  return *this;
}

FileLock::~FileLock() {
  if (descriptor_ >= 0) close(descriptor_);
}

}  // namespace pitcut

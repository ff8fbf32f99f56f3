#pragma once

// Runs programs as a user would, with no shell in between.

#include <doctest/doctest.h>
#include <sys/types.h>

#include <filesystem>
#include <string>
#include <vector>

#include "harness/temp_dir.hpp"

namespace pitcut::test {

struct Outcome {
  /// The exit status, or 128 plus the signal that ended the program.
  int status = 0;
  std::string out;
  std::string err;
};

/// The `pitcut` beside the test's own executable.
[[nodiscard]] std::filesystem::path pitcut_program();

/// A running program. It is killed if nobody has waited for it by the end of the scope.
class Child {
 public:
  /// A bare name is looked for on PATH. Throws if the program cannot be started.
  Child(const std::filesystem::path& program, const std::vector<std::string>& arguments);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  void signal(int number) const;
  Outcome wait();

 private:
  TempDir streams_;
  pid_t pid_ = 0;
};

/// A sanitizer cannot start under a cap on address space.
inline doctest::skip needs_memory_cap() {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
  return doctest::skip(true);
#else
  return doctest::skip(false);
#endif
}

inline Outcome run_pitcut(const std::vector<std::string>& arguments) {
  return Child(pitcut_program(), arguments).wait();
}

}  // namespace pitcut::test

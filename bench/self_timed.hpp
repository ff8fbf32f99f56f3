#pragma once

// What the benchmark's own programs share: pitcut's options in, a time and an answer out.

#include <fmt/format.h>

#include <cstdio>
#include <pitcut/study.hpp>
#include <span>
#include <string_view>

#include "support/reject.hpp"
#include "support/stopwatch.hpp"

namespace pitcut::bench {

/// Reads `MODEL --option value …`, and tells the driver that the clock may start.
inline Mine read_mine(std::span<char* const> arguments) {
  if (arguments.size() % 2 == 0) reject("give MODEL, then pitcut's options with their values");
  Study study;
  study.model = arguments[0];
  for (std::size_t at = 1; at < arguments.size(); at += 2) {
    const std::string_view option = arguments[at];
    set_option(study, option.substr(option.starts_with("--") ? 2 : 0), arguments[at + 1]);
  }
  Mine mine = load(study).mine;
  fmt::print("read {} blocks\n", mine.blocks.block_count());
  std::fflush(stdout);
  return mine;
}

struct Measurement {
  double seconds = 0;
  double answer = 0;

  /// Adds the time of `work`, and the number that it returns.
  template <class Work>
  void add(Work work) {
    const Stopwatch clock;
    answer += work();
    seconds += clock.seconds();
  }
};

/// Prints the measurement that `measure` returns, or its error, and gives the exit status.
template <class Measure>
int report(Measure measure) noexcept {
  try {
    const Measurement result = measure();
    fmt::print("seconds {} answer {}\n", result.seconds, result.answer);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}

}  // namespace pitcut::bench

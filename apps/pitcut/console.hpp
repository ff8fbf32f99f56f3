#pragma once

#include <chrono>
#include <memory>
#include <mutex>
#include <pitcut/context.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace pitcut::cli {

/// Standard error: notes and warnings, and on a terminal a progress bar once work has grown long.
class Console {
 public:
  explicit Console(bool quiet);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console();

  /// Logs and draws here. It must not outlive the console.
  [[nodiscard]] Context context();

 private:
  using Clock = std::chrono::steady_clock;

  void log(bool warning, std::string_view message);
  void draw(std::string_view stage, double done);
  void erase_bar();

  bool quiet_;
  std::mutex mutex_;
  std::vector<std::string> warnings_;
  Clock::time_point next_draw_;
  bool bar_shown_ = false;
};

}  // namespace pitcut::cli

#include "console.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <pitcut/text.hpp>

#include "os/os.hpp"

namespace pitcut::cli {

Console::Console(bool quiet)
    : quiet_(quiet), next_draw_(Clock::now() + std::chrono::milliseconds(500)) {}

Console::~Console() { erase_bar(); }

Context Console::context() {
  Context context{.logger = callback_logger([this](bool warning, const Message& message) {
                    log(warning, printable(message.text(Spelling::flags)));
                  })};
  if (!quiet_ && os::is_terminal(stderr)) {
    context.progress = [this](std::string_view stage, double done) { draw(stage, done); };
  }
  return context;
}

void Console::log(bool warning, std::string_view message) {
  const std::lock_guard lock(mutex_);
  if (warning) {
    // The scenarios of a sweep tend to raise the same warnings.
    if (std::find(warnings_.begin(), warnings_.end(), message) != warnings_.end()) return;
    warnings_.emplace_back(message);
  } else if (quiet_) {
    return;
  }
  erase_bar();
  os::write(stderr, fmt::format("{}: {}\n", warning ? "warning" : "note", message));
}

void Console::draw(std::string_view stage, double done) {
  const std::lock_guard lock(mutex_);
  if (done >= 1) return erase_bar();
  if (Clock::now() < next_draw_) return;
  next_draw_ = Clock::now() + std::chrono::milliseconds(100);
  constexpr int width = 30;
  const std::string bar(static_cast<std::size_t>(std::max(done, 0.0) * width), '#');
  // The cursor goes back to the margin, so that whatever is printed next starts there.
  os::write(stderr, fmt::format("{} [{:<{}}] {:3.0f}%\x1b[K\r", stage, bar, width, done * 100));
  bar_shown_ = true;
}

void Console::erase_bar() {
  if (bar_shown_) os::write(stderr, "\x1b[K");
  bar_shown_ = false;
}

}  // namespace pitcut::cli

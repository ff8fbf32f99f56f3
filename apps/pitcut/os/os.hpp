// All that the command asks of the operating system. Each system has one file beside this.
#pragma once

#include <cstdio>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

namespace pitcut::cli::os {

/// Readies the process and its streams, and returns its arguments, the program's name first. On
/// Windows they become UTF-8.
[[nodiscard]] std::vector<std::string> start(int argc, char** argv);

/// Whether `stream` is a terminal that obeys escape sequences.
[[nodiscard]] bool is_terminal(std::FILE* stream);

/// Writes UTF-8 text. A failure shows in `ferror`.
void write(std::FILE* stream, std::string_view text);

/// Triggers `source` on Ctrl-C, or when the system asks the process to end, and then calls `after`
/// on the same thread. Call it once, before any thread starts.
void on_interrupt(const std::stop_source& source, void (*after)());

}  // namespace pitcut::cli::os

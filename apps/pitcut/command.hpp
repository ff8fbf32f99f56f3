#pragma once

// A subcommand is data, so that only main.cpp pays for compiling the option parser.

#include <cstdio>
#include <functional>
#include <map>
#include <optional>
#include <pitcut/context.hpp>
#include <pitcut/options.hpp>
#include <pitcut/study.hpp>
#include <pitcut/text.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "os/os.hpp"

namespace pitcut::cli {

/// An option that belongs to one subcommand, and is no part of a study.
struct Flag {
  /// Without the dashes.
  std::string_view name;
  /// Empty for a switch.
  std::string_view value_name;
  std::string_view help;
  bool required = false;
  bool repeatable = false;
};

struct Invocation {
  /// MODEL and the study options, laid over `--study`.
  Study study;
  /// The subcommand's own flags that were given, with their values in order.
  std::map<std::string, std::vector<std::string>, std::less<>> flags;
  /// Logs to standard error, draws progress on a terminal, and stops on Ctrl-C.
  Context context;

  [[nodiscard]] bool has(std::string_view flag) const { return flags.contains(flag); }
  /// Requires `has(flag)`.
  [[nodiscard]] const std::string& value(std::string_view flag) const {
    return flags.find(flag)->second.back();
  }
};

struct Command {
  std::string_view name;
  std::string_view summary;
  /// Ends its `--help`.
  std::string_view examples;
  /// With one, it takes MODEL, `--study` and the study options. A flag hides the option of its
  /// name.
  std::optional<Task> task{};
  std::vector<Flag> flags;
  /// Returns the exit status. An `InputError` exits 2, and any other exception 1.
  std::function<int(const Invocation&)> run;
};

// Standard output. A failure to write is reported when the command ends.

/// Control characters that came from a file are escaped.
inline void print_text(std::string_view text) { os::write(stdout, printable(text)); }
inline void print_json(const std::string& text) { os::write(stdout, text); }

Command solve_command();
Command inspect_command();
Command verify_command();
Command export_command();
Command sweep_command();
Command sensitivity_command();
Command generate_command();

}  // namespace pitcut::cli

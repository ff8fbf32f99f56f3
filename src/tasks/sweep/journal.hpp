#pragma once

// A sweep's state: one file that only grows.
//
//     pitcut sweep state FORMAT          a line of text
//     KEY <tab> VALUE                    a line for each entry of the sweep's identity
//                                        an empty line
//     LENGTH CRC-32 OUTCOME              for each finished scenario: 8 bytes, 4 bytes, and `encode`
//
// The text arrives whole, with the first outcome. A kill can leave only the last outcome torn,
// which its length or checksum then shows.

#include <filesystem>
#include <fstream>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "tasks/sweep/identity.hpp"
#include "tasks/sweep/outcome.hpp"

namespace pitcut::sweep {

inline constexpr int state_format = 2;

class Journal {
 public:
  /// The caller holds the folder. Unless `resume` is called, the first `append` replaces any old
  /// state.
  Journal(const std::filesystem::path& folder, Identity identity);

  /// Visits each outcome that the folder holds, and cuts off a torn one. Throws `InputError`, and
  /// changes nothing, if they belong to another sweep or to a later format. A state from before the
  /// defaults changed is replaced, whole, by those of its outcomes that `upgrade` accepts.
  void resume(std::span<const std::string> given, const std::function<void(const Outcome&)>& visit,
              const std::function<bool(Outcome&)>& upgrade, const Context& context);

  /// Once this returns, the outcome outlives the process. Throws `Error`.
  void append(const Outcome& outcome);

 private:
  [[nodiscard]] Identity read_heading(std::istream& stream) const;
  void start_with(std::string_view records) const;

  std::filesystem::path file_;
  Identity identity_;
  bool has_heading_ = false;
  std::ofstream end_;
};

}  // namespace pitcut::sweep

#pragma once

#include <filesystem>
#include <istream>
#include <pitcut/message.hpp>
#include <string_view>

namespace pitcut {

/// Throws `TooLarge` if `bytes` exceeds the machine's memory, or a limit on the process, its
/// control group or its job. The message reads "<what> needs …; <advice>". The advice is our own
/// wording, and may name settings.
void require_memory(double bytes, const Message& what, std::string_view advice);

/// The least memory limit of the control groups that `membership` names, as /proc/self/cgroup does,
/// and of those above them. Infinite if there is none. `root` is where they are mounted.
[[nodiscard]] double control_group_limit(std::istream& membership,
                                         const std::filesystem::path& root);

}  // namespace pitcut

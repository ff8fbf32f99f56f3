#include "tasks/sweep/identity.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <zlib.h>

#include <algorithm>
#include <fstream>
#include <pitcut/options.hpp>
#include <type_traits>

#include "support/reject.hpp"
#include "support/runtime.hpp"

namespace pitcut::sweep {
namespace {

std::string checksum_of(const std::filesystem::path& file, const Context& context) {
  std::ifstream stream(file, std::ios::binary);
  std::vector<char> chunk(1 << 20);
  uLong crc = 0;
  std::streamsize size = 0;
  while (stream) {
    throw_if_stopped(context);
    const std::streamsize count = stream.read(chunk.data(), std::ssize(chunk)).gcount();
    crc = crc32_z(crc, reinterpret_cast<const Bytef*>(chunk.data()), count);
    size += count;
  }
  if (!stream.eof()) reject("cannot read {}", file.string());
  return fmt::format("{} bytes with CRC-32 {:08x}", size, crc);
}

std::string on_one_line(const SettingValue& setting) {
  const auto show = []<class T>(const T& value) -> std::string {
    if constexpr (std::is_same_v<T, std::monostate>) {
      return "unset";
    } else if constexpr (std::is_same_v<T, std::string>) {
      return fmt::format("{:?}", value);
    } else {
      return fmt::to_string(value);
    }
  };
  return std::visit(show, setting);
}

void add_settings(Identity& identity, Study settings) {
  settings.solve.algorithm = {};
  settings.threads = 0;
  settings.out.clear();
  settings.overwrite = false;
  for (const Option& option : option_table()) {
    const SettingValue value = option.get(settings);
    if (value == option.get(Study{}) || !option.tasks.contains(Task::sweep)) continue;
    identity[fmt::format("--{}", option.name)] = option.path ? "given" : on_one_line(value);
  }
}

}  // namespace

Identity identify(const ScenarioGrid& scenario_grid, const Context& context) {
  Identity identity;
  add_settings(identity, scenario_grid.base());
  for (std::size_t axis = 0; const Axis& varied : scenario_grid.axes()) {
    identity[fmt::format("--vary number {}", ++axis)] =
        on_one_line(fmt::format("{}={}", varied.name, fmt::join(varied.values, ";")));
  }
  const auto& axes = scenario_grid.axes();
  for (auto axis = axes.begin(); axis != axes.end(); ++axis) {
    const auto first = std::find_if(axes.begin(), axis, [&](const Axis& other) {
      return other.stride == axis->stride && other.values.size() > 1 && axis->values.size() > 1;
    });
    if (first != axis)
      identity["the partner of " + on_one_line(axis->name)] = on_one_line(first->name);
  }
  for (std::size_t others = 0; const auto& file : input_files(scenario_grid.base())) {
    const std::string role = file == scenario_grid.base().model ? "the model"
                             : file == scenario_grid.base().file
                                 ? "the study file"
                                 : fmt::format("further file {}", ++others);
    identity[role] = checksum_of(file, context);
  }
  return identity;
}

Identity in_format_1(Identity identity) {
  for (const Option& option : option_table()) {
    // Those of planning, which sweeps then passed over.
    if (!option.tasks.contains(Task::load)) identity.erase(fmt::format("--{}", option.name));
  }
  return identity;
}

Message difference(const Identity& before, const Identity& now) {
  const auto value_in = [](const Identity& identity, const std::string& key) {
    const auto found = identity.find(key);
    return found != identity.end() ? found->second : "not given";
  };
  for (const Identity* keys : {&before, &now}) {
    for (const auto& entry : *keys) {
      const std::string was = value_in(before, entry.first);
      const std::string is = value_in(now, entry.first);
      if (was != is)
        return compose("{} was {:.200} and is now {:.200}", Message::marked(entry.first), was, is);
    }
  }
  return {};
}

}  // namespace pitcut::sweep

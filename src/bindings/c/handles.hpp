#pragma once

// What the opaque handles of pitcut.h hold, where more than one file needs to know.

#include <pitcut/pitcut.h>

#include <array>
#include <mutex>
#include <optional>
#include <pitcut/block_schedule.hpp>
#include <pitcut/context.hpp>
#include <pitcut/nested_pits.hpp>
#include <pitcut/tables.hpp>
#include <stop_token>
#include <string>
#include <vector>

struct pitcut_context {
  /// Its stop token is unused: each solve takes the current one from `stop`.
  pitcut::Context lent;
  /// Fixed in size, so that reporting a lack of memory needs none.
  std::array<char, 1024> message{};
  /// Guards `stop`, which is replaced once it has stopped a solve.
  std::mutex stop_mutex{};
  std::stop_source stop{};
};

struct pitcut_options {
  pitcut::SolveOptions solve;
  bool has_factors = false;
  pitcut::SearchOptions search{};
};

struct pitcut_pits {
  pitcut::PitSet set;
};

struct pitcut_mine {
  pitcut::Grid grid;
  std::optional<pitcut::BlockValues> values{};
  /// Set while the values come from grades.
  std::optional<double> mining_cost{};
  std::optional<pitcut::Edge> edge{};
  pitcut::SharedArray<double> tonnes{};
  pitcut::SharedArray<std::uint8_t> absent{};
  /// Absent until a slope, zones or benches are set.
  std::optional<pitcut::SlopeCones> cones{};
  std::optional<pitcut::Precedence> precedence{};
  std::optional<pitcut::WeakWindow> window{};
  pitcut::SharedArray<pitcut::WeakArc> weak_arcs{};
  pitcut::SharedArray<pitcut::Limit> limits{};

  /// Throws `InputError` when there are both slopes and a precedence.
  [[nodiscard]] pitcut::Mine with_values(pitcut::BlockValues block_values) const;
};

struct pitcut_results {
  pitcut::Study study;
  pitcut::StudyRun run;
  /// Empty until first needed, and then never changed.
  std::vector<pitcut::ResultTable> tables{};
  std::string json{};
};

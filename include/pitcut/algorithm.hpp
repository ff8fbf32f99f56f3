#pragma once

#include <pitcut/api.h>

#include <cstdint>
#include <optional>
#include <pitcut/error.hpp>
#include <string_view>

namespace pitcut {

/// Which of several optimal answers to return. Each is unique, and either keeps answers nested.
enum class Ties { smallest, largest };

enum class Engine {
  pseudoflow,    ///< stores no arc of a grid; parallel across rings and disconnected parts
  push_relabel,  ///< stores every arc; parallel inside one cut
  boost,         ///< Boost.Graph's push-relabel, the baseline
};

enum class GraphForm {
  folded,     ///< a weak arc is an arc with a capacity
  augmented,  ///< a weak arc is an auxiliary node of a pure closure problem
};

enum class Method {
  warm,       ///< keeps the flow from one factor to the next
  direct,     ///< solves each factor alone
  lazy,       ///< adds weak arcs only when an answer breaks them
  iterative,  ///< removes each answer before solving the next
};

/// Settings for pitcut's own tests and benchmarks. They may change in any release.
struct TestSettings {
  /// Our engines check their invariants before and after each step, and throw `Error` on a breach.
  bool check_invariants = false;
  /// Whether the default algorithm guesses each answer first. Unset, it does so where that pays.
  std::optional<bool> guess{};
  /// Spoils the guess, by up to this many cells either way in each column.
  int guess_error = 0;
  /// The pseudoflow engine begins each step of a listed graph with a global relabel.
  bool relabel_globally = false;
  /// The regions that the pseudoflow engine splits each cut of a grid into. 0 leaves it to choose.
  int regions = 0;
};

/// How to solve. The answer does not depend on it.
struct Algorithm {
  Engine engine = Engine::pseudoflow;
  GraphForm graph = GraphForm::folded;
  Method method = Method::warm;
  /// Whether to scan with vector instructions, where the processor has them.
  bool vectorise = true;
  TestSettings testing{};
};

/// What really ran, as reported by the code that ran it.
struct RunRecord {
  Engine engine = Engine::pseudoflow;
  GraphForm graph = GraphForm::folded;
  Method method = Method::warm;
  /// The instruction set of the neighbour scans, such as "AVX2" or "scalar".
  std::string_view instructions = "scalar";
  int threads = 1;
  /// Minimum cuts found, warm or cold, on the whole graph or a part of it.
  std::uint64_t solves = 0;
  /// Rings and disconnected parts that were solved as problems of their own.
  std::uint64_t independent_parts = 0;
  /// The most that one graph had.
  std::uint64_t auxiliary_nodes = 0;
  std::uint64_t lazy_rounds = 0;
  std::uint64_t lazy_arcs_added = 0;
  /// The answers that were guessed and then proved. A step that is solved twice may count twice.
  std::uint64_t guessed_steps = 0;
  /// The most regions that one cut was split into, each for a thread.
  int regions = 1;
  /// The pseudoflow engine's roots processed, nodes relabelled and arcs pushed along, guesses and
  /// their proofs apart. Where regions share a cut, only the busiest of each round is critical.
  std::uint64_t work = 0;
  std::uint64_t critical_work = 0;
};

/// The names that the command line uses.
[[nodiscard]] PITCUT_API std::string_view name(Ties ties);
[[nodiscard]] PITCUT_API std::string_view name(Engine engine);
[[nodiscard]] PITCUT_API std::string_view name(GraphForm graph);
[[nodiscard]] PITCUT_API std::string_view name(Method method);

}  // namespace pitcut

#pragma once

#include <memory>
#include <pitcut/algorithm.hpp>

#include "closure/monitor.hpp"
#include "closure/part.hpp"

namespace pitcut::closure {

/// Finds minimum cuts on the parts of one problem. It takes each part of the open layer at most
/// once, and then any rings.
class CutEngine {
 public:
  virtual ~CutEngine() = default;

  /// Goes up through the part's steps. Parts that share no node may be solved at once, as long as
  /// nobody changes `ranks` meanwhile.
  [[nodiscard]] virtual Increments solve(const Part& part, const Ranks& ranks,
                                         const Progress& progress) = 0;

  /// Whether it keeps several threads busy on one part.
  [[nodiscard]] virtual bool is_parallel() const { return false; }

  /// Fills in the engine's own fields of the record, once it has solved all its parts.
  virtual void describe(RunRecord& record) const = 0;
};

// The problem must outlive the engine. Each throws `TooLarge` if it would not fit in memory.
[[nodiscard]] std::unique_ptr<CutEngine> make_pseudoflow_engine(const Problem& problem,
                                                                const Algorithm& algorithm);
[[nodiscard]] std::unique_ptr<CutEngine> make_push_relabel_engine(const Problem& problem,
                                                                  const Algorithm& algorithm);
[[nodiscard]] std::unique_ptr<CutEngine> make_boost_engine(const Problem& problem);

}  // namespace pitcut::closure

#pragma once

// The closures of weights that rise with an integer parameter, as a row of rings.

#include <cstdint>
#include <vector>

#include "closure/part.hpp"

namespace pitcut::closure {

using Parameter = std::int64_t;

class RisingWeights {
 public:
  virtual ~RisingWeights() = default;
  /// Never falls as the parameter rises. Safe to call from several threads.
  [[nodiscard]] virtual Weight at(Node node, Parameter parameter) const = 0;
};

/// What the closure of `by` adds to that of `after`. It is a problem of its own; see part.hpp.
struct Ring {
  struct Member {
    Node node;
    /// What its soft arcs to other rings come to.
    Weight boundary;
  };

  Parameter after = 0;
  Parameter by = 0;
  /// In the order of their nodes; never empty.
  std::vector<Member> members{};

  /// Whether it joins the closure all at once.
  [[nodiscard]] bool is_one_step() const { return by - after == 1; }
};

/// The least parameter at which the ring as a whole is worth taking.
[[nodiscard]] Parameter break_even(const Ring& ring, const RisingWeights& weights, Ties ties);

}  // namespace pitcut::closure

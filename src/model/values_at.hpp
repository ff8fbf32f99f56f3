#pragma once

#include <pitcut/block_model.hpp>

namespace pitcut::model {

/// Calls `work(value_of)`, where `value_of(cell)` is `blocks.value(cell, factor)`. For a model of
/// bare values it is compiled apart, so that a loop over the cells holds no call and no test for
/// air.
template <class Work>
void with_values_at(const BlockModel& blocks, double factor, const Work& work) {
  const BlockValues& values = blocks.values();
  if (values.destinations().empty() && blocks.air().empty()) {
    work([&values, factor](Cell cell) { return values.at(cell, factor); });
  } else {
    work([&blocks, factor](Cell cell) { return blocks.value(cell, factor); });
  }
}

}  // namespace pitcut::model

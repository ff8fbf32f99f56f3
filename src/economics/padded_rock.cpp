#include "economics/padded_rock.hpp"

#include <memory>

#include "economics/rock.hpp"

namespace pitcut::economics {

BlockModel with_rock_of(const BlockModel& inner, const model::Padding& padding,
                        const BlockModel& padded) {
  if (!inner.values().rock()) return padded;
  const auto rock = std::make_shared<Rock>(*inner.values().rock());
  const Margin earlier = rock->padding ? rock->padding->margin() : Margin();
  rock->padding = model::Padding::of_outer(padding.outer(), earlier + padding.margin());
  rock->padded_tonnes = padded.tonnes();
  return padded.with_values(padded.values().with_rock(rock));
}

}  // namespace pitcut::economics

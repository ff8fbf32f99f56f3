#pragma once

#include <initializer_list>
#include <pitcut/grid.hpp>
#include <random>

namespace pitcut::test {

/// The same throws on every platform, which the standard distributions do not promise.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  /// Both ends included.
  int between(int least, int most) {
    return least + static_cast<int>(engine_() % (most - least + 1));
  }
  /// From 0 to `sides` − 1.
  int roll(std::size_t sides) { return static_cast<int>(engine_() % sides); }
  Cell cell(std::size_t cells) { return static_cast<Cell>(roll(cells)); }
  bool one_in(int chances) { return between(1, chances) == 1; }
  template <class T>
  T among(std::initializer_list<T> choices) {
    return choices.begin()[between(0, static_cast<int>(choices.size()) - 1)];
  }

 private:
  std::mt19937 engine_;
};

}  // namespace pitcut::test

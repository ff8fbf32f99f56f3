#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

namespace pitcut {

/// Keeps costly objects between the tasks that use them. A thread's own copy would not serve, since
/// a thread that waits within one task may start another.
template <class T>
class Pool {
 public:
  explicit Pool(std::function<std::unique_ptr<T>()> make) : make_(std::move(make)) {}

  /// The one last given back, or else a new one.
  [[nodiscard]] std::unique_ptr<T> take() {
    std::unique_lock lock(mutex_);
    if (idle_.empty()) {
      lock.unlock();
      return make_();
    }
    std::unique_ptr<T> taken = std::move(idle_.back());
    idle_.pop_back();
    return taken;
  }

  void give_back(std::unique_ptr<T> object) {
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(object));
  }

  /// Frees those that are not in use.
  void clear() {
    std::vector<std::unique_ptr<T>> freed;  // once the lock is released
    const std::scoped_lock lock(mutex_);
    freed.swap(idle_);
  }

 private:
  std::function<std::unique_ptr<T>()> make_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<T>> idle_;
};

}  // namespace pitcut

#include "support/c_locale.hpp"

#include <clocale>
#include <new>
#include <string>

namespace pitcut {
namespace {

class ThreadLocale {
 public:
  ThreadLocale(const ThreadLocale&) = delete;
  ThreadLocale& operator=(const ThreadLocale&) = delete;

#ifdef _WIN32
  ThreadLocale() { std::setlocale(LC_NUMERIC, "C"); }
  ~ThreadLocale() {
    std::setlocale(LC_NUMERIC, earlier_.c_str());
    _configthreadlocale(earlier_scope_);
  }

 private:
  int earlier_scope_ = _configthreadlocale(_ENABLE_PER_THREAD_LOCALE);
  std::string earlier_ = std::setlocale(LC_NUMERIC, nullptr);
#else
  ThreadLocale() {
    if (own_ == nullptr) throw std::bad_alloc();
  }
  ~ThreadLocale() {
    uselocale(earlier_);
    freelocale(own_);
  }

 private:
  locale_t own_ = newlocale(LC_ALL_MASK, "C", nullptr);
  locale_t earlier_ = uselocale(own_);
#endif
};

}  // namespace

void in_c_locale(const std::function<void()>& work) {
  const ThreadLocale locale;
  work();
}

}  // namespace pitcut

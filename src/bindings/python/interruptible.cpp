#include "bindings/python/interruptible.hpp"

#include <chrono>
#include <future>
#include <pitcut/text.hpp>
#include <string>
#include <utility>
#include <vector>

namespace pitcut::python {
namespace {

/// Carries logs and the latest progress from the library's threads to the caller's.
class Mailbox {
 public:
  void log(bool is_warning, const Message& message) {
    const std::lock_guard lock(mutex_);
    mail_.logs.emplace_back(is_warning, printable(message.text(Spelling::keywords)));
  }

  void progress(std::string_view stage, double done) {
    const std::lock_guard lock(mutex_);
    mail_.progress.emplace(stage, done);
  }

  /// Requires the GIL.
  void deliver(const Caller& caller) {
    const Mail mail = take();
    for (const auto& [is_warning, message] : mail.logs) caller.log(is_warning, message);
    if (mail.progress) caller.progress(mail.progress->first, mail.progress->second);
  }

 private:
  struct Mail {
    std::vector<std::pair<bool, std::string>> logs;
    std::optional<std::pair<std::string, double>> progress;
  };

  Mail take() {
    const std::lock_guard lock(mutex_);
    return std::exchange(mail_, {});
  }

  std::mutex mutex_;
  Mail mail_;
};

bool wait_briefly(const std::future<void>& work) {
  const py::gil_scoped_release released;
  return work.wait_for(std::chrono::milliseconds(20)) == std::future_status::ready;
}

}  // namespace

void run_interruptibly(const Caller& caller, const std::function<void(const Context&)>& work) {
  Mailbox mailbox;
  std::stop_source stop;
  Context context{.logger = callback_logger(std::bind_front(&Mailbox::log, &mailbox)),
                  .stop = stop.get_token(),
                  .threads = caller.threads};
  if (!caller.progress.is_none()) context.progress = std::bind_front(&Mailbox::progress, &mailbox);

  auto running =
      std::async(std::launch::async, [&] { run_on_threads(context, [&] { work(context); }); });
  try {
    for (bool finished = false; !finished;) {
      finished = wait_briefly(running);
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      mailbox.deliver(caller);
    }
  } catch (...) {
    stop.request_stop();
    while (!wait_briefly(running)) {
    }
    throw;
  }
  running.get();
}

}  // namespace pitcut::python

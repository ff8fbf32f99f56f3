#include <pthread.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "os.hpp"

namespace pitcut::cli::os {

std::vector<std::string> start(int argc, char** argv) {
  // Past a limit on file size, a write then fails and is reported, instead of killing us.
  std::signal(SIGXFSZ, SIG_IGN);
  return {argv, argv + argc};
}

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) != 0; }

void write(std::FILE* stream, std::string_view text) {
  if (!text.empty()) std::fwrite(text.data(), 1, text.size(), stream);
}

// A signal handler may not trigger a stop source. So every thread blocks the signals, and one waits
// for them. A library may have started threads before `main`, as OpenBLAS does for Clp, and those
// pass the signals on.
void on_interrupt(const std::stop_source& source, void (*after)()) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread waiting([signals, stop = source, after]() mutable {
    int received = 0;
    sigwait(&signals, &received);
    stop.request_stop();
    after();
  });
  static const pthread_t waiter = waiting.native_handle();
  waiting.detach();
  for (const int number : {SIGINT, SIGTERM}) {
    std::signal(number, [](int received) { pthread_kill(waiter, received); });
  }
}

}  // namespace pitcut::cli::os

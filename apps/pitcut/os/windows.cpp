#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <boost/nowide/args.hpp>
#include <boost/nowide/convert.hpp>
#include <functional>

#include "os.hpp"

namespace pitcut::cli::os {
namespace {

/// Null unless the stream is a console.
HANDLE console_of(std::FILE* stream) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  auto* handle = reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream)));
  DWORD mode = 0;
  return GetConsoleMode(handle, &mode) != 0 ? handle : nullptr;
}

}  // namespace

// `argv` is in the system's code page, which cannot spell every name.
std::vector<std::string> start(int argc, char** argv) {
  _setmode(_fileno(stdout), _O_BINARY);
  _setmode(_fileno(stderr), _O_BINARY);
  const boost::nowide::args as_utf8(argc, argv);
  return {argv, argv + argc};
}

bool is_terminal(std::FILE* stream) {
  HANDLE console = console_of(stream);
  DWORD mode = 0;
  return console != nullptr && GetConsoleMode(console, &mode) != 0 &&
         SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

// A console takes UTF-16 whatever its code page, which is the user's to choose.
void write(std::FILE* stream, std::string_view text) {
  if (text.empty()) return;
  if (HANDLE console = console_of(stream)) {
    const std::wstring wide = boost::nowide::widen(text.data(), text.size());
    DWORD written = 0;
    WriteConsoleW(console, wide.data(), static_cast<DWORD>(wide.size()), &written, nullptr);
    return;
  }
  std::fwrite(text.data(), 1, text.size(), stream);
  if (stream == stderr) std::fflush(stream);
}

// The system runs a handler on a thread of its own, and gives it no argument of ours.
void on_interrupt(const std::stop_source& source, void (*after)()) {
  static const auto* const respond = new std::function<void()>([stop = source, after]() mutable {
    stop.request_stop();
    after();
  });
  SetConsoleCtrlHandler(
      [](DWORD /*event*/) -> BOOL {
        (*respond)();
        return TRUE;
      },
      TRUE);
}

}  // namespace pitcut::cli::os

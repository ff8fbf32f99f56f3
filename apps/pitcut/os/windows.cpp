#include <fcntl.h>
#include <io.h>
#include <windows.h>
// Needs windows.h before it.
#include <shellapi.h>

#include <functional>

#include "os.hpp"

namespace pitcut::cli::os {
namespace {

std::string to_utf8(std::wstring_view text) {
  const auto convert = [&](char* out, int room) {
    return WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), out, room,
                               nullptr, nullptr);
  };
  std::string narrow(convert(nullptr, 0), '\0');
  convert(narrow.data(), static_cast<int>(narrow.size()));
  return narrow;
}

std::wstring to_utf16(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const int size = static_cast<int>(text.size());
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
  return wide;
}

/// Null unless the stream is a console.
HANDLE console_of(std::FILE* stream) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  auto* handle = reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream)));
  DWORD mode = 0;
  return GetConsoleMode(handle, &mode) != 0 ? handle : nullptr;
}

}  // namespace

// `argv` is in the system's code page, which cannot spell every name.
std::vector<std::string> start(int /*argc*/, char** /*argv*/) {
  _setmode(_fileno(stdout), _O_BINARY);
  _setmode(_fileno(stderr), _O_BINARY);
  int count = 0;
  wchar_t** words = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> arguments(count);
  for (int n = 0; n < count; ++n) arguments[n] = to_utf8(words[n]);
  LocalFree(words);
  return arguments;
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
    const std::wstring wide = to_utf16(text);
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

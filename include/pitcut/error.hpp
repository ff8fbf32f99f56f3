#pragma once

#include <pitcut/api.h>

#include <stdexcept>

namespace pitcut {

/// The base of every exception that pitcut throws on purpose.
class PITCUT_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The caller's data or settings are at fault. The message names the cause, and the file and line
/// where there is one.
class PITCUT_API InputError : public Error {
 public:
  using Error::Error;
};

/// The work would not fit in memory. The message gives the size, and the setting that avoids it.
class PITCUT_API TooLarge : public Error {
 public:
  using Error::Error;
};

/// The caller's stop token was triggered.
class PITCUT_API Stopped : public Error {
 public:
  Stopped() : Error("stopped on request") {}
};

}  // namespace pitcut

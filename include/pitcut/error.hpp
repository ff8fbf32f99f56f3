#pragma once

#include <pitcut/api.h>

#include <memory>
#include <pitcut/message.hpp>
#include <stdexcept>
#include <utility>

namespace pitcut {

/// The base of every exception that pitcut throws on purpose.
class PITCUT_API Error : public std::runtime_error {
 public:
  explicit Error(Message message)
      : std::runtime_error(message.text()),
        message_(std::make_shared<Message>(std::move(message))) {}

  /// `what()`, with its settings and its location as data.
  [[nodiscard]] const Message& message() const { return *message_; }

 private:
  // Shared, so that copying the exception cannot throw.
  std::shared_ptr<const Message> message_;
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

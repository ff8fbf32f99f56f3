#include <spdlog/logger.h>
#include <spdlog/sinks/base_sink.h>

#include <memory>
#include <mutex>
#include <pitcut/context.hpp>
#include <string_view>
#include <utility>

#include "support/runtime.hpp"

namespace pitcut {

/// Each shared library has its own copy of this file. They know one another's sinks by the name of
/// the type, which an unnamed namespace would hide.
class CallbackSink final : public spdlog::sinks::base_sink<std::mutex> {
 public:
  explicit CallbackSink(LogCallback callback) : callback_(std::move(callback)) {}

  void deliver(bool is_warning, const Message& message) {
    const std::lock_guard lock(mutex_);
    callback_(is_warning, message);
  }

 private:
  void sink_it_(const spdlog::details::log_msg& entry) override {
    callback_(entry.level >= spdlog::level::warn,
              std::string_view(entry.payload.data(), entry.payload.size()));
  }
  void flush_() override {}

  LogCallback callback_;
};

namespace {

/// spdlog carries only text, so a callback is handed its message directly.
void log_at(spdlog::level::level_enum level, const Context& context, const Message& message) {
  if (!context.logger || !context.logger->should_log(level)) return;
  const auto& sinks = context.logger->sinks();
  if (auto* sink = sinks.size() == 1 ? dynamic_cast<CallbackSink*>(sinks[0].get()) : nullptr) {
    sink->deliver(level == spdlog::level::warn, message);
  } else {
    context.logger->log(level, std::string_view(message.text()));
  }
}

}  // namespace

std::shared_ptr<spdlog::logger> callback_logger(LogCallback callback) {
  return std::make_shared<spdlog::logger>("pitcut",
                                          std::make_shared<CallbackSink>(std::move(callback)));
}

void log_note(const Context& context, const Message& message) {
  log_at(spdlog::level::info, context, message);
}

void log_warning(const Context& context, const Message& message) {
  log_at(spdlog::level::warn, context, message);
}

}  // namespace pitcut

#include <spdlog/logger.h>
#include <spdlog/sinks/base_sink.h>

#include <functional>
#include <memory>
#include <mutex>
#include <pitcut/context.hpp>
#include <string>
#include <utility>

namespace pitcut {
namespace {

class CallbackSink final : public spdlog::sinks::base_sink<std::mutex> {
 public:
  explicit CallbackSink(LogCallback callback) : callback_(std::move(callback)) {}

 private:
  void sink_it_(const spdlog::details::log_msg& entry) override {
    callback_(entry.level >= spdlog::level::warn, {entry.payload.data(), entry.payload.size()});
  }
  void flush_() override {}

  LogCallback callback_;
};

}  // namespace

std::shared_ptr<spdlog::logger> callback_logger(LogCallback callback) {
  return std::make_shared<spdlog::logger>("pitcut",
                                          std::make_shared<CallbackSink>(std::move(callback)));
}

}  // namespace pitcut

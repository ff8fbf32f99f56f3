#pragma once

#include <algorithm>
#include <pitcut/context.hpp>
#include <string>
#include <vector>

#include "support/runtime.hpp"

namespace pitcut::study {

/// Keeps the warnings of a task for its record, and passes every message on.
class WarningLog {
 public:
  explicit WarningLog(const Context& outer) : context_(outer) {
    context_.logger = callback_logger([this, outer](bool is_warning, const Message& message) {
      if (!is_warning) return log_note(outer, message);
      std::string recorded = message.text(Spelling::flags);
      if (std::find(warnings_.begin(), warnings_.end(), recorded) != warnings_.end()) return;
      warnings_.push_back(std::move(recorded));
      log_warning(outer, message);
    });
  }
  WarningLog(const WarningLog&) = delete;
  WarningLog& operator=(const WarningLog&) = delete;

  /// What the task is to use in place of the outer one.
  [[nodiscard]] const Context& context() const { return context_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  Context context_;
  std::vector<std::string> warnings_;
};

}  // namespace pitcut::study

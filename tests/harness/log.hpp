#pragma once

#include <pitcut/context.hpp>
#include <string>

namespace pitcut::test {

/// Keeps what is logged, a line for each message.
struct Log {
  [[nodiscard]] Context context() {
    return {.logger = callback_logger([this](bool is_warning, const Message& message) {
              (is_warning ? warnings : notes) += message.text() + '\n';
            })};
  }

  std::string warnings;
  std::string notes;
};

}  // namespace pitcut::test

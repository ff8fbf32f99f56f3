#include <cstdio>
#include <new>
#include <pitcut/version.hpp>
#include <stdexcept>
#include <string>

#include "bindings/c/boundary.hpp"

namespace pitcut::c {
namespace {

pitcut_status record(pitcut_context* context, pitcut_status status, const char* message) {
  if (context != nullptr) {
    std::snprintf(context->message.data(), context->message.size(), "%s", message);
  }
  return status;
}

/// A C caller has no flags to give.
pitcut_status record_error(pitcut_context* context, pitcut_status status, const Error& error) {
  try {
    return record(context, status, error.message().text(Spelling::keywords).c_str());
  } catch (const std::bad_alloc&) {
    return record(context, status, error.what());
  }
}

void forget_stop(pitcut_context* context) noexcept {
  if (context == nullptr) return;
  const std::lock_guard lock(context->stop_mutex);
  try {
    context->stop = {};
  } catch (const std::bad_alloc&) {
    // The old request stands, and stops the next solve too.
  }
}

}  // namespace

pitcut_status report_failure(pitcut_context* context) noexcept {
  try {
    throw;
  } catch (const InputError& error) {
    return record_error(context, PITCUT_INVALID_INPUT, error);
  } catch (const TooLarge& error) {
    return record_error(context, PITCUT_TOO_LARGE, error);
  } catch (const std::bad_alloc&) {
    return record(context, PITCUT_TOO_LARGE, "out of memory");
  } catch (const Stopped& error) {
    forget_stop(context);
    return record(context, PITCUT_STOPPED, error.what());
  } catch (const Error& error) {
    return record_error(context, PITCUT_FAILED, error);
  } catch (const std::exception& error) {
    return record(context, PITCUT_FAILED, error.what());
  } catch (...) {
    return record(context, PITCUT_FAILED, "a callback threw an exception");
  }
}

Context lend(pitcut_context* context) {
  if (context == nullptr) return {};
  Context lent = context->lent;
  const std::lock_guard lock(context->stop_mutex);
  lent.stop = context->stop.get_token();
  if (lent.stop.stop_requested()) throw Stopped();
  return lent;
}

}  // namespace pitcut::c

namespace c = pitcut::c;

// The view is of a string literal, so it ends in a zero.
const char* pitcut_version(void) { return pitcut::version().data(); }

pitcut_status pitcut_context_create(pitcut_context** context) {
  return c::create(nullptr, context, [] { return pitcut::Context{}; });
}

void pitcut_context_free(pitcut_context* context) { delete context; }

const char* pitcut_context_message(const pitcut_context* context) {
  return context != nullptr ? context->message.data() : "";
}

pitcut_status pitcut_context_set_threads(pitcut_context* context, int threads) {
  return c::guarded(context, [&] {
    if (threads < 0) c::refuse("the thread count is {}; it cannot be negative", threads);
    c::required(context, "context").lent.threads = threads;
  });
}

pitcut_status pitcut_context_set_progress(pitcut_context* context,
                                          pitcut_progress_callback callback, void* user) {
  return c::guarded(context, [&] {
    auto& progress = c::required(context, "context").lent.progress;
    progress = nullptr;
    if (callback == nullptr) return;
    progress = [=](std::string_view stage, double done) {
      callback(user, std::string(stage).c_str(), done);
    };
  });
}

pitcut_status pitcut_context_set_log(pitcut_context* context, pitcut_log_callback callback,
                                     void* user) {
  return c::guarded(context, [&] {
    const auto forward = [=](bool is_warning, const pitcut::Message& message) {
      callback(user, is_warning ? PITCUT_LOG_WARNING : PITCUT_LOG_NOTE,
               message.text(pitcut::Spelling::keywords).c_str());
    };
    auto& logger = c::required(context, "context").lent.logger;
    logger = callback != nullptr ? pitcut::callback_logger(forward) : nullptr;
  });
}

void pitcut_context_stop(pitcut_context* context) {
  if (context == nullptr) return;
  const std::lock_guard lock(context->stop_mutex);
  context->stop.request_stop();
}

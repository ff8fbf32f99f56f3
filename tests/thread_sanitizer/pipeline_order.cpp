// A pipeline's tasks are made inside TBB, so tbb_order.cpp never sees them. Instead, each stage is
// wrapped in one that tells ThreadSanitizer the order that TBB promises, and no more.

#include <oneapi/tbb/parallel_pipeline.h>
#include <sanitizer/tsan_interface.h>

#include <cstddef>
#include <utility>
#include <vector>

#include "thread_sanitizer/wrap.hpp"

namespace pitcut::test::tbb_order {

using tbb::detail::d1::base_filter;
using tbb::detail::d1::filter_node;
using tbb::detail::d1::filter_node_ptr;
using tbb::detail::r1::allocate_memory;

PITCUT_WRAP(void, run_pipeline, (tbb::task_group_context&, std::size_t, const filter_node&),
            "17parallel_pipelineERNS0_2d118task_group_contextEmRKNS2_11filter_nodeE");
PITCUT_WRAP(void, end_input, (base_filter&), "16set_end_of_inputERNS0_2d111base_filterE");

namespace {

/// The addresses on which one run of a pipeline is ordered.
struct PipelineRun {
  std::size_t stages = 0;
  char end = 0;
  /// One for each item that may be in flight.
  std::vector<char> tokens{};
};

/// The stage that TBB knows, while this thread runs the one inside it.
thread_local base_filter* running_stage = nullptr;

class OrderedStage final : public base_filter {
 public:
  OrderedStage(base_filter* inner, std::size_t place, PipelineRun& run)
      : base_filter(mode_of(*inner)), inner_(inner), place_(place), run_(run) {
    __tsan_release(&place_);  // all that the caller has done precedes each item
  }
  ~OrderedStage() override {
    __tsan_acquire(&run_.end);
    inner_->~base_filter();
    tbb::detail::r1::deallocate_memory(inner_);
  }

  void* operator()(void* item) override {
    __tsan_acquire(&place_);
    if (is_serial()) __tsan_acquire(this);
    if (item != nullptr) __tsan_acquire(item);
    // An item starts only once the one that last held its token has left the pipeline.
    char* token = is_ordered() ? &run_.tokens[items_++ % run_.tokens.size()] : nullptr;
    if (place_ == 0 && token != nullptr) __tsan_acquire(token);
    const Finish finish{*this, place_ + 1 == run_.stages ? token : nullptr};
    running_stage = this;
    void* next = (*inner_)(item);
    if (next != nullptr) __tsan_release(next);
    return next;
  }

 private:
  /// Also runs when the stage throws.
  struct Finish {
    OrderedStage& stage;
    char* token;

    ~Finish() {
      if (token != nullptr) __tsan_release(token);
      __tsan_release(&stage);
      __tsan_release(&stage.run_.end);
    }
  };

  static unsigned mode_of(base_filter& stage) {
    return (stage.is_serial() ? filter_is_serial : 0) |
           (stage.is_ordered() ? 0 : filter_is_out_of_order) |
           (stage.object_may_be_null() ? filter_may_emit_null : 0);
  }

  base_filter* inner_;
  std::size_t place_;
  PipelineRun& run_;
  std::size_t items_ = 0;
};

class OrderedNode final : public filter_node {
 public:
  OrderedNode(const filter_node& inner, PipelineRun& run)
      : inner_(inner), place_(run.stages++), run_(run) {}

  [[nodiscard]] base_filter* create_filter() const override {
    return new (allocate_memory(sizeof(OrderedStage)))
        OrderedStage(inner_.create_filter(), place_, run_);
  }

 private:
  const filter_node& inner_;
  std::size_t place_;
  PipelineRun& run_;
};

filter_node_ptr ordered_chain(const filter_node& node, PipelineRun& run) {
  if (!node.left) return new (allocate_memory(sizeof(OrderedNode))) OrderedNode(node, run);
  const filter_node_ptr left = ordered_chain(*node.left, run);
  const filter_node_ptr right = ordered_chain(*node.right, run);
  return new (allocate_memory(sizeof(filter_node))) filter_node(left, right);
}

}  // namespace

void run_pipeline(tbb::task_group_context& group, std::size_t tokens, const filter_node& chain) {
  PipelineRun run{.tokens = std::vector<char>(tokens)};
  const filter_node_ptr ordered = ordered_chain(chain, run);
  const AcquireOnExit after(&run.end);
  real_run_pipeline(group, tokens, *ordered);
}

void end_input(base_filter& /*inner*/) { real_end_input(*running_stage); }

}  // namespace pitcut::test::tbb_order

// Packaged builds of TBB are not instrumented, so ThreadSanitizer cannot see that spawning a task
// precedes its run, that its run precedes the end of the wait, or that pooled memory is reused.
// The linker routes those calls through here (--wrap), where we tell it just that. No report is
// suppressed, so a race between two tasks is still found; races.cpp shows it.

#include <oneapi/tbb/task_group.h>
#include <sanitizer/tsan_interface.h>

#include <cstdint>
#include <new>

#include "thread_sanitizer/wrap.hpp"

namespace pitcut::test::tbb_order {

using tbb::detail::d1::execution_data;
using tbb::detail::d1::slot_id;
using tbb::detail::d1::small_object_pool;
using tbb::detail::d1::task;
using tbb::detail::d1::task_group_context;
using tbb::detail::d1::wait_context;

namespace {

/// Stands in for a task, and runs it after all that its spawner had done.
class OrderedTask final : public task {
 public:
  static task& around(task& inner) {
    auto* ordered = new OrderedTask(inner);
    __tsan_release(ordered);
    return *ordered;
  }

  task* execute(execution_data& data) override { return unwrap().execute(data); }
  task* cancel(execution_data& data) override { return unwrap().cancel(data); }

 private:
  explicit OrderedTask(task& inner) : inner_(&inner) {}

  task& unwrap() {
    __tsan_acquire(this);
    task& inner = *inner_;
    delete this;
    return inner;
  }

  task* inner_;
};

/// Finished tasks count down the context's second word, in code that is instrumented.
void* count_of(wait_context& tasks) {
  static_assert(sizeof(wait_context) == 2 * sizeof(std::uint64_t));
  return reinterpret_cast<std::uint64_t*>(&tasks) + 1;
}

constexpr std::align_val_t cache_line{128};

}  // namespace

PITCUT_WRAP(void, spawn, (task&, task_group_context&),
            "5spawnERNS0_2d14taskERNS2_18task_group_contextE");
PITCUT_WRAP(void, spawn_at, (task&, task_group_context&, slot_id),
            "5spawnERNS0_2d14taskERNS2_18task_group_contextEt");
PITCUT_WRAP(void, execute_and_wait,
            (task&, task_group_context&, wait_context&, task_group_context&),
            "16execute_and_waitERNS0_2d14taskERNS2_18task_group_contextERNS2_12wait_contextES6_");
PITCUT_WRAP(void, wait, (wait_context&, task_group_context&),
            "4waitERNS0_2d112wait_contextERNS2_18task_group_contextE");
PITCUT_WRAP(void*, allocate, (small_object_pool*&, std::size_t),
            "8allocateERPNS0_2d117small_object_poolEm");
PITCUT_WRAP(void*, allocate_in_task, (small_object_pool*&, std::size_t, const execution_data&),
            "8allocateERPNS0_2d117small_object_poolEmRKNS2_14execution_dataE");
PITCUT_WRAP(void, deallocate, (small_object_pool&, void*, std::size_t),
            "10deallocateERNS0_2d117small_object_poolEPvm");
PITCUT_WRAP(void, deallocate_in_task,
            (small_object_pool&, void*, std::size_t, const execution_data&),
            "10deallocateERNS0_2d117small_object_poolEPvmRKNS2_14execution_dataE");
PITCUT_WRAP(void*, allocate_aligned, (std::size_t), "22cache_aligned_allocateEm");
PITCUT_WRAP(void, deallocate_aligned, (void*), "24cache_aligned_deallocateEPv");

void spawn(task& work, task_group_context& group) { real_spawn(OrderedTask::around(work), group); }

void spawn_at(task& work, task_group_context& group, slot_id slot) {
  real_spawn_at(OrderedTask::around(work), group, slot);
}

void execute_and_wait(task& work, task_group_context& group, wait_context& tasks,
                      task_group_context& waiting_group) {
  const AcquireOnExit after(count_of(tasks));
  real_execute_and_wait(work, group, tasks, waiting_group);
}

void wait(wait_context& tasks, task_group_context& group) {
  const AcquireOnExit after(count_of(tasks));
  real_wait(tasks, group);
}

void* allocate_aligned(std::size_t bytes) { return ::operator new(bytes, cache_line); }
void deallocate_aligned(void* memory) { ::operator delete(memory, cache_line); }

void* allocate(small_object_pool*& pool, std::size_t bytes) {
  void* memory = allocate_aligned(bytes);
  pool = static_cast<small_object_pool*>(memory);  // only ever handed back to us
  return memory;
}

void* allocate_in_task(small_object_pool*& pool, std::size_t bytes, const execution_data&) {
  return allocate(pool, bytes);
}

void deallocate(small_object_pool&, void* memory, std::size_t) { deallocate_aligned(memory); }

void deallocate_in_task(small_object_pool&, void* memory, std::size_t, const execution_data&) {
  deallocate_aligned(memory);
}

}  // namespace pitcut::test::tbb_order

#include <array>
#include <cstdint>
#include <string>

#include "bindings/c_handles.hpp"

namespace pitcut::test {
namespace {

/// Block 0 is waste over ore 1 and 2. A period mines two blocks and mills exactly one.
struct ThreeBlocks : CFixture {
  ThreeBlocks() {
    const double values[] = {-2, -9, -2, 20, -2, 10};
    const double mined[] = {1, 1, 1, 1, 1, 1};
    const double milled[] = {0, 1, 0, 1, 0, 1};
    const double ones[] = {1, 1};
    const double twos[] = {2, 2};
    const std::uint32_t from[] = {1, 2};
    const std::uint32_t to[] = {0, 0};
    ok(pitcut_schedule_problem_create(context, 3, 2, 2, values, problem.out()));
    ok(pitcut_schedule_problem_set_discount(context, problem, 1, 0));
    ok(pitcut_schedule_problem_set_precedence(context, problem, from, to, 2));
    ok(pitcut_schedule_problem_add_resource(context, problem, nullptr, mined, 6, nullptr, twos, 2));
    ok(pitcut_schedule_problem_add_resource(context, problem, "mill", milled, 6, ones, ones, 2));
  }

  pitcut_status search() {
    return pitcut_schedule_blocks(context, problem, options, lines.data(), 3, &count, &bound);
  }

  Owned<pitcut_schedule_problem, pitcut_schedule_problem_free> problem;
  std::array<pitcut_extraction, 3> lines{};
  std::size_t count = 0;
  pitcut_schedule_bound bound{};
  pitcut_schedule_audit audit{};
};

TEST_CASE_FIXTURE(ThreeBlocks, "C: blocks are scheduled, bounded and audited") {
  const std::uint32_t from = 1;
  const std::uint32_t to = 2;
  const double cost = 4;
  ok(pitcut_schedule_problem_set_weak_arcs(context, problem, &from, &to, &cost, 1));
  ok(pitcut_options_set_search(context, options, PITCUT_EFFORT_QUICK, 7));
  ok(pitcut_options_set_certify(context, options, 1));
  int reports = 0;
  const auto tally = [](void* user, const char*, double) { ++*static_cast<int*>(user); };
  ok(pitcut_context_set_progress(context, tally, &reports));
  ok(search());
  CHECK(reports > 0);

  std::array<double, 4> use{};
  ok(pitcut_audit_schedule(context, problem, lines.data(), count, &audit, use.data()));
  CHECK(audit.breaches == 0);
  CHECK(audit.npv == doctest::Approx(-2 + 20 + 10 / 2.0));
  CHECK(audit.penalty == doctest::Approx(4 - 4 / 2.0));
  CHECK(use == std::array<double, 4>{2, 1, 1, 1});
  CHECK(bound.certified == 1);
  CHECK(bound.bound >= 21 - 1e-9);

  pitcut_schedule_bound alone{};
  ok(pitcut_bound_schedules(context, problem, nullptr, &alone));
  CHECK(alone.bound == doctest::Approx(bound.bound).epsilon(1e-4));
}

TEST_CASE_FIXTURE(ThreeBlocks, "C: an audit logs each breach") {
  std::string log;
  const auto keep = [](void* user, int /*level*/, const char* text) {
    *static_cast<std::string*>(user) += text;
  };
  ok(pitcut_context_set_log(context, keep, &log));
  const pitcut_extraction unstripped{.block = 1, .destination = 1, .period = 0, .fraction = 1};
  ok(pitcut_audit_schedule(context, problem, &unstripped, 1, &audit, nullptr));
  CHECK(audit.breaches == 2);  // block 0 is left, and the mill is idle in period 1
  CHECK(log.find("mill") != std::string::npos);
}

TEST_CASE_FIXTURE(ThreeBlocks, "C: a schedule can be stopped, and its faults are named") {
  pitcut_context_stop(context);
  CHECK(search() == PITCUT_STOPPED);
  const double one = 1;
  refused(pitcut_schedule_problem_add_resource(context, problem, "", &one, 1, nullptr, &one, 1),
          "'use' has 1 elements, and needs 6");
  refused(pitcut_options_set_search(context, options, 3, 1), "'effort'");
  const std::uint8_t limits[] = {PITCUT_LIMIT_MUST_LEAVE, 0, 0};
  ok(pitcut_schedule_problem_set_limits(context, problem, limits, 3));
  refused(search(), "mill");
}

}  // namespace
}  // namespace pitcut::test

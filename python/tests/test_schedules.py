"""Schedules from arrays, against the best of every schedule of a tiny problem."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

import pitcut

BLOCKS, PERIODS, RATE = 5, 2, 0.25


def tiny_problem(seed):
    random = np.random.default_rng(seed)
    milled = np.outer(np.ones(BLOCKS), [0, 1])
    return pitcut.ScheduleProblem(
        np.column_stack([-random.uniform(1, 2, BLOCKS), random.uniform(-3, 12, BLOCKS)]),
        PERIODS,
        discount_rate=RATE,
        delay=1,
        precedence=[(2, 0), (3, 1), (4, 2)],
        weak_arcs=[(2, 1), (4, 3)],
        weak_costs=random.uniform(0, 3, 2),
        resources=[
            pitcut.Resource(np.ones(BLOCKS), upper=[3, 2]),
            pitcut.Resource(milled, lower=1, upper=2, name="mill"),
        ],
        must_mine=np.arange(BLOCKS) == 1,
    )


def worth(problem, periods, destinations):
    """NPV less penalty, by the definition; None for a schedule that breaks a rule."""
    when = np.where(periods < 0, np.inf, periods)
    if periods[1] < 0 or any(when[above] > when[below] for below, above in problem.precedence):
        return None
    for period, most in enumerate((3, 2)):
        now = periods == period
        if now.sum() > most or not 1 <= destinations[now].sum() <= 2:
            return None
    discount = (1 + RATE) ** -(when + 1)
    first, second = np.transpose(problem.weak_arcs)
    penalty = problem.weak_costs @ np.maximum(discount[first] - discount[second], 0)
    return problem.values[np.arange(BLOCKS), destinations] @ discount - penalty


@pytest.mark.parametrize("seed", range(3))
def test_the_bound_and_the_schedule_enclose_the_optimum(seed):
    problem = tiny_problem(seed)
    choices = [(-1, 0), *itertools.product(range(PERIODS), range(2))]
    every = [np.transpose(one) for one in itertools.product(choices, repeat=BLOCKS)]
    worths = [worth(problem, *schedule) for schedule in every]
    best = max(one for one in worths if one is not None)

    found = pitcut.schedule_blocks(problem, effort="quick", certify=True)
    own = found.figures.npv - found.figures.penalty
    assert own == pytest.approx(worth(problem, found.periods, found.destinations))
    assert own - 1e-9 <= best <= found.bound.bound + 1e-9
    assert found.gap == found.bound.bound - own and found.bound.certified
    assert pitcut.bound_schedules(problem).bound == pytest.approx(found.bound.bound, rel=1e-4)
    assert found.figures.use[:, 0].tolist() == [(found.periods == t).sum() for t in range(PERIODS)]

    for schedule, expected in list(zip(every, worths, strict=True))[::7]:
        audit = pitcut.audit_schedule(problem, *schedule)
        assert audit.passed == (expected is not None)
        assert not audit.passed or audit.npv - audit.penalty == pytest.approx(expected)


def test_a_block_may_be_split_among_destinations():
    problem = pitcut.ScheduleProblem([[-1, 9], [-1, 3]], 1, precedence=[(1, 0)])
    split = pitcut.audit_schedule(problem, [0, 0], [0, 1], blocks=[0, 0], fractions=[0.25, 0.75])
    assert split.passed and split.npv == 6.5 and split.values.tolist() == [6.5]
    early = pitcut.audit_schedule(problem, [-1, 0], [-1, 1])
    assert [breach.kind for breach in early.breaches] == ["precedence"]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"periods": 0}, "periods"),
        ({"precedence": [(0, 5)]}, "names 5"),
        ({"weak_costs": [1]}, "weak_costs"),
        ({"must_leave": np.ones(BLOCKS)}, "block 1 is in both"),
        ({"resources": [pitcut.Resource([1, 2])]}, "'use' has shape"),
        ({"resources": [pitcut.Resource(np.ones(BLOCKS), upper=[1, 2, 3])]}, "'upper' has shape"),
        ({"resources": [pitcut.Resource(np.ones(BLOCKS), lower=4, name="trucks")]}, "trucks"),
    ],
)
def test_a_faulty_problem(fields, cause):
    with pytest.raises(pitcut.InputError, match=cause):
        pitcut.bound_schedules(replace(tiny_problem(0), **fields))


def test_ctrl_c_stops_a_long_search():
    def press_ctrl_c(stage, done):
        raise KeyboardInterrupt

    blocks = 20_000
    problem = pitcut.ScheduleProblem(
        np.random.default_rng(1).normal(1, 2, blocks),
        10,
        discount_rate=0.1,
        precedence=[(block, block - step) for block in range(101, blocks) for step in (99, 101)],
        resources=[pitcut.Resource(np.ones(blocks), upper=1500)],
    )
    with pytest.raises(KeyboardInterrupt):
        pitcut.schedule_blocks(problem, effort="long", progress=press_ctrl_c)

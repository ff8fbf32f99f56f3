"""An upper bound on any schedule's NPV, by the method of Bienstock and Zuckerberg (2010).

x[t, b] is the share of block b that is mined by the end of period t. Slopes and time make that a
closure of a time-expanded graph; only the capacities do not. So the capacities are priced, pitcut
finds the best closure at those prices, and a small linear programme over groups of nodes sets the
next prices. Each closure gives an upper bound, and each programme a lower one, until they meet.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog

import pitcut


@dataclass(frozen=True)
class Problem:
    """Maximise profit @ x, such that usage @ x <= capacity, and x[a] <= x[b] on each arc (a, b)."""

    profit: NDArray[np.float64]
    arcs: NDArray[np.int64]
    usage: NDArray[np.float64]
    capacity: NDArray[np.float64]


def deposit(side: int, benches: int) -> pitcut.LoadedMine:
    """An ore body of uneven grade, under waste."""
    grid = pitcut.Grid((side, side, benches), block_size=(10, 10, 10))
    z, y, x = np.indices(grid.shape)
    distance = np.hypot(np.hypot(x - side / 2, y - side / 2), z - benches / 3)
    grade = np.exp(-((4 * distance / side) ** 2)) * np.random.default_rng(1).lognormal(
        0, 0.5, x.shape
    )
    mine = pitcut.Mine(
        grid,
        tonnes=np.full(grid.shape, 2700.0),
        grade=grade,
        price=60,
        processing_cost=12,
        mining_cost=2.5,
    )
    return pitcut.load(mine)


def expand_in_time(mine: pitcut.LoadedMine, periods: int, rate: float, share: float) -> Problem:
    """Each period can mine, and process, `share` of the ultimate pit's rock and ore."""
    assert mine.tonnes is not None
    value, rock = mine.values().ravel(), mine.tonnes.ravel()
    needs = np.array([rock, rock * (value > 0)])
    in_pit = pitcut.solve(mine).pit_numbers.ravel() > 0

    nodes = np.arange(periods * len(value)).reshape(periods, -1)
    slopes = nodes[:, mine.strong_arcs()].reshape(-1, 2)
    stays_mined = np.column_stack([nodes[:-1].ravel(), nodes[1:].ravel()])
    # What a period mines is x[t] - x[t - 1].
    within = np.eye(periods) - np.eye(periods, k=-1)
    discount = (1 + rate) ** -np.arange(periods, dtype=float)
    return Problem(
        profit=np.outer(discount @ within, value).ravel(),
        arcs=np.concatenate([slopes, stays_mined]),
        usage=np.kron(within, needs).astype(np.float64),
        capacity=np.tile(share * needs @ in_pit, periods),
    )


def solve_master(
    problem: Problem, group: NDArray[np.int64]
) -> tuple[float, NDArray[np.float64], NDArray[np.float64]]:
    """The best x that is equal within each group: its profit, itself, and the prices."""
    count = int(group.max()) + 1
    usage = np.array([np.bincount(group, row) for row in problem.usage])
    pairs = np.unique(group[problem.arcs] @ np.array([count, 1]))
    order = np.eye(count)[pairs // count] - np.eye(count)[pairs % count]
    found = linprog(
        -np.bincount(group, problem.profit),
        A_ub=np.vstack([usage, order]),
        b_ub=np.concatenate([problem.capacity, np.zeros(len(order))]),
        bounds=(0, 1),
    )
    if found.x is None or found.fun is None:
        raise RuntimeError(found.message)
    return -found.fun, found.x[group], -found["ineqlin"].marginals[: len(problem.capacity)]


def bound(problem: Problem, tolerance: float = 1e-7) -> float:
    solver = pitcut.ClosureSolver(pitcut.Graph(len(problem.profit), problem.arcs))
    prices = np.zeros(len(problem.capacity))
    group = np.zeros(len(problem.profit), np.int64)
    lower, upper = 0.0, np.inf
    while True:
        closure = solver.solve(problem.profit - prices @ problem.usage)  # warm, with real weights
        upper = min(upper, closure.objective + closure.error + float(prices @ problem.capacity))
        print(f"{lower:16,.0f} {upper:16,.0f} {group.max() + 1:6} groups")
        if upper - lower <= tolerance * upper:
            return upper
        group = np.unique(2 * group + closure.contains, return_inverse=True)[1]
        profit, x, prices = solve_master(problem, group)
        # Merging only after a gain keeps the programme small, and cannot cycle.
        if profit > lower * (1 + tolerance):
            group = np.unique(x.round(9), return_inverse=True)[1]
        lower = profit


if __name__ == "__main__":
    npv = bound(expand_in_time(deposit(side=24, benches=8), periods=6, rate=0.1, share=0.2))
    print(f"No schedule is worth more than {npv:,.0f}")

"""Schedules a small deposit block by block, and says how far from the best the schedule can be."""

import sys

import numpy as np

import pitcut

BLOCK_TONNES = 2700.0


def main() -> int:
    grid = pitcut.Grid((16, 16, 6), block_size=(10, 10, 10))
    z, y, x = np.indices(grid.shape).reshape(3, -1)
    grade = np.exp(-((x - 8) ** 2 + (y - 8) ** 2 + (z - 2) ** 2) / 12)
    at_dump = np.full(grid.cell_count, -2.5 * BLOCK_TONNES)
    at_mill = at_dump + (60 * grade - 12) * BLOCK_TONNES
    slopes = pitcut.load(pitcut.Mine(grid, value=at_mill, slope=45)).strong_arcs()

    tonnes = np.full(grid.cell_count, BLOCK_TONNES)
    milled = np.column_stack([np.zeros_like(tonnes), tonnes])
    problem = pitcut.ScheduleProblem(
        values=np.column_stack([at_dump, at_mill]),
        periods=5,
        discount_rate=0.1,
        precedence=slopes,
        resources=[
            pitcut.Resource(tonnes, upper=300_000, name="mining"),
            pitcut.Resource(milled, upper=150_000, name="milling"),
            # The feed averages a grade of at least 0.4 in every period.
            pitcut.Resource(milled * (grade[:, np.newaxis] - 0.4), lower=0, name="feed grade"),
        ],
    )
    found = pitcut.schedule_blocks(problem, effort="quick")
    for period, (mined, fed, _) in enumerate(found.figures.use):
        print(f"period {period}: {mined:9,.0f} t mined, {fed:9,.0f} t milled")
    print(f"NPV {found.figures.npv:,.0f}; no schedule is better by more than {found.gap:,.0f}")
    return 0 if pitcut.audit_schedule(problem, found.periods, found.destinations).passed else 1


if __name__ == "__main__":
    sys.exit(main())

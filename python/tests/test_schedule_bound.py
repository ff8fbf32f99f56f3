"""The example's bound is the optimum of the whole linear programme, as HiGHS finds it."""

import runpy
from pathlib import Path

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

import pitcut

EXAMPLE = Path(__file__).parents[2] / "apps/examples/python/schedule_bound.py"


@pytest.mark.parametrize(("periods", "share"), [(4, 0.3), (3, 0.2)])
def test_the_bound_is_that_of_the_whole_programme(periods, share):
    example = runpy.run_path(str(EXAMPLE))
    mine = example["deposit"](side=12, benches=4)
    problem = example["expand_in_time"](mine, periods, 0.1, share)

    nodes = sparse.eye_array(len(problem.profit), format="csr")
    order = nodes[problem.arcs[:, 0]] - nodes[problem.arcs[:, 1]]
    whole = linprog(
        -problem.profit,
        A_ub=sparse.vstack([order, sparse.csr_array(problem.usage)]),
        b_ub=np.concatenate([np.zeros(order.shape[0]), problem.capacity]),
        bounds=(0, 1),
        method="highs",
    )
    assert example["bound"](problem) == pytest.approx(-whole.fun, rel=1e-6)
    assert 0 < -whole.fun < 0.98 * pitcut.solve(mine).pits[0].value

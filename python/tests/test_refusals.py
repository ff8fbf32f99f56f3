from dataclasses import replace

import numpy as np
import pytest
from models import ECONOMICS, deposit

import pitcut

GRID = pitcut.Grid((4, 3, 2))
ONES = np.ones(GRID.shape)


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"value": ONES.T}, r"shape \(4, 3, 2\), and needs \(2, 3, 4\)"),
        ({"value": ONES * np.nan}, "value"),
        ({"value": ONES * 1j}, "real numbers"),
        ({"value": np.ma.masked_equal(ONES, 1)}, "masked"),
        ({"value": np.full(GRID.shape, "ore")}, "must hold numbers"),
        ({"value": None}, "just one of"),
        ({"revenue": ONES, "cost": ONES}, "just one of"),
        ({"value": None, "grade": ONES, **ECONOMICS}, "needs 'tonnes'"),
        ({"radius": 2}, "needs 'penalty'"),
        ({"radius": 2, "penalty": -1, "penalty_basis": "arc"}, "penalty"),
        ({"window": "round"}, "square, circle"),
        ({"slope": 95}, "slope"),
        ({"benches": 2.5}, "whole numbers"),
        ({"zones": ONES, "zone_slopes": {2: 45}}, "zone 1.0"),
        ({"precedence": [(0, 24)]}, "names 24"),
        ({"precedence": [(0, -1)]}, "names -1"),
        ({"precedence": [(0, 1)], "slope": 40}, "'slope' must go"),
        ({"weak_arcs": [(0, 1)], "weak_costs": [1, 2]}, "weak_costs"),
        ({"must_mine": ONES, "must_leave": ONES}, "in both"),
        ({"absent": 2 * ONES}, "true and false"),
    ],
)
def test_a_faulty_mine(fields, cause):
    with pytest.raises(pitcut.InputError, match=cause):
        pitcut.solve(replace(pitcut.Mine(GRID, value=ONES), **fields))


@pytest.mark.parametrize(
    ("options", "cause"),
    [({"factors": -1}, "factor"), ({"min_width": 99}, "width"), ({"engine": "fast"}, "fast")],
)
def test_a_faulty_option_is_a_value_error(options, cause):
    with pytest.raises(ValueError, match=cause):
        pitcut.solve(pitcut.Mine(GRID, value=ONES), **options)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda frame: frame.assign(X=frame.X.where(frame.index != 7, 3)), "^row 7: .*lattice"),
        (lambda frame: frame.assign(sim1=frame.sim1.where(frame.index != 7)), "^row 7: .*sim1"),
        (lambda frame: frame.assign(Z=frame.Z * 2), "20 apart"),
        (lambda frame: frame.iloc[[*range(len(frame)), 4]], "duplicates row 4"),
        (lambda frame: frame.drop(columns="sim1"), 'no column "sim1"'),
        (lambda frame: frame.drop(columns="Y"), "`xyz` or `ijk`"),
        (lambda frame: frame.iloc[:0], "no rows"),
    ],
)
def test_a_faulty_frame(change, cause):
    frame = deposit().reset_index(drop=True)
    with pytest.raises(pitcut.InputError, match=cause):
        pitcut.solve(pitcut.from_frame(change(frame), block_size=10, value="sim1"))


@pytest.mark.parametrize("weights", [[np.inf, 1], [2**63, 1], [2**70, 1], [np.nan, 1], [1]])
def test_integers_are_never_rounded_or_wrapped(weights):
    with pytest.raises(pitcut.InputError, match="weights"):
        pitcut.max_closure(pitcut.Graph(2), weights)


def test_a_missing_file():
    with pytest.raises(pitcut.InputError, match=r"nowhere\.csv"):
        pitcut.load("nowhere.csv", value="profit")

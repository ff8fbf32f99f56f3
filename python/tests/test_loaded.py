"""A loaded mine, and frames that are read as files are."""

import os
import pickle
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from models import ECONOMICS, deposit

import pitcut

VALUES = {"grade": "sim1", **ECONOMICS}
PARCELS = """format = 1
[economics]
parcels = true
mining-cost = 1
metals.sim1 = {grade-unit = "%", price = 200, price-unit = "t"}
destinations.mill = {cost = 3, recovery = {sim1 = 0.9}}
"""


@pytest.fixture(autouse=True)
def model(in_empty_folder):
    deposit().to_csv("model.csv", index=False)


def sub_blocked():
    """Each block as a lower and an upper half, of which the upper is richer."""
    whole = deposit().assign(dx=10, dy=10, dz=5, tonnes=50)
    return pd.concat(
        [whole.assign(Z=whole.Z - 2.5), whole.assign(Z=whole.Z + 2.5, sim1=whole.sim2)]
    )


def test_its_arrays_and_arcs_are_the_whole_problem():
    loaded = pitcut.load("model.csv", **VALUES, radius=20, penalty=0.05)
    assert loaded.tonnes.ravel()[loaded.cells].tolist() == deposit().tonnes.tolist()
    assert loaded.air.sum() == loaded.grid.cell_count - len(deposit())
    graph = pitcut.Graph(loaded.grid.cell_count, loaded.strong_arcs(), *loaded.weak_arcs())
    pit = pitcut.solve(loaded).pits[0]
    assert pitcut.max_closure(graph, loaded.values().ravel()).objective == pytest.approx(
        pit.objective
    )
    assert pit.penalty > 0


@pytest.mark.parametrize(
    "options",
    [
        {"value": "sim1", "factors": "0:1:all", "lowest_bench": 920},
        {**VALUES, "radius": 20, "penalty": 0.3, "penalty_narrower_than": 40, "compare": True},
        {**VALUES, "slope": {0: 40, 180: 55}, "min_width": 30, "factors": [0.7, 1]},
        {**VALUES, "precedence": "arcs.prec", "weak_arcs": "weak.txt", "ties": "largest"},
        {**VALUES, "slope": 25, "price": 5},
    ],
)
def test_it_is_pickled_without_its_files(options):
    Path("weak.txt").write_text("".join(f"{block} {block + 1} 40\n" for block in range(900)))
    arcs = [f"{block} 1 {block // 2}\n" for block in range(len(deposit()))]
    Path("arcs.prec").write_text("".join(arcs))
    loaded = pitcut.load("model.csv", **options)
    stored = pickle.dumps(loaded)
    os.remove("model.csv")
    found, expected = pitcut.solve(pickle.loads(stored)), pitcut.solve(loaded)
    assert found.pits == expected.pits and found.pits[-1].blocks > 0
    assert np.array_equal(found.pit_numbers, expected.pit_numbers)
    assert (found.plain is None) == (expected.plain is None)
    with pytest.raises(pitcut.InputError, match="changed or gone"):
        pitcut.solve_study(loaded)


def test_one_from_a_frame_is_pickled_with_its_rows_and_parcels():
    Path("study.toml").write_text(PARCELS)
    loaded = pitcut.from_frame(sub_blocked(), block_size=10, study="study.toml")
    expected, stored = pitcut.solve(loaded, [0.6, 1]), pickle.dumps(loaded)
    del loaded
    copy = pickle.loads(stored)
    assert pitcut.solve(copy, [0.6, 1]).pits == expected.pits
    assert pitcut.solve_study(copy, factors=[0.6, 1]).pits == expected.pits


@pytest.mark.parametrize(
    ("frame", "options"),
    [
        (sub_blocked(), {"block_size": 10, "parcels": False}),
        (deposit().rename(columns={"X": "XC", "Y": "YC", "Z": "ZC"}), {"block_size": 10}),
        (deposit().drop(columns="tonnes"), {"density": 0.1, "fill": 0.1, "pad": 20}),
        (deposit().assign(sim1=deposit().sim1.replace(0, -7)), {"missing": -7, "slope_offset": 5}),
    ],
)
def test_a_frame_takes_the_options_of_a_file(frame, options):
    frame.to_csv("frame.csv", index=False)
    from_file = pitcut.load("frame.csv", **VALUES, **options)
    expected = pitcut.solve(from_file)
    found = pitcut.solve(pitcut.from_frame(frame, **VALUES, **options))
    assert found.pits == expected.pits and found.pits[0].blocks > 0
    assert np.array_equal(found.pit_numbers, expected.pit_numbers.ravel()[from_file.cells])


def test_a_solver_adds_up_the_values_of_sub_blocks():
    frame = sub_blocked().assign(profit=lambda rows: rows.sim1 - 1.5)
    mine = pitcut.from_frame(frame, block_size=10, value="profit")
    for values in (frame.profit, mine.values()):
        assert pitcut.PitSolver(mine).solve(values).pits == pitcut.solve(mine).pits


def test_a_frame_needs_no_file_and_is_not_shared(monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", "no such folder")
    frame = deposit().astype({"sim1": float})
    loaded = pitcut.from_frame(frame, **VALUES)
    frame.iloc[:, frame.columns.get_loc("sim1")] = 0
    assert pitcut.solve_study(loaded).pits == pitcut.solve_study("model.csv", **VALUES).pits


def test_an_option_for_text_says_that_it_has_no_effect(caplog):
    pitcut.from_frame(deposit(), **VALUES, delimiter="tab")
    assert "`delimiter` has no effect" in caplog.text

"""A setting takes effect, or says in Python's own words that it has none."""

import logging

import pandas as pd
import pytest
from models import ECONOMICS, deposit

import pitcut

OPTIONS = {"grade": "sim1", **ECONOMICS}


@pytest.fixture(autouse=True)
def model(in_empty_folder):
    deposit().to_csv("model.csv", index=False)


def test_a_narrow_scope_follows_the_factors_of_the_solve(command):
    options = {**OPTIONS, "radius": 20, "penalty": 0.3, "penalty_narrower_than": 40}
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
    command("solve", "model.csv", *flags, "--factors", "0.4:1:0.1", "--out", "out")
    found = pitcut.solve(pitcut.load("model.csv", **options), "0.4:1:0.1")
    expected = pd.read_csv("out/pits.csv")
    assert [pit.objective for pit in found.pits] == pytest.approx(expected["objective"].tolist())
    assert expected["penalty"].sum() > 0


@pytest.mark.parametrize(
    "idle", [{"discount_rate": 0.1}, {"max_step": 5}, {"audit_width": 20}, {"out": "out"}]
)
def test_load_warns_of_options_that_only_the_command_uses(idle, caplog):
    with caplog.at_level(logging.WARNING, "pitcut"):
        pitcut.load("model.csv", **OPTIONS, **idle)
    assert f"`{next(iter(idle))}` has no effect on a loaded mine" in caplog.text


def test_a_pit_solver_warns_of_the_options_that_it_drops(caplog):
    pitcut.PitSolver(pitcut.load("model.csv", **OPTIONS, certify=True))
    assert "`certify` has no effect on a PitSolver" in caplog.text


def test_errors_name_keywords_and_not_flags():
    with pytest.raises(pitcut.InputError, match="^`radius` needs `penalty`$"):
        pitcut.load("model.csv", **OPTIONS, radius=20)
    mine = pitcut.Mine(pitcut.Grid((1, 1, 2)), value=[1, 1], radius=2, penalty=1)
    with pytest.raises(pitcut.InputError, match="`penalty_basis=arc`"):
        pitcut.solve(mine)

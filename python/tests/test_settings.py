"""A setting takes effect, or says in Python's own words that it has none."""

import logging
import pickle
import re

import numpy as np
import pandas as pd
import pytest
from models import ECONOMICS, deposit, flags

import pitcut

OPTIONS = {"grade": "sim1", **ECONOMICS}


@pytest.fixture(autouse=True)
def model(in_empty_folder):
    deposit().to_csv("model.csv", index=False)


def test_a_narrow_scope_follows_the_factors_of_the_solve(command):
    options = {**OPTIONS, "radius": 20, "penalty": 0.3, "penalty_narrower_than": 40}
    command("solve", "model.csv", *flags(options), "--factors", "0.4:1:0.1", "--out", "out")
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


def test_an_error_carries_its_settings_and_leaves_a_users_text_alone():
    with pytest.raises(pitcut.InputError, match='"--slope" for `value`.* are X, Y') as refusal:
        pitcut.load(deposit().rename(columns={"rock": "--fill"}), value="--slope")
    assert refusal.value.settings == ("value",) and ", --fill," in str(refusal.value)
    deposit().assign(sim1=[1] * 5 + ["?!"] * (len(deposit()) - 5)).to_csv("bad.csv", index=False)
    with pytest.raises(pitcut.InputError) as refusal:
        pitcut.load("bad.csv", value="sim1")
    copy = pickle.loads(pickle.dumps(refusal.value))
    assert (copy.file, copy.row, copy.settings) == ("bad.csv", 7, ("missing",))


def test_a_tasks_own_arguments_are_named_as_keywords(caplog):
    given = {"model": "model.csv", **OPTIONS}
    vary = {"price": [2, 3]}
    with pytest.raises(pitcut.InputError, match='^`pair` names "slope", which no `vary` does$'):
        pitcut.sweep(**given, vary=vary, pair=["price", "slope"])
    with pytest.raises(pitcut.InputError, match="^`minimise` is for a linear programme"):
        pitcut.export(**given, out="cut.max", format="dimacs", minimise=True)
    with pytest.raises(pitcut.InputError, match="^`max_gap` cannot be negative"):
        pitcut.verify(**given, pits=pitcut.solve_study(**given).pit_numbers, max_gap=-1)
    pitcut.sweep(**given, vary=vary, restart=True)
    assert "`restart` has no effect" in caplog.text
    assert "--" not in caplog.text


def test_rock_types_part_the_reserves_without_a_folder():
    found = pitcut.solve_study("model.csv", **OPTIONS, rock_column="rock")
    assert {"oxide", "fresh"} <= set(found.table("reserves")["rock_type"])
    assert not [warning for warning in found.warnings if "rock_column" in warning]


def test_every_option_of_the_command_is_a_keyword(command):
    names = set(re.findall(r"^ +--(?:\[no-\])?([a-z-]+)", command("solve", "--help"), re.M))
    names -= {"help", "json", "quiet", "study", "verbose"}
    assert names == set(pitcut._core.options()) and len(names) > 60
    for name in sorted(names - {"threads"}):
        keyword = name.replace("-", "_")
        with pytest.raises(pitcut.InputError) as refusal:
            pitcut.solve_study("nowhere.csv", **{keyword: "1"})
        assert "unknown option" not in str(refusal.value)
    with pytest.raises(pitcut.InputError, match="unknown option"):
        pitcut.solve_study("nowhere.csv", slop=1)


def test_float_factors_are_rounded_to_nine_places():
    mine = pitcut.Mine(pitcut.Grid((1, 1, 2)), value=[3, -1])
    for count in range(2, 51):
        factors = np.linspace(0.3, 1, count)
        found = pitcut.solve(mine, factors)
        assert [pit.factor for pit in found.pits] == pytest.approx(factors, abs=5e-10)
    assert pitcut.solve(mine, np.float32(0.3)).pits[0].factor == 0.3


@pytest.mark.parametrize("task", [pitcut.from_frame, pitcut.solve_study])
def test_a_series_in_another_order_draws_a_warning(task, caplog):
    frame = deposit()
    task(frame, block_size=10, value=frame.sim1 - 2)
    assert "order" not in caplog.text
    task(frame, block_size=10, value=frame.sim1.sort_index() - 2)
    assert "`value` is taken in its own order" in caplog.text


def test_a_misspelt_zone_draws_one_warning(caplog):
    zones = {**OPTIONS, "zones": "rock", "zone_slopes": {"oxid": 35}, "slope": 50}
    mine = pitcut.from_frame(deposit(), block_size=10, **zones)
    expected = pitcut.solve(mine).pits
    assert pitcut.solve_study(mine).pits == pitcut.solve_study(deposit(), **zones).pits == expected
    assert caplog.text.count("lists 'oxid', which has no effect") == 2

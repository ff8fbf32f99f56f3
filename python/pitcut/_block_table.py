"""Blocks in memory as files, so that the library reads them with all the checks of a file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from pitcut import _calls, _cautions, _convert
from pitcut._csv import Columns, write_csv
from pitcut._errors import InputError

if TYPE_CHECKING:
    import pandas as pd

MODEL_NAME = "blocks-in-memory.csv"
_COLUMN_OPTIONS = ("tonnes", "density", "fraction", "value", "revenue", "cost", "grade")
_OPTIONS_FOR_TEXT = ("columns", "sheet", "delimiter", "decimal", "commented_rows")


@dataclass(frozen=True)
class OwnColumns:
    """What only a study file could otherwise say of a table."""

    by_role: dict[str, str]
    slopes: list[str]
    """The labels of the zones, each of which spells its slope."""


class BlockTable:
    """Writes columns, and the arrays among `options`, as files in `folder`.

    `options` is left with what the library takes, and `files` with the options that name a file
    in the folder. All that decides a pit is in a file or an option, where a sweep sees it change.
    """

    def __init__(self, columns: Columns, options: Mapping[str, Any], folder: Path) -> None:
        self._columns = list(columns)
        self._count = len(columns[0][1])
        self.options = {name: value for name, value in options.items() if value is not None}
        self.files: dict[str, str] = {}
        for name in _OPTIONS_FOR_TEXT:
            if self.options.pop(name, None) is not None:
                _calls.log(True, f"`{name}` has no effect on blocks in memory")

        self._is_written = ~self._absent()
        if not self._is_written.any():
            raise InputError("there are no blocks")
        self.row_of_block = np.where(self._is_written, np.cumsum(self._is_written) - 1, -1)
        for name in _COLUMN_OPTIONS:
            if np.ndim(self.options.get(name, "")) > 0 and not _are_names(self.options[name]):
                self.options[name] = self._add(name, _convert.floats(self.options[name], name))
        self.own_columns = self._own_columns()
        self._write_arcs(folder)
        rows = slice(None) if self._is_written.all() else self._is_written
        write_csv(folder / MODEL_NAME, [(name, array[rows]) for name, array in self._columns])

    def _absent(self) -> NDArray[np.bool_]:
        """A reader passes over a row of blanks, which would put all later rows out of step."""
        absent = np.ones(self._count, np.bool_)
        for _, array in self._columns:
            rows = np.flatnonzero(absent)
            absent[rows] = _are_blank(array[rows])
        if "absent" in self.options:
            absent |= _convert.flags(self._take("absent"), "absent")
        return absent

    def _named(self, name: str) -> list[NDArray[Any]]:
        wanted = name.strip().casefold()
        return [array for own, array in self._columns if own.strip().casefold() == wanted]

    def _take(self, field: str) -> NDArray[Any]:
        """Removes an option that is an array by block, or a column's name."""
        given = self.options.pop(field)
        if isinstance(given, str):
            if len(found := self._named(given)) != 1:
                names = [name for name, _ in self._columns]
                raise InputError(f"there is not just one {given!r} among the columns {names}")
            return found[0]
        array = np.asarray(given)
        _convert.require_shape(array, field, (self._count,))
        return array

    def _add(self, name: str, array: NDArray[Any]) -> str:
        _convert.require_shape(array, name, (self._count,))
        while self._named(name):
            name += "_"
        self._columns.append((name, array))
        return name

    def _own_columns(self) -> OwnColumns:
        by_role: dict[str, str] = {
            limit: self._add(limit, _convert.flags(self._take(limit), limit))
            for limit in ("must_mine", "must_leave")
            if limit in self.options
        }
        if not self._has_both("zones", "zone_slopes"):
            return OwnColumns(by_role, [])
        slopes = {zone: _convert.text(one) for zone, one in self.options.pop("zone_slopes").items()}
        zones = self._take("zones").tolist()
        _cautions.of_absent_zones(slopes, zones)
        labels = np.array([slopes.get(zone) or f"zone {zone}" for zone in zones], object)
        in_use = sorted(set(slopes.values()) & set(labels[self._is_written]))
        if in_use:
            by_role["zones"] = self._add("slope_zone", labels)
        elif "slope" not in self.options:
            raise InputError(f"zone {zones[0]!r} is not in 'zone_slopes': add it, or give 'slope'")
        return OwnColumns(by_role, in_use)

    def _has_both(self, first: str, second: str) -> bool:
        for present, other in ((first, second), (second, first)):
            if present in self.options and other not in self.options:
                raise InputError(f"'{present}' also needs '{other}'")
        return first in self.options

    def _write_arcs(self, folder: Path) -> None:
        if not isinstance(self.options.get("precedence", ""), str | PathLike):
            ends = self._take_arcs("precedence")
            if not self._is_written[ends].all():
                raise InputError("'precedence' runs through air, which then needs 'tonnes' of 0")
            self.files["precedence"] = "arcs.prec"
            _write_precedence(folder / "arcs.prec", self._ids(), self.row_of_block[ends])
        if isinstance(self.options.get("weak_arcs"), str | PathLike):
            return
        if self._has_both("weak_arcs", "weak_costs"):
            ends = self._take_arcs("weak_arcs")
            costs = _convert.floats(self.options.pop("weak_costs"), "weak_costs")
            _convert.require_shape(costs, "weak_costs", (len(ends),))
            in_rock = self._is_written[ends].all(axis=1)
            if in_rock.any():
                first, second = self._ids()[self.row_of_block[ends[in_rock]]].T
                self.files["weak-arcs"] = "weak-arcs.csv"
                table = [("i", first), ("j", second), ("cost", costs[in_rock])]
                write_csv(folder / "weak-arcs.csv", table)

    def _take_arcs(self, name: str) -> NDArray[np.uint32]:
        return _convert.arc_ends(self.options.pop(name), name, self._count)

    def _ids(self) -> NDArray[np.int64]:
        """By written row: the number by which a file of arcs knows it."""
        if found := self._named("id"):
            return _convert.integers(found[0][self._is_written], "id")
        return np.arange(np.count_nonzero(self._is_written))


def frame_columns(frame: pd.DataFrame) -> Columns:
    if frame.empty:
        raise InputError("the frame has no rows")
    return [(str(name), _as_array(column)) for name, column in frame.items()]


def _as_array(column: pd.Series[Any]) -> NDArray[Any]:
    if isinstance(column.dtype, np.dtype) and column.dtype.kind in "biuf":
        return column.to_numpy()
    if column.dtype.kind in "bf":
        return column.to_numpy(np.float64, na_value=np.nan)
    return np.where(column.isna(), np.array(None), column.astype(object))


def _are_names(given: Any) -> bool:
    return np.asarray(given).dtype.kind == "U"


def _are_blank(array: NDArray[Any]) -> NDArray[np.bool_]:
    if array.dtype.kind in "biuf":
        return np.asarray(np.isnan(array))
    return np.array([one is None or not str(one).strip() for one in array], np.bool_)


def _write_precedence(file: Path, ids: NDArray[np.int64], rows: NDArray[np.int64]) -> None:
    in_order = rows[np.argsort(rows[:, 0], kind="stable")]
    starts = np.searchsorted(in_order[:, 0], np.arange(1, len(ids)))
    with file.open("w") as stream:
        for own, required in zip(ids, np.split(ids[in_order[:, 1]], starts), strict=True):
            print(own, len(required), *required.tolist(), file=stream)

"""Blocks in memory as columns, which the library reads with all the checks of a file."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pitcut import _cautions, _convert
from pitcut._arc_files import ArcFiles
from pitcut._errors import InputError

if TYPE_CHECKING:
    import pandas as pd

Columns: TypeAlias = Sequence[tuple[str, NDArray[Any]]]
"""Arrays of one length, by name. NaN and None are blanks."""

_COLUMN_OPTIONS = ("tonnes", "density", "fraction", "value", "revenue", "cost", "grade")


@dataclass(frozen=True, eq=False)
class Table:
    """What `_core.Study` reads. It shares no array with the caller."""

    columns: list[tuple[bytes, NDArray[np.float64], list[bytes]]]
    """Each has a name, and either numbers, or labels and each row's place among them."""
    absent: NDArray[np.uint8]
    by_role: dict[str, str]
    """The columns of limits and zones, which otherwise only a study file could name."""
    slopes: list[str]
    """The labels of the zones, each of which spells its slope."""


class BlockTable:
    """Makes a `table` of columns, and of the arrays among `options`.

    `options` is left with what the library takes. All that decides a pit is in the table, a file
    of arcs or an option, where a sweep sees it change.
    """

    def __init__(self, columns: Columns, options: Mapping[str, Any]) -> None:
        self._columns = list(columns)
        self._count = len(columns[0][1])
        self.options = {name: value for name, value in options.items() if value is not None}
        self._is_block = ~self._absent()
        if not self._is_block.any():
            raise InputError("there are no blocks")
        self.row_of_block = np.where(self._is_block, np.cumsum(self._is_block) - 1, -1)
        for name in _COLUMN_OPTIONS:
            if np.ndim(self.options.get(name, "")) > 0 and not _are_names(self.options[name]):
                self.options[name] = self._add(name, _convert.floats(self.options[name], name))
        by_role, slopes = self._own_columns()
        self.arcs = ArcFiles()
        self._write_arcs()
        encoded = [(_utf8(name), *_encoded(array)) for name, array in self._columns]
        self.table = Table(encoded, (~self._is_block).view(np.uint8), by_role, slopes)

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

    def _own_columns(self) -> tuple[dict[str, str], list[str]]:
        by_role: dict[str, str] = {
            limit: self._add(limit, _convert.flags(self._take(limit), limit))
            for limit in ("must_mine", "must_leave")
            if limit in self.options
        }
        if not self._has_both("zones", "zone_slopes"):
            return by_role, []
        slopes = {zone: _convert.text(one) for zone, one in self.options.pop("zone_slopes").items()}
        zones = self._take("zones").tolist()
        _cautions.of_absent_zones(slopes, zones)
        labels = np.array([slopes.get(zone) or f"zone {zone}" for zone in zones], object)
        in_use = sorted(set(slopes.values()) & set(labels[self._is_block]))
        if in_use:
            by_role["zones"] = self._add("slope_zone", labels)
        elif "slope" not in self.options:
            raise InputError(f"zone {zones[0]!r} is not in 'zone_slopes': add it, or give 'slope'")
        return by_role, in_use

    def _has_both(self, first: str, second: str) -> bool:
        for present, other in ((first, second), (second, first)):
            if present in self.options and other not in self.options:
                raise InputError(f"'{present}' also needs '{other}'")
        return first in self.options

    def _write_arcs(self) -> None:
        if not isinstance(self.options.get("precedence", ""), str | PathLike):
            ends = self._take_arcs("precedence")
            if not self._is_block[ends].all():
                raise InputError("'precedence' runs through air, which then needs 'tonnes' of 0")
            self.arcs.write_precedence(self._ids(), self.row_of_block[ends])
        if isinstance(self.options.get("weak_arcs"), str | PathLike):
            return
        if self._has_both("weak_arcs", "weak_costs"):
            ends = self._take_arcs("weak_arcs")
            costs = _convert.floats(self.options.pop("weak_costs"), "weak_costs")
            _convert.require_shape(costs, "weak_costs", (len(ends),))
            in_rock = self._is_block[ends].all(axis=1)
            if in_rock.any():
                ids = self._ids()[self.row_of_block[ends[in_rock]]]
                self.arcs.write_weak_arcs(ids, costs[in_rock])

    def _take_arcs(self, name: str) -> NDArray[np.uint32]:
        return _convert.arc_ends(self.options.pop(name), name, self._count)

    def _ids(self) -> NDArray[np.int64]:
        """By row that is a block: the number by which a file of arcs knows it."""
        if found := self._named("id"):
            return _convert.integers(found[0][self._is_block], "id")
        return np.arange(np.count_nonzero(self._is_block))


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


def _encoded(array: NDArray[Any]) -> tuple[NDArray[np.float64], list[bytes]]:
    if array.dtype.kind in "bf" or (array.dtype.kind in "iu" and _fits_a_double(array)):
        return np.array(array, np.float64), []
    places: dict[str, int] = {}
    found = [np.nan if one is None else places.setdefault(str(one), len(places)) for one in array]
    return np.array(found, np.float64), [_utf8(label) for label in places]


def _fits_a_double(integers: NDArray[Any]) -> bool:
    return int(integers.min()) >= -(2**53) and int(integers.max()) <= 2**53


def _utf8(text: str) -> bytes:
    return text.encode(errors="replace")

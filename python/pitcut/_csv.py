"""Writes columns as a table that the library reads back without loss."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pitcut import _core
from pitcut._errors import InputError

Columns: TypeAlias = Sequence[tuple[str, NDArray[Any]]]
"""Arrays of one length, by name. NaN and None are blanks."""

_ROWS_AT_ONCE = 1 << 16


def write_csv(file: Path, columns: Columns) -> None:
    with file.open("wb") as stream:
        stream.write(b",".join(_quoted(_heading(name), name) for name, _ in columns) + b"\n")
        for first in range(0, len(columns[0][1]), _ROWS_AT_ONCE):
            rows = slice(first, first + _ROWS_AT_ONCE)
            stream.write(_core.csv_rows([_fields(array[rows], name) for name, array in columns]))


def _heading(name: str) -> str:
    """A header of numbers would be read as a row."""
    with suppress(ValueError):
        float(name)
        return f"column_{name}"
    return name


def _quoted(text: str, column: str) -> bytes:
    if "\n" in text or "\r" in text:
        raise InputError(f"column {column!r} holds a line break, in {text!r}")
    return ('"' + text.replace('"', '""') + '"').encode(errors="replace")


def _fields(array: NDArray[Any], name: str) -> tuple[NDArray[np.float64], list[bytes]]:
    """Numbers and no labels, or labels and each row's place among them."""
    if array.dtype.kind in "bf" or (array.dtype.kind in "iu" and _fits_a_double(array)):
        return np.ascontiguousarray(array, np.float64), []
    places: dict[str, int] = {}
    found = [np.nan if one is None else places.setdefault(str(one), len(places)) for one in array]
    return np.array(found, np.float64), [_quoted(label, name) for label in places]


def _fits_a_double(integers: NDArray[Any]) -> bool:
    return int(integers.min()) >= -(2**53) and int(integers.max()) <= 2**53

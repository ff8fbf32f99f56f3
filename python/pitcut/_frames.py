"""A mine from a pandas data frame, one block a row."""

from __future__ import annotations

from collections.abc import Sequence
from os import PathLike
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from pitcut import _cautions, _convert
from pitcut._errors import InputError
from pitcut._grid import Grid
from pitcut._loaded import LoadedMine, load
from pitcut._mine import Mine

if TYPE_CHECKING:
    import pandas as pd

_CENTROID_NAMES = (("x", "y", "z"),)
_INDEX_NAMES = (("i", "j", "k"), ("ix", "iy", "iz"))
_BY_BLOCK = [
    "tonnes",
    "absent",
    "value",
    "revenue",
    "cost",
    "grade",
    "zones",
    "must_mine",
    "must_leave",
]
_AMOUNTS = ("price", "processing_cost", "mining_cost", "radius", "penalty", "benches")
# In blocks. It forgives centroids that were rounded on export.
_TOLERANCE = 0.01


class _NeedsReader(InputError):
    """The rows are not plainly those of a regular grid. The reader of files may yet place them."""


def from_frame(
    frame: pd.DataFrame,
    *,
    block_size: float | Sequence[float] | None = None,
    centroids: Sequence[str] | None = None,
    indices: Sequence[str] | None = None,
    azimuth: float = 0.0,
    **fields: Any,
) -> Mine | LoadedMine:
    """The mine whose blocks are the frame's rows. Its pit numbers come back by row.

    `fields` are those of `Mine`, where an array by block may be a column's name, and any option of
    `load`. A column named "tonnes" is found by itself.

    Rows on a regular grid, with a `block_size` and only the fields of `Mine`, give a `Mine`.
    Positions are then read from the three columns that `centroids` or `indices` names, or else from
    x, y, z or i, j, k or ix, iy, iz, in any letter case. They run along the grid's own axes. The
    grid is the box around them, and cells with no row are air.

    Any other frame is read as a file is, and gives what `load` does.
    """
    irregular = None
    if block_size is not None and all(_fits_a_mine(*field) for field in fields.items()):
        try:
            return _regular_mine(frame, block_size, centroids, indices, azimuth, dict(fields))
        except _NeedsReader as error:
            irregular = error
    try:
        if azimuth:
            raise InputError("'azimuth' is for a regular grid; give 'rotation', as for a file")
        placing: dict[str, Any] = {"block_size": block_size, "xyz": centroids, "ijk": indices}
        return load(frame, **placing | fields)
    except InputError as error:
        if irregular is None:
            raise
        raise InputError(f"{irregular}. Nor can the frame be read as a file is: {error}") from None


def _fits_a_mine(name: str, value: object) -> bool:
    if name in ("precedence", "weak_arcs") and isinstance(value, str | PathLike):
        return False
    if name in _AMOUNTS and isinstance(value, str):
        return False
    return name in Mine.__dataclass_fields__


def _regular_mine(
    frame: pd.DataFrame,
    block_size: float | Sequence[float],
    centroids: Sequence[str] | None,
    indices: Sequence[str] | None,
    azimuth: float,
    fields: dict[str, Any],
) -> Mine:
    if len(frame) == 0:
        raise InputError("the frame has no rows")
    sizes = _convert.floats(block_size, "block_size")
    _convert.require_shape(sizes, "block_size", (), (3,))
    if not (np.isfinite(sizes) & (sizes > 0)).all():
        raise InputError(f"'block_size' is {block_size}; it must be positive")
    sizes = np.broadcast_to(sizes, 3)

    names, are_centroids = _position_columns(frame, centroids, indices)
    steps = sizes if are_centroids else np.ones(3)
    (i, x), (j, y), (k, z) = (_axis(frame, *axis) for axis in zip(names, steps, strict=True))
    corner = np.array([x, y, z]) - sizes / 2 if are_centroids else np.zeros(3)
    counts = (int(i.max()) + 1, int(j.max()) + 1, int(k.max()) + 1)
    grid = Grid(counts, tuple(sizes.tolist()), tuple(corner.tolist()), azimuth)

    _cautions.of_reordered_series(frame, fields)
    if "tonnes" not in fields and (found := _find(frame, ["tonnes"])):
        fields["tonnes"] = found[0]
    for field in _BY_BLOCK:
        if isinstance(fields.get(field), str):
            fields[field] = _column(frame, fields[field])
    return Mine(grid, cells=i + counts[0] * (j + counts[1] * k), **fields)


def _find(frame: pd.DataFrame, names: Sequence[str]) -> list[str] | None:
    """The frame's own spelling of each name, if it has them all."""
    spelling = {str(column).strip().lower(): column for column in frame.columns}
    return [spelling[name] for name in names] if spelling.keys() >= set(names) else None


def _position_columns(
    frame: pd.DataFrame, centroids: Sequence[str] | None, indices: Sequence[str] | None
) -> tuple[Sequence[str], bool]:
    """Their names, and whether they hold centroids."""
    named = [names for names in (centroids, indices) if names is not None]
    if len(named) > 1 or (named and len(named[0]) != 3):
        raise InputError("name three columns, as either 'centroids' or 'indices'")
    if named:
        return named[0], centroids is not None
    for usual in _CENTROID_NAMES + _INDEX_NAMES:
        if found := _find(frame, usual):
            return found, usual in _CENTROID_NAMES
    raise _NeedsReader(f"name 'centroids' or 'indices' among the columns {list(frame.columns)}")


def _column(frame: pd.DataFrame, name: str) -> NDArray[Any]:
    if list(frame.columns).count(name) != 1:
        raise _NeedsReader(
            f"there is not just one {name!r} among the columns {list(frame.columns)}"
        )
    column = frame[name]
    blank = np.flatnonzero(column.isna())
    if blank.size:
        raise InputError(f"column {name!r} is blank in the row labelled {frame.index[blank[0]]}")
    return column.to_numpy()


def _axis(frame: pd.DataFrame, name: str, step: float) -> tuple[NDArray[np.int64], float]:
    """Each row's index along one axis, and the position of index 0."""
    positions = _convert.floats(_column(frame, name), name)
    # Measured from a typical row, so that a stray one is the one that gets the blame.
    typical = np.quantile(positions, 0.5, method="lower")
    offsets = (positions - typical) / step
    stray = np.flatnonzero(~(np.abs(offsets - np.round(offsets)) <= _TOLERANCE))
    if stray.size:
        raise _NeedsReader(
            f"{name} = {positions[stray[0]]}, in the row labelled {frame.index[stray[0]]}, "
            f"is not a whole number of steps of {step} from {typical}"
        )
    indices = _convert.integers(np.round(offsets), name)
    indices -= indices.min()
    spacing = int(np.gcd.reduce(indices))
    if spacing > 1:
        raise InputError(
            f"the values of {name} are all {spacing * step} apart, and not {step}: "
            "check the block size, and whether they are centroids or indices"
        )
    return indices, float(positions.min())

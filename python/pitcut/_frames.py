"""A mine from a pandas data frame, one block a row."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from pitcut._loaded import LoadedMine, load

if TYPE_CHECKING:
    import pandas as pd


def from_frame(
    frame: pd.DataFrame,
    *,
    centroids: Sequence[str] | None = None,
    indices: Sequence[str] | None = None,
    **options: Any,
) -> LoadedMine:
    """The mine whose blocks are the frame's rows. Its pit numbers come back by row.

    The frame is read by the same rules as a file. `options` are those of `load` and the fields of
    `Mine`, where an array by block may be a column's name. `centroids` or `indices` names the three
    columns of positions, where their names are unusual.
    """
    placing: dict[str, Any] = {"xyz": centroids, "ijk": indices}
    return load(frame, **placing | options)

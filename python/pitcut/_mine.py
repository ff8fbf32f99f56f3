"""A mine described by arrays."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, TypeAlias

from numpy.typing import ArrayLike

from pitcut._grid import Grid

Slope: TypeAlias = float | str | Mapping[float, float] | Mapping[int, float]
"""Degrees: one angle, or angles by azimuth, as a mapping or as "0:45,90:50"."""


@dataclass(frozen=True, eq=False, repr=False)
class Mine:
    """All that defines the pits but the factors. Fields are named after the command's options.

    An array by block has the grid's `shape`, or is that array flattened. With `cells`, it has one
    element for each of those cells, and all other cells are air.

    A mine refers to its arrays, and each solve reads and checks them afresh. Contiguous doubles by
    cell are not copied.
    """

    grid: Grid
    _: KW_ONLY
    cells: ArrayLike | None = None
    tonnes: ArrayLike | None = None
    """By block. One that weighs nothing is air."""
    absent: ArrayLike | None = None
    """By block: true for air."""

    value: ArrayLike | None = None
    """By block. A factor scales the positive ones."""
    revenue: ArrayLike | None = None
    cost: ArrayLike | None = None
    """By block, in place of `value`: factor * revenue - cost."""
    grade: ArrayLike | None = None
    """By block, in place of `value`, with `tonnes`, a price and both costs."""
    price: float | None = None
    processing_cost: float | None = None
    mining_cost: float | None = None
    """For each tonne. Without `grade`, it prices only the waste beyond the grid's sides."""

    slope: Slope | None = None
    """45 by default. With `zones`, the slope of those that `zone_slopes` leaves out."""
    zones: ArrayLike | None = None
    """By block: a label, such as a rock type. Air takes the zone of the block below it."""
    zone_slopes: Mapping[Any, Slope] | None = None
    slope_rule: Literal["lower-block", "layered"] = "layered"
    """Among zones, each bench of a wall has the slope of the rock that it crosses; or with
    "lower-block", the whole cone has the slope of the block at its foot."""
    benches: int | None = None
    precedence: ArrayLike | None = None
    """In place of slopes, pairs of blocks: the first cannot be mined without the second."""
    edge: Literal["pad", "contain", "open"] | None = None
    """Beyond the grid's sides lies waste that a wall pays for; or no wall may cross them; or
    nothing there is paid for. The default is "pad" with a `mining_cost`, and otherwise "open"."""

    radius: float | None = None
    penalty: float | None = None
    window: Literal["square", "circle"] = "square"
    penalty_basis: Literal["block", "mean", "arc"] = "block"
    weak_arcs: ArrayLike | None = None
    weak_costs: ArrayLike | None = None
    """For each pair of blocks in `weak_arcs`, the cost of mining the first without the second."""

    must_mine: ArrayLike | None = None
    must_leave: ArrayLike | None = None
    """By block: true for one that is in every pit, or in none."""

    def __repr__(self) -> str:
        return f"<Mine on {self.grid}>"

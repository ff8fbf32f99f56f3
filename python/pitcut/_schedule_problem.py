"""The problem of scheduling blocks, described by arrays."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pitcut import _convert
from pitcut._errors import InputError


@dataclass(frozen=True, eq=False, repr=False)
class Resource:
    """Something that each period may use only so much of, or must use enough of.

    Amounts may have either sign, so a limit on grade is one: tonnes * (grade - limit) <= 0.
    """

    use: ArrayLike
    """In the shape of the values; or by block, where the destination makes no difference."""
    _: KW_ONLY
    lower: ArrayLike | None = None
    upper: ArrayLike | None = None
    """One number, or one for each period, which may be infinite."""
    name: str = ""


@dataclass(frozen=True, eq=False, repr=False)
class ScheduleProblem:
    """The choice of a period and a destination for each block, or of neither. All count from 0."""

    values: ArrayLike
    """By block, or in the shape (blocks, destinations). Minus infinity forbids a destination."""
    periods: int
    _: KW_ONLY
    discount_rate: float = 0.0
    delay: float = 0.0
    """Money in period t is divided by (1 + discount_rate) ** (t + delay)."""
    precedence: ArrayLike = ()
    """Pairs of blocks: the second is mined no later than the first."""
    resources: Sequence[Resource] = ()
    weak_arcs: ArrayLike = ()
    weak_costs: ArrayLike = ()
    """For each pair in `weak_arcs`, the cost of mining the first before the second. It is paid back
    when the second is mined, and both payments are discounted."""
    must_mine: ArrayLike | None = None
    must_leave: ArrayLike | None = None
    """By block: true for one that is mined in some period, or in none."""


class ProblemParts:
    """The attributes that `_core.ScheduleProblem` reads, with their shapes checked."""

    def __init__(self, problem: ScheduleProblem) -> None:
        values = _convert.floats(problem.values, "values")
        if values.ndim not in (1, 2):
            raise InputError(f"'values' has shape {values.shape}, and needs (blocks, destinations)")
        self.values = values if values.ndim == 2 else values[:, np.newaxis]
        blocks, destinations = self.values.shape
        self._periods = int(_convert.integers(problem.periods, "periods"))
        if self._periods < 1:
            raise InputError(f"'periods' is {self._periods}; it must be at least 1")
        self.sizes = (blocks, self._periods, destinations)
        self.discount_rate = float(problem.discount_rate)
        self.delay = float(problem.delay)
        self.precedence = _convert.arc_ends(problem.precedence, "precedence", blocks)
        self.weak_arcs = _convert.arc_ends(problem.weak_arcs, "weak_arcs", blocks)
        self.weak_costs = _convert.floats(problem.weak_costs, "weak_costs")
        _convert.require_shape(self.weak_costs, "weak_costs", (len(self.weak_arcs),))
        self.resources = [
            (
                resource.name,
                self._use(resource.use),
                self._by_period(resource.lower, "lower"),
                self._by_period(resource.upper, "upper"),
            )
            for resource in problem.resources
        ]
        mined = self._mask(problem.must_mine, "must_mine")
        self.limits = _convert.limits(mined, self._mask(problem.must_leave, "must_leave"))

    def _use(self, given: ArrayLike) -> NDArray[np.float64]:
        use = _convert.floats(given, "use")
        _convert.require_shape(use, "use", self.values.shape, self.values.shape[:1])
        return use if use.ndim == 2 else np.repeat(use, self.values.shape[1])

    def _by_period(self, given: ArrayLike | None, name: str) -> NDArray[np.float64] | None:
        if given is None:
            return None
        limits = _convert.floats(given, name)
        _convert.require_shape(limits, name, (), (self._periods,))
        return np.broadcast_to(limits, self._periods)

    def _mask(self, given: ArrayLike | None, name: str) -> NDArray[np.bool_] | None:
        if given is None:
            return None
        mask = _convert.flags(given, name)
        _convert.require_shape(mask, name, self.values.shape[:1])
        return mask

"""What a suite is made of: cases to measure, and findings to draw from them."""

import math
import statistics
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from .lab import Lab
from .timing import Timings

NOISE = 1.05
"""A run may take this many times as long as another, and still not count as slower."""


@dataclass(frozen=True)
class Figure:
    """NaN if it rests on something that was not measured."""

    value: float = math.nan
    is_lower_bound: bool = False

    def __truediv__(self, other: "Figure") -> "Figure":
        if other.is_lower_bound:
            return Figure()
        return Figure(self.value / other.value, self.is_lower_bound)

    @property
    def known(self) -> bool:
        return not math.isnan(self.value)

    def __str__(self) -> str:
        if not self.known:
            return ""
        digits = f"{self.value:,.0f}" if self.value >= 100 else f"{self.value:.3g}"
        return f"over {digits}" if self.is_lower_bound else digits


def geometric_mean(figures: Sequence[Figure]) -> Figure:
    if not all(figure.known for figure in figures):
        return Figure()
    mean = statistics.geometric_mean(figure.value for figure in figures)
    return Figure(mean, any(figure.is_lower_bound for figure in figures))


def least(figures: Sequence[Figure]) -> Figure:
    if not all(figure.known for figure in figures):
        return Figure()
    return min(figures, key=lambda figure: (figure.value, figure.is_lower_bound))


@dataclass(frozen=True)
class Finding:
    """A figure, and the target that it is held to, if any."""

    label: str
    figure: Figure
    unit: str = "×"
    at_least: float | None = None
    at_most: float | None = None
    waived: bool = False

    @property
    def target(self) -> str:
        if self.at_least is not None:
            return f"≥ {self.at_least:,g}{self.unit}"
        return "" if self.at_most is None else f"≤ {self.at_most:,g}{self.unit}"

    @property
    def headroom(self) -> float:
        """At least 1 where the target is met. Requires a target."""
        whole = 100 if self.unit == "%" else 0  # a percentage is a difference, of either sign
        if self.at_most is not None:
            return (whole + self.at_most) / (whole + self.figure.value)
        return (whole + self.figure.value) / (whole + (self.at_least or math.nan))

    @property
    def verdict(self) -> str:
        if not self.figure.known:
            return "not run"
        if not self.target:
            return ""
        if self.headroom >= 1:
            return "met"
        return "waived" if self.waived else "missed"


@dataclass(frozen=True)
class Results:
    """The timings of one suite, by case."""

    cases: Mapping[str, Timings]

    def seconds(self, case: str, contender: str) -> Figure:
        timing = self.cases.get(case, {}).get(contender)
        return Figure() if timing is None else Figure(timing.seconds, timing.answer is None)

    def megabytes(self, case: str, contender: str) -> Figure:
        timing = self.cases.get(case, {}).get(contender)
        return Figure(timing.megabytes) if timing and timing.megabytes else Figure()

    def objective(self, case: str, contender: str) -> Figure:
        """The first figure of the answer."""
        timing = self.cases.get(case, {}).get(contender)
        return Figure(timing.answer[0]) if timing and timing.answer else Figure()

    def ratio(self, case: str, slower: str, faster: str) -> Figure:
        return self.seconds(case, slower) / self.seconds(case, faster)


@dataclass(frozen=True)
class Case:
    name: str
    measure: Callable[[Lab], Timings]
    quick: bool = True
    quoted: Mapping[str, float] = field(default_factory=dict)
    """Seconds published by others, shown beside ours and never divided by them."""


@dataclass(frozen=True)
class Suite:
    name: str
    summary: str
    """Says what is solved and which clock is read."""
    cases: Sequence[Case]
    judge: Callable[[Results], Iterable[Finding]]

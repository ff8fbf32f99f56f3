"""The time of a solve, on generated deposits of every size and on the public models."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

from ..lab import FIFTEEN_FACTORS, OURS, Lab, Model, arc_penalty, mean_penalty
from ..suite import Case, Finding, Results, Suite
from ..timing import Timings

Source = Callable[[Lab], Model]

KINDS = ("typical", "deep")
ARCS = {"plain": "", "radius 3": arc_penalty(3, 100)}
FACTORS = {"one pit": "", "15 factors": FIFTEEN_FACTORS}
LARGE = "typical, 10 M cells, plain, one pit"
HUGE = "typical, 100 M cells, plain, one pit"


def generated(kind: str, cells: int) -> Source:
    return partial(Lab.generated, kind=kind, cells=cells)


SMALL_MODELS: dict[str, tuple[Source, str]] = {
    "1,000 cells": (generated("typical", 1_000), arc_penalty(2, 100)),
    "100,000 cells": (generated("typical", 100_000), arc_penalty(2, 100)),
    "marvin": (partial(Lab.minelib, name="marvin"), mean_penalty(90, 1)),
    "kd": (partial(Lab.minelib, name="kd"), mean_penalty(80, 1)),
    "bauxite": (partial(Lab.public_grid, name="bauxite"), arc_penalty(2, 50)),
    "copper_pipe": (partial(Lab.public_grid, name="copper_pipe"), arc_penalty(2, 100)),
    "mclaughlin": (partial(Lab.public_grid, name="mclaughlin"), arc_penalty(2, 100)),
}
"""Each with its weak arcs."""


def measure(source: Source, options: str, lab: Lab, with_one_thread: bool = False) -> Timings:
    model = source(lab) + options
    return lab.race(
        lab.twins(model, "solve") if with_one_thread else {OURS: lab.solver(model, "solve")}
    )


def deposit_cases() -> Iterator[Case]:
    for kind, arcs, factors in product(KINDS, ARCS, FACTORS):
        name = f"{kind}, 10 M cells, {arcs}, {factors}"
        options = f"{ARCS[arcs]} {FACTORS[factors]}"
        yield Case(name, partial(measure, generated(kind, 10_000_000), options), name == LARGE)
    yield Case(HUGE, partial(measure, generated("typical", 100_000_000), ""), quick=False)


def judge_deposits(results: Results) -> Iterator[Finding]:
    yield Finding(f"Peak memory, {HUGE}", results.megabytes(HUGE, OURS), " MB", at_most=4000)
    growth = results.seconds(HUGE, OURS) / results.seconds(LARGE, OURS)
    yield Finding("Time of 100 M cells over 10 M", growth, at_most=15)


def small_cases() -> Iterator[Case]:
    for (name, (source, weak_arcs)), factors in product(SMALL_MODELS.items(), FACTORS):
        for arcs, options in (("plain", ""), ("weak arcs", weak_arcs)):
            yield Case(
                f"{name}, {arcs}, {factors}",
                partial(measure, source, f"{options} {FACTORS[factors]}", with_one_thread=True),
                quick=name not in ("copper_pipe", "mclaughlin"),
            )


DEPOSITS = Suite(
    "deposits",
    "Large generated deposits, plain and with radius 3 and penalty 100 an arc. `seconds.solve`.",
    list(deposit_cases()),
    judge_deposits,
)

SMALL = Suite(
    "small",
    "Small deposits and the public models, on two threads and on one. `seconds.solve`.",
    list(small_cases()),
    lambda results: (),
)

"""The work that goes ring by ring, which must cost little more than the pits themselves."""

from collections.abc import Iterator
from functools import partial

from ..lab import Lab, Report, arc_penalty
from ..suite import Case, Finding, Results, Suite
from ..timing import Timings
from .features import optima

ARCS = {"bauxite": "", "bauxite, radius 2, penalty 50": arc_penalty(2, 50)}
THOUSAND, CERTIFIED, WIDE = "1,000 factors", "with --certify", "with --min-width 4"
HUNDRED, EVERY_PIT = "100 factors", "every pit"


def last_optimum(report: Report) -> list[float]:
    return optima(report)[-1:]


def measure(arcs: str, lab: Lab) -> Timings:
    model = lab.public_grid("bauxite") + arcs
    thousand = model + "--factors 0.001:1:0.001"
    extras = {THOUSAND: "", CERTIFIED: "--certify", WIDE: "--min-width 4"}
    factors = {HUNDRED: "--factors 0.01:1:0.01", EVERY_PIT: "--factors 0:1:all"}
    return lab.race(
        {name: lab.solver(thousand + extra, "solve", optima) for name, extra in extras.items()}
    ) | lab.race(
        {name: lab.solver(model + given, "solve", last_optimum) for name, given in factors.items()}
    )


def judge(results: Results) -> Iterator[Finding]:
    for case in ARCS:
        for name, target in ((CERTIFIED, 5), (WIDE, 20)):
            cost = results.ratio(case, name, THOUSAND)
            yield Finding(f"{THOUSAND} {name} over without, {case}", cost, at_most=target)
        cost = results.ratio(case, EVERY_PIT, HUNDRED)
        yield Finding(f"Every pit over {HUNDRED}, {case}", cost, at_most=4)


RINGS = Suite(
    "rings",
    "Evenly spaced factors up to 1, with proofs and with a width; and every pit. `seconds.solve`.",
    [Case(name, partial(measure, arcs)) for name, arcs in ARCS.items()],
    judge,
)

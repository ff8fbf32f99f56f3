"""One plain pit against MineFlow, on public and generated models."""

from collections.abc import Iterator, Sequence
from functools import partial

from .. import peers
from ..lab import BLOCKS, GRIDS, OURS, Lab, Model, arc_penalty
from ..suite import Case, Finding, Results, Suite, geometric_mean
from ..timing import Timings

PEER = "MineFlow"
DEPOSITS = ["typical", "deep", "flat", "mostly-air", "mostly-ore"]
CELLS = 1_000_000
AT_42 = ", 42°"


def against_mineflow(lab: Lab, model: Model) -> Timings:
    return lab.race({**lab.twins(model, "process"), PEER: peers.mineflow(lab, model)})


def public(name: str, lab: Lab) -> Timings:
    return against_mineflow(lab, lab.public_grid(name, rounded=True))


def public_at_42(name: str, lab: Lab) -> Timings:
    model = lab.public_grid(name, rounded=True, block_size=BLOCKS) + "--slope 42"
    return lab.race({**lab.twins(model, "process"), PEER: peers.mineflow(lab, model, BLOCKS, 42)})


def generated(kind: str, lab: Lab) -> Timings:
    return against_mineflow(lab, lab.generated(kind, CELLS))


def generated_with_weak_arcs(kind: str, lab: Lab) -> Timings:
    model = lab.generated(kind, CELLS) + arc_penalty(2, 200) + "--factors 0.1:1:0.1"
    return lab.race(lab.twins(model, "process"))


def speedups(
    results: Results, cases: Sequence[str], target: float | None, geometry: str = ""
) -> Iterator[Finding]:
    ratios = [results.ratio(case + geometry, PEER, OURS) for case in cases]
    mean = geometric_mean(ratios)
    yield Finding(f"MineFlow's time over ours, geometric mean{geometry}", mean, at_least=target)
    for case, ratio in zip(cases, ratios, strict=True):
        yield Finding(f"MineFlow's time over ours, {case}{geometry}", ratio)


def judge_public(results: Results) -> Iterator[Finding]:
    yield from speedups(results, list(GRIDS), target=None)
    yield from speedups(results, list(GRIDS), target=20, geometry=AT_42)
    for case in ("copper_pipe", "mclaughlin"):
        share = results.megabytes(case, OURS) / results.megabytes(case, PEER)
        yield Finding(f"Our peak memory over MineFlow's, {case}", share, at_most=0.4)


MINEFLOW = Suite(
    "mineflow",
    "One plain pit on each public grid, rounded to integers: at 45° on cubes, and at 42° on blocks "
    "of 12.5 × 12.5 × 10. Whole process.",
    [Case(name, partial(public, name)) for name in GRIDS]
    + [Case(name + AT_42, partial(public_at_42, name)) for name in GRIDS],
    judge_public,
)

KINDS = Suite(
    "kinds",
    "Generated deposits of 1 M cells: one plain pit, then ten pits with radius 2 and penalty 200 "
    "an arc. Whole process.",
    [Case(kind, partial(generated, kind)) for kind in DEPOSITS]
    + [Case(f"{kind}, weak arcs", partial(generated_with_weak_arcs, kind)) for kind in DEPOSITS],
    partial(speedups, cases=DEPOSITS, target=6),
)

"""The study of Morales, Nelis and Amaya (doi 10.1111/itor.13390), by us and by LP solvers."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import Path

from .. import peers
from ..lab import OURS, Lab, Unavailable, mean_penalty
from ..process import execute
from ..suite import Case, Figure, Finding, Results, Suite, least
from ..timing import Timings, agreed, race
from .baselines import objective

RADII = {"marvin": (60, 90, 120), "kd": (80, 100, 120)}
PENALTIES = (0.5, 1, 1.5)
METHODS = {
    "pseudoflow": ("direct", "lazy", "iterative"),  # warm is in every case, as OURS
    "push-relabel": ("warm", "direct", "lazy", "iterative"),
    "boost": ("direct", "lazy", "iterative"),  # it has no warm start
}

TABLE_5 = list(product(RADII["marvin"], PENALTIES))
PAPER_SECONDS = (152.8, 196.4, 181.4, 282.6, 374.8, 664.8, 569.7, 1401.7, 3725.7)
HIGHS_SOLVERS = {"HiGHS interior point": "ipm", "HiGHS simplex": "simplex"}
LP_TARGET = 1000
LP_LIMIT = 1.02 * LP_TARGET
"""How many times our own time an LP solver is given by default."""
LP_TOLERANCE = 1e-6


def label(name: str, radius: int, penalty: float) -> str:
    return f"{name}, Δ {radius}, c {penalty}"


def measure_methods(name: str, radius: int, penalty: float, engine: str, lab: Lab) -> Timings:
    model = lab.minelib(name) + mean_penalty(radius, penalty) + "--factors 0.2:1:0.2"
    contenders = {OURS: lab.solver(model, "solve")}
    for method in METHODS[engine]:
        contenders[method] = lab.solver(model + f"--engine {engine} --method {method}", "solve")
    return agreed(race(contenders, lab.budget / 8, rounds=3))


def study_cases() -> Iterator[Case]:
    for engine, (name, radii), penalty in product(METHODS, RADII.items(), PENALTIES):
        for radius in radii:
            yield Case(
                f"{engine}, {label(name, radius, penalty)}",
                partial(measure_methods, name, radius, penalty, engine),
                quick=engine == "pseudoflow" or (radius, penalty) == (radii[0], PENALTIES[0]),
            )


def measure_highs(lab: Lab, program: Path, problem: Path, limit: float) -> Timings:
    if not lab.lp_together:
        timings: Timings = {}
        for name, solver in HIGHS_SOLVERS.items():
            timings[name] = peers.highs(program, problem, solver, limit)
            limit = min(limit, timings[name].seconds)  # only the better time counts
        return timings
    solve = partial(peers.highs, program, problem, limit=limit)
    with ThreadPoolExecutor() as pool:
        both = zip(HIGHS_SOLVERS, pool.map(solve, HIGHS_SOLVERS.values()), strict=True)
        return {name: replace(t, note="HiGHS's two solvers ran at once") for name, t in both}


def measure_lp(radius: int, penalty: float, lab: Lab) -> Timings:
    if lab.highs is None and lab.gurobi is None:
        raise Unavailable("needs --highs or --gurobi")
    model = lab.minelib("marvin") + mean_penalty(radius, penalty)
    problem = lab.scratch / "marvin.mps"
    timings = lab.race(lab.twins(model, "solve", objective))
    limit = lab.lp_limit or LP_LIMIT * timings[OURS].seconds
    execute([lab.pitcut, "export", *model.arguments(), "--format", "mps", "--out", problem])
    if lab.highs is not None:
        timings |= measure_highs(lab, lab.highs, problem, limit)
    if lab.gurobi is not None:
        timings["Gurobi"] = peers.gurobi(lab.gurobi, problem, limit)
    return agreed(timings, LP_TOLERANCE)


def judge_lp(results: Results) -> Iterator[Finding]:
    for radius, penalty in TABLE_5:
        case = label("marvin", radius, penalty)
        lead = least([results.ratio(case, solver, OURS) for solver in HIGHS_SOLVERS])
        yield Finding(f"HiGHS's better time over ours, {case}", lead, at_least=LP_TARGET)
        for solver in (*HIGHS_SOLVERS, "Gurobi"):
            if (share := results.objective(case, solver) / results.objective(case, OURS)).known:
                difference = Figure(abs(share.value - 1))
                yield Finding(
                    f"Relative difference of objectives, {solver}, {case}", difference, ""
                )
        if (gurobi := results.ratio(case, "Gurobi", OURS)).known:
            yield Finding(f"Gurobi's time over ours, {case}", gurobi)


STUDY = Suite(
    "paper",
    "The paper's five factors by each engine and method; the column `pitcut` is always warm "
    "pseudoflow. `seconds.solve`.",
    list(study_cases()),
    lambda results: (),
)

LP = Suite(
    "lp",
    "The Marvin cases of the paper's Table 5. `seconds.solve`, and LP solvers less their reading.",
    [
        Case(
            label("marvin", *case),
            partial(measure_lp, *case),
            quick=case == TABLE_5[0],
            quoted={"the paper's Gurobi, on another machine": seconds},
        )
        for case, seconds in zip(TABLE_5, PAPER_SECONDS, strict=True)
    ],
    judge_lp,
)

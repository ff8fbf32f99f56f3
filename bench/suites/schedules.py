"""Block schedules and their bound, on MineLib's instances and on a generated deposit."""

import csv
import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from ..lab import OURS, Lab, Model, Unavailable
from ..process import Failure, execute
from ..suite import Case, Figure, Finding, Results, Suite, least
from ..timing import Timing, Timings, agreed
from .paper import HIGHS_SOLVERS, measure_highs


@dataclass(frozen=True)
class Known:
    lp_optimum: float
    published: float
    """The best schedule in the publications that docs/performance.md lists."""
    prototype: float = 0
    """That of this project's first annealer, where it is better."""


INSTANCES = {
    "newman1.cpit": Known(24_486_184, 24_176_865),
    "zuck_small.cpit": Known(854_190_258, 848_112_016),
    "kd.cpit": Known(409_511_619, 409_106_632),
    "marvin.cpit": Known(863_934_505, 858_409_310),
    "p4hd.cpit": Known(247_418_000, 247_406_799),
    "zuck_large.cpit": Known(57_391_000, 57_324_534),
    "mclaughlin_limit.cpit": Known(1_078_988_000, 1_078_669_389),
    "newman1.pcpsp": Known(24_486_549, 24_177_000),
    "zuck_small.pcpsp": Known(905_878_194, 879_886_000, 895_665_403),
    "kd.pcpsp": Known(410_891_003, 409_107_000),
    "marvin.pcpsp": Known(911_704_801, 889_729_000, 903_268_858),
    "zuck_large.pcpsp": Known(57_938_800, 57_391_000),
}
LEAD_OVER_HIGHS = {"newman1.cpit": 100, "kd.cpit": 1000, "marvin.cpit": 1000}
HIGHS_LIMIT = 1020
"""How many times our own time HiGHS is given by default: just past the highest target."""
BOUND_TOLERANCE = 1e-4
GENERATED_CELLS = {"100,000 blocks": 850_000, "1,000,000 blocks": 8_500_000}
"""About 12% of the typical deposit lies in its pit."""
PERIODS = 20


def run(lab: Lab, model: Model, *figures: str) -> Timing:
    outcome = execute([lab.pitcut, "solve", *model.arguments(), "--threads", "2", "--json"])
    report = json.loads(outcome.output)
    answer = [report["schedule"][name] for name in figures]
    return Timing(report["seconds"]["schedule"], outcome.megabytes, answer)


def time_bound(lab: Lab, model: Model) -> Timings:
    return lab.race({OURS: partial(run, lab, model + "--schedule bound", "bound")})


def measure_bound(name: str, lab: Lab) -> Timings:
    timings = time_bound(lab, lab.scheduling_instance(name))
    known = INSTANCES[name]
    if (timings[OURS].answer or [0])[0] < max(known.published, known.prototype):
        raise Failure(f"the bound, {timings[OURS].answer}, is below a known schedule")
    return timings


def measure_search(name: str, effort: str, lab: Lab) -> Timings:
    model = lab.scheduling_instance(name) + f"--effort {effort}"
    return lab.race({OURS: partial(run, lab, model, "npv", "bound")})


def measure_against_highs(name: str, lab: Lab) -> Timings:
    if lab.highs is None:
        raise Unavailable("needs --highs")
    model = lab.scheduling_instance(name)
    timings = time_bound(lab, model)
    problem = lab.scratch / "schedule.mps"
    execute([lab.pitcut, "export", *model.arguments(), "--format", "mps", "--out", problem])
    limit = lab.lp_limit or HIGHS_LIMIT * timings[OURS].seconds
    return agreed(timings | measure_highs(lab, lab.highs, problem, limit), BOUND_TOLERANCE)


def measure_generated(cells: int, lab: Lab) -> Timings:
    """The capacities would take the pit's rock, or its ore, in nine tenths of the periods."""
    file = lab.generated("typical", cells, "csv").file
    economics = "--grade cu --price 60 --processing-cost 12 --mining-cost 2.5"
    model = Model(file, f"{economics} --benches 8 --edge open")
    execute(
        [lab.pitcut, "solve", *model.arguments(), "--write", "pits", "--out", lab.scratch / "pit"]
    )
    with (lab.scratch / "pit/pits.csv").open() as table:
        (pit,) = csv.DictReader(table)
    rock, ore = (float(pit[name]) / (0.9 * PERIODS) for name in ("tonnes", "ore_tonnes"))
    model += f"--mining-capacity {rock:.0f} --processing-capacity {ore:.0f}"
    timing = time_bound(lab, model + f"--discount-rate 10% --periods {PERIODS}")[OURS]
    note = f"The pit in {cells:,} generated cells has {int(pit['blocks']):,} blocks"
    return {OURS: replace(timing, note=note)}


def cases() -> Iterator[Case]:
    for name in INSTANCES:
        quick = name.startswith("newman1")
        yield Case(f"bound, {name}", partial(measure_bound, name), quick)
        yield Case(f"normal, {name}", partial(measure_search, name, "normal"), quick)
        yield Case(f"long, {name}", partial(measure_search, name, "long"), quick=False)
    for name in LEAD_OVER_HIGHS:
        yield Case(f"HiGHS, {name}", partial(measure_against_highs, name), quick=False)
    for size, cells in GENERATED_CELLS.items():
        yield Case(f"generated, {size}", partial(measure_generated, cells), quick=False)


def judge(results: Results) -> Iterator[Finding]:
    def percent_above(case: str, reference: float) -> Figure:
        return Figure(100 * (results.objective(case, OURS).value / reference - 1))

    for name, known in INSTANCES.items():
        above = percent_above(f"bound, {name}", known.lp_optimum)
        yield Finding(f"Bound above the LP optimum, {name}", above, "%", at_most=0.01)
        gain = percent_above(f"normal, {name}", max(known.published, known.prototype))
        yield Finding(f"Normal effort above the best known, {name}", gain, "%", at_least=-0.3)
        gain = percent_above(f"long, {name}", known.published)
        yield Finding(f"Long effort above the best published, {name}", gain, "%")
        for kind in ("bound", "normal", "long"):
            yield Finding(f"Value, {kind}, {name}", results.objective(f"{kind}, {name}", OURS), "")
    for name, target in LEAD_OVER_HIGHS.items():
        lead = least([results.ratio(f"HiGHS, {name}", solver, OURS) for solver in HIGHS_SOLVERS])
        yield Finding(f"HiGHS's better time over our bound's, {name}", lead, at_least=target)
    small, large = (f"generated, {size}" for size in GENERATED_CELLS)
    growth = results.seconds(large, OURS) / results.seconds(small, OURS)
    yield Finding("Time of the bound for ten times the blocks", growth, at_most=15)
    yield Finding(f"Peak memory, {large}", results.megabytes(large, OURS), " MB", at_most=4000)


SCHEDULES = Suite(
    "schedules",
    "The bound alone, or with a search of normal or long effort. `seconds.schedule`, "
    "and HiGHS on the whole LP less its reading.",
    list(cases()),
    judge,
)

"""The layered slope rule against the lower block's."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from ..lab import Lab, Model
from ..suite import Case, Finding, Results, Suite
from ..timing import Timings

ANGLES = (55, 30, 50)
RULES = ("lower-block", "layered")
HEIGHT = 480
"""Of the generated deposit."""

SHAPES: dict[str, Callable[[float, float], float]] = {
    "level": lambda x, y: 0,
    "dipping": lambda x, y: 0.21 * (x - 722.5) + 0.13 * (y - 722.5),
    "folded": lambda x, y: 35 * math.sin(x / 170) + 25 * math.cos(y / 130 + x / 400),
}
"""How far the layers have sunk at each place."""


def layered_model(shape: str, lab: Lab) -> Model:
    file = lab.scratch / "layers.csv"
    with lab.generated("typical", 1_000_000, "csv").file.open() as rows, file.open("w") as out:
        out.write(f"{next(rows).rstrip()},angle\n")
        for row in rows:
            x, y, z = map(float, row.split(",")[:3])
            layer = int((z + SHAPES[shape](x, y)) * len(ANGLES) / HEIGHT)
            out.write(f"{row.rstrip()},{ANGLES[min(max(layer, 0), len(ANGLES) - 1)]}\n")
    return Model(file, "--value value --slope-column angle")


def measure_layers(shape: str, lab: Lab) -> Timings:
    # The rules give different pits, so they need agree only on the model.
    model = layered_model(shape, lab)
    return lab.race(
        {
            rule: lab.solver(model + f"--slope-rule {rule}", "process", lambda run: [run["blocks"]])
            for rule in RULES
        }
    )


def judge_layers(results: Results) -> Iterator[Finding]:
    for shape in SHAPES:
        cost = results.ratio(shape, "layered", "lower-block")
        yield Finding(f"Layered over lower-block, {shape}", cost, at_most=3)
        memory = results.megabytes(shape, "layered") / results.megabytes(shape, "lower-block")
        yield Finding(f"Peak memory, layered over lower-block, {shape}", memory, at_most=3)


LAYERS = Suite(
    "layers",
    "A million cells in layers of 55°, 30° and 50°, under each slope rule. Whole process.",
    [Case(shape, partial(measure_layers, shape)) for shape in SHAPES],
    judge_layers,
)

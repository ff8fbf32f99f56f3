"""The parametric pseudoflow of hochbaumGroup/Bounded-precision-simple-parametric."""

import re
from pathlib import Path

import numpy as np
import pandas as pd

from .lab import Lab, Model, Unavailable
from .process import Failure, Outcome, execute
from .timing import Contender, Timing

STEPS = 100
FACTORS = "--factors 0.01:1:0.01"
DECIMALS = 2


class Network:
    """What `pitcut export` writes for a model of whole values, whose gains a factor scales."""

    def __init__(self, dimacs: Path) -> None:
        with dimacs.open() as file:
            header = file.read(1000).partition("\na ")[0]
        self.unit = float(re.findall(r"flow \* (\S+)", header)[0])
        self.sink = int(re.findall(r"p max (\d+)", header)[0])
        self.source = self.sink - 1
        skipped = len(header.splitlines())
        arcs = pd.read_csv(dimacs, sep=" ", header=None, skiprows=skipped, usecols=[1, 2, 3])
        self.tails, self.heads, self.capacities = arcs.to_numpy().T

    def write(self, path: Path) -> None:
        """The steps start at factor 0, where nothing pays."""
        with path.open("w") as file:
            file.write(f"p interval {self.sink} {len(self.tails)} {DECIMALS} 0 1 {1 / STEPS}\n")
            file.write(f"n {self.source} s\nn {self.sink} t\n")
            for tail, head, capacity in zip(self.tails, self.heads, self.capacities, strict=True):
                slope = "0 " if head == self.sink else ""
                constant = " 0" if tail == self.source else ""
                file.write(f"a {tail} {head} {slope}{capacity}{constant}\n")

    def objectives(self, first_steps: list[int]) -> list[float]:
        """Takes the step at which each block joins the source's side, or 0 if it never does."""
        joins = np.zeros(self.sink + 1, dtype=int)
        joins[1 : self.source] = first_steps
        joins[joins == 0] = STEPS + 1
        tails, heads = joins[self.tails], joins[self.heads]
        is_gain = self.tails == self.source
        is_ever_cut = ~is_gain & (tails < heads)
        gains, cut, mended = (
            np.bincount(steps[chosen], self.capacities[chosen], STEPS + 2).cumsum()
            for steps, chosen in ((heads, is_gain), (tails, is_ever_cut), (heads, is_ever_cut))
        )
        return [
            self.unit * float(step * gains[step] - STEPS * (cut[step] - mended[step])) / STEPS
            for step in range(1, STEPS + 1)
        ]


def read_log(outcome: Outcome, network: Network) -> Timing:
    if any(float(flow) != 0 for flow in re.findall(r"c Flow: (\S+)", outcome.output)):
        raise Failure("this build sums a cut at each factor, which must not be timed")
    seconds = re.findall(r"c Elapsed time: (\S+)", outcome.output)
    if len(seconds) != STEPS + 1:
        raise Failure(f"{len(seconds)} factors were solved:\n{outcome.output[:1000]}")
    # It numbers the steps from 1, and gives that number to a node that never joins. What it prints
    # for the source and the sink, which come last, is no step.
    breakpoints = re.findall(r"(?m)^n \d+ (\d+)", outcome.output)[:-2]
    first_steps = [int(step) - 1 for step in breakpoints]
    return Timing(float(seconds[-1]), outcome.megabytes, network.objectives(first_steps))


def contender(lab: Lab, model: Model) -> Contender:
    """Solves `FACTORS`. The time is its own count of processor seconds, after it has read."""
    program = lab.parametric
    if program is None:
        raise Unavailable("needs --parametric")
    problem = lab.scratch / "parametric.max"
    execute([lab.pitcut, "export", *model.arguments(), "--format", "dimacs", "--out", problem])
    network = Network(problem)
    stepped = problem.with_suffix(".txt")
    network.write(stepped)
    problem.unlink()
    return lambda: read_log(execute([program], reading=stepped), network)

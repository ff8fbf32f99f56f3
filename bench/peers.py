"""How each other program is called, and how its answer is read."""

import os
import re
import sys
from pathlib import Path

from .lab import Lab, Model, Unavailable
from .process import Command, Failure, Outcome, execute
from .timing import Contender, Timing

HIGHS_HAS_READ = r"has \d+ rows?"
HIGHS_WARNING_STATUS = 1
HIGHS_TOLERANCE = 1e-7


def mineflow(lab: Lab, model: Model, block_size: str = "1,1,1", slope: int = 45) -> Contender:
    """The whole process, over 8 benches."""
    program = lab.mineflow
    if program is None:
        raise Unavailable("needs --mineflow")
    pattern = lab.scratch / "minsearch.txt"
    pattern.write_text(f"{model.grid}\n{block_size}\n8\n0 {slope}\n".replace(",", " "))

    def run() -> Timing:
        outcome = execute([program, "--minsearch", pattern, model.file, os.devnull])
        answer = [outcome.number_after(r"Value\s*:"), outcome.number_after(r"Num mined\s*:")]
        return Timing(outcome.seconds, outcome.megabytes, answer)

    return run


def highs(program: Path, problem: Path, solver: str, limit: float, setting: str = "") -> Timing:
    options = problem.with_suffix(f".{solver}")
    options.write_text(
        f"solver = {solver}\nrun_crossover = choose\nlog_file = {options}.log\n{setting}\n"
    )
    # HiGHS can overrun a limit of its own, so it is stopped from outside.
    command: Command = [program, "--options_file", options, problem]
    outcome = execute(command, limit, HIGHS_HAS_READ, HIGHS_WARNING_STATUS)
    return Timing(limit) if outcome.stopped else read_highs_log(outcome)


def read_highs_log(outcome: Outcome) -> Timing:
    if re.search(r"Solving report.*Status +Optimal", outcome.output, re.S):  # an integer programme
        objective = outcome.number_after("Primal bound")
        return Timing(outcome.number_after(r"\n +Timing"), outcome.megabytes, [objective])
    is_optimal = re.search(r"Model status\s*: Optimal", outcome.output)
    if not is_optimal and not _is_sound_interior_point(outcome):
        raise Failure(f"HiGHS found no optimum:\n{outcome.output[-1000:]}")
    objective = outcome.number_after(r"Objective value\s*:")
    return Timing(outcome.number_after(r"HiGHS run time\s*:"), outcome.megabytes, [objective])


def _is_sound_interior_point(outcome: Outcome) -> bool:
    """Whether a status of `Unknown` faults only the duals, which are lost without a basis.

    The objective stands if the presolved problem's gap closed, and the solution is feasible.
    """
    signs = (
        r"Model status\s*: Unknown",
        r"Status interior point solve:\s*optimal",
        r"num/max +0 /.* primal infeasibilities",
        r"num/max +0 /.* primal residual errors",
    )
    return all(re.search(sign, outcome.output) for sign in signs) and (
        abs(outcome.number_after(r"objective gap \(abs/rel\):\s*\S+ /")) <= HIGHS_TOLERANCE
    )


def gurobi(program: Path, problem: Path, limit: float) -> Timing:
    log = problem.with_suffix(".log")
    command: Command = [program, f"TimeLimit={limit}", "Threads=2", f"LogFile={log}", problem]
    return read_gurobi_log(execute(command), limit)


def read_gurobi_log(outcome: Outcome, limit: float) -> Timing:
    if "Time limit reached" in outcome.output:
        return Timing(limit)
    seconds = outcome.number_after(r"Solved in \d+ iterations and")
    # The barrier prints an objective of its own before the crossover does.
    summary = Outcome(outcome.output.rpartition("Solved in")[2], seconds, outcome.megabytes)
    return Timing(seconds, outcome.megabytes, [summary.number_after("Optimal objective")])


def self_timed(command: Command, limit: float | None = None) -> Contender:
    """A program that prints a line when it has read its input, then `seconds S answer A`."""

    def run() -> Timing:
        outcome = execute(command, limit)
        if limit is not None and outcome.stopped:
            return Timing(limit)
        answer = [outcome.number_after("answer")]
        return Timing(outcome.number_after("seconds"), outcome.megabytes, answer)

    return run


def pandas(model: Model) -> Contender:
    return self_timed([sys.executable, Path(__file__).with_name("read_with_pandas.py"), model.file])

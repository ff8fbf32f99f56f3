"""Nested open pits by minimum cut.

`solve_study` does all that the command `pitcut solve` does. For pits alone, describe a mine with
`Mine`, `from_frame` or `load`, and pass it to `solve`. Long calls release the GIL and obey Ctrl-C.
"""

from pitcut import _core
from pitcut._closures import (
    Closure,
    ClosureSolver,
    Flow,
    Graph,
    NestedClosures,
    max_closure,
    nested_closures,
)
from pitcut._cuts import Cut, min_cut, solve_dimacs
from pitcut._errors import Error, InputError, TooLarge
from pitcut._frames import from_frame
from pitcut._grid import Grid
from pitcut._loaded import LoadedMine, load
from pitcut._mine import Mine
from pitcut._pits import NestedPits, Pit, PitSolver, solve
from pitcut._records import Inspection, Record, Sensitivity, Verification
from pitcut._schedule_problem import Resource, ScheduleProblem
from pitcut._schedules import (
    BlockSchedule,
    Breach,
    ScheduleAudit,
    ScheduleBound,
    audit_schedule,
    bound_schedules,
    schedule_blocks,
)
from pitcut._studies import StudyResult, solve_study
from pitcut._sweeps import Scenario, SweepResult, dask_sweep, sweep
from pitcut._tasks import export, inspect, sensitivity, verify

__version__ = _core.version

__all__ = [
    "BlockSchedule",
    "Breach",
    "Closure",
    "ClosureSolver",
    "Cut",
    "Error",
    "Flow",
    "Graph",
    "Grid",
    "InputError",
    "Inspection",
    "LoadedMine",
    "Mine",
    "NestedClosures",
    "NestedPits",
    "Pit",
    "PitSolver",
    "Record",
    "Resource",
    "Scenario",
    "ScheduleAudit",
    "ScheduleBound",
    "ScheduleProblem",
    "Sensitivity",
    "StudyResult",
    "SweepResult",
    "TooLarge",
    "Verification",
    "audit_schedule",
    "bound_schedules",
    "dask_sweep",
    "export",
    "from_frame",
    "inspect",
    "load",
    "max_closure",
    "min_cut",
    "nested_closures",
    "schedule_blocks",
    "sensitivity",
    "solve",
    "solve_dimacs",
    "solve_study",
    "sweep",
    "verify",
]

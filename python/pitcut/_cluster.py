"""The same sweep on Dask distributed. Workers solve; the caller keeps the state and the results."""

import os
import threading
import uuid
from collections.abc import Generator, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from distributed import Client, LocalCluster, WorkerPlugin, as_completed, get_worker

from pitcut import _core
from pitcut._errors import Error
from pitcut._sweeps import Recipe

_LOOPBACK = "127.0.0.1"


class _Model(WorkerPlugin):
    """A sweep's files. Dask sends a plugin once to each worker, even to one that joins later."""

    def __init__(self, recipe: Recipe, scenario_grid: _core.ScenarioGrid) -> None:
        self.name = f"pitcut-{uuid.uuid4().hex}"
        self._version = _core.version
        self._recipe = recipe
        paths = [Path(os.fsdecode(file)) for file in scenario_grid.input_files()]
        self._files = [(path.name, path.read_bytes()) for path in paths]

    def setup(self, worker: Any) -> None:
        # This runs in the worker's event loop, so the reading is left to the first task.
        self._folder = TemporaryDirectory(prefix="pitcut-", dir=worker.local_directory)
        self._reading = threading.Lock()
        self._solver: _core.ScenarioSolver | None = None

    def teardown(self, worker: Any) -> None:
        self._folder.cleanup()

    def solver(self) -> _core.ScenarioSolver:
        if _core.version != self._version:
            raise Error(f"a worker has pitcut {_core.version}, and the caller {self._version}")
        with self._reading:
            if self._solver is None:
                scenario_grid = self._recipe.scenario_grid(self._unpack())
                self._solver = _core.ScenarioSolver(scenario_grid, _core.Caller(1, None))
                self._files.clear()
            return self._solver

    def _unpack(self) -> list[str]:
        copies = []
        for number, (name, content) in enumerate(self._files):
            copy = Path(self._folder.name, f"{number}-{name}")
            copy.write_bytes(content)
            copies.append(str(copy))
        return copies


def _solve_scenario(scenario: int, plugin: str) -> bytes:
    model = get_worker().plugins[plugin]
    assert isinstance(model, _Model)
    return model.solver().solve(scenario, _core.Caller(1, None))


@contextmanager
def _connect(address: str | None) -> Iterator[Any]:
    with ExitStack() as stack:
        if address is None:
            cluster = LocalCluster(
                host=_LOOPBACK,
                scheduler_port=0,
                # Dask serves a health page even without a dashboard, so it too gets an address.
                dashboard_address=f"{_LOOPBACK}:0",
                scheduler_kwargs={"dashboard": False},
            )
            address = stack.enter_context(cluster).scheduler_address
        yield stack.enter_context(Client(address, set_as_default=False))


def outcomes(
    recipe: Recipe, scenario_grid: _core.ScenarioGrid, scenarios: list[int], address: str | None
) -> Generator[bytes, None, None]:
    """Each scenario's outcome, as it is finished. Dask itself reruns those that a worker loses."""
    model = _Model(recipe, scenario_grid)
    with _connect(address) as client:
        client.register_plugin(model)
        try:
            tasks = client.map(_solve_scenario, scenarios, plugin=model.name, pure=False)
            try:
                for task, outcome in as_completed(tasks, loop=client.loop, with_results=True):
                    yield outcome
                    task.release()
            finally:
                client.cancel(tasks)
        finally:
            client.unregister_worker_plugin(model.name)

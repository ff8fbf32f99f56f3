"""Runs one program, and measures its time and peak memory."""

import contextlib
import os
import re
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


class Failure(Exception):
    """A program failed or gave a wrong answer, so its time does not count."""


@dataclass(frozen=True)
class Outcome:
    output: str
    seconds: float
    megabytes: float | None
    """Peak resident memory; None if the program was stopped at its limit."""

    @property
    def stopped(self) -> bool:
        return self.megabytes is None

    def number_after(self, pattern: str) -> float:
        match = re.search(pattern + r"\s*([-+.\deE]+)", self.output)
        if match is None:
            raise Failure(f"no {pattern!r} in the output:\n{self.output[-1000:]}")
        return float(match[1])


def execute(
    command: Command,
    limit: float | None = None,
    counted_from: str | None = "",
    warning_status: int = 0,
    reading: Path = Path(os.devnull),
) -> Outcome:
    """Stops the program `limit` seconds after its first line that matches `counted_from`.

    If that is None, the seconds count from its start.
    An exit with `warning_status` is no failure; the caller judges the output.
    `reading` is the program's standard input.
    """
    with (
        tempfile.NamedTemporaryFile("r") as memory,
        tempfile.TemporaryFile("w+") as errors,
        reading.open() as text,
    ):
        # Linux counts a parent's peak in its child's, so the parent is GNU time, which is tiny.
        timed = ["/usr/bin/time", "--format=%M", f"--output={memory.name}", *map(str, command)]
        started = time.perf_counter()
        child = subprocess.Popen(
            timed,
            stdin=text,
            stdout=subprocess.PIPE,
            stderr=errors,
            text=True,
            start_new_session=True,
        )
        output, overran = _watch(child, limit, counted_from)
        seconds = time.perf_counter() - started
        if child.returncode in (0, warning_status):
            return Outcome(output, seconds, int(memory.read().split()[-1]) * 1024 / 1e6)
        if overran:
            return Outcome(output, seconds, None)
        errors.seek(0)
        reason = (errors.read() or output)[-1000:]
        raise Failure(f"{' '.join(map(str, command))} exited {child.returncode}: {reason}")


def _watch(
    child: "subprocess.Popen[str]", limit: float | None, counted_from: str | None
) -> tuple[str, bool]:
    """Returns the child's output once it has ended, and whether it ran past the limit."""
    overran = threading.Event()

    def stop() -> None:
        overran.set()
        with contextlib.suppress(ProcessLookupError):
            os.killpg(child.pid, signal.SIGKILL)

    watchdog = threading.Timer(limit or 0, stop)
    if limit is not None and counted_from is None:
        watchdog.start()
    waiting = limit is not None
    lines = []
    with child:
        try:
            for line in child.stdout or ():
                lines.append(line)
                if waiting and counted_from is not None and re.search(counted_from, line):
                    waiting = False
                    watchdog.start()
        except BaseException:
            stop()
            raise
        finally:
            watchdog.cancel()
    return "".join(lines), overran.is_set()

"""What a call into the compiled module is lent: threads, a progress callback and the log."""

import logging

from pitcut import _core
from pitcut._convert import Progress


def log(is_warning: bool, message: str) -> None:
    logging.getLogger("pitcut").log(logging.WARNING if is_warning else logging.INFO, "%s", message)


def caller(threads: int = 0, progress: Progress | None = None) -> _core.Caller:
    return _core.Caller(threads, progress, log)

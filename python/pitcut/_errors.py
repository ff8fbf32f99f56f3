"""The exceptions that pitcut raises on purpose."""


class Error(Exception):
    """The base of pitcut's own exceptions."""

    settings: tuple[str, ...] = ()
    """The options that the library's message names, as keywords."""
    file: str | None = None
    row: int | None = None
    """The line of `file` that it names, from 1; or with no file, a frame's row, from 0."""


class InputError(Error, ValueError):
    """The caller's data or settings are at fault."""


class TooLarge(Error, MemoryError):
    """The work would not fit in memory."""

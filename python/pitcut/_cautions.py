"""Warnings of arguments that are taken as they are, but are most likely mistakes."""

from collections.abc import Iterable, Mapping
from typing import Any

from pitcut import _calls


def of_reordered_series(frame: Any, options: Mapping[str, Any]) -> None:
    """pandas would match rows by label, and pitcut goes by position."""
    for name, given in options.items():
        if not hasattr(given, "iloc") or given.index.equals(frame.index):
            continue
        if len(given) == len(frame) and given.index.isin(frame.index).all():
            advice = "reindex it, or pass its `to_numpy()`"
            _calls.log(True, f"`{name}` is taken in its own order, not the frame's; {advice}")


def of_absent_zones(listed: Iterable[object], found: Iterable[object]) -> None:
    present = set(found)
    for zone in listed:
        if zone not in present:
            _calls.log(
                True, f"`zone_slopes` lists {zone!r}, which has no effect: no block is in it"
            )

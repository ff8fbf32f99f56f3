"""Turns arguments into what the compiled module takes, and refuses what would change on the way."""

from collections.abc import Callable, Iterable, Mapping
from os import PathLike, fspath
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pitcut._errors import InputError

Path: TypeAlias = str | PathLike[str]
Progress: TypeAlias = Callable[[str, float], object]
Ties: TypeAlias = Literal["smallest", "largest"]
Engine: TypeAlias = Literal["pseudoflow", "push-relabel", "boost"]
Settings: TypeAlias = list[tuple[str, str]]
GraphForm: TypeAlias = Literal["folded", "augmented"]
Method: TypeAlias = Literal["warm", "direct", "lazy", "iterative"]


def floats(given: ArrayLike, name: str) -> NDArray[np.float64]:
    """A contiguous array of doubles: `given` itself, if it is one."""
    if np.ma.is_masked(given):
        raise InputError(f"'{name}' has masked elements: fill them, or pass the mask as 'absent'")
    if np.iscomplexobj(given):
        raise InputError(f"'{name}' must hold real numbers")
    try:
        return np.require(np.asarray(given, dtype=np.float64), requirements=("C", "ALIGNED"))
    except (TypeError, ValueError) as error:
        raise InputError(f"'{name}' must hold numbers: {error}") from None


def integers(given: ArrayLike, name: str) -> NDArray[np.int64]:
    """A contiguous array of 64-bit integers. Nothing is rounded or wrapped."""
    array = np.asarray(given)
    if array.dtype.kind not in "iuf":
        raise InputError(f"'{name}' must hold whole numbers of 64 bits, not {array.dtype}")
    if not np.can_cast(array.dtype, np.int64):
        unfit = ~(np.abs(array) < 2**63) | (array != np.round(array))
        if unfit.any():
            example = array[unfit].flat[0]
            raise InputError(f"'{name}' must hold whole numbers of 64 bits, and has {example}")
    return np.require(array, np.int64, ("C", "ALIGNED"))


def exact_array(given: ArrayLike) -> NDArray[Any]:
    """NumPy would turn a list of integers that fit no one type into doubles, and round them."""
    array = np.asarray(given)
    if array.dtype.kind == "f" and array.size and isinstance(given, list | tuple):
        return np.asarray(given, object) if all(isinstance(one, int) for one in given) else array
    return array


def numbers(given: ArrayLike, name: str) -> NDArray[np.int64] | NDArray[np.float64]:
    """Integers if all are whole and fit, and otherwise doubles."""
    array = exact_array(given)
    if array.dtype.kind != "f":
        return integers(array, name)
    if not np.isfinite(array).all():
        raise InputError(
            f"'{name}' must hold finite numbers, and has {array[~np.isfinite(array)][0]}"
        )
    is_whole = (np.abs(array, dtype=np.float64) < 2**63).all() and (array == np.round(array)).all()
    return integers(array, name) if is_whole else floats(array, name)


def flags(given: ArrayLike, name: str) -> NDArray[np.bool_]:
    array = np.asarray(given)
    if array.dtype != np.bool_ and not np.isin(array, (0, 1)).all():
        raise InputError(f"'{name}' must hold only true and false, or 1 and 0")
    return array.astype(np.bool_, copy=False)


def limits(
    mined: NDArray[np.bool_] | None,
    left: NDArray[np.bool_] | None,
    to_blocks: Callable[[NDArray[np.bool_]], NDArray[np.bool_]] = np.asarray,
) -> NDArray[np.uint8] | None:
    """The library's code for each limit. `to_blocks` puts flags in the caller's order."""
    if mined is not None and left is not None and (mined & left).any():
        block = np.flatnonzero(to_blocks(mined & left))[0]
        raise InputError(f"block {block} is in both 'must_mine' and 'must_leave'")
    codes = [code * mask for code, mask in ((1, mined), (2, left)) if mask is not None]
    return np.sum(codes, axis=0).astype(np.uint8) if codes else None


def arc_ends(given: ArrayLike, name: str, count: int) -> NDArray[np.uint32]:
    """Pairs (from, to) of numbers below `count`."""
    ends = integers(given, name)
    if ends.size and (ends.ndim != 2 or ends.shape[1] != 2):
        raise InputError(f"'{name}' must hold pairs, in shape (n, 2), and has shape {ends.shape}")
    outside = ends[(ends < 0) | (ends >= count)]
    if outside.size:
        raise InputError(f"'{name}' names {outside[0]}; numbers run from 0 to {count - 1}")
    return ends.astype(np.uint32).reshape(-1, 2)


def require_shape(array: NDArray[Any], name: str, *shapes: tuple[int, ...]) -> None:
    if array.shape not in shapes:
        wanted = " or ".join(map(str, dict.fromkeys(shapes)))
        raise InputError(f"'{name}' has shape {array.shape}, and needs {wanted}")


def choice(given: str, name: str, choices: tuple[str, ...]) -> int:
    if given not in choices:
        raise InputError(f"'{name}' is {given!r}; it must be one of {', '.join(choices)}")
    return choices.index(given)


def text(value: object) -> str:
    """A value as it is written on the command line."""
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, str | PathLike):
        return str(fspath(value))
    if isinstance(value, Mapping):
        return ",".join(f"{azimuth}:{angle}" for azimuth, angle in value.items())
    if isinstance(value, Iterable):
        return ",".join(map(text, value))
    return str(value)


def option_name(keyword: str) -> str:
    return keyword.replace("_", "-")


def settings(**options: object) -> Settings:
    """The options that are not None, by their command-line names."""
    return [
        (option_name(key), _factors(value) if key == "factors" else text(value))
        for key, value in options.items()
        if value is not None
    ]


def _factors(given: object) -> str:
    """A float is rounded to the nine places that a factor has. Text is taken as it is."""
    if isinstance(given, float | np.floating):
        # By way of its shortest text, so that a single-precision 0.3 stays 0.3.
        return f"{float(str(given)):.9f}"
    if isinstance(given, Iterable) and not isinstance(given, str):
        return ",".join(map(_factors, given))
    return text(given)

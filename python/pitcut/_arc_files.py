"""Arcs from arrays, in the files through which a study takes them."""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from numpy.typing import NDArray

from pitcut._convert import Settings


class ArcFiles:
    """The files last as long as this object, and are pickled with it. Blocks go by their ids."""

    def __init__(self) -> None:
        self._folder: TemporaryDirectory[str] | None = None
        self._files: dict[str, Path] = {}

    def settings(self) -> Settings:
        return [(option, str(file)) for option, file in self._files.items()]

    def write_precedence(self, ids: NDArray[np.int64], rows: NDArray[np.int64]) -> None:
        """`rows` holds pairs of places in `ids`."""
        in_order = rows[np.argsort(rows[:, 0], kind="stable")]
        starts = np.searchsorted(in_order[:, 0], np.arange(1, len(ids)))
        with self._file("precedence").open("w") as stream:
            for own, required in zip(ids, np.split(ids[in_order[:, 1]], starts), strict=True):
                print(own, len(required), *required.tolist(), file=stream)

    def write_weak_arcs(self, ends: NDArray[np.int64], costs: NDArray[np.float64]) -> None:
        with self._file("weak-arcs").open("w") as stream:
            stream.writelines(map("{} {} {}\n".format, *ends.T.tolist(), costs.tolist()))

    def _file(self, option: str) -> Path:
        self._folder = self._folder or TemporaryDirectory(prefix="pitcut-")
        return self._files.setdefault(option, Path(self._folder.name, f"{option}.txt"))

    def __reduce__(self) -> tuple[object, ...]:
        return ArcFiles, (), {option: file.read_bytes() for option, file in self._files.items()}

    def __setstate__(self, contents: dict[str, bytes]) -> None:
        for option, content in contents.items():
            self._file(option).write_bytes(content)

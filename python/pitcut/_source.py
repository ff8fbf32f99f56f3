"""Where a study's blocks and settings come from: files, a data frame, or a mine in memory."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pitcut import _calls, _convert, _core
from pitcut._block_table import MODEL_NAME, BlockTable, OwnColumns
from pitcut._convert import Progress, Settings
from pitcut._csv import Columns
from pitcut._errors import Error, InputError
from pitcut._grid import Grid, Layout, RowLayout

_NO_CELL = 0xFFFF_FFFF


@dataclass(frozen=True)
class Setup:
    """A study as text, from which any process can make it."""

    model: str
    study: str
    layers: tuple[Settings, ...]
    """Each is laid over the study file and the layers before it."""
    own_columns: OwnColumns | None = None

    def native(self, copies: Sequence[str] = ()) -> _core.Study:
        """`copies` stand in for the input files: the model, any study file, the rest."""
        model, study = self.model, self.study
        if copies:
            model, study = copies[0], study and copies[1]
        native = _core.Study(os.fsencode(model), os.fsencode(study))
        if self.own_columns:
            native.describe_table(self.own_columns.by_role, self.own_columns.slopes)
        for settings in self.layers:
            native.lay_over(settings)
        if copies:
            native.relocate([os.fsencode(copy) for copy in copies])
        return native

    def input_files(self) -> list[str]:
        return [os.fsdecode(file) for file in self.native().input_files()]

    def with_paths(self, change: Callable[[str], str]) -> Setup:
        is_path = _core.options()
        layers = tuple(
            [
                (name, change(value) if is_path.get(name) and value else value)
                for name, value in layer
            ]
            for layer in self.layers
        )
        model, study = (path and change(path) for path in (self.model, self.study))
        return replace(self, model=model, study=study, layers=layers)


class _Table:
    """Blocks from memory, in files that last as long as this object and are pickled with it."""

    def __init__(
        self, columns: Columns, options: Mapping[str, Any], shape: tuple[int, ...]
    ) -> None:
        self._folder = TemporaryDirectory(prefix="pitcut-")
        written = BlockTable(columns, options, self.folder)
        self.row_of_block = written.row_of_block[: np.prod(shape)].reshape(shape)
        self.row_count = int(written.row_of_block.max()) + 1
        self.settings = _convert.settings(**written.options)
        self.files = written.files
        self.own_columns = written.own_columns

    @property
    def folder(self) -> Path:
        return Path(self._folder.name)

    def __getstate__(self) -> tuple[dict[str, Any], dict[str, bytes]]:
        kept = {name: value for name, value in vars(self).items() if name != "_folder"}
        return kept, {file.name: file.read_bytes() for file in self.folder.iterdir()}

    def __setstate__(self, state: tuple[dict[str, Any], dict[str, bytes]]) -> None:
        vars(self).update(state[0])
        self._folder = TemporaryDirectory(prefix="pitcut-")
        for name, content in state[1].items():
            (self.folder / name).write_bytes(content)


@dataclass(frozen=True, eq=False)
class Source:
    _setup: Setup
    _table: _Table | None = None
    _stamps: tuple[tuple[str, tuple[int, int] | None], ...] = ()
    """The size and time of the files that were read earlier, and must not have changed."""

    @classmethod
    def of_files(
        cls, model: _convert.Path | None, study: _convert.Path | None, options: Mapping[str, Any]
    ) -> Source:
        settings = _convert.settings(**options)
        return cls(Setup(os.fsdecode(model or ""), os.fsdecode(study or ""), (settings,)))

    @classmethod
    def of_table(cls, table: _Table, study: _convert.Path | None) -> Source:
        return cls(Setup("", os.fsdecode(study or ""), (table.settings,), table.own_columns), table)

    @property
    def setup(self) -> Setup:
        if self._table is None:
            return self._setup
        # A pickled table comes back in another folder, so its paths are never stored.
        folder = self._table.folder
        first, *later = self._setup.layers
        files = [(option, str(folder / name)) for option, name in self._table.files.items()]
        return replace(self._setup, model=str(folder / MODEL_NAME), layers=(first + files, *later))

    def with_options(self, options: Mapping[str, Any]) -> Source:
        for file, stamp in self._stamps:
            if _stamp_of(file) != stamp:
                raise InputError(f"{file} has changed or gone since the mine was loaded")
        layers = (*self._setup.layers, _convert.settings(**options))
        return replace(self, _setup=replace(self._setup, layers=layers))

    def pinned(self) -> Source:
        """The same source for later use, from any working folder."""
        pinned = replace(self, _setup=self._setup.with_paths(os.path.abspath))
        own = self._table and self._table.folder
        files = [file for file in pinned.setup.input_files() if Path(file).parent != own]
        return replace(pinned, _stamps=tuple((file, _stamp_of(file)) for file in files))

    def layout(self, mine: _core.Mine, cell_of_row: NDArray[np.int64]) -> Layout:
        grid = Grid(*mine.grid())
        if self._table is None or self.setup.native().is_set("realisation"):
            return Layout(grid)
        if len(cell_of_row) != self._table.row_count:
            raise InputError(
                f"only {len(cell_of_row)} of the {self._table.row_count} rows are blocks; "
                "remove those that hold titles or units"
            )
        return RowLayout(grid, self.by_given_row(cell_of_row), mine.air().view(np.bool_))

    def by_given_row(self, cell_of_row: NDArray[np.int64]) -> NDArray[np.int64]:
        """The cells of the rows that were read, as those of the rows that the caller gave."""
        if self._table is None or len(cell_of_row) != self._table.row_count:
            return cell_of_row.copy()
        rows = self._table.row_of_block
        return np.where(rows >= 0, cell_of_row[rows], -1)

    @contextmanager
    def calling(
        self, threads: int, progress: Progress | None, warnings: list[str] | None = None
    ) -> Iterator[_core.Caller]:
        """Messages and errors speak of the caller's rows, and not of the file that holds them."""

        def log(is_warning: bool, text: str) -> None:
            message = self._reword(text)
            if is_warning and warnings is not None:
                warnings.append(message)
            _calls.log(is_warning, message)

        try:
            yield _core.Caller(threads, progress, log)
        except Error as error:
            error.args = (self._reword(str(error)),)
            raise

    def _reword(self, message: str) -> str:
        if self._table is None:
            return message
        model = str(self._table.folder / MODEL_NAME)
        others = re.search(r"\w\.[A-Za-z]{3,4}\b", message.replace(model, ""))
        message = message.replace(model, "the model")
        if others:  # the lines may be that file's
            return message
        blocks = np.flatnonzero(self._table.row_of_block >= 0)

        def rows(lines: re.Match[str]) -> str:
            found = [int(line) - 2 for line in re.findall(r"\d+", lines[2])]
            if not all(0 <= row < len(blocks) for row in found):
                return lines[0]
            return f"row{lines[1]} " + " and ".join(str(blocks[row]) for row in found)

        return re.sub(r"\bline(s?) (\d+(?: and \d+)?)", rows, message)


def table_source(
    columns: Columns,
    options: Mapping[str, Any],
    study: _convert.Path | None,
    shape: tuple[int, ...] | None = None,
) -> Source:
    return Source.of_table(_Table(columns, options, shape or columns[0][1].shape), study)


def cells_of_rows(loaded: _core.LoadedStudy) -> NDArray[np.int64]:
    """-1 for a row that was dropped."""
    cells = loaded.cells_of_rows().astype(np.int64)
    cells[cells == _NO_CELL] = -1
    return cells


def _stamp_of(file: str) -> tuple[int, int] | None:
    try:
        found = os.stat(file)
    except OSError:
        return None
    return found.st_size, found.st_mtime_ns

"""The JSON that the command prints, as objects."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd


class Record(Mapping[str, Any]):
    """Its keys are those of the command's `--json`."""

    def __init__(self, text: str) -> None:
        self._entries: dict[str, Any] = json.loads(text)

    def __getitem__(self, key: str) -> Any:
        return self._entries[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._entries!r})"

    def _table(self, key: str) -> pd.DataFrame:
        import pandas as pd

        return pd.json_normalize(self.get(key) or [], sep="_")


class Inspection(Record):
    def table(self) -> pd.DataFrame:
        """Tonnes and metal, by rock type and class."""
        return self._table("resources")


class Verification(Record):
    @property
    def passed(self) -> bool:
        return bool(self["passed"])

    def __bool__(self) -> bool:
        return self.passed

    def table(self) -> pd.DataFrame:
        """One row for each pit, or for each period of a schedule."""
        if "schedule" in self:
            import pandas as pd

            return pd.DataFrame(self["schedule"]["periods"])
        return self._table("pits")


class Sensitivity(Record):
    def table(self) -> pd.DataFrame:
        """The rows of sensitivity.csv."""
        return self._table("cases")

    def _repr_html_(self) -> str:
        return self.table().to_html(index=False)

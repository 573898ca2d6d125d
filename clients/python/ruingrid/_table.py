"""Reads the command's JSON table."""
import json
import math
from pathlib import Path
from typing import Any

import pandas

from ._command import warn

INFINITE = {"infinity": math.inf, "-infinity": -math.inf}
TEXT = ("label", "method", "status", "message")


def _column(name: str, values: list[Any]) -> pandas.Series:
    if name.rpartition(".")[2] in TEXT:
        return pandas.Series([None if each is None else str(each) for each in values], dtype=object)
    if any(isinstance(each, str) and each not in INFINITE for each in values):
        return pandas.Series(values, dtype=object)
    return pandas.Series([INFINITE.get(each, each) for each in values], dtype=float)


def read_table(path: Path) -> pandas.DataFrame:
    """Return the table, and warn of its rows that are not ok."""
    rows = json.loads(path.read_text(encoding="utf-8"))
    names = rows[0] if rows else ()
    table = pandas.DataFrame({name: _column(name, [row[name] for row in rows]) for name in names})
    troubled = [row for row in rows if row["status"] != "ok"]
    if troubled:
        warn(f"{len(troubled)} of {len(rows)} rows are not ok; "
             f"the first is {troubled[0]['status']}: {troubled[0]['message']}")
    return table

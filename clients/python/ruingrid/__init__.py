"""Insurance solvency sweeps as pandas DataFrames.

The functions drive the ``ruingrid`` command, found by the variable ``RUINGRID_COMMAND`` or on the
``PATH``. Its other variables apply too, such as ``RUINGRID_TOKEN`` and ``RUINGRID_CA_CERT``.

Bad input raises `RuingridError` with the command's message. Its warnings, and cells that are not
``ok``, raise a `RuingridWarning`. Progress goes to standard error.
"""
import tempfile
from pathlib import Path
from typing import Any, Mapping, Optional

import pandas

from ._command import RuingridError, RuingridWarning, call
from ._inputs import Sweep, sweep_arguments
from ._table import read_table

__all__ = ["RuingridError", "RuingridWarning", "results", "run", "submit"]

Data = Optional[Mapping[str, Any]]


def run(sweep: Sweep, data: Data = None, server: Optional[str] = None, *,
        all_cells: bool = False, explain: bool = False) -> pandas.DataFrame:
    """Solve a sweep, and return its table.

    Args:
        sweep: The path of a sweep file, or a dict with the same keys. In a dict, NumPy values,
            arrays and ranges may stand for numbers and lists, and a DataFrame for the scenarios.
            A key whose value is None or NaN is left out. Files are relative to the working
            directory.
        data: Maps the sweep's file names to DataFrames, Series or arrays, which take the place
            of those files. An index that has a name becomes a column.
        server: The URL of a coordinator, which then solves the sweep. An interrupt ends the
            waiting, and not the sweep.
        all_cells: Gives every cell, and not what ``summary`` and ``best`` make of them.
        explain: Adds ``NAME_error`` after each output, and ``method`` before ``error``.
    """
    command = ["run"] if server is None else ["submit", "--wait", f"--server={server}"]
    with tempfile.TemporaryDirectory(prefix="ruingrid") as scratch:
        arguments, text = sweep_arguments(sweep, data or {}, Path(scratch))
        return _fetch(command, arguments, text, _showing(all_cells, explain), Path(scratch))


def submit(sweep: Sweep, data: Data = None, server: Optional[str] = None) -> str:
    """Send a sweep to a coordinator, and return the id by which `results` fetches its table.

    The arguments are those of `run`. Without a server it is ``RUINGRID_SERVER``, or this machine.
    """
    with tempfile.TemporaryDirectory(prefix="ruingrid") as scratch:
        arguments, text = sweep_arguments(sweep, data or {}, Path(scratch))
        return call(["submit", *_at(server), *arguments], text, Path(scratch)).strip()


def results(sweep_id: str, server: Optional[str] = None, *, partial: bool = False,
            all_cells: bool = False, explain: bool = False) -> pandas.DataFrame:
    """Wait for a submitted sweep, and return its table; with ``partial``, its rows so far."""
    command = ["results", "--partial" if partial else "--wait", *_at(server)]
    with tempfile.TemporaryDirectory(prefix="ruingrid") as scratch:
        return _fetch(command, ["--", sweep_id], "", _showing(all_cells, explain), Path(scratch))


def _at(server: Optional[str]) -> list[str]:
    return [] if server is None else [f"--server={server}"]


def _showing(all_cells: bool, explain: bool) -> list[str]:
    return [*(["--all-cells"] if all_cells else []), *(["--explain"] if explain else [])]


def _fetch(command: list[str], arguments: list[str], text: str, showing: list[str],
           scratch: Path) -> pandas.DataFrame:
    table = scratch / "table.json"
    call([*command, f"--output={table}", *showing, *arguments], text, scratch, table)
    return read_table(table)

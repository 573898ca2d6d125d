"""Runs the command, and turns what it says into errors, warnings and progress."""
import contextlib
import os
import shutil
import signal
import subprocess
import sys
import warnings
from pathlib import Path
from typing import Optional

WARNING = "warning: "
ERROR = "ruingrid: "
SECONDS_TO_END = 10


class RuingridError(Exception):
    """The command refused its input, or broke off."""


class RuingridWarning(UserWarning):
    """The input is probably not meant as it stands, or some cells are not ok."""


def warn(message: str) -> None:
    """Warn at the line that called into this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RuingridWarning, stacklevel=level)


def _find() -> str:
    name = os.environ.get("RUINGRID_COMMAND") or "ruingrid"
    found = shutil.which(os.path.expanduser(name))
    if found is None:
        raise RuingridError(f"cannot find the command {name}; "
                            "put ruingrid on the PATH, or set RUINGRID_COMMAND")
    return found


def _end(process: "subprocess.Popen[str]") -> None:
    """End the command and whatever it has started, such as a build."""
    for how in (signal.SIGTERM, signal.SIGKILL):
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, how)
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(SECONDS_TO_END)


def call(arguments: list[str], text: str, scratch: Path, table: Optional[Path] = None) -> str:
    """Run the command with a text as its input, and return its output.

    Failed cells make it exit with 1, which is no error if it has written the table.
    """
    source, output = scratch / "input", scratch / "output"
    source.write_text(text, encoding="utf-8")
    said = []
    with source.open() as stdin, output.open("w") as stdout, subprocess.Popen(
            [_find(), *arguments], stdin=stdin, stdout=stdout, stderr=subprocess.PIPE,
            encoding="utf-8", errors="replace", start_new_session=True) as process:
        try:
            for line in process.stderr or ():
                said.append(line.rstrip("\n"))
                if line.startswith(WARNING):
                    warn(said[-1].removeprefix(WARNING))
                else:
                    print(said[-1], file=sys.stderr, flush=True)
            process.wait()
        except BaseException:
            _end(process)
            raise
    if process.returncode != 0 and not (table and table.exists()):
        causes = [line.removeprefix(ERROR) for line in said if line.startswith(ERROR)] or said
        raise RuingridError(causes[-1] if causes else f"it ended with {process.returncode}")
    return output.read_text(encoding="utf-8")

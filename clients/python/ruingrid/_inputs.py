"""Writes sweeps and data so that the command has nothing to guess."""
import decimal
import json
import math
import numbers
import os
from pathlib import Path
from typing import Any, Iterable, Mapping, Union

import pandas

Sweep = Union[str, "os.PathLike[str]", Mapping[str, Any]]


def sweep_arguments(sweep: Sweep, data: Mapping[str, Any], scratch: Path) -> tuple[list[str], str]:
    """Return the arguments that name a sweep and its data, and the command's input."""
    arguments = []
    for index, (name, content) in enumerate(data.items()):
        path = scratch / f"data-{index}.csv"
        _write_frame(_frame(content), path)
        arguments.append(f"--data={name}={path}")
    if isinstance(sweep, Mapping):
        return [*arguments, "-"], json.dumps(_plain(sweep), ensure_ascii=False, indent=1)
    return [*arguments, "--", os.fspath(sweep)], ""


def _is_missing(value: Any) -> bool:
    return bool(pandas.api.types.is_scalar(value) and pandas.isna(value))


def _number(value: Any) -> Union[int, float]:
    if isinstance(value, numbers.Integral):
        return int(value)
    # By its text, so that a float32 of 0.1 is 0.1.
    return float(str(value)) if hasattr(value, "dtype") else float(value)


def _plain(value: Any) -> Any:
    """Return a value as JSON can hold it."""
    if isinstance(value, pandas.DataFrame):
        return _plain(_frame(value).to_dict("records"))
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items() if not _is_missing(item)}
    if _is_missing(value):
        raise ValueError("a list in the sweep has a missing value")
    if pandas.api.types.is_bool(value):
        return "yes" if value else "no"
    if isinstance(value, (numbers.Real, decimal.Decimal)):
        number = _number(value)
        return number if math.isfinite(number) else ("infinity" if number > 0 else "-infinity")
    if isinstance(value, (str, os.PathLike)):
        return os.fspath(value)
    if getattr(value, "ndim", None) == 0:
        return _plain(value[()])
    if isinstance(value, Iterable) and not isinstance(value, (set, frozenset, bytes)):
        return [_plain(item) for item in value]
    raise TypeError(f"a sweep cannot hold a {type(value).__name__}")


def _frame(content: Any) -> pandas.DataFrame:
    frame = pandas.DataFrame(content)
    if isinstance(frame.columns, pandas.RangeIndex):
        # Columns without names go by their position from 1, as in a file.
        frame = frame.set_axis([f"column{chr(97 + i % 26) * (1 + i // 26)}"
                                for i in range(frame.shape[1])], axis=1)
    return frame.reset_index() if any(frame.index.names) else frame


def _cell(value: Any, is_text: bool) -> str:
    if _is_missing(value):
        return "" if is_text else "NA"
    if isinstance(value, (numbers.Real, decimal.Decimal)) and not isinstance(value, bool):
        digits, mark, exponent = repr(_number(value)).removesuffix(".0").partition("e")
        # Three decimals could pass for thousands.
        return digits + ("0" if digits[-4:-3] == "." else "") + mark + exponent
    return '"' + str(value).replace('"', '""') + '"'


def _write_frame(frame: pandas.DataFrame, path: Path) -> None:
    columns = []
    for name, values in frame.items():
        is_text = frame.shape[1] > 1 and not pandas.api.types.is_numeric_dtype(values)
        columns.append([_cell(str(name), True), *(_cell(each, is_text) for each in values.array)])
    with path.open("w", encoding="utf-8", newline="") as file:
        file.writelines(",".join(row) + "\n" for row in zip(*columns))

"""Writes a data frame as the command's binary file of columns."""

from __future__ import annotations

import re
import struct
import unicodedata
from collections.abc import Iterable, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ._errors import DriftboundError

NUMBERS, LEVELS, LEFT_OUT = range(3)

#: Past this, whole numbers that differ can be one double.
LARGEST_EXACT = 2**53


class Column(NamedTuple):
    """A kind; its levels, or why it is left out; and its cells."""

    kind: int
    texts: list[str]
    cells: Any = None


def library(value: Any) -> set[str]:
    """The top-level packages that a value's class and its bases come from."""
    return {kind.__module__.partition(".")[0] for kind in type(value).__mro__}


def series(frame: Any) -> list[tuple[str, Any]]:
    """The named columns of a pandas or Polars frame, or of a dict of arrays."""
    if "polars" in library(frame):
        eager = frame.collect() if hasattr(frame, "collect") else frame
        return [(one.name, one) for one in eager.get_columns()]
    if isinstance(frame, Mapping) or "pandas" in library(frame):
        return [(str(name), values) for name, values in frame.items()]
    raise DriftboundError(
        "data must be a pandas or Polars frame, a dict of columns or a file's path, but is"
        f" {type(frame).__name__}."
    )


def write(frame: Any, mentions: str, path: Path) -> None:
    """Writes the columns that a formula and options could mean, and only names the others."""
    mentions = unicodedata.normalize("NFC", mentions)
    every = re.search(r"(?<![\w.])\.(?![\w.])", mentions)
    columns = [
        (name, _column_or_days(values, _in_as_date(name, mentions)))
        if every or unicodedata.normalize("NFC", name) in mentions
        else (name, Column(LEFT_OUT, ["the formula does not name it"]))
        for name, values in series(frame)
    ]
    lengths = {len(column.cells) for _, column in columns if column.cells is not None}
    if len(lengths) > 1:
        raise DriftboundError(f"The columns have different lengths: {sorted(lengths)}.")
    with path.open("wb") as file:
        file.write(b"DRIFTBOUND COLUMNS 1\n")
        file.write(struct.pack("<ii", max(lengths, default=0), len(columns)))
        for name, column in columns:
            file.write(_text(name) + struct.pack("<ii", column.kind, len(column.texts)))
            file.writelines(map(_text, column.texts))
        for _, column in columns:
            if column.cells is not None:
                form = "<f8" if column.kind == NUMBERS else "<i4"
                file.write(np.ascontiguousarray(column.cells, dtype=form).data)


def _text(text: str) -> bytes:
    encoded = text.encode(errors="replace")
    return struct.pack("<i", len(encoded)) + encoded


def _in_as_date(name: str, mentions: str) -> bool:
    quoted = re.escape(unicodedata.normalize("NFC", name))
    return re.search(rf"as\.Date\(\s*`?{quoted}`?\s*[,)]", mentions) is not None


def _column_or_days(values: Any, dates: bool) -> Column:
    """Dates and times, where the formula asks for them, go as R's days since 1970."""
    column = _column(values)
    if not dates or column.kind != LEFT_OUT:
        return column
    cells = values.to_list() if hasattr(values, "to_list") else list(values)
    texts = ["NaT" if cell is None else str(cell)[: len("1970-01-01")] for cell in cells]
    try:
        days = np.array(texts, dtype="datetime64[D]")
    except ValueError:
        return column
    return Column(NUMBERS, [], np.where(np.isnat(days), np.nan, days.astype(np.int64)))


def _column(values: Any) -> Column:
    if "polars" in library(values):
        return _of_polars(values)
    if "pandas" not in library(values):
        array = np.asarray(values)
        mixed = array.dtype.kind == "U" and not isinstance(values, np.ndarray)
        return _of_array(np.array(values, dtype=object) if mixed else array)
    if values.dtype.name == "category":
        categories = getattr(values, "cat", values)
        return Column(LEVELS, _labels(categories.categories), np.asarray(categories.codes))
    if isinstance(values.dtype, np.dtype) and values.dtype.kind != "O":
        return _of_array(values.to_numpy())
    return _of_array(values.to_numpy(dtype=object, na_value=None))


def _of_polars(values: Any) -> Column:
    if hasattr(values.dtype, "categories") and type(values.dtype).__name__ == "Enum":
        codes = values.to_physical().cast(int).fill_null(-1).to_numpy()
        return Column(LEVELS, values.dtype.categories.to_list(), codes)
    if values.dtype.is_float() or (values.dtype.is_integer() and not values.null_count()):
        return _of_array(values.to_numpy())
    if values.dtype.is_nested():
        return Column(LEFT_OUT, ["it has several values in each row"])
    return _of_array(np.array(values.to_list(), dtype=object))


def _of_array(array: Any) -> Column:
    kind = array.dtype.kind
    if array.ndim != 1:
        return Column(LEFT_OUT, ["it does not have one value in each row"])
    if kind == "b":
        return Column(LEVELS, ["FALSE", "TRUE"], array)
    if kind == "f" or (kind in "iu" and np.all(np.abs(array) < LARGEST_EXACT)):
        return Column(NUMBERS, [], array)
    if kind in "iuUO":
        return _of_objects(array.tolist())
    if kind == "M":
        return Column(LEFT_OUT, [f"it holds {array.dtype}. Write as.Date() round it"])
    return Column(LEFT_OUT, [f"it holds {array.dtype}. Convert it to numbers or text"])


def _of_objects(cells: list[Any]) -> Column:
    cells = [None if isinstance(cell, float) and cell != cell else cell for cell in cells]
    kinds = {type(cell) for cell in cells} - {type(None)}
    if all(issubclass(kind, (bool, np.bool_)) for kind in kinds):
        return Column(LEVELS, ["FALSE", "TRUE"], [-1 if cell is None else cell for cell in cells])
    if all(issubclass(kind, (int, float, Decimal, np.integer, np.floating)) for kind in kinds):
        if any(isinstance(cell, int) and abs(cell) >= LARGEST_EXACT for cell in cells):
            return Column(LEFT_OUT, ["its integers are too long for a double. Convert it to text"])
        return Column(NUMBERS, [], [np.nan if cell is None else float(cell) for cell in cells])
    if all(issubclass(kind, str) for kind in kinds):
        levels = sorted(set(cells) - {None}, key=lambda text: (text.casefold(), text.swapcase()))
        places = {level: place for place, level in enumerate(levels)}
        return Column(LEVELS, levels, [places.get(cell, -1) for cell in cells])
    held = " and ".join(sorted(kind.__name__ for kind in kinds))
    return Column(LEFT_OUT, [f"it holds {held}. Convert it to numbers or text"])


def _labels(categories: Iterable[Any]) -> list[str]:
    """Levels as R would name them."""
    return [
        str(level).upper()
        if isinstance(level, (bool, np.bool_))
        else str(level).removesuffix(".0" if isinstance(level, float) else "")
        for level in categories
    ]

"""A DataFrame as the text of a file, from which the command reads the same values."""

import csv
import io
import re
import sys
from typing import Any

import numpy as np

_NO_UNIT = re.compile(r"Unnamed.*|No Unit|dimensionless")
_COMMENT_MARK = re.compile(r"\s*(#(?!N/A)|[%!]|//)")


def is_frame(value: Any) -> bool:
    return hasattr(value, "to_csv") and hasattr(value, "columns")


def _symbol(unit: Any) -> str:
    return f"{unit:~C}".replace("**", "")


def _heading(column: Any, dtype: Any, is_from_pint: bool) -> str:
    """A unit may be a second level of the heading, or that of a column of pint-pandas."""
    name, *rest = column if isinstance(column, tuple) else (column,)
    unit = " ".join(map(str, rest)).strip("[]")
    if hasattr(dtype, "units"):
        unit = _symbol(dtype.units)
        if "[" in str(name):
            raise ValueError(f"the column {name!r} is in {unit}; leave the unit out of its heading")
    elif _NO_UNIT.fullmatch(unit):
        unit = ""
    elif is_from_pint and unit in (registry := sys.modules["pint"].get_application_registry()):
        unit = _symbol(registry.Unit(unit))
    return f"{name} [{unit}]" if unit else str(name)


def _texts(column: Any, mark: str) -> list[str]:
    """pandas makes floats of whole numbers beside a gap, but point 2 must not become 2.0."""
    column = column.pint.magnitude if hasattr(column.dtype, "units") else column
    cells = [None if gap else cell for cell, gap in zip(column.array, column.isna(), strict=True)]
    is_whole = all(cell.is_integer() for cell in cells if isinstance(cell, float | np.floating))

    def text(cell: Any) -> str:
        if isinstance(cell, float | np.floating):
            return str(cell).removesuffix(".0" if is_whole else "").replace(".", mark)
        return "" if cell is None else re.sub(r"[\r\n]+", " ", str(cell))

    return [*map(text, cells)]


def as_csv(frame: Any, has_decimal_comma: bool) -> bytes:
    """Row i is on line i + 2. A named index is a column too."""
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    table = frame.reset_index(named) if named else frame
    is_from_pint = "unit" in table.columns.names and "pint" in sys.modules
    pairs = zip(table.columns, table.dtypes, strict=True)
    headings = [_heading(column, dtype, is_from_pint) for column, dtype in pairs]
    columns = [
        _texts(table.iloc[:, i], "," if has_decimal_comma else ".") for i in range(len(headings))
    ]
    text = io.StringIO()
    plain, quoted = (
        csv.writer(
            text, delimiter=";" if has_decimal_comma else ",", lineterminator="\n", quoting=quoting
        )
        for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_ALL)
    )
    plain.writerow(headings)
    for first, *rest in zip(*columns, strict=True):
        if _COMMENT_MARK.match(first):  # in a file, it would begin a comment
            quoted.writerow([f" {first}", *rest])
        else:
            plain.writerow([first, *rest])
    return text.getvalue().encode()

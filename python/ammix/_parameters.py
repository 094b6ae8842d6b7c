"""Parameter files, by the same rules as the command's reader. A test holds the two together."""

import csv
import math
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ._library import TEXT_TABLE_COLUMNS, library, listed

_FORMAT = "1"
_WIDE_MARKS = [
    (b"\xff\xfe\0\0", "utf-32-le"),
    (b"\0\0\xfe\xff", "utf-32-be"),
    (b"\xff\xfe", "utf-16-le"),
    (b"\xfe\xff", "utf-16-be"),
]
# The typographer's minus and spaces, the Swiss apostrophe and Fortran's exponent.
_PLAIN = str.maketrans("−–\u00a0\u202f\u2009'’Dd", "--     ee")


@dataclass
class Parameters:
    """What ammix_open_with takes."""

    options: dict[str, float] = field(default_factory=dict)
    table: list[float] = field(default_factory=list)


def table_columns(model: str) -> list[tuple[str, list[str]]]:
    """The name of each column of the model's table, and its words if it is a choice."""
    text: str = library.ammix_model_text(model.encode(), TEXT_TABLE_COLUMNS).decode()
    halves = (column.partition("=") for column in text.split(",") if column)
    return [(column, words.split("|") if words else []) for column, _, words in halves]


def find_option(model: str, name: str) -> tuple[str, list[str]]:
    """The option's own spelling, and its words if it is a choice."""
    known = listed(lambda index: library.ammix_option_name(model.encode(), index))
    for place, option in enumerate(known):
        if option.lower() == name.lower():
            return option, _choices(model, place)
    raise ValueError(f"{model} has no option {name!r}; it has {known}")


def option_unit(model: str, name: str) -> str:
    """As the libraries of units spell it."""
    known = listed(lambda index: library.ammix_option_name(model.encode(), index))
    unit: str = library.ammix_option_unit(model.encode(), known.index(name)).decode()
    return re.sub(r"([a-z])(\d)", r"\1**\2", unit).replace(" ", "*")


def _choices(model: str, option: int) -> list[str]:
    return listed(lambda index: library.ammix_option_choice(model.encode(), option, index))


def _with_mark(text: str, mark: str) -> float | None:
    point = re.escape(mark)
    others = re.escape("., ".replace(mark, ""))
    grouped = re.fullmatch(rf"[+-]?[1-9]\d?\d?([{others}])\d{{3}}(\1\d{{3}})*({point}\d*)?", text)
    if grouped:
        return float(text.replace(grouped[1], "").replace(mark, "."))
    plain = re.fullmatch(rf"[+-]?(\d+{point}?\d*|{point}\d+)([eE][+-]?\d+)?", text)
    return float(text.replace(mark, ".")) if plain else None


def _number(cell: str) -> float:
    """With either decimal mark. 1.234 is a decimal, and 1,234 is refused as unclear."""
    text = cell.translate(_PLAIN).strip(" ")
    by_point, by_comma = (_with_mark(text, mark) if text.isascii() else None for mark in ".,")
    value = by_comma if by_point is None else by_point
    is_unclear = "," in text and by_comma is not None and value != by_comma
    if value is None or is_unclear or not math.isfinite(value):
        raise ValueError(f"{cell!r} is not a plain number; write one such as -0.35 or 2.4e-4")
    return value


def value_of(text: str, choices: list[str], *, by_place: bool = True) -> float:
    """A number, or the place of a word among the choices."""
    for place, choice in enumerate(choices):
        if text.lower() == choice.lower() or (by_place and text == str(place)):
            return place
    if choices:
        raise ValueError(f"{text!r} is none of {', '.join(choices)}")
    return _number(text)


def _as_utf8(raw: bytes) -> bytes:
    for mark, encoding in _WIDE_MARKS:
        if raw.startswith(mark):
            return raw.decode(encoding).encode()
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if raw[start::2].count(0) > len(raw) // 3:
            return raw.decode(encoding).encode()
    return raw


def _lines(raw: bytes) -> Iterator[str]:
    for line in _as_utf8(raw).splitlines():
        try:
            text = line.decode()
        except UnicodeDecodeError:
            text = line.decode("cp1252", "replace")
        yield "" if text == "\x1a" else text.lstrip("\ufeff")


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        line = " ".join(line.split())
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    cells = [cell.strip(" \t") for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


class _Reader:
    def __init__(self, model: str) -> None:
        self.model = model
        self.found = Parameters()
        self.columns = table_columns(model)
        self.places: list[int] = []  # of the table's columns, once its header has been read

    def read(self, cells: list[str]) -> None:
        words = [cell.lower() for cell in cells]
        if self.places and len(cells) > 2:
            for place, (_, choices) in zip(self.places, self.columns, strict=True):
                cell = cells[place] if place < len(cells) else ""
                self.found.table.append(value_of(cell, choices, by_place=False))
        elif self.columns and all(name in words for name, _ in self.columns):
            self.places = [words.index(name) for name, _ in self.columns]
        elif words[:2] != ["name", "value"]:
            self._read_pair(cells)

    def _read_pair(self, cells: list[str]) -> None:
        if len(cells) != 2:
            raise ValueError("this is neither NAME,VALUE nor a row of the model's table")
        name, value = cells
        if name.lower() == "format":
            if value != _FORMAT:
                raise ValueError(f"this ammix reads format {_FORMAT}, not {value}")
        elif name.lower() == "model":
            if value.lower() != self.model:
                raise ValueError(f"these are parameters of {value}, not of {self.model}")
        else:
            option, choices = find_option(self.model, name)
            self.found.options[option] = value_of(value, choices)


def read_parameters(path: str | os.PathLike[str], model: str) -> Parameters:
    """A file as `ammix fit` writes it, or as a spreadsheet saves that."""
    reader = _Reader(model)
    delimiter = ""
    for number, line in enumerate(_lines(Path(path).read_bytes()), 1):
        start = line.lstrip(' \t"')
        if start.startswith("#") or not start.strip(",; \t"):
            continue
        delimiter = delimiter or next((c for c in line if c in ";\t,"), " ")
        try:
            if line.count('"') % 2:
                raise ValueError("a quotation mark is not closed")
            reader.read(_cells(line, delimiter))
        except (ValueError, csv.Error) as error:
            raise ValueError(f"{path}, line {number}: {error}") from None
    found = reader.found
    if not (found.options or found.table) or (reader.places and not found.table):
        raise ValueError(f"{path} holds no parameters; ammix fit writes a file to start from")
    return found

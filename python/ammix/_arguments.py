"""From keywords, models and DataFrames to the words of a command line."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from . import _library as c
from ._command import Workspace
from ._library import library
from ._model import Model
from ._units import as_input, holds_unit

_MODELS = ("model", "models", "reference")
_TABLES = ("data", "input", "cycle", "critical")
_JOINED_BY = {"against": ",", "band": ",", "xrange": "..", "yrange": "..", "zrange": ".."}
_SET_BY_PACKAGE = ("format", "tables", "help")


def is_frame(value: Any) -> bool:
    return hasattr(value, "to_csv") and hasattr(value, "columns")


def _is_several(value: Any) -> bool:
    return hasattr(value, "__iter__") and not isinstance(value, str | bytes) and not is_frame(value)


def _items(value: Any) -> list[Any]:
    return list(value) if _is_several(value) else [value]


def _heading(column: Any, dtype: Any) -> str:
    """A unit may be a second level of the heading, or that of a column of pint-pandas."""
    name, *rest = column if isinstance(column, tuple) else (column,)
    unit = (
        f"{dtype.units:~C}".replace("**", "")
        if hasattr(dtype, "units")
        else " ".join(map(str, rest))
    )
    return f"{name} [{unit.strip('[]')}]" if unit and not unit.startswith("Unnamed") else str(name)


def _as_csv(frame: Any) -> bytes:
    """Row i is on line i + 2. A named index is a column too."""
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    table = (frame.reset_index(named) if named else frame).copy()
    headings = [_heading(*pair) for pair in zip(table.columns, table.dtypes, strict=True)]
    for place, dtype in enumerate(table.dtypes):
        if hasattr(dtype, "units"):
            table.isetitem(place, table.iloc[:, place].pint.magnitude)
    table.columns = headings
    text: str = table.replace(r"[\r\n]+", " ", regex=True).to_csv(index=False, lineterminator="\n")
    return text.encode()


class CommandLine:
    """It owns the files that it has written, so it can be run again later."""

    def __init__(self, *words: str) -> None:
        self.words = list(words)
        self.workspace = Workspace()
        self.folder = str(Path.cwd())
        self._labels: list[str] = []
        self._models: dict[Model, str] = {}

    def _label(self, old: str, new: str) -> None:
        """Before the user's own labels, so that those win."""
        taken = sum(label == new for label in self._labels)
        self._labels.append(new)
        self.words.insert(1, f"--label={old}={new}" + (f" ({taken + 1})" if taken else ""))

    def model(self, model: Any) -> str:
        if not isinstance(model, Model):
            return model if isinstance(model, str) else c.escaped(model)
        if model not in self._models:
            text = self._models[model] = model._source.as_argument(self.workspace)
            if model.label != text:
                self._label(text.replace("\\:", ":").replace("\\,", ","), model.label)
        return self._models[model]

    def table(self, table: Any, name: str = "") -> str:
        if is_frame(table):
            name = name or str(table.attrs.get("name", "DataFrame"))
            path = str(self.workspace.add_file(f"{name}.csv", _as_csv(table), name))
        elif isinstance(table, str | os.PathLike):
            path = os.fspath(table)
        else:
            raise TypeError(
                f"a table is a path, published:NAME or a DataFrame, not {type(table).__name__}"
            )
        has_sources = is_frame(table) and "source" in map(str.lower, map(str, table.columns))
        if name and not has_sources and self.words[0] != "data":
            self._label(path, name)
        return path

    def _add_input(self, name: str, value: Any, has_units: bool) -> None:
        items = (
            [value]
            if isinstance(value, str) or holds_unit(value)
            else np.ravel(np.array(value, object)).tolist()
        )
        texts = []
        for item in items:
            if isinstance(item, str):
                texts.append(item)
                continue
            code, numbers = as_input(name, library.ammix_quantity_from_name(name.encode()), item)
            unit = c.unit_of(code)
            is_bare = unit in ("mol/mol", "kg/kg", "-") or (has_units and not holds_unit(item))
            texts += [f"{number!r}{'' if is_bare else unit}" for number in numbers.ravel().tolist()]
        self.words.append(f"{name}={','.join(texts)}")

    def _values(self, name: str, value: Any) -> list[str]:
        if name in _MODELS:
            return [self.model(item) for item in _items(value)]
        if name in _TABLES and isinstance(value, Mapping):
            return [self.table(table, str(key)) for key, table in value.items()]
        if name in _TABLES:
            return [self.table(table) for table in _items(value)]
        if isinstance(value, Mapping):
            return [f"{key}={item}" for key, item in value.items()]
        texts = [str(item) for item in _items(value)]
        return [_JOINED_BY[name].join(texts)] if name in _JOINED_BY else texts

    def add(self, keywords: Mapping[str, Any]) -> "CommandLine":
        for name, value in keywords.items():
            option = "--" + name.replace("_", "-")
            if name in _SET_BY_PACKAGE:
                raise TypeError(f"{name} has no use here, since the results are DataFrames")
            if value is None or value is False:
                continue
            if value is True:
                self.words.append(option)
            elif (
                name != "phase" and library.ammix_quantity_from_name(name.encode()) != c.NO_QUANTITY
            ):
                self._add_input(name, value, keywords.get("units") is not None)
            elif not (values := self._values(name, value)) and name in (*_MODELS, *_TABLES):
                raise ValueError(f"{name} is empty")
            elif name == "critical":
                self.words += [
                    option,
                    *(path if ":" in path else str(Path(path).absolute()) for path in values),
                ]
            else:
                self.words += [f"{option}={text}" for text in values]
        if self.workspace.answers and "threads" not in keywords:
            self.words.append("--threads=1")  # Python answers one at a time
        self._add_datum(keywords.get("datum"))
        return self

    def _add_datum(self, chosen: str | None) -> None:
        """All the models of a run share one."""
        datums = {model._source.datum for model in self._models} - {"iapws"}
        if len(datums | ({chosen} if chosen else set())) > 1:
            raise ValueError("the models of one call must have the same datum")
        if datums and not chosen:
            self.words.append(f"--datum={datums.pop()}")

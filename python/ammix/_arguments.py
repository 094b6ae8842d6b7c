"""From keywords, models and DataFrames to the words of a command line."""

import numbers
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from . import _library as c
from ._command import Workspace, warn
from ._frames import as_csv, is_frame
from ._model import Model
from ._units import as_input, holds_unit

_MODELS = ("model", "models", "reference")
_TABLES = ("data", "input", "cycle", "critical")
_JOINED_BY = {"against": ",", "band": ",", "xrange": "..", "yrange": "..", "zrange": ".."}
_SET_BY_PACKAGE = ("format", "tables", "help")


def _is_several(value: Any) -> bool:
    return hasattr(value, "__iter__") and not isinstance(value, str | bytes) and not is_frame(value)


def _items(value: Any) -> list[Any]:
    return list(value) if _is_several(value) else [value]


def _si_unit(code: int) -> str:
    unit = c.unit_of(code)
    return "" if unit in ("mol/mol", "kg/kg", "-") else unit


def _with_si_units(keywords: Mapping[str, Any]) -> dict[str, Any]:
    """The amounts in other options than the inputs."""

    def amount(name: str, value: Any) -> Any:
        is_bare = isinstance(value, numbers.Real) and keywords.get("units") is None
        is_known = c.code_of(name) != c.NO_QUANTITY
        return f"{value}{_si_unit(c.code_of(name))}" if is_bare and is_known else value

    found = {**keywords, "atmosphere": amount("p", keywords.get("atmosphere"))}
    if isinstance(stated := keywords.get("uncertainty"), Mapping):
        found["uncertainty"] = {name: amount(name, value) for name, value in stated.items()}
    return found


def _mind_series(keywords: Mapping[str, Any]) -> None:
    names = [
        name
        for name, value in keywords.items()
        if hasattr(value, "to_frame") and c.code_of(name) != c.NO_QUANTITY
    ]
    if len(names) > 1:
        warn(
            f"{' and '.join(names)} form a grid of all their pairs; for one state in each row, "
            "give a DataFrame as input="
        )


class CommandLine:
    """It owns the files that it has written, so it can be run again later."""

    def __init__(self, *words: str) -> None:
        self.words = list(words)
        self.workspace = Workspace()
        self.folder = str(Path.cwd())
        self._has_decimal_comma = False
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
            path = str(self.workspace.add_file(name, as_csv(table, self._has_decimal_comma)))
        elif isinstance(table, str | os.PathLike):
            path = os.fspath(table)
        else:
            raise TypeError(
                f"a table is a path, published:NAME or a DataFrame, not {type(table).__name__}; "
                "a dict of columns needs pandas.DataFrame(...)"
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
            code, values = as_input(name, c.code_of(name), item)
            unit = "" if has_units and not holds_unit(item) else _si_unit(code)
            texts += [f"{number!r}{unit}" for number in values.ravel().tolist()]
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
        self._has_decimal_comma = keywords.get("decimal") == "comma"
        _mind_series(keywords)
        for name, value in _with_si_units(keywords).items():
            option = "--" + name.replace("_", "-")
            if name in _SET_BY_PACKAGE:
                raise TypeError(f"{name} has no use here, since the results are DataFrames")
            if value is None or value is False:
                continue
            if value is True:
                self.words.append(option)
            elif name != "phase" and c.code_of(name) != c.NO_QUANTITY:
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

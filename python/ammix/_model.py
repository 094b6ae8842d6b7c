"""Opening a model."""

import ctypes
import functools
import os
import re
import warnings
import weakref
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from ._command import Workspace
from ._file_calls import FileCalls
from ._functions import Function, FunctionCalls, Functions
from ._library import (
    DATUMS,
    NO_QUANTITY,
    STATUS_NAMES,
    TEXT_FAMILY,
    code_of,
    escaped,
    library,
    listed,
)
from ._parameters import (
    Parameters,
    find_option,
    option_unit,
    read_parameters,
    table_columns,
    value_of,
)
from ._units import in_unit

Row = Sequence[float | str]
# A colon, unless it is escaped or belongs to a drive, as in params=C:\data.
_SETTING_START = re.compile(r"(?<!\\)(?<!=[A-Za-z](?=:[\\/]))(?<!^[A-Za-z](?=:[\\/])):")
_BUILT_IN = frozenset(listed(library.ammix_model_name))


def _family_of(name: str) -> str:
    family: str = library.ammix_model_text(name.encode(), TEXT_FAMILY).decode()
    return family


def models(group: str = "all") -> list[str]:
    """The names of the models, or of those of one family, such as "cubic"."""
    families: dict[str, list[str]] = {}
    for name in listed(library.ammix_model_name):
        families.setdefault(_family_of(name), []).append(name)
    if group == "all":
        return [name for members in families.values() for name in members]
    if group not in families:
        raise ValueError(f"there is no group {group!r}; choose from all, {', '.join(families)}")
    return families[group]


def _as_number(value: Any, choices: list[str], unit: str = "") -> float:
    if isinstance(value, str):
        return value_of(value, choices)
    if choices and str(value) in choices:  # a year, such as ammonia_transport=2018
        return choices.index(str(value))
    return float(in_unit(value, unit))


def split_text(text: str | os.PathLike[str]) -> tuple[str, list[tuple[str, Any]]]:
    """A model's name and its options."""
    if not isinstance(text, str):
        return os.fspath(text), []
    name, *settings = (re.sub(r"\\([:,])", r"\1", part) for part in _SETTING_START.split(text))
    return name, [(key, value) for key, _, value in (part.partition("=") for part in settings)]


def _warn_of_repeats(model: str, keys: list[str]) -> None:
    names = [key.lower() for key in keys]
    for name in sorted({name for name in names if names.count(name) > 1}):
        message = f"{model}: {name} is given more than once, and the last one counts"
        warnings.warn(message, RuntimeWarning, stacklevel=4)


@dataclass(frozen=True)
class BuiltIn:
    """The numbers, and not the name of a file that held them."""

    name: str
    datum: str
    options: tuple[tuple[str, float], ...]
    table: tuple[float, ...]

    def as_argument(self, workspace: Workspace) -> str:
        text = self.name + "".join(f":{key}={value:.17g}" for key, value in self.options)
        if not self.table:
            return text
        columns = table_columns(self.name)
        lines = [",".join(name for name, _ in columns)]
        for start in range(0, len(self.table), len(columns)):
            cells = zip(self.table[start:], columns, strict=False)
            lines.append(
                ",".join(words[int(cell)] if words else repr(cell) for cell, (_, words) in cells)
            )
        return f"{text}:params=" + escaped(
            workspace.add_file("table.csv", "\n".join(lines).encode())
        )


@dataclass(frozen=True)
class File:
    """A formula file or a table of values, as it was when the model was made."""

    path: str
    datum: str
    content: bytes
    options: tuple[tuple[str, str], ...]
    parameter_file: tuple[str, bytes] | None

    @property
    def name(self) -> str:
        return Path(self.path).name

    def as_argument(self, workspace: Workspace) -> str:
        parts = [escaped(workspace.add_file(self.name, self.content, self.path))]
        if self.parameter_file:
            path, content = self.parameter_file
            parts.append(f"params={escaped(workspace.add_file(Path(path).name, content, path))}")
        return ":".join([*parts, *(escaped(f"{key}={value}") for key, value in self.options)])


Source = BuiltIn | File | Functions
PathLike = str | os.PathLike[str]


def _built_in(
    name: str, datum: str, params: PathLike | None, settings: list[tuple[str, Any]], rows: list[Row]
) -> BuiltIn:
    found = Parameters() if params is None else read_parameters(params, name)
    for key, value in settings:
        option, choices = find_option(name, key)
        found.options[option] = _as_number(value, choices, option_unit(name, option))
    if rows:
        columns = table_columns(name)
        found.table = [
            _as_number(cell, choices)
            for row in rows
            for cell, (_, choices) in zip(row, columns, strict=True)
        ]
    return BuiltIn(name, datum, tuple(found.options.items()), tuple(found.table))


def _check_datum(datum: str) -> None:
    if datum not in DATUMS:
        raise ValueError(f"there is no datum {datum!r}; choose from {', '.join(DATUMS)}")


def _source_of(
    text: PathLike,
    datum: str,
    params: PathLike | None,
    table: Sequence[Row],
    options: dict[str, Any],
) -> Source:
    name, settings = split_text(text)
    typed = dict(settings)
    if twice := typed.keys() & {*options, *(["params"] if params is not None else [])}:
        raise ValueError(f"{', '.join(sorted(twice))} is given twice; leave one out")
    params = typed.pop("params", params)
    settings += options.items()
    _warn_of_repeats(name, [key for key, _ in settings])
    settings = [(key, value) for key, value in settings if key != "params"]
    _check_datum(datum)
    if name in _BUILT_IN:
        return _built_in(name, datum, params, settings, list(table))
    if not Path(name).is_file():
        raise ValueError(f"there is no model or file {name!r}; choose from {', '.join(models())}")
    if len(table):
        raise ValueError("table replaces the coefficients of a built-in model, and not of a file")
    values = tuple(
        (key, value if isinstance(value, str) else repr(float(value))) for key, value in settings
    )
    fitted = None if params is None else (os.fspath(params), Path(params).read_bytes())
    return File(name, datum, Path(name).read_bytes(), values, fitted)


class Model:
    """A model with its options, such as Model("peng-robinson", k12=0). Threads may share it.

    The options may also follow the name, as on the command line: "peng-robinson:k12=0".
    `params` is a file from `ammix fit`. `table` replaces the coefficients, row by row.
    The name may be that of a formula file, whose parameters are then the options.
    `label` is what it is called in the results of `compare` and `plot`.
    """

    def __init__(
        self,
        name: PathLike = "iapws2001",
        *,
        datum: str = "iapws",
        params: PathLike | None = None,
        table: Sequence[Row] = (),
        **options: float | str,
    ) -> None:
        self._open(_source_of(name, datum, params, table, options))
        more = {**options, "params": params} if params is not None else options
        self.label = os.fspath(name) + "".join(f":{key}={value}" for key, value in more.items())

    @classmethod
    def from_functions(
        cls,
        *,
        name: str = "functions",
        basis: Literal["molar", "mass"] = "molar",
        parameters: Mapping[str, float] | None = None,
        range: Mapping[str, tuple[float, float]] | None = None,
        base: str | None = None,
        datum: str = "iapws",
        **functions: Function,
    ) -> "Model":
        """A correlation, from any of the functions that a formula file may have.

        Each names what it needs among T, p, x, w and the parameters, as in lambda T, x: ..., or
        takes one object that holds them all. All is in SI, and None means no answer.
        """
        _check_datum(datum)
        if basis not in ("molar", "mass") or (base is not None and base not in _BUILT_IN):
            raise ValueError("basis is 'molar' or 'mass', and base is the name of a built-in model")
        values = {key: float(value) for key, value in (parameters or {}).items()}
        bounds = {key: (float(low), float(high)) for key, (low, high) in (range or {}).items()}
        return from_source(
            Functions(name, datum, functions, values, bounds, base, basis == "mass"), name
        )

    def _open(self, source: Source) -> None:
        self.name, self._source = source.name, source
        self._handle = ctypes.c_void_p()
        self._calls: Any = library
        if isinstance(source, File):
            workspace = Workspace()
            arguments = [f"--model={source.as_argument(workspace)}", f"--datum={source.datum}"]
            self._calls = FileCalls(workspace, ["for-python", *arguments])
            return
        if isinstance(source, Functions):
            self._base = Model(source.base) if source.base else None
            self._calls = FunctionCalls(source)
            self._calls.open(self._base._handle if self._base else None, self._handle)
        else:
            self._open_built_in(source)
        weakref.finalize(self, library.ammix_close, self._handle)

    def _open_built_in(self, source: BuiltIn) -> None:
        options, cells = dict(source.options), source.table
        status = library.ammix_open_with(
            source.name.encode(),
            DATUMS[source.datum],
            len(options),
            (ctypes.c_char_p * len(options))(*(key.encode() for key in options)),
            (ctypes.c_double * len(options))(*options.values()),
            len(cells),
            (ctypes.c_double * len(cells))(*cells),
            ctypes.byref(self._handle),
        )
        if status != 0:
            raise ValueError(
                f"{source.name} cannot be opened with {options}: {STATUS_NAMES[status]}"
            )

    @property
    def family(self) -> str:
        """Such as "cubic"; `models` lists the others of it. Your own is of the family "own"."""
        return _family_of(self.name) if isinstance(self._source, BuiltIn) else "own"

    def has(self, quantity: str) -> bool:
        """Whether the model gives this quantity in any state."""
        code = code_of(quantity)
        return code != NO_QUANTITY and bool(self._calls.ammix_model_has(self._handle, code))

    def __reduce__(self) -> tuple[Any, tuple[Any, ...]]:
        return _shared, (self._source, self.label)

    def __repr__(self) -> str:
        return f"Model({self.name!r})"


ModelLike = PathLike | Model


def from_source(source: Source, label: str) -> Model:
    model = Model.__new__(Model)
    model._open(source)
    model.label = label
    return model


@functools.lru_cache(maxsize=32)
def _shared(source: Source, label: str) -> Model:
    """Each pickled state names its model, and opening one takes milliseconds."""
    return from_source(source, label)


def _reopened(
    name: str, datum: str, options: tuple[tuple[str, float], ...], table: tuple[float, ...]
) -> Model:
    """The pickles of 1.1.0 call this."""
    return _shared(BuiltIn(name, datum, options, table), name)


def _open_text(text: PathLike, datum: str) -> Model:
    return _shared(_source_of(text, datum, None, (), {}), os.fspath(text))


_open_shared = functools.lru_cache(maxsize=32)(_open_text)


def names_a_file(model: ModelLike) -> bool:
    """Such a file is read anew each time, since it may have changed."""
    if isinstance(model, str):
        return ":params=" in model or model.partition(":")[0] not in _BUILT_IN
    return not isinstance(model, Model)


def as_model(model: ModelLike, datum: str | None) -> Model:
    """A name, with options as on the command line, is opened once."""
    if not isinstance(model, Model):
        if isinstance(model, str) and not names_a_file(model):
            return _open_shared(model, datum or "iapws")
        return _open_text(model, datum or "iapws")
    if datum is not None:
        raise ValueError("a Model has its own datum; give it there, as Model(name, datum=...)")
    return model

"""Opening a model."""

import ctypes
import functools
import os
import re
import warnings
import weakref
from collections.abc import Sequence
from typing import Any

from ._library import DATUMS, STATUS_NAMES, TEXT_FAMILY, library, listed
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
_SETTING_START = re.compile(r"(?<!\\)(?<!=[A-Za-z](?=:[\\/])):")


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


def _split_text(text: str) -> tuple[str, list[tuple[str, Any]]]:
    name, *settings = (re.sub(r"\\([:,])", r"\1", part) for part in _SETTING_START.split(text))
    return name, [(key, value) for key, _, value in (part.partition("=") for part in settings)]


def _warn_of_repeats(model: str, keys: list[str]) -> None:
    names = [key.lower() for key in keys]
    for name in sorted({name for name in names if names.count(name) > 1}):
        message = f"{model}: {name} is given more than once, and the last one counts"
        warnings.warn(message, RuntimeWarning, stacklevel=3)


class Model:
    """A model with its options, such as Model("peng-robinson", k12=0). Threads may share it.

    The options may also follow the name, as on the command line: "peng-robinson:k12=0".
    `params` is a file from `ammix fit`. `table` replaces the coefficients, row by row.
    """

    def __init__(
        self,
        name: str = "iapws2001",
        *,
        datum: str = "iapws",
        params: str | os.PathLike[str] | None = None,
        table: Sequence[Row] = (),
        **options: float | str,
    ) -> None:
        name, settings = _split_text(name)
        typed = dict(settings)
        if twice := typed.keys() & {*options, *(["params"] if params is not None else [])}:
            raise ValueError(f"{', '.join(sorted(twice))} is given twice; leave one out")
        params = typed.pop("params", params)
        settings += options.items()
        _warn_of_repeats(name, [key for key, _ in settings])
        if name not in models():
            raise ValueError(f"there is no model {name!r}; choose from {', '.join(models())}")
        if datum not in DATUMS:
            raise ValueError(f"there is no datum {datum!r}; choose from {', '.join(DATUMS)}")
        found = Parameters() if params is None else read_parameters(params, name)
        for key, value in settings:
            if key != "params":
                option, choices = find_option(name, key)
                found.options[option] = _as_number(value, choices, option_unit(name, option))
        if rows := list(table):
            columns = table_columns(name)
            found.table = [
                _as_number(cell, choices)
                for row in rows
                for cell, (_, choices) in zip(row, columns, strict=True)
            ]
        self._open(name, datum, found)

    def _open(self, name: str, datum: str, parameters: Parameters) -> None:
        options, cells = parameters.options, parameters.table
        self.name, self._datum, self._parameters = name, datum, parameters
        self._handle = ctypes.c_void_p()
        status = library.ammix_open_with(
            name.encode(),
            DATUMS[datum],
            len(options),
            (ctypes.c_char_p * len(options))(*(key.encode() for key in options)),
            (ctypes.c_double * len(options))(*options.values()),
            len(cells),
            (ctypes.c_double * len(cells))(*cells),
            ctypes.byref(self._handle),
        )
        if status != 0:
            raise ValueError(f"{name} cannot be opened with {options}: {STATUS_NAMES[status]}")
        weakref.finalize(self, library.ammix_close, self._handle)

    @property
    def family(self) -> str:
        """Such as "cubic"; `models` lists the others of it."""
        return _family_of(self.name)

    def has(self, quantity: str) -> bool:
        """Whether the model gives this quantity in any state."""
        code = library.ammix_quantity_from_name(quantity.encode())
        return bool(library.ammix_model_has(self._handle, code))

    def __reduce__(self) -> tuple[Any, tuple[Any, ...]]:
        # The numbers travel, not the handle or the name of a file.
        options, table = tuple(self._parameters.options.items()), tuple(self._parameters.table)
        return _reopened, (self.name, self._datum, options, table)

    def __repr__(self) -> str:
        return f"Model({self.name!r})"


@functools.lru_cache(maxsize=32)
def _reopened(
    name: str, datum: str, options: tuple[tuple[str, float], ...], table: tuple[float, ...]
) -> Model:
    """Kept, since each pickled state names its model and opening one takes milliseconds."""
    model = Model.__new__(Model)
    model._open(name, datum, Parameters(dict(options), list(table)))
    return model


def _open_text(text: str, datum: str) -> Model:
    return Model(text, datum=datum)


_open_shared = functools.lru_cache(maxsize=32)(_open_text)


def names_a_file(model: str) -> bool:
    """Such a model is opened anew each time, since the file may have changed."""
    return ":params=" in model


def as_model(model: str | Model, datum: str | None) -> Model:
    """A name, with options as on the command line, is opened once, unless it names a file."""
    if isinstance(model, str):
        return (_open_text if names_a_file(model) else _open_shared)(model, datum or "iapws")
    if datum is not None:
        raise ValueError("a Model has its own datum; give it there, as Model(name, datum=...)")
    return model

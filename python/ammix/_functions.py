"""A correlation of Python functions: for the library, and as a formula file for the command."""

import contextlib
import ctypes
import inspect
import math
import threading
import types
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from . import _library as c
from ._command import Answer, Workspace, warn
from ._library import library

Function = Callable[..., Any]

_INPUTS = ("T", "p", "x", "w")
_PHASE_PROPERTIES = ("rho", "v", "h", "s", "cp", "viscosity", "conductivity", "surface_tension")
_MASS_UNITS = 'rho = "kg/m3", v = "m3/kg", h = "J/kg", s = "J/(kg K)", cp = "J/(kg K)"'

# By a function's name: the quantity that it returns, its phase, and the inputs that it lacks.
_KINDS = {
    "bubble_p": ("p", c.OF_LIQUID, "p"),
    "bubble_T": ("T", c.OF_LIQUID, "T"),
    "dew_p": ("p", c.OF_VAPOUR, "p"),
    "dew_T": ("T", c.OF_VAPOUR, "T"),
    "x_vap": ("x", c.OF_VAPOUR, ""),
    "w_vap": ("w", c.OF_VAPOUR, ""),
    "freezing_T": ("T_freeze", c.OF_LIQUID, "Tp"),
    **{f"{name}_liq": (name, c.OF_LIQUID, "") for name in _PHASE_PROPERTIES},
    **{f"{name}_vap": (name, c.OF_VAPOUR, "") for name in _PHASE_PROPERTIES},
}
_CALLBACK = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_void_p, ctypes.POINTER(ctypes.c_double))


def _caller_for(
    name: str, function: Function, names: list[str]
) -> Callable[[dict[str, float]], Any]:
    """A function names the values that it wants, or else takes them all as one object."""
    if not callable(function):
        raise TypeError(f"{name} must be a function, not {function!r}")
    own = inspect.signature(function).parameters.values()
    if any(p.kind is p.VAR_KEYWORD for p in own):
        return lambda values: function(**values)
    needed = [p for p in own if p.default is p.empty and p.kind is not p.VAR_POSITIONAL]
    taken = [p.name for p in own if p.name in names and p.kind is not p.POSITIONAL_ONLY]
    unknown = [p.name for p in needed if p.name not in taken]
    if not unknown:
        return lambda values: function(**{key: values[key] for key in taken})
    if len(needed) == 1 and unknown[0] not in _INPUTS:
        return lambda values: function(types.SimpleNamespace(**values))
    raise TypeError(
        f"{name} cannot be given {unknown[0]}; its arguments may be {', '.join(names)}, "
        "or one that holds them all"
    )


def _as_answer(name: str, result: Any) -> float:
    if result is None or isinstance(result, complex):
        return math.nan
    if not isinstance(result, str | bytes | bool):
        with contextlib.suppress(TypeError):
            return float(result)
    raise TypeError(f"{name} returned {result!r}, but must return one number in SI, or None")


def _answer_for(name: str, function: Function, parameters: list[str]) -> Answer:
    """It takes T, p, x, w and the parameters, and gives NaN for no answer."""
    everything = [*_INPUTS, *parameters]
    names = [key for key in everything if key not in tuple(_KINDS[name][2])]
    call = _caller_for(name, function, names)

    def answer(*numbers: float) -> float:
        values = {
            key: value for key, value in zip(everything, numbers, strict=True) if key in names
        }
        try:
            return _as_answer(name, call(values))
        except Exception as error:
            if hasattr(error, "add_note") and not hasattr(error, "__notes__"):
                error.add_note(
                    f"ammix called {name} with {values}; return None where it has no answer"
                )
            raise

    return answer


def _as_lua(text: str) -> str:
    return '"' + "".join(f"\\{byte:03}" for byte in text.encode()) + '"'


@dataclass(frozen=True, eq=False)
class Functions:
    name: str
    datum: str
    functions: dict[str, Function]
    parameters: dict[str, float]
    bounds: dict[str, tuple[float, float]]
    base: str | None
    is_per_mass: bool

    def __post_init__(self) -> None:
        if not self.functions or self.functions.keys() - _KINDS.keys():
            unknown = "".join(
                f"there is no {name}; " for name in self.functions.keys() - _KINDS.keys()
            )
            raise TypeError(f"{unknown}give any of the functions {', '.join(_KINDS)}")
        for name in self.parameters:
            if not (name.isascii() and name.isidentifier()) or name in _INPUTS:
                raise ValueError(f"a parameter cannot be called {name!r}")
        for name, (low, high) in self.bounds.items():
            if name not in _INPUTS or not -math.inf < low < high < math.inf:
                raise ValueError(
                    f"a range is of T, p, x or w, from low to high, unlike {name}: {low}, {high}"
                )

    def answers(self) -> dict[str, Answer]:
        return {
            name: _answer_for(name, function, list(self.parameters))
            for name, function in self.functions.items()
        }

    def as_argument(self, workspace: Workspace) -> str:
        """A formula file whose functions ask Python."""
        bounds = (f"{name} = {{{low!r}, {high!r}}}" for name, (low, high) in self.bounds.items())
        values = (f"{name} = {value!r}" for name, value in self.parameters.items())
        lines = [
            f"title = {_as_lua(self.name)}",
            'source = "Python functions"',
            f'units = {{ "si", {_MASS_UNITS} }}' if self.is_per_mass else 'units = "si"',
            f"range = {{ {', '.join(bounds)} }}" if self.bounds else "",
            f"parameters = {{ {', '.join(values)} }}" if self.parameters else "",
            f"base = {_as_lua(self.base)}" if self.base else "",
            "local ask = ask_python",
        ]
        for name, answer in self.answers().items():
            inputs = ("0 / 0" if key in _KINDS[name][2] else f"s.{key}" for key in _INPUTS)
            parameters = (f"parameters.{key}" for key in self.parameters)
            arguments = ", ".join([str(len(workspace.answers)), *inputs, *parameters])
            lines.append(f"function {name}(s) return ask({arguments}) end")
            workspace.answers.append(answer)
        return c.escaped(workspace.add_file("functions.lua", "\n".join(lines).encode(), self.name))


class FunctionCalls:
    """The library's calls, each of which raises what a function has raised during it."""

    def __init__(self, functions: Functions) -> None:
        self._source, self._thread = functions, threading.local()
        self._callbacks = {
            name: _CALLBACK(self._guarded(answer)) for name, answer in functions.answers().items()
        }

    def _guarded(self, answer: Answer) -> Callable[[Any, Any], float]:
        places, parameters, thread = (
            [*map(c.code_of, _INPUTS)],
            self._source.parameters.values(),
            self._thread,
        )

        def callback(_: Any, at: Any) -> float:
            if getattr(thread, "error", None):
                return math.nan
            try:
                return answer(*(at[place] for place in places), *parameters)
            except BaseException as error:  # nothing may unwind through C
                if not (getattr(thread, "is_opening", False) and isinstance(error, Exception)):
                    thread.error = error
                return math.nan

        return callback

    def __getattr__(self, name: str) -> Callable[..., int]:
        call, thread = getattr(library, name), self._thread

        def checked(*arguments: Any) -> int:
            result: int = call(*arguments)
            error, thread.error = getattr(thread, "error", None), None
            if error is not None:
                raise error
            return result

        return checked

    def open(self, base: Any, handle: ctypes.c_void_p) -> None:
        source = self._source
        definition = library.ammix_new_definition()
        try:
            for name, callback in self._callbacks.items():
                quantity, side, _ = _KINDS[name]
                is_per_mass = source.is_per_mass and quantity in _PHASE_PROPERTIES[:5]
                if library.ammix_define_function(
                    definition,
                    c.code_of(quantity) | side | c.PER_MASS * is_per_mass,
                    callback,
                    None,
                ):
                    raise ValueError(
                        f"{name} says the same as another of the functions; leave one out"
                    )
            for name, (low, high) in source.bounds.items():
                if library.ammix_define_range(definition, c.code_of(name), low, high):
                    raise ValueError(f"{name} cannot range from {low} to {high}")
            if base:
                library.ammix_define_base(definition, base)
            # The library asks for the pure liquids at 273.16 K, where the functions need not work.
            self._thread.is_opening = True
            if self.ammix_open_definition(definition, c.DATUMS[source.datum], ctypes.byref(handle)):
                raise ValueError(
                    "these functions make no model: a base goes only with those of the phases, "
                    "and x_vap needs a bubble function"
                )
            self._mind_datum(handle)
        finally:
            self._thread.is_opening = False
            library.ammix_free_definition(definition)

    def _mind_datum(self, handle: ctypes.c_void_p) -> None:
        for name in "hs":
            is_shifted = (
                library.ammix_model_datum(handle, c.code_of(name)) == c.DATUMS[self._source.datum]
            )
            if library.ammix_model_has(handle, c.code_of(name)) and not is_shifted:
                warn(
                    f"{self._source.name}: {name} is on the functions' own datum; to be shifted to "
                    "the common one, they must give both pure liquids at 273.16 K",
                    RuntimeWarning,
                )

"""A state of three plain numbers, as cycle codes ask for in loops.

It uses no NumPy, and checks each kind of call only once: either would cost more than the solver.
"""

import ctypes
import functools
import struct
from typing import Any

from . import _library as c
from ._errors import NoAnswerError
from ._model import Model
from ._results import Basis, State, codes_of, warn_of_range, warn_of_two_liquids

_INPUTS = struct.Struct("3d")

# One more pass costs little, so the first leaves out whatever needs derivatives.
USUAL_OF_ONE = ("T", "p", "rho", "x", "h", "s", "Q", "phase")


class Call:
    """The arguments of ammix_state that do not depend on the three numbers."""

    def __init__(
        self, model: Model, given: tuple[str, ...], flags: int, basis: Basis, names: tuple[str, ...]
    ) -> None:
        self.model, self.given, self.flags, self.basis, self.names = (
            model,
            given,
            flags,
            basis,
            names,
        )
        self._given, self._wanted = (codes_of(part, basis).tobytes() for part in (given, names))
        self._solve = model._calls.ammix_state
        self.places = {name: place for place, name in enumerate(names)}
        self._count, self._row = ctypes.c_size_t(len(names)), ctypes.c_double * len(names)

    def __reduce__(self) -> tuple[Any, ...]:
        return Call, (self.model, self.given, self.flags, self.basis, self.names)

    def solve(self, first: Any, second: Any, third: Any, *, is_repeat: bool = False) -> "OneState":
        row, values = self._row(), _INPUTS.pack(first, second, third)
        status = self._solve(
            self.model._handle, self._given, values, self.flags, self._count, self._wanted, row
        )
        if not c.HAS_VALUES[status]:
            raise NoAnswerError(c.STATUS_NAMES[status], self.described(values))
        state = object.__new__(OneState)
        state.__dict__["_solved"] = self, values, status, row
        if status == c.METASTABLE and not (is_repeat or self.flags & c.ROOTS["single"]):
            warn_of_two_liquids(state, 3)
        return state

    def described(self, values: bytes) -> str:
        pairs = zip(self.given, _INPUTS.unpack(values), strict=True)
        shown = (f"{name}={value}" for name, value in pairs)
        return f"{', '.join(shown)} by {self.model.name}"


call_for = functools.lru_cache(maxsize=256)(Call)


class OneState(State):
    """`_solved` holds the call, its packed inputs, the status and the first pass's results."""

    _solved: tuple[Call, bytes, int, Any]
    _index = None

    @property
    def _basis(self) -> Basis:  # type: ignore[override]
        return self._solved[0].basis

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_solved": (*self._solved[:3], list(self._solved[3]))}

    def _number(self, name: str) -> Any:
        call, values, status, row = self._solved
        if name in call.places:
            return row[call.places[name]]
        if name not in self.__dict__:
            alone = call_for(call.model, call.given, call.flags, call.basis, (name,))
            _, _, own_status, own_row = alone.solve(*_INPUTS.unpack(values), is_repeat=True)._solved
            self.__dict__[name] = own_row[0]
            if own_status > status:
                self._solved = call, values, own_status, row
                warn_of_range(name, 1)
        return self.__dict__[name]

    def _value(self, name: str) -> Any:
        return self._number(name)

    @property
    def status(self) -> Any:
        return c.STATUS_NAMES[self._solved[2]]

    @property
    def has_values(self) -> Any:
        return True

    @property
    def phase(self) -> Any:
        place = self._number("phase")
        return c.PHASE_NAMES[int(place)] if place >= 0 else ""

    def _description(self) -> str:
        return self._solved[0].described(self._solved[1])


def _reader(name: str) -> property:
    return property(lambda state: state._number(name))


# Python finds these sooner than it falls back on __getattr__.
for _name in {*USUAL_OF_ONE} - {"phase"}:
    setattr(OneState, _name, _reader(_name))

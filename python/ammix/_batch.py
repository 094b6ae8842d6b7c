"""The inputs of one call, and the passes over them."""

import time
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ._library import library
from ._model import Model
from ._units import Floats

Codes = NDArray[np.intc]

# Python sees Ctrl-C only between calls of the library, so a batch goes in slices. They grow while
# they are quick, but never so long that a run of the slowest states, at some milliseconds each,
# would take a second. A state that needs no solver has no slow case.
_FIRST_SLICE = 16
_LONGEST_SLICE = 128
_LONGEST_EXPLICIT_SLICE = 8192
_QUICK_SECONDS = 0.02


@dataclass(frozen=True, eq=False)
class States:
    """`values` has a row of three for each state."""

    model: Model
    given: Codes
    values: Floats
    flags: int
    is_explicit: bool

    def solve(self, wanted: Codes, results: Floats, statuses: Codes) -> None:
        longest = _LONGEST_EXPLICIT_SLICE if self.is_explicit else _LONGEST_SLICE
        given, values, wishes = self.given.ctypes.data, self.values.ctypes.data, wanted.ctypes.data
        first_result, first_status = results.ctypes.data, statuses.ctypes.data
        done, length = 0, _FIRST_SLICE
        while done < statuses.size:
            count, started = min(length, statuses.size - done), time.monotonic()
            library.ammix_states(
                self.model._handle,
                given,
                count,
                values + done * 3 * self.values.itemsize,
                self.flags,
                wanted.size,
                wishes,
                first_result + done * wanted.size * results.itemsize,
                first_status + done * statuses.itemsize,
            )
            done += count
            is_quick = time.monotonic() - started < _QUICK_SECONDS
            length = min(2 * length, longest) if is_quick else _FIRST_SLICE


@dataclass(frozen=True, eq=False)
class CriticalPoints:
    model: Model
    given: int
    fractions: Floats

    def solve(self, wanted: Codes, results: Floats, statuses: Codes) -> None:
        for place, fraction in np.ndenumerate(self.fractions):
            row = results[place].ctypes.data
            statuses[place] = library.ammix_critical(
                self.model._handle, self.given, fraction, wanted.size, wanted.ctypes.data, row
            )

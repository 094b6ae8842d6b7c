"""The inputs of one call, and the passes over them."""

import os
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ._errors import NoAnswerError
from ._library import HAS_VALUES, STATUS_NAMES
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

# What one thread takes at a time. Less would not repay starting it.
_SHARE = 4096


def _thread_count() -> int:
    """OMP_NUM_THREADS limits it, as it does for NumPy and for the command."""
    chosen = os.environ.get("OMP_NUM_THREADS", "")
    if chosen.isdecimal() and int(chosen) > 0:
        return int(chosen)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _on_all_cores(count: int, work: Callable[[int, int, threading.Event], None]) -> None:
    """Calls work(start, end, stopped) for each share. ctypes lets the threads run side by side."""
    stopped = threading.Event()
    threads = min(_thread_count(), count // _SHARE)
    if threads < 2:
        work(0, count, stopped)
        return
    with ThreadPoolExecutor(threads) as pool:
        try:
            starts = range(0, count, _SHARE)
            list(pool.map(lambda start: work(start, min(start + _SHARE, count), stopped), starts))
        finally:
            stopped.set()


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

        def solve_share(done: int, end: int, stopped: threading.Event) -> None:
            length = _FIRST_SLICE
            while done < end and not stopped.is_set():
                count, started = min(length, end - done), time.monotonic()
                self.model._calls.ammix_states(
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

        _on_all_cores(statuses.size, solve_share)


@dataclass(frozen=True, eq=False)
class CriticalPoints:
    model: Model
    given: int
    fractions: Floats

    def solve(self, wanted: Codes, results: Floats, statuses: Codes) -> None:
        for place, fraction in np.ndenumerate(self.fractions):
            row = results[place].ctypes.data
            statuses[place] = self.model._calls.ammix_critical(
                self.model._handle, self.given, fraction, wanted.size, wanted.ctypes.data, row
            )


@dataclass(frozen=True, eq=False)
class Curve:
    model: Model
    held: int
    value: float
    what: str

    def solve(self, wanted: Codes, results: Floats, statuses: Codes) -> None:
        wishes = wanted.size, wanted.ctypes.data, results.ctypes.data, statuses.ctypes.data
        status = self.model._calls.ammix_trace(
            self.model._handle, self.held, self.value, statuses.size, *wishes
        )
        if not HAS_VALUES[status]:
            raise NoAnswerError(STATUS_NAMES[status], self.what)

"""The library's calls for a model in a file, answered by a command that stays running.

bench/commands/for_python.c is the other end. The arguments are those of <ammix/ammix.h>.
"""

import collections
import contextlib
import ctypes
import os
import struct
import subprocess
import threading
import weakref
from typing import Any

from ._command import Workspace, stop

_FOR_STATES, _FOR_CRITICAL_POINT, _FOR_CURVE, _WHETHER_IT_HAS = range(4)
_INT, _DOUBLE = struct.calcsize("i"), struct.calcsize("d")

# Each edit of a file is a new model, so the oldest commands end. One that is needed starts again.
_MOST_RUNNING = 8
_running: collections.deque["weakref.ref[FileCalls]"] = collections.deque()


def _end(process: subprocess.Popen[bytes], owner: int) -> None:
    if os.getpid() == owner:
        stop(process)
        for stream in process.stdin, process.stdout:
            with contextlib.suppress(OSError):
                assert stream
                stream.close()


class FileCalls:
    def __init__(self, workspace: Workspace, arguments: list[str]) -> None:
        self._workspace, self._arguments = workspace, arguments
        self._owner = 0
        self.ammix_model_has(None, 0)  # so that a fault in the file shows at once

    def _start(self) -> None:
        self._log = self._workspace.folder / f"messages-{os.getpid()}"
        with self._log.open("wb") as log:
            self._process = self._workspace.start(
                self._arguments, None, stdout=subprocess.PIPE, stderr=log
            )
        self._told = 0
        self._close = weakref.finalize(self, _end, self._process, os.getpid())
        _running.append(weakref.ref(self))
        oldest = _running.popleft()() if len(_running) > _MOST_RUNNING else None
        if oldest and oldest._owner == os.getpid() and oldest._lock.acquire(blocking=False):
            oldest._close()
            oldest._lock.release()

    def _exchange(self, request: bytes, size: int) -> bytes:
        assert self._process.stdin and self._process.stdout
        try:
            self._process.stdin.write(request)
            self._process.stdin.flush()
            return self._process.stdout.read(size)
        except OSError:
            return b""
        except BaseException:
            self._close()  # its answer would be taken for that of the next request
            raise

    def _pass_on_messages(self, has_failed: bool) -> None:
        if has_failed:
            self._process.wait()
            self._close()
        if has_failed or self._log.stat().st_size > self._told:
            news = self._log.read_bytes()[self._told :]
            self._told += len(news)
            self._workspace.pass_on(news.splitlines(), has_failed)

    def _ask(
        self,
        call: int,
        given: bytes,
        flags: int,
        values: bytes,
        wanted: bytes,
        results: Any,
        statuses: Any,
    ) -> int:
        count, width = len(values) // (3 * _DOUBLE), len(wanted) // _INT
        request = struct.pack("i12s3I", call, given, flags, count, width) + values + wanted
        first_result = (1 + count) * _INT
        size = first_result + count * width * _DOUBLE
        is_new = self._owner != os.getpid()  # also after a fork, which must not share the pipes
        if is_new:
            self._lock, self._owner = threading.Lock(), os.getpid()
        with self._lock:
            if is_new or self._process.poll() is not None:
                self._start()
            answer = self._exchange(request, size)
            self._pass_on_messages(len(answer) < size)
        if statuses:
            ctypes.memmove(statuses, answer[_INT:], count * _INT)
        if width:
            ctypes.memmove(results, answer[first_result:], size - first_result)
        return int(struct.unpack_from("i", answer)[0])

    def ammix_states(
        self,
        _: Any,
        given: Any,
        count: int,
        values: Any,
        flags: int,
        width: int,
        wanted: Any,
        results: Any,
        statuses: Any,
    ) -> int:
        inputs = ctypes.string_at(values, 3 * count * _DOUBLE)
        wishes = ctypes.string_at(wanted, width * _INT)
        return self._ask(
            _FOR_STATES, ctypes.string_at(given, 3 * _INT), flags, inputs, wishes, results, statuses
        )

    def ammix_state(
        self,
        _: Any,
        given: bytes,
        values: bytes,
        flags: int,
        width: Any,
        wanted: bytes,
        results: Any,
    ) -> int:
        return self._ask(_FOR_STATES, given, flags, values, wanted, results, None)

    def ammix_critical(
        self, _: Any, given: int, value: float, width: int, wanted: int, results: int
    ) -> int:
        values, wishes = struct.pack("3d", value, 0, 0), ctypes.string_at(wanted, width * _INT)
        return self._ask(
            _FOR_CRITICAL_POINT, struct.pack("i", given), 0, values, wishes, results, None
        )

    def ammix_trace(
        self,
        _: Any,
        held: int,
        value: float,
        count: int,
        width: int,
        wanted: int,
        results: int,
        statuses: int,
    ) -> int:
        values, wishes = (
            struct.pack("3d", value, 0, 0) * count,
            ctypes.string_at(wanted, width * _INT),
        )
        return self._ask(_FOR_CURVE, struct.pack("i", held), 0, values, wishes, results, statuses)

    def ammix_model_has(self, _: Any, quantity: int) -> int:
        return self._ask(
            _WHETHER_IT_HAS, struct.pack("i", quantity), 0, bytes(3 * _DOUBLE), b"", None, None
        )

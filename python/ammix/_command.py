"""Runs the installed ammix command, and turns its messages into warnings and exceptions."""

import functools
import importlib.metadata
import math
import os
import re
import shutil
import subprocess
import sys
import tempfile
import warnings
import weakref
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from types import FrameType
from typing import IO, Any

from ._errors import CommandError, CommandWarning
from ._library import library

_NAME = "ammix.exe" if sys.platform == "win32" else "ammix"
_PACKAGE = Path(__file__).parent
_EXCEPTION_MARK = "an exception in Python"
_NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)
_SECONDS_TO_TIDY_UP = 5
_UNFIT_FOR_NAME = re.compile(r'[\0-\37/\\:*?"<>|]|[. ]$')

Answer = Callable[..., float]


@functools.cache
def command_path() -> str:
    """The one that pip installed with the package, whether or not its folder is in PATH."""
    places = [_PACKAGE / _NAME]
    for distribution in importlib.metadata.distributions(name="ammix", path=[str(_PACKAGE.parent)]):
        places += [Path(file.locate()) for file in distribution.files or () if file.name == _NAME]
    for place in places:
        if place.is_file():
            return str(place)
    version = f"ammix {library.ammix_version().decode()}"
    found = shutil.which(_NAME)
    if (
        found
        and subprocess.run([found, "--version"], capture_output=True, text=True).stdout.strip()
        == version
    ):
        return found
    raise CommandError(
        f"this needs the command {version}, which pip builds only where its libraries are "
        "installed; the manual's page on installing names them"
    )


def main() -> None:
    """The command's entry point, where it lies inside the package."""
    try:
        sys.exit(subprocess.call([command_path(), *sys.argv[1:]]))
    except KeyboardInterrupt:
        sys.exit(1)


def warn(message: str, kind: type[Warning] = CommandWarning) -> None:
    """At the caller's own line, however deep in the package this is."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and Path(frame.f_code.co_filename).parent == _PACKAGE:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, kind, stacklevel=level)


class Workspace:
    """A temporary folder for what the command is to read, and the functions that it may ask."""

    def __init__(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="ammix-"))
        self.answers: list[Answer] = []
        self._shown_names: dict[str, str] = {}
        self._said: set[str] = set()  # in earlier runs, as when a figure is saved
        weakref.finalize(self, _remove, self.folder, os.getpid())

    def add_file(self, name: str, content: bytes, shown: str = "") -> Path:
        """In a folder of its own, so that it can keep its name. Messages call it `shown`."""
        path = self.folder / str(len(self._shown_names)) / _UNFIT_FOR_NAME.sub("_", name)
        path.parent.mkdir()
        path.write_bytes(content)
        self._shown_names[str(path)] = shown or name
        return path

    def start(
        self, arguments: Sequence[str], folder: str | None, **streams: Any
    ) -> subprocess.Popen[bytes]:
        return subprocess.Popen(
            [command_path(), *arguments],
            cwd=folder,
            env=os.environ | {"AMMIX_CALLER": "python"},
            stdin=subprocess.PIPE,
            creationflags=_NO_WINDOW,
            **streams,
        )

    def pass_on(self, lines: Iterable[bytes], has_failed: bool = False) -> list[str]:
        """Gives the warnings, raises the error, and returns the notes."""
        notes, doubts = [], []
        for line in lines:
            text = line.decode(errors="replace").rstrip()
            for path, shown in self._shown_names.items():
                text = text.replace(path, shown)
            kind, _, message = text.partition(": ")
            if kind == "note":
                notes.append(message)
            elif text:
                doubts.append(message if kind in ("warning", "error") else text)
        cause = (doubts.pop() if doubts else "the ammix command ended early") if has_failed else ""
        news = [message for message in doubts if message not in self._said]
        self._said.update(news)
        for message in news:
            warn(message)
        if has_failed:
            raise CommandError(cause)
        return notes


def _remove(folder: Path, owner: int) -> None:
    if os.getpid() == owner:  # a forked process shares it
        shutil.rmtree(folder, ignore_errors=True)


def stop(process: subprocess.Popen[bytes]) -> None:
    """Gently first, so that it removes what it has half written."""
    process.terminate()
    try:
        process.wait(_SECONDS_TO_TIDY_UP)
    except subprocess.TimeoutExpired:
        process.kill()


@dataclass
class Outcome:
    printed: str
    notes: list[str]


def _listen(
    process: subprocess.Popen[bytes], answers: list[Answer]
) -> tuple[list[bytes], Exception | None]:
    """Answers its questions until it ends. The command decides whether an exception matters, as it
    does for an error in a formula file: it also tries states that nobody asked for."""
    assert process.stdin and process.stderr
    lines, last = [], None
    for line in process.stderr:
        if not line.startswith(b"question:"):
            lines.append(line)
            continue
        which, *numbers = map(float, line.split()[1:])
        try:
            value = answers[int(which)](*numbers)
            reply = repr(value) if math.isfinite(value) else ""
        except Exception as error:
            last, reply = error, _EXCEPTION_MARK
        process.stdin.write(f"{reply}\n".encode())
        process.stdin.flush()
    return lines, last


def run(arguments: Sequence[str], workspace: Workspace, folder: str | None = None) -> Outcome:
    """Exit code 1 is an error too, unless the command printed a result."""
    output: IO[bytes]
    with tempfile.TemporaryFile() as output:
        with workspace.start(arguments, folder, stdout=output, stderr=subprocess.PIPE) as process:
            try:
                lines, exception = _listen(process, workspace.answers)
            except BaseException:
                stop(process)
                raise
        output.seek(0)
        printed = output.read().decode(errors="replace")
    has_failed = process.returncode != 0 and not (process.returncode == 1 and printed)
    if has_failed and exception and _EXCEPTION_MARK.encode() in lines[-1]:
        raise exception
    return Outcome(printed, workspace.pass_on(lines, has_failed))

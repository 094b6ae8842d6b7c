"""Unpacks the Windows zip, and runs the command's test scripts against it under Wine.
Unless modules are named, the C tests run first.

Usage: run.py BUILD [all | MODULE...]    BUILD is where `make windows` wrote.
AMMIX_NATIVE names the Linux command whose numbers it must give; the default is BUILD/ammix.
"""

import contextlib
import ctypes
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

HERE = Path(__file__).resolve().parent
TESTS = HERE.parents[1]
BUILD = Path(sys.argv[1]).resolve()
# These test the build, the sources, the page or the library, and not the command.
OTHER_SUBJECTS = ("web", "python", "examples", "test_install", "test_structure")
# Left to `all`, for CI's time. They spend it on models, layout and LaTeX, and little on the system.
SLOW = [
    "test_manual",
    "test_reports",
    "test_fit",
    "test_lesson",
    "test_print",
    "test_layout",
    "test_figures",
    "test_referee",
    "test_example_paper",
    "test_journal_tables",
    "test_equation_fits",
    "test_formula_equations",
    "test_rows",
    "test_misreadings",
    "test_cycle_tables",
    "test_survey",
]
TEST_PROGRAMS = ("run_in_one_process", "download_made_up_file")
# Debian's `wine` is a script, which is slow and speaks of 32 bits on standard error.
WINE = shutil.which("wine64", path=f"/usr/lib/wine:{os.environ['PATH']}") or "wine"
WINE_SETTINGS = {
    "WINEPREFIX": str(BUILD / "wine"),
    "WINEDEBUG": "-all",
    "LC_ALL": "C.UTF-8",
    "TMPDIR": tempfile.gettempdir(),  # where Debian's Wine looks for its server
}


def chosen_modules(names):
    modules = [
        path
        for path in sorted(TESTS.glob("*/test_*.py"))
        if path.parent.name not in OTHER_SUBJECTS and path.stem not in OTHER_SUBJECTS
    ]
    if names and names != ["all"]:
        folders = {path.stem: path.parent for path in modules}
        return [(name, folders[name.split(".")[0]]) for name in names]
    return [(path.stem, path.parent) for path in modules if names or path.stem not in SLOW]


def write_starter(path, program, lines=()):
    """It sets what Wine needs itself, since some tests start from an empty environment."""
    settings = [f"export {name}={shlex.quote(value)}" for name, value in WINE_SETTINGS.items()]
    start = f'exec {shlex.join(map(str, [WINE, *program]))} "$@"\n'
    path.write_text("\n".join(["#!/bin/sh", *settings, *lines, start]))
    path.chmod(0o755)


def relay_lines(relays, package):
    """For a starter: they put into Wine's PATH the programs that the test has in its own."""
    shutil.copy(HERE / "relay.sh", relays)
    lines = [f'export RELAY_FOLDER="{relays}" RELAY_PATH="$PATH" WINEPATH="Z:{package}"']
    for name in ("curl", "gnuplot"):
        (relays / name).mkdir()
        shutil.copy(BUILD / "windows/relay.exe", relays / name / f"{name}.exe")
        lines.append(f'command -v {name} >/dev/null && WINEPATH="$WINEPATH;Z:{relays / name}"')
    return lines


def prepare(place):
    """Returns the tests' environment, in which AMMIX_BUILD holds starters of the programs."""
    archive = max(BUILD.glob("ammix-*-windows.zip"), key=lambda path: path.stat().st_mtime)
    with zipfile.ZipFile(archive) as file:
        file.extractall(place)
    (package,) = place.iterdir()
    starters, relays, scratch = place / "starters", place / "relays", place / "données à moi"
    for folder in (starters, relays, scratch):
        folder.mkdir()
    lines = relay_lines(relays, package)
    write_starter(starters / "wine", [])
    write_starter(starters / "ammix", [package / "ammix.exe"], lines)
    for name in TEST_PROGRAMS:
        program = shutil.copy(BUILD / f"windows/{name}.exe", starters)
        write_starter(starters / name, [program], lines)
    shutil.copy(package / "gnuplot.exe", starters)
    return os.environ | {
        "AMMIX_BUILD": str(starters),
        "AMMIX_WINDOWS_BUILD": str(BUILD),
        "AMMIX_WINDOWS_PACKAGE": str(package),
        "AMMIX_NATIVE": os.environ.get("AMMIX_NATIVE", str(BUILD / "ammix")),
        "PYTHONPATH": str(TESTS / "support"),
        "TMPDIR": str(scratch),
        "OMP_WAIT_POLICY": "passive",
        "AMMIX_SLOW_TESTS": "1",
    }


def run_module(name, folder, env):
    start = time.monotonic()
    words = [sys.executable, "-B", "-m", "unittest", "--verbose", name]
    done = subprocess.run(words, cwd=folder, env=env, capture_output=True, text=True)
    outcome = done.stderr.strip().splitlines()[-1] if done.returncode == 0 else done.stderr
    print(f"{name}, {time.monotonic() - start:.0f} s: {outcome}", flush=True)
    return done


@contextlib.contextmanager
def wine_kept_running():
    """Wine otherwise starts its services anew for each program, which takes seconds."""
    (BUILD / "wine").mkdir(exist_ok=True)
    streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([WINE, "cmd"], env=os.environ | WINE_SETTINGS, **streams) as shell:
        if not shell.stdout.read(1):
            sys.exit("Wine does not start.")
        yield


def fix_addresses():
    """For all programs started from here. Debian's Wine has no preloader, so a heap at a random
    place now and then covers a page that Windows needs, and the program ends with 1, in silence."""
    no_randomising = 0x40000
    if ctypes.CDLL(None).personality(no_randomising) < 0:
        print("Addresses stay random here, so Wine may fail to start once in some thousand times.")


def main():
    names = sys.argv[2:]
    fix_addresses()
    with wine_kept_running(), tempfile.TemporaryDirectory(prefix="ammix à Zürich ") as place:
        env = prepare(Path(place))
        if names in ([], ["all"]):
            ctest = ["ctest", "--output-on-failure", "--no-tests=error", f"-j{os.cpu_count()}"]
            if subprocess.run(ctest, cwd=BUILD / "windows", env=env | WINE_SETTINGS).returncode:
                sys.exit(1)
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            runs = list(pool.map(lambda job: run_module(*job, env), chosen_modules(names)))
    log = "".join(done.stderr for done in runs)
    cases = sum(map(int, re.findall(r"^Ran (\d+) test", log, re.M)))
    skipped = re.findall(r"\.\.\. skipped ['\"](.*)['\"]$", log, re.M)
    for reason in sorted(set(skipped)):
        print(f"Skipped {skipped.count(reason)}: {reason}.")
    failed = sum(done.returncode != 0 for done in runs)
    print(f"{cases} cases, {len(skipped)} skipped. Of {len(runs)} scripts, {failed} failed.")
    sys.exit(failed > 0)


if __name__ == "__main__":
    main()

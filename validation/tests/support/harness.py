"""What the tests of the program share."""

import atexit
import csv
import functools
import io
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
BUILD = Path(os.environ.get("AMMIX_BUILD", ROOT / "build"))
AMMIX = BUILD / "ammix"
DATA = Path(__file__).resolve().parents[1] / "data"
CASES = DATA / "cases"
IS_SANITIZED = bool(os.environ.get("AMMIX_SANITIZED"))
# The unpacked zip, where packaging/wine/run.py runs the tests. BUILD then holds starters for Wine.
WINDOWS_PACKAGE = Path(os.environ.get("AMMIX_WINDOWS_PACKAGE", ""))
UNDER_WINE = "AMMIX_WINDOWS_PACKAGE" in os.environ
SYNTHETIC = ROOT / "examples" / "synthetic-vle.csv"
EXAMPLE_MODELS = ROOT / "examples" / "models"
MEASURED = Path(os.environ.get("AMMIX_MEASURED", ROOT.parent / "shared" / "measured"))
MIRROR = MEASURED / "mirror"
TWO_TERMS = """title = "Two-term form"
units = { T = "K", p = "kPa" }
range = { T = {280, 420}, w = {0, 0.9} }
parameters = { a0 = 7.4, a1 = -0.5, b0 = 2000, b1 = -900 }
function bubble_p(s)
  return 10 ^ (a0 + a1 * s.w - (b0 + b1 * s.w) / s.T)
end
"""

# No test may touch the user's cache, or reach any host: the mirror is an empty folder.
SCRATCH = tempfile.mkdtemp()
atexit.register(shutil.rmtree, SCRATCH)
os.environ["AMMIX_DATA"] = str(Path(SCRATCH) / "cache")
os.environ["AMMIX_DATA_MIRROR"] = Path(SCRATCH).as_uri()

needs_measurements = unittest.skipUnless(
    MEASURED.is_dir(), "the measurements are not part of the repository"
)

left_to_ci = unittest.skipUnless(
    os.environ.get("AMMIX_SLOW_TESTS"), "slow ones run with AMMIX_SLOW_TESTS=1, as in CI"
)

loads_library_elsewhere = unittest.skipIf(
    IS_SANITIZED, "other programs, which have no sanitizer runtime, would load the library"
)


NEEDS_POSIX_TERMINAL = "Wine redraws what goes to a POSIX terminal"
NEEDS_NO_GNUPLOT = "PATH cannot hide or replace the gnuplot beside ammix.exe"


def not_under_wine(reason):
    return unittest.skipIf(UNDER_WINE, reason)


def as_file_name(text):
    """Without the characters that Windows forbids, where it is Windows that has to take it."""
    return re.sub(r'[\0-\37"*:<>?\\|]', "_", text) if UNDER_WINE else text


@functools.cache
def with_published_sets():
    """An environment whose cache holds every published set. It needs the measurements."""
    env = os.environ | {"AMMIX_DATA": str(Path(SCRATCH) / "full")}
    files = [path for path in MIRROR.rglob("*") if path.is_file()]
    subprocess.run([AMMIX, "data", "add", *files], env=env, check=True, capture_output=True)
    return env


def two_term_p(T, w, parameters=(7.4, -0.5, 2000, -900)):
    """What TWO_TERMS computes, in kPa."""
    a0, a1, b0, b1 = parameters
    return 10 ** (a0 + a1 * w - (b0 + b1 * w) / T)


def words_of(line):
    """Split at spaces, but not at those in the path of the checkout."""
    return [word.replace("\0", str(ROOT)) for word in line.replace(str(ROOT), "\0").split()]


def rows_of(text):
    """The rows of CSV text, keyed by the names in its header without their units."""
    lines = (line for line in io.StringIO(text, newline="") if not line.startswith("#"))
    header, *rows = csv.reader(lines)
    names = [cell.split(" [")[0] for cell in header]
    return [dict(zip(names, row, strict=True)) for row in rows]


def rows_in(path):
    return rows_of(Path(path).read_text())


class Case(unittest.TestCase):
    """Each test runs in an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_program(self, *words, code=0, **options):
        options.setdefault("cwd", self.folder)
        done = subprocess.run(list(map(str, words)), capture_output=True, text=True, **options)
        self.assertEqual(done.returncode, code, f"{words}\n{done.stdout[-2000:]}\n{done.stderr}")
        return done

    def ammix(self, line, *words, **options):
        return self.run_program(AMMIX, *words_of(line), *words, **options)

    def table(self, line, *words, **options):
        """Never empty, so that a loop over its rows checks something."""
        rows = rows_of(self.ammix(line, *words, "--format", "csv", **options).stdout)
        self.assertTrue(rows, f"{line} {words} gave no rows")
        return rows

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def assert_near(self, found, expected, absolute=0.0, relative=0.0):
        allowed = absolute + relative * abs(float(expected))
        self.assertTrue(abs(float(found) - float(expected)) <= allowed, f"{found} != {expected}")

    def assert_refused(self, line, *words, says, code=2):
        """One line on standard error that holds each phrase, and no result."""
        done = self.ammix(line, *words, code=code)
        self.assertEqual(done.stdout, "")
        self.assertEqual(done.stderr.count("\n"), 1, done.stderr)
        for phrase in says:
            self.assertIn(phrase, done.stderr)


def copy_as_repository(place):
    """A git repository of the sources as they are now. Returns its URL."""
    not_sources = shutil.ignore_patterns(".*", "build", "build-*", "report", BUILD.name)
    shutil.copytree(ROOT, place, ignore=not_sources)
    git = ["git", "-C", place, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for step in ("init -q -b main", "add .", "commit -q -m sources"):
        subprocess.run([*git, *step.split()], check=True)
    return place.as_uri()

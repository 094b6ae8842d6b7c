"""Counts the verdicts of the point test on the bubble points of eight models: exact, with a random
error in p, and with y lowered.

Usage: python3 validation/checks/try_point_test.py [path of ammix]
"""

import csv
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MODELS = "iapws2001 nist2018 peng-robinson srk ibrahim-klein ziegler-trepp pc-saft cpa"
GRIDS = (
    "T=280:40:600 x=0.03..0.97:21",
    "p=0.1,1,3,8 x=0.03..0.97:15",
    "T=320,400 x=0.1..0.7:6",
    "--input scattered.csv",
)
# The relative scatter of p, and the shift of y.
ERRORS = {"exact": (0.0, 0.0), "1 % in p": (0.01, 0.0), "y less 0.03": (0.0, -0.03)}


def rows_from(program: Path, line: str, folder: Path) -> list[dict[str, str]]:
    done = subprocess.run([program, *line.split()], cwd=folder, capture_output=True, text=True)
    if done.returncode > 1:
        sys.exit(done.stderr)
    return list(csv.DictReader(done.stdout.splitlines()))


def count_verdicts(program: Path, folder: Path) -> dict[str, Counter[str]]:
    draw = random.Random(1)
    states = (f"{draw.uniform(290, 450)},{draw.uniform(0.02, 0.9)}\n" for _ in range(60))
    (folder / "scattered.csv").write_text("T [K],x\n" + "".join(states))
    counts: dict[str, Counter[str]] = {name: Counter() for name in ERRORS}
    for sweep in (f"{grid} --model {model}" for model in MODELS.split() for grid in GRIDS):
        rows = rows_from(program, f"sweep Q=0 {sweep} --columns T,p,x,x_vap", folder)
        exact = [list(map(float, row.values())) for row in rows if all(row.values())]
        for name, (scatter, shift) in ERRORS.items():
            lines = (f"{T},{p * draw.gauss(1, scatter)},{x},{y + shift}\n" for T, p, x, y in exact)
            (folder / "vle.csv").write_text("T [K],p [MPa],x,y\n" + "".join(lines))
            points = rows_from(program, "verify --data vle.csv --format csv", folder)
            counts[name].update(point["result"] for point in points if point["dy [mol/mol]"])
    return counts


def main() -> None:
    program = Path(sys.argv[1] if len(sys.argv) > 1 else ROOT / "build" / "ammix").resolve()
    with tempfile.TemporaryDirectory() as folder:
        for name, counts in count_verdicts(program, Path(folder)).items():
            print(f"{name}: {dict(counts)}")


if __name__ == "__main__":
    main()

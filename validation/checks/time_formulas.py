"""Times a comparison of 100,000 points by each example formula, as a ratio to iapws2001;
and an equation of state in a file, as a ratio to the same one built in.

Usage: python3 validation/checks/time_formulas.py [path of ammix]
"""

import csv
import statistics
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAIRS = 5
AT_T = "T=300..400:400 Q=0 x=0.05..0.95:250"
AT_P = "p=0.05..0.2:400 Q=0 x=0.05..0.95:250"
JOBS = [
    ("antoine", "direct", f"{AT_T} --property p"),
    ("nrtl", "direct", f"{AT_T} --property p"),
    ("liquid-density", "direct", f"{AT_T} --property rho_liq"),
    ("el-sayed-tribus", "direct", f"{AT_P} --property T"),
    ("antoine", "inverted", f"{AT_P} --property T"),
    ("el-sayed-tribus", "inverted", f"{AT_T} --property p"),
]
EQUATIONS = {"srk": "srk:k12=-0.29676", "cpa": "cpa:k12=-0.48574"}
EQUATION_JOBS = ("bubble-p", "flash-p-h")


def seconds(program: str, model: str, job: str) -> float:
    start = time.perf_counter()
    subprocess.run(
        [program, "compare", *job.split(), "--models", model], capture_output=True, check=True
    )
    return time.perf_counter() - start


def time_equation(program: str, name: str) -> None:
    models = [str(ROOT / "examples" / "models" / f"{name}.lua"), EQUATIONS[name]]
    ratios: dict[str, list[float]] = {job: [] for job in EQUATION_JOBS}
    for _ in range(PAIRS):
        command = [program, "speed", "--models", ",".join(models), "--format", "csv"]
        printed = subprocess.run(command, capture_output=True, check=True, text=True).stdout
        rows = list(csv.DictReader(printed.splitlines()))
        for job in EQUATION_JOBS:
            own, built_in = (float(row["time [us]"]) for row in rows if row["job"] == job)
            ratios[job].append(own / built_in)
    for job in EQUATION_JOBS:
        print(f"{name:16} {job:9} {statistics.median(ratios[job]):5.1f}")


def main() -> None:
    program = sys.argv[1] if len(sys.argv) > 1 else str(ROOT / "build" / "ammix")
    for name in EQUATIONS:
        time_equation(program, name)
    for name, direction, job in JOBS:
        formula = str(ROOT / "examples" / "models" / f"{name}.lua")
        ratios = [
            seconds(program, formula, job) / seconds(program, "iapws2001", job)
            for _ in range(PAIRS)
        ]
        print(f"{name:16} {direction:9} {statistics.median(ratios):5.1f}")


if __name__ == "__main__":
    main()

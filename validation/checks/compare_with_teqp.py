"""Times ammix against NIST's teqp in one run, after checking that the two agree.

pip install teqp numpy
python validation/checks/compare_with_teqp.py build/ammix
"""

import argparse
import csv
import io
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import teqp
from numpy.typing import NDArray

Floats = NDArray[np.float64]

R = 8.314471
STATES = 300
ROUNDS = 5
# For each job of `ammix speed`: teqp's job, and how many times as fast ammix should be.
TARGETS = {
    "homogeneous": ("derivatives", 40),
    "homogeneous-batch": ("derivatives", 120),
    "bubble-p": ("bubble", 70),
    "bubble-p-batch": ("bubble", 130),
    "dew-p": ("bubble", 15),
    "bubble-T": ("bubble", 15),
    "dew-T": ("bubble", 15),
    "flash-T-p": ("bubble", 6),
    "flash-p-h": ("bubble", 25),
    "flash-p-h-batch": ("bubble", 45),
    "flash-rho-u": ("bubble", 10),
}


def run(program: str, *arguments: str, text: str = "") -> list[list[str]]:
    done = subprocess.run(
        [program, *arguments], input=text, capture_output=True, text=True, check=True
    )
    return list(csv.reader(io.StringIO(done.stdout)))[1:]


def bubble_points(program: str, random: np.random.Generator, model: str = "iapws2001") -> Floats:
    """Drawn as `ammix speed` draws them, but for the pure ends, where teqp throws."""
    pressures = np.exp(random.uniform(np.log(2e4), np.log(1e7), STATES))
    rows = zip(pressures, random.uniform(0.01, 0.99, STATES), strict=True)
    text = "p [Pa],x\n" + "".join(f"{p},{x}\n" for p, x in rows)
    columns = "T,p,x,x_vap,rho_liq,rho_vap,phi_nh3_vap,phi_h2o_vap"
    options = ["--input", "-", "Q=0", "--units", "si", "--digits", "17", "--columns", columns]
    return np.array(run(program, "sweep", "--model", model, *options, text=text), float)


def seconds_for_each(job: Callable[..., Any], cases: list[tuple[Any, ...]]) -> float:
    start = time.thread_time()
    for case in cases:
        job(*case)
    return (time.thread_time() - start) / len(cases)


class Peer:
    """teqp orders the components ammonia, water."""

    def __init__(self, points: Floats, random: np.random.Generator) -> None:
        self.model = teqp.AmmoniaWaterTillnerRoth()
        self.points = points
        self.phases: list[tuple[Any, ...]] = []
        self.bubbles: list[tuple[Any, ...]] = []
        for T, _, x, y, rho_liq, rho_vap, *_ in points:
            liquid, vapour = np.array([x, 1 - x]), np.array([y, 1 - y])
            self.phases += [(T, rho_liq, liquid, rho_liq * liquid)]
            self.phases += [(T, rho_vap, vapour, rho_vap * vapour)]
            error = 1 + random.uniform(-0.02, 0.02, 2)
            self.bubbles += [(T, error[0] * rho_liq * liquid, error[1] * rho_vap * vapour, liquid)]

    def derivatives(self, T: float, rho: float, z: Floats, densities: Floats) -> Any:
        self.model.get_deriv_mat2(T, rho, z)
        return self.model.get_fugacity_coefficients(T, densities)

    def bubble(self, T: float, liquid: Floats, vapour: Floats, z: Floats) -> Any:
        return self.model.mix_VLE_Tx(T, liquid, vapour, z, 1e-10, 1e-10, 1e-10, 1e-10, 20)

    def call_overhead(self, _T: float, _rho: float, z: Floats, _densities: Floats) -> Any:
        """Two calls that take an array and compute nothing: Python's share of `derivatives`."""
        self.model.get_R(z)
        return self.model.get_R(z)

    def largest_disagreement(self) -> float:
        errors = []
        for point, vapour, bubble in zip(self.points, self.phases[1::2], self.bubbles, strict=True):
            errors += list(self.derivatives(*vapour) / point[6:8] - 1)
            _, liquid, gas = self.bubble(*bubble)
            p = (
                gas.sum()
                * R
                * point[0]
                * (1 + self.model.get_Ar01(point[0], gas.sum(), gas / gas.sum()))
            )
            errors += [p / point[1] - 1, liquid.sum() / point[4] - 1, gas[0] / gas.sum() - point[3]]
        return float(np.max(np.abs(errors)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", nargs="?", default="build/ammix", help="the ammix command")
    program = parser.parse_args().program
    random = np.random.default_rng(1)
    peer = Peer(bubble_points(program, random), random)
    disagreement = peer.largest_disagreement()
    print(f"teqp {teqp.__version__}; largest disagreement at {STATES} points: {disagreement:.1e}")
    if not disagreement < 1e-8:
        return 1

    # The two take turns, and each keeps its best time, so that a busy moment favours neither.
    best: dict[str, float] = {}
    for _ in range(ROUNDS):
        rows = run(program, "speed", "--models", "iapws2001", "--format", "csv")
        times = {row[1]: 1e-6 * float(row[2]) for row in rows}
        times["derivatives"] = min(
            seconds_for_each(peer.derivatives, peer.phases) for _ in range(9)
        )
        times["bubble"] = min(seconds_for_each(peer.bubble, peer.bubbles) for _ in range(4))
        times["overhead"] = seconds_for_each(peer.call_overhead, peer.phases)
        best = {job: min(seconds, best.get(job, seconds)) for job, seconds in times.items()}

    print(f"{1e6 * best['overhead']:.2f} us of Python's overhead is taken off teqp's times.")
    print(f"{'job':<18} {'ammix/us':>9} {'teqp/us':>8} {'ratio':>6} {'target':>7}")
    for job, (against, target) in TARGETS.items():
        theirs = best[against] - best["overhead"]
        ratio = theirs / best[job]
        verdict = "" if ratio >= target else "  missed"
        print(
            f"{job:<18} {1e6 * best[job]:9.3f} {1e6 * theirs:8.1f} {ratio:6.1f} {target:7}{verdict}"
        )
    return 0


if __name__ == "__main__":
    sys.exit(main())

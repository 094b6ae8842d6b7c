"""Times the cubic and association models against peng-robinson, teqp and feos, in one run.

pip install teqp feos numpy
python validation/checks/compare_equations.py build/ammix
"""

import argparse
import ctypes
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import feos
import numpy as np
import si_units as si
import teqp
from compare_with_teqp import Floats, bubble_points, run, seconds_for_each

R = 8.314462618
ROUNDS = 3
CUBICS = ("srk", "prsv", "tc-pr")
# The peers take a constant k12. The time of ammix does not depend on that.
K12 = {"cpa": -0.486, "pc-saft": -0.165}
MOST_TIMES_PENG_ROBINSON = 1.5
LEAST_TIMES_A_PEER = 10
MOST_SECONDS_TO_OPEN = 0.2
GUESS_ERROR = 0.02
# Of a bubble point, at the peers' own tolerances.
MOST_DISAGREEMENT = 1e-7

# Ammonia and then water: Tc, a0, b, c1, eps, beta and the sites.
CPA = [
    (405.6, 0.21956, 20.137e-6, 1.0899, 5823.0, 0.71921, ["e", "H"]),
    (647.3, 0.12277, 14.515e-6, 0.67359, 16655, 0.0692, ["e", "e", "H", "H"]),
]
# m, sigma, eps, epsAB and kappa.
PC_SAFT = [(3.061, 2.1547, 134.99, 898.88, 1.4197), (1.0656, 3.0007, 366.51, 2500.7, 0.034868)]


@dataclass
class Peer:
    name: str
    model: str
    bubble: Callable[..., Any]
    cases: list[tuple[Any, ...]]
    found: Floats  # p and the vapour's x, for each case


def teqp_peer(name: str, description: Any, points: Floats, errors: Floats) -> Peer:
    model = teqp.make_model(description, validate=False)  # its schema has only the pure fluid

    def bubble(T: float, liquid: Floats, vapour: Floats, z: Floats) -> Any:
        return model.mix_VLE_Tx(T, liquid, vapour, z, 1e-10, 1e-10, 1e-10, 1e-10, 20)

    cases, found = [], []
    for (T, _, x, y, rho_liq, rho_vap, *_), error in zip(points, errors, strict=True):
        z = np.array([x, 1 - x])
        cases.append((T, error[0] * rho_liq * z, error[1] * rho_vap * np.array([y, 1 - y]), z))
        gas = bubble(*cases[-1])[2]
        rho = gas.sum()
        found.append((rho * R * T * (1 + model.get_Ar01(T, rho, gas / rho)), gas[0] / rho))
    return Peer(f"teqp {teqp.__version__}", name, bubble, cases, np.array(found))


def teqp_cpa() -> Any:
    keys = ("Tc / K", "a0i / Pa m^6/mol^2", "bi / m^3/mol", "c1", "epsABi / J/mol", "betaABi")
    model = {
        "cubic": "SRK",
        "radial_dist": "KG",
        "R_gas / J/mol/K": R,
        "kmat": [[0, K12["cpa"]], [K12["cpa"], 0]],
        "pures": [dict(zip((*keys, "sites"), pure, strict=True)) for pure in CPA],
    }
    return {"kind": "CPA", "model": model}


def feos_peer(points: Floats, errors: Floats) -> Peer:
    records = [
        feos.PureRecord(
            feos.Identifier(name=name),
            molar_mass,
            m=m,
            sigma=sigma,
            epsilon_k=eps,
            association_sites=[{"na": 1, "nb": 1, "epsilon_k_ab": eps_ab, "kappa_ab": kappa}],
        )
        for name, molar_mass, (m, sigma, eps, eps_ab, kappa) in zip(
            ("ammonia", "water"), (17.03026, 18.015268), PC_SAFT, strict=True
        )
    ]
    model = feos.EquationOfState.pcsaft(feos.Parameters.new_binary(records, k_ij=K12["pc-saft"]))
    bubble = partial(feos.PhaseEquilibrium.bubble_point, model)
    cases = [
        (T * si.KELVIN, np.array([x, 1 - x]), error[0] * p * si.PASCAL, np.array([y, 1 - y]))
        for (T, p, x, y, *_), error in zip(points, errors, strict=True)
    ]
    vapours = [bubble(*case).vapor for case in cases]
    found = [(vapour.pressure() / si.PASCAL, vapour.molefracs[0]) for vapour in vapours]
    return Peer(f"feos {feos.__version__}", "pc-saft", bubble, cases, np.array(found))


def agreeing_peers(program: str) -> list[Peer]:
    """feos has no CPA, and teqp's PC-SAFT has no association term of this form."""
    random = np.random.default_rng(1)
    points = {name: bubble_points(program, random, f"{name}:k12={k}") for name, k in K12.items()}
    errors = 1 + random.uniform(-GUESS_ERROR, GUESS_ERROR, (len(points["cpa"]), 2))
    peers = [
        teqp_peer("cpa", teqp_cpa(), points["cpa"], errors),
        feos_peer(points["pc-saft"], errors),
    ]
    for peer in peers:
        worst = np.max(np.abs(peer.found / points[peer.model][:, [1, 3]] - 1))
        print(f"{peer.model}: {peer.name} differs by {worst:.1e} at {len(peer.cases)} points")
        if not worst < MOST_DISAGREEMENT:
            sys.exit(1)
    return peers


def seconds_to_open(library: ctypes.CDLL, name: str) -> float:
    handle = ctypes.c_void_p()
    start = time.thread_time()
    status = library.ammix_open(name.encode(), ctypes.byref(handle))
    seconds = time.thread_time() - start
    library.ammix_close(handle)
    return seconds if status == 0 else float("nan")


def show(job: str, value: float, unit: str, target: str, is_met: bool) -> None:
    print(f"{job:<42} {value:8.2f} {unit:<6} {target}{'' if is_met else '  missed'}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", nargs="?", default="build/ammix", help="beside libammix.so")
    program = parser.parse_args().program
    peers = agreeing_peers(program)

    # They take turns, and each keeps its best time, so that a busy moment favours none.
    best: dict[str, float] = {}
    models = ",".join(("peng-robinson", *CUBICS, *K12))
    for _ in range(ROUNDS):
        rows = run(program, "speed", "--models", models, "--format", "csv")
        times = {row[0]: float(row[2]) for row in rows if row[1] == "bubble-p"}
        times |= {peer.name: 1e6 * seconds_for_each(peer.bubble, peer.cases) for peer in peers}
        best = {name: min(taken, best.get(name, taken)) for name, taken in times.items()}

    print("A bubble pressure, in us:", ", ".join(f"{name} {us:.1f}" for name, us in best.items()))
    for name in CUBICS:
        ratio, most = best[name] / best["peng-robinson"], MOST_TIMES_PENG_ROBINSON
        show(f"{name} over peng-robinson", ratio, "times", f"at most {most}", ratio <= most)
    for peer in peers:
        ratio, least = best[peer.name] / best[peer.model], LEAST_TIMES_A_PEER
        show(f"{peer.name} over {peer.model}", ratio, "times", f"at least {least}", ratio >= least)
    library = ctypes.CDLL(str(Path(program).resolve().with_name("libammix.so")))
    for name, *_ in run(program, "models", "--format", "csv"):
        seconds, most = min(seconds_to_open(library, name) for _ in range(5)), MOST_SECONDS_TO_OPEN
        show(f"opening {name}", 1e3 * seconds, "ms", f"under {1e3 * most:g}", seconds < most)
    return 0


if __name__ == "__main__":
    sys.exit(main())

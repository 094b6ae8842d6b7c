"""ammix lewis: the factors multiply to the whole, and each cause is named where it rules."""

import math
import random

from harness import ROOT, Case

NAMES = ("h2o", "nh3")
MODELS = ("iapws2001", "peng-robinson", "ibrahim-klein", f"{ROOT}/examples/models/srk.lua")


def seeded(seed, name, low, high, count):
    draw = random.Random(seed)
    values = (low * (high / low) ** draw.random() for _ in range(count))
    return f"{name}={','.join(f'{value:.6g}' for value in values)}"


T, P, X = seeded(1, "T", 280, 640, 9), seeded(2, "p", 0.02, 30, 9), seeded(3, "x", 0.02, 1, 4)


def ruling(factors):
    """The manual's rule."""
    if "" in factors.values():
        return "no-such-phase"
    if all(abs(float(value) - 1) < 0.01 for value in factors.values()):
        return "none"
    return max(factors, key=lambda cause: abs(math.log(float(factors[cause]))))


def product(values):
    return math.prod(map(float, values))


class Factors(Case):
    def rows(self, line, model="iapws2001"):
        return self.table(f"lewis {line} --digits 17 --model", model)

    def test_the_lewis_factors_give_the_whole(self):
        seen = set()
        choices = [(model, "") for model in MODELS]
        choices += [("iapws2001", "--pure-phase same"), ("srk", "--pure lee-kesler")]
        for model, options in choices:
            for row in self.rows(f"{T} {P} {X},0,1 {options}", model):
                for name in (name for name in NAMES if row[f"cause_{name}"]):
                    factors = {
                        cause: row[f"{cause}_factor_{name}"]
                        for cause in ("phase", "mixing", "source")
                        if f"{cause}_factor_{name}" in row
                    }
                    self.assertEqual(row[f"cause_{name}"], ruling(factors), row)
                    seen.add(row[f"cause_{name}"])
                    if row[f"cause_{name}"] == "no-such-phase":
                        continue
                    whole = 1 + float(row[f"error_{name}"]) / 100
                    self.assert_near(product(factors.values()), whole, relative=1e-10)
                    # No phase has a lower fugacity than the stable one, but a false root may.
                    if model != "ibrahim-klein":
                        self.assertLessEqual(float(factors["phase"]), 1, row)
                    if row[f"phase_pure_{name}"] in (row["phase"], "supercritical"):
                        self.assertTrue(factors["phase"] == "1" or "source" in factors, row)
        self.assertEqual(seen, {"none", "phase", "mixing", "source", "no-such-phase"})

    def test_mixing_in_a_liquid_is_the_activity_coefficient(self):
        grid = "T=300,350,390 p=2,5 x=0.1,0.3"
        states = self.table(f"sweep {grid} --columns gamma_h2o,gamma_nh3 --digits 17")
        for row, state in zip(self.rows(grid), states, strict=True):
            for name in NAMES:
                mixing, gamma = row[f"mixing_factor_{name}"], state[f"gamma_{name}"]
                self.assert_near(product([mixing, gamma]) if mixing or gamma else 1, 1, 1e-10)

    def test_a_pure_vapour_ends_once(self):
        rows = self.rows("T=300,400,500,600 p=0.001..20:200:log x=0.999999 --phase vapour")
        for start in range(0, len(rows), 200):
            causes = [row["cause_h2o"] for row in rows[start : start + 200] if row["cause_h2o"]]
            self.assertEqual(set(causes[causes.index("no-such-phase") :]), {"no-such-phase"})

    def test_raoults_factors_give_the_whole(self):
        seen = set()
        for model in MODELS:
            for grid in (f"{T},395 Q=0 {X},1", f"{T} {P} {X},0"):
                wanted = "f_h2o,f_nh3,f_h2o_liq,f_nh3_liq,p_h2o,p_nh3 --digits 17 --model"
                states = self.table(f"sweep {grid} --columns {wanted}", model)
                for row, state in zip(
                    self.rows(f"{grid} --law raoult", model), states, strict=True
                ):
                    for name in NAMES:
                        seen.add(row[f"cause_{name}"])
                        if row[f"p_sat_{name}"]:
                            self.check_raoult(row, state, name)
        causes = "none mixing phi-sat poynting no-such-phase no-vapour-pressure no-liquid"
        self.assertEqual(seen - {""}, set(causes.split()))

    def check_raoult(self, row, state, name):
        columns = {"mixing": "gamma", "phi-sat": "phi_sat", "poynting": "poynting"}
        factors = {cause: row[f"{column}_{name}"] for cause, column in columns.items()}
        self.assertEqual(row[f"cause_{name}"], ruling(factors), row)
        if "" in factors.values():
            return
        x = float(row["x_liq"]) if name == "nh3" else 1 - float(row["x_liq"])
        whole = product(factors.values())
        f = x * float(row[f"p_sat_{name}"]) * whole
        self.assert_near(f, state[f"f_{name}_liq"] or state[f"f_{name}"], relative=1e-10)
        self.assert_near(1 + float(row[f"error_{name}"]) / 100, 1 / whole, relative=1e-10)
        if row["phase"] == "two-phase":
            phi = float(row[f"phi_{name}_vap"])
            self.assert_near(f / phi, state[f"p_{name}"], relative=1e-10)
            self.assert_near(1 + float(row[f"error_p_{name}"]) / 100, phi / whole, relative=1e-10)

    def test_henrys_factors_give_the_whole(self):
        grid = f"{T} {P} {X},1e-12"
        seen = set()
        for model in MODELS:
            states = self.table(
                f"sweep {grid} --columns f_nh3,f_nh3_liq --digits 17 --model", model
            )
            for row, state in zip(self.rows(f"{grid} --law henry", model), states, strict=True):
                if row["gamma_henry_nh3"] and row["henry_nh3"]:
                    factors = {
                        "mixing": row["gamma_henry_nh3"],
                        "poynting": row["poynting_henry_nh3"],
                    }
                    self.assertEqual(row["cause_nh3"], ruling(factors))
                    seen.add(row["cause_nh3"])
                    whole = product(factors.values())
                    f = product([row["x_liq"], row["henry_nh3"], whole])
                    self.assert_near(f, state["f_nh3_liq"] or state["f_nh3"], relative=1e-10)
                    self.assert_near(1 + float(row["error_nh3"]) / 100, 1 / whole, relative=1e-10)
        self.assertEqual(seen, {"none", "mixing", "poynting"})


BOILING = "T=350 Q=0 --law raoult"
SENTENCES = {
    "T=500 p=25bar x=0.5": "water the Lewis rule is 0.32 % too high. It holds",
    "T=500 p=40bar x=0.5": "is the phase: pure water is a liquid there, and the mixture is a gas",
    "T=500 p=50bar x=0.5": "% too low. Pure water is a liquid there, and does not exist as a gas",
    "T=350 p=20bar x=0.5": "% too low. The main cause is the phase: pure ammonia is a gas there, "
    "and the mixture is a liquid. The phase factor is 0.598, and the mixing factor 1.2 pulls",
    "T=350 p=50bar x=0.5": "mixing: the mixture holds water more firmly than the pure liquid does",
    "T=650 p=300bar x=0.99": "mixing: the mixture holds water less firmly than the pure gas does",
    "T=450 p=50bar x=0.3": "Pure ammonia is a gas there, and does not exist as a liquid",
    "T=450 p=120bar x=0.3": "Pure ammonia is supercritical there and has only one state",
    "T=450 p=120bar x=0.999": "Pure water is a liquid there, and does not exist as a gas",
    "T=500 p=50bar x=0.5 --pure-phase same": "For water the Lewis rule has no value",
    "T=300 p=20bar x=0 --pure lee-kesler": "the two models disagree on pure water",
    "T=300 p=20bar x=0.5 --phase vapour": "The model has no such state",
    f"{BOILING} x=1": "27 % too high. The main cause is the saturated vapour",
    f"{BOILING} x=0.4": "water Raoult's law is 36 % too high. The main cause is mixing",
    "T=300 Q=0 x=0 --law raoult": "% too high. It holds",
    "T=300 p=200bar x=0 --law raoult": "the pressure: it is far from the vapour pressure of pure w",
    "T=400 Q=0 x=0.1 --law raoult": "Pure ammonia does not exist as a liquid at this pressure",
    "T=450 Q=0 x=0.1 --law raoult": "Pure ammonia has no vapour pressure",
    "T=500 p=1bar x=0.5 --law raoult": "There is no liquid, so Raoult's law does not apply",
    "T=350 Q=0 x=1e-8 --law henry": "It holds",
    "T=350 Q=0 x=0.2 --law henry": "mixing: the solution is not dilute enough",
    "T=350 p=200bar x=1e-8 --law henry": "the pressure: it is far from the vapour pressure of w",
}


class Sentences(Case):
    def test_a_state_of_each_kind(self):
        for line, sentence in SENTENCES.items():
            self.assertIn(sentence, self.ammix(f"lewis {line}").stderr, line)

    def test_what_is_refused_or_idle(self):
        self.assert_refused("lewis T=350 Q=0 x=0.4", says=["--law raoult"])
        self.assert_refused("lewis T=350 Q=0 x=0.4 --law dalton", says=["raoult"])
        self.assert_refused(f"lewis {BOILING} x=0.4 --model patek-klomfar", says=["fugacities"])
        self.assertIn("no effect", self.ammix(f"lewis {BOILING} x=0.4 --pure srk").stderr)

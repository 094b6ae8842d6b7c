"""The page's lesson, against `ammix lewis`."""

import math
import random
import re

from browsers import HOME, LEFT, RIGHT, SPACE, until
from harness import rows_in
from page_case import InChromium, InFirefox, PageTests

COMPONENTS = (("water", "h2o"), ("ammonia", "nh3"))
FACTORS = ("gamma", "phi_sat", "poynting", "phi_vap")
FOUR_DIGITS = 5.1e-4
LEAST_SHOWN_ERROR = 1e-3
RULES = {"none": "neither", "no-such-phase": "no such pure phase"}
# What a sentence says for each cause that the command names. No other sentence may say it.
PHRASES = {
    "none": "It holds",
    "phase": "cause is the phase",
    "mixing": "cause is mixing|counts as mixing",
    "phi-sat": "cause is the saturated vapour",
    "poynting": "cause is the pressure",
    "no-such-phase": "does not exist as a",
    "no-vapour-pressure": "has no vapour pressure",
    "no-liquid": "There is no liquid",
    "": "has no fluid state",
}
# A state of each kind: the law, the place of the sentence, and what it says.
KINDS = [
    ("T=500&p=25bar&x=0.5", "lewis", 0, "water the Lewis rule is 0.3. % too high. It holds"),
    ("T=500&p=40bar&x=0.5", "lewis", 0, "28 % too low.*is a liquid here, and the mixture is a gas"),
    ("T=500&p=50bar&x=0.5", "lewis", 0, "39 % too low.*does not exist as a gas even metastably"),
    ("T=350&p=20bar&x=0.5", "lewis", 0, "holds water more firmly than the pure liquid"),
    ("T=350&p=20bar&x=0.5", "lewis", 1, "28 % too low.*is a gas here.*20 % too high.*opposite"),
    ("T=450&p=80bar&x=0.2", "lewis", 1, "is a gas here, and does not exist as a liquid"),
    ("T=450&p=200bar&x=0.2", "lewis", 1, "supercritical here and has only one state"),
    ("T=650&p=100bar&x=0.1", "lewis", 1, "holds ammonia more firmly than the pure gas"),
    ("T=400&p=120bar&x=0.6", "lewis", 1, "holds ammonia less firmly than the pure liquid"),
    ("T=600&p=250bar&x=0.8", "lewis", 0, "Pure water is a liquid here"),
    ("T=400&p=20bar&x=0.5", "lewis", 2, "For water in the vapour"),
    ("T=200&p=1bar&x=0.3", "lewis", 0, "Pure water has no fluid state"),
    ("T=680&p=20bar&x=0.9", "raoult", 0, "There is no liquid"),
    ("T=350&p=39bar&x=1", "raoult", 1, "27 % too high.*the saturated vapour"),
    ("T=350&p=20bar&x=0.5", "raoult", 0, "cause is mixing"),
    ("T=300&p=300bar&x=0", "raoult", 0, "too low.*cause is the pressure"),
    ("T=300&p=1bar&x=0", "raoult", 0, "It holds"),
    ("T=400&p=20bar&x=0.1", "raoult", 1, "Pure ammonia does not exist as a liquid"),
    ("T=450&p=80bar&x=0.2", "raoult", 1, "Pure ammonia has no vapour pressure"),
    ("T=500&p=25bar&x=0.5", "raoult", 0, "There is no liquid"),
    ("T=300&p=1bar&x=0", "henry", 0, "It holds"),
    ("T=300&p=300bar&x=0", "henry", 0, "cause is the pressure"),
    ("T=350&p=20bar&x=0.5", "henry", 0, "not dilute enough"),
]
# The colour that is painted at each point of the unit square, of a map.
COLOURS_AT = """(map, points) => points.map(([x, y]) => [...map.querySelectorAll(".patches path")]
    .filter(path => path.isPointInFill(new DOMPoint(x, y))).map(path => path.getAttribute("fill")))
"""
LEGEND = """map => [...map.querySelectorAll("g > path + text")]
    .map(name => [name.previousSibling.getAttribute("stroke"), name.textContent])"""


def seeded_states(count):
    draw = random.Random(7)
    return [
        f"T={draw.randint(280, 700)}&p={10 ** draw.uniform(-0.5, 1.47):.3f}&x={draw.random():.3f}"
        for _ in range(count)
    ]


class Lesson(PageTests):
    def sentences(self, law):
        texts = self.of(f"{law}-causes", "list => [...list.children].map(p => p.textContent)")
        return [" ".join(text.split()) for text in texts]

    def columns(self, table):
        """Each a dictionary, by the rows' labels without their units."""
        rows = self.cells(table)
        labels = [re.sub(r" \[.*| \(off\)", "", label) for label in rows]
        return [dict(zip(labels, cells, strict=True)) for cells in zip(*rows.values(), strict=True)]

    def answers(self, is_wanted):
        return [self.table("", *line)[0] for line in self.commands() if is_wanted(line)]

    def assert_shows(self, shown, number, absolute=0.0):
        self.assertEqual(shown == "", number == "", (shown, number))
        self.assert_near(shown or 0, number or 0, absolute, FOUR_DIGITS)

    def assert_names(self, sentence, cause, error=""):
        named = [name for name, phrase in PHRASES.items() if re.search(phrase, sentence)]
        self.assertEqual(named, [cause], sentence)
        if error and abs(float(error)) > LEAST_SHOWN_ERROR:
            size, way = re.search(r"is ([\d.]+) % too (high|low)", sentence).groups()
            self.assert_near(size if way == "high" else f"-{size}", error, relative=0.05)

    def check_lewis(self):
        rows = self.answers(lambda line: line[0] == "lewis" and "--law" not in line)
        cases = [(row, key) for row in rows for _, key in COMPONENTS]
        shown = zip(cases, self.columns("lewis-factors"), self.sentences("lewis"), strict=True)
        for (row, key), column, sentence in shown:
            cause = row[f"cause_{key}"]
            self.assert_shows(column["error"], row[f"error_{key}"], LEAST_SHOWN_ERROR)
            self.assert_shows(column["phase factor"], row[f"phase_factor_{key}"])
            self.assert_shows(column["mixing factor"], row[f"mixing_factor_{key}"])
            self.assertEqual(column["main cause"], RULES.get(cause, cause))
            self.assert_names(sentence, cause, row[f"error_{key}"])
            share = float(row["x"]) if key == "nh3" else 1 - float(row["x"])
            for label, phi in (("IAPWS-2001", f"phi_{key}"), ("Lewis rule", f"phi_pure_{key}")):
                f = row[phi] and share * float(row[phi]) * float(row["p"])
                self.assert_shows(column[label], f)

    def check_raoult_and_henry(self):
        *here, boiling = self.answers(lambda line: "raoult" in line)
        cases = [(row, "error") for row in here] + [(boiling, "error_p")] * bool(boiling["p"])
        cases = [(row, error, key) for row, error in cases for _, key in COMPONENTS]
        columns = self.columns("raoult-factors") if self.text("raoult-factors") else []
        for (row, error, key), column in zip(cases, columns, strict=True):
            names = [f"{name}_{key}" for name in FACTORS[:3]]
            expected = [*map(row.get, names), row[f"phi_{key}_vap"] if row is boiling else ""]
            for shown, number in zip([*column.values()][2:6], expected, strict=True):
                self.assert_shows(shown, number)
            self.assert_shows(
                column["error that is left"], row[f"{error}_{key}"], LEAST_SHOWN_ERROR
            )
        causes = [(row[f"cause_{k}"], row[f"error_{k}"]) for row in here for _, k in COMPONENTS]
        for sentence, cause in zip(
            self.sentences("raoult"), causes or [("no-liquid",)], strict=True
        ):
            self.assert_names(sentence, *cause)
        rows = self.answers(lambda line: "henry" in line)
        for sentence, row in zip(self.sentences("henry"), rows, strict=True):
            self.assert_names(sentence, row["cause_nh3"], row["error_nh3"])
            for factor in ("gamma_henry_nh3", "poynting_henry_nh3"):
                if row[factor]:
                    self.assertIn(f" {float(row[factor]):.4g}", sentence)

    def check_cubic(self):
        rows = self.answers(lambda line: line[0] == "sweep")
        expected = [row[f"f_{key}"] for row in rows for _, key in COMPONENTS]
        for column, f in zip(self.columns("fugacities"), expected, strict=True):
            self.assert_shows(column["Peng-Robinson"], f)

    def test_each_number_and_cause_is_that_of_the_command(self):
        self.visit("")
        for state in [*dict.fromkeys(kind[0] for kind in KINDS), *seeded_states(8)]:
            with self.subTest(state):
                self.follow(f"view=lesson&{state}")
                self.check_lewis()
                self.check_raoult_and_henry()
                self.check_cubic()
                for _, law, place, words in (kind for kind in KINDS if kind[0] == state):
                    self.assertRegex(self.sentences(law)[place], words)

    def test_each_slider_and_other_units(self):
        self.visit("view=lesson&units=us")
        for name, keys in (("x", LEFT * 5), ("k12", RIGHT * 5), ("T", RIGHT * 5), ("p", HOME)):
            before = self.cells("fugacities")
            self.press(f"slider-{name}", keys)
            self.assertNotEqual(self.cells("fugacities"), before)
        self.check_lewis()
        self.check_raoult_and_henry()
        self.check_cubic()

    def curves(self, chart):
        curves = {}
        for row in rows_in(self.saved(chart, "csv")):
            name, x, y, _ = row.values()
            curves.setdefault(name, {})[float(x)] = float(y)
        return curves

    def test_raoults_factors_are_switched_on_in_turn_until_no_error_is_left(self):
        self.visit("view=lesson&T=350&p=20bar&x=0.5")
        (row,) = self.answers(lambda line: "Q=0" in line)
        estimate = 0.5 * float(row["p_sat_nh3"])
        for name in FACTORS:
            self.press(f"factor-{name}", SPACE)
            estimate *= (
                1 / float(row["phi_nh3_vap"]) if "vap" in name else float(row[f"{name}_nh3"])
            )
            self.assert_shows(self.columns("raoult-factors")[3]["with those that are on"], estimate)
        self.assertEqual(self.cells("raoult-factors")["error that is left [%]"], ["0"] * 4)
        self.assertIn("factors=gamma,phi_sat,poynting,phi_vap", self.copied("copy-link"))
        for _, key in COMPONENTS:
            curves = self.curves(f"raoult-{key}")
            states = self.table(f"sweep T=350 Q=0 x=0..1:41 --columns x,p_{key}")
            for state in states:
                for name in ("IAPWS-2001", "with the factors that are on"):
                    self.assert_near(curves[name][float(state["x"])], state[f"p_{key}"], 0, 1e-8)
        self.follow("view=lesson&T=350&p=39bar&x=1&factors=phi_sat")
        pure = self.columns("raoult-factors")[1]
        self.assert_near(pure["× φ of the saturated pure vapour"], 0.786, 5e-4)
        self.follow("view=lesson&factors=henry")
        self.assertIn('"henry" is no factor', self.text("problem"))

    def test_henrys_line_stands_beside_the_lewis_randall_line(self):
        self.visit("view=lesson&T=350&p=20bar&x=0.5")
        curves = self.curves("fugacity-nh3")
        real = curves["IAPWS-2001"]
        self.assert_near(curves["Henry's law"][1], 0.538, 5e-4)
        self.assert_near(curves["Lewis-Randall"][1], real[1], relative=1e-9)
        self.assert_near(curves["Lewis-Randall, metastable liquid"][1] / 2 / real[0.5], 1.2, 5e-3)
        self.follow("view=lesson&T=500&p=25bar&x=0.5")
        self.assertNotIn("Henry", self.text("fugacity-nh3"))
        self.assertIn("Henry's law has no line", self.text("results"))

    def test_the_cubic_is_held_to_the_same_phase_and_composition(self):
        self.visit("view=lesson&T=350&p=5bar&x=0.5&k12=0")
        self.assert_near(self.columns("fugacities")[1]["error"], 386, 0.5)
        (state,) = self.table("sweep T=350 p=0.5 x=0.5 --columns x_liq,x_vap,f_h2o_liq,f_nh3_liq")
        columns = iter(self.columns("fugacities"))
        for phase in ("liquid", "vapour"):
            x = state[f"x_{phase[:3]}"]
            line = f"sweep T=350 p=0.5 x={x} --phase {phase} --model peng-robinson:k12=0"
            (cubic,) = self.table(f"{line} --columns f_h2o,f_nh3")
            for (name, key), column in zip(COMPONENTS, columns, strict=False):
                self.assertEqual(column["fugacity"], f"{name} in the {phase}")
                ratio = float(cubic[f"f_{key}"]) / float(state[f"f_{key}_liq"])
                self.assert_shows(column["error"], 100 * (ratio - 1))
        self.follow("view=lesson&T=350&p=15bar&x=0.5&k12=0")
        self.assertIn(
            "only metastable, and the stable state is two-phase", self.text("cubic-remarks")
        )

    def test_a_liquid_that_would_split_says_so(self):
        self.visit("view=lesson&T=250&p=1&x=0.3&k12=0")
        line = "sweep T=250 p=1 x=0.3 --model peng-robinson:k12=0 --columns x_second_liquid"
        second = float(self.table(line)[0]["x_second_liquid"])
        says = f"would split in two, since one with x = {second:#.4g} would separate"
        self.assertIn(says, self.text("cubic-remarks"))
        self.type("k12", "-0.26")
        self.assertNotIn("split in two", self.text("results"))

    def test_a_pure_fluid_outside_the_range_is_named(self):
        self.visit("view=lesson&T=260&p=1&x=0.3")
        self.assertEqual(self.table("sweep T=260 p=1 x=0.3")[0]["status"], "ok")
        self.assertEqual(self.table("", *self.commands()[0])[0]["status"], "extrapolated")
        self.assertIn("Pure water is outside the range", self.text("statuses"))

    def test_the_roots_of_the_cubic(self):
        self.visit("view=lesson&T=400K&p=1MPa&x=0.5&k12=-0.25")
        thin, _, dense = self.curves("roots")["roots"]
        for root, phase in ((thin, "vapour"), (dense, "liquid")):
            line = f"sweep T=400 p=1 x=0.5 --model peng-robinson:k12=-0.25 --phase {phase}"
            self.assert_near(root, self.table(line)[0]["rho"], relative=1e-7)

    def test_the_map_is_coloured_by_the_commands_cause_to_its_finest_cell(self):
        self.visit("view=lesson&x=0.5")
        self.type("x", "0.9")
        until(lambda: self.of("map-nh3", "map => map.getAttribute('aria-busy') === 'false'"))
        # Every 32nd column and every row of the finest lattice.
        grid = "T=288.203125..655.703125:8 p=0.01..30:257:log x=0.9"
        rows, states = self.table(f"lewis {grid}"), self.table(f"sweep {grid} --columns T,p,phase")
        points = [
            ((float(row["T"]) - 280) / 420, math.log(float(row["p"]) / 0.01) / math.log(3000))
            for row in rows
        ]
        for _, key in COMPONENTS:
            legend = dict(self.of(f"map-{key}", LEGEND))
            painted = self.of(f"map-{key}", COLOURS_AT, points)
            for row, state, colours in zip(rows, states, painted, strict=True):
                cause = "two-phase" if state["phase"] == "two-phase" else row[f"cause_{key}"]
                size = "over" if abs(float(row[f"error_{key}"] or 0)) > 10 else "within"
                names = {**RULES, "none": "holds", "two-phase": "two phases"}
                expected = names.get(cause, f"{cause}, {size} 10 %")
                self.assertEqual([legend[colour] for colour in colours], [expected], row)
        saved = [row for row in rows_in(self.saved("map-nh3", "csv")) if row["phase_factor_nh3"]]
        for cell in random.Random(3).sample(saved, 10):
            (row,) = self.table(f"lewis T={cell['T']} p={cell['p']} x=0.9")
            for name in ("error_nh3", "phase_factor_nh3", "mixing_factor_nh3"):
                self.assert_near(cell[name], row[name], 1e-6, 1e-6)
        self.click("map-h2o", 0, -60)
        self.assertNotEqual(self.commands()[0][1], "T=350K")


class ChromiumLesson(Lesson, InChromium):
    pass


class FirefoxLesson(Lesson, InFirefox):
    pass

"""What the lesson says, against what the commands compute."""

import html
import json
import math
import re

from harness import Case, rows_of

CASES = {
    ("gas", "gas"): "gaseous too",
    ("gas", "liquid"): "a liquid (case 1)",
    ("liquid", "liquid"): "a liquid too (case 2)",
    ("liquid", "gas"): "a gas (case 3)",
}


def kind_of(phase):
    return "liquid" if phase == "liquid" else "gas"


class Lesson(Case):
    def lesson(self, conditions=""):
        """With no gnuplot to be found, since the text alone is wanted."""
        self.ammix(f"report lewis {conditions} -o .", env={"PATH": ""})
        return html.unescape((self.folder / "index.html").read_text())

    def test_each_sign_follows_the_conditions(self):
        seen = set()
        for x in (0.05, 0.7, 0.97):
            grid = f"T=290,330,480,620 p=0.5bar,10bar,60bar,250bar x={x}"
            said = re.findall(
                r"Pure \w+ would be (.*?), and the rule is <b>(\S+) % too (\w+)", self.lesson(grid)
            )
            rows = [(row, name) for row in self.table(f"lewis {grid}") for name in ("h2o", "nh3")]
            for (case, size, direction), (row, name) in zip(said, rows, strict=True):
                self.assertEqual(
                    case, CASES[kind_of(row["phase"]), kind_of(row[f"phase_pure_{name}"])]
                )
                sign = 1 if direction == "high" else -1
                self.assert_near(sign * float(size), row[f"error_{name}"], relative=0.05)
                seen.add((case[-2], direction))
        self.assertLessEqual({("1", "low"), ("2", "high"), ("3", "low"), ("3", "high")}, seen)

    def test_the_liquid_says_why_it_has_another_temperature(self):
        self.assertIn("work at 400 K in place of 480 K", self.lesson("T=480"))

    def test_the_answers_are_what_the_exercises_print(self):
        commands = re.findall(r"<pre>ammix ([^<]*)</pre></li>", self.lesson())
        sheet = (self.folder / "answers.html").read_text().replace("−", "-")
        answers = [
            [float(number) for number in re.findall(r"<b>([-+\d.]+)", answer)]
            for answer in re.findall(r'class="answer">(.*)', sheet)
        ]
        self.assertEqual(len(answers), len(commands))
        self.assertFalse(
            [line for line in commands if re.search(r"peng-robinson(?!:constants)", line)]
        )
        printed = [self.ammix(f"{line} --format csv").stdout for line in commands[:6]]
        self.assertIn("p [bar]", printed[0])
        dew, roots, reach, phase, k12, heat = map(rows_of, printed)
        self.assert_near(answers[0][0], dew[0]["p"], 1e-3)
        for row in roots:
            passed = sum(float(row["p"]) > limit for limit in answers[1])
            self.assertEqual(row["status"], ["ok", "metastable", "no-solution"][passed])
        self.assertEqual(len({row["status"] for row in roots}), 3)
        within = [
            max(abs(float(row["error_h2o"])), abs(float(row["error_nh3"]))) < 1 for row in reach
        ]
        self.assertEqual(within, [float(row["p"]) < answers[2][0] for row in reach])
        self.assertEqual(set(within), {True, False})
        self.assert_near(answers[3][1], phase[0]["error_h2o"], 0.05)
        for said, row in zip(answers[4], k12, strict=True):
            self.assert_near(said, row["aad"], 0.05)
        best = min(heat, key=lambda row: float(row["h_excess"]))
        self.assertEqual(answers[5], [float(best["x"]), round(-float(best["h_excess"]))])
        for said, line in zip(answers[6:], commands[6:], strict=True):
            fit = json.loads(self.ammix(f"{line} --format json").stdout)
            for value, row in zip(said, fit["parameters"], strict=False):
                self.assert_near(value, row["value"], 5e-4)
            self.assert_near(said[2], fit["statistics"][1]["rms"], 0.05)
        self.assert_near(answers[6][3], math.exp(answers[6][0]), 0.005)

    def test_a_students_change_to_a_formula_file_is_kept(self):
        self.lesson()
        self.write("margules.lua", "-- mine\n")
        self.assertIn("margules.lua", self.ammix("report lewis -o .", code=2).stderr)
        self.assertEqual((self.folder / "margules.lua").read_text(), "-- mine\n")

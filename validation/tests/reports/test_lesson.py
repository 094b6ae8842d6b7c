"""What the lesson says, against what the commands compute and what a calculator gives."""

import html
import json
import math
import os
import re
import shutil
import unittest

from harness import Case, rows_in

SEEDS = range(int(os.environ.get("AMMIX_LESSON_SEEDS", "2")))
STEPS = [
    "ideal gas",
    "Lewis-Randall",
    "Fugacity coefficients",
    "where it holds",
    "phase breaks",
    "mixing breaks",
    "Which cause",
    "Raoult",
    "Henry",
    "Poynting",
    "k₁₂",
]
NUMBER = r"[-+]?\d+\.?\d*"


def plain(markup):
    text = html.unescape(re.sub(r"<[^>]*>", "", markup))
    return text.replace("−", "-").replace("\u00a0", " ")


def bold_numbers(markup):
    return [float(n) for n in re.findall(rf"<b>({NUMBER})", markup.replace("−", "-"))]


def state_in(text):
    return "T={} p={}bar x={}".format(
        *re.search(r"(\d+) K(?:,| and) (\d+) bar\b.*? x = (0\.\d+)", text).groups()
    )


class LessonCase(Case):
    def lesson(self, options=""):
        """With no gnuplot to be found, since the text alone is wanted."""
        self.ammix(f"report lewis {options} -o .", env={"PATH": ""})
        page = (self.folder / "index.html").read_text()
        self.assertNotRegex(page + self.sheet(), r"\b(nan|inf)\b|\(null\)|<b> ?</b>|  %")
        return page

    def sheet(self):
        return (self.folder / "answers.html").read_text()

    def check_arithmetic(self, markup):
        """Each printed sum gives its printed result, to the last digit."""
        text = re.sub(r"(?<=\d) (bar|MPa|psia|Pa|kPa)\b", "", plain(markup)).replace("×", "*")
        sums = re.findall(rf" ((?:exp|[-\d.()+*/ ])+ [+*/] [-\d.() ]+) = ({NUMBER})", text)
        self.assertTrue(sums, text)
        for left, result in sums:
            last_digit = 10 ** -len(result.partition(".")[2])
            self.assert_near(eval(left, {"exp": math.exp}), result, 0.501 * last_digit)


class Steps(LessonCase):
    def test_each_step_has_one_figure_and_one_number_that_a_calculator_gives(self):
        for options in ("", "T=250,700 x=0.01 --units us", "T=480,300 p=300bar w=0.99 --units si"):
            sections = self.lesson(options).split("<h2")[1:]
            for title, section in zip(STEPS, sections, strict=False):
                with self.subTest(options=options, step=title):
                    self.assertIn(title, section.splitlines()[0])
                    self.assertEqual(section.count("<figure"), 1)
                    (check,) = re.findall(r'class="check">(.*)', section)
                    self.assertEqual(len(bold_numbers(check)), 1)
                    self.check_arithmetic(check)

    def test_each_cause_follows_the_conditions(self):
        seen = set()
        words = {"none": "It holds", "no-such-phase": "does not exist", "phase": "is the phase"}
        for x in (0.05, 0.7, 0.97):
            grid = f"T=290,330,480,620 p=0.5bar,10bar,60bar,250bar x={x}"
            items = "".join(re.findall(r"<li><b>At \d.*", self.lesson(grid)))
            said = re.findall(r"Lewis rule is (?:(\S+) % too (\w+)|right)(.*?)(?=For |</li)", items)
            rows = [(row, name) for row in self.table(f"lewis {grid}") for name in ("h2o", "nh3")]
            table = rows_in(self.folder / "lewis-causes.csv")
            for (size, direction, why), (row, name), own in zip(said, rows, table, strict=True):
                cause = row[f"cause_{name}"]
                self.assertEqual(own["cause"], cause)
                self.assertRegex(why, words.get(cause, "is mixing|counts as mixing"))
                error = float(size or 0) * (1 if direction == "high" else -1)
                self.assert_near(error, row[f"error_{name}"], 1e-3, relative=0.05)
                seen.add(cause)
        self.assertEqual(seen, {*words, "mixing"})

    def test_the_gases_show_what_their_steps_say(self):
        for T in (450, 520):
            holds, phase, mixing = map(plain, self.lesson(f"T={T}").split("<h2")[4:7])
            (row,) = self.table(f"lewis {state_in(holds)}")
            self.assertEqual(
                (row["cause_h2o"], row["cause_nh3"], row["status"]), ("none",) * 2 + ("ok",)
            )
            self.assertIn("does not exist as a gas", phase)
            self.assertIn("The main cause is the phase", phase)
        (trace,) = self.table(f"lewis {state_in(mixing)}")
        self.assertEqual((trace["phase_factor_h2o"], trace["status"]), ("1", "ok"))
        rivals = [
            float(row["mixing_factor_h2o"])
            for row in self.table("lewis T=400..900:37 p=1..12:34 x=0.99")
            if (row["status"], row["phase"], row["cause_h2o"]) == ("ok", "vapour", "mixing")
        ]
        self.assert_near(trace["mixing_factor_h2o"], max(rivals), 1e-3)

    def test_raoults_table_ends_at_the_true_partial_pressures(self):
        self.lesson()
        last = list(rows_in(self.folder / "raoult-factors.csv")[-1].values())
        rows = self.table("sweep T=350 Q=0 x=0.5,1 --columns p_h2o,p_nh3 --units textbook")
        true = rows[0]["p_h2o"], rows[0]["p_nh3"], rows[1]["p_nh3"]
        for said, value in zip(last[2::2], true, strict=True):
            self.assert_near(said, value, relative=1e-8)

    def test_the_liquid_says_why_it_has_another_temperature(self):
        self.assertIn("work at 400 K in place of 480 K", self.lesson("T=480"))

    def test_a_students_change_to_a_formula_file_is_kept(self):
        self.lesson()
        self.write("margules.lua", "-- mine\n")
        self.assertIn("margules.lua", self.ammix("report lewis -o .", code=2).stderr)
        self.assertEqual((self.folder / "margules.lua").read_text(), "-- mine\n")


class Exercises(LessonCase):
    def test_every_set_is_sound(self):
        sheets = set()
        for options in ("", *(f"--seed {seed}" for seed in SEEDS)):
            with self.subTest(options):
                page = self.lesson(options)
                pairs = re.findall(r'<li><p>(.*?)</p><p class="answer">(.*?)</p>', self.sheet())
                self.assertEqual(len(pairs), 16)
                for question, _ in pairs:
                    self.assertIn(question, page)
                    self.assertIn(question, (self.folder / "exercises.html").read_text())
                self.check_calculations(pairs[:7])
                commands = re.findall(r"<pre>ammix ([^<]*)</pre></li>", page)
                self.check_page_exercises(commands[:5], [answer for _, answer in pairs[7:12]])
                self.check_shell_exercises(commands[5:], [answer for _, answer in pairs[12:]])
                sheets.add(tuple(pairs))
        self.assertEqual(len(sheets), len(SEEDS) + 1)

    def check_calculations(self, pairs):
        for question, answer in pairs:
            self.check_arithmetic(answer)
            given = re.findall(r"\d+\.?\d*", plain(question))
            first_sum = re.findall(r"\d+\.?\d*", plain(answer).split(" = ")[0])
            self.assertLessEqual(len(set(first_sum) - set(given)), 1)  # Raoult's 1 - x
        gas, solution, factors = (state_in(plain(question)) for question, _ in pairs[:3])
        said = [bold_numbers(answer) for _, answer in pairs]
        (row,) = self.table(f"state {gas} --columns Z,phase")
        self.assertEqual(row["phase"], "vapour")
        self.assert_near(said[0][0], row["Z"], 1e-3)
        (row,) = self.table(f"state {solution} --columns T,x,gamma_nh3")
        self.assert_near(said[1][0], row["gamma_nh3"], 1e-3)
        boiling = f"T={row['T']} Q=0 x={row['x']} --columns f_nh3,p_nh3 --units textbook"
        for value, true in zip(said[4], self.table(f"state {boiling}")[0].values(), strict=True):
            self.assert_near(value, true, relative=6e-3)
        (row,) = self.table(f"lewis {factors}")
        self.assertEqual(
            (row["phase"], row["phase_pure_nh3"], row["status"]), ("liquid", "vapour", "ok")
        )
        self.assert_near(said[2][0], 1 + float(row["error_nh3"]) / 100, relative=6e-3)
        self.assertTrue(pairs[2][1].endswith(f"{row['cause_nh3']}."))
        henry, raoult = map(float, re.findall(rf"error of ({NUMBER})", plain(pairs[5][1])))
        self.assertLess(10 * abs(henry), raoult)

    def check_page_exercises(self, commands, answers):
        (dew,), reach, (phase,), (beyond,), (k12,) = map(self.table, commands)
        said = [bold_numbers(answer) for answer in answers]
        self.assert_near(said[0][0], dew["p"], 1e-3)
        self.assertLess(float(dew["x_liq"]), 0.2)
        for row in reach:
            is_within = max(abs(float(row["error_h2o"])), abs(float(row["error_nh3"]))) < 1
            if float(row["p"]) != said[1][0]:
                self.assertEqual(is_within, float(row["p"]) < said[1][0])
        self.assertIn("The main cause is the phase", answers[1])
        self.assertEqual((phase["status"], phase["cause_h2o"]), ("ok", "phase"))
        self.assert_near(said[2][0], phase["error_h2o"], 0.05)
        self.assert_near(said[2][1], 100 * (float(phase["mixing_factor_h2o"]) - 1), 0.05)
        self.assertEqual((beyond["status"], beyond["cause_h2o"]), ("ok", "no-such-phase"))
        self.assert_near(said[3][0], beyond["error_h2o"], 0.05)
        self.assertGreater(said[4][0], 10)
        self.assert_near(said[4][0], k12["bias"], 0.5)

    def check_shell_exercises(self, commands, answers):
        roots, heat = map(self.table, commands[:2])
        said = [bold_numbers(answer) for answer in answers]
        for row in roots:
            if float(row["p"]) not in said[0]:
                passed = sum(float(row["p"]) > limit for limit in said[0])
                self.assertEqual(row["status"], ["ok", "metastable", "no-solution"][passed])
        self.assertEqual(len({row["status"] for row in roots}), 3)
        best = min(heat, key=lambda row: float(row["h_excess"]))
        self.assertEqual(said[1], [float(best["x"]), round(-float(best["h_excess"]))])
        for values, line in zip(said[2:], commands[2:], strict=True):
            fit = json.loads(self.ammix(f"{line} --format json").stdout)
            for value, row in zip(values, fit["parameters"], strict=False):
                self.assert_near(value, row["value"], 5e-4)
            self.assert_near(values[2], fit["statistics"][1]["rms"], 0.05)
        self.assert_near(said[2][3], math.exp(said[2][0]), 0.0052)

    def test_a_seed_changes_only_the_exercises_and_always_alike(self):
        pages = [self.lesson(f"--seed {seed}").split("<h2") for seed in (7, 8, 7)]
        self.assertEqual(pages[0], pages[2])
        self.assertEqual(pages[0][:12], pages[1][:12])
        self.assertIn("set <b>7</b>", self.sheet())
        self.assert_refused("report lewis --seed 1.5", says=["--seed"])


@unittest.skipUnless(shutil.which("pdflatex"), "pdflatex is not installed")
class Latex(LessonCase):
    def compiled(self, name):
        self.run_program(
            "pdflatex", "-interaction=nonstopmode", "-halt-on-error", name, errors="replace"
        )
        log = (self.folder / f"{name}.log").read_text(errors="replace")
        self.assertEqual(re.findall(r"^(?:Overfull|Missing character).*", log, re.M), [])
        self.assertNotIn("\\ifcsname u8", (self.folder / f"{name}.tex").read_text())
        return self.run_program("pdftotext", f"{name}.pdf", "-").stdout

    def test_each_document_compiles_and_holds_the_pages_numbers(self):
        self.ammix("report lewis --seed 3 -o . --title", "50% of {a_b} & $x")
        for name, page in (("lesson", "index"), ("exercises",) * 2, ("answers",) * 2):
            text = self.compiled(name)
            markup = (self.folder / f"{page}.html").read_text()
            for paragraph in re.findall(r"<(?:p|li|figcaption)[ >].*", markup):
                for number in re.findall(r"\d+\.\d+", plain(paragraph)):
                    self.assertIn(number, text)
            self.assertNotIn("Not drawn", text)
        drawn = re.findall(r"\\drawing{(.*)}\n", (self.folder / "lesson.tex").read_text())
        self.assertCountEqual(drawn, [path.stem for path in self.folder.glob("*.svg")])

    def test_it_compiles_without_figures_and_with_the_longest_tables(self):
        self.lesson("T=250,330,480,700 p=0.1bar,10bar,60bar,300bar x=0.01 --units si")
        self.assertIn("Not drawn", self.compiled("lesson"))

"""ammix fit on formula files and with --vary."""

import json
import math
import os
import pty
import random
import re
import statistics
import subprocess

from harness import (
    AMMIX,
    EXAMPLE_MODELS,
    MEASURED,
    NEEDS_POSIX_TERMINAL,
    SYNTHETIC,
    TWO_TERMS,
    Case,
    needs_measurements,
    not_under_wine,
    two_term_p,
)

TRUTH = (7.6, -0.9, 2100, -1100)
GRID = [(T, w / 10) for T in range(290, 411, 20) for w in range(1, 9)]
# In T, whose deviation is a difference, so that the fit is linear and has a closed form.
LINE = "parameters = { a = 300, b = 1 }\nfunction bubble_T(s) return a + b * s.p end\n"


class Fitting(Case):
    def fit(self, line, *words):
        done = self.ammix(f"fit {line}", *words, "--format", "json")
        result = json.loads(done.stdout)
        self.warnings, self.outcome = done.stderr, result["outcome"]
        self.errors = {row["parameter"]: row["standard_error"] for row in result["parameters"]}
        self.statistics = {row["model"]: row for row in result["statistics"]}
        return {row["parameter"]: row["value"] for row in result["parameters"]}

    def write_rows(self, name, header, rows):
        self.write(name, header + "\n" + "".join(",".join(map(repr, row)) + "\n" for row in rows))


class Formulas(Fitting):
    def setUp(self):
        super().setUp()
        self.write("mine.lua", TWO_TERMS)
        self.write("line.lua", LINE)
        self.exact = [(T, w, two_term_p(T, w, TRUTH)) for T, w in GRID]
        self.write_rows("exact.csv", "T [K],w,p [kPa]", self.exact)
        noise = random.Random(5)
        self.p = [0.5 * i for i in range(1, 13)]
        self.T = [320 + 9 * p + noise.gauss(0, 1) for p in self.p]
        self.write_rows("line.csv", "p [MPa],T [K]", zip(self.p, self.T, strict=True))

    def test_forty_parameters_with_a_list_among_them(self):
        names = ", ".join(f"k{i} = 0" for i in range(26))
        terms = " + ".join(f"k{i}" for i in range(26))
        self.write(
            "many.lua",
            f"parameters = {{ {names}, c = {{{'1, ' * 14}}} }}\n"
            f"function bubble_T(s) return {terms} + 300 * c[1] + c[14] * s.p end\n",
        )
        typed = "".join(f":k{i}=1" for i in range(26))
        self.fit(
            f"many.lua{typed} --data line.csv x=0.5 --property T --vary c[1],c[14] -o many.csv"
        )
        slope, start = statistics.linear_regression(self.p, self.T)
        (row,) = self.table("state p=2 Q=0 x=0.5 --model many.lua:params=many.csv")
        self.assert_near(row["T"], start + 2 * slope, 1e-5)
        (row,) = self.table("models --models many.lua:params=many.csv")
        self.assertEqual(len(row["options"].split()), 40)

    def assert_truth(self, found, relative):
        for value, expected in zip(found.values(), TRUTH, strict=True):
            self.assert_near(value, expected, relative=relative)

    def test_it_recovers_the_parameters_from_near_and_far_and_saves_them(self):
        for start in ("", ":a0=2:a1=0:b0=100:b1=0", ":a0=12"):
            self.assert_truth(self.fit(f"mine.lua{start} --data exact.csv -o saved.csv"), 1e-7)
        (row,) = self.table("state T=333 Q=0 w=0.35 --model mine.lua:params=saved.csv --columns p")
        self.assert_near(row["p"], two_term_p(333, 0.35, TRUTH) / 1000, relative=1e-7)
        self.assertEqual((self.folder / "mine.lua").read_text(), TWO_TERMS)

    def test_vary_leaves_the_others(self):
        found = self.fit("mine.lua:a1=-0.9:b1=-1100 --data exact.csv --vary b0,a0")
        self.assertEqual(set(found), {"a0", "b0"})
        self.assert_near(found["b0"], 2100, 1e-4)

    def test_standard_errors_and_leave_one_out_match_the_closed_form(self):
        found = self.fit("line.lua --data line.csv x=0.5 --property T --folds 12")
        b, a = statistics.linear_regression(self.p, self.T)
        mean, spread = statistics.fmean(self.p), 12 * statistics.pvariance(self.p)
        misses = [a + b * p - T for p, T in zip(self.p, self.T, strict=True)]
        variance = sum(miss**2 for miss in misses) / 10
        self.assert_near(found["a"], a, 1e-6)
        self.assert_near(found["b"], b, 1e-6)
        self.assert_near(self.errors["b"], math.sqrt(variance / spread), relative=1e-5)
        leverages = [1 / 12 + (p - mean) ** 2 / spread for p in self.p]
        left_out = [(miss / (1 - h)) ** 2 for miss, h in zip(misses, leverages, strict=True)]
        expected = math.sqrt(statistics.fmean(left_out))
        self.assert_near(self.statistics["cross-validated"]["rms"], expected, relative=1e-6)

    def test_uncertainties_weigh_across_files(self):
        self.write("a.csv", "p [MPa],T [K],u(T) [K]\n1,400,1\n2,400,1\n")
        self.write("b.csv", "p [MPa],T [K],u(T) [K]\n1,410,2\n2,410,2\n")
        found = self.fit("line.lua:b=0 --data a.csv b.csv x=0.5 --property T --vary a")
        self.assert_near(found["a"], (400 + 410 / 4) / (1 + 1 / 4), 1e-6)

    def test_a_file_given_twice_is_named(self):
        self.fit("mine.lua --data exact.csv ./exact.csv")
        self.assertIn("count twice", self.warnings)

    def test_several_properties_at_once(self):
        density = "function rho_liq(s) return r end\n"
        self.write("both.lua", TWO_TERMS.replace("b1 = -900", "b1 = -900, r = 40") + density)
        self.write("rho.csv", "T [K],p [MPa],x,rho [mol/dm3]\n300,5,0.3,50\n310,5,0.3,50\n")
        found = self.fit("both.lua --data exact.csv rho.csv")
        self.assert_near(found.pop("r"), 50, 1e-6)
        self.assert_truth(found, 1e-7)

    def test_it_names_what_the_data_do_not_determine(self):
        self.write_rows("one.csv", "T [K],w,p [kPa]", [row for row in self.exact if row[0] == 350])
        self.fit("mine.lua --data one.csv --vary a0,b0,a1")
        self.assertIn("do not determine a0, b0:", self.warnings)
        self.assertIsNone(self.errors["a0"])

    def test_it_never_gains_by_losing_points(self):
        escape = "if a > 310 and s.p > 5 then return nil end return"
        self.write("edge.lua", LINE.replace("return", escape))
        found = self.fit("edge.lua:b=9 --data line.csv x=0.5 --property T --vary a")
        self.assert_near(found["a"], 310, 1e-2)
        self.assertEqual(self.statistics["fitted"]["n"], 12)
        self.assertIn("limit of a", self.warnings)
        self.assertEqual(self.outcome, "stalled")

    def test_a_far_start_in_the_file_itself(self):
        self.write(
            "far.lua", TWO_TERMS.replace("a0 = 7.4", "a0 = 2").replace("b0 = 2000", "b0 = 100")
        )
        self.assert_truth(self.fit("far.lua --data exact.csv"), 1e-7)
        self.assertEqual(self.outcome, "converged")

    def test_a_start_in_another_valley_or_with_no_answers(self):
        wavy = "parameters = { k = 0.9 }\nfunction bubble_T(s)\n"
        wavy += "if k < 50 then return 300 + 9 * sin(k * s.p) end end"
        self.write("wavy.lua", wavy)
        self.write_rows("w.csv", "p [MPa],T [K]", [(p, 300 + 9 * math.sin(p)) for p in self.p])
        for start in (0.95, 3, 7, 60):
            self.assert_near(
                self.fit(f"wavy.lua:k={start} --data w.csv x=0.5 --property T")["k"], 1, 1e-7
            )
            self.assertEqual("too far off" in self.warnings, start != 0.95)

    def test_each_outcome_in_words_and_in_the_file(self):
        data = "--data line.csv x=0.5 --property T -o saved.csv"
        valley = "(s.p < 3 and 3e3 * (b - a^2) or 1 - a) + 320 + 9 * s.p"
        self.write_rows("flat.csv", "p [MPa],T [K]", [(p, 320 + 9 * p) for p in self.p])
        self.write(
            "jump.lua",
            LINE.replace("return", "return (a > 310 and 100 or 0) +").replace("b = 1", "b = 9"),
        )
        self.write(
            "valley.lua",
            f"parameters = {{ a = -3, b = 9 }}\nfunction bubble_T(s) return {valley} end",
        )
        for line, code, outcome, words in [
            (f"line.lua {data}", 0, "converged", r"The fit converged"),
            (f"jump.lua {data} --vary a", 0, "stalled", r"\ATake care: the fit stalled"),
            (
                f"valley.lua {data.replace('line', 'flat')}",
                1,
                "out of iterations",
                r"\ATake care: .* ran out",
            ),
        ]:
            with self.subTest(outcome):
                self.assertRegex(self.ammix(f"fit {line}", code=code).stdout, words)
                self.assertIn(f"# Outcome: {outcome},", (self.folder / "saved.csv").read_text())
                self.ammix(f"models --models {line.split()[0]}:params=saved.csv")

    def test_a_parameter_that_the_data_do_not_determine_is_no_stall(self):
        scattered = [(1, 301), (2, 299), (3, 304), (4, 300), (5, 296)]
        self.write_rows("s.csv", "p [MPa],T [K]", scattered)
        for formula in ("a", "a + b"):
            self.write(
                "m.lua",
                f"parameters = {{ a = 280, b = 1 }}\nfunction bubble_T(s) return {formula} end",
            )
            found = self.fit("m.lua --data s.csv x=0.5 --property T")
            self.assert_near(found["a"] + ("b" in formula) * found["b"], 300, 1e-5)
            self.assertEqual(self.outcome, "converged")

    def test_points_with_no_answer_come_first(self):
        self.write("part.lua", LINE.replace("return", "if s.p > 5 then return nil end return"))
        done = self.ammix("fit part.lua --data line.csv x=0.5 --property T --report out")
        for text in (done.stdout.splitlines()[0], (self.folder / "out/index.html").read_text()):
            self.assertIn("no answer for 2 of 12 values", text)

    def test_a_model_with_nothing_to_vary(self):
        for model in ("nist2018", "patek-klomfar", "ibrahim-klein"):
            self.assertNotIn("k12", self.ammix(f"fit {model}", code=2).stderr)
            self.assert_refused(f"fit {model}", says=[f"{model} has no parameter"])

    def test_k12_does_not_depend_on_its_start(self):
        line = "T=300..420:3 Q=0 x=0.1..0.7:4"
        expected = self.fit(f"peng-robinson {line}")
        for start in ("k12=0.5", "k12=-0.6"):
            for name, value in self.fit(f"peng-robinson:{start} {line}").items():
                self.assert_near(value, expected[name], relative=1e-4)

    @needs_measurements
    def test_a_bad_start_on_smolens_points(self):
        self.fit("peng-robinson:k12=0.5 --data", MEASURED / "vle-smolen-1991.csv")
        self.assert_near(self.statistics["fitted"]["aad"], 4.83, 0.005)
        self.assertIn("too far off", self.warnings)

    def test_a_robust_fit_passes_outliers_and_names_their_lines(self):
        noise = random.Random(7)
        rows = [
            (T, w, p * (3 if i in (4, 30) else 1 + noise.gauss(0, 1e-4)))
            for i, (T, w, p) in enumerate(self.exact)
        ]
        self.write_rows("spoilt.csv", "T [K],w,p [kPa]", rows)
        self.assertGreater(abs(self.fit("mine.lua --data spoilt.csv")["b0"] / TRUTH[2] - 1), 2e-3)
        self.assert_truth(self.fit("mine.lua --data spoilt.csv --robust"), 2e-3)
        self.assertRegex(self.warnings, r"2 of its values: p on lines 6, 32")

    def test_the_page_has_the_parameters_and_both_plots(self):
        self.ammix("fit mine.lua --data exact.csv --report out -o out/saved.csv")
        page = (self.folder / "out" / "index.html").read_text()
        self.assertIn("-1100", page.replace("−", "-"))
        for name in ("before-deviation-p.svg", "after-deviation-p.svg", "saved.csv"):
            self.assertTrue((self.folder / "out" / name).exists())

    @not_under_wine(NEEDS_POSIX_TERMINAL)
    def test_progress_shows_only_on_a_terminal(self):
        line = "fit mine.lua --data exact.csv --folds 3"
        self.assertNotIn("\r", self.ammix(line).stderr)
        screen, terminal = pty.openpty()
        subprocess.run(
            [AMMIX, *line.split()], cwd=self.folder, stdout=subprocess.PIPE, stderr=terminal
        )
        shown = os.read(screen, 4096).decode()
        os.close(screen)
        os.close(terminal)
        self.assertRegex(shown, r"\rfitting: trial 1\x1b")  # before the first step has ended
        self.assertRegex(shown, r"\r[^\n]*step")

    def test_bad_requests(self):
        for words, says in [
            ("--vary zz", "zz"),
            ("-o mine.lua", "not a formula file"),
            ("--folds 1", "--folds"),
        ]:
            done = self.ammix(f"fit mine.lua --data exact.csv {words}", code=2)
            self.assertIn(says, done.stderr.splitlines()[-1])
        self.ammix("fit mine.lua --data exact.csv -o exact.csv", code=2)
        self.assertTrue((self.folder / "exact.csv").read_text().startswith("T [K]"))


class BuiltIn(Fitting):
    def test_any_numeric_option_can_vary(self):
        truth = "peng-robinson:k12_0=-0.3:k12_T=1e-4:omega_nh3=0.27"
        grid = "T=300..420:4 Q=0 x=0.1..0.9:4"
        found = self.fit(f"peng-robinson {grid} --reference {truth} --vary k12_0,k12_T,omega_nh3")
        for name, expected in {"k12_0": -0.3, "k12_T": 1e-4, "omega_nh3": 0.27}.items():
            self.assert_near(found[name], expected, relative=1e-5)


class Examples(Fitting):
    def test_the_command_in_each_file_gives_its_parameters(self):
        commands = {}
        for path in EXAMPLE_MODELS.glob("*.lua"):
            self.write(path.name, path.read_text())
            commands[path.stem] = re.findall(r"^--   ammix (fit .*)", path.read_text(), re.M)
        self.assertEqual(
            {name for name in commands if not commands[name]},
            {"raoult", "el-sayed-tribus", "van-der-waals", "srk", "cpa", "ideal-freezing"},
        )
        self.assertEqual(len(commands), 11)
        for line in sum(commands.values(), []):
            for row in self.table(line):
                self.assert_near(row["start"], row["value"], 1e-3 * float(row["standard_error"]))

    def test_raoults_law_is_a_straight_line_between_the_pure_pressures(self):
        line = "sweep T=350 Q=0 x=0,0.25,1 --columns p,x_vap --model"
        water, _, ammonia = (float(row["p"]) for row in self.table(line, "iapws2001"))
        row = self.table(line, EXAMPLE_MODELS / "raoult.lua")[1]
        self.assert_near(row["p"], 0.75 * water + 0.25 * ammonia, relative=1e-9)
        self.assert_near(row["x_vap"], 0.25 * ammonia / float(row["p"]), relative=1e-9)


@needs_measurements
class Smolen(Fitting):
    """The expected values are SciPy's."""

    def setUp(self):
        super().setUp()
        self.data = MEASURED / "vle-smolen-1991.csv"

    def test_the_antoine_form(self):
        self.write("a.lua", (EXAMPLE_MODELS / "antoine.lua").read_text())
        start = "a0=7.4:a1=-1.8:a2=1:a3=0.4:b0=2000:b1=-2150:b2=1540:b3=-190"
        found = self.fit(f"a.lua:{start} --property p --data", self.data)
        for value, expected, last_digit in [
            (self.statistics["fitted"]["n"], 198, 0),
            (self.statistics["fitted"]["rms"], 2.0405, 1e-4),
            (self.statistics["fitted"]["aad"], 1.6235, 1e-4),
            (found["a0"], 7.52254, 1e-5),
            (found["b0"], 2034.98, 1e-2),
            (self.errors["a0"], 0.02233, 1e-5),
            (self.errors["b0"], 7.493, 1e-3),
        ]:
            self.assert_near(value, expected, last_digit)

    def test_raoult_and_nrtl(self):
        line = "--in-range --property p --data"
        (row,) = self.table(f"compare {line}", self.data, "--models", EXAMPLE_MODELS / "raoult.lua")
        self.assertEqual(row["n"], "186")
        self.assert_near(row["aad"], 171.82, 0.01)
        self.write("nrtl.lua", (EXAMPLE_MODELS / "nrtl.lua").read_text())
        found = self.fit(f"nrtl.lua {line}", self.data)
        self.assert_near(self.statistics["fitted"]["rms"], 5.1155, 1e-4)
        self.assert_near(self.statistics["fitted"]["aad"], 3.8649, 1e-4)
        for name, expected in {"a12": 0.9813, "b12": -647.8, "a21": 0.7680, "b21": -534.5}.items():
            self.assert_near(found[name], expected, relative=1e-4)


class LastDigits(Fitting):
    def test_they_do_not_depend_on_the_start(self):
        # The residuals are large, so that the sum of squares is flat to rounding over 1e-8.
        fits = []
        for start in "a0 = 7.4", "a0 = 7.9", "a0 = 6.5":
            self.write("mine.lua", TWO_TERMS.replace("a0 = 7.4", start))
            fits.append(self.fit("mine.lua --data", SYNTHETIC))
        for other in fits[1:]:
            for name, value in fits[0].items():
                self.assert_near(other[name], value, relative=1e-9)

"""ammix fit with --folds source, --folds T and --weight."""

import json
import random
import statistics

from harness import EXAMPLE_MODELS, SYNTHETIC, Case

# In T, whose deviation is a difference, so that the fit is linear and has a closed form.
LINE = "parameters = { a = 300, b = 1 }\nfunction bubble_T(s) return a + b * s.p end\n"
FIT_LINE = "line.lua x=0.5 --property T --data"


def line_through(points):
    """The slope and intercept of T in p."""
    return statistics.linear_regression([p for p, _ in points], [T for _, T in points])


class Folds(Case):
    def setUp(self):
        super().setUp()
        self.write("line.lua", LINE)
        noise = random.Random(2)
        self.sources = {
            name: [(p, 320 + 9 * p + bias + noise.gauss(0, 0.3)) for p in pressures]
            for name, bias, pressures in (
                ("Ames, 1990", 0, (1, 2, 3, 4)),
                ("k=2 lab", 3, (2, 3, 5)),
                ("Cole", -1, (1, 4, 5, 6, 7)),
            )
        }
        rows = [f'"{name}",{p},{T}\n' for name, rows in self.sources.items() for p, T in rows]
        self.write("line.csv", "source,p [MPa],T [K]\n" + "".join(rows))

    def fit(self, line, *words):
        done = self.ammix(f"fit {line}", *words, "--format", "json")
        self.warnings = done.stderr
        result = json.loads(done.stdout)
        self.values = {row["parameter"]: row["value"] for row in result["parameters"]}
        return {row["left_out"]: row for row in result.get("folds", []) if row["unit"] != "mol/mol"}

    def test_a_weight_of_zero_is_named_if_it_leaves_one_fold(self):
        line = f"fit {FIT_LINE} line.csv --folds source --weight Cole=0 --weight"
        done = self.ammix(line, "k=2 lab=0", code=2)
        self.assertIn("of Ames, 1990, because --weight gives 0 to k=2 lab, Cole;", done.stderr)

    def test_lines_are_excluded_by_the_name_of_their_source(self):
        self.write("more.csv", "p [MPa],T [K]\n" + "2,338\n" * 12)
        line = "compare x=0.5 --property T --models line.lua --data line.csv more.csv --exclude"
        counts = {row["source"]: row["n"] for row in self.table(line, "cole:7-10")}
        self.assertEqual(list(counts.values())[:4], ["4", "3", "3", "12"])
        self.assertIn("no file or source", self.ammix(line, "Coal:9", code=2).stderr)
        self.assertIn("line.csv, more.csv", self.ammix(line, "9", code=2).stderr)

    def test_each_source_is_judged_by_the_line_through_the_others(self):
        folds = self.fit(f"{FIT_LINE} line.csv --folds source")
        self.assertEqual(list(folds), [*self.sources, "each in turn"])
        misses = []
        for name, own in self.sources.items():
            others = [row for key, rows in self.sources.items() if key != name for row in rows]
            b, a = line_through(others)
            misses += [abs(a + b * p - T) for p, T in own]
            expected = statistics.fmean(misses[-len(own) :])
            self.assertEqual(folds[name]["n"], len(own))
            self.assert_near(folds[name]["aad_left_out"], expected, absolute=0.02)
            before = statistics.fmean(abs(300 + p - T) for p, T in own)
            self.assert_near(folds[name]["aad_before"], before, absolute=1e-6)
        self.assert_near(folds["each in turn"]["aad_left_out"], statistics.fmean(misses), 0.02)

    def test_what_only_the_missing_source_determines_is_not_remembered(self):
        self.write(
            "step.lua",
            "parameters = { a = 300, b = 0 }\n"
            "function bubble_T(s) return a + (s.p > 5 and b or 0) end\n",
        )
        rows = "".join(f"{'AB'[p > 5]},{p},{350 if p > 5 else 300}\n" for p in range(1, 11))
        self.write("step.csv", "source,p [MPa],T [K]\n" + rows)
        folds = self.fit("step.lua x=0.5 --property T --data step.csv --folds source")
        self.assert_near(folds["B"]["aad_fitted"], 0, absolute=1e-6)
        self.assert_near(folds["B"]["aad_left_out"], 50, absolute=1e-3)

    def test_random_folds_flatter_a_form_that_only_interpolates(self):
        self.write(
            "cubic.lua",
            "parameters = { a = 0, b = 4, c = 0, d = 0, e = 0 }\nfunction bubble_p(s)\n"
            "  local t = (s.T - 350) / 100\n"
            "  return exp(a + b * t + c * t ^ 2 + d * (s.x - 0.5) + e * t * (s.x - 0.5))\nend\n",
        )
        sweep = "sweep T=290,300,420 Q=0 x=0.45..0.55:8 --columns T,p,x -o vle.csv"
        self.ammix(sweep)
        dealt = self.fit("cubic.lua --data vle.csv --folds 4")["each in turn"]
        folds = self.fit("cubic.lua --data vle.csv --folds T")
        self.assertEqual(list(folds), ["290 K", "300 K", "420 K", "each in turn"])
        self.assertGreater(folds["each in turn"]["aad_left_out"], 10 * dealt["aad_left_out"])
        self.assertIn("--folds T", self.ammix("fit cubic.lua --data vle.csv --folds 4").stdout)

    def test_scattered_temperatures_are_left_out_in_spans(self):
        folds = self.fit(f"{FIT_LINE} line.csv --folds T")
        total = folds.pop("each in turn")
        self.assertEqual(sum(row["n"] for row in folds.values()), total["n"])
        self.assertEqual(total["n"], 12)
        self.assertIn("320 to 330 K", folds)

    def test_a_weight_counts_a_source_so_many_times(self):
        ames, lab, cole = self.sources.values()
        for weights, points in (
            (["ames, 1990=3"], 3 * ames + lab + cole),
            (["k=2 lab = 2", "Cole=0.5"], 2 * ames + 4 * lab + cole),
            (["Cole=0"], ames + lab),
            (["line.csv=0", "Cole=1"], cole),
        ):
            self.fit(f"{FIT_LINE} line.csv", *(f"--weight={weight}" for weight in weights))
            b, a = line_through(points)
            self.assert_near(self.values["a"], a, 1e-6)
            self.assert_near(self.values["b"], b, 1e-6)

    def test_a_heavy_source_is_no_outlier_for_that(self):
        self.fit(f"peng-robinson --data {SYNTHETIC} --robust --weight", "synthetic A=400")
        self.assertNotIn("synthetic A in", self.warnings)

    def test_weights_and_folds_are_recorded(self):
        line = f"fit {FIT_LINE} line.csv --weight Cole=2 --folds source --report out -o saved.csv"
        printed = self.ammix(line).stdout
        page = (self.folder / "out" / "index.html").read_text()
        for text in (printed, page, (self.folder / "saved.csv").read_text()):
            self.assertIn("sources are Cole = 2", text)
        self.assertIn("each in turn", page)
        self.ammix("state p=1 Q=0 x=0.5 --columns T --model line.lua:params=saved.csv")
        latex = self.ammix(f"fit {FIT_LINE} line.csv --folds source --format latex").stdout
        self.assertIn("each in turn", latex)

    def test_bad_requests(self):
        self.write("one.csv", "T [K],p [MPa],x\n350,0.4,0.3\n350,0.66,0.4\n350,1.2,0.5\n")
        for line, says in (
            (f"{FIT_LINE} line.csv --weight Dale=2", "Ames, 1990; k=2 lab; Cole"),
            (f"{FIT_LINE} line.csv --weight Cole", "a source and a number"),
            (f"{FIT_LINE} line.csv --weight Cole=-1", "a source and a number"),
            (f"{FIT_LINE} line.csv --weight Cole=nan", "a source and a number"),
            (f"{FIT_LINE} line.csv --weight line=0", "nothing to fit"),
            (f"{FIT_LINE} line.csv --folds x", "source, T, or a number"),
            ("peng-robinson --data one.csv --folds source", "two sources"),
            ("peng-robinson --data one.csv --folds T", "all points are at 350 K"),
        ):
            done = self.ammix(f"fit {line} -o saved.csv", code=2)
            self.assertIn(says, done.stderr.splitlines()[-1])
            self.assertFalse((self.folder / "saved.csv").exists())
        self.fit(f"{FIT_LINE} line.csv --weight line.csv=2")
        self.assertIn("--weight has no effect", self.warnings)

    def test_a_point_that_blocks_the_fit_is_named(self):
        self.write(
            "edge.lua",
            "parameters = { a = 300, b = 1 }\nfunction bubble_T(s)\n"
            "  if s.p == 7 and a + 20 * b > 400 then return 0 / 0 end\n"
            "  return a + b * s.p\nend\n",
        )
        self.fit("edge.lua x=0.5 --property T --data line.csv")
        self.assertRegex(self.warnings, "Cole in line.csv: the fit refused a step.* line 13 ")
        self.fit("edge.lua x=0.5 --property T --data line.csv --exclude 13")
        self.assertNotIn("refused", self.warnings)

    def test_a_model_that_cannot_meet_the_data_says_so_first(self):
        line = f"fit {EXAMPLE_MODELS / 'van-der-waals.lua'} --data {SYNTHETIC} --where T<310K"
        self.assertRegex(self.ammix(line).stdout, "Take care: the fitted model still misses")
        self.assertNotIn("Take care", self.ammix("fit peng-robinson --data", SYNTHETIC).stdout)

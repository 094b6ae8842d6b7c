"""Freezing points as measurements, and as the function freezing_T of a formula file."""

import math
import random

from harness import EXAMPLE_MODELS, TWO_TERMS, Case, rows_in

LINE = "function freezing_T(s) return a * s.w end\n"
IN_CELSIUS = 'units = { T = "C" }\nparameters = { a = -120 }\n' + LINE
STATE = "sweep T=300K p=50bar w=0.1 --columns T_freeze,status --model a.lua"


class Freezing(Case):
    def setUp(self):
        super().setUp()
        self.write("a.csv", "wt%,Freezing point [C]\n5,-5\n10,-10\n20,-20\n")

    def test_the_built_in_line_under_several_headings(self):
        # The triple points of the pure fluids, by the guideline.
        for heading in "T_freeze [K]", "freezing temperature / K", "Liquidus (K)", "T_melt_K":
            self.write("b.csv", f"x,{heading}\n0,273.16\n1,195.495\n")
            for row in self.table("compare --data b.csv --models iapws2001,patek-klomfar"):
                found = row["property"], row["n"], row["n_extrapolated"]
                self.assertEqual(found, ("T_freeze", "2", "0"))
                self.assert_near(row["max"], 0, absolute=1e-9)

    def test_a_depression_is_not_taken_for_a_temperature(self):
        self.write("b.csv", "w,Freezing point depression [K]\n0.1,13\n")
        self.ammix("compare --data b.csv", code=2)

    def test_a_line_of_ones_own_is_compared_and_fitted(self):
        self.write("a.lua", IN_CELSIUS)
        (row,) = self.table("compare --data a.csv --models a.lua")
        self.assert_near(row["bias"], -(1 + 2 + 4) / 3, absolute=1e-7)
        self.assert_near(self.table(STATE)[0]["T_freeze"], 261.15, absolute=1e-7)
        self.ammix("fit a.lua --data a.csv -o fitted.csv")
        fitted = (self.folder / "fitted.csv").read_text().split("\na,")[1]
        self.assert_near(fitted.split()[0], -100, relative=1e-6)

    def test_the_example_at_random_compositions(self):
        draw = random.Random(3)
        xs = [draw.uniform(0, 0.5) for _ in range(30)]
        T = [1 / (1 / 273.15 - 8.314462618 * math.log1p(-x) / 6010) for x in xs]
        rows = "".join(f"{x},{t}\n" for x, t in zip(xs, T, strict=True))
        self.write("b.csv", "x,T_freeze [K]\n" + rows)
        (row,) = self.table("compare --data b.csv --models", EXAMPLE_MODELS / "ideal-freezing.lua")
        self.assert_near(row["max"], 0, absolute=1e-9)
        self.assertEqual(int(row["n_extrapolated"]), sum(x > 0.33 for x in xs))

    def test_its_range_and_its_gaps(self):
        line = "function freezing_T(s) return s.w < 0.15 and 273.15 - 100 * s.w or nil end\n"
        others = TWO_TERMS.replace("range = {", "range = { freezing_T = { w = {0, 0.07} },")
        for text, extrapolated in [
            (line, "0"),
            ("range = { T = {265, 274} }\n" + line, "1"),
            (TWO_TERMS + line, "0"),
            (others + line, "1"),
            ((EXAMPLE_MODELS / "van-der-waals.lua").read_text() + line, "0"),
        ]:
            self.write("a.lua", text)
            (row,) = self.table("compare --data a.csv --models a.lua")
            found = row["n"], row["n_failed"], row["n_extrapolated"]
            self.assertEqual(found, ("2", "1", extrapolated), text)
            self.assert_near(row["max"], 0, absolute=1e-9)
        self.write("a.lua", "range = { freezing_T = { w = {0, 0.07} } }\n" + line)
        self.assertEqual(self.table(STATE)[0]["status"], "extrapolated")

    def test_a_file_without_one_is_not_judged_on_it(self):
        helper = "function freezing_T(w) return 0 end\n"
        self.write("a.lua", helper + TWO_TERMS.replace("return 10", "return freezing_T(s.w) + 10"))
        done = self.ammix("compare --data a.csv --models a.lua,iapws2001 -o out")
        self.assertIn("has no freezing_T", done.stderr)
        models = [row["model"] for row in rows_in(self.folder / "out/statistics.csv")]
        self.assertEqual(models, ["iapws2001"])

    def test_slips(self):
        for text, phrase in [
            (IN_CELSIUS.replace("freezing_T", "T_freeze"), "did you mean freezing_T"),
            (IN_CELSIUS.replace("(s)", "(w)").replace("s.w", "w"), "use s.x and s.w"),
            (IN_CELSIUS.replace("s.w", "s.T"), "s has no T here"),
        ]:
            self.write("a.lua", text)
            self.assertIn(phrase, self.ammix(STATE, code=2).stderr)
        self.write("a.lua", IN_CELSIUS.replace('"C"', '"K"'))
        self.assertIn("check the file's units", self.ammix(STATE).stderr)

"""Common points, ranges, groups and uncertainties, against formulas that are worked out here."""

import json
import math
import random
import zipfile

from harness import MEASURED, SYNTHETIC, Case, needs_measurements, rows_in

FILES = {
    "wide.lua": "function bubble_p(s) return s.x * exp(s.T / 100) / 100 + 0.01 end",
    "warm.lua": "range = { T = {0, 365} }\n"
    "function bubble_p(s) if s.T > 310 then return s.x * exp(s.T / 100) / 98 + 0.01 end end",
    "dense.lua": "function rho_liq(s) return 50000 end",
    "parts.lua": """units = { p = "MPa", h = "J/mol" }
range = { T = {280, 400}, x_vap = { x = {0.3, 1} }, h_liq = { T = {280, 330} } }
function bubble_p(s) return s.x * exp(s.T / 100) / 100 + 0.01 end
function x_vap(s) return sqrt(s.x) end
function h_liq(s) return 75 * (s.T - 273.16) end
""",
}
RIZVI = MEASURED / "vle-rizvi-heidemann-1987.csv"
SMOLEN = MEASURED / "vle-smolen-1991.csv"


def wide(T, x):
    return x * math.exp(T / 100) / 100 + 0.01


def mean(values):
    values = list(values)
    return sum(values) / len(values)


class Judging(Case):
    def setUp(self):
        super().setUp()
        for name, text in FILES.items():
            self.write(name, text)
        chance = random.Random(24)
        self.points = [
            (T, x, wide(T, x) * chance.uniform(0.95, 1.05), chance.choice(["A&B", "cell_2", ""]))
            for T in (300, 320, 350, 380)
            for x in (0.1, 0.2, 0.4, 0.5, 0.9)
        ]
        lines = [",".join(map(str, point)) for point in self.points]
        self.write("d.csv", "\n".join(["T [K],x,p [MPa],rig", *lines]))

    def deviations(self, keeps=lambda T, x, rig: True):
        return [100 * (wide(T, x) / p - 1) for T, x, p, rig in self.points if keeps(T, x, rig)]

    def assert_row(self, row, keeps):
        expected = self.deviations(keeps)
        self.assertEqual(int(row["n"]), len(expected))
        self.assert_near(row["aad"], mean(map(abs, expected)), relative=1e-7)
        self.assert_near(row["bias"], mean(expected), 1e-7)


class Common(Judging):
    BOTH = "compare --data d.csv --models wide.lua,warm.lua"

    def test_the_points_that_all_answer_or_have_in_range(self):
        self.assert_row(self.table(f"{self.BOTH} --common")[0], lambda T, x, rig: T > 310)
        rows = self.table(f"{self.BOTH} --common --in-range")
        self.assert_row(rows[0], lambda T, x, rig: 310 < T < 365)
        self.assertEqual([(r["n"], r["n_not_common"]) for r in rows], [("10", "10"), ("10", "0")])

    def test_a_model_without_the_property_takes_no_part(self):
        self.write("y.csv", "T [K],x,p [MPa],y\n300,0.4,0.1,0.7\n320,0.5,0.13,0.7\n")
        done = self.ammix("compare --data y.csv --models wide.lua,parts.lua,dense.lua")
        self.assertNotIn("different points", done.stderr)
        rows = self.table("compare --data y.csv --models wide.lua,parts.lua,dense.lua --common")
        self.assertEqual([row["n"] for row in rows], ["2", "0", "2", "2"])

    def test_a_ranking_on_different_points_is_warned_of(self):
        for form in "text", "latex", "markdown":
            done = self.ammix(f"{self.BOTH} --format {form}")
            self.assertIn("p on 15 to 20 each, with 15 in common", done.stderr)
            self.assertIn("different points", done.stdout)
            done = self.ammix(f"{self.BOTH} --format {form} --common")
            self.assertNotIn("different points", done.stdout + done.stderr)

    def test_equal_counts_of_other_points_are_warned_of_too(self):
        self.write("cool.lua", "function bubble_p(s) if s.T < 365 then return 0.1 end end")
        done = self.ammix("compare --data d.csv --models warm.lua,cool.lua")
        self.assertIn("p on 15 each, with 10 in common", done.stderr)

    def test_a_plot_and_a_page_hold_the_same_points(self):
        self.ammix("plot deviation --data d.csv --models wide.lua,warm.lua --common -o f.svg")
        self.assertEqual(len(rows_in(self.folder / "f.csv")), 2 * 15)
        self.ammix(f"{self.BOTH} -o out --by rig")
        page = (self.folder / "out/index.html").read_text()
        self.assertIn("different points", page)
        self.assertIn("A&amp;B", page)

    @needs_measurements
    def test_the_verdict_on_the_points_of_rizvi(self):
        """On the 93 points where all of Patek-Klomfar's functions are in range it is the better."""
        both = "compare --models iapws2001,patek-klomfar --in-range --data"
        own = self.table(both, RIZVI)
        self.assertEqual([row["n"] for row in own], ["301", "301", "115", "93"])
        self.assert_near(own[0]["aad"], 4.9, 0.05)
        self.ammix(both, RIZVI, "--common", "-o", "out")
        points = rows_in(self.folder / "out/deviations.csv")
        lines = {row["line"] for row in points if row["property"] == "x_vap" and row["deviation"]}
        common = rows_in(self.folder / "out/statistics.csv")
        self.assertEqual([row["n"] for row in common], ["115", "93", "115", "93"])
        self.assertGreater(float(common[0]["aad"]), float(common[2]["aad"]))
        for model, expected in ("iapws2001", 6.8), ("patek-klomfar", 6.0):
            mine = [row for row in points if (row["model"], row["property"]) == (model, "p")]
            sizes = [abs(float(row["deviation"])) for row in mine if row["line"] in lines]
            self.assertEqual(len(sizes), 93)
            self.assert_near(mean(sizes), expected, 0.05)


class Ranges(Judging):
    def status(self, line):
        return self.table(f"state {line},status")[0]["status"]

    def test_each_function_of_patek_klomfar_has_its_published_range(self):
        for state, columns, expected in [
            ("p=0.01 Q=0 x=0.3", "T,h,h_liq", "ok"),
            ("p=0.001 Q=0 x=0.3", "T", "extrapolated"),
            ("p=0.01 Q=0 x=0.3", "x_vap", "extrapolated"),
            ("p=1 Q=0 x=0.03", "T", "ok"),
            ("p=1 Q=0 x=0.03", "h_latent", "extrapolated"),
            ("p=1 Q=0.5 x=0.03", "T", "extrapolated"),
            ("p=0.03 Q=0 x=0.3", "glide", "ok"),
            ("p=0.01 Q=1 x=0.9", "T", "extrapolated"),
            ("p=0.06 Q=0 x=0.06", "x_vap", "ok"),
        ]:
            found = self.status(f"--model patek-klomfar {state} --columns {columns}")
            self.assertEqual(found, expected, (state, columns))
        self.assertIn("of x_vap,", self.ammix("state --model patek-klomfar p=1 Q=0 x=0.03").stdout)

    @needs_measurements
    def test_seven_points_of_smolen_are_outside(self):
        row = self.table("compare --models patek-klomfar --data", SMOLEN)[0]
        self.assertEqual((row["n"], row["n_extrapolated"]), ("198", "7"))

    def test_a_function_of_a_formula_file_has_its_own_range(self):
        for state, columns, expected in [
            ("T=350 Q=0 x=0.2", "p", "ok"),
            ("T=350 Q=0 x=0.2", "x_vap", "extrapolated"),
            ("T=350 Q=0 x=0.4", "x_vap", "ok"),
            ("T=350 Q=0 x=0.4", "h", "extrapolated"),
            ("T=320 Q=0 x=0.2", "h", "ok"),
            ("T=410 Q=0 x=0.4", "p", "extrapolated"),
            ("T=350 Q=0.1 x=0.2", "p", "extrapolated"),
            ("p=1 h=6000 x=0.4", "T", "extrapolated"),
            ("p=1 h=3000 x=0.4", "T", "ok"),
        ]:
            found = self.status(f"--model parts.lua --datum native {state} --columns {columns}")
            self.assertEqual(found, expected, (state, columns))
        grid = "T=300,350 Q=0 x=0.1,0.2,0.4 --property p,x_vap,h"
        for roles in "--models parts.lua", "--models iapws2001 --reference parts.lua":
            rows = self.table(f"compare {grid} {roles} --in-range")
            self.assertEqual([row["n"] for row in rows], ["6", "2", "3"])
        self.write("bad.lua", "range = { h_vap = { T = {1, 2} } }\n" + FILES["wide.lua"])
        self.assert_refused("state T=300 Q=0 x=0.5 --model bad.lua", says=["line 1", "h_vap"])

    def test_a_metastable_point_may_be_out_of_range_too(self):
        """Both liquids would boil. The range of Ziegler and Trepp ends at 500 K."""
        self.write("m.csv", "T [K],p [MPa],x,rho [kg/m3]\n480,2,0.1,800\n520,4,0.1,750\n")
        self.ammix("compare --data m.csv --models ziegler-trepp --in-range -o out")
        rows = rows_in(self.folder / "out/deviations.csv")
        self.assertEqual([(row["T"], row["status"]) for row in rows], [("480", "metastable")])

    def test_transport_leaves_the_density_in_range(self):
        rows = self.table("compare T=500 p=30 x=0.3 --models nist2018 --property rho,viscosity")
        self.assertEqual([row["n_extrapolated"] for row in rows], ["0", "1"])


class Groups(Judging):
    WIDE = "compare --data d.csv --models wide.lua"

    def groups(self, options):
        return {row["group"]: row for row in self.table(f"{self.WIDE} {options}")}

    def test_isotherms(self):
        groups = self.groups("--by T")
        self.assertEqual(list(groups), ["300 K", "320 K", "350 K", "380 K"])
        self.assert_row(groups["350 K"], lambda T, x, rig: T == 350)

    def test_edges_lose_no_point(self):
        groups = self.groups("--by x:0.2,0.4,0.5")
        self.assertEqual(list(groups), ["below 0.2", "0.2 to 0.4", "0.4 to 0.5", "above 0.5"])
        self.assert_row(groups["0.2 to 0.4"], lambda T, x, rig: x == 0.2)
        self.assert_row(groups["0.4 to 0.5"], lambda T, x, rig: x in (0.4, 0.5))
        self.assertIn("holds 4 points outside", self.ammix(f"{self.WIDE} --by x:0.2,1").stderr)
        groups = self.groups("--by T:0C,46.85C,150C --where x<0.45")
        self.assert_row(groups["46.85 to 150 C"], lambda T, x, rig: T >= 320 and x < 0.45)

    def test_a_column_and_two_divisions_at_once(self):
        groups = self.groups("--by rig --overall")
        self.assert_row(groups["no value"], lambda T, x, rig: not rig)
        self.assert_row(groups["all"], lambda T, x, rig: True)
        groups = self.groups("--by rig --by T:300,340,400")
        self.assert_row(groups["rig: A&B; T: 340 to 400 K"], lambda T, x, r: r == "A&B" and T > 340)
        self.assertEqual(list(self.groups("--by source")), ["d.csv"])

    def test_a_column_of_numbers_and_a_grid(self):
        self.write("d.csv", "T [K],x,p [MPa],run\n300,.1,1,10\n300,.2,1,9\n300,.3,1,\n300,.4,1,9\n")
        counts = {name: row["n"] for name, row in self.groups("--by run").items()}
        self.assertEqual(list(counts.items()), [("9", "2"), ("10", "1"), ("no value", "1")])
        self.assertEqual(self.groups("--by run:0,9.5,20")["0 to 9.5"]["n"], "2")
        rows = self.table("compare T=300,700 Q=0 x=0.1,0.2 --models wide.lua --property p --by T")
        self.assertEqual([(r["group"], r["n_failed"]) for r in rows][1], ("700 K", "2"))

    def test_the_share_within_a_bound(self):
        for bound in "2", "2%", "p=2%":
            row = self.groups(f"--by T --within {bound}")["320 K"]
            inside = [abs(d) <= 2 for d in self.deviations(lambda T, x, rig: T == 320)]
            self.assert_near(row["within"], 100 * mean(inside), 1e-7)
        self.write("y.csv", "T [K],x,p [MPa],y\n300,0.25,0.1,0.51\n320,0.36,0.13,0.7\n")
        rows = self.table("compare --data y.csv --models parts.lua --within y=0.01")
        self.assertEqual([row["within"] for row in rows], ["", "50"])

    def test_every_format(self):
        line = f"{self.WIDE} --by rig --within 2"
        self.assertEqual(len(json.loads(self.ammix(f"{line} --format json").stdout)), 3)
        self.assertIn(r"cell\_2", self.ammix(f"{line} --format latex").stdout)
        self.assertIn("Within", self.ammix(f"{line} --format markdown").stdout)
        self.ammix(f"{line} -o out.xlsx")
        with zipfile.ZipFile(self.folder / "out.xlsx") as book:
            self.assertTrue(any(b"cell_2" in book.read(name) for name in book.namelist()))

    def test_bad_requests(self):
        for options, says in [
            ("--by rog", "neither a quantity nor a column"),
            ("--by x:0.5,0.2", "rising"),
            ("--by x:0.5", "rising"),
            ("--by rig:1,2", "no numbers"),
            ("--within -1", "from zero up"),
            ("--within 0,5", "decimal"),
            ("--within p=1kPa", "are in %"),
            ("--uncertainty 0.5%", "names no quantity"),
            ("--uncertainty p=1K", "no unit of p"),
            ("--uncertainty p=1%,p=2%", "same quantity"),
        ]:
            done = self.ammix(f"{self.WIDE} {options}", code=2)
            self.assertIn(says, done.stderr)
            self.assertEqual(done.stdout, "")


class Uncertainties(Judging):
    STATED = "--uncertainty p=0.5%,T=0.2K,x=0.002"

    @staticmethod
    def combined(T, x, p, factor=1.0):
        by_x = factor * math.exp(T / 100) / 100
        return math.hypot(0.005 * p, 0.2 * x * by_x / 100, 0.002 * by_x)

    def test_those_of_the_inputs_are_carried_through_the_model(self):
        row = self.table(f"compare --data d.csv --models wide.lua {self.STATED}")[0]
        sizes = [abs(wide(T, x) - p) / self.combined(T, x, p) for T, x, p, _ in self.points]
        self.assert_near(row["aad_normalised"], mean(sizes), relative=1e-6)
        self.assert_near(row["rms_normalised"], mean(s * s for s in sizes) ** 0.5, relative=1e-6)
        self.assertNotIn("n_normalised", self.table("compare --data d.csv --models wide.lua")[0])

    def test_a_file_keeps_its_own_and_a_pure_fluid_has_a_slope(self):
        self.write("u.csv", "T [K],x,p [MPa],u(p) [kPa]\n300,0,0.011,1\n300,1,0.2,\n")
        self.ammix("compare --data u.csv --models wide.lua --uncertainty p=3kPa,x=0.01 -o out")
        rows = rows_in(self.folder / "out/deviations.csv")
        for row, x, p, own in zip(rows, (0, 1), (0.011, 0.2), (0.001, 0.003), strict=True):
            expected = math.hypot(own, 0.01 * math.exp(3) / 100)
            self.assert_near(row["uncertainty"], 100 * own / p, relative=1e-8)
            self.assert_near(row["combined_uncertainty"], 100 * expected / p, relative=1e-6)
            self.assert_near(row["normalised_deviation"], (wide(300, x) - p) / expected, 1e-6)

    def test_the_unit_set_does_not_change_them(self):
        self.write("rho.lua", 'units = "mass"\nfunction rho_liq(s) return 1000 - 300*s.w + s.p end')
        self.write("rho.csv", "T [K],p [bar],w,rho [kg/m3]\n300,20,0.2,950\n")
        for units in "molar", "mass":
            stated = "rho=2kg/m3,w=0.01,p=0.1MPa"
            line = f"compare --data rho.csv --models rho.lua --units {units} --uncertainty {stated}"
            self.assert_near(self.table(line)[0]["rms_normalised"], 10 / math.hypot(2, 3, 1), 1e-4)

    def test_what_is_not_used_is_named(self):
        done = self.ammix("compare --data d.csv --models wide.lua --uncertainty T=1K,cp=1%")
        self.assertIn("cp=1% has no effect", done.stderr)
        self.assertIn("p: 20 values have no uncertainty of their own", done.stderr)
        done = self.ammix(f"compare --data {SYNTHETIC} --models iapws2001 --within 1K --common")
        self.assertIn("--within 1K has no effect", done.stderr)
        self.assertIn("--common has no effect", done.stderr)

    def test_a_fit_weighs_by_the_combined_uncertainty_of_the_fitted_model(self):
        expected = 1.0
        for _ in range(20):
            terms = [
                (wide(T, x) - 0.01, p - 0.01, self.combined(T, x, p, expected) ** -2)
                for T, x, p, _ in self.points
            ]
            expected = sum(f * p * w for f, p, w in terms) / sum(f * f * w for f, _, w in terms)
        formula = FILES["wide.lua"].replace("s.x *", "a * s.x *")
        for start in 0.2, 3:
            self.write("a.lua", f"parameters = {{ a = {start} }}\n{formula}")
            found = self.table(f"fit a.lua --data d.csv {self.STATED}")[0]["value"]
            self.assert_near(found, expected, 1e-5)
        plain = self.table("fit a.lua --data d.csv")[0]["value"]
        self.assertGreater(abs(float(plain) - expected), 1e-4)

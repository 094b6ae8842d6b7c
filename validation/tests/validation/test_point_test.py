"""ammix verify --data: the point test of Van Ness."""

import json
import math
import random

from harness import MEASURED, SYNTHETIC, Case, needs_measurements, rows_of

ISOTHERMS = "T=300,350,400 x=0..1:21"
DY = "dy [mol/mol]"


def margules(x, A=-1.2, water=0.000612, ammonia=0.43):
    """p in MPa and y over a liquid with G^E / RT = A x (1 - x), under an ideal vapour."""
    p_water = (1 - x) * water * math.exp(A * x * x)
    p_ammonia = x * ammonia * math.exp(A * (1 - x) ** 2)
    return p_water + p_ammonia, p_ammonia / (p_water + p_ammonia)


class PointTest(Case):
    def exact(self, grid, model="iapws2001"):
        rows = self.table(f"sweep Q=0 {grid} --model {model} --columns T,p,x,x_vap")
        return [[float(cell) for cell in row.values()] for row in rows if row["p"]]

    def verify(self, rows, *words, code=0):
        """Row i is on line i + 2."""
        lines = "".join(",".join(map(str, row)) + "\n" for row in rows)
        self.write("vle.csv", "T [K],p [MPa],x,y\n" + lines)
        done = self.ammix("verify --data vle.csv --format json", *words, code=code)
        result = json.loads(done.stdout)
        self.series, self.messages = result["series"], done.stderr
        return result["points"]

    def lines(self, points, result):
        return [point["line"] for point in points if point["result"] == result]

    def test_exact_values_pass_and_skewed_ones_fail_whatever_model_made_them(self):
        for model in ("iapws2001", "nist2018", "peng-robinson", "ibrahim-klein", "pc-saft", "cpa"):
            with self.subTest(model):
                rows = self.exact(ISOTHERMS, model)
                points = self.verify(rows)
                self.assertEqual(len(self.lines(points, "pass")), 3 * 19)
                self.assertEqual([row["result"] for row in self.series], ["consistent"] * 3)
                skewed = [(T, p, x, y - 0.03 * (0 < x < 1)) for T, p, x, y in rows]
                again = self.verify(skewed, code=1)
                self.assertEqual(self.lines(again, "pass"), [])
                self.assertGreater(len(self.lines(again, "FAIL")), 45)
                self.assertEqual([row["result"] for row in self.series], ["inconsistent"] * 3)
                for before, after in zip(points, again, strict=True):  # the fit never sees y
                    key = "y_calculated [mol/mol]"
                    self.assertEqual(before[key], after[key])

    def test_it_finds_the_y_of_a_liquid_far_from_the_model(self):
        rows = [(273.16, margules(i / 40)[0], i / 40, margules(i / 40)[1]) for i in range(41)]
        self.assertEqual(len(self.lines(self.verify(rows), "pass")), 39)
        own = self.exact("T=273.16 x=0.025")[0]
        self.assertGreater(abs(own[3] - rows[1][3]), 0.1)

    def test_pressures_in_a_wrong_unit_do_not_pass(self):
        rows = [(T, 100 * p, x, y) for T, p, x, y in self.exact("T=300 x=0.5..0.9:9")]
        self.assertEqual(self.lines(self.verify(rows, code=1), "pass"), [])

    def test_isobars_and_scattered_points(self):
        draw = random.Random(3)
        states = "".join(f"{draw.uniform(300, 400)},{draw.uniform(0.1, 0.9)}\n" for _ in range(40))
        self.write("states.csv", "T [K],x\n" + states)
        for grid, names in (
            ("p=0.1,1 x=0..1:21", ["0.1 MPa", "1 MPa"]),
            ("--input states.csv", ["scattered"]),
        ):
            rows = self.exact(grid, "ibrahim-klein")
            mixtures = sum(0 < row[2] < 1 for row in rows)
            self.assertEqual(len(self.lines(self.verify(rows), "pass")), mixtures)
            self.assertEqual([row["series"] for row in self.series], names)
            skewed = [(T, p, x, y**1.5) for T, p, x, y in rows]
            self.verify(skewed, code=1)
            self.assertEqual({row["result"] for row in self.series}, {"inconsistent"})

    def test_one_bad_value_is_named_and_its_neighbours_pass(self):
        draw = random.Random(7)
        exact = self.exact(ISOTHERMS, "pc-saft")
        for column, factor, reason in ((3, 0.96, "y disagrees"), (1, 1.2, "p is far")):
            for _ in range(3):
                rows = [[T, p * draw.gauss(1, 0.002), x, y] for T, p, x, y in exact]
                bad = 21 * draw.randrange(3) + draw.randrange(4, 15)
                rows[bad][column] *= factor
                points = self.verify(rows, code=1)
                self.assertEqual(self.lines(points, "FAIL"), [bad + 2])
                self.assertRegex(self.messages, rf"FAIL \({reason}.*\): line {bad + 2}\n")
                self.assertNotIn(
                    bad + 2, [point["line"] for point in self.verify(rows, "--exclude", bad + 2)]
                )

    def test_points_that_cannot_be_tested_say_why(self):
        rows = self.exact("T=350 x=0..0.8:9")
        rows[3][3] = ""
        rows += [*self.exact("T=600 x=0.2"), (640, 22, 0.5, 0.6), *self.exact("T=300 x=0.5")]
        points = self.verify(rows)
        reasons = {point["line"]: point["reason"] for point in points if point["result"] != "pass"}
        expected = {2: "pure", 5: "missing", 11: "critical", 12: "no bubble point", 13: "too few"}
        self.assertEqual(list(reasons), list(expected))
        for line, word in expected.items():
            self.assertIn(word, reasons[line])
        self.assertIn("7 passed, 0 failed and 5 could not be tested", self.messages)

    def test_a_dense_vapour_of_another_model_is_neither_failed_nor_passed(self):
        points = self.verify(self.exact("T=350,500 x=0..0.5:11", "pc-saft"))
        beyond = [point for point in points if abs(point[DY] or 0) > 0.01]
        self.assertEqual({point["result"] for point in beyond}, {"untested"})
        points = self.verify(self.exact("T=500 x=0..0.4:11", "pc-saft"), "--model", "pc-saft")
        self.assertEqual(len(self.lines(points, "pass")), 10)

    def test_another_limit(self):
        rows = self.exact("T=350 x=0..1:21")
        rows[10][3] -= 0.007
        self.assertEqual(self.lines(self.verify(rows), "FAIL"), [])
        self.assertEqual(self.lines(self.verify(rows, "--within", 0.003, code=1), "FAIL"), [12])
        self.assert_refused("verify --data vle.csv --within 2", says=["mole fraction"])

    def test_nothing_tested_is_no_pass(self):
        self.verify(self.exact("T=350 x=0.2,0.4,0.6"), code=1)
        self.assertIn("No point could be tested", self.messages)

    def test_mass_fractions_and_a_temperature_from_the_command_line(self):
        rows = self.table("sweep T=80C Q=0 w=0.1..0.9:9 --columns p,w,w_vap,x_vap --units mass")
        lines = "".join(f"{row['p']},{row['w']},{row['w_vap']}\n" for row in rows)
        self.write("mass.csv", "P,w,w_vap\n" + lines)
        points = self.table("verify --data mass.csv T=80C --map", "P=p [bar]")
        for point, row in zip(points, rows, strict=True):
            self.assert_near(point["y_calculated"], row["x_vap"], absolute=1e-6)

    def test_every_format(self):
        self.assertIn("35 passed", self.ammix("verify --data", SYNTHETIC).stdout)
        self.assertEqual(len(self.table("verify --data", SYNTHETIC, "--where", "T<340K")), 14)
        latex = self.ammix("verify --format latex --data", SYNTHETIC).stdout
        self.assertIn("test of each measurement", latex)
        self.assertIn("test of each series", latex)
        self.ammix("verify -o test.xlsx --data", SYNTHETIC)
        self.assertEqual((self.folder / "test.xlsx").read_bytes()[:2], b"PK")

    def test_refusals(self):
        self.write("no-y.csv", "T [K],p [MPa],x\n350,0.66,0.4\n")
        done = self.ammix("verify --data no-y.csv", code=2)
        self.assertIn("both liquid and vapour", done.stderr)
        self.assertIn("no-y.csv", self.ammix("verify --data no-y.csv", SYNTHETIC).stderr)
        self.assert_refused("verify --model patek-klomfar --data", SYNTHETIC, says=["fugacities"])
        self.assert_refused("verify --consistency --data", SYNTHETIC, says=["choose one"])
        self.assertIn("--where has no effect", self.ammix("verify --where T<300K").stderr)

    @needs_measurements
    def test_every_row_of_rizvi_has_a_verdict(self):
        path = MEASURED / "vle-rizvi-heidemann-1987.csv"
        points = rows_of(self.ammix("verify --format csv --data", path, code=1).stdout)
        self.assertEqual(len(points), len(rows_of(path.read_text())))
        self.assertEqual({point["result"] for point in points}, {"pass", "FAIL", "untested"})

"""ammix fit, the files it writes, and the statistics against real measurements."""

import math
import unittest

from harness import DATA, IS_SANITIZED, MEASURED, Case, as_file_name, needs_measurements, rows_in

STATE = "state T=350 Q=0 x=0.4 --columns p --model"


class Fit(Case):
    def test_it_recovers_the_parameters_that_made_the_data(self):
        truth = "peng-robinson:k12_0=-0.31:k12_T=1.5e-4"
        self.ammix(f"fit peng-robinson T=300..420:5 Q=0 x=0.1..0.9:5 --reference {truth} -o k.csv")
        saved = dict(
            line.split(",") for line in (self.folder / "k.csv").read_text().split("\n")[1:-1]
        )
        self.assertEqual(saved["format"], "1")
        self.assert_near(saved["k12_0"], -0.31, 1e-7)
        self.assert_near(saved["k12_T"], 1.5e-4, 1e-9)

    def test_values_at_zero_are_found_and_can_be_left(self):
        for start, truth, expected in [
            ("", "k12=0", (0, 0)),
            ("", "k12=-0.2", (-0.2, 0)),
            ("", "k12_0=0.035:k12_T=-1e-4", (0.035, -1e-4)),
            (":k12=0", "k12=0", (0, 0)),
            (":k12=0", "k12_0=-0.3:k12_T=2e-4", (-0.3, 2e-4)),
        ]:
            with self.subTest(start=start, truth=truth):
                line = f"fit peng-robinson{start} T=300..400:4 Q=0 x=0.2..0.8:4"
                found = self.table(f"{line} --reference peng-robinson:{truth}")
                self.assert_near(found[0]["value"], expected[0], 1e-7)
                self.assert_near(found[1]["value"], expected[1], 1e-9)

    def test_an_uncertain_point_weighs_little(self):
        rows = self.table("sweep T=300..420:5 Q=0 x=0.2,0.6 --model peng-robinson")
        good = "".join(f"{row['T']},{row['p']},{row['x']},0.01\n" for row in rows)
        self.write("mine.csv", f"T [K],p [MPa],x,u(p) [%]\n{good}350,2,0.4,100\n")
        self.ammix("fit peng-robinson --data mine.csv -o k.csv")
        (fitted,) = self.table(STATE, "peng-robinson:params=k.csv")
        self.assert_near(fitted["p"], self.table(STATE, "peng-robinson")[0]["p"], relative=1e-6)

    def test_points_that_cannot_fix_k12_are_refused(self):
        for x in (0, 1):
            self.write("pure.csv", f"T [K],p [MPa],x\n350,1,{x}\n360,2,{x}\n370,3,{x}\n")
            done = self.ammix("fit peng-robinson --data pure.csv -o k.csv", code=2)
            self.assertIn("add mixtures", done.stderr)
            self.assertFalse((self.folder / "k.csv").exists())

    def test_files_of_the_first_release_still_open(self):
        self.write(as_file_name("a:b.csv"), (DATA / "peng-robinson-format-1.csv").read_bytes())
        spelt = "peng-robinson:k12_0=-0.369495328985639:k12_T=0.000253740577306524"
        escaped = as_file_name("a:b.csv").replace(":", r"\:")
        self.assertEqual(
            self.table(STATE, f"peng-robinson:params={escaped}"), self.table(STATE, spelt)
        )
        stored = DATA / "sweep-release-1.csv"
        for found, row in zip(
            self.table("sweep --given p,h,x --input", stored), rows_in(stored), strict=True
        ):
            self.assertLessEqual(set(row), set(found))
            self.assert_near(found["T"], row["T"], 1e-6)

    def test_a_parameter_file_that_does_not_fit_is_refused(self):
        good = (DATA / "peng-robinson-format-1.csv").read_text()
        for content, says in [
            (good.replace("format,1", "format,2"), "format"),
            (good.replace("model,peng-robinson", "model,johnson-refit"), "johnson-refit"),
            (good.replace("k12_T,0", "k12_T,x"), "line 5"),
        ]:
            self.write("k.csv", content)
            self.assert_refused(STATE, "peng-robinson:params=k.csv", says=["k.csv", says])

    @unittest.skipIf(IS_SANITIZED, "the small fit covers the same code")
    def test_one_command_regenerates_johnson_refit(self):
        self.ammix("fit johnson -o j.csv")
        grid = "p=0.02..10:17:log Q=0,1 x=0.002..0.998:37"
        models = "--reference johnson-refit --models johnson-refit:params=j.csv"
        (row,) = self.table(f"compare {grid} {models} --property T")
        self.assert_near(row["max"], 0, 1e-4)

    def test_a_small_johnson_fit_loads(self):
        self.ammix("fit johnson --terms 6,8 -o j.csv")
        grid = "p=0.02..10:9:log Q=0 x=0.01..0.99:21"
        (row,) = self.table(f"compare {grid} --models johnson-refit:params=j.csv --property T")
        self.assert_near(row["rms"], 0, 1.5)


@needs_measurements
class Measured(Case):
    """The expected statistics come from an independent evaluation of each model."""

    def test_the_statistics(self):
        for name, model, quantity, aad in [
            ("vle-smolen-1991", "iapws2001", "p", "1.68"),
            ("vle-smolen-1991", "peng-robinson", "p", "7.9"),
            ("density-harms-watzenberg-1995-liquid", "iapws2001", "rho", "0.212"),
            ("density-kondo-2002", "iapws2001", "rho", "0.785"),
        ]:
            line = f"compare --models {model} --property {quantity} --data"
            (row,) = self.table(line, MEASURED / f"{name}.csv")
            self.assert_near(row["aad"], aad, 0.5 * 10.0 ** -len(aad.split(".")[1]))

    def test_the_viscosity_rules_on_the_handbook_values(self):
        line = "compare p=1bar --models iapws2001,iapws2001:viscosity=el-sayed --property viscosity"
        rows = self.table(line, "--data", MEASURED / "viscosity-crc-20C.csv")
        self.assertEqual([round(float(row["aad"]), 1) for row in rows], [1.7, 1.3])

    def test_every_file_can_be_judged(self):
        paths = sorted(MEASURED.glob("*.csv"))
        self.assertGreater(len(paths), 20)
        for path in paths:
            critical = ["--critical"] if path.name.startswith("critical") else []
            pressure = [] if "p" in rows_in(path)[0] else ["p=1bar"]
            for row in self.table("compare --models iapws2001 --data", path, *critical, *pressure):
                self.assertTrue(math.isfinite(float(row["rms"])), path.name)

    def test_the_fit_to_smolen(self):
        self.ammix("fit peng-robinson -o k.csv --data", MEASURED / "vle-smolen-1991.csv")
        line = "compare --models peng-robinson:params=k.csv --property p --data"
        self.assert_near(self.table(line, MEASURED / "vle-smolen-1991.csv")[0]["rms"], 7.12, 0.005)

"""state, sweep, critical, verify, compare on a grid, lewis and speed."""

import json
import math
import os
import pty
import re
import subprocess

from harness import AMMIX, DATA, NEEDS_POSIX_TERMINAL, Case, not_under_wine, rows_in, rows_of


class State(Case):
    def test_the_cases_on_which_other_tools_fail(self):
        for case in rows_in(DATA / "hard-cases.csv"):
            with self.subTest(case["what"]):
                (found,) = self.table(f"state {case['arguments']} --columns T,p,x,Q,rho,h")
                for name in ("T", "p", "x", "rho"):
                    self.assert_near(found[name], case[name], relative=1e-6)
                self.assert_near(found["h"], case["h"], 0.01)
                self.assert_near(found["Q"] or -1, case["Q"] or -1, 1e-6)

    def test_every_unit_set_gives_the_same_state(self):
        (si,) = self.table("state T=353.15 p=1e6 w=0.4 --units si --columns rho,h,molar_mass")
        rho = float(si["rho"]) * float(si["molar_mass"])
        h = float(si["h"]) / float(si["molar_mass"])
        for inputs, rho_unit, h_unit in [
            ("T=80 p=10 w=0.4 --units mass", 1, 1e3),
            ("T=176 p=145.03773773 w=40% --units us", 16.018463374, 2326),
        ]:
            (found,) = self.table(f"state {inputs}")
            self.assert_near(found["rho"], rho / rho_unit, relative=1e-8)
            self.assert_near(found["h"], h / h_unit, relative=1e-8)

    def test_the_datums(self):
        for datum, T, h, s in [("iir", 273.15, 200, 1), ("ashrae", 233.15, 0, 0)]:
            (found,) = self.table(f"state T={T}K Q=0 x=1 --units mass --datum {datum}")
            self.assert_near(found["h"], h, 1e-7)
            self.assert_near(found["s"], s, 1e-9)

    def test_a_second_answer_is_announced_and_can_be_had(self):
        self.assertIn("--branch upper", self.ammix("state T=535 Q=1 x=0.6").stdout)
        (lower,) = self.table("state T=535 Q=1 x=0.6")
        (upper,) = self.table("state T=535 Q=1 x=0.6 --branch upper")
        self.assertGreater(float(upper["p"]), float(lower["p"]) + 1)

    def test_json_has_null_where_there_is_no_value(self):
        text = self.ammix("sweep T=300 p=1 x=0.5 --columns Q,phase --format json").stdout
        self.assertIn(None, json.loads(text)[0].values())

    def test_bad_input_gets_its_cause_and_its_cure(self):
        for line, says in [
            ("state T=-5 p=1 x=0.5", ["absolute zero", "T=-5C"]),
            ("state T=300 p=1 x=1.2", ["outside 0 to 1", "40%"]),
            ("state T=300 p=abc x=0.5", ["not a number"]),
            ("state T=300 p=nan x=0.5", ["not a finite number"]),
            ("state T=300 p=1 x=0.5 --model foo", ["foo", "peng-robinson"]),
            ("state T=300 p=1furlong x=0.5", ["furlong", "MPa"]),
            ("state T=300bar p=1 x=0.5", ["bar"]),
            ("state T=300 p=1", ["three inputs", "(p,h)"]),
            ("state T=300 p=1 s=5", ["(p,h)"]),
            ("state T=300 p=1 x=0.5 --colums T", ["--colums"]),
            ("state T=300 p=1 x=0.5 --model peng-robinson:k13=0", ["k13", "k12"]),
            ("sweep T=1..2:99999 p=1..2:99999 x=0..1:99999", ["points"]),
            ("stat", ["stat"]),
        ]:
            with self.subTest(line):
                self.assert_refused(line, says=says)

    def test_no_answer_exits_with_one(self):
        self.assert_refused("state T=700 Q=0 x=0.5", code=1, says=["no-solution", "critical"])

    def test_a_spoilt_conductivity_does_not_stand_beside_ok(self):
        line = "state T=405.399 p=100bar x=1"
        self.assertRegex(self.ammix(line).stdout, r"\nconductivity +extrapolated here")
        self.assertIn("not reliable", self.ammix(f"{line} --columns conductivity").stderr)

    def test_a_folder_that_cannot_be_written(self):
        self.write("file", "")
        self.assert_refused("report -o file/out", says=["cannot write", "file/out", "-o"])


class Sweep(Case):
    def test_the_last_input_varies_fastest(self):
        rows = self.table("sweep p=1,10bar T=300:25:350 x=0.01..1:3:log")
        expected = [(p, T, x) for p in (0.1, 1) for T in (300, 325, 350) for x in (0.01, 0.1, 1)]
        self.assertEqual([tuple(float(row[name]) for name in "pTx") for row in rows], expected)

    def test_rows_with_no_answer_are_kept_and_counted(self):
        done = self.ammix("sweep T=400,700 Q=0 x=0.5,1.2 --columns p,status")
        rows = rows_of(done.stdout)
        self.assertEqual([r["status"] for r in rows], ["ok", "invalid", "no-solution", "invalid"])
        self.assertEqual([r["p"] for r in rows[1:]], [""] * 3)
        self.assertIn("3 of 4", done.stderr)

    def test_the_reference_files_are_read_as_they_are(self):
        for name, given, result, tolerance in [
            ("single-phase.csv", "T,rho,x --phase single", "cp", 1e-10),
            ("saturation.csv", "T,Q,x", "p", 1e-7),
            ("states.csv", "p,h,x", "T", 1e-6),
        ]:
            line = f"sweep --given {given} --columns {result} --digits 17 --input"
            rows = self.table(line, DATA / name)
            for found, expected in zip(rows, rows_in(DATA / name), strict=True):
                self.assert_near(found[result], expected[result], relative=tolerance)

    def test_threads_never_change_a_digit(self):
        for line in [
            "sweep T=250..650:30 p=0.01..30:20:log x=0..1:21 --digits 17",
            "compare p=0.02..2:40 Q=0 x=0..1:41 --property T,h --digits 17",
        ]:
            outputs = {self.ammix(f"{line} --threads {n}").stdout for n in (1, 2, 5)}
            self.assertEqual(len(outputs), 1)

    def test_its_own_output_is_an_input(self):
        for units in ("molar", "si", "mass", "us"):
            made = self.ammix(f"sweep T=300K,400K p=1MPa w=0.3,0.9 --units {units}").stdout
            rows = self.table("sweep --input - --given p,h,w", input=made)
            for row, T in zip(rows, (300, 300, 400, 400), strict=True):
                self.assert_near(row["T"], T, 1e-5)

    @not_under_wine(NEEDS_POSIX_TERMINAL)
    def test_a_terminal_sees_progress(self):
        screen, terminal = pty.openpty()
        line = "sweep T=300..400:9999 p=1..2:9999 x=0.5 -o big.csv"
        with subprocess.Popen([AMMIX, *line.split()], stderr=terminal, cwd=self.folder) as sweep:
            os.close(terminal)
            shown = os.read(screen, 200).decode()
            sweep.terminate()
        os.close(screen)
        self.assertRegex(shown, r"\d+ rows")
        self.assertEqual(list(self.folder.iterdir()), [], "a stopped run leaves nothing behind")


class Others(Case):
    def test_the_critical_locus(self):
        expected = rows_in(DATA / "critical-locus.csv")
        found = self.table("critical x=" + ",".join(row["x"] for row in expected))
        for one, other in zip(found, expected, strict=True):
            self.assert_near(one["T"], other["T"], 1e-3)

    def test_verify_meets_every_entry_of_the_three_tables(self):
        rows = self.table("verify --digits 17")
        self.assertEqual(sum(row["table"] in "678" for row in rows), 48)
        for row in rows:
            self.assert_near(row["computed"], row["printed"], float(row["tolerance"]))
            self.assertEqual(row["verdict"], "pass")

    def test_another_models_distance_is_no_failure(self):
        rows = self.table("verify --model peng-robinson")
        self.assertGreater(max(abs(float(row["difference"] or 0)) for row in rows), 1)

    def test_statistics_follow_from_the_two_sweeps(self):
        grid = "T=300..420:7 Q=0 x=0.1..0.9:5"
        ours, reference = (
            [float(row["p"]) for row in self.table(f"sweep {grid} --model {model}")]
            for model in ("peng-robinson", "iapws2001")
        )
        for convention, sign in [("", 1), ("--convention journal", -1)]:
            d = [sign * 100 * (a / b - 1) for a, b in zip(ours, reference, strict=True)]
            line = f"compare {grid} --models peng-robinson --property p --digits 9 {convention}"
            (row,) = self.table(line)
            self.assertEqual((row["source"], row["unit"], row["n"]), ("iapws2001", "%", "35"))
            self.assert_near(row["aad"], sum(map(abs, d)) / 35, 1e-6)
            self.assert_near(row["bias"], sum(d) / 35, 1e-6)
            self.assert_near(row["rms"], math.hypot(*d) / math.sqrt(35), 1e-6)
            self.assert_near(row["max"], max(map(abs, d)), 1e-6)

    def test_in_range_leaves_extrapolated_points_out(self):
        line = "compare p=1,1.5,4 Q=0 x=0.5 --models patek-klomfar --property T"
        (every,), (inside,) = self.table(line), self.table(f"{line} --in-range")
        self.assertEqual((every["n"], every["n_extrapolated"], inside["n"]), ("3", "1", "2"))

    def test_a_mixing_rule_is_called_an_estimate(self):
        self.assertRegex(self.ammix("state T=300 p=5 x=0.5").stdout, r"\nviscosity .*estimate")
        self.assertRegex(self.ammix("state T=300 Q=0.2 x=0.5").stdout, r"viscosity_vap .*estimate")
        for x in (0, 1):
            printed = self.ammix(f"state T=300 p=5 x={x}").stdout
            self.assertIn("\nviscosity ", printed)
            self.assertNotIn("estimate", printed)

    def test_a_property_without_a_value_leaves_the_rest_of_the_row(self):
        (row,) = self.table("sweep T=350 Q=0.4 x=0.6 --columns Q,viscosity,status")
        self.assertEqual([*row.values()], ["0.4", "", "ok"])

    def test_any_answer_by_its_number(self):
        line = "sweep T=545.71848263129868 Q=0.5251629173436847 x=0.50647483090870082 --branch"
        self.assert_near(self.table(line, 3)[0]["p"], 19.670181, 1e-6)
        self.assertIn("no-solution", self.ammix(line, 4).stdout)
        for wrong in ("0", "256", "1.5"):
            self.assert_refused(line, wrong, says=["--branch"])

    def test_the_lewis_rule_is_exact_for_a_pure_fluid(self):
        (row,) = self.table("lewis T=500 p=5bar x=1")
        self.assert_near(row["error_nh3"], 0, 1e-9)

    def test_speed_covers_every_job(self):
        rows = self.table("speed --models patek-klomfar")
        self.assertLessEqual({"bubble-p", "flash-p-h"}, {row["job"] for row in rows})

    def test_version(self):
        self.assertTrue(re.fullmatch(r"ammix \d+\.\d+\.\d+\n", self.ammix("--version").stdout))


class OwnFiles(Case):
    def test_each_column_says_what_it_is_taken_for(self):
        path = self.write("c.csv", "t/°C,P,wt% H2O,u(p) [%],note\n20,1.5,60,1,a\n")
        found = [(row["state"], row["quantity"]) for row in self.table("data columns", path)]
        expected = [
            ("read", "T"),
            ("unclear", ""),
            ("read", "w"),
            ("read", "u(p)"),
            ("not used", ""),
        ]
        self.assertEqual(found, expected)
        self.assertIn('("P") is left out', self.ammix("data read", path).stderr)
        (row,) = self.table("data read --units si --map", "P=p [bar]", path)
        for name, value in {"T": 293.15, "p": 1.5e5, "u(p)": 1500, "w": 0.4, "line": 2}.items():
            self.assert_near(row[name], value, relative=1e-12)

    def test_an_example_shows_the_unit_that_was_understood(self):
        text = "t/°F,p [barg],wt% H2O,rho [g/cm3],u(T) [K]\n,-999,60,n/a,1\n68,1,50,0.9,1\n"
        listed = self.table("data columns --units si", self.write("c.csv", text))
        expected = ["68 is 293.15 K", "1 is 201325 Pa", "60 is 0.4", "0.9 is 900 kg/m3", ""]
        self.assertEqual([row["example"] for row in listed], expected)

    def test_a_second_column_of_a_quantity_says_what_becomes_of_it(self):
        text = "T [K],T [C],p [barg],p [bar],u(p) [%],u(p) [kPa]\n300,26.85,1,2,1,2\n"
        listed = self.table("data columns", self.write("c.csv", text))
        states = ["read", "read", "not used", "read", "read", "not used"]
        self.assertEqual([row["state"] for row in listed], states)
        self.assertIn("must agree with column 1", listed[1]["reading"])
        self.assertIn("column 4 is read instead", listed[2]["reading"])
        self.assertIn("column 5 is read instead", listed[5]["reading"])

    def test_only_the_package_opens_its_ways_in(self):
        self.assert_refused("for-python", says=["is not a command"])
        path = self.write("m.lua", "function bubble_p(s) return ask_python(0) end")
        self.assert_refused(
            "state T=300 Q=0 x=0.5 --model", path, says=["ask_python is not defined"]
        )

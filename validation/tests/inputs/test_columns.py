"""Two columns for one quantity, error codes, gauge pressures, and hints that cannot mislead."""

import re
import shlex
import subprocess

from harness import AMMIX, CASES, Case, rows_of

JUDGE = "compare --models iapws2001 --format csv --data"
PSI = 6894.757293168  # NIST Special Publication 811


class TwoColumns(Case):
    def test_a_side_table_is_not_chosen_in_silence(self):
        path = CASES / "layouts/side-table.csv"
        says = ['column 1 ("p")', 'column 5 ("p (Pa)")', "--map '5=ignore'"]
        self.assert_refused("sweep --input", path, says=says)
        self.assertIn("line 3", self.ammix("sweep --data-units si --input", path, code=2).stderr)
        rows = self.table("sweep --map 5=ignore --data-units si --input", path)
        self.assertEqual([row["p"] for row in rows], ["0.2", "0.2"])

    def test_the_other_column_is_always_named(self):
        for heading, cell in [
            ("T [C]", "27"),
            ("p", "7"),
            ("p [psig]", "-8"),
            ("conc", "19"),
            ("z", "0.5"),
            ("w", "0.19"),
        ]:
            path = self.write("f.csv", f"T [K],p [kPa],x,{heading}\n300,40.7,0.2,{cell}\n")
            for line in (JUDGE, "sweep --given T,p,x --input"):
                with self.subTest(heading=heading, line=line):
                    self.assertIn(f'column 4 ("{heading}")', self.ammix(line, path).stderr)
        header = "source,author,T [K],p [kPa],x,u(p),u(p) [%],rho [kg/m3],rho [mol/L]"
        done = self.ammix(JUDGE, self.write("f.csv", f"{header}\nA,B,300,99,0.2,1,2,925,52\n"))
        self.assertEqual(re.findall(r"and column (\d) .* is not;", done.stderr), ["7", "9", "2"])

    def test_a_side_table_fills_no_gap(self):
        for between, T in [(",", "350"), (",,", "")]:
            path = self.write("f.csv", f"T [K],p [kPa],x{between}T [K]\n,40,0.2{between}350\n")
            done = self.ammix("sweep --input", path)
            self.assertEqual(rows_of(done.stdout)[0]["T"], T)
            self.assertIn("line 2", done.stderr)

    def test_a_loggers_time_is_no_temperature(self):
        for time in ("t [s]", "t [min]", "t"):
            path = self.write("f.csv", f"{time},T [K],p [kPa],x\n60,300,40.7,0.2\n")
            self.assertEqual(self.table("sweep --input", path)[0]["T"], "300")

    def test_a_constant_that_overrules_a_column_is_named(self):
        path = self.write("f.csv", "T [K],p [kPa],x\n300,40.7,0.2\n")
        self.assertRegex(self.ammix("sweep T=310 --input", path).stderr, "column 1.*T=310")


class NamedByNumber(Case):
    def test_a_map_that_names_a_file_leaves_the_others_alone(self):
        in_bar = self.write("in bar.csv", "T [K],x,reading\n350,0.4,9.25\n")
        in_kpa = self.write("in kPa.csv", "T [K],x,reading\n350,0.4,925\n")
        maps = ["--map", "in bar.csv:3=p [bar]", "--map", f"{in_kpa}:reading=p [kPa]"]
        first, second = self.table("compare --models iapws2001 --data", in_bar, in_kpa, *maps)[:2]
        self.assertEqual(first["bias"], second["bias"])
        self.assertLess(abs(float(first["bias"])), 10)

    def test_columns_with_no_header_can_be_listed(self):
        path = self.write("bare.txt", "300\t15.8\t0.1\n310\t25\t0.1\n")
        listed = [(row["first_cells"], row["state"]) for row in self.table("data columns", path)]
        self.assertEqual(listed, [(c, "not used") for c in ("300; 310", "15.8; 25", "0.1; 0.1")])


class ErrorCodes(Case):
    def judge(self, heading, *cells):
        rows = "".join(f"300,1,0.4,{cell}\n" for cell in cells)
        done = self.ammix(JUDGE, self.write("f.csv", f"T [K],p [MPa],x,{heading}\n{rows}"))
        return rows_of(done.stdout), done.stderr

    def test_the_code_of_refprop(self):
        done = self.ammix(JUDGE, CASES / "values/error-code.csv")
        (row,) = rows_of(done.stdout)
        self.assertEqual((row["n"], row["n_failed"]), ("1", "0"))
        self.assertLess(float(row["max"]), 1000)
        self.assertRegex(done.stderr, "line 3.*no value")

    def test_codes_of_other_programs(self):
        for heading, good, codes in [
            (
                "h [J/mol]",
                257,
                "-9999970 -9999 -999 -999.9 -999.25 -32768 -99999 1e30 9999990 9.91E+37 inf",
            ),
            ("h [J/kg]", 14600, "-9999990 -9999"),
            ("rho [kg/m3]", 858, "-1 0 -999 9999 1.#INF *******"),
            ("sound [m/s]", 1700, "-32768 9999"),
        ]:
            for code in codes.split():
                with self.subTest(heading=heading, code=code):
                    (row,), messages = self.judge(heading, good, code)
                    self.assertEqual(row["n"], "1")
                    self.assertIn(f"line 3 ({code})", messages)

    def test_what_only_looks_like_a_code_is_compared(self):
        for heading, *cells in [("h [J/mol]", -1200, -999), ("rho [kg/m3]", 999, 999.9)]:
            self.assertEqual(self.judge(heading, *cells)[0][0]["n"], "2")

    def test_a_column_of_errors_does_not_make_bubble_points(self):
        rows, messages = self.judge("rho [kg/m3]", -9999, "#REF!")
        self.assertEqual(rows, [])
        self.assertIn("lines 2, 3: no value to compare", messages)

    def test_a_code_for_no_quality_leaves_the_state_to_T_and_p(self):
        path = self.write("f.csv", "T [K],p [MPa],x,Q,rho [kg/m3]\n300,1,0.4,-998,858\n")
        (row,) = self.table(JUDGE, path, "--property", "rho")
        self.assertLess(float(row["max"]), 1)


class Gauge(Case):
    def pressure(self, *words):
        done = self.ammix("sweep --columns p --units si --digits 12", *words)
        return float(rows_of(done.stdout)[0]["p"]), done.stderr

    def in_file(self, heading, *options):
        path = self.write("f.csv", f"T [K];{heading};x\n300;2;0.2\n")
        return self.pressure("--input", path, *options)

    def test_the_case(self):
        p, messages = self.pressure("--input", CASES / "values/gauge.csv")
        self.assert_near(p, 170273, 0.5)
        self.assertIn("101325 Pa", messages)

    def test_each_spelling(self):
        for unit, headings in [
            (1e5, "p [barg]|p/bar(g)|P (bar g)|p_barg|p [bar (g)]|Druck [barü]|p (g) [bar]"),
            (1e5, "Pressure (gauge) [bar]|Gauge pressure, bar|p [bar, gauge]|p_gauge (bar)"),
            (1e3, "p [kPag]|P(KPAG)|p [kPa gauge]|Pressure [kPa] (gage)"),
            (PSI, "p_psig|Pressure (PSIG)"),
        ]:
            for heading in headings.split("|"):
                with self.subTest(heading):
                    self.assert_near(self.in_file(heading)[0], 2 * unit + 101325, 1e-5)
                    found, messages = self.in_file(heading, "--atmosphere", "950hPa")
                    self.assert_near(found, 2 * unit + 95000, 1e-5)
                    self.assertIn("95000 Pa", messages)
        for heading in ("p [bar(a)]", "Absolute pressure [bar]", "p (abs) / bar", "p [bar abs]"):
            self.assertEqual(self.in_file(heading)[0], 2e5, heading)

    def test_a_gauge_stays_one_when_its_unit_is_supplied(self):
        for heading, options in [
            ("Pressure (gauge)", "--data-units mass"),
            ("Pressure (gauge)", "--map '2=p [bar]'"),
            ("PT101 [barg]", "--map '2=p [bar]'"),
            ("p_barg", "--map 2=p --data-units si"),
        ]:
            self.assert_near(self.in_file(heading, *shlex.split(options))[0], 301325, 1e-6)

    def test_on_the_command_line(self):
        rows = self.table("sweep T=300 p=0:1:2barg,10psig x=0.2 --atmosphere 1bar --units mass")
        for row, p in zip(rows, (1, 2, 3, 1 + PSI / 1e4), strict=True):
            self.assert_near(row["p"], p, 1e-8)
        self.assert_refused("state T=300 p=1barg x=0.2 --atmosphere 1013", says=["950hPa"])


class PowersOfTen(Case):
    """Each cell holds 300 K, 1 MPa, x = 0.4, 858 kg/m3 or 0.9 mPa s."""

    PLAIN = (("T [K]", 300), ("p [MPa]", 1), ("x", 0.4), ("rho [kg/m3]", 858), ("eta [cP]", 0.9))

    def file(self, place=0, column=PLAIN[0]):
        columns = [*self.PLAIN[:place], column, *self.PLAIN[place + 1 :]]
        lines = (";".join(map(str, line)) for line in zip(*columns, strict=True))
        return self.write("f.csv", "\n".join(lines) + "\n")

    def biases(self, path, *words):
        return [
            (row["property"], round(float(row["bias"]), 5))
            for row in self.table(JUDGE, path, *words)
        ]

    def test_those_that_quantity_calculus_settles(self):
        expected = self.biases(self.file())
        self.assertEqual(len(expected), 2)
        for place, value, headings in [
            (0, 3, ["T/100 K", "10^-2 T/K"]),
            (0, 2685, ["t/10^-2 °C"]),
            (
                1,
                10,
                [
                    "p/10⁵ Pa",
                    "p / 10^5 Pa",
                    "p/(10^5 Pa)",
                    "p [10**5 Pa]",
                    "P (1e5 Pa)",
                    "10⁻⁵·p/Pa",
                ],
            ),
            (1, 8.98675, ["p/10^5 Pa gauge"]),
            (2, 40, ["100 x", "100x", "10² x_NH3", "x × 100", "x*10^2", "x/10^-2"]),
            (2, 600, ["10^3 x_H2O"]),
            (3, 0.858, ["rho x 10^-3/(kg/m3)", "10^{-3} ρ/(kg·m⁻³)", "rho/10^3 kg m-3"]),
            (4, 0.9, ["10^3 eta/(Pa s)", "10^3 x eta [Pa s]", "η/(10⁻³ Pa·s)", "η·10³ / Pa s"]),
        ]:
            for heading in headings:
                with self.subTest(heading):
                    self.assertEqual(self.biases(self.file(place, (heading, value))), expected)

    def test_the_others_are_refused_with_a_map_for_each_meaning(self):
        expected = self.biases(self.file())
        for place, heading, value, which in [
            (3, "rho x 10^-3 [kg/m3]", 0.858, 1),
            (3, "rho x 10^3 (kg/m3)", 0.858, 0),
            (3, "rho x 10^-3", 0.858, 1),
            (1, "p [×10⁵ Pa]", 10, 0),
            (1, "p (Pa x 10^-5)", 10, 1),
            (2, "x × 10^-2", 40, 0),
            (2, "x (10^2)", 40, 1),
        ]:
            with self.subTest(heading):
                path = self.file(place, (heading, value))
                said = self.ammix(JUDGE, path, "--property", "rho", code=2).stderr
                self.assertIn("power of ten", said)
                hint = re.findall(r"--map '([^']*)'", said)[which].replace("UNIT", "kg/m3")
                self.assertEqual(self.biases(path, "--map", hint), expected)

    def test_a_map_that_gives_only_the_name_keeps_the_power(self):
        expected = self.biases(self.file())
        path = self.file(4, ("10^3 eta/(Pa s)", 0.9))
        self.assertEqual(self.biases(path, "--map", "5=viscosity"), expected)
        path = self.file(1, ("10^-5 Foo/Pa", 10))
        self.ammix(JUDGE, path, "--map", "2=p", code=2)


class Hints(Case):
    def test_following_a_hint_gives_the_right_number_or_none(self):
        """Each file holds the liquid at 300 K, 1 MPa and x = 0.4, in units that it hides."""
        followed = 0
        for header, row in [
            ("T [K];p;x;rho [kg/m3]", "300;10;0.4;858"),
            ("T [K];p [ata];x;rho [kg/m3]", "300;10.2;0.4;858"),
            ("T [K];p/105 Pa;x;rho [kg/m3]", "300;10;0.4;858"),
            ("T;p [MPa];x;rho [kg/m3]", "26.85;1;0.4;858"),
            ("T [K];p [MPa];x;rho", "300;1;0.4;858"),
            ("T [K];p [MPa];x;Dichtheid [kg/m3]", "300;1;0.4;858"),
            ("T [K];p [MPa];x1;rho [kg/m3]", "300;1;0.6;858"),
            ("T [K];p [MPa];x;Q [kW];rho [kg/m3]", "300;1;0.4;0.5;858"),
            ("T [K];p [MPa];conc;rho [kg/m3]", "300;1;0.4;858"),
            ("T [K];p [MPa];x;rho [kg/m3]", "300;1;40;858"),
        ]:
            path = self.write("f.csv", f"{header}\n{row}\n")
            message = self.ammix(JUDGE, path, code=2).stderr
            for hint in re.findall(r"--map '([^']*)'", message):
                line = [AMMIX, *JUDGE.split(), path, "--map", hint]
                done = subprocess.run(line, capture_output=True, text=True)
                with self.subTest(header=header, hint=hint):
                    if done.returncode == 0:
                        (found,) = rows_of(done.stdout)
                        self.assertEqual(found["property"], "rho")
                        self.assertLess(float(found["max"]), 0.5)
                        followed += 1
        self.assertEqual(followed, 1)

    def test_a_lone_phase_beside_t_and_p_may_be_compressed(self):
        path = self.write("f.csv", "T [K];p [MPa];x;Density (l, kg/m3)\n300;1;0.4;858\n")
        (found,) = rows_of(self.ammix(JUDGE, path).stdout)
        self.assertEqual(found["property"], "rho")
        self.assertLess(float(found["max"]), 0.5)

    def test_an_unknown_pressure_may_be_a_gauges(self):
        path = self.write("f.csv", "T [K],p [atü],x\n300,1,0.2\n")
        self.assert_refused("sweep --input", path, says=["[barg]"])
        self.assertIn(
            "as an absolute", self.ammix("sweep --input", path, "--map", "p=p [bar]").stderr
        )

    def test_a_map_that_contradicts_the_heading_is_named(self):
        path = self.write("f.csv", "T [K],p [psig],x\n300,10,0.2\n")
        done = self.ammix("sweep --input", path, "--map", "p=p [MPa]")
        self.assertIn("its heading gives another unit", done.stderr)

    def test_a_decimal_comma_on_the_command_line(self):
        for inputs in ("T=300 p=1 w=0,4", "T=80,5C p=1 w=0.4", "T=300 p=1,05 w=0.4"):
            self.assertIn("decimal mark", self.ammix(f"sweep {inputs}").stderr)
        self.assertIn("decimal mark", self.ammix("critical x=0,1..0,9:5", code=2).stderr)
        self.assertEqual(self.ammix("sweep T=400,300 p=1,10bar x=0,1").stderr, "")

"""The warning that another reading of a file fits IAPWS-2001 far better.

The values are those of the reference tables in data/, written down with one slip each.
"""

import html
import random
import re
import shlex

from harness import CASES, DATA, MEASURED, Case, needs_measurements, rows_in, rows_of

JUDGE = "compare --models iapws2001 --format csv --data"
WARNING = "misread|far more than"
M_NH3, M_H2O = 17.03026, 18.015268
PSI = 6894.757293168


def by_mass(x):
    return x * M_NH3 / (x * M_NH3 + (1 - x) * M_H2O)


def numbers_in(name):
    rows = rows_in(DATA / name)
    return [{k: float(v) for k, v in row.items() if re.fullmatch(r"[-+\d.e]+", v)} for row in rows]


def advice_in(said):
    return [
        shlex.split(text)
        for text in re.findall(r"If that is meant, add (.*?)(?:, which.*|; it also.*)?\n", said)
    ]


class Misread(Case):
    def file(self, header, rows):
        return self.write("f.csv", "\n".join([header, *(",".join(map(str, r)) for r in rows)]))

    def assert_mended(self, path, *words, within=0.02):
        """There is one piece of advice, and with it all is well."""
        said = self.ammix(JUDGE, path, *words).stderr
        self.assertEqual(len(advice_in(said)), 1, said)
        done = self.ammix(JUDGE, path, *words, *advice_in(said)[0])
        self.assertNotRegex(done.stderr, WARNING)
        self.assertEqual({float(row["aad"]) < within for row in rows_of(done.stdout)}, {True}, done)
        return said


class Slips(Misread):
    @classmethod
    def setUpClass(cls):
        ties = numbers_in("saturation.csv")
        cls.ties = [r for r in ties if r["Q"] == 0 and 0.05 < r["x"] < 0.8 and 280 < r["T"] < 450]

    def test_the_stored_cases(self):
        self.assertIn("'p [bar]=p [psia]'", self.assert_mended(CASES / "values/wrong-unit.csv"))
        self.assertIn("dew points", self.assert_mended(CASES / "values/dew-as-bubble.csv"))
        (row,) = rows_of(self.ammix(JUDGE, CASES / "values/wrong-unit.csv").stdout)
        self.assert_near(row["bias"], 100 * (PSI / 1e5 - 1), 0.01)

    def test_each_slip_in_bubble_points(self):
        slips = [
            ("T [K],p [bar],x", lambda T, p, x, y: (T, p * 1e3, x)),
            ("T [K],p [MPa],x", lambda T, p, x, y: (T, p * 1e6, x)),
            ("T [K],p [bar],x", lambda T, p, x, y: (T, p / 0.101325, x)),
            ("T [K],p [MPa],x", lambda T, p, x, y: (T - 273.15, p, x)),
            ("T [C],p [MPa],x", lambda T, p, x, y: (T, p, x)),
            ("T [C],p [MPa],x", lambda T, p, x, y: (1.8 * T - 459.67, p, x)),
            ("T [K],p [kPa],x", lambda T, p, x, y: (T, p * 1e3 - 101.325, x)),
            ("T [K],p [MPa],x", lambda T, p, x, y: (T, p * 10 - 1.01325, x)),
            ("T [K],p [barg],x", lambda T, p, x, y: (T, p * 10, x)),
            ("T [K],p [MPa],x [%]", lambda T, p, x, y: (T, p, x)),
            ("T [K],p [MPa],x", lambda T, p, x, y: (T, p, by_mass(x))),
            ("T [K],p [MPa],wt%", lambda T, p, x, y: (T, p, 100 * x)),
            ("T [K],p [MPa],x", lambda T, p, x, y: (T, p, 1 - x)),
            ("T [K],p [MPa],w_H2O", lambda T, p, x, y: (T, p, by_mass(x))),
            ("T [K],p [MPa],y", lambda T, p, x, y: (T, p, x)),
            ("T [K],p [MPa],x,y", lambda T, p, x, y: (T, p, y, x)),
            ("T [K],p [MPa],x,y", lambda T, p, x, y: (T, p, 1 - x, 1 - y)),
            ("T [K],p [MPa],x,y", lambda T, p, x, y: (T, p, x, 1 - y)),
        ]
        for seed, (header, slip) in enumerate(slips):
            with self.subTest(seed):
                ties = random.Random(seed).sample(self.ties, 8 + 2 * seed)
                rows = [slip(r["T"], r["p"], r["x"], r["x_vap"]) for r in ties]
                self.assert_mended(self.file(header, rows))

    def test_the_warning_gives_the_deviation_of_the_table(self):
        done = self.ammix(JUDGE, CASES / "values/dew-as-bubble.csv")
        self.assertIn(f"about {float(rows_of(done.stdout)[0]['aad']):.0f} %", done.stderr)

    def test_a_usual_unit_goes_before_a_rare_one_that_fits_as_well(self):
        """The pressures in bar are 0.8 % low, which is a little nearer to atmospheres."""
        path = self.file("T [K],p [MPa],x", [(r["T"], 9.92 * r["p"], r["x"]) for r in self.ties])
        self.assertRegex(self.assert_mended(path, within=0.81), r"p \[bar\]'; it also .*p \[atm\]'")

    def test_celsius_with_some_rows_below_zero(self):
        rows = self.table("sweep T=250..340K:10 p=5MPa x=0.4,0.8 --columns T,p,x,rho")
        states = [(float(r["T"]) - 273.15, r["p"], r["x"], r["rho"]) for r in rows]
        self.assert_mended(self.file("T [K],p [MPa],x,rho [mol/dm3]", states))

    def test_a_gauge_pressure_that_spoils_only_a_few_rows(self):
        rows = self.table("sweep p=1.2,1.5,30,35,40,45,50,55,60,65bar Q=0 x=0.4 --columns T,p")
        gauged = [
            (r["T"], float(r["p"]) * (1.02 - 0.04 * (i % 2)) - 0.101325, 0.4)
            for i, r in enumerate(rows)
        ]
        self.assertIn("gauge", self.assert_mended(self.file("T [K],p [MPa],x", gauged), within=2.1))

    def test_water_for_ammonia_that_moves_the_rows_both_ways(self):
        rows = self.table("sweep T=500K p=1,2bar x=0.1..0.9:6 --units mass --columns x,rho")
        states = [(500, 1 + i // 6, 1 - float(r["x"]), r["rho"]) for i, r in enumerate(rows)]
        self.assertIn(
            "of water", self.assert_mended(self.file("T [K],p [bar],x,rho [kg/m3]", states))
        )

    def test_percentages_below_one(self):
        rows = self.table("sweep T=290..350:3 Q=0 w=0.002,0.005,0.009 --columns T,p,w")
        self.assert_mended(
            self.file("T [K],p [MPa],w", [(r["T"], r["p"], 100 * float(r["w"])) for r in rows])
        )

    def test_slips_in_other_properties(self):
        for header, columns, options in [
            ("rho [kg/m3]", "rho", "--units us"),
            ("rho [kg/m3]", "rho", "--units si"),
            ("cp [J/(mol K)]", "cp", "--units mass"),
            ("viscosity [mPa s]", "viscosity", ""),
            ("h [kJ/kg]", "h", "--units mass --datum ice"),
            ("h [J/mol]", "h", "--datum iir"),
            ("s [J/(mol K)]", "s", "--datum ashrae"),
        ]:
            with self.subTest(header + options):
                rows = self.table(
                    f"sweep T=300..400K:4 p=15MPa x=0.2,0.5,0.8 --columns {columns},x {options}"
                )
                states = [
                    (300 + 100 / 3 * (i // 3), 15, r["x"], r[columns]) for i, r in enumerate(rows)
                ]
                self.assert_mended(self.file(f"T [K],p [MPa],x,{header}", states))

    def test_critical_points(self):
        rows = [(r["T"], r["p"], r["x"]) for r in numbers_in("critical-locus.csv")]
        said = self.ammix(
            JUDGE, self.file("T [K],p [MPa],x", [(T + 1, p, x) for T, p, x in rows])
        ).stderr
        self.assertIn("--critical", said)

    def test_only_the_source_that_slipped_is_named(self):
        rows = [
            (name, r["T"], r["p"] * factor, r["x"])
            for name, factor in (("good", 1), ("bad", 10))
            for r in self.ties
        ]
        path = self.file("source,T [K],p [MPa],x", rows)
        self.assertEqual(
            re.findall(r"(\w+) in .* misread.* in bar", self.ammix(JUDGE, path).stderr), ["bad"]
        )
        self.assertNotRegex(self.ammix(JUDGE, path, "--exclude", "source=bad").stderr, WARNING)

    def test_scatter_is_no_slip_and_two_slips_get_no_advice(self):
        for seed in range(10):
            draw = random.Random(seed)
            rows = [
                (r["T"], r["p"] * draw.gauss(1, 0.04), r["x"]) for r in draw.sample(self.ties, 20)
            ]
            self.assertNotRegex(
                self.ammix(JUDGE, self.file("T [K],p [MPa],x", rows)).stderr, WARNING
            )
        rows = [(r["T"], r["p"] * 10, 1 - r["x"]) for r in self.ties]
        said = self.ammix(JUDGE, self.file("T [K],p [MPa],x", rows)).stderr
        self.assertEqual(advice_in(said), [])
        self.assertIn("far more than measurements do", said)

    def test_every_command_and_its_report_say_it(self):
        option = "--map 'p [bar]=p [psia]'"
        for line, page in [
            ("compare --property T -o a", "a"),
            ("fit peng-robinson --report b", "b"),
            ("plot deviation -o f.svg", None),
            ("plot pxy T=300 -o g.svg", None),
        ]:
            self.assertIn(
                option, self.ammix(line, "--data", CASES / "values/wrong-unit.csv").stderr
            )
            if page:
                self.assertIn(
                    option, html.unescape((self.folder / page / "index.html").read_text())
                )


@needs_measurements
class Measured(Misread):
    def test_silence_on_every_file(self):
        paths = sorted(MEASURED.glob("*.csv"))
        self.assertGreater(len(paths), 20)
        for path in paths:
            for words in [[], ["--map", "source=ignore"], ["--critical"]][
                : 2 + ("critical" in path.name)
            ]:
                self.assertNotRegex(
                    self.ammix(
                        JUDGE, path, *words, "p=1atm" if "melinder" in path.name else "--in-range"
                    ).stderr,
                    WARNING,
                )

    def test_slips_in_real_measurements(self):
        for name, aad in ("vle-smolen-1991.csv", 1.7), ("vle-rizvi-heidemann-1987.csv", 6):
            rows = [r for r in rows_in(MEASURED / name) if r["x"]]
            self.assertIn("p [MPa]", (MEASURED / name).read_text())
            for header in (
                "T [K],p [psia],x",
                "T [C],p [MPa],x",
                "T [K],p [MPa],x_H2O",
                "T [K],p [MPa],y",
            ):
                self.assert_mended(
                    self.file(header, [(r["T"], r["p"], r["x"]) for r in rows]), within=aad
                )

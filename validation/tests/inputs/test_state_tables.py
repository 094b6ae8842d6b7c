"""Tables in which each row has its own inputs, and the user's own columns."""

import json
import random

from harness import CASES, Case, rows_in, rows_of

CYCLE = CASES / "values/cycle.csv"
CYCLE_H = [49.603, 54.198, 390.389, 60, 507.158, 1598.982]


class OwnInputs(Case):
    def test_the_cycle(self):
        rows = self.table("sweep --units mass --input", CYCLE)
        self.assertEqual(list(rows[0])[-5:], ["phase", "status", "w_liq", "w_vap", "Q_mass"])
        for row, h in zip(rows, CYCLE_H, strict=True):
            self.assert_near(row["h"], h, 5e-4)

    def test_rows_that_fix_no_state_are_reported_by_line(self):
        path = self.write(
            "f.csv",
            "T [K],p [MPa],x,Q,h [J/mol],s [J/(mol K)]\n"
            "300,,0.2,,,\n"
            ",1,0.2,0,5000,\n"
            "300,,,,5000,20\n"
            "#REF!,1,0.2,0,,\n"
            ",1,0.2,0,,\n"
            "300,1,0.2,0,,\n"
            ",1,0.2,-0.001,5000,\n",
        )
        done = self.ammix("sweep --input", path)
        self.assertEqual(
            [row["status"] for row in rows_of(done.stdout)], 4 * ["invalid"] + 3 * ["ok"]
        )
        for phrase in (
            "line 2: .*too few",
            "line 3: ambiguous",
            "line 4: T, h and s do not fix",
            r"line 5 \(#REF!\)",
            "line 7: ambiguous.*T, p and x, are used",
            "line 8: solved from p, x and h",
        ):
            self.assertRegex(done.stderr, phrase)
        strict = self.table("sweep --given T,p,x --input", path)
        self.assertEqual([row["status"] == "ok" for row in strict], 5 * [False] + [True, False])

    def test_a_vapour_fraction_beside_t_and_p(self):
        written = self.ammix("sweep T=260 Q=0.2 x=0.998,1").stdout
        done = self.ammix("sweep --input", self.write("f.csv", written))
        self.assertEqual(rows_of(done.stdout)[1], rows_of(written)[1])
        self.assertRegex(done.stderr, 'line 2: "Q .*" is not used.*--given p,Q,x')

    def test_any_three_give_the_state_back(self):
        names = ["T", "p", "x", "Q", "rho", "h", "s"]
        states = self.table("sweep T=320..420:15 Q=0.1..0.9:5 x=0.2..0.8:4 --digits 17")
        sets = ["T p x", "p h x", "p s x", "T rho x", "T Q x", "p Q x", "T p Q", "T p h", "h s x"]
        chance = random.Random(1)
        lines = ["i," + ",".join(names)]
        for i, state in enumerate(states):
            given = chance.choice(sets[:7]).split()
            lines.append(f"{i}," + ",".join(state[name] if name in given else "" for name in names))
        found = self.table(
            "sweep --data-units molar --keep --input", self.write("f.csv", "\n".join(lines))
        )
        for i, (row, state) in enumerate(zip(found, states, strict=True)):
            self.assertEqual(row["i"], str(i))
            for name in names:
                self.assert_near(row[name], state[name], 1e-5, 1e-7)

    def test_the_strength_of_a_solution_from_its_density(self):
        (row,) = self.table("state t=60F P=1atm rho=899.0975kg/m3")
        self.assert_near(row["w"], 0.294, 1e-6)
        (row,) = self.table(
            "sweep --input", self.write("f.csv", "T [F],p [atm],rho [kg/m3]\n60,1,899.0975\n")
        )
        self.assert_near(row["w"], 0.294, 1e-6)

    def test_the_spellings_of_the_command_line(self):
        expected = self.table("state p=10bar Q=0 w=0.4")
        self.assertEqual(self.table("state P=10 bar q=0 w=0.4"), expected)
        self.assert_refused("state T=300 p=1 X=0.4", says=["EES"])
        self.assertIn("mol", self.ammix("state T=20 p=10 x=0.4 --units mass").stderr)
        self.assertEqual(self.ammix("state p=10 Q=0 w=0.4 --units mass").stderr, "")


class OwnColumns(Case):
    TEXTS = ("=1+1", "007", 'a "b", c', "two\nlines", "-0.50", "é_1 & <b>", "")

    def setUp(self):
        super().setUp()
        rows = "".join('"{}",300,1,0.4\n'.format(text.replace('"', '""')) for text in self.TEXTS)
        self.path = self.write("f.csv", "Name,T [K],p [MPa],x\n" + rows)

    def test_text_stays_text_in_every_format(self):
        printed = self.ammix("sweep --keep --format json --input", self.path).stdout
        self.assertEqual([row["Name"] for row in json.loads(printed)], list(self.TEXTS))
        self.assertEqual(
            [row["Name"] for row in self.table("sweep --keep --input", self.path)],
            ["'=1+1", *self.TEXTS[1:]],
        )
        self.assertIn(
            r"\_1 \&", self.ammix("sweep --columns Name,T --format latex --input", self.path).stdout
        )
        self.assertEqual(
            self.ammix("sweep --columns Name,T --format text --input", self.path).stdout.count(
                "\n"
            ),
            8,
        )

    def test_kept_columns_survive_a_second_pass(self):
        for words in (["-o", "a.csv"], ["-o", "b.csv", "--format", "csv-semicolon"]):
            self.ammix("sweep --keep --input", self.path, *words)
            again = json.loads(
                self.ammix("sweep --columns Name,T --format json --input", words[1]).stdout
            )
            self.assertEqual(again, [{"Name": text, "T [K]": 300} for text in self.TEXTS])

    def test_a_time_is_not_the_temperature(self):
        path = self.write("f.csv", "t [s],T [C],p [bar],w\n7,30,10,0.4\n")
        self.assertEqual(
            self.table("sweep --columns t,T --input", path), [{"t": "7", "T": "303.15"}]
        )

    def test_named_columns(self):
        rows = self.table("sweep --units mass --columns name,h,m --input", CYCLE)
        self.assertEqual((rows[2]["Name"], rows[2]["m"]), ("Generator out", "0,85"))
        self.assertIn(
            "headings of", self.ammix("sweep --columns flow --input", CYCLE, code=2).stderr
        )


class Comparing(Case):
    def test_each_point_shows_the_models_error(self):
        own = self.table("sweep --units mass --model ibrahim-klein --input", CYCLE)
        for option in ("--input", "--data"):
            points = self.table(
                "compare --units mass --models ibrahim-klein --columns Name", option, CYCLE
            )
            self.assertEqual(points[3]["Δh"], "")
            for i in (0, 1, 2, 4, 5):
                self.assert_near(points[i]["Δh"], float(own[i]["h"]) - CYCLE_H[i], 5e-4)

    def test_the_report_and_the_conditions(self):
        done = self.ammix(
            "compare --models peng-robinson -o out --exclude Name=Pump* --input", CYCLE
        )
        self.assertIn("Absorber out", done.stdout)
        self.assertEqual(
            [row["Point"] for row in rows_in(self.folder / "out" / "points.csv")], list("13456")
        )

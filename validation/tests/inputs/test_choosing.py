"""--where, --exclude, --label, and critical points beside other data."""

import random

from harness import SYNTHETIC, Case, rows_in

HEADER = "source,T [C],p [kPa],x,y,flag,run\n"
JUDGE = "compare --models iapws2001 --property p"


class Choosing(Case):
    def setUp(self):
        super().setUp()
        draw = random.Random(14)
        self.rows = [
            {
                "line": line,
                "source": draw.choice(["Ames 1950", "Byrd, Cole 1960"]),
                "T": draw.choice([26.85, 50, 76.85, 126.85]),
                "p": draw.randrange(100, 2000, 100),
                "x": draw.choice([0.1, 0.3, 0.5]),
                "y": draw.choice([0.8, 0.95]),
                "flag": draw.choice(["", "", "doubtful", "old doubtful"]),
                "run": draw.randrange(1, 12),
            }
            for line in range(2, 62)
        ]
        self.rows[0].update(source="Ames 1950", x=0.1)  # so that no choice reorders the sources
        self.write_rows("d.csv", self.rows)

    def write_rows(self, name, rows):
        form = '"{source}",{T},{p},{x},{y},{flag},{run}\n'
        self.write(name, HEADER + "".join(form.format(**row) for row in rows))

    def statistics(self, *words):
        return sorted(tuple(row.values()) for row in self.table(JUDGE, *words))

    def test_a_condition_equals_deleting_the_rows(self):
        for text, holds in [
            ("T<400K", lambda row: row["T"] < 126),
            ("T <= 76.85 C", lambda row: row["T"] < 77),
            ("T=300,350", lambda row: row["T"] in (26.85, 76.85)),
            ("300<T<400", lambda row: 27 < row["T"] < 126),
            ("400>=T>300K", lambda row: row["T"] > 27),
            ("p=5..10bar", lambda row: 500 <= row["p"] <= 1000),
            ("P≥1", lambda row: row["p"] >= 1000),
            ("w>29%", lambda row: row["x"] > 0.3),
            ("y!=0.8", lambda row: row["y"] != 0.8),
            ("source=Byrd, Cole 1960", lambda row: "Byrd" in row["source"]),
            ("source!=ames*", lambda row: "Ames" not in row["source"]),
            ("flag", lambda row: row["flag"] != ""),
            ("flag=", lambda row: row["flag"] == ""),
            ("flag=doubtful", lambda row: row["flag"] == "doubtful"),
            ("Flag~doubt", lambda row: "doubt" in row["flag"]),
            ("run>9", lambda row: row["run"] > 9),
            ("run=2..4,7", lambda row: row["run"] in (2, 3, 4, 7)),
            ("5,9-12", lambda row: row["line"] in (5, 9, 10, 11, 12)),
            ("d.csv:7", lambda row: row["line"] == 7),
            ("line>30", lambda row: row["line"] > 30),
        ]:
            for option, kept in (("--where", True), ("--exclude", False)):
                with self.subTest(text=text, option=option):
                    self.write_rows("kept.csv", [row for row in self.rows if holds(row) == kept])
                    self.assertEqual(
                        self.statistics("--data", "d.csv", option, text),
                        self.statistics("--data", "kept.csv"),
                    )

    def test_what_is_left_out_is_counted_and_recorded(self):
        done = self.ammix(f"{JUDGE} --data d.csv --where T<400 --exclude flag=doubtful -o out")
        gone = [row for row in self.rows if row["T"] > 126 or row["flag"] == "doubtful"]
        recorded = rows_in(self.folder / "out" / "left-out.csv")
        self.assertEqual({int(row["line"]) for row in recorded}, {row["line"] for row in gone})
        compared = rows_in(self.folder / "out" / "deviations.csv")
        self.assertEqual(len(recorded) + len(compared), len(self.rows))
        hot = sum(row["T"] > 126 and "Ames" in row["source"] for row in self.rows)
        self.assertIn(f"leaves out {hot} of", done.stderr)
        self.assertIn(f"leaves out {hot} of", (self.folder / "out" / "index.html").read_text())
        self.assertIn("among other text", done.stderr)

    def test_a_fit_and_a_figure_leave_out_the_same(self):
        self.write_rows("kept.csv", [row for row in self.rows if row["x"] < 0.4])
        # These random rows would drive k12 to where every bubble point needs a slow search.
        fit = "fit peng-robinson --vary omega_nh3 --format csv"
        for line in (fit, "plot deviation --property p"):
            self.assertEqual(
                self.ammix(f"{line} --data d.csv --where x<0.4").stdout,
                self.ammix(f"{line} --data kept.csv").stdout,
            )

    def test_a_grid_takes_quantities_from_the_reference(self):
        grid = "T=300..500:11 p=1 x=0.3"
        liquids = sum(row["phase"] == "liquid" for row in self.table(f"sweep {grid}"))
        (row,) = self.table(f"compare {grid} --models nist2018 --property h --where phase=liquid")
        self.assertEqual((int(row["n"]), row["n_failed"]), (liquids, "0"))

    def test_a_file_without_the_column_has_empty_cells(self):
        rows = self.table(f"{JUDGE} --exclude flag --data d.csv", SYNTHETIC)
        self.assertEqual([row["n"] for row in rows[2:]], ["21", "14"])

    def test_bad_conditions(self):
        for text, says in [
            ("flog=1", "neither a quantity nor a column"),
            ("T<hot", "not a number"),
            ("T<4bar", "not a unit of"),
            ("T<300,5", "one value"),
            ("T<400 and x>0.2", "again for a second"),
            ("300<T>400", "different ways"),
            ("=3", "names nothing"),
            ("T<100", "leave no point"),
            ("12", "several files"),
            ("other.csv:12", "no file"),
        ]:
            done = self.ammix(JUDGE, "--where", text, "--data", "d.csv", SYNTHETIC, code=2)
            self.assertIn(says, done.stderr.splitlines()[-1])


class Naming(Case):
    def test_labels_rename_sources_and_models(self):
        self.write("smith-1991.csv", "T [K],p [MPa],x\n350,0.9,0.4\n")
        labels = ["smith-1991=Smith (1991)", "peng-robinson:k12=0=PR, k = 0", "nobody=X"]
        line = "compare --models peng-robinson,peng-robinson:k12=0 --data smith-1991.csv"
        words = [word for label in labels for word in ("--label", label)]
        self.assertEqual(
            [(row["source"], row["model"]) for row in self.table(line, *words)],
            [("Smith (1991)", "peng-robinson"), ("Smith (1991)", "PR, k = 0")],
        )
        self.assertIn("'nobody=X' has no effect", self.ammix(line, *words).stderr)
        self.assert_refused(line, "--label", "smith", says=["old and a new name"])


class Critical(Case):
    def test_one_run_takes_both_kinds(self):
        self.ammix("critical x=0.2,0.6 --columns T,p,x --model nist2018 -o c.csv")
        line = "compare --models iapws2001"
        apart = self.table(f"{line} --data", SYNTHETIC) + self.table(
            f"{line} --data c.csv --critical"
        )
        no_uncertainty = {"n_normalised": "0", "aad_normalised": "", "rms_normalised": ""}
        apart = [no_uncertainty | row for row in apart]
        self.assertEqual(self.table(f"{line} --critical c.csv --data", SYNTHETIC), apart)
        self.assertEqual(self.table(f"{line} --critical c.csv --data c.csv", SYNTHETIC), apart)

"""Files as people save them give the clean file's result, or a message."""

from harness import SYNTHETIC, Case, rows_in

POINTS = [(300.5, 0.125, 0.35), (350.25, 0.875, 0.4), (400.75, 2.5, 0.375)]
CLEAN_HEADER = ["T [K]", "p [MPa]", "x"]
JUDGE = "compare --models iapws2001 --digits 7 --data"


def text_of(header=CLEAN_HEADER, convert=lambda *point: point, joint=","):
    rows = [header, *([f"{value:.12g}" for value in convert(*point)] for point in POINTS)]
    return "".join(joint.join(row) + "\n" for row in rows)


def by_mass(x):
    return 17.03026 * x / (17.03026 * x + 18.015268 * (1 - x))


CLEAN = text_of()
GERMAN = text_of(["t/°C", "Druck [bar]", "x"], lambda T, p, x: (T - 273.15, 10 * p, x), ";")
FORMS = {
    "semicolons": text_of(joint=";"),
    "tabs": text_of(joint="\t"),
    "spaces": text_of(["T_K", "P(MPa)", "x_NH3"], joint="   "),
    "spaces with units": text_of(joint=" "),
    "decimal commas": GERMAN.replace(".", ","),
    "windows-1252": GERMAN.encode("cp1252"),
    "utf-8 mark": GERMAN.encode("utf-8-sig"),
    "utf-16": GERMAN.encode("utf-16"),
    "utf-16 big-endian": ("\ufeff" + GERMAN).encode("utf-16-be"),
    "CR LF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "title and comments": "Run 7, cell B\n\n# checked\n" + CLEAN.replace("\n3", "\n,,\n# ok\n3"),
    "units row": text_of(["Temperature", "Pressure", "x\nK", "MPa", "mol/mol"]),
    "units row of dashes": text_of(["T [K]", "p [MPa]", "x\n-", "-", "-"]),
    "extra columns": text_of(["run", *CLEAN_HEADER, "note"], lambda *point: (7, *point, 1)),
    "letter case": text_of(["t [k]", "P [mpa]", "X"]),
    "water fraction": text_of(["T [K]", "p [MPa]", "x_H2O"], lambda T, p, x: (T, p, 1 - x)),
    "weight percent": text_of(
        ["T (°F)", "p_psia", "wt%"],
        lambda T, p, x: (1.8 * T - 459.67, p * 145.0377377302, 100 * by_mass(x)),
    ),
    "massfrac": text_of(["T [K]", "p [MPa]", "massfrac"], lambda T, p, x: (T, p, by_mass(x))),
}


class Reading(Case):
    def judge(self, content, *options):
        return self.table(JUDGE, self.write("mine.csv", content), *options)

    def refuses(self, content, *says):
        self.assert_refused(JUDGE, self.write("mine.csv", content), says=["mine.csv", *says])

    def test_each_form_gives_the_clean_result(self):
        sweep = "sweep --given T,p,x --columns h --digits 7 --input mine.csv"
        clean = self.judge(CLEAN), self.table(sweep)
        self.assertEqual(clean[0][0]["n"], "3")
        for name, content in FORMS.items():
            with self.subTest(name):
                self.assertEqual((self.judge(content), self.table(sweep)), clean)

    def test_what_is_ambiguous_is_not_guessed_and_can_be_settled(self):
        clean = self.judge(CLEAN)
        bare = text_of(["T", "p", "x"])
        self.refuses(bare, "line 1", "column 1", "--data-units")
        self.assertEqual(self.judge(bare, "--data-units", "molar"), clean)
        wt = text_of(["T [K]", "p [MPa]", "wt"], lambda T, p, x: (T, p, 100 * by_mass(x)))
        self.refuses(wt, "line 1", "column 3", "--map")
        self.assertEqual(self.judge(wt, "--map", "wt=w [%]"), clean)
        self.refuses('T [K],p [kPa],x\n350,"1,234",0.5\n', "line 2", "column 2", "1,234")

    def test_what_is_no_table(self):
        self.refuses(b"PK\x03\x04" + bytes(200), "CSV")
        self.refuses(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(200), "CSV")
        self.refuses("", "empty")
        self.refuses(CLEAN + "360,abc,0.5\n", "line 5", "column 2", "abc")
        self.refuses(CLEAN + "360,1,5,0.5\n", "line 5")
        self.assert_refused(JUDGE, "absent.csv", says=["absent.csv", "No such file"])

    def test_limits_are_refused_at_once(self):
        self.refuses(CLEAN + "1" * 2_000_000, "line 5")
        self.refuses(",".join(CLEAN_HEADER + ["a"] * 5000) + "\n", "4096")

    def test_the_kind_of_data_follows_from_the_columns(self):
        for header, kind in [
            ("T [K],p [MPa],y\n400,1,0.8", "dew points"),
            ("T [K],p [MPa],x,cp(J/kgK)\n300,1,0.3,4400", "single-phase"),
        ]:
            self.assertIn(kind, self.ammix(JUDGE, self.write("mine.csv", header)).stderr)

    def test_points_with_no_answer_are_listed_by_line(self):
        done = self.ammix(JUDGE, self.write("mine.csv", CLEAN + "700,20,0.5\n"))
        self.assertRegex(done.stderr, "no answer.*line.* 5")
        self.assertEqual(self.table(JUDGE, "mine.csv")[0]["n_failed"], "1")

    def test_a_source_column_splits_the_file(self):
        rows = self.table(JUDGE, SYNTHETIC, "--property", "p")
        counts = [(row["source"], row["n"]) for row in rows]
        self.assertEqual(counts, [("synthetic A", "21"), ("synthetic B", "14")])

    def test_spaces_do_not_tell_sources_apart(self):
        rows = "".join(f"{name},350,0.9,0.4\n" for name in ("Lab A", "Lab\xa0A", "Lab  A\xa0"))
        (row,) = self.judge("source,T [K],p [MPa],x\n" + rows)
        self.assertEqual((row["source"], row["n"]), ("Lab A", "3"))


class Writing(Case):
    def test_an_input_is_never_overwritten(self):
        mine = self.write("statistics.csv", CLEAN)
        (self.folder / "link.csv").symlink_to(mine)
        for line in [
            "sweep --given T,p,x --input statistics.csv -o statistics.csv",
            "sweep --given T,p,x --input statistics.csv -o link.csv",
            "plot deviation --data statistics.csv -o statistics.pdf",
            "compare --data statistics.csv -o .",
            "fit peng-robinson --data statistics.csv -o ./statistics.csv",
        ]:
            with self.subTest(line):
                self.assertIn("input", self.ammix(line, code=2).stderr)
                self.assertEqual(mine.read_text(), CLEAN)
                self.assertEqual(len(list(self.folder.iterdir())), 2)

    def test_an_output_appears_whole_or_not_at_all(self):
        line = "sweep --given T,p,x --input mine.csv -o out.csv"
        self.write("mine.csv", CLEAN)
        self.ammix(line)
        self.write("mine.csv", CLEAN + "300,1,0.5\n" * 20000 + "300,oops,0.5\n")
        self.ammix(line, code=2)
        self.assertEqual(len(rows_in(self.folder / "out.csv")), 3)
        self.assertEqual(len(list(self.folder.iterdir())), 2)

"""Workbooks and semicolon files, in and out."""

import os
import random
import subprocess
import zipfile

import workbooks
from harness import AMMIX, CASES, DATA, Case, rows_of
from workbooks import Raw, formula, pack, parts_of, read_sheet, styled

HEADER = ["T [K]", "p [kPa]", "x"]
STATES = "sweep --units si --columns T,p,x"


class WorkbookCase(Case):
    def book(self, rows, merged=(), **more):
        return pack(self.folder / "book.xlsx", parts_of({"Data": rows, **more}, merged))

    def states(self, path, *words):
        rows = self.table(STATES, "--input", path, *words)
        return [[float(cell or "nan") for cell in row.values()] for row in rows]


class Reading(WorkbookCase):
    def test_cached_values_of_formulas_and_percent_formats(self):
        path = self.book(
            [
                ["T [K]", "p [kPa]", "x [%]"],
                [formula("273+27", 300), 1000, styled(0.4, workbooks.PERCENT)],
                [310, "1000,5", styled(40, workbooks.LITERAL_PERCENT_SIGN)],
                [Raw('t="inlineStr"><is><t>320</t></is>'), 1.234, 40],
            ]
        )
        self.assertEqual(
            self.states(path), [[300, 1e6, 0.4], [310, 1000500, 0.4], [320, 1234, 0.4]]
        )
        self.assertEqual(self.states(path, "--decimal", "comma")[2], [320, 1234, 0.4])

    def test_a_formula_with_no_value_and_an_error_are_reported_by_row(self):
        error = Raw('t="e"><f>1/0</f><v>#DIV/0!</v>')
        path = self.book(
            [[], HEADER, [formula("A1"), 100, 0.2], [300, error, 0.2], [300, 100, 0.2]]
        )
        done = self.ammix("sweep --input", path)
        self.assertEqual(
            [row["status"] for row in rows_of(done.stdout)], ["invalid", "invalid", "ok"]
        )
        self.assertRegex(done.stderr, r"(?s)line 3 .*line 4 \(#DIV/0!\)")

    def test_a_printed_percent_sign_counts(self):
        path = self.book([HEADER, [300, 100, styled(0.5, workbooks.LITERAL_PERCENT_SIGN)]])
        self.assertEqual(self.states(path), [[300, 1e5, 0.005]])

    def test_a_date_is_no_number(self):
        path = self.book([HEADER, [300, 100, styled(45000, workbooks.DATE)]])
        self.assertIn("2023-03-15", self.ammix("sweep --input", path, code=2).stderr)

    def test_headers_of_two_rows_and_merged_cells(self):
        units = self.book([["T", "p", "x"], ["°C", "bar", "-"], [26.85, 10, 0.4]])
        self.assertEqual(self.states(units), [[300, 1e6, 0.4]])
        rows = [
            ["T [K]", "Density [kg/m3]", None],
            [None, "liquid", "vapour"],
            [300, 599.9727, 8.250738],
        ]
        found = self.table(
            "compare x=1 --models iapws2001 --data", self.book(rows, ["A1:A2", "B1:C1"])
        )
        self.assertEqual([row["property"] for row in found], ["rho_liq", "rho_vap"])
        self.assertTrue(all(float(row["max"]) < 1e-3 for row in found))

    def test_sheets_are_chosen_and_never_guessed(self):
        path = self.book([HEADER, [300, 100, 0.2]], Notes=[["nothing here"]])
        self.assertEqual(self.states(path), [[300, 1e5, 0.2]])
        path = self.book([HEADER, [300, 40.7, 0.2]], **{"Run 2": [HEADER, [400, 2554, 0.4]]})
        self.assert_refused("sweep --input", path, says=["--sheet Data", "--sheet 'Run 2'"])
        self.assert_refused("sweep --sheet Other --input", path, says=["Other", "--sheet Data"])
        for choice in ("run 2", "2", "book.xlsx:Run 2"):
            self.assertEqual(self.states(path, "--sheet", choice), [[400, 2554e3, 0.4]])
        both = self.table("compare --models iapws2001 --sheet 1 --sheet 2 --data", path)
        self.assertEqual([row["source"] for row in both], ["book.xlsx, Data", "book.xlsx, Run 2"])

    def test_one_table_among_several(self):
        rows = [["Title"], [], [*HEADER, None, *HEADER], [300, 100, 0.2, None, 350, 900, 0.3]]
        path = self.book([*rows, [None] * 4 + [360, 900, 0.3]])
        message = self.ammix("sweep --input", path, code=2).stderr
        self.assertIn("--cells A3:C4 (", message)
        self.assertIn("--cells E3:G5 (", message)
        self.assertEqual(self.states(path, "--cells", "E3:G5"), [[350, 9e5, 0.3], [360, 9e5, 0.3]])
        self.assertEqual(self.states(path, "--cells", "$A$3:$C$4"), [[300, 1e5, 0.2]])
        self.assert_refused("sweep --cells A3-C4 --input", path, says=["A3:F20"])

    def test_a_workbook_is_a_model(self):
        path = self.book([HEADER, [300, 40.71, 0.2]])
        (row,) = self.table("compare --models", path)
        self.assertLess(float(row["max"]), 1e-3)

    def test_the_unpacked_size_has_a_limit(self):
        parts = parts_of({"Data": [HEADER]})
        head, tail = parts.pop("xl/worksheets/s0.xml").split("</sheetData>")
        path = pack(self.folder / "bomb.xlsx", parts)
        with (
            zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
            archive.open("xl/worksheets/s0.xml", "w") as sheet,
        ):
            sheet.write(head.encode())
            for _ in range(520):
                sheet.write(b"<!--" + b" " * (1 << 20) + b"-->")
            sheet.write(f"</sheetData>{tail}".encode())
        self.assert_refused("sweep --input", path, says=["limit"])

    def test_damaged_parts_are_refused_or_read_but_never_crash(self):
        rows = [
            ["T", "p", "x", "Name"],
            ["K", "kPa"],
            [formula("1", 300), 100, styled(0.2, 1), "a"],
        ]
        parts = parts_of({"Data": rows, "More": [["b"]]}, ["C1:C2"])
        pieces = [
            "",
            "9" * 12,
            "-1",
            "XFD",
            "1048577",
            '"',
            "<",
            "../",
            "&e;",
            "1e308",
            "A1:XFD9999",
        ]
        chance = random.Random(1)
        for _ in range(int(os.environ.get("AMMIX_FUZZ_RUNS", 150))):
            name = chance.choice(sorted(parts))
            text = parts[name]
            start = chance.choice([i + 1 for i, c in enumerate(text) if c in '">'])
            broken = text[:start] + chance.choice(pieces) + text[start + chance.randrange(4) :]
            path = pack(self.folder / "f.xlsx", parts | {name: broken})
            done = subprocess.run([AMMIX, "sweep", "--keep", "--input", path], capture_output=True)
            self.assertIn(done.returncode, (0, 2), (broken, done.stderr))


class Writing(WorkbookCase):
    def test_numbers_are_numbers_and_text_is_no_formula(self):
        path = self.write("f.csv", "Name,T [K],p [MPa],x,m\n=1+1,300,1,0.4,0.85\n007,300,1,2,-3\n")
        self.ammix("sweep --columns Name,m,T,Q,status -o out.xlsx --input", path)
        self.assertEqual(
            read_sheet(self.folder / "out.xlsx"),
            [
                ["Name", "m", "T [K]", "Q [mol/mol]", "status"],
                ["=1+1", 0.85, 300, None, "ok"],
                ["007", -3, 300, None, "invalid"],
            ],
        )

    def test_every_command_that_prints_a_table(self):
        for line in (
            "state T=300 p=1 x=0.4",
            "critical",
            "models",
            "verify",
            "lewis T=500 p=1 x=0.5",
        ):
            self.ammix(line, "-o", "out.xlsx")
            self.assertEqual(len(read_sheet(self.folder / "out.xlsx")), 1 + len(self.table(line)))
        self.ammix("compare -o out.xlsx --input", CASES / "values/cycle.csv")
        self.assertEqual(read_sheet(self.folder / "out.xlsx", 2)[1][:2], ["1", "Absorber out"])
        self.assert_refused("fit peng-robinson -o out.xlsx", says=[".csv"])

    def test_an_input_is_not_replaced(self):
        path = self.book([HEADER, [300, 100, 0.2]])
        before = path.read_bytes()
        self.ammix("sweep -o book.xlsx --input", path, code=2)
        self.assertEqual(path.read_bytes(), before)

    def test_semicolons_have_decimal_commas_and_the_mark(self):
        done = self.ammix("sweep T=300.5 p=1.234 x=0.4 --columns T,p,phase --format csv-semicolon")
        self.assertEqual(done.stdout, "\ufeffT [K];p [MPa];phase\n300,5;1,234;liquid\n")
        done = self.ammix("state T=300.5 p=1.234 x=0.4 --columns T,p --format csv-semicolon")
        self.assertEqual(done.stdout, "\ufeffT [K];p [MPa]\n300,5;1,234\n")

    def test_both_are_read_back(self):
        line = "sweep T=300,350.125 p=1.234 x=0..1:3"
        expected = self.table(line)
        self.ammix(line, "-o", "a.xlsx")
        self.ammix(line, "-o", "a.csv", "--format", "csv-semicolon")
        stored = DATA / "written-by-1.1.0"
        for path in ("a.xlsx", "a.csv", stored / "sweep.xlsx", stored / "sweep-semicolon.csv"):
            found = self.table("sweep --input", path)
            self.assertEqual(
                [[row[name] for name in "Tpx"] for row in found],
                [[row[name] for name in "Tpx"] for row in expected],
            )

"""What a workbook stores, where that is not what its sheet shows."""

import datetime
import random
import zipfile
from xml.etree import ElementTree

import workbooks
from harness import CASES, Case, rows_in, rows_of
from workbooks import Raw, formula, pack, parts_of, read_sheet, runs, styled

HEADER = ["T [K]", "p [kPa]", "x"]
BOOK, SHEET = "xl/workbook.xml", "xl/worksheets/s0.xml"


class Traps(Case):
    def book(self, rows, *changes, merged=(), **more):
        """Each change is a part, a text in it, and what replaces that."""
        parts = parts_of({"Data": rows, **more}, merged)
        for part, old, new in changes:
            self.assertIn(old, parts[part])
            parts[part] = parts[part].replace(old, new)
        return pack(self.folder / "book.xlsx", parts)

    def sweep(self, path, columns, *words):
        """The cells of these columns, row by row, and the messages."""
        done = self.ammix(f"sweep --columns {columns} --input", path, *words)
        return [",".join(row.values()) for row in rows_of(done.stdout)], done.stderr

    def shown(self, cells, *changes):
        rows = [[*HEADER, "note"], *([300, 100, 0.2, cell] for cell in cells)]
        return self.sweep(self.book(rows, *changes), "note")[0]


class Formulas(Traps):
    def test_the_zero_of_a_program_that_cannot_calculate(self):
        rows, said = self.sweep(CASES / "workbooks/uncalculated.xlsx", "T,status")
        self.assertEqual(rows, ["293.15,ok", ",invalid"])
        self.assertRegex(said, "line 3 .*never calculated")

    def test_a_calculated_zero_is_a_zero(self):
        rows, said = self.sweep(self.book([HEADER, [300, 100, formula("1-1", 0)]]), "x,status")
        self.assertEqual(rows, ["0,ok"])
        self.assertNotIn("formula", said)

    def test_the_cells_of_an_array_and_results_that_may_be_old(self):
        array = Raw('><f t="array" ref="C2:C3">D2:D3</f><v>0</v>')
        table = [HEADER, [300, 100, array], [300, 100, 0], [300, 100, 0], [formula("9", 310), 9, 1]]
        for flags in ('fullCalcOnLoad="true"', 'calcMode="manual" calcOnSave="0"'):
            path = self.book(table, (BOOK, "</sheets>", f"</sheets><calcPr {flags}/>"))
            rows, said = self.sweep(path, "status")
            self.assertEqual(rows, ["invalid", "invalid", "ok", "ok"])
            self.assertRegex(said, r'line 5: "T \[K\]" .* may be out of date')


class Hidden(Traps):
    def test_a_row_is_used_and_named_or_left_out_and_named(self):
        for option, count, words in (
            ((), 3, "--visible-only leaves"),
            (["--visible-only"], 2, "left"),
        ):
            done = self.ammix(
                "compare --models iapws2001 --format csv --data",
                CASES / "workbooks/hidden-row.xlsx",
                *option,
            )
            self.assertEqual(rows_of(done.stdout)[0]["n"], str(count))
            self.assertRegex(done.stderr, f"line 3: hidden.*{words}")

    def test_seeded_rows_are_all_accounted_for(self):
        for seed in range(8):
            hidden = sorted(random.Random(seed).sample(range(2, 14, 2), 3))
            table = [HEADER, *([300 + line, 100, 0.2] for line in range(2, 13))]
            way = ['hidden="1"', 'hidden="true"', 'ht="0"'][seed % 3]
            path = self.book(
                table, *((SHEET, f'<row r="{n}"', f'<row r="{n}" {way}') for n in hidden)
            )
            rows, said = self.sweep(path, "T", "--visible-only")
            self.assertEqual(rows, [str(300 + n) for n in range(2, 13) if n not in hidden])
            self.assertIn(f"lines {', '.join(map(str, hidden))}: hidden", said)

    def test_a_column(self):
        columns = '<cols><col min="2" max="2" hidden="1"/></cols><sheetData>'
        table = [["a", "T [C]", *HEADER], ["b", 26.85, 300, 100, 0.2]]
        path = self.book(table, (SHEET, "<sheetData>", columns))
        self.assertIn('column 2 ("T [C]") is hidden', self.sweep(path, "T")[1])
        table[1][1] = 55
        path = self.book(table, (SHEET, "<sheetData>", columns))
        self.assertEqual(self.sweep(path, "T", "--visible-only")[0], ["300"])
        self.assertEqual(self.sweep(path, "T", "--visible-only", "--cells", "B1:E2")[0], ["300"])
        self.assertEqual(
            self.sweep(path, "T", "--visible-only", "--keep")[0], ["b,300,100,0.2,300"]
        )

    def test_a_sheet(self):
        hide = (BOOK, 'name="Data"', 'name="Data" state="veryHidden"')
        path = self.book([HEADER, [300, 100, 0.2]], hide, New=[HEADER, [310, 100, 0.2]])
        self.assertEqual(self.sweep(path, "T", "--visible-only")[0], ["310"])
        self.assertIn('hidden sheet "Data"', self.sweep(path, "T", "--sheet", "Data")[1])

    def test_the_option_says_when_it_is_idle(self):
        self.assertIn("no effect", self.sweep(CASES / "values/cycle.csv", "T", "--visible-only")[1])


class Looks(Traps):
    def test_a_value_under_a_merged_cell(self):
        rows, said = self.sweep(CASES / "workbooks/merged-over-value.xlsx", "T")
        self.assertEqual(rows, ["293.15"] * 3)
        self.assertRegex(said, "line 3: .*merged")

    def test_a_value_under_an_empty_or_a_wide_merged_cell(self):
        table = [HEADER, [None, 100, 0.2], [300, 100, 0.2], [300, 100, 0.2]]
        rows, _ = self.sweep(self.book(table, merged=["A2:A3", "B4:C4"]), "status")
        self.assertEqual(rows, ["invalid"] * 3)

    def test_raised_and_lowered_characters(self):
        said = self.ammix("sweep --input", CASES / "workbooks/footnote.xlsx", code=2).stderr
        self.assertRegex(said, 'line 2, .*"20¹" has a raised')
        for text in ("^{1}20", "300_{5}", "10^{2}", "300.1^{ 2}"):
            self.ammix("sweep --input", self.book([HEADER, [runs(text), 100, 0.2]]), code=2)
        header = ["T [K]", runs("rho [mol dm^{-3}]"), runs("x_{NH3}")]
        path = self.book([header, [runs("5×10^{2}"), runs("1.5 × 10^{−2}"), 0.2]])
        self.assertEqual(self.sweep(path, "T,rho,x")[0], ["500,0.015,0.2"])

    def test_a_power_of_ten_in_a_heading_is_read_as_it_shows(self):
        path = self.book([["T [K]", runs("p [10^{5} Pa]"), "x"], [300, 1, 0.2]])
        self.assertEqual(self.sweep(path, "T,p")[0], ["300,0.1"])
        path = self.book([["T [K]", runs("p × 10^{5} [Pa]"), "x"], [300, 1, 0.2]])
        self.assertIn("p × 10⁵ [Pa]", self.ammix("sweep --input", path, code=2).stderr)

    def test_what_is_struck_through_or_scaled_is_named(self):
        row = [styled(300, workbooks.STRUCK), styled(2e3, workbooks.THOUSANDS), 0.2]
        path = self.book([HEADER, row, [300, styled(2e3, workbooks.GROUPED), 0.2]])
        rows, said = self.sweep(path, "T,p")
        self.assertEqual(rows, ["300,2", "300,2"])
        self.assertRegex(said, r'line 2: "T \[K\]" is struck.*\n.*line 2: "p \[kPa\]" is shown')

    def test_dates_from_1900_and_from_1904(self):
        draw = random.Random(1)
        days = [61, 366, 367, 25568.5, 36585, 73110, 2957003, *draw.sample(range(61, 2900000), 200)]
        extension = (
            '<extLst><ext><x15:workbookPr xmlns:x15="x" chartTrackingRefBase="1"/></ext></extLst>'
        )
        for zero, flag in (datetime.datetime(1899, 12, 30), 0), (datetime.datetime(1904, 1, 1), 1):
            found = self.shown(
                [styled(day, workbooks.DATE) for day in days],
                (BOOK, "<sheets>", f'<workbookPr date1904="{flag}"/><sheets>'),
                (BOOK, "</sheets>", f"</sheets>{extension}"),
            )
            dates = [str(zero + datetime.timedelta(day)).removesuffix(" 00:00:00") for day in days]
            self.assertEqual(found, dates)
        self.assertEqual(self.shown([styled(1, workbooks.DATE)]), ["1900-01-01"])

    def test_durations(self):
        cells = [styled(1.5, workbooks.HOURS), styled(2 + 1 / 1440, workbooks.DURATION)]
        self.assertEqual(self.shown(cells), ["36:00:00", "48:01:00"])

    def test_an_uncertainty_in_percent(self):
        percent = styled(0.01, workbooks.PERCENT)
        for heading, expected in ("u(y)", 0.01), ("u(y) [%]", 0.01), ("ur(y)", 0.005):
            table = [[*HEADER, "y", "u(p)", heading], [300, 40, 0.2, 0.5, percent, percent]]
            self.ammix("compare --models iapws2001 -o out --data", self.book(table))
            p, y = rows_in(self.folder / "out/deviations.csv")
            self.assert_near(p["uncertainty"], 1, 1e-9)
            self.assert_near(y["uncertainty"], expected, 1e-9)


class Names(Traps):
    def test_relative_names_of_parts(self):
        self.assertEqual(self.sweep(CASES / "workbooks/dotted-target.xlsx", "T")[0], ["293.15"])
        for target in ("./worksheets/", "/xl/a/../worksheets/", "worksheets\\", "work%73heets//"):
            change = ("xl/_rels/workbook.xml.rels", "worksheets/", target)
            self.assertEqual(self.sweep(self.book([HEADER, [300, 1, 0]], change), "T")[0], ["300"])

    def test_escapes_are_read(self):
        cells = ["M_x00FC_ller", "_x6C34__xD83D__xDE00_", "a_x000D_b", "_x005F_x0041_", "_xD800_"]
        self.assertEqual(self.shown(cells), ["Müller", "水😀", "a b", "_x0041_", "\ufffd"])

    def test_escapes_are_written(self):
        path = self.write("f.csv", "n,T [K],p [MPa],x\n_x0041_,300,1,0.4\na\uffffb,300,1,0.4\n")
        self.ammix("sweep --columns n,T,p,x -o out.xlsx --input", path)
        labels = [row[0] for row in read_sheet(self.folder / "out.xlsx")[1:]]
        self.assertEqual(labels[0], "_x005F_x0041_")
        self.assertIn(labels[1], ("a_xFFFF_b", "a\ufffdb"))
        self.assertEqual(self.sweep("out.xlsx", "n")[0][0], "_x0041_")

    def test_a_label_that_xml_cannot_hold(self):
        label = [
            "--label",
            "hidden-row.xlsx=a\uffff\ufffe\x01b",
            "--data",
            CASES / "workbooks/hidden-row.xlsx",
        ]
        self.ammix("compare -o out.xlsx", *label)
        with zipfile.ZipFile(self.folder / "out.xlsx") as archive:
            for name in archive.namelist():
                ElementTree.fromstring(archive.read(name))
        self.ammix("plot deviation -o out.svg", *label)
        self.assertIn(
            "a\ufffd\ufffd",
            "".join(ElementTree.parse(self.folder / "out.svg").getroot().itertext()),
        )

    def test_other_kinds_of_workbook_are_not_written(self):
        mine = self.write("mine.XLSM", "macros")
        for line in ("sweep T=300 p=1 x=0.4", "compare T=300 Q=0 x=0.4"):
            self.assert_refused(line, "-o", mine, says=[".xlsx"])
        self.assertEqual(mine.read_text(), "macros")

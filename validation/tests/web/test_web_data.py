"""My data: the page's results against those of the native command."""

import csv
import os
import struct
from pathlib import Path

from data_case import DataTests
from harness import EXAMPLE_MODELS, MEASURED, SYNTHETIC, TWO_TERMS, needs_measurements, rows_in
from page_case import DESK, PHONE, InChromium, InFirefox
from test_web import CONTRASTS, LEAST_CONTRAST
from workbooks import pack, parts_of, read_sheet

ALL_DIGITS = "--digits 17"


def cells_of(path):
    lines = (line for line in path.read_text().splitlines() if not line.startswith("#"))
    header, *rows = csv.reader(lines)
    return [header, *([row[0], *map(float, row[1:])] for row in rows)]


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


class Results(DataTests):
    def workbook(self):
        sheets = {"Notes": [["by us"]], "Run 1": cells_of(SYNTHETIC)}
        return pack(self.folder / "Meßreihe März.xlsx", parts_of(sheets))

    def test_a_dropped_workbook_gives_the_commands_statistics_and_figures(self):
        self.open_anew("view=data&models=all&units=mass")
        self.follow("view=calculator&models=all&units=mass")
        self.drop(self.workbook())
        self.assertIn("35 rows are read", self.text("file-1-count"))
        self.fill("options-of-all", f"{ALL_DIGITS} --map '9=ignore'")
        self.start("compare")
        saved = self.saved_report("comparison")
        warnings = self.run_natively("compare").stderr.splitlines()
        native = self.folder / "comparison"
        self.assert_same_table(saved / "comparison/statistics.csv", native / "statistics.csv")
        self.assertEqual(len({row["model"] for row in rows_in(native / "statistics.csv")}), 12)
        self.assertEqual(names_in(saved / "comparison"), names_in(native))
        self.assertEqual(
            (saved / self.workbook().name).stat().st_size, self.workbook().stat().st_size
        )
        (warning,) = (line for line in warnings if "no effect" in line)
        self.assertIn(warning.removeprefix("ammix: "), self.text("messages"))

        figure = self.download("save-deviation-p.svg", "deviation-p.svg").read_text()
        self.assertEqual(figure, (native / "deviation-p.svg").read_text())
        png = self.download("save-deviation-p.png", "deviation-p.png").read_bytes()
        self.assert_near(struct.unpack(">I", png[16:20])[0], 17 / 2.54 * 300, absolute=3)
        book = read_sheet(self.download("save-workbook", "comparison.xlsx"))
        first = rows_in(native / "statistics.csv")[0]
        self.assert_near(book[1][book[0].index("aad")], first["aad"], relative=1e-9)

    def test_a_fit_of_poorly_determined_parameters_is_the_commands_too(self):
        self.open_anew("view=data&models=srk")
        formula = self.write("mine.lua", (EXAMPLE_MODELS / "antoine.lua").read_text())
        self.drop(self.workbook(), formula)
        self.fill("options-of-all", ALL_DIGITS)
        self.start("fit")
        self.assertIn("larger than its value", self.text("messages"))
        saved = self.saved_report("fit")
        self.run_natively("fit")
        self.assert_same_table(saved / "fit/statistics.csv", self.folder / "fit/statistics.csv")

    def test_a_formula_is_fitted_as_by_the_command_and_then_compared(self):
        self.open_anew("view=data&models=srk")
        self.drop(self.workbook())
        self.click("own-model-summary")
        self.fill("formula", TWO_TERMS)
        self.fill("options-of-all", ALL_DIGITS)
        self.start("fit")
        saved = self.saved_report("fit")
        self.write("mine.lua", (saved / "mine.lua").read_text())
        self.run_natively("fit")
        self.assert_same_table(saved / "fit/statistics.csv", self.folder / "fit/statistics.csv")

        parameters = self.download("save-parameters", "fitted.csv")
        after = [row for row in rows_in(saved / "fit/statistics.csv") if row["model"] == "fitted"]
        again = self.table("compare --models", f"mine.lua:params={parameters}", "--data", SYNTHETIC)
        self.assert_near(again[0]["aad"], after[0]["aad"], relative=1e-9)
        self.start("keep-fit")
        self.assertFalse(self.is_shown("outdated"))
        self.start("compare")
        compared = rows_in(self.download("save-statistics.csv", "statistics.csv"))
        (fitted, *_) = (row for row in compared if "fitted" in row["model"])
        self.assert_near(fitted["aad"], after[0]["aad"], relative=1e-9)

    def test_built_in_models_are_fitted_and_ranked(self):
        self.open_anew("view=data&models=cubic")
        self.start("example")
        self.write(SYNTHETIC.name, SYNTHETIC.read_text())
        self.start("survey")
        self.run_natively("report")
        saved = self.saved_report("survey")
        self.assertEqual(*(names_in(top / "survey") for top in (saved, self.folder)))
        self.choose("fitted-model", "peng-robinson")
        self.start("fit")
        self.run_natively("fit")
        found = self.download("save-statistics.csv", "statistics.csv")
        for row, wanted in zip(
            rows_in(found), rows_in(self.folder / "fit/statistics.csv"), strict=True
        ):
            self.assert_near(row["aad"], wanted["aad"], relative=1e-9)

    def test_every_example_opens_in_the_editor_without_an_error(self):
        self.open_anew()
        self.click("own-model-summary")
        for path in EXAMPLE_MODELS.glob("*.lua"):
            self.choose("formula-example", path.name)
            self.wait()
            self.assertEqual(self.value("formula"), path.read_text())
            self.assertNotIn("Error", self.text("formula-messages"))

    def test_a_result_says_when_its_inputs_have_changed(self):
        self.open_anew("view=data&models=srk")
        self.start("example")
        self.start("compare")
        self.assertFalse(self.is_shown("outdated"))
        for control in ("model-prsv", "flag-in-range", "file-1-is-data"):
            for is_changed in (True, False):
                self.start(control)
                self.assertEqual(self.is_shown("outdated"), is_changed)

    @needs_measurements
    def test_smolens_points_against_all_models(self):
        self.open_anew("view=data&models=all")
        smolen = MEASURED / "vle-smolen-1991.csv"
        self.drop(self.write(smolen.name, smolen.read_bytes()))
        self.fill("options-of-all", ALL_DIGITS)
        self.start("compare")
        self.run_natively("compare")
        found = self.download("save-statistics.csv", "statistics.csv")
        self.assert_same_table(found, self.folder / "comparison/statistics.csv")
        self.assertEqual([row["n"] for row in rows_in(found)], ["198"] * 12)

    def test_it_fits_and_can_be_read_in_light_and_dark_and_loads_nothing(self):
        for is_dark, size in (False, DESK), (True, PHONE):
            self.use_browser(is_dark)
            self.browser.resize(*size)
            self.open_anew()
            self.drop(self.workbook(), self.write("two-terms.lua", TWO_TERMS))
            self.click("published-summary")
            self.start("fit")
            self.assertLessEqual(
                self.browser.run("() => document.documentElement.scrollWidth"), size[0]
            )
            self.assertGreaterEqual(self.browser.run(CONTRASTS)[1], LEAST_CONTRAST)
            loaded = self.browser.run("() => performance.getEntriesByType('resource')")
            self.assertEqual(
                [entry for entry in loaded if not entry["name"].startswith("blob:")], []
            )
            if folder := os.environ.get("AMMIX_PAGE_PICTURES"):
                name = f"{self.kind.__name__}-data-{size[0]}.png"
                Path(folder, name).write_bytes(self.browser.picture("document"))


class ChromiumResults(Results, InChromium):
    pass


class FirefoxResults(Results, InFirefox):
    pass

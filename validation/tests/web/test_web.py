"""The page, in Chromium, from a file. CI installs the browser and selenium, and runs `make web`."""

import csv
import importlib.util
import shlex
import shutil
import unittest
from urllib.parse import quote
from xml.etree import ElementTree

from harness import AMMIX, BUILD, Case, rows_in

PAGE = BUILD / "ammix.html"
CAN_RUN = PAGE.exists() and shutil.which("chromedriver") and importlib.util.find_spec("selenium")
if CAN_RUN:
    from selenium import webdriver
    from selenium.webdriver import ActionChains, Keys
    from selenium.webdriver.support.ui import Select, WebDriverWait

CELLS = "return [...arguments[0].rows].map(row => [...row.cells].map(cell => cell.textContent))"
KEEP_COPIES = (
    "window.addEventListener('copy', e => window.copied = e.clipboardData.getData('text'))"
)


@unittest.skipUnless(CAN_RUN, "needs make web, chromedriver and selenium")
class Page(Case):
    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        for argument in ("--headless", "--no-sandbox", "--disable-dev-shm-usage"):
            options.add_argument(argument)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        cls.browser = webdriver.Chrome(
            options, webdriver.ChromeService(shutil.which("chromedriver"))
        )
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        super().setUp()
        self.resize(1100)
        saving = {"behavior": "allow", "downloadPath": str(self.folder)}
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior", saving)

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def resize(self, width):
        screen = {"width": width, "height": 1000, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)

    def until(self, condition):
        return WebDriverWait(self.browser, 20, 0.02).until(lambda _: condition())

    def part(self, name):
        """Once the page has caught up with what was done to it."""
        results = self.browser.find_element("id", "results")
        self.until(lambda: results.get_attribute("aria-busy") == "false")
        return self.browser.find_element("id", name)

    def visit(self, address):
        self.browser.get("about:blank")
        self.browser.get(f"{PAGE.as_uri()}#{address}")
        self.browser.execute_script(KEEP_COPIES)

    def type(self, name, text):
        self.part(f"input-{name}").send_keys(Keys.CONTROL, "a", Keys.NULL, text)

    def choose(self, menu, value):
        Select(self.part(menu)).select_by_value(value)

    def cells(self, table):
        return {row[0]: row[1:] for row in self.browser.execute_script(CELLS, self.part(table))}

    def copied(self, button):
        self.part(button).click()
        return self.browser.execute_script("return window.copied")

    def saved(self, chart, ending):
        path = self.folder / f"ammix-{chart}.{ending}"
        path.unlink(missing_ok=True)
        self.part(f"{chart}-{ending}").click()
        self.until(lambda: path.exists() and path.stat().st_size)
        return path

    def commands(self):
        return [shlex.split(line)[1:] for line in self.part("commands").text.splitlines()]

    def test_the_calculator_gives_what_its_commands_give(self):
        for address in [
            "T=400K&Q=0&x=0.4&units=molar",
            "T=80&p=15&w=40%25&units=mass&datum=ice",
            "p=145&h=600&w=0.8&units=us&datum=ashrae",
            "p=1e+6&s=30J/mol/K&x=0.3&units=si&datum=iir",
            "T=100F&p=2atm&Q=1&units=textbook&datum=native",
            "T=50&rho=500&w=0.3&units=mass",
            "T=80&p=1&x=0.1&units=us",
        ]:
            self.visit(f"{address}&models=iapws2001,peng-robinson,ibrahim-klein")
            _, *rows = (line.split("\t") for line in self.copied("copy-table").splitlines())
            names = ",".join(row[0].split()[0] for row in rows[1:])
            for column, command in zip((1, 2, 4), self.commands(), strict=True):
                printed = self.run_program(AMMIX, *command, "--columns", names, "--format", "csv")
                headings, values = csv.reader(printed.stdout.splitlines())
                self.assertEqual(rows[1][column], values[0])
                for row, heading, value in zip(rows[2:], headings[1:], values[1:], strict=True):
                    with self.subTest(address=address, command=command, row=row[0]):
                        self.assertTrue(heading.startswith(row[0]))
                        self.assertEqual(row[column] == "", value == "")
                        self.assert_near(row[column] or 0, value or 0, 1e-9, 1e-7)

    def test_a_deviation_is_that_of_compare(self):
        self.visit("T=400K&Q=0&x=0.4&models=peng-robinson")
        shown = {name.split()[0]: row[1].split() for name, row in self.cells("states").items()}
        line = "compare T=400 Q=0 x=0.4 --models peng-robinson --property p,h,s,rho,cp,x_vap"
        for row in self.table(line):
            number, *percent = shown[row["property"]]
            self.assert_near(number, row["bias"], relative=5e-3)
            self.assertEqual(bool(percent), row["unit"] == "%")

    def test_each_control_of_the_calculator(self):
        self.visit("")
        self.type("T", "400")
        self.choose("given-1", "Q")
        self.assertIn("not a number", self.part("problem").text)
        self.type("Q", "0")
        self.choose("given-2", "x")
        self.type("x", "0.4")
        self.part("model-nist2018").send_keys(Keys.SPACE)
        self.choose("units", "mass")
        self.choose("datum", "ice")
        self.assertEqual(self.cells("states")["T [C]"][0], "126.85")
        self.assertEqual(len(self.commands()), 4)
        before, link = self.cells("states"), self.copied("copy-link")
        self.until(lambda: self.browser.current_url == link)
        self.part("view-lesson").send_keys(Keys.ENTER)
        self.part("view-calculator").click()
        self.assertEqual(self.cells("states"), before)
        self.visit(link.partition("#")[2])
        self.assertEqual(self.cells("states"), before)

    def test_statuses_and_further_answers(self):
        self.visit("T=700K&Q=0&x=0.5")
        self.assertIn("IAPWS-2001: there is no such state", self.part("statuses").text)
        self.visit("T=535&Q=1&x=0.6&models=iapws2001")
        self.part("next-answer").click()
        (upper,) = self.table("sweep T=535 Q=1 x=0.6 --branch 2")
        self.assert_near(self.cells("states")["p [MPa]"][0], upper["p"], relative=1e-5)

    def test_groups_and_families(self):
        self.visit("T=350&Q=0&x=0.4&models=srk,cubic,association")
        listed = self.table("models --models srk,cubic,association")
        self.assertEqual([line[-1] for line in self.commands()], [row["model"] for row in listed])
        for place, command in enumerate(self.commands()):
            shown = self.cells("states")["p [MPa]"][2 * place]
            self.assert_near(shown, self.table("", *command)[0]["p"], relative=1e-5)
        self.visit("view=diagrams&models=all")
        drawn = {row["curve"].split()[0] for row in rows_in(self.saved("diagram-cubic", "csv"))}
        self.assertEqual(drawn, {"iapws2001", "peng-robinson", "srk", "prsv", "tc-pr"})

    def test_a_link_that_asks_for_what_is_not_there_says_so(self):
        self.visit("T=350&Q=1&x=0.76&branch=upper&model=nist2018")
        self.assertIn("no answer number 2", self.part("statuses").text)
        self.assertIn("does not know: model", self.part("ignored").text)

    def test_text_in_the_address_stays_text(self):
        markup = quote("<img src=x onerror=alert(1)>; rm -r")
        for key in (
            "T",
            "units",
            "datum",
            "models",
            "view",
            "view=diagrams&kind",
            "view=lesson&k12",
        ):
            self.visit(f"T=300&Q=0&x=0.4&{key}={markup}")
            self.assertIn("<img src=x", self.part("problem").text)
            self.assertEqual(self.browser.find_elements("css selector", "img, #commands"), [])
        for address in (
            "%",
            "T=1e999&p=1&x=0",
            "T=1&p=1&x=1&h=1",
            "units=constructor",
            "T=0,4&p=1&x=0",
        ):
            self.visit(address)
            self.assertTrue(self.part("problem").text or self.commands())

    def test_each_diagram_lies_on_the_commands_states(self):
        self.visit("view=diagrams&models=iapws2001,peng-robinson")
        for kind, up in (("txy", "T"), ("hx", "h"), ("pxy", "p")):
            self.choose("kind", kind)
            before = self.commands()[0]
            self.part("slider-T" if kind == "pxy" else "slider-p").send_keys(Keys.RIGHT * 9)
            held = self.commands()[0][2]
            self.assertNotEqual(held, before[2])
            ActionChains(self.browser).move_to_element_with_offset(
                self.part("diagram"), 40, -20
            ).click().perform()
            self.assertIn("phase", self.cells("point"))
            for command in self.commands():
                self.run_program(AMMIX, *command)
            drawn = rows_in(self.saved("diagram", "csv"))
            sample = [row for row in drawn if row["curve"] != "state and tie line"][5::40]
            self.assertTrue(sample)
            for row in sample:
                (model, side), x, y = row["curve"].split(), *[*row.values()][1:3]
                line = f"sweep {held} Q={int(side == 'dew')} x={x} --model {model} --columns {up}"
                self.assert_near(y, self.table(line)[0][up], relative=1e-6)
            self.assertGreater(len(rows_in(self.saved("deviation", "csv"))), 100)
            self.assertTrue(ElementTree.parse(self.saved("diagram", "svg")).findall(".//{*}circle"))

    def test_a_typed_point_has_its_tie_line(self):
        self.visit("view=diagrams&units=mass&p=10")
        self.type("w", "0.5")
        self.type("T", "100")
        (state,) = self.table("sweep p=10 T=100 w=0.5 --units mass")
        marks = [row for row in rows_in(self.saved("diagram", "csv")) if "tie" in row["curve"]]
        for mark, name in zip(marks, ("w_liq", "w", "w_vap"), strict=True):
            self.assert_near([*mark.values()][1], state[name], 1e-8)
        self.type("p", "500")
        self.assertIn("no such curve for IAPWS-2001", self.part("results").text)

    def test_the_lesson_gives_what_its_commands_give(self):
        self.visit("view=lesson")
        for name, keys in (
            ("x", Keys.LEFT * 30),
            ("k12", Keys.RIGHT * 40),
            ("T", Keys.RIGHT * 90),
            ("p", Keys.HOME),
        ):
            before = self.cells("fugacities")
            self.part(f"slider-{name}").send_keys(keys)
            shown = self.cells("fugacities")
            self.assertNotEqual(shown, before)
            real, cubic, lewis = (self.table("", *command)[0] for command in self.commands())
            for component, key in (("water", "h2o"), ("ammonia", "nh3")):
                for place, state in ((0, real), (1, cubic)):
                    f = state.get(f"f_{key}") or state[f"f_{key}_liq"]
                    self.assert_near(shown[component][place], f, relative=1e-5)
                self.assert_near(shown[component][4], lewis[f"error_{key}"], relative=1e-3)

    def test_the_lessons_figures(self):
        self.visit("view=lesson&T=400K&p=1MPa&x=0.5&k12=-0.25")
        roots = [
            row["rho"] for row in rows_in(self.saved("roots", "csv")) if row["curve"] == "roots"
        ]
        self.assertEqual(len(roots), 3)
        for root, phase in ((roots[0], "vapour"), (roots[2], "liquid")):
            line = f"sweep T=400 p=1 x=0.5 --model peng-robinson:k12=-0.25 --phase {phase}"
            self.assert_near(root, self.table(line)[0]["rho"], relative=1e-7)
        cells = [row for row in rows_in(self.saved("map-nh3", "csv")) if row["error_nh3"]]
        self.assertTrue(cells)
        for cell in cells[::150]:
            (row,) = self.table(f"lewis T={cell['T']} p={cell['p']} x=0.5")
            self.assert_near(cell["error_nh3"], row["error_nh3"], 1e-6, 1e-6)
        self.part("map-h2o").click()
        self.assertNotEqual(self.commands()[0][1], "T=400K")

    def test_a_phone_needs_no_sideways_scrolling_and_nothing_is_loaded(self):
        self.resize(340)
        for view in ("calculator", "diagrams", "lesson"):
            self.visit(f"view={view}")
            self.part("commands")
            width = "return document.documentElement.scrollWidth"
            self.assertLessEqual(self.browser.execute_script(width), 340)
            loaded = "return performance.getEntriesByType('resource').length"
            self.assertEqual(self.browser.execute_script(loaded), 0)

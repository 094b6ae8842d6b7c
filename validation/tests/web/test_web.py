"""The page's calculator and diagrams, and what its views share."""

import csv
import itertools
import os
from pathlib import Path
from urllib.parse import quote
from xml.etree import ElementTree

from browsers import CONTROL, ENTER, RIGHT, SPACE, until
from harness import AMMIX, rows_in
from page_case import DESK, PAGE, PHONE, InChromium, InFirefox, PageTests

VIEWS = ("calculator", "diagrams", "lesson")
LEAST_CONTRAST = 4.5  # for text, by WCAG 2
# The page's luminance, and the least contrast of any text on it.
CONTRASTS = """() => {
    const luminance = colour => {
        const [r, g, b] = colour.match(/[\\d.]+/g).map(v => ((v / 255 + 0.055) / 1.055) ** 2.4);
        return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
    };
    const ground = part => {
        const paper = part.ownerSVGElement?.querySelector(".paper");
        const colour = getComputedStyle(paper || part)[paper ? "fill" : "backgroundColor"];
        return colour === "rgba(0, 0, 0, 0)" ? ground(part.parentElement) : luminance(colour);
    };
    const all = "h1, h2, p, a, li, td, th, pre, button, select, .field input, label, footer, text";
    const ratios = [...document.querySelectorAll(all)].map(part =>
        luminance(getComputedStyle(part)[part.ownerSVGElement ? "fill" : "color"]) / ground(part));
    return [ground(document.body), Math.min(...ratios.map(ratio => Math.max(ratio, 1 / ratio)))];
}"""


class Page(PageTests):
    def test_the_calculator_gives_what_its_commands_give(self):
        self.visit("")
        for address in [
            "T=400K&Q=0&x=0.4&units=molar",
            "T=80&p=15&w=40%25&units=mass&datum=ice",
            "p=145&h=600&w=0.8&units=us&datum=ashrae",
            "p=1e+6&s=30J/mol/K&x=0.3&units=si&datum=iir",
            "T=100F&p=2atm&Q=1&units=textbook&datum=native",
            "T=50&rho=500&w=0.3&units=mass",
            "T=80&p=1&x=0.1&units=us",
        ]:
            self.follow(f"{address}&models=iapws2001,peng-robinson,ibrahim-klein")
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
        self.assertIn("not a number", self.text("problem"))
        self.type("Q", "0")
        self.choose("given-2", "x")
        self.type("x", "0.4")
        self.press("model-nist2018", SPACE)
        self.choose("units", "mass")
        self.choose("datum", "ice")
        self.assertEqual(self.cells("states")["T [C]"][0], "126.85")
        self.assertEqual(len(self.commands()), 4)
        before, link = self.cells("states"), self.copied("copy-link")
        until(lambda: self.browser.run("() => location.href") == link)
        self.press("view-lesson", ENTER)
        self.click("view-calculator")
        self.assertEqual(self.cells("states"), before)
        self.visit(link.partition("#")[2])
        self.assertEqual(self.cells("states"), before)

    def test_statuses_and_further_answers(self):
        self.visit("T=700K&Q=0&x=0.5")
        self.assertIn("IAPWS-2001: there is no such state", self.text("statuses"))
        self.visit("T=535&Q=1&x=0.6&models=iapws2001")
        self.click("next-answer")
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
        self.assertIn("no answer number 2", self.text("statuses"))
        self.assertIn("does not know: model", self.text("ignored"))

    def test_text_in_the_address_stays_text(self):
        self.visit("")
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
            self.follow(f"T=300&Q=0&x=0.4&{key}={markup}")
            self.assertIn("<img src=x", self.text("problem"))
            self.assertIsNone(self.browser.run("() => document.querySelector('img, #commands')"))
        for address in (
            "%",
            "T=1e999&p=1&x=0",
            "T=1&p=1&x=1&h=1",
            "units=constructor",
            "T=0,4&p=1&x=0",
        ):
            self.follow(address)
            self.assertTrue(self.text("problem") or self.commands())

    def test_each_diagram_lies_on_the_commands_states(self):
        self.visit("view=diagrams&models=iapws2001,peng-robinson")
        for kind, up in (("txy", "T"), ("hx", "h"), ("pxy", "p")):
            self.choose("kind", kind)
            before = self.commands()[0]
            self.press("slider-T" if kind == "pxy" else "slider-p", RIGHT * 9)
            held = self.commands()[0][2]
            self.assertNotEqual(held, before[2])
            self.click("diagram", 40, -20)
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
        self.assertIn("no such curve for IAPWS-2001", self.text("results"))

    def test_a_field_takes_what_is_plain_enough(self):
        self.visit("")
        for name, text in (("T", "80c"), ("p", "5 Bar"), ("w", "0,4")):
            self.type(name, text)
        self.assertEqual(self.commands()[0], ["state", "T=80C", "p=5bar", "w=0.4"])
        for name, text, meant in (
            ("T", " 80,5 °c ", "80.5C"),
            ("T", "176 deg F", "176F"),
            ("T", "−5℃", "-5C"),
            ("T", "350k", "350K"),
            ("T", "1013,250", "1013.250K"),
            ("rho", "0,500 KG/M³", "0.500kg/m3"),
            ("s", "1,5e0 kj/(kg·k)", "1.5e0kJ/kg/K"),
            ("h", "300 BTU/lb", "300Btu/lb"),
        ):
            self.follow(f"{name}={quote(text)}&p=,5mpa&x=40,5%25&models=iapws2001")
            self.assertEqual(self.commands(), [["state", f"{name}={meant}", "p=.5MPa", "x=40.5%"]])
        for text, says in (
            ("1,013 bar", "Write 1.013 or 1013."),
            ("5 mPa", "not a number"),
            ("1,2,3", "not a number"),
            ("1.000,5", "not a number"),
            ("1, 2", "not a number"),
            ("5 barg", "not a number"),
            ("5 c", "not a number"),
            ("5 /", "not a number"),
        ):
            self.follow(f"T=300&p={quote(text)}&x=0.4")
            self.assertIn(says, self.text("problem"))
            self.assertIsNone(self.text("commands"))

    def test_axes_show_words_and_symbols_and_files_keep_their_columns(self):
        self.visit("view=diagrams&kind=hx&units=mass")
        self.assertIn("Mass fraction of ammonia, wEnthalpy, h [kJ/kg]", self.text("diagram"))
        self.assertIn("Enthalpy deviation, Δh [kJ/kg]", self.text("deviation"))
        headings = self.saved("diagram", "csv").read_text().splitlines()[0]
        self.assertEqual(headings, 'curve,"w, mass fraction of ammonia",h [kJ/kg],out of range')
        self.follow("view=lesson&units=mass")
        self.assertIn("Density, ρ [kg/m³]Pressure, p [bar]", self.text("roots"))
        self.assertIn("Temperature, T [°C]", self.text("map-h2o"))
        drawn = self.of(
            "results", "all => [...all.querySelectorAll('text')].map(t => t.textContent)"
        )
        self.assertEqual([text for text in drawn if "_" in text or "rho" in text], [])

    def test_the_back_button_goes_to_the_previous_view(self):
        def go(steps):
            self.browser.run(
                """steps => new Promise(resolve => {
                    addEventListener("hashchange", () => resolve(), {once: true});
                    history.go(steps);
                })""",
                steps,
            )
            return self.commands()

        self.visit("")
        self.type("T", "90C")
        seen = [self.commands()]
        self.click("view-diagrams")
        self.click("view-diagrams")
        self.press("slider-p", RIGHT * 3)
        seen.append(self.commands())
        self.choose("kind", "pxy")
        seen.append(self.commands())
        self.click("view-lesson")
        seen.append(self.commands())
        self.assertEqual([go(-1) for _ in range(3)], seen[2::-1])
        self.assertEqual(self.of("input-T", "field => field.value"), "90C")
        self.assertEqual(go(3), seen[3])

    def test_copying_where_the_browser_allows_less_and_less(self):
        self.visit("T=301&p=1&x=0.4")
        self.browser.run(
            "() => { window.older = document.execCommand; document.execCommand = null }"
        )
        self.assertTrue(self.copied("copy-link").endswith("#T=301&p=1&x=0.4"))
        self.browser.run("() => { document.execCommand = window.older }")
        for T, withdraw in (
            (302, "() => { navigator.clipboard.writeText = () => Promise.reject(new Error()) }"),
            (303, "() => { delete Navigator.prototype.clipboard }"),
        ):
            self.browser.run(withdraw)
            self.follow(f"T={T}&p=1&x=0.4")
            self.assertIn(f"\nT [K]\t{T}\t", self.copied("copy-table"))
        self.browser.run("() => { document.execCommand = () => false }")
        self.click("copy-link")
        until(lambda: "yourself" in self.text("copy-link"))
        self.browser.press("c", held=CONTROL)
        self.assertEqual(self.pasted(), f"{PAGE.as_uri()}#T=303&p=1&x=0.4")

    def assert_in_view(self, figure, height):
        self.assertGreaterEqual(self.box(figure)["top"], self.box("pinned")["bottom"] - 1)
        self.assertLessEqual(self.box(figure)["bottom"], height)
        self.assertGreaterEqual(self.box("pinned")["top"], 0)

    def test_on_a_phone_a_figure_stays_in_view_while_a_slider_moves(self):
        self.browser.resize(*PHONE)
        for view, first, last in (
            ("diagrams", "diagram", "deviation"),
            ("lesson", "fugacity-h2o", "roots"),
        ):
            self.visit(f"view={view}")
            self.assert_in_view(first, PHONE[1])
            self.of(last, "figure => figure.scrollIntoView()")
            before, place, slider = self.commands(), self.box(last)["top"], self.box("slider-p")
            middle = slider["y"] + slider["height"] / 2
            self.browser.drag(*((slider["x"] + slider["width"] * at, middle) for at in (0.7, 0.3)))
            self.assertNotEqual(self.commands(), before)
            self.assert_in_view(last, PHONE[1])
            self.assert_near(self.box(last)["top"], place, absolute=2)
            self.type("p", "x")
            self.assertIn("not a number", self.text("problem"))
            self.type("p", "0.1")
            self.assert_in_view(last, PHONE[1])

    def test_a_narrow_phone_needs_no_sideways_scrolling(self):
        self.browser.resize(340, 600)
        self.visit("")
        self.click("options")
        for view in VIEWS:
            self.follow(f"view={view}&T=400&p=2&x=0.5")
            self.assertTrue(self.commands())
            self.assertLessEqual(
                self.browser.run("() => document.documentElement.scrollWidth"), 340
            )

    def test_each_view_fits_and_can_be_read_in_light_and_dark_and_loads_nothing(self):
        for is_dark, size in itertools.product((False, True), (PHONE, DESK)):
            self.use_browser(is_dark)
            self.browser.resize(*size)
            self.visit("")
            for view in VIEWS:
                self.follow(f"view={view}")
                self.assertTrue(self.commands())
                width = self.browser.run("() => document.documentElement.scrollWidth")
                self.assertLessEqual(width, size[0])
                ground, contrast = self.browser.run(CONTRASTS)
                self.assertEqual(ground < 0.5, is_dark)
                self.assertGreaterEqual(contrast, LEAST_CONTRAST)
                if folder := os.environ.get("AMMIX_PAGE_PICTURES"):
                    until(
                        lambda: self.browser.run(
                            "() => !document.querySelector('[aria-busy=true]')"
                        )
                    )
                    name = f"{self.kind.__name__}-{view}-{size[0]}-{'dark' if is_dark else 'light'}"
                    Path(folder, f"{name}.png").write_bytes(self.browser.picture("document"))
            self.assertEqual(self.browser.run("() => performance.getEntriesByType('resource')"), [])
        figure = ElementTree.parse(self.saved("roots", "svg"))
        self.assertEqual(figure.find("{*}rect").get("fill"), "#fff")


class ChromiumPage(Page, InChromium):
    pass


class FirefoxPage(Page, InFirefox):
    pass

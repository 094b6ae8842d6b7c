"""What the tests of the page share. Each runs in Chromium and in Firefox, on the page as a file.

CI installs the browsers and websocket-client, and runs `make web`.
"""

import atexit
import functools
import importlib.util
import os
import shlex
import shutil
import unittest

from browsers import CONTROL, Chromium, Firefox, until
from harness import BUILD, Case

PAGE = BUILD / "ammix.html"
PHONE, DESK = (390, 664), (1280, 720)  # what the bars of a browser leave of the screen

# Runs a function of an element, once the page has caught up with what was done to it.
WHEN_READY = """async (id, ...rest) => {
    do await new Promise(resolve => setTimeout(resolve));
    while (document.getElementById("results").getAttribute("aria-busy") !== "false");
    return (%s)(document.getElementById(id), ...rest);
}"""
PASTING_FIELD = """() => {
    const field = document.body.appendChild(document.createElement("textarea"));
    field.id = "pasted";
    field.focus();
}"""


@functools.cache
def browser_of(kind, is_dark):
    browser = kind(is_dark)
    atexit.register(browser.close)
    return browser


def in_browser(kind):
    """A base class that makes cases of a PageTests."""
    can_run = PAGE.exists() and shutil.which(kind.PROGRAM) and importlib.util.find_spec("websocket")
    can_run = can_run or os.environ.get("AMMIX_NEEDS_BROWSERS")  # so that CI cannot skip them
    needs = unittest.skipUnless(can_run, f"needs make web, {kind.PROGRAM} and websocket-client")
    return needs(type(f"In{kind.__name__}", (Case,), {"kind": kind}))


InChromium, InFirefox = in_browser(Chromium), in_browser(Firefox)


class PageTests:
    page = PAGE

    def setUp(self):
        super().setUp()
        self.use_browser(is_dark=False)

    def use_browser(self, is_dark):
        self.browser = browser_of(self.kind, is_dark)
        self.browser.resize(*DESK)

    def tearDown(self):
        problems, self.browser.problems = self.browser.problems, []
        self.assertEqual(problems, [])

    def of(self, name, function, *arguments):
        return self.browser.run(WHEN_READY % function, name, *arguments)

    def text(self, name):
        return self.of(name, "part => part && part.textContent")

    def box(self, name):
        return self.of(name, "part => part.getBoundingClientRect()")

    def visit(self, address):
        """Loads the page anew."""
        self.browser.open("about:blank")
        self.browser.open(f"{self.page.as_uri()}#{address}")

    def follow(self, address):
        """As a link within the open page, which is quicker."""
        self.of(
            "results",
            """(_, address) => new Promise(resolve => {
                addEventListener("hashchange", () => resolve(), {once: true});
                location.hash = address;
            })""",
            address,
        )

    def click(self, name, right=0, down=0):
        """That many pixels from its middle."""
        self.of(name, "part => part.scrollIntoView({block: 'center'})")
        box = self.box(name)
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.browser.drag((x + right, y + down))

    def press(self, name, keys):
        self.of(name, "part => part.focus()")
        self.browser.press(keys)

    def type(self, name, text):
        self.of(f"input-{name}", "field => { field.focus(); field.select(); }")
        self.browser.press(text)

    def choose(self, menu, value):
        choose = "(menu, value) => { menu.value = value; menu.dispatchEvent(new Event('change')); }"
        self.of(menu, choose, value)

    def cells(self, table):
        rows = "table => [...table.rows].map(row => [...row.cells].map(cell => cell.textContent))"
        return {row[0]: row[1:] for row in self.of(table, rows)}

    def pasted(self):
        self.browser.run(PASTING_FIELD)
        self.browser.press("v", held=CONTROL)
        text = until(lambda: self.of("pasted", "field => field.value"))
        self.of("pasted", "field => field.remove()")
        return text

    def copied(self, button):
        self.click(button)
        until(lambda: self.text(button) == "Copied")
        return self.pasted()

    def saved(self, chart, ending):
        path = self.browser.downloads / f"ammix-{chart}.{ending}"
        self.click(f"{chart}-{ending}")
        until(lambda: [*path.parent.iterdir()] == [path] and path.stat().st_size)
        return shutil.move(path, self.folder / path.name)

    def commands(self):
        return [shlex.split(line)[1:] for line in self.text("commands").splitlines()]

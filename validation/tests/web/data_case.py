"""What the tests of My data share: dropping files, waiting for the command, and saving."""

import base64
import re
import shutil

from browsers import until
from harness import rows_in
from page_case import PageTests

DROP = """(files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) {
        dataTransfer.items.add(new File([Uint8Array.from(atob(text), c => c.charCodeAt(0))], name));
    }
    const event = new Event("drop", {bubbles: true, cancelable: true});
    document.body.dispatchEvent(Object.assign(event, {dataTransfer}));
}"""
FILL = """(field, text) => {
    field.dispatchEvent(new Event("beforeinput"));
    field.value = text;
    field.dispatchEvent(new Event("input"));
    field.dispatchEvent(new Event("change"));
}"""
ROWS = "table => [...table.rows].map(row => [...row.cells].map(cell => cell.textContent))"


class DataTests(PageTests):
    def open_anew(self, address="view=data"):
        """With nothing left of an earlier test."""
        self.visit(address)
        self.wait()
        self.click("forget")
        self.start("forget-for-good")

    def is_idle(self):
        return self.of("progress", "bar => bar.dataset.running === '0'")

    def wait(self):
        """Twice, since one piece of work may start another."""
        until(lambda: self.is_idle() and self.is_idle())

    def drop(self, *paths):
        files = [(path.name, base64.b64encode(path.read_bytes()).decode()) for path in paths]
        self.browser.run(DROP, files)
        self.wait()

    def fill(self, name, text):
        self.of(name, FILL, text)
        self.wait()

    def value(self, name):
        return self.of(name, "field => field.value")

    def is_shown(self, name):
        return self.of(name, "part => Boolean(part && part.offsetHeight)")

    def start(self, button):
        self.click(button)
        self.wait()

    def rows(self, table):
        return self.of(table, ROWS)[1:]

    def readings(self, file=1):
        return [row[1] for row in self.rows(f"file-{file}-columns")]

    def download(self, button, name):
        path = self.browser.downloads / name
        self.click(button)
        until(lambda: [*path.parent.iterdir()] == [path] and path.stat().st_size)
        (self.folder / "saved").mkdir(exist_ok=True)
        return shutil.move(path, self.folder / "saved" / name)

    def run_natively(self, first_word):
        """The command that the page shows, in the test's folder."""
        (words,) = (words for words in self.commands() if words[0] == first_word)
        return self.ammix("", *words)

    def saved_report(self, folder):
        """The zip, unpacked."""
        unpacked = self.folder / "saved" / "zip"
        shutil.unpack_archive(self.download("save-zip", f"ammix-{folder}.zip"), unpacked)
        return unpacked

    def assert_same_table(self, found, expected):
        """Numbers to 1e-9, and all else to the letter."""
        found, expected = rows_in(found), rows_in(expected)
        self.assertTrue(expected)
        for row, wanted in zip(found, expected, strict=True):
            self.assertEqual(list(row), list(wanted))
            for name, text in wanted.items():
                if re.fullmatch(r"-?\d[-+.\de]*", text):
                    self.assert_near(row[name], text, relative=1e-9)
                else:
                    self.assertEqual(row[name], text)

"""The paper in examples/paper/, as one make builds it."""

import os
import re
import shutil
from pathlib import Path

from harness import AMMIX, ROOT, SYNTHETIC, Case, needs_measurements, with_published_sets
from printed import unfit_fonts
from typeset import CLASSES, faults_in, needs_journal_classes

PAPER = ROOT / "examples" / "paper"


@needs_journal_classes
class ExamplePaper(Case):
    def build(self, place, env):
        """Returns the folder of the results."""
        folder = self.folder / place / "paper"
        shutil.copytree(PAPER, folder, ignore=shutil.ignore_patterns("build"))
        shutil.copy(SYNTHETIC, folder.parent)
        own = {name: value for name, value in env.items() if not name.startswith("MAKE")}
        done = self.run_program("make", f"AMMIX={AMMIX}", cwd=folder, env=own)
        self.assertNotIn("no effect", done.stderr)
        return folder / "build"

    def text_of_a_sound_paper(self, env):
        first = self.build("first", env)
        second = self.build("and a second", env | {"TZ": "JST-9"})
        self.assertEqual(faults_in(first / "paper.log"), [])
        for pdf in first.glob("*.pdf"):
            self.assertEqual(unfit_fonts(pdf), [])
            self.assertTrue(pdf.read_bytes() == (second / pdf.name).read_bytes(), pdf.name)
        text = self.run_program("pdftotext", "-raw", first / "paper.pdf", "-").stdout
        self.assertEqual(len(re.findall(r"(?:Figure|Table) \d: \w", text)), 8)
        self.assertNotIn("??", text)
        return " ".join(text.split())

    def test_on_synthetic_points(self):
        self.assertIn("not measurements", self.text_of_a_sound_paper(dict(os.environ)))
        self.assertFalse(Path(os.environ["AMMIX_DATA"]).exists())

    @needs_measurements
    def test_on_the_published_sets(self):
        text = self.text_of_a_sound_paper(with_published_sets())
        self.assertIn("Rizvi 1987", text)
        self.assertNotIn("synthetic", text)

    def test_a_caption_file_goes_into_any_class(self):
        self.ammix("plot deviation -o f.pdf --label", "synthetic A=A_1 & 5% é", "--data", SYNTHETIC)
        start = " ".join((self.folder / "f-caption.txt").read_text().split()[:3])
        figure = r"\begin{figure}\caption{\protect\input{f-caption}}\label{f}\end{figure}"
        for kind in (CLASSES[0], CLASSES[-3], CLASSES[-1]):
            self.write(
                "p.tex",
                rf"\documentclass{kind}\usepackage{{hyperref}}"
                rf"\begin{{document}}See \ref{{f}}.{figure}\end{{document}}",
            )
            (self.folder / "p.aux").unlink(missing_ok=True)
            for _ in range(2):
                self.run_program("pdflatex", "-interaction=batchmode", "-halt-on-error", "p")
            self.assertEqual(faults_in(self.folder / "p.log"), [])
            self.assertIn(start, self.run_program("pdftotext", "p.pdf", "-").stdout)

    def test_the_manual_shows_the_commands_of_the_makefile(self):
        makefile = (PAPER / "Makefile").read_text()
        manual = (ROOT / "docs" / "paper.md").read_text()
        values = dict(re.findall(r"^(MODELS) = (.*)", makefile, re.M))
        values |= dict.fromkeys(("DATA", "ISOTHERMS"), "examples/synthetic-vle.csv")
        commands = re.findall(
            r'^\t"\$\(AMMIX\)" ((?:plot|compare|fit).*?) (?:-o )?>?\$@', makefile, re.M
        )
        self.assertEqual(len(commands), 7)
        for command in commands:
            filled = re.sub(r"\$\((\w+)\)/?", lambda name: values.get(name[1], ""), command)
            self.assertIn(f"ammix {filled}", manual)

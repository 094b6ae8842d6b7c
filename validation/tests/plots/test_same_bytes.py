"""A command that is run again writes the same bytes."""

import os
import re
import shutil
import unittest
import zipfile

from harness import SYNTHETIC, Case
from printed import unfit_fonts

PLOT = "plot txy p=1bar --title Ωμ−é -o"
UNDATED = {name: value for name, value in os.environ.items() if name != "SOURCE_DATE_EPOCH"}
# 2001-09-09 01:46:40 UTC
DATED = UNDATED | {"SOURCE_DATE_EPOCH": "1000000000"}


class SameBytes(Case):
    def test_in_any_folder_zone_and_locale(self):
        """The zones differ, so a date from the clock would too."""
        places = {
            "a": {"TZ": "UTC0", "LC_ALL": "C"},
            "another földer": {"TZ": "JST-9", "LC_ALL": "C.UTF-8", "LANGUAGE": "tr"},
        }
        written = []
        for name, variables in places.items():
            folder = self.folder / name
            folder.mkdir()
            shutil.copy(SYNTHETIC, folder / "d.csv")
            lines = [f"{PLOT} {kind}.{kind}" for kind in ("pdf", "svg", "png", "eps", "tex")]
            lines += [
                f"compare --data d.csv --models iapws2001 -o {to}" for to in ("t.xlsx", "page")
            ]
            for line in lines:
                done = self.ammix(line, cwd=folder, env=UNDATED | variables)
                self.assertNotIn("warning", done.stderr)
            files = (path for path in folder.rglob("*") if path.is_file())
            written.append({str(path.relative_to(folder)): path.read_bytes() for path in files})
        first, second = written
        self.assertEqual([name for name in first | second if first[name] != second[name]], [])
        for name in ("pdf.pdf", "tex.pdf", "eps.eps"):
            self.assertNotIn(b"CreationDate", first[name])
        self.assertEqual(self.created("a/t.xlsx"), "1980-01-01T00:00:00Z")
        self.assertEqual(unfit_fonts(self.folder / "a" / "pdf.pdf"), [])

    def created(self, workbook):
        with zipfile.ZipFile(self.folder / workbook) as package:
            return re.search("created[^>]*>([^<]*)", package.read("docProps/core.xml").decode())[1]

    def test_the_date_is_that_of_source_date_epoch(self):
        env = DATED | {"TZ": "JST-9"}
        for line in (f"{PLOT} f.pdf", f"{PLOT} g.tex", f"{PLOT} h.eps", "models -o t.xlsx"):
            self.ammix(line, env=env)
        for name in ("f.pdf", "g.pdf"):
            done = self.run_program("pdfinfo", "-isodates", name)
            self.assertRegex(done.stdout, "CreationDate: +2001-09-09T01:46:40Z")
            self.assertEqual(done.stderr, "")
        self.assertIn(
            b"\n%%CreationDate: 2001-09-09T01:46:40Z\n", (self.folder / "h.eps").read_bytes()
        )
        self.assertEqual(self.created("t.xlsx"), "2001-09-09T01:46:40Z")
        self.ammix(f"{PLOT} g.tex", env=UNDATED)  # another date is no reason to need --force

    def test_a_malformed_date_is_refused(self):
        for date in ("yesterday", "-1", "1.5", "12 ", "9" * 30):
            for line in (f"{PLOT} f.pdf", "models -o t.xlsx"):
                done = self.ammix(line, env=UNDATED | {"SOURCE_DATE_EPOCH": date}, code=2)
                self.assertIn(f'SOURCE_DATE_EPOCH is "{date}"', done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])

    @unittest.skipUnless(os.name == "posix", "the stand-in for gnuplot is a shell script")
    def test_a_newer_cairo_is_asked_to_show_its_date(self):
        """Like cairo 1.18, the stand-in hides the date unless the variable is set."""
        (self.folder / "bin").mkdir()
        self.write(
            "bin/gnuplot",
            f'#!/bin/sh\n"{shutil.which("gnuplot")}" "$@"\n[ "$2" = -e -o "$CAIRO_DEBUG_PDF" ] ||\n'
            "printf '%%PDF-1.7 /ObjStm\\n%%%%EOF\\n' >\"${2%.gp}.pdf\"\n",
        ).chmod(0o755)
        self.ammix(f"{PLOT} f.pdf", env=DATED | {"PATH": f"{self.folder}/bin:{os.environ['PATH']}"})
        self.assertIn(b"(D:20010909014640Z)", (self.folder / "f.pdf").read_bytes())

"""A gnuplot without cairo, as in the browser and in the Windows zip, draws only SVG."""

import os
import shutil

from harness import BUILD, SYNTHETIC, UNDER_WINE, WINDOWS_PACKAGE, Case


class SmallGnuplot(Case):
    def run_small(self, line, code=0):
        if UNDER_WINE:
            program = [BUILD / "wine", WINDOWS_PACKAGE / "ammix.exe"]
            return self.run_program(*program, *line.split(), code=code)
        self.write(
            "gnuplot",
            '#!/bin/sh\n[ "$2" != -e ] || { echo " canvas dumb svg unknown "; exit; }\n'
            f'! grep -q cairo "$2" && exec "{shutil.which("gnuplot")}" "$@"\n',
        ).chmod(0o755)
        env = os.environ | {"PATH": f"{self.folder}:{os.environ['PATH']}"}
        return self.ammix(line, code=code, env=env)

    def test_other_formats_are_refused_with_advice(self):
        (self.folder / "out").mkdir()
        earlier = self.write("out/f.pdf", "earlier")
        for ending in ("pdf", "png", "eps", "tex"):
            said = self.run_small(f"plot txy p=1 -o out/f.{ending} --force", code=2).stderr
            self.assertRegex(said, r"\Aammix: .*\.svg.*install a gnuplot with cairo.*PATH\n\Z")
            self.assertEqual(list(earlier.parent.iterdir()), [earlier])
            self.assertEqual(earlier.read_text(), "earlier")

    def test_svg_and_reports_need_no_more(self):
        shutil.copy(SYNTHETIC, self.folder / "vle.csv")
        self.assertEqual(self.run_small("plot txy p=1 -o f.svg").stderr, "")
        self.assertIn("</svg>", (self.folder / "f.svg").read_text())
        self.assertGreater(self.run_small("plot txy p=1").stdout.count("\n"), 15)
        done = self.run_small("compare --data vle.csv --models nist2018 -o out")
        self.assertNotIn("gnuplot", done.stderr)
        self.assertIn("data:image/svg+xml", (self.folder / "out/index.html").read_text())

    def test_the_lesson_goes_on_without_pdf_and_says_so_once(self):
        done = self.run_small("report lewis -o out")
        self.assertEqual(done.stderr.count("install a gnuplot with cairo"), 1)
        self.assertIn("data:image/svg+xml", (self.folder / "out/index.html").read_text())
        self.assertTrue(list(self.folder.glob("out/*.tex")))
        self.assertEqual(list(self.folder.glob("out/*.pdf")), [])

"""LaTeX tables as a journal wants them."""

import random
import re

from harness import SYNTHETIC, Case, rows_in
from printed import Page, unfit_fonts
from typeset import CLASSES, faults_in, needs_journal_classes

COMPARE = "compare --property p --models iapws2001,peng-robinson,patek-klomfar --format latex"


def body_rows(latex):
    """The cells of every block, without what only aligns them."""
    bodies = re.findall(r"\\midrule\n(.*?)\\bottomrule", latex, re.S)
    text = re.sub(r"\\(phantom|boldtail){[^}]*}|\\midrule\n", "", "".join(bodies))
    return [line.removesuffix(r" \\").split(" & ") for line in text.splitlines()]


class WithSources(Case):
    def write_sources(self, count):
        draw = random.Random(count)
        names = ["Wu", "Harms-Watzenberg and Tillner-Roth", "Müller_b", "Gillespie et al."]
        rows = "".join(
            f"{draw.choice(names)} {1800 + i},{T},{draw.random()},{10 ** draw.uniform(-3, 1)}\n"
            for i in range(count)
            for T in [draw.uniform(250, 400)]
        )
        rows += "".join(f"Last,{T},0.3,{p}\n" for T, p in ((260, 0.012), (480, 12.5)))
        self.write("d.csv", "source,T [K],x,p [MPa]\n" + rows)


class Contents(WithSources):
    def test_labels_differ_between_requests_and_outlast_the_numbers(self):
        def labels(line):
            return re.findall(r"\\label{(.*?)}", self.ammix(line).stdout)

        self.write_sources(3)
        line = "compare --data d.csv --models iapws2001 --format latex"
        first = labels(line)
        others = [
            *labels(f"{line} --where T>300"),
            *labels(f"fit peng-robinson --data {SYNTHETIC} --by T --folds 2 --format latex"),
            *labels("sweep T=300,310 p=1 x=0.5 --format latex"),
            *labels("sweep T=300,320 p=1 x=0.5 --format latex"),
        ]
        self.assertEqual(len({*first, *others}), 8)
        for label in others:
            self.assertRegex(label, r"^tab:[A-Za-z0-9.-]+$")
        self.write_sources(4)
        self.assertEqual(labels(f"{line} -o out"), first)
        self.assertIn(first[0], (self.folder / "out" / "statistics.tex").read_text())
        self.assertEqual(labels(f"{line} --table-label vle"), ["tab:vle-p"])
        self.assert_refused(f"{line} --table-label a}}b", says=["--table-label"])

    def test_the_caption_defines_statistics_and_sign(self):
        for option, formula, side in (
            ("", "model $-$ data", "higher"),
            ("--convention journal", "data $-$ model", "lower"),
        ):
            latex = self.ammix(f"{COMPARE} {option} --data", SYNTHETIC).stdout
            (caption,) = re.findall(r"\\caption{.*", latex)
            for phrase in (formula, f"{side} value", "AAD is", "Bias the mean", "Max the largest"):
                self.assertIn(phrase, caption)

    def test_a_column_has_one_number_of_decimals(self):
        self.write_sources(6)
        for line in (
            "compare --data d.csv --models iapws2001 --label Last=L --units si",
            "compare --data d.csv --models iapws2001 --units us",
            "sweep T=250..400:9 Q=0 x=0.5 --columns T,p,rho_vap",
        ):
            latex = self.ammix(f"{line} --format latex --width double").stdout
            rows = body_rows(latex.split(r"\else % ")[0])
            for column in list(zip(*rows, strict=True))[1:]:
                numbers = re.findall(r"\d+\.?(\d*)", " ".join(column))
                self.assertEqual(len(set(map(len, numbers))), 1, column)

    def test_the_best_is_bold_on_request(self):
        self.assertNotIn("bfseries", self.ammix(f"{COMPARE} --data", SYNTHETIC).stdout)
        line = f"{COMPARE} --bold-best --width double -o out --data"
        latex = self.ammix(line, SYNTHETIC).stdout.split(r"\else % ")[0]
        statistics = rows_in(self.folder / "out" / "statistics.csv")
        for row in body_rows(latex)[-3:-1]:
            least = min(float(s["aad"]) for s in statistics if s["source"] == row[0])
            (bold,) = re.findall(r"boldmath ([\d.]+)", " ".join(row))
            self.assertEqual(bold, f"{least:.{len(bold.partition('.')[2])}f}")
        self.assertIn("no effect", self.ammix("compare --bold-best --data", SYNTHETIC).stderr)
        self.assertIn("no effect", self.ammix("models --width single").stderr)

    def test_one_source_has_no_overall_row(self):
        line = f"{COMPARE} --map source=ignore --data"
        self.assertNotIn("Overall", self.ammix(line, SYNTHETIC).stdout)
        self.assertIn("Overall", self.ammix(f"{COMPARE} --data", SYNTHETIC).stdout)

    def test_parameters_have_their_errors_in_the_last_digits(self):
        self.ammix("fit peng-robinson --report out --data", SYNTHETIC)
        exact = rows_in(self.folder / "out" / "parameters.csv")[0]
        cell = body_rows((self.folder / "out" / "parameters.tex").read_text())[0][2]
        value, error = re.fullmatch(r"(-?\d\.\d+)\((\d\d)\)", cell.replace("$-$", "-")).groups()
        unit = 10 ** -len(value.partition(".")[2])
        self.assert_near(value, exact["value"], absolute=unit / 2)
        self.assert_near(int(error) * unit, exact["standard_error"], absolute=unit / 2)


@needs_journal_classes
class Compiled(WithSources):
    def compile(self, kind, body):
        self.write(
            "p.tex",
            f"\\documentclass{kind}\\usepackage{{booktabs}}\\begin{{document}}\n{body}\\end{{document}}",
        )
        self.run_program(
            "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "p", errors="replace"
        )
        self.assertEqual(faults_in(self.folder / "p.log"), [], kind)
        return self.folder / "p.pdf"

    def test_every_width_fits_every_class_and_loses_no_row(self):
        self.write_sources(45)
        lines = (
            f"{COMPARE} --data d.csv --bold-best",
            f"fit iapws2001 --vary kT,kV,alpha --data {SYNTHETIC} --format latex",
            "sweep T=300..400:3 p=1 x=0.5 --digits 17 --format latex",
            "models --models cubic --format latex",
        )
        body = "".join(
            f"Text.\n\n{self.ammix(f'{line} {width}').stdout}\n\\clearpage\n"
            for width in ("--width single", "--width double", "")
            for line in lines
        )
        for kind in CLASSES:
            pdf = self.compile(kind, body)
            text = " ".join(self.run_program("pdftotext", "-raw", pdf, "-").stdout.split())
            counts = {len(re.findall(rf"(?<![\d.]){1800 + i}\b", text)) for i in range(45)}
            self.assertGreaterEqual(min(counts), 3, kind)
            self.assertIn("(continued)", text)
            self.assertEqual(text.count("each row is bold"), 3, kind)
            self.assertEqual(unfit_fonts(pdf), [])

    def test_points_are_in_line_in_ranges_and_in_bold(self):
        rows = "A,300,0.3,0.05\nA,310,0.3,0.1\nB,400,0.5,3\nB,500,0.5,14.5\nC,350,0.4,0.8\n"
        self.write("d.csv", "source,T [K],x,p [MPa]\n" + rows)
        latex = self.ammix(f"{COMPARE} --data d.csv --bold-best --width double").stdout
        self.assertIn("bfseries", latex)
        # Every point becomes a word of its own, of no width, so that its place can be read.
        head, body = latex.split("\\midrule", 1)
        body = re.sub(
            r"\\(?:phantom|boldtail){[^}]*}|(?<=\d)(\.)(?=\d)",
            lambda found: r"\rlap{\raisebox{4pt}[0pt]{\tiny !}}." if found[1] else found[0],
            body,
        )
        page = Page(self.compile("[5p]{elsarticle}", f"{head}\\midrule{body}"))
        places = sorted(word.left for word in page.words if word.text == "!")
        gaps = [b - a for a, b in zip(places, places[1:], strict=False)]
        self.assertGreater(len(places), 30)
        self.assertEqual([gap for gap in gaps if 0.05 < gap < 8], [])

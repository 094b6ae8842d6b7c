"""Tables for a paper, and figures and tables through pdflatex."""

import random
import re
import shutil
import statistics
import unittest

from harness import SYNTHETIC, Case, rows_in
from printed import Page

ODD = 'T ≤ 400 K, ±5 % Ωμ × 10⁻³ – Ołówek ąę Müller 水 я _&#$~^\\{} "q" <|> !` m³'


def markdown_tables(text):
    """Each as rows keyed by their headings."""
    for block in re.findall(r"(?:^\|.*\n)+", text, re.M):
        header, _, *rows = (
            [cell.strip() for cell in line[1:-1].split("|")] for line in block.splitlines()
        )
        yield [dict(zip(header, row, strict=True)) for row in rows]


class PaperTables(Case):
    def test_a_row_for_each_source_and_one_for_all(self):
        line = "compare --models iapws2001,peng-robinson --property p --data"
        (table,) = markdown_tables(
            self.ammix(line, SYNTHETIC, "--format", "markdown", "-o", "out").stdout
        )
        points = rows_in(self.folder / "out" / "deviations.csv")
        self.assertEqual(
            [row["Source"] for row in table], ["synthetic A", "synthetic B", "Overall"]
        )
        for row in table:
            own = [
                p
                for p in points
                if p["model"] == "peng-robinson" and row["Source"] in (p["source"], "Overall")
            ]
            deviations = [float(point["deviation"]) for point in own]
            temperatures = [float(point["T"]) for point in own]
            self.assertEqual(row["*N*"], str(len(own)))
            self.assertEqual(row["*T* / K"], f"{min(temperatures):.0f}–{max(temperatures):.0f}")
            self.assertEqual(
                row["Peng-Robinson: AAD"], f"{statistics.fmean(map(abs, deviations)):.1f}"
            )
            self.assertEqual(row["Peng-Robinson: Max"], f"{max(map(abs, deviations)):.1f}")

    def test_overall_rows_are_those_of_one_source(self):
        line = "compare --models nist2018,patek-klomfar --data"
        plain = self.table(line, SYNTHETIC)
        rows = self.table(line, SYNTHETIC, "--overall")
        self.assertEqual(rows[: len(plain)], plain)
        as_one = self.table(line, SYNTHETIC, "--map", "source=ignore")
        for overall, whole in zip(rows[len(plain) :], as_one, strict=True):
            self.assertEqual((overall["source"], overall["model"]), ("overall", whole["model"]))
            for name in ("n", "n_failed", "n_extrapolated", "aad", "bias", "rms", "max"):
                self.assert_near(overall[name], whole[name], relative=1e-9)

    def test_critical_points_are_not_pooled_with_others(self):
        self.write("c.csv", "T [K],p [MPa],x\n560,20,0.45\n")
        line = "compare --models iapws2001,patek-klomfar --property p --critical c.csv --data"
        text = self.ammix(line, SYNTHETIC, "--format", "markdown").stdout
        bubble, critical = markdown_tables(text)
        self.assertEqual((bubble[-1]["*N*"], critical[-1]["*N*"]), ("35", "1"))
        self.assertIn("critical pressure", text)
        text = self.ammix(line, SYNTHETIC, "--format", "markdown", "--where", "x<0.65").stdout
        self.assertEqual(re.findall(r"Another (\d+) were left out", text), ["5"])
        self.assertFalse(any("Patek" in heading for heading in critical[0]))

    def test_a_page_does_not_call_a_missing_property_a_failure(self):
        self.ammix(
            "compare p=0.1,1 Q=0 x=0.3 --models johnson-refit,nist2018 --property rho_liq -o out"
        )
        page = (self.folder / "out" / "index.html").read_text()
        self.assertNotIn("failed", page)
        self.assertEqual(re.findall(r'class="group"[^>]*>([^<]*)', page), ["NIST-2018"])

    def test_a_sweep_keeps_its_rows_and_numbers(self):
        line = "sweep T=300..900:700 Q=0 x=0.4 --columns T,p,status"
        (table,) = markdown_tables(self.ammix(f"{line} --format markdown").stdout)
        self.assertEqual(
            [list(row.values()) for row in table],
            [list(row.values()) for row in self.table(f"{line} --digits 6")],
        )

    def test_a_state_in_latex_has_a_row_for_each_quantity(self):
        line = "state T=300 Q=0 x=1 --format latex --digits 4 --columns"
        latex = re.sub(r"\\phantom{.*?}", "", self.ammix(f"{line} T,p,phase,status").stdout)
        # Ammonia's vapour pressure at 300 K is 1.0617 MPa in the tables of Tillner-Roth et al.
        self.assertIn("temperature & 300 & K \\\\\npressure & 1.062 & MPa", latex)
        self.assertIn("Phase: two-phase. Status: ok.", latex)
        self.assertIn("ok \\\\", self.ammix(f"{line} status").stdout)


@unittest.skipUnless(shutil.which("pdflatex"), "pdflatex is not installed")
class Latex(Case):
    def compile(self, body, packages, options=""):
        preamble = (
            rf"\documentclass[{options}]{{article}}\usepackage{{{packages}}}\pagestyle{{empty}}"
        )
        self.write("paper.tex", f"{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n")
        self.run_program(
            "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex", errors="replace"
        )
        log = (self.folder / "paper.log").read_text(errors="replace")
        self.assertEqual(re.findall(r"^(?:Overfull|LaTeX Warning: Float).*", log, re.M), [])
        return Page(self.folder / "paper.pdf")

    def test_figures_need_only_graphicx_from_any_folder(self):
        (self.folder / "figs").mkdir()
        self.ammix("plot xy -o f.pdf")  # a figure of the same name, which must not be taken
        for line in (
            "txy p=1bar,10bar",
            "parity --property p --models all --data",
            "critical --units us",
        ):
            data = [SYNTHETIC] * line.endswith("--data")
            self.ammix(f"plot {line}", *data, "--title", "T ≤ 400 K", "-o", "figs/f.tex")
            page = self.compile(
                r"\pdfpageheight=30cm\textheight=24cm\vsize=24cm\noindent\input{figs/f.tex}",
                "graphicx",
            )
            self.assertIn("figs/./f.pdf", (self.folder / "paper.log").read_text())
            self.assertTrue(page.holds("≤400K"))
            self.assertEqual(page.overlapping(), [])

    def test_any_text_compiles(self):
        self.write("d.csv", "T [K],p [MPa],x\n350,0.9,0.4\n")
        words = [
            "--data",
            "d.csv",
            "--models",
            "iapws2001",
            "--label",
            f"d={ODD}",
            "--label",
            f"iapws2001={ODD}",
        ]
        self.ammix("plot deviation -o f.tex --title", ODD, *words)
        self.write("t.tex", self.ammix("compare --format latex", *words).stdout)
        self.compile(r"\noindent\input{f}\input{t}", "graphicx,xcolor,booktabs")

    def test_tables_fit_the_text_width(self):
        draw = random.Random(3)
        names = [
            "Wu",
            "Harms-Watzenberg and Tillner-Roth",
            "WWWWWWWWWWWWWWWWWWWWWWWWW",
            "run_b",
            "et al.",
        ]
        rows = "".join(
            f"{' '.join(draw.sample(names, 2))} {1900 + i // 2},"
            f"{draw.uniform(250, 450)},{draw.random()},{10 ** draw.uniform(-3, 1)}\n"
            for i in range(40)
        )
        self.write("d.csv", "source,T [K],x,p [MPa]\n" + rows)
        lines = [
            "compare --data d.csv --models all --units si",
            "compare --data d.csv --models iapws2001,peng-robinson:k12=0 --units us --digits 12",
            f"compare --data {SYNTHETIC} --models iapws2001",
            f"fit peng-robinson --data {SYNTHETIC} --folds 2",
            "sweep T=300..400:70 p=1 x=0.5",
            "state T=300 p=1 x=1",
            "models",
            "verify",
            "lewis T=500 p=1,5 x=0.5",
        ]
        tables = "\\clearpage\n".join(self.ammix(f"{line} --format latex").stdout for line in lines)
        for size in ("10pt", "12pt"):
            self.compile(tables, "booktabs", size)

    def test_every_table_of_the_reports_compiles(self):
        self.ammix("report -o main --data", SYNTHETIC)
        self.ammix("report lewis -o lesson")
        tables = sorted(path.with_suffix(".tex") for path in self.folder.glob("*/*.md"))
        self.assertGreater(len(tables), 9)
        self.compile("".join(f"\\input{{{path}}}\\clearpage\n" for path in tables), "booktabs")

"""ammix report, report lewis and compare -o."""

import hashlib
import html
import re

from harness import (
    NEEDS_NO_GNUPLOT,
    SYNTHETIC,
    TWO_TERMS,
    Case,
    as_file_name,
    not_under_wine,
    rows_in,
)


class Reports(Case):
    def page(self, folder):
        """Checks what every report promises, and returns its HTML."""
        page = (self.folder / folder / "index.html").read_text()
        self.assertNotRegex(page, r'(src|href)="https?:|<script|\$\{|\bnan\b')
        for link in re.findall(r'href="([^"#][^"]*)"', page):
            self.assertTrue(
                link.startswith("data:") or (self.folder / folder / link).exists(), link
            )
        scripts = list((self.folder / folder).glob("*.gp"))
        self.assertEqual(page.count('src="data:image/svg'), len(scripts))
        for script in scripts:
            self.assertTrue(rows_in(script.with_suffix(".csv")))
            self.assertEqual(self.run_program("gnuplot", script).stderr, "")
        self.assertIn(self.ammix("--version").stdout.strip(), page)
        return page

    def assert_rankings(self, folder):
        """Patek and Klomfar's bubble line ends at 2 MPa, the first of the six high pressures."""
        summary = (folder / "summary.csv").read_text()
        (told,) = re.findall(r"^Patek-Klomfar,(.*?),.*?,.*?,(.*?),", summary, re.M)
        for name, said, share in zip(("low", "high"), told, (100, 100 / 6), strict=True):
            rows = rows_in(folder / f"ranking-{name}-pressure.csv")
            (row,) = (row for row in rows if row["model"] == "patek-klomfar")
            self.assert_near(row["bubble points in range"], share, 1e-6)
            self.assert_near(said, row["bubble T"], 0.005)

    def test_the_main_report(self):
        self.ammix("report -o a --data", SYNTHETIC)
        self.ammix("report -o b --threads 1 --data", SYNTHETIC)
        page = self.page("a")
        self.assertIn(hashlib.sha256(SYNTHETIC.read_bytes()).hexdigest(), page)
        self.assertIn("k12_0=-0.34918", page)
        opening = page[: page.index("<nav>")]
        self.assertEqual([opening.count(tag) for tag in ("<table>", "<figure")], [1, 1])
        folded = re.findall(r"<details.*?</details>", page, re.S)
        self.assertEqual([table.count("<tr><td") for table in folded], [48, 48])
        for table in (self.folder / "a").glob("*.csv"):
            self.assertEqual(table.read_bytes(), (self.folder / "b" / table.name).read_bytes())
        ranked = {row["model"] for row in rows_in(self.folder / "a" / "ranking-low-pressure.csv")}
        every = {row["model"] for row in self.table("models")}
        self.assertEqual(ranked | {"iapws2001"}, every)
        self.assert_rankings(self.folder / "a")
        closest = {}
        for row in rows_in(self.folder / "a" / "summary.csv"):
            closest.setdefault(row["family"], row["model"])
        told = re.findall(r"(?:, | and )([^,]+?) \((\w+)\)", opening[opening.index("in order") :])
        self.assertEqual([pair[::-1] for pair in told[:5]], list(closest.items()))
        rules = (self.folder / "a" / "transport-viscosity.csv").read_text()
        self.assertIn("viscosity=el-sayed", rules)
        self.assertIn(r"\toprule", (self.folder / "a" / "statistics.tex").read_text())

    @not_under_wine(NEEDS_NO_GNUPLOT)
    def test_without_gnuplot_the_tables_and_scripts_are_written(self):
        done = self.ammix("report -o a --models patek-klomfar", env={"PATH": str(self.folder)})
        self.assertIn("gnuplot-nox", done.stderr)
        self.assertEqual(done.stderr.count("gnuplot-nox"), 1)
        for name in ("index.html", "statistics.csv", "txy.gp", "txy.csv"):
            self.assertTrue((self.folder / "a" / name).stat().st_size)

    def test_a_report_has_the_checksum_of_each_kind_of_input(self):
        inputs = self.write("mine.lua", TWO_TERMS), self.write("k.csv", "k12,-0.2\n"), SYNTHETIC
        line = "compare -o a --models mine.lua,peng-robinson:params=k.csv --data"
        self.ammix(line, SYNTHETIC, env={"PATH": ""})
        self.assertCountEqual(
            [row["sha256"] for row in rows_in(self.folder / "a" / "inputs.csv")],
            [hashlib.sha256(path.read_bytes()).hexdigest() for path in inputs],
        )

    def test_the_lesson(self):
        self.ammix("report lewis -o a")
        page = self.page("a")
        self.assertIn("32.4", page)
        self.assertIn("vapour not stable", (self.folder / "a" / "phi-p-1.gp").read_text())

    def test_the_lesson_at_other_conditions(self):
        self.ammix("report lewis T=330,480 p=10bar x=0.7 -o a")
        self.assertIn("480", self.page("a"))

    def test_a_users_text_stays_text(self):
        text = "=a_b 5% $x | `y` <script>@'"
        data = self.write(as_file_name(f"{text}.csv"), "T [K],p [MPa],x\n350,0.9,0.4\n")
        self.ammix("compare -o a --title", text, "--data", data.name)
        self.assertIn(f"<h1>{text}</h1>", html.unescape(self.page("a")))
        self.assertEqual(
            rows_in(self.folder / "a" / "statistics.csv")[0]["source"], f"'{data.name}"
        )
        self.assertIn(r"a\_b 5\% \$x", (self.folder / "a" / "statistics.tex").read_text())
        markdown = (self.folder / "a" / "statistics.md").read_text()
        self.assertEqual(r"\|" in markdown, "|" in data.name)

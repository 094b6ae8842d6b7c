"""`ammix report measured`, on points whose true deviations are known."""

import html
import random
import re
from statistics import mean

from harness import (
    ROOT,
    TWO_TERMS,
    Case,
    needs_measurements,
    rows_in,
    two_term_p,
    with_published_sets,
)


def scaled(title, factor):
    return TWO_TERMS.replace("Two-term form", title).replace("return 10", f"return {factor} * 10")


class Survey(Case):
    def source(self, name, factor=1.0, noise=0.001, isotherms=(300, 330, 360, 390)):
        """Bubble points of TWO_TERMS. Returns each one's T, its pressure in kPa, and its factor."""
        seeded = random.Random(name)
        lines, points = ["T [K],p [kPa],w"], []
        for T in isotherms:
            for i in range(10):
                w = 0.05 + 0.08 * i + seeded.uniform(0, 0.02)
                error = factor * (1 + seeded.gauss(0, noise))
                lines.append(f"{T},{two_term_p(T, w) * error!r},{w!r}")
                points.append((T, two_term_p(T, w) * error, error))
        self.write(f"{name}.csv", "\n".join(lines) + "\n")
        return points

    def survey(self, line, *words):
        self.ammix(f"report measured -o out {line}", *words)
        page = (self.folder / "out" / "index.html").read_text()
        return html.unescape(re.sub("<[^>]*>", "", page)), rows_in(self.folder / "out/rankings.csv")

    def test_a_model_that_misses_the_hard_points_does_not_win_by_it(self):
        points = self.source("easy", isotherms=(300, 330)) + self.source("hard", 1.2, 0, (360, 390))
        self.write("whole.lua", scaled("Whole", 1.01))
        self.write("narrow.lua", scaled("Narrow", "(s.T > 340 and 0 / 0 or 1.03)"))
        text, rows = self.survey("--data easy.csv hard.csv --models narrow.lua,whole.lua")
        whole, narrow = (row for row in rows if not row["source"] and not row["region"])
        self.assertEqual((whole["model"], whole["n"], whole["own_n"]), ("whole.lua", "20", "40"))
        for row, name, factor, count in [
            (whole, "aad", 1.01, 20),
            (whole, "own_aad", 1.01, 40),
            (narrow, "aad", 1.03, 20),
            (narrow, "own_aad", 1.03, 20),
        ]:
            expected = mean(abs(100 * (factor / error - 1)) for _, _, error in points[:count])
            self.assert_near(row[name], expected, relative=1e-8)
        self.assertLess(float(narrow["own_aad"]), float(whole["own_aad"]))
        said = f"Use Whole. It deviates by {float(whole['aad']):#.2g} % on 20 points from 1 source."
        self.assertIn(said, text)
        self.assertIn("20 are not common to all models; Narrow answers the fewest", text)

    def test_a_model_with_few_answers_does_not_overturn_the_ranking(self):
        self.source("a")
        self.write("even.lua", scaled("Even", 1.02))
        self.write("cold.lua", scaled("Cold", "(s.T > 310 and 1.2 or 1)"))
        self.write("few.lua", scaled("Few", "(s.T > 310 and 0 / 0 or 1.01)"))
        text, _ = self.survey("--data a.csv --models cold.lua,even.lua,few.lua")
        self.assertRegex(text, r"Use Even. It deviates by 2.\d % on 40 points")
        self.assertIn("Few answers only 10 of the 40 points, and is ranked apart.", text)
        self.assertIn("On 10 of those it is number 2 of 3", text)
        self.assertIn("a, Few, pressure: 30 points with no answer, on lines 12-41", text)

    def test_what_no_model_judges_is_named(self):
        self.source("a")
        self.ammix("sweep T=300..320:12 p=100 x=0.3 --columns T,p,x,rho -o rho.csv")
        text, _ = self.survey("--data a.csv rho.csv --models patek-klomfar")
        self.assertIn("against 40 points", text)
        self.assertIn("gives the density of rho, so its 12 points are not judged", text)
        self.ammix("sweep T=300..320:12 p=10,100 x=0.3 --columns T,p,x,rho -o rho.csv")
        text, _ = self.survey("--data rho.csv --models iapws2001,srk --in-range")
        self.assertIn("For dense fluid above 40 MPa, no model answers.", text)

    def test_regions_share_out_the_points_and_get_their_own_advice(self):
        points = self.source("a", isotherms=(300, 320, 340, 360, 380, 410, 415, 420))
        self.write("low.lua", scaled("Low", "(s.T > 400 and 1.1 or 1.001)"))
        self.write("even.lua", scaled("Even", 1.05))
        self.write("high.lua", scaled("High", 1.3))
        text, rows = self.survey("--data a.csv --models even.lua,low.lua,high.lua")
        counts = {row["region"]: int(row["points"]) for row in rows if row["region"]}
        low = sum(p <= 2000 for _, p, _ in points)
        self.assertEqual(counts["Saturation up to 2 MPa"], low)
        self.assertEqual(sum(counts.values()), len(points))
        self.assertIn("Use Low.", text)
        self.assertIn("For saturation from 2 MPa to 10 MPa, Even is closer", text)

    def test_a_verdict_that_rests_on_one_source_says_so(self):
        self.source("small", isotherms=(300,))
        self.source("large", 1.1, isotherms=(340, 360, 390))
        self.write("a.lua", scaled("A", 1))
        self.write("b.lua", scaled("B", 1.1))
        text, _ = self.survey("--data small.csv large.csv --models a.lua,b.lua")
        self.assertIn("Use B.", text)
        self.assertIn("Without large, A would lead.", text)

    def test_only_a_source_that_disagrees_or_scatters_is_named(self):
        # The model is far off, and that must not be laid at the sources' door.
        self.write("off.lua", scaled("Off", "(1 + s.T / 3000)"))
        for name in ("one", "two", "three"):
            self.source(name)
        self.source("skewed", 1.04)
        self.source("noisy", noise=0.03)
        good = "--models off.lua --data one.csv two.csv three.csv"
        self.assertIn("No source stands out", self.survey(good)[0])
        text, _ = self.survey(good, "skewed.csv", "noisy.csv")
        self.assertEqual(re.findall(r"(\w+) disagrees with", text), ["skewed"])
        self.assertEqual(re.findall(r"(\w+) scatters far more", text), ["noisy"])
        self.assertRegex(text, r"lies 4\.\d % above one")
        text, _ = self.survey("--models off.lua --data one.csv skewed.csv")
        self.assertEqual(text.count("no third source decides"), 1)

    def test_models_with_no_common_point_are_not_ranked(self):
        self.source("a")
        self.write("cold.lua", scaled("Cold", "(s.T > 340 and 0 / 0 or 1)"))
        self.write("hot.lua", scaled("Hot", "(s.T < 340 and 0 / 0 or 1)"))
        text, rows = self.survey("--data a.csv --models cold.lua,hot.lua")
        self.assertIn("cannot be ranked fairly", text)
        self.assertNotIn("Use ", text)
        self.assertEqual({row["rank"] for row in rows if not row["region"]}, {""})

    def test_a_users_text_stays_text(self):
        self.source("a")
        self.source("b")
        self.write("mine.lua", scaled("<i>*x_{1}* & $", 1))
        label = "--label", "a.csv=<script>${x}"
        text, _ = self.survey("--data a.csv b.csv --models iapws2001,mine.lua", *label)
        page = (self.folder / "out" / "index.html").read_text()
        self.assertNotRegex(page, "<script|<i>[*]")
        self.assertIn("Use <i>*x_{1}* & $.", text)
        self.assertIn("<script>${x}", text)
        self.assertIn(r"\&", (self.folder / "out" / "by-source-p.tex").read_text())

    def test_each_property_has_its_own_section_and_its_own_models(self):
        self.source("a")
        self.ammix("sweep T=260,300,640 p=0.001,30,60 x=0.3 --columns T,p,x,rho -o rho.csv")
        text, rows = self.survey("--data a.csv rho.csv --models srk,iapws2001,patek-klomfar")
        density = [row for row in rows if row["property"] == "rho" and row["rank"] == "1"]
        self.assertEqual({row["model"] for row in density}, {"iapws2001"})
        self.assertEqual(len([row for row in density if row["region"]]), 5)
        self.assertIn("It is not given at these points by Patek-Klomfar.", text)
        for name in ("coverage.svg", "deviation-p.svg", "deviation-rho.svg", "sources.tex"):
            self.assertTrue((self.folder / "out" / name).exists(), name)

    def test_it_asks_for_the_published_sets_and_writes_nothing_without_them(self):
        self.assert_refused("report measured", says=["ammix data get"])
        self.assertEqual(list(self.folder.iterdir()), [])

    @needs_measurements
    def test_the_manual_has_the_table_of_the_published_sets(self):
        self.ammix("report measured", env=with_published_sets())
        table = (self.folder / "measured" / "sources.md").read_text().split("\n\n")[1]
        self.assertEqual(table.count("\n"), 27)
        self.assertIn(table, (ROOT / "docs" / "accuracy.md").read_text())
        self.assertEqual((self.folder / "measured/references.bib").read_text().count("@"), 20)

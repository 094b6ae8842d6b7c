"""What a referee asks of a figure: its scale, what it leaves out, and its caption."""

import random
import re

from harness import TWO_TERMS, Case, needs_measurements, rows_in, two_term_p, with_published_sets
from printed import Page


class Drawing(Case):
    def model(self, name, factor):
        text = TWO_TERMS.replace("Two-term form", name).replace(
            "return 10", f"return {factor} * 10"
        )
        self.write(f"{name}.lua", text)

    def source(self, name, noise, isotherms=(300, 330, 360), more=""):
        """Each pressure is that of TWO_TERMS, off by up to `noise`."""
        seeded = random.Random(name)
        rows = [
            f"{T},{two_term_p(T, w / 25) * (1 + seeded.uniform(-noise, noise))!r},{w / 25},{w % 3}"
            for T in isotherms
            for w in range(1, 21)
        ]
        self.write(f"{name}.csv", "\n".join(["T [K],p [kPa],w,run", *rows, more]))

    def draw(self, line, *words, **options):
        self.said = self.ammix(f"plot {line} -o f.pdf", *words, **options).stderr
        self.assertNotIn("arning", self.said)
        self.script = (self.folder / "f.gp").read_text()
        self.caption = (self.folder / "f-caption.txt").read_text()
        return rows_in(self.folder / "f.csv")

    def limits(self):
        return [float(high) for high in re.findall(r"set yrange \[.*?:(.*?)\]", self.script)]


class Scales(Drawing):
    def setUp(self):
        super().setUp()
        self.source("fine", 0.01)
        self.model("good", 1)
        self.model("bad", "(1 + s.w / 2)")

    def test_a_bad_model_does_not_flatten_a_good_one(self):
        line = "deviation --data fine.csv --models good.lua,bad.lua"
        self.draw(line)
        good, bad = self.limits()
        self.assertTrue(1 <= good <= 2 and 40 <= bad <= 60, (good, bad))
        self.assertIn(f"different scales: ±{good:g} % in (a); ±{bad:g} % in (b)", self.caption)
        self.assertTrue(Page(self.folder / "f.pdf").holds(f"scale ±{bad:g} %"))
        self.draw(f"{line} --scale shared")
        self.assertEqual(self.limits(), [bad])
        self.assertNotIn("different scales", self.caption)

    def test_alike_models_share_a_scale_unless_told_otherwise(self):
        self.model("near", 1.01)
        self.draw("deviation --data fine.csv --models good.lua,near.lua")
        self.assertEqual(len(self.limits()), 1)
        self.draw("deviation --data fine.csv --models good.lua,near.lua --scale own")
        self.assertEqual(len(self.limits()), 2)

    def test_a_scattered_source_does_not_flatten_a_fine_one(self):
        self.source("wild", 0.3)
        rows = self.draw("deviation --data fine.csv wild.csv --models good.lua")
        (width,) = re.findall(r"asinh\(y / ([\d.]+)\)", self.script)
        self.assertLessEqual(float(width), 1)
        self.assertLessEqual(max(abs(float(row["deviation of p"])) for row in rows), *self.limits())
        self.assertIn(f"linear within ±{float(width):g} %", self.caption)

    def test_a_point_off_the_scale_gets_an_arrow_and_is_counted(self):
        far = "".join(f"345,{two_term_p(345, 0.5) * factor},0.5,1\n" for factor in (0.5, 0.6, 2))
        self.source("fine", 0.01, more=far)
        rows = self.draw("deviation --data fine.csv --models good.lua --scale shared")
        self.assertIn("Arrows stand for 3 points", self.caption)
        self.assertEqual(self.script.count("with vectors"), 2)
        self.assertTrue(Page(self.folder / "f.pdf").holds("off the scale"))
        self.assert_near(max(float(row["deviation of p"]) for row in rows), 100, 1e-6)
        sketch = self.ammix(
            "plot deviation --data fine.csv --models good.lua --scale shared"
        ).stdout
        self.assertRegex(sketch, r"(?s) \^ .* v ")
        self.draw("deviation --data fine.csv --models good.lua --yrange -200..200 --xrange 0..0.3")
        self.assertNotIn("with vectors", self.script)
        beyond = sum(float(row["x"]) > 0.3 for row in rows)
        self.assertIn(f"{beyond} points lie beyond the axes", self.caption)


class Points(Drawing):
    def test_extrapolated_and_unanswered_points_are_told(self):
        self.source("a", 0.01, (300, 430, 440))
        self.model("short", "(s.T > 435 and 0 / 0 or 1)")
        rows = self.draw("deviation --data a.csv --models short.lua")
        self.assertEqual(
            sorted(row["series"] for row in rows), ["a"] * 20 + ["a, extrapolated"] * 20
        )
        self.assertIn("stated range: 20 for short.", self.caption)
        self.assertIn("Points with no answer: 20 for short.", self.caption)

    def test_the_colour_is_that_of_the_quantity_or_column(self):
        self.source("a", 0.01)
        self.model("good", 1)
        line = "deviation --data a.csv --models good.lua"
        rows = self.draw(f"{line} --colour-by T --against T --units mass")
        self.assertEqual([row["colour: T"] for row in rows], [row["T"] for row in rows])
        self.assertIn("lc palette", self.script)
        rows = self.draw(f"{line} --colour-by run --against w")
        self.assertEqual(
            [int(row["colour: run"]) for row in rows],
            [round(25 * float(row["w"])) % 3 for row in rows],
        )
        self.draw(f"{line} --colour-by T:290,340,400")
        self.assertEqual(len(set(re.findall(r"with points lc '(#\w+)'", self.script))), 2)
        self.assert_refused_late(f"plot {line} --colour-by nothing", "neither a quantity")

    def assert_refused_late(self, line, says):
        self.assertIn(says, self.ammix(line, code=2).stderr)

    def test_a_columns_heading_stays_text_on_the_colour_bar(self):
        heading = "a_b^c @d `e` &f"
        self.write("a.csv", f"T [K],p [MPa],x,{heading}\n350,0.9,0.4,1\n350,1,0.5,2\n")
        self.draw("deviation --data a.csv --models iapws2001", "--colour-by", heading)
        self.assertTrue(Page(self.folder / "f.pdf").holds(heading))
        self.assertIn(r"\&f", (self.folder / "f-caption.tex").read_text())

    def test_each_column_holds_the_same_points_and_the_statistics_are_those_of_compare(self):
        self.source("a", 0.05)
        self.model("one", 1.02)
        self.model("two", 0.97)
        line = "--data a.csv --models one.lua,two.lua"
        rows = self.draw(f"deviation {line} --against T,p,x --stats")
        page = Page(self.folder / "f.pdf")
        for expected, title in zip(self.table(f"compare {line}"), ["one", "two"], strict=True):
            for across in "Tpx":
                own = [row for row in rows if row["panel"] == title and row[across]]
                bias = sum(float(row["deviation of p"]) for row in own) / 60
                self.assert_near(bias, expected["bias"], 1e-7)
            said = f"n = 60, AAD {float(expected['aad']):#.2g} %, bias {bias:#.2g} %"
            self.assertTrue(page.holds(said.replace("-", "−")), said)

    def test_the_caption_says_what_was_left_out_and_whose_answer_is_missing(self):
        self.source("a", 0.01)
        self.model("good", 1)
        self.model("short", "(s.T > 345 and 0 / 0 or 1)")
        for kind in ("deviation", "parity", "pxy"):
            self.draw(f"{kind} --data a.csv --models good.lua --where T<350")
            self.assertRegex(self.caption, "leaves out 20 points .*T<350")
        self.draw("map p T=330..360:4 Q=0 x=0.2,0.4 --models good.lua --reference short.lua")
        self.assertIn("short has no answer at 4 points.", self.caption)
        self.assertNotIn("Points with no answer", self.caption)

    def test_a_band_and_the_diagonal_follow_the_axes(self):
        self.source("a", 0.01)
        self.model("good", 1)
        for axes in ("--log x", "--xrange -1..2"):
            rows = self.draw(f"deviation --data a.csv --models good.lua --band 2 {axes}")
            ends = re.search(r"set xrange \[(.*?):(.*?)\]", self.script).groups()
            self.assertEqual(tuple(row["x"] for row in rows if row["series"] == "±2 %"), ends)
        self.assertIn("2~\\%", (self.folder / "f-caption.tex").read_text())
        self.draw("parity --data a.csv --models good.lua --xrange 0.1..1")
        self.assertIn("plot x with lines", self.script)

    def test_bands(self):
        self.source("a", 0.05)
        self.model("good", 1)
        line = "--data a.csv --models good.lua"
        rows = self.draw(f"deviation {line} --band data --uncertainty p=2%")
        (band,) = {row["deviation of p to"] for row in rows} - {""}
        self.assert_near(band, 2, 1e-9)
        self.assertNotIn("yerrorbars", self.script)
        self.assert_refused_late(f"plot deviation {line} --band data", "--uncertainty")
        self.draw(f"deviation {line} --band reference")
        self.assertIn("states no uncertainty", self.said)
        rows = self.draw(f"parity {line} --band 10,2")
        pairs = {name: [] for name in ("a", "±2 %", "±10 %")}
        for row in rows:
            pairs[row["series"]].append(float(row["p of the model"]) / float(row["p of the data"]))
        self.assertEqual({round(ratio, 6) for ratio in pairs["±10 %"]}, {0.9, 1.1})
        within = sum(abs(ratio - 1) <= 0.02 for ratio in pairs["a"])
        self.assertIn(f"at ±2 %: {within} of 60 for good", self.caption)


class Diagrams(Drawing):
    def colours(self, style):
        return list(dict.fromkeys(re.findall(rf"with {style} lc '(#\w+)'", self.script)))

    def test_the_datas_own_isotherms_each_share_a_colour_with_their_points(self):
        self.source("a", 0.01, (303.15, 333.15, 363.15))
        rows = self.draw("pxy --data a.csv --units mass")
        self.assertEqual(sum(row["series"] == "a, liquid" for row in rows), 60)
        self.assertIn("at T = 30 °C, 60 °C and 90 °C", self.caption)
        self.assertEqual(self.colours("points"), self.colours("lines"))
        self.assertEqual(len(self.colours("points")), 3)
        self.assertEqual(len(set(re.findall(r"with points .*? pt (\d+)", self.script))), 3)
        page = Page(self.folder / "f.pdf")
        self.assertFalse(page.holds("filled") or page.holds("dew line"))

    def test_isobars_are_found_and_the_other_diagram_is_suggested(self):
        self.ammix("sweep p=0.1,0.7 Q=0 x=0.1..0.9:9 --columns T,p,x -o a.csv")
        rows = self.draw("txy --data a.csv")
        self.assertEqual(sum(row["series"] == "a, liquid" for row in rows), 18)
        self.assertIn("p = 0.1 MPa and 0.7 MPa", self.caption)
        self.draw("pxy --data a.csv")
        self.assertIn("plot txy draws their isobars", self.said)

    def test_a_point_between_two_close_curves_is_drawn_once(self):
        self.write("a.csv", "T [K],p [MPa],x\n350.25,0.9,0.4\n350.1,1,0.5\n")
        rows = self.draw("pxy T=350,350.5,350 --data a.csv")
        self.assertEqual(sum(row["series"] == "a, liquid" for row in rows), 2)

    def test_a_legend_goes_inside_only_where_there_is_room(self):
        for line, is_inside in [("pxy T=350", True), ("pxy T=300..600:12 --log none", False)]:
            self.draw(f"{line} --models iapws2001,srk")
            top = float(re.search(r"set margins .* at screen (\S+)\n", self.script)[1])
            heights = re.findall(r"'SRK' noenhanced at screen \S+?,(\S+)", self.script)
            self.assertEqual([float(height) < top for height in heights], [is_inside], line)

    def test_contours_lie_where_the_deviation_has_their_value(self):
        self.model("flat", 1)
        self.model("bowl", "(0.9 + (s.w - 0.4) ^ 2 + ((s.T - 350) / 120) ^ 2)")
        grid = "T=300..400:41 Q=0 w=0..0.8:41 --property p --models bowl.lua --reference flat.lua"
        rows = [row for row in self.draw(f"map {grid}") if row["series"].startswith("contour")]
        self.assertGreaterEqual(len({row["series"] for row in rows}), 5)
        for row in rows:
            bowl = (float(row["w"]) - 0.4) ** 2 + ((float(row["T"]) - 350) / 120) ** 2
            self.assert_near(100 * (bowl - 0.1), row["series"].split()[1], 0.03)
        zero = [(row["w"], row["T"]) for row in rows if row["series"] == "contour 0"]
        self.assertEqual(zero[0], zero[-1])
        self.assertTrue(Page(self.folder / "f.pdf").holds("−5"))
        low, high = re.search(r"set cbrange \[(.*):(.*?)\]", self.script).groups()
        self.assertEqual(float(low), -float(high))

    def test_a_large_figure_is_the_same_when_gnuplot_reads_all_its_rows(self):
        self.ammix("plot txy p=1..5:5 --models iapws2001,srk,patek-klomfar -o f.png")
        quick = (self.folder / "f.png").read_bytes()
        script, count = re.subn(r"skip \d+ every \S+", "skip 1", (self.folder / "f.gp").read_text())
        self.assertGreaterEqual(count, 30)
        self.run_program("gnuplot", self.write("f.gp", script))
        self.assertEqual((self.folder / "f.png").read_bytes(), quick)

    def test_a_caption_of_the_users_is_not_replaced(self):
        self.draw("txy p=1")
        self.write("f-caption.tex", "My own words.")
        self.assertIn("f-caption.tex", self.ammix("plot txy p=2 -o f.pdf", code=2).stderr)
        self.assertEqual((self.folder / "f-caption.tex").read_text(), "My own words.")

    @needs_measurements
    def test_every_published_bubble_point_is_drawn(self):
        rows = self.draw("pxy --data published:vle", env=with_published_sets())
        counts = [
            sum(row["series"] == f"{source}, liquid" for row in rows)
            for source in ("Smolen 1991", "Rizvi 1987")
        ]
        self.assertEqual(counts, [198, 307])
        self.draw("xy --data published:vle", env=with_published_sets())
        self.assertIn("15 isotherms", self.said)
        rows = self.draw("deviation p --data published:all --models srk", env=with_published_sets())
        self.assertEqual(len(rows), 198 + 306 + 9)

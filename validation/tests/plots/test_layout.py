"""The layout of figures, measured from the text boxes in their PDF."""

import itertools
import math
import os
import random
import re
from unittest import mock

from harness import SYNTHETIC, Case, rows_in
from printed import POINTS_PER_CM, Page, font_families

TITLES = {
    "iapws2001": "IAPWS-2001",
    "nist2018": "NIST-2018",
    "peng-robinson": "Peng-Robinson",
    "ibrahim-klein": "Ibrahim-Klein",
    "ziegler-trepp": "Ziegler-Trepp",
    "patek-klomfar": "Patek-Klomfar",
    "johnson-refit": "Johnson refit",
    "peng-robinson:k12=-0.2": "Peng-Robinson, k12=-0.2",
    "peng-robinson:constants=textbook": "Peng-Robinson, constants=textbook",
}
NEWER = {"srk": "SRK", "prsv": "PRSV", "tc-pr": "tc-PR", "cpa": "CPA", "pc-saft": "PC-SAFT"}
NAMES = [
    "Wu",
    "Müller",
    "Harms-Watzenberg",
    "and",
    "et",
    "al.",
    "Sakabe",
    "WWWWWWWW",
    "density_run_b",
    "Ołówek",
    "(liquid)",
    "NH₃",
]
SEEDS = range(int(os.environ.get("AMMIX_LAYOUT_SEEDS", 12)))
# What stands in for Helvetica. By default it is this machine's choice.
FONT = os.environ.get("AMMIX_LAYOUT_FONT")
FONT_RULE = """<fontconfig><match><test name="family"><string>Helvetica</string></test>
<edit name="family" mode="assign" binding="strong"><string>{}</string></edit></match>
<include>/etc/fonts/fonts.conf</include></fontconfig>"""


class Layout(Case):
    def setUp(self):
        super().setUp()
        if FONT:
            rule = str(self.write("fonts.conf", FONT_RULE.format(FONT)))
            self.enterContext(mock.patch.dict(os.environ, FONTCONFIG_FILE=rule))

    def draw(self, line, *words, shows=()):
        self.ammix(f"plot {line}", *words, "-o", "f.pdf")
        page = Page(self.folder / "f.pdf")
        self.assertEqual(page.outside(), [])
        self.assertEqual(page.overlapping(), [])
        self.assertLessEqual(page.height, 23 * POINTS_PER_CM)
        families = font_families(self.folder / "f.pdf")
        self.assertEqual(len(families), 1)
        if FONT:
            self.assertEqual(families, {FONT.replace(" ", "")})
        self.assertEqual([text for text in shows if not page.holds(text.replace("₃", "3"))], [])
        return page

    def script(self):
        return (self.folder / "f.gp").read_text()

    def write_sources(self, draw, count):
        sources = [
            f"{' '.join(draw.sample(NAMES, draw.randint(1, 4)))} {1900 + i}" for i in range(count)
        ]
        rows = "".join(
            f"{source},{T},{x},{0.01 * math.exp(6 * x + (T - 300) / 30):.4g}\n"
            for source in sources
            for T, x in [(draw.randrange(300, 360), draw.randrange(20, 60) / 100) for _ in range(3)]
        )
        self.write("d.csv", "source,T [K],x,p [MPa]\n" + rows)
        return sources

    def test_a_spread_of_models_sources_and_widths(self):
        for seed in SEEDS:
            with self.subTest(seed):
                draw = random.Random(seed)
                models = draw.sample(sorted(TITLES), draw.randint(1, len(TITLES)))
                sources = self.write_sources(draw, draw.choice([1, 2, 5, 9, 14, 20]))
                title = " ".join(draw.choices(NAMES, k=draw.choice([1, 12])))
                width = draw.choice(["single", "double"])
                letters = [f"({letter})" for letter in "abcdefghi"[: len(models)]] * (
                    len(models) > 1
                )
                page = self.draw(
                    draw.choice(["parity", *(f"deviation --against {name}" for name in "Tpw")]),
                    *[
                        "--data",
                        "d.csv",
                        "--property",
                        "p",
                        "--width",
                        width,
                        "--models",
                        ",".join(models),
                    ],
                    *["--units", draw.choice(["molar", "si", "mass", "us"]), "--title", title],
                    shows=[*sources, *(TITLES[model] for model in models), *letters, title],
                )
                self.assert_near(page.width / POINTS_PER_CM, 8.5 if width == "single" else 17, 0.04)

    def test_a_spread_of_the_figures_for_a_referee(self):
        every = {model: title for model, title in TITLES.items() if ":" not in model} | NEWER
        for seed in SEEDS[: len(SEEDS) // 3]:
            with self.subTest(seed):
                draw = random.Random(seed)
                models = draw.sample(sorted(every), 12 if seed < 2 else draw.randint(1, 12))
                sources = self.write_sources(draw, 25 if seed < 2 else draw.choice([1, 4, 25]))
                kind = ["deviation --against T,p,x", "deviation", "parity"][seed % 3]
                width = draw.choice(["single", "double"]) if len(models) < 5 else "double"
                scale = draw.choice(["", "--scale own", "--scale symlog"]) * (kind != "parity")
                more = draw.sample(["--colour-by T", "--colour-by p", "--band 20,50", ""], 2)
                self.draw(
                    f"{kind} --data d.csv --width {width} --stats {scale} {' '.join(more)}",
                    *["--models", ",".join(models), "--units", draw.choice(["si", "mass", "us"])],
                    shows=[*sources, *(every[model] for model in models), "AAD"],
                )

    def test_a_spread_of_measured_isotherms(self):
        for seed in SEEDS[: len(SEEDS) // 4]:
            with self.subTest(seed):
                draw = random.Random(seed)
                sources = [f"{draw.choice(NAMES)} {1900 + i}" for i in range([25, 1, 3][seed % 3])]
                isotherms = draw.sample(range(290, 400, 10), draw.randint(2, 11))
                rows = "".join(
                    f"{source},{T},{x},{0.004 * math.exp(6 * x + (T - 300) / 30):.4g}\n"
                    for source in sources
                    for T in draw.sample(isotherms, 2)
                    for x in (0.2, 0.4, 0.6)
                )
                self.write("d.csv", "source,T [K],x,p [MPa]\n" + rows)
                models = ["all", "iapws2001", "cubic"][seed % 3]
                self.draw(f"pxy --data d.csv --models {models}", shows=sources)

    def test_a_spread_of_diagrams(self):
        kinds = {
            "txy": "p=0.02..15MPa:{}:log",
            "pxy": "T=280..600K:{}",
            "xy": "p=0.1..10MPa:{}:log",
            "hx": "p=0.02..2MPa:{}:log",
            "envelope": "x=0.1..0.9:{}",
            "duhring": "w=0..1:{}",
            "property rho,cp,cv": "T=300..500K:40 x=0.4 p=1..30MPa:{}",
            "deviation T": "Q=0 x=0.1..0.9:12 p=0.1..2MPa:{}:log",
            "map T": "Q=0 x=0.1..0.9:9 p=0.1..2MPa:{}:log",
        }
        for seed, (kind, grid) in zip(SEEDS, itertools.cycle(kinds.items())):
            with self.subTest(seed=seed, kind=kind):
                draw = random.Random(seed)
                models = draw.sample(
                    sorted(TITLES.keys() - {"johnson-refit", "patek-klomfar"}), draw.randint(1, 4)
                )
                self.draw(
                    f"{kind} {grid.format(draw.choice([2, 3, 6, 14]))} --models {','.join(models)}",
                    *["--units", draw.choice(["molar", "si", "mass", "us"])],
                    *["--width", draw.choice(["single", "double"])],
                    shows=[TITLES[model] for model in models],
                )

    def test_each_label_lies_on_its_own_curve_and_on_no_other(self):
        self.draw("txy p=1,10,100 --units mass")
        low, high = map(float, re.search(r"set yrange \[(.*?):(.*?)\]", self.script()).groups())
        labels = re.findall(
            r"set label '(\d+ bar)' noenhanced at ([-\d.]+),([-\d.]+)", self.script()
        )
        self.assertEqual(len(labels), 3)
        rows = rows_in(self.folder / "f.csv")
        for text, w, T in labels:
            distances = {True: [], False: []}
            for row in rows:
                apart = math.hypot(
                    6.5 * (float(row["w"]) - float(w)),
                    7 * (float(row["T"]) - float(T)) / (high - low),
                )
                distances[f"= {text}," in row["series"]].append(apart)
            self.assertLess(min(distances[True]), 0.06)
            self.assertGreater(min(distances[False]), 0.2)

    def test_a_crowded_family_gets_colours_and_a_key(self):
        keys = [f"T = {T} °F" for T in (32, 100, 250, 400, 700)]
        self.draw("pxy T=32,100,250,400,700 --units us", shows=[*keys, "bubble line", "dew line"])
        pens = set(re.findall(r"with lines lc '(#\w+)' lw ([\d.]+) dt solid", self.script()))
        self.assertEqual((len({colour for colour, _ in pens}), len(pens)), (5, 10))

    def test_no_two_sources_or_models_share_a_pen(self):
        self.write_sources(random.Random(1), 30)
        self.draw("deviation --data d.csv --models iapws2001")
        markers = re.findall(r"with points lc '(#\w+)' lw \S+ pt (\d+)", self.script())
        listed = re.findall(r"point lc '#\w+' lw \S+ pt (\d+)", self.script())
        self.assertEqual((len(set(markers)), len(set(listed[:13]))), (30, 13))
        self.write("fitted.csv", "format,1\nmodel,peng-robinson\nk12_0,-0.3\n")
        self.write("mine.lua", "function bubble_p(s) return 1 + s.x end\n")
        page = self.draw(
            "pxy T=350 --models peng-robinson,peng-robinson:params=fitted.csv,mine.lua",
            shows=["Peng-Robinson, fitted", "mine"],
        )
        self.assertFalse(page.holds("params") or page.holds(".csv") or page.holds(".lua"))
        pens = re.findall(r"with lines lc '(#\w+)' lw 1.6 dt (\S+)", self.script())
        self.assertEqual([len(set(part)) for part in zip(*pens, strict=True)], [3, 3])

    def test_the_legend_takes_the_place_of_a_missing_panel(self):
        seven = "helmholtz,polynomial,gibbs,peng-robinson"
        page = self.draw(f"parity --property p --models {seven} --data", SYNTHETIC)
        (entry, _), (last,) = (
            [word for word in page.words if word.text == text] for text in ("synthetic", "(g)")
        )
        self.assertTrue(entry.top > last.top and entry.left > page.width / 2)

    def test_a_legend_beyond_any_page_says_what_it_lacks(self):
        self.write_sources(random.Random(2), 400)
        self.draw("deviation --data d.csv --models iapws2001 --width single", shows=["more"])
        self.assertIn("has no room for", self.ammix("plot deviation --data d.csv -o f.pdf").stderr)

    def test_liquid_and_vapour_points_differ_and_those_left_out_are_grey(self):
        line = "pxy T=300 --exclude x>0.45 --show-excluded --data"
        self.draw(line, SYNTHETIC, shows=["filled: liquid", "open: vapour", "left out"])
        series = [row["series"] for row in rows_in(self.folder / "f.csv")]
        self.assertEqual(
            [series.count(f"synthetic A, {kind}") for kind in ("liquid", "vapour", "left out")],
            [4, 4, 6],
        )

    def test_a_grid_has_a_curve_for_each_isobar_and_names_its_reference(self):
        grid = "p=0.1,0.5,2 Q=0 x=0.1..0.9:9 --models patek-klomfar --reference nist2018"
        self.draw(f"deviation T {grid}", shows=["p = 0.1 MPa", "p = 2 MPa", "Reference: NIST-2018"])
        self.assertEqual(len(set(re.findall(r"with lines lc '(#\w+)'", self.script()))), 3)
        self.draw(f"map T {grid}", shows=["Reference: NIST-2018"])

    def test_the_duhring_chart_obeys_the_units(self):
        page = self.draw("duhring w=0 --units mass --xrange -20..150", shows=["°C"])
        place = {
            word.text: (word.left + word.right) / 2
            for word in page.words
            if word.top > 0.8 * page.height
        }
        share = (1 / 273.15 - 1 / 323.15) / (1 / 273.15 - 1 / 423.15)
        self.assert_near((place["50"] - place["0"]) / (place["150"] - place["0"]), share, 0.005)
        rows = [row for row in rows_in(self.folder / "f.csv") if row["p"]]
        self.assert_near(min(rows, key=lambda row: abs(float(row["p"]) - 1.013))["T"], 100, 3)

    def test_what_is_not_drawn_is_told(self):
        self.write("c.csv", "T [K],p [MPa],x\n560,20,0.45\n")
        self.write("pure.csv", "T [K],p [MPa],x\n400,0.25,0\n400,2.5,0.4\n")
        said = self.ammix("plot pxy T=560 --data pure.csv --critical c.csv -o f.svg").stderr
        self.assertRegex(said, r"1 measured points are drawn.*None is from pure\n")
        said = self.ammix(
            "plot deviation --data pure.csv --models iapws2001 --log x -o f.svg"
        ).stderr
        self.assertIn("1 points are not drawn", said)

    def test_the_critical_chart_holds_the_locus_and_the_data(self):
        self.write("c.csv", "T [K],p [MPa],x,rho [kg/m3]\n560,20,0.45,310\n")
        self.draw("critical --data c.csv --models iapws2001,nist2018", shows=["NIST-2018", "(c)"])
        rows = rows_in(self.folder / "f.csv")
        self.assertEqual(sum(row["series"] == "c" for row in rows), 3)
        water = next(row for row in rows if row["x"] == "0" and row["T"])
        self.assert_near(water["T"], 647.096, 1e-3)


class Scripts(Case):
    def test_one_leaves_gnuplot_ready_for_the_next(self):
        for folder, line in (("a", "duhring"), ("b", "envelope x=0.5")):
            (self.folder / folder).mkdir()
            self.ammix(f"plot {line} -o {folder}/f.png")
        pictures = [self.folder / folder / "f.png" for folder in "ab"]
        alone = [path.read_bytes() for path in pictures]
        check = "print GPVAL_PWD, system('wc -c < b/f.png')"
        for words in (
            ["a/f.gp", "b/f.gp", "-e", check],
            ["-e", f"load 'a/f.gp'; load 'b/f.gp'; {check}"],
        ):
            for path in pictures:
                path.unlink()
            printed = self.run_program("gnuplot", *words).stderr
            self.assertEqual(printed.strip(), f"{self.folder.resolve()} {len(alone[1])}")
            self.assertEqual([path.read_bytes() for path in pictures], alone)

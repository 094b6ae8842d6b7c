"""What ammix plot draws, and that gnuplot remakes it alone."""

import re
import shutil
from xml.etree import ElementTree

from harness import SYNTHETIC, Case, as_file_name, rows_in

MODELS = "--models iapws2001,peng-robinson,patek-klomfar"
KINDS = {
    "txy": f"txy p=1bar,10bar {MODELS}",
    "pxy": "pxy T=300,360 --data vle.csv",
    "xy": f"xy p=10bar {MODELS}",
    "envelope": "envelope x=0.2,0.6",
    "hx": "hx p=1bar,10bar --units mass",
    "duhring": "duhring w=0:0.25:1",
    "property": "property phi_h2o,phi_nh3 T=350 p=1..100bar:50 x=0.5 --phase vapour",
    "deviation": f"deviation --data vle.csv --property p --against x {MODELS}",
    "parity": "parity --data vle.csv --property p --log xy",
    "map": "map T=300..600:12 Q=0 x=0..1:11 --property p --models peng-robinson",
}
STARTS = {"pdf": b"%PDF", "svg": b"<?xml", "png": b"\x89PNG", "eps": b"%!PS", "tex": b"% GNUPLOT"}
AWKWARD = [
    'it\'s "x" `touch ran` $HOME a_b^c 5% @m <script>&{}\\n #1 ~',
    "=1+2",
    "|touch ran",
    "<touch ran",
    "one\nsystem('touch ran')",
]


def texts_in(svg):
    return [
        "".join(node.itertext()).strip() for node in ElementTree.parse(svg).iterfind(".//{*}text")
    ]


class Figures(Case):
    def setUp(self):
        super().setUp()
        shutil.copy(SYNTHETIC, self.folder / "vle.csv")

    def points(self, line):
        self.ammix(f"plot {line} -o f.svg")
        return rows_in(self.folder / "f.csv")

    def test_gnuplot_alone_remakes_each_kind_after_a_move(self):
        for kind, line in KINDS.items():
            for ending, start in STARTS.items():
                with self.subTest(kind=kind, ending=ending):
                    made, moved = self.folder / "made", self.folder / f"{kind} {ending}"
                    made.mkdir(exist_ok=True)
                    self.assertNotIn("arning", self.ammix(f"plot {line} -o made/f.{ending}").stderr)
                    made.rename(moved)
                    (moved / f"f.{ending}").unlink()
                    self.assertEqual(self.run_program("gnuplot", moved / "f.gp").stderr, "")
                    self.assertTrue((moved / f"f.{ending}").read_bytes().startswith(start))

    def test_without_a_file_it_is_a_sketch(self):
        for line in KINDS.values():
            self.assertGreater(self.ammix(f"plot {line}").stdout.count("\n"), 15)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["vle.csv"])

    def test_the_printed_widths(self):
        for width, cm in [("single", 8.5), ("double", 17)]:
            self.ammix(f"plot txy p=1 --width {width} -o f.eps")
            box = re.search(
                rb"%%BoundingBox: (\d+) \d+ (\d+)", (self.folder / "f.eps").read_bytes()
            )
            self.assert_near((int(box[2]) - int(box[1])) * 2.54 / 72, cm, 0.05)

    def test_a_bubble_line_holds_bubble_points(self):
        liquid = [row for row in self.points("txy p=1") if row["series"].endswith("liquid")]
        given = "x\n" + "".join(row["x"] + "\n" for row in liquid)
        for row, state in zip(
            liquid, self.table("sweep p=1 Q=0 --input -", input=given), strict=True
        ):
            self.assert_near(row["T"], state["T"], 1e-6)
        self.assertEqual((liquid[0]["x"], liquid[-1]["x"]), ("0", "1"))

    def test_an_isotherm_closes_at_its_critical_point(self):
        ends = {row["part"]: row for row in self.points("pxy T=500")}
        (critical,) = self.table(f"critical x={ends['1']['x']}")
        self.assertEqual((ends["1"]["x"], ends["1"]["p"]), (ends["2"]["x"], ends["2"]["p"]))
        self.assert_near(critical["T"], 500, 1e-5)

    def test_a_deviation_plot_holds_the_deviations(self):
        grid = "T=300,350,400 Q=0 x=0.4"
        drawn = self.points(f"deviation {grid} --property p --models peng-robinson --yrange -1..1")
        ours, theirs = (
            self.table(f"sweep {grid} --model {m}") for m in ("peng-robinson", "iapws2001")
        )
        for a, b in zip(ours, theirs, strict=True):
            expected = 100 * (float(a["p"]) / float(b["p"]) - 1)
            row = next(row for row in drawn if row["T"] == a["T"])
            self.assert_near(list(row.values())[2], expected, 1e-6)

    def test_a_parity_plot_shows_a_point_far_from_the_diagonal(self):
        self.write("far.csv", "T [K],p [MPa],x\n300,0.1,0.4\n350,50,0.4\n")
        self.points("parity --data far.csv --models iapws2001")
        ranges = re.findall(r"set [xy]range \[(.*?):(.*?)\]", (self.folder / "f.gp").read_text())
        ((low, high),) = set(ranges)
        self.assertTrue(float(low) <= 0.1 and float(high) >= 50, ranges)

    def test_a_users_text_stays_text(self):
        for text in AWKWARD:
            with self.subTest(text):
                name = as_file_name(text)
                source = '"' + text.replace('"', '""') + '"'
                self.write("odd.csv", f"source,T [K],p [MPa],x\n{source},350,0.9,0.4\n")
                for ending in STARTS:
                    line = "plot deviation --data odd.csv --models iapws2001 --width double"
                    done = self.ammix(line, "--title", text, "-o", f"{name}.{ending}")
                    self.assertNotIn("arning", done.stderr)
                    self.assertTrue((self.folder / f"{name}.{ending}").stat().st_size)
                shown = " ".join(texts_in(self.folder / f"{name}.svg"))
                self.assertEqual(shown.count(text.replace("\n", " ")), 2, shown)
                self.assertNotIn("$HOME a_b", (self.folder / f"{name}.tex").read_text())
                self.assertFalse((self.folder / "ran").exists())

    def test_a_subscript_digit_leaves_the_other_signs_as_text(self):
        self.ammix("plot txy p=1 -o f.svg --title", "NH₃ a_b^c {d} @e ~f &g <h>")
        shown = "".join("".join(texts_in(self.folder / "f.svg")).split())
        self.assertIn("NH3a_b^c{d}@e~f&g<h>", shown)

    def test_what_cannot_be_drawn(self):
        self.assert_refused("plot txy p=1 -o f.docx", says=[".pdf"])
        self.assert_refused("plot pie", says=["txy"])
        self.assert_refused("plot txy p=1 --xrange 1", says=["--xrange"])

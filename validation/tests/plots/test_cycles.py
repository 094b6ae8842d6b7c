"""The p-h, T-s and h-x charts, and cycles on them."""

from harness import CASES, Case, rows_in

CYCLE = CASES / "values/cycle.csv"


class Charts(Case):
    def series(self, line, *words):
        self.ammix(f"plot -o f.pdf --force {line}", *words)
        found = {}
        for row in rows_in(self.folder / "f.csv"):
            _, x, y, name = row.values()
            if x and y:
                found.setdefault(name, []).append((float(x), float(y)))
        return found

    def assert_passes_through(self, points, x, y):
        nearest = min(abs(a / x - 1) + abs(b / y - 1) for a, b in points)
        self.assertLess(nearest, 1e-4, (x, y))

    def test_waters_isotherm_and_isobar_have_their_corners(self):
        """Saturated water at 450 K, from Table 8 of IAPWS-95."""
        isotherm = self.series("ph x=0 T=450K --units mass")["iapws2001, T = 176.85 °C"]
        for h in (749.161585, 2774.41078):
            self.assert_passes_through(isotherm, h, 9.32203564)
        isobar = self.series("ts x=0 p=9.32203564 --units mass")["iapws2001, p = 9.32 bar"]
        for s in (2.10865845, 6.60921221):
            self.assert_passes_through(isobar, s, 176.85)

    def test_the_dome_and_the_lines_of_quality(self):
        found = self.series("ph x=0.5 Q=0.5")
        h, p = found["iapws2001, Q = 0.5"][20]
        self.assert_near(self.table(f"state p={p} h={h} x=0.5")[0]["Q"], 0.5, 1e-6)
        self.assertEqual(found["iapws2001, bubble line"][-1], found["iapws2001, dew line"][0])
        self.assert_refused("plot ph x=0.2,0.5", says=["one composition"])

    def test_an_isotherm_of_the_merkel_chart_runs_through_all_regions(self):
        isotherm = self.series("hx p=10bar T=100C")["iapws2001, T = 100 °C, p = 10 bar, isotherm"]
        (tie,) = self.table("state p=10bar T=100C Q=0 --units mass")
        self.assert_passes_through(isotherm, float(tie["w_liq"]), float(tie["h_liq"]))
        self.assert_passes_through(isotherm, float(tie["w_vap"]), float(tie["h_vap"]))
        self.assertEqual((isotherm[0][0], isotherm[-1][0]), (0, 1))
        self.ammix("plot hx -o g.pdf")
        self.assertEqual(
            (self.folder / "g.gp").read_text().count("20 bar"),
            (self.folder / "g.gp").read_text().count("0.2 bar"),
        )

    def test_a_cycle_on_each_chart(self):
        states = self.table("sweep --units mass --input", CYCLE)
        for kind, x, y in [
            ("ph", "h", "p"),
            ("ts", "s", "T"),
            ("hx", "w", "h"),
            ("txy", "w", "T"),
            ("duhring", "T", "p"),
        ]:
            found = self.series(f"{kind} --units mass --cycle", CYCLE)
            places = [(float(state[x]), float(state[y])) for state in states]
            self.assertEqual([found[f"cycle, point {i}"][0] for i in range(1, 7)], places)
            self.assertEqual(found["cycle"], [*places, places[0]])
            words = self.run_program("pdftotext", "f.pdf", "-").stdout.split()
            self.assertLessEqual(
                set("123456"), set("".join(word for word in words if len(word) < 3))
            )
        self.assertIn("cycle, point 6", self.series("hx --data", CYCLE))
        self.assert_refused("plot xy --cycle", CYCLE, says=["hx, ph"])

    def test_the_column_to_joins_the_points(self):
        rows = "Name;T [K];p [MPa];x;to\nin;300;1;0.1;{}\nhot side;350;1;0.2;\nout;320;1;0.3;in\n"
        path = self.write("c.csv", rows.format("hot side, 3"))
        self.assertEqual(
            [x for x, _ in self.series("txy --cycle", path)["c"]], [0.1, 0.2, 0.1, 0.3, 0.1]
        )
        done = self.ammix("plot txy --cycle", self.write("c.csv", rows.format("9")), code=2)
        self.assertIn('line 2, column 5 ("to"): there is no point "9"', done.stderr)

"""Every line below the header is a point, is reported with its line, or is a comment or blank."""

import random
import re

from harness import CASES, Case, rows_in, rows_of

JUDGE = "compare --models iapws2001 --format csv --data"
SWEEP = "sweep --given T,p,x --columns T,status --input"
ERROR_WORDS = (
    "#DIV/0! #REF! #N/A #NV #WERT! #¡VALOR! #ЗНАЧ! #NOM? #NIET.BESCHIKBAAR ######## Err:502"
)


def reported_lines(messages):
    """The lines that the messages name, with ranges unfolded."""
    lines = set()
    for listing in re.findall(r"\blines? (\d[-\d, ]*)", messages):
        for first, last in re.findall(r"(\d+)(?:-(\d+))?", listing):
            lines.update(range(int(first), int(last or first) + 1))
    return lines


class Rows(Case):
    def judge(self, path, *options):
        done = self.ammix(JUDGE, path, *options)
        return rows_of(done.stdout), done.stderr

    def test_error_cells_are_invalid_rows(self):
        done = self.ammix(SWEEP, CASES / "values/error-cells.csv")
        statuses = [row["status"] for row in rows_of(done.stdout)]
        self.assertEqual(statuses, ["ok", "invalid", "invalid", "ok"])
        self.assertEqual(reported_lines(done.stderr), {3, 4})

    def test_an_error_word_in_any_language_and_place(self):
        for word in ERROR_WORDS.split():
            rows = [f"{word};1;0,2", f"300;{word};0,2", f"{word};{word};{word}", "300;1;0,2"]
            with self.subTest(word):
                done = self.ammix(SWEEP, self.write("f.csv", "\n".join(["T [K];p [MPa];x", *rows])))
                self.assertEqual([r["status"] for r in rows_of(done.stdout)][2:], ["invalid", "ok"])
                self.assertEqual(reported_lines(done.stderr), {2, 3, 4})
        rows = self.table("sweep p=1 x=0.2 --input", self.write("f.csv", "T [K]\n#NV\n#why\n300"))
        self.assertEqual([row["status"] for row in rows], ["invalid", "ok"])

    def test_numbered_samples_are_points(self):
        (row,), _ = self.judge(CASES / "values/numbered-samples.csv")
        self.assertEqual(row["n"], "3")

    def test_a_row_that_was_commented_out_stays_out_and_is_named(self):
        for header, kept, left in [
            ("T [K],p [kPa],x", "300,40.7,0.2", ["#310,9,0.2", "# 310,9,0.2", "%3.1E2,9,0.2"]),
            (
                "source,T [K],p [kPa],x",
                "A,300,40.7,0.2",
                ["#A,310,9,0.2", "# B,310,9,0.2", "#1,,,"],
            ),
            (
                "time,T [K],p [kPa],x",
                "9:00,300,40.7,0.2",
                ["#9:01,310,9,0.2", "#1.2.24,310,9,0.2", "#Lab B,310,9,0.2"],
            ),
            (
                ",T [K],p [kPa],x",
                "0,300,40.7,0.2",
                ["#1,310,9,0.2", "#2,310,9,0.2", "#3,310,9,0.2"],
            ),
            ("T_K p_kPa x", "300 40.7 0.2", ["#310 9 0.2", "# 310 9 0.2", "// 310 9 0.2"]),
        ]:
            with self.subTest(header):
                content = "\n".join([header, *left, kept, "# run 2 of 3, checked", "#####"])
                (row,), messages = self.judge(self.write("f.csv", content))
                self.assertEqual((row["n"], reported_lines(messages)), ("1", {2, 3, 4}))

    def test_a_stray_quote_swallows_nothing(self):
        self.assert_refused(JUDGE, CASES / "values/ditto-marks.csv", says=["line 3", "ditto"])
        for content, line in [
            ('T [K],p [kPa],x,note\n300,40,0.2,"thin\n300,180,0.4,1/2"\n', 2),
            ('T [K],p [kPa],x,"note\n300,40,0.2,a\n300,180,0.4,b"\n300,180,0.4,c\n', 1),
            ('source,run,T [K],p [kPa],x,note\nA,1,300,40,0.2,1\n",",300,0.5,0.4,1\n', 3),
        ]:
            self.assert_refused(JUDGE, self.write("f.csv", content), says=[f"line {line}:"])

    def test_a_quoted_cell_may_hold_a_line_break(self):
        content = 'T [K],note,p [kPa],x\n300,"from Waco,\nTexas, 1991",40.7,0.2\n'
        content += '310,"3 runs:\n1,2",60,0.2'
        (row,), _ = self.judge(self.write("f.csv", content))
        self.assertEqual((row["n"], row["n_failed"]), ("2", "0"))

    def test_no_row_is_lost_around_the_header(self):
        joined = self.write("f.csv", "T [K]\n300\n310\nT [K]\n320\n")
        self.assertEqual(len(self.table("sweep p=1 x=0.2 --input", joined)), 3)
        labelled = self.write("f.csv", "point,T [K],p [MPa],x\nC,n/a,1,\nD,300,1,0.2\n")
        self.assertEqual(len(self.table(SWEEP, labelled)), 2)
        late = self.write("f.csv", "300,1,0.2\nT [K],p [MPa],x\n310,1,0.2\n")
        self.assertIn("line 1: above the header", self.ammix(SWEEP, late).stderr)

    def test_a_second_header_behind_a_comment_mark(self):
        first = "# T [K],p [MPa],x\n300,1,0.2\n"
        self.assertEqual(len(self.table(SWEEP, self.write("f.csv", first * 2))), 2)
        for second in ("# T [C],p [bar],w", "# C,bar,-"):
            path = self.write("f.csv", f"{first}{second}\n250,10,0.4\n")
            self.assert_refused(SWEEP, path, says=["line 3", "second table"])

    def test_long_lists_of_lines_are_folded(self):
        rows = ["700,20,0.5"] * 3000 + ["300,0.04,0.2"] + ["700,20,0.5"] * 40000
        path = self.write("f.csv", "\n".join(["T [K],p [MPa],x", *rows]))
        for line in (JUDGE, "sweep Q=0 --given T,x --input"):
            self.assertIn("lines 2-3001, 3003-43002", self.ammix(line, path).stderr)

    def test_every_line_is_accounted_for(self):
        """A row's temperature tells its line, so a point can be traced to it."""
        words = ERROR_WORDS.split()
        for seed in range(60):
            pick = random.Random(seed)
            joint = pick.choice(",;\t")
            order = pick.choice([(0, 1, 2, 3), (1, 2, 3, 0), (2, 0, 3, 1)])
            lines = [joint.join(("sample", "T [K]", "p [kPa]", "x")[i] for i in order)]
            sound, remarks = set(), set()
            for number in range(2, 40):
                label = pick.choice(
                    ["A", f"#{number}", f"%{number}", "!", '5" pipe', f'"a{joint}b"']
                )
                cells = [label, str(300 + number), "100", "0.3"]
                kind = pick.choice(["sound"] * 4 + ["spoilt", "spoilt", "out", "text", "remark"])
                if kind == "spoilt":
                    for column in pick.sample([1, 2, 3], pick.randint(1, 3)):
                        cells[column] = pick.choice([*words, "", "n/a", "-9999990"])
                    cells[0] = "A"
                line = joint.join(cells[i] for i in order)
                if kind == "out":
                    line = pick.choice(["# ", "## ", "// "]) + line
                elif kind == "text":
                    line = pick.choice(["new bottle", lines[0]])
                elif kind == "remark":
                    line = pick.choice(["", "  ", joint * 3, "# checked", "#it's \"fine", "#-----"])
                    remarks.add(number)
                elif kind == "sound" and line[:2] != f"!{joint}":
                    sound.add(number)
                lines.append(line)
            path = self.write("f.csv", "\n".join(lines) + "\n")
            with self.subTest(seed=seed, lines=lines):
                swept, judged = (
                    self.ammix(SWEEP, path),
                    self.ammix(JUDGE, path, "-o", "out", env={"PATH": ""}),
                )
                solved = {int(r["T"]) - 300 for r in rows_of(swept.stdout) if r["status"] == "ok"}
                deviations = rows_in(self.folder / "out" / "deviations.csv")
                compared = {int(row["line"]) for row in deviations if row["deviation"]}
                for points, done in [(solved, swept), (compared, judged)]:
                    self.assertEqual(points, sound)
                    accounted = points | reported_lines(done.stderr)
                    self.assertEqual(accounted, set(range(2, 40)) - remarks)


class TwoPhaseRows(Case):
    def judge(self, content, *options):
        done = self.ammix(JUDGE, self.write("f.csv", content), *options)
        return rows_of(done.stdout), done.stderr

    def test_wet_states_are_compared_with_the_equilibrium(self):
        (row,), messages = self.judge(
            (CASES / "values/wet-states.csv").read_text(), "--units", "mass"
        )
        self.assertEqual(row["n"], "4")
        self.assertLess(float(row["max"]), 0.001)
        self.assertRegex(messages, "2 two-phase rows .* and 2 with the root of one phase")

    def test_a_models_own_table_comes_back_at_any_vapour_fraction(self):
        grid = "p=0.1,2 Q=1e-4,0.01,0.5,0.99,0.9999 x=0.2,0.8 --digits 15"
        for model in ("iapws2001", "peng-robinson", "ziegler-trepp"):
            for column, judged in [("h", "h"), ("s", "s"), ("rho", "rho"), ("rho", "p")]:
                with self.subTest(model=model, judged=judged):
                    table = self.ammix(f"sweep {grid} --model {model} --columns T,p,x,{column}")
                    rows, _ = self.judge(table.stdout, "--models", model, "--property", judged)
                    self.assertEqual(rows[-1]["n"], "20")
                    self.assertLess(float(rows[-1]["max"]), 1e-4)

    def test_a_wet_state_from_elsewhere_is_wet_for_every_model(self):
        inputs = "T=100 p=12 w=0.55 --units mass"
        table = "T [C],p [bar],w,h [kJ/kg]\n100,12,0.55,850\n"
        rows, _ = self.judge(table, "--models", "peng-robinson", "--units", "mass")
        self.assertEqual(len(rows), 2)
        for row in rows:
            (state,) = self.table(f"state {inputs} --model {row['model']}")
            self.assert_near(row["bias"], float(state["h"]) - 850, 1e-6)

    def test_a_measurement_of_one_phase_keeps_its_root(self):
        """Just inside, or well inside at a nominal pressure."""
        for Q, phase in [(0.001, "liquid"), (0.2, "liquid"), (0.998, "vapour")]:
            (wet,) = self.table(f"state p=1 Q={Q} x=0.6")
            (root,) = self.table(f"state T={wet['T']} p=1 x=0.6 --phase {phase}")
            content = f"T [K],p [MPa],x,rho [mol/L]\n{wet['T']},1,0.6,{float(root['rho']) * 1.01}\n"
            (row,), messages = self.judge(content)
            self.assert_near(row["bias"], 100 / 1.01 - 100, 1e-6)
            self.assertIn("1 with the root of one phase (1 of them inside", messages)

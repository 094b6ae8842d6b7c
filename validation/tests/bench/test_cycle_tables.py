"""Points that refer to one another, and the duties between them."""

import json
import random

from harness import ROOT, Case, rows_in, rows_of
from workbooks import read_sheet

CHILLER = ROOT / "examples" / "chiller.xlsx"
HEADER = "Point,T [C],p [bar],w,Q,h [kJ/kg]\n"
VALVE = HEADER + "5,48,13.5,0.324,,\n6,,2.5,as 5,,as 5\n"


class CycleCase(Case):
    def state(self, inputs, model="iapws2001"):
        (row,) = self.table(f"state {inputs} --units mass --digits 17 --model {model}")
        return row

    def solved(self, text, *words):
        return self.table(
            "sweep --units mass --digits 17 --input", self.write("c.csv", text), *words
        )


class References(CycleCase):
    def after_valve(self, model):
        h = self.state("T=48 p=13.5 w=0.324", model)["h"]
        return float(self.state(f"p=2.5 w=0.324 h={h}", model)["T"])

    def test_each_model_passes_its_own_enthalpy_through_a_valve(self):
        path = self.write("c.csv", VALVE)
        for model in "ibrahim-klein", "patek-klomfar", "peng-robinson":
            self.assert_near(
                self.solved(VALVE, "--model", model)[1]["T"], self.after_valve(model), 1e-9
            )
            rows = self.table(f"compare --keep --digits 17 --models {model} --input", path)
            self.assert_near(
                rows[1]["ΔT"], self.after_valve(model) - self.after_valve("iapws2001"), 1e-9
            )
            self.assert_near(rows[1]["Δh"], rows[0]["Δh"], 1e-6)
            self.assertNotIn("Δp", rows[1])

    def test_the_order_of_the_rows_does_not_matter(self):
        header, *lines = self.ammix(
            "sweep --keep --columns status --input", CHILLER
        ).stdout.splitlines()
        header = header.replace("given ", "")
        expected = sorted(
            map(str, self.solved("\n".join([header, *lines]), "--columns", "Point,T,h,w"))
        )
        shuffler = random.Random(27)
        for _ in range(5):
            shuffler.shuffle(lines)
            found = self.solved("\n".join([header, *lines]), "--columns", "Point,T,h,w")
            self.assertEqual(
                [row["Point"] for row in found], [line.split(",")[0] for line in lines]
            )
            self.assertEqual(sorted(map(str, found)), expected)

    def test_by_name_in_any_case_and_in_a_row_with_no_number(self):
        text = "Name;T [C];p [bar];w;h [kJ/kg]\n"
        text += "out;;As pump in;AS  Pump in;as pump in\nPump in;35,5;9;0,3;\n"
        first, second = self.solved(text)
        self.assert_near(first["T"], 35.5, 1e-9)
        self.assertEqual((first["p"], first["w"]), (second["p"], second["w"]))
        self.assertEqual(self.solved("T [C],p [bar],x\n30,5,0.2\nas 1,as1,0.1\n")[1]["p"], "5")

    def test_a_composition_comes_in_the_unit_of_its_column(self):
        rows = self.solved("Point,T [C],p [bar],x,wt%\n1,30,9,0.3,\n2,40,9,,as 1\n3,50,9,as 2,\n")
        for row in rows:
            self.assert_near(row["x"], 0.3, 1e-15)

    def test_two_points_may_each_take_a_typed_value_from_the_other(self):
        rows = self.solved(HEADER + "1,35,as 2,,0,\n2,30,2.5,as 1,,\n")
        self.assertEqual(rows[1]["w"], self.state("T=35 p=2.5 Q=0")["w"])

    def test_a_circle_names_its_points(self):
        for rows, says in [
            (
                "A,,5,0.3,,as B\nB,,4,0.3,,as C\nC,,3,0.3,,as B\n",
                "B refers to C, which refers to B",
            ),
            ("7,30,as 7,0.3,,\n", "7 refers to 7"),
            ("1,as 2,5,0.3,,\n2,,5,0.3,,as 1\n", "1 refers to 2, which refers to 1"),
        ]:
            for command in "sweep --input", "compare --input", "plot hx -o f.svg --cycle":
                done = self.ammix(command, self.write("c.csv", HEADER + rows), code=2)
                self.assertIn(f"form a circle, since point {says};", done.stderr)
                self.assertEqual((done.stdout, len(list(self.folder.iterdir()))), ("", 1))

    def test_a_point_that_is_missing_or_twice_there(self):
        done = self.ammix(
            "sweep --input", self.write("c.csv", VALVE.replace("as 5\n", "as 8\n")), code=2
        )
        self.assertIn('line 3, column 6 ("h [kJ/kg]"): there is no point "8"', done.stderr)
        done = self.ammix("sweep --input", self.write("c.csv", VALVE + "5,40,9,0.3,,\n"), code=2)
        self.assertIn('lines 2 and 4, both have the point "5"', done.stderr)

    def test_a_state_is_no_better_than_the_one_it_rests_on(self):
        text = (
            HEADER
            + "1,30,500,0.3,,\n2,,20,0.3,,as 1\n3,500,,0.3,0,\n4,,5,0.3,,as 3\n5,,5,0.3,as 1,\n"
        )
        self.assertEqual(
            [row["status"] for row in self.solved(text)],
            ["extrapolated", "extrapolated", "no-solution", "no-solution", "no-solution"],
        )
        done = self.ammix("sweep --model patek-klomfar --input", CHILLER)
        self.assertIn("line 3: it needs the s of point 1, which patek-klomfar", done.stderr)
        self.assertEqual(rows_of(done.stdout)[1]["status"], "unsupported")

    def test_a_reference_that_is_not_used_or_comes_too_late_is_named(self):
        done = self.ammix("sweep --input", self.write("c.csv", VALVE.replace("6,,", "6,40,")))
        self.assertIn('line 3: the reference under "h [kJ/kg]" is not used', done.stderr)
        done = self.ammix(
            "sweep --input -", input="T [K],p [bar],x\n" + "300,5,0.2\n" * 1200 + "as 1,5,0.2\n"
        )
        self.assertIn("line 1202: it refers to another point", done.stderr)
        self.assertEqual(rows_of(done.stdout)[-1]["status"], "invalid")

    def test_a_long_chain_from_standard_input(self):
        count = 20000
        rows = "".join(f"{i},,{9 + i % 2},0.3,,as {i + 1}\n" for i in range(1, count))
        found = self.table(
            "sweep --columns h --input -", input=HEADER + rows + f"{count},30,9,0.3,,\n"
        )
        self.assertEqual((len(found), len({row["h"] for row in found})), (count, 1))

    def test_the_chart_is_that_of_its_model(self):
        path = self.write("c.csv", VALVE)
        for option in "--cycle", "--data":
            self.ammix("plot txy --units mass --models ibrahim-klein -o f.svg", option, path)
            (row,) = (row for row in rows_in(self.folder / "f.csv") if "c, point 6" in row.values())
            self.assert_near(row["T"], self.after_valve("ibrahim-klein"), 1e-6)

    def test_a_total_is_not_compared(self):
        rows = HEADER + "10,30,9,0.3,,\n20,50,9,0.4,,\n"
        line = "compare --models srk --property h --format csv --input"
        plain = self.ammix(line, self.write("c.csv", rows)).stdout
        for total in "Total,80,18,0.7,,", "Sum,,,,,12":
            done = self.ammix(line, self.write("c.csv", rows + total))
            self.assertEqual(done.stdout, plain)
            self.assertIn("not compared", done.stderr)

    def test_a_second_answer_is_never_passed_over_in_silence(self):
        path = self.write("c.csv", "Point,p [bar],w,Q,h [kJ/kg]\n1,13.5,0.6,0,\n2,13.5,,0,as 1\n")
        for line in "compare --models srk --input", "sweep --input", "plot hx -o f.svg --cycle":
            self.assertIn("more than one answer", self.ammix(line, path).stderr)

    def test_a_total_keeps_the_numbers_and_is_not_joined(self):
        rows = "10,30,9,0.3,,\n20,50,9,0.4,,\n30,70,9,0.2,,\n"
        for total in "Total,,,,,", "Sum:,,,,,12", "Mean,50,9,0.3,,", "all three,,,,,7":
            self.ammix("plot txy -o f.svg --cycle", self.write("c.csv", HEADER + rows + total))
            drawn = [list(row.values()) for row in rows_in(self.folder / "f.csv")]
            self.assertEqual(
                [row[-1] for row in drawn if "c, point" in row[-1]],
                [f"c, point {i}0" for i in (1, 2, 3)],
            )
            self.assertEqual(
                [row[2] for row in drawn if row[-1] == "c" and row[2]],
                ["303.15", "323.15", "343.15", "303.15"],
            )


class InputSets(CycleCase):
    def test_a_row_of_p_h_and_Q_is_solved_and_its_answers_are_counted(self):
        made = self.state("p=10 Q=0 w=0.4")
        done = self.ammix(
            "sweep --units mass --input",
            self.write("c.csv", HEADER + f"1,30,9,0.3,,\n2,,10,,0,{made['h']}\n"),
        )
        self.assert_near(rows_of(done.stdout)[1]["w"], 0.4, 1e-9)
        self.assertIn("1 of 2 rows have more than one answer", done.stderr)
        self.assertIn(
            "There is a second answer",
            self.ammix(f"state p=10 Q=0 h={made['h']} --units mass").stdout,
        )

    def test_these_sets_come_last(self):
        (row,) = self.solved("h [kJ/kg],Q,p [bar],w\n300,0,10,0.4\n")
        self.assertEqual(row["T"], self.state("h=300 p=10 w=0.4")["T"])
        self.assertEqual(
            self.solved(HEADER + "1,80,10,,0,300\n")[0]["w"], self.state("T=80 p=10 Q=0")["w"]
        )


class Duties(CycleCase):
    def duties(self, path, *words):
        rows = self.table("compare --tables duties --digits 17 --input", path, *words)
        return {(row["from"], row["to"], row["quantity"]): row for row in rows}

    def test_the_chillers_duties_follow_from_its_states(self):
        found = self.duties(CHILLER, "--models", "ibrahim-klein,cpa")
        for model in "iapws2001", "ibrahim-klein", "cpa":
            states = self.table(
                f"sweep --units mass --digits 17 --columns m,h,w --model {model} --input", CHILLER
            )

            def net(name, inlets, outlets, states=states):
                carried = [float(row["m"]) * float(row.get(name, 1)) for row in states]
                return sum(carried[i - 1] for i in outlets) - sum(carried[i - 1] for i in inlets)

            self.assert_near(found["9", "10", "heat or work"][model], net("h", [9], [10]), 1e-9)
            self.assert_near(
                found["3", "4 + 7", "heat or work"][model], net("h", [3], [4, 7]), 1e-9
            )
            self.assert_near(
                found["6 + 10", "1", "ammonia imbalance"][model], net("w", [6, 10], [1]), 1e-12
            )
            self.assertEqual(found["6 + 10", "1", "mass imbalance"][model], "0")
            self.assertEqual(found["5", "6", "heat or work"][model], "0")
            self.assert_near(
                sum(float(row[model]) for key, row in found.items() if "heat" in key[2]), 0, 1e-9
            )
        self.assertEqual(len(found), 13)

    def test_the_flow_in_any_unit(self):
        h = [float(self.state(f"T={T} p=20 x=0.3")["h"]) for T in (30, 60)]
        molar_mass = 0.3 * 0.01703026 + 0.7 * 0.018015268
        for heading, flow in [
            ("m [kg/h]", 7200),
            ("Flow (t/h)", 7.2),
            ("m_dot_kg_s", 2),
            ("ṁ / kg s-1", 2),
            ("mdot", 2),
            ("Durchsatz in g/s", 2000),
            ("m [lbm/min]", 120 / 0.45359237),
            ("n [mol/s]", 2 / molar_mass),
        ]:
            text = f"Point,T [C],p [bar],x,{heading}\n"
            text += f"1,30,20,0.3,{flow}\n2,60,20,0.3,as 1\nTotal,,,,9\n"
            ((key, row),) = self.duties(self.write("c.csv", text)).items()
            self.assertEqual((key, row["unit"]), (("1", "2", "heat or work"), "kW"))
            self.assert_near(row["iapws2001"], 2 * (h[1] - h[0]), 1e-9)
        (row,) = self.duties(self.folder / "c.csv", "--units", "us").values()
        self.assert_near(row["iapws2001"], 2 * (h[1] - h[0]) * 3600 / 1.05505585262, relative=1e-9)

    def test_a_leak_and_a_missing_flow_show(self):
        text = "T [C],p [bar],w,m [kg/s],to\n30,20,0.3,2,2\n60,20,0.3,1.5,3\n70,20,0.3,,\n"
        path = self.write("c.csv", text)
        found = self.duties(path)
        self.assertEqual(found["1", "2", "mass imbalance"]["peng-robinson"], "-0.5")
        self.assertEqual(found["2", "3", "heat or work"]["iapws2001"], "")
        self.assertIn(
            'line 4: "m [kg/s]" is not a number', self.ammix("compare --input", path).stderr
        )

    def test_each_output_has_them(self):
        self.assertIn("ammonia imbalance", self.ammix("compare -o out --input", CHILLER).stdout)
        self.assertEqual(len(rows_in(self.folder / "out" / "duties.csv")), 13)
        self.ammix("compare -o out.xlsx --input", CHILLER)
        self.assertEqual(read_sheet(self.folder / "out.xlsx", 3)[0][:2], ["from", "to"])
        tables = json.loads(
            self.ammix("compare --tables all --format json --input", CHILLER).stdout
        )
        self.assertEqual(list(tables), ["statistics", "points", "duties", "deviations"])
        done = self.ammix("compare --tables duties --input", self.write("c.csv", VALVE), code=2)
        self.assertIn("with a column of flows", done.stderr)

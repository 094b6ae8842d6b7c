"""Tables of another program's values as models."""

from harness import Case, rows_in

TABLE = "T [C],x,p [bar]\n50,0.2,1.10\n50,0.4,4.40\n80,0.2,3.30\n"


class ValueTables(Case):
    def setUp(self):
        super().setUp()
        self.write("aspen.csv", TABLE)

    def test_it_is_judged_row_for_row_and_never_interpolated(self):
        self.write("data.csv", "T [K],x,p [kPa]\n353.15,0.2,300\n323.15,0.3,200\n323.15,0.2,100\n")
        line = "compare --data data.csv --models aspen.csv --property p"
        (row,) = self.table(line)
        self.assertEqual((row["n"], row["n_failed"]), ("2", "1"))
        self.assert_near(row["bias"], 10, 1e-9)
        self.assertRegex(self.ammix(line).stderr, r"no answer, on line 3\b")

    def test_states_agree_to_the_digits_that_the_table_prints(self):
        self.write("fine.csv", "T [K],x,p [MPa]\n333.33,0.3333,0.5\n")
        rows = self.table("sweep T=333.334,333.336 Q=0 x=0.33333 --model fine.csv --columns p")
        self.assertEqual([row["p"] for row in rows], ["0.5", ""])

    def test_round_numbers_were_chosen_and_not_rounded(self):
        self.write("round.csv", "p [MPa],x,T [K]\n0.01,0.05,300\n1,0.1,400\n10,0.15,500\n")
        rows = self.table("sweep p=0.01,0.014 Q=0 x=0.05,0.054 --model round.csv --columns T")
        self.assertEqual([row["T"] for row in rows], ["300", "", "", ""])

    def test_state_takes_the_options_for_reading_it(self):
        self.write("bare.csv", "T,x,p\n20,0.1,0.12\n")
        (row,) = self.table("state T=20C Q=0 x=0.1 --model bare.csv --data-units mass --columns p")
        self.assert_near(row["p"], 0.012, 1e-15)

    def test_its_own_states_are_the_grid(self):
        self.ammix("sweep T=300,350 Q=0 x=0.2..0.8:4 --columns T,Q,x,p --model nist2018 -o n.csv")
        (own,) = self.table("compare --models n.csv --property p")
        (direct,) = self.table("compare T=300,350 Q=0 x=0.2..0.8:4 --models nist2018 --property p")
        self.assertEqual(own["n"], "8")
        self.assert_near(own["rms"], direct["rms"], 1e-6)

    def test_it_can_be_the_reference(self):
        self.write("flat.lua", "function bubble_p(s) return 0.22 end\n")
        (row,) = self.table("compare --reference aspen.csv --models flat.lua --property p")
        self.assert_near(row["bias"], (100 - 50 - 100 / 3) / 3, 1e-7)

    def test_its_rows_are_a_curve(self):
        self.ammix("plot pxy T=50 --units mass --models aspen.csv -o f.svg")
        drawn = [float(row["p"]) for row in rows_in(self.folder / "f.csv") if row["p"]]
        self.assertEqual(sorted(set(drawn)), [1.1, 4.4])

    def test_what_needs_states_of_its_own_refuses_it(self):
        for line in ("speed --models", "critical x=0.5 --model", "verify --consistency --model"):
            self.assertIn("aspen.csv is a table", self.ammix(line, "aspen.csv", code=2).stderr)

    def test_a_figure_never_replaces_it(self):
        self.ammix("plot pxy T=323.15 --models aspen.csv --force -o aspen.svg", code=2)
        self.assertEqual((self.folder / "aspen.csv").read_text(), TABLE)

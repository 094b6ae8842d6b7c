"""Groups of models, and what is said where a model's liquid would split."""

import re

from harness import SYNTHETIC, Case, rows_in, rows_of

FAMILIES = {
    "helmholtz": ["iapws2001", "nist2018"],
    "polynomial": ["patek-klomfar", "johnson-refit"],
    "cubic": ["peng-robinson", "srk", "prsv", "tc-pr"],
    "gibbs": ["ibrahim-klein", "ziegler-trepp"],
    "association": ["cpa", "pc-saft"],
}
EVERY = [(name, family) for family, names in FAMILIES.items() for name in names]
SPLITTING = "peng-robinson:k12=0"


class Groups(Case):
    def listed(self, models):
        return [row["model"] for row in self.table(f"models --models {models}")]

    def test_each_group_has_its_models(self):
        self.assertEqual([(row["model"], row["family"]) for row in self.table("models")], EVERY)
        for family, names in FAMILIES.items():
            self.assertEqual(self.listed(family), names)

    def test_groups_mix_with_names_and_options_and_no_model_comes_twice(self):
        self.assertEqual(
            self.listed("cpa,association,srk:k12=0,association:k12=-0.2,cpa:k12=-0.2"),
            ["cpa", "pc-saft", "srk:k12=0", "cpa:k12=-0.2", "pc-saft:k12=-0.2"],
        )
        self.assertEqual(len(self.listed("cubic,all,gibbs")), len(EVERY))

    def test_a_file_keeps_its_name_and_a_folder_does_not_hide_a_family(self):
        self.write("cubic", "T [K],Q,x,p [MPa]\n350,0,0.4,0.75\n")
        (self.folder / "gibbs").mkdir()
        self.assertEqual(self.listed("cubic,gibbs"), ["cubic", *FAMILIES["gibbs"]])
        done = self.ammix("state T=350 Q=0 x=0.4 --model cubic --columns p --format csv")
        self.assertEqual(rows_of(done.stdout)[0]["p"], "0.75")
        self.assertIn(",".join(FAMILIES["cubic"]), done.stderr)

    def test_a_group_is_refused_where_one_model_is_needed(self):
        self.assert_refused("state T=350 Q=0 x=0.4 --model cubic", says=["one model"])
        self.assert_refused("compare T=350 Q=0 x=0.4 --reference cubic", says=["is a group"])

    def test_a_crowded_diagram_has_a_panel_for_each_family(self):
        self.ammix("plot txy p=1 --models all -o f.svg")
        rows = rows_in(self.folder / "f.csv")
        drawn = {(row["series"].split(",")[0], row["panel"].lower()) for row in rows}
        self.assertEqual(drawn, {*EVERY, *(("iapws2001", family) for family in FAMILIES)})
        script = (self.folder / "f.gp").read_text()
        pens = set(re.findall(r"with lines lc '(#\w+)' lw 1.6 dt (\S+)", script))
        pens -= {("#888888", "solid")}  # the key for a bubble line
        self.assertEqual([len(set(part)) for part in zip(*pens, strict=True)], [len(EVERY)] * 2)

    def test_the_tables_by_family_hold_what_the_statistics_do(self):
        line = f"compare --data {SYNTHETIC} --property p --overall --models"
        shown = self.ammix(f"{line} all --format markdown --digits 6").stdout
        totals = re.findall(r"^\| *Overall.*", shown, re.M)
        for (family, names), total in zip(FAMILIES.items(), totals, strict=True):
            self.assertIn(f"{family.title()} models.", shown)
            rows = [row for row in self.table(f"{line} {family}") if row["source"] == "overall"]
            cells = total.strip("| ").split("|")[-4 * len(names) :: 4]  # AAD, bias, max, RMS/u
            for cell, row in zip(cells, rows, strict=True):
                self.assert_near(cell, row["aad"], relative=1e-4)

    def test_each_equation_serves_the_other_commands(self):
        for name in [*FAMILIES["cubic"], *FAMILIES["association"]]:
            with self.subTest(name):
                (thin,) = self.table(f"lewis T=500 p=1Pa x=0.5 --model {name}")
                self.assert_near(thin["error_h2o"], 0, 1e-4)
                locus = self.table(f"critical x=0..1:5 --model {name}")
                T = [float(row["T"]) for row in locus]
                self.assertTrue(700 > T[0] > T[1] > T[2] > T[3] > T[4] > 400, T)
                self.assertIn(f"how far {name} lies", self.ammix(f"verify --model {name}").stdout)


class TwoLiquids(Case):
    def counts(self, line):
        said = self.ammix(line).stderr
        return [int(n) for n in re.findall(rf"(\d+) \w+ of {SPLITTING}.* would split", said)]

    def test_state_names_the_cause(self):
        line = f"state T=250 p=1 x=0.3 --model {SPLITTING}"
        (found,) = self.table(f"{line} --columns x_second_liquid")
        cause = f"would split in two, since one with x = {float(found['x_second_liquid']):.4g} "
        self.assertIn(cause, self.ammix(line).stdout)
        self.assertIn(cause, self.ammix(f"{line} --format json").stderr)
        said = self.ammix(f"{line} --phase liquid").stdout
        self.assertIn(cause, said)
        self.assertNotIn("--phase", said)
        said = self.ammix("state T=400 p=1 x=0.3 --phase liquid").stdout
        self.assertIn("--phase asks for this root, but without it the state is two-phase", said)
        self.assertNotIn("split", said)

    def test_each_command_counts_them_once(self):
        grid = "T=250,260 p=5 x=0..1:11"
        rows = self.table(f"sweep {grid} --model {SPLITTING} --columns x_second_liquid,status")
        count = sum(bool(row["x_second_liquid"]) for row in rows)
        self.assertTrue(0 < count < len(rows))
        for line in (
            f"sweep {grid} --model {SPLITTING}",
            f"sweep {grid} --model {SPLITTING} --phase liquid",
            f"compare {grid} --models {SPLITTING},srk --property rho,h",
            f"compare {grid} --models srk --reference {SPLITTING} --property rho",
            f"plot property rho {grid} --models {SPLITTING} -o a.svg",
            f"plot map {grid} --property rho --models {SPLITTING} -o b.svg",
            f"fit {SPLITTING} {grid} --property rho --vary k12",
        ):
            with self.subTest(line):
                self.assertEqual(self.counts(line), [count])

    def test_a_diagram_says_why_a_curve_is_faint(self):
        self.assertEqual(len(self.counts(f"plot pxy T=280 --models {SPLITTING} -o f.svg")), 1)
        names = {row["series"] for row in rows_in(self.folder / "f.csv")}
        self.assertIn(f"{SPLITTING}, T = 280 K, liquid, metastable", names)

    def test_a_forced_root_is_not_blamed_on_two_liquids(self):
        self.assertEqual(self.ammix("sweep T=390..400:3 p=1 x=0.3 --phase liquid").stderr, "")

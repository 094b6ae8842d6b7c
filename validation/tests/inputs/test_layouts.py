"""Headings and layouts of tables that are ordinary, but not plain."""

import random
import re
import shlex

from harness import CASES, MEASURED, Case, needs_measurements, rows_of
from workbooks import pack, parts_of

JUDGE = "compare --models iapws2001 --format csv --data"
M_NH3, M_H2O = 17.03026, 18.015268
W = 0.2 * M_NH3 / (0.2 * M_NH3 + 0.8 * M_H2O)  # of x = 0.2
MATRIX = [[20, 11.948, 32.345, 73.847], [40, 30.709, 76.011, 162.41]]


class Layouts(Case):
    def assert_meets(self, path, *words, count):
        """That many points, all within 0.01 % of IAPWS-2001."""
        done = self.ammix(JUDGE, path, *words)
        (row,) = rows_of(done.stdout)
        self.assertEqual((int(row["n"]), row["n_failed"]), (count, "0"))
        self.assertLess(float(row["max"]), 0.01)
        return done.stderr

    def column(self, name, text, *words):
        rows = self.table(f"sweep --columns {name} --input", self.write("f.txt", text), *words)
        return [float(row[name] or "nan") for row in rows]


class Headings(Layouts):
    def test_a_unit_run_into_its_name(self):
        self.assert_meets(CASES / "layouts/run-together.csv", count=3)
        for header, value in [
            ("T_K,p_MPa,x,rho_gcm3", 0.86234),
            ("TK,pMPa,x,DensityKgM3", 862.34),
            ("T..K.,p..MPa.,x,rho..kg.m3.", 862.34),
            ("T_K_,p_MPa_,x,density_kg_per_m3", 862.34),
            ("T(K),p(MPa),x,rho(molL)", 862.34 / (0.3 * M_NH3 + 0.7 * M_H2O)),
            ("T K,p MPa,x,v_m3kg", 1 / 862.34),
        ]:
            self.assert_meets(self.write("f.csv", f"{header}\n350,20,0.3,{value}\n"), count=1)

    def test_names_that_only_seem_to_hold_a_unit(self):
        text = "Patm,Pbar,TOC,Tr,T [K],p [MPa],x\n1,2,3,4,350,20,0.3\n"
        self.assertEqual([self.column(name, text) for name in "Tp"], [[350], [20]])

    def test_a_heading_that_begins_with_a_percent_sign(self):
        path = CASES / "values/percent-first.csv"
        self.assert_refused("sweep --input", path, says=["%", "--map '1=w [%]'", "--map '1=w'"])
        for option, w in ("1=w [%]", 0.005), ("% w=w [%]", 0.005), ("1=w", 0.5), ("w=w", 0.5):
            self.assertEqual(self.column("w", path.read_text(), "--map", option)[0], w)
        for text, w in [
            ("% w,T [C],Q\n0.5,20,0\n8,20,0\n", 0.005),
            ("%wt NH3,T [C],Q\n0.5,20,0\n", 0.005),
            ("% made by MATLAB\n% w,T [C],Q\n0.5,20,0\n", 0.5),
            ("% w [-],T [C],Q\n0.5,20,0\n", 0.5),
            ("% T [C],w,Q\n20,0.5,0\n", 0.5),
        ]:
            self.assertEqual(self.column("w", text)[0], w, text)
        book = pack(self.folder / "b.xlsx", parts_of({"A": [["% w", "T [C]", "Q"], [0.5, 20, 0]]}))
        self.assertEqual(self.table("sweep --input", book)[0]["w"], "0.005")
        said = self.ammix("sweep --input", self.write("f.txt", "% x T/K Q\n0.5 300 0\n")).stderr
        self.assertIn("--map '1=x [%]'", said)

    def test_ratios_and_molalities(self):
        (row,) = self.table("sweep --input", CASES / "values/ratio.csv")
        self.assert_near(row["p"], 0.029885, 5e-7)
        molality = 0.25 / M_H2O * 1000
        for heading, value in [
            ("mole ratio", 0.25),
            ("NH3/H2O molar ratio", 0.25),
            ("H2O:NH3 mole ratio", 4),
            ("X [kmol H2O/kmol NH3]", 4),
            ("mass ratio [kg/kg]", W / (1 - W)),
            ("X (kg NH3/kg water)", W / (1 - W)),
            ("NH3 [g/100 g H2O]", 100 * W / (1 - W)),
            ("c [g NH3 per 100 g of solution]", 100 * W),
            ("X [kgNH3/kgsol]", W),
            ("x [mol H2O/mol]", 0.8),
            ("molality", molality),
            ("m / (mol kg-1)", molality),
            ("b_NH3 [mmol/kg]", 1000 * molality),
            ("NH3 [mol/kg solution]", 1000 * W / M_NH3),
        ]:
            (x,) = self.column("x", f"T [C];{heading};Q\n20;{value};0\n")
            self.assert_near(x, 0.2, 1e-9)
        self.assertEqual(self.column("x", "T [C],a,Q\n20,0.25,0\n", "--map", "a=mole ratio"), [0.2])

    def test_molarities(self):
        # Table 6 of the guideline has 32 mol/dm3 at 500 K, 21.3208159 MPa and x = 0.5.
        for heading, value in ("molarity", 16), ("c [M]", 16), ("conc [g/L]", 16 * M_NH3):
            (x,) = self.column("x", f"T [K],p [MPa],{heading}\n500,21.3208159,{value}\n")
            self.assert_near(x, 0.5, 1e-7)
        (x,) = self.column("x", "c [mol/L]\n16\n", "T=500", "p=21.3208159")
        self.assert_near(x, 0.5, 1e-7)
        done = self.ammix("sweep --input", self.write("f.csv", "T [C],molarity,Q\n20,50,0\n"))
        self.assertRegex(done.stderr, "line 2 .* fits no liquid")
        said = self.ammix(
            "sweep --input", self.write("f.csv", "p [bar],molarity,Q\n1,5,0\n"), code=2
        )
        self.assertIn("known temperature", said.stderr)

    def test_a_fraction_is_preferred_and_an_uncertainty_converted(self):
        self.assertEqual(self.column("x", "T [C],molality,x,Q\n20,1,0.3,0\n"), [0.3])
        path = self.write("f.csv", "T [K],p [kPa],mole ratio,u(mole ratio)\n300,40.71,0.25,0.001\n")
        self.ammix("compare --models iapws2001 --property x -o out --data", path)
        (row,) = rows_of((self.folder / "out/deviations.csv").read_text())
        self.assert_near(row["uncertainty"], 0.251 / 1.251 - 0.2, 1e-12)

    def test_the_two_rows_of_refprop(self):
        path = CASES / "layouts/two-row-header.tsv"
        rows = self.table("sweep --input", path)
        self.assertEqual(
            [(r["w"], r["phase"]) for r in rows], [("0.35", "liquid"), ("0.35", "vapour")]
        )
        self.assert_meets(path, count=2)
        text = (
            path.read_text()
            .replace("Subcooled", "Undefined")
            .replace("Superheated", "#Superheated vapor")
        )
        for written in (text, text.replace("\n", "\t\n"), text.replace(")\n", ")\n   \n")):
            self.assertEqual(self.column("w", written), [0.35, 0.35])


class Contradictions(Layouts):
    def test_the_line_both_values_and_the_inputs_that_fit(self):
        for line in ("sweep --input", "compare --input", "plot ts w=0.998 -o f.svg --cycle"):
            said = self.ammix(line, CASES / "values/four-inputs.csv").stderr
            self.assertRegex(said, r"line 2: .*h = 507.2 kJ/kg.* 902.9 kJ/kg; p, h and w fit")
        said = self.ammix("sweep --given p,h,w --input", CASES / "values/four-inputs.csv").stderr
        self.assertEqual(said, "")

    def test_only_spoiled_rows_are_named_whatever_the_model(self):
        grid = "T=300..500:6 p=1,5,20 x=0.2..0.8:4 --columns T,p,x,rho,h,s"
        lines = self.ammix(f"sweep {grid}").stdout.splitlines()
        spoiled = sorted(random.Random(1).sample(range(2, len(lines) + 1), 8))
        for number in spoiled:
            *rest, s = lines[number - 1].split(",")
            lines[number - 1] = ",".join([*rest, str(float(s) + 20)])
        path = self.write("f.csv", "\n".join(lines))
        for model in ("iapws2001", "peng-robinson"):
            said = self.ammix(f"sweep --model {model} --input", path).stderr
            named = re.findall(r"lines? ([-\d, ]+): (?:the row has|here too)", said)
            self.assertEqual([int(n) for n in re.findall(r"\d+", " ".join(named))], spoiled)


class WetPureFluids(Layouts):
    def test_they_are_named_as_having_nothing_to_compare(self):
        done = self.ammix(JUDGE, CASES / "values/wet-pure.csv")
        self.assertEqual(rows_of(done.stdout), [])
        self.assertRegex(done.stderr, "lines 2-4: wet .* nothing to compare.* --given T,rho,x")
        self.assert_meets(CASES / "values/wet-pure.csv", "--given", "T,rho,x", count=3)
        self.assert_meets(CASES / "values/wet-pure.csv", "--property", "p", count=3)

    def test_other_properties_and_dry_rows_are_compared(self):
        for x in (0, 0.999, 1):
            text = self.ammix(
                f"sweep T=300,380 Q=0.1,0.5,0.9 x={x} --columns T,p,x,h,s --digits 5"
            ).stdout
            dry = self.ammix(f"sweep T=390 p=0.1,20 x={x} --columns T,p,x,h,s").stdout.split(
                "\n", 1
            )[1]
            h, s = rows_of(self.ammix(JUDGE, self.write("f.csv", text + dry)).stdout)
            self.assertEqual((h["n"], s["n"]), ("2", "8"))
            self.assertTrue(float(h["max"]) < 1e-3 and float(s["max"]) < 0.01, (h, s))


class Matrices(Layouts):
    def proposed(self, path):
        said = self.ammix(JUDGE, path, code=2).stderr
        return shlex.split(re.fullmatch(r".*(--matrix '.*').*\n", said)[1])

    def test_the_option_that_the_message_proposes(self):
        self.assert_meets(
            CASES / "layouts/matrix.csv", *self.proposed(CASES / "layouts/matrix.csv"), count=6
        )
        for title, top, between in [
            ("p [kPa]", ["T [C] \\ w", 0.1, 0.2, 0.3], ";"),
            ("# Total pressure / kPa at each mass fraction", ["t/°C", 10, 20, 30], "\t"),
            ("Table 3. Pressure (kPa)", ["T_C", "w=0.1", "w=0.2", "w=0.3"], "  "),
            ("p [kPa]", ["T [C]", "10 wt%", "20 wt%", "30 wt%"], ","),
        ]:
            lines = [title, *(between.join(map(str, row)) for row in [top, *MATRIX])]
            path = self.write("f.txt", "\n".join(lines))
            self.assert_meets(path, *self.proposed(path), count=6)

    def test_what_the_file_does_not_say_is_not_guessed(self):
        rows = [[None, 20, 40], *zip([0.1, 0.2, 0.3], MATRIX[0][1:], MATRIX[1][1:], strict=True)]
        path = pack(self.folder / "b.xlsx", parts_of({"A": rows}))
        self.assertEqual(self.proposed(path)[1], "DOWN [UNIT],ACROSS [UNIT],CELLS [UNIT]")
        self.assert_meets(path, "--matrix", "w,T [C],p [kPa]", count=6)
        self.assert_refused(JUDGE, path, "--matrix", "T [C],p [kPa]", says=["all three"])
        self.assertIn(
            "no effect", self.ammix(JUDGE, CASES / "layouts/blocks.txt", "--matrix", "w,p").stderr
        )

    def test_gaps_and_notes(self):
        text = "T [C];0,1;0,2;0,3\n20;11,948;;73,847\n30;-;-;-\n# 35;1;2;3\nsee below\n40;30,709\n"
        said = self.assert_meets(self.write("f.csv", text), "--matrix", "w,p [kPa]", count=3)
        self.assertEqual(set(re.findall(r"line (\d)", said)), {"3", "4", "5"})
        path = self.write("f.txt", "T_C 0.1 0.2 0.3\n20 11.9 32.3 73.8\n40 76 162\n")
        self.assert_refused(JUDGE, path, "--matrix", "w,p [kPa]", says=["line 3", "write -"])

    @needs_measurements
    def test_a_published_one(self):
        (path,) = MEASURED.glob("mirror/**/*_Cond.txt")
        (row,) = rows_of(
            self.ammix(JUDGE, path, "p=1atm", "--matrix", "T [C],w [%],k [W/(m K)]").stdout
        )
        self.assertEqual(int(row["n"]) + int(row["n_failed"]), 227)


class Blocks(Layouts):
    def test_titles_that_hold_T_and_x(self):
        self.assert_meets(CASES / "layouts/blocks.txt", count=4)
        w = 100 * 0.25 * M_NH3 / (0.25 * M_NH3 + 0.75 * M_H2O)
        rows = {300: "5,911.15\n10,912.93\n", 350: "5,874.82\n10,876.87\n"}
        for title in [
            "x = 0.25, T = {T} K",
            "# Run 7: T={T}K; x=0.25",
            "T/K = {T}   x(NH3) = 0.25",
            '"Temperature: {C:.2f} °C (w = {w:.5f} %)",',
            "x,0.25\nT [K],{T}",
            "Isotherm {T} K, mole fraction = 0.25",
        ]:
            titles = {T: title.format(T=T, C=T - 273.15, w=w) + "\n" for T in rows}
            header = "p,rho\nMPa,kg/m3\n"
            for text in (
                "\n".join(titles[T] + header + rows[T] for T in rows),
                header + "".join(titles[T] + rows[T] for T in rows),
            ):
                for between in (",", "\t"):
                    with self.subTest(text=text, between=between):
                        self.assert_meets(self.write("f.txt", text.replace(",", between)), count=4)

    def test_a_sweep_takes_its_inputs_from_the_titles_first(self):
        self.assertEqual(
            self.column("T", (CASES / "layouts/blocks.txt").read_text()), [300, 300, 350, 350]
        )
        text = "T = 300 K, x = 0.25\np/MPa,rho [kg/m3]\n5,900\nT = 350 K\n5,870\n"
        self.assertEqual(self.column("T", text), [300, 350])

    def test_a_value_holds_until_a_title_changes_it(self):
        text = "p/MPa;note\nx = 0,2\nT = 300 K\n1;first\nT = 310 K\n2;as at T = 300 K\nx = 0,4\n3\n"
        self.assertEqual(self.column("T", text), [300, 310, 310])
        self.assertEqual(self.column("x", text), [0.2, 0.2, 0.4])

    def test_a_long_block_is_streamed(self):
        text = "T = 300 K\np/MPa x\n" + "1 0.2\n" * 1500 + "T = 310 K\n1 0.2\n"
        self.assertEqual(self.column("T", text), [300] * 1500 + [310])

    def test_a_title_that_is_unlike_the_first_is_refused(self):
        for title, says in ("T = 77 C", "alike"), ("T = 3OO K", "cannot be read"):
            path = self.write("f.txt", f"T = 300 K\np/MPa,x\n1,0.2\n{title}\n2,0.2\n")
            self.assertRegex(self.ammix("sweep --input", path, code=2).stderr, f"line 4.*{says}")

    def test_a_remark_is_no_title(self):
        text = "# calibrated at p = 1 bar and T = 293 K\nT [K],x,Q\n300,0.2,0\n"
        self.assert_near(self.column("p", text)[0], 0.040710, 1e-6)
        self.assertNotIn("title", self.ammix("sweep --input", "f.txt").stderr)

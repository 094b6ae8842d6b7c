"""Tables as other programs save them."""

import shlex

from harness import CASES, MEASURED, Case, needs_measurements, rows_of

JUDGE = "compare --models iapws2001 --data"


class Forms(Case):
    def test_each_form_gives_the_same_states(self):
        for content, options in [
            ("300 1e6 0.4\n", "--map '1=T [K]' --map '2=p [Pa]' --map 3=x"),
            ("300;1000000;0,4\n", "--map '1=T [K]' --map '2=p [Pa]' --map 3=x"),
            ("# # T, p, x\n300 1e6 0.4\n", "--data-units si"),
            (",T [K],p [MPa],x\n0,300,1,0.4\n", ""),
            ('"T [K]" "p [MPa]" "x"\n"1" 300 1 0.4\n', ""),
            ("T [K]  p [MPa]  x\n-----  -------  ---\n300    1        0.4\n", ""),
            ("| T [K] | p [MPa] | x |\n|---|---|--:|\n| 300 | 1 | 0.4 |\n", ""),
            ("T\u200b [K],p [MPa],x\n300,\ufeff1,0.4\u200e\n", ""),
            ("Ｔ（Ｋ）,p [MPa],x\n３００,１,０．４\n", ""),
            ("Name,T [K],p [MPa],x\nПроба,300,1,0.4\n".encode("cp1251"), ""),
            ("Name,T [K],p [MPa],x\n試料,300,1,0.4\n".encode("shift_jis"), ""),
            *(
                (f"t [{unit}],p [MPa],x\n26.85,1,0.4\n".encode(page), "")
                for unit in ("°C", "℃")
                for page in ("gbk", "cp932", "cp949", "big5")
            ),
            ("Point,T [K],p [MPa],x\n#REF!,300,1,0.4\n", ""),
            ("T [K];p [MPa];x\n300;1;[0.6, 0.4]\n", "--map x=x_h2o,x_nh3"),
            ("a,b\n1,2\n\nT [K],p [MPa],x\n300,1,0.4\n\nT [C],p [bar],w\n1,1,1\n", "--cells A4:C5"),
        ]:
            with self.subTest(content):
                rows = self.table(
                    "sweep --columns T,p,x --input",
                    self.write("f.txt", content),
                    *shlex.split(options),
                )
                self.assertEqual(rows, [{"T": "300", "p": "1", "x": "0.4"}])

    def test_first_rows_with_gaps_count_where_there_is_no_header(self):
        path = self.write("f.csv", "A run\nA1,30,10,,OK\nA2,31,#N/A,,OK\nA3,40,10,0.4,OK\n")
        done = self.ammix(
            "sweep --input", path, *shlex.split("--map '2=T [C]' --map '3=p [bar]' --map 4=w")
        )
        self.assertEqual(
            [row["status"] for row in rows_of(done.stdout)], ["invalid", "invalid", "ok"]
        )
        self.assertIn("line 1: above the first row", done.stderr)

    def test_the_cases(self):
        self.assertEqual(len(self.table("sweep --input", CASES / "layouts/row-labels.txt")), 2)
        self.assertEqual(
            self.table("sweep --input", CASES / "layouts/hidden-mark.csv")[0]["x"], "0.2"
        )
        self.assert_refused(
            "sweep --input", CASES / "layouts/no-header.dat", says=["--map '1=T [UNIT]'"]
        )
        self.assertEqual(
            self.table(JUDGE, CASES / "layouts/twice-commented.dat", "--data-units", "si")[0]["n"],
            "2",
        )
        self.assertEqual(self.table(JUDGE, CASES / "layouts/dos-code-page.csv")[0]["n"], "1")
        rows = self.table(JUDGE, CASES / "layouts/saturation-table.tsv", "x=1")
        self.assertEqual(
            [row["property"] for row in rows],
            ["p", "rho_liq", "rho_vap", "sound_liq", "conductivity_liq"],
        )
        self.assertTrue(all(float(row["max"]) < 1e-3 for row in rows))

    def test_the_names_of_steam_tables(self):
        """Saturated water at 450 K, from Table 8 of IAPWS-95."""
        path = self.write(
            "f.csv",
            "T [K],h_f [kJ/kg],h_g [kJ/kg],h_fg [kJ/kg],s' [kJ/(kg K)],rho'' [kg/m3],v_f [m3/kg]\n"
            "450,749.161585,2774.41078,2025.249195,2.10865845,4.81200360,0.00112316485\n",
        )
        rows = self.table(JUDGE, path, "x=0", "--units", "mass")
        self.assertEqual(
            [row["property"] for row in rows],
            ["h_liq", "h_vap", "h_latent", "s_liq", "rho_vap", "v_liq"],
        )
        # The guideline's gas constant is 0.0012 % above that of IAPWS-95.
        for row, size in zip(rows, (749, 2774, 2025, 2.1, 100, 100), strict=True):
            self.assertLess(float(row["max"]), 1.3e-5 * size, row)

    def test_partial_pressures_are_those_of_bubble_points(self):
        """Table 7 of the guideline gives 40.710 kPa and y = 0.9360."""
        path = self.write("f.csv", "T [K],x,p_NH3 [kPa]\n300,0.2,38.1046\n")
        (row,) = self.table(JUDGE, path)
        self.assertEqual(row["property"], "p_nh3")
        self.assertLess(float(row["max"]), 0.01)

    def test_a_letter_that_may_mean_mass_gets_a_note(self):
        done = self.ammix("sweep --input", self.write("f.csv", "T [K],P [bar],X\n300,10,0.4\n"))
        self.assertIn("--map '3=w'", done.stderr)


@needs_measurements
class AsSaved(Case):
    def test_each_is_read_with_the_options_that_its_messages_propose(self):
        book = "XNH3H2O_Debug_SweepAccuracy.xlsx"
        for name, options, points in [
            ("smolen_1991.csv", "", 198),
            ("wrewsky_1924.csv", "", 23),
            ("Wrewsky_Kaigorodoff.csv", "--map 'wt=w [%]' p=1bar", 23),
            ("thermopack_NH3.dat", "--data-units si x=1", 114),
            ("s10765-009-0602-6.xml", "", 620),
            ("NH3H2Odata.csv", "--map 7=ignore --map 8=x_nh3,x_h2o --map 9=x_vap_nh3,x_vap_h2o", 3),
            (
                "openACHP_aqua_results.txt",
                "--cells A8:I28 --map 'T=T [K]' --data-units mass --map 4=w --map 9=Q_mass",
                19,
            ),
            (
                book,
                "--sheet 'PXQ->T' --cells A3:D1003 --data-units si --map 2=w --map 3=Q_mass",
                1000,
            ),
        ]:
            with self.subTest(name):
                done = self.ammix(
                    JUDGE, MEASURED / "as-saved" / name, *shlex.split(options), "--format", "csv"
                )
                self.assertIn(
                    points, [int(row["n"]) + int(row["n_failed"]) for row in rows_of(done.stdout)]
                )

    def test_thermoml_of_other_substances(self):
        self.assert_refused(
            JUDGE, MEASURED / "as-saved" / "s10765-015-1981-5.xml", says=["argon + xenon"]
        )

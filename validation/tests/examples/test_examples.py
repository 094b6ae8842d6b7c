"""The C examples."""

from harness import BUILD, Case


class Examples(Case):
    def test_the_chiller_balances_and_stays_below_carnot(self):
        lines = self.run_program(BUILD / "absorption_chiller").stdout.splitlines()[1:]
        rows = {line.split()[0]: line.split()[1:] for line in lines if "has no" not in line}
        self.assertEqual(len(rows), 11)
        for COP, *_, mass_gap, energy_gap in rows.values():
            # Textbooks give 0.4 to 0.7 for a single effect.
            self.assertTrue(0.4 < float(COP) < 0.7)
            self.assert_near(mass_gap, 0, 1e-12)
            self.assert_near(energy_gap, 0, 1e-9)
        # The newer equations were not fitted to heats, and lie up to 7 % higher.
        for model in rows.keys() - {"srk", "prsv", "tc-pr", "cpa", "pc-saft"}:
            self.assert_near(rows[model][0], rows["iapws2001"][0], relative=0.03)

    def test_the_tube_agrees_with_dittus_and_boelter(self):
        lines = self.run_program(BUILD / "tube_heat_transfer").stdout.splitlines()[1:]
        self.assertEqual(len(lines), 6)
        for rule, T, reynolds, prandtl, coefficient, status in map(str.split, lines):
            model = f"--model iapws2001:viscosity={rule} --units si --columns conductivity"
            (row,) = self.table(f"sweep T={T} p=13.5bar w=0.32 {model}")
            nusselt = 0.023 * float(reynolds) ** 0.8 * float(prandtl) ** 0.4
            self.assert_near(
                coefficient, nusselt * float(row["conductivity"]) / 0.012, relative=0.1
            )
            self.assertEqual(status, "ok")

    def test_the_vessel_conserves_and_ends_as_its_feed(self):
        *history, mass, ammonia, energy = self.run_program(BUILD / "vessel").stdout.splitlines()
        for line in (mass, ammonia, energy):
            self.assert_near(line.split()[1], 0, 1e-10)
        self.assert_near(history[1].split()[3], 0.5, 1e-6)
        self.assert_near(history[-1].split()[3], 0.25, 1e-5)

"""ammix fit on the cubic and association models, and on the mixture parameters of IAPWS-2001."""

import re

from harness import MEASURED, ROOT, Case, needs_measurements

# A constant k12 on the points of Smolen, by an independent evaluation: k12, AAD and rms in %.
SMOLEN = {
    "srk": (-0.29676, 6.800, 9.068),
    "prsv": (-0.28212, 6.284, 8.141),
    "tc-pr": (-0.28176, 6.462, 8.359),
    "cpa": (-0.48574, 6.977, 9.213),
    "pc-saft": (-0.16485, 7.398, 9.579),
}
GRID = "T=300..380:3 Q=0 x=0.1..0.9:4 --property p,rho"


def values_of(rows):
    return {row["parameter"]: float(row["value"]) for row in rows}


class EquationFits(Case):
    def defaults(self, model):
        (row,) = self.table(f"models --models {model}")
        return dict(option.split("=") for option in row["options"].split())

    def recover(self, model, truth, words):
        spelt = model + "".join(f":{name}={value!r}" for name, value in truth.items())
        rows = self.table(f"fit {model} {words} --reference {spelt} -o fitted.csv")
        for name, value in truth.items():
            self.assert_near(values_of(rows)[name], value, relative=1e-6)
        state = "state T=350 Q=0 x=0.4 --columns p,h --model"
        (loaded,) = self.table(state, f"{model}:params=fitted.csv")
        for name, value in self.table(state, spelt)[0].items():
            self.assert_near(loaded[name], value, relative=1e-7)
        return rows

    def test_the_command_on_each_page_gives_the_default_k12(self):
        for model in SMOLEN:
            page = (ROOT / "docs" / "models" / f"{model}.md").read_text()
            (line,) = re.findall(r"^ammix (fit .*)", page, re.M)
            (printed,) = re.findall(r"k12 = (\S+) \+ (\S+) T/K", page)
            found, defaults = values_of(self.table(line)), self.defaults(model)
            for name, shown in zip(("k12_0", "k12_T"), printed, strict=True):
                self.assertEqual(float(f"{found[name]:.5g}"), float(defaults[name]), model)
                self.assertEqual(float(shown), float(defaults[name]), model)

    def test_pure_parameters_of_any_size_are_recovered_saved_and_loaded(self):
        for model, truth, units in [
            ("srk", {"pc_nh3": 11e6, "omega_h2o": 0.33, "Tc_h2o": 650}, "Pa,-,K"),
            ("prsv", {"kappa1_nh3": -0.05, "k12": -0.25}, "-,-"),
            ("tc-pr", {"c_h2o": 3e-6, "L_nh3": 0.25}, "m3/mol,-"),
            ("cpa", {"b_nh3": 21e-6, "a0_nh3": 0.23, "eps_h2o": 16e3}, "m3/mol,Pa m6/mol2,J/mol"),
            ("pc-saft", {"sigma_nh3": 2.2, "epsAB_h2o": 2450}, "angstrom,K"),
        ]:
            with self.subTest(model):
                rows = self.recover(model, truth, f"{GRID} --vary {','.join(truth)}")
                self.assertEqual(",".join(row["unit"] for row in rows), units)

    def test_a_parameter_at_its_bound_is_named_and_no_line_is_blamed(self):
        rows = "".join(f"{T},5,{x},30\n" for T in (290, 310) for x in (0.05, 0.1))
        self.write("thin.csv", "T [K],p [MPa],x,rho [mol/dm3]\n" + rows)
        for words, says in [
            ("tc-pr --vary k12", "k12 ran to its bound of 1, .* --vary c_h2o,c_nh3"),
            ("tc-pr --vary c_h2o", "c_h2o ran to its bound of -1e-0?5, .* effect on rho"),
            ("srk", "k12_0 ran to its bound of -?2, .* effect on rho"),
        ]:
            done = self.ammix(f"fit {words} --data thin.csv --phase liquid")
            self.assertRegex(done.stdout, f"^Take care: {says}")
            self.assertNotRegex(done.stderr, "--exclude|another start|a limit of")

    def test_k12_is_weighted_by_the_median_where_uncertainties_are_missing(self):
        header = "T [K],x,p [kPa],u(p) [%]\n"
        known = "300,0.2,45,1\n300,0.4,150,2\n350,0.2,290,8\n"
        self.write("some.csv", f"{header}{known}350,0.4,900,\n")
        self.write("all.csv", f"{header}{known}350,0.4,900,2\n")
        expected = values_of(self.table("fit prsv --data all.csv"))
        for name, value in values_of(self.table("fit prsv --data some.csv")).items():
            self.assert_near(value, expected[name], relative=1e-6)
        done = self.ammix("fit prsv --data some.csv")
        self.assertIn("1 of 4 values have no uncertainty", done.stderr)
        self.assertIn("by weighted least squares", done.stdout)

    def test_it_says_when_before_is_not_the_start(self):
        for model, is_said in ("srk", True), ("srk:k12=-0.3", False):
            done = self.ammix(f"fit {model} T=300,400 Q=0 x=0.2,0.5 --property p --vary k12")
            self.assertEqual("k12 is a line in T" in done.stdout, is_said)
            self.assertEqual("its value at 350 K" in done.stdout, is_said)

    def test_options_that_contradict_each_other_are_named(self):
        self.write("k.csv", "omega_nh3,0.25\nk12_T,0.0002\n")
        line = "state T=300 Q=0 x=0.5 --model srk:params=k.csv:Tc_h2o=650:k12=-0.3"
        self.assert_refused(line, says=[": k12_T=0.0002 in k.csv and k12=-0.3 contradict"])

    def test_a_translation_is_not_found_from_pressures(self):
        done = self.ammix("fit tc-pr T=300..380:3 Q=0 x=0.1..0.9:4 --property p --vary k12,c_nh3")
        self.assertIn("do not determine c_nh3", done.stderr)
        self.assertIn("The fit converged", done.stdout)

    def test_a_value_out_of_bounds_gets_the_bounds_and_the_unit(self):
        state = "state T=350 Q=0 x=0.4 --model"
        self.assert_refused(state, "cpa:b_nh3=20.1", says=["b_nh3", "1.2e-05 to 3.5e-05 m3/mol"])
        self.write("k.csv", "model,srk\npc_nh3,11.3\n")
        self.assert_refused(state, "srk:params=k.csv", says=["k.csv, line 2", " Pa"])
        self.assert_refused(state, "iapws2001:a=1", says=["a list", "a[1]"])

    def test_iapws2001_varies_two_parameters_unless_told(self):
        self.assertEqual(len(self.recover("iapws2001", {"kT": 0.97, "kV": 1.22}, GRID)), 2)
        self.assert_refused("fit iapws2001", says=["to itself", "--data"])

    def test_the_exponents_of_iapws2001_are_recovered(self):
        truth = {"alpha": 1.1, "beta": 0.92, "gamma": 0.55}
        self.recover("iapws2001", truth, f"{GRID} --vary alpha,beta,gamma")

    def test_the_departure_function_is_recovered(self):
        published = self.defaults("iapws2001")
        truth = {f"a[{i}]": float(published[f"a[{i}]"]) * (1 + i / 1000) for i in range(1, 15)}
        grid = "T=260..620:7 p=20,40 x=0.1..0.9:4 --property rho,cp"
        self.assertEqual(len(self.recover("iapws2001", truth, f"{grid} --vary a")), 14)

    @needs_measurements
    def test_a_constant_k12_on_the_points_of_smolen(self):
        data = MEASURED / "vle-smolen-1991.csv"
        for model, (k12, aad, rms) in SMOLEN.items():
            (found,) = self.table(f"fit {model} --vary k12 -o {model}.csv --data", data)
            (row,) = self.table(f"compare --models {model}:params={model}.csv --data", data)
            self.assert_near(found["value"], k12, 1e-5)  # a unit of the last digit
            self.assert_near(row["aad"], aad, 5e-4)
            self.assert_near(row["rms"], rms, 5e-4)

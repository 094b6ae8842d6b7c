"""ThermoML files. The values are the guideline's, from its Tables 6 and 7."""

import os
import random
import subprocess

from harness import AMMIX, CASES, Case, rows_in, rows_of

AMMONIA, WATER, ETHANOL = 1, 2, 3
JUDGE = "compare --models iapws2001 --data"


def tag(name, *content):
    return f"<{name}>{''.join(map(str, content))}</{name}>\n"


def of(component):
    return tag("RegNum", tag("nOrgNum", component)) if component else ""


def variable(number, words, phase="", component=None):
    identity = tag("VariableID", tag("VariableType", tag("eAny", words)), of(component))
    return tag(
        "Variable", tag("nVarNumber", number), identity, tag("VarPhaseID", tag("eVarPhase", phase))
    )


def measured(number, words, phase, component=None, more=""):
    method = tag("Property-MethodID", tag("PropertyGroup", tag("ePropName", words)), of(component))
    return tag(
        "Property",
        tag("nPropNumber", number),
        method,
        tag("PropPhaseID", tag("ePropPhase", phase)),
        more,
    )


def row(variables, properties, more=""):
    return tag(
        "NumValues",
        *(
            tag("VariableValue", tag("nVarNumber", i), tag("nVarValue", v))
            for i, v in enumerate(variables, 1)
        ),
        *(
            tag("PropertyValue", tag("nPropNumber", i), tag("nPropValue", v), more)
            for i, v in enumerate(properties, 1)
        ),
    )


def data_set(components, phases, *content):
    return tag(
        "PureOrMixtureData",
        *(tag("Component", of(component)) for component in components),
        *(tag("PhaseID", tag("ePhase", phase)) for phase in phases),
        *content,
    )


def document(*sets, prologue=""):
    authors = [tag("sAuthor", name) for name in ("Tillner-Roth, R.", "Friend, D. G.")]
    compounds = [
        tag("Compound", of(i), tag("sCommonName", name), tag("sFormulaMolec", formula))
        for i, (name, formula) in enumerate(
            [("ammonia", "H3N"), ("water", "H2O"), ("ethanol", "C2H6O")], 1
        )
    ]
    citation = tag("Citation", *authors, tag("yrPubYr", 1998))
    return f'<?xml version="1.0"?>\n{prologue}' + tag("DataReport", citation, *compounds, *sets)


def bubble_points(words, component, value):
    return data_set(
        [WATER, AMMONIA],
        ["Liquid", "Gas"],
        measured(
            1,
            "Vapor or sublimation pressure, kPa",
            "Liquid",
            more=tag("CombinedUncertainty", tag("nCombCoverageFactor", 2.5)),
        ),
        variable(1, "Temperature, K"),
        variable(2, words, "Liquid", component),
        row(
            [300, value],
            [40.710],
            tag("CombinedUncertainty", tag("nCombExpandUncertValue", 1.01775)),
        ),
    )


BUBBLE = bubble_points("Mole fraction", AMMONIA, 0.2)
DENSITY = data_set(
    [AMMONIA, WATER],
    ["Liquid"],
    measured(1, "Amount density, mol/m3", "Liquid"),
    measured(2, "Refractive index (Na D-line)", "Liquid"),
    variable(1, "Temperature, K"),
    variable(2, "Pressure, kPa"),
    variable(3, "Mole fraction", "Liquid", AMMONIA),
    row([500, 21320.8159, 0.5], [32000, 1.3]),
)
FOREIGN = data_set(
    [ETHANOL, WATER], ["Liquid"], measured(1, "Viscosity, Pa*s", "Liquid"), row([], [1])
)


class ThermoML(Case):
    def test_every_set_is_read_with_its_source_and_uncertainty(self):
        path = self.write("f.xml", document(BUBBLE, FOREIGN, DENSITY, BUBBLE))
        done = self.ammix(JUDGE, path, "-o", "out")
        rows = rows_in(self.folder / "out" / "statistics.csv")
        self.assertEqual([(row["property"], row["n"]) for row in rows], [("p", "2"), ("rho", "1")])
        for found in rows:
            self.assertEqual(found["source"], "Tillner-Roth and Friend 1998")
            self.assertLess(float(found["max"]), 1e-3)
        self.assert_near(rows_in(self.folder / "out" / "deviations.csv")[0]["uncertainty"], 1, 1e-9)
        self.assertIn("Refractive index", done.stderr)
        self.assertIn("1 set with other substances", done.stderr)
        self.assert_refused(
            "sweep --input",
            self.write("g.xml", document(BUBBLE, bubble_points("Mass fraction", AMMONIA, 0.2))),
            says=["--sheet 1 (T, x_liq, p)"],
        )
        self.assertEqual(len(self.table(JUDGE, path, "--sheet", "2")), 1)

    def test_each_way_to_state_a_composition(self):
        w = 0.2 * 17.03026 / (0.2 * 17.03026 + 0.8 * 18.015268)
        for way in [
            ("Mole fraction", WATER, 0.8),
            ("Mass fraction", WATER, 1 - w),
            ("Molality, mol/kg", AMMONIA, 0.25 / 0.018015268),
            ("Mass ratio of solute to solvent", AMMONIA, w / (1 - w)),
        ]:
            (found,) = self.table(JUDGE, self.write("f.xml", document(bubble_points(*way))))
            self.assertLess(float(found["max"]), 1e-3, way)

    def test_pure_fluids_and_critical_points(self):
        boiling = data_set(
            [WATER],
            ["Liquid", "Gas"],
            measured(1, "Normal boiling temperature, K", "Liquid"),
            row([], [373.1243]),
        )
        critical = data_set(
            [WATER],
            ["Liquid", "Gas"],
            measured(1, "Critical temperature, K", "Liquid"),
            row([], [647.096]),
        )
        rows = self.table(JUDGE, self.write("f.xml", document(boiling, critical)))
        self.assertEqual([row["property"] for row in rows], ["p", "T"])
        # The guideline's gas constant is 0.0012 % above that of IAPWS-95.
        self.assertTrue(all(float(row["max"]) < 2e-3 for row in rows), rows)

    def test_a_file_with_none_says_what_it_holds(self):
        path = self.write("f.xml", document(FOREIGN))
        self.assert_refused(JUDGE, path, says=["Viscosity, Pa*s of ethanol + water"])
        self.assert_refused(
            JUDGE, self.write("g.xml", "<?xml version='1.0'?><svg/>"), says=["<svg>"]
        )
        frozen = BUBBLE.replace("<ePhase>Gas", "<ePhase>Crystal")
        self.assertIn(
            "Crystal", self.ammix(JUDGE, self.write("f.xml", document(frozen)), code=2).stderr
        )

    def test_entities_are_never_loaded(self):
        secret = self.write("secret.txt", "a private line")
        for prologue in (
            f'<!DOCTYPE DataReport [<!ENTITY e SYSTEM "{secret.as_uri()}">]>',
            f'<!DOCTYPE DataReport SYSTEM "{secret.as_uri()}">',
        ):
            text = document(BUBBLE, prologue=prologue).replace("Friend", "&e;")
            done = self.ammix(JUDGE, self.write("f.xml", text), code=2)
            self.assertIn("never loaded", done.stderr)
            self.assertNotIn("private", done.stderr)

    def test_any_element_may_be_missing_or_repeated(self):
        lines = document(BUBBLE, DENSITY).splitlines()
        whole = [i for i, line in enumerate(lines) if line.count("<") == 2 * line.count("</") > 0]
        chance = random.Random(1)
        for _ in range(int(os.environ.get("AMMIX_FUZZ_RUNS", 100))):
            changed = list(lines)
            for i in chance.sample(whole, 2):
                changed[i] = chance.choice(["", lines[chance.choice(whole)], 2 * lines[i]])
            path = self.write("f.xml", "\n".join(changed))
            done = subprocess.run([AMMIX, *JUDGE.split(), path], capture_output=True)
            self.assertIn(done.returncode, (0, 2), (changed, done.stderr))


def states(words, phase, value, component=None, more="", at=(500, 21320.8159, 0.5), phases=None):
    """One value at a T, p and x."""
    return data_set(
        [AMMONIA, WATER],
        phases or [phase],
        measured(1, words, phase, component, more),
        variable(1, "Temperature, K"),
        variable(2, "Pressure, kPa"),
        variable(3, "Mole fraction", phase, AMMONIA),
        row(at, [value]),
    )


class WhatASetHolds(Case):
    def judged(self, *sets, code=0):
        done = self.ammix(JUDGE, self.write("f.xml", document(*sets)), "--format", "csv", code=code)
        return rows_of(done.stdout) if code == 0 else [], done.stderr

    def test_a_fluid_beside_another_phase(self):
        done = self.ammix(JUDGE, CASES / "thermoml/fluid-over-liquid.xml", "--format", "csv")
        self.assertIn("dew points", done.stderr)
        self.assertLess(float(rows_of(done.stdout)[0]["max"]), 0.01)
        (found,), _ = self.judged(
            BUBBLE.replace("Liquid", "Fluid (supercritical or subcritical phases)")
        )
        self.assertLess(float(found["max"]), 1e-3)
        for other in ("Liquid", "Solution", "Liquid mixture 2", "Glass", "Ideal gas"):
            _, said = self.judged(BUBBLE.replace("<ePhase>Gas", f"<ePhase>{other}"), code=2)
            self.assertIn(f'has the phase "{other}"', said)

    def test_a_third_substance_and_a_standard_state_are_named(self):
        for name, says in (
            ("third-substance", "sodium hydroxide"),
            ("standard-state", "Infinite dilution"),
        ):
            self.assertRegex(
                self.ammix(JUDGE, CASES / f"thermoml/{name}.xml", code=2).stderr, f"line 8 .*{says}"
            )
        for solvent, count in (ETHANOL, 1), (WATER, 2):
            more = tag("Solvent", of(WATER), of(solvent))
            rows, said = self.judged(
                BUBBLE, states("Amount density, mol/m3", "Liquid", 32000, more=more)
            )
            self.assertEqual((len(rows), "ethanol" in said), (count, count == 1))

    def test_one_unusable_set_does_not_end_the_file(self):
        rows = self.table(JUDGE, CASES / "thermoml/surface-tension.xml")
        self.assertEqual(
            [(r["property"], r["n"]) for r in rows], [("rho", "2"), ("surface_tension", "1")]
        )
        lacking = DENSITY.replace(variable(2, "Pressure, kPa"), "")
        rows, said = self.judged(lacking, BUBBLE)
        self.assertEqual([r["property"] for r in rows], ["p"])
        self.assertRegex(said, "sheet 1, .* not read, because it gives no pressure")
        self.assertEqual(len(self.table(JUDGE, "f.xml", "p=21.3208159")), 2)
        self.assertEqual(len(self.table(JUDGE, "f.xml", "--given", "p,x")), 1)

    def test_each_property_in_the_unit_of_its_name(self):
        """The SI values are the library's; the factors follow from the names."""
        names = {
            "2nd virial coefficient, m3/mol": ("virial_B", 1),
            "3rd virial coefficient, m6/mol2": ("virial_C", 1),
            "Partial molar volume, m3/mol": ("v_partial_h2o", 1),
            "Adiabatic compressibility, 1/kPa": ("kappa_s", 1e3),
            "Isothermal compressibility, 1/kPa": ("kappa_T", 1e3),
            "Isobaric coefficient of expansion, 1/K": ("expansivity", 1),
            "Thermal pressure coefficient, kPa/K": ("dp_dT_rho", 1e-3),
            "Joule-Thomson coefficient, K/kPa": ("joule_thomson", 1e3),
            "Pressure coefficient of molar enthalpy, J/kPa/mol": ("dh_dp_T", 1e3),
            "Molar enthalpy, kJ/mol": ("h", 1e-3),
            "Molar entropy, J/K/mol": ("s", 1),
            "Molar internal energy, kJ/mol": ("u", 1e-3),
            "Molar Helmholtz energy, kJ/mol": ("a", 1e-3),
            "Molar Gibbs energy, kJ/mol": ("g", 1e-3),
            "Partial molar enthalpy, kJ/mol": ("h_partial_h2o", 1e-3),
            "Excess molar entropy, J/K/mol": ("s_excess", 1),
            "Activity coefficient": ("gamma_h2o", 1),
            "Fugacity, kPa": ("f_h2o", 1e-3),
            "Kinematic viscosity, m2/s": ("kinematic_viscosity", 1),
            "Thermal diffusivity, m2/s": ("thermal_diffusivity", 1),
            "Fluidity, 1/Pa/s": ("viscosity", None),
        }
        columns = ",".join(name for name, _ in names.values())
        for state, at, phases in [
            ("p=5e6", (350, 5000, 0.4), None),
            ("Q=0", (350, None, 0.4), ["Liquid", "Gas"]),
        ]:
            (values,) = self.table(
                f"sweep T=350 x=0.4 {state} --units si --columns p,{columns}"
                if not phases
                else f"sweep T=350 x=0.4 {state} --units si --columns p,"
                + ",".join(f"{n}_liq" for n, _ in names.values())
            )
            values = {name.removesuffix("_liq"): float(value) for name, value in values.items()}
            sets = [
                states(
                    words,
                    "Liquid",
                    values[name] * factor if factor else 1 / values[name],
                    WATER,
                    at=(at[0], values["p"] / 1e3, at[2]),
                    phases=phases,
                )
                for words, (name, factor) in names.items()
            ]
            rows = [r for r in self.judged(*sets)[0] if r["property"] != "p"]
            self.assertEqual(",".join(r["property"].removesuffix("_liq") for r in rows), columns)
            self.assertTrue(all(float(r["max"]) < 1e-4 for r in rows), rows)

    def test_the_ideal_gas_a_molarity_and_freezing_points(self):
        def one(components, phases, words, variables, values):
            return data_set(
                components, phases, measured(1, words, phases[0]), *variables, row(*values)
            )

        T = variable(1, "Temperature, K")
        molarity = DENSITY.replace(
            "Mole fraction", "Amount concentration (molarity), mol/dm3"
        ).replace(">0.5<", ">16<")
        rows, _ = self.judged(
            # The JANAF tables have 33.590 J/(mol K), and the guideline's eutectic lies at 166.85 K.
            one(
                [WATER],
                ["Ideal gas"],
                "Molar heat capacity at constant pressure, J/K/mol",
                [T],
                ([298.15], [33.59]),
            ),
            molarity,
            one(
                [WATER, AMMONIA],
                ["Liquid", "Crystal"],
                "Solid-liquid equilibrium temperature, K",
                [variable(1, "Mole fraction", "Liquid", AMMONIA)],
                ([0.33367], [166.85]),
            ),
        )
        self.assertEqual([r["property"] for r in rows], ["cp_ideal", "rho", "T_freeze"])
        self.assertTrue(all(float(r["max"]) < 0.02 for r in rows), rows)

    def test_the_coverage_is_that_of_the_assessment_which_a_value_names(self):
        def assessment(number, name, value):
            return tag("CombinedUncertainty", tag("nCombUncertAssessNum", number), tag(name, value))

        declared = (
            assessment(1, "nCombCoverageFactor", 3)
            + assessment(2, "nCombUncertLevOfConfid", 99)
            + assessment(3, "nCombCoverageFactor", 1.5)
            + assessment(4, "sCombUncertEvaluator", "Author")
        )
        rows = [
            row([300, 0.2], [40], assessment(n, "nCombExpandUncertValue", 0.4))
            for n in (1, 2, 3, 4)
        ]
        path = self.write(
            "f.xml",
            document(
                data_set(
                    [WATER, AMMONIA],
                    ["Liquid", "Gas"],
                    measured(1, "Vapor or sublimation pressure, kPa", "Liquid", more=declared),
                    variable(1, "Temperature, K"),
                    variable(2, "Mole fraction", "Liquid", AMMONIA),
                    *rows,
                )
            ),
        )
        self.ammix(JUDGE, path, "-o", "out")
        found = rows_in(self.folder / "out/deviations.csv")
        for point, factor in zip(found, (3, 2.5758293, 1.5, 2), strict=True):
            self.assert_near(point["uncertainty"], 1 / factor, 1e-7)

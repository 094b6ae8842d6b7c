"""ThermoML files. The values are the guideline's, from its Tables 6 and 7."""

import os
import random
import subprocess

from harness import AMMIX, Case, rows_in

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

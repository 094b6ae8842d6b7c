"""The package against CoolProp, inside TESPy, and in a notebook. CI installs those."""

import doctest
import importlib.util
import os
import shutil
import sys
import unittest
import warnings
from pathlib import Path

from harness import BUILD, IS_SANITIZED, ROOT, SCRATCH, Case

PEERS = ("CoolProp", "tespy", "nbclient", "ipykernel")
HAS_PEERS = all(map(importlib.util.find_spec, PEERS)) and not IS_SANITIZED
assert HAS_PEERS or not os.environ.get("AMMIX_NEEDS_PEERS")
needs_peers = unittest.skipUnless(
    HAS_PEERS, "CoolProp, TESPy and Jupyter are installed by CI alone"
)

if HAS_PEERS:
    PACKAGE = shutil.copytree(ROOT / "python" / "ammix", Path(SCRATCH) / "site" / "ammix")
    for name in "ammix", "libammix.so":
        shutil.copy(BUILD / name, PACKAGE)
    sys.path[:0] = str(PACKAGE.parent), str(ROOT / "examples")
    os.environ["PYTHONPATH"] = str(PACKAGE.parent)

    import ammix
    import numpy as np
    from ammix import coolprop
    from ammix.coolprop import PhaseSI, PropsSI
    from CoolProp import CoolProp

MIXTURE = "Ammonia[0.4]&Water[0.6]"
STATES = [(300, 5e6), (450, 1e5), (600, 2e6), (320, 3e7)]

# CoolProp's water is IAPWS-95 with another gas constant; its ammonia is the equation of Gao et al.
# (2023), where ours is that of Tillner-Roth et al. (1993). The zero of h and s has the same rule.
TOLERANCES = {"Water": 2e-4, "Ammonia": 0.03}
TRANSPORT_TOLERANCES = {"Water": 2e-3, "Ammonia": 0.05}


@needs_peers
class AgainstCoolProp(Case):
    def assert_alike(self, *call, tolerances=TOLERANCES):
        with self.subTest(call=call):
            self.assert_near(PropsSI(*call), CoolProp.PropsSI(*call), relative=tolerances[call[-1]])

    def test_every_name_means_what_it_does_there(self):
        known = set(CoolProp.get_global_param_string("parameter_list").split(","))
        self.assertEqual(
            {*coolprop._QUANTITIES, *coolprop._CONSTANT_NAMES} - known,
            {"BVIRIAL", "CVIRIAL"} - known,
        )
        self.enterContext(warnings.catch_warnings(action="ignore"))
        for fluid in TOLERANCES:
            for name, (ours, _) in coolprop._QUANTITIES.items():
                is_transport = ours in ("viscosity", "conductivity", "prandtl", "surface_tension")
                if ours in ("Q_mass", "surface_tension"):
                    self.assert_alike(
                        name, "T", 300, "Q", 0.25, fluid, tolerances=TRANSPORT_TOLERANCES
                    )
                elif ours != "virial_C" or fluid == "Water":  # ammonia's two differ by half
                    self.assert_alike(
                        name,
                        "T",
                        450,
                        "P",
                        2e5,
                        fluid,
                        tolerances=TRANSPORT_TOLERANCES if is_transport else TOLERANCES,
                    )
            for name, ours in coolprop._CONSTANT_NAMES.items():
                if ours not in ("Tmax", "pmax") and name.upper() != "T_FREEZE":
                    self.assert_alike(name, fluid, tolerances=TOLERANCES | {"Ammonia": 0.04})

    def test_liquids_derivatives_and_imposed_phases(self):
        for fluid in TOLERANCES:
            for output in (
                "D",
                "H",
                "S",
                "C",
                "A",
                "Q",
                "d(Dmass)/d(P)|Hmass",
                "d(Hmolar)/d(T)|P",
                "d(P)/d(Dmolar)|T",
            ):
                self.assert_alike(output, "T", 330, "P", 5e6, fluid)
            self.assert_alike("d(P)/d(T)|sigma", "T", 330, "Q", 0, fluid)
        self.assert_alike("D", "T|liquid", 380, "P", 1e5, "Water")
        self.assert_alike("D", "T", 370, "P|gas", 1e5, "Water")
        self.assert_alike("T", "P|liquid", 1e5, "H", 1e6, "Water")
        for outputs, T in (["D"], [300, 310]), (["D", "C"], [300]), (["D", "C"], 300), (["D"], 300):
            call = outputs, "T", T, "P", 1e5, "Water"
            self.assertEqual(np.shape(PropsSI(*call)), np.shape(CoolProp.PropsSI(*call)), call)

    def test_the_phases_have_its_names(self):
        for fluid in "Water", "NH3", "HEOS::R718":
            for T, p in [*STATES, (300, 1e3), (700, 1e6), (700, 3e7)]:
                self.assertEqual(
                    PhaseSI("T", T, "P", p, fluid), CoolProp.PhaseSI("T", T, "P", p, fluid)
                )
            self.assertEqual(PhaseSI("T", 300, "Q", 0, fluid), "twophase")
            self.assertTrue(PhaseSI("T", 900, "Q", 0, fluid).startswith("unknown: "))

    def test_every_pair_that_it_takes(self):
        pairs = "T P|D T|D P|H P|P S|P U|H S|D H|D S|D U|S T|T U|Hmolar Dmolar"
        for fluid in "Water", "Ammonia", MIXTURE:
            for made in ("T", 320, "P", 5e6), ("T", 520, "P", 3e5), ("T", 350, "Q", 0.4):
                for first, second in map(str.split, pairs.split("|")):
                    if (first, second, made[2]) != ("T", "P", "Q") or fluid == MIXTURE:
                        a, b, T = PropsSI([first, second, "T"], *made, fluid)
                        with self.subTest(fluid=fluid, made=made, pair=(first, second)):
                            self.assert_near(PropsSI("T", first, a, second, b, fluid), T, 1e-5)
                            self.assert_near(
                                PropsSI("D", first, [a], second, b, fluid)[0],
                                PropsSI("D", *made, fluid),
                                relative=1e-6,
                            )

    def test_arrays_and_failures_behave_alike(self):
        for call in [
            ("H", "T", [300, 900], "Q", 0),
            ("H", "T", [300], "Q", 0),
            ("H", "T", [], "Q", 0),
            (["H", "S"], "T", [300, 310], "Q", 0),
            (["H", "M"], "T", 300, "Q", 0),
        ]:
            found, expected = PropsSI(*call, "Water"), CoolProp.PropsSI(*call, "Water")
            self.assertEqual(found.shape, expected.shape)
            np.testing.assert_allclose(found, expected, rtol=1e-4, equal_nan=False)
        for call in [
            ("H", "T", [900, 900], "Q", 0),
            ("H", "T", 900, "Q", 0),
            ("A", "T", 300, "Q", 0.5),
            ("hmass", "T", 300, "Q", 0),
            ("T", "S", 1, "U", 1),
        ]:
            for function in PropsSI, CoolProp.PropsSI:
                self.assertRaises(ValueError, function, *call, "Water")
        self.assertIs(type(PropsSI("H", "T", 300, "Q", 0, "Water")), float)

    def test_fractions_and_quality_are_by_moles(self):
        # CoolProp has this mixture only in its cubic backends.
        self.assert_near(
            PropsSI("M", MIXTURE), CoolProp.PropsSI("M", f"PR::{MIXTURE}"), relative=1e-4
        )
        self.assertEqual(
            CoolProp.get_parameter_information(CoolProp.get_parameter_index("Q"), "units"),
            "mol/mol",
        )
        for backend, model in ("", "iapws2001"), ("PR::", "peng-robinson"), ("cpa::", "cpa"):
            ours = ammix.state(p=1e6, Q=0.3, x=0.4, model=model)
            found = PropsSI("H", "P", 1e6, "Q", 0.3, backend + "Water[0.6]&Ammonia[0.4]")
            self.assert_near(found, ours.h / ours.molar_mass, relative=1e-14)
        for fluid in "Ammonia[0.4]&Water[0.7]", "Ammonia&Water", "R134a", "Water[0.5]&H2O[0.5]":
            self.assertRaises(ValueError, PropsSI, "M", fluid)
        self.assertEqual(doctest.testmod(coolprop).failed, 0)


@needs_peers
class InTespy(Case):
    def test_the_kalina_cycle_balances_on_independent_states(self):
        from kalina_tespy import kalina

        for keywords in {}, {"w": 0.65, "high_p": 20e5, "hot_T": 400}, {"model": "nist2018"}:
            network = kalina(**keywords)
            model = keywords.get("model", "iapws2001")
            m, at = {}, {}
            for c in network.conns["object"]:
                m[c.label] = c.m.val_SI
                at[c.label] = ammix.state(
                    T=c.T.val_SI, p=c.p.val_SI, w=c.fluid.val["NH3"], basis="mass", model=model
                )
            for part in network.comps["object"]:
                gain = sum(m[c.label] * at[c.label].h for c in part.outl) - sum(
                    m[c.label] * at[c.label].h for c in part.inl
                )
                duty = part.P.val_SI if part.label in ("pump", "turbine") else 0
                duty = part.Q.val_SI if part.label in ("evaporator", "condenser") else duty
                self.assert_near(gain, duty, 0.5)  # W, of a megawatt
            feed = at["separator feed"]
            self.assert_near(m["rich vapour"], feed.Q_mass, 1e-6)
            self.assert_near(at["rich vapour"].w, feed.w_vap, 1e-6)
            self.assert_near(at["condensed"].w, feed.w, 1e-6)
            ideal = ammix.state(
                p=at["mixed"].p, s=at["rich vapour"].s, w=feed.w_vap, basis="mass", model=model
            )
            self.assert_near(
                (at["rich vapour"].h - at["turbine out"].h) / (at["rich vapour"].h - ideal.h),
                0.85,
                1e-5,
            )

    def test_a_fixed_composition_needs_only_the_wrapper(self):
        from ammix.tespy import AmmixWrapper
        from tespy import components as parts
        from tespy.connections import Connection
        from tespy.networks import Network

        for fluid, composition in (
            ("Ammonia[0.9]&Water[0.1]|mass", {"w": 0.9}),
            ("NH3[0.7]&H2O[0.3]|molar", {"x": 0.7}),
            ("Ammonia", {"x": 1}),
        ):
            ring = [
                parts.CycleCloser("closer"),
                parts.Pump("pump", eta_s=0.8),
                parts.SimpleHeatExchanger("boiler", pr=1),
                parts.Turbine("turbine", eta_s=0.9),
                parts.SimpleHeatExchanger("condenser", pr=1),
            ]
            streams = [
                Connection(a, "out1", b, "in1")
                for a, b in zip(ring, ring[1:] + ring[:1], strict=True)
            ]
            network = Network(iterinfo=False)
            network.add_conns(*streams)
            streams[0].set_attr(
                m=2, T=300, x=0, fluid={fluid: 1}, fluid_engines={fluid: AmmixWrapper}
            )
            streams[2].set_attr(p=4e6, td_dew=20)
            network.solve("design")
            network.assert_convergence()
            cold = ammix.state(T=300, Q=0, basis="mass", **composition)
            hot = ammix.state(
                p=4e6, T=ammix.state(p=4e6, Q=1, **composition).T + 20, basis="mass", **composition
            )
            ideal = ammix.state(p=cold.p, s=hot.s, basis="mass", **composition)
            self.assert_near(ring[3].P.val_SI, 2 * 0.9 * (ideal.h - hot.h), relative=1e-6)
        self.assertRaisesRegex(ValueError, "mass", AmmixWrapper, "Ammonia[0.9]&Water[0.1]")

    def test_the_manuals_page(self):
        outcome = doctest.testfile(str(ROOT / "docs" / "other-tools.md"), module_relative=False)
        self.assertEqual((outcome.failed, outcome.attempted > 5), (0, True))


@needs_peers
class Notebook(Case):
    def test_it_runs_and_shows_its_figures(self):
        import nbclient
        import nbformat

        notebook = nbformat.read(ROOT / "examples" / "workbench.ipynb", as_version=4)
        nbclient.NotebookClient(notebook, resources={"metadata": {"path": self.folder}}).execute()
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        self.assertEqual(sum("image/svg+xml" in output.get("data", {}) for output in outputs), 2)
        self.assertEqual([output for output in outputs if output.get("name") == "stderr"], [])
        self.assertTrue((self.folder / "deviation.pdf").exists())

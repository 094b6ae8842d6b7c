"""The installed Python package. test_pip runs this."""

import copy
import doctest
import multiprocessing
import os
import pickle
import random
import signal
import subprocess
import sys
import unittest.mock
from pathlib import Path

import ammix
import numpy as np
import pandas
import pint
from harness import AMMIX, DATA, ROOT, Case, rows_in, rows_of


def column(rows, name):
    return np.array([float(row[name] or "nan") for row in rows])


def assert_same(found, expected):
    """assert_array_equal would take NaN for equal to NaN."""
    np.testing.assert_allclose(found, expected, rtol=0, equal_nan=False)


class Package(Case):
    def test_arrays_give_the_reference_states(self):
        rows = rows_in(DATA / "states.csv")
        found = ammix.state(p=1e6 * column(rows, "p"), h=column(rows, "h"), x=column(rows, "x"))
        np.testing.assert_allclose(found.T, column(rows, "T"), rtol=1e-6, equal_nan=False)
        np.testing.assert_array_equal(found.phase == "two-phase", ~np.isnan(column(rows, "Q")))

    def test_broadcasting_with_a_status_for_each_point(self):
        found = ammix.state(T=[[400], [700]], Q=0, x=[0.5, 1.2])
        self.assertEqual(found.status.tolist(), [["ok", "invalid"], ["no-solution", "invalid"]])
        self.assertEqual(np.isnan(found.p).tolist(), [[False, True], [True, True]])
        self.assertEqual(found.p[0, 0], ammix.state(T=400, Q=0, x=0.5).p)
        self.assertEqual(ammix.state(T=[], p=1e5, x=0.5).h.shape, (0,))

    def test_a_masked_input_has_no_answer(self):
        found = ammix.state(T=np.ma.array([300, 350], mask=[False, True]), Q=0, x=0.4)
        self.assertEqual(list(found.status), ["ok", "invalid"])
        self.assertEqual(list(np.isnan(found.p)), [False, True])

    def test_the_families_are_those_of_the_command(self):
        listed = [(row["model"], row["family"]) for row in self.table("models")]
        self.assertEqual([(name, ammix.Model(name).family) for name in ammix.models()], listed)
        self.assertEqual(ammix.models("association"), ["cpa", "pc-saft"])
        self.assertRaisesRegex(ValueError, "choose from all, helmholtz", ammix.models, "srk")
        for name in ammix.models("cubic") + ammix.models("association"):
            (row,) = self.table(f"sweep T=350 Q=0 x=0.4 --model {name} --units si")
            self.assert_near(ammix.state(T=350, Q=0, x=0.4, model=name).p, row["p"], relative=1e-9)

    def test_a_liquid_that_would_split_is_announced_once(self):
        for x, count in ((0.3, 1), ([0.0, 0.3, 0.4], 2)):
            with self.assertWarnsRegex(RuntimeWarning, f"^{count} point.*would split") as caught:
                found = ammix.state(T=250, p=1e6, x=x, model="peng-robinson:k12=0")
                self.assertIn("would split", repr(found))
            self.assertEqual([warning.filename for warning in caught.warnings], [__file__])
        self.assertNotIn("split", repr(ammix.state(T=400, p=1e6, x=0.3, phase="liquid")))

    def test_the_reference_states_make_raoults_law_exact(self):
        liquid = ammix.state(T=350, p=5e6, x=0.3)
        factors = liquid.gamma_nh3 * liquid.phi_sat_nh3 * liquid.poynting_nh3
        self.assert_near(0.3 * ammix.state(T=350, Q=0, x=1).p * factors / liquid.f_nh3, 1, 1e-10)
        self.assert_near(liquid.henry_nh3, 0.538e6, 500)

    def test_any_answer_by_its_number(self):
        given = {"T": 545.71848263129868, "Q": 0.5251629173436847, "x": 0.50647483090870082}
        self.assert_near(ammix.state(**given, branch=3).p, 19.670181e6, 1)
        for wrong in (0, 256, 1.5, "3"):
            with self.assertRaisesRegex(ValueError, "branch is"):
                ammix.state(**given, branch=wrong)

    def test_a_year_chooses_a_correlation(self):
        for year in (2018, "2018"):
            model = ammix.Model("nist2018", ammonia_transport=year)
            self.assert_near(
                ammix.state(T=273.15, Q=0, x=1, model=model).viscosity, 164.83e-6, 5e-9
            )

    def test_by_mass_in_and_out(self):
        molar = ammix.state(T=350, p=1e6, w=0.4)
        mass = ammix.state(p=1e6, h=molar.h / molar.molar_mass, w=0.4, basis="mass")
        self.assertIsInstance(mass.T, float)
        self.assert_near(mass.T, 350, 1e-8)
        self.assert_near(mass.rho, molar.rho * molar.molar_mass, relative=1e-10)

    def test_a_scalar_with_no_answer_raises(self):
        with self.assertRaisesRegex(ammix.NoAnswerError, "T=700.*no-solution"):
            ammix.state(T=700, Q=0, x=0.5)
        for wrong in ({"T": 300, "p": 1e5}, {"T": 300, "p": 1e5, "x": 0.5, "model": "none"}):
            self.assertRaises(ValueError, ammix.state, **wrong)

    def test_the_critical_locus(self):
        rows = rows_in(DATA / "critical-locus.csv")
        found = ammix.critical(x=column(rows, "x")).T
        np.testing.assert_allclose(found, column(rows, "T"), atol=1e-3, equal_nan=False)

    def test_the_example_agrees_with_the_command(self):
        table = self.run_program(sys.executable, ROOT / "examples" / "deviation_table.py").stdout
        first = "300,0.45,2.63\n320,0.40,3.81\n340,0.35,5.21\n"
        last = "360,0.30,6.80\n380,0.25,8.44\n400,0.20,10.07\n"
        self.write("mine.csv", "T [K],w,p [bar]\n" + first + last)
        rows = self.table("compare --models all --data mine.csv")
        for line, row in zip(table.splitlines()[1:], rows, strict=True):
            self.assert_near(line.split()[2], row["aad"], 0.006)

    def test_the_manual_and_the_docstring(self):
        for outcome in (
            doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False),
            doctest.testmod(ammix),
        ):
            self.assertEqual((outcome.failed, outcome.attempted > 0), (0, True))


def boil(model):
    return ammix.state(T=[350, 400], Q=0, x=0.4, model=model)


class Habits(Case):
    """What Python's users do without a thought."""

    def test_a_result_is_the_callers_own(self):
        given = np.array([300.0, 350.0])
        found = ammix.state(T=given, p=1e6, x=0.2)
        T, v = found.T, found.v
        T -= 273.15
        v *= 0
        given += 1
        self.assertRaises(AttributeError, setattr, found, "T", T)
        self.assertEqual(found.T.tolist(), [300, 350])
        np.testing.assert_allclose(found.v * found.rho, 1, equal_nan=False)
        np.testing.assert_allclose(found.g, found.h - found.T * found.s, equal_nan=False)

    def test_units_are_converted(self):
        u = pint.UnitRegistry()
        bare = ammix.state(T=353.15, p=1e6, w=0.4, basis="mass")
        for inputs in [
            {"T": u.Quantity(80, "degC"), "p": 10 * u.bar, "w": 40 * u.percent},
            {"T": 353.15, "p": [10 * u.bar, 1 * u.MPa], "w": 0.4},
            {"T": 353.15, "p": np.array([1.0, 1.0]) * u.MPa, "w": 400 * u("g/kg")},
            {"h": bare.h / 1e3 * u("kJ/kg"), "p": 1e6, "w": 0.4},
            {"s": bare.s * bare.molar_mass * u("J/mol/K"), "p": 1e6, "w": 0.4},
            {"rho": bare.rho * u("g/L"), "T": 353.15, "w": 0.4},
        ]:
            for basis in ("molar", "mass"):
                found = ammix.state(**inputs, basis=basis)
                np.testing.assert_allclose(found.T, 353.15, rtol=1e-9, equal_nan=False)
                np.testing.assert_allclose(found.p, 1e6, rtol=1e-7, equal_nan=False)
        with self.assertRaisesRegex(ValueError, "p has a unit"):
            ammix.state(T=350, p=10 * u.kg, x=0.4)
        for fraction in ({"x": 400 * u("g/kg")}, {"w": [400 * u("mmol/mol")]}):
            self.assertRaisesRegex(ValueError, "by moles", ammix.state, T=350, Q=0, **fraction)
        self.assertEqual(ammix.critical(x=50 * u.percent).T, ammix.critical(x=0.5).T)
        models = (ammix.Model("peng-robinson", pc_h2o=pc) for pc in (200 * u.bar, 2e7))
        assert_same(*(boil(model).p for model in models))

    def test_an_option_takes_a_quantity_in_any_unit(self):
        u = pint.UnitRegistry()
        given = ammix.Model("cpa", b_nh3=20 * u("cm**3/mol"), a0_nh3=2.2 * u("bar*L**2/mol**2"))
        plain = ammix.Model("cpa", b_nh3=20e-6, a0_nh3=0.22)
        np.testing.assert_allclose(boil(given).p, boil(plain).p, rtol=1e-10, equal_nan=False)

    def test_a_fraction_is_judged_by_dimensions_however_pint_prints_it(self):
        for style in ("D", "~P", "~L", "H", "~C"):
            u = pint.UnitRegistry()
            u.formatter.default_format = style
            for name, right, wrong in [("w", "oz/lb", "mmol/mol"), ("x", "mmol/mol", "oz/lb")]:
                found = ammix.state(T=300, Q=0, **{name: 8 * u(right)})
                self.assert_near(getattr(found, name), 0.5 if name == "w" else 0.008, 1e-12)
                for unit in (wrong, "mL/L"):
                    with self.assertRaisesRegex(ValueError, "by moles"):
                        ammix.state(T=300, Q=0, **{name: 8 * u(unit)})

    def test_a_molar_quality_on_the_mass_basis_warns_once(self):
        calls = "for Q in (0, 1, [0, 1], None, 0.5, [0.2]): print(Q, file=sys.stderr); "
        calls += "Q is None or ammix.state(T=350, Q=Q, w=0.4, basis='mass')"
        code = f"import ammix, sys\nammix.state(T=350, Q=0.5, x=0.4)\n{calls}"
        said = self.run_program(sys.executable, "-W", "always", "-c", code).stderr
        self.assertEqual(said.count("Q_mass"), 1)
        self.assertRegex(said, r"0.5\n<string>:3: RuntimeWarning: Q is by moles")

    def test_a_model_takes_the_text_of_the_command_line(self):
        expected = boil(ammix.Model("peng-robinson", k12=0, constants="textbook")).p
        for model in [
            ammix.Model("peng-robinson:k12=0:constants=textbook"),
            ammix.Model("peng-robinson:k12=0", constants="textbook"),
        ]:
            assert_same(boil(model).p, expected)
        self.assertRaisesRegex(ValueError, "twice", ammix.Model, "peng-robinson:k12=0", k12=0.1)

    def test_the_last_of_a_repeated_option_counts(self):
        for text in ("k12=0:k12=-0.2", "k12=0:K12=0.1:k12=-0.2"):
            with self.assertWarnsRegex(RuntimeWarning, "k12 is given more than once"):
                model = ammix.Model(f"peng-robinson:{text}")
            assert_same(boil(model).p, boil(ammix.Model("peng-robinson", k12=-0.2)).p)

    def test_states_and_models_cross_to_other_processes(self):
        path = self.write("k.csv", "k12,-0.2\n")
        models = ["nist2018", ammix.Model("peng-robinson", params=path, datum="ice")]
        path.unlink()
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            for model, found in zip(models, pool.map(boil, models), strict=True):
                assert_same(found.g_vap, boil(model).g_vap)
        for state in (ammix.state(T=300, p=1e6, x=0.2), ammix.critical(x=0.5)):
            for twin in (pickle.loads(pickle.dumps(state)), copy.deepcopy(state)):
                self.assertEqual((twin.a, twin.status), (state.a, state.status))

    def test_ctrl_c_stops_a_batch(self):
        code = (
            "import ammix, numpy; T = numpy.linspace(300, 400, 3_000_000); print(flush=True);"
            "ammix.state(T=T, s=40, x=0.5, model='ziegler-trepp', properties='p')"
        )
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        with subprocess.Popen([sys.executable, "-c", code], **pipes) as batch:
            self.addCleanup(batch.kill)
            batch.stdout.readline()
            self.assertRaises(subprocess.TimeoutExpired, batch.wait, 0.5)
            batch.send_signal(signal.SIGINT)
            self.assertIn(b"KeyboardInterrupt", batch.communicate(timeout=30)[1])

    def test_a_batch_goes_in_short_slices_with_the_same_result(self):
        T, solve = np.linspace(300, 400, 1000), ammix._library.library.ammix_states
        with unittest.mock.patch.object(
            ammix._library.library, "ammix_states", wraps=solve
        ) as calls:
            found = ammix.state(T=T, Q=0, x=0.4).p
        self.assertLessEqual(max(call.args[2] for call in calls.call_args_list), 128)
        self.assertEqual(found[::37].tolist(), [ammix.state(T=t, Q=0, x=0.4).p for t in T[::37]])

    def test_a_plain_number_and_an_array_give_the_same(self):
        pick = random.Random(1)
        for _ in range(50):
            given = {"T": pick.uniform(280, 600), "p": 10 ** pick.uniform(4, 7), "w": pick.random()}
            options = {"basis": pick.choice(["molar", "mass"]), "datum": pick.choice(["ice", None])}
            one = ammix.state(**given, **options)
            many = ammix.state(**{name: [value] for name, value in given.items()}, **options)
            names = [*one.to_dict(), "sound", "dh_dT_p", "h_vap", "has_values"]
            np.testing.assert_equal(one.to_dict(names), {n: getattr(many, n)[0] for n in names})

    def test_all_cores_give_the_bits_of_one(self):
        T = np.linspace(300, 700, 20_001)
        found = []
        for threads in ("1", "3"):
            with unittest.mock.patch.dict("os.environ", OMP_NUM_THREADS=threads):
                found.append(ammix.state(T=T, Q=0, x=0.4).to_dict(["p", "status"]))
        np.testing.assert_equal(*found)
        self.assertEqual(found[1]["status"][[0, -1]].tolist(), ["ok", "no-solution"])

    def test_a_frame_keeps_the_index_of_its_inputs(self):
        cycle = pandas.DataFrame({"T": [300, 700], "x": [0.4, 0.4]}, index=["absorber", "far"])
        found = ammix.state(T=cycle["T"], Q=0, x=cycle.x)
        self.assertEqual(
            found.to_pandas().status.to_dict(), {"absorber": "ok", "far": "no-solution"}
        )
        self.assertEqual(found.to_pandas("p").p["absorber"], found.p[0])
        self.assertEqual([*ammix.critical(x=cycle.x).to_pandas().index], [*cycle.index])
        self.assertEqual(len(ammix.state(T=300, Q=0, x=0.4).to_pandas()), 1)
        with self.assertWarnsRegex(RuntimeWarning, "different indexes"):
            ammix.state(T=cycle["T"], Q=0, x=cycle.x[::-1])

    def test_an_editor_is_offered_every_quantity(self):
        found = ammix.state(T=350, p=1e6, x=0.2)
        named = {row["name"] for row in self.table("models --quantities")}
        plain = {name for name in named if name.isidentifier() and hasattr(found, name)}
        self.assertGreater(len(plain), 60)
        self.assertLessEqual(plain, {*dir(found)})
        self.assertTrue(all(hasattr(found, name) for name in dir(found) if name[0] != "_"))

    def test_a_traced_curve_is_of_saturated_states(self):
        curve = ammix.trace(T=500, points=31)
        bubbles = ammix.state(T=500, Q=0, x=curve.x_liq[:-1])
        np.testing.assert_allclose(curve.p[:-1], bubbles.p, rtol=1e-8, equal_nan=False)
        self.assert_near(ammix.critical(x=curve.x_vap[-1]).T, 500, 1e-6)
        self.assertRaises(ammix.NoAnswerError, ammix.trace, T=700)
        for wrong in ({"h": 1}, {"T": [300, 400]}, {"T": 300, "points": 2}):
            self.assertRaises(ValueError, ammix.trace, **wrong)

    def test_a_windows_path_needs_no_escape(self):
        path = self.write("C:\\Users\\me\\fit.csv", "k12,-0.2\n")
        spelt = f"peng-robinson:params={path.name}:omega_nh3=0.25"
        (row,) = self.table("sweep T=350 Q=0 x=0.4 --units si --model", spelt)
        self.addCleanup(os.chdir, Path.cwd())
        os.chdir(self.folder)
        self.assert_near(ammix.state(T=350, Q=0, x=0.4, model=spelt).p, row["p"], relative=1e-9)

    def test_properties_takes_any_sequence(self):
        names = ["h", "rho", "status"]
        expected = ammix.state(T=350, p=1e6, x=0.2).h
        for given in (tuple(names), np.array(names), set(names), iter(names), "h", np.array([])):
            self.assertEqual(ammix.state(T=350, p=1e6, x=0.2, properties=given).h, expected)

    def test_a_status_covers_the_properties_that_were_asked_for(self):
        """Patek and Klomfar give the bubble point from 0.002 MPa, and its vapour from 0.05."""
        for x in 0.3, [0.3]:
            given = {"p": 1e4, "Q": 0, "x": x, "model": "patek-klomfar"}
            self.assertEqual(np.ravel(ammix.state(**given).status)[0], "extrapolated")
            self.assertEqual(np.ravel(ammix.state(**given, properties=["T"]).status)[0], "ok")

    def test_a_late_property_brings_its_status(self):
        found = ammix.state(T=[300, 405.399], p=1e7, x=1)
        with self.assertWarnsRegex(RuntimeWarning, "conductivity is extrapolated"):
            self.assertGreater(found.conductivity[1], 0)
        self.assertEqual(found.status.tolist(), ["ok", "extrapolated"])


class ParameterFiles(Case):
    def by_both(self, model, content):
        """The bubble temperature by the command and by the package; None where one refuses."""
        path = self.write("a:b.csv", content)
        spelt = f"{model}:params=" + str(path).replace(":", "\\:")
        line = [AMMIX, *["sweep", "p=1", "Q=0", "x=0.4", "--digits", "17", "--model"], spelt]
        done = subprocess.run(line, capture_output=True, text=True)
        of_command = float(rows_of(done.stdout)[0]["T"] or 0) if done.returncode == 0 else None
        try:
            return of_command, np.nan_to_num(ammix.state(p=[1e6], Q=0, x=0.4, model=spelt).T[0])
        except ValueError:
            return of_command, None

    def test_the_package_and_the_command_take_the_same_files(self):
        johnson = (ROOT / "data" / "johnson-refit.csv").read_text().splitlines()
        cubic = (DATA / "peng-robinson-format-1.csv").read_text().splitlines()
        additions = [
            "name,value",
            "constants,Textbook",
            "constants,1",
            "constants,2",
            "pure_terms,OFF",
            "K12_t,2D-4",
            ",,",
            "pc_h2o,22 064 000",
            "pc_h2o,22'064'000.5",
            "pc_h2o,22_064_000",
            "omega_nh3,.25",
            "omega_nh3,25%",
            'omega_nh3,"0,25"',
            'Tc_nh3,"405,400"',
            "Tc_nh3,405.400",
            "k12_0,−0.3",
            "k12_0,inf",
            "k12_0,",
            "k12,0",
            'k12_0,"-0.3',
            "format,2",
            "Model,PENG-ROBINSON",
            "  # note",
            '"# a, b"',
            "# é",
            "k13,0",
            "dew,1,1",
            "k12_0,٣",
        ]
        outcomes = set()
        for seed in range(240):
            pick = random.Random(seed)
            model, lines = ("johnson-refit", johnson) if seed % 4 == 0 else ("peng-robinson", cubic)
            lines = lines[pick.choice([0, 0, 3]) :] + pick.sample(additions, pick.randint(0, 1))
            lines = [line + pick.choice(["", "", ",", " ,,"]) for line in lines]
            joint = pick.choice([",", ",", ";", "\t", " ", ", "])
            text = pick.choice(["\n", "\r\n", "\r"]).join(lines).replace(",", joint)
            text = text.replace(".", ",") if joint == ";" and seed % 2 else text
            text = text.upper() if seed % 7 == 0 else text
            encoding = pick.choice(
                ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
            )
            with self.subTest(seed=seed, encoding=encoding, text=text[-200:]):
                of_command, of_package = self.by_both(model, text.encode(encoding, "replace"))
                self.assertEqual(of_command, of_package)
                outcomes.add((model, of_command is None))
        self.assertEqual(len(outcomes), 4)

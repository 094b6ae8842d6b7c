"""The installed package as a workbench, and users' own models in it. test_pip runs this."""

import concurrent.futures
import doctest
import math
import multiprocessing
import pickle
import tempfile
import warnings
from pathlib import Path

import ammix
import numpy as np
import pandas
import pint
from harness import (
    EXAMPLE_MODELS,
    MEASURED,
    MIRROR,
    ROOT,
    SYNTHETIC,
    TWO_TERMS,
    Case,
    needs_measurements,
    rows_in,
    two_term_p,
)

MEASUREMENTS = pandas.read_csv(SYNTHETIC, comment="#")


def two_terms(T, w, a0=7.4, b0=2000):
    return 1e3 * two_term_p(T, w, (a0, -0.5, b0, -900))


def bubble_p_by(model):
    return ammix.state(T=350, Q=0, w=0.4, model=model).p


class WorkbenchCase(Case):
    """A warning that no test expects is a failure."""

    def setUp(self):
        super().setUp()
        catcher = warnings.catch_warnings()
        catcher.__enter__()
        self.addCleanup(catcher.__exit__, None, None, None)
        warnings.simplefilter("error")

    def assert_as_command(self, frame, line, *words, columns=("n", "aad", "bias", "max")):
        rows = self.table(line, *words, "--digits", 17)
        for name in columns:
            expected = [float(row[name]) for row in rows]
            np.testing.assert_allclose(frame[name], expected, rtol=1e-12, equal_nan=False)


class Compare(WorkbenchCase):
    def test_a_path_and_a_frame_give_the_commands_numbers(self):
        for data in SYNTHETIC, str(SYNTHETIC), MEASUREMENTS, [MEASUREMENTS]:
            found = ammix.compare(
                data=data, models=["iapws2001", "srk"], where="T<400K", common=True
            )
            self.assert_as_command(
                found.statistics, "compare --models iapws2001,srk --where T<400K --data", SYNTHETIC
            )
        self.assertEqual(len(found.points), found.statistics["n"].sum())
        row = found.points.iloc[0]
        self.assertEqual(row["T [K]"], MEASUREMENTS["T [K]"][row["line"] - 2])
        self.assertIn("DataFrame: 35 rows read as bubble points", found.notes[0])
        self.assertIn("<table", found._repr_html_())

    def test_frames_have_names_and_units(self):
        bare = pandas.DataFrame({"T": [300.0, 350.0], "p": [1.8e5, 8.6e5], "x": 0.4})
        with self.assertRaisesRegex(ammix.CommandError, "^DataFrame, line 1.*--data-units"):
            ammix.compare(bare)
        levels = pandas.MultiIndex.from_tuples([("T", "K"), ("p", "Pa"), ("x", "")])
        frames = {"a/b: 1, é": bare.set_index("T"), "levels": bare.set_axis(levels, axis=1)}
        found = ammix.compare(frames, "iapws2001", data_units="si").statistics
        self.assertEqual(list(found["source"]), list(frames))
        mapped = ammix.compare(bare, "iapws2001", map={"T": "T [K]", "p": "p [Pa]"}).statistics
        self.assertEqual({*found["aad"]}, {*mapped["aad"]})

    def test_a_frames_values_arrive_as_they_are(self):
        frame = pandas.DataFrame(
            {
                "note": ["# 1", "% x", "// b"],
                "T [K]": 350.0,
                "w": "0,4",
                "p [bar]": [2.196, 5.782, 1e-7],
            }
        )
        read = ammix.data(frame, decimal="comma", units="si")
        np.testing.assert_allclose(read["p [Pa]"], frame["p [bar]"] * 1e5, rtol=1e-15)
        self.assertEqual([*read["w [kg/kg]"], *read["source"]], [0.4] * 3 + ["DataFrame"] * 3)
        columns = pandas.MultiIndex.from_tuples(
            [("T", "degree_Celsius"), ("w", "No Unit"), ("p", "kilopascal")], names=[None, "unit"]
        )
        read = ammix.data(pandas.DataFrame([[30, 0.4, 220]], columns=columns), units="si")
        np.testing.assert_allclose(read.iloc[0, 2:].astype(float), [303.15, 0.4, 220e3])

    def test_the_numbers_of_points_survive_a_gap_in_their_column(self):
        cycle = {"Point": [1, 2], "T [C]": [30, 80], "p [bar]": 13.5, "w": 0.4, "m [kg/s]": 1}
        frame = pandas.DataFrame(cycle | {"to": [2, None]})
        self.assertEqual(len(ammix.compare(input=frame, models="srk").duties), 1)

    def test_an_uncertainty_is_in_si_and_series_are_no_rows(self):
        frame = MEASUREMENTS.drop(columns="u(p) [%]")
        bare, typed = (
            ammix.compare(frame, "srk", uncertainty={"p": u}).statistics for u in (1000, "1kPa")
        )
        pandas.testing.assert_frame_equal(bare, typed)
        T, p = pandas.Series([300, 310]), pandas.Series([1e6, 2e6])
        with self.assertWarnsRegex(ammix.CommandWarning, "T and p form a grid"):
            ammix.compare(models="srk", T=T, p=p, x=0.3, property="rho")

    def test_a_grid_is_in_si_unless_told_otherwise(self):
        bar = pint.UnitRegistry().bar
        for keywords in (
            {"p": [1e5, 1e6]},
            {"p": "1,10bar"},
            {"p": [1, 10] * bar},
            {"p": (1, 10), "units": "textbook"},
        ):
            found = ammix.compare(
                models="srk", Q=0, x=np.linspace(0, 1, 3), property="T", **keywords
            )
            self.assert_as_command(
                found.statistics, "compare p=0.1,1 Q=0 x=0..1:3 --models srk --property T"
            )

    def test_a_model_keeps_its_options_and_its_table(self):
        models = [
            ammix.Model("peng-robinson", k12=-0.25, constants="textbook"),
            ammix.Model("johnson-refit", params=ROOT / "data/johnson-refit.csv"),
        ]
        found = ammix.compare(SYNTHETIC, models, property="p", common=True).statistics
        self.assertEqual(list(found["model"][:2]), [model.label for model in models])
        self.assert_as_command(
            found,
            f"compare --property p --common --models {models[0].label},johnson-refit --data",
            SYNTHETIC,
        )

    def test_a_cycle_has_duties(self):
        found = ammix.compare(input=ROOT / "examples/chiller.xlsx", models="ibrahim-klein")
        self.assertEqual((len(found.points), len(found.duties)), (10, 13))

    def test_warnings_and_errors(self):
        with self.assertWarnsRegex(ammix.CommandWarning, "--reference has no effect") as caught:
            ammix.compare(SYNTHETIC, "srk", reference="cpa")
        self.assertEqual([warning.filename for warning in caught.warnings], [__file__])
        for keywords, says in [
            ({"data": "-absent.csv"}, "-absent.csv"),
            ({"data": SYNTHETIC, "colour": "red"}, "--colour=red is not an option"),
            ({"data": SYNTHETIC, "models": "nrtl"}, 'there is no model "nrtl"'),
            ({"data": MEASUREMENTS[:0]}, "no rows"),
        ]:
            self.assertRaisesRegex(ammix.CommandError, says, ammix.compare, **keywords)
        self.assertRaisesRegex(ValueError, "models is empty", ammix.compare, SYNTHETIC, [])
        self.assertRaises(TypeError, ammix.compare, np.ones((3, 3)))

    def test_output_is_written_as_by_the_command_and_nothing_else_stays(self):
        before = {*Path(tempfile.gettempdir()).glob("ammix-*")}
        ammix.compare(MEASUREMENTS, "srk", output=self.folder / "my results.xlsx")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["my results.xlsx"])
        self.assertLessEqual({*Path(tempfile.gettempdir()).glob("ammix-*")}, before)


class FitAndPlot(WorkbenchCase):
    def test_the_manuals_page(self):
        outcome = doctest.testfile(str(ROOT / "docs/python-workbench.md"), module_relative=False)
        self.assertEqual((outcome.failed, outcome.attempted > 5), (0, True))

    def test_a_fitted_model_is_that_of_the_parameter_file(self):
        for start in "peng-robinson:constants=textbook", self.write("two, terms.lua", TWO_TERMS):
            saved = self.folder / "fitted.csv"
            found = ammix.fit(start, data=MEASUREMENTS, property="p", output=saved)
            name = start.split(":")[0] if isinstance(start, str) else start
            self.assertEqual(bubble_p_by(found.model), bubble_p_by(ammix.Model(name, params=saved)))
            self.assertEqual(
                (found.outcome, found.parameters.columns[0]), ("converged", "parameter")
            )
            saved.unlink()
            again = ammix.compare(
                MEASUREMENTS, pickle.loads(pickle.dumps(found.model)), property="p"
            )
            fitted = found.statistics.query("model == 'fitted'")
            np.testing.assert_allclose(
                again.statistics["rms"], fitted["rms"], rtol=1e-9, equal_nan=False
            )
            self.assertTrue(again.statistics["model"][0].endswith(", fitted"))

    def test_a_figure_shows_saves_and_gives_its_curves(self):
        figure = ammix.plot(
            "txy", p=1e6, models=["iapws2001", "srk"], title="Tom's $5", yrange=(280, 460)
        )
        self.assertIn("Tom's $5", figure._repr_svg_())
        liquid = figure.curves.query("series == 'iapws2001, p = 1 MPa, liquid'")
        expected = ammix.state(p=1e6, Q=0, x=liquid["x [mol/mol]"]).T
        np.testing.assert_allclose(liquid["T [K]"], expected, rtol=1e-8, equal_nan=False)
        figure.save(self.folder / "a b.pdf")
        self.assertTrue((self.folder / "a b.pdf").read_bytes().startswith(b"%PDF"))
        self.assertEqual(len(rows_in(self.folder / "a b.csv")), len(figure.curves))
        mine = self.write("mine.csv", "my,data\n")
        self.assertRaisesRegex(
            ammix.CommandError, "mine.csv", figure.save, self.folder / "mine.png"
        )
        self.assertEqual(mine.read_text(), "my,data\n")

    def test_a_figure_of_a_frame_outlives_it(self):
        frame = MEASUREMENTS.copy()
        figure = ammix.plot("deviation", data=frame, property="p", models="srk")
        frame["p [kPa]"] = 1.0
        figure.save(self.folder / "f.svg")
        self.assertEqual((self.folder / "f.svg").read_text(), figure.svg)

    def test_a_figure_is_not_saved_as_another(self):
        path = self.write("data.csv", SYNTHETIC.read_text())
        figure = ammix.plot("deviation", data=path, property="p", models="srk")
        path.write_text(SYNTHETIC.read_text().replace("15.811", "25.811"))
        self.assertRaisesRegex(
            ammix.CommandError, "has changed", figure.save, self.folder / "f.svg"
        )
        self.assertEqual([*self.folder.iterdir()], [path])

    def test_a_figure_with_nothing_in_it_says_why(self):
        with (
            self.assertWarnsRegex(UserWarning, "has no rho"),
            self.assertRaisesRegex(ammix.CommandError, "nothing to draw"),
        ):
            ammix.plot("property", ["rho"], T=[700, 800], Q=0, x=0.5)


class Data(WorkbenchCase):
    def test_the_catalogue_and_a_table_of_ones_own(self):
        self.assertEqual(len(ammix.data()), 25)
        self.assertIn("@", ammix.data("cite", "smolen-1991"))
        self.assertRaisesRegex(
            ammix.CommandError, "ammix data get", ammix.data, "published:fujita-2008"
        )
        for table in SYNTHETIC, MEASUREMENTS:
            found = ammix.data(table, units="si")
            np.testing.assert_allclose(
                found["p [Pa]"], 1e3 * MEASUREMENTS["p [kPa]"], rtol=1e-15, equal_nan=False
            )
        self.assertEqual(
            list(ammix.data("columns", SYNTHETIC)["quantity"][1:4]), ["T", "p", "u(p)"]
        )

    @needs_measurements
    def test_a_published_set_as_a_frame_judges_like_the_set(self):
        ammix.data(
            "add",
            *(path for path in MIRROR.rglob("*smolen*") if path.is_file()),
            *MIRROR.rglob("NH3H2Odata.csv"),
        )
        frame = ammix.data("smolen-1991")
        self.assertEqual(len(frame), 198)
        found = [
            ammix.compare(data, "iapws2001", property="p").statistics["aad"][0]
            for data in ("published:smolen-1991", frame, MEASURED / "vle-smolen-1991.csv")
        ]
        np.testing.assert_allclose(found[1:], found[0], rtol=1e-5, equal_nan=False)


class Answers(WorkbenchCase):
    def test_a_second_one_is_named_unless_a_branch_was_chosen(self):
        h = ammix.state(p=1e6, Q=0, w=0.7).h
        self.assert_near(ammix.state(p=1e6, Q=0, h=h, branch=2).w, 0.7, 1e-8)
        for given in h, [h, h]:
            with self.assertWarnsRegex(RuntimeWarning, "more than one answer"):
                first = ammix.state(p=1e6, Q=0, h=given)
            np.testing.assert_equal(first.w, ammix.state(p=1e6, Q=0, h=given, branch="lower").w)


class FormulaFiles(WorkbenchCase):
    def test_a_state_by_a_file_and_its_inverse(self):
        path = self.write("mine.lua", TWO_TERMS)
        for model in path, str(path), ammix.Model(path):
            self.assert_near(bubble_p_by(model), two_terms(350, 0.4), relative=1e-14)
        self.assert_near(bubble_p_by(f"{path}:a0=7.5"), two_terms(350, 0.4, 7.5), relative=1e-14)
        T = np.linspace(270, 400, 300)
        found = ammix.state(p=two_terms(T, 0.4), Q=0, w=0.4, model=path)
        np.testing.assert_allclose(found.T, T, rtol=1e-12, equal_nan=False)
        np.testing.assert_array_equal(found.status, np.where(T < 280, "extrapolated", "ok"))
        self.assertEqual((ammix.Model(path).has("h"), ammix.Model(path).family), (False, "own"))

    def test_an_edit_shows_but_a_model_stays_as_it_was_made(self):
        path = self.write("mine.lua", TWO_TERMS)
        kept = ammix.Model(path)
        for step in range(12):
            path.write_text(TWO_TERMS.replace("7.4", f"{7.5 + step / 100}"))
            self.assert_near(
                bubble_p_by(str(path)), two_terms(350, 0.4, 7.5 + step / 100), relative=1e-14
            )
        self.assert_near(bubble_p_by(kept), two_terms(350, 0.4), relative=1e-14)

    def test_an_equation_of_state_has_all_calls(self):
        path = EXAMPLE_MODELS / "srk.lua"
        (row,) = self.table("critical x=0.5 --digits 17 --model", path)
        self.assertEqual(ammix.critical(x=0.5, model=path).T, float(row["T"]))
        isobar = ammix.trace(p=1e6, model=path, points=9)
        again = ammix.state(p=1e6, Q=0, x=isobar.x_liq, model=path)
        np.testing.assert_allclose(isobar.T, again.T, rtol=1e-10, equal_nan=False)

    def test_a_fault_names_the_file_and_the_model_goes_on(self):
        path = self.write(
            "bad.lua", "function bubble_p(s)\n if s.T > 400 then return b end\n return 1\nend\n"
        )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            model = ammix.Model(path)
            with self.assertRaisesRegex(ammix.CommandError, f"^{path}, line 2: b is not defined"):
                ammix.state(T=410, Q=0, x=0.4, model=model)
            self.assertEqual(bubble_p_by(model), 1e6)
        self.assertRaisesRegex(
            ammix.CommandError, "line 1: syntax", ammix.Model, self.write("worse.lua", "x = = 1")
        )

    def test_threads_and_processes_share_it(self):
        model = ammix.Model(self.write("mine.lua", TWO_TERMS))
        with concurrent.futures.ThreadPoolExecutor(4) as pool:
            found = list(pool.map(bubble_p_by, [model] * 200))
        with multiprocessing.Pool(2) as pool:
            found += pool.map(bubble_p_by, [model] * 20)
        self.assertEqual({*found}, {bubble_p_by(model)})


class Functions(WorkbenchCase):
    def test_state_inverts_them_however_they_take_their_arguments(self):
        for function in (
            two_terms,
            lambda s: two_terms(s.T, s.w),
            lambda w, T: two_terms(T, w),
            lambda **at: two_terms(at["T"], at["w"]),
        ):
            model = ammix.Model.from_functions(bubble_p=function, range={"T": (280, 420)})
            self.assert_near(
                ammix.state(p=two_terms(350, 0.4), Q=0, w=0.4, model=model).T, 350, 1e-9
            )
            found = ammix.state(
                T=[350, 430], p=two_terms(np.array([350, 430]), 0.4), Q=0, model=model
            )
            np.testing.assert_allclose(found.w, 0.4, rtol=1e-9, equal_nan=False)
            self.assertEqual(list(found.status), ["ok", "extrapolated"])

    def test_compare_judges_them_like_the_same_formula_file(self):
        model = ammix.Model.from_functions(bubble_p=two_terms, name='Mine, "new"')
        for keywords, line in (
            ({"property": "p"}, "--property p"),
            (
                {"property": "T", "given": "p,x", "uncertainty": {"T": 0.1}},
                "--property T --given p,x",
            ),
        ):
            found = ammix.compare(SYNTHETIC, [model], **keywords).statistics
            self.assertEqual({*found["model"]}, {'Mine, "new"'})
            self.assert_as_command(
                found,
                f"compare {line} --data",
                SYNTHETIC,
                "--models",
                self.write("mine.lua", TWO_TERMS),
            )

    def test_a_property_by_mass_on_a_base(self):
        model = ammix.Model.from_functions(
            rho_liq=lambda w: 1000 - 350 * w, basis="mass", base="srk"
        )
        self.assert_near(ammix.state(T=300, p=2e6, w=0.2, model=model, basis="mass").rho, 930, 1e-9)
        self.assertEqual(bubble_p_by(model), bubble_p_by("srk"))
        found = ammix.compare(models=model, T=300, p=2e6, w=0.2, property="rho")
        self.assert_near(
            found.points["value"][0], 0.930 / ammix.state(T=300, p=2e6, w=0.2).molar_mass, 1e-9
        )

    def test_their_parameters_are_fitted(self):
        T, w = np.meshgrid([300.0, 340, 380], [0.1, 0.3, 0.5])
        frame = pandas.DataFrame(
            {"T [K]": T.ravel(), "w": w.ravel(), "p [Pa]": two_terms(T, w).ravel()}
        )
        start = ammix.Model.from_functions(bubble_p=two_terms, parameters={"a0": 7.3, "b0": 1950})
        with self.assertWarnsRegex(ammix.CommandWarning, "from IAPWS-2001"):
            found = ammix.fit(start, frame)
        np.testing.assert_allclose(
            found.parameters["value"], [7.4, 2000], rtol=1e-7, equal_nan=False
        )
        self.assert_near(bubble_p_by(found.model), two_terms(350, 0.4), relative=1e-7)

    def test_an_exception_comes_out_as_itself(self):
        for error in KeyError("mine"), KeyboardInterrupt():

            def fails_when_hot(T, w, error=error):
                if 380 < T < 400:
                    raise error
                return two_terms(T, w)

            model = ammix.Model.from_functions(bubble_p=fails_when_hot)
            for call in (
                lambda m: ammix.state(T=390, Q=0, x=0.4, model=m),
                lambda m: ammix.state(T=np.linspace(300, 390, 9000), Q=0, x=0.4, model=m),
                lambda m: ammix.compare(SYNTHETIC, m, property="p"),
                lambda m: ammix.plot("deviation", data=SYNTHETIC, models=m),
            ):
                with self.assertRaises(type(error)) as caught:
                    call(model)
                self.assertIs(caught.exception, error)
            self.assert_near(bubble_p_by(model), two_terms(350, 0.4), relative=1e-14)

    def test_a_result_that_is_no_number_or_has_its_own_datum(self):
        for result in "1e5", True, (1e5,):
            model = ammix.Model.from_functions(bubble_p=lambda result=result: result)
            self.assertRaisesRegex(
                TypeError, "bubble_p returned", ammix.state, model=model, T=300, Q=0, x=0.4
            )
        with self.assertWarnsRegex(RuntimeWarning, "own datum"):
            ammix.Model.from_functions(h_liq=lambda T: 75 * T if T > 280 else None, base="srk")

    def test_no_answer_and_bad_definitions(self):
        for nothing in None, math.nan, 1j:
            model = ammix.Model.from_functions(bubble_p=lambda nothing=nothing: nothing)
            self.assertRaises(ammix.NoAnswerError, bubble_p_by, model)
        make = ammix.Model.from_functions
        self.assertRaisesRegex(TypeError, "there is no bubble_P", make, bubble_P=two_terms)
        self.assertRaisesRegex(TypeError, "cannot be given p", make, bubble_p=lambda p: p)
        self.assertRaisesRegex(
            ValueError, "says the same", make, rho_liq=two_terms, v_liq=two_terms
        )

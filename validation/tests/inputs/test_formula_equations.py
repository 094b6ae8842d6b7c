"""Formula files that are equations of state."""

from harness import CASES, DATA, EXAMPLE_MODELS, Case

VAN_DER_WAALS = EXAMPLE_MODELS / "van-der-waals.lua"
HARD = CASES / "formulas" / "pc-saft.lua"
STATE = "state T=350 Q=0 x=0.4 --model"
COLUMNS = "p,x_vap,rho_liq,rho_vap,h_liq,cp_liq,sound_vap,K_nh3,K_h2o,v_partial_nh3_liq"
SATURATED = f"T=280..400:5 Q=0 x=0,1e-9,0.3,0.8,1 --columns {COLUMNS}"


def van_der_waals(*lines, factor="1"):
    """With more lines before the result, on line 13, and a factor on the attraction."""
    text = VAN_DER_WAALS.read_text().replace("- mixed *", f"- ({factor}) * mixed *")
    return text.replace("  return -log", "".join(f"{line}\n" for line in lines) + "  return -log")


class Equations(Case):
    def sweep(self, line, model):
        return self.table(f"sweep {line} --units si --digits 17 --model", model)

    def assert_same(self, line, model, other, tolerance=1e-10):
        for row, expected in zip(self.sweep(line, model), self.sweep(line, other), strict=True):
            for name in row:
                self.assert_near(row[name], expected[name], relative=tolerance)


class Values(Equations):
    def test_van_der_waals_has_its_critical_points_and_vapour_pressure(self):
        rows = self.table("critical x=0,1 --digits 17 --model", VAN_DER_WAALS)
        for row, (T, p) in zip(rows, [(647.096, 22.064), (405.4, 11.333)], strict=True):
            self.assert_near(row["T"], T, relative=1e-12)
            self.assert_near(row["p"], p, relative=1e-11)
        (row,) = self.sweep(f"T={0.9 * 405.4} Q=0 x=1 --columns p", VAN_DER_WAALS)
        self.assert_near(float(row["p"]) / 11.333e6, 0.646998, 5e-7)

    def test_critical_points_far_from_the_real_ones_are_found(self):
        text = VAN_DER_WAALS.read_text().replace("647.096", "900").replace("405.4", "330")
        self.write("far.lua", text)
        rows = self.table("critical x=0,1 --digits 17 --model far.lua")
        for row, T in zip(rows, [900, 330], strict=True):
            self.assert_near(row["T"], T, relative=1e-12)

    def test_a_trace_that_multiplies_the_pressure_is_not_missed(self):
        self.write("far.lua", VAN_DER_WAALS.read_text().replace("647.096", "900"))
        hot = van_der_waals(factor="(s.x * 405.4 + (1 - s.x) * 647.096) / s.T")
        self.write("hot.lua", hot)
        for model, state, inputs in [
            ("far.lua", "T=273.167 Q=0.4 x=2.2e-5", "Tpx"),
            ("hot.lua", "T=501.0335 Q=0.99973 x=0.634276", "phx"),
            ("peng-robinson:k12=-0.1", "T=293.335884 p=2098.205229 x=0.05645088", "phx"),
        ]:
            (made,) = self.sweep(f"{state} --columns T,p,x,h,Q", model)
            again = " ".join(f"{name}={made[name]}" for name in inputs)
            (found,) = self.sweep(f"{again} --columns Q", model)
            self.assert_near(found["Q"], made["Q"], 1e-6)

    def test_a_file_equals_the_same_model_built_in(self):
        for path, built_in in [
            (EXAMPLE_MODELS / "srk.lua", "srk:k12=-0.29676"),
            (EXAMPLE_MODELS / "cpa.lua", "cpa:k12=-0.48574"),
            (HARD, "pc-saft:k12=-0.16485"),
        ]:
            self.assert_same(SATURATED, path, built_in)
            line = "T=300,500,700 p=1e-30,1e3,3e7 x=0.1,0.6 --columns rho,h,cv,phi_nh3"
            self.assert_same(line, path, built_in)
            line = "T=300,700 p=1e3 x=0,0.5 --columns virial_B,virial_C"
            for row, expected in zip(
                self.sweep(line, path), self.sweep(line, built_in), strict=True
            ):
                for name in row:
                    # An iteration may leave them unknown, but never wrong.
                    if row[name] or path.stem == "srk":
                        self.assert_near(row[name], expected[name], relative=1e-6)

    def test_every_function_and_operator_has_its_slopes(self):
        """Each is 1 by an identity, so the equation must stay as it was."""
        for one in [
            "sin(u) ^ 2 + cos(u) ^ 2",
            "tan(u) * cos(u) / sin(u) * (cosh(u) ^ 2 - sinh(u) ^ 2) * tanh(u) * cosh(u) / sinh(u)",
            "asin(sin(u)) / acos(cos(u)) * atan(tan(u)) / atan(3 * sin(u), 3 * cos(u))",
            "(atan(-sin(u), -cos(u)) + pi) / u * rad(deg(u)) / u",
            "10 ^ log10(u) / u * u ^ u / exp(u * log(u)) * 2 ^ log(u, 2) / u * log(u ^ 3, u) / 3",
            "math.pow(u, 2.5) * u ^ -3 * u ^ 0.5 * u ^ 0 * (-u) ^ 41 / -u ^ 41",
            "(max(u, 0.5, 0) + min(0.5, u) - 0.5) / abs(-u) + sqrt(max(0, -u)) + min(u, 0) ^ 1.5",
            "(floor(7 * u) + 7 * u % 1) / (7 * u) * ((9 * u) // 2 * 2 + fmod(9 * u, 2)) / (9 * u)",
            "(modf(-5 * u) + select(2, modf(-5 * u))) / (-5 * u) + ceil(u) - ({ 1 })[floor(u) + 1]",
            'type(u) .. math.type(u) == "numberfloat" and not tointeger(u) and tonumber(u) / u',
            "0 * u == 0 and u ~= 0 and u == u and not (u ~= u) and u ~= nil and s.x ~= 2 and 1",
            "(s.x == 0 or s.x == 1) and 1 or 1 + (s.x - s.x ^ 2) ^ 1.5 - sqrt(s.x * (1 - s.x)) ^ 3",
            "state{T = 300, Q = 0, x = 1}.x",
        ]:
            with self.subTest(one):
                u = "local u = 0.3 * s.w + 0.5 * s.T / (s.T + 400) + s.rho / (5 * s.rho + 1e4)"
                self.write("same.lua", van_der_waals(u, factor=one))
                line = SATURATED.replace("0,1e-9,0.3,0.8,1", "0.05,0.3,0.8")
                self.assert_same(line, "same.lua", VAN_DER_WAALS)

    def test_a_branch_is_taken_as_written(self):
        self.write("hot.lua", van_der_waals(factor="1 + tanh(s.T / 350 - 1) ^ 3 / 9"))
        self.write(
            "both.lua", van_der_waals(factor="s.T < 350 and 1 or 1 + tanh(s.T / 350 - 1) ^ 3 / 9")
        )
        self.assert_same(SATURATED.replace("280..400", "280..349.99"), "both.lua", VAN_DER_WAALS)
        self.assert_same(
            SATURATED.replace("280..400:5", "350.01..400:5 --datum native"), "both.lua", "hot.lua"
        )

    def test_no_result_depends_on_the_threads_or_on_earlier_states(self):
        line = "p=1e5..5e6:40 h=5e3..4e4:8 x=0.4 --columns p,h,T,rho,Q"
        rows = self.sweep(f"{line} --threads 1", HARD)
        self.assertEqual(self.sweep(f"{line} --threads 3", HARD), rows)
        last = self.sweep("p=5e6 h=4e4 x=0.4 --columns p,h,T,rho,Q", HARD)
        self.assertEqual(last, rows[-1:])

    def test_the_stored_file_opens_in_its_own_units(self):
        stored = DATA / "formula-equation-format-1.lua"
        self.write(
            "si.lua",
            "gas_constant = 8.314472\n" + van_der_waals().replace("8.314462618", "8.314472"),
        )
        self.assert_same(SATURATED, f"{stored}:k12=-0.1", "si.lua:k12=-0.1")
        inside, outside = self.sweep("T=323.15 Q=0 w=0.4,0.95 --columns viscosity,status", stored)
        self.assert_near(inside["viscosity"], 1e-3, relative=1e-14)
        self.assertEqual((inside["status"], outside["status"]), ("ok", "extrapolated"))

    def test_a_correlation_may_use_the_new_names(self):
        helpers = (
            "gas_constant = 0.4882\ngreatest_rho = 1000\n"
            "function residual(liquid) return liquid.rho / greatest_rho * gas_constant end\n"
        )
        for name, column in ("bubble_p", "p"), ("viscosity_liq", "viscosity"):
            function = f"function {name}(s) return residual{{ rho = s.T }} end\n"
            self.write("old.lua", f'units = "si"\n{helpers}{function}')
            (row,) = self.sweep(f"T=350 Q=0 x=0.4 --columns {column}", "old.lua")
            self.assert_near(row[column], 0.35 * 0.4882, relative=1e-14)


class Commands(Equations):
    def test_it_is_treated_as_an_equation_of_state(self):
        (row,) = self.table("models --models", VAN_DER_WAALS)
        self.assertIn("equation of state", row["kind"])
        self.assertIn("phi_nh3", row["properties"])
        checks = self.ammix(
            "verify --consistency --all-inputs --round-trips 200 --model", VAN_DER_WAALS
        )
        self.assertIn("equal fugacities", checks.stdout)
        lewis = "lewis T=500 p=5bar x=0.5 --model"
        (row,), (expected,) = (
            self.table(lewis, m) for m in (EXAMPLE_MODELS / "srk.lua", "srk:k12=-0.29676")
        )
        self.assertEqual(row, expected)

    def test_a_fit_finds_the_parameter_that_made_the_data(self):
        grid = "T=300..400:3 Q=0 x=0.2..0.8:3 --reference srk:k12=-0.2"
        (row,) = self.table(f"fit {grid}", EXAMPLE_MODELS / "srk.lua")
        self.assert_near(row["value"], -0.2, 1e-7)


class Errors(Equations):
    def test_a_fault_is_named_with_its_line_and_state(self):
        for text, says in [
            (van_der_waals("if s.T > 500 then return 0 / 0 end"), ["line 11", "NaN", "T = 526.76"]),
            (van_der_waals(factor="sqrt(1 - s.T / 405.4)"), ["NaN", "T = 431.66 K"]),
            (van_der_waals().replace("-log", "1 - log"), ["not 0 at zero density, but 1"]),
            (van_der_waals(factor="1 - s.x"), ["ammonia (x = 1) has no critical point"]),
            (van_der_waals(factor="1 + s.x ^ 0.5"), ["infinite slope in x", "x = 0"]),
            (van_der_waals(factor="s.x == 0 and 1.1 or 1"), ["jumps", "x = 0"]),
            (van_der_waals().replace('units = "si"', ""), ["mol/dm3"]),
            (van_der_waals().replace("1 / b(s)", "1e-3 / b(s)"), ["line 10", "greatest density"]),
            (van_der_waals("local p = s.p"), ["line 13", "s has no p", "in residual at T = "]),
            (van_der_waals('assert(s.T < 600, "hot: " .. "T")'), ["line 13", "hot: T", "rho = "]),
            (van_der_waals('if s.T > 600 then error("at " .. s.T) end'), ["line 13", "at 621.86"]),
            (van_der_waals(factor="tonumber(tostring(s.T)) / s.T"), ["into text"]),
            (van_der_waals(factor="state{T = s.T, Q = 0, x = 1}.x"), ["line 13", "no slopes"]),
            (van_der_waals("while s.T > 0 do end"), ["line 13", "never ends"]),
            (van_der_waals("local y = s.T while true do y = sin(y) end"), ["never ends"]),
            (van_der_waals("do return {} end"), ["returns a table"]),
            (van_der_waals() + "function h_liq(s) return 0 end", ["line 15", "h_liq cannot stand"]),
            (van_der_waals() + "gas_constant = 8314", ["line 15", "J/(mol K)"]),
            (van_der_waals() + "gas_constnt = 8.314", ["did you mean gas_constant"]),
            (van_der_waals().replace("function greatest", "local function greatest"), ["is local"]),
            (van_der_waals().replace("residual(s)", "Residual(s)"), ["did you mean residual"]),
            (
                van_der_waals().replace("residual(s)", "residual(T, rho, x)"),
                ["one argument", "s.rho"],
            ),
        ]:
            with self.subTest(says):
                self.write("faulty.lua", text)
                self.assert_refused(STATE, "faulty.lua", says=["faulty.lua", *says])

    def test_a_bisection_is_refused_since_it_loses_the_slopes(self):
        bisection = (
            "local low, high = 0, 9",
            "for i = 1, 50 do local middle = (low + high) / 2",
            "if middle ^ 2 < 400 / s.T then low = middle else high = middle end end",
        )
        self.write("halves.lua", van_der_waals(*bisection, factor="low"))
        self.assert_refused(STATE, "halves.lua", says=["slopes", "bisection"])

    def test_an_iteration_on_nan_beyond_the_last_density_ends(self):
        newton = (
            "local y, square = 1, sqrt(1 - b(s) * s.rho) repeat local step = (y - square / y) / 2"
        )
        text = van_der_waals(
            newton, "y = y - step until abs(step) < 1e-13", factor="y * y / square"
        )
        self.write("root.lua", text.replace("function greatest_rho(s) return 1 / b(s) end", ""))
        self.assert_same(SATURATED, "root.lua", VAN_DER_WAALS)

    def test_a_fault_at_a_later_state_ends_the_run(self):
        self.write("late.lua", van_der_waals('assert(s.T ~= 1234, "not there")'))
        self.ammix(STATE, "late.lua")
        says = ["line 13", "not there", "T = 1234 K"]
        self.assert_refused("state T=1234 p=1 x=0.4 --model late.lua", says=says)

    def test_an_iteration_that_fails_only_in_the_cold_leaves_no_answer_there(self):
        self.write("cold.lua", van_der_waals("while s.T == 200 or s.T == 300 do end"))
        rows = self.sweep("T=200 rho=1 x=0.4,0.8 --columns p,status", "cold.lua")
        self.assertEqual(rows, [{"p": "", "status": "no-solution"}] * 2)
        self.assert_refused("state T=300 p=1 x=0.4 --model cold.lua", says=["never ends"])

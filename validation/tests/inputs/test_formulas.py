"""Formula files as models."""

import hashlib
import math
import random

from harness import CASES, DATA, EXAMPLE_MODELS, SYNTHETIC, TWO_TERMS, Case, rows_in, two_term_p

PATEK_KLOMFAR = """
terms = {
  {0, 0, 3.22302}, {0, 1, -0.384206}, {0, 2, 0.0460965}, {0, 3, -0.00378945}, {0, 4, 0.000135610},
  {1, 0, 0.487755}, {1, 1, -0.120108}, {1, 2, 0.0106154}, {2, 3, -0.000533589}, {4, 0, 7.85041},
  {5, 0, -11.5941}, {5, 1, -0.0523150}, {6, 0, 4.89596}, {13, 1, 0.0421059},
}
function bubble_T(s)
  local sum = 0
  for _, term in ipairs(terms) do
    sum = sum + term[3] * (1 - s.x)^term[1] * log(2 / s.p)^term[2]
  end
  return 100 * sum
end
"""
EL_SAYED = EXAMPLE_MODELS / "el-sayed-tribus.lua"


def bubble_p(*body):
    return "function bubble_p(s)\n" + "\n".join(body) + "\nend\n"


class Values(Case):
    def sweep(self, line, model):
        return self.table(f"sweep {line} --digits 17 --model", model)

    def test_patek_klomfar_as_a_formula_equals_the_built_in_one(self):
        self.write("pk.lua", PATEK_KLOMFAR)
        for grid, sought in [
            ("p=0.02..2:15:log Q=0 x=0..1:21", "T"),
            ("T=280..320:9 Q=0 x=0.2..1:17", "p"),
            ("T=330..370:5 p=0.2..1.9:9 Q=0", "x"),
        ]:
            line = f"{grid} --columns {sought}"
            rows = self.sweep(line, "pk.lua"), self.sweep(line, "patek-klomfar")
            for own, built_in in zip(*rows, strict=True):
                self.assert_near(own[sought], built_in[sought], relative=1e-10)

    def test_el_sayed_and_tribus(self):
        expected = rows_in(DATA / "el-sayed-tribus.csv")
        self.assertEqual(len(expected), 24)
        for Q, column in enumerate(("T_bubble", "T_dew")):
            states = "".join(f"{row['p']},{Q},{row['w']}\n" for row in expected)
            self.write("states.csv", "p [MPa],Q,w\n" + states)
            found = self.sweep("--input states.csv --columns T", EL_SAYED)
            for row, reference in zip(found, expected, strict=True):
                # The terms of these polynomials cancel, and leave about nine digits.
                self.assert_near(row["T"], reference[column], relative=1e-8)

    def test_seeded_inverses_return_to_the_formula(self):
        self.write("mine.lua", TWO_TERMS)
        draw = random.Random(13).uniform
        points = [(draw(250, 450), draw(0.01, 0.99)) for _ in range(200)]
        rows = "".join(f"{T!r},{two_term_p(T, w)!r},0,{w!r}\n" for T, w in points)
        self.write("states.csv", "T [K],p [kPa],Q,w\n" + rows)
        for given in ("p,Q,w", "T,p,Q"):
            found = self.sweep(
                f"--input states.csv --given {given} --columns T,w,status", "mine.lua"
            )
            for row, (T, w) in zip(found, points, strict=True):
                self.assert_near(row["T"], T, relative=1e-11)
                self.assert_near(row["w"], w, 1e-10)
                self.assertEqual(row["status"] == "ok", 280 <= T <= 420 and w <= 0.9)

    def test_an_inverse_counts_its_answers_or_has_none(self):
        self.write("arch.lua", bubble_p("return s.T / 350 * (1 + 4 * s.x * (1 - s.x))"))
        line = "T=350 p=1.75,2.5 Q=0 --columns x,answers,status"
        two, none = self.sweep(line, "arch.lua")
        self.assert_near(two["x"], 0.25, 1e-10)
        self.assertEqual((two["answers"], none["status"]), ("2", "no-solution"))
        self.assert_near(self.sweep(f"{line} --branch upper", "arch.lua")[0]["x"], 0.75, 1e-10)

    def test_nil_nan_and_impossible_values_are_no_answer(self):
        for value in ("nil", "0/0", "1/0", "-1", "state{T = 900, Q = 0, x = 1}.p"):
            self.write("holes.lua", bubble_p(f"if s.T > 350 then return {value} end", "return 1"))
            rows = self.sweep("T=300,400 Q=0 x=0.5 --columns p,status", "holes.lua")
            self.assertEqual(
                [list(row.values()) for row in rows], [["1", "ok"], ["", "no-solution"]]
            )

    def test_no_call_remembers_another_on_any_number_of_threads(self):
        counter = "calls = 0\nseen = {}\n" + bubble_p(
            "calls = calls + 1", "seen[#seen + 1] = s.T", "return s.T / 350 * calls * #seen"
        )
        self.write("counter.lua", counter)
        line = "sweep T=300..400:3000 Q=0 x=0.5 --columns T,p --digits 17 --model counter.lua"
        one, *others = (self.table(f"{line} --threads {count}") for count in (1, 2, 5))
        self.assertEqual(others, [one, one])
        for row in one:
            self.assert_near(row["p"], float(row["T"]) / 350, relative=1e-14)

    def test_an_inverse_ignores_faults_at_other_compositions(self):
        faults = ('if s.x < 0.3 then error("too dilute") end', "while s.x > 0.7 do end")
        self.write("faulty.lua", bubble_p(*faults, "return exp(10 - 3500 / s.T)"))
        for row in self.sweep("p=1 Q=0 x=0.31,0.5,0.69 --columns T --digits 17", "faulty.lua"):
            self.assert_near(row["T"], 350, relative=1e-14)

    def test_a_file_without_saturation_is_judged_on_what_it_defines(self):
        self.write("rho.lua", 'units = "mass"\nfunction rho_liq(s) return 900 end\n')
        liquid, vapour = self.sweep(
            "T=20,300 p=5 w=0.3 --units mass --columns rho,status", "rho.lua"
        )
        self.assert_near(liquid["rho"], 900, 1e-10)
        self.assertEqual(vapour["rho"], "")
        rows = self.table("compare T=300,320 Q=0 x=0.3 --models rho.lua --property p,rho_liq")
        self.assertEqual({row["property"]: row["n"] for row in rows}, {"rho_liq": "2"})

    def test_enthalpy_is_shifted_only_where_both_pure_liquids_are_given(self):
        enthalpy = "function h_liq(s) if s.x > %s then return nil end return 5000 + 75 * s.T end\n"
        line = "state T=273.16 Q=0 x=0 --columns h --format csv --model h.lua"
        self.write("h.lua", enthalpy % 2)
        (water,) = self.table("state T=273.16 Q=0 x=0 --columns h")
        self.assert_near(self.ammix(line).stdout.split("\n")[1], water["h"], 1e-8)
        self.write("h.lua", enthalpy % 0.5)
        done = self.ammix(line)
        self.assert_near(done.stdout.split("\n")[1], 5000 + 75 * 273.16, 1e-6)
        self.assertIn("273.16", done.stderr)

    def test_the_stored_formats_open(self):
        model = f"{DATA}/formula-format-1.lua"
        line = "T=50 Q=0 w=0.4 --units mass --datum native --columns p,rho,h,cp,status"
        (row,) = self.sweep(line, model)
        self.assert_near(row["p"], two_term_p(323.15, 0.4) / 100, relative=1e-13)
        for name, expected in {"rho": 848, "h": 210, "cp": 4.2}.items():
            self.assert_near(row[name], expected, relative=1e-13)
        (row,) = self.sweep(line, f"{model}:params={DATA}/formula-parameters-format-1.csv:b1=-910")
        expected = two_term_p(323.15, 0.4, (7.5, -0.6, 2010, -910))
        self.assert_near(row["p"], expected / 100, relative=1e-13)


class Commands(Case):
    def test_a_report_records_the_checksum_and_the_parameters(self):
        self.write("mine.lua", TWO_TERMS)
        self.ammix("compare --models mine.lua:a0=7.4321 -o out --property p --data", SYNTHETIC)
        page = (self.folder / "out" / "index.html").read_text()
        for text in (hashlib.sha256(TWO_TERMS.encode()).hexdigest(), "7.4321", "-900", "Two-term"):
            self.assertIn(text, page)

    def test_verify_sets_it_against_the_tables(self):
        self.write("mine.lua", TWO_TERMS)
        rows = [row for row in self.table("verify --model mine.lua") if row["computed"]]
        self.assertEqual([(row["table"], row["property"]) for row in rows], [("7", "p")] * 3)
        w = 0.2 * 17.03026 / (0.2 * 17.03026 + 0.8 * 18.015268)
        self.assert_near(rows[0]["computed"], two_term_p(300, w) / 1000, relative=1e-8)

    def test_the_consistency_checks_find_what_is_untidy(self):
        line = "verify --consistency --round-trips 100 --model"
        worst = {row["check"]: float(row["worst"]) for row in self.table(line, EL_SAYED)}
        self.assertGreater(worst["bubble T rises with x"], 1)
        self.assertGreater(worst["pure dew T against pure bubble T"], 1)
        self.assertEqual(worst["bubble T falls with ln p"], 0)
        self.assertIn("in 1 the file does what no real fluid", self.ammix(line, EL_SAYED).stdout)

    def test_a_failed_check_shows_in_the_exit_code(self):
        """No composition can be found again from a temperature that goes in steps."""
        self.write("steps.lua", "function bubble_T(s) return 350 + s.p - floor(50 * s.x) end")
        done = self.ammix("verify --consistency --round-trips 20 --model steps.lua", code=1)
        self.assertIn("FAIL", done.stdout)

    def test_every_kind_of_chart_and_the_timings(self):
        for kind in ("txy p=1", "pxy T=350", "xy p=1", "envelope x=0.5", "duhring x=0.3"):
            self.ammix(f"plot {kind} -o f.svg --models", EL_SAYED)
            self.assertGreater(len(rows_in(self.folder / "f.csv")), 20)
        self.write("mine.lua", TWO_TERMS)
        jobs = {row["job"]: float(row["rate"]) for row in self.table("speed --models mine.lua")}
        self.assertTrue(0 < jobs["bubble-T"] < math.inf)
        self.assertNotIn("dew-p", jobs)


class Errors(Case):
    def test_each_gives_one_message_with_its_line(self):
        good = bubble_p("return 1")
        for text, line, says in [
            (bubble_p("return 1 +* 2"), 2, "syntax error"),
            (bubble_p("local a = 1", "return a9"), 3, "a9 is not defined"),
            ("\n" + bubble_p("local p = 1"), 2, "has no return"),
            ('\nunits = { p = "furlong" }\n' + good, 2, '"furlong"'),
            (bubble_p("while true do end", "return 1"), 2, "never ends"),
            (good + "while true do end\n", 4, "never ends"),
            (bubble_p("local t = {}", "for i = 1, 1e9 do t[i] = {i} end", "return 1"), 3, "memory"),
            (bubble_p('io.open("made.txt", "w")', "return 1"), 2, "can only compute"),
            ('os.execute("touch made.txt")\n' + good, 1, "can only compute"),
            ('require "io"\n' + good, 1, "can only compute"),
            ('dofile("other.lua")\n' + good, 1, "can only compute"),
            (good.replace("bubble_p", "bubble_P"), 1, "did you mean bubble_p"),
            ("parameters = { a = 1 }\n" + bubble_p("a = 2", "return a"), 3, "is a parameter"),
            (bubble_p("return s.p"), 2, "it holds T, x and w"),
            (bubble_p('return "1 bar"'), 1, "returns a string"),
            ("a = 7,4\n" + good, 1, "decimal mark"),
            (bubble_p("local a = 2 * 7,4", "return a"), 2, "decimal mark"),
            (bubble_p("return exp(0,5)"), 2, "decimal mark"),
            ('units = {p = "kPa"}\nunits = {T = "C"}\n' + good, 2, "on line 1 already"),
            ("parameters = {a = 1,\nb = 2, a = 5}\n" + good, 2, "on line 1 already"),
            (good + good, 4, "on line 1 already"),
            ("c = {1, 2}\n" + bubble_p("return 2 * c[0]"), 3, "runs from [1]"),
            ("format = 2\n" + good, 1, "newer ammix"),
        ]:
            with self.subTest(text):
                self.write("bad.lua", text)
                self.assert_refused(
                    "state T=350 Q=0 x=0.4 --model bad.lua", says=[f"bad.lua, line {line}:", says]
                )
                self.assertFalse((self.folder / "made.txt").exists())

    def test_what_only_looks_like_a_slip_is_taken(self):
        body = (
            "local a, b = 1,2 -- 1st",
            "for i = 1,2 do a = a + max(0,1) end",
            "local t = {{k = 1},{k = 2},3,4}",
            'if a == 3 then b = b * t[2].k end --[[ b = 7,4 ]] local c = "--5"',
            "return a / b",
        )
        self.write("fine.lua", bubble_p(*body))
        done = self.ammix("state T=350 Q=0 x=0.4 --model fine.lua --columns p --format csv")
        self.assertEqual((done.stdout.split()[-1], done.stderr), ("0.75", ""))

    def test_the_stored_cases(self):
        for name, says in [
            ("comma-in-helper", ["line 2:", "decimal comma"]),
            ("comma-in-table", ["line 2:", "decimal comma"]),
            ("writes-parameter", ["line 4:", "c[1] is a parameter"]),
        ]:
            self.assert_refused(
                "state T=300 Q=0 x=0.4 --model", CASES / f"formulas/{name}.lua", says=says
            )

    def test_a_decimal_comma_anywhere(self):
        for slip in [
            "local function f() return 2 * 7,5 end local a = exp(f())",
            "local f = function() return 7,5 end local a, b = f(), 1",
            "local function f() return 7,5 end local function g() return f() end local a = g()",
            "local function f(a) return a end local b = f(0,5)",
            "local a, b = 1,5, 2",
            "local a = 'x' local b = 1,5e-3",
            "local t = {} t.a = 1,5",
            "local t = {[1] = -1,5}",
            "local t = {7,52, -1500,3}",
            "local t = {7,52; 1500}",
            "local t = {0,05}",
            "local a = state{T = 300,5, Q = 0, x = 1}.p",
            "local a = math.sin(1,5) + 1",
            "local a = pow(s.T, 0,5)",
            "local a = (1,5) * 2",
            "if s.x > 0,5 then end",
            "return 1,5 * s.x",
        ]:
            with self.subTest(slip):
                self.write(
                    "bad.lua", bubble_p(slip, "" if slip.startswith("return") else "return 1")
                )
                self.assert_refused(
                    "state T=350 Q=0 x=0.4 --model bad.lua", says=["line 2:", "decimal comma"]
                )
        for slip in ("max(0,5, s.x)", "log(2,5)", "#{1,5, 2,5}"):
            self.write("odd.lua", bubble_p(f"return {slip}"))
            self.assertRegex(
                self.ammix("sweep T=350 Q=0 x=0.4 --model odd.lua").stderr,
                "line 2: .* decimal comma",
            )

    def test_a_likely_decimal_comma_draws_a_warning_and_the_file_still_runs(self):
        for body in [
            "local t = {7,52, 1500.3}",
            "local t = {1500.3, -7,52e-3}",
            "local t = {1.5,2, s.x, 7,52}",
            "local t = {a = 1, 7,52}",
            "local t = {0,1, 0.25}",
            "local t = {1,2, 3,4}",
            "local function f(...) end f(7,52, 1500.3)",
            "local e = math.exp; local a = e(7,52)",
            "local e, l = math.exp, math.log local a = e(7,52)",
            "local m = math local a = m.exp(7,52)",
            "local t = {e = exp} local a = t.e(7,52)",
            "local p = pow local q = p local a = q(2,0,5)",
            "local function f(a) return a end local g = f g(7,52)",
            "local function at(f) return f(7,52) end at(exp)",
            "local a = math['exp'](7,52)",
        ]:
            with self.subTest(body):
                self.write("odd.lua", bubble_p(body, "return 3"))
                done = self.ammix("state T=350 Q=0 x=0.4 --model odd.lua --columns p --format csv")
                self.assertEqual(done.stdout.split()[-1], "3")
                self.assertRegex(done.stderr, r"line 2: \d,\w+ is read as two numbers")

    def test_commas_between_digits_that_are_meant(self):
        for body in [
            "local c = {} c[1], c[2] = 1,2 return c[1] + c[2]",
            "local t = {} t.a, t.b = 1,2 local c, d = 1,2 return t.a + d",
            "local function f() return 1,2 end local a, b = f() return a + b",
            "local function f() return 1,2 end local function g() return f() end "
            "local t = {g()} return t[1] + t[2]",
            "local function f() return 1,3 end return max(f())",
            "local function f(a, b) return a + b end return f(1,2)",
            "local function f(...) return select('#', ...) end return f(1,20,300)",
            "local t = {10,20,30, 40,50,60} return t[3] / 10",
            "local t = {0.5,1, 1e-3,2, 2,0.25} return 12 * t[6]",
            "local t = {1,2,3} return t[3]",
            "local most = math.max return most(1,3)",
            "local p = math.pow local q = p return q(3,1)",
            "local t = {f = function(a, b) return a + b end} return t.f(1,2)",
            "local t = {{280,420}, {0,1}} return #t + t[2][2]",
            "local n = 0 for i = 10,30,10 do n = n + 1 end return n",
            "return log(1000,10)",
        ]:
            with self.subTest(body):
                self.write("fine.lua", bubble_p(body))
                done = self.ammix("state T=350 Q=0 x=0.4 --model fine.lua --columns p --format csv")
                self.assertEqual((done.stdout.split()[-1], done.stderr), ("3", ""))

    def test_no_way_to_write_a_parameter(self):
        head = "parameters = { a = 1, c = {1, 2} }\n"
        for write in [
            "c[3] = 1",
            "local k = c k[1] = 5",
            "parameters.a = 2",
            "parameters.c[2] = 0",
            "c = {}",
            "table.insert(c, 3)",
            "table.remove(c)",
            "parameters = {}",
            "for _, list in pairs(parameters) do if list ~= 1 then list[1] = 0 end end",
        ]:
            for text in (bubble_p(write, "return 1"), f"\n{write}\n" + bubble_p("return 1")):
                self.write("bad.lua", head + text)
                self.assert_refused(
                    "state T=350 Q=0 x=0.4 --model bad.lua", says=["line 3:", "parameter"]
                )
        reads = "local n = #c + select('#', table.unpack(c)) + parameters.c[2] + parameters.a"
        loops = "for _, v in ipairs(c) do n = n + v end for _, v in pairs(c) do n = n + v end"
        self.write("fine.lua", head + bubble_p(reads, loops, "return n"))
        self.assertEqual(self.table("state T=350 Q=0 x=0.4 --model fine.lua:c[2]=3")[0]["p"], "16")

    def test_garbage_does_not_count_toward_the_limit_of_memory(self):
        loop = "for i = 1, 300000 do local t = {i, i, i, k = 'a' .. i} n = n + #t end"
        removal = "local t = {} for i = 1, 9 do t['k' .. i] = 1 end "
        removal += "for k in pairs(t) do t = nil n = n + #k end"
        self.write("long.lua", f"local n = 0 {loop}\n" + bubble_p(loop, removal, "return n / 1e6"))
        rows = self.table("sweep T=350,351 Q=0 x=0.4 --columns p --model long.lua")
        self.assertEqual([row["p"] for row in rows], ["1.800018"] * 2)

    def test_a_double_minus_and_unlikely_units_draw_a_warning(self):
        for text, says in [
            (bubble_p("return 1 --0.5 * s.x"), "line 2: all after -- is a comment"),
            ("function rho_liq(s) return 998 - 350 * s.w end", "rho_liq gives 828 mol/dm3 where"),
            ("function bubble_T(s) return 70 + s.p end", "bubble_T gives"),
            (
                bubble_p("return 1") + "function x_vap(s) return 93.5 end",
                "line 4: x_vap gives 93.5",
            ),
        ]:
            self.write("odd.lua", text)
            self.assertIn(says, self.ammix("sweep T=350 Q=0 x=0.4 --model odd.lua").stderr)
        for path in EXAMPLE_MODELS.glob("*.lua"):
            self.assertNotIn("line", self.ammix("sweep T=350 Q=0 x=0.4 --model", path).stderr)

    def test_faults_of_the_whole_file_or_of_its_options(self):
        self.write("mine.lua", TWO_TERMS)
        self.write("empty.lua", 'title = "nothing"\n')
        self.write("binary.lua", b"\x1bLuaT")
        for model, says in [
            ("empty.lua", "defines no function"),
            ("binary.lua", "binary"),
            ("absent.lua", "absent.lua"),
            ("mine.lua:a7=1", "a7"),
            (f"mine.lua:params={DATA}/peng-robinson-format-1.csv", "peng-robinson"),
        ]:
            self.assert_refused("state T=350 Q=0 x=0.4 --model", model, says=[says])

    def test_an_error_late_in_a_sweep_names_the_state_and_writes_nothing(self):
        self.write("late.lua", bubble_p("if s.T > 399.99 then return oops end", "return 1"))
        self.assert_refused(
            "sweep T=300..400:5000 Q=0 x=0.4 --model late.lua -o out.csv",
            says=["line 2", "T = 400 K"],
        )
        self.assertEqual([path.name for path in self.folder.iterdir()], ["late.lua"])

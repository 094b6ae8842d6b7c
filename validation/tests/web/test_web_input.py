"""My data: getting files and formulas in, and what bad ones do."""

import http.server
import threading
from urllib.parse import unquote, urlparse

from browsers import until
from data_case import FILL, DataTests
from harness import CASES, DATA, MIRROR, SYNTHETIC, TWO_TERMS, needs_measurements, rows_in
from page_case import PAGE, InChromium, InFirefox
from workbooks import pack, parts_of

DATA_HOST = "https://raw.githubusercontent.com"
LARGEST_PAGE = 6_000_000
UNCLEAR = "Temp\tDruck\twt\n50\t2,9\t35\n60\t4,1\t35\n"
ENDLESS = "function bubble_p(s)\n  while s.T > 0 do end\n  return 1\nend\n"
# Each call keeps within the limit of a second, and all of them take many minutes.
SLOW = (
    "function bubble_p(s)\n  local n = 0\n  for i = 1, 1e6 do n = n + s.T % 2 end\n  return n\nend"
)
MARKUP = "<img src=x onerror=alert(1)><b id=planted>`ls`"


class Input(DataTests):
    def test_the_page_is_small_and_carries_its_licences(self):
        self.assertLess(PAGE.stat().st_size, LARGEST_PAGE)
        self.visit("")
        for words in "GNU GENERAL PUBLIC LICENSE", "Thomas Williams", "gsl 2.", "musl":
            self.assertIn(words, self.text("licences"))

    def test_pasted_columns_are_corrected_from_the_lists(self):
        self.open_anew("view=data&models=iapws2001")
        self.fill("pasted", UNCLEAR)
        self.assertIn("by mass or by moles", self.readings()[2])
        for column, heading in enumerate(("T [C]", "p [bar]", "w [%]"), 1):
            self.choose(f"file-1-column-{column}", heading)
            self.wait()
        self.assertEqual(
            self.readings(),
            [
                "temperature: 50 is 323.15 K",
                "pressure: 2,9 is 0.29 MPa",
                "ammonia mass fraction: 35 is 0.35",
            ],
        )
        self.assertEqual(self.rows("file-1-rows")[0][2:], ["323.15", "0.29", "0.35"])
        self.start("compare")
        found = rows_in(self.download("save-statistics.csv", "statistics.csv"))
        plain = self.write("plain.csv", "T [K],p [kPa],w\n323.15,290,0.35\n333.15,410,0.35\n")
        wanted = self.table("compare --models iapws2001 --data", plain)
        self.assert_near(found[0]["bias"], wanted[0]["bias"], relative=1e-9)
        self.fill("pasted", UNCLEAR.replace("Temp\tDruck", "Druck\tTemp"))
        self.assertEqual(self.value("file-1-column-1"), "")

    def test_the_command_takes_every_choice_of_the_list(self):
        self.open_anew()
        self.fill("pasted", "1\t2\n3\t4\n")
        choices = self.of("file-1-column-1", "menu => [...menu.options].map(one => one.value)")
        path = self.write("bare.txt", "0.1\t2\n0.3\t4\n")
        readings = {}
        for choice in sorted(set(choices) - {"", "other", "ignore"}):
            row = self.table("data columns", path, "--map", f"1={choice}")[0]
            self.assertEqual(row["state"], "read", choice)
            self.assertEqual("from water" in row["reading"], "h2o" in choice, choice)
            readings[choice] = row["quantity"]
        self.assertEqual(readings["y [%]"], "x_vap")
        self.assertEqual(readings["w_vap_h2o [kg/kg]"], "w_vap")

    def test_sheets_are_chosen_and_each_file_has_its_own_corrections(self):
        rows = [["T [K]", "x", "reading"], [350, 0.4, 9.25]]
        book = pack(
            self.folder / "runs.xlsx",
            parts_of({"Ann's run": rows, "Second": rows[:1] + [[350, 0.4, 925]]}),
        )
        self.open_anew("view=data&models=iapws2001")
        self.drop(book, self.write("run.csv", "T [K],x,reading\n350,0.4,925\n"))
        self.assertIn("several sheets", self.text("file-1-messages"))
        self.start("file-1-messages-offer-0-0")
        self.assertIn("--sheet", self.text("commands"))
        self.assertTrue(self.of("file-1-sheet-1", "box => box.checked"))
        self.choose("file-1-column-3", "p [bar]")
        self.choose("file-2-column-3", "p [kPa]")
        self.start("compare")
        first, second = rows_in(self.download("save-statistics.csv", "statistics.csv"))[:2]
        self.assertEqual(first["bias"], second["bias"])
        self.run_natively("compare")
        self.assertEqual(
            rows_in(self.folder / "comparison/statistics.csv")[0]["bias"], first["bias"]
        )

    def test_several_sheets_and_names_that_look_like_inputs(self):
        sheets = {f"{T} K": [["T [K]", "x", "p [bar]"], [T, 0.4, 9]] for T in (349, 350, 351)}
        self.open_anew("view=data&models=srk")
        self.drop(pack(self.folder / "x=0.4.xlsx", parts_of(sheets)))
        for sheet in 1, 3:
            self.start(f"file-1-sheet-{sheet}")
        self.start("compare")
        points = rows_in(self.download("save-deviations.csv", "deviations.csv"))
        self.assertEqual([point["T"] for point in points], ["349", "351"])

    def test_a_correction_can_be_undone_and_outlasts_a_new_version_of_its_file(self):
        self.open_anew()
        self.drop(self.write("run.txt", UNCLEAR))
        self.start("compare")
        self.assertNotRegex(self.text("messages"), "Use map .*(NAME|UNIT)")
        self.choose("file-1-column-2", "other")
        self.fill("file-1-column-2-other", "p [furlong]")
        self.assertIn("does not say what", self.text("file-1-messages"))
        self.assertNotIn("Use map", self.text("file-1-messages"))
        self.choose("file-1-column-2", "p [bar]")
        self.drop(self.write("run.txt", UNCLEAR + "70\t5,6\t35\n"))
        self.assertEqual(self.value("file-1-column-2"), "p [bar]")
        self.assertIn("3 rows", self.text("file-1-count"))
        self.assertIn("corrections also apply", self.text("notices"))

    def test_two_tabs_hold_the_same_work(self):
        self.open_anew("view=data&models=srk,prsv")
        self.fill("pasted", UNCLEAR)
        with self.browser.other_tab():
            self.visit("view=data")
            self.wait()
            self.drop(SYNTHETIC, self.write("a.lua", TWO_TERMS))
            self.assertIn("srk,prsv,mine.lua", self.text("commands"))
        until(lambda: self.text("file-2-count"))
        self.fill("options-of-fit", "--robust")
        self.browser.reload()
        self.wait()
        self.assertEqual([self.value("pasted"), self.value("formula")], [UNCLEAR, TWO_TERMS])
        self.assertIn("35 rows", self.text("file-2-count"))
        with self.browser.other_tab():
            self.open_anew()
        until(lambda: self.value("formula") == self.text("files") == "")

    def test_thermoml_and_other_encodings(self):
        self.open_anew()
        text = "T [°C];p [bar];w\n50;2,9;0,35\n"
        encoded = [self.write(f"{name}.csv", text.encode(name)) for name in ("utf-16", "cp1252")]
        self.drop(*encoded, CASES / "thermoml" / "surface-tension.xml")
        for file in (1, 2):
            self.assertEqual(self.rows(f"file-{file}-rows")[0][2:], ["323.15", "0.29", "0.35"])
        self.assertIn("surface tension: 0.061 is 61 mN/m", self.readings(3))

    def test_bad_files_are_named_and_leave_the_page_usable(self):
        self.open_anew("view=data&models=srk")
        book = pack(self.folder / "cut.xlsx", parts_of({"A": [["T [K]"], [1]]})).read_bytes()
        bad = {
            "cut.xlsx": book[:200],
            "empty.csv": b"",
            "-o": bytes(range(256)),
            "open.xml": b"<a><",
        }
        self.drop(*(self.write(name, content) for name, content in bad.items()))
        self.start("compare")
        self.assertIn("Error: cut.xlsx", self.text("messages"))
        for name in bad:
            self.assertIn(f"Error: {name.replace('-', '_')}", self.text("file-1-messages"))
            self.start("file-1-remove")
        self.start("compare")
        self.assertIn("Drop a file", self.text("notices"))
        self.start("example")
        self.start("compare")
        self.assertTrue(self.is_shown("report"))

    def test_text_from_a_file_stays_text(self):
        self.open_anew("view=data&models=srk")
        table = f"source,T [K],p [bar],x,{MARKUP}\n{MARKUP},350,9,0.4,{MARKUP}\n"
        formula = TWO_TERMS.replace("Two-term form", MARKUP)
        self.drop(self.write(f"{MARKUP}.csv", table), self.write("a.lua", formula))
        self.start("compare")
        for part in "file-1", "report":
            self.assertIn(MARKUP, self.text(part))
        self.assertIn(MARKUP.replace("=", "_"), self.text("commands"))
        self.assertIsNone(self.text("planted"))
        self.assertEqual(self.browser.run("() => document.querySelector('[onerror]')"), None)
        self.write("mine.lua", formula)
        self.write(f"{MARKUP.replace('=', '_')}.csv", table)
        self.run_natively("compare")

    def test_the_line_of_an_error_is_marked(self):
        self.open_anew("view=data&models=srk")
        self.start("example")
        self.click("own-model-summary")
        self.fill("formula", TWO_TERMS.replace("b0 = 2000,", "b0 = = 2000,"))
        self.assertEqual(self.text("faulty-line"), "4")
        self.fill("formula", TWO_TERMS)
        self.assertIsNone(self.text("faulty-line"))
        for formula, line, words in (
            (TWO_TERMS.replace("s.w)", "s.w + lost)"), "6", "lost is not defined"),
            (ENDLESS, "2", "never ends"),
            ("function f(n) return f(n) + 1 end\nfunction bubble_p(s) return f(s.T) end", "1", ""),
        ):
            self.fill("formula", formula)
            self.start("compare")
            self.assertEqual(self.text("faulty-line"), line)
            self.assertIn(words, self.text("formula-messages"))
            self.assertFalse(self.is_shown("report"))

    def test_a_long_run_shows_progress_and_can_be_stopped(self):
        self.open_anew("view=data&models=srk")
        self.drop(SYNTHETIC, self.write("slow.lua", SLOW))
        self.fill("options-of-all", "--property T")
        self.click("compare")
        until(lambda: self.is_shown("stop") and "rows read" in self.text("progress-text"))
        self.start("stop")
        self.assertIn("You stopped it", self.text("notices"))
        self.start("uses-formula")
        self.start("compare")
        self.assertTrue(self.is_shown("report"))

    def test_all_input_survives_a_reload_and_an_example(self):
        self.open_anew("view=data&models=srk")
        self.drop(SYNTHETIC)
        self.fill("pasted", UNCLEAR)
        self.choose("file-2-column-3", "w [%]")
        self.click("own-model-summary")
        own = [TWO_TERMS, f"-- another\n{TWO_TERMS}"]
        for text in own:
            self.fill("formula", text)
            self.choose("formula-example", "nrtl.lua")
        self.of("options-of-fit", FILL, "--robust")
        self.browser.reload()
        self.wait()
        self.assertIn("35 rows are read", self.text("file-1-count"))
        kept = map(self.value, ("pasted", "file-2-column-3", "options-of-fit"))
        self.assertEqual([*kept], [UNCLEAR, "w [%]", "--robust"])
        for text in own[1], own[0], own[1]:
            self.click("formula-back")
            self.assertEqual(self.value("formula"), text)
        self.open_anew()
        self.browser.reload()
        self.wait()
        self.assertEqual(
            [self.value("pasted"), self.value("formula"), self.text("files")], [""] * 3
        )

    def test_work_in_the_first_stored_format_opens(self):
        self.open_anew()
        self.visit("view=calculator")
        stored = (DATA / "my-data-format-1.json").read_text()
        self.browser.run("text => localStorage.setItem('ammix-my-data-1', text)", stored)
        self.visit("view=data&models=prsv")
        self.wait()
        compare, _, fit = map(" ".join, self.commands())
        data = "--by T --data pasted.txt --cells A1:C2 --map 2=p [bar] --in-range"
        self.assertIn(f"{data} --models prsv,mine.lua,srk:k12=0 --against T", compare)
        self.assertIn(f"fit srk --robust {data}", fit)
        self.assertEqual(self.rows("file-1-rows")[0][2:], ["323.15", "0.29", "0.35"])

    def serve(self, content_of):
        """Opens a copy of the page whose host is a server on loopback, and returns its requests."""
        requests = []

        class Handler(http.server.BaseHTTPRequestHandler):
            def do_GET(self):
                requests.append(self)
                content = content_of(unquote(self.path[1:]))
                self.send_response(200)
                self.send_header("Access-Control-Allow-Origin", "*")
                self.end_headers()
                self.wfile.write(content)

            def log_message(self, *_):
                pass

        server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=server.serve_forever, args=(0.005,)).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        host = f"http://127.0.0.1:{server.server_port}"
        self.page = self.write("mirrored.html", PAGE.read_text().replace(DATA_HOST, host))
        self.open_anew("view=data&models=iapws2001")
        self.click("published-summary")
        self.assertIn(urlparse(host).netloc, self.text("fetch"))
        self.assertEqual(requests, [])
        return requests

    def test_the_button_keeps_nothing_that_is_not_the_published_file(self):
        requests = self.serve(lambda path: b"x" * 5000)
        self.start("fetch")
        for words in "checksum is not", "is larger than", f"0 of {len(requests)} missing files":
            self.assertIn(words, self.text("notices"))
        self.assertTrue(self.of("set-smolen-1991", "box => box.disabled"))
        for request in requests:
            self.assertFalse({"cookie", "referer"} & {name.lower() for name in request.headers})

    @needs_measurements
    def test_published_sets_are_dropped_or_fetched(self):
        requests = self.serve(lambda path: (MIRROR / path).read_bytes())
        self.drop(*MIRROR.rglob("wrewsky_1924.csv"))
        self.assertIn("published:wrewsky-1924", self.text("commands"))
        self.start("set-wrewsky-1924")
        self.start("fetch")
        self.assertFalse([request for request in requests if "wrewsky_1924" in request.path])
        self.start("set-smolen-1991")
        self.browser.reload()
        self.wait()
        self.start("compare")
        (row,) = rows_in(self.download("save-statistics.csv", "statistics.csv"))
        self.assertEqual((row["source"], row["n"]), ("Smolen 1991", "198"))


class ChromiumInput(Input, InChromium):
    pass


class FirefoxInput(Input, InFirefox):
    pass

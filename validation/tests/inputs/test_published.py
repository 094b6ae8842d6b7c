"""The catalogue of published measurements, their cache, and --data published:NAME."""

import hashlib
import os
import re
import shutil
import sys
import unittest
from pathlib import Path

from harness import (
    MEASURED,
    MIRROR,
    ROOT,
    SYNTHETIC,
    Case,
    needs_measurements,
    not_under_wine,
    rows_in,
    rows_of,
    with_published_sets,
)

KINDS = ["vle", "critical", "density", "cp", "viscosity", "conductivity", "freezing"]
SPECIFIED = MEASURED.parent / "spec" / "published-sets.csv"
COUNTS = "property", "n", "n_failed", "n_extrapolated"
MEASURES = "aad", "bias", "rms", "max"


def original(name):
    return next(MIRROR.rglob(name))


class Catalogue(Case):
    def test_the_list_with_an_empty_cache(self):
        sets = self.table("data list")
        self.assertEqual((len(sets), {row["here"] for row in sets}), (25, {"no"}))
        for origin, total in ("measured", 4323), ("handbook", 76), ("correlation", 454):
            self.assertEqual(sum(int(r["points"]) for r in sets if r["origin"] == origin), total)
        self.assertEqual({row["kind"] for row in sets}, set(KINDS))
        files = self.table("data files")
        self.assertEqual((len(files), sum(int(row["bytes"]) for row in files)), (17, 684960))
        self.assertIn("line 3337: left out", self.ammix("data list kondo-2002").stderr)
        self.assertFalse(Path(os.environ["AMMIX_DATA"]).exists())

    def test_each_set_has_a_reference_that_agrees_with_its_citation(self):
        for row in self.table("data list"):
            entry = self.ammix("data cite", row["set"]).stdout
            self.assertRegex(entry, r"\A@\w+\{[\w-]+,\n(  \w+ = \{.+\},\n)+\}\n\Z")
            self.assertEqual(entry.count("{"), entry.count("}"))
            fields = dict(re.findall(r"(\w+) = \{(.+)\}", entry))
            self.assertEqual(fields.get("doi", ""), row["doi"])
            for name in {"year", "volume", "pages"} & set(fields):
                self.assertIn(fields[name].replace("--", "-"), row["citation"])
        everything = (ROOT / "data/published/references.bib").read_text()
        self.assertEqual(self.ammix("data cite").stdout, everything)
        self.assertNotIn("Melinder", self.ammix("data cite all").stdout)

    def test_a_missing_set_gives_the_command_that_gets_it(self):
        for command in "compare", "fit srk", "plot deviation", "report", "verify":
            says = ["ammix data get smolen-1991 rizvi-1987"]
            self.assert_refused(f"{command} --data published:vle", says=says)
        self.assert_refused("compare --data published:all", says=["23", "ammix data get\n"])
        self.assert_refused("data export chan-1964", says=["ammix data get chan-1964"])

    def test_mistakes(self):
        self.write("chan_1964.csv", "<html>")
        for line, phrase in [
            ("compare --data published:smolen", "try smolen-1991"),
            ("compare --data published:", "ammix data list"),
            ("sweep --input published:vle", "only --data"),
            ("data fetch", "list, files, get"),
            ("data export", "name a set"),
            ("data export all", "one kind"),
            ("data cite -o a.xlsx", ".bib"),
            ("data add", "name the files"),
            ("data add .", "folder"),
            ("data add none.csv", "No such file"),
            ("data add chan_1964.csv", "not its checksum"),
        ]:
            self.assert_refused(line, says=[phrase])

    @unittest.skipUnless(sys.platform == "linux", "each system has a place of its own")
    @not_under_wine("each system has a place of its own")
    def test_where_the_cache_is(self):
        for env, place in [
            ({"HOME": "/h"}, "/h/.cache/ammix;"),
            ({"HOME": "/h", "XDG_CACHE_HOME": "relative", "AMMIX_DATA": ""}, "/h/.cache/ammix;"),
            ({"HOME": "/h", "XDG_CACHE_HOME": "/x"}, "/x/ammix;"),
            ({"XDG_CACHE_HOME": "/x", "AMMIX_DATA": "mine"}, " mine;"),
        ]:
            self.assertIn(place, self.ammix("data list", env=env).stderr)
        self.assertIn("set AMMIX_DATA", self.ammix("data list", env={}, code=2).stderr)

    def test_a_heading_marks_critical_points(self):
        self.write("a.csv", "T_crit [K],p_crit [MPa],x\n647.096,22.064,0\n")
        rows = self.table("compare --data a.csv --models iapws2001")
        self.assertEqual([row["property"] for row in rows], ["T", "p"])
        for row in rows:
            self.assert_near(row["aad"], 0, absolute=0.01)


@needs_measurements
class Sets(Case):
    def setUp(self):
        super().setUp()
        self.env = with_published_sets()

    def compare(self, *words):
        return self.table("compare --models iapws2001", *words, env=self.env)

    def test_the_count_and_range_of_every_set(self):
        listed = {row["set"]: row for row in self.table("data list", env=self.env)}
        for wanted in rows_in(SPECIFIED):
            own = listed.pop(wanted["name"])
            self.assertEqual((own["here"], own["points"]), ("yes", wanted["points"]))
            points = self.table("data export", wanted["name"], env=self.env)
            self.assertEqual(len(points), int(wanted["points"]))
            T = [float(p.get("T") or p.get("T_crit") or p["T_freeze"]) for p in points]
            for end, found in ("T_min", min(T)), ("T_max", max(T)):
                self.assert_near(found, wanted[f"{end}_K"], absolute=0.005)
                self.assert_near(found, own[end], absolute=0.005)
        self.assertEqual(listed, {})

    def test_the_statistics_are_those_of_the_cleaned_copies(self):
        apart = {
            "harms-watzenberg-1995-liquid": ["--exclude", "flag~doubtful"],
            "kondo-2002": ["--exclude", "flag~doubtful"],
            "sassen-1990": ["--where", "x<1"],
        }
        sets = [s for s in rows_in(SPECIFIED) if s["cleaned_copy"] and "melinder" not in s["name"]]
        self.assertEqual(len(sets), 22)
        for wanted in sets:
            option = "--critical" if wanted["kind"] == "critical" else "--data"
            more = apart.get(wanted["name"], [])
            theirs = self.compare(option, MEASURED / wanted["cleaned_copy"], *more)
            theirs = [row for row in theirs if option == "--data" or row["property"] != "rho"]
            ours = self.compare("--data", f"published:{wanted['name']}")
            for own, other in zip(ours, theirs, strict=True):
                with self.subTest(wanted["name"]):
                    self.assertEqual([own[k] for k in COUNTS], [other[k] for k in COUNTS])
                    # The copies round a heat capacity to five digits, and all else to eight.
                    rounding = 2e-3 if wanted["kind"] == "cp" else 1e-5
                    for name in MEASURES:
                        self.assert_near(own[name], other[name], absolute=rounding)

    def test_the_grids_hold_the_values_of_their_cleaned_copy(self):
        for name in "viscosity", "conductivity":
            points = self.table(f"data export melinder-2010-{name}", env=self.env)
            values = {(float(p["T"]), float(p["w"])): p[name] for p in points}
            for row in rows_in(MEASURED / "transport-melinder.csv"):
                self.assert_near(values[float(row["T"]), float(row["w"])], row[name], relative=5e-4)

    def test_an_export_reads_back_to_the_same_statistics(self):
        forms = [(kind, "a.csv") for kind in KINDS] + [("critical", "a.xlsx")]
        for kind, file in forms:
            self.ammix(f"data export {kind} -o {file}", env=self.env)
            self.assertEqual(
                self.compare("--digits", 7, "--data", file),
                self.compare("--digits", 7, "--data", f"published:{kind}"),
            )

    def test_all_is_all_but_the_correlations_and_a_set_counts_once(self):
        words = "--data published:smolen-1991 published:all --data published:vle,chan-1964"
        done = self.ammix(f"compare --models iapws2001 --format csv {words}", env=self.env)
        self.assertEqual(sum(map(int, re.findall(r": (\d+) rows .*read as", done.stderr))), 4399)
        self.assertIn("lines 1334-1353: left out, because", done.stderr)
        self.assertNotIn("misread", done.stderr)
        sources = [row["source"] for row in rows_of(done.stdout)]
        self.assertEqual(sources.count("Smolen 1991"), 1)
        self.assertNotIn("Melinder 2010", sources)

    def test_a_model_has_no_row_for_what_it_cannot_give(self):
        done = self.ammix("compare --data published:all --models patek-klomfar", env=self.env)
        self.assertEqual(
            set(re.findall(r"klomfar +(\w+)", done.stdout)), {"p", "x_vap", "T_freeze"}
        )
        self.assertIn("cannot give: critical points, rho, cp, viscosity", done.stderr)

    def test_beside_own_files_whose_options_do_not_reach_them(self):
        self.write("own.csv", "a;b;c\n26,85;40,6;20\n")
        own = ["--map", "1=T [C]", "--map", "2=p [kPa]", "--map", "3=x [%]", "--decimal", "comma"]
        sets = "published:smolen-1991", "published:sakabe-2008"
        mixed = self.compare("--data", "own.csv", *sets, *own, "--cells", "A1:C2")
        self.assertEqual((mixed[0]["source"], mixed[0]["n"]), ("own.csv", "1"))
        self.assertEqual(mixed[1:], self.compare("--data", *sets))
        self.assertEqual(mixed[1:], self.compare("--data", sets[0], "--critical", sets[1]))

    def test_given_applies_to_the_sets_that_it_suits(self):
        sets = "published:smolen-1991,chan-1964,freezing"
        rows = self.compare("--data", sets, "--given", "p,x")
        self.assertEqual([row["property"] for row in rows], ["T", "cp", "T_freeze"])
        self.assertEqual(rows[1:], self.compare("--data", sets)[1:])

    def test_choosing_and_naming(self):
        for name in "smolen-1991", "Smolen 1991", "published:smolen-1991":
            (row,) = self.compare(
                *("--data", "published:all", "--where", f"source={name}", "--property", "p"),
                *("--exclude", f"{name}:485-489", "--label", f"{name}=Mine"),
            )
            self.assertEqual((row["source"], row["n"]), ("Mine", "193"))

    def test_the_other_commands(self):
        self.ammix("plot --data published:critical published:vle critical -o a.svg", env=self.env)
        self.assertIn("Sassen 1990", (self.folder / "a.gp").read_text())
        self.ammix("fit srk --data published:smolen-1991 -o fitted.csv", env=self.env)
        self.assertIn("198 of 198", (self.folder / "fitted.csv").read_text())
        self.compare("--data", "published:kondo-2002", SYNTHETIC, "-o", "out")
        page = (self.folder / "out/index.html").read_text()
        checksum = hashlib.sha256(original("NH3H2Odata.csv").read_bytes()).hexdigest()
        for phrase in "notebooks/NH3H2Odata.csv", checksum, "line 3337: left out", "Kondo 2002, J.":
            self.assertIn(phrase, page)

    def test_adding_damaging_and_mending(self):
        env = os.environ | {"AMMIX_DATA": "cache"}
        content = original("chan_1964.csv").read_bytes()
        self.write("from windows.txt", content.replace(b"\n", b"\r\n"))
        self.write("other.csv", content + b"\n")
        done = self.ammix("data add other.csv", "from windows.txt", code=2, env=env)
        self.assertIn("1 of 2 files could not be added", done.stderr)
        (copy,) = (self.folder / "cache").iterdir()
        self.assertEqual(copy.read_bytes(), content)
        done = self.ammix("data export chan-1964 -o", copy, code=2, env=env)
        self.assertIn("would overwrite the input", done.stderr)
        copy.write_bytes(content.replace(b"3", b"4", 1))
        self.assertEqual(self.table("data list chan-1964", env=env)[0]["here"], "damaged")
        done = self.ammix("compare --data published:chan-1964", code=2, env=env)
        self.assertRegex(done.stderr, "damaged.*ammix data get chan-1964")
        shutil.copy(original("chan_1964.csv"), self.folder / "again")
        self.ammix("data add again", env=env)
        self.assertEqual(len(self.table("data export chan-1964", env=env)), 15)

"""The zip and the wheel for Windows. wine/run.py runs this, with nothing added to Wine's PATH."""

import configparser
import os
import re
import shutil
import unittest
import zipfile
from pathlib import Path

from harness import (
    AMMIX,
    BUILD,
    ROOT,
    SYNTHETIC,
    TWO_TERMS,
    UNDER_WINE,
    WINDOWS_PACKAGE,
    Case,
    rows_in,
    rows_of,
    two_term_p,
    words_of,
)
from workbooks import pack, parts_of, read_sheet

NATIVE = os.environ.get("AMMIX_NATIVE")
PROGRAMS = ("ammix.exe", "gnuplot.exe", "libammix.dll")
OF_WINDOWS = {"ADVAPI32.dll", "KERNEL32.dll", "msvcrt.dll"}
# No single code page of Windows holds all of these.
AWKWARD = "Mesures d'été Łódź 氨"
# The two systems have different exp, log and pow.
AGREEMENT = 1e-9


def as_on_windows(path):
    return f"Z:{path}".replace("/", "\\")


@unittest.skipUnless(UNDER_WINE, "packaging/cross-check.sh windows runs the tests of Windows")
class Windows(Case):
    def windows(self, line, *words, program=WINDOWS_PACKAGE / "ammix.exe", **options):
        return self.run_program(BUILD / "wine", program, *line.split(), *words, **options)

    def headers(self, name):
        return self.run_program("x86_64-w64-mingw32-objdump", "-p", WINDOWS_PACKAGE / name).stdout


class Package(Windows):
    def test_the_programs_need_only_what_windows_has(self):
        for name in PROGRAMS:
            needed = set(re.findall(r"DLL Name: (.*)", self.headers(name)))
            self.assertTrue("KERNEL32.dll" in needed and needed <= OF_WINDOWS, (name, needed))
            self.assertIn("symbols stripped", self.headers(name))

    def test_the_dll_exports_the_public_functions_and_no_others(self):
        table = self.headers("libammix.dll").split("Name Pointer] Table")[1].split("\n\n")[0]
        header = (WINDOWS_PACKAGE / "include/ammix/ammix.h").read_text()
        public = set(re.findall(r"AMMIX_API [^(;#]*\b(ammix_\w+)\(", header))
        self.assertIn("ammix_open", public)
        self.assertEqual(set(re.findall(r"\] (\w+)", table)), public)

    def test_a_c_program_links_the_dll(self):
        shutil.copy(WINDOWS_PACKAGE / "libammix.dll", self.folder)
        self.write(
            "own.c",
            "#include <ammix/ammix.h>\n#include <stdio.h>\n"
            'int main(void) { printf("ammix %s", ammix_version()); }\n',
        )
        places = f"-I{WINDOWS_PACKAGE}/include", f"-L{WINDOWS_PACKAGE}/lib"
        self.run_program("x86_64-w64-mingw32-gcc", *places, "own.c", "-lammix", "-o", "own.exe")
        printed = self.windows("", program=self.folder / "own.exe").stdout
        self.assertEqual(printed, self.run_program(NATIVE, "--version").stdout.strip())

    def test_the_notices_name_each_library(self):
        notices = (WINDOWS_PACKAGE / "NOTICES.txt").read_text()
        recipe = (ROOT / "packaging/libraries/versions.txt").read_text()
        for name in re.findall(r"^[^#\s]+", recipe, re.M):
            self.assertIn(f"==== {name}, from", notices)
        for phrase in ("Version 3, 29 June 2007", "Thomas Williams", "winpthreads"):
            self.assertIn(phrase, notices)

    def test_the_wheel_holds_the_same_and_the_python_package(self):
        path = Path(
            os.environ["AMMIX_WINDOWS_BUILD"], f"{WINDOWS_PACKAGE.name}-py3-none-win_amd64.whl"
        )
        with zipfile.ZipFile(path) as wheel:
            held = {name: wheel.read(name) for name in wheel.namelist()}
        for folder in (WINDOWS_PACKAGE, ROOT / "python/ammix"):
            for file in folder.rglob("*"):
                if file.is_file() and "__pycache__" not in file.parts:
                    self.assertTrue(held[f"ammix/{file.relative_to(folder)}"] == file.read_bytes())
        scripts = configparser.ConfigParser()
        scripts.read_string(held[f"{WINDOWS_PACKAGE.name}.dist-info/entry_points.txt"].decode())
        self.assertEqual(scripts["console_scripts"]["ammix"], "ammix._command:main")

    def test_the_commands_of_the_read_me(self):
        shutil.copytree(WINDOWS_PACKAGE / "examples", self.folder / "examples")
        lines = re.findall(r"^  \.\\ammix (.*)", (WINDOWS_PACKAGE / "README.txt").read_text(), re.M)
        self.assertGreater(len(lines), 3)
        for line in lines:
            self.windows(line)
        self.assertTrue((self.folder / "comparison/index.html").exists())


class Work(Windows):
    def setUp(self):
        super().setUp()
        self.far = self.folder / AWKWARD
        self.far.mkdir()

    def test_the_report(self):
        done = self.windows("report -o", as_on_windows(self.far / "rapport é"))
        self.assertNotIn("gnuplot", done.stderr)
        made = self.far / "rapport é"
        scripts = list(made.glob("*.gp"))
        self.assertGreater(len(scripts), 10)
        self.assertEqual((made / "index.html").read_text().count("data:image/svg"), len(scripts))
        for script in scripts:
            drawn = script.with_suffix(".svg").read_bytes()
            self.run_program("gnuplot", script)
            self.assertTrue(script.with_suffix(".svg").read_bytes() == drawn, script.name)

    def test_a_formula_is_fitted_to_a_workbook(self):
        true = {"a0": 7.1, "a1": -0.4, "b0": 1900, "b1": -850}
        states = [(T, w) for T in (300, 330, 360) for w in (0.2, 0.4, 0.6)]
        rows = [["T [K]", "w", "p [kPa]"], *([*s, two_term_p(*s, true.values())] for s in states)]
        data = as_on_windows(pack(self.far / "données 1.xlsx", parts_of({"Été": rows})))
        formula = as_on_windows(self.write(f"{AWKWARD}/à deux.lua", TWO_TERMS))
        fitted = self.far / "ajusté.csv"
        self.windows("fit", formula, "--data", data, "--sheet", "Été", "-o", as_on_windows(fitted))
        found = dict(re.findall(r"^([ab]\d),(.*)", fitted.read_text(), re.M))
        for name, value in true.items():
            self.assert_near(found[name], value, relative=1e-7)
        model = f"{formula}:params={as_on_windows(fitted)}"
        line = "sweep T=345 w=0.5 Q=0 --columns p --digits 12 --model"
        self.windows(line, model, "-o", f"{AWKWARD}\\résultat 1.xlsx")
        header, row = read_sheet(self.far / "résultat 1.xlsx")
        self.assertEqual(header[0], "p [MPa]")
        self.assert_near(row[0] * 1000, two_term_p(345, 0.5, true.values()), relative=1e-7)

    def test_the_numbers_are_those_of_linux(self):
        for line in [
            "sweep T=280..600:9 p=0.1,2,30 x=0.1,0.5,0.9",
            "sweep T=280..400:5 Q=0,0.5,1 x=0.2,0.7 --model peng-robinson",
            f"compare --data {SYNTHETIC} --models all",
        ]:
            words = [*words_of(line), "--format", "csv", "--digits", "17"]
            found = rows_of(self.windows("", *words).stdout)
            self.assertGreater(len(found), 20)
            expected = rows_of(self.run_program(NATIVE, *words).stdout)
            for ours, theirs in zip(found, expected, strict=True):
                for name, cell in theirs.items():
                    if ours[name] != cell:
                        self.assert_near(ours[name], cell, relative=AGREEMENT)

    def test_a_figure_has_the_bytes_that_linux_gives(self):
        words = "plot", "txy", "p=1,2", "--title", AWKWARD, "-o", "été 1.svg"
        self.windows("", *words, cwd=self.far)
        self.run_program(NATIVE, *words)
        for name in ("été 1.svg", "été 1.gp", "été 1.csv"):
            self.assertEqual((self.far / name).read_bytes(), (self.folder / name).read_bytes())

    def test_a_pattern_names_several_files(self):
        for name in ("é1.csv", "é2.csv"):
            self.write(name, "T [K],x,p [MPa]\n350,0.4,0.9\n")
        self.windows("compare --data é*.csv --models nist2018 -o out")
        self.assertEqual(len(rows_in(self.folder / "out/statistics.csv")), 2)

    def test_standard_output_does_not_grow_an_input(self):
        mine = self.write("mine.csv", "T [K],p [MPa],x\n350,0.9,0.4\n")
        before = mine.read_bytes()
        shutil.copy(WINDOWS_PACKAGE / "ammix.exe", self.folder)
        done = self.windows("/c", "ammix sweep --input mine.csv >>mine.csv", program="cmd", code=2)
        self.assertIn("would overwrite the input", done.stderr)
        self.assertEqual(mine.read_bytes(), before)

    def test_a_name_that_windows_forbids(self):
        self.assertIn("no sign such as", self.windows("critical -o a|b.csv", code=2).stderr)

    def test_no_gnuplot_is_taken_from_the_current_folder(self):
        alone = Path(shutil.copy(WINDOWS_PACKAGE / "ammix.exe", self.far))
        shutil.copy(WINDOWS_PACKAGE / "gnuplot.exe", self.folder)
        env = os.environ | {"WINEPATH": "."}
        done = self.windows("plot txy p=1 -o f.svg", program=alone, code=2, env=env)
        self.assertIn("gnuplot was not found", done.stderr)

    def test_a_full_gnuplot_is_found_behind_the_small_one_in_path(self):
        self.assertIn("with cairo", self.windows("plot txy p=1 -o f.pdf", code=2).stderr)
        self.assertEqual(list(self.folder.iterdir()), [self.far])
        self.run_program(AMMIX, "plot", "txy", "p=1", "-o", "f.pdf")
        self.assertTrue((self.folder / "f.pdf").read_bytes().startswith(b"%PDF"))

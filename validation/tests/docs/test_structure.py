"""The released interface, and the direction of includes."""

import collections
import graphlib
import re
import unittest
from pathlib import Path

from harness import BUILD, DATA, IS_SANITIZED, ROOT, Case

# Each folder includes only from itself and from those in later lines.
PROGRAM_LAYERS = [
    "bench",
    "bench/commands",
    "bench/sweep",
    "bench/options",
    "reports/main reports/lesson reports/fit reports/measured",
    "reports/comparison",
    "reports/provenance",
    "reports/page",
    "plots/charts/lesson plots/charts/summary",
    "plots/charts/comparison",
    "plots/charts/diagrams",
    "plots/charts/parts",
    "plots/gnuplot",
    "plots/gnuplot/layout",
    "plots/gnuplot/figure",
    "validation/point_test",
    "validation/survey validation/fit validation/fit/johnson validation/misreading",
    "validation/fit/solver",
    "validation/compare validation/checks validation/ideal_laws",
    "validation/compare/points",
    "inputs/models",
    "inputs/formulas inputs/value_tables",
    "inputs/formulas/lua inputs/formulas/source inputs/formulas/tape",
    "inputs/measurements inputs/state_tables",
    "inputs/columns",
    "inputs/files",
    "inputs/headings",
    "inputs/thermoml inputs/published",
    "inputs/quantities",
    "tables/workbook",
    "tables tables/sheet tables/xml",
    "tables/cells",
    "tables/files",
    "tables/text",
    "tables/process",
    "tables/system",
]
SOLVER_LAYERS = [
    "api",
    "quantities",
    "transport",
    "equilibrium/flash",
    "equilibrium/searches",
    "equilibrium/fast_path",
    "equilibrium",
    "equilibrium/atlas",
    "equilibrium/phases",
    "equilibrium/atlas_table equilibrium/newton equilibrium/roots",
]
PROGRAM_FOLDERS = ("bench", "reports", "plots", "validation", "inputs", "tables")
MOST_FILES_IN_A_FOLDER = 22
KNOW_NO_MODEL = ("tables", "plots/gnuplot", "reports/page")
RELEASED = (DATA / "released-api.txt").read_text().splitlines()[1:]


def sources(*folders):
    paths = (path for folder in folders for path in (ROOT / folder).rglob("*.[ch]"))
    return [path for path in paths if "tests" not in path.relative_to(ROOT).parts]


def includes(path):
    return [Path(name) for name in re.findall(r'#include "(.+/.+)"', path.read_text())]


def depths(layers):
    return {Path(name): depth for depth, layer in enumerate(layers) for name in layer.split()}


def explained_names(path):
    """Those in each declaration that follows a comment with the word Global."""
    code = path.read_text()
    names = set()
    for comment in re.finditer(r"/\*.*?\*/", code, re.DOTALL):
        if "Global" in comment[0]:
            declaration = re.sub(r"{[^{}]*}", "", code[comment.end() :]).split(";")[0]
            names.update(re.findall(r"\w+", declaration))
    return names


PROGRAM = sources(*PROGRAM_FOLDERS)


class Structure(Case):
    def symbols(self, which):
        listing = self.run_program("nm", "-D", which, BUILD / "libammix.so").stdout
        return {line.split()[-1].split("@")[0] for line in listing.splitlines()}

    def test_the_library_exports_the_released_functions_and_no_others(self):
        self.assertEqual(self.symbols("--defined-only"), {x for x in RELEASED if " = " not in x})

    def test_the_enums_keep_their_values(self):
        header = (ROOT / "models/include/ammix/ammix.h").read_text()
        values = set(re.findall(r"AMMIX_\w+ = -?\w+", header))
        self.assertEqual(values, {line for line in RELEASED if " = " in line})

    def test_the_library_cannot_print_or_exit(self):
        forbidden = {"printf", "fprintf", "puts", "fwrite", "fopen", "exit", "abort", "gsl_error"}
        self.assertEqual(self.symbols("--undefined-only") & forbidden, set())

    def test_the_programs_includes_point_downward(self):
        depth = depths(PROGRAM_LAYERS)
        for path in PROGRAM:
            own = path.parent.relative_to(ROOT)
            for name in includes(path):
                self.assertTrue(name.parent == own or depth[name.parent] > depth[own], (path, name))

    def test_the_solvers_includes_point_downward(self):
        depth = depths(SOLVER_LAYERS)
        for path in sources("models"):
            own = path.parent.relative_to(ROOT / "models")
            for name in includes(path):
                self.assertTrue((ROOT / "models" / name).exists(), (path, name))
                if name.parent != own and name.parent in depth:
                    # A model may search for a root, and use nothing else of the solvers.
                    lowest = depth.get(own, len(SOLVER_LAYERS) - 2)
                    self.assertGreater(depth[name.parent], lowest, (path, name))

    def test_no_files_of_the_solvers_use_each_other(self):
        uses = collections.defaultdict(set)
        for path in sources("models/equilibrium"):
            unit = path.relative_to(ROOT / "models").with_suffix("")
            uses[unit] |= {name.with_suffix("") for name in includes(path)} - {unit}
        self.assertGreater(len(list(graphlib.TopologicalSorter(uses).static_order())), 20)

    def test_the_lowest_layers_know_no_model(self):
        for path in sources(*KNOW_NO_MODEL):
            self.assertNotIn("<ammix/", path.read_text(), path)
            for name in includes(path):
                self.assertTrue(any(map(name.is_relative_to, KNOW_NO_MODEL)), (path, name))

    @unittest.skipIf(IS_SANITIZED, "the sanitizers add variables of their own")
    def test_each_mutable_static_says_why_it_is_global(self):
        source_of = {
            str(found): path
            for path in PROGRAM
            for found in BUILD.glob(f"CMakeFiles/ammix*.dir/{path.relative_to(ROOT)}.o")
        }
        listing = self.run_program("nm", "-A", "--format=sysv", *source_of).stdout
        # A compiler names a function's static NAME.1, or FUNCTION.NAME.
        symbol = r"^(.+):(?:\w+\.)?([A-Za-z]\w*)(?:\.\d+)? *\|.*\|\.t?(?:bss|data)(?!\.rel\.ro)"
        statics = {(source_of[file], name) for file, name in re.findall(symbol, listing, re.M)}
        self.assertIn((ROOT / "tables/files/staging.c", "litter"), statics)
        unexplained = [(path, name) for path, name in statics if name not in explained_names(path)]
        self.assertEqual(unexplained, [])

    def test_a_folder_can_be_read_from_its_listing(self):
        for top in *PROGRAM_FOLDERS, "models", "python", "web":
            for folder in (ROOT / top).glob("**/"):
                files = [path for path in folder.glob("[!.]*") if path.is_file()]
                self.assertLessEqual(len(files), MOST_FILES_IN_A_FOLDER, folder)

    def test_the_command_is_a_small_part(self):
        def lines(paths):
            return sum(path.read_text().count("\n") for path in paths)

        self.assertLess(lines(sources("bench")), lines([*PROGRAM, *sources("models")]) / 5)

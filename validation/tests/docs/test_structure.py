"""The released interface, and the direction of includes."""

import re

from harness import BUILD, DATA, ROOT, Case

MAY_INCLUDE = {
    "tables": {"tables"},
    "plots": {"plots", "tables"},
    "reports": {"reports", "plots", "tables"},
    "validation": {"validation", "tables"},
    "bench": {"bench", "reports", "plots", "tables", "validation"},
}
RELEASED = (DATA / "released-api.txt").read_text().splitlines()[1:]


def sources(folder):
    return [
        path
        for path in (ROOT / folder).rglob("*.[ch]")
        if "tests" not in path.relative_to(ROOT).parts
    ]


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

    def test_includes_point_the_right_way(self):
        inside_models = {path.name for path in (ROOT / "models").iterdir()}
        for folder, allowed in [*MAY_INCLUDE.items(), ("models", inside_models)]:
            for path in sources(folder):
                text = path.read_text()
                self.assertLessEqual(set(re.findall(r'#include "(\w+)/', text)), allowed, path)
                if folder in ("tables", "plots", "reports"):
                    self.assertNotIn("<ammix/", text, path)

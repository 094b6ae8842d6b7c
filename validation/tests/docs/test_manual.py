"""Runs each ammix command and C program shown in the manual and in --help.

In a `console` block, the lines under a command must be what it prints.
"""

import re
import shlex

from harness import (
    AMMIX,
    BUILD,
    IS_SANITIZED,
    MIRROR,
    ROOT,
    Case,
    left_to_ci,
    not_under_wine,
    with_published_sets,
)

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
# Too long for every run. test_fit, the conformance suite and the help's examples run the same work.
SHORTER = {"1000000": "200"}
RUN_ELSEWHERE = ["ammix fit johnson -o data/johnson-refit.csv", "ammix report -o report"]
# Without the measurements, these must get as far as asking for them.
NEEDS_PUBLISHED_SETS = re.compile(
    r"published:|ammix (data get|data export|report measured(?!.*--data))"
)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


class Manual(Case):
    def setUp(self):
        super().setUp()
        (self.folder / "examples").symlink_to(ROOT / "examples")

    def run_line(self, line):
        words = [SHORTER.get(word, word) for word in shlex.split(line, comments=True)]
        if not NEEDS_PUBLISHED_SETS.search(" ".join(words)):
            return self.run_program(AMMIX, *words[1:]).stdout
        if MIRROR.is_dir():
            return self.run_program(AMMIX, *words[1:], env=with_published_sets()).stdout
        self.assertIn("ammix data ", self.run_program(AMMIX, *words[1:], code=2).stderr)
        return None

    @left_to_ci
    def test_the_commands_in_the_manual(self):
        count = 0
        self.write("mine.lua", blocks(ROOT / "docs" / "own-models.md", "lua")[0])
        self.write("rule.lua", blocks(ROOT / "docs" / "own-equations.md", "lua")[0])
        for page in PAGES:
            for line in "".join(blocks(page, "sh")).splitlines():
                if line.startswith("ammix ") and line not in RUN_ELSEWHERE:
                    self.run_line(line)
                    count += 1
            for shown in "".join(blocks(page, "console")).split("$ ")[1:]:
                line, printed = shown.split("\n", 1)
                found = self.run_line(line.removeprefix("build/"))
                if found is not None:
                    self.assertEqual(found, printed)
        self.assertGreater(count, 30)

    @left_to_ci
    def test_the_examples_in_the_help(self):
        commands = re.findall(r"^  (\w+)   ", self.ammix("--help").stdout, re.M)
        self.assertEqual(len(commands), 12)
        for command in commands:
            for line in self.ammix(f"{command} --help").stdout.split("Examples:\n")[1].splitlines():
                self.run_line(line)

    @not_under_wine("it compiles for Linux")
    def test_the_c_programs(self):
        page = ROOT / "docs" / "c-api.md"
        sanitizers = ["-fsanitize=address,undefined"] if IS_SANITIZED else []
        include = f"-I{ROOT}/models/include"
        for program, printed in zip(blocks(page, "c"), blocks(page, "text"), strict=True):
            source = self.write("shown.c", program)
            self.run_program("cc", *sanitizers, include, source, BUILD / "libammix.a", "-lm")
            self.assertEqual(self.run_program("./a.out").stdout, printed)

    def test_links_lead_somewhere_and_each_model_has_a_page(self):
        for page in PAGES:
            for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / link).exists(), f"{page.name}: {link}")
        for row in self.table("models"):
            self.assertTrue((ROOT / "docs" / "models" / f"{row['model']}.md").exists())

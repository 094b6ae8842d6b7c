"""Several commands in one process give what they give in a process each."""

import os
import resource
import shutil

from harness import (
    AMMIX,
    BUILD,
    CASES,
    NEEDS_NO_GNUPLOT,
    SYNTHETIC,
    TWO_TERMS,
    Case,
    not_under_wine,
)

ONE_PROCESS = BUILD / "run_in_one_process"
STATE = "T=350 Q=0 x=0.4"
INPUTS = {
    "states.csv": "T [K],Q,x\n300,0,0.2\n",
    "molarity.csv": "T [K],p [bar],c [mol/L]\n300,1,2\n",
    "cut.xml": "<DataReport><Compound>",
    "two.lua": TWO_TERMS,
    "faulty.lua": "function bubble_p(s) return s.T + {} end",
    "native.lua": 'units = { T = "K", h = "J/mol" }\n'
    "function h_liq(s) if s.T > 280 then return 75 * s.T end end",
    "mine.gp": "# not written by ammix\n",
}
NO_PROGRAMS = {**os.environ, "PATH": "/nowhere"}


def contents(folder):
    """A folder counts too, so that one left by a failed run shows."""
    return {
        str(path.relative_to(folder)): path.is_file() and path.read_bytes()
        for path in folder.rglob("*")
    }


class OneProcess(Case):
    def new_folder(self, name):
        folder = self.folder / name
        folder.mkdir()
        for file, text in INPUTS.items():
            (folder / file).write_text(text)
        shutil.copy(SYNTHETIC, folder / "vle.csv")
        shutil.copy(CASES / "workbooks/hidden-row.xlsx", folder / "book.xlsx")
        return folder

    def assert_as_apart(self, *steps, **options):
        """Each step is an exit code and a command. Returns what they said."""
        apart, together = self.new_folder("apart"), self.new_folder("together")
        printed = said = ""
        for code, line in steps:
            done = self.run_program(AMMIX, *line.split(), code=code, cwd=apart, **options)
            printed += f"{done.stdout}exit code {code}\n"
            said += f"{done.stderr}exit code {code}\n"
        words = [word for _, line in steps for word in ("ammix", *line.split())]
        done = self.run_program(ONE_PROCESS, *words, cwd=together, **options)
        self.assertEqual(done.stderr, said)
        self.assertEqual(done.stdout, printed)
        self.assertEqual(contents(together), contents(apart))
        return said

    @not_under_wine(NEEDS_NO_GNUPLOT)
    def test_each_run_says_again_what_is_said_once(self):
        steps = (0, "state T=300 p=10 x=0.2 --model native.lua"), (2, "plot txy p=1 -o f.svg")
        said = self.assert_as_apart(*steps, *steps, env=NO_PROGRAMS)
        self.assertEqual(said.count("on its own datum"), 2)
        self.assertEqual(said.count("gnuplot was not found"), 2)

    def test_labels_models_and_tables_are_forgotten(self):
        compare = "compare --data vle.csv --models"
        self.assert_as_apart(
            (0, f"{compare} two.lua,patek-klomfar --label two=Mine --label none=x --threads 1"),
            (0, f"{compare} two.lua:a0=7.3 --label other=y"),
            (0, "plot txy p=1 --models two.lua:a0=7.2 -o f.svg"),
            (0, f"sweep {STATE} -o table.csv"),
            (0, f"state {STATE} --model table.csv"),
            (0, f"sweep {STATE} --model patek-klomfar -o table.csv"),
            (0, f"state {STATE} --model table.csv"),
            (0, f"state {STATE} --data-units si"),
            (0, "fit two.lua --data vle.csv --vary a0 -o fitted.csv"),
            (0, f"state {STATE} --model two.lua:params=fitted.csv"),
            (0, "sweep --input molarity.csv"),
        )

    def test_the_input_of_one_run_may_be_the_output_of_the_next(self):
        self.assert_as_apart(
            (2, "sweep --input states.csv -o states.csv"), (0, f"sweep {STATE} -o states.csv")
        )

    def test_a_failed_run_leaves_nothing_for_the_next(self):
        failures = [
            "state -xh",
            "plot txy p=1 -o mine.svg",
            f"state {STATE} --model faulty.lua",
            f"state {STATE} --model faulty.lua",
            "compare --data cut.xml",
            "compare --data book.xlsx --sheet none",
        ]
        steps = [
            step
            for number, line in enumerate(failures)
            for step in ((2, line), (0, f"lewis T=400 p=1 x=0.5 -o new/{number}.csv"))
        ]
        self.assertIn("mine.gp would be replaced", self.assert_as_apart(*steps))

    def test_open_files_do_not_add_up(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_NOFILE, (16, 16))

        self.write("open.csv", 'format,1\n"k12,0\nk12,0\n')
        words = f"ammix state {STATE} --model peng-robinson:params=open.csv".split()
        done = self.run_program(ONE_PROCESS, *words * 20, preexec_fn=limit)
        self.assertEqual(done.stderr.count("quotation mark"), 20)

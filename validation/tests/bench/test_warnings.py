"""An option with no effect, and a curve that does not exist, are named. The exit code stays 0."""

import re
import shutil

from harness import SYNTHETIC, Case

STATE = "T=300 p=1 x=0.5"
GRID = "p=1,2 Q=0 x=0.3,0.6"
OF_FILES = "--given T,p,x|--data-units si|--map a=T|--decimal point"
IDLE = {
    "models": "--units us|--digits 3|--threads 2",
    f"state {STATE}": "--threads 2|--branch upper|--atmosphere 1bar|--force",
    f"state {STATE} --columns rho": "--datum ice",
    f"sweep {STATE}": f"{OF_FILES}|--branch upper",
    "sweep --input vle.csv --given T,p,x": "--map nothing=T|--data-units si|--input other.csv",
    "critical x=0.5 --columns T": "--datum ice",
    "verify": "--units us|--threads 2",
    f"compare {GRID} --property T": f"{OF_FILES}|--critical|--title A|--width double|--against T",
    "compare --data vle.csv": "--reference nist2018|--phase liquid|--datum ice|--force",
    f"compare {GRID}": "--branch upper",
    "compare --data vle.csv --property p": "--property cp",
    "compare --data vle.csv --given T,x": "--critical",
    "plot txy p=1": "--reference nist2018|--in-range|--property h|--phase liquid|--zrange 1..2|"
    "--against T|--convention journal|--datum ice|--width double|--critical",
    "plot property rho T=300,310 p=5 x=0.5": "--property h|--in-range|--datum ice|--map a=T",
    "plot parity --data vle.csv": "--against T|--convention journal|--reference nist2018",
    f"plot map {GRID}": "--against T|--decimal point",
    "lewis T=500 p=1 x=0.5": "--threads 2",
    "fit peng-robinson --data vle.csv": "--model nist2018|--terms 5,5|--reference nist2018",
}


class Warnings(Case):
    def setUp(self):
        super().setUp()
        shutil.copy(SYNTHETIC, self.folder / "vle.csv")

    def test_each_idle_option_is_named_and_changes_nothing(self):
        for line, options in IDLE.items():
            with self.subTest(line):
                command, rest = f"{line} ".split(" ", 1)
                plain = self.ammix(line)
                done = self.ammix(f"{command} {options.replace('|', ' ')} {rest}")
                self.assertNotIn("no effect", plain.stderr)
                self.assertEqual(done.stdout, plain.stdout)
                self.assertCountEqual(
                    re.findall(r"ammix: (--[\w-]+).* no effect", done.stderr),
                    [option.split()[0] for option in options.split("|")],
                )

    def test_options_that_have_an_effect_get_no_warning(self):
        for line in [
            "state T=535 Q=1 x=0.6 --branch upper --datum ice --units molar --units molar",
            "sweep p=1 h=0 x=0.5 --columns T --datum ice --threads 2",
            "plot hx p=1barg --datum ice --atmosphere 1bar --width double --force -o f.svg",
            f"compare {STATE} --phase liquid --reference nist2018 --property h --datum native",
        ]:
            self.assertNotIn("no effect", self.ammix(line).stderr)

    def test_a_curve_that_does_not_exist_is_named(self):
        for line, missing in [
            ("txy p=1,25", "iapws2001 .* p = 25 MPa"),
            ("pxy T=300,700", "T = 700 K"),
            ("xy p=1,25", "p = 25 MPa"),
            ("hx p=1 --models iapws2001,johnson-refit", "johnson-refit has no enthalpy"),
            ("property p T=400,700 Q=0 x=0..1:5", "no p at T = 700 K"),
            (f"map {GRID} --property rho --models nist2018,patek-klomfar", "patek-klomfar.*no den"),
            ("deviation p=1,25 Q=0 x=0.5 --models nist2018", "1 of 2 points have no answer"),
        ]:
            with self.subTest(line):
                self.assertRegex(self.ammix(f"plot {line}").stderr, missing)
        self.assertEqual(self.ammix("plot txy p=1,20").stderr, "")


class Labels(Case):
    def test_two_models_with_one_label(self):
        line = (
            f"compare {GRID} --models patek-klomfar,peng-robinson --label patek-klomfar=A --label"
        )
        said = self.ammix(line, "peng-robinson=A").stderr
        self.assertIn('patek-klomfar and peng-robinson both go by the label "A"', said)
        self.assertNotIn("both go by", self.ammix(line, "peng-robinson=B").stderr)

    def test_two_formula_files_with_one_title(self):
        for name in ("a.lua", "b.lua"):
            self.write(
                name,
                'title = "Mine"\nunits = {T = "K", p = "bar"}\nfunction bubble_p(s) return 5 end\n',
            )
        line = "compare T=350 Q=0 x=0.4 --property p --models a.lua,b.lua"
        self.assertIn('a.lua and b.lua both have the title "Mine"', self.ammix(line).stderr)
        self.assertNotIn("both", self.ammix(line, "--label", "b.lua=B").stderr)


class Options(Case):
    def test_an_option_that_is_given_twice(self):
        line = "state T=350 Q=0 x=0.4 --columns p --format csv --model"
        once = self.ammix(line, "peng-robinson:k12=-0.2")
        twice = self.ammix(line, "peng-robinson:k12=0:K12=-0.2")
        self.assertEqual(once.stdout.split()[-1], twice.stdout.split()[-1])
        self.assertEqual(twice.stderr.count("k12 is given more than once, and the last one"), 1)
        self.assertNotIn("more than once", once.stderr)

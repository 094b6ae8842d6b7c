"""pip installs the package into a clean environment, where its own tests then run."""

import shutil
import sys

from harness import ROOT, Case, copy_as_repository, left_to_ci, loads_library_elsewhere

# Halves the time of each build. The other tests run the optimised code.
UNOPTIMISED = "--config-settings=cmake.define.CMAKE_C_FLAGS_RELEASE=-O0"
WITHOUT_GSL = "--config-settings=cmake.define.CMAKE_DISABLE_FIND_PACKAGE_GSL=ON"


@loads_library_elsewhere
class Pip(Case):
    def install(self, *what):
        """Then removes the sources, and returns the environment's programs."""
        programs = self.folder / "venv" / "bin"
        self.run_program(sys.executable, "-m", "venv", "venv")
        self.run_program(
            programs / "pip", "install", "--quiet", "--no-compile", *what, cwd=self.folder / "ammix"
        )
        shutil.rmtree(self.folder / "ammix")
        return programs

    def test_from_a_folder(self):
        copy_as_repository(self.folder / "ammix")
        tests = ROOT / "validation" / "tests" / "python"
        python = self.install(UNOPTIMISED, ".", "pint", "pandas") / "python"
        self.assertIn("116 of 116", self.run_program(python.with_name("ammix"), "verify").stdout)
        modules = "python_package", "python_workbench"
        done = self.run_program(python, "-B", "-m", "unittest", "-v", *modules, cwd=tests)
        print(done.stderr, file=sys.stderr)  # so that its cases are counted

    @left_to_ci
    def test_from_git_on_a_machine_without_gsl(self):
        url = "git+" + copy_as_repository(self.folder / "ammix")
        programs = self.install(UNOPTIMISED, WITHOUT_GSL, "--log", self.folder / "log", url)
        self.assertIn("Only the Python package is installed", (self.folder / "log").read_text())
        self.assertFalse((programs / "ammix").exists())
        code = "import ammix; print(f'{ammix.state(T=600, rho=35e3, x=0.1).p:.1f}')"
        self.assertEqual(self.run_program(programs / "python", "-c", code).stdout, "32122133.3\n")

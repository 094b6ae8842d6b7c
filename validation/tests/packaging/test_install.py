"""Other projects use the library, and the installed command stands alone."""

import os
import shutil
import unittest

from harness import BUILD, ROOT, Case, copy_as_repository, left_to_ci, loads_library_elsewhere

# The first entry of the guideline's Table 6.
USER = """#include <ammix/ammix.h>
#include <stdio.h>
int main(void) {
    const ammix_quantity given[3] = {AMMIX_T, AMMIX_RHO, AMMIX_X}, wanted = AMMIX_P;
    const double values[3] = {600, 35e3, 0.1};
    double p = 0;
    ammix_model *model;
    if (ammix_open("iapws2001", &model) != AMMIX_OK) return 1;
    ammix_state(model, given, values, 0, 1, &wanted, &p);
    ammix_close(model);
    return printf("%.7f", p / 1e6) < 0;
}
"""
PROJECT = """cmake_minimum_required(VERSION 3.21)
project(user C CXX)
{}
add_compile_options(-Wall -Wextra -pedantic -Werror)
add_executable(in_c user.c)
target_link_libraries(in_c ammix::ammix)
add_executable(in_cxx user.cpp)
target_link_libraries(in_cxx ammix::static)
"""


@loads_library_elsewhere
class Install(Case):
    def install(self):
        """Moved after installing, so that nothing can depend on where it was."""
        self.run_program("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        return (self.folder / "first").rename(self.folder / "prefix")

    def build_user(self, how, *options):
        self.write("user.c", USER)
        self.write("user.cpp", USER)
        self.write("CMakeLists.txt", PROJECT.format(how))
        self.run_program("cmake", "-S", ".", "-B", "build", *options)
        self.run_program("cmake", "--build", "build", "--parallel", 2)
        for program in ("in_c", "in_cxx"):
            self.assertEqual(self.run_program(self.folder / "build" / program).stdout, "32.1221333")

    def test_find_package(self):
        self.build_user("find_package(ammix 1.0 REQUIRED)", f"-DCMAKE_PREFIX_PATH={self.install()}")

    @left_to_ci
    def test_fetch_content_builds_the_library_alone(self):
        url = copy_as_repository(self.folder / "ammix")
        self.build_user(
            "include(FetchContent)\n"
            f"FetchContent_Declare(ammix GIT_REPOSITORY {url} GIT_TAG main)\n"
            "FetchContent_MakeAvailable(ammix)"
        )
        self.assertEqual(list((self.folder / "build/_deps/ammix-build").glob("test_*")), [])

    def test_pkg_config(self):
        (folder,) = self.install().rglob("pkgconfig")
        settings = {
            **os.environ,
            "PKG_CONFIG_PATH": str(folder),
            "LD_LIBRARY_PATH": str(folder.parent),
        }
        flags = self.run_program("pkg-config", "--cflags", "--libs", "ammix", env=settings).stdout
        self.run_program("cc", self.write("user.c", USER), "-o", "user", *flags.split())
        self.assertEqual(self.run_program("./user", env=settings).stdout, "32.1221333")

    def test_the_command_its_man_page_and_its_completion(self):
        prefix = self.install()
        self.assertNotIn(bytes(ROOT), (prefix / "bin/ammix").read_bytes())
        self.run_program(prefix / "bin/ammix", "report")
        self.assertTrue((self.folder / "report/txy.svg").stat().st_size)
        self.assertIn("ammix sweep", (prefix / "share/man/man1/ammix.1").read_text())
        settings = {**os.environ, "PATH": f"{prefix}/bin:{os.environ['PATH']}"}
        for typed, offered in [
            ("ammix ve", "verify"),
            ("ammix state --model pen", "peng-robinson"),
            ("ammix compare --models cu", "cubic"),
            ("ammix data get smo", "smolen-1991"),
            ("ammix sweep --giv", "--given"),
        ]:
            *_, before, last = typed.split()
            script = (
                f". prefix/share/bash-completion/completions/ammix; COMP_WORDS=({typed}); "
                f"COMP_CWORD={typed.count(' ')}; _ammix ammix {last} {before}; "
                "echo ${COMPREPLY[*]}"
            )
            self.assertEqual(
                self.run_program("bash", "-c", script, env=settings).stdout.strip(), offered
            )

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "not a Debian machine")
    def test_the_debian_package(self):
        self.run_program("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        (package,) = self.folder.glob("*.deb")
        needs = self.run_program("dpkg-deb", "--field", package, "Depends").stdout
        for name in ("libgsl", "libcsv", "liblua5.4", "libgomp", "gnuplot"):
            self.assertIn(name, needs)
        self.run_program("dpkg-deb", "--extract", package, "root")
        self.assertTrue(list(self.folder.glob("root/usr/lib/**/libammix.so.1")))
        self.assertIn("116 of 116", self.run_program("root/usr/bin/ammix", "verify").stdout)

"""No file of the user's is lost, and a failed write leaves what was there."""

import os
import re
import resource
import shutil
import stat
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import AMMIX, DATA, NEEDS_NO_GNUPLOT, UNDER_WINE, Case, not_under_wine

MINE = "T [K],p [MPa],x\n350,0.9,0.4\n"
DRAW, REDRAW = "plot txy p=1 -o", "plot txy p=2 -o"
COMPARE = "compare p=1,2 Q=0 x=0.3,0.6 --property T --models"
ENDINGS = ("pdf", "svg", "png", "eps", "tex")


class Files(Case):
    def snapshot(self):
        return {path: path.is_file() and path.read_bytes() for path in self.folder.rglob("*")}

    def assert_leaves_all(self, line, *words, says=(), **options):
        before = self.snapshot()
        done = self.ammix(line, *words, code=2, **options)
        self.assertEqual(self.snapshot(), before)
        for phrase in says:
            self.assertIn(phrase, done.stderr)

    def clear(self):
        shutil.rmtree(self.folder)
        self.folder.mkdir()

    def unpack(self, release):
        self.clear()
        shutil.copytree(DATA / f"written-by-{release}", self.folder, dirs_exist_ok=True)


class SideFiles(Files):
    def test_a_figure_replaces_none_of_the_users_files(self):
        for name, content in [
            ("f.csv", MINE),
            ("f.csv", "part,count,mass [kg],series\n7,2,1.5,A\n"),
            ("f.csv", self.ammix("sweep T=300 p=1 x=0.5").stdout),
            ("f.gp", "plot sin(x)\n"),
            ("f.pdf", "%PDF-1.5 my paper\n%%EOF\n"),
        ]:
            for is_drawn_before in (False, True):
                with self.subTest(name=name, content=content, is_drawn_before=is_drawn_before):
                    self.clear()
                    if is_drawn_before:
                        self.ammix(DRAW, "f.tex")
                    mine = self.write(name, content)
                    self.assert_leaves_all(REDRAW, "f.tex", says=[name, "--force"])
                    self.ammix(REDRAW, "f.tex", "--force")
                    self.assertNotEqual(mine.read_bytes(), content.encode())
                    self.ammix(DRAW, "f.tex")

    def test_a_report_replaces_none_of_the_users_files(self):
        self.ammix(f"{COMPARE} peng-robinson -o out")
        written = {path.name: path.read_bytes() for path in (self.folder / "out").iterdir()}
        self.assertEqual(len(written), 13)
        for name, content in written.items():
            with self.subTest(name):
                self.write(f"out/{name}", content + b"a remark of mine\n")
                self.assert_leaves_all(f"{COMPARE} patek-klomfar -o out", says=[f"out/{name}"])
                self.write(f"out/{name}", content)
                self.write(name, MINE)
                self.assert_leaves_all(f"{COMPARE} patek-klomfar -o .", says=[name, "--force"])
                (self.folder / name).unlink()

    def test_a_table_that_the_user_saved_is_no_report(self):
        self.write("statistics.csv", self.ammix(f"{COMPARE} nist2018 --format csv").stdout)
        self.assert_leaves_all(f"{COMPARE} patek-klomfar -o .", says=["statistics.csv"])

    def test_an_edited_script_is_the_users(self):
        self.ammix(DRAW, "f.svg")
        script = (self.folder / "f.gp").read_text()
        for edited in (script.replace("0.6", "0.9"), script[: script.rindex("# Checksums")] + "#"):
            self.write("f.gp", edited)
            self.assert_leaves_all(REDRAW, "f.svg", says=["f.gp"])

    def test_force_does_not_reach_an_input(self):
        self.write("f.csv", MINE)
        self.assert_leaves_all("plot deviation --data f.csv -o f.pdf --force", says=["input"])

    def test_redrawing_needs_no_flag(self):
        for ending in ENDINGS:
            self.ammix(DRAW, f"f.{ending}")
        self.run_program("gnuplot", "f.gp")
        for name in ("f.gp", "f.csv"):
            self.write(name, (self.folder / name).read_bytes().replace(b"\n", b"\r\n"))
        self.ammix(REDRAW, "f.tex")
        (self.folder / "f.gp").unlink()
        self.ammix("plot pxy T=300 --units us -o f.png")

    def test_redrawing_what_each_release_wrote_needs_no_flag(self):
        for release in ("1.0.0", "1.1.0"):
            for missing in ("nothing", "out/index.html"):
                with self.subTest(release=release, missing=missing):
                    self.unpack(release)
                    (self.folder / missing).unlink(missing_ok=True)
                    self.ammix(REDRAW, "f.tex")
                    self.ammix(f"{COMPARE} patek-klomfar --units us -o out")
            self.unpack(release)
            self.write("f.csv", MINE)
            self.write("f.gp", (self.folder / "f.gp").read_text() + "replot sin(x)\n")
            self.assert_leaves_all(REDRAW, "f.tex", says=["f.csv", "f.gp"])

    def test_a_pdf_and_a_latex_figure_of_one_name(self):
        self.ammix(DRAW, "f.tex")
        self.assertIn("f.tex", self.ammix(DRAW, "f.pdf").stderr)
        finished = (self.folder / "f.pdf").read_bytes()
        self.ammix(REDRAW, "f.tex")
        self.assertEqual((self.folder / "f.pdf").read_bytes(), finished)
        self.assertEqual(self.ammix(DRAW, "f.pdf").stderr, "")

    def test_latex_figures_share_no_picture(self):
        stems = ["é", "ü", "--", "a b", "a-b"]
        for stem in stems:
            self.ammix(DRAW, f"./{stem}.tex")
        texts = [(self.folder / f"{stem}.tex").read_text() for stem in stems]
        pictures = {re.search(r"bp}\]{(.*)}}", text)[1] for text in texts}
        self.assertEqual(len(pictures), len(stems))
        for picture in pictures:
            self.assertTrue((self.folder / f"{picture}.pdf").exists())


class FailedWrites(Files):
    def fake_gnuplot(self, then):
        """The environment in which gnuplot runs as usual, and then does more in its folder."""
        tools = tempfile.TemporaryDirectory()
        self.addCleanup(tools.cleanup)
        program = Path(tools.name) / "gnuplot"
        usual = f'#!/bin/sh\n{shutil.which("gnuplot")} "$@"\n[ "$2" != -e ] || exit 0\n'
        program.write_text(f'{usual}cd "${{2%/*}}"\n{then}\n')
        program.chmod(0o755)
        return os.environ | {"PATH": f"{tools.name}:{os.environ['PATH']}"}

    def test_a_cut_off_picture_replaces_nothing(self):
        for ending, cut in [*zip(ENDINGS, ENDINGS, strict=True), ("tex", "pdf")]:
            if UNDER_WINE and ending == "svg":
                continue  # drawn by the gnuplot beside ammix.exe, and not by this stand-in
            with self.subTest(ending=ending, cut=cut):
                self.clear()
                self.ammix(DRAW, f"f.{ending}")
                full_disk = self.fake_gnuplot(f"truncate -s -12 f.{cut}")
                self.assert_leaves_all(REDRAW, f"f.{ending}", says=[f"f.{cut}"], env=full_disk)

    @not_under_wine("Windows has no limit on the size of a file")
    def test_a_file_size_limit_at_any_stage(self):
        for line, other in [
            (f"{DRAW} f.png", f"{REDRAW} f.png"),
            (f"{COMPARE} nist2018 -o out", f"{COMPARE} patek-klomfar -o out"),
            ("sweep T=300 p=1 x=0.5 -o s.csv", "sweep T=300..400:999 p=1 x=0.5 -o s.csv"),
        ]:
            self.ammix(line)
            for size in (100, 4000, 24000):

                def limit(size=size):
                    resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

                with self.subTest(line=line, size=size):
                    self.assert_leaves_all(other, preexec_fn=limit)

    @not_under_wine(NEEDS_NO_GNUPLOT)
    def test_without_gnuplot_the_earlier_pictures_stay(self):
        no_gnuplot = {"PATH": str(self.folder)}
        self.ammix(DRAW, "f.tex")
        self.assert_leaves_all(REDRAW, "f.tex", says=["gnuplot", "f.tex"], env=no_gnuplot)
        self.ammix(f"{COMPARE} nist2018 -o out")
        pictures = {k: v for k, v in self.snapshot().items() if k.suffix in (".svg", ".pdf")}
        self.ammix(REDRAW, "f.tex", "--force", env=no_gnuplot, code=2)
        done = self.ammix(f"{COMPARE} patek-klomfar -o out", env=no_gnuplot)
        self.assertIn("2 SVG pictures of an earlier run", done.stderr)
        self.assertLessEqual(pictures.items(), self.snapshot().items())
        self.ammix(REDRAW, "f.tex")
        self.ammix(f"{COMPARE} patek-klomfar -o out")

    @unittest.skipUnless(Path("/dev/full").exists(), "there is no /dev/full")
    def test_a_failed_write_to_standard_output_is_an_error(self):
        for line in [
            "--help",
            "models",
            "state T=300 p=1 x=0.5",
            "sweep T=300 p=1 x=0.5",
            "critical",
            "verify",
            f"{COMPARE} nist2018",
            "plot txy p=1",
            "lewis T=500 p=1 x=0.5",
            f"{COMPARE} nist2018 -o out",
            "fit peng-robinson T=300,400 Q=0 x=0.2,0.5 -o k.csv",
        ]:
            with self.subTest(line), Path("/dev/full").open("w") as full:
                words = [AMMIX, *line.split()]
                done = subprocess.run(words, stdout=full, stderr=subprocess.PIPE, cwd=self.folder)
                self.assertEqual((done.returncode, self.snapshot()), (2, {}))
                self.assertIn(b"cannot write to standard output", done.stderr)

    @not_under_wine(
        "Wine cannot tell which file a POSIX descriptor is; test_windows does this with cmd"
    )
    def test_standard_output_does_not_grow_an_input(self):
        with self.write("mine.csv", MINE).open("a") as mine:
            line = [AMMIX, "sweep", "--input", mine.name]
            self.assertEqual(
                subprocess.run(line, stdout=mine, stderr=subprocess.PIPE).returncode, 2
            )
        self.assertEqual((self.folder / "mine.csv").read_text(), MINE)


class NamedFiles(Files):
    @not_under_wine("Wine hides POSIX links")
    def test_a_link_is_written_through_and_a_mode_is_kept(self):
        for line, name in [
            ("sweep T=300 p=1 x=0.5 -o", "s.csv"),
            ("state T=300 p=1 x=0.5 -o", "s.txt"),
            (DRAW, "f.svg"),
        ]:
            with self.subTest(line):
                self.clear()
                (self.folder / "far").mkdir()
                target, link = self.folder / "far" / "target", self.folder / name
                (self.folder / "far" / "step").symlink_to("target")
                link.symlink_to("far/step")
                self.ammix(line, name)
                first = target.read_bytes()
                target.write_text("earlier")
                target.chmod(0o640)
                self.ammix(line, name)
                self.assertTrue(link.is_symlink())
                self.assertEqual(target.read_bytes(), first)
                self.assertEqual(stat.S_IMODE(target.stat().st_mode), 0o640)
                self.assertEqual(len(list(target.parent.iterdir())), 2)

    @not_under_wine("Wine hides POSIX links")
    def test_a_loop_of_links_is_refused(self):
        (self.folder / "f.svg").symlink_to("f.svg")
        self.assert_leaves_all(DRAW, "f.svg", says=["f.svg"])
        self.assert_leaves_all("critical -o f.svg", says=["f.svg"])

    def test_a_mistyped_option_is_no_file_name(self):
        for typed in (
            "-output",
            "-output=a.csv",
            "-out a.csv",
            "-ouput",
            "-o=a.csv",
            "-o --digits",
        ):
            with self.subTest(typed):
                self.assert_leaves_all(f"critical {typed}", says=[typed.split()[0]])
        self.assert_leaves_all("critical -units mass", says=["--units"])
        self.ammix("critical -oout.csv")
        self.assertTrue((self.folder / "out.csv").exists())

"""Packs what build.sh has built into the zip and the wheel. Takes the build folder."""

import contextlib
import os
import re
import shutil
import string
import subprocess
import sys
import tempfile
from pathlib import Path

import tomllib
from scikit_build_core.build import build_wheel

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BUILD = Path(sys.argv[1]).resolve()
NOT_SOURCES = shutil.ignore_patterns(".*", "__pycache__", "build")
# Of what the compiler links into each program.
RUNTIME_NOTICES = {
    "The MinGW-w64 runtime and its threads": "/usr/share/doc/mingw-w64-common/copyright",
    "GCC's runtime and OpenMP libraries": "/usr/share/doc/gcc-mingw-w64-base/copyright",
}


def version() -> str:
    with (ROOT / "pyproject.toml").open("rb") as file:
        rule = tomllib.load(file)["tool"]["scikit-build"]["metadata"]["version"]
    return re.findall(rule["regex"], (ROOT / rule["input"]).read_text())[0]


def notices() -> str:
    parts = [(HERE / "NOTICES.txt").read_text(), (BUILD / "sources/notices.txt").read_text()]
    for title, path in RUNTIME_NOTICES.items():
        parts.append(f"==== {title} ====\n\n{Path(path).read_text()}")
    return "\n".join(parts)


def gather(folder: Path) -> None:
    """What the zip and the wheel share."""
    shutil.copytree(ROOT / "examples", folder / "examples", ignore=NOT_SOURCES)
    shutil.copytree(ROOT / "models/include", folder / "include")
    shutil.copytree(ROOT / "docs", folder / "docs")
    (folder / "lib").mkdir()
    shutil.copy(BUILD / "windows/libammix.dll.a", folder / "lib")
    for name in ("ammix.exe", "gnuplot.exe", "libammix.dll"):
        built = BUILD / "windows" / name
        subprocess.run(["x86_64-w64-mingw32-strip", built, "-o", folder / name], check=True)
    read_me = string.Template((HERE / "README.txt").read_text()).substitute(version=version())
    for name, text in ("README.txt", read_me), ("NOTICES.txt", notices()):
        (folder / name).write_text(text, newline="\r\n")


def make_wheel(shared: Path, project: Path) -> Path:
    """From a copy of the project that holds the finished programs, and so compiles nothing."""
    shutil.copytree(ROOT / "python", project / "python", ignore=NOT_SOURCES)
    shutil.copytree(shared, project / "python/ammix", dirs_exist_ok=True)
    for path in (ROOT / "README.md", ROOT / "CMakeLists.txt", shared / "NOTICES.txt"):
        shutil.copy(path, project)
    script = '\n[project.scripts]\nammix = "ammix._command:main"\n'
    (project / "pyproject.toml").write_text((ROOT / "pyproject.toml").read_text() + script)
    os.environ["_PYTHON_HOST_PLATFORM"] = "win-amd64"
    with contextlib.chdir(project):
        return project / build_wheel(".", {"wheel.cmake": "false", "wheel.platlib": "true"})


def main() -> None:
    with tempfile.TemporaryDirectory(dir=BUILD / "windows") as scratch:
        shared = Path(scratch) / f"ammix-{version()}"
        gather(shared)
        archive = Path(shutil.make_archive(f"{shared}-windows", "zip", scratch, shared.name))
        for made in (archive, make_wheel(shared, Path(scratch) / "project")):
            print(f"Wrote {made.replace(BUILD / made.name)}")


if __name__ == "__main__":
    main()

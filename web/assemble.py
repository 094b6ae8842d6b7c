"""Joins the page, its styles, its modules and its programs into one file.

Usage: assemble.py BUILD_FOLDER PAGE.html NOTICES.txt ...
"""

import base64
import gzip
import hashlib
import html
import json
import re
import sys
from pathlib import Path

WEB = Path(__file__).resolve().parent
ROOT = WEB.parent
STYLES = [*sorted(ROOT.glob("reports/page/*.css")), WEB / "page.css", WEB / "data" / "my_data.css"]
EXAMPLES = [*sorted(ROOT.glob("examples/models/*.lua")), ROOT / "examples" / "synthetic-vle.csv"]
IMPORT = re.compile(r'^import \{[^}]*\} from "(\..+?)";\n', re.MULTILINE)
DATA_HOST = "https://raw.githubusercontent.com"


def joined(path: Path, done: set[Path]) -> str:
    """A module after those that it imports, since a page on a disk may load no other file."""
    if path in done:
        return ""
    done.add(path)
    source = path.read_text(encoding="utf-8")
    earlier = "".join(joined((path.parent / to).resolve(), done) for to in IMPORT.findall(source))
    return earlier + re.sub(r"^export ", "", IMPORT.sub("", source), flags=re.MULTILINE)


def packed(*paths: Path) -> str:
    """The page unpacks these only when My data is opened, so they cost the calculator no time."""
    content = b"\n".join(path.read_bytes() for path in paths)
    return base64.b64encode(gzip.compress(content, mtime=0)).decode()


def page(build: Path, notices: str) -> str:
    script = joined(WEB / "main.js", set())
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    examples = json.dumps({path.name: path.read_text("utf-8") for path in EXAMPLES})
    parts = {
        "script": script,
        "script_hash": f"sha256-{digest}",
        "data_host": DATA_HOST,
        "library": base64.b64encode((build / "library.wasm").read_bytes()).decode(),
        "worker": packed(build / "ammix.js", build / "gnuplot.js", WEB / "worker" / "worker.js"),
        "ammix": packed(build / "ammix.wasm"),
        "gnuplot": packed(build / "gnuplot.wasm"),
        "examples": examples.replace("<", "\\u003c"),
        "notices": html.escape(notices),
        "styles": "".join(path.read_text("utf-8") for path in STYLES),
    }
    template = (WEB / "page.html").read_text(encoding="utf-8")
    return re.sub(r"\$\{(\w+)\}", lambda found: parts[found[1]], template)


if __name__ == "__main__":
    build, target, *notices = map(Path, sys.argv[1:])
    licences = "".join(path.read_text("utf-8", errors="replace") for path in notices)
    target.write_bytes(page(build, licences).encode())

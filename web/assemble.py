"""Joins the page, its styles, its modules and the library into one file.

Usage: assemble.py LIBRARY.wasm PAGE.html
"""

import base64
import hashlib
import re
import sys
from pathlib import Path

WEB = Path(__file__).resolve().parent
REPORT_STYLES = sorted((WEB.parent / "reports" / "page").glob("*.css"))
IMPORT = re.compile(r'^import \{[^}]*\} from "\./(.+?)";\n', re.MULTILINE)


def joined(name: str, done: set[str]) -> str:
    """A module after those that it imports, since a page on a disk may load no other file."""
    if name in done:
        return ""
    done.add(name)
    source = (WEB / name).read_text(encoding="utf-8")
    earlier = "".join(joined(other, done) for other in IMPORT.findall(source))
    return earlier + re.sub(r"^export ", "", IMPORT.sub("", source), flags=re.MULTILINE)


def page(library: bytes) -> str:
    script = joined("main.js", set())
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    parts = {
        "script": script,
        "script_hash": f"sha256-{digest}",
        "library": base64.b64encode(library).decode(),
        "styles": "".join(path.read_text("utf-8") for path in [*REPORT_STYLES, WEB / "page.css"]),
    }
    template = (WEB / "page.html").read_text(encoding="utf-8")
    return re.sub(r"\$\{(\w+)\}", lambda found: parts[found[1]], template)


if __name__ == "__main__":
    Path(sys.argv[2]).write_bytes(page(Path(sys.argv[1]).read_bytes()).encode())

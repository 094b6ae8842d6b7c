"""Measures what a PDF shows."""

import itertools
import re
import subprocess
from typing import NamedTuple
from xml.etree import ElementTree

POINTS_PER_CM = 72 / 2.54
# A word's box includes the room above and below its letters, so boxes may touch by this much.
TOUCH = 0.5


class Word(NamedTuple):
    text: str
    left: float
    top: float
    right: float
    bottom: float

    def overlaps(self, other):
        across = min(self.right, other.right) - max(self.left, other.left)
        upward = min(self.bottom, other.bottom) - max(self.top, other.top)
        return across > TOUCH and upward > TOUCH


class Page:
    """The first page, with its words in the order in which they were drawn."""

    def __init__(self, pdf):
        listing = subprocess.run(
            ["pdftotext", "-raw", "-bbox", pdf, "-"], capture_output=True, check=True
        )
        page = ElementTree.fromstring(listing.stdout).find(".//{*}page")
        self.width, self.height = float(page.get("width")), float(page.get("height"))
        edges = ("xMin", "yMin", "xMax", "yMax")
        self.words = [Word(word.text, *(float(word.get(edge)) for edge in edges)) for word in page]

    def holds(self, text):
        """Wherever its lines break."""
        return "".join(text.split()) in "".join(word.text for word in self.words)

    def outside(self):
        return [
            word
            for word in self.words
            if min(word.left, word.top, self.width - word.right, self.height - word.bottom) < -TOUCH
        ]

    def overlapping(self):
        return [pair for pair in itertools.combinations(self.words, 2) if pair[0].overlaps(pair[1])]


def font_families(pdf):
    listing = subprocess.run(["pdffonts", pdf], capture_output=True, text=True, check=True).stdout
    return set(re.findall(r"^[A-Z]{6}\+([A-Za-z]+)", listing, re.M))


def unfit_fonts(pdf):
    """Those that a journal refuses: of Type 3, or not embedded. There must be some font."""
    listing = subprocess.run(["pdffonts", pdf], capture_output=True, text=True, check=True).stdout
    fonts = listing.splitlines()[2:]
    assert fonts, f"{pdf} has no font"
    return [font for font in fonts if "Type 3" in font or font.split()[-5] != "yes"]

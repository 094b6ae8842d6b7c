"""Compiles LaTeX in the classes that ammix writes for."""

import re
import shutil
import subprocess
import unittest

CLASSES = (
    "{article}",
    "[12pt]{article}",
    "[twocolumn]{article}",
    "[3p,twocolumn]{elsarticle}",
    "[5p]{elsarticle}",
    "[preprint,review,12pt]{elsarticle}",
    "[reprint]{revtex4-2}",
)
# REVTeX calls a float stuck if it waits for more than a page; it is set all the same.
FAULTS = r"^(?:Overfull|.*Warning.*(?:Float too large|lost|undefined|multiply|same identifier)).*"


def has_class(name):
    return bool(
        shutil.which("pdflatex")
        and subprocess.run(["kpsewhich", f"{name}.cls"], capture_output=True).stdout
    )


needs_journal_classes = unittest.skipUnless(
    has_class("elsarticle") and has_class("revtex4-2"),
    "LaTeX with elsarticle and revtex4-2 is not installed",
)


def faults_in(log):
    return re.findall(FAULTS, log.read_text(errors="replace"), re.M)

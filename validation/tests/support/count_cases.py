"""Says how many cases passed and were skipped in CTest's last run. Takes the build folder."""

import collections
import re
import sys
from pathlib import Path

log = (Path(sys.argv[1]) / "Testing" / "Temporary" / "LastTest.log").read_text(errors="replace")
skipped = collections.Counter(re.findall(r"\.\.\. skipped ['\"](.*)['\"]$", log, re.M))
of_cmocka = len(re.findall(r"^\[       OK \]", log, re.M))
of_unittest = sum(int(count) for count in re.findall(r"^Ran (\d+) tests? in", log, re.M))
for reason, count in sorted(skipped.items()):
    print(f"Skipped {count}: {reason}.")
skips = sum(skipped.values())
print(f"{of_cmocka + of_unittest - skips} cases passed, {skips} skipped.")

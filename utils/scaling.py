#!/usr/bin/env python3
"""scaling.py [FILE...]

Measures how compiling and checking grow from n = 100,000 to 1,000,000, and
fails if time or memory grow more than 13-fold, the certificate more than
12-fold, or memory passes 2 GiB. The default is examples/iteration.schema.
"""

import os
import sys
import tempfile

from measure import CHECK, CUTLESS, ROOT, measure, print_table


def figures_at(files: list[str], n: int) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as scratch:
        path = os.path.join(scratch, "out.acnf")
        compiling = measure([CUTLESS, *files, "-n", str(n), "-o", path])
        checking = measure([CHECK, path])
        return {"compile, s": compiling.seconds,
                "compile, MiB": compiling.mebibytes,
                "check, s": checking.seconds,
                "check, MiB": checking.mebibytes,
                "certificate, MiB": os.path.getsize(path) / 2**20}


def report(files: list[str]) -> None:
    small, large = figures_at(files, 100_000), figures_at(files, 1_000_000)
    growth = {key: large[key] / small[key] for key in small}
    print_table("Scaling", [["", "n = 100,000", "n = 1,000,000", "Growth"]] + [
        [key, f"{small[key]:.2f}", f"{large[key]:.2f}", f"{growth[key]:.1f}"]
        for key in small])
    if (max(growth.values()) > 13 or growth["certificate, MiB"] > 12
            or max(large["compile, MiB"], large["check, MiB"]) > 2048):
        sys.exit("this is not linear enough")


if __name__ == "__main__":
    report(sys.argv[1:] or [str(ROOT / "examples/iteration.schema")])

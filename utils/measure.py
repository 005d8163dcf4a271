"""What the benchmarks share: running a command, and writing a table."""

import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

ROOT = Path(__file__).resolve().parent.parent
BIN = ROOT / os.environ.get("CUTLESS_BUILD_DIR", "build") / "bin"
CUTLESS = str(BIN / "cutless")
CHECK = str(BIN / "cutless-check")


@dataclass
class Usage:
    seconds: float
    mebibytes: float


def measure(command: Sequence[str], runs: int = 3) -> Usage:
    """The least wall time and peak memory of some runs, which must succeed."""
    usages = []
    for _ in range(runs):
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        _, status, resources = os.wait4(child.pid, 0)
        usages.append(Usage(time.perf_counter() - start,
                            resources.ru_maxrss / 1024))
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            raise subprocess.CalledProcessError(child.returncode, command)
    return Usage(min(usage.seconds for usage in usages),
                 min(usage.mebibytes for usage in usages))


def print_table(title: str, rows: Sequence[Sequence[str]]) -> None:
    """Prints Markdown; the first row is the heading."""
    rule = ["---"] + ["---:"] * (len(rows[0]) - 1)
    print(f"\n## {title}\n")
    for row in [rows[0], rule, *rows[1:]]:
        print("| " + " | ".join(row) + " |", flush=True)

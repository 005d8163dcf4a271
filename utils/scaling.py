#!/usr/bin/env python3
"""Measures how compiling and checking grow from n = 100,000 to 1,000,000.

Each figure is the least of several runs. The exit code is 1 if time or memory
grows more than 13-fold, the certificate more than 12-fold, or a run takes
2 GiB.
"""

import argparse
import os
import pathlib
import subprocess
import sys
import tempfile
import time

ROOT = pathlib.Path(__file__).resolve().parent.parent
SIZES = (100_000, 1_000_000)
MIB = 1 << 20


def run(command: list[str], repeats: int) -> tuple[float, float]:
    """Returns wall seconds and peak resident MiB."""
    seconds, memory = [], []
    for _ in range(repeats):
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        seconds.append(time.perf_counter() - start)
        memory.append(usage.ru_maxrss * 1024 / MIB)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            sys.exit(f"failed: {' '.join(command)}")
    return min(seconds), min(memory)


def measure(options: argparse.Namespace, n: int) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        output = os.path.join(folder, "out.acnf")
        compiling = run([str(options.bin / "cutless"), *options.files,
                         "-n", str(n), "-o", output], options.repeats)
        checking = run([str(options.bin / "cutless-check"), output],
                       options.repeats)
        return {"compile, s": compiling[0], "compile, MiB": compiling[1],
                "check, s": checking[0], "check, MiB": checking[1],
                "certificate, MiB": os.path.getsize(output) / MIB}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*",
                        default=[str(ROOT / "examples/iteration.schema")])
    parser.add_argument("--bin", type=pathlib.Path, default=ROOT / "build/bin")
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()

    small, large = (measure(options, n) for n in SIZES)
    print(f"| | n = {SIZES[0]:,} | n = {SIZES[1]:,} | Growth |")
    print("|---|---:|---:|---:|")
    within = large["compile, MiB"] < 2048 and large["check, MiB"] < 2048
    for name in small:
        growth = large[name] / small[name]
        within &= growth <= (12 if name.startswith("certificate") else 13)
        print(f"| {name} | {small[name]:.2f} | {large[name]:.2f} "
              f"| {growth:.1f} |")
    print("within the bounds" if within else "OUT OF BOUNDS")
    return 0 if within else 1


if __name__ == "__main__":
    sys.exit(main())

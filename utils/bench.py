"""bench.py [real] [speed] [scaling] [sizes] [stages] [outside] [reach]

Prints the tables of docs/performance.md. Without arguments, it prints all but
the last, which takes a quarter of an hour.
"""

import json
import math
import os
import re
import shutil
import subprocess
import sys
import tempfile
from typing import Callable

import scaling
from measure import BIN, CHECK, CUTLESS, ROOT, measure, print_table

RUNNING = str(ROOT / "examples/iteration.schema")
GAPT_DIR = os.environ.get("CUTLESS_GAPT_DIR")

# Each example, with an n for the table of sizes and one for that of stages.
CORPUS = [
    ("examples/iteration.schema", 100, 200000),
    ("examples/pigeonhole.schema", 3, 2),
    ("examples/eventually-constant.schema", 6, 12),
    ("examples/monochrome.schema", 1, 0),
    ("examples/adder.schema", 3, 128),
    ("examples/doubling.schema", 8, 8),
    ("examples/paper/first-order.schema", 0, 0),
    ("examples/paper/induction.schema", 100, 200000),
    ("examples/paper/implication-chain.schema", 100, 100000),
    ("examples/paper/regularization.schema", 100, 100000),
    ("examples/paper/iteration.schema", 100, 200000),
]
# The examples that have a uniform ACNF.
REAL = [(f"examples/{name}.schema", n) for name, n in (
    ("primes", 20_000), ("stripes", 100_000), ("eventually-constant", 600),
    ("plateau", 100_000), ("factorial", 100_000), ("walk", 200_000),
    ("case-split", 200_000), ("doubling", 19), ("adder", 400),
    ("iteration", 1_000_000))]
if GAPT_DIR:
    REAL.append((os.path.abspath(os.path.join(
        GAPT_DIR, "ceres-journal_example.lks")), 1_000_000))
    CORPUS.append(
        (os.path.abspath(os.path.join(GAPT_DIR, "ceres-adder.lks")), 3, 128))


def label(path: str) -> str:
    return os.path.basename(path) if os.path.isabs(path) else path[9:]


def command(path: str, n: int, *flags: str) -> list[str]:
    values = ["-p", "m=1"] if "monochrome" in path else []
    return [CUTLESS, str(ROOT / path), "-n", str(n), "-o", "out", *values,
            *flags]


def figures(arguments: list[str]) -> dict[str, float]:
    done = subprocess.run(arguments + ["--stats=json"], capture_output=True,
                          text=True, check=True)
    result: dict[str, float] = json.loads(done.stderr.splitlines()[-1])
    return result


def real() -> None:
    """With nothing written but the proof, at 50 MB or more."""
    rows = [["Schema", "n", "MB", "`gzip -1`", "Compile", "MiB",
             "`--no-check`", "Check", "`-n all`"]]
    for path, n in REAL:
        arguments = command(path, n)
        if "iteration" in path:
            arguments.append("--refute=uniform")
        unchecked = measure(arguments + ["--no-check"])
        compiling, checking = measure(arguments), measure([CHECK, "out"])
        gzip = measure(["gzip", "-1", "-c", "out"]).seconds
        size = os.path.getsize("out")
        for_all = measure([CUTLESS, str(ROOT / path), "-n", "all"])
        rows.append([
            label(path), f"{n:,}", f"{size / 1e6:.0f}", f"{gzip:.2f} s",
            f"×{compiling.seconds / gzip:.2f}", f"{compiling.mebibytes:.0f}",
            f"×{unchecked.seconds / gzip:.2f}",
            f"×{checking.seconds / gzip:.2f}",
            f"{1000 * for_all.seconds:.0f} ms"])
    print_table("Real schemata", rows)


def speed() -> None:
    rows = [["Work", "cutless", "Peer", "Ratio"]]

    def compare(work: str, ours: float, peer: str, theirs: float) -> None:
        rows.append([work, f"{ours:.3g} s", f"{peer}: {theirs:.3g} s",
                     f"{ours / theirs:.3g}"])

    million = 1_000_000
    compiling = measure(command(RUNNING, million))
    checking = measure([CHECK, "out"])
    gzip = measure(["gzip", "-1", "-c", "out"]).seconds
    compare(f"Compile n = 1,000,000 ({compiling.mebibytes:.0f} MiB; "
            f"{os.path.getsize('out') / million:.0f} bytes a level)",
            compiling.seconds, "`gzip -1` of it", gzip)
    compare(f"Check it ({checking.mebibytes:.0f} MiB)", checking.seconds,
            "`gzip -1` of it", gzip)
    for n, runs, flags in ((2000, 1, ["", "--refute=search"]), (1, 20, [""])):
        measure(command(RUNNING, n, "--emit=problem", "--no-abbreviations"), 1)
        peer = measure(["eprover", "--auto", "--proof-object", "out"], runs)
        for flag in flags:
            compare(f"Compile n = {n:,}" + (f", `{flag}`" if flag else ""),
                    measure(command(RUNNING, n, *flag.split()), 20).seconds,
                    "E on `--emit=problem`", peer.seconds)
    pigeons = "examples/pigeonhole.schema"
    measure(command(pigeons, 3, "--emit=cnf"), 1)
    peer = measure(["eprover", "--auto", "--proof-object", "out"])
    compare("Compile pigeonhole.schema, n = 3",
            measure(command(pigeons, 3)).seconds, "E on `--emit=cnf`",
            peer.seconds)
    for indices in ("0..1000", "50000..50015"):
        one, two = (measure([CUTLESS, RUNNING, "-n", indices, "-o", "range",
                             "-j", jobs]).seconds for jobs in "12")
        compare(f"Compile `-n {indices} -j 2`", two, "`-j 1`", one)
    print_table("Speed", rows)


def sizes() -> None:
    rows = [["Example", "n"] + [f"-O{level}" for level in range(3)]]
    for path, n, _ in CORPUS:
        results = [figures(command(path, n, f"-O{level}")) for level in "012"]
        rows.append([label(path), str(n)] + [
            f"{each['inferences']:,} / {each['bytes']:,}" for each in results])
    print_table("Sizes: inferences / bytes", rows)


def wide_source(copies: int) -> str:
    """That many adders, each with symbols and proofs of its own."""
    text = (ROOT / "examples/adder.schema").read_text()
    names = (r"\b([A-DST]|First|Second|Adders|Carries|Sums|main|carries|sums)"
             r"\b")
    both = [" & ".join(f"{name}{j}(n)" for j in range(copies))
            for name in ("Adders", "Sums")]
    steps = ["andL h as h _; andR g as g g {"] * (copies - 1)
    steps.append("link main0(n)")
    steps += [f"}} link main{j}(n)" for j in range(1, copies)]
    return "\n".join(
        [re.sub(names, rf"\g<1>{j}", text) for j in range(copies)]
        + [f"proof main(n) : h: {both[0]} |- g: {both[1]} {{", *steps, "}"])


def long_source(atoms: int) -> str:
    """One cut on a conjunction of that many atoms."""
    names = [f"A{j}" for j in range(atoms)]
    formula = " & ".join(f"{name}(n)" for name in names)
    return (f"const {', '.join(names)} : nat -> o\n"
            f"proof main(n) : {formula} |- {formula} {{\n"
            f"  cut {formula} {{ ax }}\n  ax\n}}\n")


def stages() -> None:
    rows = [["Example", "n", "Bytes", "Time", "Stage that grows most"]]

    def add(name: str, span: str, small: list[str], large: list[str]) -> None:
        before, after = (
            {key: min(run[key] for run in runs) for key in runs[0]}
            for runs in ([figures(each) for _ in range(3)]
                         for each in (small, large)))
        times = {key[:-8]: (before[key], after[key]) for key in after
                 if key.endswith("-seconds")}
        growth = {key: b / max(a, 0.001) for key, (a, b) in times.items()
                  if b >= 0.02}
        total = sum(b for _, b in times.values()) / max(
            sum(a for a, _ in times.values()), 0.001)
        worst = max(growth, key=growth.__getitem__, default=None)
        rows.append([name, span, f"×{after['bytes'] / before['bytes']:.1f}",
                     f"×{total:.1f}",
                     f"{worst} ×{growth[worst]:.1f}" if worst else "none"])

    for path, _, n in CORPUS:
        if n:
            add(label(path), f"{n:,} to {2 * n:,}", command(path, n),
                command(path, 2 * n))
    for copies in (20, 200):
        with open(f"wide{copies}.schema", "w", encoding="utf-8") as source:
            source.write(wide_source(copies))
    add(f"20 to 200 adders, {os.path.getsize('wide200.schema') // 1000} kB",
        "2", *(command(os.path.abspath(f"wide{copies}.schema"), 2)
               for copies in (20, 200)))
    for atoms in (300, 3000):
        with open(f"long{atoms}.schema", "w", encoding="utf-8") as source:
            source.write(long_source(atoms))
    add("A cut on 300 to 3,000 atoms", "2",
        *(command(os.path.abspath(f"long{atoms}.schema"), 2)
          for atoms in (300, 3000)))
    print_table("Growth of the stages", rows)


def outside() -> None:
    rows = [["Output", "n", "Bytes", "Checker", "Seconds"]]
    verify = [str(BIN / "cutless-verify"), "main.v", "-j", "2"]
    cases = [("coq", 1000, "coqc", ["coqc", "main.v"])]
    if shutil.which("lean"):
        cases.append(("lean", 1000, "lean", ["lean", "main.v"]))
    cases += [("tstp", 1000, f"{name}, `-j 2`", verify + [f"--with={name}"])
              for name in ("eprover", "cvc5", "z3")]
    cases += [(kind, n, "", []) for kind in ("tstp", "sctptp")
              for n in (10_000, 100_000)]
    for kind, n, name, checker in cases:
        measure(command(RUNNING, n, f"--emit={kind}"), 1)
        os.replace("out", "main.v")
        rows.append([kind, f"{n:,}", f"{os.path.getsize('main.v'):,}", name,
                     f"{measure(checker, 1).seconds:.1f}" if checker else ""])
    print_table("Outside checkers", rows)


def largest(path: str, start: int) -> tuple[int, str]:
    """Goes up from START by doubling, or by ones, and bisects to a fifth."""
    def attempt(n: int) -> str:
        try:
            done = subprocess.run(command(path, n, "--refute=search"),
                                  capture_output=True, timeout=60, check=False)
        except subprocess.TimeoutExpired:
            return "time"
        if done.returncode != 3:
            done.check_returncode()
            return ""
        return "`--max-nodes`" if b"max-nodes" in done.stderr else "time"

    reached, n = 0, start
    while not (reason := attempt(n)):
        reached, n = n, n + 1 if n < 30 else 2 * n
    while n > max(1.2 * reached, reached + 1):
        middle = max(math.isqrt(reached * n), (reached + n) // 2)
        if failure := attempt(middle):
            n, reason = middle, failure
        else:
            reached = middle
    return reached, reason


def reach() -> None:
    starts = {"pigeonhole": 5, "eventually": 40, "monochrome": 3,
              "adder": 1024, "doubling": 19}
    rows = [["Example", "Largest n", "Stopped by"]]
    for path, n, _ in CORPUS:
        start = next((value for key, value in starts.items() if key in path),
                     1_500_000)
        if n:
            reached, reason = largest(path, start)
            rows.append([label(path), f"{reached:,}", reason])
    print_table("Reach", rows)


TABLES: dict[str, Callable[[], None]] = {
    "real": real, "speed": speed,
    "scaling": lambda: scaling.report([RUNNING]),
    "sizes": sizes, "stages": stages, "outside": outside, "reach": reach}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(TABLES):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for table in sys.argv[1:] or list(TABLES)[:-1]:
            TABLES[table]()

"""random_assistants.py coq|lean SEEDS...

Has the proof assistant accept random schemata of both generators: as they are
written, at one small n, and with -n all. The outcome of a seed says which of
its two schemata -n all refuses, and why; see outcomes.py.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator

from assistants import ENDINGS, check
from outcomes import BOUNDS, refusal, report, seeds
from random_formulas import Schema
from random_schema import random_schema


def requests(seed: int) -> Iterator[tuple[str, str, list[str]]]:
    """A name, a source and flags for each file that the seed gives."""
    n = str(seed % 3)
    formulas = Schema(seed)
    for name, text, at_n in (("formulas", formulas.text, formulas.flags(n)),
                             ("plain", random_schema(seed), ["-n", n])):
        yield f"{name}_written", text, []
        yield f"{name}_at_{n}", text, at_n
        yield f"{name}_all", text, ["-n", "all"]


def main(language: str, *words: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        paths, outcomes = [], {}
        for seed in seeds(words):
            refusals = []
            for name, text, flags in requests(seed):
                path = os.path.join(folder,
                                    f"{name}_{seed}{ENDINGS[language]}")
                done = subprocess.run(
                    ["cutless", "-", *flags, *BOUNDS, f"--emit={language}",
                     "-o", path],
                    input=text, capture_output=True, text=True, check=False)
                if done.returncode and "all" in flags:
                    refusals.append(f"{name} refused, {refusal(done)}")
                    continue
                assert done.returncode == 0, f"{path}\n{done.stderr}"
                paths.append(path)
            outcomes[seed] = "; ".join(refusals) or "nothing is refused"
        check(language, paths)
    report(outcomes)
    print(f"{language} accepts all {len(paths)}")


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except AssertionError as error:
        sys.exit(str(error))

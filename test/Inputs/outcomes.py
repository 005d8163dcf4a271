"""What the seeded tests share: lists of seeds, and the table of outcomes.

A test prints a line for each outcome, with the seeds that have it:

    verified: 0..3 5
    stuck in main(n): 4

Each seed is on exactly one line. So a .test file that matches whole lines, and
names every seed, fails as soon as any seed changes its outcome.
"""

import itertools
import re
import subprocess
from collections.abc import Iterable

# Size bounds the work and the clock does not, so a slow build ends the same.
BOUNDS = ["--timeout=0", "--max-nodes=5000000"]


def seeds(words: Iterable[str]) -> list[int]:
    """Each word is a number, or a range A..B that includes both ends."""
    ends = [word.split("..") for word in words]
    return [seed for end in ends
            for seed in range(int(end[0]), int(end[-1]) + 1)]


def in_ranges(numbers: list[int]) -> str:
    words = []
    for _, pairs in itertools.groupby(enumerate(numbers),
                                      lambda pair: pair[1] - pair[0]):
        row = [str(number) for _, number in pairs]
        words += [f"{row[0]}..{row[-1]}"] if len(row) > 2 else row
    return " ".join(words)


def report(outcomes: dict[int, str]) -> None:
    for outcome in dict.fromkeys(outcomes.values()):
        print(f"{outcome}:", in_ranges(
            [seed for seed, own in outcomes.items() if own == outcome]))


def refusal(done: subprocess.CompletedProcess[str]) -> str:
    """Why `cutless -n all` has found nothing. No other failure will do."""
    reason = re.search("error: no uniform ACNF was found: "
                       "(?:the search for summaries (?:is )?)?(.*)",
                       done.stderr)
    assert done.returncode == 3 and reason, done.stderr
    return reason[1]

"""cases.py FILE [--naive]

Runs cutless-check on each case of FILE. A case is a line
`=== EXIT-CODE MESSAGE` and then its text. The text before the first case goes
in front of each, and a line marked `<<<` is where the error must be reported.
With --naive, the naive checker must come to the same verdicts.
"""

import subprocess
import sys

from naive_checker import proves


def is_naive_proof(text):
    try:
        proves(text)
    except AssertionError:
        return False
    return True


def main(path, *flags):
    with open(path, encoding="utf-8") as text:
        common, *cases = text.read().split("\n=== ")
    common = common.partition("\n--- common")[2].lstrip("\n")
    failures = 0
    for case in cases:
        heading, _, body = case.partition("\n")
        code, _, message = heading.partition(" ")
        lines = (common + "\n" + body).strip("\n").split("\n")
        marked = [i for i, line in enumerate(lines, 1) if " <<<" in line]
        certificate = "".join(line.replace(" <<<", "") + "\n"
                              for line in lines)
        result = subprocess.run(["cutless-check", "-"], text=True,
                                capture_output=True, input=certificate)
        output = result.stdout + result.stderr
        if (result.returncode != int(code) or message not in output
                or any(f"-:{line}:" not in output for line in marked)):
            print(f"{heading}\n  got {result.returncode} {output}")
            failures += 1
        if "--naive" in flags and is_naive_proof(certificate) != (code == "0"):
            print(f"{heading}\n  the naive checker disagrees")
            failures += 1
    assert cases and not failures


if __name__ == "__main__":
    main(*sys.argv[1:])

"""cases.py FILE

Runs cutless-check on each case of FILE. A case is a line
`=== EXIT-CODE MESSAGE` and then its text. The text before the first case goes
in front of each, and a line marked `<<<` is where the error must be reported.
"""

import subprocess
import sys


def main(path):
    with open(path, encoding="utf-8") as text:
        common, *cases = text.read().split("\n=== ")
    common = common.partition("\n--- common")[2].lstrip("\n")
    failures = 0
    for case in cases:
        heading, _, body = case.partition("\n")
        code, _, message = heading.partition(" ")
        lines = (common + "\n" + body).strip("\n").split("\n")
        marked = [i for i, line in enumerate(lines, 1) if " <<<" in line]
        result = subprocess.run(
            ["cutless-check", "-"], text=True, capture_output=True,
            input="".join(line.replace(" <<<", "") + "\n" for line in lines))
        output = result.stdout + result.stderr
        if (result.returncode != int(code) or message not in output
                or any(f"-:{line}:" not in output for line in marked)):
            print(f"{heading}\n  got {result.returncode} {output}")
            failures += 1
    assert cases and not failures


if __name__ == "__main__":
    main(sys.argv[1])

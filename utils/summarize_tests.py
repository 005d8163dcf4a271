"""Prints one line that sums up a JSON report of lit."""

import collections
import json
import sys


def main(path: str) -> None:
    with open(path, encoding="utf-8") as report:
        codes = collections.Counter(
            test["code"] for test in json.load(report)["tests"])
    passed = codes.pop("PASS", 0)
    skipped = codes.pop("UNSUPPORTED", 0)
    codes.pop("EXCLUDED", 0)
    print(f"{passed} passed, {sum(codes.values())} failed"
          + (f", {skipped} skipped" if skipped else ""))


if __name__ == "__main__":
    main(sys.argv[1])

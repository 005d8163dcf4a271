"""half_written.py FILE SEED EDITS: sends half-written versions of FILE.

These are all its prefixes, and then EDITS versions with a piece left out or
moved. For each, every request is made at the place of the change or at a
random one. Each must get a result, whose positions are in the text.
"""

import faulthandler
import pathlib
import random
import sys
from typing import Any, Iterator

from connection import Connection, offset_of, position_of, uri_of

METHODS = ["cutless/goal", "hover", "completion", "definition", "references",
           "documentSymbol", "codeAction"]


def versions(whole: str, chance: random.Random,
             edits: int) -> Iterator[tuple[str, int]]:
    for size in range(len(whole) + 1):
        yield whole[:size], size
    for _ in range(edits):
        start = chance.randrange(len(whole))
        end = start + chance.choice([1, 2, 5, 30])
        other = chance.randrange(len(whole))
        piece = whole[other:other + chance.choice([0, 1, 3, 20])]
        yield whole[:start] + piece + whole[end:], start + len(piece)


def check_ranges(text: str, uri: str, value: Any) -> None:
    if isinstance(value, dict):
        if "start" in value:
            start = offset_of(text, value["start"])
            assert start <= offset_of(text, value["end"])
        value = list(value.values()) if value.get("uri", uri) == uri else []
    # The items of a completion all have one range.
    for part in value[:8] if isinstance(value, list) else []:
        check_ranges(text, uri, part)


def main() -> None:
    path, seed, edits = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
    whole = pathlib.Path(path).read_bytes().decode()
    chance = random.Random(seed)
    uri = uri_of(path)
    count = goals = 0
    with Connection(["--timeout=0"]) as server:
        server.open(uri, "")
        server.ask("hover", uri, position_of("", 0))
        for text, changed in versions(whole, chance, edits):
            # Ends this client, and so the server's input, if that hangs.
            faulthandler.dump_traceback_later(60, exit=True)
            server.notifications.clear()
            server.change(uri, text)
            try:
                for method in METHODS:
                    at = chance.choice([changed, chance.randint(0, len(text))])
                    result = server.ask(method, uri, position_of(text, at))
                    check_ranges(text, uri, result)
                    goals += method == "cutless/goal" and result is not None
                [published] = server.notifications
                check_ranges(text, uri, published["params"]["diagnostics"])
            except BaseException:
                print(f"for the text {text!r}", file=sys.stderr)
                raise
            count += 1
    assert count == len(whole) + 1 + edits
    print(f"{count} versions answered, {goals} with a goal")


main()

"""layers.py ROOT FOLDER...: no part of those folders of lib/ needs itself.

A part is a header together with the source of its name. This stops at a
circle, and otherwise prints the libraries whose headers the parsers reach.
"""

import graphlib
import pathlib
import re
import sys

root = pathlib.Path(sys.argv[1])


def part(path):
    """The library, and the name without its folders."""
    inside = path.relative_to(root).parts
    return inside[1 if inside[0] == "lib" else 2], path.stem


def included(path):
    library = root / "lib" / part(path)[0]
    for name in re.findall(r'#include "(.*\.h)"', path.read_text()):
        for folder in path.parent, library, root / "lib", root / "include":
            if (folder / name).exists():
                yield folder / name
                break


def key(path):
    """A source in a subfolder may share its name with an installed header."""
    twin = path.with_suffix(".h")
    return twin if twin.exists() else part(path)


files = [path for top in ("lib", "include")
         for path in sorted((root / top).rglob("*.[hc]*"))
         if path.suffix in (".h", ".cpp")]
installed = {part(path): path for path in files
             if root / "include" in path.parents}
uses = {}
for path in files:
    if path.suffix == ".cpp" and not any(
            root / "lib" / folder in path.parents for folder in sys.argv[2:]):
        continue
    own = installed.get(key(path), key(path))
    uses.setdefault(own, set()).update(set(included(path)) - {own})
print(len(list(graphlib.TopologicalSorter(uses).static_order())), "parts")

reached = [path for path in files if part(path)[0] == "Syntax"]
for path in reached:
    reached += [other for other in included(path) if other not in reached]
print("Syntax reaches", *sorted({part(path)[0] for path in reached}))

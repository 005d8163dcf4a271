"""replace_auto.py FOLDER...

Puts the tactics that `auto?` prints in the place of each `auto` in the
.schema files of the folders. No new error may come of that.
"""

import pathlib
import re
import subprocess
import sys

AUTO = re.compile(r"(?:^|(?<=[{;]))( *)auto\b\??([^;}\n/]*)", re.M)


def check(source, folder):
    log = subprocess.run(["cutless", "-", "--emit=ir"], input=source,
                         text=True, capture_output=True, cwd=folder,
                         check=False).stderr
    return log, set(re.findall(r"^<stdin>:(\d+):\d+: error", log, re.M))


def replace(source, folder):
    """Returns the number of goals."""
    asked = AUTO.sub(r"\1auto?\2", source)
    log, errors = check(asked, folder)
    scripts = {(int(line), int(column)): script for line, column, script in
               re.findall(r"^<stdin>:(\d+):(\d+): remark: replace this by  "
                          r"(.*)", log, re.M)}
    count = len(scripts)

    def script_for(found):
        before = asked[:found.end(1)].split("\n")
        script = scripts.pop((len(before), len(before[-1]) + 1), None)
        return f"{found[1]}{script} " if script else found[0]

    log, new_errors = check(AUTO.sub(script_for, asked), folder)
    assert not scripts and new_errors == errors, (scripts, log)
    return count


total = 0
for top in sys.argv[1:]:
    for path in sorted(pathlib.Path(top).rglob("*.schema")):
        for part in path.read_text().split("// -----"):
            if AUTO.search(part):
                total += replace(part, path.parent)
print(total, "goals replaced")

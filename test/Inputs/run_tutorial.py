"""run_tutorial.py PAGE FILE

Appends the `schema` blocks of the page to FILE, and runs the commands of its
`console` blocks, whose output must be as shown; `...` stands for anything.
"""

import re
import subprocess
import sys

page, name = sys.argv[1:]
count = 0
with open(page, encoding="utf-8") as text:
    blocks = re.findall(r"^```(\w+)\n(.*?)^```", text.read(), re.M | re.S)
for language, block in blocks:
    if language == "schema":
        with open(name, "a", encoding="utf-8") as source:
            source.write(block)
        continue
    for command, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", block,
                                     re.M):
        output = subprocess.run(command, shell=True, text=True, check=False,
                                stdout=subprocess.PIPE,
                                stderr=subprocess.STDOUT).stdout
        pattern = ".*".join(map(re.escape, re.split(r"\.\.\.\n?", shown)))
        assert re.fullmatch(pattern, output, re.S), f"$ {command}\n{output}"
        count += 1
print(f"ran {count} commands")

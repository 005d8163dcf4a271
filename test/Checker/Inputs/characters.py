"""Tries each character of Unicode in a name, on the compiler and the checker.

What the compiler takes, the checker must take. Both must refuse what is
invisible, spacing or a control, and take the letters of all scripts.
"""

import re
import subprocess
import sys
import unicodedata

CODES = [*range(0x80, 0xD800), *range(0xE000, 0x1F000),
         *range(0xE0000, 0xE1001)]
FILLERS = "\u115f\u1160\u3164\uffa0"


def run(*command, text):
    return subprocess.run(command, input=text.encode(), capture_output=True,
                          check=False)


def refused_lines(lines):
    report = run("cutless-opt", "-", "--verify-diagnostics",
                 text="".join(lines)).stderr
    return {int(line) - 1 for line in re.findall(rb"<stdin>:(\d+):", report)}


def checks(name):
    return run("cutless-check", "-", text=f"acnf 1\nconst {name} : o\n"
               "theorem |- true\nproof\n1 = true\n2 trueR ^\nqed\n")


def main():
    lines = [f"const a{code}, b{code}_{chr(code)}c : o\n" for code in CODES]
    refused = refused_lines(lines)
    for index, code in enumerate(CODES):
        category = unicodedata.category(chr(code))
        if category in ("Cc", "Cf", "Zs", "Zl", "Zp") or chr(code) in FILLERS:
            assert index in refused, f"the compiler takes U+{code:04X}"
            assert checks(f"a{chr(code)}b").returncode == 1, hex(code)
        elif category[0] == "L" and code >= 0xC0:
            assert index not in refused, f"the compiler refuses U+{code:04X}"
    taken = [line for index, line in enumerate(lines) if index not in refused]
    taken.append("proof main : |- true { prop }")
    done = run("cutless", "-", text="".join(taken))
    assert done.returncode == 0, done.stderr
    for sign in "¬∧∨→↔⇒⊃∀∃⊤⊥⊢⋀⋁":
        assert b"looks like an operator" in checks(f"a{sign}b").stderr, sign


sys.exit(main())

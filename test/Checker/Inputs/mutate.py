"""mutate.py COUNT DIRECTORY CERTIFICATE...

Makes COUNT distinct, seeded single changes to the certificates. Each must be
rejected by cutless-check, or be a proof according to the naive checker too.
Prints how many are which; those that only reach the checker's limit on nodes
are counted apart.
"""

import pathlib
import random
import re
import subprocess
import sys

from naive_checker import proves

WORD = re.compile(r"->|\|-|[\w$']+|\S")
RULES = ("ax cut weakL weakR contrL contrR negL negR andL andL1 andL2 andR "
         "orL orR orR1 orR2 impL impR allL allR exL exR trueR falseL").split()
KINDS = [RULES, ["&", "|", "->", "|-", ","], ["forall", "exists"],
         ["nat", "i", "o"], ["true", "false"], ["?", "@"],
         ["const", "defined"], ["link", "theory"], ["case", "end", "qed"]]


def change_word(text, chance):
    words = list(WORD.finditer(text))
    at = chance.choice(words)
    line = text.count("\n", 0, at.start())
    if at[0].isdigit() or at[0] == "^":
        near = int(at[0]) if at[0] != "^" else line
        new = chance.choice([str(max(0, near + chance.randint(-3, 3))), "^",
                             str(chance.randint(0, line))])
    else:
        new = chance.choice(next((kind for kind in KINDS if at[0] in kind),
                                 [word[0] for word in words]))
    new = chance.choice([new] * 8 + ["", f"{at[0]} {new}"])
    return text[:at.start()] + new + text[at.end():]


def mutate(text, chance):
    lines = text.splitlines(keepends=True)
    i, j = chance.randrange(len(lines)), chance.randrange(len(lines))
    kind = chance.randrange(20)
    if kind > 4:
        return change_word(text, chance)
    if kind == 4:
        at = chance.randrange(len(text))
        return text[:at] + chr(chance.randrange(32, 127)) + text[at + 1:]
    if kind == 3:
        lines[i] = lines[i].split(" ")[0] + " " + lines[j].split(" ", 1)[-1]
    elif kind == 2:
        lines[i], lines[j] = lines[j], lines[i]
    else:
        lines[i] *= 2 * kind
    return "".join(lines)


def main(count, directory, *paths):
    originals = [pathlib.Path(path).read_text("utf-8") for path in paths]
    for text in originals:
        proves(text)
    chance, mutants = random.Random(1), {}
    while len(mutants) < int(count):
        mutant = mutate(chance.choice(originals), chance)
        if mutant not in originals:
            mutants.setdefault(mutant, f"{len(mutants)}.mutant")
    for text, name in mutants.items():
        pathlib.Path(directory, name).write_text(text, "utf-8")

    done = subprocess.run(
        ["cutless-check", "--max-nodes=100000", *mutants.values()],
        cwd=directory, capture_output=True, text=True, errors="replace",
        check=False)
    accepted = set(re.findall(r"^(\S+): verified$", done.stdout, re.M))
    rejected = set(re.findall(r"^(\S+?):\d+:1: error", done.stderr, re.M))
    limited = re.findall("--max-nodes raises the limit$", done.stderr, re.M)
    assert done.returncode == 1
    assert accepted ^ rejected == set(mutants.values())
    for text, name in mutants.items():
        if name in accepted:
            print(name, file=sys.stderr)
            proves(text)
        pathlib.Path(directory, name).unlink()
    print(f"{len(rejected) - len(limited)} rejected, "
          f"{len(limited)} past the limit, {len(accepted)} still proofs, "
          f"from {len(originals)} certificates")


if __name__ == "__main__":
    main(*sys.argv[1:])

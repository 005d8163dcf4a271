"""properties.py PROPERTY FIRST_SEED COUNT

Tries a property, such as one of the paper's propositions, on random schemata,
at n = 0, 1 and 2. It reports the slowest try.
"""

import os
import re
import subprocess
import sys
import tempfile
import time

from formulas import states
from random_formulas import Schema
from random_schema import random_schema

VARIABLE = re.compile(r"\bx\d+\b")
MOST_CLAUSES = 400


def run(*command, text):
    done = subprocess.run(command, input=text, capture_output=True, text=True,
                          check=False)
    assert done.returncode == 0, f"{' '.join(command)}\n{done.stderr}"
    return done


def opt(text, *flags):
    return run("cutless-opt", "-", *flags, text=text).stdout


def split(text):
    """The parts between the commas that stand outside all brackets."""
    parts, depth = [""], 0
    for character in text:
        depth += (character == "(") - (character == ")")
        if character == "," and depth == 0:
            parts.append("")
        else:
            parts[-1] += character
    return [part.strip() for part in parts if part.strip()]


def multiset(sequent):
    """A sequent up to order and the names of bound variables."""
    sequent = re.sub(r"\by\d+\b", "y", sequent)
    return [sorted(split(side)) for side in sequent.split("|-")]


def canonical(term):
    """A term up to the names of variables, and order within weakenings."""
    names = {}
    for leaf in re.findall(r"\[.*?\]", term):
        for variable in VARIABLE.findall(leaf):
            names.setdefault(variable, f"v{len(names)}")
    term = VARIABLE.sub(lambda found: names.get(found[0], "v"), term)
    return re.sub(r"w\{(.*?)\}", lambda found: f"w{multiset(found[1])}", term)


def commutes(schema, n):
    instance = opt(schema, "--instance", "-n", n)
    assert "= link" not in instance
    for listing in ("--characteristic-term", "--projection-term"):
        assert canonical(opt(schema, listing, "-n", n)) == \
            canonical(opt(instance, listing, "-n", "0")), listing
    return True


def unsatisfiable(schema, n):
    clauses = run("cutless", "-", "--emit=cnf", "-n", n, text=schema).stdout
    answer = run("eprover", "--auto", "--silent", "--cpu-limit=30",
                 text=clauses).stdout
    assert "SZS status Unsatisfiable" in answer
    return True


def projections(schema, n):
    figures = run("cutless", "-", "--emit=cnf", "--stats", "-n", n,
                  text=schema).stderr
    if int(re.search(r"with-repeats +(\d+)", figures)[1]) > MOST_CLAUSES:
        return False
    proofs = opt(schema, "--projections", "-n", n)
    opt(proofs)
    end = re.search(r"^proof instance : (.*) \{$",
                    opt(schema, "--instance", "-n", n), re.M)[1]

    def shapes(sequents):
        return sorted(multiset(VARIABLE.sub("v", s)) for s in sequents)

    def joined(clause):
        sides = zip(end.split("|-"), clause.split("|-"))
        return " |- ".join(", ".join(pair) for pair in sides)

    clauses = opt(schema, "--clause-set", "-O0", "-n", n).splitlines()
    assert shapes(map(joined, clauses)) == shapes(re.findall(
        r"^proof projection\d+(?:\(.*?\))? : (.*) \{$", proofs, re.M))
    return True


def induction(schema, n):
    def statement(text):
        return re.search(r"^proof main\(.*? : (.*) \{$", text, re.M)[1]

    there = opt(schema, "--links-to-induction")
    back = opt(there, "--induction-to-links")
    assert "= link" not in there and "= ind " in there and "= ind" not in back
    assert statement(opt(schema)) == statement(there) == statement(back)
    opt(back, "--instance", "-n", n)
    return True


def compiles(schema, n, flags=("-O0", "-O1", "-O2")):
    for flag in flags:
        certificate = run("cutless", "-", "-n", n, flag, text=schema).stdout
        run("cutless-check", "-", text=certificate)
    return True


def compiles_with_e(schema, n):
    return compiles(schema, n, ["--refute=eprover"])


def compiles_as_induction(schema, n):
    return compiles(opt(schema, "--links-to-induction"), n, ["-O2"])


def states_theorem(schema, n):
    certificate = run("cutless", "-", *schema.flags(n),
                      text=schema.text).stdout
    run("cutless-check", "-", text=certificate)
    theorem = schema.theorem(int(n), "\nparam n " in certificate)
    assert states(certificate, theorem, schema.definitions), "other theorem"
    return True


def theorem_of(certificate):
    return run("cutless-check", "-", text=certificate).stdout.split("\n")[1]


def uniform(schema, n):
    """Where summaries are found, the uniform ACNF verifies, its certificate
    checks, and so does its unrolling, with the theorem of the search."""
    text, flags = schema, ["-n", n]
    if isinstance(schema, Schema):
        text, flags = schema.text, schema.flags(n)
    found = subprocess.run(["cutless", "-", "-n", "all"], input=text,
                           capture_output=True, text=True, check=False)
    if found.returncode == 3 and "no uniform ACNF" in found.stderr:
        return False
    assert found.returncode == 0, found.stderr
    run("cutless-check", "-", text=found.stdout)
    if n == "0":
        opt(run("cutless", "-", "-n", "all", "--emit=ir", text=text).stdout)
        opt(text + opt(text, "--summaries"), "--summaries")
        for kind in ("herbrand", "html", "latex"):
            run("cutless", "-", "-n", "all", f"--emit={kind}", text=text)
    unrolled = run("cutless", "-", *flags, "--refute=uniform", text=text)
    searched = run("cutless", "-", *flags, "--refute=search", text=text)
    streamed = run("cutless", "-", *flags, "--refute=uniform", "-O0",
                   text=text)
    assert theorem_of(streamed.stdout) == theorem_of(unrolled.stdout)
    assert unrolled.stdout.startswith("acnf 1\n")
    # A Skolem symbol that stays may take other arguments in a finite schema.
    assert theorem_of(unrolled.stdout) == theorem_of(searched.stdout) or \
        "skolemized sequent" in unrolled.stderr, "other theorem"
    return True


uniform_with_formulas = uniform


def outside(schema, n, checker):
    """No format of the TPTP family is refused, and the checker accepts."""
    text, flags = schema, ["-n", n]
    if isinstance(schema, Schema):
        text, flags = schema.text, schema.flags(n)
    with tempfile.TemporaryDirectory() as folder:
        def emit(kind):
            path = os.path.join(folder, kind)
            run("cutless", "-", *flags, f"--emit={kind}", "-o", path,
                text=text)
            return path

        run(*checker(emit), text="")
    return True


def sctptp(schema, n):
    return outside(schema, n,
                   lambda emit: ["cutless-check-sctptp", emit("sctptp")])


def tstp(schema, n):
    return outside(schema, n, lambda emit: [
        "cutless-verify", emit("tstp"), "--problem", emit("problem"),
        "--with=eprover"])


def with_equality(schema):
    """Makes equations of two predicates, so that both sorts need tags."""
    schema.text = (schema.text
                   .replace("const N : nat -> o", "def N(k: nat) = k = 1")
                   .replace("const P : i -> o", "def P(x: i) = c = x")
                   + "equality i, nat\n")
    return schema


def equality_with_formulas(schema, n):
    schema = with_equality(schema)
    return sctptp(schema, n) and tstp(schema, n)


sctptp_with_formulas = sctptp
tstp_with_formulas = tstp


def main(name, first, count):
    has_formulas = name == "states_theorem" or name.endswith("_with_formulas")
    draw = Schema if has_formulas else random_schema
    tried = 0
    slowest = (0, "")
    for seed in range(int(first), int(first) + int(count)):
        for n in "012":
            start = time.monotonic()
            try:
                tried += globals()[name](draw(seed), n)
            except AssertionError as error:
                sys.exit(f"{name} fails for seed {seed} at n = {n}: {error}")
            slowest = max(slowest, (time.monotonic() - start,
                                    f"seed {seed} at n = {n}"))
    # Most plain schemata cut on quantifiers that nest as deeply as n.
    assert tried >= (1 if name == "uniform" else 2) * int(count), \
        "too many instances were left out"
    print(f"{name}: {tried} instances; {slowest[1]} took {slowest[0]:.2f} s")


if __name__ == "__main__":
    main(*sys.argv[1:])

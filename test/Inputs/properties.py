"""properties.py PROPERTY SEEDS...

Tries a property, such as one of the paper's propositions, on random schemata,
at n = 0, 1 and 2. A property asserts what must hold for any schema, and
returns the outcome for this one; see outcomes.py.
"""

import functools
import os
import re
import subprocess
import sys
import tempfile

from formulas import state_the_same, states
from outcomes import BOUNDS, refusal, report, seeds
from random_formulas import Schema
from random_schema import random_schema

VARIABLE = re.compile(r"\bx\d+\b")


def attempt(tool, *flags, text):
    bounds = BOUNDS if tool in ("cutless", "cutless-opt") else []
    return subprocess.run([tool, *flags, *bounds], input=text,
                          capture_output=True, text=True, check=False)


def run(*command, text):
    done = attempt(*command, text=text)
    assert done.returncode == 0, f"{' '.join(command)}\n{done.stderr}"
    return done


def source_and_flags(schema, n):
    if isinstance(schema, Schema):
        return schema.text, schema.flags(n)
    return schema, ["-n", n]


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
    return "commutes"


def unsatisfiable(schema, n):
    clauses = run("cutless", "-", "--emit=cnf", "-n", n, text=schema).stdout
    answer = run("eprover", "--auto", "--silent",
                 "--processed-clauses-limit=100000", text=clauses).stdout
    assert "SZS status Unsatisfiable" in answer
    return "unsatisfiable"


def projections(schema, n):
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
    return "projected"


def induction(schema, n):
    def statement(text):
        return re.search(r"^proof main\(.*? : (.*) \{$", text, re.M)[1]

    there = opt(schema, "--links-to-induction")
    back = opt(there, "--induction-to-links")
    assert "= link" not in there and "= ind " in there and "= ind" not in back
    assert statement(opt(schema)) == statement(there) == statement(back)
    opt(back, "--instance", "-n", n)
    return "same end-sequent"


def compiles(schema, n, flags=("-O0", "-O1", "-O2")):
    for flag in flags:
        certificate = run("cutless", "-", "-n", n, flag, text=schema).stdout
        run("cutless-check", "-", text=certificate)
    return "verified"


def compiles_with_e(schema, n):
    return compiles(schema, n, ["--refute=eprover"])


def compiles_as_induction(schema, n):
    return compiles(opt(schema, "--links-to-induction"), n, ["-O2"])


def judge_theorem(schema, n, made):
    """The run `made` states the theorem of `schema`, and departs from it only
    as its remarks say. Returns how."""
    is_skolemized = "states the skolemized sequent" in made.stderr
    is_instance = "states an instance of the end-sequent" in made.stderr
    assert states(made.stdout, schema.theorem(int(n), is_instance),
                  schema.definitions, is_skolemized), "other theorem"
    return (("skolemized" if is_skolemized else "as written")
            + ", with n made a parameter" * is_instance)


def states_theorem(schema, n):
    made = run("cutless", "-", *schema.flags(n), text=schema.text)
    run("cutless-check", "-", text=made.stdout)
    return judge_theorem(schema, n, made)


def theorem_of(certificate):
    return run("cutless-check", "-", text=certificate).stdout.split("\n")[1]


@functools.cache
def refusal_for_all(text):
    """Why there is no uniform ACNF, or None if there is one. Then it verifies,
    its certificate checks, and its summaries read back."""
    found = attempt("cutless", "-", "-n", "all", text=text)
    if found.returncode:
        return refusal(found)
    run("cutless-check", "-", text=found.stdout)
    opt(run("cutless", "-", "-n", "all", "--emit=ir", text=text).stdout)
    opt(text + opt(text, "--summaries"), "--summaries")
    for kind in ("herbrand", "html", "latex"):
        run("cutless", "-", "-n", "all", f"--emit={kind}", text=text)
    return None


def uniform(schema, n):
    """The unrolling of a uniform ACNF checks, and has the theorem that the
    search proves. Their definitions may have other names: the one is
    skolemized for all n, and the other perhaps only for this one."""
    text, flags = source_and_flags(schema, n)
    if reason := refusal_for_all(text):
        return reason
    unrolled, streamed, searched = (
        run("cutless", "-", *flags, *way, text=text)
        for way in (["--refute=uniform"], ["--refute=uniform", "-O0"],
                    ["--refute=search"]))
    assert unrolled.stdout.startswith("acnf 1\n")
    theorem = theorem_of(unrolled.stdout)
    assert theorem_of(streamed.stdout) == theorem, "other theorem at -O0"
    for other in (streamed, searched):
        assert state_the_same(unrolled.stdout, other.stdout), "other theorem"
    if isinstance(schema, Schema):
        judge_theorem(schema, n, unrolled)
    if theorem_of(searched.stdout) == theorem:
        return "same theorem"
    return "same theorem once unfolded"


uniform_with_formulas = uniform


def outside(schema, n, checker):
    """No format of the TPTP family is refused, and the checker accepts."""
    text, flags = source_and_flags(schema, n)
    with tempfile.TemporaryDirectory() as folder:
        def emit(kind):
            path = os.path.join(folder, kind)
            run("cutless", "-", *flags, f"--emit={kind}", "-o", path,
                text=text)
            return path

        run(*checker(emit), text="")
    return "accepted"


def sctptp(schema, n):
    return outside(schema, n,
                   lambda emit: ["cutless-check-sctptp", emit("sctptp")])


def tstp(schema, n):
    return outside(schema, n, lambda emit: [
        "cutless-verify", emit("tstp"), "--problem", emit("problem"),
        "--with=eprover", "--timeout=0"])


def with_equality(schema):
    """Makes equations of two predicates, so that both sorts need tags."""
    schema.text = (schema.text
                   .replace("const N : nat -> o", "def N(k: nat) = k = 1")
                   .replace("const P : i -> o", "def P(x: i) = c = x")
                   + "equality i, nat\n")
    return schema


def equality_with_formulas(schema, n):
    schema = with_equality(schema)
    sctptp(schema, n)
    return tstp(schema, n)


sctptp_with_formulas = sctptp
tstp_with_formulas = tstp


def outcome_of(name, seed):
    """One outcome for all three n, or each with the n that have it."""
    has_formulas = name == "states_theorem" or name.endswith("_with_formulas")
    draw = Schema if has_formulas else random_schema
    places = {}
    for n in "012":
        try:
            places.setdefault(globals()[name](draw(seed), n), []).append(n)
        except AssertionError as error:
            sys.exit(f"{name} fails for seed {seed} at n = {n}: {error}")
    return "; ".join(outcome + f" at n = {', '.join(at)}" * (len(places) > 1)
                     for outcome, at in places.items())


def main(name, *words):
    report({seed: outcome_of(name, seed) for seed in seeds(words)})


if __name__ == "__main__":
    main(*sys.argv[1:])

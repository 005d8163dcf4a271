"""random_goals.py auto|prop|rewrite SEEDS...

Gives random goals to a tactic, and judges its answers by searching for
countermodels. Whatever it closes must get a certificate that is accepted.
Prints the outcome of each seed; see test/Inputs/outcomes.py.
"""

import itertools
import random
import re
import subprocess
import sys

from outcomes import BOUNDS, report, seeds

HEAD = """equality i
const a, b : i
const f : i -> i
const P : i -> o
const R : i, i -> o
"""
CONNECTIVES = {"&": min, "|": max, "->": lambda x, y: max(not x, y)}


def term(rng, names, depth=2):
    if depth and rng.random() < 0.35:
        return ("f", term(rng, names, depth - 1))
    return (rng.choice(names),)


def formula(rng, names, depth, predicates, quantifiers):
    kind = rng.choice(["~", *CONNECTIVES, *quantifiers * 2])
    if depth == 0 or rng.random() < 0.15:
        head = rng.choice(predicates)
        return (head, *(term(rng, names) for _ in range(2 - (head == "P"))))
    if kind in quantifiers:
        name = f"x{depth}"
        inner = names + [name] * 3
        return (kind, name,
                formula(rng, inner, depth - 1, predicates, quantifiers))
    return (kind, *(formula(rng, names, depth - 1, predicates, quantifiers)
                    for _ in range(2 - (kind == "~"))))


def show(e):
    if e[0] in ("forall", "exists"):
        return f"({e[0]} {e[1]}. {show(e[2])})"
    if e[0] in CONNECTIVES or e[0] == "=":
        return f"({show(e[1])} {e[0]} {show(e[2])})"
    return e[0] + (f"({', '.join(map(show, e[1:]))})" if e[1:] else "")


def value(e, model):
    head = e[0]
    if head in ("forall", "exists"):
        return (all if head == "forall" else any)(
            value(e[2], {**model, e[1]: x}) for x in (0, 1))
    args = [value(part, model) for part in e[1:]]
    if head in CONNECTIVES:
        return CONNECTIVES[head](*args)
    if head in "~=":
        return not args[0] if head == "~" else args[0] == args[1]
    return model[head](*args) if args else model[head]


def two_element_models():
    for bits in itertools.product((0, 1), repeat=9):
        yield {"a": 0, "b": bits[8], "f": lambda x: bits[x],
               "P": lambda x: bits[2 + x],
               "R": lambda x, y: bits[4 + 2 * x + y]}


def term_models(formulas):
    """Each congruence on the terms, so no countermodel is missed."""
    def terms(e):
        own = {e} if e[0] in "abf" else set()
        return own.union(*map(terms, e[1:]))

    found = sorted(set().union({("a",), ("b",)}, *map(terms, formulas)))
    for classes in itertools.product(*(range(n + 1)
                                       for n in range(len(found)))):
        of = dict(zip(found, classes))
        pairs = {(of[t[1]], of[t]) for t in found if t[1:]}
        table = dict(pairs)
        if len(table) == len(pairs):
            yield {"a": of["a",], "b": of["b",], "f": table.get}


def replaced(e, old, new):
    if e == old or isinstance(e, str):
        return new if e == old else e
    return tuple(replaced(part, old, new) for part in e)


def run(sequent, script):
    """Returns "closed" or the tactic's refusal, and all that cutless said."""
    source = f"{HEAD}proof main : {sequent} {{ {script} }}\n"
    made = subprocess.run(["cutless", "-", *BOUNDS], input=source,
                          text=True, capture_output=True, check=False)
    if made.returncode:
        refusal = re.search("error: '.*' (cannot close|gives up)", made.stderr)
        assert made.returncode == 1 and refusal, source + made.stderr
        return refusal[1], made.stderr
    subprocess.run(["cutless-check", "-"], input=made.stdout, text=True,
                   capture_output=True, check=True)
    return "closed", made.stderr


def judge(sequent, answer, is_false):
    assert not (answer == "closed" and is_false), sequent
    return f"{'a' if is_false else 'no'} countermodel, {answer}"


def draw_sequent(left, right, models):
    text = f"{', '.join(map(show, left))} |- {show(right)}"
    return text, any(all(value(e, model) for e in left)
                     and not value(right, model) for model in models)


def try_auto(rng):
    # Most goals are false, so draw until this one is of the kind wanted.
    wants_false = rng.random() < 0.25
    while True:
        *left, right = (formula(rng, ["a", "b"], 3, ["P", "P", "R", "="],
                                ["forall", "exists"]) for _ in range(3))
        sequent, is_false = draw_sequent(left, right, two_element_models())
        if is_false == wants_false:
            break
    answer, remarks = run(sequent, "auto?")
    if answer == "closed":
        script = re.search("replace this by  (.*)", remarks)[1]
        assert run(sequent, script)[0] == "closed", (sequent, script)
    return judge(sequent, answer, is_false)


def try_prop(rng):
    *left, right = (formula(rng, ["a", "b"], rng.choice([0, 0, 1, 2]), ["="],
                            []) for _ in range(4))
    sequent, is_false = draw_sequent(left, right, term_models([*left, right]))
    answer, _ = run(sequent, "prop")
    assert answer == "closed" or is_false, sequent
    return judge(sequent, answer, is_false)


def try_rewrite(rng):
    while True:
        old, new = term(rng, ["a", "b"]), term(rng, ["a", "b"])
        before = formula(rng, ["a", "b"], 4, ["P", "R", "="],
                         ["forall", "exists"])
        after = replaced(before, old, new)
        if after != before:
            break
    equation, rule = rng.choice([(("=", old, new), "e"),
                                 (("=", new, old), "<-e")])
    sides = [f"h: {show(before)}", f"same: {show(after)}"]
    rng.shuffle(sides)
    sequent = f"e: {show(equation)}, {sides[0]} |- {sides[1]}"
    answer, _ = run(sequent, f"rewrite h {rule}; ax h same")
    assert answer == "closed", sequent
    return answer


attempt = globals()["try_" + sys.argv[1]]
report({seed: attempt(random.Random(seed)) for seed in seeds(sys.argv[2:])})

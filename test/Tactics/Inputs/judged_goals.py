"""judged_goals.py FIRST COUNT

Gives random first-order goals to `auto?`, the odd ones with equality, and has
E judge each answer: what is closed must be a theorem, and what is blamed must
be none. The printed tactics must close their goals too.
"""

import collections
import random
import re
import subprocess
import sys

HEAD = """equality i
const f : i -> i
const g : i, i -> i
const P, Q : i -> o
const R : i, i -> o
"""
# cutless shows no more errors than this.
BATCH = 20
ARITY = {"P": 1, "Q": 1, "R": 2, "=": 2, "f": 1, "g": 2}
TPTP = {"&": "&", "|": "|", "->": "=>", "<->": "<=>", "=": "=",
        "forall": "!", "exists": "?"}


class Drawer:
    """A small signature makes theorems common."""

    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        self.predicates = rng.choice(["P", "PQ", "R", "PR"]) + "=" * (seed % 2)
        self.functions = rng.choice(["", "", "f", "fffg"])
        self.constants = rng.choice([[], ["a"], ["a", "b"]])

    def term(self, names):
        if self.functions and self.rng.random() < 0.2:
            return self.apply(self.functions, names)
        return (self.rng.choice(names * 3 + self.constants),)

    def apply(self, heads, names):
        head = self.rng.choice(heads)
        return (head, *(self.term(names) for _ in range(ARITY[head])))

    def formula(self, depth, names=()):
        names = list(names)
        kind = self.rng.choice(["~", "&", "|", "|", "->", "<->",
                                "forall", "forall", "exists", "exists"])
        if not names + self.constants:
            kind = self.rng.choice(["forall", "exists"])
        elif depth <= 0 or self.rng.random() < 0.1:
            return self.apply(self.predicates, names)
        if kind in ("forall", "exists"):
            name = f"X{len(names)}"
            return (kind, name, self.formula(depth - 1, names + [name]))
        return (kind, *(self.formula(depth - 1, names)
                        for _ in range(2 - (kind == "~"))))

    def goal(self):
        return [self.formula(self.rng.choice([2, 3, 3, 4]))
                for _ in range(self.rng.choice([1, 2, 3, 4, 5]))]


def show(e, tptp=False):
    if e[0] in ("forall", "exists"):
        start = f"{TPTP[e[0]]}[{e[1]}]:" if tptp else f"{e[0]} {e[1]}."
        return f"({start} {show(e[2], tptp)})"
    parts = [show(part, tptp) for part in e[1:]]
    if e[0] in TPTP:
        return "(" + f" {TPTP[e[0]] if tptp else e[0]} ".join(parts) + ")"
    head = e[0].lower() if tptp and parts else e[0]
    return head + (f"({', '.join(parts)})" if parts else "")


def sequent(goal):
    return f"{', '.join(map(show, goal[:-1]))} |- {show(goal[-1])}"


def run(goals, scripts):
    """What is said about each goal. A constant is a parameter, so that some
    goals have no term at all."""
    source = HEAD
    for index, (goal, script) in enumerate(zip(goals, scripts)):
        used = sorted(set(re.findall(r"\b[ab]\b", sequent(goal))))
        heading = f"p{index}" + (f"({', '.join(used)})" if used else "")
        source += f"proof {heading} : {sequent(goal)} {{ {script} }}\n"
    log = subprocess.run(["cutless", "-", "--emit=ir"], input=source,
                         text=True, capture_output=True, check=False)
    assert log.returncode in (0, 1, 3), log.stderr
    said = [""] * len(goals)
    pieces = re.split(r"^\S*?:(\d+):\d+: ", log.stderr, flags=re.M)
    assert not pieces[0], pieces[0]
    for line, text in zip(pieces[1::2], pieces[2::2]):
        said[int(line) - HEAD.count("\n") - 1] += text
    return said


def status(goal):
    roles = ["axiom"] * (len(goal) - 1) + ["conjecture"]
    problem = "".join(f"fof(f{index}, {role}, {show(e, tptp=True)}).\n"
                      for index, (role, e) in enumerate(zip(roles, goal)))
    output = subprocess.run(["eprover", "--auto", "--silent", "--cpu-limit=2"],
                            input=problem, text=True, capture_output=True,
                            check=False).stdout
    word = re.search(r"SZS status (\w+)", output)[1]
    return {"Theorem": "true", "ContradictoryAxioms": "true",
            "CounterSatisfiable": "false"}.get(word, "unknown")


def judge(goals, counts):
    closed, scripts = [], []
    for goal, text in zip(goals, run(goals, ["auto?"] * len(goals))):
        truth = status(goal)
        if found := re.match("remark: replace this by  (.*)", text):
            assert truth != "false", sequent(goal)
            closed.append(goal)
            scripts.append(found[1])
            counts["closed"] += 1
        elif "cannot close" in text:
            assert truth != "true", sequent(goal)
            counts["blamed"] += 1
        else:
            assert "gives up" in text and "missing" not in text, text
            counts["missed" if truth == "true" else "open"] += 1
            if truth == "true":
                print("missed:", sequent(goal), file=sys.stderr)
    for goal, script, text in zip(closed, scripts, run(closed, scripts)):
        assert not text, (sequent(goal), script, text)


first, count = map(int, sys.argv[1:])
outcomes = collections.Counter()
for start in range(first, first + count, BATCH):
    judge([Drawer(seed).goal()
           for seed in range(start, min(start + BATCH, first + count))],
          outcomes)
print(", ".join(f"{outcomes[kind]} {kind}"
                for kind in ("closed", "blamed", "open", "missed")))

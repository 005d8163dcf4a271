"""random_schema.py SEED

Prints a valid schema. Each lemma proves F(n, x) |- G(n, x) for two recursive
definitions of one random shape, by following that shape. Cuts are put in at
random, so links are reached in several configurations.
"""

import itertools
import random
import sys

HEAD = """const c : i
const f : i -> i
const P, Q : nat, i -> o
const R : i, i -> o
axiom weaken(j, x) : P(j, x) |- Q(j, x)
"""


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.numbers = itertools.count()

    def fresh(self, stem):
        return f"{stem}{next(self.numbers)}"

    def term(self, scope):
        term = self.random.choice(scope[-2:] * 2 + ["c"])
        return f"f({term})" if self.random.random() < 0.3 else term

    def shape(self, depth, scope, index, calls):
        """A tuple: the kind, the stronger formula, the weaker, and parts."""
        if depth == 0:
            term = self.term(scope)
            if calls:
                lemma, at = calls.pop()
                return ("link", f"F{lemma}({at}, {term})",
                        f"G{lemma}({at}, {term})",
                        f"lemma{lemma}({at}, {term})")
            if self.random.random() < 0.5:
                return ("theory", f"P({index}, {term})", f"Q({index}, {term})",
                        f"weaken({index}, {term})")
            atom = f"R({term}, {self.term(scope)})"
            return ("ax", atom, atom)
        kinds = ["&", "|", "->"]
        if len(calls) < 2:
            kinds += ["~", "forall", "forall", "exists", "exists"]
        kind = self.random.choice(kinds)
        if kind in ("forall", "exists"):
            name = self.fresh("y")
            body = self.shape(depth - 1, scope + [name], index, calls)
            return (kind, f"({kind} {name}. {body[1]})",
                    f"({kind} {name}. {body[2]})", body, name)
        a = self.shape(depth - 1, scope, index, [calls.pop()] if calls else [])
        if kind == "~":
            return (kind, f"~{a[2]}", f"~{a[1]}", a)
        b = self.shape(depth - 1, scope, index, calls)
        if kind == "->":
            return (kind, f"({a[2]} -> {b[1]})", f"({a[1]} -> {b[2]})", a, b)
        return (kind, f"({a[1]} {kind} {b[1]})", f"({b[2]} {kind} {a[2]})",
                a, b)

    def prove(self, shape, left, right, chance=0.2):
        """Bound variables and eigenvariables have the same names."""
        kind, stronger, weaker, *parts = shape
        a, b, c, d = (self.fresh("h") for _ in range(4))
        if self.random.random() < chance:
            if self.random.random() < 0.5:
                return (f"cut {a}: {weaker} {{ {self.prove(shape, left, a)} }}"
                        f"\nax {a} {right}")
            return (f"cut {a}: {stronger} {{ ax {left} {a} }}\n"
                    + self.prove(shape, a, right))
        if kind == "ax":
            return f"ax {left} {right}"
        if kind in ("link", "theory"):
            return f"{kind} {parts[0]}"
        if kind == "~":
            return (f"negR {right} as {a}; negL {left} as {b}\n"
                    + self.prove(parts[0], a, b))
        if kind in ("forall", "exists"):
            steps = [f"allR {right} {parts[1]} as {b}",
                     f"allL {left} {parts[1]} as {a}"]
            if kind == "exists":
                steps = [f"exL {left} {parts[1]} as {a}",
                         f"exR {right} {parts[1]} as {b}"]
            return "\n".join(steps + [self.prove(parts[0], a, b)])
        first, second = self.prove(parts[0], a, c), self.prove(parts[1], b, d)
        if kind == "&":
            return (f"andL {left} as {a} {b}\n"
                    f"andR {right} as {d} {c} {{ {second} }}\n{first}")
        opening = (f"orR {right} as {d} {c}\norL {left} as {a} {b}"
                   if kind == "|" else
                   f"impR {right} as {a} {d}\nimpL {left} as {c} {b}")
        return f"{opening} {{ {first} }}\n{second}"

    def lemma(self, number, has_successor):
        calls = [(number, "k")] * self.random.choice([1, 1, 2])
        if has_successor and len(calls) == 1:
            calls.append((number + 1, self.random.choice(["k", "0"])))
        cases = [("0", self.shape(self.random.randint(0, 1), ["x"], "0", [])),
                 ("k+1", self.shape(2, ["x"], "k", calls))]
        lines = [f"def {name}{number}({pattern}, x) = {shape[side]}"
                 for name, side in (("F", 1), ("G", 2))
                 for pattern, shape in cases]
        lines.append(f"proof lemma{number}(n, x) : "
                     f"l: F{number}(n, x) |- r: G{number}(n, x)")
        lines += [f"case {pattern} {{\n{self.prove(shape, 'l', 'r')}\n}}"
                  for pattern, shape in cases]
        return "\n".join(lines) + "\n"

    def schema(self):
        count = self.random.randint(1, 2)
        lemmas = [self.lemma(j, j + 1 < count) for j in range(count)]
        main = self.shape(self.random.randint(0, 1), ["c"], "n", [(0, "n")])
        return (HEAD + "".join(lemmas)
                + f"proof main(n) : l: {main[1]} |- r: {main[2]} {{\n"
                + self.prove(main, "l", "r", 0.9) + "\n}\n")


def random_schema(seed):
    return Generator(seed).schema()


if __name__ == "__main__":
    print(random_schema(int(sys.argv[1])), end="")

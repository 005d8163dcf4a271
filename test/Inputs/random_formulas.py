"""random_formulas.py SEED

Prints a valid schema whose formulas are random. They have all connectives, and
quantifiers of both sorts within definitions, ranges, cuts and invariants.
Their few names shadow each other. The proof shows a formula from a twin that
is written differently, by any mixture of axioms, rules, cuts, lemmas and
inductions.
"""

import itertools
import random
import sys

from formulas import (BINDERS, QUANTIFIERS, RANGES, Variable, free_variables,
                      plus, rebuild, show, substitute, unfold)

HEAD = """const c : i
const f : i -> i
const g : nat, i -> i
const A : o
const N : nat -> o
const P : i -> o
const R : nat, nat, i -> o
"""
PREDICATES = {"A": [], "N": ["nat"], "P": ["i"], "R": ["nat", "nat", "i"]}
NAMES = ["x", "y", "j", "k", "m", "n"]


def var(variable):
    return ("var", variable)


def declare(variables):
    listed = ", ".join(f"{v.name}: {v.sort}" for v in variables)
    return f"({listed})" if variables else ""


class Formulas:
    """Draws terms, formulas and definitions."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        k, x = Variable("k", "nat"), Variable("x", "i")
        self.definitions = {"it": [
            ([("num", 0), var(x)], var(x)),
            ([plus(var(k), 1), var(x)],
             ("app", "f", ("app", "it", var(k), var(x))))]}
        # The parameters of each defined predicate.
        self.signatures = {}

    def chance(self, probability):
        return self.random.random() < probability

    def term(self, sort, scope, has_value=False):
        fitting = [var(v) for v in scope
                   if v.sort == sort and (v.has_value or not has_value)]
        if fitting and self.chance(0.85):
            term = self.random.choice(fitting[-1:] + fitting)
        elif sort == "nat":
            term = ("num", self.random.randint(0, 2))
        else:
            term = ("app", "c")
        if self.chance(0.75):
            return term
        if sort == "nat":
            return plus(term, 1)
        if self.chance(0.6):
            return ("app", "f", term)
        return ("app", self.random.choice(["g", "it"]),
                self.term("nat", scope), term)

    def call(self, name, scope, index=None):
        args = [self.term(p.sort, scope, p.has_value)
                for p in self.signatures[name]]
        return ("app", name, *([index] + args[1:] if index else args))

    def formula(self, depth, scope, recursion=None, wild=False):
        """`recursion` is a name and an index that must be called once. In a
        wild formula, recursions and ranges may use quantified numbers."""
        if depth == 0 and recursion:
            return self.call(recursion[0], scope, recursion[1])
        if depth == 0:
            finished = [d for d in self.signatures if d in self.definitions]
            if finished and self.chance(0.4):
                return self.call(self.random.choice(finished), scope)
            if self.chance(0.08):
                return (self.random.choice(["true", "false"]),)
            name = self.random.choice("ANPPRRR")
            return ("app", name,
                    *(self.term(sort, scope) for sort in PREDICATES[name]))
        kind = self.random.choice(["~", "&", "|", "->", *QUANTIFIERS,
                                   *QUANTIFIERS, *RANGES])
        if kind not in BINDERS:
            operands = [self.formula(depth - 1, scope, recursion, wild)]
            if kind != "~":
                operands.append(self.formula(self.random.randrange(depth),
                                             scope, None, wild))
            self.random.shuffle(operands)
            return (kind, *operands)
        sort = "nat" if kind in RANGES or self.chance(0.35) else "i"
        variable = Variable(self.random.choice(NAMES), sort,
                            sort == "nat" and (wild or kind in RANGES))
        body = self.formula(depth - 1, scope + [variable], recursion, wild)
        if kind in QUANTIFIERS:
            return (kind, variable, body)
        low = (self.term("nat", scope, True) if self.chance(0.25)
               else ("num", self.random.choice([0, 0, 0, 1])))
        return (kind, variable, body, low, self.term("nat", scope, True))

    def define(self, name):
        parameters = []
        for each in self.random.sample(NAMES, self.random.randint(1, 3)):
            sort = "i" if parameters and self.chance(0.6) else "nat"
            parameters.append(Variable(each, sort, sort == "nat" and (
                not parameters or self.chance(0.5))))
        self.signatures[name] = parameters
        index, *others = map(var, parameters)
        last = self.random.choice([0, 1, 1, 1, 1, 2])
        equations = [([("num", case), *others],
                      self.formula(self.random.randint(0, 1), parameters[1:]))
                     for case in range(last)]
        recursion = last and (name, plus(index, self.random.randrange(last)))
        equations.append(([plus(index, last), *others], self.formula(
            self.random.randint(1, 2), parameters, recursion)))
        self.definitions[name] = equations

    def twin(self, formula):
        """An equal formula, with other bound names or with parts unfolded."""
        if self.chance(0.2):
            formula = unfold(formula, self.definitions) or formula
        if formula[0] in BINDERS and self.chance(0.4):
            old = formula[1]
            new = Variable(self.random.choice(NAMES), old.sort, old.has_value)
            formula = (formula[0], new,
                       substitute(formula[2], {old: var(new)}), *formula[3:])
        return rebuild(formula, self.twin)

    def equations(self):
        for name, equations in self.definitions.items():
            for patterns, body in equations:
                heading = ", ".join(
                    show(p) + (f": {p[1].sort}" if p[0] == "var" else "")
                    for p in patterns)
                yield f"def {name}({heading}) = {show(body)}\n"


class Schema(Formulas):
    """Each method that takes (formula, left, right, known) returns the tactics
    that close a goal with that formula under both labels, or None."""

    def __init__(self, seed):
        super().__init__(seed)
        self.numbers = itertools.count()
        self.lemmas = []
        self.recursions = {}
        # For a recursion that is being written, the indices that descend.
        self.smaller = {}
        self.fuel = self.random.choice([2, 6, 12, 20])
        for number in range(self.random.randint(0, 2)):
            self.define(f"D{number}")
        self.n = Variable("n", "nat", True)
        self.m = Variable("m", "nat", True)
        self.is_quantified = self.chance(0.15)
        self.parameters = [self.n]
        if not self.is_quantified and self.chance(0.3):
            self.parameters.append(self.m)
        formula = self.formula(self.random.randint(1, 3), self.parameters)
        self.sequent = [[formula], [self.twin(formula)]]
        left, right = (show(side[0]) for side in self.sequent)
        heading = f"{declare(self.parameters)} : l: {left} |- r: {right} {{"
        if self.is_quantified:
            heading = (f" : |- g: forall n: nat. {left} -> {right} {{\n"
                       "allR g n; impR g as l r")
        proof = self.prove(formula, "l", "r", {})
        self.text = "".join([HEAD, *self.equations(), *self.lemmas,
                             f"proof main{heading}\n{proof}\n}}\n"])

    def fresh(self, stem="h"):
        return f"{stem}{next(self.numbers)}"

    def new_variable(self, model):
        return Variable(self.fresh("u"), model.sort, model.has_value)

    def prove(self, formula, left, right, known):
        """`known` has the labels of the induction hypotheses in the goal."""
        self.fuel -= 1
        if formula[0] == "app" and formula[1:3] in known:
            return self.use(known[formula[1:3]], formula[3:], left, right)
        while self.fuel > 0 and self.chance(0.9):
            method = self.random.choice(
                [self.by_rules] * 6 + [self.by_induction] * 3
                + [self.by_recursion] * 3 + [self.by_cut, self.by_lemma,
                                             self.by_instance, self.by_cases])
            if tactics := method(formula, left, right, known):
                return tactics
        return f"ax {left} {right}"

    def by_rules(self, formula, left, right, known):
        if (unfolded := unfold(formula, self.definitions)) is not None:
            return self.prove(unfolded, left, right, known)
        kind, *operands = formula
        a, b, c, d = (self.fresh() for _ in range(4))
        if kind in QUANTIFIERS:
            u = self.new_variable(operands[0])
            strong, weak = ("allR", "allL") if kind == "forall" else (
                "exL", "exR")
            labels = {"L": f"{left} {u.name} as {a}",
                      "R": f"{right} {u.name} as {b}"}
            body = substitute(operands[1], {operands[0]: var(u)})
            return (f"{strong} {labels[strong[-1]]}; {weak} {labels[weak[-1]]}"
                    f"\n{self.prove(body, a, b, known)}")
        if kind == "~":
            return (f"negR {right} as {a}; negL {left} as {b}\n"
                    + self.prove(operands[0], a, b, known))
        opening = {"&": f"andL {left} as {a} {b}; andR {right} as {c} {d}",
                   "|": f"orR {right} as {c} {d}; orL {left} as {a} {b}",
                   "->": f"impR {right} as {a} {d}; impL {left} as {c} {b}"}
        return kind in opening and (
            f"{opening[kind]} {{ {self.prove(operands[0], a, c, known)} }}\n"
            + self.prove(operands[1], b, d, known))

    def by_cut(self, formula, left, right, known):
        label = self.fresh()
        return (f"cut {label}: {show(self.twin(formula))} "
                f"{{ {self.prove(formula, left, label, known)} }}\n"
                + self.prove(formula, label, right, known))

    def by_cases(self, formula, left, right, known):
        other = self.formula(2, free_variables(formula), wild=True)
        label, a, b = (self.fresh() for _ in range(3))
        return (f"cut {label}: {show(other)} | ~{show(other)} {{\n"
                f"orR {label} as {b} {a}; negR {a}\n"
                f"{self.prove(other, a, b, {})} }}\n"
                f"orL {label} as _ _ {{ ax {left} {right} }}\n"
                + self.prove(formula, left, right, known))

    def generalize(self, formula):
        """The formula over new variables, those, and their values."""
        values = {self.new_variable(v): v for v in free_variables(formula)}
        return (substitute(formula, {old: var(new)
                                     for new, old in values.items()}),
                list(values), [var(old) for old in values.values()])

    def by_lemma(self, formula, *_):
        general, variables, values = self.generalize(formula)
        name = self.fresh("lemma")
        body = self.prove(general, "l", "r", {})
        self.lemmas.append(
            f"proof {name}{declare(variables)} : l: {show(self.twin(general))}"
            f" |- r: {show(self.twin(general))} {{\n{body}\n}}\n")
        return f"link {show(('app', name, *values))}"

    def by_recursion(self, formula, *_):
        name = formula[0] == "app" and formula[1]
        if name not in self.signatures or len(self.definitions[name]) < 2:
            return None
        if formula[2] not in self.smaller.get(name, [formula[2]]):
            return None
        if name not in self.recursions:
            lemma = self.recursions[name] = self.fresh("recursion")
            variables = [self.new_variable(v) for v in self.signatures[name]]
            index, *others = map(var, variables)
            call = show(("app", name, index, *others))
            lines = [f"proof {lemma}{declare(variables)} : "
                     f"l: {call} |- r: {call}"]
            k = var(self.new_variable(variables[0]))
            for case, (patterns, _) in enumerate(self.definitions[name]):
                at = plus(k, case) if patterns[0][0] == "+" else ("num", case)
                self.smaller[name] = [plus(at, -d - 1) for d in range(case)]
                body = unfold(("app", name, at, *others), self.definitions)
                lines.append(f"case {show(at)} {{\n"
                             f"{self.prove(body, 'l', 'r', {})}\n}}")
            del self.smaller[name]
            self.lemmas.append("\n".join(lines) + "\n")
        return f"link {show(('app', self.recursions[name], *formula[2:]))}"

    def claim(self, formula, variables):
        """The formula that says `formula -> formula` for all `variables`."""
        result = ("->", formula, self.twin(formula))
        for variable in reversed(variables):
            result = ("forall", variable, result)
        return result

    def prove_claim(self, label, formula, variables, known):
        new = {v: var(self.new_variable(v)) for v in variables}
        a, b = self.fresh(), self.fresh()
        return ("".join(f"allR {label} {show(u)}; " for u in new.values())
                + f"impR {label} as {a} {b}\n"
                + self.prove(substitute(formula, new), a, b, known))

    def use(self, label, values, left, right):
        own, a, b = (self.fresh() for _ in range(3))
        instance = (f"allL {label} {' '.join(map(show, values))} as {own}"
                    if values else f"contrL {label} as {label} {own}")
        return (f"{instance}\nimpL {own} as {a} {b} {{ ax {left} {a} }}\n"
                f"ax {b} {right}")

    def by_instance(self, formula, left, right, known):
        general, variables, values = self.generalize(formula)
        label = self.fresh()
        return (f"cut {label}: {show(self.claim(general, variables))} {{\n"
                f"{self.prove_claim(label, general, variables, {})} }}\n"
                + self.use(label, values, left, right))

    def by_induction(self, formula, left, right, known):
        k = self.new_variable(self.n)
        if formula[0] in RANGES:
            bound, variables, values = formula[4], [], []
            general = (*formula[:4], var(k))
        elif formula[0] == "app" and formula[1] in self.signatures:
            bound, values = formula[2], formula[3:]
            variables = [self.new_variable(v)
                         for v in self.signatures[formula[1]][1:]]
            general = (*formula[:2], var(k), *map(var, variables))
        else:
            return None
        label, hypothesis = self.fresh(), self.fresh()
        invariant = self.claim(general, variables)
        base, step = (
            self.prove_claim(label, substitute(general, {k: at}), variables,
                             hypotheses)
            for at, hypotheses in (
                (("num", 0), {}),
                (plus(var(k), 1), {general[1:3]: hypothesis})))
        return (f"cut {label}: {show(substitute(invariant, {k: bound}))} {{\n"
                f"ind2 {k.name} = 0..{show(bound)}: {show(invariant)} "
                f"as {hypothesis} {label} {{ {base} }}\n{step} }}\n"
                + self.use(label, values, left, right))

    def flags(self, n):
        return ["-n", str(n)] + ["-p", "m=1"] * (self.m in self.parameters)

    def theorem(self, n, has_parameter):
        """The sequent at n. A quantifier on n stays unless it has become a
        parameter."""
        sequent = self.sequent
        if self.is_quantified:
            formula = ("->", sequent[0][0], sequent[1][0])
            sequent = [[], [formula if has_parameter
                            else ("forall", self.n, formula)]]
        values = {self.n: ("num", n), self.m: ("num", 1)}
        return [[substitute(f, values) for f in side] for side in sequent]


if __name__ == "__main__":
    print(Schema(int(sys.argv[1])).text, end="")

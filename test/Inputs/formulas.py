"""Terms and formulas as tuples, with an evaluator that owes cutless nothing.

    ("var", Variable)  ("num", 3)  ("+", term, 3)  ("app", name, *terms)
    ("true",)  ("false",)  ("~", A)  ("&" | "|" | "->", A, B)
    ("forall" | "exists", Variable, A)  ("and" | "or", Variable, A, low, high)

Definitions map a name to its equations (patterns, body), in order.
"""

import re
from dataclasses import dataclass

QUANTIFIERS = ("forall", "exists")
RANGES = ("and", "or")
BINDERS = QUANTIFIERS + RANGES


@dataclass(eq=False)
class Variable:
    name: str
    sort: str
    # Whether it is a numeral in each instance, so that recursions may use it.
    has_value: bool = False


def plus(term, amount):
    if term[0] == "num":
        return ("num", term[1] + amount)
    if term[0] == "+":
        term, amount = term[1], term[2] + amount
    return ("+", term, amount) if amount else term


def linear(term):
    """The base, or None for a numeral, and what is added to it."""
    if term[0] == "num":
        return None, term[1]
    return term[1:] if term[0] == "+" else (term, 0)


def parts(expr):
    return [part for part in expr[1:] if isinstance(part, tuple)]


def rebuild(expr, change):
    if expr[0] == "+":
        return plus(change(expr[1]), expr[2])
    return tuple(change(p) if isinstance(p, tuple) else p for p in expr)


def substitute(expr, values):
    """Each binder gets a new variable, so nothing is captured."""
    if expr[0] == "var":
        return values.get(expr[1], expr)
    if expr[0] in BINDERS:
        fresh = Variable(expr[1].name, expr[1].sort, expr[1].has_value)
        values = {**values, expr[1]: ("var", fresh)}
        expr = (expr[0], fresh, *expr[2:])
    return rebuild(expr, lambda part: substitute(part, values))


def subterms(expr):
    yield expr
    for part in parts(expr):
        yield from subterms(part)


def free_variables(expr):
    inner = list(subterms(expr))
    bound = {e[1] for e in inner if e[0] in BINDERS}
    return list(dict.fromkeys(e[1] for e in inner
                              if e[0] == "var" and e[1] not in bound))


def unfold(expr, definitions):
    """One step at the root, or None."""
    if expr[0] in RANGES:
        kind, index, body, low, high = expr
        low, high = normalize(low, definitions), normalize(high, definitions)
        (start, a), (end, b) = linear(low), linear(high)
        if low == high:
            return substitute(body, {index: high})
        if a > b and end in (start, None):
            return ("true",) if kind == "and" else ("false",)
        if a < b and start in (end, None):
            return ("&" if kind == "and" else "|",
                    (kind, index, body, low, plus(high, -1)),
                    substitute(body, {index: high}))
    if expr[0] != "app" or expr[1] not in definitions:
        return None
    args = [normalize(arg, definitions) for arg in expr[2:]]
    equations = definitions[expr[1]]
    patterns, body = equations[-1]
    if len(equations) > 1:
        base, offset = linear(args[0])
        if offset >= len(equations) - 1:
            args[0] = plus(args[0], 1 - len(equations))
        elif base:
            return None
        else:
            patterns, body = equations[offset]
    return substitute(body, {linear(pattern)[0][1]: arg for pattern, arg
                             in zip(patterns, args) if pattern[0] != "num"})


def normalize(expr, definitions):
    while (unfolded := unfold(expr, definitions)) is not None:
        expr = unfolded
    return rebuild(expr, lambda part: normalize(part, definitions))


def show(expr, names=None):
    """Source text. A binder is renamed only if it would capture."""
    names = names or {}
    kind = expr[0]
    if kind in BINDERS:
        variable, body = expr[1:3]
        used = {names.get(other, other.name) for other in free_variables(body)
                if other is not variable}
        used |= {e[1] for e in subterms(body) if e[0] == "app"}
        name = variable.name
        while name in used:
            name += "'"
        inner = show(body, {**names, variable: name})
        if kind in QUANTIFIERS:
            return f"({kind} {name}: {variable.sort}. {inner})"
        low, high = (show(bound, names) for bound in expr[3:])
        return f"({kind}({name} = {low}..{high}) {inner})"
    inner = [show(part, names) for part in parts(expr)]
    if kind == "var":
        return names.get(expr[1], expr[1].name)
    if kind in ("num", "+"):
        return "+".join(inner + [str(expr[-1])])
    if kind == "app":
        return f"{expr[1]}({', '.join(inner)})" if inner else expr[1]
    if len(inner) == 2:
        return f"({inner[0]} {kind} {inner[1]})"
    return kind + "".join(inner)


class Head:
    """The definitions, parameters and theorem of a certificate."""

    def __init__(self, certificate):
        self.definitions, self.values = {}, {}
        for line in certificate.partition("\nproof\n")[0].splitlines():
            self.tokens = re.findall(r"[\w']+|->|\|-|\.\.|\S", line) + [""]
            self.scope = dict(self.values)
            keyword = self.tokens.pop(0)
            if keyword == "def":
                name = self.tokens.pop(0)
                patterns = self.listed(self.pattern)
                self.expect("=")
                self.definitions.setdefault(name, []).append(
                    (patterns, self.formula()))
            elif keyword == "param" and "=" in self.tokens:
                name, self.tokens = self.tokens[0], self.tokens[4:]
                self.values[name] = self.term()
            elif keyword == "theorem":
                self.theorem = [self.side("|-"), self.side("")]

    def accept(self, token):
        return self.tokens[0] == token and self.tokens.pop(0) == token

    def expect(self, token):
        assert self.accept(token), self.tokens

    def listed(self, read):
        items = []
        if self.accept("("):
            while not self.accept(")"):
                items.append(read())
                self.accept(",")
        return items

    def side(self, end):
        formulas = []
        while not self.accept(end):
            formulas.append(self.formula())
            self.accept(",")
        return formulas

    def declare(self):
        name = self.tokens.pop(0)
        sort = self.tokens.pop(0) if self.accept(":") else "nat"
        return Variable(name, sort)

    def pattern(self):
        if self.tokens[0].isdigit():
            return self.term()
        variable = self.declare()
        self.scope[variable.name] = term = ("var", variable)
        return plus(term, int(self.tokens.pop(0)) if self.accept("+") else 0)

    def under(self, variable, read):
        outer = self.scope
        self.scope = {**outer, variable.name: ("var", variable)}
        body = read()
        self.scope = outer
        return body

    def chain(self, sign, read):
        result = read()
        while self.accept(sign):
            result = (sign, result, read())
        return result

    def formula(self):
        left = self.chain("|", lambda: self.chain("&", self.prefixed))
        return ("->", left, self.formula()) if self.accept("->") else left

    def prefixed(self):
        if self.accept("~"):
            return ("~", self.prefixed())
        if self.tokens[0] not in BINDERS:
            return self.term()
        kind = self.tokens.pop(0)
        self.accept("(")
        variable = self.declare()
        if self.accept("."):
            return (kind, variable, self.under(variable, self.formula))
        self.expect("=")
        low = self.term()
        self.expect("..")
        high = self.term()
        self.expect(")")
        return (kind, variable, self.under(variable, self.prefixed), low, high)

    def term(self):
        word = self.tokens.pop(0)
        if word == "(":
            result = self.formula()
            self.expect(")")
        elif word in ("true", "false"):
            result = (word,)
        elif word.isdigit():
            result = ("num", int(word))
        else:
            result = (self.scope.get(word)
                      or ("app", word, *self.listed(self.term)))
        return plus(result, int(self.tokens.pop(0)) if self.accept("+") else 0)


class Comparison:
    """Whether one normal formula is another, or a skolemization of it."""

    def __init__(self):
        self.values = {}
        # The formula that each Skolem term chooses a witness for.
        self.choices = {}

    def same_term(self, wanted, found):
        if wanted[0] == "var":
            return self.values.setdefault(wanted[1], found) == found
        return (rebuild(wanted, lambda _: ("_",))
                == rebuild(found, lambda _: ("_",))
                and all(map(self.same_term, parts(wanted), parts(found))))

    def same(self, wanted, found, strong):
        """`strong` is the quantifier that is to be skolemized, if any."""
        kind = wanted[0]
        if kind in QUANTIFIERS:
            variable = wanted[1]
            self.values.pop(variable, None)
            if kind == strong:
                return (self.same(wanted[2], found, strong)
                        and self.is_witness(variable, found, strong))
            if found[0] != kind or found[1].sort != variable.sort:
                return False
            self.values[variable] = ("var", found[1])
            return (found[1].name.startswith(variable.name)
                    and self.same(wanted[2], found[2], strong))
        if kind == "app" or kind != found[0]:
            return self.same_term(wanted, found)
        flipped = {"forall": "exists", "exists": "forall"}.get(strong)
        return all(
            self.same(a, b, flipped if i == 0 and kind in ("~", "->")
                      else strong)
            for i, (a, b) in enumerate(zip(parts(wanted), parts(found))))

    def is_witness(self, variable, instance, strong):
        if variable not in self.values:
            return True
        term = self.values[variable]
        shape = [e[:2] if e[0] in ("app", "num") else e[0]
                 for e in subterms(instance)]
        return (term[0] == "app" and term[1].startswith("sk_" + variable.name)
                and set(free_variables(instance)) <= set(free_variables(term))
                and self.choices.setdefault(term, (strong, shape))
                == (strong, shape))


def states(certificate, sequent, definitions, is_skolemized=False):
    """Whether `certificate` states `sequent`, formula by formula. With
    `is_skolemized`, any of them may be skolemized."""
    head = Head(certificate)
    comparison = Comparison()
    for side, stated, strong in zip(sequent, head.theorem,
                                    ("exists", "forall")):
        if len(side) != len(stated):
            return False
        for wanted, found in zip(side, stated):
            wanted = normalize(wanted, definitions)
            found = normalize(found, head.definitions)
            if not (Comparison().same(wanted, found, None) or
                    is_skolemized and comparison.same(wanted, found, strong)):
                return False
    return True


def state_the_same(certificate, other):
    """Whether the theorems are equal once each is unfolded by its own
    definitions."""
    head = Head(other)
    return states(certificate, head.theorem, head.definitions)

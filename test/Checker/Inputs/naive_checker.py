"""A second checker of certificates, written from docs/certificate.md.

It is as plain as can be: terms are nested tuples, sequents are lists, and all
is recursive. `proves(text)` returns only if the text proves the theorem in its
head.
"""

import itertools
import re

TOKEN = re.compile(r"->|\|-|\.\.|[\w$'\x80-\U0010ffff]+|\S")
BINDERS = ("forall", "exists", "/\\", "\\/")
NAT, INDIVIDUAL, FORMULA = "nat", "i", "o"

# A term is (operator, detail, operand...): ("+", amount[, base]) for numbers,
# ("@" or "?", (number, sort)), ("app", name, ...), or a connective.


def plus(base, amount):
    if base and base[0] == "+":
        return ("+", base[1] + amount, *base[2:])
    return base if base and not amount else ("+", amount, *[base] * bool(base))


def linear(term):
    if term[0] != "+":
        return term, 0
    return (term[2] if term[2:] else None), term[1]


def replace(term, action, depth=0):
    """Applies action(term, depth) to each bound variable that is open."""
    if term[0] == "@":
        return action(term, depth) if term[1][0] >= depth else term
    last = len(term) - 3
    parts = [replace(part, action, depth + (term[0] in BINDERS and i == last))
             for i, part in enumerate(term[2:])]
    if term[0] == "+" and parts:
        return plus(parts[0], term[1])
    return (*term[:2], *parts)


def shift(term, amount):
    return replace(term, lambda v, _: ("@", (v[1][0] + amount, v[1][1])))


class Certificate:
    def __init__(self):
        self.symbols, self.cases, self.axioms, self.values = {}, {}, {}, {}
        self.tokens, self.scope, self.theorem = [], [], None
        self.is_inductive, self.lemmas, self.case = False, {}, None

    def sort(self, term):
        operator, detail, *parts = term
        sorts = [self.sort(part) for part in parts]
        if operator in "@?":
            assert detail[1] in (NAT, INDIVIDUAL)
            return detail[1]
        if operator == "app":
            assert sorts == self.symbols[detail][:-1]
            return self.symbols[detail][-1]
        if operator == "+":
            assert sorts in ([], [NAT])
            return NAT
        arity = {"true": 0, "false": 0, "&": 2, "|": 2, "->": 2}
        assert sorts == ([NAT, NAT] * (operator in BINDERS[2:])
                         + [FORMULA] * arity.get(operator, 1))
        if operator in BINDERS:
            # This fails if the body has the variable with another sort.
            self.instantiate(parts[-1], [("?", (0, detail))])
        return FORMULA

    def instantiate(self, body, values):
        def value(variable, depth):
            index, sort = variable[1]
            if index - depth >= len(values):
                return ("@", (index - len(values), sort))
            assert self.sort(values[depth - index - 1]) == sort
            return shift(values[depth - index - 1], depth)
        return replace(body, value)

    def unfold(self, term):
        operator, name, *parts = term
        if operator == "app" and name in self.cases:
            cases = self.cases[name]
            assert cases[-1][0], "a case is missing"
            if len(cases) == 1:
                return self.instantiate(cases[0][1], parts)
            base, amount = linear(parts[0])
            if amount >= len(cases) - 1:
                parts[0] = plus(base, amount - len(cases) + 1)
                return self.instantiate(cases[-1][1], parts)
            return not base and self.instantiate(cases[amount][1], parts)
        if operator not in BINDERS[2:]:
            return None
        (low_base, low), (high_base, high) = map(linear, parts[:2])
        last = self.instantiate(parts[2], [parts[1]])
        if parts[0] == parts[1]:
            return last
        if low > high and high_base in (None, low_base):
            return ("true" if operator == "/\\" else "false", None)
        if low < high and low_base in (None, high_base):
            front = (operator, name, parts[0], plus(high_base, high - 1),
                     parts[2])
            return ("&" if operator == "/\\" else "|", None, front, last)
        return None

    def normal(self, term):
        parts = [self.normal(part) for part in term[2:]]
        if term[0] == "+" and parts:
            return plus(parts[0], term[1])
        term = (*term[:2], *parts)
        unfolded = self.unfold(term)
        return self.normal(unfolded) if unfolded else term

    def is_atom(self, term):
        return (term[0] == "app" and term[1] not in self.cases
                and self.sort(term) == FORMULA)

    def is_simple(self, term, seen=()):
        """Whether a cut or an axiom may be on it."""
        if not self.is_inductive:
            return self.is_atom(term)
        parts = list(term[2:])
        if term[0] == "app" and term[1] not in seen:
            parts += [body for _, body in self.cases.get(term[1], [])]
            seen += (term[1],)
        return (term[0] not in BINDERS[:2]
                and all(self.is_simple(part, seen) for part in parts))

    # The head.

    def accept(self, *tokens):
        if self.tokens[:len(tokens)] != list(tokens):
            return False
        del self.tokens[:len(tokens)]
        return True

    def take(self, *expected):
        token = self.tokens.pop(0)
        assert self.accept(*expected), f"expected {expected}"
        return token

    def separated(self, item):
        items = [item()]
        while self.accept(","):
            items.append(item())
        return items

    def under(self, name, sort, parse):
        self.scope.insert(0, (name, sort))
        body = parse()
        del self.scope[0]
        return body

    def primary(self):
        token = self.take()
        if token == "(":
            inner = self.formula()
            assert self.accept(")")
            return inner
        if token in ("true", "false") or token.isdigit():
            return plus(None, int(token)) if token.isdigit() else (token, None)
        for index, (name, sort) in enumerate(self.scope):
            if name == token:
                return ("@", (index, sort))
        if token in self.values:
            return self.values[token]
        parts = self.separated(self.formula) if self.accept("(") else []
        assert not parts or self.accept(")")
        return ("app", token, *parts)

    def term(self):
        term = self.primary()
        while self.accept("+"):
            term = plus(term, int(self.take()))
        return term

    def prefixed(self):
        if self.accept("~"):
            return ("~", None, self.prefixed())
        if self.tokens[0] in BINDERS[:2]:
            kind, name, sort = self.take(), self.take(":"), self.take(".")
            return (kind, sort, self.under(name, sort, self.formula))
        if self.tokens[0] in ("and", "or") and self.tokens[3:4] == ["="]:
            kind, name, low = self.take("("), self.take("="), self.term()
            assert self.accept("..")
            high = self.term()
            assert self.accept(")")
            return ("/\\" if kind == "and" else "\\/", NAT, low, high,
                    self.under(name, NAT, self.prefixed))
        left = self.term()
        return ("app", "=", left, self.term()) if self.accept("=") else left

    def chain(self, sign, operand):
        left = operand()
        while self.accept(sign):
            left = (sign, None, left, operand())
        return left

    def formula(self):
        left = self.chain("|", lambda: self.chain("&", self.prefixed))
        if self.accept("->"):
            return ("->", None, left, self.formula())
        return left

    def sequent(self):
        left = [] if self.tokens[0] == "|-" else self.separated(self.formula)
        assert self.accept("|-")
        right = self.separated(self.formula) if self.tokens else []
        assert all(self.sort(formula) == FORMULA for formula in left + right)
        return [("L", f) for f in left] + [("R", f) for f in right]

    def parameter(self):
        """Returns the least value of the pattern, and whether it has more."""
        name = self.take()
        is_general = not name.isdigit()
        if self.accept(":"):
            self.scope.insert(0, (name, self.take()))
            return 0, is_general
        self.scope.insert(0, (name, NAT))
        return int(self.take() if self.accept("+") else name), is_general

    def declare(self, line):
        keyword, *self.tokens = TOKEN.findall(line)
        self.scope = []
        assert self.theorem is None
        if keyword == "theorem":
            self.theorem = self.sequent()
            return
        name = self.take()
        patterns = self.separated(self.parameter) if self.accept("(") else []
        assert not patterns or self.accept(")")
        sorts = [sort for _, sort in reversed(self.scope)]
        if keyword == "def":
            least, is_general = patterns[0] if patterns else (0, True)
            assert self.accept("=") and least == len(self.cases[name])
            assert not any(general for general, _ in self.cases[name])
            body = self.formula()
            assert sorts + [self.sort(body)] == self.symbols[name]
            self.cases[name].append((is_general, body))
            return
        assert self.accept(":")
        if keyword == "axiom":
            assert name not in self.axioms
            self.axioms[name] = sorts, self.sequent()
            return
        assert name not in self.symbols and name not in self.values
        if keyword == "param" and "=" in self.tokens:
            sort, self.values[name] = self.take("="), self.term()
            assert self.sort(self.values[name]) == sort
            return
        assert keyword in ("const", "defined", "param")
        self.symbols[name] = [t for t in self.tokens if t not in (",", "->")]
        self.tokens = []
        if keyword == "defined":
            self.cases[name] = []

    # The proof.

    def expression(self, operator, words, cite):
        if operator in self.symbols:
            return ("app", operator, *map(cite, words))
        if operator.isdigit() or operator == "+":
            return (plus(cite(words[1]), int(words[0])) if operator == "+"
                    else plus(None, int(operator)))
        if operator in "@?":
            return (operator, (int(words[0]), words[1]))
        if operator in BINDERS[:2]:
            return (operator, words[0], *map(cite, words[1:]))
        assert operator in BINDERS + ("true", "false", "~", "&", "|", "->")
        return (operator, NAT if operator in BINDERS else None,
                *map(cite, words))

    def step(self, rule, operands):
        premises = [each for each in operands if isinstance(each, list)]
        formula, *terms = map(self.normal, operands[len(premises):])
        assert self.sort(formula) == FORMULA
        side = rule.rstrip("12")[-1]
        other = "R" if side == "L" else "L"
        parts = list(formula[2:])
        if terms:
            assert self.sort(*terms) == formula[1]
            parts = [self.normal(self.instantiate(formula[2], terms))]
        a, b = (parts + [None, None])[:2]
        one, two = [[(side, a)]], [[(side, a)], [(side, b)]]
        connective, taken = {
            "ax": (None, []),
            "cut":  (None, [[("R", formula)], [("L", formula)]]),
            "trueR": ("true", []), "falseL": ("false", []),
            "weak" + side: (None, [[]]),
            "contr" + side: (None, [[(side, formula)] * 2]),
            "neg" + side: ("~", [[(other, a)]]),
            "andL": ("&", [two[0] + two[1]]), "orR": ("|", [two[0] + two[1]]),
            "andL1": ("&", one), "andL2": ("&", two[1:]), "andR": ("&", two),
            "orR1": ("|", one), "orR2": ("|", two[1:]), "orL": ("|", two),
            "impL": ("->", [[("R", a)], [("L", b)]]),
            "impR": ("->", [[("L", a), ("R", b)]]),
            "all" + side: ("forall", one), "ex" + side: ("exists", one)}[rule]
        assert connective in (None, formula[0]) and len(taken) == len(premises)
        assert bool(terms) == (connective in BINDERS)
        assert rule not in ("ax", "cut") or self.is_simple(formula)
        sides = {"ax": "LR", "cut": ""}.get(rule, side)
        conclusion = [(each, formula) for each in sides]
        for premise, formulas in zip(map(list, premises), taken):
            for each in formulas:
                premise.remove(each)
            conclusion += premise
        if rule in ("allR", "exL"):
            assert terms[0][0] == "?"
            assert repr(terms[0]) not in repr((conclusion, self.case))
        return conclusion

    def instance(self, statement, terms):
        sorts, formulas = statement[:2]
        assert sorts == [self.sort(term) for term in terms]
        return [(side, self.normal(self.instantiate(formula, terms)))
                for side, formula in formulas]

    def theory(self, name, terms):
        instance = self.instance(self.axioms[name], terms)
        assert all(self.is_atom(atom) for _, atom in instance)
        return instance

    # Lemmas. Each is its sorts, sequent, measure and first patterns.

    def summands(self):
        terms = [self.primary()]
        while self.accept("+"):
            terms.append(self.primary())
        assert all(t[0] in "+@" and self.sort(t) == NAT for t in terms)
        return terms

    def lemma(self, line):
        _, name, *self.tokens = TOKEN.findall(line)
        self.scope = []
        assert not self.accept("(") or (self.separated(self.parameter)
                                        and self.accept(")"))
        assert self.accept("by") and name not in self.lemmas
        measure = self.separated(self.summands)
        assert self.accept(":")
        self.lemmas[name] = ([sort for _, sort in reversed(self.scope)],
                             self.sequent(), measure, [])
        assert not self.tokens

    def begin(self, name, patterns):
        base, least = linear(patterns[0]) if patterns else (None, 0)
        variables = [base] * bool(base) + patterns[1:]
        assert all(variable[0] == "?" for variable in variables)
        assert len(set(variables)) == len(variables) and not self.case
        self.lemmas[name][3].append((least, bool(base) or not patterns))
        self.case = name, patterns

    def measure(self, name, terms, place):
        values = [linear(self.instantiate(summand, terms)) for summands
                  in self.lemmas[name][2][place:place + 1]
                  for summand in summands]
        return ([base for base, _ in values if base],
                sum(amount for _, amount in values))

    def link(self, name, terms):
        for place in itertools.count() if self.case else []:
            assert place < len(self.lemmas[self.case[0]][2])
            bases, old = self.measure(*self.case, place)
            new_bases, new = self.measure(name, terms, place)
            for base in new_bases:
                bases.remove(base)
            assert new <= old
            if new < old:
                break
        return self.instance(self.lemmas[name], terms)


def closed(operand):
    assert isinstance(operand, list) or shift(operand, 1) == operand
    return operand


def proves(text):
    version, *lines, end = map(str.rstrip, text.rstrip().split("\n"))
    assert version in ("acnf 1", "acnf 2") and end == "qed"
    certificate = Certificate()
    certificate.is_inductive = version == "acnf 2"
    for line in lines[:lines.index("proof")]:
        certificate.declare(line)
        assert not certificate.tokens
    records = {}

    def cite(word):
        return records[len(records) if word == "^" else int(word)]

    def terms(words):
        return [certificate.normal(closed(cite(word))) for word in words]

    def require(sequent):
        assert sorted(map(repr, cite("^"))) == sorted(map(repr, sequent))

    for line in lines[lines.index("proof") + 1:]:
        label, rule, *words = line.split() + [""] * (line == "end")
        if label in ("lemma", "case", "end"):
            assert certificate.is_inductive
            if label == "lemma":
                certificate.lemma(line)
                continue
            if label == "case":
                certificate.begin(rule, terms(words))
            else:
                name, patterns = certificate.case
                require(certificate.instance(certificate.lemmas[name],
                                             patterns))
                certificate.case = None
            records = {number: None if isinstance(record, list) else record
                       for number, record in records.items()}
            continue
        assert int(label.split("*")[0]) == len(records) + 1
        if rule == "=":
            record = certificate.expression(words[0], words[1:], cite)
            certificate.sort(record)
        elif rule == "theory":
            record = certificate.theory(words[0], terms(words[1:]))
        elif rule == "link":
            record = certificate.link(words[0], terms(words[1:]))
        else:
            record = certificate.step(
                rule, [closed(cite(word)) for word in words])
        records[len(records) + 1] = record
    require((side, certificate.normal(formula))
            for side, formula in certificate.theorem)
    assert not certificate.case
    for *_, cases in certificate.lemmas.values():
        assert cases and cases == [(least, least + 1 == len(cases))
                                   for least in range(len(cases))]

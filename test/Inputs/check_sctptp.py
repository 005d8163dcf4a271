"""check_sctptp.py FILE...

Checks SC-TPTP proofs by the level-1 rules, with sets for sides. It shares
nothing with the compiler, and demands that bound variables keep their names.
"""

import re
import sys

TOKEN = re.compile(r"-->|=>|'[^']*'|\$?\w+|\S")
FALSE = ("$false",)


class Parser:
    def __init__(self, line, macros):
        self.tokens = TOKEN.findall(line)[::-1]
        self.macros = macros

    def accept(self, token):
        return self.tokens[-1] == token and self.tokens.pop()

    def expect(self, *tokens):
        for token in tokens:
            assert self.accept(token), f"expected {token}"

    def items(self, close):
        found = []
        while not self.accept(close):
            assert not found or self.accept(","), "expected a comma"
            found.append(self.item())
        return found

    def item(self):
        if self.accept("["):
            left = self.items("]")
            if not self.accept("-->"):
                return left
            self.expect("[")
            return left, self.items("]")
        left = self.unit()
        if self.tokens[-1] in ("&", "|", "=>"):
            return self.tokens.pop(), left, self.unit()
        return left

    def unit(self):
        token = self.tokens.pop()
        if token == "(":
            inner = self.item()
            self.expect(")")
            return inner
        if token == "~":
            return token, self.unit()
        if token in "!?":
            self.expect("[")
            variable = self.tokens.pop()
            self.expect("]", ":")
            return token, (variable,), self.unit()
        if token[0] == "$" and token not in ("$false", "$fot"):
            return self.macros[token[1:]]
        return (token, *self.items(")")) if self.accept("(") else (token,)


def occurs(variable, formula):
    if formula[0] in "!?" and formula[1] == variable:
        return False
    return formula == variable or any(occurs(variable, part)
                                      for part in formula[1:])


def substitute(formula, variable, term):
    if formula == variable:
        return term
    if not occurs(variable, formula):
        return formula
    assert formula[0] not in "!?" or not occurs(formula[1], term), "capture"
    return (formula[0], *(substitute(part, variable, term)
                          for part in formula[1:]))


# The side and the connective of the main formula, and for each premise the
# side and the operand of each auxiliary formula.
RULES = {
    "leftWeaken": (0, None, [[]]), "rightWeaken": (1, None, [[]]),
    "leftNot": (0, "~", [[(1, 1)]]), "rightNot": (1, "~", [[(0, 1)]]),
    "leftAnd": (0, "&", [[(0, 1), (0, 2)]]),
    "rightOr": (1, "|", [[(1, 1), (1, 2)]]),
    "rightImplies": (1, "=>", [[(0, 1), (1, 2)]]),
    "rightAnd": (1, "&", [[(1, 1)], [(1, 2)]]),
    "leftOr": (0, "|", [[(0, 1)], [(0, 2)]]),
    "leftImplies": (0, "=>", [[(1, 1)], [(0, 2)]]),
    "leftForall": (0, "!", [[(0, 2)]]), "rightExists": (1, "?", [[(1, 2)]]),
    "rightForall": (1, "!", [[(1, 2)]]), "leftExists": (0, "?", [[(0, 2)]]),
}


def signed(sequent):
    return {(side, formula) for side in (0, 1) for formula in sequent[side]}


def check_contexts(conclusion, main, premises, auxiliaries):
    assert len(premises) == len(auxiliaries), "wrong number of premises"
    least, most = set(main), set(main)
    for premise, taken in zip(map(signed, premises), auxiliaries):
        assert taken <= premise, "a premise lacks an auxiliary formula"
        least |= premise - taken
        most |= premise
    assert least <= signed(conclusion) <= most, "the contexts do not agree"


def check_logical(sequent, rule, details, premises):
    side, connective, shapes = RULES[rule]
    main = parts = sequent[side][int(details[0][0])]
    assert connective in (None, main[0]), "wrong connective"
    if rule in ("leftForall", "rightExists"):
        assert details[1][0] == "$fot"
        parts = (*main[:2], substitute(main[2], main[1], details[1][1]))
    elif rule in ("rightForall", "leftExists"):
        variable = (details[1][0].strip("'"),)
        assert variable[0][0].isupper() and not any(
            occurs(variable, formula) for _, formula in signed(sequent)), \
            "the eigenvariable is not fresh"
        parts = (*main[:2], substitute(main[2], main[1], variable))
    check_contexts(sequent, {(side, main)}, premises,
                   [{(s, parts[i]) for s, i in shape} for shape in shapes])


def check_step(sequent, rule, details, premises):
    if rule == "hyp":
        assert sequent[0][int(details[0][0])] in sequent[1] and not premises
    elif rule == "leftFalse":
        assert FALSE in sequent[0] and not premises and not details
    elif rule == "cut":
        formula = premises[0][1][int(details[0][0])]
        check_contexts(sequent, [], premises, [{(1, formula)}, {(0, formula)}])
    elif rule == "instFun":
        (name,), (_, term), parameters = details
        variable = (name.strip("'"),)
        assert variable[0][0].isupper() and not parameters
        assert signed(sequent) == {(side, substitute(formula, variable, term))
                                   for side, formula in signed(*premises)}
    else:
        check_logical(sequent, rule, details, premises)


def check(path):
    macros, proved, conjecture, last = {}, {}, None, None
    with open(path, encoding="ascii") as text:
        lines = [line for line in text if not line.startswith("%")]
    for line in lines:
        _, (name,), (role,), body, *source = Parser(line, macros).unit()
        assert name not in proved and name not in macros, f"{name} is repeated"
        if role == "let":
            macros[name] = body
        elif role == "conjecture":
            conjecture = signed(body)
        elif role == "axiom":
            proved[name] = body
        else:
            _, (rule,), (status, *details), parents = source[0]
            assert status == ("status", ("thm",))
            try:
                check_step(body, rule, details,
                           [proved[parent] for parent, in parents])
            except (AssertionError, LookupError) as error:
                sys.exit(f"{path}: the step {name} is wrong: {error}")
            last = proved[name] = body
    assert last and signed(last) == conjecture, "the conjecture is not proved"
    print(f"{path}: {len(proved)} lines are right")


if __name__ == "__main__":
    sys.setrecursionlimit(10000)
    for argument in sys.argv[1:]:
        check(argument)

#!/usr/bin/env python3
"""Checks SC-TPTP proofs by the rules of level 1, with sets for sides.

It shares nothing with the compiler, and demands that bound variables keep
their names. Terms get as deep as n, and abbreviations make them exponential as
trees. So equal trees are one object, and no function here recurses.
"""

from __future__ import annotations

import argparse
import re
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NoReturn

NAME = re.compile(r"'(?:[^'\\\n]|\\[^\n])*'|\$?\w+", re.ASCII)
TOKEN = re.compile(rf"%[^\n]*|/\*.*?\*/|(-->|<=>|=>|!=|{NAME.pattern}|\S)",
                   re.ASCII | re.DOTALL)
NEEDLESS_QUOTES = re.compile(r"'[a-z]\w*'", re.ASCII)
SYMBOL = re.compile(r"[a-z]\w*|'[ -~]+'", re.ASCII)
QUANTIFIERS = ("!", "?")
CONNECTIVES = ("&", "|", "=>", "<=>")
# How tightly each operator binds. Those between operands do not chain.
BINDING = {"-->": 1, **dict.fromkeys(CONNECTIVES, 2),
           **dict.fromkeys(("~", *QUANTIFIERS), 3), "=": 4, "!=": 4}
LEFT, RIGHT = 0, 1
OUTPUT, ERRORS = 1, 2
TOOL = "cutless-check-sctptp"


class Wrong(Exception):
    """A fault of the file."""


def require(condition: object, message: str) -> None:
    if not condition:
        raise Wrong(message)


@dataclass(frozen=True, eq=False)
class Tree:
    """A term, a formula or an annotation. A list has the head `[`, and the
    first part of a quantifier is its variable."""

    head: str
    parts: tuple[Tree, ...]
    free: frozenset[str]

    def is_variable(self) -> bool:
        return self.head[0].isupper() and not self.parts


Signed = tuple[int, Tree]
TREES: dict[tuple[str, tuple[Tree, ...]], Tree] = {}


def tree(head: str, *parts: Tree) -> Tree:
    if (head, parts) not in TREES:
        free = frozenset([head] if head[0].isupper() and not parts else [])
        for part in parts:
            free = part.free if free <= part.free else free | part.free
        if head in QUANTIFIERS:
            free -= parts[0].free
        TREES[head, parts] = Tree(head, parts, free)
    return TREES[head, parts]


def substitute(root: Tree, variable: Tree, term: Tree) -> Tree:
    done = {variable: term}
    stack = [root]
    while stack:
        node = stack.pop()
        if node in done:
            continue
        if variable.head not in node.free:
            done[node] = node
        elif missing := [part for part in node.parts if part not in done]:
            stack += [node, *missing]
        else:
            require(node.head not in QUANTIFIERS
                    or node.parts[0].head not in term.free,
                    "a variable is captured")
            done[node] = tree(node.head, *(done[part] for part in node.parts))
    return done[root]


@dataclass
class Open:
    """A bracket or an operator, with the operands that it has so far."""

    head: str
    closer: str = ""
    parts: list[Tree] = field(default_factory=list)


class Parser:
    """Reads statements. `place` is where the last token begins."""

    def __init__(self, text: str) -> None:
        self.tokens = (found for found in TOKEN.finditer(text) if found[1])
        self.ahead = next(self.tokens, None)
        self.place = 0
        self.macros: dict[str, Tree] = {}
        self.abbreviations: dict[Tree, str] = {}

    def peek(self) -> str:
        return self.ahead[1] if self.ahead else ""

    def take(self) -> str:
        if not self.ahead:
            raise Wrong("the file ends within a formula")
        token, self.place = self.ahead[1], self.ahead.start()
        self.ahead = next(self.tokens, None)
        return token[1:-1] if NEEDLESS_QUOTES.fullmatch(token) else token

    def expect(self, token: str) -> None:
        require(self.take() == token, f"expected '{token}'")

    def operand(self, stack: list[Open]) -> Tree:
        """Opens all that stands before the next name or empty list."""
        while True:
            token = self.take()
            if token == "[" and self.peek() == "]":
                self.take()
                return tree("[")
            if token in ("(", "["):
                stack.append(Open(token, ")" if token == "(" else "]"))
            elif token == "~":
                stack.append(Open(token))
            elif token in QUANTIFIERS:
                self.expect("[")
                variable = tree(self.take())
                require(variable.is_variable(), "expected a variable")
                self.expect("]")
                self.expect(":")
                stack.append(Open(token, parts=[variable]))
            elif not NAME.fullmatch(token):
                raise Wrong(f"expected a term or a formula, found '{token}'")
            elif self.peek() == "(":
                self.take()
                stack.append(Open(token, ")"))
            elif token[0] == "$" and token not in ("$false", "$true"):
                require(token[1:] in self.macros, f"{token} is not defined")
                body = self.macros[token[1:]]
                self.abbreviations.setdefault(body, token)
                return body
            else:
                return tree(token)

    @staticmethod
    def reduce(stack: list[Open], done: Tree, binding: int) -> Tree:
        """Closes the operators that bind at least as tightly as `binding`."""
        while (stack and not stack[-1].closer
               and BINDING[stack[-1].head] >= binding):
            top = stack.pop()
            require(BINDING[top.head] > binding, "this needs brackets")
            done = (tree("~", tree("=", *top.parts, done)) if top.head == "!="
                    else tree(top.head, *top.parts, done))
        return done

    def statement(self) -> Tree:
        stack: list[Open] = []
        done = self.operand(stack)
        while True:
            token = self.take()
            if token in BINDING and token not in ("~", *QUANTIFIERS):
                done = self.reduce(stack, done, BINDING[token])
                stack.append(Open(token, parts=[done]))
                done = self.operand(stack)
                continue
            done = self.reduce(stack, done, 0)
            if not stack:
                require(token == ".", "expected '.'")
                return done
            top = stack[-1]
            top.parts.append(done)
            if token == "," and top.head != "(":
                done = self.operand(stack)
                continue
            require(token == top.closer, f"expected '{top.closer}'")
            stack.pop()
            done = done if top.head == "(" else tree(top.head, *top.parts)


def layout(node: Tree) -> list[Tree | str]:
    """The signs of a node, and its parts between them."""
    if node.head not in BINDING:
        inside: list[Tree | str] = []
        for part in node.parts:
            inside += [", ", part] if inside else [part]
        if node.head == "[":
            return ["[", *inside, "]"]
        return [f"{node.head}(", *inside, ")"] if inside else [node.head]
    first, last = bracketed(node.parts[0]), bracketed(node.parts[-1])
    if node.head in QUANTIFIERS:
        return [f"{node.head}[", *first, "]: ", *last]
    if node.head == "~":
        return ["~ ", *last]
    return [*first, f" {node.head} ", *last]


def bracketed(part: Tree) -> list[Tree | str]:
    is_plain = part.head not in BINDING or part.head == "~"
    return [part] if is_plain else ["(", part, ")"]


def text_of(root: Tree, names: dict[Tree, str], used: list[Tree]) -> str:
    """Writes the parts that have names by those, and adds them to `used`."""
    pieces, stack = [], layout(root)[::-1]
    while stack:
        item = stack.pop()
        if isinstance(item, str):
            pieces.append(item)
        elif item.parts and item in names:
            pieces.append(names[item])
            used.append(item)
        else:
            stack += layout(item)[::-1]
    return "".join(pieces)


class Sequent:
    def __init__(self, written: Tree) -> None:
        require(written.head == "-->"
                and all(side.head == "[" for side in written.parts),
                "expected a sequent, as in [A] --> [B]")
        self.sides = [side.parts for side in written.parts]
        self.written, self.free = written, written.free
        self.formulas = {(side, formula) for side in (LEFT, RIGHT)
                         for formula in self.sides[side]}

    def at(self, side: int, index: Tree) -> Tree:
        require(index.head.isdigit() and len(index.head) < 10
                and int(index.head) < len(self.sides[side]),
                f"there is no formula with the index {index.head}")
        return self.sides[side][int(index.head)]


def variable_in(parameter: Tree) -> Tree:
    require(re.fullmatch(r"'[A-Z]\w*'", parameter.head, re.ASCII),
            "expected a variable in quotes")
    return tree(parameter.head[1:-1])


def content_of(parameter: Tree, wrapper: str) -> Tree:
    require(parameter.head == wrapper and len(parameter.parts) == 1,
            f"expected {wrapper}(...)")
    return parameter.parts[0]


@dataclass
class Step:
    conclusion: Sequent
    rule: str
    parameters: Sequence[Tree]
    premises: Sequence[Sequent]

    def has(self, parameters: int, premises: int) -> None:
        require(len(self.parameters) == parameters,
                "wrong number of parameters")
        require(len(self.premises) == premises, "wrong number of premises")

    def exchanges(self, main: Iterable[Signed],
                  *auxiliaries: Iterable[Signed]) -> None:
        """An auxiliary formula may stay, since it may be in the context."""
        least = set(main)
        most = set(least)
        for premise, formulas in zip(self.premises, auxiliaries):
            taken = set(formulas)
            require(taken <= premise.formulas,
                    "a premise lacks an auxiliary formula")
            least |= premise.formulas - taken
            most |= premise.formulas
        require(least <= self.conclusion.formulas <= most,
                "the contexts do not agree")


# The side and the connective of the main formula, and for each premise the
# side and the operand of each auxiliary formula.
PROPOSITIONAL: dict[str, tuple[int, str, list[list[tuple[int, int]]]]] = {
    "leftWeaken": (LEFT, "", [[]]),
    "rightWeaken": (RIGHT, "", [[]]),
    "leftNot": (LEFT, "~", [[(RIGHT, 0)]]),
    "rightNot": (RIGHT, "~", [[(LEFT, 0)]]),
    "leftAnd": (LEFT, "&", [[(LEFT, 0), (LEFT, 1)]]),
    "rightAnd": (RIGHT, "&", [[(RIGHT, 0)], [(RIGHT, 1)]]),
    "leftOr": (LEFT, "|", [[(LEFT, 0)], [(LEFT, 1)]]),
    "rightOr": (RIGHT, "|", [[(RIGHT, 0), (RIGHT, 1)]]),
    "leftImplies": (LEFT, "=>", [[(RIGHT, 0)], [(LEFT, 1)]]),
    "rightImplies": (RIGHT, "=>", [[(LEFT, 0), (RIGHT, 1)]]),
}
# The side, the quantifier, and whether the rule takes an eigenvariable.
QUANTIFIER = {
    "leftForall": (LEFT, "!", False), "rightExists": (RIGHT, "?", False),
    "rightForall": (RIGHT, "!", True), "leftExists": (LEFT, "?", True),
}


def check_propositional(step: Step) -> None:
    side, connective, shapes = PROPOSITIONAL[step.rule]
    step.has(1, len(shapes))
    main = step.conclusion.at(side, step.parameters[0])
    require(connective in ("", main.head), "wrong connective")
    step.exchanges([(side, main)],
                   *([(where, main.parts[operand]) for where, operand in shape]
                     for shape in shapes))


def check_quantifier(step: Step) -> None:
    side, quantifier, is_strong = QUANTIFIER[step.rule]
    step.has(2, 1)
    main = step.conclusion.at(side, step.parameters[0])
    require(main.head == quantifier, "wrong connective")
    if is_strong:
        term = variable_in(step.parameters[1])
        require(term.head not in step.conclusion.free,
                "the eigenvariable is not fresh")
    else:
        term = content_of(step.parameters[1], "$fot")
    step.exchanges([(side, main)],
                   [(side, substitute(main.parts[1], main.parts[0], term))])


def check_hypothesis(step: Step) -> None:
    step.has(1, 0)
    require(step.conclusion.at(LEFT, step.parameters[0])
            in step.conclusion.sides[RIGHT], "the formula is on one side only")


def check_false(step: Step) -> None:
    step.has(0, 0)
    require(tree("$false") in step.conclusion.sides[LEFT],
            "$false is not on the left")


def check_cut(step: Step) -> None:
    step.has(1, 2)
    formula = step.premises[0].at(RIGHT, step.parameters[0])
    step.exchanges([], [(RIGHT, formula)], [(LEFT, formula)])


def check_instance(step: Step) -> None:
    step.has(3, 1)
    variable = variable_in(step.parameters[0])
    term = content_of(step.parameters[1], "$fot")
    require(step.parameters[2] is tree("["), "a variable has no arguments")
    require(step.conclusion.formulas == {
        (side, substitute(formula, variable, term))
        for side, formula in step.premises[0].formulas},
        "this is not that instance of the premise")


def check_reflexivity(step: Step) -> None:
    step.has(1, 0)
    equation = step.conclusion.at(RIGHT, step.parameters[0])
    require(equation.head == "=" and equation.parts[0] is equation.parts[1],
            "the formula is not t = t")


def check_substitution(step: Step) -> None:
    step.has(4, 1)
    index, flip, shape, hole = step.parameters
    equation = step.conclusion.at(LEFT, index)
    require(equation.head == "=", "the formula is no equation")
    require(flip.head in ("0", "1"), "expected 0 or 1 for the direction")
    old, new = (
        (LEFT if step.rule == "leftSubst" else RIGHT,
         substitute(content_of(shape, "$fof"), variable_in(hole), term))
        for term in equation.parts[::-1 if flip.head == "1" else 1])
    step.exchanges([(LEFT, equation), new], [old])


RULES = {
    **dict.fromkeys(PROPOSITIONAL, check_propositional),
    **dict.fromkeys(QUANTIFIER, check_quantifier),
    "hyp": check_hypothesis, "leftFalse": check_false, "cut": check_cut,
    "instFun": check_instance, "rightRefl": check_reflexivity,
    "leftSubst": check_substitution, "rightSubst": check_substitution,
}


class Checker:
    """`place` is where the statement that is being checked begins."""

    def __init__(self, text: str) -> None:
        self.parser = Parser(text)
        self.place: int | None = None
        self.names: set[str] = set()
        self.proved: dict[str, Sequent] = {}
        self.axioms: list[str] = []
        self.conjecture: Sequent | None = None
        self.last: Sequent | None = None
        self.formulas: set[Tree] = set()
        self.terms: set[Tree] = set()

    def require_first_order(self, formulas: Iterable[Tree]) -> None:
        """A variable in the place of a formula would be another logic."""
        stack = [(formula, True) for formula in formulas]
        while stack:
            node, is_formula = stack.pop()
            seen = self.formulas if is_formula else self.terms
            if node in seen:
                continue
            seen.add(node)
            is_connective = node.head in ("~", *CONNECTIVES, *QUANTIFIERS)
            if is_formula:
                require(is_connective or SYMBOL.fullmatch(node.head)
                        or node.head == "=" or node is tree("$false")
                        or node is tree("$true"), "expected a formula")
            else:
                require(SYMBOL.fullmatch(node.head) or node.is_variable(),
                        "expected a term")
            stack += [(part, is_connective)
                      for part in node.parts[node.head in QUANTIFIERS:]]

    def sequent(self, written: Tree) -> Sequent:
        sequent = Sequent(written)
        self.require_first_order(formula for _, formula in sequent.formulas)
        return sequent

    def check_step(self, conclusion: Sequent, source: Sequence[Tree]) -> None:
        require(source and source[0].head == "inference"
                and [part.head for part in source[0].parts[1:]] == ["[", "["],
                "expected inference(RULE, [status(thm), ...], [PREMISE, ...])")
        rule, details, parents = source[0].parts
        require(details.parts[:1] == (tree("status", tree("thm")),),
                "expected status(thm)")
        require(rule.head in RULES, f"the rule {rule.head} is not known here")
        self.require_first_order(content_of(detail, "$fof")
                                 for detail in details.parts
                                 if detail.head == "$fof")
        for parent in parents.parts:
            require(parent.head in self.proved,
                    f"no earlier line proves {parent.head}")
        RULES[rule.head](Step(conclusion, rule.head, details.parts[1:],
                              [self.proved[p.head] for p in parents.parts]))

    def check_statement(self, statement: Tree) -> None:
        require(statement.head in ("fof", "fot") and len(statement.parts) > 2,
                "expected fof(NAME, ROLE, ...)")
        name, role = (part.head for part in statement.parts[:2])
        body, *source = statement.parts[2:]
        require(name not in self.names, f"two lines are called {name}")
        self.names.add(name)
        if role == "let":
            self.parser.macros[name] = body
        elif role == "conjecture":
            require(not self.conjecture, "there is a second conjecture")
            self.conjecture = self.sequent(body)
        elif role == "axiom":
            self.proved[name] = self.sequent(body)
            self.axioms.append(name)
        else:
            try:
                self.last = self.sequent(body)
                self.check_step(self.last, source)
            except Wrong as fault:
                raise Wrong(f"the step {name} is wrong: {fault}") from None
            self.proved[name] = self.last

    def run(self) -> str:
        while self.parser.ahead:
            start, self.place = self.parser.ahead.start(), None
            statement = self.parser.statement()
            self.place = start
            self.check_statement(statement)
        if not self.conjecture:
            raise Wrong("there is no conjecture")
        require(self.last and self.last.formulas == self.conjecture.formulas,
                "the conjecture is not proved")
        return (f"{len(self.proved)} lines are right, assuming "
                + (", ".join(self.axioms) or "no axiom"))

    def claim(self) -> Iterable[tuple[str, str]]:
        """What `run` has checked, written from the trees that it compared."""
        assert self.conjecture
        names = self.parser.abbreviations
        used: list[Tree] = []
        yield "theorem", text_of(self.conjecture.written, names, used)
        for name in self.axioms:
            axiom = self.proved[name].written
            yield "axiom", f"{name}: {text_of(axiom, names, used)}"
        shown = set()
        for body in used:  # This grows as it is read.
            if body not in shown:
                shown.add(body)
                yield "where", f"{names[body]} := {text_of(body, names, used)}"


def spelled(found: re.Match[str]) -> str:
    code, count = ord(found[0][0]), len(found[0])
    if 0xDC80 <= code <= 0xDCFF:  # Python's stand-ins for stray bytes.
        return f"<0x{code & 0xFF:02X}>"
    if code > 0x7F and found[0].isprintable():
        return found[0]
    return f"<U+{code:04X}*{count}>" if count > 1 else f"<U+{code:04X}>"


def legible(text: str) -> str:
    """Spells out what could move the cursor or hide text, and what would
    pass for such a spelling."""
    return re.sub(r"[^ -~]|  +|<(?=U\+|0x)", spelled, text)


def say(stream: int, text: str) -> None:
    """Writes at once, so that nothing is left to fail when Python exits."""
    try:
        with open(stream, "w", errors="replace", closefd=False) as file:
            file.write(text)
    except OSError as error:
        if stream == OUTPUT:
            sys.exit(fail(f"cannot write standard output: {error.strerror}"))


def fail(message: str, place: str = TOOL, code: int = 2) -> int:
    say(ERRORS, legible(f"{place}: error: {message}") + "\n")
    return code


def check(path: str) -> int:
    """Reports on one file, and returns the exit code."""
    try:
        with open(0 if path == "-" else path, encoding="utf-8-sig",
                  errors="surrogateescape") as file:
            text = file.read()
    except OSError as error:
        return fail(f"cannot read '{path}': {error.strerror}")
    TREES.clear()
    checker = Checker(text)
    try:
        verdict = legible(f"{path}: {checker.run()}") + "\n"
    except Wrong as fault:
        place = checker.place
        before = text[:checker.parser.place if place is None else place]
        line, column = before.count("\n") + 1, len(before) - before.rfind("\n")
        return fail(str(fault), f"{path}:{line}:{column}", 1)
    say(OUTPUT, verdict + "".join(f"  {label:8} {legible(content)}\n"
                                  for label, content in checker.claim()))
    return 0


class Options(argparse.ArgumentParser):
    def print_help(self, file: object = None) -> None:
        say(OUTPUT, self.format_help())

    def error(self, message: str) -> NoReturn:
        say(ERRORS, self.format_usage())
        sys.exit(fail(message))


def main() -> int:
    options = Options(
        prog=TOOL, description="checks SC-TPTP proofs by the rules of level 1",
        epilog="example:\n  cutless chain.schema -n 3 --emit=sctptp | "
               "cutless-check-sctptp -",
        formatter_class=argparse.RawDescriptionHelpFormatter)
    options.add_argument("files", metavar="FILE", nargs="+",
                         help="a proof, or - for standard input")
    return max([check(path) for path in options.parse_args().files])


if __name__ == "__main__":
    sys.exit(main())

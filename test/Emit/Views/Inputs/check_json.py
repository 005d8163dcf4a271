"""Confirms a Herbrand sequent from its JSON alone, as docs/reading.md has it.

Usage: check_json.py [--without KEY] [NAME=NUMBER ...] < FILE
The values are for the parameters of an output for all n. With --without, the
first entry under that key is dropped, which should spoil the tautology.
"""

import argparse
import itertools
import json
import sys
from typing import Any, Iterator, Optional

Entry = dict[str, Any]
# A number, or a tuple of a kind, a name or an index, and the arguments.
Value = Any
Values = dict[int, Value]
Signed = tuple[bool, Value]


class Sequent:
    """The sequent and its instances, evaluated at values of the parameters."""

    def __init__(self, data: Entry, given: dict[str, str]) -> None:
        self.nodes = data["nodes"]
        self.cases = {each["name"]: each["cases"] for each in data["lemmas"]}
        self.defined = {each["name"]: each["cases"]
                        for each in data["definitions"]}
        values = {each["value"]: int(given[each["name"]])
                  for each in data["parameters"] if each["name"] in given}
        self.formulas = [
            (each["side"] == "left", self.value(each["formula"], values))
            for each in data["sequent"]]
        self.results: dict[Signed, list[Value]] = {}
        self.axioms: list[list[Signed]] = []
        self.collect(data, values)

    def match(self, cases: list[Entry],
              args: list[Value]) -> Optional[tuple[Entry, Values]]:
        for case in cases:
            values = {}
            for pattern, arg in zip(case["patterns"], args):
                node = self.nodes[pattern]
                if node["kind"] == "variable":
                    values[pattern] = arg
                elif not isinstance(arg, int):
                    break
                elif node["kind"] == "offset" and arg >= int(node["number"]):
                    values[node["args"][0]] = arg - int(node["number"])
                elif node["kind"] == "offset" or arg != int(node["number"]):
                    break
            else:
                return case, values
        return None

    def value(self, position: int, values: Values,
              bound: tuple[Value, ...] = (), depth: int = 0) -> Value:
        """The normal form. A bound variable is named by its binder's depth."""
        node = self.nodes[position]
        kind, operands = node["kind"], node["args"]
        assert all(operand < position for operand in operands)
        if kind == "variable":
            return values.get(position, (kind, position))
        if kind == "bound":
            return bound[node["index"]]
        if kind == "numeral":
            return int(node["number"])
        if kind in ("forall", "exists"):
            return (kind, depth, self.value(
                operands[0], values, (("bound", depth),) + bound, depth + 1))
        if kind in ("bigand", "bigor"):
            low, high = (self.value(end, values, bound, depth)
                         for end in operands[:2])
            parts = [self.value(operands[2], values, (j,) + bound, depth)
                     for j in range(low, high + 1)]
            whole = parts[0]
            for part in parts[1:]:
                whole = (kind[3:], None, whole, part)
            return whole
        args = [self.value(each, values, bound, depth) for each in operands]
        if kind == "offset" and isinstance(args[0], int):
            return args[0] + int(node["number"])
        found = self.match(self.defined.get(node.get("name"), []), args)
        if found:
            return self.value(found[0]["body"], found[1], (), depth)
        return (kind, node.get("name", node.get("number")), *args)

    def repeats(self, ranges: list[Entry], values: Values) -> Iterator[Values]:
        if not ranges:
            yield values
            return
        for number in range(self.value(ranges[0]["below"], values)):
            yield from self.repeats(ranges[1:],
                                    {**values, ranges[0]["variable"]: number})

    def collect(self, lists: Entry, outer: Values) -> None:
        for each in lists["instances"]:
            for values in self.repeats(each["ranges"], outer):
                formula = renumbered(self.value(each["formula"], values))
                result = self.value(each["result"], values)
                terms = [self.value(witness["term"], values)
                         for witness in each["witnesses"]]
                assert renumbered(instance(formula, terms)) == result, each
                self.results.setdefault((each["side"] == "left", formula),
                                        []).append(result)
        for each in lists["axioms"]:
            for values in self.repeats(each["ranges"], outer):
                self.axioms.append([
                    (side == "right", self.value(formula, values))
                    for side in ("left", "right") for formula in each[side]])
        for each in lists["links"]:
            for values in self.repeats(each["ranges"], outer):
                found = self.match(
                    self.cases[each["lemma"]],
                    [self.value(arg, values) for arg in each["arguments"]])
                assert found, each
                self.collect(*found)


def renumbered(value: Value, names: tuple[int, ...] = ()) -> Value:
    """The same, with the depths of its binders counted from its own root."""
    if isinstance(value, int):
        return value
    kind, name, *args = value
    if kind == "bound":
        return (kind, names.index(name))
    if kind in ("forall", "exists"):
        return (kind, len(names), renumbered(args[0], names + (name,)))
    return (kind, name, *(renumbered(arg, names) for arg in args))


def instance(formula: Value, terms: list[Value]) -> Value:
    def put(value: Value) -> Value:
        if isinstance(value, int):
            return value
        if value[0] == "bound" and value[1] < len(terms):
            return terms[value[1]]
        return (*value[:2], *map(put, value[2:]))

    for _ in terms:
        formula = formula[2]
    return put(formula)


def denial(sequent: Sequent) -> list[set[int]]:
    """Clauses that say that the left formulas hold, and the right do not."""
    clauses: list[set[int]] = []
    numbers: dict[Any, int] = {}

    def literal(holds: bool, formula: Value) -> int:
        kind, _, *args = formula
        if kind == "apply":
            number = numbers.setdefault(formula, len(numbers) + 1)
            return number if holds else -number
        if (holds, formula) in numbers:
            return numbers[holds, formula]
        own = numbers[holds, formula] = len(numbers) + 1
        if kind in ("forall", "exists"):
            results = sequent.results.get((holds, renumbered(formula)), [])
            parts = [literal(holds, result) for result in results]
        else:
            parts = [literal(holds != (kind in ("not", "implies") and not at),
                             arg) for at, arg in enumerate(args)]
        if kind in (("or", "implies", "false") if holds else ("and", "true")):
            clauses.append({-own, *parts})
        else:
            clauses.extend({-own, part} for part in parts)
        return own

    units = ([formula] for formula in sequent.formulas)
    for clause in itertools.chain(units, sequent.axioms):
        clauses.append({literal(*formula) for formula in clause})
    return clauses


def is_satisfiable(clauses: list[set[int]]) -> bool:
    if not clauses:
        return True
    shortest = min(clauses, key=len)
    if not shortest:
        return False
    chosen = min(shortest)
    return any(
        is_satisfiable([each - {-true}
                        for each in clauses if true not in each])
        for true in ([chosen, -chosen] if len(shortest) > 1 else [chosen]))


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("--without")
    parser.add_argument("values", nargs="*")
    options = parser.parse_args()
    sys.setrecursionlimit(10_000)
    lines = sys.stdin.buffer.readlines()
    assert lines
    for line in lines:
        data = json.loads(line)
        if options.without:
            del data[options.without][0]
        given = dict(each.split("=") for each in options.values)
        if is_satisfiable(denial(Sequent(data, given))):
            sys.exit("no tautology")


main()

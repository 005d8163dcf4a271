"""confirm_steps.py DERIVATION PROBLEM

Has E prove each step of a TSTP refutation from its parents alone, and checks
that the inputs are the problem's, that no line is unused, and that the last is
$false.
"""

import re
import subprocess
import sys

LINE = re.compile(
    r"(?:fof|cnf)\((\w+), (\w+), (.*?)"
    r"(?:, (file|inference|introduced)\((.*)\))?\)\.")


def read(path):
    with open(path, encoding="ascii") as text:
        return [LINE.fullmatch(line.rstrip("\n")).groups() + (line[:3],)
                for line in text if not line.startswith("%")]


def closed(formula, language):
    variables = sorted(set(re.findall(r"\bX\d+", formula)))
    if language == "cnf" and variables:
        return f"![{','.join(variables)}]: ({formula})"
    return formula


def follows(premises, conclusion):
    problem = "".join(f"fof(p{i}, axiom, {premise}).\n"
                      for i, premise in enumerate(premises))
    problem += f"fof(goal, conjecture, {conclusion}).\n"
    answer = subprocess.run(
        ["eprover", "--auto", "--silent", "--cpu-limit=20"], input=problem,
        capture_output=True, text=True, check=False).stdout
    return re.search(r"SZS status (Theorem|ContradictoryAxioms)", answer)


def main(derivation, problem):
    inputs = {name: (role, text) for name, role, text, *_ in read(problem)}
    formulas, roles, cited, steps = {}, {}, set(), 0
    for name, role, text, source, details, language in read(derivation):
        assert name not in formulas, f"{name} is there twice"
        formula = closed(text, language)
        parents = re.findall(r"\w+", details.rpartition("[")[2])
        if source == "file":
            assert inputs.get(name) == (role, text), f"{name} is no input"
            parents = []
        elif role == "negated_conjecture":
            (parent,) = parents
            assert roles[parent] == "conjecture" and "status(cth)" in details
            assert follows([], f"({formula}) <=> ~ ({formulas[parent]})"), name
        else:
            assert all(roles[p] != "conjecture" for p in parents), name
            assert source == "introduced" or "status(thm)" in details, name
            assert follows([formulas[p] for p in parents], formula), \
                f"E does not confirm {name}"
            steps += 1
        formulas[name], roles[name] = formula, role
        cited.update(parents)
    assert formula == "$false", "the last line is not $false"
    assert set(formulas) - cited == {name}, "some line is not used"
    print(f"confirmed {steps} steps")


if __name__ == "__main__":
    main(*sys.argv[1:])

"""compare_viewer.py < COMMAND-LINES

Each line has arguments for cutless. The formulas that its page shows must be
those of the text outputs, down to the name of each variable: the statement and
the steps against the IR, and the instances against --emit=herbrand.
"""

import re
import subprocess
import sys

from browser import Browser

ASCII = str.maketrans({
    "⊢": "|-", "→": "->", "∧": "&", "∨": "|", "¬": "~", "≠": "!=",
    "⊤": "true", "⊥": "false", "⋀": "and", "⋁": "or"})
QUANTIFIERS = {"∀": "forall", "∃": "exists"}
NEGATED = dict(zip(["!=", *"≰≱≮≯∉⊈⊄∤≉⊀"], "=≤≥<>∈⊆⊂∣≈≺"))
LEVELS = [["->"], ["|"], ["&"], ["<=", ">=", *NEGATED, *NEGATED.values()],
          [*"+-−∪∖"], [*"*×·⋅/∩"], ["^"]]
LEVEL_OF = {sign: at for at, signs in enumerate(LEVELS) for sign in signs}
PREFIX = LEVEL_OF["!="]
TOKEN = re.compile(r"\|-|->|[!<>]=|\.\.|[\w$'′]+|\S")

# The passes that the schema has been through when the viewer shows it.
LOWERING = ["--k-simple", "--induction-to-links", "--k-simple", "--skolemize",
            "--regularize"]

SHOWN = """
const text = (id) => textOf(id, 100000);
const sequent = (split, ids) =>
  [ids.slice(0, split), ids.slice(split)].map((side) => side.map(text));
return {
  declarations: DATA.declarations.filter(([kind]) => kind !== "where")
    .map(([, head, body]) => [text(head), text(body)]),
  cases: DATA.schema.flat().map(([call, steps]) => [DATA.expressions[call][1],
    steps.map(([, split, ids]) => sequent(split, ids))]),
  names: DATA.names.map((both) => both.map(text)),
  instances: DATA.herbrand.filter(([, label]) => !label.startsWith("def "))
    .map(([depth, label, body, ...rest]) => [text(body), rest.flatMap(
      (value, at) => (at % 2 ? `${rest[at - 1]} = (${text(value)})` : []))]),
};
"""


class Parser:
    """Reads either syntax. They differ in signs, and in how far a quantifier
    reaches: to the end in the text, and like a negation in the viewer."""

    def __init__(self, text, names):
        self.names = names
        text = re.sub(r": (nat|i)\b", "", text.translate(ASCII))
        self.tokens = TOKEN.findall(text)[::-1]

    def accept(self, token):
        return self.tokens[-1:] == [token] and self.tokens.pop()

    def expression(self, least=0):
        left = self.operand()
        while self.tokens and LEVEL_OF.get(self.tokens[-1], -1) >= least:
            sign = self.tokens.pop()
            right = self.expression(LEVEL_OF[sign] + (sign not in ("->", "^")))
            left = (("~", (NEGATED[sign], left, right)) if sign in NEGATED
                    else (sign, left, right))
        return left

    def until(self, end):
        items = []
        while self.tokens and not self.accept(end):
            assert not items or self.accept(",") or self.accept(".."), items
            items.append(self.expression())
        return items

    def operand(self):
        token = self.tokens.pop()
        if token == "(":
            return self.until(")")[0]
        if token == "~":
            return token, self.expression(PREFIX)
        if token in QUANTIFIERS:
            name = self.tokens.pop()
            return QUANTIFIERS[token], name, self.expression(PREFIX)
        if token in QUANTIFIERS.values():
            name = self.tokens.pop()
            assert self.accept(".")
            return token, name, self.expression()
        parts = self.until(")") if self.accept("(") else []
        if token in ("and", "or"):
            parts.append(self.expression(PREFIX))
        return self.names.get(token, (token, *parts))


def parse(text, names=None):
    """A list of terms or formulas, or a sequent, as its two sides."""
    parser = Parser(text, names or {})
    return parser.until("|-"), parser.until(None)


def meanings(abbreviations):
    """The two outputs number their abbreviations differently."""
    names = {}
    for name, text in abbreviations:
        names[name] = Parser(text, names).expression()
    return names


def run(*command):
    return subprocess.run(command, check=True, text=True, encoding="utf-8",
                          capture_output=True).stdout


def declarations(page, module):
    # The IR writes an operator in front of its parameters.
    stated = [parse(body) for body in re.findall(
        r"^(?:def|axiom) [^ (]+(?:\(.*?\))? [=:] (.*)", module, re.M)]
    for head, body in page["declarations"]:
        assert parse(body) in stated, (head, body)
    return len(page["declarations"])


def steps(page, module):
    proofs, count = {}, 0
    for proof in module.split("\nproof ")[1:]:
        proofs[re.match(r"[^ (]+", proof)[0]] = [
            re.findall(r"// (.*)", case) for case in proof.split("qed %")[:-1]]
    for name, shown in page["cases"]:
        # A proof is shown with all its cases, once for each configuration.
        proofs[name].append(written := proofs[name].pop(0))
        assert len(shown) == len(written), name
        for (left, right), text in zip(shown, written):
            # The comments of the IR shorten what is long.
            if not re.search(r"\.\.\.|\w\^\d+\(", text):
                own = ", ".join(left) + " |- " + ", ".join(right)
                assert parse(own) == parse(text), (name, own, text)
                count += 1
    return count


def instances(page, herbrand):
    herbrand, _, where = herbrand.partition("\nwhere\n")
    ours = meanings(page["names"])
    theirs = meanings(re.findall(r"^  (\w+) = (.*)", where, re.M))
    lines = [line for line in herbrand.splitlines()[1:]
             if line and not line.startswith("def ")]
    assert len(lines) == len(page["instances"])
    for (body, values), line in zip(page["instances"], lines):
        text = re.sub(r"  for .*|, as above$", "", line)
        text, is_formula = re.subn(
            r"^\S[^:]*: |^ +(in|axiom|those of) ", "", text)
        # For all n, an instance is its values alone.
        bindings, _, text = (("", "", text) if is_formula
                             else text.partition("  :  "))
        assert not text or parse(body, ours) == parse(text, theirs), line
        assert not values or (parse(", ".join(values), ours)
                              == parse(bindings, theirs)), line
    return len(lines)


def main():
    counts = []
    with Browser() as browser:
        for number, line in enumerate(sys.stdin):
            print(line, end="", file=sys.stderr)
            words = line.split()
            # Else the two outputs may get their proofs by different ways.
            words += [] if "all" in words else ["--refute=search"]
            run("cutless", *words, "--emit=html", "-o", f"{number}.html")
            browser.open(f"{number}.html")
            page = browser.run(SHOWN)
            try:
                module = (run("cutless", *words, "--emit=ir") if "all" in words
                          else run("cutless-opt", *words, *LOWERING))
            except subprocess.CalledProcessError:
                # What is made anew for each n has no text form.
                print("no steps compared:", line, end="")
                module, page["cases"] = run("cutless-opt", words[0]), []
            counts.append((
                declarations(page, module), steps(page, module),
                instances(page, run("cutless", *words, "--emit=herbrand"))))
            assert counts[-1][1] or not page["cases"]
    print("{} pages agree: {} declarations, {} steps, {} lines".format(
        len(counts), *map(sum, zip(*counts))))


if __name__ == "__main__":
    main()

"""Uses the pages of viewer.test. A message on the console is a failure."""

import sys
import time

from browser import Browser

CHOSEN = ".row[aria-selected=true]"


def tab(page):
    return page.texts("[role=tab][aria-selected=true]")[0]


def follows_links(page):
    page.open("small.html")
    assert tab(page) == "Schema" and page.texts("#call") == ["main(4)"]
    assert "Survives(n)" in page.texts(".row .cut")
    page.click(".row a")
    assert page.texts(".row .formula")[0] == "survives(0)"
    page.press("4", "End")
    assert page.texts(CHOSEN + " .rule") == ["leaf"]
    page.press("Enter")
    assert tab(page) == "Projections"
    assert "cut" not in page.texts(".row .rule")
    page.press("Backspace")
    while tab(page) != "Refutation":
        time.sleep(0.05)


def folds_and_hides(page):
    page.press("6")
    rules = page.texts(".row .rule")
    page.press("Down", "Left")
    assert page.texts(".row .rule") == rules[:2]
    page.click("#row1 .toggle")
    assert page.texts(".row .rule") == rules and "c:l" in rules
    page.press("s")
    assert "c:l" not in page.texts(".row .rule")
    page.click("#structural")
    assert page.texts(".row .rule") == rules


def lights_ancestors(page):
    page.hover("#row0 .formula")
    lit = page.texts(".row .lit")
    assert "Step" in lit and "P(f(f(f(c)))) → P(f(f(f(f(c)))))" in lit
    assert not any("g(" in text for text in lit)
    page.press("6", "Home", ",")
    assert "P(g(4, c))" in page.texts(".row .lit")


def searches(page):
    page.press("Home", "Left", "/", *"P(c)->P(f")
    assert page.texts("#matches") == ["1 of 1 found"]
    assert page.texts(CHOSEN + " .main") == ["P(c) → P(f(c))"]
    page.press("Escape", "/", *"allL", "Enter", "Escape")
    assert page.texts("#matches")[0].endswith("of 4 found")
    colour = "return getComputedStyle(document.body).backgroundColor"
    light = page.run(colour)
    page.press("t")
    assert page.run(colour) != light


def draws_only_what_is_in_sight(page):
    page.open("large.html")
    page.press("6", "End")
    assert "100,0" in page.texts("#about")[0]
    assert len(page.texts(".row")) < 50
    assert "P(c)" in page.texts(CHOSEN + " .formula")
    page.press("/", *"at iter(12345,", "Escape")
    assert page.texts(CHOSEN + " .note") == ["at iter(12345, c)"]


def shows_every_view(page):
    for name in ("large", "adder", "closing", "names"):
        page.open(name + ".html")
        for key in "1234567":
            page.press(key, "End", "Home")
            assert page.texts(".row"), (name, key)
    assert page.texts("#source") == [sys.argv[1]]
    assert "P($x)" in page.texts("#statement .formula")
    assert page.run("return [document.scripts.length, "
                    "document.querySelector('b')]") == [2, None]


def shows_operators(page):
    for name, last in (("operators", "7"), ("uniform", "3")):
        page.open(name + ".html")
        page.press("1")
        formulas = page.texts(".row .formula")
        for text in ("a - b - 1 = a - (b - 12)", "(a - b) * a ∉ a - b * a",
                     "(a^b)^a ≠ a^b^(a * b)", "¬(a <= b) ∧ a ∤ b",
                     "p(n + (n+1)) = p(n + (1))"):
            assert text in formulas, (text, formulas)
        assert "on nat, with its laws" in page.texts(".row .note")
        assert "refl(x)" not in formulas
        page.press("/", *"a!=a^b", "Escape")
        assert page.texts("#matches") == ["1 of 1 found"]
        page.press(last)
        assert "modulo equality" in page.texts("#about")[0]
        rules = page.texts(".row .rule")
        assert "axiom comm" in rules and "axiom refl" not in rules


def shows_witnesses_first(page):
    page.open("tape.html")
    page.press("7")
    rules = page.texts(".row .rule")
    assert rules[0] == "Witnesses" and "where" in rules[:20]
    assert page.texts(".row .formula")[1].startswith("x = ")
    page.press("Left", "Down")
    assert page.texts(CHOSEN + " .rule") == ["Instances"]


# What is wrong with the layout, if anything.
FLAWS = """
const flaws = [...document.querySelectorAll("html, #list, #figure, header")]
  .filter((node) => node.scrollWidth > node.clientWidth)
  .map((node) => `${node.tagName} is too wide`);
const boxes = [...document.querySelectorAll(".row")]
  .map((row) => row.getBoundingClientRect());
if (boxes.some((box, at) => at && Math.abs(box.top - boxes[at-1].bottom) > 1))
  flaws.push("rows overlap or leave a gap");
const list = document.getElementById("list").getBoundingClientRect();
const chosen = document.querySelector(arguments[0]).getBoundingClientRect();
if (chosen.top < list.top - 1 ||
    chosen.bottom > Math.max(list.bottom, list.top + chosen.height) + 1)
  flaws.push("the chosen row is out of sight");
return flaws;
"""


def wraps_long_sequents(page):
    for name, width, views in (("primes", 1280, "23"), ("tape", 800, "13467")):
        page.call("/window/rect", {"width": width, "height": 800})
        page.open(name + ".html")
        for view in views:
            for keys in ((view, "PageDown", "PageDown"), ("End",)):
                page.press(*keys)
                flaws = page.run(FLAWS, CHOSEN)
                assert not flaws, (name, view, keys, flaws)


def folds_long_sequents(page):
    page.open("long.html")
    page.press("6")
    assert len(page.texts("#row0 .formula")) == 101
    assert "…" in page.texts("#figure .formula")
    page.press("Down")
    shown = page.texts("#row0 .formula")
    assert shown[-1] == "Assumed(1)" and page.texts("#row0 .turnstile")
    assert page.texts("#row0 .note") == [f"({101 - len(shown)} more formulas)"]


with Browser() as browser:
    for step in (follows_links, folds_and_hides, lights_ancestors, searches,
                 draws_only_what_is_in_sight, shows_every_view,
                 shows_operators, shows_witnesses_first, wraps_long_sequents,
                 folds_long_sequents):
        step(browser)

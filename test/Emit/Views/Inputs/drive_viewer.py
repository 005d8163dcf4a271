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


with Browser() as browser:
    for step in (follows_links, folds_and_hides, lights_ancestors, searches,
                 draws_only_what_is_in_sight, shows_every_view,
                 shows_operators):
        step(browser)

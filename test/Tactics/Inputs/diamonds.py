"""diamonds.py KIND N: a goal with N case distinctions that join again."""

import sys

kind, count = sys.argv[1], int(sys.argv[2])
print("equality i  const P : i -> o  const f, g, h : i -> i  const c : i")
print("const A, B, C : nat -> o  const a, b, d : nat -> i")
steps = f"and(j = 0..{count - 1})"
if kind == "auto":
    goal = f"""P(c), (forall x. f(x) = g(x) | f(x) = h(x)),
      (forall x. P(x) -> P(g(x)) & P(h(x))) |- P({"f(" * count}c{")" * count})
      """
elif kind == "equations":
    goal = f"""{steps} (a(j) = b(j) & b(j) = a(j+1) | a(j) = d(j) &
      d(j) = a(j+1)) |- a(0) = a({count})"""
else:
    # Nothing follows backwards: the last step needs a case distinction too.
    goal = f"""A(0), {steps} ((A(j) -> B(j) | C(j)) & (B(j) -> A(j+1)) &
      (C(j) -> A(j+1))) |- A({count}) & {"P(c)" if kind == "false" else "A(0)"}
      """
print(f"proof main : {goal} {{ {'auto' if kind == 'auto' else 'prop'} }}")

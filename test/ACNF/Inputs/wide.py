"""Prints a schema whose step takes a conjunction of many atoms apart."""
import sys


def wide(index, term):
    return " & ".join(f"P{j}({index}, {term})"
                      for j in range(int(sys.argv[1])))


print(f"""
const {", ".join(f"P{j}" for j in range(int(sys.argv[1])))} : nat, i -> o
const c : i
def All(n) = forall x. {wide("n", "x")}
proof climb(n) : All(0), step: forall j. All(j) -> All(j+1) |- All(n)
case 0 {{ ax }}
case k+1 {{
  cut All(k) {{ link climb(k) }}
  allL step k as next
  impL next {{ ax }}
  ax
}}
proof main(n) : All(0), forall j. All(j) -> All(j+1) |- {wide("n", "c")} {{
  cut all: All(n) {{ link climb(n) }}
  allL all c
  ax
}}""")

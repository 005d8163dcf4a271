"""assistants.py coq|lean FILE...

Has the proof assistant accept each file, with no axiom but those of classical
logic. Starting it takes longer than a small proof, so the files are checked
together, each in a module or a namespace of its own.
"""

import bisect
import os
import re
import subprocess
import sys
import tempfile

ENDINGS = {"coq": ".v", "lean": ".lean"}
AXIOMS = {"coq": {"classic", "functional_extensionality_dep"},
          "lean": {"propext", "Classical.choice", "Quot.sound"}}
# What would let a false theorem pass, as the first word of a line or anywhere.
LOOPHOLES = {"coq": r"^(Axiom|Parameter|Admitted)\b|\badmit\.",
             "lean": r"^(axiom|unsafe|partial)\b|\b(sorry|native_decide)\b"}
BATCH = 40


def enclose(language: str, name: str, text: str) -> str:
    if language == "lean":
        return f"namespace {name}\n{text}end {name}\n"
    # Coq wants its libraries loaded outside of any module.
    parts = re.split(r"(?<=\.\n)\n", text, maxsplit=1)
    return f"{parts[0]}Module {name}.\n{parts[1]}End {name}.\n"


def axioms_in(language: str, output: str) -> list[set[str]]:
    """For each theorem, the axioms that the assistant has printed."""
    if language == "lean":
        return [set(re.findall(r"[\w.]+", listed)) for listed in re.findall(
            r"(?:does not depend on any axioms|depends on axioms: \[(.*?)\])",
            output, re.S)]
    return [{name.split(".")[-1]
             for name in re.findall(r"^([\w.']+)", listed, re.M)}
            for listed in re.split(r"Axioms:|Closed under the global context",
                                   output)[1:]]


def check_together(language: str, paths: list[str]) -> None:
    whole, starts = "", []
    for number, path in enumerate(paths):
        with open(path, encoding="utf-8") as file:
            text = file.read()
        assert not re.search(LOOPHOLES[language], text, re.M), \
            f"{path} has a hole"
        starts.append(whole.count("\n") + 1)
        whole += enclose(language, f"File{number}", text) \
            if len(paths) > 1 else text
    with tempfile.TemporaryDirectory() as folder:
        name = "together" + ENDINGS[language]
        with open(os.path.join(folder, name), "w", encoding="utf-8") as file:
            file.write(whole)
        command = ["lean"] if language == "lean" else ["coqc", "-q", "-noglob"]
        done = subprocess.run([*command, name], cwd=folder, text=True,
                              capture_output=True, check=False)
    output = done.stdout + done.stderr
    faults = list(re.finditer(
        r"^(?:together\.lean:|File .*, line )(\d+)", output, re.M))
    blamed = {paths[bisect.bisect(starts, int(fault[1])) - 1]
              for fault in faults}
    assert done.returncode == 0 and not faults, \
        f"{language} rejects {' '.join(sorted(blamed))}\n" + \
        output[faults[0].start() if faults else 0:][:2000]
    used = axioms_in(language, done.stdout)
    assert len(used) == len(paths), f"not every theorem is printed\n{output}"
    for path, axioms in zip(paths, used):
        assert axioms <= AXIOMS[language], f"{path} assumes {axioms}"


def check(language: str, paths: list[str]) -> None:
    assert paths, "there is no file"
    for first in range(0, len(paths), BATCH):
        check_together(language, paths[first:first + BATCH])


if __name__ == "__main__":
    try:
        check(sys.argv[1], sys.argv[2:])
    except AssertionError as error:
        sys.exit(str(error))
    print(f"{sys.argv[1]} accepts all {len(sys.argv) - 2}")

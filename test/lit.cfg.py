import os
import shlex
import shutil
import subprocess
import sys

import lit.formats

config = globals()["config"]
config.name = "cutless"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".schema", ".lkir", ".lks", ".test"]
config.excludes = ["Inputs"]
config.test_source_root = os.path.dirname(os.path.abspath(__file__))
config.environment["PATH"] = os.pathsep.join(
    [config.cutless_bin, config.llvm_bin, os.environ["PATH"]])
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"

root = os.path.dirname(config.test_source_root)
gapt = os.environ.get("CUTLESS_GAPT_DIR", "")
helpers = os.path.join(config.test_source_root, "Inputs")


def helper(name):
    return shlex.join([sys.executable, os.path.join(helpers, name)])


config.substitutions += [
    ("%examples", os.path.join(root, "examples")),
    ("%{root}", root),
    ("%{gapt}", shlex.quote(gapt and os.path.abspath(gapt))),
    ("%{build}", config.build),
    ("%{cmake}", config.cmake),
    ("%{cxx}", config.cxx),
    ("%{python}", shlex.quote(sys.executable)),
    # `%exits 1 COMMAND` fails unless COMMAND ends with that exit code.
    ("%exits", "bash " + os.path.join(helpers, "exits.sh")),
    ("%sctptp", "cutless-check-sctptp"),
    ("%outside", "bash " + os.path.join(helpers, "outside.sh")),
    ("%for-all", "bash " + os.path.join(
        config.test_source_root, "Uniform", "Inputs", "for_all.sh")),
    ("%property", helper("properties.py")),
    ("%each-example", "bash " + os.path.join(helpers, "each_example.sh")),
    ("%lsp", shlex.join([sys.executable, os.path.join(
        config.test_source_root, "LSP", "Inputs", "session.py")])),
    ("%terminal", helper("terminal.py")),
    ("%verify", "cutless-opt --split-input-file --verify-diagnostics"),
]

if config.sanitizes:
    config.available_features.add("sanitizers")
    # A finding must not pass for one of the tools' own exit codes.
    config.environment["ASAN_OPTIONS"] = "exitcode=99"
    config.environment["UBSAN_OPTIONS"] = "exitcode=99:print_stacktrace=1"
if gapt:
    if not os.path.isdir(gapt):
        globals()["lit_config"].fatal(f"CUTLESS_GAPT_DIR is no folder: {gapt}")
    config.available_features.add("gapt")
for tool in ("eprover", "cvc5", "z3", "coqc", "lean", "parallel",
             "pdflatex", "chromedriver"):
    if shutil.which(tool):
        config.available_features.add(tool)

if shutil.which("nvim"):
    config.available_features.add("nvim")
if shutil.which("emacs") and not subprocess.call(
        ["emacs", "--batch", "-l", "eglot"], stderr=subprocess.DEVNULL):
    config.available_features.add("eglot")
if shutil.which("node") and os.path.isdir(
        os.path.join(root, "editors", "vscode", "node_modules")):
    config.available_features.add("extension-packages")

"""interrupt.py SIGNAL writing|child COMMAND...

Sends the signal to the command alone, once that has written a megabyte or has
a child. The command must die of it, and its children with it. A signal that
stands for a crash must end it with the exit code 70.
"""

import glob
import pathlib
import re
import signal
import subprocess
import sys
import time


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.005)
    return result


def read(path):
    try:
        return pathlib.Path(path).read_text("ascii")
    except OSError:
        return ""


def children(name="sleep"):
    return [child for child in glob.glob("/proc/[0-9]*/stat")
            if re.search(rf"\({name}\) [^Z] {process.pid} ", read(child))]


def has_written():
    return any(re.search(r"pos:\s*\d{7}", read(path))
               for path in glob.glob(f"/proc/{process.pid}/fdinfo/*"))


number = signal.Signals["SIG" + sys.argv[1]]
signal.signal(signal.SIGINT, signal.SIG_DFL)
with subprocess.Popen(sys.argv[3:]) as process:
    wait_for(has_written if sys.argv[2] == "writing" else children)
    orphans = children(".*")
    process.send_signal(number)
    is_crash = number in (signal.SIGSEGV, signal.SIGABRT)
    assert process.wait() == (70 if is_crash else -number)
wait_for(lambda: not any(re.search(r"\) [^Z]", read(each))
                         for each in orphans))

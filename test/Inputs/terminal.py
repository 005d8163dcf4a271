"""terminal.py COMMAND...

Prints what the command writes to a terminal, a line for each of its states.
"""

import os
import pty
import subprocess
import sys

ours, theirs = pty.openpty()
with subprocess.Popen(sys.argv[1:], stdout=theirs, stderr=theirs):
    os.close(theirs)
    text = b""
    try:
        while chunk := os.read(ours, 4096):
            text += chunk
    except OSError:
        pass
print(text.decode().replace("\r", "\n").replace("\033[K", ""))

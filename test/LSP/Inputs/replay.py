"""replay.py FILE PREFIX: pipes recorded messages to cutless-lsp, all at once.

They are the lines of FILE that begin with `PREFIX:`. It prints each message
that comes back on a line, and then the exit code.
"""

import io
import json
import re
import subprocess
import sys
import tempfile

from connection import frame, read_message

with open(sys.argv[1], "rb") as script, tempfile.TemporaryFile() as recorded:
    for body in re.findall(b"^%s: (.*)" % sys.argv[2].encode(), script.read(),
                           re.MULTILINE):
        recorded.write(frame(body))
    recorded.seek(0)
    ended = subprocess.run("cutless-lsp", stdin=recorded, timeout=120,
                           stdout=subprocess.PIPE)
sys.stdout = open(1, "w", encoding="utf-8", closefd=False)
answers = io.BytesIO(ended.stdout)
while message := read_message(answers):
    print(json.dumps(message, ensure_ascii=False, sort_keys=True))
print("exit code", ended.returncode)

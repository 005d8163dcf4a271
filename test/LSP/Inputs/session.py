"""session.py FILE [OPTION]...: plays the steps in FILE to cutless-lsp.

    OPEN: NAME           opens that file, which becomes the current one
    CLOSE: NAME
    EDIT: OLD => NEW     changes the current file in the editor alone
    SAVE:                writes it to disk
    WRITE: NAME TEXT     changes a file on disk, and says so
    ASK: METHOD TE‸XT    makes a request at the caret, in the only such text
    APPLY: TE‸XT         applies the code action there, and prints the file
    SEARCH: QUERY        asks for the symbols of the workspace

A line end in a step is written \\n. Each step is printed with its answers. A
range is shown as LINE:CHARACTER«its text», as this client counts.
"""

import json
import os
import pathlib
import re
import sys
import urllib.parse
from typing import Any

from connection import Connection, Position, offset_of, position_of, uri_of

STEP = re.compile(r"^(OPEN|CLOSE|EDIT|SAVE|WRITE|ASK|APPLY|SEARCH): ?(.*)",
                  re.MULTILINE)


def read(path: str, encoding: str) -> str:
    return pathlib.Path(path).read_bytes().decode(encoding, "replace")


class Session:
    def __init__(self, server: Connection) -> None:
        self.server = server
        self.texts: dict[str, str] = {}
        self.uri = ""

    def show(self, value: Any, uri: str) -> str:
        if isinstance(value, list):
            return "[" + ", ".join(self.show(v, uri) for v in value) + "]"
        if not isinstance(value, dict):
            return value if isinstance(value, str) else json.dumps(value)
        uri = value.get("uri", uri)
        path = urllib.parse.unquote(uri.removeprefix("file://"))
        if "start" in value:
            text = (self.texts[uri] if uri in self.texts
                    else read(path, "utf-8-sig"))
            start, end = (offset_of(text, value[k]) for k in ("start", "end"))
            return "{line}:{character}«{}»".format(text[start:end],
                                                   **value["start"])
        if "uri" in value:
            value = {**value, "uri": os.path.relpath(path)}
        return "{" + ", ".join(f"{key}: {self.show(member, uri)}"
                               for key, member in sorted(value.items())) + "}"

    def find(self, marked: str) -> Position:
        text = self.texts[self.uri]
        plain = marked.replace("‸", "")
        assert text.count(plain) == 1, f"{text.count(plain)} of {plain!r}"
        return position_of(text, text.index(plain) + marked.index("‸"))

    def open(self, name: str) -> None:
        self.uri = uri_of(name)
        self.texts[self.uri] = read(name, "utf-8")
        self.server.open(self.uri, self.texts[self.uri])

    def close(self, name: str) -> None:
        del self.texts[uri_of(name)]
        self.server.notify("textDocument/didClose",
                           {"textDocument": {"uri": uri_of(name)}})

    def edit(self, change: str) -> None:
        old, new = re.split(" => ?", change, maxsplit=1)
        self.find("‸" + old)
        self.texts[self.uri] = self.texts[self.uri].replace(old, new)
        self.server.change(self.uri, self.texts[self.uri])

    def save(self, _: str) -> None:
        path = urllib.parse.unquote(self.uri.removeprefix("file://"))
        pathlib.Path(path).write_bytes(self.texts[self.uri].encode())

    def write(self, rest: str) -> None:
        name, text = rest.split(" ", 1)
        pathlib.Path(name).write_bytes(text.encode())
        self.server.notify("workspace/didChangeWatchedFiles",
                           {"changes": [{"uri": uri_of(name), "type": 2}]})

    def print_result(self, result: Any) -> None:
        if isinstance(result, dict) and "contents" in result:
            print(self.show(result["range"], self.uri))
            print(result["contents"]["value"])
            return
        is_list = result and isinstance(result, list)
        for item in result if is_list else [result]:
            print(self.show(item, self.uri))

    def ask(self, rest: str) -> None:
        method, marked = rest.split(" ", 1)
        result = self.server.ask(method, self.uri, self.find(marked))
        if method == "completion" and result:
            print("replaces", self.show(result[0]["textEdit"]["range"],
                                        self.uri))
            result = [item["label"] + (f" ({item['detail']})"
                                       if "detail" in item else "")
                      for item in result]
        self.print_result(result)

    def apply(self, marked: str) -> None:
        [action] = self.server.ask("codeAction", self.uri, self.find(marked))
        [edit] = action["edit"]["changes"][self.uri]
        text = self.texts[self.uri]
        start, end = (offset_of(text, edit["range"][key])
                      for key in ("start", "end"))
        self.texts[self.uri] = text[:start] + edit["newText"] + text[end:]
        self.server.change(self.uri, self.texts[self.uri])
        print(action["title"])
        print(self.texts[self.uri].replace("\r", "␍"))

    def search(self, query: str) -> None:
        self.print_result(self.server.request("workspace/symbol",
                                              {"query": query}))

    def print_notifications(self) -> None:
        # The server publishes what is due before it answers a request.
        self.server.request("workspace/symbol", {"query": " "})
        for message in self.server.notifications:
            params = message["params"]
            assert "diagnostics" in params, message
            name = urllib.parse.unquote(os.path.basename(params["uri"]))
            print(f"{name} has {len(params['diagnostics'])}")
            for item in params["diagnostics"]:
                print(self.show(item, params["uri"]))
        self.server.notifications.clear()


def main() -> None:
    sys.stdout = open(1, "w", encoding="utf-8", closefd=False)
    steps = STEP.findall(read(sys.argv[1], "utf-8"))
    with Connection(sys.argv[2:]) as server:
        session = Session(server)
        for verb, rest in steps:
            print(f"> {verb.lower()} {rest}")
            getattr(session, verb.lower())(rest.replace("\\n", "\n"))
            session.print_notifications()
    print("> end")


main()

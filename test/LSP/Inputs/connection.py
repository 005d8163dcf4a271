"""A client of cutless-lsp that counts positions by itself, in UTF-16."""

import json
import pathlib
import re
import subprocess
from typing import IO, Any, Sequence

Position = dict[str, int]
CAPABILITIES = {"textDocument": {
    "documentSymbol": {"hierarchicalDocumentSymbolSupport": True}}}


def uri_of(path: str) -> str:
    return pathlib.Path(path).absolute().as_uri()


def position_of(text: str, offset: int) -> Position:
    lines = re.split(r"\r\n|\r|\n", text[:offset])
    return {"line": len(lines) - 1,
            "character": len(lines[-1].encode("utf-16-le")) // 2}


def offset_of(text: str, position: Position) -> int:
    """Fails for a position that is not in the text, or within a character."""
    lines = re.split(r"(\r\n|\r|\n)", text)
    number, size = 2 * position["line"], 2 * position["character"]
    units = lines[number].encode("utf-16-le")
    assert size <= len(units), position
    return len("".join(lines[:number]) + units[:size].decode("utf-16-le"))


def frame(body: bytes) -> bytes:
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def read_message(stream: IO[bytes]) -> Any:
    """Returns None at the end of the stream."""
    header = stream.readline()
    if not header:
        return None
    length = re.fullmatch(rb"Content-Length: (\d+)\r\n", header)
    assert length and stream.readline() == b"\r\n", header
    return json.loads(stream.read(int(length[1])).decode())


class Connection:
    def __init__(self, options: Sequence[str] = ()) -> None:
        self.options = options
        self.notifications: list[Any] = []
        self.last_id = 0

    def __enter__(self) -> "Connection":
        self.server = subprocess.Popen(["cutless-lsp", *self.options],
                                       stdin=subprocess.PIPE,
                                       stdout=subprocess.PIPE)
        self.request("initialize", {"capabilities": CAPABILITIES})
        self.notify("initialized", {})
        return self

    def __exit__(self, failure: object, *details: object) -> None:
        if failure:
            self.server.kill()
            return
        self.request("shutdown", None)
        self.notify("exit", None)
        assert self.server.wait() == 0

    def notify(self, method: str, params: Any, **members: Any) -> None:
        assert self.server.stdin
        self.server.stdin.write(frame(json.dumps(
            {"jsonrpc": "2.0", "method": method, "params": params,
             **members}).encode()))
        self.server.stdin.flush()

    def receive(self) -> Any:
        assert self.server.stdout
        message = read_message(self.server.stdout)
        assert message, f"the server has ended with {self.server.wait()}"
        return message

    def request(self, method: str, params: Any) -> Any:
        self.last_id += 1
        self.notify(method, params, id=self.last_id)
        while "id" not in (message := self.receive()):
            self.notifications.append(message)
        assert message["id"] == self.last_id and "result" in message, message
        return message["result"]

    def open(self, uri: str, text: str) -> None:
        self.notify("textDocument/didOpen", {"textDocument": {
            "uri": uri, "languageId": "cutless", "version": 0, "text": text}})

    def change(self, uri: str, text: str) -> None:
        self.notify("textDocument/didChange", {
            "textDocument": {"uri": uri}, "contentChanges": [{"text": text}]})

    def ask(self, method: str, uri: str, position: Position) -> Any:
        """Each request takes what it needs from these parameters."""
        return self.request(
            method if "/" in method else "textDocument/" + method,
            {"textDocument": {"uri": uri}, "position": position,
             "range": {"start": position, "end": position},
             "context": {"includeDeclaration": True, "diagnostics": []}})

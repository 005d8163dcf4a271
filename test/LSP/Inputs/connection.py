"""A client of cutless-lsp that counts positions by itself, in UTF-16."""

import json
import pathlib
import re
import subprocess

CAPABILITIES = {"textDocument": {
    "documentSymbol": {"hierarchicalDocumentSymbolSupport": True}}}


def uri_of(path):
    return pathlib.Path(path).absolute().as_uri()


def position_of(text, offset):
    lines = re.split(r"\r\n|\r|\n", text[:offset])
    return {"line": len(lines) - 1,
            "character": len(lines[-1].encode("utf-16-le")) // 2}


def offset_of(text, position):
    """Fails for a position that is not in the text, or within a character."""
    lines = re.split(r"(\r\n|\r|\n)", text)
    number, size = 2 * position["line"], 2 * position["character"]
    units = lines[number].encode("utf-16-le")
    assert size <= len(units), position
    return len("".join(lines[:number]) + units[:size].decode("utf-16-le"))


def frame(body):
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def read_message(stream):
    """Returns None at the end of the stream."""
    header = stream.readline()
    if not header:
        return None
    length = re.fullmatch(rb"Content-Length: (\d+)\r\n", header)
    assert length and stream.readline() == b"\r\n", header
    return json.loads(stream.read(int(length[1])).decode())


class Connection:
    def __init__(self, options=()):
        self.options = options
        self.notifications = []
        self.last_id = 0

    def __enter__(self):
        self.server = subprocess.Popen(["cutless-lsp", *self.options],
                                       stdin=subprocess.PIPE,
                                       stdout=subprocess.PIPE)
        self.request("initialize", {"capabilities": CAPABILITIES})
        self.notify("initialized", {})
        return self

    def __exit__(self, failure, *details):
        if failure:
            self.server.kill()
            return
        self.request("shutdown", None)
        self.notify("exit", None)
        assert self.server.wait() == 0

    def notify(self, method, params, **members):
        self.server.stdin.write(frame(json.dumps(
            {"jsonrpc": "2.0", "method": method, "params": params,
             **members}).encode()))
        self.server.stdin.flush()

    def receive(self):
        message = read_message(self.server.stdout)
        assert message, f"the server has ended with {self.server.wait()}"
        return message

    def request(self, method, params):
        self.last_id += 1
        self.notify(method, params, id=self.last_id)
        while "id" not in (message := self.receive()):
            self.notifications.append(message)
        assert message["id"] == self.last_id and "result" in message, message
        return message["result"]

    def open(self, uri, text):
        self.notify("textDocument/didOpen", {"textDocument": {
            "uri": uri, "languageId": "cutless", "version": 0, "text": text}})

    def change(self, uri, text):
        self.notify("textDocument/didChange", {
            "textDocument": {"uri": uri}, "contentChanges": [{"text": text}]})

    def ask(self, method, uri, position):
        """Each request takes what it needs from these parameters."""
        return self.request(
            method if "/" in method else "textDocument/" + method,
            {"textDocument": {"uri": uri}, "position": position,
             "range": {"start": position, "end": position},
             "context": {"includeDeclaration": True, "diagnostics": []}})

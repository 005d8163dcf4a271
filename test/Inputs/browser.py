"""Headless Chromium, driven over the WebDriver protocol on the loopback."""

import base64
import json
import os
import pathlib
import re
import shutil
import subprocess
import urllib.request

ELEMENT = "element-6066-11e4-a52e-4f735466cecf"
KEYS = {"Backspace": "\ue003", "Enter": "\ue007", "Escape": "\ue00c",
        "End": "\ue010", "Home": "\ue011", "Left": "\ue012", "Right": "\ue014",
        "Down": "\ue015", "PageDown": "\ue00f"}
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
         "--disable-background-networking", "--disable-component-update",
         "--disable-sync", "--window-size=1400,900"]


class Browser:
    def __enter__(self):
        self.driver = subprocess.Popen(["chromedriver", "--port=0"],
                                       stdout=subprocess.PIPE, text=True)
        try:
            port = next(filter(None, (re.search(r"ully on port (\d+)", line)
                                      for line in self.driver.stdout)))[1]
            self.url = f"http://127.0.0.1:{port}/session"
            flags = FLAGS + ["--no-sandbox"] * (os.geteuid() == 0)
            self.url += "/" + self.call("", {"capabilities": {"alwaysMatch": {
                "goog:loggingPrefs": {"browser": "ALL"},
                "goog:chromeOptions": {"binary": shutil.which("chromium"),
                                       "args": flags}}}})["sessionId"]
        except BaseException:
            self.driver.kill()
            raise
        return self

    def __exit__(self, *failure):
        try:
            log = self.call("/se/log", {"type": "browser"})
            self.call("", method="DELETE")
        finally:
            self.driver.terminate()
        assert not log, log

    def call(self, path, body=None, method=None):
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(self.url + path, data, method=method)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(request, timeout=120) as response:
            return json.load(response)["value"]

    def open(self, path):
        self.call("/url", {"url": pathlib.Path(path).resolve().as_uri()})

    def run(self, script, *arguments):
        return self.call("/execute/sync",
                         {"script": script, "args": arguments})

    def texts(self, selector):
        return self.run("return [...document.querySelectorAll(arguments[0])]"
                        ".map(node => node.textContent)", selector)

    def find(self, selector):
        return self.call("/element", {"using": "css selector",
                                      "value": selector})

    def click(self, selector):
        self.call(f"/element/{self.find(selector)[ELEMENT]}/click", {})

    def hover(self, selector):
        self.call("/actions", {"actions": [{
            "type": "pointer", "id": "mouse", "actions": [{
                "type": "pointerMove", "origin": self.find(selector),
                "x": 0, "y": 0}]}]})

    def press(self, *keys):
        self.call("/actions", {"actions": [{
            "type": "key", "id": "keyboard", "actions": [
                {"type": kind, "value": KEYS.get(key, key)}
                for key in keys for kind in ("keyDown", "keyUp")]}]})

    def screenshot(self, path):
        with open(path, "wb") as image:
            image.write(base64.b64decode(self.call("/screenshot")))

"""Headless Chromium over its bare debugging protocol.

Playwright watches the network, so the browser would copy every picture to it. On two cores that
costs as much as drawing the picture.
"""

import json
import os
import subprocess
import time
from contextlib import closing, contextmanager
from urllib.request import ProxyHandler, build_opener

from browser import QUIET, find_chromium
from websocket import create_connection

KEY_CODES = {"Enter": 13, "ArrowLeft": 37, "ArrowRight": 39}


class Page:
    def __init__(self, socket):
        self._socket = socket

    def send(self, method, **params):
        self._socket.send(json.dumps({"id": 1, "method": method, "params": params}))
        while "id" not in (reply := json.loads(self._socket.recv())):
            pass
        if "error" in reply or "exceptionDetails" in reply["result"]:
            raise RuntimeError(f"{method} failed: {reply}")
        return reply["result"]

    def run(self, script):
        result = self.send(
            "Runtime.evaluate", expression=script, awaitPromise=True, returnByValue=True
        )
        return result["result"].get("value")

    def wait_for(self, condition):
        for _ in range(2_400):
            if self.run(f"Boolean({condition})"):
                return
            time.sleep(0.05)
        raise TimeoutError(condition)

    def key(self, key, control=False):
        for kind in ("rawKeyDown", "keyUp"):
            event = {"key": key, "code": key, "windowsVirtualKeyCode": KEY_CODES[key]}
            self.send("Input.dispatchKeyEvent", type=kind, modifiers=2 * control, **event)

    def mouse(self, kind, x, y):
        self.send("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)


@contextmanager
def chromium(profile):
    program = find_chromium()
    if not program:
        raise SystemExit(
            "No Chromium or Chrome found: install one, or name it in ACTUARIAL_BROWSER."
        )
    flags = [*QUIET, "--headless", "--disable-gpu", "--no-first-run", "--disable-sync"]
    flags += ["--window-size=1280,1000", "--remote-debugging-port=0", f"--user-data-dir={profile}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")
    silent = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([program, *flags, "about:blank"], **silent) as process:
        try:
            time.sleep(3)
            port = (profile / "DevToolsActivePort").read_text().split()[0]
            with build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{port}/json") as reply:
                tab = next(tab for tab in json.load(reply) if tab["type"] == "page")
            address = tab["webSocketDebuggerUrl"]
            with closing(create_connection(address, timeout=120, suppress_origin=True)) as socket:
                yield Page(socket)
        finally:
            process.kill()

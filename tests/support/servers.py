"""Start the course's real JupyterLab server for a test."""

import json
import os
import re
import subprocess
import sys
import threading
import time
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlsplit

import nbformat
from ports import reserve_port

CONFIG = {"JUPYTER_CONFIG_PATH": str(Path(__file__).parent)}  # for jupyter_config.py


def private_jupyter(home):
    """An environment with no display, and `home` for all the user's own Jupyter folders."""
    env = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("JUPYTER") and name not in ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")
    }
    for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_PATH", "IPYTHONDIR"):
        env[name] = str(home)
    return env | CONFIG


def write_one_cell(path, code):
    """A notebook that names its kernel, so that JupyterLab opens it without asking."""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, path)


@contextmanager
def running_lab(home, *arguments, seconds=600):
    """`actuarial lab`, from when it has printed its address."""
    flags = [] if sys.platform == "linux" else ["--no-browser"]  # Linux must see for itself
    if "--port" not in arguments:
        flags.append(f"--port={reserve_port()}")
    with subprocess.Popen(
        [sys.executable, "-m", "actuarial", "lab", *arguments, *flags],
        cwd=home,
        env={**private_jupyter(home), "PYTHONIOENCODING": "utf-8"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    ) as process:
        watchdog = threading.Timer(seconds, process.kill)
        watchdog.start()
        try:
            output = ""
            while "Ctrl-C" not in output:
                line = process.stdout.readline()
                assert line, output
                output += line
            address = urlsplit(re.search(r"http://\S+", output).group())
            yield SimpleNamespace(process=process, output=output, address=address, home=home)
        finally:
            process.terminate()
            process.wait()
            watchdog.cancel()


@contextmanager
def running_jupyter(home, module, *flags, python=sys.executable):
    """`python -m module` on `home`/lessons as anyone would start it, and its address."""
    flags = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--log-level=ERROR", *flags]
    flags.append(f"--port={reserve_port()}")
    env = private_jupyter(home) | {"JUPYTER_RUNTIME_DIR": str(home / "runtime")}
    env["PATH"] = f"{os.path.dirname(python)}{os.pathsep}{env['PATH']}"
    with subprocess.Popen([python, "-m", module, *flags], cwd=home / "lessons", env=env) as process:
        try:
            wait_until(lambda: list(home.glob("runtime/*server-*-open.html")))
            info = json.loads(next(home.glob("runtime/*server-*.json")).read_text("utf-8"))
            yield urlsplit(f"{info['url']}?token={info['token']}")
        finally:
            process.terminate()


def request(server, path, method="GET", token=True):
    with closing(HTTPConnection("127.0.0.1", server.address.port, timeout=60)) as connection:
        connection.request(method, f"{path}?{server.address.query}" if token else path)
        response = connection.getresponse()
        return response.status, response.read().decode()


def wait_until(ready, seconds=300):
    deadline = time.monotonic() + seconds
    while not ready():
        assert time.monotonic() < deadline, f"gave up after {seconds} s"
        time.sleep(0.05)

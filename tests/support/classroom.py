"""Start a real JupyterHub from the recipe in hub/, and use it as a student would."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import uuid
from contextlib import closing, contextmanager
from pathlib import Path
from types import SimpleNamespace

import requests
import websocket
from ports import reserve_port
from servers import wait_until

RECIPE = Path(__file__).resolve().parents[2] / "hub" / "jupyterhub_config.py"
PATIENCE = 300  # seconds

# All that differs from the recipe: no Unix accounts are needed, and the ports are free ones.
OVERRIDES = """
load_subconfig({recipe!r})
c.JupyterHub.authenticator_class = "shared-password"
c.SharedPasswordAuthenticator.user_password = {password!r}
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {homes!r}
c.Spawner.args.append("--allow-root")
c.JupyterHub.bind_url = "http://127.0.0.1:{ports[0]}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{ports[1]}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{ports[2]}"
"""


def session():
    http = requests.Session()
    http.trust_env = False  # a proxy named in the environment cannot reach our loopback
    return http


def open_websocket(url, *headers):
    options = {"http_no_proxy": ["127.0.0.1"], "skip_utf8_validation": True}
    return closing(websocket.create_connection(url, PATIENCE, header=list(headers), **options))


def system_path():
    """The PATH without this Python's own programs, as systemd gives it to the hub."""
    folders = os.environ["PATH"].split(os.pathsep)
    return os.pathsep.join(f for f in folders if Path(f) != Path(sys.executable).parent)


def find_proxy():
    return shutil.which("configurable-http-proxy", path=system_path())


@contextmanager
def running_hub(folder, names, recipe=RECIPE, ports=None):
    """A hub that lets in `names`, with its files, its log and their homes in `folder`."""
    ports = ports or [reserve_port() for _ in range(3)]
    password, log = secrets.token_hex(), folder / "hub.log"
    homes = str(folder / "homes" / "{username}")
    (folder / "students.txt").write_text("\n".join(names), encoding="utf-8")
    (folder / "overrides.py").write_text(
        OVERRIDES.format(recipe=str(recipe), password=password, homes=homes, ports=ports),
        encoding="utf-8",
    )
    command = [sys.executable, "-m", "jupyterhub", "-f", "overrides.py"]
    env = {name: os.environ[name] for name in ("LANG", "PYTHONPATH") if name in os.environ}
    env["PATH"] = system_path()
    with (
        log.open("wb") as output,
        subprocess.Popen(
            command, cwd=folder, env=env, stdin=subprocess.DEVNULL, stdout=output, stderr=output
        ) as process,
    ):
        try:
            wait_until(lambda: process.poll() is not None or b"now running" in log.read_bytes())
            assert process.poll() is None, log.read_text(encoding="utf-8")
            url = f"http://127.0.0.1:{ports[0]}"
            yield SimpleNamespace(
                url=url, ports=ports, password=password, folder=folder, pid=process.pid
            )
        finally:
            process.terminate()  # the hub stops its proxy and the students' servers


class Student:
    def __init__(self, hub, name):
        self.hub, self.name, self.http = hub, name, session()
        self.home = hub.folder / "homes" / name
        self.token = None

    def log_in(self):
        self.http.get(f"{self.hub.url}/hub/login", timeout=PATIENCE)
        form = {"username": self.name, "password": self.hub.password, "_xsrf": self._xsrf()}
        return self.http.post(f"{self.hub.url}/hub/login", data=form, timeout=PATIENCE)

    def _xsrf(self):
        return self.http.cookies.get("_xsrf", path="/hub/")

    def start(self):
        """Log in, wait for the server and take a token. Return the page that the student gets."""
        self.log_in().raise_for_status()
        self.http.get(f"{self.hub.url}/hub/home", timeout=PATIENCE)
        user, xsrf = f"{self.hub.url}/hub/api/users/{self.name}", {"_xsrf": self._xsrf()}
        granted = self.http.post(f"{user}/tokens", params=xsrf, json={}, timeout=PATIENCE)
        self.token = granted.json()["token"]
        wait_until(lambda: not self._status()["pending"])
        assert self._status()["server"], (self.hub.folder / "hub.log").read_text(encoding="utf-8")
        return self.http.get(f"{self.hub.url}/hub/", timeout=PATIENCE)

    def stop(self):
        self.request("DELETE", f"/hub/api/users/{self.name}/server").raise_for_status()
        wait_until(lambda: not self._status()["pending"])

    def _status(self):
        return self.request("GET", f"/hub/api/users/{self.name}").json()

    def request(self, method, path, body=None):
        """A request that carries the student's token and no cookie."""
        headers = {"Authorization": f"token {self.token}"}
        with session() as http:
            url = self.hub.url + path
            return http.request(method, url, json=body, headers=headers, timeout=PATIENCE)

    def api(self, method, path, body=None):
        response = self.request(method, f"/user/{self.name}/api/{path}", body)
        response.raise_for_status()
        return response.json() if response.content else None

    @contextmanager
    def kernel(self):
        path = f"kernels/{self.api('POST', 'kernels', {'path': ''})['id']}"
        url = f"{self.hub.url.replace('http', 'ws')}/user/{self.name}/api/{path}/channels"
        with open_websocket(url, f"Authorization: token {self.token}") as connection:
            yield Kernel(connection)
        self.api("DELETE", path)


class Kernel:
    def __init__(self, connection):
        self.connection, self.session = connection, uuid.uuid4().hex

    def send(self, kind, content, may_fail=False):
        """Send one message, and return what the kernel publishes until it is idle again."""
        sent, published = self.post(kind, content), []
        while not published or published[-1]["content"].get("execution_state") != "idle":
            reply = self.receive()
            ours = reply["parent_header"].get("msg_id") == sent
            if ours and reply["channel"] == "iopub":
                assert may_fail or reply["header"]["msg_type"] != "error", reply["content"]
                published.append(reply)
        return published

    def run(self, code, may_fail=False):
        return self.send("execute_request", {"code": code, "silent": False}, may_fail)

    def post(self, kind, content):
        """Send one message without waiting, and return its id."""
        header = {"msg_id": uuid.uuid4().hex, "msg_type": kind, "session": self.session}
        message = {"header": header | {"version": "5.3"}, "content": content, "channel": "shell"}
        self.connection.send(json.dumps(message | {"parent_header": {}, "metadata": {}}))
        return header["msg_id"]

    def receive(self):
        return _decode(self.connection.recv())


def _decode(frame):
    """A message that carries pictures is binary: a count, that many offsets, then its JSON."""
    if isinstance(frame, bytes) and not frame.startswith(b"{"):
        start, end = int.from_bytes(frame[4:8]), int.from_bytes(frame[8:12])
        return json.loads(frame[start:end]) | {"buffer": frame[end:]}
    return json.loads(frame)

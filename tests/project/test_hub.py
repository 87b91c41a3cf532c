"""The class server's recipe, on a real JupyterHub. docs/class-server.md says what this proves."""

import json
import os
import re
import shutil
import socket
import stat
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlsplit

import nbformat
import psutil
import pytest
from browser import Notebook, assert_slider_redraws, launch
from classroom import (
    OVERRIDES,
    PATIENCE,
    RECIPE,
    Student,
    find_proxy,
    running_hub,
    session,
    system_path,
)
from playwright.sync_api import sync_playwright
from ports import reserve_port
from servers import CONFIG, wait_until
from traitlets.config.loader import PyFileConfigLoader

from actuarial.commands.copies import lessons

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="JupyterHub needs Linux or macOS")

LESSON = "01-pooling.ipynb"
OUTPUTS = {"stream", "display_data", "execute_result"}


@pytest.fixture(scope="module")
def proxy():
    if not find_proxy():
        reason = "no configurable-http-proxy found: install it as docs/class-server.md says"
        (pytest.fail if os.environ.get("ACTUARIAL_REQUIRE_BROWSER") else pytest.skip)(reason)


@pytest.fixture(scope="module")
def hub(proxy, tmp_path_factory):
    with running_hub(tmp_path_factory.mktemp("hub"), ["ada", "ben"]) as hub:
        yield hub


@pytest.fixture(scope="module")
def students(hub):
    students = [Student(hub, "ada"), Student(hub, "ben")]
    for student in students:
        student.first_page = student.start()
    return students


@pytest.fixture
def recipe(tmp_path):
    (tmp_path / "students.txt").write_bytes(b"\xef\xbb\xbfada\r\n\r\nben \r\n")  # from Notepad
    with chdir(tmp_path):
        return PyFileConfigLoader(str(RECIPE)).load_config()


def files(student):
    return {path: path.read_bytes() for path in student.home.rglob("*.ipynb")}


def run_and_save(student):
    notebook = nbformat.from_dict(student.api("GET", f"contents/{LESSON}")["content"])
    notebook.cells.append(nbformat.v4.new_code_cell("import os; print(os.getcwd())"))
    with student.kernel() as kernel:
        for cell in notebook.cells:
            if cell.cell_type == "code":
                shown = [m for m in kernel.run(cell.source) if m["header"]["msg_type"] in OUTPUTS]
                cell.outputs = list(map(nbformat.v4.output_from_msg, shown))
    student.api("PUT", f"contents/{LESSON}", {"type": "notebook", "content": notebook})


def test_each_student_lands_on_the_first_of_their_own_handouts(students):
    for student in students:
        student.first_page.raise_for_status()
        landed = urlsplit(student.first_page.url).path
        assert landed == f"/user/{student.name}/lab/tree/{lessons()[0].name}"
        listed = student.api("GET", "contents")["content"]
        assert {entry["name"] for entry in listed} >= {path.name for path in lessons()}
        for path, content in files(student).items():
            assert json.loads(content)["metadata"]["actuarial"]["solutions"] is False
            assert stat.S_IMODE(path.stat().st_mode) == 0o600
        assert stat.S_IMODE(student.home.stat().st_mode) == 0o700


def test_two_students_run_and_save_a_lesson_without_touching_each_other(students):
    for student, other in (students, students[::-1]):
        before = files(other)
        run_and_save(student)
        folder = student.home / "lessons"
        cells = nbformat.read(folder / LESSON, as_version=4).cells
        assert folder.samefile(cells[-1].outputs[0].text.strip())
        assert any("image/png" in o.get("data", ()) for c in cells for o in c.get("outputs", ()))
        assert before and files(other) == before


def test_a_token_is_refused_at_the_other_students_server(students):
    for student, other in (students, students[::-1]):
        before = files(other)
        for method, path in (
            ("GET", f"contents/{LESSON}"),
            ("DELETE", f"contents/{LESSON}"),
            ("POST", "kernels"),
        ):
            assert student.request(method, f"/user/{other.name}/api/{path}").status_code == 403
        assert other.api("GET", f"contents/{LESSON}")["name"] == LESSON
        assert files(other) == before


def test_a_name_that_is_not_on_the_list_is_refused(hub):
    stranger = Student(hub, "eve")
    assert stranger.log_in().status_code == 403
    assert not stranger.home.exists()


def test_a_new_start_keeps_the_work_and_replaces_a_deleted_lesson(students):
    student, first = students[0], lessons()[0].name
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("My notes")])
    student.api("PUT", "contents/09-common-risk.ipynb", {"type": "notebook", "content": notebook})
    before = files(student)
    student.api("DELETE", f"contents/{first}")
    student.stop()
    assert not (student.home / "lessons" / first).exists()
    student.start()
    assert before.items() <= files(student).items()


def test_an_error_comes_with_advice(students):
    with students[0].kernel() as kernel:
        published = kernel.run("boat", may_fail=True)
    (shown,) = (m["content"]["data"] for m in published if "data" in m["content"])
    assert "`boat` has no value yet" in shown["text/plain"]


def test_every_port_is_on_loopback(hub, students):
    root = psutil.Process(hub.pid)
    with students[0].kernel() as kernel:
        kernel.run("pass")
        addresses = [
            connection.laddr
            for process in (root, *root.children(recursive=True))
            for connection in process.net_connections()
            if connection.status == psutil.CONN_LISTEN
        ]
    assert len(addresses) >= 5  # the hub, the proxy's two, and two servers
    assert {address.ip for address in addresses} == {"127.0.0.1"}
    assert sum(20_000 <= address.port < 30_000 for address in addresses) == 2


def test_students_who_log_in_together_get_ports_of_their_own_and_none_in_use(recipe):
    def port():
        recipe.Spawner.pre_spawn_hook(spawner := SimpleNamespace())
        return spawner.port

    # Ports that the system picks would all but surely repeat: the birthday problem.
    first, *others = [port() for _ in range(1_000)]
    assert len({first, *others}) == 1_000
    with socket.create_server(("127.0.0.1", first)):
        later = {port() for _ in range(10_000)}
    assert first not in later
    assert later >= set(others)


def test_a_kernel_listens_on_sockets_in_a_private_folder_that_goes_with_its_server(students):
    with students[0].kernel() as kernel:
        published = kernel.run("import ipykernel; print(ipykernel.get_connection_info())")
    info = json.loads("".join(m["content"].get("text", "") for m in published))
    folder = Path(info["ip"]).parent
    assert info["transport"] == "ipc"
    assert folder.stat().st_mode & 0o777 == 0o700
    students[0].stop()
    assert not folder.exists()
    students[0].start()


NOTE_EXTENSIONS = """const send = WebSocket.prototype.send;
WebSocket.prototype.send = function (data) {
    if (this.url.includes('/channels')) window.agreed = this.extensions;
    send.call(this, data);
}"""


def test_a_slider_moves_in_a_browser(hub, students):
    with sync_playwright() as playwright:
        page, sent = launch(playwright).new_page(), []
        page.on("websocket", lambda link: link.on("framesent", lambda frame: sent.append(frame)))
        page.add_init_script(NOTE_EXTENSIONS)
        page.goto(hub.url, timeout=PATIENCE * 1000)
        page.get_by_label("Username").fill("ben")
        page.get_by_label("Password").fill(hub.password)
        page.get_by_role("button", name="Sign in").click(timeout=PATIENCE * 1000)
        page.wait_for_url("**/user/ben/lab/**", timeout=PATIENCE * 1000)
        address = urlsplit(hub.url)
        address = address._replace(netloc=f"{address.netloc}/user/ben")
        notebook = Notebook(page, address, "09-common-risk")
        notebook.run_all()
        assert_slider_redraws(notebook.cell_with("Left: Figure 1 of"))
        assert "permessage-deflate" in page.evaluate("agreed")
    # An upload is binary too.
    assert any(isinstance(frame, bytes) and b"comm_msg" in frame for frame in sent)


def test_the_proxy_carries_thirty_waiting_students_and_says_that_they_use_https(recipe, proxy):
    everyone = threading.Barrier(30)

    class Waiting(BaseHTTPRequestHandler):
        def do_GET(self):
            everyone.wait(60)
            self.send_response(200)
            self.end_headers()
            self.wfile.write(self.headers["X-Forwarded-Proto"].encode())

    class Server(ThreadingHTTPServer):
        request_queue_size = everyone.parties

    def ask(_):
        with session() as http:
            headers = {"X-Forwarded-Proto": "https"}
            return http.get(f"http://127.0.0.1:{port}/", headers=headers, timeout=PATIENCE).text

    with Server(("127.0.0.1", 0), Waiting) as server, ThreadPoolExecutor(31) as pool:
        port, api = reserve_port(), reserve_port()
        flags = ["--ip=127.0.0.1", f"--port={port}", "--api-ip=127.0.0.1", f"--api-port={api}"]
        flags.append(f"--default-target=http://127.0.0.1:{server.server_port}")
        command = [*recipe.ConfigurableHTTPProxy.command, *flags]
        with subprocess.Popen(command, env={"PATH": system_path()}) as proxy:
            pool.submit(server.serve_forever)
            try:
                wait_until(psutil.Process(proxy.pid).net_connections)
                assert list(pool.map(ask, range(30))) == ["https"] * 30
            finally:
                proxy.terminate()
                server.shutdown()


def test_a_released_hub_runs_as_it_is_and_keeps_its_work_on_the_present_settings(proxy, tmp_path):
    record = RECIPE.parents[1] / "tests" / "release" / "record"
    released = tmp_path / "released.py"
    ports = f"c.Spawner.port = {reserve_port()}\nc.Spawner.environment.update({CONFIG})\n"
    released.write_text((record / "hub.txt").read_text("utf-8") + ports, "utf-8")
    shutil.copy(record / "hub-proxy.txt", tmp_path / "proxy.py")
    with running_hub(tmp_path, ["ada"], released) as hub:
        ada = Student(hub, "ada")
        ada.start()
        run_and_save(ada)
        saved = ada.api("GET", f"contents/{LESSON}")["content"]["cells"]
    with running_hub(tmp_path, ["ada"], ports=hub.ports) as hub:
        ada = Student(hub, "ada")
        ada.start()
        assert ada.api("GET", f"contents/{LESSON}")["content"]["cells"] == saved


def test_the_recipe_asks_for_real_accounts_on_a_list_and_stays_on_loopback(recipe):
    from jupyterhub.app import JupyterHub
    from jupyterhub.auth import PAMAuthenticator
    from jupyterhub.spawner import LocalProcessSpawner

    hub = JupyterHub(config=recipe)
    assert (hub.authenticator_class, hub.spawner_class) == (PAMAuthenticator, LocalProcessSpawner)
    login = PAMAuthenticator(config=recipe)
    assert login.allowed_users == {"ada", "ben"}
    assert not (login.allow_all or login.allow_existing_users or login.admin_users)
    for url in (hub.bind_url, hub.hub_bind_url, recipe.ConfigurableHTTPProxy.api_url):
        assert urlsplit(url).hostname == "127.0.0.1"


def test_the_login_shortcut_is_in_neither_the_recipe_nor_the_docs():
    root = RECIPE.parent.parent
    published = [*RECIPE.parent.glob("[!._]*"), *root.glob("docs/**/*.md"), root / "README.md"]
    assert {RECIPE, root / "docs" / "class-server.md"} <= set(published)
    for shortcut in (
        r"(?i)shared.?password|dummy.?auth|[\"']dummy|: dummy",
        '"simple"|SimpleLocal',
    ):
        assert re.search(shortcut, OVERRIDES)
        assert not [path for path in published if re.search(shortcut, path.read_text("utf-8"))]

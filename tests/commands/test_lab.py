"""The `actuarial` command: copying the lessons, and a real JupyterLab server on them."""

import io
import json
import os
import re
import signal
import socket
import subprocess
import sys
import warnings
from contextlib import contextmanager
from importlib import metadata
from pathlib import Path
from types import SimpleNamespace

import pytest
from jupyter_client import BlockingKernelClient
from lessons import ROOT
from ports import reserve_port
from servers import request, running_lab

from actuarial.commands import cli, copies, lab

FIRST = "00-start-here.ipynb"


def test_the_default_folder_is_one_that_git_ignores():
    assert lab._default_folder() == ROOT / "my-lessons"
    assert "/my-lessons/" in (ROOT / ".gitignore").read_text(encoding="utf-8").split()


@pytest.mark.parametrize(
    ("arguments", "folder", "flags"),
    [
        ([], None, []),
        (["--port", "8899"], None, ["--port", "8899"]),
        (["a b", "--no-browser", "--port=1"], Path("a b"), ["--no-browser", "--port=1"]),
        (["~/work"], Path.home() / "work", []),
    ],
)
def test_folder_is_told_apart_from_jupyterlabs_flags(monkeypatch, arguments, folder, flags):
    calls = []
    monkeypatch.setattr(lab, "open_lab", lambda *given: calls.append(given))
    assert cli.main(["lab", *arguments]) == 0
    assert calls == [(folder, flags)]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["a-file"], "a-file is not a folder"),
        (["a-file/below"], "a-file"),
        (["--no-browser", "late"], "'late': give one FOLDER, before any flags"),
        (["my", "work"], "in quotes if it has spaces"),
    ],
)
def test_a_bad_folder_is_one_plain_line(tmp_path, arguments, message):
    (tmp_path / "a-file").touch()
    result = subprocess.run(
        [sys.executable, "-m", "actuarial", "lab", *arguments],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        timeout=60,
    )
    assert result.returncode == 1
    (line,) = result.stderr.splitlines()
    assert message in line
    assert os.listdir(tmp_path) == ["a-file"]


def fake_export(monkeypatch, export):
    monkeypatch.setitem(sys.modules, "actuarial.commands.export", SimpleNamespace(export=export))


@pytest.mark.parametrize(("agrees", "status"), [(True, 0), (False, 1)])
def test_figures_fails_when_a_value_differs(monkeypatch, agrees, status):
    fake_export(monkeypatch, lambda folder, names: {Path("out"): agrees}[folder])
    assert cli.main(["figures", "out"]) == status


def test_a_legacy_console_encoding_does_not_crash_printing(monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", write_through=True)
    monkeypatch.setattr(sys, "stdout", console)
    fake_export(monkeypatch, lambda folder, names: print("λ é") is None)
    assert cli.main(["figures", "out"]) == 0
    assert console.buffer.getvalue().strip() == b"\\u03bb \xe9"


@pytest.mark.parametrize(
    ("arguments", "status", "text"),
    [
        (["--version"], 0, f"actuarial {metadata.version('actuarial-notebooks')}"),
        ([], 0, "figures"),
        (["lab", "--help"], 0, "Nothing in FOLDER is overwritten"),
        (["figures"], 2, "FOLDER"),
        (["figures", ""], 2, "the name is empty"),
        (["labb"], 2, "invalid choice"),
    ],
)
def test_the_command_explains_itself(capsys, arguments, status, text):
    with pytest.raises(SystemExit) as stop:
        cli.main(arguments)
    assert stop.value.code == status
    assert text in " ".join("".join(capsys.readouterr()).split())


@pytest.mark.parametrize(
    ("absent", "installer"),
    [({"furo"}, "{} -m pip install"), ({"furo", "pip"}, "uv pip install --python {}")],
)
def test_site_names_what_it_lacks_and_this_python(monkeypatch, capsys, tmp_path, absent, installer):
    declared = ["furo>=1; extra == 'site'", "sphinx>=8; extra == 'site'", "furo; extra == 'test'"]
    monkeypatch.setattr(metadata, "requires", lambda name: declared)
    monkeypatch.setattr(cli, "_version", lambda name: None if name in absent else "1")
    monkeypatch.setattr(cli.shutil, "which", lambda name: name)
    monkeypatch.setattr(sys, "executable", "my course/python")
    assert cli.main(["site", str(tmp_path / "site")]) == 1
    command = installer.format('"my course/python"')
    assert capsys.readouterr().err.endswith(f': {command} "furo>=1"\n')
    assert not os.listdir(tmp_path)


@contextmanager
def new_kernel(server):
    started = json.loads(request(server, "/api/kernels", "POST")[1])
    connection = server.home / "runtime" / f"kernel-{started['id']}.json"
    kernel = BlockingKernelClient(connection_file=str(connection))
    kernel.load_connection_file()
    kernel.start_channels(hb=False)  # or a kernel that is slow to start counts as dead
    try:
        kernel.wait_for_ready(timeout=60)
        yield kernel
    finally:
        kernel.stop_channels()


def shown_by(kernel, code):
    messages = []
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Proactor event loop")  # this client's, on Windows
        kernel.execute_interactive(code, output_hook=messages.append, timeout=120)
    return [message["content"]["data"] for message in messages if "data" in message["content"]]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """A server for a user with a busy port, another python3 kernel and a config of their own."""
    home = tmp_path_factory.mktemp("home")
    (home / "kernels" / "python3").mkdir(parents=True)
    other = {"argv": ["another-python"], "display_name": "Other", "language": "python"}
    (home / "kernels" / "python3" / "kernel.json").write_text(json.dumps(other))
    for name in ("jupyter_server_config.py", "jupyter_lab_config.py"):
        (home / name).write_text("c.ServerApp.ip = '127.0.0.2'; c.ServerApp.root_dir = '.'")
    (home / "profile_default").mkdir()
    (home / "profile_default" / "ipython_config.py").write_text(
        "c.InteractiveShellApp.extra_extensions = ['autoreload']\n"
        "c.InteractiveShellApp.exec_lines = ['mine = 7']"
    )
    port = reserve_port()
    with (
        socket.create_server(("127.0.0.1", port)),
        running_lab(home, "mes leçons", "--port", str(port)) as server,
    ):
        server.busy_port = port
        yield server


def test_one_address_is_printed_and_it_opens_the_first_lesson(server):
    assert server.output.count("://") == 1
    assert len(server.output.splitlines()) <= 8
    assert server.address.path == f"/lab/tree/{FIRST}"
    assert server.address.port != server.busy_port
    assert request(server, server.address.path)[0] == 200
    listing = json.loads(request(server, "/api/contents")[1])["content"]
    shipped = [path.name for path in copies.lessons()]
    assert sorted(entry["name"] for entry in listing) == shipped
    assert sorted(os.listdir(server.home / "mes leçons")) == shipped


def test_the_server_is_on_loopback_and_needs_its_token(server):
    assert server.address.hostname == "127.0.0.1"
    assert request(server, "/api/contents", token=False)[0] == 403


def test_the_kernel_is_this_python(server):
    kernels = json.loads(request(server, "/api/kernelspecs")[1])["kernelspecs"]
    assert list(kernels) == ["python3"]
    # Not resolve(): it would follow the link out of the environment, to the system's Python.
    assert kernels["python3"]["spec"]["argv"][0] == os.path.normpath(sys.executable)


def test_a_new_kernel_keeps_the_users_settings_and_loads_no_mathematics(server):
    stray = server.home / "mes leçons" / "random.py"
    stray.write_text("raise SystemExit")
    try:
        with new_kernel(server) as kernel:
            loaded = "'autoreload' in str(get_ipython().extension_manager.loaded)"
            (shown,) = shown_by(kernel, f"import sys; mine, {loaded}, 'numpy' in sys.modules")
    finally:
        stray.unlink()
    assert shown["text/plain"] == "(7, True, False)"


def test_advice_is_escaped_given_once_and_follows_a_figure_that_fails(server):
    with new_kernel(server) as kernel:
        (shown,) = shown_by(kernel, "raise NameError(name='<b>')")
        assert "<code>&lt;b&gt;</code> has no value" in shown["text/html"]
        assert shown_by(kernel, "pass") == []
        figure = "from actuarial.teaching import still; still(lambda ax: ax.plot(boat))"
        assert "`boat` has no value" in shown_by(kernel, figure)[-1]["text/plain"]


def test_news_updates_and_the_extension_catalogue_are_off(server):
    page = request(server, server.address.path)[1]
    config = json.loads(re.search(r'id="jupyter-config-data".*?>(.*?)</script>', page, re.S)[1])
    assert lab._NEWS_PLUGIN in config["disabledExtensions"]
    assert config["news"] == {"disabled": True}
    assert not config["extensionManager"]["can_install"]


@pytest.mark.skipif(os.name == "nt", reason="uses POSIX signals")
def test_one_ctrl_c_stops_the_server_and_its_kernels(tmp_path):
    with running_lab(tmp_path, "work") as server:
        with new_kernel(server):  # waits for it: one stopped while it loads prints a traceback
            assert list(tmp_path.glob("runtime/kernel-*.json"))
        server.process.send_signal(signal.SIGINT)
        assert server.process.stdout.read().strip() == "JupyterLab has stopped."
        assert server.process.wait() == 0
    assert not list(tmp_path.glob("runtime/*.json"))

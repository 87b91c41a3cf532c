"""What the course's server passes on from a kernel, and how."""

import json
from unittest.mock import create_autospec

import pytest
from classroom import Kernel, open_websocket
from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection
from jupyter_server.services.kernels.websocket import KernelWebsocketHandler
from servers import request, running_lab

from actuarial_kernel.connection import PromptConnection

BUTTON = """import ipywidgets, time
button = ipywidgets.Button()
button.on_click(lambda _: time.sleep({}))"""


def connected(server, *headers):
    kernel, address = json.loads(request(server, "/api/kernels", "POST")[1]), server.address
    url = f"ws://{address.netloc}/api/kernels/{kernel['id']}/channels?{address.query}"
    return open_websocket(url, *headers)


def states(published):
    return [m["content"]["execution_state"] for m in published if m["msg_type"] == "status"]


def test_a_kernels_messages_are_not_held_back_by_tcp(monkeypatch):
    handler = create_autospec(KernelWebsocketHandler, instance=True)
    monkeypatch.setattr(ZMQChannelsWebsocketConnection, "connect", lambda _: "connected")
    assert PromptConnection(websocket_handler=handler).connect() == "connected"
    handler.set_nodelay.assert_called_once_with(True)


@pytest.mark.parametrize("flags", [[], ["--PromptConnection.compress=True"]])
def test_a_laptops_server_deflates_only_when_asked(tmp_path, flags):
    with (
        running_lab(tmp_path, str(tmp_path), *flags) as server,
        connected(server, "Sec-WebSocket-Extensions: permessage-deflate") as connection,
    ):
        agreed = connection.getheaders().get("sec-websocket-extensions", "")
    assert ("permessage-deflate" in agreed) == bool(flags)


def test_a_message_as_large_as_an_upload_reaches_the_kernel(tmp_path):
    with running_lab(tmp_path, str(tmp_path)) as server, connected(server) as connection:
        upload = {"comm_id": "none", "data": {"content": "1,2;" * 3_000_000}}
        assert states(Kernel(connection).send("comm_msg", upload))[-1] == "idle"


def test_a_cell_and_a_slow_widget_show_as_busy_and_a_quick_widget_does_not(tmp_path):
    with running_lab(tmp_path, str(tmp_path)) as server, connected(server) as connection:
        kernel = Kernel(connection)

        def clicks(seconds, times):
            opened = [m for m in kernel.run(BUTTON.format(seconds)) if m["msg_type"] == "comm_open"]
            data = {"method": "custom", "content": {"event": "click"}}
            click = {"comm_id": opened[-1]["content"]["comm_id"], "data": data}
            return [states(kernel.send("comm_msg", click)) for _ in range(times)]

        assert clicks(2, 1) == [["busy", "idle"]]
        assert ["idle"] in clicks(0, 20)  # a busy machine may make some of them slow
        kernel.post("execute_request", {"code": "time.sleep(1)", "silent": False})
        later = [kernel.receive()]
        while "idle" not in states(later):
            later.append(kernel.receive())
        assert states(later) == ["busy", "idle"]  # none of the clicks' comes late

"""Have a Jupyter server pass on a slider's picture at once, and take a large upload."""

import asyncio
from typing import Any

from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection
from traitlets import Bool

_MOMENT = 0.2  # seconds that a widget may keep the kernel busy before the browser is told


class PromptConnection(ZMQChannelsWebsocketConnection):
    """A server's `kernel_websocket_connection_class`."""

    compress = Bool(True, help="Deflate a kernel's messages, if the browser can.").tag(config=True)
    _busy: asyncio.TimerHandle | None = None

    async def prepare(self) -> None:
        settings = self.websocket_handler.settings
        # An upload is one message. Past Tornado's 10 MB the connection would drop without a word.
        settings.setdefault("websocket_max_message_size", 2**28)
        # Jupyter's own setting is a dict, which a hub cannot give to its servers as a flag.
        if self.compress and settings.get("websocket_compression_options") is None:
            settings["websocket_compression_options"] = {"compression_level": 1}
        await super().prepare()

    def connect(self) -> Any:
        # Or TCP holds a short message until the last one is acknowledged, which can take 40 ms.
        self.websocket_handler.set_nodelay(True)
        return super().connect()

    def handle_outgoing_message(self, stream: str, outgoing_msg: list[Any]) -> None:
        """Leave out a widget's moment of "busy", for which the browser would redraw its page."""
        pass_on, unpack = super().handle_outgoing_message, self.session.unpack
        _signature, header, parent, _, content, *_ = self.session.feed_identities(outgoing_msg)[1]
        if unpack(header)["msg_type"] == "status":
            self._forget_busy()
            busy = unpack(content)["execution_state"] == "busy"
            if busy and unpack(parent).get("msg_type") == "comm_msg":
                loop = asyncio.get_running_loop()
                self._busy = loop.call_later(_MOMENT, pass_on, stream, outgoing_msg)
                return
        pass_on(stream, outgoing_msg)

    def disconnect(self) -> Any:
        self._forget_busy()
        return super().disconnect()

    def _forget_busy(self) -> None:
        if self._busy:
            self._busy.cancel()

"""Have a Jupyter server pass on a slider's picture at once, and in few bytes."""

from typing import Any

from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection
from traitlets import Bool


class PromptConnection(ZMQChannelsWebsocketConnection):
    """A server's `kernel_websocket_connection_class`."""

    compress = Bool(True, help="Deflate a kernel's messages, if the browser can.").tag(config=True)

    async def prepare(self) -> None:
        # Jupyter's own setting is a dict, which a hub cannot give to its servers as a flag.
        settings = self.websocket_handler.settings
        if self.compress and settings.get("websocket_compression_options") is None:
            settings["websocket_compression_options"] = {"compression_level": 1}
        await super().prepare()

    def connect(self) -> Any:
        # Or TCP holds a short message until the last one is acknowledged, which can take 40 ms.
        self.websocket_handler.set_nodelay(True)
        return super().connect()

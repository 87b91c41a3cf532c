"""Have a Jupyter server pass on a slider's picture at once."""

from typing import Any

from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection


class PromptConnection(ZMQChannelsWebsocketConnection):
    """A server's `kernel_websocket_connection_class`."""

    def connect(self) -> Any:
        # Or TCP holds a short message until the last one is acknowledged, which can take 40 ms.
        self.websocket_handler.set_nodelay(True)
        return super().connect()

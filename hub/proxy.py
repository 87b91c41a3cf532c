"""The Python port of JupyterHub's proxy, mended where it would fail a class. The hub starts it."""

from configurable_http_proxy.cli import main
from configurable_http_proxy.handlers import ProxyHandler
from tornado.httpclient import AsyncHTTPClient


def pass_on(self: ProxyHandler, message: str | bytes) -> None:
    """The port sends binary messages on as text, which breaks the upload button."""
    if self.ws_client:
        self.proxy.update_last_activity(self.target["prefix"])
        self.set_nodelay(True)  # or the picture that answers a slider may wait for TCP
        self.ws_client.write_message(message, binary=isinstance(message, bytes))


def agreed_protocol(self: ProxyHandler, offered: list[str]) -> str | None:
    """The port does not tell the browser which protocol the student's server chose."""
    return self.ws_client.selected_subprotocol


if __name__ == "__main__":
    ProxyHandler.on_message = pass_on
    ProxyHandler.select_subprotocol = agreed_protocol
    # The defaults are 10 requests at a time and 20 s for each. A student who is waiting for a
    # server holds one, so ten of them would stop the class.
    AsyncHTTPClient.configure(None, max_clients=500, defaults={"request_timeout": 360})
    main()

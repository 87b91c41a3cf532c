"""A slider's widget, which keeps a drag's traffic small on a slow link."""

import asyncio
from collections.abc import Callable
from typing import Any

import ipywidgets as widgets

from actuarial.teaching.figures.pacing import kernel_loop
from actuarial.teaching.figures.screen import Screen
from actuarial.teaching.figures.sliders import Slider

_ECHO = 0.3  # seconds without a move, after which a held echo is sent


class Handle(widgets.SelectionSlider):
    """`on_return` hears of a move that turned and came back to its stop: that hand is not at rest.

    ipywidgets echoes each move, so that the handle follows in other windows, and the next move
    waits behind that echo. So on a slow link only a drag's last move is echoed.
    """

    _echo: asyncio.TimerHandle | None = None

    def __init__(self, slider: Slider, on_return: Callable[[], None]) -> None:
        super().__init__(
            options=list(zip(slider.texts, slider.values, strict=True)),
            index=slider.values.index(slider.start),
            description=slider.label,
            style={"description_width": "15em"},
            layout={"width": "auto"},
        )
        self._on_return = on_return

    def set_state(self, sync_data: dict[str, Any]) -> None:
        stop = self.index
        super().set_state(sync_data)
        if sync_data.get("index") == stop:
            self._on_return()

    def _send(self, msg: dict[str, Any], buffers: Any = None) -> None:
        if msg["method"] == "echo_update" and msg["state"].keys() == {"index"}:
            if self._echo:
                self._echo.cancel()
            kernel = getattr(self.comm, "kernel", None)
            if Screen.link.is_slow and kernel and (loop := kernel_loop()):
                self._echo = loop.call_later(_ECHO, self._send_echo, msg, kernel.get_parent())
                return
        super()._send(msg, buffers)

    def _send_echo(self, echo: dict[str, Any], move: dict[str, Any]) -> None:
        """As the answer to `move`, or the window that sent it would ignore all later echoes."""
        if self.comm:  # not closed meanwhile
            data = echo | {"state": {"index": self.index}}  # Reset may have moved it since
            kernel, content = self.comm.kernel, {"comm_id": self.model_id, "data": data}
            kernel.session.send(kernel.iopub_socket, "comm_msg", content, parent=move)

"""The widget of a live figure: its picture, its sliders and a reset button."""

import asyncio
import html
import time
import traceback
from collections.abc import Callable
from typing import Any

import ipywidgets as widgets

from actuarial.teaching.sliders import Slider

_QUEUE = 0.002  # seconds for the kernel to deliver the moves that it holds
_REST = 0.02
_MESSAGE = (
    '<div role="alert" style="margin:2em;padding:1em;border:2px solid #c2410c;background:#fff;'
    'color:#222;line-height:1.4;white-space:pre-wrap">{}</div>'
)


class Controls(widgets.VBox):
    """Calls `render(**values)` for a new picture when a slider moves."""

    def __init__(
        self,
        render: Callable[..., bytes],
        sliders: dict[str, Slider],
        picture: bytes,
        size: tuple[int, int],
    ) -> None:
        self._render, self._sliders = render, sliders
        self._waiting, self._drawn_at = False, 0.0
        width, height = size
        # A message lies over the picture, in the same grid cell, so that nothing below moves.
        cell = {"grid_area": "1 / 1", "margin": "0", "max_width": "100%", "height": "auto"}
        self.image = widgets.Image(value=picture, width=width, height=height, layout=cell)
        self.message = widgets.HTML(layout=cell | {"display": "none", "overflow": "auto"})
        self.handles = {name: self._handle(slider) for name, slider in sliders.items()}
        self.reset = widgets.Button(
            description="Reset",
            tooltip="Put the sliders back where they started",
            layout={"width": "6em", "flex": "none"},
        )
        self.reset.on_click(self._start_over)
        rows = widgets.VBox(list(self.handles.values()), layout={"flex": "1"})
        super().__init__(
            [
                widgets.GridBox([self.image, self.message], layout={"overflow": "hidden"}),
                widgets.HBox([rows, self.reset], layout={"align_items": "center"}),
            ],
            layout={"max_width": f"{width}px"},
        )
        self.add_class("actuarial-live")

    def _handle(self, slider: Slider) -> widgets.SelectionSlider:
        handle = widgets.SelectionSlider(
            options=list(zip(slider.texts, slider.values, strict=True)),
            index=slider.values.index(slider.start),
            description=slider.label,
            style={"description_width": "15em"},
            layout={"width": "auto"},
        )
        handle.observe(self._moved, "index")
        return handle

    def _start_over(self, _button: Any) -> None:
        for name, handle in self.handles.items():
            handle.value = self._sliders[name].start

    def _moved(self, _change: Any) -> None:
        """Draw once the moves already queued have arrived, so a drag leaves no backlog."""
        if self._waiting:
            return
        try:
            loop = asyncio.get_running_loop()
        except RuntimeError:  # outside a kernel nothing queues
            loop = None
        if loop is None:
            self._redraw()
        else:
            self._waiting = True
            # Moves queue up only behind a drawing, so after a pause there are none to wait for.
            rested = time.monotonic() - self._drawn_at > _REST
            loop.call_later(0 if rested else _QUEUE, self._redraw)

    def _redraw(self) -> None:
        self._waiting = False
        try:
            self.image.value = self._render(**{name: h.value for name, h in self.handles.items()})
        except Exception as error:  # ipywidgets would send it to a log that nobody reads
            self.message.value = _MESSAGE.format(html.escape(self._explain(error)))
            self.message.layout.display = None
        else:
            self.message.value = ""
            self.message.layout.display = "none"
        self._drawn_at = time.monotonic()

    def _explain(self, error: Exception) -> str:
        position = ", ".join(f"{h.description} = {h.label}" for h in self.handles.values())
        lines = [f"This figure cannot be drawn at {position}.", f"{type(error).__name__}: {error}"]
        # The first frame outside this package is the drawing function.
        for frame, line in traceback.walk_tb(error.__traceback__):
            if frame.f_globals.get("__package__") != __package__:
                source = traceback.FrameSummary(frame.f_code.co_filename, line, "").line
                lines.append(f"In {frame.f_code.co_name}: {source}")
                break
        return "\n\n".join(lines)

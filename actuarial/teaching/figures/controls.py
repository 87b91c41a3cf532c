"""The widget of a live figure: its picture, its sliders and a reset button."""

import html
import traceback
from collections.abc import Callable
from typing import Any

import ipywidgets as widgets

from actuarial.teaching.figures.ahead import Position
from actuarial.teaching.figures.handle import Handle
from actuarial.teaching.figures.pacing import Pacer
from actuarial.teaching.figures.png import Pixels
from actuarial.teaching.figures.screen import Screen
from actuarial.teaching.figures.sliders import Slider

_MESSAGE = (
    '<div role="alert" style="margin:2em;padding:1em;border:2px solid #c2410c;background:#fff;'
    'color:#222;line-height:1.4;white-space:pre-wrap">{}</div>'
)


class Controls(widgets.VBox):
    """Shows `render(values)` for the sliders' values, at the pace that `Pacer` sets."""

    def __init__(
        self,
        render: Callable[[dict[str, Any]], Pixels],
        sliders: dict[str, Slider],
        picture: bytes,
        size: tuple[int, int],
        backdrop: bytes = b"",
    ) -> None:
        self._render, self._sliders = render, sliders
        self.on_rest: Callable[[bytes, str], None] = lambda picture, position: None
        width, height = size
        # A message lies over the picture, in the same grid cell, so that nothing below moves.
        cell = {"grid_area": "1 / 1", "margin": "0", "max_width": "100%", "height": "auto"}
        self.image = Screen(backdrop, value=picture, width=width, height=height, layout=cell)
        self.message = widgets.HTML(layout=cell | {"display": "none", "overflow": "auto"})
        self._pacer, self._resetting = Pacer(self), False
        self.handles = {name: self._handle(slider) for name, slider in sliders.items()}
        self._last_moved: Handle | None = None
        self.reset = widgets.Button(
            description="Reset",
            tooltip="Put the sliders back where they started",
            layout={"width": "6em", "flex": "none"},
        )
        self.reset.on_click(self._start_over)
        rows = widgets.VBox(list(self.handles.values()), layout={"flex": "1"})
        super().__init__(
            [
                widgets.GridBox(
                    [self.image, self.message, self.image.sheet], layout={"overflow": "hidden"}
                ),
                widgets.HBox([rows, self.reset], layout={"align_items": "center"}),
            ],
            layout={"max_width": f"{width}px"},
        )
        self.add_class("actuarial-live")

    def position(self) -> Position:
        return tuple(handle.index for handle in self.handles.values())

    def neighbours(self) -> list[Position]:
        """One stop to either side, for the handle that moved last."""
        if (moved := self._last_moved) is None:
            return []
        return [
            tuple(stop if each is moved else each.index for each in self.handles.values())
            for stop in (moved.index + 1, moved.index - 1)
            if 0 <= stop < len(moved.options)
        ]

    def draw(self, position: Position) -> Pixels:
        stops = zip(self._sliders.items(), position, strict=True)
        return self._render({name: slider.values[stop] for (name, slider), stop in stops})

    def report(self, error: Exception | None) -> None:
        self.message.value = _MESSAGE.format(html.escape(self._explain(error))) if error else ""
        self.message.layout.display = None if error else "none"

    def keep(self) -> None:
        self.on_rest(bytes(self.image.value), self._in_words())

    def _handle(self, slider: Slider) -> Handle:
        handle = Handle(slider, on_return=self._pacer.moved)
        handle.observe(self._moved, "index")
        return handle

    def _start_over(self, _button: Any) -> None:
        self._resetting = True  # so that these moves are drawn as one
        for name, handle in self.handles.items():
            handle.value = self._sliders[name].start
        self._resetting = False
        self._pacer.moved()

    def _moved(self, change: Any) -> None:
        self._last_moved = change.owner
        if not self._resetting:
            self._pacer.moved()

    def _in_words(self) -> str:
        stops = zip(self._sliders.values(), self.position(), strict=True)
        return ", ".join(f"{slider.label} = {slider.texts[stop]}" for slider, stop in stops)

    def _explain(self, error: Exception) -> str:
        lines = [
            f"This figure cannot be drawn at {self._in_words()}.",
            f"{type(error).__name__}: {error}",
        ]
        # The first frame outside this package is the drawing function.
        for frame, line in traceback.walk_tb(error.__traceback__):
            if frame.f_globals.get("__package__") != __package__:
                source = traceback.FrameSummary(frame.f_code.co_filename, line, "").line
                lines.append(f"In {frame.f_code.co_name}: {source}")
                break
        return "\n\n".join(lines)

"""The pictures kept ready: those beside the handle, for the one figure that was moved last."""

import time
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, Protocol

from IPython import get_ipython

from actuarial.teaching.figures.png import Pixels, draft_png, quick_png
from actuarial.teaching.figures.screen import Screen

BUDGET = 1_000_000  # bytes, for the whole kernel
_BRIEF = 0.06  # seconds of drawing that a move or a cell may have to wait for
_AXES = 0.3  # seconds that a figure's first drawing may take besides, to build its axes

Position = tuple[int, ...]  # a stop of each slider


class Drawn(Protocol):
    image: Screen

    def draw(self, position: Position) -> Pixels: ...


class Ahead:
    def __init__(self) -> None:
        self._ready: dict[tuple[Drawn, Position, bool], bytes] = {}
        self._brief = True  # the last drawing
        self._last: Drawn | None = None
        self._cell_runs = False

    def has(self, figure: Drawn, position: Position, draft: bool) -> bool:
        return (figure, position, draft) in self._ready

    def picture(self, figure: Drawn, position: Position, draft: bool) -> bytes:
        found = self._ready.get((figure, position, draft))
        return found or self._draw(figure, position, draft, in_passing=True)

    def prepare(self, figure: Drawn, position: Position, draft: bool) -> None:
        """Have a picture ready, unless that could keep somebody waiting."""
        if self._brief and not self._cell_runs and not self.has(figure, position, draft):
            with suppress(Exception):  # it is shown if the handle does come here
                self._draw(figure, position, draft, in_passing=False)

    def keep_only(self, figure: Drawn, positions: Iterable[Position]) -> None:
        wanted = {(figure, position, draft) for position in positions for draft in (False, True)}
        self._ready = {key: picture for key, picture in self._ready.items() if key in wanted}

    def _draw(self, figure: Drawn, position: Position, draft: bool, in_passing: bool) -> bytes:
        began = time.thread_time()
        pixels = figure.draw(position)
        self._brief = time.thread_time() - began < _BRIEF + (0 if figure is self._last else _AXES)
        self._last = figure
        drawn = {True: draft_png(pixels, figure.image.backdrop)} if draft else {}
        # A drag rests on few of its drafts, and a brief drawing is soon made again.
        if not (draft and in_passing and self._brief):
            drawn[False] = quick_png(pixels)
        ready = self._ready | {(figure, position, kind): png for kind, png in drawn.items()}
        while sum(map(len, ready.values())) > BUDGET:
            del ready[next(iter(ready))]
        self._ready = ready
        return drawn[draft]

    def follow_cells(self) -> None:
        """A cell may change what a drawing function sees, and must have the processor."""
        if shell := get_ipython():
            shell.events.register("pre_run_cell", self._before_cell)
            shell.events.register("post_run_cell", self._after_cell)

    def _before_cell(self, _info: Any) -> None:
        self._cell_runs, self._ready = True, {}

    def _after_cell(self, _result: Any) -> None:
        self._cell_runs, self._ready = False, {}


ahead = Ahead()
ahead.follow_cells()

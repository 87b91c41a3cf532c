"""When a live figure draws and sends what. A move starts these steps again from the top:

1. Show the handles' position: sharp, or as a draft if the link is slow.
2. Once the next move is overdue, the hand has come to rest: show the sharp picture.
3. Draw the stops on either side, one at a time.
4. Put the sharp picture in the notebook, to be saved.

One step at most is ever waiting. Nor do pictures queue on the link: a browser holds a slider's
next move until it has the answer to the last, and that answer travels behind the pictures.
"""

import asyncio
import sys
import time
from collections import deque
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Protocol

from actuarial.teaching.figures.ahead import Drawn, Position, ahead

# In seconds:
_QUEUE = 0.002  # for the kernel to deliver the moves that it holds
_NEW_DRAG = 0.6  # between two moves, after which the hand's pace is forgotten
_REST = 0.09, 0.3  # the least and the most from a move until the next one is overdue
_KEEP = 0.8  # before step 4, which would be in the way of a move on a slow link


class Paced(Drawn, Protocol):
    """What the steps need of a figure."""

    def position(self) -> Position: ...
    def neighbours(self) -> list[Position]: ...
    def report(self, error: Exception | None) -> None: ...
    def keep(self) -> None: ...


class Pacer:
    def __init__(self, figure: Paced) -> None:
        self._figure = figure
        self._timer: asyncio.TimerHandle | None = None
        self._moves: deque[float] = deque(maxlen=4)  # when they came

    def moved(self) -> None:
        if self._timer:
            self._timer.cancel()
        now = time.monotonic()
        if self._moves and now - self._moves[-1] > _NEW_DRAG:
            self._moves.clear()
        self._moves.append(now)
        figure = self._figure
        if kernel_loop() and not ahead.has(figure, figure.position(), self._draft):
            self._after(_QUEUE, self._follow)  # answer first: the next move is waiting on that
        else:
            self._follow()

    @property
    def _draft(self) -> bool:
        return self._figure.image.link.is_slow and kernel_loop() is not None

    def _follow(self) -> None:
        draft, (least, most) = self._draft, _REST
        # A slow hand has longer between its moves, and a sharp picture would hold up its next.
        gap = max((b - a for a, b in pairwise(self._moves)), default=most / 2) if draft else 0
        overdue = min(max(1.2 * gap, least), most)
        # A move whose answer waits behind earlier pictures is not overdue. If it were, each sharp
        # picture would bring another.
        since = max(self._moves[-1], self._figure.image.clear_at if draft else 0)
        if self._show(draft):
            self._after(max(since + overdue - time.monotonic(), least / 2), self._rest)

    def _rest(self) -> None:
        if self._show(draft=False):
            self._after(_QUEUE, partial(self._draw_ahead, self._figure.neighbours()))

    def _draw_ahead(self, positions: list[Position]) -> None:
        if positions:
            ahead.prepare(self._figure, positions[0], self._draft)
            self._after(_QUEUE, partial(self._draw_ahead, positions[1:]))
        else:
            self._after(_KEEP, self._figure.keep)

    def _show(self, draft: bool) -> bool:
        figure = self._figure
        try:
            picture = ahead.picture(figure, figure.position(), draft)
        except Exception as error:  # ipywidgets would send it to a log that nobody reads
            figure.report(error)
            return False
        figure.image.show(picture, draft)
        figure.report(None)
        ahead.keep_only(figure, [figure.position(), *figure.neighbours()])
        return True

    def _after(self, seconds: float, step: Callable[[], None]) -> None:
        def when_due() -> None:
            sys.stdout.flush()  # waits for the kernel's sending thread, which drawing would hold up
            step()

        if loop := kernel_loop():
            self._timer = loop.call_later(seconds, when_due)


def kernel_loop() -> asyncio.AbstractEventLoop | None:
    """None outside a kernel, where no step can wait."""
    try:
        return asyncio.get_running_loop()
    except RuntimeError:
        return None

"""An image whose browser says when a picture has arrived, and what that tells of the network."""

import base64
import time
import uuid
from collections import deque
from math import inf
from typing import Any, NamedTuple

import ipywidgets as widgets
from traitlets import Int

_SLOW = 0.03  # seconds that a sharp picture may take over a draft, before drafts are worth it
_WAY = 0.04  # seconds that a draft is taken to need, until some have been timed
_SAMPLE = 0.4  # seconds between receipts, each of which costs the browser as much as a move
_BACKDROP = "<style>.{}{{background:url(data:image/png;base64,{}) 0 0/100% 100%}}</style>"


class _Timed(NamedTuple):
    number: int
    sent_at: float
    size: int
    draft: bool


class Link:
    """The way to the browser. It counts as fast until sharp pictures are seen to take long.

    Of its timings the least counts, since a busy moment only ever adds.
    """

    def __init__(self) -> None:
        self._sharp: deque[tuple[float, int]] = deque(maxlen=3)  # seconds and bytes
        self._drafts: deque[float] = deque(maxlen=10)

    def note(self, seconds: float, size: int, draft: bool) -> None:
        if draft:
            self._drafts.append(seconds)
        elif size:
            self._sharp.append((seconds, size))

    def seconds_for(self, size: int) -> float:
        return size * min((seconds / timed for seconds, timed in self._sharp), default=0)

    @property
    def knows_drafts(self) -> bool:
        """The first ones tell nothing: they wait behind the sharp pictures that called for them."""
        return len(self._drafts) > 3

    @property
    def is_slow(self) -> bool:
        way = min(self._drafts) if self.knows_drafts else _WAY  # drafts do not shorten a long way
        return min((seconds for seconds, _ in self._sharp), default=0) - way > _SLOW


class Receipt(widgets.IntText):
    """Never shown. A widget of its own, since one that is linked to itself does not repaint."""

    value = Int().tag(sync=True, echo_update=False)


class Screen(widgets.Image):
    """Some pictures go with a new number, `sent`, which the browser copies to the `receipt`.

    The `backdrop` shows through a draft, once the widget `sheet` is on the page too.
    """

    link = Link()  # a kernel's figures share one browser
    value: Any
    sent = Int().tag(sync=True)

    def __init__(self, backdrop: bytes, **traits: Any) -> None:
        name = f"actuarial-{uuid.uuid4().hex}"
        super().__init__(_dom_classes=[name], **traits)
        self.backdrop, style = backdrop, _BACKDROP.format(name, base64.b64encode(backdrop).decode())
        self.sheet = widgets.HTML(style, layout={"display": "none"})
        self._timed: deque[_Timed] = deque([_Timed(0, -inf, 0, False)], maxlen=10)
        self._shown = deque([(-inf, 0)], maxlen=4)  # when, and how many bytes
        self.receipt = Receipt()
        self.receipt.observe(self._arrived, "value")
        widgets.jsdlink((self, "sent"), (self.receipt, "value"))

    @property
    def clear_at(self) -> float:
        """When the last pictures should be through, by what is known of the link now."""
        return max(sent_at + self.link.seconds_for(size) for sent_at, size in self._shown)

    def show(self, picture: bytes, draft: bool) -> None:
        if picture == self.value:
            return
        now, last = time.monotonic(), self._timed[-1]
        self._shown.append((now, len(picture)))
        due = now - last.sent_at > _SAMPLE and not (draft and self.link.knows_drafts)
        with self.hold_sync():
            self.value = picture
            if due or draft != last.draft:
                self.sent += 1
                self._timed.append(_Timed(self.sent, now, len(picture), draft))

    def _arrived(self, _change: Any) -> None:
        for picture in self._timed:
            if picture.number == self.receipt.value:
                self.link.note(time.monotonic() - picture.sent_at, picture.size, picture.draft)

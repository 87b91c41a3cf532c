"""What a live figure draws and sends, on a clock that the test turns."""

import heapq
import io
from itertools import count
from types import SimpleNamespace

import numpy as np
import pytest
from PIL import Image, ImageColor
from scipy import ndimage

from actuarial.teaching import Slider, colours, live
from actuarial.teaching.figures import ahead, pacing, png, screen
from actuarial.teaching.figures.controls import Controls

NOISE = np.random.default_rng(1).integers(256, size=(80, 80, 4), dtype=np.uint8)


class Clock:
    """Stands in for the kernel's loop and for `time`."""

    def __init__(self):
        self.now, self.worked, self._due, self._order = 0.0, 0.0, [], count()

    def monotonic(self):
        return self.now

    def thread_time(self):
        return self.worked

    def call_later(self, seconds, step):
        timer = SimpleNamespace(step=step, cancel=lambda: setattr(timer, "step", lambda: None))
        heapq.heappush(self._due, (self.now + seconds, next(self._order), timer))
        return timer

    def run(self, seconds):
        end = self.now + seconds
        while self._due and self._due[0][0] <= end:
            self.now, _, timer = heapq.heappop(self._due)
            timer.step()
        self.now = end


class Figure:
    """A slider whose picture is topped by the grey k, and a browser that takes time to get it."""

    def __init__(self, clock, sharp=0.01, draft=0.01, work=0.01, fails=()):
        self.clock, self.work, self.fails = clock, work, fails
        self.rows = 14  # of noise, which sets the size of a picture
        self.drawn, self.sent, self.kept = [], [], []
        self.controls = Controls(self.render, {"k": Slider("k", range(200))}, b"", (8, 8))
        self.controls.on_rest = lambda picture, words: self.kept.append((seen(picture), words))
        image = self.controls.image
        image.observe(lambda change: self.sent.append(seen(change.new)), "value")

        def answer(change):
            seconds = sharp if seen(image.value)[1] == "sharp" else draft
            clock.call_later(seconds, lambda: setattr(image.receipt, "value", change.new))

        if sharp:
            image.observe(answer, "sent")

    def render(self, values):
        self.drawn.append(values["k"])
        self.clock.worked += self.work
        assert values["k"] not in self.fails
        picture = np.full((80, 80, 4), values["k"], dtype=np.uint8)
        picture[-self.rows :] = NOISE[: self.rows]
        return picture

    def move(self, stops, gap):
        for k in stops:
            self.controls.handles["k"].value = k
            self.clock.run(gap)


def seen(picture):
    image = Image.open(io.BytesIO(picture))
    return image.convert("L").getpixel((0, 0)), "sharp" if image.width == 80 else "draft"


@pytest.fixture
def clock(monkeypatch):
    clock = Clock()
    for module in (pacing, screen, ahead):
        monkeypatch.setattr(module, "time", clock)
    monkeypatch.setattr(pacing, "kernel_loop", lambda: clock)
    monkeypatch.setattr(pacing, "ahead", ahead.Ahead())
    monkeypatch.setattr(screen.Screen, "link", screen.Link())
    return clock


@pytest.mark.parametrize("sharp", [0.01, None], ids=["fast link", "no receipts"])
def test_a_drag_is_sharp_unless_the_link_is_seen_to_be_slow(clock, sharp):
    figure = Figure(clock, sharp=sharp)
    figure.move(range(1, 60), 0.04)
    assert figure.sent == [(k, "sharp") for k in range(1, 60)]


@pytest.mark.parametrize("gap", [0.05, 0.2], ids=["quick hand", "slow hand"])
def test_a_slow_link_gets_drafts_and_one_sharp_picture_at_rest(clock, gap):
    figure = Figure(clock, sharp=0.23, draft=0.07)
    figure.move(range(4, 160, 4), gap)
    clock.run(5)
    assert [kind for _, kind in figure.sent[-31:]] == ["draft"] * 30 + ["sharp"]
    assert figure.sent[-1] == (156, "sharp")
    assert figure.kept == [((156, "sharp"), "k = 156")]


@pytest.mark.parametrize(("work", "drawings"), [(0.01, 2), (0.1, 1)], ids=["brief", "slow"])
def test_only_a_brief_drawing_is_made_again_for_its_sharp_picture(clock, work, drawings):
    figure = Figure(clock, sharp=0.23, draft=0.07, work=work)
    figure.move(range(4, 160, 4), 0.1)
    clock.run(5)
    assert (figure.sent[-2][1], figure.sent[-1]) == ("draft", (156, "sharp"))
    assert figure.drawn.count(156) == drawings


def test_a_neighbour_is_ready_both_as_a_draft_and_sharp(clock):
    figure = Figure(clock, sharp=0.23, draft=0.07)
    figure.move([10, 23, 24], 5)
    assert figure.sent[-2:] == [(24, "draft"), (24, "sharp")]
    assert figure.drawn.count(24) == 1


def test_once_the_link_is_known_a_drag_asks_for_two_receipts(clock):
    figure = Figure(clock, sharp=0.23, draft=0.07)
    figure.move(range(4, 200, 4), 0.06)
    clock.run(5)
    before = figure.controls.image.sent
    figure.move(range(4, 200, 4), 0.06)
    clock.run(5)
    assert figure.controls.image.sent == before + 2  # its first draft, and its sharp picture


def test_a_link_that_has_become_fast_gets_sharp_pictures_from_the_next_drag(clock):
    Figure(clock, sharp=0.23, draft=0.07).move(range(4, 200, 4), 0.06)
    figure = Figure(clock)
    figure.move([100], 5)
    figure.move(range(1, 9), 0.06)
    assert figure.sent[-8:] == [(k, "sharp") for k in range(1, 9)]


def test_a_hand_that_turns_round_is_not_at_rest(clock):
    figure = Figure(clock, sharp=0.23, draft=0.07)
    figure.move(range(4, 164, 4), 0.06)
    figure.controls.handles["k"].set_state({"index": 160})
    clock.run(0.06)
    figure.move([156, 152], 0.06)
    assert {kind for _, kind in figure.sent[-20:]} == {"draft"}


def test_a_move_held_up_by_a_sharp_picture_does_not_bring_another(clock):
    figure = Figure(clock, sharp=0.23, draft=0.07)
    figure.move(range(1, 40), 0.06)
    clock.run(0.04)
    figure.move([40], 0.22)  # its answer waits behind the sharp picture of 39
    figure.move([45], 2)
    assert figure.sent[-4:] == [(39, "sharp"), (40, "draft"), (45, "draft"), (45, "sharp")]


def test_a_picture_larger_than_those_timed_is_allowed_longer(clock):
    figure = Figure(clock, sharp=0.23, draft=0.07)
    figure.move(range(1, 40), 0.06)
    figure.rows = 56
    figure.move([40], 0.2)
    figure.move([45], 0.55)  # four times the bytes are still on their way
    figure.move([49], 3)
    assert figure.sent[-4:] == [(40, "sharp"), (45, "draft"), (49, "draft"), (49, "sharp")]


def test_a_receipt_that_a_long_cell_held_up_is_outweighed_by_the_next(clock):
    figure = Figure(clock, sharp=0.23, draft=0.07)
    figure.move([8], 0.01)
    clock.now += 30  # no timer fires meanwhile
    figure.controls.image.receipt.value = 1
    figure.move([40], 1)
    figure.move([45], 1)
    assert figure.sent[-4:] == [(40, "draft"), (40, "sharp"), (45, "draft"), (45, "sharp")]


def test_a_long_but_wide_link_goes_back_to_sharp_pictures(clock):
    figure = Figure(clock, sharp=0.16, draft=0.15)
    figure.move(range(1, 40), 0.16)
    assert {kind for _, kind in figure.sent[-15:]} == {"sharp"}


def test_moves_that_come_together_are_drawn_as_one(clock):
    figure = Figure(clock)
    figure.move([5, 9, 20], 0)
    clock.run(0.01)
    assert figure.drawn == [20]


def test_neighbours_are_drawn_once_the_hand_rests_and_never_before_a_move(clock):
    figure = Figure(clock)
    clock.run(60)
    assert figure.drawn == []
    figure.move([10, 20, 30], 0.04)
    clock.run(60)
    assert figure.drawn == [10, 20, 30, 31, 29]
    figure.move([31], 0)
    assert (figure.sent[-1], len(figure.drawn)) == ((31, "sharp"), 5)
    clock.run(60)
    assert figure.drawn[5:] == [32]


def test_a_slow_drawing_is_not_drawn_ahead(clock):
    figure = Figure(clock, work=0.5)
    figure.move([10, 20], 9)
    assert figure.drawn == [10, 20]


def test_a_cell_stops_drawing_ahead_and_what_was_ready_is_forgotten(clock):
    figure = Figure(clock)
    figure.move([10], 9)
    pacing.ahead._before_cell(None)
    figure.move([11], 9)
    assert figure.drawn == [10, 11, 9, 11]


def test_what_is_kept_stays_within_the_budget_and_with_one_figure(clock, monkeypatch):
    first, second = Figure(clock), Figure(clock)
    first.move(range(1, 50), 0.3)
    second.move([7], 9)
    assert {key[:2] for key in pacing.ahead._ready} == {(second.controls, (k,)) for k in (6, 7, 8)}
    monkeypatch.setattr(ahead, "BUDGET", 10)
    second.move([70], 9)
    assert (pacing.ahead._ready, second.sent[-1]) == ({}, (70, "sharp"))


def test_a_neighbours_error_shows_only_when_the_handle_gets_there(clock):
    figure = Figure(clock, fails=[11])
    figure.move([10], 9)
    assert not figure.controls.message.value
    figure.move([11], 9)
    assert "k = 11" in figure.controls.message.value
    assert [words for _, words in figure.kept] == ["k = 10"]


def test_a_draft_keeps_the_colour_of_lines_and_fills_from_picture_to_picture():
    def shapes(ax, k):
        ax.fill_between([0, 1], [k, k], color="#d7e3a1")
        ax.plot(0.5, 8, "s", color=colours.DANGER)
        for n in range(10 * k):
            ax.axvline(1.1 + n / 100, color=f"C{n}", alpha=0.1 + n / 60)
        ax.set(xlim=(0, 2), ylim=(0, 10))

    figure = live(shapes, k=(1, 5))
    for k in (1, 3, 5):
        draft = Image.open(io.BytesIO(png.draft_png(figure._pixels({"k": k})))).convert("RGB")
        sharp = Image.open(io.BytesIO(figure.png(k=k)))
        halved = np.asarray(sharp.reduce(2), dtype=int)[: draft.height, : draft.width]
        error = np.abs(np.asarray(draft) - halved).max(axis=-1)
        assert error.max() <= 51 / 2 + 6  # half a step of the fixed colours, and two lost bits
        for colour in ("#d7e3a1", colours.DANGER, "white"):
            assert error[(halved == ImageColor.getrgb(colour)).all(axis=-1)].max() <= 3


def test_a_draft_over_its_backdrop_is_the_whole_draft_in_under_half_the_bytes():
    def dot(ax, k):
        ax.plot(np.sin(np.arange(60)))
        ax.plot(k, 0, "o", color=colours.DANGER)
        ax.set(title=f"The dot is at {k}", xlabel="year", ylabel="surplus")

    def rgba(picture):
        return Image.open(io.BytesIO(picture)).convert("RGBA")

    figure = live(dot, k=(0, 59))
    backdrop = png.draft_png(figure._pixels({}))
    for k in (0, 30, 59):
        whole, over = (png.draft_png(figure._pixels({"k": k}), each) for each in (b"", backdrop))
        assert np.array_equal(Image.alpha_composite(rgba(backdrop), rgba(over)), rgba(whole))
        assert len(over) < len(whole) / 2
        changed = (np.asarray(rgba(whole)) != rgba(backdrop)).any(axis=-1)
        covered = np.asarray(rgba(over))[..., 3] > 0
        assert np.array_equal(covered, ndimage.maximum_filter(changed, size=5))
    assert rgba(png.draft_png(NOISE, backdrop)).getextrema()[3] == (255, 255)  # of another size


def test_the_picture_is_the_same_without_isal(monkeypatch):
    pixels = np.random.default_rng(1).integers(256, size=(9, 7, 4), dtype=np.uint8)
    monkeypatch.setattr(png, "_deflate", png.zlib.compress)
    assert np.array_equal(Image.open(io.BytesIO(png.quick_png(pixels))), pixels[..., :3])

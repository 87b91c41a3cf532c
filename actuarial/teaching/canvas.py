"""The fast path: keep the drawn axes as a background, and redraw only what lies on them."""

import weakref
from collections.abc import Callable
from typing import Any, Literal

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle, StepPatch
from numpy.typing import NDArray
from PIL import Image

from actuarial.teaching.lettering import StampingCanvas
from actuarial.teaching.style import SCREEN_DPI, SHARPNESS, WIDTH, course_style

_SIDES: tuple[Literal["left", "center", "right"], ...] = ("left", "center", "right")


class Canvas:
    """Pictures of one drawing function, which is given fresh-looking axes for each."""

    def __init__(self, draw: Callable[..., Any], panels: int, height: float) -> None:
        self._draw, self._panels, self._height = draw, panels, height
        self._frame: list[Any] | None = None
        self._wiped = False
        self._free_pixels: Callable[[], Any] = lambda: None

    def picture(self, values: dict[str, Any]) -> Image.Image:
        return Image.fromarray(self.pixels(values)).convert("RGB")

    def pixels(self, values: dict[str, Any]) -> NDArray[np.uint8]:
        """The picture as RGBA. The next call draws over it."""
        with course_style():
            # The frame is forgotten meanwhile, so an exception leaves nothing stale behind.
            frame, self._frame = self._frame, None
            if frame is None or self._redraw(values) != frame:
                frame = self._rebuild(values)
            if frame is not None:
                self._agg.restore_region(self._background)
                for ax in self._axes:
                    for artist in _data(ax):
                        ax.draw_artist(artist)
            self._frame, self._wiped = frame, False
            return np.asarray(self._agg.buffer_rgba())

    def lay_out(self, values: dict[str, Any]) -> Figure:
        """Draw on a new figure, and fix its margins. Call it within the course's style."""
        dpi = SCREEN_DPI * SHARPNESS
        self.figure = Figure((WIDTH, self._height), dpi=dpi, layout="constrained")
        self._agg = StampingCanvas(self.figure)
        # A figure holds cycles, so its megabytes of pixels would wait for a slow full collection.
        self._free_pixels()
        self._free_pixels = weakref.finalize(self, vars(self._agg.get_renderer()).clear)
        self._axes = list(
            self.figure.subplots(1, self._panels, squeeze=False, subplot_kw={"axes_class": _Axes})[
                0
            ]
        )
        self._draw(*self._axes, **values)
        if not any(ax.has_data() or ax.texts for ax in self.figure.axes):
            raise ValueError(
                "The drawing function drew nothing on the axes it was given; "
                "write ax.plot(...), not plt.plot(...)."
            )
        for ax in self._axes:  # only words need a margin; an unclipped marker must not claim one
            for artist in (*ax.lines, *ax.collections, *ax.patches):
                artist.set_in_layout(False)
        self.figure.get_layout_engine().execute(self.figure)  # type: ignore[union-attr]
        self.figure.set_layout_engine("none")
        return self.figure

    def wipe(self) -> None:
        """Make the axes ready for the next picture, which then has that much less to do."""
        with course_style():
            if self._frame is not None:
                self._wipe_once()

    def _wipe_once(self) -> None:
        if not self._wiped:
            for ax in self._axes:
                _wipe(ax)
            self._wiped = True

    def _redraw(self, values: dict[str, Any]) -> list[Any] | None:
        self._wipe_once()
        self._draw(*self._axes, **values)
        return self._current_frame()

    def _rebuild(self, values: dict[str, Any]) -> list[Any] | None:
        self.lay_out(values)
        frame = self._current_frame()
        if frame is None:
            self._agg.draw()
            return None
        data = [artist for ax in self._axes for artist in _data(ax)]
        for artist in data:
            artist.set_visible(False)
        self._agg.draw()
        self._background = self._agg.copy_from_bbox(self.figure.bbox)
        for artist in data:
            artist.set_visible(True)
        return frame

    def _current_frame(self) -> list[Any] | None:
        """All that the background shows; None if the figure holds more than plain axes."""
        figure = self.figure
        if len(figure.get_children()) != 1 + self._panels:  # a colour bar, twin axes, a suptitle
            return None
        return [_frame(ax) for ax in self._axes]


class _Axes(Axes):
    def _update_patch_limits(self, patch: Patch) -> None:
        """Skip the slow search of each edge for a bulge: bars and stairs have only corners."""
        if type(patch) in (Rectangle, StepPatch) and patch.get_data_transform() is self.transData:
            corners = patch.get_patch_transform().transform(patch.get_path().vertices)
            if (
                len(corners) and np.ptp(corners, axis=0).any()
            ):  # as there, a point counts for nothing
                self.update_datalim(corners)
        else:
            super()._update_patch_limits(patch)  # type: ignore[misc]


def _wipe(ax: Axes) -> None:
    """Undo a drawing. `ax.clear()` would also rebuild the ticks, which is slow."""
    if ax.xaxis.have_units() or ax.yaxis.have_units():  # categories or dates: only clear() forgets
        ax.clear()
        return
    drawn = [*ax.lines, *ax.patches, *ax.collections, *ax.texts, *ax.images, *ax.artists]
    for artist in (*drawn, *ax.tables, *ax.child_axes, *filter(None, [ax.get_legend()])):
        artist.remove()
    ax.containers.clear()
    ax.set_prop_cycle(None)
    for side in _SIDES:
        if ax.get_title(side):
            ax.set_title("", loc=side)
    ax.set_axis_on()
    ax.set_aspect("auto")
    ax.set_facecolor("white")
    ax.relim()
    for axis, set_scale, set_limits in (
        (ax.xaxis, ax.set_xscale, ax.set_xlim),
        (ax.yaxis, ax.set_yscale, ax.set_ylim),
    ):
        axis.label.set_text("")
        if axis.get_scale() != "linear" or not _has_default_ticks(axis):
            set_scale("linear")  # which also brings back the default ticks and their format
        set_limits(0, 1, auto=True)


def _has_default_ticks(axis: Axis) -> bool:
    return all(
        (axis.isDefault_majloc, axis.isDefault_minloc, axis.isDefault_majfmt, axis.isDefault_minfmt)
    )


def _data(ax: Axes) -> list[Artist]:
    """What lies over the background, in drawing order."""
    fixed = [ax.patch, ax.xaxis, ax.yaxis, *([] if ax.axison else ax.spines.values())]
    shown = [artist for artist in ax.get_children() if artist.get_visible()]
    return sorted((artist for artist in shown if artist not in fixed), key=Artist.get_zorder)


def _frame(ax: Axes) -> tuple[Any, ...]:
    limits = ax.get_xlim(), ax.get_ylim()  # first, since this settles any pending autoscaling
    title_lines = [ax.get_title(side).count("\n") for side in _SIDES]
    look = ax.axison, ax.get_facecolor(), ax.get_aspect()
    return limits, title_lines, look, _scale(ax.xaxis), _scale(ax.yaxis)


def _scale(axis: Axis) -> tuple[Any, ...]:
    ticks = list(axis.get_majorticklocs())
    labels = axis.get_major_formatter().format_ticks(ticks)
    return axis.get_scale(), axis.get_label_text(), ticks, labels

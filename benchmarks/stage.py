"""The kernel's side of the slider benchmark: one figure, shown in each of several ways."""

from itertools import product

import ipywidgets as widgets
import lessons
import matplotlib.pyplot as plt
import numpy as np
from IPython.display import clear_output, display
from matplotlib_inline.backend_inline import set_matplotlib_formats

from actuarial.teaching.figures.png import quick_png
from actuarial.teaching.figures.style import SCREEN_DPI, WIDTH, course_style

PRESSES = 5


def live_figures(beginnings):
    """Each live figure once, of the notebooks whose names begin so, with the first to show it."""
    found = {}
    for name in (name for name in lessons.NAMES if name.startswith(beginnings or "")):
        for figure in lessons.run(name).figures:
            if figure.sliders:
                found.setdefault(figure, name)
    return list(found.items())


def route(figure):
    """The figure's longest slider, a direction, and the stops that key presses will visit."""
    name = max(figure.sliders, key=lambda name: len(figure.sliders[name].values))
    slider = figure.sliders[name]
    start = slider.values.index(slider.start)
    if start < len(slider.values) / 2:
        return name, "ArrowRight", slider.values[start + 1 :][:PRESSES]
    return name, "ArrowLeft", slider.values[:start][::-1][:PRESSES]


def acts(beginnings, ways):
    """Show each figure in each of these ways, one at each `next`."""
    set_matplotlib_formats("retina")  # as sharp as ours
    figures = live_figures(beginnings)
    clear_output()  # of the lessons
    for acted, ((figure, _), way) in enumerate(product(figures, ways)):
        widgets.Widget.close_all()
        {"ours": display, "interact": _interact, "floor": _floor, "blank": _blank}[way](figure)
        print(f"showing {way} {acted}.")
        yield


def _handles(figure):
    return {
        name: widgets.SelectionSlider(
            options=list(zip(s.texts, s.values, strict=True)), value=s.start
        )
        for name, s in figure.sliders.items()
    }


def _interact(figure):
    def draw(**values):
        with course_style():
            size = (WIDTH, figure._height)
            _, axes = plt.subplots(
                1, figure._panels, figsize=size, dpi=SCREEN_DPI, layout="constrained", squeeze=False
            )
            figure.draw(*axes[0], **values)
            plt.show()

    widgets.interact(draw, **_handles(figure))


def _floor(figure):
    name, _, stops = route(figure)
    _swap(figure, {value: figure.png(**{name: value}) for value in stops})


def _blank(figure):
    """Plain ipywidgets, with pictures that cost nothing to draw or to send."""
    shape = round(2 * figure._height), round(2 * WIDTH), 4
    stops = enumerate(figure.sliders[route(figure)[0]].values)
    _swap(figure, {value: quick_png(np.full(shape, k % 256, np.uint8)) for k, value in stops})


def _swap(figure, ready):
    name = route(figure)[0]
    image, handles = widgets.Image(value=figure.png(), width=WIDTH * SCREEN_DPI), _handles(figure)
    handles[name].observe(lambda change: setattr(image, "value", ready[change.new]), "value")
    display(widgets.VBox([image, *handles.values()]))

"""A lesson in real JupyterLab and headless Chromium."""

from contextlib import contextmanager

import lessons
import numpy as np
import pytest
from browser import LIVE, Notebook, painted_frames
from pictures import pixels, png_of, same_picture
from playwright.sync_api import expect
from servers import running_jupyter, running_lab, wait_until, write_one_cell

import actuarial as ac
from actuarial.commands.copies import copy_lessons

LESSON = "09-common-risk"
FIGURE_1 = "Left: Figure 1 of"
WATCH = """cell => {
    const image = cell.querySelector('.actuarial-live img');
    window.seen = {heights: new Set(), pictures: new Set()};
    const look = () => {
        seen.heights.add(cell.offsetHeight);
        seen.pictures.add(image.src);
        requestAnimationFrame(look);
    };
    look();
}"""


@contextmanager
def our_lab(home):
    with running_lab(home, str(home / "lessons")) as server:
        yield server.address


@contextmanager
def plain_lab(home):
    """`jupyter lab` as anyone would start it, with none of the course's settings."""
    copy_lessons(home / "lessons")
    no_check = "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"
    with running_jupyter(home, "jupyterlab", no_check) as address:
        yield address


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        yield context.new_page()


def assert_still_picture(cell):
    picture = cell.locator("img:visible")
    expect(picture).to_have_count(1)
    assert picture.evaluate("image => image.naturalWidth") > 800
    expect(cell.get_by_text("Run the notebook to get the sliders.")).to_be_visible()
    expect(cell.locator(LIVE)).to_have_count(0)
    assert "widget" not in cell.locator(".jp-OutputArea").inner_text()


@pytest.mark.parametrize("serve", [our_lab, plain_lab])
def test_open_run_drag_save_restart_and_reload(page, tmp_path, serve):
    with serve(tmp_path) as address:
        notebook = Notebook(page, address, LESSON)
        assert_still_picture(notebook.cell_with(FIGURE_1))

        notebook.run_all()
        cell = notebook.cell_with(FIGURE_1)
        image = cell.locator(f"{LIVE} img")
        expect(image).to_be_visible()
        expect(cell.locator("img:visible")).to_have_count(1)
        expect(cell.get_by_text("Run the notebook")).to_be_hidden()

        pictures = {}
        for key in ("End", "Home"):
            before = image.get_attribute("src")
            cell.locator(".noUi-handle").first.press(key)
            expect(image).not_to_have_attribute("src", before)
            pictures[key] = png_of(image)
        assert not np.array_equal(*map(pixels, pictures.values()))

        cell.evaluate(WATCH)
        cell.locator(".noUi-handle").first.hover()
        track = cell.locator(".noUi-base").first.bounding_box()
        page.mouse.down()
        with painted_frames(page) as frames:
            for step in range(15, 41):
                page.mouse.move(track["x"] + track["width"] * step / 40, track["y"])
                page.wait_for_timeout(50)
        during = page.evaluate("seen.pictures.size")
        page.mouse.up()
        expect(cell.locator(".widget-readout").first).to_have_text("2 a year")
        assert during > 2, "the picture follows the drag, before the button is let go"
        box = image.bounding_box()
        axis = (box["x"], box["y"] + 60, box["x"] + 60, box["y"] + box["height"] - 60)
        assert frames
        assert all(frame.crop(axis).getextrema()[0] < 128 for frame in frames), "a blank frame"

        # The drag ends on the picture that a key press to the same position gives.
        wait_until(lambda: same_picture(png_of(image), pictures["End"]), 90)
        assert page.evaluate("seen.heights.size") == 1

        notebook.save()
        notebook.restart()
        expect(notebook.cell_with(FIGURE_1).locator("img:visible")).to_have_count(1)

        page.on("dialog", lambda dialog: dialog.accept())
        page.reload()
        notebook.wait_until_idle()
        cell = notebook.cell_with(FIGURE_1)
        # The saved notebook is trusted, so JupyterLab does try its dead widget, and fails.
        expect(cell.get_by_text("model not found")).to_be_attached()
        assert_still_picture(cell)


def test_an_uploaded_table_changes_the_figure_and_the_lesson(page, tmp_path):
    file = tmp_path / "my $table$ &amp; é.csv"
    rows = (f"{age};{1e-4 * 1.08**age:.6f};{2e-5 * 1.1**age:.6f}\n" for age in range(101))
    file.write_text("Age;Men qx;Women qx\n" + "".join(rows).replace(".", ","), encoding="utf-8")
    expectancy = ac.read_life_table(file, sex="male").life(65).mean()
    with our_lab(tmp_path) as address:
        notebook = Notebook(page, address, "12-your-own-data")
        notebook.run_all()
        cell = notebook.cell_with("The life table in use")
        image = cell.locator(f"{LIVE} img")
        shipped = pixels(png_of(image))
        with page.expect_file_chooser() as chooser:
            cell.get_by_role("button", name="Upload life table").click()
        chooser.value.set_files(file)
        cell.get_by_label("sex").select_option("male")
        cell.get_by_role("status").get_by_text("Men qx").wait_for()
        expect(cell.get_by_role("status")).to_contain_text(file.name)
        expect(image).to_be_visible()
        assert not np.array_equal(pixels(png_of(image)), shipped)

        notebook.run_all()
        expect(notebook.cell_with("life expectancy at 65")).to_contain_text(f"{expectancy:.1f} y")


def test_the_longest_words_on_the_sliders_fit(page, tmp_path):
    figures = [figure for name in lessons.NAMES for figure in lessons.run(name).figures]
    sliders = [slider for figure in figures for slider in figure.sliders.values()]
    labels = sorted({slider.label for slider in sliders}, key=len)[-5:]
    texts = sorted({max(slider.texts, key=len) for slider in sliders}, key=len)[-5:]
    code = f"""from actuarial.teaching import Slider, live
words = {dict(zip(labels, texts, strict=True))!r}
def longest(ax, **values):
    ax.plot([0, 1])
live(longest, **{{label: Slider(label, [text, "-"]) for label, text in words.items()}})"""
    (tmp_path / "lessons").mkdir()
    write_one_cell(tmp_path / "lessons" / "words.ipynb", code)
    with our_lab(tmp_path) as address:
        Notebook(page, address, "words").run_all()
        expect(page.locator(f"{LIVE} .widget-readout")).to_have_text(texts)
        clipped = page.locator(f"{LIVE} :is(.widget-label, .widget-readout)").evaluate_all(
            "all => all.filter(n => n.scrollWidth > n.clientWidth).map(n => n.textContent)"
        )
        assert clipped == []

"""Drags in a real browser, over links of several speeds."""

import base64
from math import inf

import nbformat
import numpy as np
from browser import LIVE, Notebook
from network import relay_to
from pictures import pixels, png_of, same_picture
from playwright.sync_api import expect
from servers import running_lab, wait_until, write_one_cell

from actuarial.teaching.figures.png import draft_png

CODE = """from actuarial.teaching import live
import numpy as np
def waves(ax, k, m):
    x = np.linspace(0, 9, 400)
    ax.plot(x, np.sin(np.outer(x, [1, 2, 3, 4]) * k / 30) * m)
    ax.set(ylim=(-9, 9), title=f"k = {k}")
figure = live(waves, k=(0, 40), m=(1, 9))
figure"""
SHOW = "(image, source) => { image.src = source; return image.decode(); }"
WATCH = """image => image.addEventListener('load', () => {
    (window.widths ??= []).push(image.naturalWidth);
})"""


def figure():
    names = {}
    exec(CODE, names)
    return names["figure"]


def fresh(**values):
    return figure().png(**values)


def drag(page, slider, shares, pauses):
    track = page.locator(".noUi-base").nth(slider).bounding_box()
    page.locator(".noUi-handle").nth(slider).hover()
    page.mouse.down()
    for share, pause in zip(shares, pauses, strict=True):
        page.mouse.move(track["x"] + share * track["width"], track["y"])
        page.wait_for_timeout(pause)
    page.mouse.up()


def test_after_any_drag_the_screen_and_the_saved_notebook_hold_a_fresh_drawing(browser, tmp_path):
    write_one_cell(tmp_path / "waves.ipynb", CODE)
    random = np.random.default_rng(14)
    with (
        running_lab(tmp_path, str(tmp_path), "--PromptConnection.compress=True") as server,
        relay_to(server.address.port) as relay,
        browser.new_context(viewport={"width": 1280, "height": 900}) as context,
    ):
        page, fetched = context.new_page(), []
        notebook = Notebook(
            page, server.address._replace(netloc=f"127.0.0.1:{relay.port}"), "waves"
        )
        notebook.run_all()
        image = page.locator(f"{LIVE} img")
        image.evaluate(WATCH)
        page.on("request", lambda request: fetched.append(request.url))
        for bits in (inf, 4e6, 4e6, 1e6, 4e6, inf):
            relay.slow_down(bits, 0.04)
            for slider in random.permutation(2):
                drag(page, int(slider), random.random(7), random.exponential(60, 7))
            k, m = map(int, page.locator(".widget-readout").all_inner_texts())
            drawing = fresh(k=k, m=m)
            wait_until(lambda drawing=drawing: same_picture(png_of(image), drawing), 90)
        assert set(page.evaluate("widths")) == {806, 1612}
        assert not [url for url in fetched if "favicon" in url]

        expect(page.get_by_text(f"Shown at k = {k}, m = {m}.")).to_be_attached()
        expect(page.locator(".jp-OutputArea img:visible")).to_have_count(1)
        notebook.save()

        # A draft holds only what has changed, and the page supplies the rest.
        whole = draft_png(figure()._pixels({}))
        screens = []
        for backdrop in (whole, b""):
            draft = base64.b64encode(draft_png(figure()._pixels({"k": 3}), backdrop)).decode()
            image.evaluate(SHOW, f"data:image/png;base64,{draft}")
            screens.append(pixels(image.screenshot()))
        assert np.array_equal(*screens)
    still = nbformat.read(tmp_path / "waves.ipynb", as_version=4).cells[0].outputs[0]
    assert same_picture(base64.b64decode(still.data["image/png"]), drawing)


def test_two_windows_follow_each_other_though_a_slow_link_gets_one_echo_a_drag(browser, tmp_path):
    # The link is slow, and the hand has 3 s between moves, however busy the machine is.
    slow = "from actuarial.teaching.figures import handle, screen\n"
    slow += "screen.Link.is_slow, handle._ECHO = True, 3\n"
    write_one_cell(tmp_path / "waves.ipynb", slow + CODE)
    with (
        running_lab(tmp_path, str(tmp_path)) as server,
        browser.new_context() as here,
        browser.new_context() as there,
    ):
        first, second, received = here.new_page(), there.new_page(), []
        first.on("websocket", lambda socket: socket.on("framereceived", received.append))
        notebook = Notebook(first, server.address, "waves")
        notebook.run_all()
        notebook.save()
        Notebook(second, server.address, "waves").first_figure()
        ks = [page.locator(".widget-readout").first for page in (first, second)]
        start = ks[0].inner_text()

        drag(first, 0, np.linspace(0, 1, 9), [60] * 9)
        expect(ks[1]).to_have_text("40")
        first.wait_for_timeout(500)
        assert sum(b"echo_update" in each for each in received if isinstance(each, bytes)) == 1

        second.locator(".noUi-handle").first.press("ArrowLeft")
        expect(ks[0]).to_have_text("39")

        first.locator(".noUi-handle").first.press("ArrowLeft")
        first.get_by_role("button", name="Reset").click()
        first.wait_for_timeout(4_000)  # the held echo must not undo it
        for k in ks:
            expect(k).to_have_text(start)

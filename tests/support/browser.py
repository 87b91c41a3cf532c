"""Drive a notebook in real JupyterLab, as a student would."""

import base64
import io
import os
import re
import shutil
from contextlib import contextmanager

import pytest
from PIL import Image
from playwright.sync_api import expect

LIVE = ".actuarial-live"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
# A page lives for seconds, too short to repay the optimising of its scripts or an emulated GPU.
THRIFTY = ["--disable-gpu", "--js-flags=--no-opt --no-maglev"]
PATIENCE = 90_000  # milliseconds: a busy machine should make a test slow, not fail

expect.set_options(timeout=PATIENCE)


def find_chromium():
    names = [os.environ.get("ACTUARIAL_BROWSER"), "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, filter(None, names))), None)


def launch(playwright):
    """Chromium or Chrome from ACTUARIAL_BROWSER, the PATH or Playwright; else skip, saying why."""
    if "firefox" in (named := os.environ.get("ACTUARIAL_BROWSER", "")):
        return playwright.firefox.launch(channel="moz-firefox", executable_path=shutil.which(named))
    found = find_chromium() or shutil.which(playwright.chromium.executable_path)
    if not found:
        reason = "no Chromium or Chrome found: install one, or name it in ACTUARIAL_BROWSER"
        (pytest.fail if os.environ.get("ACTUARIAL_REQUIRE_BROWSER") else pytest.skip)(reason)
    return playwright.chromium.launch(executable_path=found, args=QUIET + THRIFTY)


@contextmanager
def painted_frames(page):
    """Collect, in grey, the frames that the browser paints meanwhile."""
    session, frames = page.context.new_cdp_session(page), []

    def keep(frame):
        frames.append(Image.open(io.BytesIO(base64.b64decode(frame["data"]))).convert("L"))
        session.send("Page.screencastFrameAck", {"sessionId": frame["sessionId"]})

    session.on("Page.screencastFrame", keep)
    session.send("Page.startScreencast", {"format": "jpeg"})
    yield frames
    session.send("Page.stopScreencast")


def assert_slider_redraws(cell):
    image = cell.locator(f"{LIVE} img")
    before = image.get_attribute("src")
    handle = cell.locator(".noUi-handle").first
    handle.evaluate("node => { node.heard = false; node.onkeydown = () => node.heard = true; }")
    handle.press("ArrowRight")
    # JupyterLab takes the focus once after Run All, which may be just before the key goes down.
    if not handle.evaluate("node => node.heard"):
        handle.press("ArrowRight")
    expect(image).not_to_have_attribute("src", before)


class Notebook:
    def __init__(self, page, address, name, patience=PATIENCE):
        self.page, self.status = page, page.locator("#jp-main-statusbar")
        # Not the panel round it, which counts as visible even behind another tab.
        self.front = page.locator(".jp-Notebook:visible")
        page.set_default_timeout(patience)
        page.goto(f"http://{address.netloc}/lab/tree/{name}.ipynb?reset&{address.query}")
        self.wait_until_idle()

    def follow(self, link, name):
        """Click a link to another notebook, and wait until the status bar speaks of that one."""
        self.page.get_by_role("link", name=link).first.click()
        expect(self.status).to_contain_text(f"{name}.ipynb")

    def wait_until_idle(self):
        # The toolbar's indicator says idle before there is a kernel; the status bar names it.
        expect(self.status).to_contain_text(re.compile(r"Python[^|]*\| Idle"))

    def menu(self, menu, item):
        self.page.locator("#jp-MainMenu").get_by_role("menuitem", name=menu, exact=True).click()
        self.page.locator(".lm-Menu").get_by_text(item, exact=True).click()

    def run_all(self):
        self.menu("Run", "Run All Cells")
        self.front.locator(LIVE).first.wait_for(state="attached")
        self.page.wait_for_function(
            "![...document.querySelectorAll('.jp-InputPrompt')].some(p => p.textContent == '[*]:')"
        )
        self.wait_until_idle()

    def save(self):
        with self.page.expect_response(
            lambda r: r.request.method == "PUT" and "/contents/" in r.url
        ):
            self.menu("File", "Save Notebook")

    def restart(self):
        self.menu("Kernel", "Restart Kernel…")
        with self.page.expect_response(lambda response: "/restart" in response.url):
            self.page.locator(".jp-Dialog .jp-mod-accept").click()
        self.wait_until_idle()

    def cell_with(self, text):
        """Scroll to the cell whose output holds `text`."""
        output = self.page.locator(".jp-OutputArea", has_text=text)
        return self._scroll_to(self.front.locator(".jp-CodeCell", has=output))

    def first_figure(self):
        return self._scroll_to(self.front.locator(LIVE))

    def _scroll_to(self, cell):
        """JupyterLab renders only cells in view."""
        scroller = self.front.locator(".jp-WindowedPanel-outer")
        scroller.evaluate("node => node.scrollTop = 0")
        for _ in range(300):
            self.page.wait_for_timeout(100)
            if cell.count() and cell.first.is_visible():
                break
            scroller.evaluate("node => node.scrollTop += 500")
        for _ in range(3):  # the cells around it take their height as they come into view
            cell.first.evaluate("node => node.scrollIntoView({block: 'center'})")
            self.page.wait_for_timeout(300)
        return cell.first

"""A class on the documented hub, each student behind a wifi link and one in a real browser.

All log in, run a lesson, drag and save at once. Then a kernel is killed and the hub restarted.
`python -m benchmarks.hub 10` takes a class of ten. It needs Linux, and 12 GB for thirty.
"""

import sys
import tempfile
import threading
import time
import traceback
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from copy import copy
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit

import nbformat
import psutil
from browser import LIVE, Notebook, launch
from classroom import PATIENCE, Student, find_proxy, running_hub
from network import relay_to
from playwright.sync_api import expect, sync_playwright
from servers import wait_until

from benchmarks.hand import Hand

LESSON = "06-reinsurance"  # the one that takes most memory
DRAG = 10  # seconds
MB = 1e6


def simulated(student, relay, together):
    began, row = time.monotonic(), {}
    student.start()
    row["server"] = time.monotonic() - began
    notebook = nbformat.from_dict(student.api("GET", f"contents/{LESSON}.ipynb")["content"])
    with student.kernel() as kernel:
        published = []
        for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
            published += kernel.run(cell.source)
            if any(m["header"]["msg_type"] == "comm_open" for m in published):
                row.setdefault("first", time.monotonic() - began)
        row["all"] = time.monotonic() - began
        together()
        before = relay.carried["down"]
        row |= Hand(kernel, published).drag(DRAG)
        row["bandwidth"] = 8e-6 * (relay.carried["down"] - before) / (DRAG + row["sharp"])
        notebook.cells.insert(0, nbformat.v4.new_markdown_cell(work_of(student)))
        student.api("PUT", f"contents/{LESSON}.ipynb", {"type": "notebook", "content": notebook})
        together()  # meanwhile memory is measured, and a kernel is killed
        together()
    with student.kernel() as kernel:
        kernel.run("import actuarial")
    return row


def in_a_browser(student, relay, together):
    with sync_playwright() as playwright:
        page, began = launch(playwright).new_page(), time.monotonic()
        page.set_default_timeout(PATIENCE * 1000)
        expect.set_options(timeout=PATIENCE * 1000)
        page.goto(student.hub.url)
        page.get_by_label("Username").fill(student.name)
        page.get_by_label("Password").fill(student.hub.password)
        page.get_by_role("button", name="Sign in").click()
        page.wait_for_url(f"**/user/{student.name}/lab/**")
        address = urlsplit(student.hub.url)
        address = address._replace(netloc=f"{address.netloc}/user/{student.name}")
        notebook = Notebook(page, address, LESSON, PATIENCE * 1000)
        notebook.run_all()
        row = {"browser all": time.monotonic() - began}
        figure = notebook.first_figure()
        image, handle = figure.locator("img"), figure.locator(".noUi-handle").first
        image.evaluate("image => { window.loads = 0; image.onload = () => loads++; }")
        track = figure.locator(".noUi-base").first.bounding_box()
        together()
        handle.hover()
        page.mouse.down()
        began = time.monotonic()
        while (gone := time.monotonic() - began) < DRAG:
            page.mouse.move(track["x"] + track["width"] * abs(gone % 2 - 1), track["y"])
        page.mouse.up()
        row["browser rate"] = page.evaluate("loads") / DRAG
        page.wait_for_function("image => image.naturalWidth > 1200", arg=image.element_handle())
        page.locator(f".jp-Cell:has({LIVE}) .jp-InputPrompt").first.click()
        page.keyboard.press("b")
        page.keyboard.press("Enter")
        page.keyboard.insert_text(f"# {work_of(student)}")
        notebook.save()
        together()
        together()
    return row


def work_of(student):
    return f"The work of {student.name}"


def has_their_work(student):
    student.start()
    cells = student.api("GET", f"contents/{LESSON}.ipynb")["content"]["cells"]
    assert any(work_of(student) in cell["source"] for cell in cells), "saved work is lost"


def memory(hub, size):
    """MB for each student, with shared libraries divided among those who share them."""
    root = psutil.Process(hub.pid)
    servers = [each for each in root.children() if "student_server" in " ".join(each.cmdline())]
    # The real browser's student has lesson 0 open as well.
    kernels = [max(each.children(), key=lambda k: k.memory_info().rss) for each in servers]
    row = {"hub": sum(p.memory_info().rss for p in {root, *root.children()} - {*servers}) / MB}
    for kind in ("rss", "pss"):
        used = (getattr(each.memory_full_info(), kind) for each in servers + kernels)
        row[kind] = sum(used) / MB / size
    return row, kernels


def lesson_for(size):
    names, failures = [f"student{k}" for k in range(size)], []
    everyone = threading.Barrier(size + 1, timeout=4 * PATIENCE)

    def attempt(task, student, *more):
        try:
            return task(student, *more) or {}
        except threading.BrokenBarrierError:
            return {}
        except Exception:
            failures.append(f"{student.name}: {traceback.format_exc()}")
            everyone.abort()
            return {}

    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        ThreadPoolExecutor(size) as pool,
    ):
        with running_hub(Path(folder), names) as hub, ExitStack() as relays:
            tasks, whole = [], {}
            for name in names:
                relay, far = relays.enter_context(relay_to(hub.ports[0])), copy(hub)
                relay.slow_down()
                far.url = f"http://127.0.0.1:{relay.port}"
                task = in_a_browser if name == names[0] else simulated
                tasks.append(pool.submit(attempt, task, Student(far, name), relay, everyone.wait))
            try:
                everyone.wait()
                everyone.wait()
                whole, kernels = memory(hub, size)
                victim = next(k for k in kernels if k.environ()["JUPYTERHUB_USER"] == names[-1])
                server = victim.parent()
                victim.kill()
                wait_until(lambda: set(server.children()) - {victim})  # it starts another
                everyone.wait()
            except threading.BrokenBarrierError:
                failures.append("The class was broken off.")
            rows = [task.result() for task in tasks]
        if failures:  # nothing was saved, so a restart would show nothing
            log = Path(folder, "hub.log").read_text("utf-8").splitlines()
            print(*(line for line in log if not line.startswith("[I")), *failures, sep="\n")
            return [{"failures": len(failures)}]
        began = time.monotonic()
        with running_hub(Path(folder), names, ports=hub.ports) as hub:
            list(pool.map(lambda name: attempt(has_their_work, Student(hub, name)), names))
            whole["restart"] = time.monotonic() - began
    print(*failures, sep="\n")
    return [*rows, whole | {"failures": len(failures)}]


MEASURES = {
    "Log-in to a running server, s": ("server", "{:.0f}"),
    "Log-in to the first live picture, s": ("first", "{:.0f}"),
    "Log-in to the end of Run All, s": ("all", "{:.0f}"),
    "The same in the real browser, which also loads JupyterLab, s": ("browser all", "{:.0f}"),
    "Pictures a second while all drag": ("rate", "{:.1f}"),
    "The same in the real browser": ("browser rate", "{:.1f}"),
    "A move to its picture, s": ("delay", "{:.2f}"),
    "The last move to the sharp picture, s": ("sharp", "{:.2f}"),
    "Mbit/s for each": ("bandwidth", "{:.1f}"),
    "Resident MB for each": ("rss", "{:.0f}"),
    "The same, with shared libraries counted once": ("pss", "{:.0f}"),
    "Resident MB of the hub and its proxy": ("hub", "{:.0f}"),
    "A restart of the hub until all have their work again, s": ("restart", "{:.0f}"),
    "Failures, lost work included": ("failures", "{}"),
}


def run(sizes=(3, 30)):
    if not find_proxy():
        raise SystemExit("No configurable-http-proxy found: see docs/class-server.md.")
    classes = [lesson_for(size) for size in sizes]

    def cell(rows, key, form):
        values = [row[key] for row in rows if key in row]
        return form.format(median(values)) if values else "none"

    lines = [["Median over the students", *(f"{size} at once" for size in sizes)]]
    lines.append(["---"] * len(lines[0]))
    lines += [[name, *(cell(rows, *how) for rows in classes)] for name, how in MEASURES.items()]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


if __name__ == "__main__":
    print(run([int(size) for size in sys.argv[1:]] or (3, 30)))

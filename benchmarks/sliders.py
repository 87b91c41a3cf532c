"""Time every live figure in real JupyterLab and Chromium, beside `interact` and the floor."""

import hashlib
import tempfile
import time
from itertools import cycle, islice
from math import inf
from pathlib import Path
from statistics import median

from servers import running_lab, write_one_cell

from benchmarks import ROOT
from benchmarks.chromium import chromium
from benchmarks.stage import WAYS, live_figures, route

CELL = f"""import sys
if "acts" not in dir():
    sys.path.insert(0, {str(ROOT)!r})
    from benchmarks.stage import acts
    acts = acts()
next(acts)"""
SCRIPT = (Path(__file__).parent / "sliders.js").read_text(encoding="utf-8")


def press(page, slider, key, times):
    """The median time from a key press to the new picture, in milliseconds."""
    waits = []
    for _ in range(times):
        time.sleep(0.08)
        page.run(f"arm({slider})")
        page.key(key)
        waits.append(page.run("waited()"))
    return median(waits)


def drag(page, slider, figure, name):
    """Pictures a second in a drag of 60 moves in two seconds."""
    values = figure.sliders[name].values
    last = len(values) - 1
    stride = max(1, last // 60)  # so that every move lands on another stop
    stops = list(islice(cycle([*range(0, last, stride), *range(last, 0, -stride)]), 60))
    grip = page.run(f"grip({slider})")
    page.mouse("mousePressed", *grip)
    rate = page.run(f"drag({slider}, {[stop / last for stop in stops]})")
    page.mouse("mouseReleased", *grip)
    return rate


def settle(page, slider, figure, name):
    """Milliseconds from a drag's last move to that position's picture; inf if it never comes."""
    for _ in range(12):  # more than one look, to tell a late picture from a wrong one
        time.sleep(0.4)
        ended = figure.sliders[name].values[page.run(f"position({slider})")]
        if bytes(page.run("digest()")) == hashlib.sha1(figure.png(**{name: ended})).digest():
            return page.run("lag()")
    return inf


def measure(page, figure):
    name, key, stops = route(figure)
    slider, row = list(figure.sliders).index(name), {}
    figure.png()  # as in the kernel, the starting picture fixes the margins
    for way in WAYS:
        page.run("document.querySelector('.jp-CodeCell').focus()")
        page.key("Enter", control=True)
        page.wait_for(f"showing('{way}')")
        time.sleep(0.3)
        row[way] = press(page, slider, key, len(stops))
        if way == "ours":
            row["rate"] = drag(page, slider, figure, name)
            row["lag"] = settle(page, slider, figure, name)
    return row


def run():
    rows = {}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        home = Path(folder)
        write_one_cell(home / "stage.ipynb", CELL)
        with (
            running_lab(home, folder, "--port=0", seconds=3_600) as server,
            chromium(home / "profile") as page,
        ):
            address = server.address._replace(path="/lab/tree/stage.ipynb")
            page.send("Emulation.setFocusEmulationEnabled", enabled=True)
            page.send("Page.navigate", url=address.geturl())
            figures = live_figures()
            page.wait_for("/Python.*\\| Idle/.test(document.body?.innerText)")
            page.run(SCRIPT)
            for figure, lesson in figures:
                row = rows[f"{lesson}: {figure._name}", len(rows)] = measure(page, figure)
                line = ", ".join(f"{key} {value:.0f}" for key, value in row.items())
                print(f"{lesson} {figure._name}: {line}", flush=True)
    return report(rows)


def report(rows):
    each = list(rows.values())
    faster = median(row["interact"] / row["ours"] for row in each)
    slower = {label: row["ours"] / row["floor"] for (label, _), row in rows.items()}
    worst, rates = max(slower, key=slower.get), [row["rate"] for row in each]
    typical = median(row["ours"] / row["floor"] for row in each)
    lags = [row["lag"] for row in each]
    right = sum(lag < inf for lag in lags)
    results = [
        ("Median figure, faster than `interact`", f"{faster:.1f}×", "5× or more", faster >= 5),
        ("Median figure, over the floor", f"{typical:.1f}×", "2× or less", typical <= 2),
        (
            f"Slowest ({worst}), over the floor",
            f"{slower[worst]:.1f}×",
            "4× or less",
            slower[worst] <= 4,
        ),
        (
            "Pictures a second in a drag, median",
            f"{median(rates):.0f}",
            "15 or more",
            median(rates) >= 15,
        ),
        ("The same, slowest figure", f"{min(rates):.0f}", "15 or more", min(rates) >= 15),
        (
            "Drags that end on the last position",
            f"{right} of {len(each)}",
            "all",
            right == len(each),
        ),
    ]
    times = ", ".join(f"{way} {median(row[way] for row in each):.0f} ms" for way in WAYS)
    return "\n".join(
        [
            f"Key press to new picture, median of {len(each)} figures: {times}.",
            f"A drag's last move to its picture: median {median(lags):.0f} ms, "
            f"longest {max(lags):.0f} ms.\n",
            "| Measure | Result | Target | |\n| --- | --- | --- | --- |",
            *(f"| {a} | {b} | {c} | {'met' if met else 'missed'} |" for a, b, c, met in results),
        ]
    )


if __name__ == "__main__":
    print(run())

"""Time every live figure in real JupyterLab and Chromium, beside `interact` and the floor.

`python -m benchmarks.sliders 06 13` takes the figures of those lessons only.
"""

import sys
import tempfile
import threading
import time
from contextlib import contextmanager
from itertools import count, cycle, islice
from math import inf
from pathlib import Path
from statistics import median

from network import relay_to
from pictures import AS_DATA_URL, from_data_url, same_picture
from servers import running_lab, write_one_cell

from benchmarks import ROOT
from benchmarks.chromium import chromium
from benchmarks.stage import live_figures, route

CELL = f"""import sys
if "acts" not in dir():
    sys.path.insert(0, {str(ROOT)!r})
    from benchmarks.stage import acts
    acts = acts({{}}, {{}})
next(acts)"""
WAYS = ("ours", "interact", "floor")
FRAME = 1000 / 60  # milliseconds
SCRIPT = (Path(__file__).parent / "sliders.js").read_text(encoding="utf-8")


def press(page, slider, key, times):
    """Median milliseconds from a key press to the new picture's `load`, and to its frame."""
    waits = []
    for _ in range(times):
        time.sleep(0.25)
        page.run(f"arm({slider})")
        page.key(key)
        waits.append(page.run("waited()"))
    return [median(each) for each in zip(*waits, strict=True)]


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
        shown, lag = from_data_url(page.run(f"({AS_DATA_URL})(picture())")), page.run("lag()")
        if same_picture(shown, figure.png(**{name: ended})):
            return lag
    return inf


@contextmanager
def stage(beginnings, ways, wifi=False):
    """A new server and browser, with the page that shows the figures, and a relay to the server."""
    flags = ["--PromptConnection.compress=True"] if wifi else []  # as on a hub
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        home = Path(folder)
        write_one_cell(home / "stage.ipynb", CELL.format(beginnings, ways))
        with (
            running_lab(home, folder, *flags, seconds=3_600) as server,
            relay_to(server.address.port) as relay,
            chromium(home / "profile") as page,
        ):
            # Unread, the server's complaints at a page that has left would fill the pipe.
            threading.Thread(target=server.process.stdout.read, daemon=True).start()
            address = server.address._replace(path="/lab/tree/stage.ipynb")
            if wifi:
                address = address._replace(netloc=f"127.0.0.1:{relay.port}")
            page.send("Emulation.setFocusEmulationEnabled", enabled=True)
            page.send("Page.navigate", url=address.geturl())
            time.sleep(1)
            page.wait_for("/Python.*\\| Idle/.test(document.body?.innerText)")
            page.run(SCRIPT)
            time.sleep(3)
            yield page, relay


def next_act(page, way, acted):
    page.run("document.querySelector('.jp-CodeCell').focus()")
    page.key("Enter", control=True)
    page.wait_for(f"showing('{way} {next(acted)}.')")
    time.sleep(0.3)


def on_one_machine(page, figure, acted):
    name, key, stops = route(figure)
    slider, row = list(figure.sliders).index(name), {}
    for way in WAYS:
        next_act(page, way, acted)
        row[f"{way} load"], row[f"{way} frame"] = press(page, slider, key, len(stops))
        if way == "ours":
            row["rate"] = drag(page, slider, figure, name)
            row["lag"] = settle(page, slider, figure, name)
    return row


def over_wifi(page, figure, acted, relay):
    name = route(figure)[0]
    slider = list(figure.sliders).index(name)
    relay.slow_down(inf, 0)  # JupyterLab's own scripts are not what is measured
    next_act(page, "ours", acted)
    relay.slow_down()
    before = relay.carried["down"]
    row = {"wifi rate": drag(page, slider, figure, name)}
    row["wifi Mbit/s"] = 8e-6 * (relay.carried["down"] - before) / 2
    row["wifi lag"] = settle(page, slider, figure, name)
    relay.slow_down(inf, 0)
    next_act(page, "blank", acted)
    relay.slow_down()
    return row | {"blank rate": drag(page, slider, figure, name)}


def run(*beginnings):
    figures = [(figure, {}) for figure, _ in live_figures(beginnings)]
    with stage(beginnings, WAYS) as (page, _):
        acted = count()
        for figure, row in figures:
            row |= on_one_machine(page, figure, acted)
    with stage(beginnings, ("ours", "blank"), wifi=True) as (page, relay):
        acted = count()
        for figure, row in figures:
            row |= over_wifi(page, figure, acted, relay)
            print(figure._name, *(f"{key} {value:.1f}," for key, value in row.items()))
    return report([row for _, row in figures])


def report(rows):
    def mid(key):
        return median(row[key] for row in rows)

    def ratio(over, under):
        return median(row[f"{over} load"] / row[f"{under} load"] for row in rows)

    faster, slower = ratio("interact", "ours"), ratio("ours", "floor")
    later = median(round((row["ours frame"] - row["floor frame"]) / FRAME) for row in rows)
    right = sum(row[lag] < inf for row in rows for lag in ("lag", "wifi lag"))
    results = {
        "Key press to `load`: faster than `interact`, and over ready-made pictures": (
            f"{faster:.1f}×, {slower:.1f}×",
            "10× or more, or 1.5× or less",
            faster >= 10 or slower <= 1.5,
        ),
        "Frames painted later than ready-made pictures": (f"{later:g}", "0", later <= 0),
        "Drags that end on the last position's sharp picture": (
            f"{right} of {2 * len(rows)}",
            "all",
            right == 2 * len(rows),
        ),
    }
    for way, where in (("", "on one machine"), ("wifi ", "over wifi")):
        rate, least = mid(f"{way}rate"), min(row[f"{way}rate"] for row in rows)
        lag, most = mid(f"{way}lag"), max(row[f"{way}lag"] for row in rows)
        results[f"Pictures a second in a drag, {where}"] = (
            f"{rate:.1f} (slowest {least:.0f})",
            "15 or more",
            rate >= 15,
        )
        results[f"Last move to sharp picture, {where}"] = (
            f"{lag:.0f} ms (slowest {most:.0f})",
            "400 ms or less",
            lag <= 400,
        )
    return "\n".join(
        [
            f"Medians of {len(rows)} figures.",
            f"A drag over wifi takes {mid('wifi Mbit/s'):.1f} Mbit/s.",
            f"With blank pictures it shows {mid('blank rate'):.1f} a second.\n",
            "| Key press to | Ours | `interact` | Ready-made |\n| --- | --- | --- | --- |",
            *(
                f"| {end} | " + " | ".join(f"{mid(f'{way} {end}'):.0f} ms" for way in WAYS) + " |"
                for end in ("load", "frame")
            ),
            "\n| Measure | Result | Target | |\n| --- | --- | --- | --- |",
            *(
                f"| {measure} | {result} | {target} | {'met' if met else 'missed'} |"
                for measure, (result, target, met) in results.items()
            ),
        ]
    )


if __name__ == "__main__":
    print(run(*sys.argv[1:]))

"""A student's hand and browser, simulated over the kernel's websocket."""

import select
import time
from itertools import cycle
from statistics import median

MOVE = 1 / 30  # seconds between the hand's moves
SHARP = 1_200  # pixels of width, which a draft does not have


class Hand:
    """Drags the longest slider of the first live figure among a kernel's `published` messages."""

    def __init__(self, kernel, published):
        opened = (m["content"] for m in published if m["header"]["msg_type"] == "comm_open")
        models = [each["data"]["state"] | {"id": each["comm_id"]} for each in opened]
        names = [model["_model_name"] for model in models]
        figure = models[names.index("DirectionalLinkModel") : names.index("ButtonModel")]
        self._receipt = figure[0]["target"][0].removeprefix("IPY_MODEL_")
        sliders = [model for model in figure if "_options_labels" in model]
        self._slider = max(sliders, key=lambda model: len(model["_options_labels"]))
        self._kernel = kernel

    def drag(self, seconds):
        """As in ipywidgets, a move is held back until the one before has been answered."""
        last = len(self._slider["_options_labels"]) - 1
        stops = cycle([*range(1, last), *range(last, -1, -1)])
        began = due = time.monotonic()
        held = unanswered = answered_move = None
        delays, pictures, sharp_at = [], 0, None
        while (now := time.monotonic()) < began + seconds or held or unanswered or not sharp_at:
            assert now < began + seconds + 60, "the sharp picture never came"
            while due <= min(now, began + seconds):
                held, due = (next(stops), due), due + MOVE
            if held and not unanswered:
                unanswered, held = (self._set(self._slider["id"], index=held[0]), held[1]), None
            if not select.select([self._kernel.connection.sock], [], [], MOVE)[0]:
                continue
            message, now = self._kernel.receive(), time.monotonic()
            content, parent = message["content"], message["parent_header"].get("msg_id")
            if unanswered and parent == unanswered[0]:
                if answered_move != unanswered[1]:
                    answered_move, sharp_at = unanswered[1], None
                if content.get("execution_state") == "idle":
                    unanswered = None
            if picture := message.get("buffer"):
                pictures += now < began + seconds
                sharp_at = now if int.from_bytes(picture[16:20]) > SHARP else None
                delays.append(now - answered_move)
                if number := content["data"]["state"].get("sent"):
                    self._set(self._receipt, value=number)
        return {
            "rate": pictures / seconds,
            "delay": median(delays),
            "sharp": sharp_at - (due - MOVE),
        }

    def _set(self, widget, **state):
        data = {"method": "update", "state": state}
        return self._kernel.post("comm_msg", {"comm_id": widget, "data": data})

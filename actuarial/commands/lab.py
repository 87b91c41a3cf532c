"""Open a student's copy of the lessons in JupyterLab."""

import logging
import os
import signal
import sys
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path
from typing import Any
from urllib.parse import urlencode, urljoin

from actuarial.commands.copies import checkout, copy_lessons

_FIRST_LESSON = "00-start-here.ipynb"
_NEWS_PLUGIN = "@jupyterlab/apputils-extension:announcements"


def open_lab(folder: Path | None = None, flags: Sequence[str] = ()) -> None:
    """Serve `folder` with JupyterLab until Ctrl-C, after giving it the lessons it lacks."""
    print("Starting JupyterLab...", flush=True)
    _check_flags(flags)
    if metadata.version("ipywidgets").startswith("7."):  # allowed for Colab's sake
        raise ValueError(
            "JupyterLab cannot show the sliders of ipywidgets 7; get a newer one with: "
            f'"{sys.executable}" -m pip install --upgrade ipywidgets'
        )
    folder = (folder or _default_folder()).resolve()
    print(copy_lessons(folder), end="")
    server = _server(folder, flags)
    # Jupyter would ask for confirmation, or without a terminal leave its kernels running.
    signal.signal(signal.SIGINT, lambda *_: server.stop(from_signal=True))
    server.io_loop.add_callback(_announce, server)  # runs once the port is listening
    server.start()
    print("\nJupyterLab has stopped.")


def _default_folder() -> Path:
    # Never notebooks/ itself: saving there would change the tests and block `git pull`.
    return (checkout() or Path.cwd()) / "my-lessons"


def _check_flags(flags: Sequence[str]) -> None:
    """Refuse a folder named after the flags, which JupyterLab would serve without the lessons."""
    from jupyter_server import serverapp
    from jupyterlab.labapp import LabApp
    from traitlets.config.loader import KVArgParseConfigLoader

    # Only JupyterLab's own tables can tell which flags take a value.
    aliases = {**serverapp.aliases, **LabApp.aliases}
    switches = {**serverapp.flags, **LabApp.flags}
    silent = logging.Logger(__name__, logging.ERROR)  # the server itself warns of unknown flags
    loader = KVArgParseConfigLoader(list(flags), aliases, switches, log=silent)
    loader.load_config()
    if loader.extra_args:
        raise ValueError(
            f"did not expect {loader.extra_args[0]!r}: give one FOLDER, before any flags, "
            "and in quotes if it has spaces"
        )


def _server(folder: Path, flags: Sequence[str]) -> Any:
    """A JupyterLab server, set up but not started."""
    import zmq
    from jupyter_server.services.kernels.kernelmanager import MappingKernelManager
    from jupyterlab.labapp import LabApp
    from traitlets.config import Config

    # Given this way, the settings outrank the user's Jupyter config files but not the flags.
    config = Config(
        {
            "Application": {"log_level": logging.WARNING},
            "ServerApp": {
                "ip": "127.0.0.1",
                "root_dir": str(folder),
                "allow_root": True,
                "kernel_spec_manager_class": "actuarial_kernel.specs.CourseKernelSpecs",
                "kernel_websocket_connection_class": "actuarial_kernel.connection.PromptConnection",
            },
            "LabApp": {
                "default_url": f"/lab/tree/{_FIRST_LESSON}",
                # Each of these would otherwise go to the network.
                "news_url": None,
                "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
                "extension_manager": "readonly",
            },
            "PromptConnection": {"compress": False},  # the browser is on this machine
            "LanguageServerManager": {"autodetect": False},  # the search delays the start
        }
    )
    if hasattr(MappingKernelManager, "transport_encryption") and zmq.has("curve"):
        # Without it, every new kernel prints a warning about eavesdropping.
        config.MappingKernelManager.transport_encryption = "auto"
    server = LabApp.initialize_server(argv=list(flags), config=config)
    server.web_app.settings["page_config_hook"] = _without_pop_ups
    # Jupyter lists three addresses for a token that it made itself; _announce prints one.
    server.identity_provider.token_generated = False
    if not (server.browser or _has_screen()):
        server.open_browser = False  # a text browser would take over the terminal
    if server.log_level == logging.WARNING:
        # From here on the warnings are routine, such as that a new notebook is "not trusted".
        server.log_level = logging.ERROR
    return server


def _without_pop_ups(handler: object, page: dict[str, Any]) -> dict[str, Any]:
    disabled = [*page.get("disabledExtensions", ()), _NEWS_PLUGIN]
    return {**page, "disabledExtensions": disabled, "buildCheck": False}


def _has_screen() -> bool:
    return sys.platform in ("win32", "darwin") or any(
        os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")
    )


def _announce(server: Any) -> None:
    token = server.identity_provider.token
    address = urljoin(server.connection_url, server.default_url)
    if token:
        address += "?" + urlencode({"token": token})
    lead = "If no browser opens, copy" if server.open_browser else "Copy"
    print(
        f"Your work is saved in {server.root_dir}\n"
        f"{lead} this address into a browser:\n\n    {address}\n\n"
        "Leave this window open while you work. Press Ctrl-C here to stop.",
        flush=True,
    )

"""Start the kernel. It takes the arguments of `python -m ipykernel_launcher`."""

import os
import sys

if __name__ == "__main__":
    # A student's own random.py must not replace Python's. IPython puts the folder back, later on.
    if sys.path[0] == os.getcwd():
        del sys.path[0]

    from ipykernel.kernelapp import IPKernelApp

    app = IPKernelApp.instance()
    app.initialize()
    # Not by --ext, which would replace the `extra_extensions` of the user's own settings.
    assert app.shell is not None
    app.shell.extension_manager.load_extension("actuarial_kernel.advice")
    app.start()

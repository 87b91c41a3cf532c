"""Have a Jupyter server start the lessons' kernel, and no other."""

import os

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from traitlets import default

# Or ipykernel 6.29 warns in the terminal about frozen modules, from the server and each kernel.
os.environ.setdefault("PYDEVD_DISABLE_FILE_VALIDATION", "1")


class CourseKernelSpecs(KernelSpecManager):
    """A server's `kernel_spec_manager_class`."""

    @default("kernel_dirs")
    def _no_folders(self) -> list[str]:
        # With no folders to search, the only kernel is the Python that runs this server.
        return []

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        spec = super().get_kernel_spec(kernel_name)
        spec.argv = [
            "actuarial_kernel" if word == "ipykernel_launcher" else word for word in spec.argv
        ]
        return spec

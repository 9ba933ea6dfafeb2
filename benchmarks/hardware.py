"""The machine that a measurement was made on."""

import os
import platform
from importlib.metadata import version
from pathlib import Path


def hardware(*packages: str) -> str:
    """One line, with the versions of slopecheck, numpy and any other packages named."""
    versions = ", ".join(f"{name} {version(name)}" for name in ("slopecheck", "numpy", *packages))
    return f"{_processor()}, {_cores()} cores, {platform.system()}; Python {platform.python_version()}, {versions}."


def _processor() -> str:
    listing = Path("/proc/cpuinfo")  # on Linux, platform.processor() gives the architecture at most
    lines = listing.read_text("utf-8").splitlines() if listing.exists() else []
    models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(models, platform.processor() or platform.machine())


def _cores() -> int | None:
    """Those that this process may use, which in a container can be fewer than the machine's."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()

"""How a piece of work is timed, in this process or in a fresh one."""

import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[1]
REPEATS = 5
PATIENCE = 15.0  # seconds, after which no further repeat starts

Work = Callable[[], float]  # returns the factor of safety that it found


@dataclass(frozen=True)
class Timing:
    seconds: float
    factor: float


def timed(work: Work) -> Timing:
    start = time.perf_counter()
    factor = work()
    return Timing(time.perf_counter() - start, factor)


def seconds(work: Callable[..., object], *arguments: object) -> float:
    """Of CPU, which other work on the machine changes less."""
    start = time.process_time()
    work(*arguments)
    return time.process_time() - start


def best_of(work: Work, warm_up: Work | None = None) -> Timing:
    """The quickest of a few runs. The warm-up is the work itself, unless something shorter runs the same code."""
    (warm_up or work)()
    runs: list[Timing] = []
    while len(runs) < REPEATS and sum(run.seconds for run in runs) < PATIENCE:
        runs.append(timed(work))
    return min(runs, key=lambda run: run.seconds)


def run_module(module: str, *arguments: str | Path) -> str:
    """Runs `python -m module` to its end, and returns its standard output."""
    command = [sys.executable, "-m", module, *arguments]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        sys.exit(f"{module} ended with status {done.returncode}:\n{done.stderr}")
    return done.stdout

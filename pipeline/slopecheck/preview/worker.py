"""A worker's own process. It imports little until it is deaf to Ctrl-C, which is for the preview to answer."""

import gc
import os
import signal
from contextlib import suppress
from multiprocessing import parent_process
from threading import Thread
from typing import Any

from slopecheck.model.problems import InputError
from slopecheck.workflow.faults import unforeseen


def serve(pipe: Any) -> None:
    """Says that it is ready, and then answers each call with an outcome and any trouble."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=_end_with_parent, daemon=True).start()
    gc.set_threshold(200_000)
    from slopecheck.preview.check_steps import warm_up

    warm_up()
    gc.freeze()
    with suppress(EOFError, OSError):  # the preview has ended
        pipe.send((None, ""))
        while True:
            pipe.send(_called(*pipe.recv()))


def _called(function: Any, arguments: tuple[Any, ...]) -> tuple[Any, str]:
    try:
        return function(*arguments), ""
    except InputError as error:
        return None, str(error)
    except Exception:
        return None, unforeseen("The analysis")


def _end_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(0)

"""What only a process that is ours alone may do, to start and to end sooner."""

from __future__ import annotations

import atexit
import contextlib
import gc
import os
import signal
import sys
from collections.abc import Callable, Iterator
from typing import NoReturn, TypeVar

T = TypeVar("T")
_kept: list[object] = []


def kept(large: T) -> T:
    """It is never freed, as that takes time which a process that is about to end can spare."""
    _kept.append(large)
    return large


def exit_after(work: Callable[[], int], code: int) -> NoReturn:
    """Ends with what `work` returns, else with `code`: after the exit handlers, before Python frees its objects."""
    atexit.register(lambda: os._exit(code))
    code = work()
    sys.exit(code)


@contextlib.contextmanager
def one_run() -> Iterator[None]:
    """Settings of the whole process."""
    # A stopped run clears its temporary files away, as after Ctrl-C.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # The arrays are small, and starting numpy's threads takes longer than they save.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # ifcopenshell links a whole geometry kernel, and few of its symbols are ever used.
    if sys.platform == "linux":
        sys.setdlopenflags(os.RTLD_LAZY)
    # Nearly all that a run makes lives to its end, so looking for garbage only costs time.
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()

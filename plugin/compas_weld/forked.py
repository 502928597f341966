"""Doing some work on a second processor, in a copy of this process."""

from __future__ import annotations

import contextlib
import copyreg
import mmap
import os
import pickle
import select
import signal
import sys
import tempfile
import threading
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import takewhile
from pathlib import Path
from types import MappingProxyType
from typing import IO, Any, Callable, NoReturn, TypeVar

T = TypeVar("T")
Item = TypeVar("Item")


def can_fork() -> bool:
    """Forking is safe only on Linux, and with no other thread running."""
    return sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1 and threading.active_count() == 1


@contextlib.contextmanager
def meanwhile(work: Callable[[], object], holding: Sequence[Path] = ()) -> Iterator[Callable[[], bool]]:
    """Start `work` in a child. The function that is yielded waits for it, and says whether it succeeded.

    The child reports no cause: the caller repeats failed work itself, and so meets the same error.

    It is `holding` those files open until the block ends. Whoever closes a replaced file last must wait for the disk.
    """
    with contextlib.ExitStack() as stack:
        try:
            # A byte says that the work is done, which is well before the child's memory has been cleared away.
            inlet, outlet = os.pipe()
            done = stack.enter_context(open(inlet, "rb"))
            with open(outlet, "wb", buffering=0) as telling:
                if (child := os.fork()) == 0:
                    _do_and_exit(work, holding, done, telling)
        except OSError:
            child = 0
        if not child:
            yield lambda: False
            return
        told = b""

        def succeeded() -> bool:
            nonlocal told
            told = told or done.read(1)
            return bool(told)

        try:
            yield succeeded
        finally:
            with contextlib.suppress(OSError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, os.WNOHANG if told else 0)


def _do_and_exit(work: Callable[[], object], holding: Sequence[Path], done: IO[bytes], telling: IO[bytes]) -> NoReturn:
    try:
        done.close()
        work()
        for path in holding:
            with contextlib.suppress(OSError):
                os.open(path, os.O_PATH)
        telling.write(b".")
        if holding:
            _wait_until_unread(telling)
    finally:
        os._exit(0)


def _wait_until_unread(pipe: IO[bytes]) -> None:
    """This also ends if the parent is killed. Whoever reads the parent's output need not wait too."""
    os.closerange(0, 3)
    watch = select.poll()
    watch.register(pipe, select.POLLERR)
    watch.poll()


@contextlib.contextmanager
def worked_out_meanwhile(work: Callable[[], T]) -> Iterator[Callable[[], T | None]]:
    """The same, for work with a result. The yielded function gives a copy of it, or None if the child failed."""
    with contextlib.ExitStack() as stack:
        try:
            # It has no name, so no other program can put anything in it.
            parcel = stack.enter_context(tempfile.TemporaryFile())
        except OSError:
            parcel = None
        if parcel is None:
            yield lambda: None
            return
        succeeded = stack.enter_context(meanwhile(partial(_send, work, parcel)))
        yield lambda: _receive(parcel) if succeeded() else None


def shared_out(work: Callable[[Item], T], items: Sequence[Item]) -> list[T]:
    """`work` on each item. A child works back from the last until the two meet, so neither waits for the other."""
    done: dict[int, T] = {}
    with mmap.mmap(-1, len(items) + 1) as taken:

        def along(order: Iterable[int]) -> dict[int, T]:
            for index in takewhile(lambda index: not taken[index], order):
                taken[index] = 1
                done[index] = work(items[index])
            return done

        with worked_out_meanwhile(partial(along, reversed(range(len(items))))) as theirs:
            along(range(len(items)))
            done.update(theirs() or {})
    return [done[index] if index in done else work(item) for index, item in enumerate(items)]


def _send(work: Callable[[], object], parcel: IO[bytes]) -> None:
    # Under protocol 5, a small array arrives as three objects.
    pickler = pickle.Pickler(parcel, protocol=4)
    pickler.dispatch_table = {**copyreg.dispatch_table, MappingProxyType: lambda mapping: (dict, (dict(mapping),))}
    pickler.dump(work())
    parcel.flush()


def _receive(parcel: IO[bytes]) -> Any:
    parcel.seek(0)
    return pickle.load(parcel)

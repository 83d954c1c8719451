"""Maps a function over a stream on threads or processes, in order and with little in flight."""

import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from .._errors import HindiHmmError

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

# Enough that no job waits for work; `Executor.map` would read the whole input first.
_QUEUED_PER_JOB = 3

_function: Callable[[Any], Any]


def ordered_map(
    function: Callable[[_Item], _Result],
    items: Iterable[_Item],
    jobs: int,
    threads: bool = False,
    is_awaited: Callable[[_Item], bool] = lambda _: False,
) -> Generator[_Result, None, None]:
    """Like `map`. Each process gets one copy of `function`, which may keep state between calls.

    The result for an item that `is_awaited` is given before the next item is asked for.
    """
    if jobs == 1:
        yield from map(function, items)
        return
    # Imported late, as most runs have one job and should start at once.
    from concurrent import futures

    pool: futures.Executor
    if threads:
        pool = futures.ThreadPoolExecutor(jobs)
    else:
        import multiprocessing

        # Forking a process that has threads, as BLAS and tqdm start, can deadlock.
        context = multiprocessing.get_context("spawn")
        pool = futures.ProcessPoolExecutor(jobs, context, initializer=_start, initargs=(function,))
    pending: deque[futures.Future[_Result]] = deque()
    faults: list[Exception] = []
    try:
        for item in _until_fault(items, faults):
            pending.append(pool.submit(function if threads else _call, item))
            most = 0 if is_awaited(item) else _QUEUED_PER_JOB * jobs
            while pending and (pending[0].done() or len(pending) > most):
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
        if faults:
            raise faults[0]
    except futures.BrokenExecutor:
        raise HindiHmmError(
            "a worker process died, perhaps for lack of memory. Try fewer --jobs."
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _until_fault(items: Iterable[_Item], faults: list[Exception]) -> Iterator[_Item]:
    """Hold back a fault in the input, so that what was read before it is still given."""
    try:
        yield from items
    except (HindiHmmError, OSError) as fault:
        faults.append(fault)


@contextmanager
def children_ignore_interrupts() -> Iterator[None]:
    """Processes started in the block leave Ctrl-C and a hang-up to this one, from their birth.

    A terminal signals the whole group. A signal that comes meanwhile waits for the block's end.
    """
    if not hasattr(signal, "SIGHUP") or threading.current_thread() is not threading.main_thread():
        yield
        return
    numbers = (signal.SIGINT, signal.SIGHUP)
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, numbers)
    handlers = {number: signal.signal(number, signal.SIG_IGN) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _start(function: Callable[[Any], Any]) -> None:
    global _function
    _function = function
    # Ctrl-C reaches every process of the group; the parent alone answers it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _call(item: Any) -> Any:
    return _function(item)

"""Workers run a pure function over batches in other processes, in order and in bounded memory."""

import atexit
import gc
import os
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import TypeVar

from lodmarc.errors import LodmarcError

T = TypeVar("T")
R = TypeVar("R")

BATCH_RECORDS = 40
BATCH_BYTES = 2 << 20
_BATCHES_NOT_WORTH_A_PROCESS = 8
_MOST_JOBS_IN_A_LOAD = 6
_MOST_BYTES_TO_FORK = 150 << 20


def batches(items: Iterable[T], size_of: Callable[[T], int]) -> Iterator[list[T]]:
    batch: list[T] = []
    size = 0
    for item in items:
        batch.append(item)
        size += size_of(item)
        if len(batch) == BATCH_RECORDS or size >= BATCH_BYTES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def in_parallel(work: Callable[[T], R], tasks: Iterable[T], jobs: int | None) -> Iterator[tuple[T, R]]:
    """Gives each task with its result. `work` must be picklable."""
    jobs = jobs or available_cores()
    rest = iter(tasks)
    first = list(islice(rest, _BATCHES_NOT_WORTH_A_PROCESS + 1))
    if jobs == 1 or len(first) <= _BATCHES_NOT_WORTH_A_PROCESS:
        yield from ((task, work(task)) for task in chain(first, rest))
    else:
        yield from _in_processes(work, chain(first, rest), jobs)


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def jobs_in_a_load(asked: int | None) -> int:
    """Each worker takes about 160 MB, and more of them would save little beside the one process that writes."""
    return asked or min(available_cores(), _MOST_JOBS_IN_A_LOAD)


def tune_memory() -> None:
    """Suits the process to many records. It is for commands and workers, not for a program that imports us."""
    # Records make many objects and no cycles, so the collector's usual pace only costs time.
    gc.set_threshold(2_000_000, 50, 100)
    # Its last runs, as the interpreter ends, would take a second to go through the caches.
    atexit.register(gc.freeze)
    # Once glibc has freed a block this large, it keeps the smaller ones of each batch and does not map them afresh.
    bytes(4 * BATCH_BYTES)


def _in_processes(work: Callable[[T], R], tasks: Iterator[T], jobs: int) -> Iterator[tuple[T, R]]:
    import multiprocessing
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context(_start_method()), initializer=_start_worker)
    running: deque[tuple[T, Future[R]]] = deque()
    try:
        for task in tasks:
            running.append((task, pool.submit(work, task)))
            if len(running) > 2 * jobs + 1:
                done, future = running.popleft()
                yield done, future.result()
        for done, future in running:
            yield done, future.result()
    except BrokenExecutor:
        raise LodmarcError(
            "A worker process was ended from outside, perhaps for lack of memory. Try again with fewer --jobs."
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_method() -> str:
    """A fork starts at once, but is safe only on Linux and with no other thread.

    It also keeps a copy of all that this process holds, which in a large load is the catalogue's whole page cache.
    """
    import psutil

    is_small = psutil.Process().memory_info().rss < _MOST_BYTES_TO_FORK
    return "fork" if sys.platform == "linux" and threading.active_count() == 1 and is_small else "spawn"


def _start_worker() -> None:
    import signal

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tune_memory()
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """An orphaned worker would hold the site's lock for ever."""
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)

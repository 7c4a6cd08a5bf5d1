"""Shares a build's tasks with other processes. They are forks, and so have the design already."""

import os
import pickle
import signal
import sys
import tempfile
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, Generic, TypeVar

Task = Callable[[], Any]
Result = TypeVar("Result")
_STARTING = 1.0  # in seconds: far longer than a fork takes
_USUAL_PROCESSES = 2


class Once(Generic[Result]):
    """Work that is done when first called for, unless another process has done it."""

    def __init__(self, work: Callable[[], Result]) -> None:
        self._work = work
        self._results: list[Result] = []

    def __call__(self) -> Result:
        self._results = self._results or [self._work()]
        return self._results[0]

    def keep(self, result: Result) -> None:
        self._results = self._results or [result]


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def can_share() -> bool:
    """Windows cannot fork, and macOS's own libraries may crash after one."""
    return sys.platform == "linux" and cores() > 1


def _claim(folder: Path, index: int) -> bool:
    """Only one process can make a folder."""
    try:
        (folder / str(index)).mkdir()
    except FileExistsError:
        return False
    return True


_inherited: list[Task] = []  # in the helper: its work, which holds functions and so cannot be sent to it


def _help(tasks: Sequence[Task], indices: Sequence[int], folder: Path) -> None:
    for index in indices:
        if _claim(folder, index):
            (partial := folder / f"{index}.partial").write_bytes(pickle.dumps(tasks[index]()))
            partial.rename(folder / f"{index}.done")


def _start_helper(work: Task) -> None:
    """It leaves Ctrl-C to its parent, and ends when that does."""
    from multiprocessing import parent_process

    def end_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()
    _inherited.append(work)


def _run_inherited() -> None:
    _inherited[0]()


@contextmanager
def _helper(tasks: Sequence[Task], indices: Sequence[int], folder: Path) -> Iterator[Callable[[], object]]:
    """Gives a way to wait for it. Whatever fails there is left undone, and fails again where it can be reported."""
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    context, others = multiprocessing.get_context("fork"), set(multiprocessing.active_children())

    def work() -> None:
        begun.set()
        _help(tasks, indices, folder)

    try:
        begun = context.Event()
        pool = ProcessPoolExecutor(1, context, _start_helper, (work,))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # the other threads only show progress, or are numpy's
            done = pool.submit(_run_inherited)
    except OSError:  # no room for another process, or no semaphores
        yield lambda: None
        return
    try:
        begun.wait(_STARTING)  # the pool's threads cannot hand the work over while the kernel holds the interpreter
        yield done.exception
    finally:
        for process in set(multiprocessing.active_children()) - others:
            process.kill()
        pool.shutdown()


def _has_idle_core(folder: Path, of_helper: Sequence[int]) -> bool:
    """Or soon will have: the first helper has begun its last task."""
    return cores() > _USUAL_PROCESSES or all((folder / str(index)).exists() for index in of_helper)


def shared(
    tasks: Sequence[Task], own: int, before: Callable[[int, list[int]], None], prepare: Task = lambda: None
) -> list[Any]:
    """Their results. The first `own` run here, and a helper takes the others from the last one back.

    Those first ones need what `prepare` loads. If a core is idle after that, a second helper takes some of them.
    `before` is told each task that starts here, and those that are done.
    """
    results: dict[int, Any] = {}
    with tempfile.TemporaryDirectory(prefix="gearcad-") as name:
        folder = Path(name)

        def gather() -> None:
            results.update(
                {
                    int(it.stem): pickle.loads(it.read_bytes())
                    for it in folder.glob("*.done")
                    if int(it.stem) not in results
                }
            )

        def run(index: int) -> None:
            before(index, list(results))
            results[index] = tasks[index]()

        others = range(len(tasks) - 1, own - 1, -1)
        with ExitStack() as helpers:
            waits = [helpers.enter_context(_helper(tasks, others, folder))]
            if own > 1:
                prepare()
                # No later: the kernel's first task starts threads, which a fork would lack.
                if _has_idle_core(folder, others):
                    waits.append(helpers.enter_context(_helper(tasks, range(own - 1, 0, -1), folder)))
            for index in range(len(tasks)):
                if _claim(folder, index):
                    gather()
                    run(index)
            for wait in waits:
                wait()
        gather()
        for index in (index for index in range(len(tasks)) if index not in results):
            run(index)
    return [results[index] for index in range(len(tasks))]

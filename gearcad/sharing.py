"""Shares a build's tasks with a second process. It is a fork, and so has the design already."""

import os
import pickle
import signal
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Generic, TypeVar

Task = Callable[[], Any]
Result = TypeVar("Result")


class Once(Generic[Result]):
    """Work that is done when first called for, unless the other process has done it."""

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


def _help(tasks: Sequence[Task], indices: Sequence[int], folder: Path, parent: int) -> None:
    for index in indices:
        if os.getppid() == parent and _claim(folder, index):
            (partial := folder / f"{index}.partial").write_bytes(pickle.dumps(tasks[index]()))
            partial.rename(folder / f"{index}.done")


@contextmanager
def _helper(tasks: Sequence[Task], indices: Sequence[int], folder: Path) -> Iterator[Callable[[], None]]:
    """Gives a way to wait for it. Whatever fails there is left undone, and fails again where it can be reported."""
    parent, running = os.getpid(), list[int]()
    with warnings.catch_warnings(), suppress(OSError):
        warnings.simplefilter("ignore", DeprecationWarning)  # the other threads only show progress, or are numpy's
        running.append(os.fork())
    if running == [0]:
        try:
            _help(tasks, indices, folder, parent)
        finally:
            os._exit(0)

    def wait() -> None:
        while running:
            os.waitpid(running[0], 0)
            running.clear()

    try:
        yield wait
    finally:
        for process in running:
            os.kill(process, signal.SIGKILL)
        wait()


def shared(tasks: Sequence[Task], own: int, before: Callable[[int, list[int]], None]) -> list[Any]:
    """Their results. The first `own` run here, and the helper takes the others from the last one back.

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

        with _helper(tasks, range(len(tasks) - 1, own - 1, -1), folder) as wait:
            for index in range(len(tasks)):
                if _claim(folder, index):
                    gather()
                    run(index)
            wait()
        gather()
        for index in (index for index in range(len(tasks)) if index not in results):
            run(index)
    return [results[index] for index in range(len(tasks))]

"""The page's slow work, in a process of its own: a task comes in as JSON, and results go out as lines of JSON."""

import json
import os
import sys
import zipfile
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..build import build, plan
from ..choosing.request import request_of
from ..choosing.rows import Barred, outcome_of, rivals
from ..design import from_keys
from ..documents.comparison import section_of
from ..documents.flatview import FlatView
from ..documents.html import load_pictures, plots_svg
from ..documents.readout import proof_tables
from ..errors import DesignError, GearcadError, UsageError, lacks_memory
from ..sharing import Once
from .archives import ARCHIVES, SINGLE_FORMATS
from .resizing import resized
from .scene import scene
from .sizes import is_request, other_sizes, sizes_html

MOST_MEMORY = 4 * 2**30
Send = Callable[..., None]


def view(keys: Mapping[str, Any], send: Send) -> None:
    """What the page shows after the still picture, the quickest first."""
    design = from_keys(keys)
    report = design.check()
    send(plots=plots_svg(design._drive), load_pictures=load_pictures(design._drive, report), proof=proof_tables(report))
    if offer := resized(design, keys):
        send(resized=offer)
    if not design._drive.lacks:
        send(motion=FlatView(design._drive).svg(moving=True))
        send(scene=scene(design._drive), more=is_request(design))
        for sizes in other_sizes(design, keys) if is_request(design) else ():
            send(sizes=sizes_html(sizes, design._drive.sheet.inch))


def advise(keys: Mapping[str, Any], send: Send) -> None:
    """The whole refusal, of which the page has shown the cause."""
    try:
        from_keys(keys)
    except DesignError as error:
        send(refusal={"message": str(error), "keys": error.keys, "fix": error.fix})
    else:
        send(refusal=None)


def compare(keys: Mapping[str, Any], send: Send) -> None:
    """Each kind of reducer as soon as it is sized."""
    request = request_of(keys)
    for rival in rivals():
        if isinstance(outcome := outcome_of(rival, request), Barred):
            send(barred=outcome)
            continue
        design, section = outcome.design, section_of(outcome.design._drive)
        picture = {"svg": section.svg(rival.label), "radius": section.radius}
        send(row=outcome.row, kind=design.kind, keys=design._given, section=picture)


def download(keys: Mapping[str, Any], send: Send, file: str, folder: str) -> None:
    """Puts one file of a build, or one of the archives, into the folder's `files`."""
    design, files = from_keys(keys), Path(folder, "files")
    checked = Once(design.check)
    planned = plan(design._drive, design.name, checked, ARCHIVES.get(file, SINGLE_FORMATS), None)
    jobs = [job for job in planned if file in (job.file, *ARCHIVES)]
    if not jobs:
        raise UsageError(f"The design that the form shows has no {file}.")
    report = build(jobs, files, checked, lambda name, done, total: send(progress=[name, done, total]))
    if file in ARCHIVES:
        with zipfile.ZipFile(files / file, "w", zipfile.ZIP_DEFLATED) as archive:
            for name in (*report["files"], "report.json"):
                archive.write(files / name, name)


_WORK: Mapping[str, Callable[..., None]] = {it.__name__: it for it in (view, advise, compare, download)}


def _hold_back() -> None:
    """So that a runaway neither slows the form nor takes the machine's memory."""
    with suppress(ImportError, AttributeError, OSError, ValueError):  # not on every system
        import resource

        os.nice(10)
        resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY, MOST_MEMORY))


def main() -> None:
    _hold_back()
    task: dict[str, Any] = json.load(sys.stdin)
    # Whatever the kernel prints must not pass for a result.
    results = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)

    def send(**message: Any) -> None:
        print(json.dumps(message), file=results, flush=True)

    try:
        _WORK[task.pop("work")](send=send, **task)
    except GearcadError as error:
        send(error=str(error))
    except Exception as error:
        if not lacks_memory(error):
            raise
        send(error=f"This takes more than the page's {MOST_MEMORY / 2**30:.2g} GB of memory. Use the gearcad command.")


if __name__ == "__main__":
    main()

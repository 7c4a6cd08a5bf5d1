"""The page's slow work, in a process of its own: a task comes in as JSON, and results go out as lines of JSON."""

import json
import os
import sys
import zipfile
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..build import FORMATS, build, plan
from ..design import Design, from_keys
from ..documents.flatview import FlatView
from ..documents.html import load_pictures, plots_svg
from ..documents.readout import proof_tables
from ..errors import GearcadError
from ..sharing import Once
from .resizing import resized
from .scene import scene
from .sizes import is_request, other_sizes, sizes_html

MOST_MEMORY = 4 * 2**30
Send = Callable[..., None]


def view(design: Design, keys: Mapping[str, Any], send: Send) -> None:
    """What the page shows after the still picture, the quickest first."""
    report = design.check()
    send(plots=plots_svg(design._drive), load_pictures=load_pictures(design._drive, report), proof=proof_tables(report))
    if offer := resized(design, keys):
        send(resized=offer)
    if not design._drive.lacks:
        send(motion=FlatView(design._drive).svg(moving=True))
        send(scene=scene(design._drive), more=is_request(design))
        for sizes in other_sizes(design, keys) if is_request(design) else ():
            send(sizes=sizes_html(sizes, design._drive.sheet.inch))


def download(design: Design, file: str, folder: Path, send: Send) -> None:
    """One file of a build, or without a name all of a plain build in `all.zip`."""
    checked = Once(design.check)
    planned = plan(design._drive, design.name, checked, FORMATS if file else None, None)
    jobs = [job for job in planned if file in ("", job.file)]
    report = build(jobs, folder / "files", checked, lambda name, done, total: send(progress=[name, done, total]))
    if not file:
        with zipfile.ZipFile(folder / "all.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for name in (*report["files"], "report.json"):
                archive.write(folder / "files" / name, name)


def _hold_back() -> None:
    """So that a runaway neither slows the form nor takes the machine's memory."""
    with suppress(ImportError, AttributeError, OSError, ValueError):  # not on every system
        import resource

        os.nice(10)
        resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY, MOST_MEMORY))


def main() -> None:
    _hold_back()
    task: Mapping[str, Any] = json.load(sys.stdin)
    # Whatever the kernel prints must not pass for a result.
    results = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)

    def send(**message: Any) -> None:
        print(json.dumps(message), file=results, flush=True)

    try:
        design = from_keys(task["keys"])
        if "folder" in task:
            download(design, task["file"], Path(task["folder"]), send)
        else:
            view(design, task["keys"], send)
    except GearcadError as error:
        send(error=str(error))


if __name__ == "__main__":
    main()

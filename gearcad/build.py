"""A build: write the asked files aside, measure each, and only then deliver them."""

import difflib
import os
import tempfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from .documents.writer import DRAWINGS, INSPECTION, Documents
from .errors import MORE_MEMORY, BuildError, DesignError, GearcadError, UsageError, lacks_memory
from .export.combined import is_plain
from .export.measurement import Measurement
from .export.parts import PartWriter, Writer
from .export.plates import PRINT
from .export.simulators.files import SIMULATORS, simulator_files
from .export.simulators.links import MESHES
from .folder import check_folder, deliver, digest
from .model.drive import Drive
from .model.keys import toml_value
from .report import REPORT
from .sharing import Once, Task, can_share, shared
from .solids import load_kernel

USUAL_FORMATS = ("step", "stl", "dxf", "xyz", "drawings", "bom", "html")
FORMATS = (*USUAL_FORMATS, "3mf", "svg", "glb", INSPECTION, PRINT, *SIMULATORS)
ASSEMBLY = "assembly"
_SYNONYMS = {"stp": "step", "drawing": "drawings", "pdf": "drawings", "csv": "bom", "report": "html"}

# Called before each file with its name, the number done and the number in all.
Progress = Callable[[str, int, int], None]
Report = Once[dict[str, Any]]


class Job(NamedTuple):
    file: str
    write: Writer
    kernel: bool = False  # whether it needs that, which is loaded only once
    ahead: Once[Any] | None = None  # of a file that is written after all others: the work that need not wait

    @property
    def batch(self) -> str:
        """Files that share their work: a part's sheets and tables; and all that are cut, which are proved together."""
        stem, _, ending = self.file.partition(".")
        if ending == "stl":  # the one that lies as it prints has the same mesh
            return self.file.removeprefix(f"{PRINT}/")
        return f"sheet of {stem.partition('/')[2]}" if "/" in stem else "cuts" if ending == "dxf" else self.file


def _picked(asked: str | Iterable[str] | None, known: Sequence[str], what: str) -> list[str]:
    if asked is None:
        return list(known)
    words = asked.split(",") if isinstance(asked, str) else asked
    names = [name for word in words if (name := str(word).strip().lower().lstrip(".").replace("-", "_"))]
    names = [_SYNONYMS.get(name, name) for name in names]
    for name in names or [""]:
        if name not in known:
            near = difflib.get_close_matches(name, known, 1)
            hint = f" Did you mean {near[0]}?" if near else ""
            raise UsageError(f"There is no {what} '{name}'.{hint} Choose from {', '.join(known)}.")
    return [name for name in known if name in names]


def formats_of(asked: str | Iterable[str] | None) -> list[str]:
    return _picked(USUAL_FORMATS if asked is None else asked, FORMATS, "format")


def check_whole(drive: Drive) -> None:
    if drive.lacks:
        key, value = next(iter(drive.lacks.items()))
        advice = f"`gearcad check` lists those that suit. It works with {key} = {toml_value(value)}."
        raise DesignError(f"Nothing can be built without a {key}. {advice}", drive.lacks, drive.lacks)


def plan(
    drive: Drive,
    name: str,
    report: Callable[[], Mapping[str, Any]],
    formats: str | Iterable[str] | None,
    parts: str | Iterable[str] | None,
) -> list[Job]:
    """`report` is called only when its page is written, so a wrong call is refused before the drive is proved."""
    check_whole(drive)
    writer = PartWriter(drive)
    made = [part.name for part in drive.parts.values() if not part.bought]
    # What speaks of the whole design is left out of a build of some parts, unless it is asked for.
    whole = parts is None or formats is not None
    formats = formats_of(formats)
    parts = _picked(parts, made + [ASSEMBLY] * (len(drive.assembly()) > 1), "part")
    wanted = [drive.parts[part] for part in parts if part != ASSEMBLY]
    files = {file: write for part in wanted for file, write in writer.files_of(part, formats).items()}
    if ASSEMBLY in parts and "step" in formats:
        files[f"{ASSEMBLY}.step"] = partial(writer.write_assembly, name=name)
    documents = Documents(writer, name)
    if documents.solid:
        if "drawings" in formats:
            files |= documents.drawings(wanted, ASSEMBLY in parts)
        for part in wanted if INSPECTION in formats else ():
            files |= documents.inspection(part)
        if "3mf" in formats:
            files |= documents.plates(wanted)
        if PRINT in formats:
            files |= documents.laid_as_printed(wanted)
        if "glb" in formats:
            files[f"{ASSEMBLY}.glb"] = documents.write_glb
        files |= simulator_files(writer, name, formats)
        if "bom" in formats and whole:
            files["bom.csv"] = documents.write_bom
    meshed = [f"{part.name}.stl" for part in wanted if not is_plain(part.body)]
    meshed += [f"{PRINT}/{file}" for file in meshed]
    jobs = [Job(file, write, file.endswith(".step") or file in meshed) for file, write in files.items()]
    if "html" in formats and whole:
        pictures = Once(lambda: documents.page_pictures(report()))
        jobs.append(Job("report.html", lambda path: documents.write_html(path, report(), pictures()), ahead=pictures))
    if not jobs and set(formats) <= set(SIMULATORS):
        problem = f"Only a reducer in its gearbox has a {formats[0]} file, since that needs a fixed link."
        raise UsageError(f"{problem} Add gearbox = true." if "gearbox" in drive.sheet.keys else problem)
    if not jobs:
        raise UsageError(f"There is no {' or '.join(formats)} file of {' or '.join(parts)}. Ask for step instead.")
    return jobs


def _measured(file: str, folder: Path, work: Callable[[], Any]) -> Any:
    """What the work returns. Whatever goes wrong in it fails the build."""
    try:
        result = work()
    except GearcadError:
        raise
    except Exception as error:  # the kernel's own exceptions have no common base
        if lacks_memory(error):
            raise BuildError(f"There is too little memory to make {file}. No file was changed. {MORE_MEMORY}") from None
        if isinstance(error, OSError):
            raise BuildError(f"Cannot write {file} in {folder}: {error.strerror}. Free some space there.") from None
        if os.environ.get("GEARCAD_TRACEBACK"):
            raise
        result = Measurement(0, defects=[f"{type(error).__name__}: {error}"])
    if isinstance(result, Measurement) and result.faults:
        advice = "Change a size slightly or leave this format out, and please report the design."
        raise BuildError(f"{file} failed its measurement: {'; '.join(result.faults)}. No file was changed. {advice}")
    return result


def _written(job: Job, folder: Path) -> Measurement:
    path = folder / job.file
    return _measured(job.file, path.parent, partial(job.write, path))


def _on_all_cores(jobs: Sequence[Job], folder: Path, report: Report, progress: Progress) -> dict[str, Measurement]:
    """Writes the files that wait for no other. Beside them it makes the report, and works `ahead` for the rest."""
    grouped: dict[str, list[Job]] = {}
    for job in sorted((it for it in jobs if not it.ahead), key=lambda it: not it.kernel):
        grouped.setdefault(job.batch, []).append(job)
    batches, ahead = list(grouped.values()), {job.file: job.ahead for job in jobs if job.ahead}
    names = [*(batch[0].file for batch in batches), *ahead, REPORT]

    def write(batch: list[Job]) -> dict[str, Measurement]:
        return {job.file: _written(job, folder) for job in batch}

    def before(index: int, done: list[int]) -> None:
        progress(names[index], sum(len(batches[it]) for it in done if it < len(batches)), len(jobs))

    tasks: list[Task] = [partial(write, batch) for batch in batches]
    tasks += [*(partial(_measured, file, folder, work) for file, work in ahead.items()), report]
    try:
        results = shared(tasks, sum(batch[0].kernel for batch in batches), before, load_kernel)
    except BuildError:
        report()  # a drive that does not run is the cause, and a file's fault only follows from it
        raise
    for work, result in zip(ahead.values(), results[len(batches) : -1], strict=True):
        work.keep(result)
    report.keep(results[-1])
    return {file: result for found in results[: len(batches)] for file, result in found.items()}


def build(
    jobs: Sequence[Job], folder: Path, checked: Report, progress: Progress | None, share: bool = False
) -> dict[str, Any]:
    """Only a process of gearcad's own may `share` the work: a fork would copy a caller's threads in any state."""
    check_folder(folder)
    tell = progress or (lambda *_: None)
    with tempfile.TemporaryDirectory(prefix="gearcad-") as name:
        staged = Path(name)
        for inner in (DRAWINGS, INSPECTION, PRINT, MESHES):
            (staged / inner).mkdir()
        results = _on_all_cores(jobs, staged, checked, tell) if share and can_share() else {}
        report = checked()
        report["files"] = {}
        for done, job in enumerate(jobs):
            if job.file not in results:
                tell(job.file, done, len(jobs))
                results[job.file] = _written(job, staged)
            result = results[job.file]
            figures = {"deviation": result.deviation, "tolerance": result.tolerance, **result.figures}
            report["files"][job.file] = figures | {"sha256": digest(staged / job.file)}
            report["warnings"] += [text for text in result.warnings if text not in report["warnings"]]
        deliver(staged, folder, report)
    return report

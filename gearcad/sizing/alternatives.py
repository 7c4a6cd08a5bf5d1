"""Works out a request in several ways, and keeps the best."""

from collections.abc import Callable, Sequence

from ..model.drive import Drive
from ..model.enlarging import is_overloaded
from ..model.worksheet import Effort, Fix, Refusal, Worksheet
from .requirement import LIMIT_KEYS


def _with_choices(sheet: Worksheet, choices: Fix) -> Worksheet:
    for name, value in choices.items():
        sheet.take(name, value)
    return sheet


def best_of(sheet: Worksheet, options: Sequence[Fix], work_out: Callable[[Worksheet], Drive]) -> Drive:
    """The lightest drive that one of these choices gives; or the strongest, where only its room is stated.

    Where none gives any, the first one's refusal is raised.
    """
    drives = []
    for choices in options if options[1:] else ():
        trial = _with_choices(sheet.trial(), choices)
        trial.effort = Effort.FIRST_SEARCH
        try:
            drives.append(work_out(trial))
        except Refusal:
            continue
    if not drives:
        return work_out(_with_choices(sheet, options[0]))
    if not sheet.stated_loads and any(name in sheet for name in LIMIT_KEYS):
        return max(drives, key=lambda drive: drive.rating.rated)
    return min(drives, key=lambda drive: (is_overloaded(drive.rating), drive.masses.total))

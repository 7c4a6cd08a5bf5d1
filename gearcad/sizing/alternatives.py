"""Works out a request in several ways, and keeps the best."""

from collections.abc import Callable, Sequence

from ..model.drive import Drive
from ..model.enlarging import is_overloaded
from ..model.worksheet import Effort, Fix, OutOfReach, Refusal, Worksheet
from .requirement import LIMIT_KEYS

WorkOut = Callable[[Worksheet], Drive]


def _with_choices(sheet: Worksheet, choices: Fix) -> Worksheet:
    for name, value in choices.items():
        sheet.take(name, value)
    return sheet


def _outcomes(sheet: Worksheet, options: Sequence[Fix], work_out: WorkOut, effort: Effort) -> list[Drive | Refusal]:
    found: list[Drive | Refusal] = []
    for choices in options:
        trial = _with_choices(sheet.trial(), choices)
        trial.effort = effort
        try:
            found.append(work_out(trial))
        except Refusal as refusal:
            found.append(refusal)
    return found


def _carried(outcome: Drive | Refusal) -> float:
    return outcome.carried if isinstance(outcome, OutOfReach) else 0.0


def best_of(sheet: Worksheet, options: Sequence[Fix], work_out: WorkOut) -> Drive:
    """The lightest drive that one of these choices gives; or the strongest, where only its room is stated.

    Where none gives any, the refusal is raised of the one that carries the most.
    """
    if len(options) == 1:
        return work_out(_with_choices(sheet, options[0]))
    for effort in (Effort.FIRST_SEARCH, Effort.CAUSE):
        outcomes = _outcomes(sheet, options, work_out, effort)
        if (drives := [it for it in outcomes if isinstance(it, Drive)]) or sheet.effort is effort:
            break
    if not drives:
        nearest = outcomes.index(max(outcomes, key=_carried))
        return work_out(_with_choices(sheet, options[nearest]))
    if not sheet.stated_loads and any(name in sheet for name in LIMIT_KEYS):
        return max(drives, key=lambda drive: drive.rating.rated)
    return min(drives, key=lambda drive: (is_overloaded(drive.rating), drive.masses.total))

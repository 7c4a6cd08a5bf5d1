"""Sizes a joint again with more clearance, where the errors of a print or of a coarse housing would make it bind."""

from collections.abc import Callable

from ..model.drive import Drive
from ..model.materials import is_printed
from ..model.worksheet import Effort, Fix, Refusal, Worksheet
from ..proofs.mesh import LEAST_CLEARANCE
from ..standards.sizes import rounded
from .requirement import ROOM_KEYS

_WIDENINGS = 3
_WIDER, _SHARE_OF_LACK = 1.2, 0.6  # few drives have every size at its worst, so a part of that lack is enough


def _lack_of_room(drive: Drive) -> float | None:
    """In its mesh, with every size at its worst. None where that proof passes."""
    failed = (it for it in drive.gearbox_proof.findings if it.name == LEAST_CLEARANCE and not it.passed)
    return next((-it.value for it in failed), None)


def _clearance_for_load(sheet: Worksheet, size: Callable[[Worksheet], Drive]) -> Fix:
    """The clearance that a joint for this load needs. Size limits are then held against a joint that runs."""
    if not sheet.stated_loads or not any(name in sheet for name in ROOM_KEYS):
        return {}
    free = sheet.trial(dict.fromkeys(ROOM_KEYS))
    free.effort = Effort.FIRST_SEARCH
    try:
        return {"clearance": with_room_in_mesh(free, size).sheet["clearance"]}
    except Refusal:
        return {}


def with_room_in_mesh(sheet: Worksheet, size: Callable[[Worksheet], Drive]) -> Drive:
    """A clearance or a size that is given stays. Raises Refusal, also where size limits leave no room for more."""
    if "clearance" in sheet or not (is_printed(sheet) or "housing_process" in sheet):
        return size(sheet)
    chosen = _clearance_for_load(sheet, size)
    drive = size(sheet.trial(chosen))
    drive.sheet.count_as_chosen(list(chosen))
    for _ in range(_WIDENINGS):
        if not drive.sheet.is_sized or (lack := _lack_of_room(drive)) is None:
            break
        clearance = drive.sheet["clearance"]
        wider = max(_WIDER * clearance, clearance + _SHARE_OF_LACK * lack)
        try:
            drive = size(sheet.trial({"clearance": rounded(wider, up=True)}))
        except Refusal as refusal:
            if set(refusal.keys) & set(ROOM_KEYS):
                raise
            break
        drive.sheet.count_as_chosen(["clearance"])
    return drive

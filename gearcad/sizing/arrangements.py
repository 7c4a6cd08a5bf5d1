"""Sizes a joint in the best liked arrangement that meets its request."""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from ..casing.choice import arrangements_of
from ..casing.compact.keys import CASING, COMPACT
from ..model.drive import Drive
from ..model.materials import is_printed
from ..model.worksheet import Effort, Refusal, Worksheet
from ..rating.loads import NEWTON_METRE
from .casings import Limits
from .family import Family, Rejection
from .lightest import lightest
from .refusals import least_excess
from .search import Found
from .sizing import Sizing, collector_paused, drive_of, refuse_far_too_small, sizing_of
from .strongest import strongest

# A compact joint gives way to a plainer one, or to a standard one, where it is this many times as heavy as the first
# that their searches find. Its hub and its bolts have a least size, which a small load does not need.
_OVER_PLAINER, _OVER_STANDARD = 1.5, 1.2
_STRONGER = 1.5  # within the same limits, it gives way to one that carries this many times as much
_USUAL_EFFICIENCY = 0.7  # of a print at its peak
_NEVER_BEATEN = 22.0  # in N·m of peak for each kg: no standard print bears more


def _any_one(sizing: Sizing) -> Found | Rejection:
    """The first design that meets the request, or the smallest where that has no load."""
    search, requirement = sizing.search, sizing.requirement
    if not requirement.torque:
        return search.smallest(requirement.needed, requirement.limits)
    return lightest(search, requirement.needed.load(requirement.torque), requirement.limits, any_one=True)


def _lightest(sizing: Sizing) -> Found | Rejection:
    requirement = sizing.requirement
    if not requirement.torque:
        return _any_one(sizing)
    return lightest(sizing.search, requirement.needed.load(requirement.torque), requirement.limits)


def _meets(sizing: Sizing) -> bool:
    """A search that stops at its first design may give up too soon."""
    return isinstance(_any_one(sizing), Found) or isinstance(_lightest(sizing), Found)


def _just_meets(sizing: Sizing) -> bool:
    """Whether the strongest joint within its diameter carries a load for which the search for the lightest failed."""
    requirement = sizing.requirement
    if math.isinf(requirement.limits.widest):
        return False
    found = strongest(sizing.search, requirement.needed, requirement.limits)
    return isinstance(found, Found) and found.screen.load.torque >= (requirement.torque or 0.0)


def is_met(sheet: Worksheet, family_of: Callable[[Worksheet], Family]) -> bool:
    """Whether this request has a joint, without working out a refusal for it. Raises Refusal for its keys."""
    return _meets(sizing_of(sheet, family_of))


def _fits(sizing: Sizing) -> bool:
    """Whether it has a joint within the limits, whatever that carries."""
    return sizing.search.has_joint(sizing.requirement.needed, sizing.requirement.limits)


def _is_far_heavier(sizing: Sizing, *others: Sizing) -> bool:
    if not others or not sizing.requirement.torque:
        return False
    if isinstance(found := _any_one(sizing), Rejection) and isinstance(found := _lightest(sizing), Rejection):
        return False
    if found.screen.load.peak > _NEVER_BEATEN * found.proposals[0].mass:
        return False
    most = math.inf
    for other in others:
        if isinstance(lighter := _any_one(other), Found):
            factor = _OVER_PLAINER if other.sheet.resolved[CASING] == COMPACT else _OVER_STANDARD
            most = min(most, factor * lighter.proposals[0].mass)
    if found.proposals[0].mass <= most:
        return False
    return isinstance(best := _lightest(sizing), Found) and best.proposals[0].mass > most


def _within(sizing: Sizing, diameter: float) -> Sizing:
    limits = sizing.requirement.limits._replace(diameter=diameter)
    return sizing._replace(requirement=sizing.requirement._replace(limits=limits))


def _flush(sizings: Sequence[Sizing]) -> Sizing | None:
    """The first that is no wider than its motor, of square joints that have no diameter of their own."""
    for sizing in sizings:
        requirement, arrangement = sizing.requirement, sizing.search.family.arrangement
        if not (motor := arrangement.spec.motor) or arrangement.outline.over_motor > 1:
            return None
        if math.isinf(requirement.limits.widest) and _meets(flush := _within(sizing, motor.body)):
            return flush if requirement.torque else sizing  # without a load, sizing aims for that size itself
    return None


def _for_motor(sizing: Sizing) -> Sizing:
    """With about the peak that a motor alone asks for, to compare arrangements by."""
    requirement, duty = sizing.requirement, sizing.search.duty
    if requirement.torque or not duty.motor or requirement.limits != Limits():
        return sizing
    stall = NEWTON_METRE * duty.motor.peak * duty.ratio * _USUAL_EFFICIENCY
    return sizing._replace(requirement=requirement.for_peak_alone(stall))


def _carries_more(sizing: Sizing, drive: Drive) -> bool:
    """Whether it has a joint within its limits that is clearly stronger than this one."""
    torque = _STRONGER * NEWTON_METRE * drive.rating.rated
    return isinstance(_any_one(sizing._replace(requirement=sizing.requirement._replace(torque=torque))), Found)


def _narrowest(sizing: Sizing) -> float:
    found = sizing.search.smallest(sizing.requirement.needed, Limits())
    return found.proposals[0].joint.diameter if isinstance(found, Found) else math.inf


def _nearest_to_limits(sizings: Sequence[Sizing]) -> Sizing:
    nearest, least = sizings[0], math.inf
    for sizing in sizings:
        if (excess := least_excess(sizing.search, sizing.requirement, least)) < least:
            nearest, least = sizing, excess
    return nearest


def choosing(sheet: Worksheet, choices: Mapping[str, Any]) -> Worksheet:
    trial = sheet.trial()
    for name, value in choices.items():
        trial.take(name, value)
    return trial


def _has_metal_limits(sizing: Sizing) -> bool:
    """A compact joint of metal is the shorter one, and a standard one is often the narrower."""
    return sizing.requirement.limits != Limits() and not is_printed(sizing.sheet)


def _runs_hot(sizing: Sizing, drive: Drive) -> bool:
    """A joint of metal is sized whatever its heat, where it must be. Smaller bearings then drag less."""
    torque = sizing.requirement.torque
    return not is_printed(sizing.sheet) and NEWTON_METRE * drive.rating.rated < (torque or 0.0)


def _first_drive(sizings: Sequence[Sizing], compare: bool) -> Drive:
    """Where none meets its request, the first that has a joint at all says why, or else the narrowest."""
    fitting = [it for it in sizings if _fits(it)] if sizings[1:] else []
    first, *others = fitting or sizings[:1]
    wants_nearest = sizings[1:] and first.sheet.effort is not Effort.FIRST_SEARCH
    if wants_nearest and _has_metal_limits(first) and not any(map(_meets, sizings)):
        if just := next(filter(_just_meets, fitting), None):
            return drive_of(just, compare)
        nearest = _nearest_to_limits(sizings)
        return drive_of(nearest, compare, [it for it in fitting if it is not nearest])
    if sizings[1:] and not fitting:
        first = min(sizings, key=_narrowest)
    try:
        drive = drive_of(first, compare)
    except Refusal:
        # A refusal takes long, so only one is worked out.
        if other := next(filter(_meets, others), None):
            return drive_of(other, compare)
        raise
    if others and _runs_hot(first, drive):
        with suppress(Refusal):
            return max(drive, drive_of(others[0], compare), key=lambda it: it.rating.rated)
    if first.requirement.torque or math.isinf(first.requirement.limits.widest):
        return drive
    for other in others:
        if _carries_more(other, drive):
            drive = max(drive, drive_of(other, compare), key=lambda it: it.rating.rated)
    return drive


def in_best_arrangement(
    sheet: Worksheet,
    family_of: Callable[[Worksheet], Family],
    plainer: Mapping[str, Any] | None = None,
    compare: bool = True,
) -> Drive:
    """As `sized` does. A compact joint gets the `plainer` keys where it is far heavier without, or fails."""
    first, *others = (choosing(sheet, {CASING: name}) for name in arrangements_of(sheet))
    has_plainer = (
        first.resolved[CASING] == COMPACT
        and is_printed(sheet)
        and plainer
        and not any(name in sheet for name in plainer)
    )
    sheets = [first, choosing(first, plainer or {}), *others] if has_plainer else [first, *others]
    sizings, refusals = [], []
    for trial in sheets:
        try:
            sizings.append(sizing_of(trial, family_of))
        except Refusal as refusal:
            refusals.append(refusal)
    if not sizings:
        raise next((it for it in refusals if CASING not in it.keys), refusals[0])
    with collector_paused():
        refuse_far_too_small(sizings)
        if flush := _flush(sizings) if sizings[1:] else None:
            return drive_of(flush, compare)
        while _is_far_heavier(*map(_for_motor, sizings)):
            del sizings[0]
    return _first_drive(sizings, compare)

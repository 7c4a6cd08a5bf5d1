"""The searches that a request gets, one after another, until one of them has a design."""

import math
from collections.abc import Callable

from ..rating.reducer import Reducer
from .aims import (
    Choice,
    for_limits,
    for_torque,
    has_any,
    lightest_choice,
    sensible_limits,
    with_spare_moment,
    with_usual_peak,
    without_torque,
)
from .casings import Limits, Proposal
from .family import Rejection
from .lightest import lightest, lightest_near
from .refusals import Unmet, refuse_room, refuse_torque
from .requirement import Requirement
from .search import Found, Search
from .strongest import strongest

_FAR_SHORTER = 0.5  # than the narrowest joint without a load: no wider one is so short
_FAR_WIDER = 1.5  # than the limit: where the first joint that is found is so wide, the lightest is over it too
_AS_LIGHT, _FINALISTS = 1.015, 3  # designs whose profiles weigh so nearly the same are made, and weighed whole

Aim = Callable[[Search, Requirement, float], Choice | Rejection]  # for a torque


def finalists_of(found: Found) -> list[Proposal]:
    return [it for it in found.proposals[:_FINALISTS] if it.cost <= _AS_LIGHT * found.proposals[0].cost]


def for_given_size(search: Search, requirement: Requirement) -> tuple[Search, Requirement]:
    """With the family's last resort, where its usual options give no joint, or none that carries the torque.

    Gears whose size is given are never refused for their loads. Those that no joint bears are left to the rating.
    """
    wider, torque = Search(search.family.last_resort(), search.thorough), requirement.torque
    for options in (search, wider):
        if torque and has_any(options, requirement, torque):
            return options, requirement
    for duty in dict.fromkeys([search.duty, search.duty.without_heat(), search.duty.without_heat().without_forces()]):
        for family in (search.family, wider.family):
            options = (
                search if (family, duty) == (search.family, search.duty) else Search(family, search.thorough, duty)
            )
            for asked in dict.fromkeys([requirement, requirement._replace(moment=requirement.moment and 0.0)]):
                if options.has_joint(asked.needed, requirement.limits):
                    return options, asked
    return wider, requirement


def is_far_too_small(search: Search, requirement: Requirement) -> bool:
    """Whether the limits lie so far under any joint's size that no search is needed."""
    limits = requirement.limits
    if not search.sizes_within(limits):
        return True
    if math.isinf(limits.length):
        return False
    smallest = search.smallest(requirement.needed, Limits())
    return isinstance(smallest, Found) and limits.length < _FAR_SHORTER * smallest.proposals[0].joint.length


def _if_within(limits: Limits, choice: Choice) -> Choice | None:
    fitting = [it for it in finalists_of(choice.found) if not limits.rejection(it.joint.diameter, it.joint.length)]
    return choice._replace(found=choice.found._replace(proposals=fitting)) if fitting else None


def _without_limits(search: Search, requirement: Requirement, aim: Aim, torque: float) -> Choice | None:
    """The joint that the request would get without its limits, if that lies within them.

    So a limit that does not bind changes nothing, and no joint is refused within its own size.
    """
    limits = requirement.limits
    if limits == Limits() or math.isfinite(limits.outside) or is_far_too_small(search, requirement):
        return None
    first = lightest(search, requirement.needed.load(torque), Limits(), any_one=True)
    if isinstance(first, Found) and first.proposals[0].joint.diameter > _FAR_WIDER * limits.diameter:
        return None
    choice = aim(search, requirement._replace(limits=Limits()), torque)
    return _if_within(limits, choice) if isinstance(choice, Choice) else None


def for_load(search: Search, requirement: Requirement, may_run_hot: bool) -> tuple[Search, Choice | None]:
    """With the search that found it. A joint of metal is not refused for its heat alone: the rating warns of that."""
    if not (torque := requirement.torque):
        return search, None
    aim = for_torque if search.duty.peak_torque else with_usual_peak
    choice = _without_limits(search, requirement, aim, torque) or aim(search, requirement, torque)
    if isinstance(choice, Choice):
        return search, choice
    if search.family.arrangement.spec.manufacture.has_plastic or not may_run_hot:
        return search, None
    cooled = Search(search.family, search.thorough, search.duty.without_heat())
    if not has_any(cooled, requirement, torque) or isinstance(choice := aim(cooled, requirement, torque), Rejection):
        return search, None
    return cooled, choice._replace(aim=f"{choice.aim}, whatever its heat")


def _sensible_strongest(search: Search, requirement: Requirement) -> Choice | Rejection:
    """It is the one that a request without a torque gets, so the torque which that shows can be asked for."""
    return for_limits(search, requirement._replace(limits=sensible_limits(search, requirement)))


def _lightest_from(best: Found, search: Search, requirement: Requirement, torque: float) -> Choice | None:
    """Where that design carries the load after all. The search goes on from it, with the quick loads as now known."""
    proposal, load = best.proposals[0], requirement.needed.load(torque)
    if not search.carries(proposal, load):
        return None
    screen = best.screen._replace(load=load)
    found = lightest_near(search, best.size, screen, requirement.limits, search.rounds)
    if isinstance(found, Rejection):
        found = best._replace(proposals=[proposal], screen=screen)
    return lightest_choice(search, requirement, with_spare_moment(search, requirement, found))


def _strongest_reducer(unmet: Unmet, own: Found) -> Reducer:
    """Of this design and the strongest in each other arrangement."""
    search, best, requirement = unmet.search, own, unmet.requirement
    for rival in unmet.rivals:
        other = strongest(rival, requirement.needed, sensible_limits(rival, requirement))
        if isinstance(other, Found) and other.screen.load.torque > best.screen.load.torque:
            search, best = rival, other
    return search.reducer(best.proposals[0])


def from_strongest(unmet: Unmet, size_is_given: bool) -> Choice:
    """Where no load is stated, or no joint was found for it."""
    sheet, search, requirement = unmet.sheet, unmet.search, unmet.requirement
    if not (torque := requirement.torque):
        best = without_torque(sheet, search, requirement)
    else:
        best = for_limits(search, requirement) if size_is_given else _sensible_strongest(search, requirement)
    if isinstance(best, Rejection):
        refuse_room(unmet, best)
    if not torque or size_is_given:
        return best
    if choice := _lightest_from(best.found, search, requirement, torque):
        return choice
    refuse_torque(unmet, _strongest_reducer(unmet, best.found))

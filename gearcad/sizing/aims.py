"""What sizing aims for: the lightest for a torque, the strongest within limits, or a size that suits the motor."""

import math
from typing import NamedTuple, TypeGuard

from ..elements.motors import Outrunner
from ..model.rating import shown_limit, shown_torque
from ..model.worksheet import Worksheet
from ..rating.flanges import MOUNTING_SCREWS, OUTPUT_SCREWS
from ..rating.loads import NEWTON_METRE
from .casings import Limits, Proposal
from .family import Rejection
from .lightest import has_lighter, lighter_under, lightest, lightest_near
from .proportion import MUCH_HEAVIER
from .requirement import LOWER_PEAK, USUAL_PEAK, Requirement
from .search import ONE_SIZE, Found, Loading, Search
from .strongest import Peak, peak, strongest

_OVER_OUTRUNNER, _OVER_SMALLEST = 1.3, 1.2  # diameters that suit
_FLATTEST = 3.0  # a diameter over its length: a flatter housing would dish
_AS_STRONG = 0.985  # of the greatest torque: the lightest design that carries this much counts as the strongest
_TWICE_THE_MASS = 0.26  # as a share of the ring's diameter
_WORTH_IT, _LITTLE_WIDER = 1.15, 1.1  # the gain in torque for twice the mass; and on the last size that has it
# Times the mass of a joint without it. A joint that cannot be tilted is of little use, so a few percent are worth it.
_COSTLY_RESERVE = 1.06
_SHARES_OF_RESERVE = (1.0, 0.8, 0.6, 0.4, 0.2)
_FASTENINGS = {element.name for element in (OUTPUT_SCREWS, MOUNTING_SCREWS)}
_OVER_STALL, _STALL_TRIES = 1.02, 4  # the next design may be a little more efficient than the last


class Choice(NamedTuple):
    found: Found
    aim: str
    obstacle: str = ""


def _obstacle(found: Found, where: str) -> str:
    return f"{where}, {found.obstacle.reason}" if found.obstacle else ""


def _with_reserves(search: Search, requirement: Requirement, best: Found) -> list[Loading]:
    """The most wanted first. Screws cost little, so they should bear whatever peak the rest of the joint does."""
    if requirement.peak_share:
        return list(dict.fromkeys([requirement.wanted, requirement.needed]))
    limits = search.solution(best.proposals[0], requirement.needed.moment).limits
    peak_torque = min(limit.peak for limit in limits if limit.element not in _FASTENINGS)
    own = _AS_STRONG**2 * NEWTON_METRE * peak_torque / best.screen.load.torque
    shares = sorted([own, USUAL_PEAK, LOWER_PEAK, 0.0], reverse=True)
    first, *others = (requirement._replace(peak_share=share) for share in shares)
    return list(dict.fromkeys([first.wanted, first.needed, *(other.needed for other in others)]))


def for_limits(search: Search, requirement: Requirement) -> Choice | Rejection:
    """Of the designs that carry about the most, the lightest; with the reserves that one of them has."""
    limits = requirement.limits
    best = strongest(search, requirement.needed, limits)
    if isinstance(best, Rejection):
        return best
    choice = Choice(best, "the strongest that fits", _obstacle(best, "under more torque"))
    torque = _AS_STRONG * best.screen.load.torque
    if not torque:
        return choice
    # Where the motor's shaft or the screws set the torque, a far smaller joint may carry as much.
    screen = best.screen._replace(load=requirement.needed.load(torque))
    is_level = has_lighter(search, best.proposals[0].mass, best.size, screen, limits)
    for loading in _with_reserves(search, requirement, best):
        load = loading.load(torque)
        if is_level:
            found = lightest(search, load, limits, screen.factors)
        else:
            found = lightest_near(search, best.size, screen._replace(load=load), limits, [ONE_SIZE])
        if isinstance(found, Found):
            return choice._replace(found=found)
    return choice


def largest_sensible(search: Search, requirement: Requirement) -> Peak | None:
    """The design beyond which more size buys little torque, by quick loads."""
    limits, loading = requirement.limits, requirement.needed
    if isinstance(smallest := search.smallest(loading, limits), Rejection):
        return None
    best, is_level = None, False  # one size may gain nothing, where the next has room for a better part
    for size in search.spaced(search.sizes_within(limits)[smallest.size :], _TWICE_THE_MASS):
        carried = peak(search, size, best.torque if best else 0.0, _WORTH_IT, loading, search.family.factors, limits)
        if best and not carried and is_level:
            break
        best, is_level = carried or best, bool(best and not carried)
    return best


def room_round(largest: Peak, limits: Limits) -> Limits:
    """These limits, with a diameter a little over that of this design."""
    return limits._replace(diameter=_LITTLE_WIDER * largest.proposal.joint.diameter)


def sensible_limits(search: Search, requirement: Requirement) -> Limits:
    """The limits. Where they have no diameter, they get one that suits the largest sensible design."""
    limits = requirement.limits
    if math.isfinite(limits.widest) or not (best := largest_sensible(search, requirement)):
        return limits
    return room_round(best, limits)


def _with_most_reserve(search: Search, requirement: Requirement, torque: float) -> Found | Rejection:
    """The lightest with the whole reserve for a moment. Where that costs much mass, the lightest with what it has.

    Otherwise a limit that left no room for the reserve would give a much lighter joint than no limit does.
    """
    wanted, needed, limits = requirement.wanted.load(torque), requirement.needed.load(torque), requirement.limits
    with_reserve = lightest(search, wanted, limits)
    if wanted == needed:
        return with_reserve
    if isinstance(with_reserve, Rejection):
        without = lightest(search, needed, limits)
    elif lighter := lighter_under(search, needed, with_reserve, _COSTLY_RESERVE, limits):
        without = lighter
    else:
        return with_reserve
    return without if isinstance(without, Rejection) else with_spare_moment(search, requirement, without)


def with_spare_moment(search: Search, requirement: Requirement, found: Found) -> Found:
    """Its lightest design, under as much of the reserve for a moment as that carries."""
    load, proposal = found.screen.load, found.proposals[0]
    wanted = requirement.wanted.load(load.torque)
    reserves = (wanted._replace(moment=share * wanted.moment) for share in _SHARES_OF_RESERVE)
    if requirement.moment is None:
        load = next((it for it in reserves if not search.overloaded(proposal, it)), load)
    return found._replace(proposals=[proposal], screen=found.screen._replace(load=load))


def lightest_choice(search: Search, requirement: Requirement, found: Found) -> Choice:
    torque, moment, peak_torque = (load / NEWTON_METRE for load in found.screen.load)
    aims = [] if requirement.is_peak_alone else [shown_torque(torque)]
    if search.family.duty.cycle:
        aims = ["the duty"]
    if peak_torque:
        aims.append(f"a peak of {shown_torque(float(f'{peak_torque:.4g}'))}")
    aim = f"the lightest that carries {' and '.join(aims)}"
    if moment and requirement.moment is None:
        aim += f", with room for a tilting moment of {shown_limit(moment)}"
    return Choice(found, aim, _obstacle(found, f"with a smaller {search.family.size_name}"))


def for_torque(search: Search, requirement: Requirement, torque: float) -> Choice | Rejection:
    found = _with_most_reserve(search, requirement, torque)
    return found if isinstance(found, Rejection) else lightest_choice(search, requirement, found)


def _in_proportion(search: Search, requirement: Requirement, choice: Choice | Rejection) -> TypeGuard[Choice]:
    """Whether the peak has cost less than doubling the joint, as it would at the limit of the motor's shaft."""
    if isinstance(choice, Rejection):
        return False
    found = choice.found
    without = found.screen._replace(load=found.screen.load._replace(peak=0.0))
    return not has_lighter(search, found.proposals[0].mass / MUCH_HEAVIER, found.size, without, requirement.limits)


def has_any(search: Search, requirement: Requirement, torque: float) -> bool:
    return isinstance(lightest(search, requirement.needed.load(torque), requirement.limits, any_one=True), Found)


def with_usual_peak(search: Search, requirement: Requirement, torque: float) -> Choice | Rejection:
    """Where no peak is stated, a joint gets the usual one. That is given up sooner than the request is refused."""
    for share in (USUAL_PEAK, LOWER_PEAK):
        if share > requirement.peak_share:
            choice = for_torque(search, requirement._replace(peak_share=share), torque)
            if _in_proportion(search, requirement, choice):
                return choice
            if isinstance(choice, Rejection) and not has_any(search, requirement, torque):
                break
    return for_torque(search, requirement, torque)


def _for_stall(search: Search, requirement: Requirement, motor_torque: float) -> Choice | None:
    """The lightest that the motor cannot break. Its efficiency is known only once there is a design."""

    def for_peak(torque: float) -> Choice | None:
        asked = requirement.for_peak_alone(NEWTON_METRE * torque)
        assert asked.torque
        choice = for_torque(search, asked, asked.torque)
        return choice if isinstance(choice, Choice) else None

    def stall_of(proposal: Proposal) -> float:
        return search.solution(proposal, requirement.moment or 0.0).losses.stall_torque(motor_torque)

    smallest = search.smallest(requirement.needed, requirement.limits)
    if isinstance(smallest, Rejection):
        return None
    stall = stall_of(smallest.proposals[0]) or motor_torque * search.family.duty.ratio
    for _ in range(_STALL_TRIES):
        if not (choice := for_peak(_OVER_STALL * stall)):
            return None
        before, stall = stall, stall_of(choice.found.proposals[0])
        if stall <= _OVER_STALL * before:
            break
    assert choice
    found = choice.found._replace(proposals=choice.found.proposals[:1])
    return choice._replace(found=found, aim=f"{choice.aim}, so that the motor cannot break it")


def _suitable_diameter(search: Search, requirement: Requirement) -> tuple[float, str] | Rejection:
    """For a request that states no torque and no diameter; with the reason for it."""
    arrangement, limits = search.family.arrangement, requirement.limits
    motor = arrangement.spec.motor
    for_motor = 0.0
    if motor:
        for_motor = motor.body * (_OVER_OUTRUNNER if isinstance(motor, Outrunner) else arrangement.outline.over_motor)
    flush = motor and for_motor == motor.body
    if flush and search.has_joint(requirement.needed, limits._replace(diameter=for_motor)):
        return for_motor, "that suits the motor"
    smallest = search.smallest(requirement.needed, limits)
    if isinstance(smallest, Rejection):
        return smallest
    if math.isfinite(limits.length):
        return max(_FLATTEST * limits.length, smallest.proposals[0].joint.diameter), "that suits the length"
    diameter = math.ceil(max(for_motor, _OVER_SMALLEST * smallest.proposals[0].joint.diameter))
    return diameter, "that suits the motor" if motor else "near the smallest"


def without_torque(sheet: Worksheet, search: Search, requirement: Requirement) -> Choice | Rejection:
    if math.isfinite(requirement.limits.widest) or any(key in sheet for key in search.family.size_keys):
        return for_limits(search, requirement)
    # An outline that is as large as its motor asks for that size, as a limit would.
    is_free = math.isinf(requirement.limits.length) and search.family.arrangement.outline.over_motor > 1
    motor = search.family.duty.motor
    if motor and is_free and (for_motor := _for_stall(search, requirement, motor.peak)):
        return for_motor
    suitable = _suitable_diameter(search, requirement)
    if isinstance(suitable, Rejection):
        return suitable
    diameter, reason = suitable
    choice = for_limits(search, requirement._replace(limits=Limits(diameter, requirement.limits.length)))
    if isinstance(choice, Rejection):
        return choice
    return choice._replace(aim=f"the strongest in {sheet.size(diameter)}, a size {reason}")

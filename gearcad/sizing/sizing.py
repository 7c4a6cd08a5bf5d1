"""Sizes a joint for a request, or refuses that request."""

import gc
import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from ..casing.compact.keys import CASING
from ..model.drive import Drive
from ..model.worksheet import Effort, Fix, NoSize, Refusal, Table, Worksheet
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
from .family import Family, Rejection
from .lightest import lightest, lightest_near
from .proportion import compare_with_brief_load, warn_of_proportion
from .refusals import Unmet, refuse_air, refuse_briefly, refuse_room, refuse_torque
from .requirement import LIMIT_KEYS, ROOM_KEYS, Requirement, requirement_of
from .search import Found, Search
from .strongest import strongest

# The benchmark sets it, to measure how far the usual search lands from one that tries every size and option.
THOROUGH = ContextVar("thorough", default=False)

_FAR_SHORTER = 0.5  # than the narrowest joint without a load: no wider one is so short
_FAR_WIDER = 1.5  # than the limit: where the first joint that is found is so wide, the lightest is over it too
_NEAR_MISS = 0.8  # of the torque
_AS_LIGHT, _FINALISTS = 1.015, 3  # designs whose profiles weigh so nearly the same are made, and weighed whole

Aim = Callable[[Search, Requirement, float], Choice | Rejection]  # for a torque


@contextmanager
def collector_paused() -> Iterator[None]:
    """A search keeps nearly all that it makes, so Python's search for garbage only costs it a fifth of its time."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


def _finalists(found: Found) -> list[Proposal]:
    return [it for it in found.proposals[:_FINALISTS] if it.cost <= _AS_LIGHT * found.proposals[0].cost]


def _lightest_drive(sheet: Worksheet, search: Search, found: Found) -> Drive:
    """By the mass of all its parts, among those that the full rating passes."""
    load, finalists = found.screen.load, _finalists(found)
    drives = {it: it.candidate.drive(sheet.trial(), it.joint) for it in finalists}
    if len(finalists) == 1:
        return drives[finalists[0]]
    finalists.sort(key=lambda it: drives[it].masses.total * (1 + it.drawback))
    sound = (it for it in finalists if search.carries(it, load))
    return drives[next(sound, finalists[0])]


def _for_given_size(search: Search, requirement: Requirement) -> tuple[Search, Requirement]:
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


def _is_far_too_small(search: Search, requirement: Requirement) -> bool:
    """Whether the limits lie so far under any joint's size that no search is needed."""
    limits = requirement.limits
    if not search.sizes_within(limits):
        return True
    if math.isinf(limits.length):
        return False
    smallest = search.smallest(requirement.needed, Limits())
    return isinstance(smallest, Found) and limits.length < _FAR_SHORTER * smallest.proposals[0].joint.length


def _if_within(limits: Limits, choice: Choice) -> Choice | None:
    fitting = [it for it in _finalists(choice.found) if not limits.rejection(it.joint.diameter, it.joint.length)]
    return choice._replace(found=choice.found._replace(proposals=fitting)) if fitting else None


def _without_limits(search: Search, requirement: Requirement, aim: Aim, torque: float) -> Choice | None:
    """The joint that the request would get without its limits, if that lies within them.

    So a limit that does not bind changes nothing, and no joint is refused within its own size.
    """
    limits = requirement.limits
    if limits == Limits() or math.isfinite(limits.outside) or _is_far_too_small(search, requirement):
        return None
    first = lightest(search, requirement.needed.load(torque), Limits(), any_one=True)
    if isinstance(first, Found) and first.proposals[0].joint.diameter > _FAR_WIDER * limits.diameter:
        return None
    choice = aim(search, requirement._replace(limits=Limits()), torque)
    return _if_within(limits, choice) if isinstance(choice, Choice) else None


def _for_load(search: Search, requirement: Requirement, may_run_hot: bool) -> tuple[Search, Choice | None]:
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


def _after_near_miss(best: Found, search: Search, requirement: Requirement, torque: float) -> Choice | None:
    """As `_without_limits` does, for a load so near the greatest that only the search for the strongest meets it."""
    limits, free = requirement.limits, requirement._replace(limits=Limits())
    if limits == Limits() or math.isfinite(limits.outside) or best.screen.load.torque < _NEAR_MISS * torque:
        return None
    if has_any(search, free, torque) or isinstance(of_any_size := _sensible_strongest(search, free), Rejection):
        return None
    choice = _lightest_from(of_any_size.found, search, free, torque)
    return _if_within(limits, choice) if choice else None


def _strongest_reducer(unmet: Unmet, own: Found) -> Reducer:
    """Of this design and the strongest in each other arrangement."""
    search, best, requirement = unmet.search, own, unmet.requirement
    for rival in unmet.rivals:
        other = strongest(rival, requirement.needed, sensible_limits(rival, requirement))
        if isinstance(other, Found) and other.screen.load.torque > best.screen.load.torque:
            search, best = rival, other
    return search.reducer(best.proposals[0])


def _from_strongest(unmet: Unmet, size_is_given: bool) -> Choice:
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
    for way in (_lightest_from, _after_near_miss):
        if choice := way(best.found, search, requirement, torque):
            return choice
    refuse_torque(unmet, _strongest_reducer(unmet, best.found))


class Sizing(NamedTuple):
    """A request that is ready for its search."""

    asked: Worksheet  # before the family has taken its keys
    sheet: Worksheet
    family_of: Callable[[Worksheet], Family]
    search: Search
    requirement: Requirement


def _whatever_its_room(sheet: Worksheet) -> str:
    """All that shapes a family. Advice tries the same request in more room, and what a search knows holds there too."""
    given, resolved = (
        sorted((name, value) for name, value in keys.items() if name not in ROOM_KEYS)
        for keys in (sheet.given, sheet.resolved)
    )
    return repr((given, resolved))


def sizing_of(sheet: Worksheet, family_of: Callable[[Worksheet], Family]) -> Sizing:
    """Raises Refusal."""
    asked, family = sheet.trial(), family_of(sheet)
    requirement = requirement_of(sheet, family)
    # A peak alone at a high speed is a brief move. No size is owed to the heat of a load that nobody has asked for.
    is_brief = requirement.over_usual_speed > 1
    search = Search(family, THOROUGH.get(), family.duty.without_heat() if is_brief else None)
    search = sheet.searches.setdefault((family_of, _whatever_its_room(sheet)), search)
    return Sizing(asked, sheet, family_of, search, requirement)


def refuse_far_too_small(sizings: Sequence[Sizing]) -> None:
    """Where only a cause is wanted, limits such as the first digit of a number need no search through the sizes."""
    sheet = sizings[0].sheet
    limits = [name for name in LIMIT_KEYS if name in sheet]
    if limits and sheet.effort is Effort.CAUSE and all(_is_far_too_small(it.search, it.requirement) for it in sizings):
        raise NoSize(f"No joint fits {' and '.join(map(sheet.stated, limits))}.", limits)


def sized(sheet: Worksheet, family_of: Callable[[Worksheet], Family], compare: bool = True) -> Drive:
    """The joint that this request asks for. Raises Refusal. With `compare`, one that is out of proportion says so."""
    sizing = sizing_of(sheet, family_of)
    refuse_far_too_small([sizing])
    return drive_of(sizing, compare)


def drive_of(sizing: Sizing, compare: bool, rivals: Sequence[Sizing] = ()) -> Drive:
    """Raises Refusal. `rivals` are the same request in other arrangements, where no joint meets it."""
    asked, sheet, family_of, search, requirement = sizing

    def resized(changes: Fix) -> Drive | None:
        try:
            return sized(asked.trial(changes), family_of, compare=False)
        except Refusal:
            return None

    def carries_at_any_size(changes: Fix) -> bool:
        try:
            other = sizing_of(asked.trial(changes | {CASING: None}), family_of)  # the standard one takes any motor
        except Refusal:
            return False
        torque = other.requirement.torque
        return bool(torque and has_any(other.search, other.requirement._replace(limits=Limits()), torque))

    size_is_given = any(key in sheet for key in search.family.size_keys)
    gives_up_early = sheet.effort is Effort.FIRST_SEARCH and not size_is_given
    if not size_is_given:
        refuse_air(search)
    with collector_paused():
        if size_is_given:
            search, requirement = _for_given_size(search, requirement)
        search, choice = _for_load(search, requirement, may_run_hot=not gives_up_early)
        if not choice and gives_up_early:
            refuse_briefly(sheet, search, requirement)
        unmet = Unmet(sheet, search, requirement, family_of, carries_at_any_size, [it.search for it in rivals])
        choice = choice or _from_strongest(unmet, size_is_given)
    drive = _lightest_drive(sheet, search, choice.found)
    bounds = [sheet.stated(name) for name in (*search.family.size_keys[:1], *LIMIT_KEYS) if name in sheet]
    rows = [("aim", choice.aim), ("within", ", ".join(bounds)), ("bounded by", choice.obstacle)]
    if size_is_given and choice.found.proposals[0].candidate.keys.keys() - sheet.given.keys():
        rows.append(("to repeat it", "build from its report.json, as another version may pick the other sizes anew"))
    drive.sheet.tables.insert(0, Table("How its size was picked", (), [row for row in rows if row[1]]))
    drive.sheet.is_sized = not size_is_given
    if compare and not size_is_given:
        warn_of_proportion(drive, search, choice.found, resized)
        compare_with_brief_load(drive, resized)
    return drive

"""What a request that no joint meets is told: how near it comes, and which keys would do."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple, NoReturn, TypeGuard

from ..casing.joint.joint import Joint
from ..model.enlarging import is_overloaded, what_it_carries
from ..model.keys import Role, Subject
from ..model.rating import Rating, safe_figure, shown_limit
from ..model.worksheet import Effort, Fix, NoSize, OutOfReach, Refusal, Worksheet
from ..rating.assessment import air_cautions
from ..rating.rate import rate
from ..rating.reducer import Casing, Reducer
from .aims import has_any, largest_sensible, room_round
from .casings import Limits, Proposal
from .family import Family, Rejection, Step
from .lightest import lightest
from .proportion import MUCH_HEAVIER
from .requirement import LIMIT_KEYS, Requirement
from .search import Found, Search
from .strongest import strongest

_STEP = 0.7  # in mm: to this the nearest limit is settled
_FIRST_LEAP = 0.03  # toward it from the lightest joint, which is seldom much larger
_LOOSER = (1.0, 1.02, 1.05)  # times the limit that was found: a search that starts afresh may take another way
_EASED = (1.0, 0.85)  # likewise, of the torque: the strongest may be out of proportion
_GREATEST_CUT = 10.0  # a load that must fall by more is another job, and no way out
_HOPELESS = 2 * _GREATEST_CUT  # over what a large joint carries by quick loads: the strongest gives no way out either
_FEATURES = ("pin_style", "sealed")
_WISHES = ("ratio", "motor", "hollow_bore", "belt", "outline", "tilting_moment", "radial_load", "axial_load")


class Unmet(NamedTuple):
    """A request for which the usual search has found no joint."""

    sheet: Worksheet
    search: Search
    requirement: Requirement
    family_of: Callable[[Worksheet], Family]
    carries_at_any_size: Callable[[Fix], bool]  # with these changes to its keys
    rivals: Sequence[Search] = ()  # in its other arrangements, which have found none either


def _stated(sheet: Worksheet, names: list[str]) -> str:
    return " and ".join(map(sheet.stated, names))


def _size(sheet: Worksheet, joint: Casing) -> str:
    return f"{sheet.size(joint.diameter)} across and {sheet.size(joint.length)} long"


def _refuse(sheet: Worksheet, problem: str, keys: list[str], *fixes: Fix, carried: float = 0.0) -> NoReturn:
    """The search has tried other sizes already, so advice need not."""
    changes = [(name, value) for fix in fixes for name, value in fix.items()]
    if all(value and (sheet.keys[name].role is Role.REQUIREMENT) for name, value in changes):
        raise OutOfReach(problem, keys, map(sheet.in_own_units, fixes), carried)
    raise NoSize(problem, keys, map(sheet.in_own_units, fixes))


def _wider(sheet: Worksheet, joint: Joint) -> list[Fix]:
    """The limits that this joint needs, and then looser ones."""
    sizes = dict(zip(LIMIT_KEYS, (joint.diameter, joint.length, joint.stack.outline.outside), strict=True))
    over = [name for name in LIMIT_KEYS if name in sheet and sizes[name] > sheet[name] + 1e-9]
    return [{name: sheet.whole_size(share * sizes[name]) for name in over} for share in _LOOSER]


def _nearest(search: Search, requirement: Requirement) -> Proposal | None:
    """The design that is over the limits by the least share, unless that makes it out of proportion."""
    limits = Limits(requirement.limits.widest, requirement.limits.length)

    def within(room: Limits, near: Found | None = None) -> Found | Rejection:
        if not requirement.torque:
            return search.smallest(requirement.needed, room)
        load = requirement.needed.load(requirement.torque)
        return lightest(search, load, room, near.screen.factors if near else None, any_one=bool(near))

    def is_in_proportion(found: Found | Rejection) -> TypeGuard[Found]:
        return isinstance(found, Found) and found.proposals[0].mass < MUCH_HEAVIER * least_mass

    def excess(found: Found) -> float:
        return requirement.limits.excess(found.proposals[0].joint)

    nearest = within(Limits())
    if isinstance(nearest, Rejection):
        return None
    least_mass, kept = nearest.proposals[0].mass, Limits()
    if math.isfinite(limits.diameter) and math.isfinite(limits.length):  # it may be enough to loosen one of the two
        for one in (Limits(length=limits.length), Limits(diameter=limits.diameter)):
            if is_in_proportion(found := within(one, nearest)):
                nearest, kept = found, one
                break
    refused, step = 1.0, _STEP / min(limits.diameter, limits.length)
    leap = _FIRST_LEAP
    while excess(nearest) - refused > step:
        share = max((1 - leap) * excess(nearest), (excess(nearest) + refused) / 2)
        leap *= 2
        room = Limits(min(share * limits.diameter, kept.diameter), min(share * limits.length, kept.length))
        if is_in_proportion(found := within(room, nearest)):
            nearest = found
        else:
            refused = share
    return nearest.proposals[0]


def least_excess(search: Search, requirement: Requirement, under: float) -> float:
    """That of the nearest design. It is infinite where a first search finds none whose excess is `under` that."""
    limits = requirement.limits
    room = requirement._replace(limits=Limits(under * limits.widest, under * limits.length))
    if requirement.torque and math.isfinite(under) and not has_any(search, room, requirement.torque):
        return math.inf
    nearest = _nearest(search, requirement)
    return limits.excess(nearest.joint) if nearest else math.inf


def _unbound(unmet: Unmet) -> Search:
    """A given outside is a size as well as a limit, so another one needs a search without it."""
    if "outside_diameter" not in unmet.sheet:
        return unmet.search
    return Search(unmet.family_of(unmet.sheet.trial({"outside_diameter": None})), unmet.search.thorough)


def refuse_air(search: Search) -> None:
    """No size helps a plastic that the air alone makes too warm. Only the user knows which of the two may change."""
    manufacture = search.family.arrangement.spec.manufacture
    if manufacture.has_plastic and (cautions := air_cautions(manufacture, search.duty)):
        raise Refusal(" ".join(cautions), ["ambient_temperature", "material"])


def refuse_briefly(sheet: Worksheet, search: Search, requirement: Requirement) -> None:
    """Names what bars a joint, if anything does, and looks for no way out."""
    if requirement.torque:
        found = lightest(search, requirement.needed.load(requirement.torque), requirement.limits, any_one=True)
    else:
        found = search.smallest(requirement.needed, requirement.limits)
    if isinstance(found, Rejection):
        asked = [*sheet.stated_loads, *(name for name in LIMIT_KEYS if name in sheet)]
        _refuse(sheet, f"No joint was found: in the nearest, {found.reason}.", asked)


def _lower_loads(sheet: Worksheet, rating: Rating, speed: float) -> list[Fix]:
    """Those of the loads that are too high, down to what is carried. A duty's lists are the user's to change."""
    carried = {"torque": rating.rated, "peak_torque": rating.peak}
    if "power" in sheet:
        carried = {"power": rating.rated * speed * math.tau / 60, "peak_torque": rating.peak}
    over = {name: most for name, most in carried.items() if sheet.given.get(name, 0.0) > most}
    if any(sheet.given[name] > _GREATEST_CUT * most for name, most in over.items()):
        return []
    return [{name: safe_figure(share * most) for name, most in over.items()} for share in _EASED]


def _loads(sheet: Worksheet) -> str:
    return " and ".join(
        dict.fromkeys("the duty" if sheet.keys[it].many else sheet.stated(it) for it in sheet.stated_loads)
    )


def _carries(rating: Rating) -> str:
    return what_it_carries(rating) if is_overloaded(rating) else "nearly that"


def _what_would_do(unmet: Unmet) -> str:
    """For a load that no size carries. Advice never changes a material or a motor, but it may say that this helps."""
    sheet = unmet.sheet

    def without(*subjects: Subject) -> Fix:
        return {name: None for name, key in sheet.keys.items() if key.subject in subjects}

    is_plastic = unmet.search.family.arrangement.spec.manufacture.has_plastic
    has_motor = bool(unmet.search.family.arrangement.spec.motor)
    metal, no_motor = without(Subject.MATERIALS, Subject.MAKING), without(Subject.MOTOR)
    if is_plastic and unmet.carries_at_any_size(metal):
        return " A joint of metal would carry it."
    if has_motor and unmet.carries_at_any_size(no_motor):
        return " A joint without this motor would carry it, so take another motor with a thicker shaft."
    if is_plastic and has_motor and unmet.carries_at_any_size(metal | no_motor):
        return " A joint of metal without this motor would carry it, so take metal and another motor."
    return ""


def _refuse_size_and_load(unmet: Unmet, problem: str, limits: list[str]) -> NoReturn:
    """No joint fits, and none of any size would carry the load."""
    sheet, search = unmet.sheet, _unbound(unmet)
    free = unmet.requirement._replace(limits=Limits())
    if not (large := largest_sensible(search, free)):
        _refuse(sheet, problem, limits)
    best, which = large.proposal, "a large one"
    if (free.torque or 0.0) < _HOPELESS * large.torque:
        found = strongest(search, free.needed, room_round(large, free.limits))
        if isinstance(found, Found):
            best, which = found.proposals[0], "the strongest of a sensible size"
    joint, rating = best.joint, rate(search.reducer(best))
    problem += (
        f" Nor does a larger one carry {_loads(sheet)}: {which} carries {_carries(rating)},"
        f" and is {_size(sheet, joint)}.{_what_would_do(unmet)}"
    )
    wider = _wider(sheet, joint)[-1]
    fixes = [wider | lower for lower in _lower_loads(sheet, rating, search.family.duty.speed)]
    _refuse(sheet, problem, [*limits, *sheet.stated_loads], *fixes)


def _refuse_limits(unmet: Unmet, miss: Rejection, limits: list[str]) -> None:
    """It returns where no joint of any size can be made."""
    sheet, requirement, search = unmet.sheet, unmet.requirement, _unbound(unmet)
    problem = f"No joint fits {_stated(sheet, limits)}{'' if miss.step == Step.LIMITS else f': {miss.reason}'}."
    if sheet.effort is Effort.CAUSE:
        _refuse(sheet, problem, limits)
    cooled = Search(search.family, search.thorough, search.duty.without_heat())
    may_run_hot = not search.family.arrangement.spec.manufacture.has_plastic
    for tried in (search, cooled) if may_run_hot else (search,):
        if requirement.torque and (nearest := _nearest(tried, requirement)):
            heat = ", but for its heat," if tried is cooled else ""
            problem += f" One that carries your load{heat} is about {_size(sheet, nearest.joint)}."
            _refuse(sheet, problem, limits, *_wider(sheet, nearest.joint))
    if smallest := _nearest(cooled, requirement._replace(torque=None)):
        problem += f" The smallest is {_size(sheet, smallest.joint)}."
        if requirement.torque and not any(name in sheet for name in search.family.size_keys):
            _refuse_size_and_load(unmet, problem, limits)
        _refuse(sheet, problem, limits, *_wider(sheet, smallest.joint))


def refuse_room(unmet: Unmet, miss: Rejection) -> NoReturn:
    """No joint was found at all."""
    sheet, search, requirement, family_of = unmet.sheet, unmet.search, unmet.requirement, unmet.family_of
    size_keys = search.family.size_keys
    if limits := [name for name in LIMIT_KEYS if name in sheet]:
        _refuse_limits(unmet, miss, limits)
    if given := [name for name in size_keys if name in sheet]:
        problem = f"No joint fits round {_stated(sheet, given[-1:])}: {miss.reason}."
        if sheet.effort is Effort.CAUSE:
            _refuse(sheet, problem, given[-1:])
        left_open = dict.fromkeys([*size_keys, "outside_diameter"])
        found = Search(family_of(sheet.trial(left_open)), search.thorough).smallest(requirement.needed, Limits())
        if isinstance(found, Found):
            smallest = found.proposals[0]
            other = dict.fromkeys(size_keys) | {size_keys[0]: smallest.candidate.keys[size_keys[0]]}
            _refuse(sheet, problem, given[-1:], *(other | wider for wider in _wider(sheet, smallest.joint)))
    sizes = [name for name in sheet.given if sheet.keys[name].role is Role.SIZE]
    defining = [name for name in sheet.typed if sheet.keys[name].defining]
    features = [name for name in _FEATURES if sheet.given.get(name)]
    named = sizes or list(dict.fromkeys([*features, *defining, *(name for name in _WISHES if name in sheet)]))
    problem = f"No joint can be made with {', '.join(map(sheet.stated, named))}: {miss.reason}."
    _refuse(sheet, problem, named, *({name: None} for name in named), dict.fromkeys(sizes))


def refuse_torque(unmet: Unmet, best: Reducer) -> NoReturn:
    """Joints fit, but not even the best carries the load."""
    sheet, search, requirement = unmet.sheet, unmet.search, unmet.requirement
    limits, loads = [name for name in LIMIT_KEYS if name in sheet], sheet.stated_loads
    facts = [name for name in (*_FEATURES, "motor", "process", "material", "ambient_temperature") if name in sheet]
    problem = f"No joint carries {_loads(sheet)}"
    if limits or facts:
        problem += f" within {_stated(sheet, limits)}" if limits else f" with {_stated(sheet, facts)}"
    rating = rate(best)
    which = (
        "The strongest that was found"
        if math.isfinite(requirement.limits.widest)
        else "The strongest of a sensible size"
    )
    problem += f". {which} carries {_carries(rating)}."
    carried = 1 / rating.utilisation
    if sheet.effort is Effort.CAUSE:
        _refuse(sheet, problem, [*loads, *limits], carried=carried)
    fixes = _lower_loads(sheet, rating, search.family.duty.speed)
    if not limits:
        assert best.casing
        problem += f" It is {_size(sheet, best.casing)}.{_what_would_do(unmet)}"
    elif nearest := _nearest(_unbound(unmet), requirement):
        problem += f" One that carries your load is about {_size(sheet, nearest.joint)}."
        fixes[:0] = _wider(sheet, nearest.joint)
    else:
        problem += f" No larger one carries it either.{_what_would_do(unmet)}"
    if loads == ["torque"] and search.family.arrangement.spec.manufacture.has_print:
        problem += (
            f" Its peak is {shown_limit(rating.peak)}: for a brief load, give peak_torque in the place of torque."
        )
    _refuse(sheet, problem, [*loads, *limits], *fixes, carried=carried)

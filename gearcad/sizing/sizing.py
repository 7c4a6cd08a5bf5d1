"""Sizes a joint for a request, or refuses that request."""

import gc
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from ..casing.compact.keys import CASING
from ..model.drive import Drive
from ..model.worksheet import Effort, Fix, NoSize, Refusal, Table, Worksheet
from .aims import has_any
from .attempts import finalists_of, for_given_size, for_load, from_strongest, is_far_too_small
from .casings import Limits
from .family import Family
from .proportion import compare_with_brief_load, warn_of_proportion
from .refusals import Unmet, refuse_air, refuse_briefly
from .requirement import LIMIT_KEYS, ROOM_KEYS, Requirement, requirement_of
from .search import Found, Search

# The benchmark sets it, to measure how far the usual search lands from one that tries every size and option.
THOROUGH = ContextVar("thorough", default=False)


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


def _lightest_drive(sheet: Worksheet, search: Search, found: Found) -> Drive:
    """By the mass of all its parts, among those that the full rating passes."""
    load, finalists = found.screen.load, finalists_of(found)
    drives = {it: it.candidate.drive(sheet.trial(), it.joint) for it in finalists}
    if len(finalists) == 1:
        return drives[finalists[0]]
    finalists.sort(key=lambda it: drives[it].masses.total * (1 + it.drawback))
    sound = (it for it in finalists if search.carries(it, load))
    return drives[next(sound, finalists[0])]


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
    if limits and sheet.effort is Effort.CAUSE and all(is_far_too_small(it.search, it.requirement) for it in sizings):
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
            search, requirement = for_given_size(search, requirement)
        search, choice = for_load(search, requirement, may_run_hot=not gives_up_early)
        if not choice and gives_up_early:
            refuse_briefly(sheet, search, requirement)
        unmet = Unmet(sheet, search, requirement, family_of, carries_at_any_size, [it.search for it in rivals])
        choice = choice or from_strongest(unmet, size_is_given)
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

"""The search for the lightest joint that carries a load."""

import math
from collections.abc import Sequence

from .casings import Limits, Proposal
from .family import Load, Rejection, Screen, Step
from .search import ANY_ONE, DOUBT, REPEATS, Factors, Found, Round, Search, why_none

_GLANCE = Round(stride=0.04, reach=0.09, candidates=2, checks=3, hope=1.0, tolerance=1.0)
_FAR_SMALLER = 0.1
_WORTH_A_ROUND = 0.98  # a round that brings the mass under this share is repeated


def has_lighter(search: Search, than: float, below: int, screen: Screen, limits: Limits) -> bool:
    """Whether quick loads propose a design under this mass, on a ring that is clearly smaller than this one."""
    for size in [*search.spaced(range(below, -1, -1), _FAR_SMALLER)][1:]:
        outcome = search.proposals(size, screen, limits)
        if isinstance(outcome, list) and outcome[0].mass < than:
            return True
        if isinstance(outcome, Rejection) and outcome.step == Step.TEETH:
            break
    return False


def _start(search: Search, sizes: Sequence[int], screen: Screen, limits: Limits) -> tuple[int, Screen] | Rejection:
    """A size that has a design, with the screen that lets it pass."""
    first = missed = search.first_size(sizes, screen, limits)
    if isinstance(missed, dict) and missed:
        # The quick loads may be too high. A design that nearly fits shows by how much.
        nearest, _ = max(missed.items(), key=lambda miss: miss[1].nearness)
        eased = screen._replace(load=screen.load.times(1 / DOUBT))
        if isinstance(nearly := search.proposals(nearest, eased, Limits()), list):
            screen = search.corrected(screen, nearly[0])
            first = search.first_size(sizes, screen, limits)
    return (first, screen) if isinstance(first, int) else why_none(first)


def _against_smaller(search: Search, size: int, screen: Screen, limits: Limits) -> Rejection | None:
    if not size:
        return None
    smaller = search.proposals(size - 1, screen, limits)
    return smaller if isinstance(smaller, Rejection) else Rejection(Step.LIMITS, "it would be no lighter")


def lightest_near(
    search: Search, centre: int, screen: Screen, limits: Limits, plans: Sequence[Round]
) -> Found | Rejection:
    """The last of the plans is repeated while nothing has passed, or while it still gains much."""
    sizes, best, before = search.sizes_within(limits), None, math.inf
    passed: dict[Proposal, int] = {}
    for turn, plan in enumerate([*plans, *[plans[-1]] * REPEATS]):
        if best and turn >= len(plans) and (best.cost > _WORTH_A_ROUND * before or len(plans) == 1):
            break
        before = best.cost if best else math.inf
        hopeful = (
            screen.eased(search.family.uncertain, plan.hope ** math.sqrt(search.family.breadth))
            if best or turn < len(plans)
            else screen
        )
        proposed = search.proposals_near(sizes, centre, plan, hopeful, limits)
        if not proposed and not best:
            if isinstance(first := search.first_size(sizes if turn else [centre], hopeful, limits), dict):
                return why_none(first)
            proposed = search.proposals_near(sizes, first, plan, hopeful, limits)
        lighter, screen = search.first_to_pass(proposed, before, plan, screen, limits)
        if lighter:
            best, passed[lighter] = lighter, proposed[lighter]
        if best:
            screen = search.corrected(screen, best)
            centre = passed[best]
        elif proposed:
            centre = proposed[min(proposed, key=lambda it: it.cost)]
    if not best:
        return Rejection(Step.LIMITS, "its full rating would be too low")
    return Found([*reversed(passed)], centre, screen, _against_smaller(search, centre, screen, limits))


def lightest(
    search: Search, load: Load, limits: Limits, factors: Factors | None = None, any_one: bool = False
) -> Found | Rejection:
    """`factors` are those that a search under a similar load ended with. `any_one` stops at the first design."""
    screen = Screen(load, factors or search.family.factors)
    question = load, limits, frozenset(screen.factors.items()), any_one
    if question not in search.answers:
        search.answers[question] = _lightest(search, screen, limits, any_one)
    return search.answers[question]


def _lightest(search: Search, screen: Screen, limits: Limits, any_one: bool) -> Found | Rejection:
    start = _start(search, search.sizes_within(limits), screen, limits)
    if isinstance(start, Rejection):
        return start
    return lightest_near(search, *start, limits, [ANY_ONE] if any_one else search.rounds)


def lighter_under(search: Search, load: Load, found: Found, by: float, limits: Limits) -> Found | None:
    """The lightest for a smaller load, where the design that was found is over so many times as heavy."""
    screen, most = found.screen._replace(load=load), found.proposals[0].cost / by
    proposed = search.proposals_near(search.sizes_within(limits), found.size, _GLANCE, screen, limits)
    first, screen = search.first_to_pass(proposed, most, _GLANCE, screen, limits)
    if not first:
        if not any(it.cost < most for it in proposed):
            return None
        # A glance skips sizes, so one between those that failed may pass.
        afresh = lightest(search, load, limits)
        return afresh if isinstance(afresh, Found) and afresh.proposals[0].cost < most else None
    best = lightest_near(search, proposed[first], screen, limits, search.rounds[-1:])
    if isinstance(best, Found) and best.proposals[0].cost < first.cost:
        return best
    return Found([first], proposed[first], screen)

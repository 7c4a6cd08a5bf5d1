"""The search for the joint that carries the most within its limits."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..rating.loads import LoadCases
from .casings import Limits, Proposal
from .family import Rejection, Screen
from .search import NO_LOAD, REPEATS, Factors, Found, Loading, Round, Search, why_none

_STRONGER = Round(stride=0.0, reach=0.02, candidates=4, checks=3, hope=1.1, tolerance=1.02)
_LEAP = 5.0  # between torques that are tried, while none has been too much


class Peak(NamedTuple):
    """By quick loads: the most torque that one size carries, the design that does, and what bars more."""

    torque: float
    size: int
    proposal: Proposal
    obstacle: Rejection


def peak(
    search: Search, size: int, carried: float, tolerance: float, loading: Loading, factors: Factors, limits: Limits
) -> Peak | None:
    """None where this size carries no more than is `carried` already, by more than the tolerance."""
    carried = max(carried, NO_LOAD / tolerance)
    best, refused, torque = None, math.inf, tolerance * carried
    leap = _LEAP if carried <= NO_LOAD else tolerance
    while True:
        outcome = search.proposals(size, Screen(loading.load(torque), factors), limits)
        if isinstance(outcome, Rejection):
            refused, obstacle = torque, outcome
        else:
            best, carried, leap = outcome[0], torque, min(leap**2, _LEAP)
        if refused <= tolerance * carried * (1 + 1e-9):
            break
        torque = min(leap * carried, math.sqrt(carried * refused))
    if not best:
        return None
    return Peak(carried, size, search.variants(best, Screen(loading.load(carried), factors), limits)[0], obstacle)


def _real_torque(search: Search, proposal: Proposal, guess: float, loading: Loading) -> float:
    """That it carries, read between real checks round a guess."""
    shares = np.array([0.7, 1.0, 1.5, 2.2])
    torques = guess * np.unique(np.r_[shares, loading.peak_share * shares] if loading.peak_share else shares)
    moments = np.array([loading.load(torque).moment for torque in torques])
    return loading.carried(search.reducer(proposal).under(LoadCases(torques, moments)).limits)


def _least_loaded(search: Search, proposals: Iterable[Proposal], screen: Screen) -> list[Proposal]:
    """By quick loads. One design's failure says little of these."""
    ranked = sorted(proposals, key=lambda it: screen.greatest(search.quick_utilisation(it, screen.load)))
    return ranked[: search.family.breadth * _STRONGER.candidates]


def _strengthened(search: Search, best: Found, loading: Loading, limits: Limits) -> Found:
    """Quick loads that are right for one design may be too high for an unlike one of about the same size."""
    while torque := _STRONGER.tolerance * best.screen.load.torque:
        screen = best.screen._replace(load=loading.load(torque))
        hopeful = screen.eased(search.family.uncertain, _STRONGER.hope)
        sizes = [best.size] if search.family.has_like_neighbours else search.sizes_within(limits)
        proposed = search.proposals_near(sizes, best.size, _STRONGER, hopeful, limits)
        likeliest = _least_loaded(search, proposed, screen)
        stronger, screen = search.first_to_pass(proposed, math.inf, _STRONGER, screen, limits)
        stronger = stronger or next((it for it in likeliest if not search.overloaded(it, screen.load)), None)
        if not stronger:
            break
        if not search.family.has_like_neighbours:
            screen, best = search.corrected(screen, stronger), best._replace(size=proposed[stronger])
        carried = max(_real_torque(search, stronger, torque, loading), torque)
        screen = screen._replace(load=loading.load(carried))
        best = best._replace(proposals=[stronger], screen=screen)
    return best


def strongest(search: Search, loading: Loading, limits: Limits) -> Found | Rejection:
    """The screen's load is the greatest that the design carries."""
    if (loading, limits) not in search.answers:
        search.answers[loading, limits] = _strongest(search, loading, limits)
    return search.answers[loading, limits]


def _strongest(search: Search, loading: Loading, limits: Limits) -> Found | Rejection:
    sizes, factors = search.sizes_within(limits)[::-1], search.family.factors
    centre = search.first_size(sizes, Screen(loading.load(NO_LOAD), factors), limits)
    if isinstance(centre, dict):
        return why_none(centre)
    best, carried = None, 0.0
    for turn in range(len(search.rounds) + REPEATS):
        plan, highest = search.rounds[min(turn, len(search.rounds) - 1)], None
        for side in search.both_sides(sizes, centre, plan):
            for size in side:
                if abs(size - centre) > 1 and search.apart(size, centre) > search.reach(plan):
                    break
                if higher := peak(search, size, carried, plan.tolerance, loading, factors, limits):
                    highest, carried, centre = higher, higher.torque, size
        if not highest:
            if turn >= len(search.rounds) - 1:
                break
            continue
        torque = _real_torque(search, highest.proposal, highest.torque, loading)
        screen = search.corrected(Screen(loading.load(torque or carried), factors), highest.proposal)
        if not best or torque > best.screen.load.torque:
            best = Found([highest.proposal], centre, screen._replace(load=loading.load(torque)), highest.obstacle)
        factors, carried = screen.factors, max(best.screen.load.torque, NO_LOAD)
    assert best
    return _strengthened(search, best, loading, limits)

"""Proposes designs of one size by quick loads, and puts a proposal to the real checks."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import islice

import numpy as np

from ..rating.checks import BREAKING_OVER_PEAK, YIELD_RESERVE, Element
from ..rating.duty import Duty
from ..rating.life import ElementLife
from ..rating.limits import LoadCurves
from ..rating.loads import NEWTON_METRE, LoadCases
from ..rating.reducer import Reducer, Solution
from ..rating.shafts import INPUT_SHAFT, MOTOR_JOINT, SHAFT_BEARING, SHAFT_END
from .casings import Casings, Limits, Proposal, component_utilisation, heat_utilisation
from .family import SPARE, Candidate, Family, Load, Rejection, Room, Screen, Step, Utilisation, nearest_miss

_MOST_CASED = 12  # candidates of one size for which a casing is sought
_WEAK_HOLDS = 3  # an input side that cannot hold the motor for so many is left to no more of them
_ALIKE = 0.1  # of the ring's diameter: circles of pins that differ by less lead to similar carriers
_GREATEST_RISE = 1.15  # of a factor, by one design that fails: an odd one must not bar all the others
_SPARE_OF_CYCLE = 1.02  # as SPARE is, for a cycle's torques, which lie further from those that are tried


def _gears_under(load: Load, proposal: Proposal) -> Hashable:
    """Of all in a casing, only the kind of main bearings changes much what the gears carry."""
    return load, proposal.candidate, type(proposal.joint.output)


def has_failed(proposal: Proposal, screen: Screen) -> bool:
    return _gears_under(screen.load, proposal) in screen.failed


def _unlike_first(candidates: list[Candidate]) -> list[Candidate]:
    """Gears that would get much the same carrier as earlier ones go to the end. A rough mass cannot rank carriers."""
    by_carrier: dict[Hashable, Candidate] = {}
    for candidate in candidates:
        pins, ring = candidate.envelope.pins, candidate.envelope.ring
        shape = round(pins.circle_diameter / ring / _ALIKE), pins.diameter, candidate.envelope.screw
        by_carrier.setdefault(shape, candidate)
    return list(dict.fromkeys([*by_carrier.values(), *candidates]))


class Proposer:
    """It keeps what it has worked out, but no answer depends on what it was asked before."""

    def __init__(self, family: Family, thorough: bool, duty: Duty | None = None) -> None:
        """`duty` is one that leaves out some of the family's loads."""
        self.family, self.thorough, self.duty = family, thorough, duty or family.duty
        self._casings = Casings(family.arrangement, self.duty, thorough)
        self.reducer, self._real_utilisation = cache(self._reducer), cache(self._real)

    def _reducer(self, proposal: Proposal) -> Reducer:
        joint = proposal.joint
        return Reducer(proposal.candidate.stages(joint), joint, self.duty, joint.spec.manufacture)

    def solution(self, proposal: Proposal, moment: float) -> Solution:
        """By the full rating, under this tilting moment."""
        duty = replace(self.duty, torque=None, cycle=None, tilting_moment=moment / NEWTON_METRE)
        return replace(self.reducer(proposal), duty=duty).solution

    def carries(self, proposal: Proposal, load: Load) -> bool:
        """By the full rating."""
        limits, _, curves = self.solution(proposal, load.moment)
        rated, peak = NEWTON_METRE * limits[0].rated, NEWTON_METRE * min(limit.peak for limit in limits)
        return rated >= load.torque and peak >= load.peak and max(self._over_cycle(curves, load).values()) <= 1

    def _over_cycle(self, curves: LoadCurves, load: Load) -> Utilisation:
        """Under the duty's cycle, as far as this load is the one that was asked for."""
        duty = self.duty
        if not (duty.cycle and duty.greatest_torque):
            return dict.fromkeys(curves.by_element, 0.0)
        asked = duty.running_torque or duty.greatest_torque / self.family.peak_over_rated
        cycle = duty.cycle.scaled(load.torque / NEWTON_METRE / asked)
        return {it: ElementLife(curves, checks, duty).use_under(cycle) for it, checks in curves.by_element.items()}

    def _real(self, proposal: Proposal, load: Load) -> Utilisation:
        """A check with a reserve is taken at that much more torque, and so is one at which a print breaks."""
        reducer, peak = self.reducer(proposal), max(load.peak, load.torque)
        most = BREAKING_OVER_PEAK if reducer.manufacture.has_plastic else 1.0
        torques = np.unique([load.torque, YIELD_RESERVE * load.torque, peak, most * peak])
        checks = reducer.under(LoadCases(SPARE * torques, np.full(len(torques), load.moment))).checks
        found: dict[Element, float] = {}
        for check in checks:
            torque = check.reserve * load.torque
            if check.at_once:
                torque = check.over_peak * max(torque, peak)
            real = float(np.interp(torque, torques, check.loads))
            share = real / check.allowed if check.allowed else math.inf
            found[check.element] = max(share, found.get(check.element, 0.0))
        if not self.duty.cycle:
            return found
        curves = LoadCurves(SPARE * torques / NEWTON_METRE, checks)
        over_cycle = self._over_cycle(curves, load.times(_SPARE_OF_CYCLE))
        return {it: max(share, over_cycle[it]) for it, share in found.items()}

    def utilisation(self, proposal: Proposal, load: Load) -> float:
        """Of the most loaded element, by the real checks."""
        return max(self._real_utilisation(proposal, load).values())

    def overloaded(self, proposal: Proposal, load: Load) -> list[Element]:
        """By the real checks."""
        return [element for element, share in self._real_utilisation(proposal, load).items() if share > 1]

    def quick_utilisation(self, proposal: Proposal, load: Load) -> Utilisation:
        candidate, joint, duty = proposal.candidate, proposal.joint, self.duty
        loads = candidate.casing_loads(load)
        of_gears = {**candidate.utilisation(load), **candidate.ring_utilisation(joint.stack.outline.rim, load)}
        return {**of_gears, **component_utilisation(joint, loads, duty), **heat_utilisation(joint, loads, duty)}

    def corrected(self, screen: Screen, proposal: Proposal) -> Screen:
        """One that is exact for this design, unless that fails by far more than was foreseen."""
        real, quick = self._real_utilisation(proposal, screen.load), self.quick_utilisation(proposal, screen.load)
        factors = {element: real[element] / share for element, share in quick.items() if share and element in real}
        for element, factor in factors.items():
            if real[element] > 1:
                factors[element] = min(factor, _GREATEST_RISE * screen.factors.get(element, 1.0))
        screen = screen._replace(factors={**screen.factors, **factors})
        of_gears = [*proposal.candidate.utilisation(screen.load), INPUT_SHAFT, SHAFT_BEARING]
        if any(real.get(element, 0.0) > 1 for element in of_gears):
            return screen._replace(failed=screen.failed | {_gears_under(screen.load, proposal)})
        return screen

    def _candidates(
        self, size: int, screen: Screen, limits: Limits, rejections: list[Rejection]
    ) -> Iterator[Candidate]:
        """Those that may lie within the limits. The others' reasons are added to `rejections`."""
        room = Room(lambda ring: limits.rejection(self._casings.least_outside(ring), 0.0), self.thorough)
        for outcome in self.family.candidates(size, screen, room):
            if isinstance(outcome, Rejection):
                rejections.append(outcome)
                continue
            bound = self._casings.bound(outcome)
            if too_large := limits.rejection(bound.diameter, bound.length):
                rejections.append(too_large)
            else:
                yield outcome

    def proposals(self, size: int, screen: Screen, limits: Limits, enough: int = 1) -> list[Proposal] | Rejection:
        """The joints round so many candidates. Of several, those that promise the least mass are taken."""
        rejections = [Rejection(Step.TEETH, "no teeth of that size can be made")]
        candidates: Iterable[Candidate] = self._candidates(size, screen, limits, rejections)
        most, is_cut_short = 10 * _MOST_CASED if self.thorough else _MOST_CASED, False
        if enough > 1:
            enough, most = self.family.breadth * enough, self.family.breadth * most
            candidates = _unlike_first(sorted(candidates, key=lambda it: self._casings.bound(it).rough_mass))
            is_cut_short = len(candidates) > most
        cased: list[list[Proposal]] = []
        weak_holds: Counter[Hashable] = Counter()
        for candidate in islice((it for it in candidates if weak_holds[it.input_side] < _WEAK_HOLDS), most):
            outcomes = list(self._casings.round(candidate, screen, limits, with_variants=self.thorough))
            misses = [outcome for outcome in outcomes if isinstance(outcome, Rejection)]
            if candidate.input_side and any(miss.element in (MOTOR_JOINT, SHAFT_END) for miss in misses):
                weak_holds[candidate.input_side] += 1
            rejections += misses
            joints = [outcome for outcome in outcomes if isinstance(outcome, Proposal)]
            if joints := [joint for joint in joints if not has_failed(joint, screen)]:
                cased.append(joints)
            if len(cased) == enough:
                break
        if is_cut_short and not cased:  # what was found in the family's own order must not be lost
            return self.proposals(size, screen, limits)
        proposals = [proposal for joints in cased for proposal in joints]
        return sorted(proposals, key=lambda it: it.cost) or nearest_miss(rejections)

    def variants(self, proposal: Proposal, screen: Screen, limits: Limits) -> list[Proposal]:
        """Every joint round the gears of this one, the lightest first."""
        outcomes = self._casings.round(proposal.candidate, screen, limits, with_variants=True)
        joints = [it for it in outcomes if isinstance(it, Proposal) and not has_failed(it, screen)]
        return sorted(joints, key=lambda it: it.cost)

    def varied_proposals(self, size: int, screen: Screen, limits: Limits, enough: int) -> list[Proposal] | Rejection:
        """As `proposals`, and with the variants of the lightest."""
        proposals = self.proposals(size, screen, limits, enough)
        if isinstance(proposals, Rejection):
            return proposals
        varied = dict.fromkeys([*self.variants(proposals[0], screen, limits), *proposals])
        return sorted(varied, key=lambda it: it.cost)

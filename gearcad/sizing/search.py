"""Steps of a search through sizes. Quick loads propose designs, and the real checks judge those."""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from ..model.rating import Limit
from ..rating.checks import Element
from ..rating.loads import NEWTON_METRE
from .casings import Limits, Proposal
from .family import Load, Rejection, Screen, Step, nearest_miss
from .proposals import Proposer, has_failed

Factors = Mapping[Element, float]


class Round(NamedTuple):
    """One pass over the sizes round the best so far. Distances between sizes are shares of the ring's diameter."""

    stride: float
    reach: float
    candidates: int  # of each size, that get a casing
    checks: int  # proposals that are put to the real checks, at most
    hope: float  # by which the less certain quick loads are eased, so that the real checks decide
    tolerance: float  # to which a greatest torque is settled


_ROUNDS = (
    Round(stride=0.0, reach=0.0, candidates=1, checks=1, hope=1.0, tolerance=1.08),
    Round(stride=0.04, reach=0.13, candidates=3, checks=4, hope=1.02, tolerance=1.04),
    # It reaches as far as one stride of the round before, so that no size beside the best is passed over.
    Round(stride=0.0, reach=0.045, candidates=5, checks=7, hope=1.02, tolerance=1.015),
)
_NARROWER = Round(stride=0.025, reach=0.1, candidates=4, checks=0, hope=1.0, tolerance=1.0)
_THOROUGH = Round(stride=0.0, reach=0.2, candidates=40, checks=60, hope=1.02, tolerance=1.005)
ONE_SIZE = Round(stride=0.0, reach=0.0, candidates=6, checks=4, hope=1.0, tolerance=1.0)
ANY_ONE = ONE_SIZE._replace(candidates=1)
REPEATS = 3  # of the last round, at most
_FIRST_STRIDES = (0.1, 0.03, 0.0)  # between the sizes in which a first design is sought
_FAR_WIDER = 2.5  # than the first size that has gears: a joint there would be out of all proportion
_FAR_HEAVIER = 1.12  # than the best so far: no size beyond such a one is tried
_AS_LIGHT = 1.025  # as the best so far: the reach counts from such a size, since a lighter one may well lie beyond it
_UNLIKE_REACH = 2.0  # times the usual, where a better one may lie beyond several worse
DOUBT = 1.4  # by which the quick loads may be too high, before any real check has corrected them
_GROWTH = 0.7  # the power of its utilisation by which a design's diameter must grow
_STALE = 1.02  # by corrected quick loads: a proposal that is loaded more than this gets no real check
_RENEWED_AFTER = 4  # real checks
NO_LOAD = 1.0  # in N·mm


class Loading(NamedTuple):
    """The tilting moment and the peak that come with a continuous torque."""

    moment: float = 0.0  # in N·mm
    moment_share: float = 0.0  # of the torque
    peak_share: float = 0.0  # likewise

    def load(self, torque: float) -> Load:
        return Load(torque, self.moment + self.moment_share * torque, self.peak_share * torque)

    def carried(self, limits: Sequence[Limit]) -> float:
        """The greatest torque in N·mm that these limits allow, with its peak."""
        for_peak = min(limit.peak for limit in limits) / self.peak_share if self.peak_share else math.inf
        return NEWTON_METRE * min(limits[0].rated, for_peak)


class Found(NamedTuple):
    """Designs that pass the real checks under the screen's load, the lightest first."""

    proposals: list[Proposal]
    size: int  # of the first
    screen: Screen  # as the first corrected it
    obstacle: Rejection | None = None  # to a smaller one, or to a stronger one


class Search(Proposer):
    """A `thorough` one tries every size near the best, and every option. It shows how near the usual one comes."""

    @cached_property
    def answers(self) -> dict[Hashable, Found | Rejection]:
        """By what was asked. A refusal and its advice ask the same several times."""
        return {}

    def sizes_within(self, limits: Limits) -> list[int]:
        spec, outline, rings = self.family.arrangement.spec, self.family.arrangement.outline, self.family.rings
        least = self.family.least_ring_share
        within = [size for size, ring in enumerate(rings) if least * ring <= limits.widest]
        while within and outline.least_outside(spec, least * rings[within[-1]]) > limits.widest + 1e-9:
            within.pop()
        return within

    def apart(self, size: int, other: int) -> float:
        return abs(math.log(self.family.rings[size] / self.family.rings[other]))

    def spaced(self, sizes: Sequence[int], stride: float) -> Iterator[int]:
        """The first and the last of these, and between them each that lies this far from the one before."""
        last = None
        for size in sizes:
            if last is None or size == sizes[-1] or self.apart(size, last) >= stride:
                last = size
                yield size

    def reach(self, plan: Round) -> float:
        return plan.reach if self.family.has_like_neighbours else _UNLIKE_REACH * plan.reach

    def both_sides(self, sizes: list[int], centre: int, plan: Round) -> tuple[list[int], list[int]]:
        """From this size on, and back from it."""
        at, stride = sizes.index(centre), plan.stride if self.family.has_like_neighbours else 0.0
        return [*self.spaced(sizes[at:], stride)], [*self.spaced(sizes[at::-1], stride)][1:]

    @property
    def rounds(self) -> Sequence[Round]:
        return (*_ROUNDS, _THOROUGH) if self.thorough else _ROUNDS

    def first_size(self, sizes: Sequence[int], screen: Screen, limits: Limits) -> int | dict[int, Rejection]:
        """In this order, the first that has a design; or else why each that was tried has none.

        Wide strides may pass over it, so narrower ones follow, beside the nearest misses.
        """
        missed: dict[int, Rejection] = {}
        beside, reach = sizes, math.inf
        for stride in _FIRST_STRIDES:
            for size in self.spaced(sizes, stride):
                with_gears = [it for it, miss in missed.items() if miss.step >= Step.MAIN_BEARINGS]
                too_wide = with_gears and self.family.rings[size] > _FAR_WIDER * self.family.rings[min(with_gears)]
                if size in missed or too_wide or all(self.apart(size, it) > reach for it in beside):
                    continue
                outcome = self.proposals(size, screen, limits)
                if not isinstance(outcome, Rejection):
                    return size
                missed[size] = outcome
            if not self.thorough:
                beside, reach = sorted(missed, key=lambda it: missed[it].nearness)[-2:], stride
            if not self.family.has_like_neighbours and limits != Limits():  # any size may be the only one that fits
                beside = [*beside, *(it for it, miss in missed.items() if miss.step > Step.TEETH)]
        return missed

    def proposals_near(
        self, sizes: list[int], centre: int, plan: Round, screen: Screen, limits: Limits
    ) -> dict[Proposal, int]:
        """The proposals of the sizes on both sides of this one, each with its size."""
        found: dict[Proposal, int] = {}
        best, least = centre, math.inf
        may_skip = self.family.has_like_neighbours and not self.thorough
        reach = self.reach(plan)
        for side in self.both_sides(sizes, centre, plan):
            last_good = best
            for size in side:
                if (abs(size - last_good) > 1 or not reach) and self.apart(size, last_good) > (
                    reach if size < last_good else plan.reach
                ):
                    break
                proposals = self.varied_proposals(size, screen, limits, plan.candidates)
                if isinstance(proposals, Rejection):
                    if size < best and proposals.step == Step.TEETH and may_skip:
                        break
                    continue
                found |= dict.fromkeys(proposals, size)
                if proposals[0].cost < least:
                    best, least = size, proposals[0].cost
                if size == best or (size > best and proposals[0].cost < _AS_LIGHT * least):
                    last_good = size
                if proposals[0].cost > _FAR_HEAVIER * least and may_skip:
                    break
        return found

    def _just_large_enough(self, proposal: Proposal, size: int, load: Load, limits: Limits) -> int:
        """The size in which a similar design would just carry the load."""
        sizes, utilisation = self.sizes_within(limits), self.utilisation(proposal, load)
        ring = self.family.rings[size] * min(utilisation, DOUBT) ** _GROWTH
        return next((it for it in sizes if self.family.rings[it] >= ring), sizes[-1])

    def first_to_pass(
        self, proposed: dict[Proposal, int], lighter_than: float, plan: Round, screen: Screen, limits: Limits
    ) -> tuple[Proposal | None, Screen]:
        """The lightest that passes the real checks, with the screen as the last check has corrected it.

        A check shows most about designs of its own size. So that size is proposed anew, and is added to `proposed`.
        """
        best, waiting = None, dict(proposed)
        is_broad = self.thorough or self.family.breadth > 1  # one design's check then bars no other
        checked: set[Proposal] = set()
        least_factors: dict[Element, float] = {}

        def propose_anew(size: int) -> None:
            for stale in [it for it, its_size in waiting.items() if its_size == size and not is_broad]:
                del waiting[stale]
            if isinstance(anew := self.varied_proposals(size, screen, limits, plan.candidates), list):
                waiting.update(dict.fromkeys(anew, size))
                proposed.update(waiting)
            renewed.add(size)

        def is_due(size: int, is_checked: bool) -> bool:
            """A broad size has many proposals, which take long to make. So they are made anew only now and then."""
            own = [it for it, its_size in waiting.items() if its_size == size]
            if not is_checked:
                return not own
            is_used_up = all(it in checked or has_failed(it, screen) or it.cost >= lighter_than for it in own)
            return is_used_up or len(checked) % _RENEWED_AFTER == 1

        renewed = set(proposed.values())
        while len(checked) < (plan.checks if plan.checks == 1 else self.family.breadth * plan.checks):
            unchecked = (it for it in waiting if it not in checked and not has_failed(it, screen))
            proposal = min(unchecked, key=lambda it: it.cost, default=None)
            if not proposal or proposal.cost >= lighter_than:
                break
            size = waiting[proposal]
            is_stale = size not in renewed and not is_broad
            if is_stale and screen.greatest(self.quick_utilisation(proposal, screen.load)) > _STALE:
                propose_anew(size)
                continue
            checked.add(proposal)
            screen, renewed = self.corrected(screen, proposal), set()
            if overloaded := self.overloaded(proposal, screen.load):
                # The next design must not undo this correction, or the same fault would come back.
                least_factors |= {it: screen.factors[it] for it in overloaded if it in screen.factors}
                screen = screen.at_least(least_factors)
            else:
                best, lighter_than, least_factors = proposal, proposal.cost, {}
            if plan.checks == 1 or (best and plan is ANY_ONE):
                break
            for other in dict.fromkeys([size, self._just_large_enough(proposal, size, screen.load, limits)]):
                if self.thorough or not is_broad or is_due(other, is_checked=other == size):
                    propose_anew(other)
        return best, screen

    def has_joint(self, loading: Loading, limits: Limits) -> bool:
        """Whether any can be made within these limits, whatever it carries."""
        sizes, screen = self.sizes_within(limits), Screen(loading.load(NO_LOAD), self.family.factors)
        likeliest_first = sizes[::-1] if math.isfinite(limits.widest) else sizes
        return isinstance(self.first_size(likeliest_first, screen, limits), int)

    def smallest(self, loading: Loading, limits: Limits) -> Found | Rejection:
        """The narrowest that can be made at all. It is put to no real check."""
        sizes, screen = self.sizes_within(limits), Screen(loading.load(NO_LOAD), self.family.factors)
        first = self.first_size(sizes, screen, limits)
        if isinstance(first, dict):
            return why_none(first)
        proposed = self.proposals_near(sizes[: first + 1], first, _NARROWER, screen, limits)
        narrowest = min(proposed, key=lambda it: (it.joint.diameter, it.cost))
        return Found([narrowest], proposed[narrowest], screen)


def why_none(missed: Mapping[int, Rejection]) -> Rejection:
    return nearest_miss(missed.values()) if missed else Rejection(Step.LIMITS, "the smallest housing would be too wide")

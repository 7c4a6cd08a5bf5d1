"""Weighs the estimates by what full ratings have shown, and remembers what stopped a search."""

from enum import IntEnum

from ....model.rating import Rating
from .estimates import Estimates, Load, Uses
from .plan import Plan
from .request import Request

_OVER_AT_REST = 1.25  # the use that is assumed where the tilting moment alone is too much
# What the rating shows of usual joints. The estimates leave out how the bearings' give shares the load.
_IN_METAL = {"flanks": 0.62, "pin seats": 0.9, "eccentric bearing": 0.55, "shaft bearing": 0.55, "output pins": 1.1}
_IN_PLASTIC = {"flanks": 0.66, "pin seats": 0.8, "eccentric bearing": 0.8, "input shaft": 0.9, "output pins": 1.5}


class Gate(IntEnum):
    """What a design must pass, in the order in which it is sized."""

    NONE, TEETH, FLANKS, SHAFT, CAM, OUTPUT_PINS, OUTPUT_BEARING, CARRIER, HOUSING, LIMITS, INPUT = range(11)


class Judge:
    """`gains` are by element: the rating's use over the estimate's."""

    def __init__(self, request: Request) -> None:
        self.request, self.estimates = request, Estimates(request)
        self.gains = dict(_IN_PLASTIC if request.setting.material.plastic else _IN_METAL)
        self._least_gains: dict[str, float] = {}  # of elements that have fallen short once
        self.margin = 1.0  # on every use
        self.obstacle, self.gate, self._use = "", Gate.NONE, 0.0

    def forget(self) -> None:
        self.obstacle, self.gate = "", Gate.NONE

    def note(self, gate: Gate, obstacle: str, use: float = 0.0) -> None:
        """The one that is met furthest into a design counts, and there the nearest miss."""
        if gate > self.gate or (gate == self.gate and use and not 0 < self._use <= use):
            self.obstacle, self.gate, self._use = obstacle, gate, use

    def weighed(self, uses: Uses) -> float:
        gains = self.gains
        return self.margin * max([use * gains.get(name, 1.0) for name, use in uses.items()], default=0.0)

    def use(self, gate: Gate, uses: Uses) -> float:
        if (use := self.weighed(uses)) > 1 and gate >= self.gate:
            name = max(uses, key=lambda name: uses[name] * self.gains.get(name, 1.0))
            self.note(gate, f"the {name} would be overloaded", use)
        return use

    def passes(self, gate: Gate, uses: Uses) -> bool:
        return self.use(gate, uses) <= 1

    def learn(self, plan: Plan, rating: Rating, aim: float) -> None:
        """At the limit that the rating found for an element, its estimate is to be 1. `aim` is in N·m."""
        for limit in rating.limits:
            load = Load(1000 * max(limit.rated, 1e-6), self.request.moment or 0.0)
            if use := self.estimates.whole(plan, load).get(limit.element):
                gain = self.gains.get(limit.element, 1.0)
                self.gains[limit.element] = 1 / use if limit.rated else _OVER_AT_REST * max(gain, 1 / use)
                if limit.rated < aim:
                    self._least_gains[limit.element] = self.gains[limit.element]
        self.gains |= {name: max(gain, self.gains[name]) for name, gain in self._least_gains.items()}

"""Weighs the estimates by what full ratings have shown, and remembers what stopped a search."""

from ....model.rating import Rating
from .estimates import Estimates, Load, Uses
from .plan import Plan
from .request import Request

_OVER_AT_REST = 1.25  # the use that is assumed where the tilting moment alone is too much


class Judge:
    def __init__(self, request: Request) -> None:
        self.request, self.estimates = request, Estimates(request)
        self.gains: dict[str, float] = {}  # by element: the rating's use over the estimate's
        self.margin = 1.0  # on every use
        self.obstacle, self._depth, self._use = "", -1, 0.0

    def forget(self) -> None:
        self.obstacle, self._depth = "", -1

    def note(self, depth: int, obstacle: str, use: float = 0.0) -> None:
        """The one that is met furthest into a design counts, and there the nearest miss."""
        if depth > self._depth or (depth == self._depth and use and not 0 < self._use <= use):
            self.obstacle, self._depth, self._use = obstacle, depth, use

    def weighed(self, uses: Uses) -> float:
        gains = self.gains
        return self.margin * max([use * gains.get(name, 1.0) for name, use in uses.items()], default=0.0)

    def use(self, depth: int, uses: Uses) -> float:
        if (use := self.weighed(uses)) > 1 and depth >= self._depth:
            name = max(uses, key=lambda name: uses[name] * self.gains.get(name, 1.0))
            self.note(depth, f"the {name} would be overloaded", use)
        return use

    def learn(self, plan: Plan, rating: Rating) -> None:
        """At the limit that the rating found for an element, its estimate is to be 1."""
        for limit in rating.limits:
            load = Load(1000 * max(limit.rated, 1e-6), self.request.moment or 0.0)
            if use := self.estimates.whole(plan, load).get(limit.element):
                gain = self.gains.get(limit.element, 1.0)
                self.gains[limit.element] = 1 / use if limit.rated else _OVER_AT_REST * max(gain, 1 / use)

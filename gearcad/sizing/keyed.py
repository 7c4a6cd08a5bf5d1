"""Families whose gears are worked out from keys. Their quick loads are those of the real stage, on a rigid shaft."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, Generic, NamedTuple, TypeVar

from ..casing.joint.arrangement import Arrangement
from ..casing.joint.joint import Joint
from ..casing.joint.specification import Envelope, Specification
from ..elements.holes import Rim
from ..elements.kit import NoRoom
from ..model.drive import Drive
from ..model.worksheet import Misfit, Worksheet
from ..rating.checks import Check
from ..rating.duty import Duty
from ..rating.loads import CasingLoads
from ..rating.stage import Response, Stage
from ..standards.bearings import Bearing, bearings
from .family import Candidate, Family, Load, Rejection, Room, Screen, Step, Utilisation, nearest_miss, utilisation_of
from .shafts import lightest_shafts

_SHAFT_PAST_GEARS = 4.0  # roughly, in widths of its bearings


class Loaded(NamedTuple):
    """Gears under a load."""

    response: Response
    of_gears: Utilisation  # without their bearings
    of_bearings: Utilisation
    on_casing: CasingLoads


class KeyedGears(ABC):
    """Gears of one stage, with all their sizes."""

    drawback = 0.0  # as that of a casing's component

    def __init__(self, sheet: Worksheet, spec: Specification) -> None:
        """A subclass works them out on the sheet. It raises Misfit or NoRoom."""
        self.sheet, self.spec = sheet, spec
        self.under, self.on_bearing = cache(self._under), cache(self._on_bearing)

    @property
    @abstractmethod
    def mass(self) -> float:
        """In g, of all that the casing does not count, but for the input shaft's journals."""

    @property
    @abstractmethod
    def thickest_journal(self) -> float:
        """Of the input shaft."""

    @abstractmethod
    def envelope(self, shaft_bearing: Bearing) -> Envelope: ...

    @abstractmethod
    def stage(self, joint: Joint | None) -> Stage:
        """Without a joint, its shaft and its fixed ring count as rigid."""

    @abstractmethod
    def drive(self, joint: Joint) -> Drive:
        """The whole design, on their sheet."""

    def ring_checks(self, rim: Rim, response: Response) -> list[Check]:
        """Of a fixed ring that bends between its bolts."""
        return []

    def _under(self, load: Load) -> Loaded:
        stage, cases = self.stage(None), load.cases
        response, duty = stage.under(cases), stage.duty
        of_bearings = utilisation_of((check for it in response.bearings for check in it.checks(duty)), duty)
        on_casing = CasingLoads(*cases, cases.torques / duty.ratio + response.loss, response.reactions)
        return Loaded(response, utilisation_of(response.checks, duty), of_bearings, on_casing)

    def _on_bearing(self, bearing: Bearing, load: Load, duty: Duty) -> Utilisation:
        """Of this one, in the place of the bearings on their crank."""
        loaded = self.under(load).response.bearings
        return utilisation_of((check for it in loaded for check in replace(it, bearing=bearing).checks(duty)), duty)


Gears = TypeVar("Gears", bound=KeyedGears)


class KeyedCandidate(Candidate):
    def __init__(self, gears: KeyedGears, choices: tuple[tuple[str, Any], ...], bearing: Bearing, duty: Duty) -> None:
        self.gears, self._choices, self._duty = gears, dict(choices), duty
        self.envelope, self.drawback = gears.envelope(bearing), gears.drawback
        shaft = math.pi / 4 * bearing.bore**2 * (self.envelope.height + _SHAFT_PAST_GEARS * bearing.width)
        self.mass = gears.mass + shaft * gears.spec.shaft.density / 1000

    @property
    def keys(self) -> dict[str, Any]:
        return self._choices

    def utilisation(self, load: Load) -> Utilisation:
        loaded = self.gears.under(load)
        return {**loaded.of_gears, **loaded.of_bearings}

    def ring_utilisation(self, rim: Rim, load: Load) -> Utilisation:
        return utilisation_of(self.gears.ring_checks(rim, self.gears.under(load).response), self._duty)

    def casing_loads(self, load: Load) -> CasingLoads:
        return self.gears.under(load).on_casing

    def stages(self, joint: Joint) -> Sequence[Stage]:
        return [self.gears.stage(joint)]

    def drive(self, sheet: Worksheet, joint: Joint) -> Drive:
        with sheet.choosing(self.keys):
            return type(self.gears)(sheet, joint.spec).drive(joint)


class KeyedFamily(Family, Generic[Gears]):
    """A subclass says which keys it tries in each size. A key that is given is the only option for its size."""

    gears_class: type[Gears]
    has_like_neighbours = False  # stock pins and bearings come in wide steps

    def __init__(self, sheet: Worksheet, arrangement: Arrangement, duty: Duty) -> None:
        self.sheet, self.arrangement, self.duty, self.spec = sheet, arrangement, duty, arrangement.spec
        named = self.spec.bearings.get("shaft_bearing")
        fitting = filter(self.spec.suits_shaft, [named] if named else bearings())
        self._shaft_bearings = sorted(fitting, key=lambda it: (it.outside, it.width, -it.bore))
        # A search asks for the same many times.
        self._known, self._candidate = cache(self._worked_out), cache(KeyedCandidate)
        self._choices: dict[Gears, tuple[tuple[str, Any], ...]] = {}

    @abstractmethod
    def options(self, size: int, screen: Screen, thorough: bool) -> Iterator[Gears | Rejection]:
        """Those of one size that carry the screen's load, the likeliest first."""

    def _worked_out(self, choices: tuple[tuple[str, Any], ...]) -> Gears | Rejection:
        try:
            gears = self.gears_class(self.sheet.trial(dict(choices)), self.spec)
        except NoRoom as reason:
            return Rejection(Step.TEETH, str(reason))
        except Misfit:
            return Rejection(Step.TEETH, "the teeth cannot be made")
        self._choices[gears] = choices
        return gears

    def gears(self, choices: Mapping[str, Any]) -> Gears | Rejection:
        """With those of these choices that the user's keys leave open."""
        return self._known(tuple((name, value) for name, value in choices.items() if name not in self.sheet))

    def carrying(self, gears: Gears, listed: Iterable[Bearing], screen: Screen) -> Iterator[Bearing]:
        """The bearings that would carry the loads of those that these gears have on their crank."""
        return (it for it in listed if screen.greatest(gears.on_bearing(it, screen.load, self.duty)) <= 1)

    def thinnest_journal(self, gears: Gears, screen: Screen) -> float | Rejection:
        """Of a shaft that carries the loads of these gears, whether or not it would pass through them."""
        outcomes = list(self._on_shafts(gears, math.inf, screen))
        bores = [it.envelope.shaft_bearing.bore for it in outcomes if isinstance(it, Candidate)]
        return min(bores) if bores else nearest_miss(it for it in outcomes if isinstance(it, Rejection))

    def _on_shafts(self, gears: Gears, thickest: float, screen: Screen) -> Iterator[Candidate | Rejection]:
        fitting = (bearing for bearing in self._shaft_bearings if bearing.bore <= thickest + 1e-9)
        on_each = (self._candidate(gears, self._choices[gears], bearing, self.duty) for bearing in fitting)
        return lightest_shafts(self.arrangement, self.duty, on_each, screen)

    def sound(self, gears: Gears, screen: Screen) -> Gears | Rejection:
        """These gears, where they and their bearings carry the load."""
        loaded = gears.under(screen.load)
        overload = screen.rejection(Step.GEAR_BEARINGS, {**loaded.of_gears, **loaded.of_bearings})
        return overload or gears

    def candidates(self, size: int, screen: Screen, room: Room) -> Iterator[Candidate | Rejection]:
        if too_wide := room.ring(self.rings[size]):
            yield too_wide
            return
        for gears in self.options(size, screen, room.thorough):
            if isinstance(gears, Rejection):
                yield gears
            else:
                yield from self._on_shafts(gears, gears.thickest_journal, screen)

"""Picks a joint's size. Estimates propose a plan, and the full rating judges it and corrects them."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Generic, NamedTuple, TypeVar

from ....elements.joint.housing import least_outside
from ....model.drive import Drive
from ....model.worksheet import Refusal, Worksheet
from ....standards.sizes import floor_to
from .estimates import Load
from .judge import Judge
from .options import Options, Style
from .plan import Plan
from .request import Request
from .search import Search

AnyDrive = TypeVar("AnyDrive", bound=Drive)

_SMALLEST, _LARGEST = 16.0, 640.0  # pin circles
_STRIDE, _STEP, _FINE_STEP = 1.12, 1.03, 1.01  # from one that is tried to the next
_PATIENCE = 3  # sizes without a gain, after which no more are tried
_NO_LOAD = 1.0  # in N·mm
_LEAP, _SETTLED = 2.0, 1.02  # between torques that are tried
_ROUNDS, _MOST_ROUNDS = 3, 8  # of search and full rating; more only while none has carried its load
_RISE = 0.01  # of the margin after a plan that fell short, and then ever more
_RESERVE = 0.5  # of the torque: the tilting moment for which room is left, where none is stated
_OVER_MOTOR, _OVER_OUTRUNNER, _OVER_SMALLEST = 1.5, 1.3, 1.25  # diameters that suit
_FLATTEST = 3.0  # a diameter over its length


def _circles(start: float, step: float, end: float) -> Iterator[float]:
    """In half millimetres, up or down."""
    size, way = start, 1 if step > 1 else -1
    while way * (end - size) >= 0:
        yield size
        size = way * max(way * round(2 * size * step) / 2, way * size + 0.5)


class Found(NamedTuple):
    plan: Plan
    torque: float  # in N·mm, that it was sized for
    smaller: str = ""  # what stands in the way of the next smaller one


class Sizes:
    """Searches over the pin circle, by the estimates as they stand."""

    def __init__(self, options: Options, judge: Judge, reserve: float) -> None:
        self.search, self.judge, self.request, self.reserve = Search(options, judge), judge, options.request, reserve
        self.styles, self.given = options.styles, self.request.given.get("pin_circle_diameter")
        widest = min(self.request.max_diameter, self.request.given.get("outside_diameter", math.inf))
        self.largest = floor_to(min(widest - least_outside(self.request.setting, 0.0), _LARGEST), 0.5)

    def _load(self, torque: float) -> Load:
        return Load(torque, self.reserve * torque if self.request.moment is None else self.request.moment)

    def _smallest(self, style: Style, load: Load, start: float) -> tuple[float, str] | None:
        """Strides up to the first circle that has a plan, and steps back from there."""
        strides = [
            *_circles(start, _STRIDE, self.largest / _STRIDE),
            *list(_circles(self.largest, 1 / _STEP, max(self.largest / _STRIDE**2, _SMALLEST)))[::-1],
        ]
        circle = next((it for it in strides if self.search.lightest(it, style, load, first=True)), None)
        if circle is None:
            return None
        for smaller in list(_circles(circle, 1 / _STEP, _SMALLEST))[1:]:
            self.judge.forget()
            if not self.search.lightest(smaller, style, load, first=True):
                break
            circle = smaller
        return circle, self.judge.obstacle

    def _lightest_of(self, circles: Iterable[float], style: Style, load: Load) -> Plan | None:
        best, idle = None, 0
        for circle in circles:
            plan = self.search.lightest(circle, style, load)
            best, idle = (plan, 0) if plan and (not best or plan.mass < best.mass) else (best, idle + 1)
            if idle == _PATIENCE:
                break
        return best

    def lightest(self, torque: float, near: Found | None = None) -> Found | None:
        load, start = self._load(torque), 2 * near.plan.gears.discs.stage.mesh.radius if near else _SMALLEST
        for style in self.styles:
            smallest = (self.given, "") if self.given else self._smallest(style, load, start)
            if smallest and (
                plan := self._lightest_of(
                    [self.given] if self.given else _circles(smallest[0], _STEP, self.largest), style, load
                )
            ):
                return Found(plan, torque, smallest[1])
        return None

    def _most(self, circle: float, style: Style, carried: float) -> float:
        """The greatest torque on this circle, where it is known to carry one."""
        refused = math.inf
        while refused > _SETTLED * carried:
            torque = min(_LEAP * carried, math.sqrt(carried * refused))
            if plan := self.search.lightest(circle, style, self._load(torque), first=True):
                use = self.judge.weighed(self.judge.estimates.whole(plan, self._load(torque)))
                carried = (
                    torque / math.sqrt(use)
                    if use < 1 / _LEAP**2 and math.isinf(refused) and not self.request.moment
                    else torque
                )
            else:
                refused = torque
        return carried

    def strongest(self, near: Found | None = None) -> Found | None:
        circles = [self.given] if self.given else list(_circles(self.largest, 1 / _FINE_STEP, _SMALLEST))
        for style in self.styles:
            best, carried, idle = 0.0, 0.0, 0
            for circle in circles:
                least = _SETTLED * carried or _NO_LOAD
                if self.search.lightest(circle, style, self._load(least), first=True):
                    if (
                        not carried
                        and near
                        and self.search.lightest(circle, style, self._load(near.torque / 1.3), first=True)
                    ):
                        least = near.torque / 1.3
                    best, carried, idle = circle, self._most(circle, style, least), 0
                elif carried and (idle := idle + 1) == 2 * _PATIENCE:
                    break
            if carried and (plan := self.search.lightest(best, style, self._load(carried))):
                return Found(plan, carried)
        return None


class Sized(NamedTuple, Generic[AnyDrive]):
    drive: AnyDrive
    found: Found


class Sizer(Generic[AnyDrive]):
    def __init__(self, sheet: Worksheet, request: Request, make: Callable[[Worksheet, Plan], AnyDrive]) -> None:
        self.sheet, self.request, self.make = sheet, request, make
        self.options, self.judge = Options(request), Judge(request)
        self._rated: list[Sized[AnyDrive]] = []

    def within(self, **limits: float) -> "Sizer[AnyDrive]":
        """With other limits, and all that has been learnt."""
        sheet = self.sheet.copy()
        sheet.given = {name: value for name, value in sheet.given.items() if name not in limits}
        other = Sizer(sheet, replace(self.request, **limits), self.make)
        other.judge.gains = dict(self.judge.gains)
        return other

    def _rate(self, found: Found) -> tuple[Sized[AnyDrive], bool]:
        """With whether it is new."""
        for known in self._rated:
            if known.found.plan.sizes() == found.plan.sizes():
                return known._replace(found=found), False
        self._rated.append(Sized(self.make(self.sheet.copy(), found.plan), found))
        self.judge.learn(found.plan, self._rated[-1].drive.rating)
        return self._rated[-1], True

    def lightest(self, torque: float, reserve: float) -> Sized[AnyDrive] | None:
        """That carries this torque, in N·m, by the full rating."""
        best, found, self.judge.margin = None, None, 1.0
        for turn in range(_MOST_ROUNDS):
            if not (found := Sizes(self.options, self.judge, reserve).lightest(1000 * torque, found)):
                break
            sized, new = self._rate(found)
            if sized.drive.rating.rated < torque:
                self.judge.margin *= 1 + _RISE * 2 ** max(turn - 1, 0) * bool(turn)
            elif not best or found.plan.mass <= best.found.plan.mass:
                best = sized
            if best and (not new or turn + 1 >= _ROUNDS):
                break
        return best

    def strongest(self, reserve: float) -> Sized[AnyDrive] | None:
        tried, found, self.judge.margin = [], None, 1.0
        for _ in range(_ROUNDS):
            if not (found := Sizes(self.options, self.judge, reserve).strongest(found)):
                break
            sized, new = self._rate(found)
            tried.append(sized)
            if not new:
                break
        return max(tried, key=lambda it: it.drive.rating.rated, default=None)

    def smallest(self) -> Plan | None:
        found = Sizes(self.options, self.judge, 0.0).lightest(_NO_LOAD)
        return found.plan if found else None


def sized(sheet: Worksheet, request: Request, make: Callable[[Worksheet, Plan], AnyDrive]) -> AnyDrive:
    sizer, torque = Sizer(sheet, request, make), request.duty.torque
    if torque:
        result = sizer.lightest(torque, _RESERVE)
    elif math.isfinite(request.max_diameter) or "pin_circle_diameter" in sheet:
        result = sizer.strongest(_RESERVE)
    else:
        result = sizer.within(max_diameter=_OVER_MOTOR * request.setting.motor.body).strongest(_RESERVE)
    if not result:
        raise Refusal(f"No joint: {sizer.judge.obstacle}", [])
    return result.drive

"""Finds the lightest joint on one pin circle that the estimates say will carry a load."""

import math
from collections.abc import Iterator

from ....elements.gearbox.crank import journal_under
from ....elements.joint.housing import least_outside
from ....standards.sizes import ceil_to
from ..stage import Stage
from .casings import Casings
from .estimates import Load
from .judge import Judge
from .options import Options, Style
from .plan import Crankshaft, Discs, Gears, Plan, Takeoff

_THICKER = 1.3  # from one thickness that is tried to the next
_BEARINGS_TRIED = 2  # on the cams, at each thickness
_GEARS_TRIED, _GEARS_COMPARED = 12, 3  # at most, for a casing; and of those that get one


class Search:
    def __init__(self, options: Options, judge: Judge) -> None:
        self.options, self.judge, self.request = options, judge, options.request
        self.estimates, self._casings = judge.estimates, Casings(judge)
        self._stages: dict[float, list[Stage]] = {}
        self._takeoffs: dict[tuple[int, Crankshaft, Style], list[Takeoff]] = {}

    def _stages_on(self, diameter: float) -> list[Stage]:
        if diameter not in self._stages:
            self._stages[diameter] = self.options.stages(diameter)
        if not (stages := self._stages[diameter]):
            self.judge.note(0, "no stock pins give sound teeth")
        widest = min(self.request.max_diameter, self.request.given.get("outside_diameter", math.inf))
        within = [
            it
            for it in stages
            if least_outside(self.request.setting, 2 * it.rim, self.request.mounting_screw) <= widest + 1e-9
        ]
        if stages and not within:
            self.judge.note(0, "the housing would be too large")
        return within

    def _discs(self, stage: Stage, load: Load) -> Iterator[Discs]:
        """From the thinnest whose teeth carry the load."""
        thickness, most = self.options.thicknesses(stage)
        if thickness > most:
            self.judge.note(1, "the stock pins are too short")
            return
        while True:
            discs = self.options.discs(stage, thickness)
            use = self.judge.use(2, self.estimates.teeth(discs, load))
            if use <= 1:
                yield discs
            if thickness >= most or use * thickness > 2 * most:
                return
            thickness = min(ceil_to(thickness * (use if use > 1 else _THICKER), 0.5), most)

    def _shafts(self, discs: Discs, load: Load) -> Iterator[Crankshaft]:
        judge, eccentricity, on_cam = (
            self.judge,
            discs.stage.mesh.eccentricity,
            self.estimates.bearing_load(discs, load),
        )
        thinnest = min((it.bore for it in self.options.shaft_bearings), default=math.inf)
        largest, found = 2 * discs.stage.root - 4 * self.request.setting.wall - 4 * eccentricity, 0
        judge.note(3, "no stock bearing fits between the shaft and the discs' holes")
        for bearing in self.options.cam_bearings:
            if bearing.outside > largest or found == _BEARINGS_TRIED:
                return
            if bearing.width > discs.thickness or journal_under(bearing, eccentricity) < thinnest - 1e-9:
                continue
            if judge.use(4, self.estimates.cam_bearing(bearing, on_cam)) <= 1:
                for shaft in self.options.shafts(bearing, eccentricity):
                    if judge.use(5, self.estimates.shaft(discs, shaft, load)) <= 1:
                        found += 1
                        yield shaft
                        break

    def _best_takeoffs(self, discs: Discs, shaft: Crankshaft, style: Style, load: Load) -> list[Takeoff]:
        """The strongest on each circle. Which that is hardly changes with the thickness or the load."""
        if (key := (id(discs.stage), shaft, style)) not in self._takeoffs:
            groups = self.options.takeoffs(discs.stage, shaft, style)
            self._takeoffs[key] = [
                min(group, key=lambda it: self.judge.weighed(self.estimates.takeoff(discs, it.coupling, load)))
                for group in groups
            ]
        if not self._takeoffs[key]:
            self.judge.note(6, "the discs have no room for output pins")
        return self._takeoffs[key]

    def _gears(self, stage: Stage, style: Style, load: Load) -> list[Gears]:
        """With the thinnest discs for which there are any."""
        for discs in self._discs(stage, load):
            found = [
                Gears(discs, shaft, takeoff)
                for shaft in self._shafts(discs, load)
                for takeoff in self._best_takeoffs(discs, shaft, style, load)
                if self.judge.use(7, self.estimates.takeoff(discs, takeoff.coupling, load)) <= 1
            ]
            if found:
                return found
        return []

    def lightest(self, diameter: float, style: Style, load: Load, first: bool = False) -> Plan | None:
        """Or the `first` that is found."""
        setting, plans = self.request.setting, []
        options = [gears for stage in self._stages_on(diameter) for gears in self._gears(stage, style, load)]
        options.sort(key=lambda gears: (gears.discs.thickness, gears.mass(setting)))
        for gears in options[:_GEARS_TRIED]:
            if section := self._casings.lightest(gears, load):
                plans.append(Plan(gears, section))
                if first or len(plans) == _GEARS_COMPARED:
                    break
        return min(plans, key=lambda plan: plan.mass, default=None)

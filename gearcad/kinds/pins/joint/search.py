"""Finds the lightest joint on one pin circle that the estimates say will carry a load."""

import math
from collections.abc import Iterator

from ....elements.gearbox.crank import journal_under
from ....standards.sizes import ceil_to
from ..stage import Stage
from .carriers import Carriers
from .estimates import Load
from .judge import Gate, Judge
from .options import Options, Style
from .plan import Crankshaft, Discs, Gears, Plan, Takeoff

_THICKER = 1.3  # from one thickness that is tried to the next
_HOPELESS = 2.0  # the use of the teeth at their greatest thickness, as it is foreseen from a smaller one
_BEARINGS_TRIED = 2  # on the cams, at each thickness
_GEARS_TRIED, _GEARS_COMPARED = 10, 4  # at most, for a casing; and of those that get one


class Search:
    def __init__(self, options: Options, judge: Judge) -> None:
        self.options, self.judge, self.request = options, judge, options.request
        self.estimates, self._carriers = judge.estimates, Carriers(judge)
        self._takeoffs: dict[tuple[int, Crankshaft, Style], list[list[Takeoff]]] = {}

    def _discs(self, stage: Stage, load: Load) -> Iterator[Discs]:
        """From the thinnest whose teeth carry the load."""
        thickness, most = self.options.thicknesses(stage)
        while thickness <= most:
            discs = self.options.discs(stage, thickness)
            if (use := self.judge.use(Gate.FLANKS, self.estimates.teeth(discs, load))) <= 1:
                yield discs
            if thickness == most or use * thickness > _HOPELESS * most:
                return
            thickness = min(ceil_to(thickness * (use if use > 1 else _THICKER), 0.5), most)

    def _shafts(self, discs: Discs, load: Load) -> Iterator[Crankshaft]:
        """The thinnest that carries the load, for each of the smallest bearings that do."""
        judge, estimates, eccentricity = self.judge, self.estimates, discs.stage.mesh.eccentricity
        thinnest = min((it.bore for it in self.options.shaft_bearings), default=math.inf)
        largest = 2 * discs.stage.root - 4 * (self.request.setting.wall + eccentricity)
        on_cam, found = estimates.bearing_load(discs, load), 0
        judge.note(Gate.CAM, "no stock bearing fits between the shaft and the discs' holes")
        for bearing in self.options.cam_bearings:
            if bearing.outside > largest or found == _BEARINGS_TRIED:
                return
            fits = bearing.width <= discs.thickness and journal_under(bearing, eccentricity) >= thinnest - 1e-9
            if fits and judge.passes(Gate.CAM, estimates.cam_bearing(bearing, on_cam)):
                shafts = self.options.shafts(bearing, eccentricity)
                strong = (it for it in shafts if judge.passes(Gate.SHAFT, estimates.shaft(discs, it, load)))
                if shaft := next(strong, None):
                    found += 1
                    yield shaft

    def _takeoffs_for(self, discs: Discs, shaft: Crankshaft, style: Style, load: Load) -> Iterator[Takeoff]:
        """On each circle, the thinnest pins that carry the load."""
        if (key := (id(discs.stage), shaft, style)) not in self._takeoffs:
            self._takeoffs[key] = self.options.takeoffs(discs.stage, shaft, style)
        self.judge.note(Gate.OUTPUT_PINS, "the discs have no room for output pins")
        for group in self._takeoffs[key]:
            for takeoff in group:
                if self.judge.passes(Gate.OUTPUT_PINS, self.estimates.takeoff(discs, takeoff.coupling, load)):
                    yield takeoff
                    break

    def _gears(self, stage: Stage, style: Style, load: Load) -> list[Gears]:
        """With the thinnest discs for which there are any."""
        for discs in self._discs(stage, load):
            shafts = self._shafts(discs, load)
            if found := [
                Gears(discs, it, pins) for it in shafts for pins in self._takeoffs_for(discs, it, style, load)
            ]:
                return found
        return []

    def _plans(self, diameter: float, style: Style, load: Load) -> Iterator[Plan]:
        """Those with the thinnest discs first."""
        stages = self.options.stages(diameter)
        self.judge.note(Gate.TEETH, "no teeth for stock pins fit inside the housing")
        found = [gears for stage in stages for gears in self._gears(stage, style, load)]
        found.sort(key=lambda gears: (gears.discs.thickness, gears.mass(self.request.setting)))
        for gears in found[:_GEARS_TRIED]:
            if section := self._carriers.lightest(gears, load):
                yield Plan(gears, section)

    def any(self, diameter: float, style: Style, load: Load) -> Plan | None:
        return next(self._plans(diameter, style, load), None)

    def lightest(self, diameter: float, style: Style, load: Load) -> Plan | None:
        plans = zip(range(_GEARS_COMPARED), self._plans(diameter, style, load), strict=False)
        return min((plan for _, plan in plans), key=lambda plan: plan.mass, default=None)

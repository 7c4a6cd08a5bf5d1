"""Finds the lightest carrier and housing round a joint's gears that the estimates say will carry a load."""

import math
from collections.abc import Iterator
from functools import cached_property

from ....elements.holes import HoleCircle
from ....elements.joint.carrier import Carrier, Train, carrier_for, opening_in_flange, over_holes
from ....elements.joint.face import Face, faces_on
from ....elements.joint.housing import SCREWS_IN_A_SET, Housing, Mounting, front_screws, housing_for, least_screw
from ....elements.joint.inlet import Clamp, clamp_for, inlet_for
from ....elements.joint.section import Section
from ....elements.joint.setting import CLAMP_SCREWS
from ....elements.kit import NoRoom
from ....elements.motors import ShaftMotor
from ....standards.bearings import BALL, CROSSED_ROLLER, Bearing, bearings
from ....standards.screws import screws
from ....standards.sizes import ceil_to
from .estimates import Load
from .judge import Judge
from .plan import Discs, Gears

_MOUNTING_COUNTS = (4, 8, 12, 16)
_MOUNTINGS_TRIED = 6
_BEARINGS_TRIED = 4  # of each arrangement, until one gives a joint
_SMALLEST_BEARING = 0.45  # its bore over the pin circle: a smaller flange would be of little use
_COLLARS = 6.0  # both together, before they are known
_WIDEST_RING = 1.35  # over the least outside


class Casings:
    def __init__(self, judge: Judge) -> None:
        self.judge, self.estimates, self.request = judge, judge.estimates, judge.request
        self.setting, self.given = self.request.setting, self.request.given
        self._faces: dict[tuple[float, float], list[Face]] = {}

    @cached_property
    def _bearings(self) -> list[Bearing]:
        """The lightest first."""
        if named := self.request.bearings.get("output_bearing"):
            return [named]
        crossed = [] if self.setting.housing.plastic else bearings(CROSSED_ROLLER)
        return sorted([*bearings(BALL), *crossed], key=lambda it: it.mass)

    def _arrangements(self, discs: Discs, train: Train, load: Load) -> list[list[Bearing]]:
        """Balls round the output pins, balls beside them, and crossed rollers."""
        outside_pins, least = over_holes(self.setting, train), _SMALLEST_BEARING * train.ring_ends
        around: list[Bearing] = []
        beside: list[Bearing] = []
        crossed: list[Bearing] = []
        self.judge.note(8, "no stock output bearing fits inside the ring's pins")
        for bearing in self._bearings:
            rollers = bearing.family == CROSSED_ROLLER
            fits = (
                bearing.bore >= outside_pins and bearing.outer_shoulder <= train.ring_ends
                if rollers
                else least <= bearing.bore and bearing.outside <= train.ring_ends
            )
            group = crossed if rollers else around if bearing.bore >= outside_pins else beside
            if (fits or "output_bearing" in self.given) and len(group) < _BEARINGS_TRIED:
                spread = train.height + bearing.width + _COLLARS + 2 * train.pins.diameter * (group is beside)
                if (
                    self.judge.use(9, {"output bearing": self.estimates.main_bearing(discs, bearing, spread, load)})
                    <= 1
                ):
                    group.append(bearing)
        return [around, beside, crossed]

    def _face(self, train: Train, bearing: Bearing, load: Load) -> Face:
        diameter = (
            bearing.inner_shoulder if bearing.family == CROSSED_ROLLER else bearing.bore - self.setting.shop.press_fit
        )
        if (key := (diameter, opening_in_flange(self.setting, train.shaft_bearing))) not in self._faces:
            self._faces[key] = faces_on(self.setting, *key, self.given)
        for face in self._faces[key]:
            if self.judge.use(11, self.estimates.face(face, load)) <= 1:
                return face
        raise NoRoom("the output flange has no room for its threads")

    def _mountings(self, train: Train, load: Load) -> Iterator[Mounting]:
        """The thinnest screws first."""
        setting, motor, given = self.setting, self.setting.motor, self.given
        circle, outside = given.get("bolt_circle_diameter", 0.0), given.get("outside_diameter", 0.0)
        usual = [screw for screw in setting.screws if screw.diameter >= least_screw(setting, train.ring).diameter]
        sizes = [self.request.mounting_screw] if self.request.mounting_screw else usual
        if not setting.square:
            for screw in sizes:
                for count in [given["bolt_holes"]] if "bolt_holes" in given else _MOUNTING_COUNTS:
                    about = HoleCircle(count, 0.0, circle or train.ring + 5 * screw.diameter)
                    if self.judge.use(12, self.estimates.mounting(screw, about, load)) <= 1:
                        yield Mounting(screw, count, circle, outside)
            return
        count = given.get("bolt_holes", SCREWS_IN_A_SET)
        sides = [outside] if outside or not motor else [motor.body, 0.0]
        for side in sides:
            if (
                isinstance(motor, ShaftMotor)
                and motor.tapped
                and not circle
                and motor.screw in [*sizes, *setting.screws * (len(sizes) > 1)]
            ):
                yield Mounting(motor.screw, count, motor.hole_circle, side)
            yield from (Mounting(screw, count, circle, side) for screw in sizes[:2])

    def _housing(self, discs: Discs, carrier: Carrier, mounting: Mounting, load: Load) -> Housing | None:
        """Its wall is made as thick as the ring needs."""
        housing = housing_for(self.setting, carrier, mounting)
        widest = (
            0.0 if "outside_diameter" in self.given else min(_WIDEST_RING * housing.outside, self.request.max_diameter)
        )
        while (use := self.judge.use(13, self.estimates.ring(discs, housing, load))) > 1:
            outside = ceil_to(carrier.train.ring + (housing.outside - carrier.train.ring) * math.sqrt(use), 0.5)
            if outside > widest or (
                use > 2
                and mounting.holes < _MOUNTING_COUNTS[-1]
                and not self.setting.square
                and "bolt_holes" not in self.given
            ):
                return None
            housing = housing_for(self.setting, carrier, mounting._replace(outside=outside))
        holes = housing.mounting.holes
        return housing if self.judge.use(13, self.estimates.mounting(mounting.screw, holes, load)) <= 1 else None

    @cached_property
    def _clamps(self) -> list[Clamp | None]:
        """A plastic shaft has a D bore."""
        motor = self.setting.motor
        if not isinstance(motor, ShaftMotor) or self.setting.material.plastic:
            return [None]
        names = [self.given["clamp_screw"]] if "clamp_screw" in self.given else CLAMP_SCREWS
        return [clamp_for(self.setting, motor, screws()[name]) for name in names]

    def _within_limits(self, section: Section) -> bool:
        for name, size, most in (
            ("diameter", section.diameter, self.request.max_diameter),
            ("length", section.length, self.request.max_length),
        ):
            if size > most + 1e-9:
                self.judge.note(15, f"it would be over max_{name}", size / most)
                return False
        return True

    def _with_inlet(self, discs: Discs, carrier: Carrier, housing: Housing, load: Load) -> Section | None:
        for clamp in self._clamps:
            section = Section(self.setting, carrier, housing, inlet_for(self.setting, carrier, housing, clamp))
            if not self._within_limits(section):
                return None
            if self.judge.use(16, self.estimates.inlet(discs, section, load)) <= 1:
                front_screws(self.setting, carrier, housing, section.inlet.back)
                return section
        return None

    def _section(self, discs: Discs, train: Train, bearing: Bearing, load: Load) -> Section | None:
        try:
            carrier = carrier_for(self.setting, train, bearing, self._face(train, bearing, load))
        except NoRoom as reason:
            self.judge.note(10, str(reason))
            return None
        if self.judge.use(11, self.estimates.carrier(discs, carrier, load)) > 1:
            return None
        for _, mounting in zip(range(_MOUNTINGS_TRIED), self._mountings(train, load), strict=False):
            try:
                housing = self._housing(discs, carrier, mounting, load)
                if housing and (section := self._with_inlet(discs, carrier, housing, load)):
                    return section
                if housing and not self.setting.square:
                    return None
            except NoRoom as reason:
                self.judge.note(14, str(reason))
        return None

    def lightest(self, gears: Gears, load: Load) -> Section | None:
        discs, train, sections = gears.discs, gears.train(), []
        for group in self._arrangements(discs, train, load):
            found = (self._section(discs, train, bearing, load) for bearing in group)
            sections += [section] if (section := next(filter(None, found), None)) else []
        return min(sections, key=lambda section: section.mass, default=None)

"""The sizes that a search may try for a joint's gears. A key that is given is the only option for its size."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ....elements.dowels import dowel_lengths
from ....elements.gearbox.crank import LOOSEST_SEAT, collar_for, journal_under
from ....elements.holes import HoleCircle
from ....elements.joint.carrier import hole_width, mouth_for, spacer_for
from ....elements.joint.inlet import least_journal
from ....elements.sleeves import Sleeve, sleeve_of, sleeve_on
from ....standards.bearings import BALL, NEEDLE, Bearing, bearings
from ....standards.screws import Screw, screws
from ....standards.sizes import ceil_to, floor_to, rounded, stock_sizes
from ..mesh import PinMesh
from ..onestage.coupling import Coupling
from ..stage import Stage, stage_of
from ..wheel import on_posts
from .plan import Crankshaft, Discs, Takeoff
from .request import Request

_SHORTENINGS = (0.4, 0.55, 0.7, 0.8)
_OF_TOUCHING, _OF_UNDERCUT = 0.75, 0.7  # the thickest ring pin: the lands and the flank's tip keep some strength
_LEAST_THROW = 2.5  # in clearances: lower teeth would skip
_THICKEST = 0.15  # of the pin circle: a wider flank would not bear evenly
_THINNEST, _THINNEST_SHARE = 3.0, 0.04  # a thinner disc would tilt and warp
_DISC_GAP, _SIDE_GAP, _PRINTED_SIDE_GAP = 1.0, 0.2, 0.4
_NEEDLE_RACEWAY = 1200.0  # the flank strength in MPa of a steel that is hard enough
_PIN_COUNTS = (6, 8, 10, 12, 4)
_PIN_SIZES = 3  # that are tried, from the thickest that fits
_SCREW_SHARE = 0.65  # of an output pin
_AT_ROOTS = 0.04  # of their radius: the least wall there, which the ring's pins press on
_SPACER_GAP = 0.3  # between a disc and a carrier screw's spacer


class Style(NamedTuple):
    screws: bool  # through the discs, between the output pins
    sleeves: bool


class Options:
    def __init__(self, request: Request) -> None:
        self.request, self.given, self.setting = request, request.given, request.setting
        self._dowels = [size for size in stock_sizes("dowel") if dowel_lengths(size)]

    @cached_property
    def styles(self) -> list[Style]:
        """The best liked first."""
        screws = [self.given["carrier_screw"] != "none"] if "carrier_screw" in self.given else [True, False]
        sleeves = [self.given["output_sleeves"]] if "output_sleeves" in self.given else [True, False]
        return [Style(screwed, sleeved) for screwed in screws for sleeved in sleeves]

    def _eccentricities(self, blank: PinMesh) -> list[float]:
        if "eccentricity" in self.given:
            return [self.given["eccentricity"]]
        if "shift" in self.given:
            return [(1 - self.given["shift"]) * blank.module / 2]
        usual = (rounded(blank.with_shortening(shortening).eccentricity) for shortening in _SHORTENINGS)
        return [it for it in dict.fromkeys(usual) if it >= _LEAST_THROW * self.setting.shop.clearance]

    def _pin_sizes(self, blank: PinMesh) -> list[float]:
        """The one that presses least on the flank, and the thinnest that lies deep in its pocket."""
        if "pin_diameter" in self.given:
            return [self.given["pin_diameter"]]
        if "pin_radius_factor" in self.given:
            return [2 * self.given["pin_radius_factor"] * blank.module]
        most = 2 * min(_OF_TOUCHING * blank.touching_radius, _OF_UNDERCUT * blank.undercut_radius)
        meshes = (
            PinMesh(blank.pins, blank.radius, size / 2, blank.eccentricity) for size in self._dowels if size <= most
        )
        sizes = [2 * it.pin_radius for it in meshes if not on_posts(it, stage_of(it, it, self.setting.shop).wall)]
        return (
            list(dict.fromkeys([min(sizes, key=lambda size: abs(size - blank.undercut_radius)), sizes[0]]))
            if sizes
            else []
        )

    def stages(self, diameter: float) -> list[Stage]:
        shop, pins, found = self.setting.shop, self.request.pins, []
        for eccentricity in self._eccentricities(PinMesh(pins, diameter / 2, 0, 0)):
            blank = PinMesh(pins, diameter / 2, 0, eccentricity)
            for pin in self._pin_sizes(blank) if shop.clearance < eccentricity and blank.shortening < 1 else ():
                mesh = PinMesh(pins, diameter / 2, pin / 2, eccentricity)
                cut = mesh.relieved(shop.clearance, self.request.pin_circle_share)
                if cut.shortening < 1 and cut.pin_radius < cut.undercut_radius and pin / 2 < mesh.touching_radius:
                    found.append(stage_of(mesh, cut, shop))
        return found

    def discs(self, stage: Stage, thickness: float) -> Discs:
        side = _PRINTED_SIDE_GAP if self.setting.shop.printed else _SIDE_GAP
        return Discs(stage, self.request.discs, thickness, self.given.get("disc_gap", _DISC_GAP), side)

    def thicknesses(self, stage: Stage) -> tuple[float, float]:
        """The least and the greatest. Stock pins must reach over the discs."""
        if "thickness" in self.given:
            return self.given["thickness"], self.given["thickness"]
        diameter, thin = 2 * stage.mesh.radius, self.discs(stage, 0.0)
        longest = max(dowel_lengths(round(2 * stage.mesh.pin_radius, 9)), default=math.inf)
        most = min(_THICKEST * diameter, (longest - thin.height - thin.side) / thin.number)
        named = self.request.bearings.get("bearing")
        least = max(_THINNEST, _THINNEST_SHARE * diameter, named.width if named else 0.0)
        return ceil_to(least, 0.5), floor_to(max(most, named.width if named else 0.0), 0.5)

    @cached_property
    def cam_bearings(self) -> list[Bearing]:
        """The smallest first."""
        hard = self.setting.material.flank_strength >= _NEEDLE_RACEWAY
        listed = [*bearings(BALL), *(it for it in bearings(NEEDLE) if hard and not it.name.endswith("ZW"))]
        listed = [self.request.bearings["bearing"]] if "bearing" in self.given else listed
        if "bore" in self.given:
            listed = [it for it in listed if -1e-9 <= self.given["bore"] - it.outside <= LOOSEST_SEAT]
        return sorted(listed, key=lambda it: (it.outside, -it.bore, it.width))

    @cached_property
    def shaft_bearings(self) -> list[Bearing]:
        """The smallest first."""
        listed = [self.request.bearings["shaft_bearing"]] if "shaft_bearing" in self.given else bearings(BALL)
        return sorted(
            (it for it in listed if it.bore >= least_journal(self.setting)),
            key=lambda it: (it.outside, it.width, -it.bore),
        )

    def shafts(self, bearing: Bearing, eccentricity: float) -> Iterator[Crankshaft]:
        """A shaft bearing that is far larger than the cam's would crowd the output pins."""
        thickest = journal_under(bearing, eccentricity)
        for other in self.shaft_bearings:
            if other.outside > 1.3 * bearing.outside and "shaft_bearing" not in self.given:
                return
            if other.bore <= thickest + 1e-9:
                yield Crankshaft(bearing, other)

    def _output_pins(self, style: Style) -> list[tuple[float, Sleeve | None]]:
        """Each outside diameter with its sleeve, the thickest first."""
        shop = self.setting.shop
        if pin := self.given.get("output_pin_diameter"):
            sleeve = sleeve_of(pin, shop) if style.sleeves else None
            return [(pin, sleeve)] if sleeve or not style.sleeves else []
        if not style.sleeves:
            return [(pin, None) for pin in reversed(self._dowels)]
        return [(sleeve.outside, sleeve) for pin in reversed(self._dowels) if (sleeve := sleeve_on(pin, shop))]

    def _screw(self, dowel: float) -> Screw:
        if "carrier_screw" in self.given:
            return screws()[self.given["carrier_screw"]]
        thin = [screw for screw in self.setting.screws if screw.diameter <= _SCREW_SHARE * dowel]
        return thin[-1] if thin else self.setting.screws[0]

    def _on_circle(self, coupling: Coupling, screw: Screw | None, count: int, on: float) -> Takeoff | None:
        """Where the discs and the carrier keep their walls between the holes."""
        holes, spacers = HoleCircle(count, coupling.holes.diameter, on), HoleCircle()
        width = hole_width(self.setting, coupling.dowel, screw)
        in_carrier = holes.spacing - width
        if screw:
            screws = count // 2 if count % 2 == 0 and count >= 6 else count
            spacers = HoleCircle(screws, coupling.spacer_holes.diameter, on)
            in_carrier = on * math.sin(math.pi / 2 / count) - (width + coupling.dowel + self.setting.shop.press_fit) / 2
        placed = Coupling(coupling.bore, holes, coupling.pin_diameter, coupling.sleeve, spacers)
        return Takeoff(placed, screw) if min(placed.web, in_carrier) >= self.setting.wall - 1e-9 else None

    def takeoffs(self, stage: Stage, shaft: Crankshaft, style: Style) -> list[list[Takeoff]]:
        """By their circles: as far out as the roots allow, midway, and as far in as the bore allows."""
        setting, wall, swing = self.setting, self.setting.wall, 2 * stage.mesh.eccentricity
        bore = self.given.get("bore", round(shaft.bearing.outside + setting.shop.press_fit, 9))
        found: list[list[Takeoff]] = [[], [], []]
        mouth, sizes = mouth_for(setting, shaft.shaft_bearing, collar_for(shaft.bearing, swing / 2)), 0
        for pin, sleeve in self._output_pins(style):
            hole = round(pin + swing + 2 * max(self.request.output_clearance - (sleeve.play if sleeve else 0.0), 0), 9)
            if bore + 2 * hole + 4 * wall > 2 * stage.root:
                continue
            screw = self._screw(sleeve.pin if sleeve else pin) if style.screws else None
            spacer_hole = (
                round(spacer_for(setting, screw) + swing + 2 * (_SPACER_GAP + setting.shop.clearance), 9)
                if screw
                else 0.0
            )
            blank = Coupling(bore, HoleCircle(0, hole), pin, sleeve, HoleCircle(0, spacer_hole))
            widest = max(hole, spacer_hole)
            least = max(bore + widest + 2 * wall, mouth + hole_width(setting, blank.dowel, screw) + 2 * wall)
            circles = self._circles(least, 2 * stage.root - widest - 2 * wall, 2 * _AT_ROOTS * stage.root - 2 * wall)
            counts = [self.given["output_pins"]] if "output_pins" in self.given else _PIN_COUNTS
            placed = [[it for count in counts if (it := self._on_circle(blank, screw, count, on))] for on in circles]
            for group, more in zip(found, placed, strict=False):
                group += more
            if (sizes := sizes + any(placed)) == _PIN_SIZES:
                break
        return [group for group in found if group]

    def _circles(self, least: float, most: float, spare: float) -> list[float]:
        if on := self.given.get("output_circle_diameter"):
            return [on] * (least - 1e-9 <= on <= most + 1e-9)
        inner, outer = ceil_to(least, 0.1), floor_to(most - max(spare, 0), 0.1)
        return [outer, floor_to((inner + outer) / 2, 0.1), inner][: 3 if outer - inner > 1 else 1] * (inner <= outer)

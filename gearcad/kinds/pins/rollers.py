"""Ring pins that carry rollers. Each pin lies in a seat at both ends, and its roller turns in a groove between."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...elements.dowels import listed_dowels
from ...elements.shop import Shop
from ...elements.sleeves import RUNNING_GAP, SLEEVE_PLAY, Sleeve, sleeve_on
from ...geometry.contours import Contour
from ...geometry.solve import Forces
from ...mechanics.beams import area_moment, span_compliance
from ...mechanics.contact import seat_pressure, sinking
from ...model.parts import Part, Trait
from ...model.worksheet import Worksheet
from ...rating.checks import Element
from ...rating.strength import DOWEL
from ...standards.sizes import floor_to
from .gearing import PinGearing
from .mesh import PinMesh
from .wheel import on_posts, seat_width, wall_radius, wheel_contour

ROLLERS, ROLLER = "rollers", "ring_roller"
AXLES = Element("rollers' pins", "a larger pin circle, or pin_style = pockets")
BEHIND_ROLLER = 0.3  # in mm, to the bottom of its groove
_THICKEST_AXLE, _THINNEST_AXLE = 0.6, 1.5  # of its roller, whose friction falls in that proportion; and in mm
_SEAT, _SHORTEST_SEAT = 1.0, 3.0  # its length, in diameters of the pin and in mm
_AT_SEATS_EDGE = 2.0  # a pin that bends presses on its seat as a triangle, whose peak is twice its mean
_ROLLERS_IN = "Grease each, inside too, and press it into stiff grease before a pocket."
_AXLES_IN = "Each goes through a ring_roller. See that every roller turns."


class Span(NamedTuple):
    """The place of one disc on a roller."""

    length: float  # between the seats
    middle: float  # from the first seat
    thickness: float


@dataclass(frozen=True, eq=False)
class RollerGearing(PinGearing):
    """The pins of its mesh are the rollers."""

    roller: Sleeve = field(kw_only=True)

    @cached_property
    def axles(self) -> PinMesh:
        return self.mesh.with_pin(self.roller.pin)

    @cached_property
    def wheel(self) -> Contour:
        return wheel_contour(self.axles, self.wall, integral=False)

    @property
    def dowel(self) -> float:
        return self.roller.pin

    @property
    def seat_length(self) -> float:
        return max(_SEAT * self.dowel, _SHORTEST_SEAT)

    @property
    def play(self) -> float:
        return self.roller.play

    @property
    def sliding_share(self) -> float:
        return self.dowel / self.roller.outside

    @property
    def rim(self) -> float:
        return self.mesh.radius + self.mesh.pin_radius + BEHIND_ROLLER

    def _between_supports(self, span: Span) -> tuple[float, float]:
        """A pin's length between the middles of its seats, and the disc's place on that."""
        return span.length + self.seat_length, span.middle + self.seat_length / 2

    def on_seat(self, force: Forces, span: Span) -> Forces:
        """The share of the nearer one."""
        length, place = self._between_supports(span)
        return force * max(place, length - place) / length

    def pressure_on_seat(self, force: Forces, span: Span) -> Forces:
        width = seat_width(self.axles, self.wall)
        return _AT_SEATS_EDGE * seat_pressure(self.on_seat(force, span), width, self.seat_length)

    def bending(self, force: Forces, span: Span) -> Forces:
        """The stress in a pin, as if its roller had no stiffness and only spread the force over the disc's width."""
        length, place = self._between_supports(span)
        arm = place * (length - place) / length * (1 - span.thickness / (2 * length))
        return force * arm * self.dowel / 2 / area_moment(self.dowel)

    def compliance(self, span: Span, seat_modulus: float) -> float:
        """In mm/N under a disc. A roller is far stiffer than its pin, so both bend as one solid bar."""
        length, place = self._between_supports(span)
        rigidity = DOWEL.modulus * area_moment(self.roller.outside)
        bent = float(span_compliance(np.array([place]), length, rigidity)[0, 0])
        in_seat = float(sinking(seat_modulus, self.seat_length, self.rim - self.wall, self.dowel / 2))
        return bent + in_seat * (place**2 + (length - place) ** 2) / length**2

    def as_wheel(self, sheet: Worksheet, part: Part, prefix: str = "") -> Part:
        return (
            super()
            .as_wheel(sheet, part, prefix)
            .noted(
                f"The seats at both ends take the same pins of Ø{sheet.size(self.dowel)}: make them in one pass."
                " The table's pin diameter and its measurement are with the rollers on, and pushed outward."
            )
        )

    def record(self, sheet: Worksheet, prefix: str = "") -> None:
        super().record(sheet, prefix)
        sheet.record(roller_pin_diameter=self.dowel)

    def pin_parts(self, name: str, height: float) -> list[Part]:
        return [part.but(fitting=_AXLES_IN) for part in super().pin_parts(name, height)]

    def roller_part(self, groove: float, shop: Shop) -> Part:
        """For a groove of this length."""
        part = self.roller.part(floor_to(groove - SLEEVE_PLAY, 0.1), shop)
        return part.but(name=ROLLER, traits=part.traits | Trait.IN_GROOVE | Trait.GREASED, fitting=_ROLLERS_IN)


def with_rollers(gearing: PinGearing, shop: Shop) -> RollerGearing | None:
    """The same teeth on rollers. None where those have no room for a stock pin, or leave it too little of its seat."""
    mesh, outside = gearing.mesh, round(2 * gearing.mesh.pin_radius, 9)
    thickest = _THICKEST_AXLE * outside + 1e-9
    axle = max((size for size in listed_dowels() if _THINNEST_AXLE <= size <= thickest), default=0.0)
    if not axle or not (thinnest := sleeve_on(axle, shop, RUNNING_GAP)):
        return None
    axles = mesh.with_pin(axle)
    wall = max(gearing.wall, wall_radius(replace(axles, eccentricity=0.0), 0.0))
    if on_posts(axles, wall):
        return None
    return RollerGearing(mesh, gearing.cut, wall, roller=thinnest._replace(outside=outside))

"""A compact casing of metal as the rating sees it: its loads, its twist and its tilt."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from ...geometry.solve import Array
from ...mechanics.beams import area_moment
from ...model.quantities import ARC_MINUTES
from ...model.rating import Rating, figures
from ...rating.checks import Check, Element, bending_checks
from ...rating.duty import Duty
from ...rating.loads import NEWTON_METRE, CasingLoads
from ...rating.strength import Strength
from ..joint.component import JointStack
from .outline import WaistedOutline
from .pair import BackToBack
from .sections import Housing, OutputFlange

_STRONGER = "lower loads on the output, a larger output_bearing, or a stronger housing_material"
HOUSING_WALL = Element("housing's wall", f"a thicker housing_wall, {_STRONGER}")
CARRIER = Element("carrier", _STRONGER)
_NO_NOTCH = 1.0  # the formulas are held against the greatest stresses of finite elements, which have the holes in them
_NOTE = (
    "The housing and the carrier are rated with the mounting face on a stiff, flat plate. The input cover is not rated."
    " tilting_stiffness is for a small moment, under which the bearings keep their preload."
)


@dataclass(frozen=True, eq=False)
class PreloadedFrame:
    carrier: BackToBack
    outline: WaistedOutline
    stack: JointStack

    @cached_property
    def housing(self) -> Housing:
        carrier, stack, outline, envelope = self.carrier, self.stack, self.outline, self.stack.envelope
        waist = outline.waist_ends(stack)
        return Housing(
            material=carrier.spec.ring,
            seat=carrier.bearing.outside,
            waist=outline.waist if waist else outline.outside,
            outside=outline.outside,
            front=stack.top - (waist[1] if waist else envelope.height),
            waist_length=waist[1] - waist[0] if waist else 0.0,
            teeth=stack.top - envelope.height,
            teeth_length=envelope.height,
            rear_bearing=stack.top - (envelope.height - carrier.pair.spacing) / 2,
        )

    @cached_property
    def flange(self) -> OutputFlange:
        carrier, stack, face = self.carrier, self.stack, self.carrier.face
        _, lip, *_ = carrier.flange_outside(stack.output_face)
        return OutputFlange(
            material=carrier.spec.housing,
            journal=carrier.bearing.bore,
            lip=lip.diameter,
            lip_length=stack.output_face - carrier.seat_top,
            height=stack.output_face - stack.envelope.height,
            posts=stack.envelope.screw_count,
            post=carrier.post,
            post_length=stack.envelope.height,
            post_circle=stack.envelope.pins.circle_diameter,
            threads=face.count,
            thread_circle=face.circle,
            thread_area=math.pi * face.threads.width * face.threads.reach,
        )

    @cached_property
    def _sway(self) -> float:
        """Of the rear half, in mm/N. The posts and the dowels hold it side by side."""
        of_dowels = self.carrier.swayed_pin.compliance / self.stack.envelope.pins.count
        return 1 / (1 / self.flange.sway + 1 / of_dowels)

    def checks(self, loads: CasingLoads, on_motor: Array | float, duty: Duty) -> list[Check]:
        """The greatest stresses of all loads are added. Each part swings once in a turn of the input, at worst."""
        carrier, housing, flange = self.carrier, self.housing, self.flange
        radial, thrust = (it.max(axis=0) for it in carrier.bearing_loads(loads, duty))
        in_housing = housing.under_torque * loads.housing_torques + housing.under_radial * radial
        swaying = (radial + loads.torques / flange.post_circle) * self._sway / flange.sway  # the posts' share
        rear_lip = flange._replace(lip=carrier.rear_outside[0].diameter, lip_length=carrier.rear_outside[0].length)
        in_carrier = (
            max(flange.under_thrust, rear_lip.under_thrust) * thrust,
            flange.under_moment * (loads.moments + duty.axial_load * flange.thread_circle / 4),
            flange.under_sway * swaying,
        )
        of_housing, of_carrier = (Strength(it, duty, duty.ratio) for it in (housing.material, flange.material))
        return [
            *bending_checks(HOUSING_WALL, in_housing, of_housing, _NO_NOTCH),
            *(check for stress in in_carrier for check in bending_checks(CARRIER, stress, of_carrier, _NO_NOTCH)),
        ]

    @property
    def torsional_compliance(self) -> float:
        """The stages count the dowels and their sockets, and nothing of the posts."""
        return self.housing.twist

    @property
    def tilt_of_parts(self) -> float:
        """In radians for each N·mm. The bearings take a moment as two radial forces, at the ends of their spread.

        The rear one bends the posts as one beam, about its own load centre.
        """
        carrier, flange, pins = self.carrier, self.flange, self.stack.envelope.pins
        modulus, lever = flange.material.modulus, carrier.pair.spread / 2
        area = flange.posts * math.pi / 4 * flange.post**2
        second_moment = area * pins.circle_diameter**2 / 8 + flange.posts * area_moment(flange.post)
        of_posts = flange.post_length * lever**2 / (modulus * second_moment)
        return (self._sway + of_posts + self.housing.sway) / carrier.pair.spread**2 + flange.tilt

    def described(self, rating: Rating, duty: Duty) -> Rating:
        pair = self.carrier.pair
        stiffness = 1 / ((self.tilt_of_parts + pair.tilting_compliance) * NEWTON_METRE * ARC_MINUTES)
        found = figures("N·m/arcmin", tilting_stiffness=stiffness) | figures("N", output_bearing_preload=pair.preload)
        return replace(rating, figures={**rating.figures, **found}).noting(_NOTE)

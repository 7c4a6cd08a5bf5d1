"""A compact casing of metal as the rating sees it: its loads, its twist and its tilt."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from ...geometry.solve import Array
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
_ON_SCREW = 0.5  # of a load on a preloaded joint: what its screw feels. Steel in aluminium usually takes under 0.4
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
            threads=face.count,
            thread_circle=face.circle,
            thread_area=math.pi * face.threads.width * face.threads.reach,
        )

    def checks(self, loads: CasingLoads, on_motor: Array | float, duty: Duty) -> list[Check]:
        """The greatest stresses of all loads are added. Each part swings once in a turn of the input, at worst."""
        carrier, housing, flange = self.carrier, self.housing, self.flange
        radial, thrust = (it.max(axis=0) for it in carrier.bearing_loads(loads, duty))
        in_housing = housing.under_torque * loads.housing_torques + housing.under_radial * radial
        per_newton = (1 - carrier.sway_factor) * carrier.posts.under_sway
        tangential = loads.torques / carrier.posts.circle  # of the half that passes through the rear plate
        # Under what lasts, the posts' ends stay clamped, which halves their moment. The torque swings about its middle.
        in_posts, swing = per_newton * (radial + tangential), per_newton / 2 * (radial + tangential / 2)
        rear_lip = flange._replace(lip=carrier.rear_outside[0].diameter, lip_length=carrier.rear_outside[0].length)
        at_lip = max(flange.under_thrust, rear_lip.under_thrust) * thrust
        at_threads = flange.under_moment * (loads.moments + duty.axial_load * flange.thread_circle / 4)
        of_housing, of_carrier = (Strength(it, duty, duty.ratio) for it in (housing.material, flange.material))
        return [
            *bending_checks(HOUSING_WALL, in_housing, of_housing, _NO_NOTCH),
            *bending_checks(CARRIER, at_lip, of_carrier, _NO_NOTCH),
            *bending_checks(CARRIER, at_threads, of_carrier, _NO_NOTCH, swing=_ON_SCREW * at_threads),
            *bending_checks(CARRIER, in_posts, of_carrier, _NO_NOTCH, swing=swing),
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
        carrier, spread = self.carrier, self.carrier.pair.spread
        of_posts = (1 - carrier.sway_factor) * carrier.posts.sway + carrier.posts.tilt * (spread / 2) ** 2
        return (of_posts + self.housing.sway) / spread**2 + self.flange.tilt

    def described(self, rating: Rating, duty: Duty) -> Rating:
        pair = self.carrier.pair
        stiffness = 1 / ((self.tilt_of_parts + pair.tilting_compliance) * NEWTON_METRE * ARC_MINUTES)
        found = figures("N·m/arcmin", tilting_stiffness=stiffness) | figures("N", output_bearing_preload=pair.preload)
        return replace(rating, figures={**rating.figures, **found}).noting(_NOTE)

"""An input side for an outrunner: a cup that holds its stator, and a hub on its rotor."""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ...elements.grips import ShaftGrip, d_bore_grip
from ...elements.kit import INPUT, STILL, Kit, NoRoom, fitted, hanging, level
from ...elements.motors import Outrunner
from ...elements.screws import screw_part
from ...elements.shaftends import d_bore, d_bore_fit, with_flat
from ...elements.stack import DOWN, UP
from ...elements.threads import SunkScrew, counterbore
from ...elements.turning import HAIR, OVERRUN, Step
from ...geometry.bodies import Body, Difference, Extrusion, cylinder, drilled
from ...geometry.contours import Region
from ...geometry.outlines import slot
from ...model.materials import SHAFT
from ...model.parts import GOLD, PALE, Part, PartRole
from ...standards.screws import Screw
from ...standards.sizes import ceil_to, floor_to
from .component import HousingMaker, JointStack
from .fastening import sunk_into_motor
from .inputside import AFTER_ALIGNING, ALIGNING, AXIAL_GAP, InputSide
from .profiles import Profile, Slab
from .specification import Specification

_FLAT_SHARE = 0.3  # of the stub's diameter, from the axis: a wide flat bears more
_HUB_LENGTH = 1.0  # in diameters of the stub
_WINDOW = 2.0  # in counterbores: the width of each window in the cup, for its screw, the wires and the air


@dataclass(frozen=True, eq=False)
class RotorCup(InputSide):
    """The hub slides on to a flat on the shaft, so the motor's bearings take no thrust."""

    outrunner: Outrunner

    @classmethod
    def options(cls, spec: Specification, journal: float, tied: bool) -> Sequence[InputSide]:
        assert isinstance(spec.motor, Outrunner)
        return [cls(spec, journal, spec.motor)]

    def _into_motor(self, screw: Screw) -> SunkScrew:
        return sunk_into_motor(screw)

    @property
    def _rotor_heads(self) -> float:
        """The width of the holes in which they lie."""
        return counterbore(self.outrunner.rotor_screw, self.spec.shops.shaft)

    @cached_property
    def stub(self) -> Step:
        """It lies inside the rotor's screws, and is as long as the hub."""
        shop, motor = self.spec.shops.shaft, self.outrunner
        inside_screws = motor.rotor_circle - self._rotor_heads - 2 * self.spec.wall - shop.sliding_fit
        diameter = max(min(self.journal - shop.press_fit, floor_to(inside_screws, 0.5)), self.spec.wall)
        for_screws = self._into_motor(motor.rotor_screw).least_part(shop)
        return Step(diameter, ceil_to(max(for_screws, _HUB_LENGTH * diameter + AXIAL_GAP), 0.5))

    @property
    def hub(self) -> float:
        """Its diameter."""
        return ceil_to(self.outrunner.rotor_circle + self._rotor_heads + 2 * self.spec.wall)

    @property
    def _hub_plate(self) -> float:
        """The hub's thickness at its screws."""
        return self.stub.length

    def _hub_blank(self) -> Body:
        return cylinder(self.hub, 0, self.stub.length)

    @property
    def _flat(self) -> float:
        """Its distance from the axis."""
        return round(_FLAT_SHARE * self.stub.diameter, 2)

    @property
    def neck(self) -> float:
        return self.stub.diameter / 2 + self._flat

    @cached_property
    def grip(self) -> ShaftGrip:
        return d_bore_grip(self.stub.diameter, self._flat, self.stub.length - AXIAL_GAP, self.spec.shaft)

    @property
    def least_length(self) -> float:
        return AXIAL_GAP + self.stub.length

    @cached_property
    def _floor(self) -> float:
        """The cup's thickness under the stator."""
        return self._into_motor(self.outrunner.screw).least_part(self.spec.shop)

    def stacked(self, stack: JointStack) -> JointStack:
        if self.stub.diameter < 2 * self.spec.wall:
            raise NoRoom("the rotor's screws leave no room for the shaft")
        if self.journal + 2 * self.spec.gap(self.journal) > self.outrunner.cup_bore:
            raise NoRoom("the shaft is wider than the motor's cup")
        rotor = stack.back - AXIAL_GAP - self.stub.length
        return stack._replace(input_face=rotor, input_diameter=stack.outline.outside, shaft_start=rotor + AXIAL_GAP)

    def with_end(self, shaft: Part, stack: JointStack) -> Part:
        return with_flat(shaft, self._flat, -OVERRUN, self.stub.length)

    def motor(self, stack: JointStack) -> Kit:
        return self.outrunner.stand_in(stack.input_face)

    def dimensions(self, length: float) -> dict[str, float]:
        return {"length_with_motor": length + self.outrunner.height + self._floor}

    def profiles(self, stack: JointStack) -> list[Profile]:
        motor = self.outrunner
        bottom = stack.input_face - motor.height - self._floor
        centre = floor_to(motor.hole_circle - counterbore(motor.screw, self.spec.shop) - 2 * self.spec.wall)
        slabs = [Slab(bottom + self._floor, centre), Slab(stack.back, motor.cup_bore)]
        return [Profile("motor_cup", bottom, slabs, (bottom, stack.back))]

    def _hub(self, stack: JointStack) -> Kit:
        shop, motor, (diameter, length) = self.spec.shops.shaft, self.outrunner, self.stub
        sunk, plate = self._into_motor(motor.rotor_screw), self._hub_plate
        bore = Extrusion(d_bore(diameter, self._flat, shop), -OVERRUN, length + OVERRUN)
        hub = Part("rotor_hub", Difference(self._hub_blank(), (bore,)), GOLD, material=SHAFT)
        hub = sunk.cut(hub.noted(callouts=[d_bore_fit(diameter, shop)]), shop, motor.rotor_holes, plate, plate, DOWN)
        screws = sunk.kit("rotor_screw", INPUT, motor.rotor_holes, stack.input_face + plate, plate, DOWN)
        return fitted(hub.printed_on("left"), INPUT, level(stack.input_face)) + screws

    def kit(self, stack: JointStack, housing: HousingMaker) -> Kit:
        """The cup's screws stand in windows, which run from its bottom up to its rim."""
        spec, motor, outline, (profile,) = self.spec, self.outrunner, stack.outline, self.profiles(stack)
        sunk, centres = outline.cover_screw, outline.cover_centres
        assert sunk
        height, rim = stack.back - profile.bottom, sunk.grip(sunk.least_part(spec.shop))
        heads = counterbore(sunk.screw, spec.shop)
        inner_end = motor.cup_bore / 2 - heads / 2
        windows = [slot(inner_end, outline.outside, _WINDOW * heads, cmath.phase(centre)) for centre in centres]
        label = f"4 windows at the screws, {spec.size(_WINDOW * heads)} wide,\nto {spec.size(rim)} from the rim"
        labels = tuple((window, label if window is windows[0] else "") for window in windows)
        cup = housing.part(profile, PALE)
        windowed = Difference(cup.body, tuple(Extrusion(Region(window), -OVERRUN, height - rim) for window in windows))
        body = drilled(windowed, sunk.screw.clearance_hole, centres, height - rim - HAIR, height + HAIR)
        cup = cup.but(body=body, labels=labels, role=PartRole.INPUT_COVER)
        into_stator = self._into_motor(motor.screw)
        cup = into_stator.cut(cup, spec.shop, motor.holes, 0.0, self._floor, UP)
        screw = screw_part("cover_screw", sunk.screw, rim + sunk.past).but(fitting=ALIGNING, afterward=AFTER_ALIGNING)
        return (
            self._hub(stack)
            + fitted(cup.printed_on("left"), STILL, level(profile.bottom))
            + into_stator.kit("motor_screw", STILL, motor.holes, profile.bottom, self._floor, UP)
            + fitted(screw, STILL, *hanging(centres, stack.back - rim))
        )

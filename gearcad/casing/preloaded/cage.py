"""An outrunner behind an open housing: an input cover with four arms, and a cage on those that holds the stator."""

import cmath
import math
from dataclasses import dataclass

from ...elements.countersinks import CountersunkScrew, can_be_countersunk, countersink
from ...elements.kit import STILL, Kit, NoRoom, fitted, level
from ...elements.stack import DOWN, UP
from ...elements.threads import SunkScrew, Tapping, counterbore, through_flange
from ...elements.turning import Step, lathe
from ...geometry.bodies import Body
from ...geometry.solve import Array
from ...model.parts import PALE, PartRole
from ...standards.screws import Screw
from ...standards.sizes import ceil_to, floor_to
from ..joint.component import SCREWS_IN_A_SET, HousingMaker, JointStack
from ..joint.fastening import sunk_into_motor
from ..joint.inputside import AXIAL_GAP
from ..joint.profiles import HoleSet, Pockets, Profile, Slab, SunkScrews, Threads
from ..joint.rotorcup import RotorCup
from .covers import CORNER, cover_floor, cover_kit, cover_screws, spigot_bore, spigot_slabs

_OVER_ROTOR = 1.0  # to the input cover
_BESIDE_HEADS = 0.5  # on the diameter, from the hub's boss to its screws
_SPOT_FACE = 0.5  # under the heads that stand on a thin cover
_LEG_WIDTH = 4.0  # in diameters of its screw
_PAST_HOUSING = 1.0  # on the diameter, from the housing to the heads of the cage's screws, and to the cover's windows
_ALIGNING = "Turn the motor a few times before you tighten them, so that the shaft centres it."


def _has_thin_cover(stack: JointStack) -> bool:
    return isinstance(stack.outline.cover_screw, CountersunkScrew)


@dataclass(frozen=True, eq=False)
class CagedRotor(RotorCup):
    """Each millimetre at the motor lengthens the joint, so the screws there are countersunk."""

    def _into_motor(self, screw: Screw) -> SunkScrew:
        sunk = sunk_into_motor(screw)
        return CountersunkScrew(screw, sunk.past) if can_be_countersunk(screw) else sunk

    @property
    def _hub_plate(self) -> float:
        """Its thickness. A boss on it has the rest of the stub's length."""
        return self._into_motor(self.outrunner.rotor_screw).least_part(self.spec.shops.shaft)

    @property
    def _rotor_heads(self) -> float:
        screw = self.outrunner.rotor_screw
        return countersink(screw) if can_be_countersunk(screw) else super()._rotor_heads

    @property
    def _boss(self) -> float:
        """Its diameter."""
        return floor_to(self.outrunner.rotor_circle - self._rotor_heads - _BESIDE_HEADS, 0.5)

    def _hub_blank(self) -> Body:
        return lathe([Step(self.hub, self._hub_plate), Step(self._boss, round(self.stub.length - self._hub_plate, 9))])

    @property
    def least_length(self) -> float:
        return AXIAL_GAP + self._hub_plate

    def _past_motor(self, stack: JointStack) -> float:
        return self.outrunner.bolt_circle_past(stack.outline.screw, self.spec.wall)

    def _is_behind_housing(self, stack: JointStack) -> bool:
        """Whether the cage's legs stand there. Otherwise they stand on arms, beside the housing."""
        return stack.outline.mounting.holes.circle_diameter >= self._past_motor(stack)

    def _legs_circle(self, stack: JointStack) -> float:
        outline = stack.outline
        beside_housing = outline.outside + counterbore(outline.screw, self.spec.shop) + _PAST_HOUSING
        return ceil_to(max(self._past_motor(stack), 0.0 if self._is_behind_housing(stack) else beside_housing), 0.5)

    def _cage_diameter(self, stack: JointStack) -> float:
        edges = 2 * self.spec.wall if self._is_behind_housing(stack) else self.spec.wall
        return ceil_to(self._legs_circle(stack) + counterbore(stack.outline.screw, self.spec.shop) + edges, 0.5)

    def _cage_bottom(self, stack: JointStack) -> float:
        return round(stack.input_face - self.outrunner.height - self._floor, 9)

    def _legs(self, stack: JointStack) -> Array:
        """They lie between the screws of the input cover."""
        centres = stack.outline.cover_centres
        return self._legs_circle(stack) / 2 * centres / abs(centres) * cmath.rect(1, math.pi / SCREWS_IN_A_SET)

    def _into_leg(self, stack: JointStack) -> SunkScrew:
        """Their holes are loose, so that the cage can centre the motor. Beside the housing, the heads may stand out."""
        screw, reach = stack.outline.screw, self._leg_threads(stack).reach
        if _has_thin_cover(stack):
            return SunkScrew(screw, reach, sunk_by=_SPOT_FACE - screw.head_height)
        return SunkScrew(screw, reach)

    def _leg_threads(self, stack: JointStack) -> Tapping:
        threads = self.spec.tapping(stack.outline.screw)
        if _has_thin_cover(stack):
            return through_flange(threads, stack.outline.least_cover(0.0) - _SPOT_FACE, self.spec.shop)
        return threads

    def _cover_face(self, stack: JointStack) -> float:
        for_threads = self._leg_threads(stack).depth + self.spec.wall + stack.back - cover_floor(stack)
        least = max(stack.outline.least_cover(0.0), for_threads if self._is_behind_housing(stack) else 0.0)
        return round(stack.back - ceil_to(least, 0.1), 9)

    @property
    def _chamber(self) -> float:
        return ceil_to(self.hub + 2 * self.spec.gap(self.hub), 0.5)

    def stacked(self, stack: JointStack) -> JointStack:
        super().stacked(stack)  # for its checks of the shaft's end
        if self._chamber > spigot_bore(self.spec, stack):
            raise NoRoom("the rotor's hub is wider than the housing's bore")
        steps = (Step(self.hub, self._hub_plate), Step(self._boss, self.stub.length))
        for_hub = min(stack.face_over(size + 2 * self.spec.gap(size)) - AXIAL_GAP - length for size, length in steps)
        rotor = floor_to(min(self._cover_face(stack) - _OVER_ROTOR, for_hub), 0.05)
        diameter = max(stack.outline.outside, self._cage_diameter(stack))
        return stack._replace(input_face=rotor, input_diameter=diameter, shaft_start=rotor + AXIAL_GAP)

    def overall_length(self, length: float) -> float:
        return round(length + self.outrunner.height + self._floor, 9)

    def _windows(self, stack: JointStack, inner: float, bottom: float, top: float) -> Pockets:
        """Between the legs, from this diameter out."""
        width, turn = _LEG_WIDTH * stack.outline.screw.diameter, cmath.phase(self._legs(stack)[0])
        return Pockets(
            inner, self._cage_diameter(stack) + 4 * CORNER, bottom, top, SCREWS_IN_A_SET, width, turn, CORNER
        )

    def profiles(self, stack: JointStack) -> list[Profile]:
        """Their windows take most of both parts, so `other_mass` counts what is left."""
        return []

    def other_mass(self, stack: JointStack) -> float:
        cage, cover = self._profiles(stack)
        floor, legs = cage.slabs
        width, pad = _LEG_WIDTH * stack.outline.screw.diameter, self.outrunner.hole_circle
        spokes = SCREWS_IN_A_SET * width * (legs.outside - pad) / 2 + math.pi / 4 * pad**2
        posts = SCREWS_IN_A_SET * width * (legs.outside - legs.bore) / 2 * (legs.top - floor.top)
        plate = (stack.outline.area - math.pi / 4 * self._chamber**2) * (stack.back - cover.bottom)
        return (spokes * self._floor + posts + plate) * self.spec.housing.density / 1000

    def _profiles(self, stack: JointStack) -> list[Profile]:
        spec, motor, outside, face = self.spec, self.outrunner, self._cage_diameter(stack), self._cover_face(stack)
        bottom, heads = self._cage_bottom(stack), countersink(motor.screw)
        opening, pad = (
            floor_to(motor.hole_circle - heads - 2 * spec.wall),
            ceil_to(motor.hole_circle + heads + 2 * spec.wall),
        )
        inside_legs = max(
            motor.cup_bore, floor_to(self._legs_circle(stack) - 2 * stack.outline.screw.diameter - spec.wall)
        )
        slabs = [Slab(bottom + self._floor, opening, outside), Slab(face, inside_legs, outside)]
        cage = Profile("motor_cup", bottom, slabs, (bottom, face), pockets=self._windows(stack, pad, bottom, face))
        slabs = [Slab(cover_floor(stack), self._chamber, stack.input_diameter), *spigot_slabs(spec, stack)]
        cover = Profile("input_cover", face, slabs, (face, stack.back))
        if self._is_behind_housing(stack):
            return [cage, cover]
        between_arms = self._windows(stack, stack.outline.outside + _PAST_HOUSING, face, stack.back)
        return [cage, cover._replace(pockets=between_arms)]

    def hole_sets(self, stack: JointStack) -> list[HoleSet]:
        spec, face, legs = self.spec, self._cover_face(stack), self._legs(stack)
        # They pass through the cage into the cover, or through the cover's arms into the cage.
        start, way = (self._cage_bottom(stack), UP) if self._is_behind_housing(stack) else (stack.back, DOWN)
        heads = SunkScrews("cup_screw", spec.shop, self._into_leg(stack), legs, start, round(abs(face - start), 9), way)
        threads = Threads(self._leg_threads(stack), legs, face, way)
        return [cover_screws(spec, stack, face), heads._replace(fitting=_ALIGNING), threads]

    def kit(self, stack: JointStack, housing: HousingMaker) -> Kit:
        spec, motor, (of_cage, of_cover) = self.spec, self.outrunner, self._profiles(stack)
        into_stator = self._into_motor(motor.screw)
        cage = into_stator.cut(housing.part(of_cage, PALE), spec.shop, motor.holes, 0.0, self._floor, UP)
        return (
            self._hub(stack)
            + fitted(cage.but(role=PartRole.INPUT_COVER), STILL, level(of_cage.bottom))
            + into_stator.kit("motor_screw", STILL, motor.holes, of_cage.bottom, self._floor, UP)
            + cover_kit(spec, stack, housing.part(of_cover, PALE), of_cover.bottom)
        )

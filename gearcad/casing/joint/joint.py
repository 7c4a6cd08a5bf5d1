"""A joint as a list of components. Its size, its mass, its checks and its parts all follow from those."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from ...elements.bearings import journal_for
from ...elements.grips import screws_advice, shown_tightening
from ...elements.kit import INPUT, Kit, NoRoom, fitted, level
from ...elements.stack import DOWN, UP
from ...elements.turning import OVERRUN, Step
from ...geometry.bodies import Body, Difference, cylinder
from ...model.fits import FitRole
from ...model.parts import Callout, Part
from ...model.words import listed
from ...model.worksheet import Table, Worksheet
from ...proofs.gearbox import AssemblyPlan
from ...rating.bearings import LoadedBearing
from ...rating.checks import Check
from ...rating.duty import Duty
from ...rating.frame import Frame
from ...rating.loads import CasingLoads
from ...rating.shafts import InputShaft
from ...standards.sizes import ceil_to, rounded
from ..keys import record_gearbox
from .arrangement import Arrangement
from .attachment import Attachment, extent_of
from .carrier import Carrier
from .component import Component, HousingMaker, JointStack, Outline, Row
from .inputside import InputSide
from .outputside import OutputSide
from .profiles import HoleSet, RingTeeth
from .rings import FixedRing
from .specification import Specification

_GREASE_DENSITY = 0.9e-3  # g/mm³
_GRINDING = (
    "Grind it between centres: a centre hole DIN 332-A 1 × 2.12 in each solid end, and a 60° chamfer in each bore."
    " Each ground diameter ends at its shoulder in a relief DIN 509-F 0.2 × {depth:g}; a raceway for needles has a"
    " radius of 0.2 mm in its place. The model shows none of those."
)
_NOT_SEALED = "none: the sealed bearings are all there is, so use grease and never oil"
_SEALED = "lips and an O-ring; fill it through grease_plug, with grease and never oil"
_AS_SLICED = 0.8  # roughly, a sparse cover's mass over a solid one's. It only ranks designs


def _as_it_is(part: Part) -> Part:
    return part


class GearParts(NamedTuple):
    """What a kind puts into a joint."""

    shaft: Part  # made from the joint's `shaft_blank`
    teeth: RingTeeth
    inside: Kit  # whatever else lies among the gears
    grease: float  # in mm³
    is_built_on_motor: bool = False  # and not on the bench, inside the carrier
    stands_on_motor: bool = False  # the shaft does, and the carrier is built on the bench and lowered over it
    on_flange: Callable[[Part], Part] = _as_it_is  # cuts the holes by which they hang on the flange, if they do
    hole_sets: Sequence[HoleSet] = ()  # that they need in the housing


@dataclass(frozen=True, eq=False)
class Joint:
    output: OutputSide
    ring: FixedRing
    input_side: InputSide
    stack: JointStack
    attachments: Sequence[Attachment]

    @property
    def spec(self) -> Specification:
        return self.output.spec

    @property
    def carrier(self) -> Carrier:
        """Its output side, for gears that are known to have a carrier."""
        assert isinstance(self.output, Carrier)
        return self.output

    @property
    def components(self) -> list[Component]:
        return [self.ring, self.output, self.output.face, self.stack.outline, self.input_side, *self.attachments]

    @property
    def diameter(self) -> float:
        return max(self.stack.outline.outside, self.stack.input_diameter)

    @property
    def length(self) -> float:
        """From the motor's face, or the back of the housing, to the output's."""
        return round(self.stack.output_face - self.stack.input_face, 9)

    @cached_property
    def mass(self) -> float:
        """In g, from the components' profiles. It leaves out the gears, the shaft, the screws and their holes."""
        materials, area = self.spec.manufacture.materials, self.stack.outline.area
        mass = 0.0
        for component in self.components:
            mass += component.other_mass(self.stack)
            for profile in component.profiles(self.stack):
                solid = profile.volume(area) * materials[profile.material].density / 1000
                mass += _AS_SLICED * solid if profile.is_sparse else solid
        return mass

    @property
    def keys(self) -> dict[str, Any]:
        return {name: value for component in self.components for name, value in component.keys.items()}

    @cached_property
    def shaft(self) -> InputShaft:
        return self.input_side.shaft(self.stack)

    @property
    def shaft_start(self) -> float:
        return self.stack.shaft_start

    @property
    def output_face(self) -> float:
        return self.stack.output_face

    @property
    def motor_face(self) -> float:
        return self.spec.motor.face_area if self.spec.motor else 0.0

    @property
    def frame(self) -> Frame | None:
        return self.stack.frame

    @property
    def shaft_end(self) -> float:
        return self.output.shaft_end

    @property
    def shaft_blank(self) -> Body:
        """The input shaft without its gear or cams. Its z = 0 is its start."""
        journal = journal_for(self.shaft.bearing, self.spec.shops.shaft).diameter
        return self.input_side.blank(self.stack, Step(journal, self.shaft_end - self.shaft_start))

    def bearings(self, loads: CasingLoads, duty: Duty) -> list[LoadedBearing]:
        of_components = [bearing for component in self.components for bearing in component.bearings(loads, duty)]
        return [replace(self.shaft.loaded_bearing(loads, duty), lip=self.input_side.lip), *of_components]

    def checks(self, loads: CasingLoads, duty: Duty) -> list[Check]:
        of_components = [check for component in self.components for check in component.checks(loads, duty)]
        return [*self.input_checks(loads, duty), *of_components, *self.stacked_checks(loads, duty)]

    def input_checks(self, loads: CasingLoads, duty: Duty) -> list[Check]:
        """Of the input shaft at its real length, and of its hold on the motor."""
        return [*self.shaft.checks(loads, duty), *self.input_side.hold_checks(self.stack, loads, duty)]

    def stacked_checks(self, loads: CasingLoads, duty: Duty) -> list[Check]:
        """Those of the housing that depend on its lengths."""
        return [check for it in self.components for check in it.stacked_checks(self.stack, loads, duty)]


@dataclass(frozen=True, eq=False)
class AssembledJoint(Joint):
    kit: Kit
    assembly_plan: AssemblyPlan

    @property
    def overall_length(self) -> float:
        if not self.attachments:
            return self.input_side.overall_length(self.length)
        room = extent_of(self.kit)
        return round(room.top - room.bottom, 6)


def joint_of(output: OutputSide, arrangement: Arrangement, outline: Outline, input_side: InputSide) -> Joint:
    """A ring that has no room for its screws is made longer, where the gears allow that. Raises NoRoom."""
    try:
        ring = arrangement.ring(output.spec, output, outline)
        stack = input_side.stacked(ring.stack())
        outline.check_stack(stack)
    except NoRoom:
        if not output.envelope.longer_overlaps:
            raise
        overlap, *longer = output.envelope.longer_overlaps
        envelope = output.envelope._replace(overlap=overlap, longer_overlaps=tuple(longer))
        return joint_of(replace(output, envelope=envelope), arrangement, outline, input_side)
    attachments = arrangement.attachments(output, input_side)
    for attachment in attachments:
        attachment.check_room(stack)
    return Joint(output, ring, input_side, stack, attachments)


def _finished_shaft(joint: Joint, shaft: Part) -> Part:
    spec, shop = joint.spec, joint.spec.shops.shaft
    if spec.hollow_bore:
        top = joint.shaft_end - joint.shaft_start + OVERRUN
        shaft = shaft.but(body=Difference(shaft.body, (cylinder(spec.hollow_bore + shop.sliding_fit, -OVERRUN, top),)))
    shaft = joint.output.with_shaft(shaft, joint.shaft_start)
    if spec.shaft_relief:
        shaft = shaft.noted(_GRINDING.format(depth=spec.shaft_relief))
    journal = Callout(journal_for(joint.shaft.bearing, shop).diameter, shop.fit("h6", FitRole.JOURNAL))
    return joint.input_side.with_end(shaft.but(callouts=(journal, *shaft.callouts)), joint.stack)


def _record_reach(sheet: Worksheet, joint: AssembledJoint) -> list[Row]:
    """Of what its attachments have outside its diameter."""
    if not (outside := [text for attachment in joint.attachments for text in attachment.standing_out]):
        return []
    radius = ceil_to(extent_of(joint.kit).radius, 0.1)
    sheet.record(overall_radius=radius)
    left_out = f"gearbox_diameter and max_diameter leave out {listed(outside)}"
    return [("size", f"{left_out}; the whole lies within {sheet.size(radius)} of the axis")]


def _record(sheet: Worksheet, joint: AssembledJoint, grease: float) -> None:
    spec = joint.spec
    used = {screw for component in joint.components for screw in component.screws}
    screws = sorted(used, key=lambda screw: screw.diameter)
    torques = [f"{screw.name} to {shown_tightening(screw, spec.housing)}" for screw in screws]
    if spec.motor and spec.motor.tapped:
        in_motor = shown_tightening(spec.motor.screw, spec.housing, in_motor=True)
        torques.append(f"{spec.motor.screw.name} that ends in the motor to {in_motor}")
    if gentler := [part.name for part in joint.kit.parts if part.tightening < 1]:
        torques.append(f"but {listed(gentler)} only as the order of assembly says")
    rows = [
        row
        for component in (joint.stack.outline, *joint.attachments, joint.output, joint.ring, joint.input_side)
        for row in component.rows(joint.stack)
    ]
    rows += _record_reach(sheet, joint)
    rows.append(("screws", f"{screws_advice(spec.housing)}; tighten {', '.join(torques)}"))
    rows.append(("grease", f"{grease:g} g among the {spec.names.gears}"))
    rows.append(("seals", _SEALED if spec.is_sealed else _NOT_SEALED))
    sheet.tables.append(Table("Mounting", (), rows, on_drawing=True))
    sheet.record("g", grease_mass=grease)
    sheet.record("mm", **joint.input_side.dimensions(joint.length))
    if spec.motor:
        spec.motor.record(sheet)


def assembled(sheet: Worksheet, joint: Joint, gears: GearParts) -> AssembledJoint:
    """The joint with its parts. Its keys and its figures go on the sheet."""
    stack, ring_name = joint.stack, joint.spec.names.ring
    # An attachment may add a lug, which the holes of the others then pass through.
    cutting = sorted(joint.components, key=lambda component: component not in joint.attachments)
    hole_sets = [holes for component in cutting for holes in component.hole_sets(stack)]
    hole_sets += gears.hole_sets
    housing = HousingMaker(stack.outline, gears.teeth, hole_sets)
    shaft = _finished_shaft(joint, gears.shaft)
    kit = Kit()
    for component in joint.components:
        kit += component.kit(stack, housing)
    kit = kit.changed(lambda part: gears.on_flange(part) if part.name == "output_flange" else part)
    kit += fitted(shaft, INPUT, level(joint.shaft_start)) + gears.inside
    for holes in hole_sets:
        kit += holes.kit
    motor = joint.input_side.motor(stack).changed(lambda part: part.but(fitting=part.fitting or shaft.fitting))
    for attachment in joint.attachments:
        if (whole_motor := attachment.motor_in_place_of(motor)).fitted:
            kit, motor = kit + whole_motor, Kit()
    plan = AssemblyPlan(ring_name, UP, ring_name, motor, inner_base="output_flange")
    if joint.output.is_built_on_flange:
        plan = AssemblyPlan("output_flange", DOWN, ring_name, motor)
    elif gears.is_built_on_motor:
        plan = plan._replace(base="motor", inner_base="")
    elif gears.stands_on_motor:
        plan = plan._replace(base="motor")
    whole = AssembledJoint(joint.output, joint.ring, joint.input_side, stack, joint.attachments, kit, plan)
    for name, value in joint.keys.items():
        sheet.take(name, value)
    sheet.resolved |= {key: bearing.name for key, bearing in joint.spec.bearings.items()}
    record_gearbox(sheet, whole, whole.length)
    _record(sheet, whole, rounded(_GREASE_DENSITY * gears.grease, up=True))
    return whole

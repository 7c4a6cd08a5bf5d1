"""Finds the joints round a candidate's gears. Each component is tried by its own checks, under quick loads."""

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cache, partial
from typing import Any, NamedTuple, TypeVar

from ..casing.joint.arrangement import Arrangement
from ..casing.joint.component import DRAWBACK, BoltPattern, Component, Outline
from ..casing.joint.inputside import InputSide
from ..casing.joint.joint import Joint, joint_of
from ..casing.joint.outputface import FaceRoom, OutputFace, output_faces
from ..casing.joint.outputside import OutputSide
from ..elements.kit import NoRoom
from ..rating.duty import Duty
from ..rating.heat import Cooling
from ..rating.loads import NEWTON_METRE, CasingLoads
from ..rating.losses import Losses
from ..rating.strength import DOWEL
from ..standards.bearings import Bearing
from .family import SPARE, Candidate, Load, Rejection, Screen, Step, Utilisation, utilisation_of

_BEARINGS_TRIED, _MOST_BEARINGS = 3, 6  # of a group, that carry their load: usually, and in a thorough search
_PATTERNS_TRIED = 7  # likewise
_WIDEST = 1.35  # over its least outside: the most by which a housing is thickened for its ring
_NOT_STANDARD = 0.025  # the drawback of giving up an output face of ISO 9409-1
_FILL = 0.8  # roughly the share of its cylinder that a casing fills

Value = TypeVar("Value")


class Limits(NamedTuple):
    diameter: float = math.inf
    length: float = math.inf
    outside: float = math.inf  # of the housing alone, where that is given

    @property
    def widest(self) -> float:
        """That the housing may be."""
        return min(self.diameter, self.outside)

    def excess(self, joint: Joint) -> float:
        """Its size as a share of the limit that it is furthest over."""
        return max(joint.diameter / self.widest, joint.length / self.length)

    def rejection(self, diameter: float, length: float) -> Rejection | None:
        over_diameter, over_length = diameter / self.diameter - 1, length / self.length - 1
        if max(over_diameter, over_length) <= 1e-9:
            return None
        key = "max_diameter" if over_diameter > over_length else "max_length"
        return Rejection(Step.LIMITS, f"it would be over {key}", max(over_diameter, over_length))


class Proposal(NamedTuple):
    candidate: Candidate
    joint: Joint
    drawback: float  # the share of its mass that its least liked choice must save

    @property
    def mass(self) -> float:
        return self.candidate.mass + self.joint.mass

    @property
    def cost(self) -> float:
        """By which proposals are ranked."""
        return self.mass * (1 + self.drawback)


class Bound(NamedTuple):
    """No joint round a candidate is smaller than this."""

    diameter: float
    length: float
    rough_mass: float  # of a whole joint, to sort candidates before any has a casing


def component_utilisation(component: Component | Joint, loads: CasingLoads, duty: Duty) -> Utilisation:
    of_bearings = [check for bearing in component.bearings(loads, duty) for check in bearing.checks(duty)]
    return utilisation_of([*component.checks(loads, duty), *of_bearings], duty)


def heat_utilisation(joint: Joint, loads: CasingLoads, duty: Duty) -> Utilisation:
    """With the drag of the casing's bearings, which is most of it."""
    torque = loads.torques[:1]
    drags = [bearing.drag for bearing in joint.bearings(loads, duty)]
    losses = Losses(duty.ratio, loads.input_torques[:1] * duty.ratio / torque - 1, drags)
    cooling = Cooling(joint.diameter, joint.length, joint.spec.manufacture, joint.motor_face)
    return utilisation_of([cooling.check(losses, duty, torque / NEWTON_METRE)], duty)


class Casings:
    """The options do not depend on the limits, so a tighter limit never finds a joint that a looser one cannot."""

    def __init__(self, arrangement: Arrangement, duty: Duty, thorough: bool) -> None:
        self.arrangement, self.spec, self.duty, self.thorough = arrangement, arrangement.spec, duty, thorough
        self._known: dict[Hashable, Any] = {}
        self.bound = cache(self._bound_of)
        self._of_housing, self._of_heat = cache(self._housing_under), cache(self._heat_under)
        self.least_outside = cache(partial(arrangement.outline.least_outside, self.spec))

    def _once(self, make: Callable[..., Value], *sizes: Hashable) -> Value | NoRoom:
        """What `make` gives or raises for these sizes. A search asks for the same many times."""
        key = make, *sizes
        if key not in self._known:
            try:
                self._known[key] = make(*sizes)
            except NoRoom as reason:
                self._known[key] = reason.with_traceback(None)
        return self._known[key]

    def _overload(self, step: Step, component: Component, candidate: Candidate, screen: Screen) -> Rejection | None:
        key = component, candidate, screen.load
        if key not in self._known:
            self._known[key] = component_utilisation(component, candidate.casing_loads(screen.load), self.duty)
        return screen.rejection(step, self._known[key])

    def input_sides(self, candidate: Candidate, tied: bool) -> Sequence[InputSide]:
        journal = candidate.envelope.shaft_bearing.bore
        key = InputSide, journal, tied
        if key not in self._known:
            self._known[key] = self.arrangement.input_side.options(self.spec, journal, tied)
        return [side for side in self._known[key] if candidate.input_side in (None, type(side))]

    def _shortest_input_side(self, candidate: Candidate) -> float:
        sides = self.input_sides(candidate, self.arrangement.outline.can_tie_to_motor)
        return min(side.least_length for side in sides)

    def _bound_of(self, candidate: Candidate) -> Bound:
        envelope, output = candidate.envelope, self.arrangement.outputs[0]
        length = output.least_length(self.spec, envelope) + self._shortest_input_side(candidate)
        diameter = self.least_outside(envelope.ring)
        usual = length + output.more_length(self.spec, envelope)
        made = (_FILL * diameter**2 * usual - envelope.clear**2 * envelope.height) * self.spec.housing.density
        pins = envelope.pins.count * envelope.pins.diameter**2 * (envelope.height + 2 * envelope.pins.diameter)
        of_casing = math.pi / 4000 * (made + pins * DOWEL.density) + output.more_mass(self.spec, envelope)
        return Bound(diameter, length, candidate.mass + of_casing)

    def _faces(self, room: FaceRoom, candidate: Candidate, load: Load) -> list[OutputFace] | Rejection:
        """The best liked face that carries the load, and one with shallower threads, which makes a shorter joint."""
        key = room, load  # the gears have no part in what these screws carry
        if key not in self._known:
            faces = self._once(output_faces, self.spec, room)
            assert isinstance(faces, list)
            strong: list[OutputFace] = []
            rejection = Rejection(Step.CARRIER, "the output flange has no room for its threads")
            for face in faces:
                if strong and face.threads.depth >= strong[-1].threads.depth:
                    continue
                overload = self._overload(Step.CARRIER, face, candidate, Screen(load.times(SPARE**2), {}))
                rejection = overload or rejection
                if not overload:
                    strong = [*strong[:1], face]
            self._known[key] = strong or rejection
        return self._known[key]

    def _output_side(
        self, kind: type[OutputSide], candidate: Candidate, bearing: Bearing, face: OutputFace
    ) -> OutputSide:
        output = kind(self.spec, candidate.envelope, bearing, face)
        output.check_room()
        return output

    def _outline(
        self, output: OutputSide, pattern: BoltPattern, candidate: Candidate, screen: Screen
    ) -> Outline | Rejection:
        """Its wall is made as thick as the ring needs."""
        ring, make = output.envelope.ring, self.arrangement.outline.round
        widest = pattern.outside
        while True:
            outline = self._once(make, self.spec, output.register, ring, pattern)
            if isinstance(outline, NoRoom):
                return Rejection(Step.HOUSING, str(outline))
            weak = screen.rejection(Step.HOUSING, candidate.ring_utilisation(outline.rim, screen.load))
            if not weak:
                return self._overload(Step.HOUSING, outline, candidate, screen) or outline
            widest = widest or _WIDEST * outline.outside
            thicker = outline.thickened(ring, math.sqrt(1 + weak.excess))
            if thicker == pattern or max(thicker.outside, ring + 2 * thicker.wall) > widest:
                return weak
            pattern = thicker

    def _of_input(self, joint: Joint, candidate: Candidate, load: Load) -> Utilisation:
        """The shaft was tried alone, at its usual length. It may stand on its motor, or have a belt's pull to bear."""
        if not candidate.input_side and not self.spec.belt:
            return {}
        key = joint.input_side, joint.shaft, joint.shaft_start, candidate, load
        if key not in self._known:
            loads = candidate.casing_loads(load)
            checks = joint.input_checks(loads, self.duty)
            if self.spec.belt:
                checks += joint.shaft.loaded_bearing(loads, self.duty).checks(self.duty)
            self._known[key] = utilisation_of(checks, self.duty)
        return self._known[key]

    def _housing_under(self, joint: Joint, candidate: Candidate, load: Load) -> Utilisation:
        return utilisation_of(joint.stacked_checks(candidate.casing_loads(load), self.duty), self.duty)

    def _heat_under(self, joint: Joint, candidate: Candidate, load: Load) -> Utilisation:
        return heat_utilisation(joint, candidate.casing_loads(load), self.duty)

    def _with_input_side(
        self, output: OutputSide, outline: Outline, candidate: Candidate, screen: Screen, limits: Limits
    ) -> Joint | Rejection:
        """With the smallest that holds the motor."""
        for input_side in self.input_sides(candidate, outline.is_tied_to_motor):
            if rejection := self._overload(Step.INPUT_SIDE, input_side, candidate, screen):
                continue
            joint = self._once(joint_of, output, self.arrangement, outline, input_side)
            if isinstance(joint, NoRoom):
                return Rejection(Step.HOUSING, str(joint))
            rejection = screen.rejection(Step.INPUT_SIDE, self._of_input(joint, candidate, screen.load))
            if rejection and self.spec.belt:  # a larger pulley pulls less on the shaft
                continue
            return (
                rejection
                or limits.rejection(joint.diameter, joint.length)
                # More screws may help the housing, and nothing in it helps the heat.
                or screen.rejection(Step.HOUSING, self._of_housing(joint, candidate, screen.load))
                or screen.rejection(Step.INPUT_SIDE, self._of_heat(joint, candidate, screen.load))
                or joint
            )
        assert rejection
        return rejection

    def _housed(
        self, output: OutputSide, candidate: Candidate, screen: Screen, limits: Limits
    ) -> Iterator[Joint | Rejection]:
        """In each group of bolt patterns, the first that gives a joint; and more, where the ring was thickened."""
        groups = self._once(self.arrangement.outline.patterns, self.spec, output.envelope.ring)
        assert isinstance(groups, list)
        for group in groups:
            tries = _PATTERNS_TRIED
            for pattern in group:
                outline = self._outline(output, pattern, candidate, screen)
                if isinstance(outline, Rejection):
                    yield outline
                    continue
                too_wide = limits.rejection(outline.outside, 0.0)
                joint = too_wide or self._with_input_side(output, outline, candidate, screen, limits)
                yield joint
                tries -= 1
                overloaded = isinstance(joint, Rejection) and joint.step == Step.INPUT_SIDE
                is_settled = (isinstance(joint, Joint) or joint.step == Step.LIMITS) and outline.pattern == pattern
                if overloaded or is_settled or not tries:
                    break

    def _on_bearing(
        self,
        kind: type[OutputSide],
        bearing: Bearing,
        faces: list[OutputFace],
        candidate: Candidate,
        screen: Screen,
        limits: Limits,
    ) -> Iterator[Proposal | Rejection]:
        for face in faces:
            output = self._once(self._output_side, kind, candidate, bearing, face)
            if isinstance(output, NoRoom):
                yield Rejection(Step.CARRIER, str(output))
                return
            if face is faces[0] and (overload := self._overload(Step.MAIN_BEARINGS, output, candidate, screen)):
                yield overload
                return
            length = output.rear_length + output.least_output_face + self._shortest_input_side(candidate)
            if too_long := limits.rejection(0.0, length):
                yield too_long
                continue
            of_face = 0.0
            if face is not faces[0]:
                of_face = _NOT_STANDARD if faces[0].standard else DRAWBACK
            for joint in self._housed(output, candidate, screen, limits):
                if isinstance(joint, Rejection):
                    yield joint
                else:
                    yield Proposal(candidate, joint, max(candidate.drawback, of_face, joint.stack.outline.drawback))

    def _in_group(
        self,
        kind: type[OutputSide],
        group: list[Bearing],
        candidate: Candidate,
        screen: Screen,
        limits: Limits,
        with_variants: bool,
    ) -> Iterator[Proposal | Rejection]:
        """Unless the search is thorough, it stops at the lightest of these bearings that gives a joint."""
        tries, least_rating = _MOST_BEARINGS if self.thorough else _BEARINGS_TRIED, 0.0
        for bearing in group:
            if bearing.static_rating < least_rating:
                continue
            faces = self._faces(kind.face_room(self.spec, candidate.envelope, bearing), candidate, screen.load)
            if isinstance(faces, Rejection):
                yield faces
                continue
            outcomes = []
            for outcome in self._on_bearing(kind, bearing, faces, candidate, screen, limits):
                outcomes.append(outcome)
                if isinstance(outcome, Proposal) and not with_variants:
                    break
            yield from outcomes
            if isinstance(first := outcomes[0], Rejection) and first.step == Step.MAIN_BEARINGS:
                least_rating = bearing.static_rating * math.sqrt(1 + first.excess)
                continue
            tries -= 1
            if not tries or (not self.thorough and any(isinstance(it, Proposal) for it in outcomes)):
                break

    def round(
        self, candidate: Candidate, screen: Screen, limits: Limits, with_variants: bool
    ) -> Iterator[Proposal | Rejection]:
        """One joint for each sort of main bearings. Its variants have other screws, and weigh about as much."""
        yield Rejection(Step.MAIN_BEARINGS, "no stock output bearing suits the gears")
        for kind in self.arrangement.outputs:
            for group in kind.options(self.spec, candidate.envelope):
                yield from self._in_group(kind, group, candidate, screen, limits, with_variants)

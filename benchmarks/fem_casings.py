"""The thin parts of a compact joint as solids, each under loads of 1 N or 1 N·mm. It uses none of their formulas."""

from pathlib import Path

import numpy as np
from fem_solids import Box, Result, Solid
from scipy.optimize import brentq

import gearcad
from gearcad.elements.bearings import seat_for

Results = dict[str, Result]  # by the load
_FROM_CORNER, _FROM_SUPPORT = 0.5, 1.5  # no stress is read nearer than this to an inner corner, or to a support
_ELEMENTS_ACROSS = 26  # the joint's diameter over the size of the largest
_COARSEST_FOR_SMALL = 2.4  # a small joint's elements need be no smaller: its walls are as thick as any
_FINER = 1.5  # for the carrier and the cage, whose stresses are the most local
_FINE, _FINE_CORNER, _SLICE = 0.25, 0.15, 1.5  # for a slice of a shoulder: elements, the distance from a corner, width
_BEHIND_LIP = 2.5  # of the part, that a slice keeps on each side of the lip's root


class Parts:
    def __init__(self, design: gearcad.Design, folder: Path, fineness: float = 1.0) -> None:
        self.design, self.folder, self.joint = design, folder, design._drive.reducer.casing
        self.carrier, self.stack = self.joint.carrier, self.joint.stack
        self.size = max(self.joint.diameter / _ELEMENTS_ACROSS, _COARSEST_FOR_SMALL) / fineness
        self.seat = seat_for(self.carrier.bearing, self.joint.spec.shop).diameter

    def _solid(self, part: str, within: Box | None = None, finer: float = 1.0) -> Solid:
        spec = self.joint.spec
        step, material = (
            self.folder / f"{part}.step",
            spec.manufacture.materials[self.design._drive.parts[part].material],
        )
        if not step.exists():
            self.design.build(self.folder, formats="step", parts=part)
        return Solid(step, _FINE if within else self.size / finer, material.modulus, material.poisson, within)

    def _readable(self, solid: Solid, *supports: np.ndarray) -> np.ndarray:
        held = solid.points[solid.nodes_of(np.any(supports, axis=0))]
        return solid.farther_than(_FROM_CORNER, solid.inner_corners()) & solid.farther_than(_FROM_SUPPORT, held)

    def _holes(self, solid: Solid, centres: np.ndarray, width: float) -> list[np.ndarray]:
        return [solid.facets.in_hole(width + 1.0, centre) for centre in centres]

    def _pressed(self, solid: Solid, seat: np.ndarray, azimuth: float) -> np.ndarray:
        """1 N from a bearing, as a pressure that falls with the cosine."""
        outward, way = np.exp(1j * np.angle(solid.facets.place)), np.exp(1j * azimuth)
        forces = solid.forces(seat, outward * np.maximum((outward / way).real, 0.0))
        return forces / np.linalg.norm(forces.sum(axis=0))

    def _either_way(self, solid: Solid, seat: np.ndarray, read: np.ndarray) -> Result:
        """Toward each kind of screw, and between them: the greater stresses, and the mean give."""
        holes = self.stack.outline.mounting.holes.count
        ways = (0.0, np.pi / holes / 2, np.pi / holes)
        found = np.array([solid.under(self._pressed(solid, seat, it), read) for it in ways])
        return Result(*found[:, :2].max(axis=0), found[:, 2].mean())

    def _turning(self, solid: Solid, chosen: np.ndarray) -> np.ndarray:
        """1 N·mm about the axis."""
        forces = solid.forces(chosen, 1j * solid.facets.place)
        return forces / np.cross(solid.points, forces)[:, 2].sum()

    def _tipping(self, solid: Solid, chosen: np.ndarray) -> np.ndarray:
        """1 N·mm about Y, from forces along the axis. It tips +Z toward +X."""
        x, area = solid.facets.place.real, solid.facets.area
        forces = solid.forces(chosen, axial=x - np.average(x[chosen], weights=area[chosen]))
        return forces / np.cross(solid.points, forces)[:, 1].sum()

    def cover(self) -> Results:
        """Its face sticks to the mounting outside the register. For `slipping`, only its screws hold it sideways."""
        solid, stack, carrier = self._solid("output_cover"), self.stack, self.carrier
        facets, bottom, mounting = solid.facets, stack.envelope.teeth_top, stack.outline.mounting
        face = facets.at_height(stack.top - bottom) & (np.abs(facets.place) > carrier.register / 2)
        foot = facets.at_height(stack.cover_foot - bottom) & (np.abs(facets.place) > carrier.register / 2)
        shoulder = facets.at_height(carrier.seat_top - bottom) & (np.abs(facets.place) < self.seat / 2)
        seat = facets.on_wall(self.seat) & (facets.z > carrier.seat_top - carrier.bearing.width - bottom)
        read = self._readable(solid, face) & (np.abs(solid.place) > self.seat / 2 - 0.1)
        solid.hold(face)
        found = {"thrust": solid.under(solid.spread(shoulder, axial=1.0), read)}
        found["torque"] = solid.under(self._turning(solid, foot), read)
        found["moment"] = solid.under(self._tipping(solid, foot), read)
        stuck = self._either_way(solid, seat, read)
        centres = np.unique(np.round([*mounting.centres, *stack.outline.cover_centres], 3))
        screws = self._holes(solid, centres, mounting.holes.diameter)
        solid.hold(face, "z", screws)
        slipping = self._either_way(solid, seat, self._readable(solid, *screws))
        return found | {"radial": slipping._replace(compliance=stuck.compliance)}

    def ring(self) -> Results:
        """Its rim sticks to the cover."""
        solid, stack, carrier = self._solid(self.joint.spec.names.ring), self.stack, self.carrier
        facets, envelope, (bearing, height) = solid.facets, stack.envelope, carrier.rear_seat
        diameter, radii = seat_for(bearing, self.joint.spec.shop).diameter, np.abs(facets.place)
        z = facets.z + stack.back
        rim = facets.at_height(envelope.ring_top - stack.back)
        shoulder = facets.at_height(height - stack.back) & (radii < diameter / 2)
        seat = facets.on_wall(diameter) & (z > -carrier.rear_length) & (z < bearing.width - carrier.rear_length)
        teeth = (z > 0.05) & (z < envelope.height - 0.3) & (radii < envelope.ring / 2 + 0.3)
        read = self._readable(solid, rim) & (np.abs(solid.place) > diameter / 2 + _FROM_CORNER)
        in_wall = (np.abs(solid.place) > envelope.ring / 2 + _FROM_CORNER) | (solid.z + stack.back < -_FROM_CORNER)
        solid.hold(rim)
        return {
            "thrust": solid.under(solid.spread(shoulder, axial=-1.0), read),
            "radial": self._either_way(solid, seat, read),
            "torque": solid.under(self._turning(solid, teeth), read & in_wall),
        }

    def _from_pin(self, solid: Solid, socket: np.ndarray, centre: complex, deep: np.ndarray) -> np.ndarray:
        """1 N round the axis, in the middle of the pin's span. The pin is rigid, and only presses."""
        outward = np.exp(1j * np.angle(solid.facets.place - centre))
        cosine = (outward / (1j * centre / abs(centre))).real

        def pressure(pivot: float) -> np.ndarray:
            return np.maximum((pivot - deep) * cosine, 0.0) * socket

        def carried(pivot: float) -> np.ndarray:
            return pressure(pivot) * cosine * solid.facets.area

        pivot = brentq(lambda it: carried(it) @ (deep + self.carrier.span / 2), 0.0, self.carrier.socket)
        return solid.forces(socket, pressure(pivot) * outward) / carried(pivot).sum()

    def _from_pins(self, solid: Solid, mouth: float, way: int) -> tuple[np.ndarray, list[np.ndarray]]:
        """The forces of all of them, and their sockets."""
        pins, facets = self.stack.envelope.pins, solid.facets
        deep, forces, sockets = way * (facets.z - mouth), np.zeros_like(solid.points), []
        for centre in pins.centres():
            is_at_wall = np.abs(np.abs(facets.place - centre) - pins.diameter / 2) < 0.25
            sockets.append(is_at_wall & facets.in_hole(pins.diameter + 1, centre) & (deep < self.carrier.socket))
            forces += self._from_pin(solid, sockets[-1], centre, deep)
        return forces, sockets

    def flange(self) -> Results:
        solid, stack, carrier = self._solid("output_flange", finer=_FINER), self.stack, self.carrier
        facets, face, length = solid.facets, carrier.face, stack.output_face - stack.envelope.height
        threads = [
            it & (facets.z > length - face.threads.depth) for it in self._holes(solid, face.centres, face.threads.width)
        ]
        forces, sockets = self._from_pins(solid, 0.0, 1)
        in_sockets = solid.points[solid.nodes_of(np.any(sockets, axis=0))]
        solid.hold(pinned=threads)
        read = self._readable(solid, *threads) & solid.farther_than(_FROM_SUPPORT, in_sockets)
        on_pins = solid.under(forces, read)
        journal = facets.on_wall(carrier.journal.diameter) & (facets.z < carrier.collar_length + carrier.bearing.width)
        solid.hold(journal)
        tilted = solid.under(self._tipping(solid, np.any(threads, axis=0)), self._readable(solid, journal))
        return {"pins": on_pins._replace(compliance=on_pins.compliance / len(sockets)), "moment": tilted}

    def rear_plate(self) -> Results:
        """Its pins' forces are held by an even drag on its whole surface."""
        solid, carrier = self._solid("carrier", finer=_FINER), self.carrier
        forces, sockets = self._from_pins(solid, carrier.rear_length, -1)
        everywhere = np.ones(len(solid.facets.z), bool)
        forces -= self._turning(solid, everywhere) * np.cross(solid.points, forces)[:, 2].sum()
        azimuths = np.angle(solid.facets.place) % (2 * np.pi)
        solid.hold(
            pinned=[solid.facets.at_height(0.0) & (np.abs(azimuths - it) < 0.3) for it in np.pi * np.r_[1, 3, 5] / 3]
        )
        on_pins = solid.under(forces, self._readable(solid, *sockets))
        return {"pins": on_pins._replace(compliance=on_pins.compliance / len(sockets))}

    def _lip(self, part: str, root: float, tip: float, face: float, way: int) -> Results:
        """A slice through a lip between these diameters. A thrust of 1 N on all of it pushes this way on that face."""
        inward = np.sign(root - tip)
        back = root / 2 + inward * min(_BEHIND_LIP, self.joint.spec.wall - 0.2)
        start, end = sorted((back, tip / 2 - inward))
        solid = self._solid(part, (start, -_SLICE / 2, face - _BEHIND_LIP, end - start, _SLICE, 2 * _BEHIND_LIP))
        facets = solid.facets
        loaded = facets.at_height(face) & (inward * (np.abs(facets.place) - root / 2) < 0)
        held = (np.abs(facets.place.real - back) < 1e-3) | facets.at_height(face - way * _BEHIND_LIP)
        solid.hold(held)
        forces = solid.forces(loaded, axial=way / (np.pi / 4 * abs(root**2 - tip**2)))
        on_lip = inward * (np.abs(solid.place) - root / 2) < _FINE_CORNER
        return {"thrust": solid.under(forces, on_lip & solid.farther_than(_FINE_CORNER, solid.inner_corners()))}

    def shoulder(self) -> Results:
        """The cover's. That of the ring has the same section."""
        face = self.carrier.seat_top - self.stack.envelope.teeth_top
        return self._lip("output_cover", self.seat, self.carrier.bearing.outer_shoulder, face, 1)

    def collar(self) -> Results:
        carrier = self.carrier
        return self._lip(
            "output_flange", carrier.journal.diameter, carrier.bearing.inner_shoulder, carrier.collar_length, -1
        )

    def under_rib(self) -> Result:
        """The ring's shoulder under the crush rib on +Y, with the yield strength on that rib's top."""
        (bearing, height), joint = self.carrier.rear_seat, self.joint
        root, face = seat_for(bearing, joint.spec.shop).diameter / 2, height - self.stack.back
        back, start, half = root + _BEHIND_LIP, bearing.outer_shoulder / 2 - 1, 1.5 * _BEHIND_LIP
        solid = self._solid(joint.spec.names.ring, (-half, start, -1.0, 2 * half, back - start, face + half + 1))
        facets = solid.facets
        top = (facets.normal[:, 2] > 0.9) & (facets.z > face + 0.1) & (np.abs(facets.place) < root - 0.02)
        solid.hold((np.abs(facets.place.imag - back) < 1e-3) | facets.at_height(face + half))
        read = (solid.z < face + 1e-3) & solid.farther_than(_FROM_CORNER, solid.inner_corners())
        return solid.under(solid.forces(top, axial=-joint.spec.housing.yield_strength), read)

    def motor_mount(self) -> Results:
        """The cage or the input cover. Each of the housing's screws is a pivot, and the motor pushes at its own."""
        side, stack, motor = self.joint.input_side, self.stack, self.joint.spec.motor
        is_cage = "motor_cup" in self.design.parts
        solid = self._solid("motor_cup", finer=_FINER) if is_cage else self._solid("input_cover")
        facets, top = solid.facets, solid.z.max()
        screws = self._holes(solid, stack.outline.cover_centres, stack.outline.mounting.holes.diameter)
        if is_cage:
            screws = [facets.at_height(top) & (np.abs(facets.place - it) < 4.0) for it in stack.outline.cover_centres]
        holes = motor.holes if is_cage else side._motor_holes(stack)
        motors = np.any(self._holes(solid, holes, 1.5 * motor.screw.diameter), axis=0)
        solid.hold(pinned=screws)
        read = self._readable(solid, motors, *screws)
        height = self.joint.shaft.lower - (stack.back - top)
        pushed = solid.spread(motors, 1.0 + 0j)
        lever = height - pushed[:, 0] @ solid.z
        pushed += lever * self._tipping(solid, motors)
        return {"torque": solid.under(self._turning(solid, motors), read), "radial": solid.under(pushed, read)}

"""A slit collar that clamps the slit end of the input shaft on a motor's shaft."""

import math
from typing import NamedTuple

from ...elements.grips import ShaftGrip, clamp_grip, shown_tightening
from ...elements.kit import INPUT, Kit, fitted, level
from ...elements.screws import CAP_SCREW, screw_part
from ...elements.threads import Tapping, counterbore, insert_part, tap_callout
from ...elements.turning import HAIR, OVERRUN, Step, lathe
from ...geometry.bodies import Difference, Extrusion, Placed, cylinder
from ...geometry.contours import Region
from ...geometry.outlines import slot
from ...geometry.placements import about_x, shifted
from ...geometry.solve import Array
from ...mechanics.beams import slit_tube_factor
from ...model.fits import FitRole
from ...model.materials import CLAMP
from ...model.parts import GOLD, RADIAL, Callout, Part
from ...rating.checks import Check
from ...rating.duty import Duty
from ...rating.shafts import shaft_end_checks
from ...standards.materials import THROUGH_HARDENED
from ...standards.screws import Screw
from ...standards.sizes import ceil_to, floor_to, listed_lengths
from .specification import Specification

_SLIT = 1.0  # in the clamp, and in the shaft's end under it
_SLEEVE_WALL = 1.25  # of that end: thin enough to close on the motor's shaft
_PLASTIC_SLEEVE = 2.4  # in shafts: plastic closes easily, and needs more to carry the torque
_SLEEVE_FLEX = 3.0  # it runs on this far past the clamp
_BESIDE_SCREW = 0.5  # in the clamp, toward its bore and its outside
_CHEEK = 1.0  # beside the screw's head, toward each face of the clamp
_INSERT_WAY = 1.0  # on the diameter, over an insert that lies deep
# In MPa, of a hardened end that is tempered back to 35 HRC: 0.8 and 0.4 of the 1100 that ISO 18265 gives for that.
_TEMPERED_YIELD, _TEMPERED_FATIGUE = 880.0, 440.0
_FITTING = (
    "Degrease it and both shafts. It lies flush with the shaft's end, slit over slit, and only one way up: "
    "seen from the output with its slit at 3 o'clock, its counterbore opens toward 12. "
    "Close it only so far that it stays in place. Aim the screw's head at the place of {opening}."
)


class Clamp(NamedTuple):
    """Its slit lies along +X, and its screw comes from +Y."""

    spec: Specification
    threads: Tapping
    bore: float
    outside: float
    width: float
    offset: float  # of the screw from the axis
    screw_end: float  # from the slit's middle
    under_head: float  # likewise

    @property
    def screw(self) -> Screw:
        return self.threads.screw

    @property
    def sleeve(self) -> Step:
        """The shaft's slit end."""
        return Step(self.bore, self.width + _SLEEVE_FLEX)

    @property
    def swing(self) -> float:
        """The diameter that it sweeps."""
        head = math.hypot(self.offset + self.screw.head_diameter / 2, self.under_head + self.screw.head_height)
        return max(2 * head, self.outside)

    @property
    def grip(self) -> ShaftGrip:
        hinge = (self.bore + self.outside) / 4
        return clamp_grip(
            self.screw, self.spec.shaft_bore, 1 + self.offset / hinge, self.spec.manufacture.materials[CLAMP]
        )

    def sleeve_checks(self, torques: Array, duty: Duty) -> list[Check]:
        """Of the shaft's slit end, between the clamp and the slit's root."""
        material, bore = self.spec.shaft, self.spec.shaft_bore
        if material.hardening == THROUGH_HARDENED:
            material = material._replace(
                yield_strength=min(material.yield_strength, _TEMPERED_YIELD),
                fatigue_strength=min(material.fatigue_strength, _TEMPERED_FATIGUE),
            )
        return shaft_end_checks(material, self.bore, bore, slit_tube_factor(self.bore, bore, _SLIT) * torques, duty)

    def _cross_hole(self) -> tuple[list[tuple[float, float, float]], str]:
        """Each of its diameters with the places of its ends along Y, and the notes on how to drill it."""
        screw, insert, size, reach = self.screw, self.threads.insert, self.spec.size, self.outside / 2
        threads_end, steps = 0.0, [(screw.tap_drill, -reach, 0.0)]
        from_behind = f"Ø{size(screw.tap_drill)} as far as the slit, and tap it {screw.name}"
        if insert:
            threads_end, way_in = self.threads.reach - self.screw_end, insert.outside + _INSERT_WAY
            steps = [(way_in, -reach, -self.screw_end), (insert.hole, -self.screw_end, threads_end)]
            from_behind = f"Ø{size(way_in)} to {size(self.screw_end)} from the slit's middle, and"
            from_behind += f" Ø{size(insert.hole)} to {size(-threads_end)} from it, for an {screw.name} insert"
        heads = counterbore(screw, self.spec.shops.shaft)
        return [
            *steps,
            (screw.clearance_hole, threads_end, self.under_head),
            (heads, self.under_head, reach),
        ], from_behind

    def kit(self, place: Array, opening: str = "the cover's slot") -> Kit:
        """A key reaches its screw through that opening."""
        spec, screw, insert, size = self.spec, self.screw, self.threads.insert, self.spec.size
        across = shifted(complex(self.offset), self.width / 2) @ about_x(-math.pi / 2)  # turns Z on to +Y
        slit, bore = slot(0.0, self.outside, _SLIT), self.bore + spec.shops.shaft.press_fit
        steps, from_behind = self._cross_hole()
        body = lathe([Step(self.outside, self.width)], [Step(bore, self.width)])
        slitted = Difference(body, (Extrusion(Region(slit), -OVERRUN, self.width + OVERRUN),))
        drilled = Difference(slitted, tuple(Placed(cylinder(*step), across) for step in steps))
        labels = ((slit, f"Slit, {size(_SLIT)} wide"),)
        drilled_to = "the insert" if insert else "the slit"
        collar = Part(
            "motor_clamp", drilled, GOLD, labels=labels, fitting=_FITTING.format(opening=opening), material=CLAMP
        ).noted(
            f"The cross hole runs along Y, {size(self.offset)} toward +X, midway between the faces.",
            f"From −Y: {from_behind}.",
            f"From +Y: counterbore Ø{size(counterbore(screw, spec.shops.shaft))}, with its floor"
            f" {size(self.under_head)} from the slit's middle."
            f" Then Ø{size(screw.clearance_hole)} as far as {drilled_to}.",
            "The section passes beside the slit, on its +Y side.",
            callouts=[Callout(bore, spec.shops.shaft.fit("H7")), *([] if insert else [tap_callout(screw, RADIAL)])],
        )
        torque = shown_tightening(screw, spec.manufacture.materials[CLAMP])
        tighten = f"Turn the output until clamp_screw shows in {opening}, and tighten it to {torque}."
        bolt = screw_part("clamp_screw", screw, round(self.under_head + self.screw_end, 9))
        bolt = bolt.but(grips=(spec.names.shaft, "motor_shaft"), afterward=tighten)
        kit = fitted(collar.printed_on("left"), INPUT, place)
        if insert:
            kit += fitted(insert_part(insert), INPUT, place @ across @ level(-self.screw_end))
        return kit + fitted(bolt, INPUT, place @ across @ level(self.under_head))

    def with_sleeve(self, shaft: Part, depth: float, turn: float) -> Part:
        """The input shaft, bored this deep for the motor's and slit at this angle."""
        shop, size, (diameter, length) = self.spec.shops.shaft, self.spec.size, self.sleeve
        bore, slit = self.spec.shaft_bore + shop.press_fit, slot(-diameter, diameter, _SLIT, turn)
        body = Difference(shaft.body, (cylinder(bore, -OVERRUN, depth),))
        body = Difference(body, (Extrusion(Region(slit), -OVERRUN, length - HAIR),))
        fits = [Callout(bore, shop.fit("H7", FitRole.MOTOR_SHAFT))]
        if shaft.callout(diameter, None).is_plain:  # or else it is the journal
            fits.append(Callout(diameter, shop.fit("h6")))
        label = f"Slit, {size(_SLIT)} wide, through both walls,\n{size(length)} in from the left end, at any angle"
        how = (
            "Temper it back to between 35 and 45 HRC"
            if self.spec.shaft.hardening == THROUGH_HARDENED
            else "Leave it soft"
        )
        soft = f"The slit end, {size(length)} long, must spring. {how}."
        is_tempered = self.spec.shaft.hardening == THROUGH_HARDENED
        tempering = "Temper the end for the clamp back to between 35 and 45 HRC." if is_tempered else ""
        return shaft.but(body=body, labels=((slit, label),), tempering=tempering).noted(
            soft if self.spec.shaft.hardened else "", callouts=fits
        )


def clamp_for(spec: Specification, screw: Screw, journal: float) -> Clamp:
    """In plastic, the screw's insert pulls against a wall that it cannot pass."""
    shop, threads = spec.shops.shaft, spec.tapping_in(spec.shaft, screw)
    if spec.shaft.plastic:
        bore = min(floor_to(_PLASTIC_SLEEVE * spec.shaft_bore, 0.5), journal - shop.press_fit)
        hole, beside, cheek, before = max(screw.clearance_hole, threads.width), spec.wall, spec.wall, spec.wall
    else:
        bore = spec.shaft_bore + 2 * _SLEEVE_WALL
        hole, beside, cheek, before = screw.clearance_hole, _BESIDE_SCREW, _CHEEK, 0.0
    offset = ceil_to((bore + shop.press_fit + hole) / 2 + beside, 0.1)
    screw_end = _SLIT / 2 + before + threads.reach
    least = screw.diameter + _SLIT / 2 + screw_end
    length = next(length for length in listed_lengths(CAP_SCREW, screw.name) if length >= least)
    outside = ceil_to(2 * math.hypot(offset + threads.width / 2 + beside, screw_end))
    widest = max(counterbore(screw, shop), threads.width if threads.more_wall else 0.0)
    width = ceil_to(widest + 2 * cheek, 0.5)
    return Clamp(spec, threads, bore, outside, width, offset, screw_end, length - screw_end)

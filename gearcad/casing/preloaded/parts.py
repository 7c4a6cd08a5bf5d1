"""The parts of a carrier whose bearings lie back to back: its halves, its pins, its bearings and their shims."""

from dataclasses import dataclass

import numpy as np

from ...elements.bearings import bearing_part
from ...elements.kit import OUTPUT, STILL, Kit, fitted, level
from ...elements.screws import tap_callout
from ...elements.seals import SEAL_TRACK, plug_part, shaft_seal_part
from ...elements.shaftseats import RECESS
from ...elements.shims import shim_ring_part
from ...elements.stack import DOWN, UP
from ...elements.threads import Tapping
from ...elements.turning import HAIR, lathe, length_of
from ...geometry.bodies import Union, cylinder, drilled
from ...model.fits import Fit, FitRole
from ...model.materials import HOUSING
from ...model.parts import GREEN, Callout, Meeting, Part, PartRole
from ...standards.bearings import BALL
from ...standards.materials import STEEL
from ..joint.carrierparts import dowel_kit, screw_centres, shaft_bearing_kit, with_sockets
from ..joint.component import HousingMaker, JointStack
from .pair import ON_POSTS, SHIM, BackToBack

_VENT = 0.3  # of a dowel: the hole behind it, through which the air leaves, and a punch drives it out
_JACKING_SCREW = 0.55  # of a dowel, at most
_SHIM_IN_SEAT = 0.2  # on the diameter
_SHIM_RANGE = 0.3  # by which the measured one may be thinner
_THREAD_PLACE = 0.1
_AS_ONE = (
    "In each half, cut the seat of shaft_bearing, the dowels' holes and the journal in one set-up. Leave 0.2 mm on the"
    " journal and the lip. Press the dowels into output_flange until they stand out by {length}, and screw carrier on."
    " Clock on both journals, and finish them and the lips as one. Mark one post, and its place on carrier."
)
_HARDENED_TRACK = "Harden that diameter to 45–55 HRC."
_ANODISED_TRACK = (
    "Hard-anodise only that diameter, 40 to 50 µm thick, before the dowels go in. Its size holds once polished."
)
_DOWELS_IN = "They are there already, if your shop finished the halves as one."
_OPENED = "First take both seals out of the shaft_bearing that goes into output_flange, so that grease passes it."
_GREASED = "Before it goes on, pack the grease of the parts list among the gears, and into any open bearing."
_LOCKED = "Lock each in its seat with retaining compound, or it creeps there."
_ON_PINS = Meeting("output_pin", "Its mark goes to the marked post. It is a close fit on the pins: push it on evenly.")


def _as_one(carrier: BackToBack) -> str:
    return _AS_ONE.format(length=carrier.spec.size(carrier.pin_length - carrier.socket))


def _vented(carrier: BackToBack, part: Part, bottom: float, top: float) -> Part:
    pins = carrier.envelope.pins
    vent = max(round(_VENT * pins.diameter), 1)
    return part.but(body=drilled(part.body, vent, pins.centres(), bottom - HAIR, top + HAIR))


def _with_jacking_threads(carrier: BackToBack, rear_half: Part) -> Part:
    """Behind its sockets, which they vent too."""
    pins, depth = carrier.envelope.pins, round(carrier.rear_length - carrier.hole_depth, 9)
    fitting = [screw for screw in carrier.spec.screws if screw.diameter <= _JACKING_SCREW * pins.diameter]
    if not fitting:
        return _vented(carrier, rear_half, 0.0, depth)
    threads = Tapping(fitting[-1], None, depth, depth + HAIR, is_through=True)
    note = f"Screws in the threads {threads.screw.name} push against the dowels, and jack it off them."
    tapped = threads.cut(rear_half, pins.centres(), 0.0, UP).noted(note)
    *others, own = tapped.callouts
    return tapped.but(callouts=(*others, own._replace(fit=Fit(roles=(FitRole.JACKING,)))))


def _with_plug(carrier: BackToBack, flange: Part, floor: float, face: float) -> tuple[Part, Kit]:
    """Its hole runs from the shaft's end up to that face. Both are heights in the flange."""
    if not (screw := carrier.plug):
        return flange, Kit()
    body = drilled(flange.body, screw.tap_drill, np.zeros(1, complex), floor - HAIR, face + HAIR)
    threads = tap_callout(screw, 0.0)._replace(circle=None)
    fitting = "Press the grease in through its hole first, while you turn the input. Then seal its thread."
    plug = plug_part("grease_plug", screw, fitting)
    note = f"Tap the hole of Ø{carrier.spec.size(screw.tap_drill)} on the axis {screw.name}, through, for grease_plug."
    return flange.but(body=body).noted(note, callouts=[threads]), fitted(
        plug, OUTPUT, level(carrier.envelope.height + face)
    )


def _seal_notes(carrier: BackToBack) -> list[str]:
    if not carrier.seal:
        return []
    hard = _HARDENED_TRACK if carrier.spec.housing.family == STEEL else _ANODISED_TRACK
    return [f"{SEAL_TRACK.format(size=carrier.spec.size(carrier.seal.shaft))} {hard}"]


def _flange(carrier: BackToBack, stack: JointStack) -> Kit:
    """Its z = 0 is its inner face, so its posts hang below that."""
    spec, shop, face, height = carrier.spec, carrier.spec.shop, carrier.face, carrier.envelope.height
    _, outside, inside = carrier.flange(stack.output_face)
    mouth, seat, relief, _, pilot = inside
    length, centres = length_of(outside), screw_centres(carrier)
    posts = tuple(cylinder(carrier.post, -height, HAIR, centre) for centre in centres)
    fits = [
        Callout(pilot.diameter, shop.fit("H7", FitRole.PILOT)),
        Callout(seat.diameter, shop.fit("K7", FitRole.SEAT)),
        Callout(carrier.bearing.bore, shop.fit(carrier.journal_class, FitRole.JOURNAL)),
        Callout(
            carrier.post, shop.fit("h11", FitRole.POST), carrier.envelope.pins.circle_diameter, place=_THREAD_PLACE
        ).at(centres),
        *([Callout(carrier.seal.shaft, shop.fit("h9"))] if carrier.seal else []),
    ]
    by_hand = [*_seal_notes(carrier), _as_one(carrier)]
    part = Part("output_flange", Union(lathe(outside, inside), posts), GREEN, material=HOUSING, true_faces=(length,))
    part = part.noted(*by_hand, callouts=fits).but(with_others=" ".join(by_hand))
    part = part.holding(shop.seat_faces, -height, 0.0, mouth.length + seat.length, outside[0].length)
    part = with_sockets(carrier, part, 0.0, UP, shop.tight_fit, shop.pressed("N7", FitRole.DOWEL))
    part = _vented(carrier, part, carrier.hole_depth, length)
    part = spec.tapping(carrier.screw).cut(part, centres, -height, UP, _THREAD_PLACE)
    part = face.threads.cut(part, face.centres, length, DOWN)
    part, plug = _with_plug(carrier, part, length_of([mouth, seat, relief]), length - pilot.length)
    return fitted(part, OUTPUT, level(height)) + plug


def _rear_half(carrier: BackToBack) -> Kit:
    shop, length, centres = carrier.spec.shop, carrier.rear_length, screw_centres(carrier)
    bottom, outside, inside = carrier.rear_half
    lip, journal = outside
    inner = carrier.envelope.shaft_bearing
    fits = [
        Callout(inner.outside, shop.fit("K7", FitRole.SEAT)),
        Callout(journal.diameter, shop.fit("h6", FitRole.JOURNAL)),
    ]
    part = Part(
        "carrier", lathe(outside, inside), GREEN, material=HOUSING, meeting=_ON_PINS, with_others=_as_one(carrier)
    )
    part = part.noted(_as_one(carrier), callouts=fits).holding(
        shop.seat_faces, lip.length, length - RECESS - inner.width, length
    )
    part = with_sockets(carrier, part, length, DOWN, shop.press_fit, shop.fit("F7", FitRole.DOWEL))
    part = _with_jacking_threads(carrier, part).but(fitting="" if carrier.plug else _GREASED)
    part = carrier.sunk_screw.cut(part, shop, centres, 0.0, length, UP)
    screws = carrier.sunk_screw.kit("carrier_screw", OUTPUT, centres, bottom, length, UP)
    return fitted(part, OUTPUT, level(bottom)) + screws.changed(
        lambda it: it.but(fitting=_preloading(carrier), tightening=ON_POSTS)
    )


def _preloading(carrier: BackToBack) -> str:
    size, pair = carrier.spec.size, carrier.pair
    return (
        "Measure the output's end float with a dial gauge. Take carrier and its bearing off again,"
        f" and add rear shims for that float and {size(pair.overlap)}"
        f" more, which preloads the bearings to about {pair.preload:.0f} N."
        " The input must then turn freely by hand, through a whole turn of the output. Use thread locker."
    )


def _shims(carrier: BackToBack) -> Kit:
    """They also hold the ring's pins along the axis."""
    envelope, outside = carrier.envelope, carrier.bearing.outside - _SHIM_IN_SEAT
    start = (
        f"The one on the output side is {SHIM:g} mm thick. The one on the input side is a pack that you will measure:"
        f" begin it with {SHIM - _SHIM_RANGE:g} mm."
    )
    shim = shim_ring_part("bearing_shim", outside, carrier.shim_bore, SHIM).but(adjustment=_SHIM_RANGE, fitting=start)
    return fitted(shim, STILL, level(envelope.teeth_bottom - SHIM), level(envelope.teeth_top))


def _bearings(carrier: BackToBack) -> Kit:
    bearing = carrier.bearing
    part = bearing_part("output_bearing", bearing, sealed=bearing.family == BALL).but(role=PartRole.OUTPUT_BEARING)
    if bearing.family != BALL:
        part = part.but(fitting="Fill each with grease. The wide face of its outer ring lies toward the gears.")
    rear, front = -carrier.collar_length - bearing.width, carrier.envelope.height + carrier.collar_length
    return fitted(part, STILL, level(front)) + fitted(part, STILL, level(rear))


def _seal(carrier: BackToBack) -> Kit:
    if not carrier.seal:
        return Kit()
    return fitted(shaft_seal_part("output_seal", carrier.seal), STILL, level(carrier.cover_foot - carrier.seal.width))


@dataclass(frozen=True, eq=False)
class PreloadedCarrier(BackToBack):
    def kit(self, stack: JointStack, housing: HousingMaker) -> Kit:
        shaft_bearings = shaft_bearing_kit(self).with_fitting(_LOCKED)
        if self.plug:
            shaft_bearings = shaft_bearings.changed(lambda bearing: bearing.but(preparation=_OPENED))
        halves = _flange(self, stack) + _rear_half(self)
        dowels = dowel_kit(self).changed(lambda pin: pin.but(fitting=f"{pin.fitting} {_DOWELS_IN}"))
        return halves + dowels + shaft_bearings + _bearings(self) + _shims(self) + _seal(self)

"""What screwed joints hold by their preload, and what holds a motor's shaft. Forces are in N and torques in N·mm."""

import math
from typing import NamedTuple

from ..mechanics.beams import flat_grip
from ..mechanics.fatigue import LASTING_SHARE
from ..mechanics.friction import slit_clamp_grip
from ..model.quantities import to_digits
from ..standards.materials import Material, materials
from ..standards.screws import Screw
from .motors import into_motor
from .threads import least_engagement

# Harmonic Drive rates its own joints by these: class 12.9, degreased faces, and a preload of torque / (0.24·d).
DEGREASED, _METAL_NUT_FACTOR = 0.15, 0.24
_UNLISTED_STRESS = 530.0  # in MPa, on the core of a screw whose torque they do not list: the least that theirs have
_ON_SHAFT, _PLASTIC_ON_SHAFT = 0.1, 0.2  # friction: VDI 2230's with a trace of grease, and VDI 2736's when dry
_SEATING_TORQUES = {"M3": 920.0, "M4": 2200.0}  # of alloy steel set screws, from Ruland's chart
# Of a cup point on a steel shaft, from Shigley's table 7-4, second-hand: 160 lbf for a No. 4 screw, which is thinner
# than M3; and 385 lbf for a No. 8, scaled down to the area of M4.
_HOLDING_POWERS = {"M3": 712.0, "M4": 1580.0}
_NUT_FACTOR = 0.2  # a screw's torque over its force and diameter
_WRENCH_SCATTER = 1.6  # the greatest preload over the least, by torque wrench (VDI 2230)
_SHEARED_SHARE = 0.5 / math.sqrt(3)  # half of a thread's cylinder is sheared, at 1/√3 of the yield strength
_TAPPED_SHARE = 0.875 / math.sqrt(3)  # the same where only the tapped part is soft: its threads' roots are that wide
_MOTOR_YIELD = 150.0  # in MPa, of the die-cast aluminium in which a motor's threads usually are (ADC12, not confirmed)


def _held_pressure(material: Material) -> float:
    return material.yield_strength * (LASTING_SHARE if material.plastic else 1.0)


def _before_stripping(screw: Screw, engaged: float, yield_strength: float) -> float:
    return _TAPPED_SHARE * math.pi * screw.diameter * engaged * yield_strength / _WRENCH_SCATTER


def preload(screw: Screw, *parts: Material, in_motor: bool = False) -> float:
    """The screw limits it, or one of the parts: under the head, or in threads that are as short as the proof allows."""
    listed = 1000 * screw.tightening_torque / (_METAL_NUT_FACTOR * screw.diameter)
    limits = [listed or _UNLISTED_STRESS * math.pi / 4 * screw.tap_drill**2]
    under_head = math.pi / 4 * (screw.head_diameter**2 - screw.clearance_hole**2)
    for material in parts:
        limits.append(under_head * (_held_pressure(material) if material.plastic else material.head_pressure))
        limits.append(_before_stripping(screw, least_engagement(screw, material), material.yield_strength))
    if in_motor:
        limits.append(_before_stripping(screw, into_motor(screw), _MOTOR_YIELD))
    return min(limits)


def tightening_torque(screw: Screw, *parts: Material, in_motor: bool = False) -> float:
    """That gives the preload. On a plastic it allows for what settles."""
    on_plastic = any(material.plastic for material in parts)
    factor = _NUT_FACTOR * _WRENCH_SCATTER if on_plastic else _METAL_NUT_FACTOR
    return factor * screw.diameter * preload(screw, *parts, in_motor=in_motor)


def shown_tightening(screw: Screw, *parts: Material, in_motor: bool = False, share: float = 1.0) -> str:
    torque = share * tightening_torque(screw, *parts, in_motor=in_motor) / 1000
    return f"{to_digits(torque, 3 if torque > 10 else 2)} N·m"


def seating_torque(screw: Screw, wall: float, hub: Material) -> float:
    """Of a set screw. A thin or soft hub would strip under the maker's."""
    stripping = _SHEARED_SHARE * math.pi * screw.diameter * wall * _held_pressure(hub)
    return min(_SEATING_TORQUES[screw.name], stripping * _NUT_FACTOR * screw.diameter)


class ShaftGrip(NamedTuple):
    torque: float  # at which it slips, or at which a flat's edge sinks in
    hub: Material
    has_flat: bool = False


def clamp_grip(screw: Screw, shaft: float, leverage: float, clamp: Material) -> ShaftGrip:
    friction = _PLASTIC_ON_SHAFT if clamp.plastic else _ON_SHAFT
    return ShaftGrip(slit_clamp_grip(preload(screw, clamp), shaft, leverage, friction), clamp)


def d_bore_grip(shaft: float, flat: float, length: float, hub: Material) -> ShaftGrip:
    return ShaftGrip(flat_grip(hub.yield_strength, shaft, flat, length), hub, has_flat=True)


def set_screw_grip(screw: Screw, shaft: float, wall: float, hub: Material) -> ShaftGrip:
    """Of a metal hub on a round shaft, which rubs under the screw and across from it."""
    force = seating_torque(screw, wall, hub) / (_NUT_FACTOR * screw.diameter)
    return ShaftGrip(_ON_SHAFT * force * shaft, hub)


def set_screw_on_flat(screw: Screw, shaft: float) -> ShaftGrip:
    """Of a steel hub. The flat is not counted on, but for the harm that a slip would do to it."""
    return ShaftGrip(_HOLDING_POWERS[screw.name] * shaft / 2, materials()["steel"], has_flat=True)


def screws_advice(housing: Material) -> str:
    """What the rating of a gearbox's screwed joints counts on."""
    if housing.plastic:
        return "they hold by bearing on their holes, so any class will do for yours"
    return "class 12.9, yours too, on degreased faces"

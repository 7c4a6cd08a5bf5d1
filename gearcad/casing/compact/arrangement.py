"""Which prints are compact, and the components that those are made of."""

from dataclasses import replace

from ...elements.motors import Outrunner, ShaftMotor, motor_of
from ...model.materials import GEARS, HOUSING, SHAFT, is_printed, take_materials
from ...model.worksheet import Worksheet
from ...standards.hardware import flange_hub_for
from ...standards.screws import screws
from ..joint.arrangement import Arrangement, outline_of
from ..joint.fastening import USUAL_SCREW
from ..joint.inputside import InputSide
from ..joint.keys import take_metals
from ..joint.specification import Specification
from .actuator import attachments_of
from .boards import settle_encoders
from .cage import CORE_SCREW, RotorCage
from .carriers import BoltedPlates, Plates
from .keys import MOUNTING, REAR
from .motorplate import MotorPlate
from .outline import BossedOutline, FlushSquare
from .ring import RibbedCup

_SOCKET = 0.7  # in diameters. The rating checks the pressure at each socket's mouth
# In mm, the least. A plate has room for the first inside a bearing of 7, before a short insert, and for the second
# inside one of 4.
_BOLTED_SOCKET, _DOWELS_SOCKET = 4.5, 4.0
_NONE = (None, "none", 0, False)


def against_printed(sheet: Worksheet) -> tuple[str, list[str]] | None:
    """Why the joint cannot be compact, with the keys that say so."""
    trial = sheet.trial()
    take_metals(trial)
    take_materials(trial, HOUSING)
    if not all(is_printed(trial, material) for material in (GEARS, HOUSING, SHAFT)):
        making = ("process", HOUSING, "housing_process", SHAFT, "shaft_process")
        return "its gears, its housing and its input must all be printed", [it for it in making if it in sheet]
    if not (motor := motor_of(trial)):
        return "its input stands on a motor", ["motor"]
    if isinstance(motor, ShaftMotor) and not flange_hub_for(motor.shaft_diameter):
        return f"no flange hub is listed for a shaft of {sheet.size(motor.shaft_diameter)}", ["motor"]
    lacks = {"clamp_screw": "it has no clamp", "output_sleeves": "its output pins have no sleeves"}
    return next(((reason, [name]) for name, reason in lacks.items() if sheet.given.get(name) not in _NONE), None)


def compact_arrangement(sheet: Worksheet, spec: Specification, has_bolted_pins: bool) -> Arrangement:
    """With `has_bolted_pins`, the gears have the carrier's bolts as their pins."""
    core = screws()[CORE_SCREW].clearance_hole
    spec = replace(spec, plastic_socket=_SOCKET, core=core, thinnest_screw=USUAL_SCREW)
    spec = replace(spec, shallowest_socket=_BOLTED_SOCKET if has_bolted_pins else _DOWELS_SOCKET)
    carriers = (BoltedPlates if has_bolted_pins else Plates,)
    outline = outline_of(sheet, spec, BossedOutline)
    input_side: type[InputSide] = RotorCage if isinstance(spec.motor, Outrunner) else MotorPlate
    if input_side is RotorCage:
        sheet.unused(["motor_hub"], "an outrunner drives by its rotor")
        sheet.unused(["motor_length"], "motor_height is an outrunner's length")
    if outline is not BossedOutline:
        outline = FlushSquare
        sheet.unused(["housing_wall"], "a square housing has no bosses")
        if sheet[MOUNTING] == REAR:
            problem = f"The motor covers the back of a square joint, so it cannot have {sheet.stated(MOUNTING)}."
            sheet.refuse(problem, [MOUNTING, "outline"], {"outline": None}, {MOUNTING: None})
    sheet.settle([MOUNTING])
    settle_encoders(sheet, spec)
    return Arrangement(spec, carriers, RibbedCup, outline, input_side, attachments_of)

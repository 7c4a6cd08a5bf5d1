"""Which designs of a pin drive are joints."""

import math
from collections.abc import Sequence

from ....casing.compact.keys import COMPACT_KEYS
from ....casing.joint.keys import JOINT_KEYS
from ....elements.motors import is_outrunner
from ....model.keys import Key, Subject, choice
from ....model.worksheet import Worksheet
from ....rating.duty import OUTPUT_LOAD_KEYS
from ..rollers import ROLLERS

LAYOUT = choice(
    "layout",
    "joint: a carrier on both sides of the discs; overhung: on one side, as where a pin circle is given",
    ("overhung", "joint"),
    subject=Subject.HOUSING,
)
REDUCED = "reduced"
BEARING_PLAY = choice(
    "bearing_play",
    "of the cams' and the shaft's bearings in a compact joint of metal; lost_motion may reduce it",
    ("normal", REDUCED),
    subject=Subject.BEARINGS,
)
SIZE_KEYS = ("pin_circle_diameter", "module")
WISHES = (
    *("max_diameter", "max_length", "outside_diameter", "motor", "motor_hole_circle"),
    *(key.name for key in OUTPUT_LOAD_KEYS),
)
_FEWEST_HOLES = 3


def _stated(sheet: Worksheet, name: str) -> bool:
    return sheet.given.get(name, "none") not in ("none", 0, "round", "normal")


def _asks_for_joint(sheet: Worksheet, key: Key) -> bool:
    """A key at its default says nothing, and `gearcad new` offers it so for every layout."""
    return _stated(sheet, key.name) and sheet.given[key.name] != key.default


def _against_joint(sheet: Worksheet, pin_styles: Sequence[str]) -> dict[str, str]:
    """The keys whose values no joint has, each with the reason."""
    given = sheet.given
    reasons = {
        "gearbox": (given.get("gearbox") is False, "it is a gearbox"),
        "discs": (given.get("discs", 0) > 2, "its shaft has at most two cams"),
        "pin_style": (
            given.get("pin_style") not in (None, *pin_styles),
            "nothing would hold loose pins along its axis",
        ),
        "output_pins": (given.get("output_pins", math.inf) < _FEWEST_HOLES, "it needs 3 or more output pins"),
        "bolt_holes": (given.get("bolt_holes", math.inf) < _FEWEST_HOLES, "it needs 3 or more mounting holes"),
        "bore": (given.get("bore") == 0, "its discs run on bearings"),
        "sunk_screws": (given.get("sunk_screws") is False, "its screws lie below its faces"),
    }
    return {name: reason for name, (holds, reason) in reasons.items() if holds}


def is_joint(sheet: Worksheet, *pin_styles: str) -> bool:
    """Settles the layout. A released design has a pin circle, and none of the keys that need a joint.

    A joint may have these pin styles. With any but the first, only a key that needs a joint gives one.
    """
    needing = [key.name for key in (*JOINT_KEYS, *COMPACT_KEYS, BEARING_PLAY) if _asks_for_joint(sheet, key)]
    if is_outrunner(sheet):
        needing.append("motor")
    if sheet.given.get("pin_style") == ROLLERS:
        needing.append("pin_style")
    wished = any(_stated(sheet, name) for name in (*WISHES, *sheet.stated_loads)) and not any(
        name in sheet for name in SIZE_KEYS
    )
    is_usual = not _against_joint(sheet, pin_styles[:1])
    layout = sheet.take("layout", "joint" if needing or (wished and is_usual) else "overhung")
    if layout == "overhung" and (needing := [name for name in needing if name in sheet]):
        problem = f"{' and '.join(map(sheet.stated, needing))} needs a joint, but {sheet.stated('layout')} is given."
        sheet.refuse(problem, ["layout", *needing], {"layout": "joint"}, {"layout": None})
    if layout == "joint" and (against := _against_joint(sheet, pin_styles)):
        name, reason = next(iter(against.items()))
        sheet.refuse(f"A joint cannot have {sheet.stated(name)}: {reason}.", [name, "layout"], {name: None})
    return bool(layout == "joint")

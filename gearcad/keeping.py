"""The keys that keep a design's sizes while others change."""

import math
from collections.abc import Mapping
from typing import Any

from .elements.shop import shops_of
from .kinds import tried_drive
from .model.drive import Drive
from .model.worksheet import Worksheet

# What gearcad chose for each of these keys holds only while those others stay.
_FOLLOWS = {
    "clearance": {"process", "backlash", "accuracy_class"},
    "output_clearance": {"clearance", "process", "drill_output_holes"},
    "drill_output_holes": {"process"},
    "material": {"process"},
    "housing_material": {"process", "housing_process"},
    "housing_process": {"process", "material", "housing_material"},
    "shaft_material": {"process", "material", "shaft_process"},
    "shaft_process": {"process", "material", "shaft_material"},
    "mate_material": {"process", "material"},
    "pin_circle_share": {"clearance_method"},
    "output_speed": {"input_speed"},
    "input_speed": {"output_speed"},
}
_SHAPES_SEAT = {"hole_allowance", "process", "bearing"}
_WALL = "least_wall"
_WALL_STEP, _WALL_STEPS = 0.05, 8  # in mm. Together they are one line of a nozzle


def _lengths_with_unit(sheet: Worksheet) -> dict[str, Any]:
    lengths = {name: sheet.resolved.get(name) for name, key in sheet.keys.items() if key.quantity == "length"}
    written = {name: [f"{mm} mm" for mm in size] for name, size in lengths.items() if isinstance(size, list)}
    return written | {name: f"{size} mm" for name, size in lengths.items() if isinstance(size, float | int)}


def kept_keys(drive: Drive, given: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """All that it has, less what gearcad chose by a key that changes. `given` are the user's own."""
    keys = drive.sheet.design()
    if "units" in changes:
        keys |= _lengths_with_unit(drive.sheet)
    follows = _FOLLOWS | ({"bore": _SHAPES_SEAT} if "bearing" in keys else {})
    is_fitting = any(drive.sheet.keys[name].is_measured for name in (*keys, *changes) if name in drive.sheet.keys)
    kept = {name: value for name, value in keys.items() if name in given or not follows.get(name, set()) & set(changes)}
    # The seat of a bearing that stays is no size of the user's, even where an earlier build has kept it.
    if "bearing" in keys and "hole_allowance" in changes:
        kept.pop("bore", None)
    if is_fitting and "clearance" in changes:
        kept.setdefault("drawn_clearance", keys["clearance"])
    return kept


def wall_that_keeps(before: Drive, keys: Mapping[str, Any]) -> dict[str, str]:
    """A joint is packed tight, so wider holes or gaps have room only at the cost of its walls.

    This is the key for the thickest wall that keeps the most bought parts. It is empty where the usual one does.
    """
    if "outline" not in before.sheet.resolved:
        return {}
    usual = before.sheet.given.get(_WALL, shops_of(before.sheet).joint_wall)
    thinner = (round(usual - step * _WALL_STEP, 2) for step in range(1, _WALL_STEPS + 1))
    best, fewest = {}, math.inf
    for wall in ({}, *({_WALL: f"{size} mm"} for size in thinner)):
        if (drive := tried_drive(before.sheet.kind, {**keys, **wall})) is None:
            continue
        if (changed := len(changed_purchases(before, drive))) < fewest:
            best, fewest = wall, changed
        if not fewest:
            break
    return best


def changed_purchases(before: Drive, after: Drive) -> list[str]:
    """The names of the bought parts that are no longer the same."""
    old, new = (
        {name: (part.order, it.quantities[name]) for name, part in it.parts.items() if part.bought}
        for it in (before, after)
    )
    return [name for name in old | new if old.get(name) != new.get(name)]

"""The order of the form: what people know comes first, and the other keys by their subject."""

import re
from collections.abc import Sequence

from ..elements.bearings import families_for
from ..model.keys import Key
from ..standards.bearings import BALL, NEEDLE, bearings
from ..standards.chains import chains
from ..standards.tables import table

KNOWN, TEETH = "", "Teeth"
_OF_REDUCER = ("ratio", "torque", "motor", "max_diameter", "max_length", "process")
_OF_GEAR = ("torque", "bore", "process")
# In the form's order. A key goes to the last whose pattern is in its name, and to the teeth if none is.
_SUBJECTS = {
    TEETH: "^$",
    "Body and bore": "bore|keyway|hub|set_screw|lightening|^bolt|^outside|body_|^carrier_thickness|split_ring",
    "Loads": "^torque|speed|^life|friction|moment",
    "Materials": "material",
    "Housing and output": "^gearbox|layout|outline|hollow|^flange|carrier_screw|sunk|counterweights"
    "|^output_(pins|pin_diameter|circle_diameter|sleeves)",
    "Bearings": "bearing",
    "Motor": "^motor|clamp",
    "Making": "process|clearance|backlash|allowance|pin_circle_share|kerf|tool_",
    "Files": "^dxf|tolerance|^paper|^projection|^name",
}


def subject_of(name: str) -> str:
    return next((subject for subject, pattern in reversed(_SUBJECTS.items()) if re.search(pattern, name)), TEETH)


def by_subject(keys: Sequence[Key]) -> dict[str, list[Key]]:
    """A reducer is known by what it must do, and a gear by its teeth."""
    named = {key.name: key for key in keys}
    reducer = "motor" in named
    known = _OF_REDUCER if reducer else (*(key.name for key in keys if key.defining), *_OF_GEAR)
    found: dict[str, list[Key]] = {KNOWN: [named.pop(name) for name in known if name in named]}
    for subject in _SUBJECTS:
        found[subject] = [key for key in named.values() if subject_of(key.name) == subject]
    return {subject: keys for subject, keys in found.items() if keys}


def catalogue(key: Key) -> dict[str, str]:
    """What a key can name, each with words to search by. Empty for a key that has no such list."""
    if key.name == "chain":
        return {it.name: f"{it.name}: {it.family}, pitch {it.pitch:g} mm" for it in chains()}
    if key.name == "motor":
        faces = {it["name"]: f"{it['body']} mm {'square' if it['square'] else 'round'}" for it in table("motors")}
        return {name: f"{name}: {faces[name]}" if name in faces else name for name in key.choices}
    if key.name.endswith("bearing") and key.quantity == "text":
        families = {"bearing": (BALL, NEEDLE), "planet_bearing": (NEEDLE,)}.get(key.name, families_for(key.name))
        return {it.name: f"{it.name}: {it.sizes}, {it.family}" for family in families for it in bearings(family)}
    return {}

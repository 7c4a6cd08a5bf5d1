"""What must hold for any joint that gearcad sized, whatever the best design is. The soak asks it of each."""

from pytest import approx

import gearcad
from gearcad.design import from_keys
from gearcad.model.enlarging import is_overloaded
from gearcad.model.rating import safe_figure

LIMITS = {"max_diameter": "gearbox_diameter", "max_length": "gearbox_length"}
_LOADS = ("torque", "peak_torque", "power")
_SLACK = 1.1  # as in test_soundness: the room for a moment may cost 6 %, and the search may miss by 3 %


def meets_its_request(design, keys):
    for limit, size in LIMITS.items():
        assert design.dimensions[size] <= keys.get(limit, float("inf")) + 1e-6, f"it is over {limit}"
    assert design.dimensions["lost_motion"] <= keys.get("lost_motion", float("inf")), "it has too much lost motion"
    overloaded = is_overloaded(design._drive.rating)
    assert not overloaded or design._drive.rating.limits[0].element == "heat", "it does not carry its load"


def opens_from_its_report(design, folder):
    saved = gearcad.load(folder)
    assert saved.parts == design.parts, "its report gives other parts"
    assert saved.dimensions["gearbox_mass"] == approx(design.dimensions["gearbox_mass"]), (
        "its report gives another mass"
    )


def is_found_within_its_own_size(design, keys):
    limits = {limit: design.dimensions[size] + 0.01 for limit, size in LIMITS.items()}
    again = from_keys(keys | limits, with_advice=False)
    assert is_overloaded(again._drive.rating) <= is_overloaded(design._drive.rating), "its own size overloads it"


def is_no_heavier_for_less_load(design, keys):
    less = {name: 0.7 * keys[name] for name in _LOADS if name in keys}
    if less and "lost_motion" not in keys:  # a smaller joint has more of that
        if (
            design.keys["shaft_material"] == "steel"
        ):  # a printed shaft is preferred where it will do, as the manual says
            less["shaft_material"] = "steel"
        mass, lighter = (it.dimensions["gearbox_mass"] for it in (design, from_keys(keys | less, with_advice=False)))
        assert lighter <= _SLACK * mass, f"with 70 % of its load it weighs {lighter:g} g, and not {mass:g}"


def carries_what_it_is_rated_for(design, keys):
    """Of the strongest within limits: a request for a little less than its torque is met."""
    has_load = any(name in keys for name in (*_LOADS, "duty_torques", "lost_motion"))
    if "max_diameter" in keys and not has_load and design.dimensions["rated_torque"]:
        asked = keys | {"torque": safe_figure(design.dimensions["rated_torque"] / _SLACK)}
        meets_its_request(from_keys(asked, with_advice=False), asked)


def check_sized_joint(design, keys, folder, seed):
    """Most of these size it again, so the seed picks among them."""
    meets_its_request(design, keys)
    if seed % 3 == 0:
        opens_from_its_report(design, folder)
    elif seed % 3 == 1:
        is_found_within_its_own_size(design, keys)
    else:
        is_no_heavier_for_less_load(design, keys)
        carries_what_it_is_rated_for(design, keys)

"""Writes the figures of gearcad's own designs into the README and the manual: python docs/figures.py"""

import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "benchmarks"))

import joints
import published
import spans

import gearcad
from gearcad.design import from_keys
from gearcad.designfile import template
from gearcad.model.rating import safe_figure


def _size(design: gearcad.Design) -> str:
    return f"Ø{design.dimensions['gearbox_diameter']:.0f} × {design.dimensions['gearbox_length']:.0f} mm"


def readme_joint() -> str:
    design = gearcad.load(template("joint"))
    found = design.dimensions
    rated, peak = (safe_figure(found[f"{which}_torque"]) for which in ("rated", "peak"))
    kilograms = found["gearbox_mass"] / 1000
    return f"{_size(design)}, weighs {kilograms:.2f} kg, and is rated for {rated:g} N·m with a peak of {peak:g} N·m"


@cache
def _elbow() -> gearcad.Design:
    return from_keys({"process": "fdm", **joints.REQUESTS["elbow"]})


def elbows_moment() -> str:
    return f"{safe_figure(_elbow().dimensions['allowable_moment']):g} N·m"


def readme_print() -> str:
    design = _elbow()
    return f"{_size(design)}, and weighs {design.dimensions['gearbox_mass']:.0f} g"


def printed_joints() -> str:
    rows = [joints.row(name, from_keys({"process": "fdm", **keys})) for name, keys in joints.REQUESTS.items()]
    return spans.table(joints.HEADINGS, rows)


def metal_joints() -> str:
    rows = [joints.metal_row(name, from_keys(keys)) for name, keys in joints.OF_METAL.items()]
    return spans.table(joints.METAL_HEADINGS, rows)


def warm_joint() -> str:
    aluminium = from_keys(joints.OF_METAL["rv20"]).dimensions
    steel = from_keys(joints.OF_METAL["rv20"] | {"housing_material": "steel"}).dimensions
    return (
        f"Its load warms it by {aluminium['temperature_rise']:.0f} K."
        f' With `housing_material = "steel"` it does not bind, and weighs {steel["gearbox_mass"] / 1000:.1f} kg.'
    )


SPANS: dict[tuple[str, str], Callable[[], str]] = {
    ("README.md", "joint"): readme_joint,
    ("README.md", "print"): readme_print,
    ("docs/compact.md", "joints"): printed_joints,
    ("docs/loads.md", "elbow"): elbows_moment,
    ("docs/metal.md", "joints"): metal_joints,
    ("docs/metal.md", "warmth"): warm_joint,
    ("docs/checked.md", "printed"): lambda: f"\n\n{published.markdown(published.printed_rows())}\n\n",
    ("docs/checked.md", "bought"): lambda: f"\n\n{published.markdown(published.bought_rows())}\n\n",
}

if __name__ == "__main__":
    for (page, name), content in SPANS.items():
        spans.write(page, name, content())

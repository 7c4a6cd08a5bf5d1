"""Prints the table of printed joints in docs/compact.md: python benchmarks/joints.py"""

import gearcad
from gearcad.design import Design, from_keys

REQUESTS = {
    "wrist": {"kind": "cycloidal", "ratio": 15, "motor": "nema17", "outline": "square", "peak_torque": 1.5},
    "elbow": {"kind": "cycloidal", "ratio": 20, "motor": "nema17", "peak_torque": 7},
    "shoulder": {"kind": "cycloidal", "ratio": 20, "motor": "nema23", "peak_torque": 20},
    "humanoid": {"kind": "cycloidal", "ratio": 15, "motor": "m6c12", "peak_torque": 20},
    "quadruped": {"kind": "planetary", "ratio": 9, "motor": "8308", "peak_torque": 20},
}
SPEED, RUNNING_SHARE = 15, 0.05
HEADINGS = (
    "joint",
    "Ø × length; overall",
    "mass, g",
    "rated, acceleration and peak torque, N·m",
    "life at a third of the peak, h",
    "lost motion",
    "printing, h",
    "printed parts; all parts",
)


def life_at(design: gearcad.Design, torque: float) -> float:
    """The hours for which the same parts turn under it, with pauses in which they cool."""
    keys = {name: value for name, value in design.keys.items() if name not in ("peak_torque", "output_speed")}
    duty = {"duty_torques": [torque], "duty_speeds": [SPEED], "duty_shares": [RUNNING_SHARE]}
    loaded = from_keys({"kind": design.kind, **keys, **duty})
    assert loaded.dimensions["gearbox_mass"] == design.dimensions["gearbox_mass"]
    return RUNNING_SHARE * float(loaded.dimensions["expected_life"])


def row(name: str, design: Design) -> list[str]:
    figures, drive = design.dimensions, design._drive
    torques = (figures[f"{which}_torque"] for which in ("rated", "acceleration", "peak"))
    printed = sum(count for part, count in drive.quantities.items() if not drive.parts[part].bought)
    return [
        name,
        f"{figures['gearbox_diameter']:g} × {figures['gearbox_length']:g}; {figures['overall_length']:g}",
        f"{figures['gearbox_mass']:.0f}",
        ", ".join(f"{torque:.3g}" for torque in torques),
        f"{life_at(design, figures['peak_torque'] / 3):.2g}",
        f"{figures['lost_motion']:.1f}′",
        f"{figures['print_time']:.0f}",
        f"{printed}; {drive.quantities.total()}",
    ]


if __name__ == "__main__":
    rows = [row(name, from_keys({"process": "fdm", **keys})) for name, keys in REQUESTS.items()]
    for cells in (HEADINGS, ["---"] * len(HEADINGS), *rows):
        print(f"| {' | '.join(cells)} |")

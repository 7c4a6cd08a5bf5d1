"""Measures how far sizing lands from a thorough search, which tries every size near the best and every option.

Usage: python benchmarks/search.py [--write]
"""

import statistics
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "docs"))

import spans

from gearcad.cli.text import aligned
from gearcad.design import from_keys
from gearcad.sizing.sizing import THOROUGH

AIM = 1.03
REQUESTS = (
    "cycloidal ratio=20 torque=40 motor=nema23",
    "cycloidal ratio=29 torque=60",
    "cycloidal ratio=57 torque=167 process=edm",
    "cycloidal ratio=8 torque=13 process=edm motor=nema23 outline=square",
    "cycloidal ratio=40 torque=20 process=edm max_diameter=80",
    "cycloidal ratio=25 torque=4 process=fdm motor=u8",
    "cycloidal ratio=15 torque=0.5 process=resin motor=nema17",
    "cycloidal ratio=20 process=fdm motor=nema17 max_diameter=90",
    "cycloidal ratio=30 max_diameter=100 hollow_bore=15",
    "planetary ratio=7 torque=40 motor=nema23",
    "planetary ratio=5 torque=1 process=fdm motor=nema17",
    "planetary ratio=6 motor=m6c12 max_diameter=100",
)


def cost(request: str, thorough: bool) -> float:
    """What the search makes small: the mass in g where a torque is asked for, and otherwise 1 over the torque."""
    kind, *pairs = request.split()
    keys = dict(pair.split("=") for pair in pairs)
    THOROUGH.set(thorough)
    figures = from_keys({"kind": kind, **keys}).dimensions
    return figures["gearbox_mass"] if "torque" in keys else 1 / figures["rated_torque"]


def distance(request: str) -> float:
    usual = cost(request, thorough=False)
    return usual / min(usual, cost(request, thorough=True))


def main() -> int:
    with ProcessPoolExecutor() as pool:
        distances = list(pool.map(distance, REQUESTS))
    rows: list[tuple[str, ...]] = [("request", "heavier or weaker by", "")]
    for request, found in zip(REQUESTS, distances, strict=True):
        rows.append((request, f"{found - 1:.1%}", "MISSED" if found > AIM else ""))
    print(aligned(rows))
    print(f"  The mean is {statistics.mean(distances) - 1:.1%}, and the aim for each is {AIM - 1:.0%}.")
    if "--write" in sys.argv:
        mean, worst = (f"{100 * (it - 1):.1f} %" for it in (statistics.mean(distances), max(distances)))
        text = (
            f"On its {len(REQUESTS)} requests the joint is {mean} heavier or weaker on average, and {worst} at worst."
        )
        spans.write("docs/joint.md", "search", text)
    return 1 if max(distances) > AIM else 0


if __name__ == "__main__":
    sys.exit(main())

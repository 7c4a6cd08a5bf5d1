"""Runs every benchmark, and prints each as a ratio to its yardstick in the same run.

Usage: python benchmarks/run.py [WORD ...] [--write] [--cycloidgen PYTHON] [--gearworks PYTHON]
"""

import argparse
import compileall
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import gearcad
from gearcad.cli.text import aligned
from gearcad.designfile import template

Command = tuple[str, ...]
GEARCAD = (sys.executable, "-m", "gearcad")
CADQUERY = (sys.executable, "-c", "import cadquery")
SOLIDS = str(Path(__file__).with_name("solids.py"))
_PRINTED_LEG = ("motor=m6c12", "peak_torque=25", "output_speed=120", "process=fdm")
_LARGE_PULLEY = ("belt=gt2", "teeth=200", "flanges=both")
_REFUSED = (
    "cycloidal pins=30 pin_circle_diameter=10 pin_diameter=6 eccentricity=1.2",
    "cycloidal ratio=20 torque=100 max_diameter=60",
    "cycloidal ratio=20 torque=300 motor=nema17",
    "cycloidal ratio=20 torque=40 motor=nema23 max_diameter=70 max_length=30",
    "cycloidal ratio=29 torque=500 motor=nema17 process=fdm max_diameter=40",
    "planetary ratio=5 torque=300 max_diameter=50",
    "nutating ratio=55 torque=40 max_diameter=80",
    "two-stage ratio=100 torque=50 max_diameter=70",
    "cycloidal ratio=29 torque=60 max_length=20",
    "cycloidal ratio=20 torque=5 motor=nema17 process=fdm max_diameter=60",
    "cycloidal ratio=20 torque=50 motor=nema17 process=fdm",
)
_OF_FIGURES = ("case", "figure", "target", "")
THREE = ("--formats", "step,stl,dxf")
SOLID = ("--formats", "step,stl")
_AFTER_IMPORTS = """import sys, time, OCP, ezdxf, gearcad, scipy.interpolate
pins, start = int(sys.argv[1]), time.perf_counter()
gearcad.Cycloidal(pins=pins, module=10 / 3, pin_diameter=6, eccentricity=1.2, thickness=8).build(formats="step,stl,dxf")
print(time.perf_counter() - start)"""


_RATING = """import statistics, sys, time, gearcad
from dataclasses import replace
from gearcad.rating.rate import rate
seconds, keys = [], {"pins": 30, "pin_circle_diameter": 100, "pin_diameter": 6}
if cases := range(int(sys.argv[1])):
    keys |= {"duty_torques": [1 + case / 2 for case in cases], "duty_speeds": [3 * case for case in cases]}
    keys |= {"duty_shares": [1 / len(cases) for case in cases], "motor": "nema23"}
for step in range(21):
    reducer = gearcad.Cycloidal(**keys, eccentricity=1 + step / 100)._drive.reducer
    # A copy has kept nothing of what the choice of its bearings worked out.
    reducer = replace(reducer, stages=[replace(stage) for stage in reducer.stages])
    start = time.perf_counter()
    rate(reducer)
    seconds.append(time.perf_counter() - start)
print(statistics.median(seconds))"""
_RATINGS = (("of a 30-pin drive", 0, 30), ("with ten load cases and a motor", 10, 50))  # targets are in ms


_LOG = """import math, sys, time
from pathlib import Path
from gearcad.dutylog.cases import duty_keys
with open("log.csv", "w") as file:
    file.write("time,torque,speed\\n")
    for row in range(int(sys.argv[1])):
        file.write(f"{row / 1e3},{9 * math.sin(row):.4f},{30 * math.cos(row):.3f}\\n")
start = time.perf_counter()
duty_keys(Path("log.csv"))
print(time.perf_counter() - start)"""


# What the page does when the first digits of a size are typed, once it has shown the whole design.
_HALF_TYPED = """import time, gearcad
from gearcad.web.preview import pictured
joint, seconds = {"kind": "cycloidal", "ratio": 20, "torque": 12, "motor": "nema23"}, []
drive = {"kind": "cycloidal", "pins": 30, "pin_diameter": 6, "eccentricity": 1.2}
for keys, name in ((joint, "max_diameter"), (joint, "max_length"), (drive, "pin_circle_diameter")):
    pictured(keys | {name: 100})
    for typed in (1, 10):
        start = time.perf_counter()
        try:
            pictured(keys | {name: typed})
        except gearcad.DesignError:
            seconds.append(time.perf_counter() - start)
print(max(seconds))"""


_SIZING = """import csv, sys, time, gearcad
seconds = []
for row in csv.DictReader(open(sys.argv[1])):
    start = time.perf_counter()
    gearcad.Cycloidal(**{key: cell for key, cell in row.items() if cell})
    seconds.append(time.perf_counter() - start)
print(max(seconds))"""
REQUESTS = str(Path(__file__).parents[1] / "tests/data/joint_requests.csv")


class Case(NamedTuple):
    name: str
    command: Command
    ratio: float | None = None
    megabytes: float | None = None
    yardstick: Command = CADQUERY
    prints_time: bool = False  # both commands time themselves, after their imports
    is_refused: bool = False


def build(kind: str, *words: str) -> Command:
    return (*GEARCAD, "build", str(template(kind)), *words)


def cases(cycloidgen: str | None, gearworks: str | None) -> list[Case]:
    sprocket = (*GEARCAD, "build", "sprocket", "chain=08B", "teeth=32")
    request = (*GEARCAD, "build", "cycloidal", "ratio=29", "torque=60")
    table = (*GEARCAD, "batch", "discs.csv", "--parts", "disc", "--formats", "dxf")
    pins = [(sys.executable, "-c", _AFTER_IMPORTS, count) for count in ("300", "30")]
    logs = [(sys.executable, "-c", _LOG, rows) for rows in ("1000000", "100000")]
    found = [
        Case("disc, DXF", build("cycloidal", "clearance=0", "--parts", "disc", "--formats", "dxf"), 0.45, 200),
        Case("disc, three formats", build("cycloidal", "clearance=0", "--parts", "disc", *THREE), 1.5, 700),
        Case("drive, all solids as STEP and STL", build("cycloidal", *SOLID), 3.5),
        Case("drive, plain build", build("cycloidal"), 3, 1000),
        Case("request, sized, with the disc's DXF", (*request, "--parts", "disc", "--formats", "dxf"), 0.4),
        Case("request, plain build", request, 2.5),
        Case("choice among all reducers", (*GEARCAD, "choose", "ratio=50", "torque=30", "motor=nema23"), 2, 500),
        Case("choice of a print, with its ratio", (*GEARCAD, "choose", *_PRINTED_LEG), 2, 500),
        Case("disc, STL", build("cycloidal", "--parts", "disc", "--formats", "stl"), 0.4),
        Case("face gear, three formats", build("nutating", "--parts", "output_gear", *THREE), 2, 1000),
        Case("sprocket, three formats", (*sprocket, *THREE), 1.7),
        Case("sprocket, DXF", (*sprocket, "--formats", "dxf"), 0.45),
        Case("pulley of 200 teeth, three formats", (*GEARCAD, "build", "pulley", *_LARGE_PULLEY, *THREE), 2),
        Case("spur gear, three formats", build("spur", "--parts", "gear", *THREE), 1.5),
        Case("bevel gear, three formats", build("bevel", "--parts", "gear", *THREE), 2),
        Case("helical pair, STEP and STL", build("helical", "--parts", "gear,mate", *SOLID), 1.8),
        Case("helical pair, with its assembly", build("helical", *SOLID), 1.3),
        Case("worm pair, STEP and STL", build("worm", "--parts", "worm,wheel", *SOLID), 3),
        Case("worm pair, with its assembly", build("worm", *SOLID)),
        Case("table of 100 discs, DXF", table, 2.5),
        Case("table of 100 discs, DXF, with --quick", (*table, "--quick"), 2.5),
        *(Case(f"refusal: {it}", (*GEARCAD, "check", *it.split()), 2, is_refused=True) for it in _REFUSED),
        Case("300 pins, over 30", pins[0], 12, 1500, pins[1], True),
        Case("log of a million rows, over one of 100,000", logs[0], 12, 200, logs[1], True),
    ]
    if cycloidgen:
        rival = (cycloidgen, "-m", "cycloidgen", "--design", "rival.json", "--out", "rival")
        found += [
            Case("cycloidgen: drive, solids", (*rival, "--only", "solids")),
            Case("cycloidgen: drive, all outputs", rival),
        ]
    for kind in ("spur", "helical", "bevel") if gearworks else ():
        ours, theirs = (sys.executable, SOLIDS, "gearcad", kind), (str(gearworks), SOLIDS, "py-gearworks", kind)
        found.append(Case(f"{kind} solid, over py-gearworks", ours, 0.5, None, theirs, True))
    return found


def write_inputs(folder: Path) -> None:
    rows = [f"disc-{i},cycloidal,{20 + i % 21},100,6,{0.7 + i / 250:.3f}" for i in range(100)]
    (folder / "discs.csv").write_text(
        "\n".join(["name,kind,pins,pin_circle_diameter,pin_diameter,eccentricity", *rows])
    )
    # The drive of templates/cycloidal.toml, in cycloidgen's words and at its own tolerances.
    rival = {"lobes": 29, "pin_circle_radius": 50, "pin_radius": 3, "eccentricity": 1.2, "disc_count": 2}
    (folder / "rival.json").write_text(json.dumps(rival | {"output_bolt_circle_radius": 32, "profile_clearance": 0.02}))


def measure(command: Command, prints_time: bool, is_refused: bool = False) -> tuple[float, float]:
    """Seconds on the clock, and the largest process's peak memory in MB."""
    with tempfile.TemporaryDirectory() as folder:
        write_inputs(Path(folder))
        with open(log := Path(folder, "log"), "wb") as output:
            start = time.perf_counter()
            process = subprocess.Popen(command, cwd=folder, stdout=output, stderr=output)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
        if bool(status) != is_refused:
            sys.exit(f"{' '.join(command)} failed:\n{log.read_text()}")
        seconds = float(log.read_text().split()[-1]) if prints_time else seconds
    return seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


class Figure(NamedTuple):
    """One that is no ratio of two whole processes."""

    name: str
    value: float
    target: float
    unit: str = ""

    @property
    def is_missed(self) -> bool:
        return self.value > self.target

    @property
    def row(self) -> tuple[str, ...]:
        value, target = (f"{it:g} {self.unit}".strip() for it in (float(f"{self.value:.2g}"), self.target))
        return self.name, value, target, "missed" if self.is_missed else ""


def own_time(script: str, *words: str) -> float:
    """In seconds, as the script prints it."""
    return measure((sys.executable, "-c", script, *words), prints_time=True)[0]


def other_figures(wanted: Callable[[str], bool]) -> Iterator[Figure]:
    for name, load_cases, target in _RATINGS if wanted("rating") else ():
        yield Figure(f"the rating {name}; median of 21", 1000 * own_time(_RATING, str(load_cases)), target, "ms")
    if wanted("half-typed"):
        share = own_time(_HALF_TYPED) / measure(CADQUERY, False)[0]
        yield Figure("the page's refusal of a half-typed number, over importing CadQuery", share, 0.1)
    if wanted("sizing"):
        name = "the sizing of the slowest request in `tests/data/joint_requests.csv`"
        yield Figure(name, own_time(_SIZING, REQUESTS), 1, "s")
    if wanted("page") and find_spec("playwright"):
        from redraw import redraw_milliseconds

        if milliseconds := redraw_milliseconds():
            yield Figure("the page, from a keystroke to the picture of a 30-pin drive", milliseconds, 100, "ms")


def write_tables(rows: list[tuple[object, ...]], figures: list[Figure]) -> None:
    sys.path.insert(0, str(Path(__file__).parents[1] / "docs"))
    import spans

    shown = [
        (name, ratio, target or "", peak, "missed" if missed else "")
        for name, _, _, ratio, target, peak, _, missed in rows
    ]
    spans.write("docs/speed.md", "cases", spans.table(("case", "ratio", "target", "peak MB", ""), shown))
    spans.write("docs/speed.md", "figures", spans.table(_OF_FIGURES, [figure.row for figure in figures]))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="run the cases whose names hold one of these")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--write", action="store_true", help="put the tables of all cases into docs/speed.md")
    for option, module in (("cycloidgen", "cycloidgen"), ("gearworks", "py_gearworks")):
        parser.add_argument(
            f"--{option}", default=sys.executable if find_spec(module) else None, help=f"a Python that has {module}"
        )
    arguments = parser.parse_args()

    def wanted(name: str) -> bool:
        return not arguments.words or any(word in name for word in arguments.words)

    chosen = [case for case in cases(arguments.cycloidgen, arguments.gearworks) if wanted(case.name)]
    measure(CADQUERY, False)  # fills the disk cache
    compileall.compile_dir(Path(gearcad.__file__).parent, quiet=2)  # as installing does, and as the yardstick has
    rows: list[tuple[object, ...]] = [("case", "seconds", "yardstick", "ratio", "target", "MB", "target", "")]
    for case in chosen:
        # Taking turns lays a busy spell of the machine on both.
        pairs = [
            (measure(case.command, case.prints_time, case.is_refused), measure(case.yardstick, case.prints_time))
            for _ in range(arguments.repeats)
        ]
        seconds, yardstick = (statistics.median(pair[i][0] for pair in pairs) for i in (0, 1))
        ratio, peak = statistics.median(ours[0] / other[0] for ours, other in pairs), max(ours[1] for ours, _ in pairs)
        met = ratio <= (case.ratio or ratio) and peak <= (case.megabytes or peak)
        rows.append(
            (
                case.name,
                f"{seconds:.2f}",
                f"{yardstick:.2f}",
                f"{ratio:.2f}",
                case.ratio,
                round(peak),
                case.megabytes,
                "" if met else "MISSED",
            )
        )
        print(f"{case.name}: {ratio:.2f}, {peak:.0f} MB", file=sys.stderr, flush=True)
    print(f"The median of {arguments.repeats}, on {os.cpu_count()} cores\n{aligned(rows)}")
    if figures := list(other_figures(wanted)):
        print(aligned([_OF_FIGURES, *(figure.row for figure in figures)]))
    if arguments.write and not arguments.words:
        write_tables(rows[1:], figures)
    return any(figure.is_missed for figure in figures) or any(row[-1] for row in rows[1:])


if __name__ == "__main__":
    sys.exit(main())

"""Joints: what a request gives, and that it can be made and used."""

import csv
import itertools
import json
import math
import re
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from helpers import dents, example, own_warnings, refusal, released, run
from pytest import approx
from sheets import texts_of

import gearcad
from gearcad.design import from_keys
from gearcad.documents.drawings.survey import Survey
from gearcad.geometry.placements import apply, space
from gearcad.geometry.volumes import extent
from gearcad.geometry.walls import walls
from gearcad.model.parts import Trait
from gearcad.report import as_built

TABLE = Path(__file__).parents[1] / "data/joint_requests.csv"
with TABLE.open(encoding="utf-8") as file:
    REQUESTS = {row["name"]: {key: cell for key, cell in row.items() if cell} for row in csv.DictReader(file)}


@cache
def joint(name):
    return from_keys(REQUESTS[name])


@cache
def standard(name):
    return from_keys(REQUESTS[name] | {"casing": "standard"})


def heights(drive):
    """The lowest and the highest z of each placed part, from its body."""
    found = {}
    for name, at in drive.assembly():
        if abs(at[2, 2]) > 0.9:
            ends = apply(at, space(np.zeros(2), extent(drive.parts[name].body)[1:]))[:, 2]
            found[name] = np.percentile([*ends, *found.get(name, ())], [0, 100])
    return found


@pytest.mark.parametrize("name", REQUESTS)
@pytest.mark.slow
def test_every_request_is_met(name):
    asked, design = REQUESTS[name], joint(name)
    drive, figures = design._drive, design.dimensions
    assert own_warnings(design) == [] and figures["ratio"] == int(asked["ratio"])
    assert figures["rated_torque"] >= float(asked.get("torque", 1e-3))
    assert figures["allowable_moment"] >= float(asked.get("tilting_moment", 0))

    reach = heights(drive)
    face = reach.pop("output_flange")[1]
    assert reach.pop("carrier_screw", (0, 0))[1] < face  # it turns with the flange
    assert face - max(top for name, (_, top) in reach.items() if "insert" not in name) >= 0.5
    stands_on_motor = design.keys.get("casing") == "compact" and asked["process"] in ("fdm", "resin")
    beside_motor = ("motor_cup",) if stands_on_motor else ("eccentric_shaft", "motor_cup")
    outside_motor = [name for name in design.parts if name in reach and name not in beside_motor]
    assert face - min(reach[name][0] for name in outside_motor) == approx(figures["gearbox_length"])
    assert figures["gearbox_length"] <= float(asked.get("max_length", math.inf))
    rims = (
        np.r_[wall.contour.points(), [it.at(np.array(0.5)) for it in wall.contour.period]]  # with the tip of a boss
        for name in design.parts
        for wall in walls(drive.parts[name].body)
        if not wall.hollow and not drive.parts[name].has(Trait.AID)
    )
    across = max(2 * np.abs(points.real if "outline" in asked else points).max() for points in rims)
    assert across == approx(figures["gearbox_diameter"]) and across <= float(asked.get("max_diameter", math.inf)) + 1e-9


def test_it_is_lighter_than_an_rv_20e():
    assert joint("rv20-class").dimensions["gearbox_mass"] < 4700


def test_a_hollow_joint_is_clear_along_its_axis():
    drive = joint("hollow-turntable")._drive
    tube = space(np.linspace(0, 9.999, 5) * np.exp(0.7j * np.arange(5)), np.arange(-80, 100, 0.25)[:, None]).reshape(
        -1, 3
    )
    for name, at in drive.assembly():
        assert drive.parts[name].body.distance(apply(np.linalg.inv(at), tube)).min() > 0, name


def test_the_output_has_the_iso_9409_face():
    """40-4-M6: a pilot of 25, and a dowel of 6 on the circle, midway between two threads."""
    flange = example("joint", torque=40, casing="standard")._drive.parts["output_flange"]
    top = extent(flange.body).top - 3.5
    threads = 20 * np.exp(1j * np.radians([45, 135, 225, 315]))
    assert flange.body.distance(space(np.r_[threads, 20, 11.5], top)) == approx([2.5] * 4 + [3, 1])


@pytest.mark.parametrize("name", ["stepper-printed", "arm-shoulder", "humanoid-leg"])
def test_a_standard_printed_joint_has_steel_pins_that_are_pressed_and_no_thread_in_plastic(name):
    drive = standard(name)._drive
    made = [part for part in drive.parts.values() if not part.bought]
    assert not [it for part in made for it in part.callouts if it.thread and not it.thread.inserted]
    assert not [part for part in drive.parts.values() if part.has(Trait.SET_SCREW)]
    assert drive.parts["ring_pin"].bought and drive.parts["output_pin"].bought
    (socket,) = (it for it in drive.parts["output_flange"].callouts if it.fit.pressed)
    assert socket.diameter <= 2 * extent(drive.parts["output_pin"].body).radius  # and a printed hole comes out small


@pytest.mark.parametrize("name", ["stepper-footprint", "arm-shoulder", "humanoid-leg", "milled-stepper", "wrist"])
@pytest.mark.slow
def test_no_part_dents_another_and_each_drawing_shows_its_whole_length(name):
    design = joint(name)
    assert dents(design, [1.1]) == []
    for part in (design._drive.parts[name] for name in design.parts):
        if part.has(Trait.AID):
            continue
        sheet = Survey(design._drive.sheet, part)
        assert (sheet.bottom, sheet.top) == approx(extent(part.body)[1:], abs=1e-4), part.name


def test_holes_of_one_size_on_one_circle_keep_their_own_patterns():
    texts = texts_of(released("metal-joint"), "pin_wheel")
    assert {"12× Ø2.5, 6.5 deep from the right", "evenly on Ø85, from 15°", "evenly on Ø85, from 0°"} <= set(texts)
    alike = from_keys(REQUESTS["humanoid-leg"] | {"output_pins": 4, "output_pin_diameter": 5, "carrier_screw": "M2.5"})
    texts = " ".join(texts_of(alike, "output_flange"))
    assert "4× Ø4 pressed dowel" in texts and "4× Ø4 for M2.5 insert" in texts


@pytest.mark.parametrize("keys", [{"torque": 44.2}, {"process": "laser", "torque": 60, "motor": "m6c12"}])
def test_an_inch_joint_comes_back_from_its_report(keys):
    design = gearcad.Cycloidal(ratio=26, units="inch", **keys)
    again = from_keys(as_built(json.loads(json.dumps(design.check()))))
    assert again.keys == design.keys and again.dimensions == approx(design.dimensions)


def test_sizing_is_deterministic_and_says_what_bounded_it():
    first, second = joint("wrist"), from_keys(REQUESTS["wrist"])
    assert first.keys == second.keys
    rows = dict(first.check()["tables"][0]["rows"])
    assert rows["aim"].startswith("the lightest that carries 20") and "max_diameter = 80" in rows["within"]
    assert "smaller pin circle" in rows["bounded by"]


def test_more_room_gives_more_torque(capsys):
    _, out, _ = run(capsys, "check", "cycloidal", "ratio=20", "max_diameter=80:120:20")
    heading, *rows = out.splitlines()[1:]
    assert "rated torque" in heading and "gearbox mass" in heading
    torques = [float(row.split()[2]) for row in rows]
    assert len(torques) == 3 and all(more > 1.5 * less for less, more in itertools.pairwise(torques))


def test_no_other_pin_circle_is_much_lighter():
    best = joint("wrist")
    keys = REQUESTS["wrist"] | {"max_diameter": None}
    others = (from_keys(keys | {"pin_circle_diameter": best.keys["pin_circle_diameter"] + more}) for more in (-6, 6))
    for other in (it.dimensions for it in others):
        assert other["rated_torque"] < 20 or other["gearbox_mass"] > 0.97 * best.dimensions["gearbox_mass"]


def test_given_keys_stay_and_bound_the_search():
    given = {"outside_diameter": 110, "thickness": 9, "output_pins": 6, "bolt_holes": 8}
    design = gearcad.Cycloidal(ratio=25, **given)
    assert design.keys.items() >= given.items() and design.dimensions["gearbox_diameter"] == 110


def test_a_motors_shaft_caps_the_size_that_is_worth_having():
    design = gearcad.Cycloidal(ratio=53, process="fdm", motor="775", max_diameter=200)
    assert design.dimensions["gearbox_diameter"] < 150


@pytest.mark.parametrize(
    "keys",
    [
        {"kind": "cycloidal", "ratio": 20, "motor": "775", "process": "resin", "max_diameter": 260},
        {"kind": "planetary", "ratio": 5, "motor": "nema17", "process": "fdm", "max_diameter": 220},
    ],
)
@pytest.mark.slow
def test_a_gearbox_that_grows_for_its_motors_shaft_names_a_much_lighter_one(keys):
    keys = keys | {"casing": "standard"}  # a compact joint has a steel hub on that shaft
    large = from_keys(keys)
    (warning,) = (text for text in large.warnings if "hardly raises" in text)
    times, across, torque = re.search(r"(\d+) times .* of ([\d.]+) mm for torque = ([\d.]*\d)", warning).groups()
    small = from_keys(keys | {"torque": float(torque)})
    assert float(torque) == approx(0.9 * keys.get("torque", large.dimensions["rated_torque"]), rel=0.01)
    assert small.dimensions["gearbox_diameter"] == float(across)
    assert round(large.dimensions["gearbox_mass"] / small.dimensions["gearbox_mass"]) == int(times) >= 2
    assert not any("hardly raises" in text for text in small.warnings)


@pytest.mark.slow
def test_a_refusal_says_how_near_it_comes():
    error = refusal("cycloidal", ratio=30, torque=60, max_diameter=70)
    assert "The strongest that was found carries only" in str(error) and "One that carries your load is" in str(error)
    assert list(error.fix) == ["max_diameter"]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"layout": "overhung", "hollow_bore": 10, "pin_circle_diameter": 100}, "needs a joint"),
        ({"layout": "joint", "discs": 3, "torque": 10}, "at most two cams"),
        ({"hollow_bore": 10, "motor": "nema17"}, "would close"),
        ({"max_diameter": 25}, "The smallest is"),
    ],
)
def test_refusals(keys, words):
    with pytest.raises(gearcad.DesignError, match=words):
        gearcad.Cycloidal(ratio=20, **keys)


def test_a_given_pin_circle_keeps_the_overhung_layout():
    assert example(torque=3, max_diameter=140).keys["layout"] == "overhung"


def test_the_fit_test_brackets_the_designs_own_values():
    design = joint("stepper-any-size")
    holes = design._drive.parts["fit_test"].profile.holes
    pin = 2 * extent(design._drive.parts["output_pin"].body).radius
    assert [2 * hole.circle.radius - pin for hole in holes[:7]] == approx(np.arange(7) * 0.05)
    assert np.ptp(holes[10].points().real) == approx(pin + 2 * design.keys["clearance"])
    own = from_keys(design.keys | {"kind": "cycloidal", "hole_allowance": 0.1, "bore": None})
    assert own.keys["bore"] == approx(design.keys["bore"] - 0.05)


def test_the_clamp_lies_as_its_step_says():
    """Slit over slit; and with its slit toward +X, the screw's head is toward +Y."""
    drive = released("metal-joint")._drive
    placed = dict(drive.assembly())
    in_slit = apply(placed["motor_clamp"], np.array([[3.8, 0, 5.0], [8, 0, 1.0]]))
    for name, point in zip(("eccentric_shaft", "motor_clamp"), in_slit, strict=True):
        assert drive.parts[name].body.distance(apply(np.linalg.inv(placed[name]), point[None])) > 0.4
    assert (np.linalg.inv(placed["motor_clamp"]) @ placed["clamp_screw"])[1, 2] == approx(1)


def test_screws_are_tightened_as_the_tables_say_for_class_12_9():
    """Harmonic Drive gives 2 N·m for M3 and 15.3 for M6."""
    (mounting,) = (table for table in released("metal-joint").check()["tables"] if table["title"] == "Mounting")
    torques = dict(re.findall(r"(M\d+) to ([\d.]+)", dict(mounting["rows"])["screws"]))
    assert (float(torques["M3"]), float(torques["M6"])) == (2, 15.3)


def test_a_square_joint_takes_its_motors_size_and_gains_from_more():
    keys = {"ratio": 15, "process": "resin", "motor": "nema17", "outline": "square"}
    own, wider = gearcad.Cycloidal(**keys), gearcad.Cycloidal(**keys, max_diameter=55)
    assert own.dimensions["gearbox_diameter"] == 42.3 and own_warnings(wider) == []
    assert wider.dimensions["rated_torque"] > 2 * own.dimensions["rated_torque"]


@pytest.mark.parametrize("name", ["stepper-any-size", "humanoid-leg", "wrist", "rv20-class"])
def test_the_loose_ring_between_the_discs_cannot_reach_the_rings_pins(name):
    """Of all places at which it clears the sleeves and the screws' spacers."""
    drive = standard(name)._drive
    ring, placed = drive.parts["disc_spacer"].profile, drive.assembly()
    places = (np.linspace(0, 3, 300)[:, None] * np.exp(1j * np.radians(np.arange(0, 360, 3)))).ravel()

    def centres_and_radius(part):
        return np.array([complex(*at[:2, 3]) for it, at in placed if it == part]), extent(drive.parts[part].body).radius

    for inside in {"output_pin", "output_sleeve", "carrier_spacer"} & set(drive.parts):
        centres, radius = centres_and_radius(inside)
        places = places[np.abs(places[:, None] - centres).max(axis=1) + radius <= ring.holes[0].circle.radius]
    pins, radius = centres_and_radius("ring_pin")
    assert np.abs(places[:, None] - pins).min() - radius > ring.outline.circle.radius


@pytest.mark.slow
def test_a_request_without_a_ratio_is_offered_one():
    assert refusal("cycloidal", torque=1, process="fdm").fix == {"ratio": 29}


@pytest.mark.parametrize(
    "keys", [{"output_bearing": "6819", "output_circle_diameter": 138}, {"output_bearing": "RA15008"}]
)
def test_thin_discs_on_long_pins_leave_room_for_the_pins_and_keep_the_flange_whole(keys):
    """No dowel of Ø20 is sold under 50 mm, so these reach far past the discs."""
    sizes = {"pin_circle_diameter": 206, "pin_diameter": 20, "eccentricity": 7.4, "thickness": 8.5}
    report = gearcad.Cycloidal(ratio=10, motor="775", layout="joint", **keys, **sizes).check()
    assert report["proof"]["deepest_overlap"]["value"] == 0 == report["proof"]["parts_without_a_way_in"]["value"]


def test_a_collar_that_would_just_touch_the_crest_of_a_cam_gives_a_valid_shaft(tmp_path):
    """Inside a raceway of Ø29 it may have Ø25, and so have cams of Ø22 that stand 1.5 off the axis."""
    sizes = {"pin_circle_diameter": 170.5, "eccentricity": 1.5, "bearing": "K22x29x16", "thickness": 25}
    report = gearcad.Cycloidal(ratio=38, layout="joint", **sizes).build(
        tmp_path, formats="step", parts="eccentric_shaft"
    )
    assert report["files"]["eccentric_shaft.step"]["deviation"] < 1e-4


@pytest.mark.parametrize(
    "keys",
    [
        {"kind": "cycloidal", "ratio": 23, "torque": 5.005, "motor": "nema17"},
        {"kind": "planetary", "gearbox": True, "ratio": 3.5, "module": 5, "motor": "m6c12", "planets": 4},
    ],
)
@pytest.mark.slow
def test_the_end_of_a_printed_shaft_runs_clear_of_the_housing_and_the_motors_cup(keys):
    assert from_keys(keys | {"process": "fdm"}).check()["proof"]["least_running_clearance"]["value"] > 0


def test_counterbores_that_would_just_touch_a_boss_give_a_valid_cover(tmp_path):
    """Those of Ø6 on a circle of Ø79 reach in to Ø73, which is the boss that this bearing would get."""
    report = gearcad.Cycloidal(ratio=46, process="cnc", max_diameter=87, hollow_bore=29, discs=1).build(
        tmp_path, formats="step", parts="output_cover"
    )
    assert report["files"]["output_cover.step"]["deviation"] < 1e-4


@pytest.mark.parametrize("kind", ["cycloidal", "planetary"])
def test_the_help_names_the_materials_that_a_joint_gets(kind):
    design = from_keys({"kind": kind, "ratio": 8, "torque": 10, "motor": "nema23"})
    for name in ("material", "housing_material"):
        assert f"{design.keys[name]} in a joint" in design._drive.sheet.keys[name].help


def test_a_joint_of_soft_steel_says_what_hardened_steel_would_weigh():
    soft, hard = example("joint", material="steel"), example("joint")
    (warning,) = own_warnings(soft)
    assert all(f"{it.dimensions['gearbox_mass'] / 1000:g} kg" in warning for it in (soft, hard))
    assert "hardened-steel" in [row[0] for row in joint("hollow-turntable").check()["tables"][0]["rows"]]


@pytest.mark.parametrize(
    "keys", [{"ratio": 30, "torque": 60}, {"ratio": 18, "torque": 0.8, "process": "fdm", "motor": "nema17"}]
)
@pytest.mark.slow
def test_a_hypocycloid_drive_goes_into_the_same_casing(keys):
    design = gearcad.Hypocycloidal(**keys)
    report = design.check()
    assert design.keys["layout"] == "joint" and design.dimensions["rated_torque"] >= keys["torque"]
    assert all(finding["passed"] for finding in report["proof"].values()) and dents(design, [1.1]) == []
    assert from_keys(as_built(json.loads(json.dumps(report)))).dimensions == approx(design.dimensions)

"""The sheets of parts and of whole drives."""

import math
import re
from pathlib import Path

import ezdxf
import numpy as np
import pytest
from helpers import example, released
from pypdf import PdfReader
from pytest import approx
from sheets import all_sheets, clashes, sheet_of, texts_of

import gearcad
from gearcad.documents.bom import items_of
from gearcad.documents.drawings import lettering
from gearcad.documents.drawings.detail import tooth_of
from gearcad.documents.drawings.dxf import measure_sheet
from gearcad.documents.drawings.paper import Balloon, Control, Roughness, Text
from gearcad.documents.drawings.parts import part_sheet
from gearcad.elements.edges import edges_of, finished
from gearcad.geometry.bodies import cylinder, drilled
from gearcad.geometry.curves import around
from gearcad.model.fits import Fit, FitRole
from gearcad.model.parts import GREY, Callout, Part, Trait
from gearcad.standards.fits import tolerance_class

HOSTILE = "=1+1 <b>%%c Зубчатка & co"
TEMPLATES = sorted(
    path.stem for path in (Path(__file__).parents[2] / "templates").glob("*.toml") if path.stem != "curve"
)
VARIED = [
    *((name, {}) for name in TEMPLATES),
    ("cycloidal", {"discs": 3, "motor": "nema17"}),
    ("sprocket", {"units": "inch", "chain": "40-3", "teeth": 30, "bore": 1, "bolt_holes": 4, "lightening_holes": 6}),
    ("spur", {"internal": True, "teeth": 60, "mate_teeth": 20, "paper": "letter"}),
    ("bevel", {"shaft_angle": 45, "keyway": True, "projection": "third"}),
    ("spherical-cycloid", {"body_side": "groove", "roller_diameter": 4}),
]


def rows_on(paper, kind):
    return [row for label in paper.labels for row in label.rows if isinstance(row, kind)]


def zones(design, part):
    return {(it.symbol, it.zone, it.datums) for it in rows_on(sheet_of(design, part), Control)}


@pytest.mark.parametrize(("template", "keys"), VARIED)
@pytest.mark.slow
def test_the_views_fill_the_sheet_and_no_text_crosses_anything(template, keys):
    design = example(template, name="x" * 200, **keys)
    for name, paper in all_sheets(design).items():
        assert clashes(paper) == [], name
        assert [text.text for text in paper.all_texts if "…" in text.text and "xxx" not in text.text] == [], name
        drawn = np.concatenate([it for pen, it in paper.strokes if pen == "VISIBLE"] + paper.areas[-1:])
        assert keys or max(np.ptp(drawn.real) / paper.size.real, np.ptp(drawn.imag) / paper.size.imag) > 0.42, name
        if name == "assembly":
            shown = [item.number for item in items_of(design._drive) if item.parts and item.fitted]
            assert sorted(it.item for it in rows_on(paper, Balloon)) == shown


@pytest.mark.slow
def test_the_drawing_of_a_part_that_has_a_copy_counts_as_the_parts_list_does():
    design = gearcad.Cycloidal(ratio=20, torque=40, motor="nema23")
    (listed,) = (item for item in items_of(design._drive) if item.name == "disc")
    assert listed.quantity == 2 and "so make 2 in all" in " ".join(texts_of(design, "disc"))


def test_text_on_a_line_is_noticed():
    paper = sheet_of(example("sprocket"), "sprocket")
    paper.texts.append(Text("astray", paper.dimensions[0].ends[0], 0.5))
    assert "astray" in clashes(paper)


@pytest.mark.parametrize("clearance", [0.02, 0.06])
def test_the_frames_are_what_the_proof_takes_off_the_clearance(clearance):
    design = example(clearance=clearance)
    (flank,), (seats,) = (
        [zone for it, zone, _ in zones(design, part) if it == "profile"] for part in ("disc", "pin_wheel")
    )
    (cam,) = [zone for it, zone, _ in zones(design, "eccentric_shaft") if it == "position"]
    assert (flank, seats, cam) == approx([clearance / 2] * 3)
    # Each lies within half of its zone. At Ø126, P7 on h6 is never loose.
    # The gears run midway between two supports, so a run-out moves the ring by a quarter of its zone.
    casing = ("input_cover", "housing", "output_flange", "output_cover", "eccentric_shaft")
    on_sheets = [size for part in casing for size in sheet_of(design, part).sizes]
    centring = {size.feature.split()[1] for size in on_sheets if re.search("seat|journal|register", size.feature)}
    run_outs = [
        it.greatest for it in on_sheets if it.feature.startswith("run-out") and it.feature.split()[-1] in centring
    ]
    proved = design.check()["proof"]["least_clearance_in_the_mesh"]["value"]
    assert len(run_outs) >= 4 and proved == approx(clearance - (flank + seats + cam) / 2 - sum(run_outs) / 4)
    # IT5 at 32 mm from the axis is 11 µm.
    assert ("position", max(clearance / 2, 0.011), "AB") in zones(design, "output_flange")


@pytest.mark.slow
def test_a_joints_sheets_say_what_a_shop_asks():
    design = released("metal-joint")
    flange, shaft = sheet_of(design, "output_flange"), sheet_of(design, "eccentric_shaft")
    texts = {text.text for text in flange.all_texts}
    # ISO 286: k6 at 55 is +2 to +21 µm.
    # In aluminium a thread takes 1.5 diameters of screw and its first turn, and runs a pitch further.
    assert {"aluminium 6061-T6", "127 g", "ISO 2768-mK", "55.002", "55.021", "tap M6, 10.5 deep", "7 ±0.02"} <= texts
    assert {it.is_datum for it in rows_on(flange, Control)} == {"", "A"} and "B" in texts
    assert 0.2 in [it.ra for it in rows_on(shaft, Roughness)] and "hardened through to 60–64 HRC" in texts_of(
        design, "disc"
    )
    assert "normalised, 170 HV" in texts_of(design, "motor_clamp")
    whole = set(texts_of(design, "assembly"))
    assert {
        "Ø92.5 h7 pilot",
        "84",
        "15.5",
        "12× M3, for 5 of screw, in pin_wheel",
        "7× M6, for 9.5 of screw, in output_flange",
    } <= whole


def test_a_seat_has_its_lead_in_and_its_relief_in_the_solid():
    drive = released("metal-joint")._drive
    part = drive.parts["output_flange"]  # whose Ø22 seat runs from z = 0 to 7, and whose Ø55 journal from 1.5
    taken = np.array([[11.2, 0, 0.2], [11.1, 0, 6.7], [0, 27.4, 1.8], [0, 27.3, 27.5]])
    left = np.array([[11.3, 0, 0.3], [11.2, 0, 6.7], [11.05, 0, 6.0], [0, 27.3, 1.8]])
    body = finished(drive.sheet, part)
    assert (
        (part.body.distance(taken) < 0).all() and (body.distance(taken) > 0).all() and (body.distance(left) < 0).all()
    )


@pytest.mark.parametrize(("eccentricity", "led_in"), [(6.7, False), (6.65, False), (6.55, True)])
def test_the_lead_in_of_a_cam_keeps_off_the_journal(eccentricity, led_in):
    """A cam of Ø17 stands out from a journal of Ø3 by 7 less the eccentricity. Its chamfer would take 0.3."""
    keys = {"pins": 5, "pin_circle_diameter": 89.4, "pin_diameter": 1.1, "bearing": "6803", "shaft_bearing": "623"}
    drive = gearcad.Cycloidal(eccentricity=eccentricity, **keys)._drive
    edges = edges_of(drive.sheet, drive.parts["eccentric_shaft"])
    assert [edge.depth for edge in edges if edge.wall.centre] == [0.3, 0.3] * led_in


def test_a_print_is_asked_for_nothing_that_it_cannot_hold():
    design = example("printed-joint")
    aids = {name for name in design.parts if design._drive.parts[name].has(Trait.AID)}
    assert aids == {"fit_test", "seat_test"}
    for name in set(design.parts) - aids:
        infill = "40 % infill" if name in ("input_cover", "output_cover") else "100 % infill"
        paper = sheet_of(design, name)
        words = " ".join(text.text for text in paper.all_texts)
        assert not rows_on(paper, Control | Roughness) and not re.search(r"[HKNPhk][5-8]\b|[±–]0\.0", words), name
        assert re.search("on its (left|right) face", words) and "4 walls" in words and infill in words, name
    assert "Print it on its left face, without support: its roofs bridge." in texts_of(
        example("sprocket", process="fdm", side_relief=False), "sprocket"
    )


@pytest.mark.parametrize(
    ("kind", "keys", "part"),
    [("bevel", {"hub": True}, "mate"), ("crown", {"hub": True}, "gear"), ("nutating", {}, "fixed_gear")],
)
def test_lengths_run_from_the_face_on_which_a_gear_mounts(kind, keys, part):
    design = example(kind, **keys)
    paper, hub = sheet_of(design, part), design.keys.get("hub_length", 0) * (part == "gear")
    lengths = [it for it in paper.dimensions if not it.upright and it.wording != "(<>)"]
    (shared,) = set.intersection(*({round(end.real, 6) for end in it.ends} for it in lengths))
    assert (max(it.second.real for it in lengths) - shared) / paper.scale == approx(hub, abs=1e-5)


@pytest.mark.parametrize("kind", ["spur", "rack", "worm", "crown", "bevel"])
def test_the_detail_shows_a_tooth_of_full_depth_in_its_middle(kind):
    design = example(kind)
    for part in design._drive.parts.values():
        line, depth, *_ = tooth_of(part)
        assert depth == approx(2.25 * design.keys["module"], rel=0.12), part.name
        halfway = line[(np.abs(line.imag - line.imag.max() + depth / 2) < depth / 10)].real
        assert halfway[halfway > 0].min() == approx(-halfway[halfway < 0].max(), abs=0.15), part.name
        assert halfway[halfway > 0].min() == approx(math.pi * design.keys["module"] / 4, rel=0.35), part.name


def test_a_gears_sheet_follows_iso_2203(tmp_path):
    example("spur", name=HOSTILE, measuring_pin_diameter=3.5).build(tmp_path, formats="drawings", parts="gear")
    document = ezdxf.readfile(tmp_path / "drawings/gear.dxf")
    model = document.modelspace()
    circles = {it.dxf.radius: document.layers.get(it.dxf.layer).dxf.linetype for it in model.query("CIRCLE")}
    large = {radius: line for radius, line in circles.items() if radius > 3}
    assert large == {65: "Continuous", 60: "PITCH"}  # at 2.5:1
    sizes = [entity.get_measurement() * entity.override().get("dimlfac") for entity in model.query("DIMENSION")]
    assert sorted(sizes) == approx([4.5, 12, 16, 52])
    hatched = [y for hatch in model.query("HATCH") for path in hatch.paths for _, y, _ in path.vertices]
    assert np.ptp(hatched) == approx(2.5 * 43)
    text = PdfReader(tmp_path / "drawings/gear.pdf").pages[0].extract_text()
    assert all(words in text for words in ("over pins", "52.836", "2.5:1", "Keyway 4 JS9", "as cut", "Зубчатка", "%%c"))
    assert HOSTILE in [entity.plain_text() for entity in model.query("TEXT")]
    document.dimstyles.get("gearcad").dxf.dimlfac = 2
    document.save()
    assert measure_sheet(Path(document.filename), sheet_of(example("spur", measuring_pin_diameter=3.5), "gear")).faults


@pytest.mark.parametrize(
    ("keys", "points", "third"),
    [({}, (1224, 792), True), ({"paper": "A4", "projection": "first-angle"}, (841.89, 595.28), False)],
)
def test_an_inch_design_gets_inch_paper_and_third_angle(keys, points, third, tmp_path):
    design = gearcad.Sprocket(chain="40", teeth=18, units="inch", bore=0.75, keyway=True, **keys)
    design.build(tmp_path, formats="drawings")
    page, paper = PdfReader(tmp_path / "drawings/sprocket.pdf").pages[0], sheet_of(design, "sprocket")
    assert (page.mediabox.width, page.mediabox.height) == approx(points, abs=0.01)
    # The view from the section's right stands at its right in third-angle projection.
    plan = max(paper.circles, key=lambda circle: circle[2])[1]
    assert (plan.real > paper.hatches[0].loops[0].real.max()) == third
    assert all(words in page.extract_text() for words in ("Keyway 0.1875 +0.002/0", "0.7508", "Ra 63 µin", " lb"))
    assert gearcad.load(tmp_path).keys == design.keys


def test_any_script_is_printed_or_warned_of(tmp_path, monkeypatch):
    name = "歯車テスト ترس"
    if lettering.lacking(name):
        pytest.skip("no Japanese font is installed; .ci/run lists its package")
    report = gearcad.Sprocket(chain="25", teeth=12, name=name).build(tmp_path, formats="drawings")
    assert (
        report["warnings"] == []
        and "歯車テスト" in PdfReader(tmp_path / "drawings/sprocket.pdf").pages[0].extract_text()
    )
    glyphs = [glyph.number for run in lettering.shaped(name) for glyph in run.glyphs]
    alone = [lettering.shaped(letter)[0].glyphs[0].number for letter in name[-3:]]
    # The first Arabic letter stands furthest right, and is joined to the next. The last one is not.
    assert all(glyphs) and len(set(glyphs)) == 9 and glyphs[-1] != alone[0] and glyphs[-3] == alone[2]
    monkeypatch.setattr(lettering, "installed_fonts", tuple)
    report = gearcad.Sprocket(chain="25", teeth=12, name="歯車 1").build(tmp_path, formats="drawings")
    assert len(report["warnings"]) == 1 and "has 歯車," in report["warnings"][0]


def test_a_sheet_without_room_takes_the_next_paper_and_says_so(tmp_path):
    report = example(paper="a4").build(tmp_path, formats="drawings", parts="assembly,shaft_spacer")
    widths = [PdfReader(tmp_path / f"drawings/{it}.pdf").pages[0].mediabox.width for it in ("assembly", "shaft_spacer")]
    assert widths == approx([1190.55, 841.89], abs=0.01) and "no room on a4" in report["warnings"][0]


def test_a_bore_and_an_outside_of_one_size_are_both_given():
    assert {"Ø25", "Ø25 h6 output"} <= set(texts_of(example("nutating"), "output_shaft"))
    assert {"Ø126 P7 register", "Ø126 h6 register"} <= set(texts_of(example(), "housing"))


def test_holes_are_called_out_with_their_depths():
    texts = set(texts_of(example(motor="nema17"), "input_cover"))
    assert {"6× Ø4.5, THRU", "4× Ø3.4, THRU", "counterbore Ø6.5, 16.5 deep from the right", "Ø32 K7 seat"} <= texts


def test_holes_of_one_size_keep_their_own_notes():
    body = drilled(drilled(cylinder(60, 0, 5), 5, around(3, 20), -1, 6), 5, around(4, 10), -1, 6)
    callouts = Callout(5, Fit(roles=(FitRole.DOWEL,)), 20), Callout(5, Fit(tolerance_class("H7")))
    part = Part("gear", body, GREY, callouts=callouts)
    texts = {text.text for text in part_sheet(example("spur")._drive, part, "", 1).all_texts}
    assert {"4× Ø5 dowel, THRU", "3× Ø5, THRU"} <= texts

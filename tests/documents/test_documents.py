"""Drawings, the parts list, report.html, 3MF, SVG and glTF."""

import csv
import itertools
import re
import zipfile
from collections import Counter
from html.parser import HTMLParser
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
import shapely
import trimesh
from helpers import example, run
from pypdf import PdfReader
from pytest import approx

from gearcad.documents.bom import parts_list
from gearcad.documents.drawings.dxf import measure_sheet
from gearcad.documents.drawings.pairs import pair_sheet
from gearcad.documents.drawings.parts import part_sheet
from gearcad.export.svg import measure_svg
from gearcad.export.threemf import measure_3mf
from gearcad.geometry.bodies import cylinder, drilled
from gearcad.geometry.curves import around
from gearcad.kinds import KINDS
from gearcad.model.parts import GREY, Callout, Part

HOSTILE = "=1+1 <script>alert(1)</script> %%c Зубчатка & co"
VARIED = [
    *((kind, {}) for kind in KINDS if kind != "curve"),
    ("cycloidal", {"discs": 3, "motor": "nema17", "process": "fdm"}),
    (
        "cycloidal",
        {"units": "inch", "pin_circle_diameter": 12, "pin_diameter": 0.5, "eccentricity": 0.14, "thickness": 1},
    ),
    ("sprocket", {"chain": "40-3", "teeth": 30, "bolt_holes": 4, "lightening_holes": 6}),
    ("spur", {"internal": True, "teeth": 60, "mate_teeth": 20}),
    ("bevel", {"shaft_angle": 45, "keyway": True}),
    ("spherical-cycloid", {"body_side": "groove", "roller_diameter": 4}),
    ("spherical-cycloid", {"body_side": "-z", "roller_diameter": 4}),
]


@pytest.mark.parametrize(("kind", "keys"), VARIED)
def test_no_text_overlaps_another_or_leaves_the_frame(kind, keys):
    design = example(kind, **keys)
    drive = design._drive
    papers = {name: part_sheet(drive, drive.parts[name], "x" * 200, 1) for name in design.parts}
    papers |= {schematic: pair_sheet(drive, "pair", schematic) for schematic in (False, True) if drive.paired}
    for name, paper in papers.items():
        boxes = [(text.text, shapely.box(*text.box)) for text in paper.all_texts]
        outlines = shapely.multilinestrings(
            [shapely.linestrings(p.real, p.imag) for pen, p in paper.strokes if pen == "VISIBLE"]
        )
        assert [
            text for text, box in boxes if not shapely.box(10, 10, 410, 287).contains(box) or box.intersects(outlines)
        ] == [], name
        assert [(a, b) for (a, one), (b, other) in itertools.combinations(boxes, 2) if one.intersects(other)] == [], (
            name
        )


def test_a_gears_sheet_follows_iso_2203(tmp_path):
    example("spur", name=HOSTILE, measuring_pin_diameter=3.5).build(tmp_path, formats="drawings")
    assert not list(tmp_path.glob("*.dxf")) and (tmp_path / "drawings/pair_schematic.pdf").exists()
    document = ezdxf.readfile(tmp_path / "drawings/gear.dxf")
    model = document.modelspace()
    circles = {
        entity.dxf.radius: document.layers.get(entity.dxf.layer).dxf.linetype for entity in model.query("CIRCLE")
    }
    assert circles == {52: "Continuous", 48: "PITCH"}  # at 2:1
    sizes = [entity.get_measurement() * entity.override().get("dimlfac") for entity in model.query("DIMENSION")]
    assert sorted(sizes) == approx([12, 16, 52])
    hatched = [abs(y - 200) for hatch in model.query("HATCH") for path in hatch.paths for _, y, _ in path.vertices]
    assert max(hatched) == approx(43)
    text = PdfReader(tmp_path / "drawings/gear.pdf").pages[0].extract_text()
    assert all(words in text for words in ("over pins", "52.836", "2:1", "Keyway 4 wide, JS9", "Зубчатка", "%%c"))
    assert HOSTILE in [entity.plain_text() for entity in model.query("TEXT")]


def test_holes_are_called_out_with_their_depths():
    drive = example(motor="nema17")._drive
    texts = [text.text for text in part_sheet(drive, drive.parts["input_cover"], "", 1).all_texts]
    assert {
        "6× Ø4.5, THRU",
        "4× Ø3.4, THRU",
        "4× Ø6.5, 16.5 deep",
        "evenly on Ø43.841, from 45°",
        "Ø32 K7 seat",
    } <= set(texts)


def test_a_wrong_dimension_is_caught(tmp_path):
    design = example("sprocket")
    design.build(tmp_path, formats="drawings")
    document = ezdxf.readfile(path := tmp_path / "drawings/sprocket.dxf")
    document.dimstyles.get("gearcad").dxf.dimlfac = 2
    document.save()
    assert measure_sheet(path, part_sheet(design._drive, design._drive.parts["sprocket"], "", 1)).faults


def test_the_parts_list(tmp_path):
    design = example("chain-cycloidal", name=HOSTILE, material="steel")
    design.build(tmp_path, formats="bom")
    assert (tmp_path / "bom.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    with open(tmp_path / "bom.csv", encoding="utf-8-sig", newline="") as file:
        rows = {row["part"]: row for row in csv.DictReader(file)}
    assert {row["design"] for row in rows.values()} == {"'" + HOSTILE}
    assert {name for name, row in rows.items() if row["source"] == "make"} == set(design.parts) - {"disc_2"}
    assert [rows[name]["quantity"] for name in ("disc", "chain_holder", "output_pin", "chain")] == ["2", "2", "6", "1"]
    assert rows["nut"]["quantity"] == "20"
    assert (
        "08B-2, 30 links" in rows["chain"]["order size"]
        and "6806, 30 × 42 × 7" in rows["eccentric_bearing"]["order size"]
    )


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.words = Counter(), [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags[tag] += 1
        self.links += [value for name, value in attributes if name in ("src", "href", "xlink:href")]

    def handle_data(self, data):
        self.words += data


@pytest.mark.parametrize(
    ("kind", "keys", "plots"),
    [
        ("cycloidal", {"torque": 20, "gearbox": False}, ["Curvature", "Pressure angle", "Forces"]),
        ("nutating", {"gearbox": False}, ["Ascent", "Efficiency"]),
    ],
)
@pytest.mark.slow
def test_the_report_page_stands_alone(kind, keys, plots, tmp_path):
    design = example(kind, name=HOSTILE, **keys)
    design.build(tmp_path, formats="dxf,html", parts=design.parts[:1])
    page = Page((tmp_path / "report.html").read_text("utf-8"))
    assert not page.tags["script"] and HOSTILE in page.words
    assert page.tags["img"] == 1 and page.tags["animatetransform"] > 2
    assert all(link.startswith(("data:", "#")) for link in page.links)
    assert all(words in page.words for words in (*plots, "Limits", f"{design.parts[0]}.dxf"))


def test_a_plain_build_says_which_file_is_for_what(capsys, tmp_path):
    status, out, _ = run(capsys, "build", "sprocket", "chain=25", "teeth=9", "side_relief=false", "-o", tmp_path)
    written = {path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("*.*")}
    ends = {"sprocket.step", "sprocket.stl", "sprocket.dxf", "drawings/sprocket.pdf", "drawings/sprocket.dxf"}
    assert (status, written) == (0, ends | {"bom.csv", "report.html", "report.json"})
    assert re.search(r"\*\.stl +for printing", out)
    run(capsys, "build", "sprocket", "chain=25", "teeth=10", "--formats", "dxf", "-o", tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["report.json", "sprocket.dxf"]


@pytest.mark.slow
def test_3mf_parts_lie_flat_and_apart(tmp_path):
    design = example(pins=10, eccentricity=3, stl_tolerance=0.03)
    design.build(tmp_path, formats="3mf")
    model = ElementTree.fromstring(zipfile.ZipFile(tmp_path / "parts.3mf").read("3D/3dmodel.model"))
    points = {
        o.get("id"): np.array([[v.get(c) for c in "xyz"] for v in o.findall(".//{*}vertex")], float)
        for o in model.findall(".//{*}object")
    }
    boxes = []
    for item in model.findall(".//{*}item"):
        matrix = np.array(item.get("transform").split(), float).reshape(4, 3)
        placed = points[item.get("objectid")] @ matrix[:3] + matrix[3]
        assert placed[:, 2].min() == approx(0, abs=1e-5) and placed.min() > -1e-5
        boxes.append(shapely.box(*placed.min(axis=0)[:2], *placed.max(axis=0)[:2]))
    assert model.get("unit") == "millimeter" and len(boxes) == sum(
        name in design.parts for name, _ in design._drive.assembly()
    )
    assert min(a.distance(b) for a, b in itertools.combinations(boxes, 2)) > 4.9
    swapped = {name: design._drive.parts["disc" if name == "disc_2" else name].body for name in design.parts}
    assert measure_3mf(tmp_path / "parts.3mf", swapped, 0.03).faults


def test_svg_is_at_true_scale(tmp_path):
    design = example("spur")
    design.build(tmp_path, formats="svg")
    root = ElementTree.parse(path := tmp_path / "gear.svg").getroot()
    assert (root.get("width"), root.get("viewBox"), len(root)) == ("54mm", "-27 -27 54 54", 2)
    path.write_text(path.read_text().replace('width="54mm"', 'width="54px"'))
    assert measure_svg(path, design._drive.profiles["gear"], 0.001).faults == ["it is not at true scale"]
    assert measure_svg(tmp_path / "mate.svg", example("spur", backlash=0.2)._drive.profiles["mate"], 0.001).faults


def test_glb_is_in_metres_with_y_up(tmp_path):
    example("spur").build(tmp_path, formats="glb")
    scene = trimesh.load(tmp_path / "assembly.glb")
    assert set(scene.geometry) == {"gear", "mate"}
    assert scene.extents == approx([0.148, 0.016, 0.1], abs=3e-4)


def test_holes_of_one_size_keep_their_own_notes():
    body = drilled(drilled(cylinder(60, 0, 5), 5, around(3, 20), -1, 6), 5, around(4, 10), -1, 6)
    part = Part("plate", body, GREY, fits=(Callout(5, "tap M6", 20), Callout(5, "H7")))
    texts = {text.text for text in part_sheet(example("spur")._drive, part, "", 1).all_texts}
    assert {"4× Ø5 tap M6, THRU", "3× Ø5, THRU"} <= texts


def test_the_parts_list_names_what_can_be_bought():
    orders = {row[1]: row[4] for row in parts_list(example("two-stage")._drive, "")}
    assert orders["ring_pin"] == "Dowel pin ISO 8734, Ø6 × 14 mm"
    thin = {row[1]: row[4] for row in parts_list(example("two-stage", thickness=6)._drive, "")}
    assert thin["ring_pin"] == "Dowel pin ISO 8734, Ø6 × 14 mm, ground to at most 7.4 long"
    assert "Ø1/4 in" in {row[1]: row[4] for row in parts_list(example(pin_diameter="1/4 in")._drive, "")}["ring_pin"]
    for kind in ("spur", "bevel"):
        assert {"key", "mate_key"} <= {row[1] for row in parts_list(example(kind, keyway=True)._drive, "")}

"""What people do to the page: choose by the job, change units, click twice, go back, and use a phone."""

import json
import re
import zipfile
from itertools import pairwise
from urllib.parse import parse_qsl, urlsplit

import mujoco
import pytest
from browsing import DRIVE, download, field
from helpers import example
from playwright.sync_api import expect
from programs import sliced_heights
from pytest import approx

import gearcad

pytestmark = pytest.mark.slow
SPUR = "design/spur?module=2&teeth=18"
PHONE, LYING_PHONE = {"width": 390, "height": 750}, {"width": 844, "height": 390}


def click(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def keys_in(page):
    return dict(parse_qsl(urlsplit(page.url).query))


def drawn(page):
    expect(page.locator(".title")).not_to_be_empty()
    return page


def test_the_job_gives_the_kinds_side_by_side_and_a_click_opens_one(visit):
    page = visit()
    field(page, "ratio").fill("50")
    expect(page.locator(".job-status")).to_contain_text("Give torque, peak_torque or motor")
    field(page, "torque").fill("30")
    field(page, "motor").press_sequentially("nema23")
    page.locator(".heading").click()
    expect(page.locator(".job-status")).to_contain_text("the motor is too weak to drive any of them")
    designs, cards = gearcad.choose(ratio=50, torque=30, motor="nema23"), page.locator(".rival")
    masses = [float(re.search(r"mass, g\s+(\S+)", text)[1]) for text in cards.all_inner_texts()]
    assert masses == [design.dimensions["gearbox_mass"] for design in designs]
    assert cards.nth(0).bounding_box()["y"] == cards.nth(1).bounding_box()["y"]
    expect(page.locator(".job-notes")).to_contain_text("planetary, simple")
    cards.first.click()
    expect(page.locator(".rated")).to_contain_text(f"{masses[0] / 1000:.3g} kg")
    expect(page.locator(".brief")).to_have_text(re.compile(r"N·m to accelerate · .* N·m as a peak"))
    expect(page.locator(".figures")).to_contain_text("Torque against life")
    page.go_back()
    expect(field(page, "torque")).to_have_value("30")
    expect(cards).to_have_count(len(designs))


def test_a_tap_on_a_part_shows_it(visit):
    page = visit(DRIVE + "&gearbox=false")
    page.set_viewport_size({"width": 1100, "height": 480})  # every pixel is drawn in software
    page.locator("tr[data-part]", has_text="ring_pin").click()
    expect(view := page.locator(".solid-view")).to_have_attribute("data-shown", "30")
    click(page, "Show all parts")
    expect(view).to_have_attribute("data-shown", "39")


def test_inch_and_then_mm_leave_every_card_as_it_was(visit):
    page = visit()
    for address in page.locator(".card").evaluate_all("cards => cards.map(it => it.href)"):
        page.goto(address)
        before = keys_in(drawn(page))
        click(page, "inch")
        expect(page, address).to_have_url(re.compile("units=inch"))
        expect(page.locator(".problem"), address).to_be_hidden()
        click(page, "mm")
        expect(page, address).not_to_have_url(re.compile("units=inch"))
        assert keys_in(page) == before


def test_a_list_of_lengths_is_converted_too(visit):
    page = drawn(visit("design/curve?curve=epicycloid&base_diameter=101.6&rolling_diameter=25.4&equidistant=[2.54, 3]"))
    click(page, "inch")
    expect(field(page, "equidistant")).to_have_value("[0.1; 3 mm]")
    click(page, "mm")
    expect(field(page, "equidistant")).to_have_value("[2.54; 3]")
    expect(field(page, "base_diameter")).to_have_value("101.6")


def test_a_typed_unit_stays_through_every_change_of_units(visit):
    page = drawn(visit(SPUR + "&bore=12"))
    for unit, shown in (("inch", "12 mm"), ("mm", "12")):
        click(page, unit)
        expect(field(page, "bore")).to_have_value(shown)
    field(page, "bore").fill("12 mm")
    click(page, "inch")
    expect(page).to_have_url(re.compile(r"bore=12\+mm.*units=inch"))


def test_a_download_takes_what_the_form_shows_and_back_does_not_end_it(visit, tmp_path):
    page = visit("design/cycloidal?ratio=11&torque=1&max_diameter=20&process=fdm")
    page.get_by_role("button", name="Go on with max_diameter").dblclick()
    expect(page.locator(".problem")).to_be_hidden()
    field(page, "max_diameter").fill("")
    expect(page).not_to_have_url(re.compile("max_diameter"))
    field(page, "peak_torque").press_sequentially("2.5", delay=30)
    with page.expect_download() as waiting:
        page.get_by_role("button", name="Download all").click()
        expect(page.locator(".progress")).to_contain_text(" of ")
        page.go_back()
        expect(field(page, "max_diameter")).to_have_value("20")  # after one step, though the click was double
    with zipfile.ZipFile(waiting.value.path()) as archive:
        archive.extractall(tmp_path)
    report = json.loads((tmp_path / "report.json").read_text())
    assert report["given"]["peak_torque"] == 2.5
    assert sliced_heights(tmp_path, [tmp_path / "disc.stl"]) == approx([report["design"]["thickness"]], abs=0.65)


def test_a_double_click_adds_one_entry_to_the_history(visit):
    page = visit(DRIVE.replace("1.2", "3"))
    expect(button := page.get_by_role("button", name="Go on")).to_be_visible()
    before = page.evaluate("history.length")
    button.evaluate("button => { button.click(); button.click() }")
    expect(page.locator(".problem")).to_be_hidden()
    assert page.evaluate("history.length") == before + 1


def test_leaving_the_page_during_a_download_asks_first(visit):
    page, asked = drawn(visit(DRIVE)), []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    page.get_by_role("button", name="Download all").click()
    expect(page.locator(".progress")).to_be_visible()
    with page.expect_event("dialog"):
        page.evaluate("setTimeout(() => location.reload())")
    assert asked == ["beforeunload"]
    click(page, "Cancel")
    expect(page.locator(".progress")).to_be_hidden()


def test_after_a_refusal_the_3d_view_is_of_the_last_design_that_worked(visit):
    page = visit(DRIVE + "&gearbox=false")
    expect(view := page.locator(".solid-view")).to_have_attribute("data-parts", "39")
    field(page, "pins").fill("20")
    expect(page.locator(".title")).to_contain_text("ratio 19:1")
    field(page, "eccentricity").fill("9")
    expect(page.locator(".note")).to_have_text("This is the last design that worked.")
    parts = len(example(pins=20, gearbox=False)._drive.assembly())
    assert "stale" in view.get_attribute("class") or view.get_attribute("data-parts") == str(parts)
    expect(view).to_have_attribute("data-parts", str(parts))


def test_a_request_that_fails_on_size_and_torque_is_told_of_both(visit):
    page = visit("design/cycloidal?ratio=29&torque=100&max_diameter=40&process=fdm&motor=nema23")
    expect(reason := page.locator(".reason")).to_contain_text("No joint fits max_diameter = 40")
    expect(reason).to_contain_text(re.compile("Nor does a larger one carry torque = 100.*set by the.*metal"))


def test_a_click_elsewhere_takes_a_typed_chain(visit):
    page = drawn(visit("design/sprocket?chain=25&teeth=19"))
    for typed in ("35", "40-2"):
        field(page, "chain").fill(typed)
        page.locator(".heading").click()
        expect(page).to_have_url(re.compile(f"chain={typed}&"))
    field(page, "chain").fill("50")
    field(page, "chain").press("Escape")
    field(page, "teeth").fill("20")
    expect(page).to_have_url(re.compile("chain=40-2&teeth=20"))
    field(page, "chain").fill("0")
    page.get_by_role("option", name="08B").click()
    expect(page).to_have_url(re.compile("chain=08B&"))


def test_the_notice_of_other_stock_goes(visit):
    page = drawn(visit("design/cycloidal?pins=20&pin_circle_diameter=101.6"))
    click(page, "inch")
    expect(notice := page.get_by_text("come from other stock")).to_be_visible()
    expect(notice).to_be_hidden()


def test_the_zoomed_mesh_follows_the_design_and_its_unit(visit):
    page = drawn(visit("design/spur?module=2&teeth=90&units=inch"))
    box = page.locator(".picture").bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + 30)
    for _ in range(4):
        page.mouse.wheel(0, -300)
    expect(page.locator(".mesh-view .scale")).to_contain_text(" in across")
    field(page, "teeth").fill("20")
    expect(page.locator(".mesh-view.zoomed")).to_have_count(0)


@pytest.mark.parametrize(("file", "what"), [("gear.step", "a STEP file"), ("all.zip", "a zip archive")])
def test_a_file_that_is_no_design_is_named(visit, tmp_path, file, what):
    page = drawn(visit(SPUR))
    download(page, "gear.step").save_as(tmp_path / "gear.step")
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.write(tmp_path / "gear.step")
    with page.expect_file_chooser() as chooser:
        click(page, "Open")
    chooser.value.set_files(tmp_path / file)
    expect(page.get_by_text(re.compile(f"{file} is {what}, and no design.*report.json"))).to_be_visible()


def swipe_up(page, x, y):
    finger = page.context.new_cdp_session(page)
    finger.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    finger.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [{"x": x, "y": y}]})
    for step in range(1, 9):
        finger.send("Input.dispatchTouchEvent", {"type": "touchMove", "touchPoints": [{"x": x, "y": y - 15 * step}]})
    finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


@pytest.mark.parametrize("view", ["Mesh", "3D"])
def test_on_a_phone_a_finger_on_the_picture_scrolls_and_the_rating_stays_in_sight(visit, view):
    page = visit(DRIVE + "&gearbox=false")
    page.set_viewport_size(PHONE)
    expect(page.locator(".solid-view")).to_have_attribute("data-parts", "39")
    click(page, view)
    expect(page.locator(".picture" if view == "Mesh" else ".solid-view canvas")).to_be_visible()
    box = page.locator(".views").bounding_box()
    swipe_up(page, 200, box["y"] + box["height"] / 2)
    page.wait_for_function("scrollY > 50", timeout=10_000)
    expect(page.locator(".mesh-view.zoomed")).to_have_count(0)
    field(page, "eccentricity").fill("1.1")
    expect(page.locator(".rated")).to_be_in_viewport(ratio=1)
    assert page.locator(".figures td[title], .sizes title").count() == 0


def test_the_data_sheet_is_not_mixed_with_the_picture_on_a_phone_that_lies(visit):
    page = visit("design/cycloidal?ratio=30&torque=20&motor=nema23")
    page.set_viewport_size(LYING_PHONE)
    expect(page.locator(".rated")).to_contain_text("N·m")
    page.locator(".figures").evaluate("it => scrollBy(0, it.getBoundingClientRect().top - 100)")
    on_top = "[400, 600, 800].map(x => Boolean(document.elementFromPoint(x, 250).closest('.figures')))"
    assert page.evaluate(on_top) == [True] * 3


def test_no_controls_overlap_on_a_phone_that_lies(visit):
    page = visit(DRIVE + "&torque=200")
    page.set_viewport_size(LYING_PHONE)
    expect(page.locator(".offer")).to_be_visible()
    click(page, "3D")
    expect(page.locator(".steps")).to_be_visible()
    edges = "all => all.map(it => it.getBoundingClientRect()).filter(it => it.height).map(it => [it.top, it.bottom])"
    spans = page.locator(".stage > *").evaluate_all(edges)
    assert all(upper[1] <= lower[0] + 0.5 for upper, lower in pairwise(spans))
    assert page.locator(".stage").evaluate_all(edges)[0][1] <= page.locator(".figures").evaluate_all(edges)[0][0] + 0.5
    assert page.locator(".stage").evaluate("it => getComputedStyle(it).overflowY") == "auto"


def test_a_simulators_models_come_with_their_meshes(visit, tmp_path):
    page = visit("design/cycloidal?ratio=20&torque=12&motor=nema23")
    page.locator(".one-file").click()
    with page.expect_download() as waiting:
        page.get_by_role("option", name="simulator.zip").click()
    with zipfile.ZipFile(waiting.value.path()) as archive:
        archive.extractall(tmp_path)
    assert mujoco.MjModel.from_xml_path(str(tmp_path / "model.xml")).nmesh == 2
    assert (tmp_path / "model.urdf").exists()

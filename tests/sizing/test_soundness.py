"""Relations between the answers to similar requests. They hold whatever the best design is."""

import random
import re
from functools import cache

import pytest
from helpers import dead_end, own_warnings, refusal
from pytest import approx

import gearcad
from gearcad.design import from_keys
from gearcad.model.rating import safe_figure
from gearcad.web.sizes import other_sizes

pytestmark = pytest.mark.slow
NEARLY = 1.03  # the aim for the search
SEEDS = range(12)


def design(request, **more):
    kind, *pairs = request.split()
    return from_keys({"kind": kind} | dict(pair.split("=") for pair in pairs) | more)


def within(request, **limits):
    """None where it is refused."""
    try:
        return design(request, **limits)
    except gearcad.DesignError:
        return None


def mass(found):
    return found.dimensions["gearbox_mass"]


def size_table(found):
    return dict(next(table.rows for table in found._drive.sheet.tables if table.title == "How its size was picked"))


@cache
def seeded(seed):
    """A request without its load, and a torque that suits it."""
    draw = random.Random(f"soundness {seed}")
    kind = "planetary" if seed % 3 == 2 else "cycloidal"
    ratio = draw.choice([4, 5, 6, 7]) if kind == "planetary" else draw.randint(9, 40)
    process = draw.choice(["cnc", "edm", "fdm", "resin"])
    motor = draw.choice(["nema17", "nema23", "m6c12"])
    per_ratio = draw.uniform(0.02, 0.08) if process in ("fdm", "resin") else draw.uniform(0.4, 1.2)
    return f"{kind} ratio={ratio} process={process} motor={motor}", round(ratio * per_ratio, 2)


@cache
def lightest(seed):
    request, torque = seeded(seed)
    return design(request, torque=torque)


def same_sort(found):
    """A compact print with bolts is preferred to a lighter one of another sort, as the manual says."""
    keys = found.keys
    names = ("casing", "carrier_screw") if (found.kind, keys["casing"]) == ("cycloidal", "compact") else ("casing",)
    return {name: keys[name] for name in names}


def tighter_limits(found):
    diameter, length = found.dimensions["gearbox_diameter"], found.dimensions["gearbox_length"]
    return {"max_diameter": 0.98 * diameter}, {"max_length": 0.96 * length}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_looser_limit_never_gives_a_heavier_joint(seed):
    """The moment and the peak are stated, since a limit may take away the room that is otherwise left for them."""
    request, torque = seeded(seed)
    load = {"torque": torque, "tilting_moment": torque / 2, "peak_torque": 2 * torque}
    loose = design(request, **load)
    for limit in tighter_limits(loose):
        tight = within(request, **load, **limit, **same_sort(loose))
        assert tight is None or mass(loose) <= NEARLY * mass(tight), limit


@pytest.mark.parametrize("seed", SEEDS)
def test_the_room_for_a_moment_costs_at_most_what_the_manual_says(seed):
    request, torque = seeded(seed)
    assert mass(lightest(seed)) <= 1.06 * NEARLY * mass(design(request, torque=torque, tilting_moment=0))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_looser_limit_never_gives_a_weaker_joint(seed):
    request, diameter = seeded(seed)[0], lightest(seed).dimensions["gearbox_diameter"]
    tight, loose = (design(request, max_diameter=share * diameter) for share in (1, 1.05))
    assert tight.dimensions["rated_torque"] <= NEARLY * loose.dimensions["rated_torque"]


@pytest.mark.parametrize("seed", SEEDS)
def test_what_passes_with_one_more_limit_is_not_refused(seed):
    """At the greatest torque that the limits allow, which is where a search would miss the design."""
    request, found = seeded(seed)[0], lightest(seed).dimensions
    limits = {"max_diameter": 1.1 * found["gearbox_diameter"], "max_length": found["gearbox_length"]}
    torque = design(request, **limits).dimensions["rated_torque"] / NEARLY
    for kept in ({}, *({name: limit} for name, limit in limits.items())):
        assert design(request, torque=torque, **kept).dimensions["rated_torque"] >= torque, kept


@pytest.mark.parametrize("seed", SEEDS)
def test_the_strongest_in_a_diameter_carries_what_any_joint_of_that_diameter_does(seed):
    found = lightest(seed).dimensions
    strongest = design(seeded(seed)[0], max_diameter=found["gearbox_diameter"], **same_sort(lightest(seed)))
    assert found["rated_torque"] <= NEARLY * strongest.dimensions["rated_torque"]


def assert_claims_hold(found):
    """The same parts are rated afresh, under the moment for which the report claims room."""
    moment = re.search(r"tilting moment of ([\d.]+) N·m", size_table(found)["aim"]).group(1)
    tilted = from_keys({"kind": found.kind} | found.keys | {"tilting_moment": float(moment)})
    assert mass(tilted) == mass(found)
    assert tilted.dimensions["rated_torque"] >= found.keys["torque"]


@pytest.mark.parametrize("seed", SEEDS)
def test_what_the_report_claims_holds(seed):
    assert_claims_hold(lightest(seed))


def test_the_room_for_a_moment_is_there_at_46_newton_metres():
    assert_claims_hold(design("cycloidal ratio=20 torque=46"))


@pytest.mark.parametrize("seed", SEEDS[:6])
def test_advice_is_the_nearest_limit(seed):
    (request, torque), diameter = seeded(seed), lightest(seed).dimensions["gearbox_diameter"]
    with pytest.raises(gearcad.DesignError) as caught:
        design(request, torque=torque, max_diameter=round(0.6 * diameter))
    advised = caught.value.fix["max_diameter"]
    assert own_warnings(design(request, torque=torque, max_diameter=advised)) == own_warnings(lightest(seed))
    assert not within(request, torque=torque, max_diameter=advised / NEARLY - 1)


def test_the_readmes_request_is_told_the_nearest_length():
    keys = {"ratio": 20, "torque": 40, "motor": "nema23"}
    assert refusal("cycloidal", **keys, max_length=50).fix["max_length"] <= 65


def test_a_square_joint_is_as_light_without_a_limit_as_with_one():
    request = "cycloidal ratio=8 torque=13 peak_torque=19.5 process=edm clearance=0.005 motor=nema23 outline=square"
    assert mass(design(request)) <= NEARLY * min(966, mass(design(request, max_diameter=76.06)))


def test_an_outrunners_joint_needs_no_length_to_be_found():
    request = "cycloidal ratio=25 motor=u8 process=fdm torque=4"
    assert mass(design(request)) <= NEARLY * mass(design(request, max_length=70))


def test_the_page_shows_the_strongest_in_a_designs_own_diameter():
    keys = {"kind": "planetary", "ratio": 7, "torque": 40, "motor": "nema23"}
    own = from_keys(keys)
    *_, sizes = other_sizes(own, keys)
    diameter = own.dimensions["gearbox_diameter"]
    (shown,) = (size for size in sizes if size.limit == diameter)
    strongest = from_keys(keys | {"torque": None, "max_diameter": diameter})
    assert shown.torque == approx(strongest.dimensions["rated_torque"]) and shown.torque > 40


@pytest.mark.parametrize("ratio", [6, 8, 10])
@pytest.mark.parametrize("process", ["resin", "fdm"])
def test_a_size_out_of_proportion_is_warned_of(ratio, process):
    """A kilogram of plastic for a torque that fingers can hold."""
    found = design(f"planetary ratio={ratio} torque=0.19 process={process} motor=nema14")
    assert mass(found) < 400 or any("out of proportion" in text or "hardly raises" in text for text in found.warnings)


def test_a_size_out_of_proportion_is_not_offered():
    keys = {"ratio": 8, "torque": 0.19, "process": "resin", "motor": "nema14", "casing": "standard"}
    dead_end("planetary", **keys, max_diameter=50)


def test_a_joint_that_only_just_fits_its_limit_is_found():
    found = design("two-stage ratio=100 torque=50 max_diameter=140").dimensions
    assert found["rated_torque"] >= 50 and found["gearbox_diameter"] <= 140
    short = design("cycloidal ratio=18 torque=20.13 tilting_moment=56.22 max_diameter=78.01 max_length=38.21")
    assert short.dimensions["rated_torque"] >= 20.13


def test_a_load_that_no_size_carries_is_told_what_would_and_is_not_cut_to_nothing():
    error = dead_end("cycloidal", ratio=29, torque=500, max_diameter=40, process="fdm", motor="nema17")
    assert re.search(
        "max_diameter = 40.*torque = 500.*carries only .*, set by the webs.*take metal and another motor", str(error)
    )
    assert design("cycloidal ratio=29 torque=500").dimensions["rated_torque"] >= 500


@pytest.mark.parametrize(
    "request_",
    [
        "cycloidal ratio=29 torque=60",
        "two-stage ratio=100 torque=50",
        "hypocycloidal ratio=28 belt=xl hollow_bore=12 peak_torque=6.316 process=fdm",  # its first joint is far longer
    ],
)
def test_limits_that_a_joint_just_meets_do_not_change_it(request_):
    free = design(request_)
    room = {f"max_{size}": round(free.dimensions[f"gearbox_{size}"] + 0.01, 2) for size in ("diameter", "length")}
    assert design(request_, **room).keys == free.keys | room


def test_a_joint_at_the_most_that_any_size_carries_is_found_within_its_own_size():
    request = "two-stage ratio=50 torque=31.9 process=edm outline=square housing_process=fdm"
    free = design(request).dimensions
    room = {f"max_{size}": free[f"gearbox_{size}"] + 0.01 for size in ("diameter", "length")}
    assert design(request, **room).dimensions["rated_torque"] >= 31.9


def test_advice_gives_the_joint_that_a_search_of_its_own_does():
    request = "two-stage ratio=100 torque=50"
    with pytest.raises(gearcad.DesignError) as refused:
        design(request, max_diameter=70)
    offered = design(request, **refused.value.fix).dimensions
    assert offered["rated_torque"] >= 50 and f"about {offered['gearbox_diameter']:g} mm across" in str(refused.value)


def test_a_print_that_needs_a_steel_shaft_is_found_within_its_own_size():
    request = "two-stage ratio=81 torque=0.5177 process=fdm"
    found = design(request, max_diameter=92.01, max_length=60.71)
    assert found.keys["shaft_material"] == "steel" and found.dimensions["rated_torque"] >= 0.5177


@pytest.mark.parametrize(
    "request_",
    [
        "planetary arrangement=wolfrom ratio=88 torque=6.689 life=200 motor=nema17 process=fdm housing_process=resin",
        "nutating ratio=55 torque=1.552 life=200 process=resin",
        "chain-cycloidal ratio=33 torque=1.067 life=200 process=fdm motor=nema23 max_diameter=123",
        "chain-cycloidal ratio=13 torque=19.31 strands=1 housing_process=laser",
    ],
)
def test_a_coarse_joint_passes_its_proofs(request_):
    assert all(finding["passed"] for finding in design(request_).check()["proof"].values())


@pytest.mark.parametrize(
    "request_",
    [
        "planetary ratio=50 motor=nema23 max_diameter=85",  # only one size of one arrangement is so strong
        "planetary ratio=75 process=edm max_diameter=109",
        "cycloidal ratio=30 process=edm max_diameter=116",  # a standard joint comes nearer to a greater load
    ],
)
def test_the_strongest_joints_torque_can_be_asked_for_and_a_refusal_names_it(request_):
    rated = design(request_).dimensions["rated_torque"]
    assert design(request_, torque=safe_figure(0.95 * rated)).dimensions["rated_torque"] >= 0.94 * rated
    with pytest.raises(gearcad.DesignError) as refused:
        design(request_, torque=round(2 * rated))
    assert float(re.search(r"carries only ([\d.]+)", str(refused.value))[1]) == approx(rated, rel=0.08)


def test_size_limits_are_held_against_a_joint_that_has_room_in_its_mesh():
    request = "chain-cycloidal ratio=13 torque=19.31 motor=u8 tilting_moment=48.21 strands=1 housing_process=laser"
    with pytest.raises(gearcad.DesignError) as refused:
        design(request, max_diameter=139, max_length=90)
    offered = design(request, **{"max_diameter": 139, "max_length": 90} | refused.value.fix)
    assert all(finding["passed"] for finding in offered.check()["proof"].values())


def test_a_light_load_gets_planet_pins_that_are_sold_long_enough():
    request = "planetary arrangement=compound ratio=17 process=fdm motor=m6c12"
    assert mass(design(request, torque=1.27)) <= mass(design(request, torque=1.8))

"""The operations that make a part, in their order."""

import math

from ..elements.making import is_plate, round_walls
from ..elements.printing import bed_of
from ..elements.zones import Zones
from ..geometry.volumes import extent
from ..geometry.walls import walls
from ..model.fits import FitRole
from ..model.parts import Part
from ..model.processes import EDM, LASER
from ..model.worksheet import Worksheet
from ..standards import methods
from ..standards.materials import INDUCTION_HARDENED
from ..standards.sizes import stock_sizes
from .blanks import is_from_plate, sheets_of
from .cutters import WIDEST_SLIT, Cutter, cut_width, is_shaped_bore
from .finishes import ON_HARD_STEEL, finishes, teeth_method, teeth_name, wall_method
from .stacks import stacking_note


def stock_cutter(sheet: Worksheet, cutter: Cutter) -> float | None:
    """The largest mill that is sold and that finishes the part."""
    if not cutter.mills or not cutter.diameter:
        return None
    sizes = stock_sizes("cutter_inch" if sheet.inch else "cutter")
    return max((size for size in sizes if size <= cutter.diameter + 1e-9), default=None)


def _with_cutter(sheet: Worksheet, cutter: Cutter) -> str:
    if size := stock_cutter(sheet, cutter):
        return f"on {cutter.axes} axes, with a Ø{sheet.size(size)} {cutter.kind}"
    return f"on {cutter.axes} axes. No cutter finishes the inside corners: clear them by hand, or by EDM"


def _is_rack(part: Part) -> bool:
    return bool(part.teeth and part.teeth.rack)


def _blank(sheet: Worksheet, zones: Zones) -> list[str]:
    part = zones.part
    if zones.shop.process == LASER:
        small = " Cut holes that have a tolerance under size." * any(wall.limits for wall in round_walls(part))
        _, bottom, top = extent(part.body)
        thinned = f"Grind the faces to {sheet.size(top - bottom)}." if zones.is_as_sold else ""
        is_thicker = not math.isclose(sum(sheets_of(sheet, part)), top - bottom, abs_tol=0.01)
        cut = [f"Cut it from sheet by laser.{small}", stacking_note(sheet, part), thinned if is_thicker else ""]
        is_turned = any(wall_method(zones, wall) == methods.TURNING for wall in round_walls(part))
        return [*cut, "Bore or turn the diameters on the axis that have a tolerance." if is_turned else ""]
    if _is_rack(part):
        return ["Cut the bar to length, and relieve its stress.", "Mill its back, its top, its sides and its ends."]
    if is_from_plate(sheet, part) and is_plate(part.body):
        bores = any(wall.is_on_axis for wall in round_walls(part)) and zones.shop.process != EDM
        return ["Cut the plate, and face both sides.", "Turn or mill its diameters." if bores else ""]
    return ["Saw the bar.", "Turn the faces and the diameters on the axis."]


def _off_axis(zones: Zones) -> list[str]:
    outsides = [wall for wall in round_walls(zones.part) if not wall.hollow and not wall.is_on_axis]
    if any(not wall.wall.upright for wall in outsides):
        return ["Turn the crank in a tilted fixture."]
    if any(wall.callout.fit.serves_as(FitRole.POST) for wall in outsides):
        return ["Mill the posts."]
    return ["Turn the cams off centre."] if outsides else []


def _teeth(sheet: Worksheet, zones: Zones, cutter: Cutter) -> list[str]:
    """While the part is soft. A wire cuts them from the solid later, and a laser has cut them already."""
    method, teeth = teeth_method(zones), teeth_name(zones.part)
    if method is None:
        outlines = any(not wall.contour.circle and wall.contour.repeat > 1 for wall in walls(zones.part.body))
        return ["Mill the outline."] if outlines and not zones.shop.cuts_flat else []
    if method == methods.WIRE_EDM and zones.material.hardened:
        return [f"Rough {teeth}, as the soft model has them; or leave them to the wire, and the blank to clamp on."]
    if method in (methods.LASER_CUTTING, methods.WIRE_EDM):
        return []
    if method == methods.JIG_BORING:
        return [
            f"Cut {teeth} by {method.name}, as whole holes.",
            "Bore out the middle, which opens them. Finish the fits last.",
        ]
    if method == methods.MILLING:
        hobbed = " A hob that is like the worm makes them faster." * bool(zones.part.teeth and zones.part.teeth.throat)
        return [f"Mill {teeth} {_with_cutter(sheet, cutter)}.{hobbed}"]
    if method in ON_HARD_STEEL:
        return [f"Rough {teeth}, and leave stock on them."]
    return [f"Cut {teeth} by {method.name}."]


def _is_threaded(zones: Zones) -> bool:
    """Whether a wire cuts a hole off the axis. A bore is rough-turned, and so is its own start hole."""
    holes = (wall for wall in round_walls(zones.part) if wall.hollow and not wall.is_on_axis)
    return any(wall_method(zones, wall) == methods.WIRE_EDM for wall in holes)


def _holes_and_cuts(zones: Zones) -> list[str]:
    part, is_cut = zones.part, zones.shop.process == EDM
    holes = [wall for wall in round_walls(part) if wall.hollow and not wall.is_on_axis]
    drilled = [wall for wall in holes if wall_method(zones, wall) != methods.WIRE_EDM]
    widths = [cut_width(wall) for wall in walls(part.body) if not is_shaped_bore(part, wall)]
    steps = {
        "Drill the holes.": any(wall.wall.upright for wall in drilled) and zones.shop.process != LASER,
        "Drill a start hole wherever the wire must be threaded.": _is_threaded(zones),
        "Drill the holes across the axis, as the sheet says.": any(not wall.wall.upright for wall in holes),
        "Tap the threads.": any(it.thread and not it.thread.inserted for it in part.callouts),
        "Mill the flats and the slots.": any(WIDEST_SLIT < width < math.inf for width in widths),
        "Broach or slot the bore to its shape.": not is_cut
        and any(is_shaped_bore(part, it) for it in walls(part.body)),
    }
    return [step for step, is_needed in steps.items() if is_needed]


def _hardening(zones: Zones) -> str:
    material = zones.material
    if material.hardening == INDUCTION_HARDENED:
        return "Harden the flanks and the faces that run, by induction."
    if material.hardened:
        return f"Harden it: {material.condition}."
    return "Harden the raceways." if zones.part.has_fit(FitRole.RACEWAY) else ""


def operations(sheet: Worksheet, zones: Zones, cutter: Cutter) -> list[str]:
    part = zones.part
    if zones.shop.printed:
        bed = bed_of(part)
        return [f"Print it on its {bed.face} face.", *["Take off the support."] * bool(bed.support)]
    hardening, teeth = _hardening(zones), teeth_name(part)
    while_soft, when_hard = list[str](), list[str]()
    for method, features in finishes(sheet, zones).items():
        is_late = method in ON_HARD_STEEL
        features = [feature for feature in features if is_late or feature != teeth]
        if features and method != methods.TURNING:
            how = f", {_with_cutter(sheet, cutter)}" if method == methods.HARD_MILLING else ""
            (when_hard if is_late else while_soft).append(f"Finish by {method.name}{how}: {', '.join(features)}.")
    cut = _teeth(sheet, zones, cutter)
    has_slit = any(cut_width(wall) <= WIDEST_SLIT for wall in walls(part.body))
    steps = [
        *_blank(sheet, zones),
        *_off_axis(zones),
        *_holes_and_cuts(zones),
        part.with_others,
        # Teeth are cut on a finished bore. But a bore that opens seats would warp what was finished before.
        *([*cut, *while_soft] if teeth_method(zones) == methods.JIG_BORING else [*while_soft, *cut]),
        hardening,
        part.tempering,
        "Straighten it." if _is_rack(part) and zones.shop.process != LASER else "",
        *when_hard,
        # Last, since a slit part springs, and could not be finished round.
        ("Cut the slit, by wire or with a thin wheel." if zones.is_hard else "Saw the slit.") if has_slit else "",
        "Deburr it, and inspect it.",
    ]
    return [step for step in steps if step]

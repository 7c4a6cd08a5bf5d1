"""The numbered notes of a part's sheet, and what its title block says of its making."""

from collections import defaultdict

from ...elements.making import round_walls, shop_for
from ...elements.printing import RIGHT, bed_of
from ...elements.zones import zones_of
from ...export.plates import PRINT
from ...machining.finishes import PLAIN_METHODS, finishes
from ...machining.models import has_stock_on_teeth, lacking_stock
from ...machining.stacks import stacking_note
from ...mechanics.slicing import LAYER, SKIN, WALL, WALL_LINES
from ...model.drive import Drive
from ...model.fits import Fit, FitRole
from ...model.materials import material_of
from ...model.parts import Part, Trait
from ...model.prints import SOLID, infill_of, is_filament_print, material_as_made, per_cent
from ...model.processes import LASER
from ...model.words import listed
from ...standards.fits import tolerance_class
from ...standards.materials import CASE_HARDENED, INDUCTION_HARDENED
from ..bom import items_of
from .callouts import Callouts
from .controls import SCREW_HOLES, USUAL_RA, Controls
from .detail import sphere_flank
from .frame import Title, mass_text
from .paper import Control, Paper
from .survey import Survey
from .symbols import ra_text
from .tables import gauging_tolerance

_CASE_OF_MODULE, _THINNEST_CASE, _USUAL_CASE = 0.15, 0.3, 0.5  # in mm: the usual rule for teeth, and what else wears
_TOOL_CORNER, _BROKEN_EDGE = 0.2, 0.1  # a turning insert's nose; and what a deburring tool takes
_LEAST_STOCK = 0.6  # of the allowance: the rest is for the errors of rough machining
_SHAFT_BORE = Fit(tolerance_class("H7"))
_IN_RESIN = "Print it solid, as the rating takes it: do not hollow it. Layers of 0.05 mm or less; wash and cure it."


def title_of(paper: Paper, drive: Drive, part: Part, design: str, quantity: int) -> Title:
    material, shop = material_as_made(drive.sheet, part), shop_for(drive.sheet, part)
    treatment, printed = material.condition_with_limits, shop.printed
    is_soft = bool(part.grinding_stock)
    return Title(
        design,
        part.name.replace("_", " ") + ", soft" * is_soft,
        str(quantity),
        material.grade,
        "before hardening" if is_soft else treatment or "as supplied",
        "" if is_soft else mass_text(drive.masses.each[part.name], paper.inch),
        "ISO 2768-m" if printed else "ISO 2768-mK",
        "as printed" if printed else ra_text(paper, USUAL_RA),
        next(str(item.number) for item in items_of(drive) if part.name in item.parts),
        shop.process,
    )


def settings_note(drive: Drive, part: Part) -> str:
    """For the slicer."""
    if not is_filament_print(drive.sheet, part):
        return _IN_RESIN
    infill = infill_of(drive.sheet, part)
    walls, layers = f"{WALL_LINES} walls of {WALL / WALL_LINES:g} mm", f"layers of {LAYER:g} mm or less"
    if infill == SOLID:
        return f"Print it solid, as the rating takes it: {walls}, 100 % infill, {layers}."
    return f"Print it with {walls}, {SKIN:g} mm solid at top and bottom, {per_cent(infill):g} % infill, {layers}."


def printing_notes(drive: Drive, part: Part) -> list[str]:
    if not shop_for(drive.sheet, part).printed:
        return []
    bed, fitted = bed_of(part), any(it.has(Trait.AID) for it in drive.parts.values())
    support = f"with support {bed.support}" if bed.support else "without support: its roofs bridge"
    stand = f"Print it on its {bed.face} face, {support}."
    files = "Its STL lies that way up, and so does the 3MF."
    if bed.face == RIGHT:
        files = f"Turn its STL over, or take the 3MF or {PRINT}/{part.name}.stl, which lie as it prints."
    sizes = "The sizes hold the printer's allowances: do not scale it, and set no hole compensation."
    trial = " Find them with the fit_test." if fitted else " If the teeth bind, build again with more clearance."
    return [stand, files, settings_note(drive, part), sizes + trial * bool(fitted or part.data)]


def _hardening_notes(paper: Paper, drive: Drive, part: Part) -> list[str]:
    material = material_of(drive.sheet, part.material)
    if not material.hardened:
        return (
            ["Harden the raceways to between 60 and 64 HRC, and grind them."] if part.has_fit(FitRole.RACEWAY) else []
        )
    notes = ["Tap the threads before hardening."] * any(callout.thread for callout in part.callouts)
    if material.hardening == INDUCTION_HARDENED:
        notes.append("Harden only the flanks and the faces that run, by induction. The roots may stay soft.")
    if material.hardening == CASE_HARDENED:
        module = drive.sheet.resolved.get("module") if part.data else None
        depth = max(round(_CASE_OF_MODULE * module, 1), _THINNEST_CASE) if module else _USUAL_CASE
        notes.append(f"The case is at least {paper.roughly(depth)} deep, after grinding.")
    return [" ".join([*notes, "Sizes and frames hold after hardening."])]


def _soft_notes(paper: Paper, drive: Drive, part: Part) -> list[str]:
    """Of a part before hardening. Its methods are those of the finished one."""
    finished = zones_of(drive.sheet, drive.parts[part.name])
    stock = f"It has {paper.figure(part.grinding_stock)} of stock on each surface that is ground or wired afterward."
    least = paper.figure(_LEAST_STOCK * part.grinding_stock)
    stock += f" Leave at least {least} there, whatever the general tolerance."
    notes = [f"This is the part before hardening, as {part.name}.soft.step has it. {stock}"]
    if lacking := lacking_stock(finished):
        notes.append(f"The model has no stock on {' and '.join(lacking)}: leave it there in CAM.")
    if has_stock_on_teeth(finished):
        notes.append("The flanks have that stock, so a span across them is greater by twice as much.")
    elif finished.part.data and not lacking:
        notes.append("The teeth have no stock: cut them to their finished size now.")
    notes += [] if finished.part.data else part.notes
    return [*notes, f"The sheet of {part.name} gives the finished sizes, any gear data, and the heat treatment."]


def _teeth_notes(paper: Paper, drive: Drive, part: Part) -> list[str]:
    zones, notes = zones_of(drive.sheet, part), []
    if part.gauging and (tolerance := gauging_tolerance(zones)):
        notes.append(f"Hold {part.gauging.what} to ±{paper.allowed(tolerance)}.")
    if part.flank_middle and part.gauging and not zones.shop.printed:
        notes.append(
            f"The middle of the seats' zone lies {paper.figure(-part.flank_middle)} deeper than they are drawn."
        )
    return notes


def making_notes(paper: Paper, drive: Drive, part: Part) -> list[str]:
    """The part's own, and then how it is gauged, hardened and finished."""
    if part.grinding_stock:
        return _soft_notes(paper, drive, part)
    sheet = drive.sheet
    by_method = finishes(sheet, zones_of(sheet, part)).items()
    finer = [f"{method.name} for {', '.join(its)}" for method, its in by_method if method not in PLAIN_METHODS]
    notes = [
        *part.notes,
        *_teeth_notes(paper, drive, part),
        stacking_note(sheet, part),
        *_hardening_notes(paper, drive, part),
        f"These tolerances need: {'; '.join(finer)}." if finer else "",
    ]
    if sheet["model_sizes"] == "middle" and not shop_for(sheet, part).printed:
        notes.append("Its STEP and DXF files lie at the middle of each tolerance. This sheet gives the nominal sizes.")
    return [note for note in notes if note]


def _edge_notes(paper: Paper, survey: Survey) -> list[str]:
    groups: dict[tuple[bool, float, float], dict[str, None]] = defaultdict(dict)
    for edge in sorted(survey.edges, key=lambda it: (it.relief, -it.length, it.wall.radius)):
        groups[edge.relief, edge.length, edge.depth][f"Ø{paper.figure(2 * edge.wall.radius)}"] = None
    chamfers, reliefs = [], []
    for (relief, length, depth), diameters in groups.items():
        where, size = ", ".join(diameters), paper.roughly(length)
        if relief:
            reliefs.append(f"Relief {size} wide and {paper.roughly(depth)} deep at the shoulder of {where}.")
        else:
            chamfers.append(f"{size} × 45° at {where}")
    return [f"Lead-in chamfers, as drawn: {'; '.join(chamfers)}."] * bool(chamfers) + reliefs


def _held_notes(paper: Paper, survey: Survey) -> list[str]:
    """The proofs count on the tolerance between each two faces, and not only from the mounting face."""
    held = survey.part.held
    if not held or sum(map(held.covers, survey.levels)) < 3:
        return []
    return [
        f"The {paper.either_way(*held.tolerance)} holds between any two of the faces that have it, for the end float."
    ]


def _datum_notes(paper: Paper, survey: Survey, controls: Controls, callouts: Callouts) -> list[str]:
    if not (controls.wanted and controls.datums):
        return []
    notes, datums = [], ", ".join(controls.datums)
    if controls.axis and survey.times(controls.axis) > 1:
        notes.append(f"Datum {controls.axis_letter} is the axis that both Ø{paper.figure(controls.axis.size)} share.")
    if any(it.radius and not any(isinstance(row, Control) for row in it.rows) for it in callouts.in_plan):
        notes.append(f"Holes without a frame: position Ø{paper.allowed(SCREW_HOLES)} to {datums}.")
    if controls.has_holes or survey.part.data or any(it.callouts for it in (*callouts.in_plan, *callouts.in_section)):
        model = f", as is the flank in {survey.part.name}.step" * bool(survey.part.data)
        notes.append(f"Frames are by ISO 1101, and all form one pattern. Their circles and angles are exact{model}.")
    return notes


def _sphere_notes(paper: Paper, survey: Survey) -> list[str]:
    """What it takes to turn the blank."""
    if not (flank := sphere_flank(survey.part)):
        return []
    radii = f"SR{paper.figure(flank.inner)} and SR{paper.figure(flank.outer)}"
    side = "left" if survey.base > 0 else "right"
    centre = f"{paper.figure(abs(survey.base))} to the {side} of the mounting face"
    return [f"The teeth lie between spheres of {radii}, about a point on the axis {centre}."]


def _plain_bore_notes(survey: Survey) -> list[str]:
    part = survey.part
    bores = [wall for wall in survey.walls if wall.hollow and wall.contour.repeat == 1]
    plain = len({wall.contour.circle for wall in bores}) == 1 and bores[0].contour.circle and not survey.cross_holes
    on_a_shaft = "keyway" in survey.sheet.keys and any(callout.fit == _SHAFT_BORE for callout in part.callouts)
    if part.teeth and plain and on_a_shaft:
        return ["The bore is plain: bond or clamp it on its shaft, or build it with a keyway."]
    return []


def closing_notes(paper: Paper, drive: Drive, part: Part) -> list[str]:
    if shop_for(drive.sheet, part).printed:
        return []
    sharp = ", but not those of the flanks" * bool(part.data)
    corners = f"Inside corners: R{paper.roughly(_TOOL_CORNER)} at most."
    broken = f"{paper.roughly(_BROKEN_EDGE)} to {paper.roughly(2 * _BROKEN_EDGE)}"
    plain = "A bore or a hole without its own tolerance may be over size by the general one, but not under."
    numbers = "A number in a circle is that of a size in the inspection table."
    return [f"{plain} {numbers}", f"Deburr all. Break other edges by {broken}{sharp}. {corners}"]


def _copy_notes(drive: Drive, part: Part) -> list[str]:
    """The parts list has one line for parts that are the same, and each has its own drawing."""
    if part.same_as:
        turned = "turned over" if part.is_turned_over else "turned"
        return [f"It is the same as {part.same_as}, {turned}. The parts list counts it there."]
    if not (copies := drive.copies_of(part)):
        return []
    total = sum(drive.to_make[name] for name in (part.name, *copies))
    return [f"It also serves as {listed(copies)}, so make {total} in all."]


def part_notes(paper: Paper, drive: Drive, survey: Survey, controls: Controls, callouts: Callouts) -> list[str]:
    part, shop = survey.part, survey.shop
    points = ["A hole's depth is that of its full diameter. Its drill's point may go deeper."]
    reamed = ["Cut holes that have a tolerance under size, and ream or bore them."]
    return [
        *_copy_notes(drive, part),
        *printing_notes(drive, part),
        *making_notes(paper, drive, part),
        *_sphere_notes(paper, survey),
        *_plain_bore_notes(survey),
        *_held_notes(paper, survey),
        *_datum_notes(paper, survey, controls, callouts),
        *_edge_notes(paper, survey),
        *points * (callouts.blind and not shop.printed),
        *reamed * (shop.process == LASER and any(wall.limits for wall in round_walls(part))),
        *["Left and right are as the section shows them."] * (bool(callouts.in_plan) or shop.printed),
        *closing_notes(paper, drive, part),
    ]

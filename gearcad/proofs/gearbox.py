"""The five proofs together."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..elements.kit import Kit, coaxial_links
from ..model.drive import Drive
from ..model.parts import Trait
from ..model.proof import AssemblyStep, Finding, GearboxProof
from ..model.worksheet import Worksheet
from .fasteners import engaged, from_stock, thin_insert_walls
from .floats import Floats, Room
from .holding import held
from .instructions import steps_of
from .mesh import LEAST_ROOM, MeshErrors, mesh_findings
from .order import Disassembly, Stuck
from .pieces import Piece, pieces_of
from .soundings import Soundings
from .survey import Survey

# Of the input, in radians. The first is surveyed, and all are sounded for overlaps. The teeth get many more.
_ANGLES = (0.0, 2.4, 4.8 + 3 * math.tau)
_NUDGE = 0.7  # likewise: the turn that shows what moves with what


class AssemblyPlan(NamedTuple):
    """How a gearbox is put together."""

    base: str  # the part on which the others are stacked
    opens: int  # the way in which they come off it
    frame: str  # one that stands still
    surroundings: Kit  # the motor, where the assembly does not hold it
    inner_base: str = ""  # of a group that is built on the bench, and comes apart the other way


def _pieces(drive: Drive, surroundings: Kit, angle: float) -> list[Piece]:
    now, later = (drive.assembly(at) + surroundings.placed(coaxial_links(1.0), at) for at in (angle, angle + _NUDGE))
    return pieces_of(drive.parts | {part.name: part for part in surroundings.parts}, now, later)


def _overlap(soundings: Sequence[Soundings]) -> Finding:
    depth, first, second = max(it.deepest_overlap() for it in soundings)
    fault = f"{first} and {second} overlap by {depth:.3g} mm along the axis."
    return Finding("deepest_overlap", round(depth, 6), high=LEAST_ROOM, fault=fault)


def _order(sheet: Worksheet, survey: Survey, plan: AssemblyPlan) -> tuple[Finding, tuple[AssemblyStep, ...]]:
    base, stuck = survey.named(plan.base)[0], []
    disassembly = Disassembly(survey, base, plan.opens, survey.named(plan.inner_base), survey.named(plan.frame)[0])
    try:
        steps = steps_of(
            sheet, survey, disassembly, base, disassembly.moves(frozenset(range(len(survey.pieces))), base)
        )
    except Stuck as error:
        steps, stuck = (), list(dict.fromkeys(survey.pieces[index].name for index in sorted(error.group)))
    fault = f"No order was found in which {', '.join(stuck)} go together."
    return Finding("parts_without_a_way_in", len(stuck), "", high=0, fault=fault), steps


def _radial_clearance(survey: Survey) -> Room:
    rooms = [Room(math.inf, ())]
    for mating in survey.matings:
        inner, outer = survey.pieces[mating.inner], survey.pieces[mating.outer]
        fitted = mating.locates and (inner.part.bearing or outer.part.bearing)
        in_mesh = inner.part.has(Trait.MESHES) and outer.part.data
        seals = inner.part.has(Trait.SEALS) or (outer.part.has(Trait.SEALS) and mating.touches)
        if inner.motion != outer.motion and not (
            fitted or in_mesh or seals or inner.part.piece_of == outer.part.piece_of != ""
        ):
            rooms.append(Room(mating.least_gap, (inner.name, outer.name)))
    return min(rooms)


def _ring_offset(survey: Survey) -> float:
    """How far off the axis screws may clamp a toothed ring. One in pieces is pushed out against its register."""
    offsets = [0.0]
    for mating in (it for it in survey.matings if it.registers):
        parts = survey.pieces[mating.inner].part, survey.pieces[mating.outer].part
        if any(part.data and not part.has(Trait.SIDEWAYS) for part in parts):
            offsets.append(mating.greatest_gap)
    return max(offsets)


def _worst_case(name: str, room: Room, what: str) -> Finding:
    where = " and ".join(room.parts) if len(room.parts) < 3 else ", ".join(room.parts)
    fault = f"With every size at the worst end of its tolerance, the {what} {where} is {room.size:.3g} mm."
    return Finding(name, round(room.size, 6), low=LEAST_ROOM, fault=fault)


def prove_gearbox(
    drive: Drive, plan: AssemblyPlan, meshes: Sequence[MeshErrors] = (), as_drawn: Drive | None = None
) -> GearboxProof:
    """Where gears are cut for parts that are off their drawings, the parts are surveyed `as_drawn`."""
    first, *others = (_pieces(as_drawn or drive, plan.surroundings, angle) for angle in _ANGLES)
    survey = Survey(first)
    floats, (order, steps) = Floats(survey), _order(drive.sheet, survey, plan)
    running = min(floats.least_running_clearance(), _radial_clearance(survey))
    findings = [
        _overlap([survey.soundings, *map(Soundings, others)]),
        held(survey, survey.named(plan.frame)[0]),
        order,
        _worst_case("least_end_float", floats.least_end_float(), "end float of"),
        _worst_case("least_running_clearance", running, "gap between"),
        engaged(drive.sheet, survey),
        from_stock(survey, drive.purchases),
    ]
    shares: list[Finding] = []
    if meshes:
        in_mesh, *shares = mesh_findings(drive, meshes, _ring_offset(survey))
        findings.insert(-2, in_mesh)
    return GearboxProof(tuple(findings), steps, thin_insert_walls(drive.sheet, survey), tuple(shares))

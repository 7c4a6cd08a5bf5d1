"""Discs that are cut last, for the wheel, the pins and the cams as they were measured. No other part changes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ...elements.shop import Shop, clearance_of, shops_of, take_pin_clearance
from ...geometry.contours import Region
from ...geometry.curves import widest_chord
from ...model.drive import Drive
from ...model.geardata import gear_data
from ...model.keys import Role, Subject, about, length
from ...model.parts import Instance, Part, Purchase
from ...model.proof import TOUCHING, Finding, GearboxProof
from ...model.rating import Figures, Rating
from ...model.views import Plot
from ...model.worksheet import Refusal, Worksheet
from ...proofs.gearbox import prove_gearbox
from ...standards.tolerances import general_tolerance
from .gearing import PinGearing
from .joint.drilling import DRILLED, take_output_clearance
from .onestage.coupling import Coupling
from .onestage.drive import OneStage
from .spread import as_made
from .tolerances import Tolerances

PIN, ACROSS, THROW, OUTPUT_PIN = MEASURED = tuple(
    f"measured_{size}" for size in ("pin_diameter", "across_pins", "eccentricity", "output_pin_diameter")
)
DRAWN_CLEARANCE = "drawn_clearance"
MEASURED_KEYS = about(
    Subject.MAKING,
    length(
        PIN, "of the ring's pins. The discs are cut for each size that is measured", role=Role.FACT, is_measured=True
    ),
    length(
        ACROSS,
        "between the two pins that are most nearly opposite, in the finished wheel",
        role=Role.FACT,
        is_measured=True,
    ),
    length(
        THROW, "of the finished cams: half of what a dial gauge shows in one turn", role=Role.FACT, is_measured=True
    ),
    length(OUTPUT_PIN, "of the output pins, over their sleeves", role=Role.FACT, is_measured=True),
    length(
        DRAWN_CLEARANCE,
        "for which all but the fitted discs were made; --keep-sizes sets it",
        low=0,
        high=100,
        role=Role.FACT,
    ),
)
_PRINTED = 2.0  # times the general tolerance: how far a print may be off
_OF_THROW = 0.2  # a cam that is further off than this share of its throw is scrap, or was read wrongly
_DOUBTFUL = 1 / 3  # of how far a part may be off: more gets a warning
_SCATTER = 0.5  # of their zone: how far single pins are taken to lie off the circle that was measured
_AS_CUT = ("root_diameter_as_cut", "tip_diameter_as_cut", "over_pins_as_cut")


class Measured(NamedTuple):
    """In mm. What was not measured is as it is drawn."""

    pin: float
    across: float
    throw: float
    output_pin: float


def _as_drawn(drive: OneStage) -> Measured:
    mesh = drive.teeth.gearing.mesh
    across = widest_chord(mesh.pins, mesh.radius) - 2 * mesh.pin_radius
    return Measured(2 * mesh.pin_radius, across, mesh.eccentricity, drive.layout.coupling.pin_diameter)


def _slip(name: str, value: float, drawn: Measured, limit: float) -> str:
    """The usual mistake that would give this reading, if there is one."""
    slips = {
        ACROSS: [(drawn.across + 2 * drawn.pin, "over the pins"), (drawn.across + drawn.pin, "between their centres")],
        THROW: [(2 * drawn.throw, "of the gauge's whole travel, of which the eccentricity is half")],
    }
    return next(
        (f" It looks like a reading {how}." for size, how in slips.get(name, ()) if abs(value - size) <= limit), ""
    )


def _measured(sheet: Worksheet, drawn: Measured) -> Measured:
    """Refuses a reading that is so far off that it is more likely a slip."""
    for name, size in zip(MEASURED, drawn, strict=True):
        if name not in sheet:
            continue
        limit = general_tolerance(size).over * (_PRINTED if shops_of(sheet).printer else 1.0)
        limit = min(limit, _OF_THROW * size) if name == THROW else limit
        if abs(sheet[name] - size) > limit + 1e-9:
            problem = f"{sheet.stated(name)} is too far from the drawing's {sheet.size(size)}:"
            problem += (
                f" a part is taken to be within {sheet.size(limit)} of that.{_slip(name, sheet[name], drawn, limit)}"
            )
            raise Refusal(f"{problem} Measure again, and build from the report.json of these parts.", [name])
        if abs(sheet[name] - size) > _DOUBTFUL * limit:
            far = (
                f"{sheet.stated(name)} is {sheet.size(abs(sheet[name] - size))} from the drawing's {sheet.size(size)}."
            )
            sheet.warn(f"{far} That is much for a made part: check it before you cut the discs.")
    return Measured(*(sheet.given.get(name, size) for name, size in zip(MEASURED, drawn, strict=True)))


def _gearing(sheet: Worksheet, drawn: PinGearing, measured: Measured) -> PinGearing:
    """Without a measurement across them, the pins' centres are where they are drawn."""
    mesh, clearance = drawn.mesh, clearance_of(sheet)
    radius = (measured.across + measured.pin) / widest_chord(mesh.pins, 1.0) if ACROSS in sheet else mesh.radius
    mesh = replace(mesh, radius=radius, pin_radius=measured.pin / 2, eccentricity=measured.throw)
    share = sheet.resolved.get("pin_circle_share", float(sheet["clearance_method"] == "pin-circle"))
    cut, given = mesh.relieved(clearance, share), [name for name in (*MEASURED, "clearance") if name in sheet]
    stated = ", ".join(map(sheet.stated, given))
    if cut.shortening >= 1 or cut.pin_radius >= cut.undercut_radius or clearance >= mesh.eccentricity:
        raise Refusal(f"No disc fits {stated}: its flank would be undercut.", given)
    if (overlap := cut.tip_radius + mesh.eccentricity - drawn.wall) > 0:
        problem = f"With {stated}, the discs' tips would strike the wheel between its pins, by {sheet.size(overlap)}."
        raise Refusal(f"{problem} Give more clearance.", given)
    return replace(drawn, mesh=mesh, cut=cut)


def _coupling(sheet: Worksheet, drawn: OneStage, measured: Measured) -> Coupling:
    coupling = drawn.layout.coupling
    if not coupling.holes.count:
        sheet.unused([OUTPUT_PIN], "there are no output pins")
        return coupling
    more_gap = take_output_clearance(sheet, bool(sheet.resolved.get(DRILLED.name))) - drawn.sheet["output_clearance"]
    gap = max(coupling.gap(drawn.teeth.gearing.mesh.eccentricity) - coupling.play + more_gap, 0.0)
    holes = replace(coupling.holes, diameter=round(measured.output_pin + 2 * (measured.throw + gap), 9))
    sheet.record(output_hole_diameter=holes.diameter)
    return replace(coupling, holes=holes, pin_diameter=measured.output_pin, is_measured=OUTPUT_PIN in sheet)


@dataclass(frozen=True, eq=False)
class FittedDiscs(Drive):
    """Its assembly shows the other parts as they are drawn. Its motion and its rating are of those that were made."""

    drawn: OneStage
    made: OneStage

    @property
    def pins(self) -> tuple[str, ...]:
        return self.drawn.pins

    @property
    def purchases(self) -> Sequence[Purchase]:
        return self.drawn.purchases

    def sheet_of(self, part: Part) -> Worksheet:
        return self.sheet if part.name in self.made.teeth.orbiting else self.drawn.sheet

    def make_parts(self) -> list[Part]:
        rows, clearance = (
            gear_data(" ".join(name for name in MEASURED if name in self.sheet)),
            self.drawn.sheet["clearance"],
        )
        discs = {part.name: part.but(data=(*part.data, *rows)) for part in self.made.orbiting_parts()}
        return [discs.get(name) or part.but(clearance=clearance) for name, part in self.drawn.parts.items()]

    def assembly(self, angle: float = 0.0) -> list[Instance]:
        return self.drawn.assembly(angle)

    def prove(self, profiles: Mapping[str, Region], slack: float = TOUCHING) -> list[Finding]:
        teeth = self.made.teeth
        wheel = Region(profiles[teeth.fixed].outline, (teeth.gearing.opening,))
        return self.made.prove({**profiles, teeth.fixed: wheel}, slack)

    @cached_property
    def _tolerances(self) -> Tolerances:
        allowed = self.made.tolerances_in(self)
        if ACROSS in self.sheet:
            allowed = allowed._replace(ring=_SCATTER * allowed.ring)
        return allowed._replace(cam=0.0) if THROW in self.sheet else allowed

    def prove_gearbox(self) -> GearboxProof:
        if not self.drawn.gearbox:
            return GearboxProof()
        return prove_gearbox(
            self, self.drawn.gearbox.assembly_plan, self.made.mesh_errors(self._tolerances), self.drawn
        )

    def rate(self) -> Rating:
        return self.made.rate()

    def what_if(self) -> Figures:
        return as_made(self.made.stage, self._tolerances, self.made.reducer)

    def plots(self) -> list[Plot]:
        return self.made.plots()


def take_drawn_clearance(sheet: Worksheet) -> None:
    """The drive is first worked out as it was drawn, and so with the clearance that it had then."""
    if not any(name in sheet for name in MEASURED):
        sheet.unused([DRAWN_CLEARANCE], "nothing is measured")
    if DRAWN_CLEARANCE in sheet:
        is_usual = sheet.given[DRAWN_CLEARANCE] == Shop.pin_clearance.values[sheet["process"]]
        sheet.adopt(sheet.trial({"clearance": None if is_usual else sheet.given[DRAWN_CLEARANCE]}))


def with_fitted_discs(drawn: Drive, asked: Worksheet) -> Drive:
    """With discs for the sizes that were measured, if there are any."""
    if not any(name in asked for name in MEASURED):
        return drawn
    assert isinstance(drawn, OneStage)
    fitted = drawn.sheet.trial({"clearance": asked.given.get("clearance")} if DRAWN_CLEARANCE in asked else {})
    take_pin_clearance(fitted)
    fitted.settle(key.name for key in MEASURED_KEYS)
    measured = _measured(fitted, _as_drawn(drawn))
    gearing = _gearing(fitted, drawn.teeth.gearing, measured)
    figures = fitted.trial()
    gearing.record(figures)
    fitted.dimensions |= {name: figures.dimensions[name] for name in _AS_CUT}
    teeth = replace(drawn.teeth, gearing=gearing)
    layout = replace(drawn.layout, coupling=_coupling(fitted, drawn, measured))
    return FittedDiscs(fitted, drawn, drawn.with_gears(fitted, teeth, layout))

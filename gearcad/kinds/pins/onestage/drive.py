"""What the one-stage kinds share. They differ in their teeth alone."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from ....casing.drive import ReducerDrive
from ....casing.keys import with_gearbox
from ....casing.overhung.gearbox import OverhungGearbox
from ....elements.crank import crank_bearing
from ....elements.dowels import dowel_part
from ....elements.fittest import fit_tests
from ....elements.kit import OUTPUT, Kit, coaxial_links, fitted, standing
from ....elements.sheets import gear_thickness
from ....elements.shop import shop_of
from ....geometry.contours import Region
from ....model.drive import Drive
from ....model.fits import Fit, FitRole
from ....model.parts import BLUE, GREEN, GREY, ORANGE, Callout, Instance, Part, Purchase, Trait, plate
from ....model.proof import TOUCHING, Finding, GearboxProof
from ....model.rating import Figures
from ....model.views import Colour, Plot
from ....model.worksheet import Worksheet
from ....proofs.gearbox import prove_gearbox
from ....proofs.mesh import MeshErrors
from ....rating.stage import Stage
from ..rating import pin_duty
from ..spread import as_made
from ..tolerances import Tolerances, tolerances_of
from .hardware import fit_gearbox
from .layout import Layout, Teeth, lay_out
from .proof import backlash, least_gaps
from .rating import CoupledStage
from .timing import Timing, marked, timings

_TIMING_MARK = Fit(roles=(FitRole.TIMING_MARK,))


@dataclass(frozen=True, eq=False)
class OneStage(ReducerDrive):
    teeth: Teeth
    layout: Layout

    @classmethod
    def from_teeth(cls, sheet: Worksheet, teeth: Teeth) -> Self:
        layout = lay_out(sheet, teeth)
        gearbox = with_gearbox(sheet, lambda trial: fit_gearbox(trial, teeth, layout))
        return cls(sheet, gearbox, pin_duty(sheet, teeth.gearing.mesh.ratio, gearbox), teeth, layout)

    @property
    def pins(self) -> tuple[str, ...]:
        return self.teeth.pin, "output_pin", "output_sleeve"

    @property
    def purchases(self) -> Sequence[Purchase]:
        return self.kit.purchases

    @cached_property
    def kit(self) -> Kit:
        """Without a gearbox, the output pins alone."""
        output = self.layout.coupling
        if self.gearbox:
            return self.gearbox.kit
        if not output.holes.count:
            return Kit()
        height, places = self.layout.layers.height, standing(output.holes.centres(), 0.0)
        pins = fitted(dowel_part("output_pin", output.dowel, height), OUTPUT, *places)
        return (
            pins + fitted(output.sleeve.part(height, shop_of(self.sheet)), OUTPUT, *places) if output.sleeve else pins
        )

    @property
    def _wheel_height(self) -> float:
        return self.layout.ring[0].length if self.teeth.gearing.inside else self.layout.layers.thickness

    @cached_property
    def stage(self) -> CoupledStage:
        """Without a casing, the output pins count as held as they would be in one."""
        shop, coupling = shop_of(self.sheet), self.layout.coupling
        socket_depth = shop.dowel_engagement * coupling.dowel
        if isinstance(self.gearbox, OverhungGearbox):
            socket_depth = self.gearbox.casing.core.studs.depth
        return CoupledStage(
            duty=self.duty,
            manufacture=self.manufacture,
            shop=shop,
            friction=self.sheet["friction"],
            bearing=crank_bearing(self.sheet, coupling.bore),
            bore=coupling.bore,
            shaft=self.gearbox.shaft if self.gearbox else None,
            teeth=self.teeth,
            layout=self.layout,
            socket_depth=socket_depth,
        )

    @property
    def stages(self) -> Sequence[Stage]:
        return [self.stage]

    def with_gears(self, sheet: Worksheet, teeth: Teeth, layout: Layout) -> Self:
        """The same drive, with gears of slightly other sizes in its casing."""
        return replace(self, sheet=sheet, teeth=teeth, layout=layout)

    def tolerances_in(self, drive: Drive) -> Tolerances:
        """On the drawings of that drive's parts."""
        return tolerances_of(drive, self.stage, self.teeth.orbiting[0], self.teeth.fixed)

    @cached_property
    def _tolerances(self) -> Tolerances:
        return self.tolerances_in(self)

    def what_if(self) -> Figures:
        return as_made(self.stage, self._tolerances, self.reducer)

    def plots(self) -> list[Plot]:
        gearing = self.teeth.gearing
        return gearing.plots("disc" if gearing.inside else "ring")

    def _plate(self, name: str, profile: Region, thickness: float, colour: Colour, lobed: bool) -> Part:
        gearing, part = self.teeth.gearing, plate(name, profile, thickness, colour)
        return gearing.as_lobed(self.sheet, part, thickness) if lobed else gearing.as_wheel(self.sheet, part)

    @property
    def seat_fit(self) -> Fit:
        """The fit of the orbiting plates' bores."""
        return shop_of(self.sheet).fit("K7", FitRole.SEAT)

    def _orbiting(self, name: str, phase: float, timing: Timing, colour: Colour) -> Part:
        gearing, output, shop = self.teeth.gearing, self.layout.coupling, shop_of(self.sheet)
        profile = marked(output.region(gearing.outline, phase), timing)
        part = self._plate(name, profile, self.layout.layers.thickness, colour, lobed=gearing.inside)
        fits = [
            Callout(2 * it.circle.radius, _TIMING_MARK, 2 * abs(it.circle.centre)) for it in timing.mark if it.circle
        ]
        part = part.but(same_as=timing.same_as, is_turned_over=timing.is_turned_over).noted(callouts=fits)
        if output.holes.count:
            part = part.noted(callouts=[output.callout(shop)])
        if not self.gearbox:
            return part
        part = part.but(traits=Trait.FLOATS, meeting=timing.meeting)
        part = part.holding(gear_thickness(self.sheet, self.layout.layers.thickness))
        return part.noted(callouts=[Callout(output.bore, self.seat_fit)])

    def fixed_parts(self) -> list[Part]:
        gearing, layout, shop = self.teeth.gearing, self.layout, shop_of(self.sheet)
        profile = layout.rim.region(gearing.opening)
        part = self._plate(self.teeth.fixed, profile, layout.ring[0].length, GREY, lobed=not gearing.inside)
        part = gearing.as_outer(part.noted(*layout.ring_notes))
        if not self.gearbox:
            return [part]
        return [
            part.holding(shop.seat_faces).noted(
                callouts=[Callout(layout.rim.outside, shop.pressed("h6", FitRole.REGISTER))]
            )
        ]

    def fixed_instances(self) -> list[Instance]:
        return [Instance(member.name, member.place) for member in self.layout.ring]

    def orbiting_parts(self) -> list[Part]:
        teeth, output, shop = self.teeth, self.layout.coupling, shop_of(self.sheet)
        phases = dict(zip(teeth.orbiting, teeth.phases, strict=True))
        # The walls on both sides of a mark come to no less than the plate's thinnest.
        web = self.layout.thinnest_web
        marks = timings(teeth, output, max(web / 2, min(web, shop.joint_wall)), self.sheet["tool_diameter"])
        return list(map(self._orbiting, phases, phases.values(), marks.values(), (ORANGE, BLUE, GREEN)))

    def make_parts(self) -> list[Part]:
        teeth, output = self.teeth, self.layout.coupling
        parts = [
            *self.orbiting_parts(),
            *self.fixed_parts(),
            *teeth.gearing.pin_parts(teeth.pin, self._wheel_height),
            *self.kit.parts,
        ]
        aids = fit_tests(self.sheet, output.dowel, parts) if self.gearbox else []
        return [*parts, *aids]

    def mesh_errors(self, allowed: Tolerances) -> list[MeshErrors]:
        gearing = self.teeth.gearing
        return [allowed.at_ring(gearing), allowed.at_output(self.layout.coupling.gap(gearing.mesh.eccentricity))]

    def prove_gearbox(self) -> GearboxProof:
        if not self.gearbox:
            return GearboxProof()
        return prove_gearbox(self, self.gearbox.assembly_plan, self.mesh_errors(self._tolerances))

    def assembly(self, angle: float = 0.0) -> list[Instance]:
        teeth, gearing = self.teeth, self.teeth.gearing
        moving = zip(self.layout.layers.plates, teeth.poses(np.array([angle])), strict=True)
        orbiting = [Instance(layer.name, pose.placement(layer.bottom.z)) for layer, pose in moving]
        wheels = [it.place for it in self.layout.ring] if gearing.inside else [it.placement for it in orbiting]
        pins = [pin for wheel in wheels for pin in gearing.pins(teeth.pin, wheel, self._wheel_height)]
        of_kit = self.kit.placed(coaxial_links(-gearing.mesh.ratio, teeth.output_turn), angle)
        return [*self.fixed_instances(), *orbiting, *pins, *of_kit]

    def gaps(self, profiles: Mapping[str, Region], slack: float) -> list[Finding]:
        return least_gaps(self.teeth, self.layout.coupling, profiles, slack)

    def prove(self, profiles: Mapping[str, Region], slack: float = TOUCHING) -> list[Finding]:
        return self.gaps(profiles, slack) + backlash(self.teeth, self.layout.coupling, profiles)

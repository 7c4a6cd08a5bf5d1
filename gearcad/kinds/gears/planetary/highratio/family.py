"""Sets for high ratios as a family for sizing: for each module and count of teeth, the narrowest gears for a load."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from .....casing.choice import refuse_compact
from .....casing.compact.arrangement import compact_arrangement
from .....casing.compact.keys import CASING, COMPACT
from .....casing.compact.overhung import FlangeOverMotor
from .....casing.compact.ring import PocketedCup
from .....casing.joint.arrangement import Arrangement, standard_arrangement
from .....casing.joint.fastening import usual_screws
from .....casing.joint.joint import Joint
from .....casing.joint.rings import CupRing, PlateRing, WaistedRing
from .....casing.joint.specification import LIP
from .....model.drive import Drive
from .....model.materials import HOUSING, is_printed
from .....model.worksheet import Fix, Misfit, Worksheet
from .....rating.checks import Check
from .....rating.duty import Duty, duty_of
from .....rating.limits import at_torques
from .....rating.loads import NEWTON_METRE, CasingLoads, LoadCases
from .....rating.stage import Stage
from .....sizing.family import Candidate, Family, Load, Rejection, Room, Screen, Step, Utilisation, utilisation_of
from .....sizing.shafts import lightest_shafts
from .....standards.bearings import Bearing
from .....standards.screws import Screw
from .....standards.sizes import ceil_to
from ...planeteeth import usual_face
from ..arrangements import ARRANGEMENT, TWO_STAGE, WOLFROM
from ..counts import usual_modules
from ..family import SIZE_KEYS, least_sun, on_motor, shaft_bearings_under, specification_for, standing_input_of
from ..suns import covers_screws, holds_screws
from .joint import HOUSED, HighRatioJoint, Housed
from .rating import loaded_mesh
from .teeth import GearSet, count_options, gear_set, rack_of

_FACE_KEYS = {"planet": "thickness", "second_planet": "second_thickness"}
_NARROWEST, _WIDEST, _FACE_STEP = 5.0, 24.0, 0.5  # the first two are in modules
_WIDENINGS = (1.0, 1.2, 1.5, 2.0, 2.8)  # of the faces that the teeth need, where their bearings need more
_WIDTHS_TRIED = 2
_PINS = (3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0)
_MORE_PLANETS = 5  # a print's teeth are weak, and so many share the load half as well again as three do
_LOSS_AFTER = 1.03  # on the torque of a first stage, for the losses of the second


class Teeth(NamedTuple):
    """Those of one size, with what they carry at their usual face width."""

    choices: Fix  # that ask for them
    sheet: Worksheet
    gears: GearSet
    duty: Duty
    usual_face: float
    # By the key of a face width: checks whose loads are the torques of a stage, with that stage's duty.
    checks: Mapping[str, tuple[list[Check], Duty]]

    def utilisation(self, key: str, face: float, load: Load) -> Utilisation:
        checks, duty = self.checks[key]
        slower = self.duty.speed / duty.speed
        torques = (
            load.cases.torques / NEWTON_METRE * self.usual_face / face * slower * (_LOSS_AFTER if slower < 1 else 1)
        )
        return utilisation_of(at_torques(checks, torques, duty.speed), duty)


def _worst(*utilisations: Utilisation) -> Utilisation:
    elements = {element for it in utilisations for element in it}
    return {element: max(it.get(element, 0.0) for it in utilisations) for element in elements}


def _first_to_pass(outcomes: Iterator[Fix | Rejection]) -> Fix | Rejection:
    """Or else the last rejection."""
    for outcome in outcomes:
        if not isinstance(outcome, Rejection):
            break
    return outcome


class Gears:
    """Gears of one width on their pins, under quick loads."""

    def __init__(self, family: "HighRatioFamily", teeth: Teeth, choices: Fix) -> None:
        self.teeth, self.choices, self.sheet = teeth, teeth.choices | choices, teeth.sheet.trial(choices)
        self.housed = family.housed.of(self.sheet, family.arrangement.spec, teeth.gears)
        self.stages = self.housed.stages(teeth.duty, None)
        self.under = cache(self._under)

    def _under(self, load: Load) -> tuple[list[Utilisation], CasingLoads]:
        """The utilisation in each stage, without that of its teeth."""
        on_stage, of_stages, responses = load.cases, list[Utilisation](), []
        for stage in reversed(self.stages):
            response = stage.without_teeth(on_stage)
            of_bearings = [check for bearing in response.bearings for check in bearing.checks(stage.duty)]
            of_stages.insert(0, utilisation_of([*response.checks, *of_bearings], stage.duty))
            responses.append(response)
            on_stage = LoadCases(on_stage.torques / stage.duty.ratio + response.loss, on_stage.moments)
        reactions = responses[-1].reactions._replace(on_output=responses[0].reactions.on_output)
        return of_stages, CasingLoads(*load.cases, on_stage.torques, reactions)

    def utilisation(self, load: Load) -> Utilisation:
        of_teeth = (self.teeth.utilisation(key, self.sheet[key], load) for key in self.teeth.checks)
        return _worst(*self.under(load)[0], *of_teeth)


class HighRatioCandidate(Candidate):
    def __init__(self, family: "HighRatioFamily", gears: Gears, shaft_bearing: Bearing, screw: Screw | None) -> None:
        self.gears, spec = gears, family.arrangement.spec
        envelope, ring = gears.housed.envelope(shaft_bearing, screw), gears.teeth.gears.at("ring").central
        self.envelope = envelope._replace(
            ring_ends=family.arrangement.ring.widest_bore(2 * ring.root_radius, envelope.clear)
        )
        if side := family.standing_input:
            sun = gears.housed.interior.sun
            self.input_side, self.envelope = type(side), on_motor(self.envelope, side, sun.gear, sun.face)
            if holds_screws(spec, sun.gear):
                self.envelope = self.envelope._replace(stout_top=sun.bottom + sun.face)
        shaft = math.pi / 4 * shaft_bearing.bore**2 * (envelope.shaft_top + 4 * shaft_bearing.width)
        self.mass = gears.housed.mass + max(shaft, 0.0) * spec.shaft.density / 1000

    @property
    def keys(self) -> dict[str, Any]:
        return self.gears.choices

    def utilisation(self, load: Load) -> Utilisation:
        return self.gears.utilisation(load)

    def casing_loads(self, load: Load) -> CasingLoads:
        return self.gears.under(load)[1]

    def stages(self, joint: Joint) -> Sequence[Stage]:
        return self.gears.housed.stages(self.gears.teeth.duty, joint)

    def drive(self, sheet: Worksheet, joint: Joint) -> Drive:
        with sheet.choosing(self.keys):
            return HighRatioJoint.of(sheet, joint, least_sun(joint.spec))


def _arrangement_of(sheet: Worksheet) -> Arrangement:
    """Of the casing. Only a printed Wolfrom set has a compact one. Raises Refusal."""
    name = sheet[ARRANGEMENT.name]
    if name != WOLFROM or not is_printed(sheet):
        refuse_compact(sheet, f"a {name} set" if is_printed(sheet) else f"a {name} set of metal")
    if name == TWO_STAGE:
        asked = [key for key in ("hollow_bore", "carrier_screw") if sheet.given.get(key)]
        sheet.unused(asked, "a two-stage set has a solid second sun, and no such screws")
    spec = specification_for(sheet)
    if sheet[CASING] == COMPACT:
        compact = compact_arrangement(sheet, spec, has_bolted_pins=False)
        return compact._replace(outputs=(FlangeOverMotor,), ring=PocketedCup)
    ring = CupRing if spec.shop.printed else WaistedRing
    return standard_arrangement(sheet, spec, ring, (HOUSED[name].output_side,))


class HighRatioFamily(Family):
    """With a given module, it still picks the widths and the pins."""

    size_keys = SIZE_KEYS
    size_name = "ring"
    has_like_neighbours = False

    def __init__(self, sheet: Worksheet) -> None:
        self.housed: type[Housed] = HOUSED[sheet[ARRANGEMENT.name]]
        self.arrangement, self.standing_input = _arrangement_of(sheet), None
        if sheet[CASING] == COMPACT:
            self.standing_input = standing_input_of(self.arrangement)
        self._sheet, self._least_sun = sheet, least_sun(self.arrangement.spec)
        # A search asks for the same many times.
        self._teeth, self._gears, self._candidate = (
            cache(self._teeth_of),
            cache(self._gears_of),
            cache(HighRatioCandidate),
        )
        self._sizes = sorted(self._all_sizes(), key=lambda size: size[0])
        self.rings = [across for across, _ in self._sizes]
        self.duty = self._first_teeth().duty

    def _all_sizes(self) -> Iterator[tuple[float, Fix]]:
        """About each size's diameter, with the keys that ask for that size. Raises Refusal where there is none."""
        has_size = any(key in self._sheet for key in SIZE_KEYS)
        modules: list[Fix] = [{}] if has_size else [{"module": it} for it in usual_modules(self._sheet, finely=True)]
        if self.standing_input and not has_size and "planets" not in self._sheet:
            modules += [module | {"planets": _MORE_PLANETS} for module in modules]
        refusals = []
        for module in modules:
            sheet = self._sheet.trial(module)
            try:
                rack = rack_of(sheet)
                options = count_options(sheet, rack, self._least_sun)
            except Misfit as refusal:
                refusals.append(refusal)
                continue
            for counts in options[:1] if has_size else options:
                teeth = {name: value for name, value in counts.keys.items() if name not in sheet}
                yield rack.module * (counts.across + 2 * rack.dedendum), module | teeth
        if len(refusals) == len(modules):
            raise refusals[-1]

    def _first_teeth(self) -> Teeth:
        """Where no size has any, the keys are at fault, and the refusal says how."""
        refusals = []
        for size in range(len(self._sizes)):
            if isinstance(teeth := self._teeth(size), Teeth):
                return teeth
            refusals.append(teeth)
        raise refusals[-1]

    def _teeth_of(self, size: int) -> Teeth | Misfit:
        choices, spec = self._sizes[size][1], self.arrangement.spec
        sheet = self._sheet.trial(choices)
        try:
            gears = gear_set(sheet, self._least_sun)
        except Misfit as refusal:
            return refusal
        duty, face = duty_of(self._sheet.trial(), gears.counts.ratio, HOUSING), usual_face(sheet, rack_of(sheet))
        checks: dict[str, tuple[list[Check], Duty]] = {}
        for row in gears.rows:
            own = gears.duty_of(row, duty)
            for mesh in row.meshes:
                loaded = loaded_mesh(spec.manufacture, own, row, mesh, face, (math.inf,) * 2, spec.names.ring_material)
                checks.setdefault(_FACE_KEYS[mesh.pair.planet], ([], own))[0].extend(loaded.curves.as_torques())
        return Teeth(choices, sheet, gears, duty, face, checks)

    def _gears_of(self, size: int, choices: tuple[tuple[str, float], ...]) -> Gears | None:
        teeth = self._teeth(size)
        assert isinstance(teeth, Teeth)
        try:
            return Gears(self, teeth, dict(choices))
        except Misfit:
            if len(self._sizes) == 1 and not choices:
                raise
            return None

    def _least_ring(self, teeth: Teeth) -> float:
        """The face at which a ring of plate has room for the threads in both of its sides. Two stages share theirs."""
        if not issubclass(self.arrangement.ring, PlateRing) or len(teeth.gears.rows) > 1:
            return 0.0
        spec = self.arrangement.spec
        return 2 * (spec.tapping(usual_screws(spec, 2 * teeth.gears.at("ring").central.root_radius)[0]).depth - LIP)

    def _faces(self, teeth: Teeth, screen: Screen) -> dict[str, float] | Rejection:
        """The narrowest that carry the load, of those that are left open."""
        module, faces = teeth.gears.meshes[0].gearing.rack.module, {}
        for key in teeth.checks:
            widest = self._sheet.given.get(key, _WIDEST * module)
            utilisation = teeth.utilisation(key, widest, screen.load)
            if rejection := screen.rejection(Step.TEETH, utilisation):
                return rejection
            if key not in self._sheet:
                for_threads = self._least_ring(teeth) if key == _FACE_KEYS[teeth.gears.at("ring").pair.planet] else 0.0
                faces[key] = ceil_to(
                    max(widest * screen.greatest(utilisation), _NARROWEST * module, for_threads), _FACE_STEP
                )
        return faces

    def _with_thinnest_pins(self, size: int, choices: Fix, row: int, screen: Screen) -> Fix | Rejection:
        """Those that carry this row's load. A plain bore is taken only where no bearing fits."""
        if not (gears := self._gears(size, tuple(choices.items()))):
            return Rejection(Step.PINS, "the planets have no room for their pins or bearings")
        if overload := screen.rejection(Step.PINS, gears.under(screen.load)[0][row]):
            return overload
        name, strongest = gears.stages[row].row.name, gears.stages[row].journal
        key = f"{name}_pin_diameter"
        is_open = key not in self._sheet and f"{name}_bearing" not in self._sheet
        for pin in (it for it in _PINS if is_open and it < strongest.pin):
            thinner = self._gears(size, tuple((choices | {key: pin}).items()))
            if not thinner or not thinner.housed.has_stock_pins:
                continue
            if strongest.bearing and not thinner.stages[row].journal.bearing:
                continue
            if screen.greatest(thinner.under(screen.load)[0][row]) <= 1:
                return choices | {key: pin}
        return choices

    def _widened(self, size: int, teeth: Teeth, choices: Fix, row: int, screen: Screen) -> Iterator[Fix | Rejection]:
        """These choices with one row's pins, at its narrowest faces and then at wider ones."""
        steps = teeth.gears.rows[row].steps
        faces = {key: choices[key] for name in steps if (key := _FACE_KEYS[name]) in choices}
        widest = _WIDEST * max(gear.wheel.module for gear in steps.values())
        wider = ({key: ceil_to(min(by * face, widest), _FACE_STEP) for key, face in faces.items()} for by in _WIDENINGS)
        for widths in {tuple(it.items()): it for it in wider}.values():
            yield self._with_thinnest_pins(size, choices | widths, row, screen)

    def _all_gears(self, size: int, teeth: Teeth, screen: Screen) -> Iterator[Gears | Rejection]:
        """A first stage gets the narrowest gears that will do. The last stage gets some wider ones too."""
        choices, last = self._faces(teeth, screen), len(teeth.gears.rows) - 1
        for row in range(last):
            if not isinstance(choices, Rejection):
                choices = _first_to_pass(self._widened(size, teeth, choices, row, screen))
        if isinstance(choices, Rejection):
            yield choices
            return
        for outcome in self._widened(size, teeth, choices, last, screen):
            gears = outcome if isinstance(outcome, Rejection) else self._gears(size, tuple(outcome.items()))
            assert gears
            yield gears

    def _round_gears(self, gears: Gears, screen: Screen) -> Iterator[Candidate | Rejection]:
        spec, sun = self.arrangement.spec, gears.housed.interior.sun.gear
        fitting = shaft_bearings_under(spec, sun, bool(self.standing_input) and covers_screws(spec, sun))
        for screw in gears.housed.screw_options:
            candidates = (self._candidate(self, gears, bearing, screw) for bearing in fitting)
            yield from lightest_shafts(self.arrangement, self.duty, candidates, screen)

    def candidates(self, size: int, screen: Screen, room: Room) -> Iterator[Candidate | Rejection]:
        if too_wide := room.ring(self.rings[size]):
            yield too_wide
            return
        if not isinstance(teeth := self._teeth(size), Teeth):
            yield Rejection(Step.TEETH, "the teeth cannot be made")
            return
        widths = 0
        for gears in self._all_gears(size, teeth, screen):
            if isinstance(gears, Rejection):
                yield gears
                continue
            yield from self._round_gears(gears, screen)
            widths += 1
            if widths == _WIDTHS_TRIED and not room.thorough:
                return

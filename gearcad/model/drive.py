"""What every kind provides: parts, their working places, and a proof that they move."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from ..geometry.bodies import Extrusion
from ..geometry.contours import Region
from ..geometry.curves import TAU
from ..geometry.volumes import extent
from .keys import Key
from .masses import Masses
from .motion import Groups, Motion, groups_of, motions_of
from .offers import Offer
from .parts import Instance, Part, PartRole, Purchase, Trait
from .proof import TOUCHING, Finding, GearboxProof
from .rating import Figures, Rating
from .views import Figure, Plot
from .worksheet import Fix, Worksheet


@dataclass(frozen=True, eq=False)
class Drive(ABC):
    """A design that is known to be sound. A kind adds a field for the record of each of its steps."""

    keys: ClassVar[tuple[Key, ...]]
    # Whether a build repeats the proof on the profiles that it reads back from its DXF files.
    proves_files: ClassVar[bool] = False

    sheet: Worksheet

    @classmethod
    def work_out(cls, sheet: Worksheet) -> "Drive":
        """Settle every key, check the limits and record the dimensions, or refuse the design. Each kind has its own."""
        raise NotImplementedError

    @classmethod
    def offers(cls) -> list[Offer]:
        """Of a kind of reducer: one for each of its arrangements."""
        return []

    @classmethod
    def fit_last(cls, drawn: "Drive", asked: Worksheet) -> "Drive":
        """With its last part fitted to what was measured on the others, in a kind that has such keys."""
        return drawn

    @abstractmethod
    def make_parts(self) -> list[Part]: ...

    @abstractmethod
    def assembly(self, angle: float = 0.0) -> list[Instance]:
        """Every part in its place when the input has turned by `angle` radians."""

    @abstractmethod
    def prove(self, profiles: Mapping[str, Region], slack: float = TOUCHING) -> list[Finding]:
        """Move these profiles through a cycle. They may be off by `slack`, as those read from a file are."""

    def sheet_of(self, part: Part) -> Worksheet:
        """That holds the keys for which this part is drawn."""
        return self.sheet

    @property
    def purchases(self) -> Sequence[Purchase]:
        return ()

    @property
    def lacks(self) -> Fix:
        """Keys without which it can be checked but not built, with values that work."""
        return {}

    @property
    def pins(self) -> tuple[str, ...]:
        """The bought parts that the flat view shows."""
        return ()

    @property
    def swing(self) -> float:
        """Of the input, in pictures that move."""
        return TAU

    @property
    def paired(self) -> bool:
        """Two gears, which get drawings of the pair."""
        return False

    @property
    def cased(self) -> bool:
        """Whether it is a whole gearbox."""
        return bool(self.sheet.resolved.get("gearbox"))

    @cached_property
    def parts(self) -> dict[str, Part]:
        return {part.name: part for part in self.make_parts()}

    @cached_property
    def quantities(self) -> Counter[str]:
        return Counter(instance.part for instance in self.assembly())

    @cached_property
    def motions(self) -> list[Motion]:
        """Of each instance of the assembly."""
        return motions_of(self.assembly)

    @cached_property
    def groups(self) -> Groups:
        return groups_of(self.assembly(), self.motions)

    @cached_property
    def to_make(self) -> Counter[str]:
        """An aid is made once, and is not in the assembly."""
        return self.quantities + Counter(name for name, part in self.parts.items() if part.has(Trait.AID))

    def copies_of(self, part: Part) -> list[str]:
        """The names of the other parts that are made as this one is."""
        return [other.name for other in self.parts.values() if other.same_as == part.name]

    def prove_gearbox(self) -> GearboxProof:
        """What fails is a warning, since a saved design must open."""
        return GearboxProof()

    @cached_property
    def gearbox_proof(self) -> GearboxProof:
        return self.prove_gearbox()

    def rate(self) -> Rating:
        """It never refuses a design, and leaves the worksheet as it is."""
        return Rating()

    def what_if(self) -> Figures:
        """What errors of manufacture, or a finer process, would do to the rating."""
        return {}

    @cached_property
    def rating(self) -> Rating:
        """Worked out on first use, so that a search through designs pays for it only where it looks."""
        try:
            return self.rate()
        except (ArithmeticError, ValueError) as fault:
            # The parts are sound whatever their rating does, so a formula outside its range must not cost them.
            cause = f"The design is not rated: a formula does not hold for its proportions ({fault})."
            return Rating(torque=self.sheet.given.get("torque"), cautions=(f"{cause} Please report the design.",))

    @cached_property
    def masses(self) -> Masses:
        return Masses(self.sheet, self.parts, self.quantities, self.assembly)

    @cached_property
    def dimensions(self) -> Figures:
        what_if = self.what_if() if self.rating.limits else {}
        of_parts = self.masses.dimensions | self.masses.print_time
        return self.sheet.dimensions | self.rating.dimensions | what_if | of_parts

    @property
    def warnings(self) -> list[str]:
        return [*self.sheet.warnings, *self.rating.warnings]

    @property
    def profiles(self) -> dict[str, Region]:
        return {name: part.profile for name, part in self.parts.items() if part.profile}

    def plots(self) -> list[Plot]:
        return []

    def figures(self) -> dict[str, Figure]:
        """The shapes of the flat view."""
        found = {}
        for name, part in self.parts.items():
            if part.data and part.outline and part.role is not PartRole.PULLEY:
                found[name] = Figure(part.outline.contours, part.colour, extent(part.body)[1:], bool(part.teeth))
            elif name in self.pins and isinstance(body := part.body, Extrusion):
                found[name] = Figure(body.region.contours, part.colour, (body.bottom, body.top), on_top=True)
        return found

    def flat(self, angle: float) -> list[Instance]:
        """The figures' places. Those that have no figure are passed over."""
        return self.assembly(angle)

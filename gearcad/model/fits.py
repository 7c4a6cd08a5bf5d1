"""A fit: how closely a diameter is made, and what it is for. Only a drawing turns it into text."""

from dataclasses import dataclass, replace
from enum import Enum, auto

from ..standards.fits import ToleranceClass


class FitRole(Enum):
    """What a diameter is for. Chamfers, datums and the proofs follow from it."""

    SEAT = auto()  # it holds a bearing's outer ring
    JOURNAL = auto()  # it carries a bearing's inner ring
    RACEWAY = auto()  # needles roll on it
    CAM = auto()
    REGISTER = auto()  # it centres one part of the drive on another
    CENTRING = auto()  # as a register, for a part that carries no gear and no bearing
    PILOT = auto()  # it centres a part of the user's, or the motor
    OUTPUT_END = auto()
    MOTOR_SHAFT = auto()
    DOWEL = auto()
    COUNTERSINK = auto()
    JACKING = auto()  # a thread by which a screw pushes its part off others
    POST = auto()  # of one piece with a carrier, for one of its screws
    ON_AXLE = auto()
    MOUNTING_HOLE = auto()
    TIMING_MARK = auto()
    TOOTH_TIPS = auto()
    START_HOLE = auto()  # through which a wire is threaded


@dataclass(frozen=True)
class Fit:
    """A printed part has its allowance in the model, and so it has no class."""

    iso_class: ToleranceClass | None = None
    roles: tuple[FitRole, ...] = ()
    pressed: bool = False  # of a print: its allowance is that for a press fit

    def serves_as(self, *roles: FitRole) -> bool:
        """Whether it has any of these roles."""
        return any(role in self.roles for role in roles)

    def also(self, role: FitRole) -> "Fit":
        """The same fit, for a diameter that has a second job."""
        return replace(self, roles=(*self.roles, role))

    @property
    def is_tight(self) -> bool:
        return self.iso_class.is_tight if self.iso_class else self.pressed

    def suits_wall(self, hollow: bool) -> bool:
        """A bore and an outside may be of one size, and then the class tells which of them it is for."""
        return not self.iso_class or self.iso_class.is_hole == hollow


NO_FIT = Fit()

"""What a rating asks of a casing whose own covers, walls and plates are rated."""

from typing import Protocol

from ..geometry.solve import Array
from ..model.rating import Rating
from .checks import Check
from .duty import Duty
from .loads import CasingLoads


class Frame(Protocol):
    """The made parts between the output and the mounting. A casing without one counts as strong and rigid."""

    @property
    def torsional_compliance(self) -> float:
        """In radians for each N·mm at the output, beside what the stages count."""

    def checks(self, loads: CasingLoads, on_motor: Array | float, duty: Duty) -> list[Check]:
        """Of the housing. `on_motor` is the side force on the motor's own bearings, by load case."""

    def described(self, rating: Rating, duty: Duty) -> Rating:
        """With its own figures, notes and cautions."""

"""What a rating asks of a stage, whatever its gears are."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..geometry.solve import Array
from ..model.materials import Manufacture
from ..model.rating import Rating
from .bearings import LoadedBearing
from .checks import Check
from .duty import Duty
from .loads import LoadCases, Reactions
from .losses import Drag

# A rating ends with these load cases: some shares of the rated torque, the peak torque, the breaking torque of a
# print, and last the design's own.
SHARES_OF_RATED = (0.002, 0.03, 0.2, 0.5, 1.0)
RATED = SHARES_OF_RATED.index(1.0)
PEAK = RATED + 1
WORKING = -1


class Play(NamedTuple):
    source: str
    angle: float  # at the output, from one end to the other, in arcmin


class Response(NamedTuple):
    """What a stage does in each of some load cases."""

    checks: list[Check]
    bearings: list[LoadedBearing]  # its own, which the rating checks
    reactions: Reactions
    loss: Array  # what friction adds to its input's torque, in N·mm
    twist: Array  # of its output with its input held, in radians from the middle of the play, by pose and load case
    solution: Any = None  # what the stage needs again: for its figures, and to start from in the next load cases


@dataclass(frozen=True, eq=False)
class Stage(ABC):
    """Gears that turn one speed into another. A stage reads no worksheet, so several can stand in a row."""

    duty: Duty  # with its own ratio, and the speed of its own output
    manufacture: Manufacture

    @property
    @abstractmethod
    def trial_torques(self) -> Array:
        """Rising torques at its output, in N·mm, among which its limits are first looked for."""

    @property
    @abstractmethod
    def drag(self) -> Drag:
        """Of the grease among its gears."""

    @property
    def bare_size(self) -> tuple[float, float] | None:
        """The diameter and the length that shed its heat without a casing. None where its own checks cover heat."""
        return None

    @property
    def plays(self) -> list[Play]:
        """Those that follow from its clearance, between rigid parts. None are listed by a stage that cannot tell."""
        return []

    @abstractmethod
    def under(self, loads: LoadCases, near: Response | None = None) -> Response:
        """`near` is its response to similar loads, which may save work."""

    @abstractmethod
    def described(self, rating: Rating, response: Response) -> Rating:
        """The rating with this stage's own figures, pictures and notes. `response` is to the last load cases."""

"""What a user asks of a joint: a load to carry, and the room that it may take."""

import math
from typing import NamedTuple

from ..model.worksheet import Worksheet
from ..rating.duty import USUAL_SPEED
from ..rating.loads import NEWTON_METRE
from .casings import Limits
from .family import WITHOUT_TORQUE, Family
from .search import Loading

ROOM_KEYS = ("max_diameter", "max_length")
LIMIT_KEYS = (*ROOM_KEYS, "outside_diameter")
RESERVE = 0.5  # of the torque: the tilting moment for which room is left, where none is stated
# Over the torque, where no peak is stated: bought reducers have 2 to 5. The second is where that fails.
USUAL_PEAK, LOWER_PEAK = 2.5, 1.5


class Requirement(NamedTuple):
    """Torques and moments are in N·mm."""

    torque: float | None  # continuous
    peak_share: float  # of that torque; 0 where no peak is needed
    moment: float | None
    limits: Limits
    is_peak_alone: bool = False  # the continuous torque is then only the search's measure of the peak
    peak_over_rated: float = WITHOUT_TORQUE  # by which it is
    over_usual_speed: float = 1.0  # that measure is so many times lower again, so that it means the same power

    @property
    def needed(self) -> Loading:
        return Loading(moment=self.moment or 0.0, peak_share=self.peak_share)

    @property
    def wanted(self) -> Loading:
        """With the reserve for a moment, which is given up where it does not fit, or costs much mass."""
        if self.moment is not None:
            return self.needed
        has_no_rating = self.is_peak_alone and self.peak_over_rated >= WITHOUT_TORQUE
        usual_torque = self.peak_share / USUAL_PEAK if has_no_rating else self.over_usual_speed
        return self.needed._replace(moment_share=RESERVE * usual_torque)

    def for_peak_alone(self, peak: float) -> "Requirement":
        share = self.peak_over_rated * self.over_usual_speed
        return self._replace(torque=peak / share, peak_share=share, is_peak_alone=True)


def requirement_of(sheet: Worksheet, family: Family) -> Requirement:
    given, duty = sheet.given, family.duty
    sheet.settle(ROOM_KEYS)
    moment = NEWTON_METRE * duty.tilting_moment if "tilting_moment" in given else None
    limits = Limits(*(given.get(name, math.inf) for name in LIMIT_KEYS))
    requirement = Requirement(None, 0.0, moment, limits, peak_over_rated=family.peak_over_rated)
    torque, peak = duty.running_torque, duty.greatest_torque
    if torque:
        return requirement._replace(torque=NEWTON_METRE * torque, peak_share=(peak or 0.0) / torque)
    if not peak:
        return requirement
    faster = 1.0 if duty.cycle else max(duty.speed / USUAL_SPEED, 1.0)
    return requirement._replace(over_usual_speed=faster).for_peak_alone(NEWTON_METRE * peak)

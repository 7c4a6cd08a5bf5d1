"""Where a reducer's lost motion comes from, and what would halve it."""

from collections.abc import Sequence

from ..model.worksheet import Table
from ..standards.sizes import rounded
from .stage import Play

_FINEST = 0.15  # of a clearance: no finer method holds much less
_LEAST_SHOWN = 0.005  # in arcmin


def _to_halve(lost_motion: float, by_clearance: float, in_bearings: float) -> str:
    share = 1 - lost_motion / 2 / by_clearance if by_clearance else 0.0
    if share >= _FINEST:
        return f"{rounded(100 * share):g} % of each clearance, if your parts can be made to that"
    if lost_motion - by_clearance - in_bearings < lost_motion / 2 and in_bearings > _LEAST_SHOWN:
        return "no clearance alone; it takes a finer one and bearings with less play, or gears twice as large"
    return "no clearance alone; it takes gears about twice as large"


def play_table(plays: Sequence[Play], whole_play: float, lost_motion: float) -> Table:
    """All are in arcmin. What the clearances leave of the whole play lies in the bearings, and the rest is twist."""
    by_clearance = min(sum(play.angle for play in plays), whole_play)
    in_bearings = whole_play - by_clearance
    sources = [*plays, Play("the play of the bearings", in_bearings), Play("twist", lost_motion - whole_play)]
    rows = [(it.source, f"{it.angle:.2f} arcmin") for it in sources if it.angle >= _LEAST_SHOWN]
    rows.append(("to halve it", _to_halve(lost_motion, by_clearance, in_bearings)))
    return Table("Where the lost motion comes from", (), rows)

"""Rings that are cut from shim stock."""

from ..geometry.bodies import tube
from ..model.parts import BRASS, Held, Part, Stock
from ..standards.tolerances import Tolerance

SHIM_RING = "shim ring"
SHIM_THICKNESSES = (0.5, 0.2, 0.1, 0.05, 0.02, 0.01)  # in which steel shim stock is sold
_AS_ROLLED = Tolerance(0.015, 0.015)


def shim_ring_part(name: str, outside: float, bore: float, thickness: float) -> Part:
    """It is ordered with thinner ones, from which a pack of any thickness can be made."""
    thinner = ", ".join(f"{it:g}" for it in SHIM_THICKNESSES if it < thickness)
    order = f"Steel shim ring, cut to Ø{outside:g} × Ø{bore:g} × {thickness:g} mm, with one each of {thinner} mm"
    body = tube(outside, bore, thickness)
    return Part(name, body, BRASS, bought=True, order=order, stock=Stock(SHIM_RING), held=Held(_AS_ROLLED))

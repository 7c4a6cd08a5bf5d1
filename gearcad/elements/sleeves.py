"""Sleeves that roll on output pins: ground to fit in a metal drive, and cut from tube in a printed one."""

from typing import NamedTuple

from ..geometry.moments import volume
from ..geometry.volumes import extent
from ..model.parts import BRASS, Callout, Held, Part, PartRole, Stock, Trait
from ..model.quantities import shown
from ..standards.fits import grade, tolerance_class
from ..standards.sizes import ceil_to, stock_sizes
from ..standards.tolerances import Tolerance
from .shop import Shop
from .turning import Step, lathe

TUBE = "tube"
# Model makers' brass tube comes in whole millimetres, and each size slides over the next (K&S; not confirmed).
_TUBES, _TUBE_STEP, _TUBE_WALL = (3.0, 4.0, 5.0, 6.0, 7.0, 9.0), 1.0, 0.45
_BRASS_DENSITY = 8.47e-3  # in g/mm³
_WALL_SHARE, _THINNEST_WALL = 0.12, 0.75  # of its pin: a thinner one would warp as it is hardened
# In mm, from the thickest dowel to the narrowest bore. The second leaves room for grease, and for a pin that bends.
CLOSE_GAP, RUNNING_GAP = 0.002, 0.008
SLEEVE_PLAY = 0.2  # along the axis
_SHORTER = Tolerance(0.2, 0.0)


class Sleeve(NamedTuple):
    pin: float  # diameters
    bore: float
    outside: float
    play: float  # on the radius, as made
    bought: bool

    def part(self, length: float, shop: Shop) -> Part:
        body = lathe([Step(self.outside, length)], [Step(self.bore, length)])
        traits = Trait.FLOATS | Trait.MESHES
        part = Part("output_sleeve", body, BRASS, role=PartRole.SLEEVE, traits=traits, held=Held(_SHORTER))
        if not self.bought:
            return part.noted(callouts=[Callout(self.bore, shop.fit("H6")), Callout(self.outside, shop.fit("h5"))])
        order = (
            f"Brass tube Ø{self.outside:g} × {_TUBE_WALL:g} mm, cut to {shown(length, 1)} long, +0/-{_SHORTER.under:g}"
        )
        mass = _BRASS_DENSITY * volume(body)
        return part.but(bought=True, order=order, stock=Stock(TUBE), mass=mass)


def sleeve_on(pin: float, shop: Shop, gap: float = CLOSE_GAP) -> Sleeve | None:
    if shop.printed:
        outside = pin + _TUBE_STEP
        bore = outside - 2 * _TUBE_WALL
        return Sleeve(pin, bore, outside, (bore - pin) / 2, bought=True) if outside in _TUBES else None
    wall = ceil_to(max(_WALL_SHARE * pin, _THINNEST_WALL), 0.25)
    bore = pin + tolerance_class("m6").limits(pin).upper + gap
    return Sleeve(pin, bore, pin + 2 * wall, (gap + grade(6, pin)) / 2, bought=False)


def sleeves(shop: Shop, gap: float = CLOSE_GAP) -> list[Sleeve]:
    """One for each stock dowel that takes one."""
    return [sleeve for pin in stock_sizes("dowel") if (sleeve := sleeve_on(pin, shop, gap))]


def sleeve_of(outside: float, shop: Shop, gap: float = CLOSE_GAP) -> Sleeve | None:
    """With this outside, on the thickest dowel that leaves it its wall."""
    found = [sleeve for sleeve in sleeves(shop, gap) if sleeve.outside <= outside + 1e-9]
    if not found or (found[-1].bought and abs(found[-1].outside - outside) > 1e-6):
        return None
    return found[-1]._replace(outside=outside)


def is_stock_tube(part: Part) -> bool:
    return round(2 * extent(part.body).radius, 6) in _TUBES

"""Countersunk screws of ISO 10642, for plates that are too thin for a socket head."""

from ..geometry.bodies import Difference, Placed, drilled, turned
from ..geometry.placements import shifted
from ..geometry.solve import Array
from ..model.fits import Fit, FitRole
from ..model.parts import DARK, Callout, Part, Stock, Trait
from ..standards.screws import Screw
from ..standards.sizes import ceil_to, listed_lengths
from .kit import Kit, NoRoom, fitted, hanging, standing
from .shop import Shop
from .stack import DOWN
from .threads import SunkScrew
from .turning import HAIR

COUNTERSUNK_SCREW = "ISO 10642"
_HEAD_DIAMETER, _HEAD_HEIGHT = 2.24, 0.62  # in diameters, to the sharp edge of its cone of 90°
_TIGHTENING = 0.68  # class 10.9 over 12.9, times the 80 % of its load that a countersunk head is made for
_SUNK = 0.2  # in mm, under the face
_UNDER_HEAD = 0.5  # in mm: the least that a plate is thicker than the head
_FIT = Fit(roles=(FitRole.COUNTERSINK,))


def can_be_countersunk(screw: Screw) -> bool:
    return bool(listed_lengths(COUNTERSUNK_SCREW, screw.name))


def countersink(screw: Screw) -> float:
    """Its diameter at the face."""
    return round(_HEAD_DIAMETER * screw.diameter + 2 * _SUNK, 9)


def least_grip(screw: Screw) -> float:
    """The length of a screw that lies in the thinnest plate. Its head counts, as it does in the screw's own length."""
    return ceil_to(_HEAD_HEIGHT * screw.diameter + _UNDER_HEAD, 0.1)


def _screw_part(name: str, screw: Screw, length: float) -> Part:
    """The top of its head is at z = 0. The thread is modelled at tap drill size."""
    head, core = _HEAD_DIAMETER * screw.diameter / 2, screw.tap_drill / 2
    body = turned([-1j * length, core - 1j * length, complex(core, core - head), complex(head), 0j])
    order = f"Countersunk socket screw {COUNTERSUNK_SCREW} {screw.name} × {length:g} - 10.9"
    stock = Stock(COUNTERSUNK_SCREW, screw.name)
    traits = Trait.SCREW | Trait.COUNTERSUNK
    return Part(name, body, DARK, bought=True, order=order, stock=stock, traits=traits, tightening=_TIGHTENING)


class CountersunkScrew(SunkScrew):
    """Its head lies just under the face, so its part must be no thicker than `least_part`."""

    @property
    def _length(self) -> float:
        """Raises NoRoom."""
        least = self.past + least_grip(self.screw)
        for length in listed_lengths(COUNTERSUNK_SCREW, self.screw.name):
            if length >= least - 1e-9:
                return length
        raise NoRoom(f"no stock countersunk {self.screw.name} screw is {least:.3g} mm long")

    def least_part(self, shop: Shop) -> float:  # type: ignore[override]
        return round(self._length - self.past + _SUNK, 9)

    def cut(self, part: Part, shop: Shop, centres: Array, face: float, thickness: float, way: int) -> Part:
        diameter = countersink(self.screw)
        rim, apex = complex(diameter / 2 + HAIR, face - way * HAIR), 1j * (face + way * diameter / 2)
        cone = turned([1j * rim.imag, rim, apex][::way])
        through = sorted((face - way * HAIR, face + way * (thickness + HAIR)))
        body = drilled(part.body, self.screw.clearance_hole, centres, *through)
        body = Difference(body, tuple(Placed(cone, shifted(centre)) for centre in centres))
        low, high = sorted((face, face + way * least_grip(self.screw)))
        callout = Callout(diameter, _FIT, 2 * float(abs(centres[0])), heights=(low, high))
        return part.but(body=body).noted(callouts=[callout.at(centres)])

    def kit(self, name: str, turns_with: str, centres: Array, face: float, thickness: float, way: int) -> Kit:
        places = (standing if way == DOWN else hanging)(centres, face + way * _SUNK)
        return fitted(_screw_part(name, self.screw, self._length), turns_with, *places)

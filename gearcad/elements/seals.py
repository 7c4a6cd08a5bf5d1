"""Seals as bought parts: a lip on a shaft, an O-ring in its groove, and a plug in a threaded hole."""

import math

from ..geometry.bodies import tube
from ..model.parts import DARK, Part, Stock, Trait
from ..standards.screws import Screw
from ..standards.seals import GROOVE_DEPTH, GROOVE_WIDTH, O_RING, O_RING_SECTION, SHAFT_SEAL, ShaftSeal
from .screws import set_screw_part

_SEAL_DENSITY = 1.6e-3  # in g/mm³ of its whole ring: an assumption, for rubber on a steel cup that is mostly hollow
_RUBBER_DENSITY = 1.25e-3
_SEAL_IN = (
    "Tape over any flat that its lip must pass. Grease the lip, turn its spring toward the gears, and press it in flush"
    " with a flat plate."
)
SEAL_TRACK = (
    "The seal's lip runs on Ø{size}: Ra 0.2 to 0.8, with no lead from turning. Give it a smooth lead-in of 1 mm × 20°."
)
SEAL_BORE = "Give the seal's bore of Ø{size} a lead-in of 1 mm × 20°."


def shaft_seal_part(name: str, seal: ShaftSeal) -> Part:
    volume = math.pi / 4 * (seal.outside**2 - seal.shaft**2) * seal.width
    return Part(
        name,
        tube(seal.outside, seal.shaft, seal.width),
        DARK,
        bought=True,
        order=f"Radial shaft seal {SHAFT_SEAL}, NBR, {seal.sizes}",
        mass=_SEAL_DENSITY * volume,
        stock=Stock(SHAFT_SEAL),
        traits=Trait.SEALS,
        fitting=_SEAL_IN,
    )


def o_ring_part(bore: float) -> Part:
    """As it lies squeezed in its groove, on a spigot that enters this bore."""
    groove = bore - 2 * GROOVE_DEPTH
    inside = math.floor(groove - 1)  # it is stretched a little, so that it stays in its groove
    volume = math.pi**2 / 4 * O_RING_SECTION**2 * (inside + O_RING_SECTION)
    return Part(
        "o_ring",
        tube(bore, groove, GROOVE_WIDTH),
        DARK,
        bought=True,
        order=f"O-ring, NBR 70, {inside} × {O_RING_SECTION:g} mm",
        mass=_RUBBER_DENSITY * volume,
        stock=Stock(O_RING),
        traits=Trait.SEALS | Trait.SPRING_RING,
        fitting="Grease it, and do not twist it.",
    )


def plug_part(name: str, screw: Screw, fitting: str) -> Part:
    """A set screw that is as long as it is thick. Its socket is at z = 0."""
    return set_screw_part(screw, screw.diameter).but(name=name, fitting=fitting, traits=Trait.SET_SCREW | Trait.PLUG)

"""Parts of the housing, round or square, from slabs that lie one on the other."""

from collections.abc import Sequence
from typing import NamedTuple

from ...geometry.bodies import Body, Extrusion, Union
from ...geometry.contours import Contour, Region, circle
from ...geometry.outlines import cut_square
from ...model.parts import Part
from ...model.views import Colour
from ...model.worksheet import Worksheet
from ..turning import Step, lathe
from .section import Section

WHOLE = 0.0  # in the place of an outside diameter: the housing's own outline


class Slab(NamedTuple):
    top: float  # in the assembly
    bore: float | Contour
    outside: float = WHOLE


def outline_of(section: Section) -> Contour:
    housing = section.housing
    return cut_square(housing.outside, housing.corners) if housing.corners else circle(housing.outside)


def _body(section: Section, bottom: float, slabs: Sequence[Slab]) -> Body:
    heights = [0.0, *(round(slab.top - bottom, 9) for slab in slabs)]
    layers = [(slab, low, high) for slab, low, high in zip(slabs, heights, heights[1:], strict=False) if high > low]
    bores = [Step(slab.bore, high - low) for slab, low, high in layers if not isinstance(slab.bore, Contour)]
    if len(bores) == len(layers) and not section.housing.corners:
        return lathe([Step(slab.outside or section.housing.outside, high - low) for slab, low, high in layers], bores)
    pieces = []
    for (_, bore, outside), low, high in layers:
        holes = (bore,) if isinstance(bore, Contour) else (circle(bore),) * bool(bore)
        pieces.append(Extrusion(Region(circle(outside) if outside else outline_of(section), holes), low, high))
    return Union(pieces[0], tuple(pieces[1:])) if pieces[1:] else pieces[0]


def slab_part(
    sheet: Worksheet, section: Section, name: str, colour: Colour, bottom: float, slabs: Sequence[Slab]
) -> Part:
    """With its z = 0 at this height."""
    part, housing = Part(name, _body(section, bottom, slabs), colour), section.housing
    if not housing.corners:
        return part
    return part.noted(
        f"Outside: {sheet.size(housing.outside)} square, with its corners turned to Ø{sheet.size(housing.corners)}."
    )


def printed_on(section: Section, part: Part, end: str, support: str = "") -> Part:
    """`end` is its left face or its right one, as its drawing's section shows it."""
    how = f"with support {support}" if support else "without support"
    return part.noted(f"Print it solid on its {end} face, {how}.") if section.setting.shop.printed else part

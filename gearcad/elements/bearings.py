"""Rolling bearings: choosing one, its seat and journal, and the bought part."""

from collections.abc import Callable

from ..geometry.bodies import tube
from ..model.keys import Key, Role, Subject, toml_value
from ..model.parts import STEEL, Held, Part, Trait
from ..model.worksheet import Fix, Worksheet
from ..standards.bearings import (
    ANGULAR_CONTACT,
    BALL,
    CROSSED_ROLLER,
    NEEDLE,
    Bearing,
    bearing_named,
    bearings,
    thin_bearings,
)
from ..standards.tolerances import Tolerance, bearing_width_tolerance
from .kit import NoRoom
from .shop import Shop
from .stack import Face, Member
from .turning import Step

_NEEDLE_WIDTH = Tolerance(0.8, 0.0)  # a cage is made well under its size


def bearing_key(name: str, where: str) -> Key:
    help = f"the {' or '.join(families_for(name))} bearing {where}, such as 6802"
    return Key(name, "text", help, role=Role.SIZE, subject=Subject.BEARINGS, catalogues=families_for(name))


def families_for(name: str) -> tuple[str, ...]:
    return (BALL, CROSSED_ROLLER, ANGULAR_CONTACT) if name == "output_bearing" else (BALL,)


def named_bearing(sheet: Worksheet, name: str) -> Bearing:
    """A joint guides needles on its cams, and no other gearbox does."""
    families = families_for(name) + (NEEDLE,) * (name == "bearing" and sheet.resolved.get("layout") == "joint")
    if not (bearing := bearing_named(sheet.given[name])):
        known = "The table has the 67, 68, 69, 60, 62 and MR series, such as 608, 6802 and 6204"
        known += ", and crossed rollers such as RB5013." if CROSSED_ROLLER in families_for(name) else "."
        sheet.refuse(f"There is no {name} = {toml_value(sheet.given[name])}. {known}", [name])
    if bearing.family not in families:
        reason = "is too slow there" if bearing.family == CROSSED_ROLLER else "would hold nothing along the axis"
        takes = " or ".join(families)
        problem = f"{sheet.stated(name)} is a {bearing.family} bearing, which {reason}: name a {takes} bearing."
        sheet.refuse(problem, [name], {name: None})
    sheet.resolved[name] = bearing.name
    return bearing


def other_bearings(sheet: Worksheet, name: str) -> list[Fix]:
    """In the place of the one that is named: thinner ones of its bore, and then the one that gearcad would pick."""
    named = named_bearing(sheet, name)
    thinner = [bearing for bearing in bearings() if bearing.bore == named.bore and bearing.outside < named.outside]
    return [*({name: bearing.name} for bearing in sorted(thinner, key=lambda bearing: -bearing.outside)), {name: None}]


def picked_bearing(sheet: Worksheet, name: str, suits: Callable[[Bearing], bool], limits: str) -> Bearing:
    """The one that the user names, or else the largest thin one that suits."""
    fitting = [bearing for bearing in thin_bearings() if suits(bearing)]
    if name in sheet:
        if not suits(bearing := named_bearing(sheet, name)):
            fixes = other_bearings(sheet, name)
            sheet.refuse(f"{sheet.stated(name)}, of {bearing.sizes}, does not fit: {limits}.", [name], *fixes)
        return bearing
    if not fitting:
        raise NoRoom(f"no stock {name.replace('_', ' ')} fits: {limits}")
    sheet.take(name, fitting[-1].name)
    return fitting[-1]


def seat_for(bearing: Bearing, shop: Shop) -> Step:
    return Step(bearing.outside + shop.press_fit, bearing.width)


def journal_for(bearing: Bearing, shop: Shop) -> Step:
    return Step(bearing.bore - shop.press_fit, bearing.width)


def bearing_above(face: Face, name: str, bearing: Bearing) -> Member:
    return face.up(name, bearing.width, bearing_width_tolerance(bearing.bore))


def bearing_below(face: Face, name: str, bearing: Bearing) -> Member:
    return face.down(name, bearing.width, bearing_width_tolerance(bearing.bore))


def _order(bearing: Bearing, sealed: bool) -> str:
    name = bearing.designation
    if sealed and name == bearing.name:
        name = bearing.sealed_type or f"{name}-2RS"
    if bearing.has_reduced_play and bearing.family == BALL:
        name += "/C2"
    order = f"{bearing.family.capitalize()} bearing {name}, {bearing.sizes}"
    return f"{order}, sealed on both sides" if sealed else order


def bearing_part(name: str, bearing: Bearing, sealed: bool = False) -> Part:
    body = tube(bearing.outside, bearing.bore, bearing.width)
    part = Part(name, body, STEEL, bought=True, order=_order(bearing, sealed), mass=bearing.mass, bearing=bearing)
    if bearing.family == NEEDLE:
        return part.but(held=Held(_NEEDLE_WIDTH), traits=Trait.FLOATS)
    return part.but(held=Held(bearing_width_tolerance(bearing.bore)))

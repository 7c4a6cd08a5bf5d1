"""Advice for the step at which two parts first come together: teeth that mesh, and pins or shafts that must enter."""

from ..model.parts import Trait
from ..model.words import listed
from .matings import Mating
from .order import Move
from .partners import Partners
from .survey import Survey


def meeting_advice(survey: Survey, move: Move) -> list[str]:
    """The `meeting` of each part that this move brings together with the other part that it names."""
    found = []
    for own, others in ((move.moving, move.staying), (move.staying, move.moving)):
        with_it = {survey.pieces[index].name for index in own}
        arriving = {survey.pieces[index].name for index in others} - with_it
        meetings = (survey.pieces[index].part.meeting for index in sorted(own))
        found += [it.advice for it in meetings if it and it.other in arriving]
    return list(dict.fromkeys(found))


def is_coupling(survey: Survey, mating: Mating, move: Move) -> bool:
    """Whether a fit joins what turns with the motor to the input, as this move brings the two together."""
    motor = (move.moving | move.staying).intersection(survey.having(Trait.SUPPLIED))
    if not mating.locates or not (motor & move.moving or mating.inner in motor):
        return False
    standing = survey.pieces[survey.wholes[min(motor)]].motion
    return standing not in (survey.pieces[mating.inner].motion, survey.pieces[mating.outer].motion)


def _entering(survey: Survey, partners: Partners, move: Move) -> list[str]:
    """Pins that run in the holes of discs, and a shaft that enters out of sight."""
    pieces, found = survey.pieces, []
    made = [it for it in survey.matings if {it.inner, it.outer} & move.moving and {it.inner, it.outer} & move.staying]
    in_discs = [it for it in made if it.outer in partners.orbiting and not it.concentric]
    if running := [it for it in in_discs if pieces[it.inner].part.has(Trait.MESHES)]:
        discs = listed(pieces[it.outer].name for it in running)
        found.append(f"Each {pieces[running[0].inner].name} goes through a hole in {discs}.")
        pins = running[0].inner
        sockets = [it.outer for it in made if it.inner == pins and it.locates and it.outer in move.staying]
        if plate := next((pieces[it].name for it in sockets if pieces[it].motion == pieces[pins].motion), ""):
            found.append(f"Before that, turn {plate} until you can see its own holes through them.")
    in_cam_bearing = [it for it in made if partners.seats.get(it.outer) in partners.orbiting and it.locates]
    if cam := next((it for it in in_cam_bearing if it.inner in move.moving and not pieces[it.inner].part.bought), None):
        found.append(f"Turn {pieces[cam.inner].name} until its cam lies over the bore of {pieces[cam.outer].name}.")
    if coupling := next((it for it in made if is_coupling(survey, it, move)), None):
        shaft = pieces[coupling.inner].part
        name = "the motor's shaft" if shaft.has(Trait.SUPPLIED) else shaft.name
        found.append(f"Let {name} slide into {pieces[coupling.outer].name} without force, and line up any flats.")
    return found


def _teeth(survey: Survey, partners: Partners, move: Move) -> list[str]:
    pieces, together = survey.pieces, move.moving | move.staying
    # A wheel has no teeth until its pins are in.
    bare = {wheel for pins, wheel in partners.pin_wheels.items() if pins not in together}
    meshes = [pair for pair in partners.meshes_between(move.moving, move.staying) if not bare.intersection(pair)]
    if not meshes:
        return []
    gears = sorted({gear for pair in meshes for gear in pair})
    moving = listed(pieces[it].name for it in gears if it in move.moving)
    staying = listed(pieces[it].name for it in gears if it in move.staying)
    found = [f"Turn it to and fro as it goes in, until the teeth of {moving} mesh with those of {staying}."]
    # Like planets on their pins take their places from the first gear that they mesh with.
    planets = [pieces[orbiting].part for orbiting, _ in meshes]
    earlier = [pair for pair in partners.meshes if together.issuperset(pair) and pair not in meshes]
    timed_by = [pieces[central].name for orbiting, central in earlier if orbiting in gears]
    if timed_by and planets[1:] and len(set(planets)) == 1 and not planets[0].second_teeth:
        found.append(f"No marks are needed: each {planets[0].name} that meshes with {timed_by[0]} is timed already.")
    return found


def meshing_advice(survey: Survey, partners: Partners, move: Move) -> list[str]:
    """What must find its way into what, as this move is made."""
    found = [*_entering(survey, partners, move), *_teeth(survey, partners, move)]
    if move.moving.issubset(partners.pins_in_mesh(move.moving | move.staying)):
        found.append("Turn the input slowly, and slide each pin in where the teeth leave room for it.")
    return found

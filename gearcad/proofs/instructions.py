"""The order of assembly that was found, in words."""

from collections.abc import Sequence
from itertools import chain

from ..elements.grips import shown_tightening
from ..elements.stack import UP
from ..model.materials import material_of
from ..model.parts import PartRole, Trait
from ..model.proof import AssemblyStep, Placing
from ..model.words import listed
from ..model.worksheet import Worksheet
from ..standards.bearings import NEEDLE
from ..standards.screws import screws
from .handling import Bench
from .meshing import is_coupling, meeting_advice, meshing_advice
from .naming import SIDES, Names
from .order import Action, Disassembly, Group, Move
from .sequence import Step, in_sequence
from .survey import Survey


class _Wording:
    def __init__(self, sheet: Worksheet, survey: Survey, disassembly: Disassembly, names: Names) -> None:
        self._sheet, self._names = sheet, names
        self._pieces, self._survey, self._disassembly = survey.pieces, survey, disassembly
        self._partners = disassembly.partners
        # Inserts of all sizes have the same advice, and so have a motor and the shaft that takes it.
        self._shared = {survey.pieces[it].part.fitting for it in survey.having(Trait.INSERT | Trait.SUPPLIED)}
        self._said: set[str] = set()
        self._greased: set[str] = set()

    def _pressed(self, move: Move) -> str:
        press = move.presses[0]
        moves_in = press.inner in move.moving
        host = self._names.piece(press.outer if moves_in else press.inner)
        text = f"Press {self._names.group(move.moving)} {'into' if moves_in else 'on to'} {host}{SIDES[move.way]}."
        for index, ring in ((press.inner, "outer"), (press.outer, "inner")):
            if self._pieces[index].part.bearing:
                verb = "Push on" if index in move.moving else "Support"
                text += f" {verb} the {ring} ring of {self._pieces[index].name} alone."
        return text

    def _seated(self, move: Move) -> str:
        first = min(move.moving)
        host = self._names.piece(self._partners.seats[first])
        text = f"Push {self._names.group(move.moving)} into {host}{SIDES[move.way]}."
        return f"{text} Push on its outer ring alone." if self._pieces[first].part.bearing else text

    def _thread(self, index: int) -> str:
        """An insert or a nut is found by the part that it lies in."""
        for what, hosts in (("insert", self._partners.insert_hosts), ("nut", self._partners.nut_pockets)):
            if index in hosts:
                plural = "s" if len(self._pieces[index].placements) > 1 else ""
                return f"the {what}{plural} in {self._pieces[hosts[index]].name}"
        return self._pieces[index].part.piece_of or self._pieces[index].name

    def _fastened(self, move: Move) -> str:
        moving, side, fastener = self._names.group(move.moving), SIDES[move.way], self._pieces[min(move.moving)].part
        hosts = [it.outer for it in self._survey.threads if it.inner in move.moving and it.outer in move.staying]
        rods = [it.inner for it in self._survey.threads if it.outer in move.moving and it.inner in move.staying]
        if hosts:
            text = f"Screw {moving} into {self._thread(hosts[0])}{side}."
            if fastener.grips:
                return f"{text} Give it only a few turns, so that it does not grip yet."
            if hosts[0] in self._partners.nut_pockets:
                return f"{text} The pockets keep the nuts from turning."
            return text
        if rods:
            rod = self._pieces[rods[0]].name
            text = f"Screw {moving} on to {rod}{side}."
            if self._torque(move):
                return f"{text} Hold each {rod} at its other end, so that it does not turn."
            return text
        return f"{'Fit' if fastener.has(Trait.SPRING_RING) else 'Screw'} {moving}{side}."

    def _sentence(self, move: Move) -> str:
        moving, side, first = self._names.group(move.moving), SIDES[move.way], min(move.moving)
        if move.action is Action.SET:
            return f"Set {moving} into {self._names.piece(self._partners.insert_hosts[first])}{side}."
        if move.action is Action.PRESS:
            return self._pressed(move)
        if move.action is Action.SEAT:
            return self._seated(move)
        if move.action is Action.LAY:
            return f"Lay {moving} into the groove in {self._names.piece(self._partners.grooves[first])}."
        if move.action is Action.WRAP:
            inside = self._names.piece(self._names.main(move.staying))
            return f"Fit {moving} from the side, round {inside} and what is on it."
        if move.action is Action.FASTEN:
            return self._fastened(move)
        if move.action is Action.TIGHTEN:
            screw = self._pieces[first].part
            return screw.afterward or f"Reach {moving} with a key{'' if screw.fitting else ', and tighten it'}."
        if move.action is Action.POCKET:
            host = self._names.piece(self._partners.nut_pockets[first])
            kept = "Fix any that could drop out with a dab of glue, and keep the glue off the thread."
            return f"Push {moving} to the bottom of the pockets in {host}{side}. {kept}"
        advice = self._tight_register(move) or self._tight_sockets(move) or self._lying_loose(move)
        return f"Put {moving} {self._where(move)}{side}.{advice}{self._over_holes(move)}"

    def _tight_sockets(self, move: Move) -> str:
        for it in self._survey.matings:
            ends = {it.inner, it.outer}
            if it.pressed and it.inner in self._partners.bolted_pins and ends & move.moving and ends & move.staying:
                pins, plate = (self._pieces[index].name for index in (it.inner, it.outer))
                return f" Each {pins} is a tight fit in {plate}: push evenly, and let the screws draw them home."
        return ""

    def _lying_loose(self, move: Move) -> str:
        """For a part of the housing that is stacked on the motor, and whose screws pass through later parts."""
        main, base = self._names.main(move.moving), self._names.base
        on_motor = base in move.staying and self._disassembly.is_motor(base)
        if not on_motor or self._pieces[main].motion != self._pieces[base].motion:
            return ""
        if self._pieces[main].part.bought or any(it.registers and it.inner == main for it in self._survey.matings):
            return ""
        later = [it for it in self._partners.screws_across(main) if it not in move.staying | move.moving]
        if not later:
            return ""
        below, screw = self._names.piece(self._rests_on(move)), self._pieces[later[0]].name
        return (
            f" Line up its holes for {screw} with those in {below}."
            " It lies loose until those screws are in, so do not turn anything over before then."
        )

    def _over_holes(self, move: Move) -> str:
        """For tubes that stand loose until their screws are in."""
        tubes = min(move.moving)
        if len(move.moving) > 1 or self._pieces[tubes].part.has(Trait.SCREW):
            return ""
        later = [it for it in self._partners.screws_through(tubes) if it not in move.staying]
        return f" Stand each over a hole for {self._pieces[later[0]].name}." if later else ""

    def _tight_register(self, move: Move) -> str:
        for it in self._survey.matings:
            ends = {it.inner, it.outer}
            if it.registers and it.tight and ends & move.moving and ends & move.staying:
                inner, outer = (self._pieces[index].name for index in (it.inner, it.outer))
                return f" {inner} is a tight fit in {outer}: line up the holes, and let the screws draw it in evenly."
        return ""

    def _where(self, move: Move) -> str:
        """By its longest fits, or else by what it comes to rest on."""
        survey, names, main = self._survey, self._names, self._names.main(move.moving)
        if main in self._disassembly.inner_bases and names.base in move.staying:
            rings = [it for _, it in self._partners.meshes_between(move.moving, move.staying) if it in move.staying]
            return f"into {names.piece(max(rings, key=lambda it: survey.radii[it], default=names.base))}"
        if main == names.base and self._disassembly.is_motor(main):
            return f"into {names.piece(names.main(move.staying))}"
        if (wheel := self._partners.pin_wheels.get(main)) in move.staying:
            return f"into the pockets of {names.piece(wheel)}"
        # A motor is placed by its flange. That its shaft enters is said apart.
        fits = [it for it in survey.matings if it.locates and not is_coupling(survey, it, move)]
        fits.sort(key=lambda it: (it.registers, it.length), reverse=True)
        into = next((it for it in fits if it.inner in move.moving and it.outer in move.staying), None)
        on_to = next((it for it in fits if it.outer in move.moving and it.inner in move.staying), None)
        if self._pieces[main].part.has(Trait.SCREW):
            return f"through {names.piece(self._rests_on(move))}"
        rings = [ring for _, ring in self._partners.meshes_between(move.moving, move.staying)]
        if rings and not (on_to or into) and move.moving.intersection(self._partners.seats):
            return f"into {names.piece(rings[0])}"
        places = []
        if on_to:
            places.append(f"on to {names.piece(on_to.inner)}")
        if into:
            places.append(f"into {names.piece(into.outer)}")
        return " and ".join(places) or f"on to {names.piece(self._rests_on(move))}"

    def _rests_on(self, move: Move) -> int:
        room = self._survey.soundings.room_above
        gaps = (room.T if move.way == UP else room)[list(move.moving)].min(axis=0)
        return self._disassembly.bodies[min(sorted(move.staying), key=lambda it: gaps[it])]

    def _torque(self, move: Move) -> list[str]:
        """For a step that draws a head or a nut up against a made part. The weakest that it bears on sets it."""
        pieces, fastener = self._pieces, self._pieces[min(move.moving)].part
        if move.action is not Action.FASTEN or not fastener.has(Trait.SCREW | Trait.NUT) or fastener.grips:
            return []  # one that grips has its own advice
        faces = [{it.lower.piece, it.upper.piece} for it in self._survey.facings if it.closed]
        borne = {index for pair in faces if pair & move.moving for index in pair & move.staying}
        threaded = {it.outer for it in self._survey.threads if it.inner in move.moving and it.outer in move.staying}
        threaded |= {outer for inner, outer in self._survey.anchors if inner in threaded}  # round an insert
        threaded |= {host for nut, host in self._partners.nut_pockets.items() if nut in threaded}
        made = [pieces[index].part for index in borne | threaded if not pieces[index].part.bought]
        if not (made and fastener.stock):
            return []
        materials = [material_of(self._sheet, part.material) for part in made]
        in_motor = any(pieces[index].part.has(Trait.SUPPLIED) for index in threaded)
        screw = screws()[fastener.stock.size]
        torque = shown_tightening(screw, *materials, in_motor=in_motor, share=fastener.tightening)
        stated = f"{'Final torque' if fastener.afterward else 'Torque'}: {torque}."
        if any(material.plastic for material in materials):
            return [stated]
        return ["Degrease the faces that it clamps.", stated]

    def _rubs(self, index: int) -> bool:
        """Ball bearings come with their grease. A spacer needs none between parts that turn with it."""
        piece = self._pieces[index]
        if piece.part.bearing:
            return piece.part.bearing.family == NEEDLE
        if piece.part.data or piece.part.has(Trait.MESHES):
            return True
        if not piece.part.has(Trait.FLOATS):
            return False
        faces = ({it.lower.piece, it.upper.piece} for it in self._survey.facings if it.stops)
        beside = [self._pieces[other] for pair in faces if index in pair for other in pair]
        bores = [self._pieces[it.inner] for it in self._survey.matings if it.outer == index and it.locates]
        if piece.part.role is PartRole.SLEEVE or any(it.motion != piece.motion for it in bores):
            return True
        return any(it.motion != piece.motion and not it.part.bearing for it in beside)

    def _greasing(self, move: Move) -> list[str]:
        """What runs on teeth or rubs gets it as it first goes in, or before another part covers it."""
        if move.action not in (Action.PUT, Action.WRAP):
            return []
        covered = {it.inner for it in self._survey.matings if it.outer in move.moving and it.inner in move.staying}
        if self._disassembly.is_motor(base := self._names.base):
            if base in move.moving or self._is_screwed_to(move.moving, base):
                return []  # it has still to be held and screwed on
            covered |= move.staying.intersection(chain(*self._partners.meshes_between(move.moving, move.staying)))
        rubbing = [self._pieces[it].part for it in (*sorted(move.moving), *sorted(covered)) if self._rubs(it)]
        names = [it.name for it in rubbing if not (it.piece_of or it.has(Trait.GREASED))]
        new = [name for name in dict.fromkeys(names) if name not in self._greased]
        self._greased.update(new)
        if not new:
            return []
        return [f"Grease {listed(new)} thinly, where {'they roll or rub' if new[1:] else 'it rolls or rubs'}."]

    def _is_screwed_to(self, group: Group, motor: int) -> bool:
        """Whether a group goes on to the rotor of this motor, and gets screws that turn with it."""
        wholes, motion = self._survey.wholes, self._pieces[self._names.main(group)].motion
        screws = [it.inner for it in self._survey.threads if wholes[it.outer] == wholes[motor]]
        return motion != self._pieces[motor].motion and any(self._pieces[it].motion == motion for it in screws)

    def _subjects(self, move: Move) -> list[int]:
        """The pieces that a step is about. A screw that is only pushed through waits for its nut."""
        if move.action is Action.PUT and move.moving.issubset(self._survey.having(Trait.SCREW)):
            return []
        if self._names.base in move.moving:
            return sorted(move.moving | move.staying)
        threads = self._survey.threads if move.action is Action.FASTEN else ()
        return [*sorted(move.moving), *(it.inner for it in threads if it.outer in move.moving)]

    def _about_motor(self, move: Move) -> list[str]:
        """What must be done to a motor before anything is built on it."""
        base = self._names.base
        advice = self._pieces[base].part.fitting
        if not (advice and base in move.staying and self._disassembly.is_motor(base)) or advice in self._said:
            return []
        self._said.add(advice)
        return [advice.strip()]

    def _preparations(self, move: Move) -> list[str]:
        """Of the parts that this step is the first to touch."""
        texts = (self._pieces[index].part.preparation for index in sorted(move.moving | move.staying))
        new = [text for text in dict.fromkeys(texts) if text and text not in self._said]
        self._said.update(new)
        return new

    def _own_advice(self, move: Move) -> list[str]:
        """A part's `fitting` comes with the step that first moves it. That of a gripping screw waits until it grips."""
        parts = [self._pieces[index].part for index in self._subjects(move)]
        if move.action is not Action.TIGHTEN:
            parts = [it for it in parts if it.afterward or not it.grips]
        subjects = {it.fitting if it.fitting in self._shared else it.name: it.fitting.strip() for it in parts}
        new = [text for subject, text in subjects.items() if text and subject not in self._said]
        self._said.update(subjects)
        return list(dict.fromkeys(new))

    def sentences(self, step: Step, before_tightening: Sequence[str] = ()) -> list[str]:
        move = step.move
        found = [*self._preparations(move), *self._about_motor(move), self._sentence(move).replace(",.", ".")]
        if step.times > 1:
            found.append(f"Do this for all {step.times}.")
        found += self._greasing(move)
        if move.action is not Action.TIGHTEN:
            found += meeting_advice(self._survey, move)
            found += meshing_advice(self._survey, self._partners, move)
        return [*found, *before_tightening, *self._own_advice(move), *self._torque(move)]


def _placings(survey: Survey, group: Group) -> tuple[Placing, ...]:
    return tuple(Placing(survey.pieces[it].part, survey.pieces[it].placements) for it in sorted(group))


def _adjusting(survey: Survey) -> list[str]:
    """The `afterward` of parts that the last screws clamp. They can be moved only until those are tight."""
    parts = (it.part for it in survey.pieces if not it.part.has(Trait.SCREW | Trait.SET_SCREW))
    return list(dict.fromkeys(it.afterward for it in parts if it.afterward))


def _finishing(survey: Survey) -> list[str]:
    """Screws that were left loose until all parts are in. A screw that grips has had its own step."""
    parts = (survey.pieces[it].part for it in survey.having(Trait.SCREW | Trait.SET_SCREW))
    left = dict.fromkeys(it.afterward for it in parts if it.afterward and not it.grips)
    return ["To finish:", *left] if left else []


def steps_of(
    sheet: Worksheet, survey: Survey, disassembly: Disassembly, base: int, moves: Sequence[Move]
) -> tuple[AssemblyStep, ...]:
    names = Names(survey, disassembly, base)
    words, bench = _Wording(sheet, survey, disassembly, names), Bench(disassembly, names)
    sequence, found = in_sequence(survey, moves), []
    for step in sequence:
        move = step.move
        is_last = step is sequence[-1]
        sentences = [*bench.before(step), *words.sentences(step, _adjusting(survey) if is_last else ())]
        if is_last:
            sentences += _finishing(survey)
        parts = names.parts(move.moving), names.parts(move.staying)
        placings = _placings(survey, step.moving), _placings(survey, step.staying)
        found.append(AssemblyStep(*parts, " ".join(sentences), *placings, move.way))
    return tuple(found)

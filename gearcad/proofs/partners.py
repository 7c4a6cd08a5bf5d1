"""Which pieces belong together in a builder's hands: what lies in a part's holes and pockets, and which gears mesh."""

from functools import cached_property
from itertools import product

import numpy as np

from ..geometry.curves import around
from ..geometry.placements import apply, plan, space
from ..geometry.volumes import extent
from ..model.parts import Trait
from .survey import Survey

_SAME = 1e-6
_CORNER_PROBES = 24  # on the circle through a nut's corners
_STEPS_INWARD = 9


class Partners:
    def __init__(self, survey: Survey, is_built_on_motor: bool) -> None:
        self._survey, self._pieces, self._is_built_on_motor = survey, survey.pieces, is_built_on_motor

    def _shared_height(self, first: int, second: int) -> float:
        bottoms, tops = self._survey.heights[[first, second]].T
        return float(tops.min() - bottoms.max())

    @cached_property
    def insert_hosts(self) -> dict[int, int]:
        """For each threaded insert, the part that it is set into."""
        inserts = self._survey.having(Trait.INSERT)
        holes = [it for it in self._survey.matings if it.locates and it.inner in inserts]
        return {it.inner: it.outer for it in sorted(holes, key=lambda it: it.length)}

    def _stops_turning(self, host: int, nut: int) -> bool:
        """Whether a nut's corners would strike this part."""
        size = extent(self._pieces[nut].part.body)
        corners = space(around(_CORNER_PROBES, size.radius), (size.bottom + size.top) / 2)
        seen_from_host = np.linalg.inv(self._pieces[host].placements) @ self._pieces[nut].placements[0]
        return any((self._pieces[host].part.body.distance(apply(at, corners)) < 0).any() for at in seen_from_host)

    @cached_property
    def nut_pockets(self) -> dict[int, int]:
        """For each nut that cannot turn, the part in whose pocket it lies."""
        made = [index for index, piece in enumerate(self._pieces) if not piece.part.bought]
        return {
            nut: host
            for nut, host in product(self._survey.having(Trait.NUT), made)
            if self._pieces[nut].motion == self._pieces[host].motion
            and self._shared_height(nut, host) > _SAME
            and self._stops_turning(host, nut)
        }

    @cached_property
    def grooves(self) -> dict[int, int]:
        """For each set of pieces that is laid into a groove, the wheel that has it."""
        laid = self._survey.having(Trait.IN_GROOVE)
        return {
            it: wheel
            for it, wheel in product(laid, self._gears)
            if self._pieces[it].motion == self._pieces[wheel].motion
        }

    def leaves_groove(self, laid: int) -> bool:
        """Whether the first of those pieces can move toward the axis, until it has left its bare wheel's groove."""
        piece, wheel = self._pieces[laid], self._pieces[self.grooves[laid]]
        size, centre = extent(piece.part.body), complex(plan(piece.placements[0, :3, 3]))
        rims = space(around(_CORNER_PROBES, size.radius), np.array([[size.bottom], [size.top]])).reshape(-1, 3)
        inward = space(-centre / abs(centre) * np.linspace(0, 2 * size.radius, _STEPS_INWARD))
        on_the_way = (apply(piece.placements[0], rims) + inward[:, None]).reshape(-1, 3)
        return bool((wheel.part.body.distance(apply(np.linalg.inv(wheel.placements[0]), on_the_way)) > 0).all())

    def screws_through(self, tubes: int) -> list[int]:
        """The screws that run along the axes of a set of like parts."""
        piece = self._pieces[tubes]
        centres = plan(piece.placements[:, :3, 3])
        if len(centres) == 1:
            return []
        beside = [it for it in self._survey.having(Trait.SCREW) if self._shared_height(it, tubes) > _SAME]
        return [it for it in beside if np.abs(centres - plan(self._pieces[it].placements[0, :3, 3])).min() < _SAME]

    def screws_across(self, plate: int) -> list[int]:
        """The screws that pass through holes in a part, and stand out at both of its faces."""
        piece, heights = self._pieces[plate], self._survey.heights
        holes = [(wall.frame, wall.round.centre) for wall in piece.walls if wall.hollow and wall.round]
        centres = np.array([plan(apply(piece.placements[0] @ frame, space(np.array([at]))))[0] for frame, at in holes])
        return [
            it
            for it in self._survey.having(Trait.SCREW)
            if heights[it, 0] < heights[plate, 0] < heights[plate, 1] < heights[it, 1]
            and (np.abs(centres - plan(self._pieces[it].placements[0, :3, 3])) < _SAME).any()
        ]

    @cached_property
    def bolted_pins(self) -> list[int]:
        """Hollow pins with a screw through each. The screws draw them into their sockets, so they need no press."""
        fitted = {it.inner for it in self._survey.matings if it.locates and self._is_built_on_motor}
        return [it for it in self._survey.having(Trait.MESHES) if it in fitted and self.screws_through(it)]

    @cached_property
    def seats(self) -> dict[int, int]:
        """For each piece that is pushed into its seat by hand while that part is alone, the part.

        Those are bolted pins, and the bearings of a gear that orbits or of a plate that holds pins.
        A gearbox that is not built on its motor has none: its bearings go on to the shaft while that is in hand.
        """
        if not self._is_built_on_motor:
            return {}
        fits = [it for it in self._survey.matings if it.locates]
        pressed = {piece for it in fits if it.pressed for piece in (it.inner, it.outer)}
        pins = [it for it in self._survey.having(Trait.MESHES) if self._pieces[it].part.bought]
        plates = {it.outer for it in fits if it.inner in pins and not self._pieces[it.outer].part.bought}
        hosts = plates.union(self.orbiting)
        bearings = {index for index, it in enumerate(self._pieces) if it.part.bearing} - pressed
        found = {it.inner: it.outer for it in fits if it.inner in bearings and it.outer in hosts}
        sockets = [it for it in fits if it.inner in self.bolted_pins and it.outer in plates]
        threaded = set(self.insert_hosts.values())
        # Their screws end in the rear plate, which goes in first. So the pins stand there before the discs go on.
        for socket in sorted(sockets, key=lambda it: -self._survey.heights[it.outer, 0]):
            if socket.outer in threaded:
                found[socket.inner] = socket.outer
        return found

    @cached_property
    def _gears(self) -> list[int]:
        """Without a chain and its holder, which are wrapped round their partners."""
        parts = (piece.part for piece in self._pieces)
        return [index for index, it in enumerate(parts) if (it.data or it.teeth) and not it.has(Trait.SIDEWAYS)]

    @cached_property
    def pin_wheels(self) -> dict[int, int]:
        """For each set of loose pins that serve as teeth, the wheel in whose pockets they stand."""
        fitted = {it.inner for it in self._survey.matings if it.pressed}
        found = {}
        for pins in self._survey.having(Trait.MESHES):
            piece = self._pieces[pins]
            if pins in fitted or not piece.part.bought or piece.part.piece_of:
                continue
            wheels = [it for it in self._gears if self._pieces[it].motion == piece.motion]
            shared = {wheel: self._shared_height(pins, wheel) for wheel in wheels}
            if shared and max(shared.values()) > _SAME:
                found[pins] = max(shared, key=shared.__getitem__)
        return found

    @cached_property
    def orbiting(self) -> list[int]:
        """The gears that lie off the axis, such as planets and discs."""
        return [it for it in self._gears if np.abs(self._pieces[it].placements[0, :2, 3]).max() > _SAME]

    @cached_property
    def meshes(self) -> list[tuple[int, int]]:
        """Each gear that orbits, with each gear on the axis that it runs on."""
        central = [it for it in self._gears if it not in self.orbiting]
        return [pair for pair in product(self.orbiting, central) if self._shared_height(*pair) > _SAME]

    def meshes_between(self, first: frozenset[int], second: frozenset[int]) -> list[tuple[int, int]]:
        """Those that have one gear in each of two groups."""
        return [pair for pair in self.meshes if first.intersection(pair) and second.intersection(pair)]

    def pins_in_mesh(self, group: frozenset[int]) -> list[int]:
        """The loose pins of a group on which another of its gears runs."""
        running = {gear for pair in self.meshes if group.issuperset(pair) for gear in pair}
        return [pins for pins, wheel in self.pin_wheels.items() if pins in group and wheel in running]

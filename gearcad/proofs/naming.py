"""What the steps of assembly call a piece, and a group of pieces."""

from ..elements.stack import DOWN, UP
from ..model.parts import Trait
from ..model.words import listed
from .order import Disassembly, Group
from .survey import Survey

SIDES = {UP: " from the output side", DOWN: " from the input side", 0: ""}


class Names:
    def __init__(self, survey: Survey, disassembly: Disassembly, base: int) -> None:
        self._pieces, self._disassembly, self.base = survey.pieces, disassembly, base

    def parts(self, group: Group) -> tuple[str, ...]:
        """For the report, which leaves out the motor."""
        parts = [self._pieces[index].part for index in sorted(group)]
        return tuple(dict.fromkeys(part.name for part in parts if not part.has(Trait.SUPPLIED)))

    def main(self, group: Group) -> int:
        """The piece by which a group is held and named."""
        return self.base if self.base in group else self._disassembly.base_of(group)

    def piece(self, index: int) -> str:
        piece = self._pieces[index]
        count = len(piece.placements)
        return piece.part.piece_of or (f"{count} × {piece.name}" if count > 1 else piece.name)

    def group(self, group: Group) -> str:
        main, seats = self.main(group), self._disassembly.partners.seats
        name, seated = self.piece(main), [it for it in sorted(group) if seats.get(it) == main]
        if not self._disassembly.is_one_part(group.difference(seated)):
            return f"{name}, with what is on it,"
        return f"{name}, with {listed(map(self.piece, seated))} in it," if seated else name

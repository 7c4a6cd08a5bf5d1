"""What a builder's hands do between the steps: set a group aside, turn it over, and keep loose parts from dropping."""

from ..elements.stack import DOWN, UP
from ..model.words import listed
from .naming import Names
from .order import Action, Disassembly, Group, Move
from .sequence import Step

_UPPER_SIDES = {UP: "output side", DOWN: "input side"}


class Bench:
    """Call `before` for the steps in their order. Parts go on from above, so each step has one side up."""

    def __init__(self, disassembly: Disassembly, names: Names) -> None:
        self._disassembly, self._names = disassembly, names
        self._in_hand: Group = frozenset()
        self._upper_side: dict[int, int] = {}  # of each piece that has been stacked
        self._motor_lies_on_side = False

    def _name(self, group: Group) -> str:
        return self._names.piece(self._names.main(group))

    def _loose(self, group: Group, way: int) -> list[str]:
        """What drops out of a group while this side of it is up."""
        falling = self._disassembly.loose(group, self._names.main(group), -way)
        return [self._name(it) for it in falling]

    def _is_upside_down(self, group: Group, way: int) -> bool:
        return bool(way) and self._upper_side.get(self._names.main(group), way) != way

    def _is_behind_motor(self, move: Move) -> bool:
        """Whether screws go in from below a motor on which the gearbox is built."""
        base = self._names.base
        on_motor = base in move.staying and self._disassembly.is_motor(base)
        return on_motor and move.action is Action.FASTEN and self._is_upside_down(move.staying, move.way)

    def _tilting(self, move: Move) -> list[str]:
        """Such a motor is laid on its side for those screws, since it cannot stand on its shaft."""
        if self._names.base not in move.staying:
            return []
        name, was_on_side = self._name(move.staying), self._motor_lies_on_side
        self._motor_lies_on_side = self._is_behind_motor(move)
        if self._motor_lies_on_side:
            if was_on_side:
                return [f"Leave {name} on its side."]
            loose = [*self._loose(move.staying, move.way), *self._loose(move.staying, -move.way)]
            return [
                f"Lay {name} on its side, and hold {listed(loose)} against it." if loose else f"Lay {name} on its side."
            ]
        return [f"Stand {name} up, with its {_UPPER_SIDES[move.way]} on top."] if was_on_side and move.way else []

    def _laying_down(self, move: Move) -> list[str]:
        """The group that stays comes to lie in front of the builder, with the right side up."""
        name, found = self._name(move.staying), []
        if self._in_hand and not self._in_hand & (move.moving | move.staying):
            found.append(f"Set {self._name(self._in_hand)} aside.")
        if handling := self._tilting(move):
            found += handling
        elif self._is_upside_down(move.staying, move.way):
            found.append(f"Turn {name} over, so that its {_UPPER_SIDES[move.way]} is up.")
            if loose := self._loose(move.staying, move.way):
                found.append(f"Support {listed(loose)} from below, so that nothing drops out.")
        elif not self._in_hand & move.staying:
            begun = any(piece in self._upper_side for piece in move.staying)
            side = f", with its {_UPPER_SIDES[move.way]} up" if move.way and not begun else ""
            found.append(f"{'Go back to' if begun else 'Take'} {name}{side}.")
        return found

    def _picking_up(self, move: Move) -> list[str]:
        """A warning where parts can slide off the group that is lowered."""
        if not move.way or not (loose := self._loose(move.moving, move.way)):
            return []
        handling = "turn over" if self._is_upside_down(move.moving, move.way) else "lift"
        return [f"As you {handling} {self._name(move.moving)}, hold {listed(loose)} so that nothing slides off."]

    def before(self, step: Step) -> list[str]:
        """What to do with the groups on the bench, ahead of this step."""
        if step.prepares:
            return []
        sentences = [*self._laying_down(step.move), *self._picking_up(step.move)]
        self._in_hand = step.moving | step.staying
        if step.move.way and not self._is_behind_motor(step.move):
            self._upper_side |= dict.fromkeys(self._in_hand, step.move.way)
        return sentences

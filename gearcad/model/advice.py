"""From a refusal to a way out that was tried, and that keeps what the user meant."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from ..errors import DesignError
from .drive import Drive
from .enlarging import Trial, enlarged, is_overloaded, what_it_carries
from .keys import UNITS, Key, Role, toml_value
from .quantities import Unreadable
from .roundvalues import round_value_past, round_values
from .words import listed, plain_name
from .worksheet import Disagreement, Fix, Misfit, Needless, NoSize, OutOfReach, Refusal, tidied

# Works a design out from its keys. Raises Refusal.
Attempt = Callable[[Mapping[str, Any]], Drive]

_MOST_TRIES, _MOST_OWN_TRIES = 60, 10  # in one search through a kind's hints, and through those for its own choices
_FEW = 4  # hints that have their turn before any is followed up
_SCALES = (1.05, 1.1, 1.2, 1.35, 1.5, 1.75, 2, 2.5, 3, 4, 6, 10)  # by which a size is tried, both ways
_MOST_SCANS = 3  # of faults for which the hints have no cure
_STRIDES = 12  # of a first walk toward a value that works; a second goes through one stride
_OFF = (False, "none")  # and 0, which equals False


class Conflict(DesignError):
    """Two keys that stand for each other disagree."""

    replaceable: tuple[str, ...] = ()


def advice(fix: Fix) -> str:
    changed = [f"{name} = {toml_value(value)}" for name, value in fix.items() if value is not None]
    dropped = [name for name, value in fix.items() if value is None]
    ways = [f"with {', '.join(changed)}"] * bool(changed) + [f"without {', '.join(dropped)}"] * bool(dropped)
    return " and ".join(ways)


def as_error(refusal: Refusal, message: str, fix: Fix | None = None) -> DesignError:
    if not isinstance(refusal, Disagreement):
        return DesignError(message, refusal.keys, fix)
    conflict = Conflict(message, refusal.keys, fix)
    conflict.replaceable = refusal.replaceable
    return conflict


def remembering(attempt: Attempt) -> Attempt:
    """For advice, which works out the design that it offers a second time."""
    drives: dict[str, Drive] = {}

    def attempt_once(keys: Mapping[str, Any]) -> Drive:
        if (asked := _label(tidied(keys))) not in drives:
            drives[asked] = attempt(keys)
        return drives[asked]

    return attempt_once


def _label(fix: Fix) -> str:
    return repr(sorted(fix.items()))


class Adviser:
    """Tries changes to a design that was refused. Values are in the design's own units."""

    def __init__(self, attempt: Attempt, keys: Sequence[Key], typed: Mapping[str, Any], refusal: Refusal) -> None:
        self._attempt, self._refusal = attempt, refusal
        self._keys = {key.name: key for key in keys}
        self._typed = {plain_name(name): value for name, value in typed.items()}
        self._outcomes: dict[str, Drive | Refusal] = {}
        self._dead_ends: list[tuple[Fix, Misfit]] = []
        self._needless: set[str] = set()  # keys that were found to have no effect, or to repeat another
        self._repeated: set[str] = set()  # counts that a ratio, or a chain's name, states too
        self._inch = False
        self._given: dict[str, Any] = {}  # the values that can be read
        with suppress(Unreadable):
            self._inch = UNITS.read(self._typed.get("units") or "mm", False) == "inch"
        for name in self._typed.keys() & self._keys.keys():
            with suppress(Unreadable):
                key = self._keys[name]
                self._given[name] = key.in_units(key.read(self._typed[name], self._inch), self._inch)

    def chosen_again(self) -> Drive | None:
        """The design, if other values for keys that gearcad sized make it sound. The clearance is the process's."""
        if not isinstance(self._refusal, Misfit):
            return None
        own = {name for name in self._refusal.chosen if self._keys[name].role is Role.SIZE} - {"clearance"}

        def only_own(fix: Fix) -> bool:
            return fix.keys() <= own and not self._switched_off(fix)

        fix = self._search([({}, self._refusal)], only_own, _MOST_OWN_TRIES)
        if not (fix := fix or next(filter(self._works, self._refusal.other_choices), None)):
            return None
        drive = self._drive(fix)
        drive.sheet.chosen += fix
        return drive

    def error(self, finish: Attempt) -> DesignError:
        """`finish` works a design out as the user gets it, which is the one whose rating counts."""
        refusal, message = self._refusal, str(self._refusal)
        if fix := self._way_out():
            if lost := [name for name in self._given_up(fix) if name in self._given]:
                message += f" No size was found that keeps {listed(lost)}."
            fix, offer = self._offer(fix, finish)
            message += f" {offer}"
        return as_error(refusal, message, fix)

    def _offer(self, fix: Fix, finish: Attempt) -> tuple[Fix, str]:
        """The changes and their sentence. "It works" is said only of a design that carries the torque."""

        def drive_with(changes: Fix) -> Drive:
            return finish({**self._typed, **changes})

        loads = [name for name, key in self._keys.items() if key.states_load and fix.get(name, self._typed.get(name))]
        if not loads or not is_overloaded(rating := drive_with(fix).rating):
            return fix, f"It works {advice(fix)}."
        too_weak = f"It can be made {advice(fix)}, but then carries {what_it_carries(rating)}."
        if not (key := self._main_size(fix)):
            return fix, too_weak
        left_out = key.name not in self._given
        start = fix.get(key.name) or self._given[key.name]
        larger = enlarged(Trial(fix, rating), key, start, self._inch, drive_with)
        if not is_overloaded(larger.rating):
            alone = {key.name: larger.fix[key.name]}  # the larger size may have cured the fault too
            enough = alone if self._works(alone) and not is_overloaded(drive_with(alone).rating) else larger.fix
            works = f"It works {advice(enough)}."
            return enough, works if key.name in fix else f"{too_weak} {works}"
        if left_out:  # a size that gearcad made up is of no use if it is too weak
            strongest = f"{advice(larger.fix)} it carries {what_it_carries(larger.rating)}"
            asked = " and ".join(f"{name} = {toml_value((self._given | fix)[name])}" for name in loads)
            helps = f"What helps: {larger.rating.limits[0].helps}."
            return {}, f"No size was found that carries {asked}: {strongest}. {helps}"
        return fix, too_weak

    def _main_size(self, fix: Fix) -> Key | None:
        """The one that advice may enlarge. A slip of the keyboard is no reason to move a size that was given."""
        if not any(self._keys[name].states_load for name in self._given):
            return None
        values = self._given | fix
        stated = [key for key in self._keys.values() if key.main_size and isinstance(values.get(key.name), int | float)]
        needed = [key for key in stated if key.name in self._refusal.keys and key.name not in self._typed]
        return next(iter(stated if isinstance(self._refusal, Misfit) else needed), None)

    def _way_out(self) -> Fix | None:
        fix = self._keeping({}, self._refusal)
        if not fix and (fix := self._search([({}, self._refusal)], self._keeps_facts)):
            if isinstance(self._refusal, OutOfReach):
                return fix  # sizing has looked for the least that must be given up
            for name in self._given_up(fix):
                fix = self._restored(fix, name)
        return fix and self._nearest(self._fewest(fix))

    def _keeping(self, fix: Fix, refusal: Refusal) -> Fix | None:
        """A way on from these changes that gives up nothing more."""
        lost = set(self._given_up(fix))

        def allowed(further: Fix) -> bool:
            return self._keeps_facts(further) and set(self._given_up(further)) <= lost

        self._dead_ends = []
        return self._search([(fix, refusal)], allowed) or self._scan(allowed)

    def _restored(self, fix: Fix, name: str) -> Fix:
        """Once one requirement is given up, another may be kept after all."""
        rest = {other: value for other, value in fix.items() if other != name}
        if not self._given_up(rest):
            return fix
        outcome = self._outcome(rest)
        return rest if isinstance(outcome, Drive) else self._keeping(rest, outcome) or fix

    def _outcome(self, fix: Fix) -> Drive | Refusal:
        if (seen := _label(fix)) not in self._outcomes:
            try:
                self._outcomes[seen] = self._attempt({**self._typed, **fix})
            except Refusal as refusal:
                self._outcomes[seen] = refusal
        return self._outcomes[seen]

    def _with_own_choices(self, fix: Fix) -> Drive | Refusal:
        """As the user would get it: gearcad may choose its own sizes again."""
        if isinstance(refusal := self._outcome(fix), Refusal):
            adviser = Adviser(self._attempt, list(self._keys.values()), self._typed | fix, refusal)
            self._outcomes[_label(fix)] = adviser.chosen_again() or refusal
        return self._outcome(fix)

    def _drive(self, fix: Fix) -> Drive:
        """Of a fix that is known to work."""
        drive = self._outcome(fix)
        assert isinstance(drive, Drive)
        return drive

    def _works(self, fix: Fix) -> bool:
        return isinstance(self._outcome(fix), Drive)

    def _changed(self, fix: Fix, role: Role) -> list[str]:
        """The given keys of this role that a fix alters."""
        given = [name for name in fix if name in self._given and self._keys[name].role is role]
        return [name for name in given if fix[name] != self._given[name]]

    def _switched_off(self, fix: Fix) -> list[str]:
        switches = [name for name in fix if name == "bore" or self._keys[name].quantity in ("flag", "count", "choice")]
        switches = [name for name in switches if self._keys[name].role is not Role.FACT]  # those switch no feature
        return [name for name in switches if fix[name] in _OFF and self._given.get(name) not in _OFF]

    def _vanished(self, fix: Fix) -> list[str]:
        """Sizes that a fix takes out, and of which its design has nothing left. Known once the fix was tried."""
        if not isinstance(drive := self._outcomes.get(_label(fix)), Drive):
            return []
        dropped = [name for name in self._changed(fix, Role.SIZE) if fix[name] is None and name not in self._needless]
        return [name for name in dropped if not self._in_force(drive, name)]

    def _given_up(self, fix: Fix) -> list[str]:
        known = {name: value for name, value in fix.items() if name in self._keys}
        lost = [*self._changed(known, Role.REQUIREMENT), *self._switched_off(known), *self._vanished(known)]
        return [name for name in dict.fromkeys(lost) if not (name in self._repeated and fix[name] is None)]

    def _keeps_facts(self, fix: Fix) -> bool:
        return all(fix[name] is None and name in self._needless for name in self._changed(fix, Role.FACT))

    def _hints(self, fix: Fix, refusal: Refusal, allowed: Callable[[Fix], bool]) -> list[Fix]:
        """The kind's own, each added to the changes so far."""
        if isinstance(refusal, Needless):
            self._needless |= set(refusal.keys)
        if isinstance(refusal, Disagreement):
            self._needless |= set(refusal.replaceable)
            self._repeated |= {name for name in refusal.replaceable if self._keys[name].defining}
        if isinstance(refusal, Misfit):
            self._dead_ends.append((fix, refusal))
        joined = [self._effective(fix | hint) for hint in refusal.fixes]
        return [hint for hint in joined if hint and allowed(hint)]

    def _effective(self, fix: Fix) -> Fix:
        return {name: value for name, value in fix.items() if value is not None or self._typed.get(name) is not None}

    def _search(
        self, starts: Iterable[tuple[Fix, Refusal]], allowed: Callable[[Fix], bool], most: int = _MOST_TRIES
    ) -> Fix | None:
        """The first hint that gives a sound design, followed by further hints where one is not enough."""
        queue = [hint for fix, refusal in starts for hint in self._hints(fix, refusal, allowed)]
        turns = min(len(queue), _FEW)
        tried: list[Fix] = []
        while queue and len(tried) < most:
            if (fix := queue.pop(0)) in tried:
                continue
            tried.append(fix)
            if isinstance(outcome := self._outcome(fix), Drive):
                if allowed(fix) and not (outcome.sheet.is_oversized and isinstance(self._refusal, NoSize)):
                    return fix
                continue
            further = self._hints(fix, outcome, allowed)
            cured = not set(fix) & set(outcome.keys) or len(further) <= _FEW
            at = max(turns - len(tried), 0) if cured else len(queue)
            queue[at:at] = further
        return None

    def _scaled(self, fix: Fix, suspects: Sequence[Key]) -> Iterator[Fix]:
        """With each of these sizes larger and smaller, the least change first."""
        for scale, key in itertools.product(_SCALES, suspects):
            start = fix.get(key.name, self._given[key.name])
            values = [round_value_past(key, start, end, self._inch) for end in (start * scale, start / scale)]
            yield from (fix | {key.name: value} for value in values if value)

    def _suspects(self, fix: Fix, refusal: Misfit) -> list[list[Key]]:
        """The sizes that the refusal names, from stock and then any; and only then the design's main sizes."""
        given = [key for name, key in self._keys.items() if self._given.get(name) and fix.get(name, True)]
        sizes = [key for key in given if key.role is Role.SIZE and (key.quantity == "length" or key.series)]
        named = [key for key in sizes if key.name in refusal.keys and not key.many]
        off_stock = [key.but(series="") for key in named if key.series and not key.defining]
        return [named, off_stock, [key for key in sizes if key not in named and (key.defining or key.name == "module")]]

    def _scan(self, allowed: Callable[[Fix], bool]) -> Fix | None:
        """Where the hints fail or give something up, another size may do."""
        faults = {refusal.keys: (fix, refusal) for fix, refusal in reversed(self._dead_ends)}
        first_met = sorted(faults.values(), key=self._dead_ends.index)[:_MOST_SCANS]
        for fix, refusal in first_met:
            other_faults = []
            for scaled in itertools.chain(*(self._scaled(fix, keys) for keys in self._suspects(fix, refusal))):
                if isinstance(outcome := self._outcome(scaled), Drive):
                    return scaled
                if outcome.keys != refusal.keys:
                    other_faults.append((scaled, outcome))
            if found := self._search(other_faults, allowed):
                return found
        return None

    def _fewest(self, fix: Fix) -> Fix:
        """Without the changes that later ones made needless. A misspelt key keeps its value."""
        for name in list(fix) if len(fix) > 1 else ():
            fewer = {other: value for other, value in fix.items() if other != name}
            renamed = name not in self._typed and fix[name] in [self._typed[n] for n in fix if n not in self._keys]
            if fewer and not renamed and self._works(fewer):
                fix = fewer
        return fix

    def _nearest(self, fix: Fix) -> Fix:
        """Each size goes back toward the one that was refused, as far as that adds no warning."""
        refused = (self._refusal.chosen if isinstance(self._refusal, Misfit) else {}) | self._given
        sizes = [name for name in fix if name in refused and self._keys[name].role is Role.SIZE]
        for name in (name for name in sizes if name not in self._needless and name not in self._given_up(fix)):
            drive = self._drive(fix)
            end = self._in_force(drive, name) if fix[name] is None else fix[name]
            if self._works(fix | {name: end}):
                fix = fix | {name: end}
            if isinstance(refused[name], int | float) and isinstance(end, int | float):
                values = round_values(self._keys[name], refused[name], end, self._inch)
                fix = self._walked(fix, name, values, len(drive.sheet.warnings))
        return fix

    def _in_force(self, drive: Drive, name: str) -> Any:
        """The value that a design gives a key that is left out."""
        sheet = drive.sheet
        value = sheet.dimensions[name].value if name in sheet.dimensions else sheet.resolved.get(name)
        value = self._keys[name].in_units(value, self._inch)
        return float(f"{value:.5g}") if isinstance(value, float) else value

    def _walked(self, fix: Fix, name: str, values: Sequence[float], warnings: int) -> Fix:
        def sound(value: float) -> bool:
            outcome = self._with_own_choices(fix | {name: value})
            return isinstance(outcome, Drive) and len(outcome.sheet.warnings) <= warnings

        stride = len(values) // _STRIDES + 1
        last = next((i for i in range(stride - 1, len(values), stride) if sound(values[i])), len(values) - 1)
        nearest = next(filter(sound, values[max(last - stride + 1, 0) : last + 1]), None)
        return fix if nearest is None else fix | {name: nearest}

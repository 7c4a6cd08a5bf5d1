"""The worksheet on which a kind works out its design: what was given, what was chosen, what follows."""

import copy
import math
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from enum import Enum, auto
from typing import Any, NamedTuple, NoReturn

from ..standards.sizes import ceil_to, rounded, rounded_inches, stock_below
from .keys import UNITS, Key, OutOfRange, toml_value
from .quantities import INCH, Unreadable, shown_length
from .spelling import OF_OTHER_KIND, RELATED, choice_meant, key_meant
from .words import plain_name

# Changes to a design's keys, in its own units. None takes a key out.
Fix = dict[str, Any]


class Effort(Enum):
    """How much work goes into a request for which sizing finds nothing. Each takes far less time than the last."""

    ADVICE = auto()  # the refusal says how near a design comes, and which keys would do
    CAUSE = auto()  # it gives only its cause
    FIRST_SEARCH = auto()  # it comes as soon as a first search fails, and a joint that would run hot is refused too


class Refusal(Exception):
    """The design cannot be made. Each fix is tried before it is offered to the user."""

    def __init__(self, problem: str, keys: Iterable[str], fixes: Iterable[Fix] = ()) -> None:
        super().__init__(problem)
        self.keys, self.fixes = tuple(keys), [fix for fix in fixes if fix]

    def rename(self, names: Mapping[str, str]) -> None:
        """Gives its keys other names. It no longer speaks of a key that has none."""
        self.keys, self.fixes = tuple(names[key] for key in self.keys if key in names), _renamed(self.fixes, names)


class Misfit(Refusal):
    """The sizes do not go together, so others may. `chosen` holds what gearcad had sized by then.

    `other_choices` are for those keys. They are tried, but never offered.
    """

    def __init__(
        self, problem: str, keys: Iterable[str], fixes: Iterable[Fix], chosen: Fix, other_choices: Iterable[Fix]
    ) -> None:
        super().__init__(problem, keys, fixes)
        self.chosen, self.other_choices = chosen, list(other_choices)

    def rename(self, names: Mapping[str, str]) -> None:
        super().rename(names)
        self.chosen = {names[key]: value for key, value in self.chosen.items() if key in names}
        self.other_choices = _renamed(self.other_choices, names)


class NoSize(Refusal):
    """Sizing has found nothing. Advice offers no design in its place that is out of proportion."""


class OutOfReach(NoSize):
    """Its fixes, if it has any, are limits and loads at which sizing has found a design."""

    def __init__(self, problem: str, keys: Iterable[str], fixes: Iterable[Fix] = (), carried: float = 0.0) -> None:
        """`carried` is the share of the load that the strongest design within the limits bears, where one fits."""
        super().__init__(problem, keys, fixes)
        self.carried = carried


class Needless(Refusal):
    """Keys that would have no effect. Taking them out changes no part."""


class Disagreement(Refusal):
    """Two keys state one thing in different ways. Either of the `replaceable` ones says nothing more than that."""

    def __init__(self, problem: str, keys: Iterable[str], fixes: Iterable[Fix], replaceable: Iterable[str]) -> None:
        super().__init__(problem, keys, fixes)
        self.replaceable = tuple(replaceable)

    def rename(self, names: Mapping[str, str]) -> None:
        super().rename(names)
        self.replaceable = tuple(names[key] for key in self.replaceable if key in names)


def _renamed(fixes: Iterable[Fix], names: Mapping[str, str]) -> list[Fix]:
    """Less those that need a value for a key without a new name."""
    possible = [fix for fix in fixes if all(key in names or value is None for key, value in fix.items())]
    renamed = [{names[key]: value for key, value in fix.items() if key in names} for fix in possible]
    return [fix for fix in renamed if fix]


class Dimension(NamedTuple):
    value: Any
    unit: str


class Margin(NamedTuple):
    """How far `value` is from the `limit` at which the design would be refused."""

    name: str
    value: float
    limit: float
    unit: str


class Table(NamedTuple):
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]
    detail: bool = False  # the terminal shows it only when asked
    on_drawing: bool = False  # its rows, each a subject and a text, are notes on the assembly drawing too
    on_accuracy: bool = False  # it says what the tolerances cost, and comes after all others


def tidied(keys: Mapping[str, Any]) -> dict[str, Any]:
    """Keys under their declared names, less those left to gearcad."""
    found: dict[str, Any] = {}
    for spelling, value in keys.items():
        if (name := plain_name(spelling)) in found and found[name] != value:
            both = f"{toml_value(found[name])} and {toml_value(value)}"
            raise Refusal(f"{name} is given twice, as {both}. Keep one.", [name])
        found[name] = value
    return {name: value for name, value in found.items() if not _left_open(name, value)}


def _left_open(name: str, value: object) -> bool:
    return value is None or (name != "name" and isinstance(value, str) and value.strip().lower() == "auto")


def _is_metric(mm: object) -> bool:
    """A round figure in millimetres, and none in inches."""
    return isinstance(mm, float) and abs(mm - round(mm, 3)) < 1e-9 < abs(mm / INCH - round(mm / INCH, 6))


class Worksheet:
    """Lengths are in mm and angles in degrees, whatever the design's units."""

    def __init__(self, kind: str, keys: Sequence[Key], given: Mapping[str, Any], listed_by: str = "") -> None:
        """`listed_by` is the command that lists its keys, where that is not the kind's own."""
        self.kind, self._listed_by = kind, listed_by or f"gearcad new {kind} --help"
        self.prefix = ""  # of a scope, whose `keys` lead from the names that its steps read to the user's keys
        self.keys = {key.name: key for key in keys}
        self.typed = dict(given)  # as the user wrote them. `given` also gets the keys that these stand for
        self.inch = False
        self.resolved: dict[str, Any] = {}
        self.chosen: list[str] = []
        self.dimensions: dict[str, Dimension] = {}
        self._implied: set[str] = set()  # given keys that the user stated by way of another
        self.margins: list[Margin] = []
        self.tables: list[Table] = []
        self.warnings: list[str] = []
        self.is_sized = False  # gearcad has picked the size of its gearbox
        self.is_oversized = False  # and has warned that this is out of proportion
        self.effort = Effort.ADVICE
        self.searches: dict[Hashable, Any] = {}  # of sizing. All trials of one request share them
        if "units" in given:
            self.inch = self._read(UNITS, given["units"]) == "inch"
        self.given = {name: self._read(self._key(name, value), value) for name, value in given.items()}

    def trial(self, changes: Mapping[str, Any] | None = None) -> "Worksheet":
        """A sheet to work on that leaves this one as it is. `changes` are in mm, and None leaves a key out."""
        trial = copy.copy(self)
        vars(trial).update({name: copy.copy(value) for name, value in vars(self).items()}, searches=self.searches)
        for name, value in (changes or {}).items():
            for values in (trial.typed, trial.given, trial.resolved):
                values.pop(name, None)
            trial.chosen = [other for other in trial.chosen if other != name]
            if value is not None:
                trial.given[name] = value
        return trial

    @contextmanager
    def choosing(self, values: Mapping[str, Any]) -> Iterator[None]:
        """Steps read these values, in mm, as if they were given. Afterward they count as gearcad's choices."""
        self.given |= values
        self.resolved = {name: value for name, value in self.resolved.items() if name not in values}
        yield
        self.count_as_chosen(list(values))

    def count_as_chosen(self, names: list[str]) -> None:
        self.given = {name: value for name, value in self.given.items() if name not in names}
        self.chosen += [name for name in names if name not in self.chosen]

    def adopt(self, trial: "Worksheet") -> None:
        """Takes all that a trial holds, its changed keys too, in the place of what this sheet holds."""
        vars(self).update(vars(trial))

    def _key(self, name: str, value: object) -> Key:
        if name in self.keys:
            return self.keys[name]
        if isinstance(value, dict):
            raise Refusal(f"A design file has no sections. Remove the line [{name}] and keep its keys.", [name])
        problem = f"A {self.kind} design has no key '{name}'."
        if (diameter := name.replace("radius", "diameter")) in self.keys:
            raise Refusal(f"{problem} Give {diameter}, which is twice the radius.", [name])
        if related := [other for other in RELATED.get(name, ()) if other in self.keys]:
            problem += f" See {' and '.join(related)}."
        elif meant := key_meant(name, self.keys.values()):
            raise Refusal(f"{problem} Did you mean {meant}?", [name], [{name: None, meant: value}])
        elif name in OF_OTHER_KIND:
            problem += f" The kind {OF_OTHER_KIND[name]} has it."
        raise Refusal(f"{problem} `{self._listed_by}` lists its keys.", [name])

    def _read(self, key: Key, value: object) -> Any:
        try:
            return key.read(value, self.inch)
        except Unreadable as error:
            fixes: list[Fix] = []
            # Such a figure that is out of range is in another unit, so the range's end is not what was meant.
            if isinstance(error, OutOfRange) and key.quantity not in ("stress", "density", "temperature"):
                fixes.append({key.name: self._tidy(key.name, error.nearest)})
            if meant := error.meant or choice_meant(str(value), key.choices):
                fixes.append({key.name: meant})
            raise Refusal(f"{key.name} = {toml_value(value)[:60]} {error}.", [key.name], fixes) from None

    def __contains__(self, name: str) -> bool:
        return name in self.given

    def __getitem__(self, name: str) -> Any:
        """The value of a key that is settled already, or given, or has a fixed default."""
        if name not in self.resolved:
            self.resolved[name] = self.given.get(name, self.keys[name].default)
        return self.resolved[name]

    @property
    def stated_loads(self) -> list[str]:
        """The given keys that say what the drive must carry, without those that only repeat another."""
        return [name for name in self.given if self.keys[name].states_load and name not in self._implied]

    def settle(self, names: Iterable[str]) -> None:
        """Puts keys that no step reads into the report, as they are given or by their defaults."""
        self.resolved |= {name: self[name] for name in names}

    def need(self, name: str, example: Any, instead: str = "") -> Any:
        """Without an `example`, only the user can know the value."""
        if name not in self.given:
            other = f", or {instead}" if instead else ""
            fixes = [] if example is None else [{name: self._tidy(name, example)}]
            raise Refusal(f"A {self.kind} design needs {self.keys[name].name}{other}.", [name], fixes)
        return self[name]

    def take(self, name: str, sized: Any) -> Any:
        """The given value, or else `sized`, which the report then lists as chosen."""
        if name not in self.given and name not in self.chosen:
            self.chosen.append(name)
        self.resolved[name] = self.given.get(name, sized)
        return self.resolved[name]

    def imply(self, name: str, value: float, source: str, says_more: bool = False, within: float = 1e-9) -> None:
        """`source` is another way to state `name`. Where both are given, they must agree.

        A source that `says_more`, as a chain's name does beside its pitch, is never replaced by `name`.
        """
        key, replaceable = self.keys[name], [name] if says_more else [source, name]
        if name in self.given and not math.isclose(self.given[name], value, rel_tol=1e-6, abs_tol=within):
            problem = f"{self.stated(source)} means {self.stated(name, value)}, but {self.stated(name)} is given."
            # The one that was given last is the one that is meant.
            fixes = [{stated: None} for stated in self.given if stated in replaceable]
            raise Disagreement(problem, [source, name], fixes, replaceable)
        if not key.low <= value <= key.high:
            limits = f"{key.low:g} to {key.high:g} {key.unit}".strip()
            self.refuse(f"{self.stated(source)} means {self.stated(name, value)}, outside {limits}.", [source])
        if name not in self.given:
            self.given[name] = value
            self._implied.add(name)

    def unused(self, names: Iterable[str], reason: str) -> None:
        """Refuse keys that would have no effect, so that nobody relies on them."""
        if idle := [n for n in names if n in self.given and self.given[n] != self.keys[n].default]:
            raise Needless(
                f"{' and '.join(self.keys[name].name for name in idle)} cannot apply: {reason}.",
                idle,
                [dict.fromkeys(idle)],
            )

    def record(self, unit: str = "mm", **values: Any) -> None:
        """Dimensions for the report. One that is infinite, as the radius of a straight line, is left out."""
        for name, value in values.items():
            if not isinstance(value, float) or math.isfinite(value):
                self.dimensions[name] = Dimension(float(value) if isinstance(value, float) else value, unit)

    def margin(self, name: str, value: float, limit: float, unit: str = "mm") -> None:
        if math.isfinite(limit):
            self.margins.append(Margin(name, float(value), float(limit), unit))

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def refuse(self, problem: str, keys: Iterable[str], *fixes: Fix, other_choices: Iterable[Fix] = ()) -> NoReturn:
        """`fixes` are in mm here, best first."""
        others = map(self.in_own_units, other_choices)
        raise Misfit(problem, keys, map(self.in_own_units, fixes), self.choices(), others)

    def choices(self) -> Fix:
        """What gearcad has chosen so far, in the design's units."""
        return self.in_own_units({name: self[name] for name in self.chosen})

    def in_own_units(self, fix: Fix) -> Fix:
        return {name: self._tidy(name, value) for name, value in fix.items()}

    def _tidy(self, name: str, value: Any) -> Any:
        value = self.keys[name].in_units(value, self.inch)
        return float(f"{value:.5g}") if self.inch and isinstance(value, float) else value

    def round_size(self, mm: float, digits: int = 2, up: bool = False) -> float:
        """Down, or up, to significant digits; in an inch design, to a fraction on a ruler."""
        return rounded_inches(mm, up) if self.inch else rounded(mm, digits, up)

    def whole_size(self, mm: float) -> float:
        """Up to a whole millimetre, or a sixteenth of an inch."""
        return INCH * ceil_to(mm / INCH - 1e-9, 1 / 16) if self.inch else ceil_to(mm)

    def stock_size(self, series: str, most: float) -> float:
        """The largest of a series up to `most`, in the design's units."""
        return stock_below(f"{series}_inch" if self.inch else series, most)

    def size(self, mm: float) -> str:
        """A length for a message, in the design's units."""
        return shown_length(mm, self.inch)

    def stated(self, name: str, value: Any = None) -> str:
        """'key = value' for a message."""
        if value is None:
            value = self.given[name] if name in self.given else self[name]
        key = self.keys[name]
        if self.inch and key.quantity == "length" and _is_metric(value):
            return f"{key.name} = {value:g} mm"
        value = key.in_units(value, self.inch)
        return f"{key.name} = {f'{value:.6g}' if isinstance(value, float) else toml_value(value)}"

    def called(self, thing: str) -> str:
        """A part or a figure, for a message: in the scope `second_`, the gear is the second gear."""
        return self.prefix.replace("_", " ") + thing

    def design(self) -> dict[str, Any]:
        """Every key that shaped the result, in the design's units."""
        settled = [(key, self.resolved.get(name)) for name, key in self.keys.items()]
        return {key.name: key.in_units(value, self.inch) for key, value in settled if value is not None}

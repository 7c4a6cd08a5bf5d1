"""The words that people write for a choice or a flag, and the text that is safe to put into a file."""

import re
from collections.abc import Iterable

FLAGS = {"true": True, "yes": True, "on": True, "1": True, "false": False, "no": False, "off": False, "0": False}
FLAGS |= {"wahr": True, "falsch": False, "vrai": True, "faux": False}  # as Excel saves them elsewhere
FLAGS |= dict.fromkeys(["y", "x", "✓", "✔", "ja", "oui", "1.0"], True)  # as people mark a table's cells
FLAGS |= dict.fromkeys(["n", "nein", "non", "0.0"], False)

# Other names of the same thing, by the choice that they stand for. A similar material is no synonym.
_SYNONYMS = {
    "inch": ("in", "inches", "imperial"),
    "mm": ("millimetres", "millimeters", "metric"),
    "hex": ("hexagon", "hexagonal"),
    "ansi-a": ("letter",),
    "ansi-b": ("tabloid", "ledger"),
    "first-angle": ("first",),
    "third-angle": ("third",),
    "gt2": ("2GT", "GT2 2 mm", "GT2-2M", "2MGT"),
    "gt3": ("3GT", "GT2 3 mm", "GT2-3M", "3MGT"),
    "gt5": ("5GT", "GT2 5 mm", "GT2-5M", "5MGT"),
    "htd3": ("3M", "HTD 3M"),
    "htd5": ("5M", "HTD 5M"),
    "htd8": ("8M", "HTD 8M"),
    "t2.5": ("T2,5",),
    "double-d": ("DD",),
    "left": ("L", "LH", "L.H.", "left hand", "left-handed"),
    "right": ("R", "RH", "R.H.", "right hand", "right-handed"),
    "fdm": ("FFF",),
    "resin": ("SLA", "MSLA", "DLP"),
    "edm": ("wire EDM", "WEDM"),
    "cnc": ("milled", "milling"),
    "laser": ("laser-cut",),
    "aluminium": ("6061", "6061-T6", "6061-T651", "Al 6061", "Al 6061-T6", "aluminium 6061", "aluminium 6061-T6"),
    "aluminium-7075": ("7075", "7075-T6", "7075-T651", "Al 7075", "Al 7075-T6", "aluminium 7075-T6"),
    "hardened-steel": ("100Cr6", "52100", "AISI 52100"),
    "mild-steel": ("S235", "S235JR"),
    "c45": ("1045", "AISI 1045", "S45C"),
    "42crmo4": ("4140", "AISI 4140", "SCM440"),
    "stainless": ("stainless steel", "304", "AISI 304", "SUS304", "1.4301"),
    "brass": ("C36000", "C360"),
    "bronze": ("C93200", "C932", "SAE 660"),
    "tin-bronze": ("C90700",),
    "pom": ("Delrin", "acetal", "POM-C", "POM-H"),
    "nylon": ("PA66", "PA 6.6", "nylon 66", "nylon 6/6"),
    "pla": ("PLA+", "PLA plus"),
    "petg": ("PET-G",),
    "cast-iron": ("grey iron", "gray iron", "grey cast iron", "GJL-250", "EN-GJL-250", "GG25"),
    "ductile-iron": ("nodular iron", "GJS-500", "GJS-500-7", "EN-GJS-500-7", "GGG50"),
    "induction-hardened": ("induction-hardened steel",),
    "pc": ("polycarbonate", "PC blend"),
    "pa-cf": ("PA11-CF", "PA12-CF", "PA6-CF", "nylon-CF", "CF-nylon"),
    "petg-cf": ("CF-PETG",),
}
_COLOUR_CODE = r"\x1b\[[0-9;]*m"  # as text that was copied from a terminal has them
# Control characters, the no-break space, line separators, marks that turn the direction, and what no XML can hold.
_UNPRINTABLE = re.compile(
    rf"(?:{_COLOUR_CODE}|[\x00-\x1f\x7f-\xa0\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff])+"
)


def plain_name(name: object) -> str:
    """A key's name in any case, with spaces or hyphens, as it is declared."""
    return re.sub(r"[\s_-]+", "_", str(name).strip().lower())


def _squeezed(word: object) -> str:
    """So that NEMA 17 is nema17, and 10-24 UNC is #10-24. A leading sign stays."""
    return re.sub(r"(?<=.)_|^#|unc$", "", plain_name(word)).replace("aluminum", "aluminium")


def choice_named(word: object, choices: tuple[str, ...]) -> str | None:
    """The choice that a word names, in any spelling or by a synonym."""
    for choice in choices:
        if _squeezed(word) in map(_squeezed, (choice, *_SYNONYMS.get(choice, ()))):
            return choice
    return None


def printable(text: str) -> str:
    """With a space in the place of characters that would act on a file or a terminal."""
    return _UNPRINTABLE.sub(" ", text)


def listed(names: Iterable[str]) -> str:
    """Each name once, with "and" before the last."""
    *others, last = dict.fromkeys(names)
    return f"{', '.join(others)} and {last}" if others else last

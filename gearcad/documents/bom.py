"""The parts list, as a CSV that spreadsheets open."""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ..elements.dowels import DOWEL
from ..elements.making import shop_for
from ..elements.screws import RETAINING_RING
from ..elements.sleeves import TUBE
from ..elements.threads import INSERT
from ..export.measurement import Measurement
from ..machining.blanks import blank_of
from ..machining.stacks import stack_dowels
from ..model.drive import Drive
from ..model.materials import material_of
from ..model.parts import Part, Purchase, Trait
from ..model.prints import infill_of, is_print, material_as_made, per_cent
from ..model.words import printable
from ..standards.encoders import BOARD, MAGNET
from ..standards.hardware import SPACER
from .readout import figure

COLUMNS = (
    "item",
    "part",
    "quantity",
    "source",
    "order size",
    "material",
    "mass each (g)",
    "design",
    "grade",
    "process",
    "infill (%)",
    "plastic each (g)",
    "print time each (h)",
)
_BOUGHT_IN = {
    INSERT: "brass",
    TUBE: "brass",
    DOWEL: "hardened steel",
    RETAINING_RING: "spring steel",
    SPACER: "stainless",
    MAGNET: "neodymium",
    BOARD: "circuit board",
}
_GREASES = {  # by whether any part is of plastic
    False: "Lithium grease with EP additives, NLGI 2: DIN 51825 KP2K-20",
    True: "Synthetic (PAO or silicone) grease with PTFE, NLGI 2, stated to be safe for plastics",
}


def as_text(cell: Any) -> Any:
    """A spreadsheet would run text that starts like a formula. An apostrophe keeps it text."""
    if not isinstance(cell, str):
        return cell
    text = printable(cell)
    return f"'{text}" if text.lstrip()[:1] in tuple("=+-@") else text


def write_table(path: Path, rows: Iterable[Sequence[Any]]) -> None:
    # Without the byte-order mark, Excel reads UTF-8 as its own code page.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        csv.writer(file).writerows([as_text(cell) for cell in row] for row in rows)


class Item(NamedTuple):
    number: int
    name: str
    quantity: int
    bought: bool
    order: str
    material: str
    mass: float  # of each, in g; 0 where it is not known
    parts: tuple[str, ...] = ()  # those of the assembly that it stands for
    fitted: bool = True  # whether it stays in the drive
    grade: str = ""  # of a made part's material, with its treatment
    process: str = ""  # likewise
    infill: float | None = None  # of a print, in per cent
    plastic: float | None = None  # in g, of each print without its support
    hours: float | None = None  # of each filament print


def _made(drive: Drive, part: Part) -> Item:
    copies = (part.name, *drive.copies_of(part))
    mass, material = drive.masses.each[part.name], material_as_made(drive.sheet, part)
    grade = material.treatment
    if material.hardened:
        grade = f"{material.grade}, annealed" + f"; {material.condition} once machined"
    order, quantity = blank_of(drive.sheet, part, mass), sum(drive.to_make[name] for name in copies)
    item = Item(0, part.name, quantity, False, order, material.name, mass, copies, not part.has(Trait.AID), grade)
    if is_print(drive.sheet, part):
        item = item._replace(infill=per_cent(infill_of(drive.sheet, part)), plastic=mass)
    if hours := drive.masses.print_hours.get(part.name):
        item = item._replace(hours=float(f"{hours:.2g}"))
    return item._replace(process=shop_for(drive.sheet, part).process)


def _stack_dowels(drive: Drive, made: Item) -> list[Item]:
    """They are inside their part, so the assembly does not show them."""
    if not (dowels := stack_dowels(drive.sheet, drive.parts[made.name])):
        return []
    quantity = len(dowels.centres) * made.quantity
    return [Item(0, f"{made.name}_stack_dowel", quantity, True, dowels.order, _BOUGHT_IN[DOWEL], 0.0, fitted=False)]


def _bought(drive: Drive, part: Part) -> Item:
    standard = part.stock.standard if part.stock else ""
    material = "bearing steel" if part.bearing else _BOUGHT_IN.get(standard, "steel")
    mass = drive.masses.each[part.name]
    return Item(0, part.name, drive.to_make[part.name], True, part.order, material, mass, (part.name,))


def _whole(drive: Drive, part: Part) -> Item:
    """A motor is in the assembly as what stands and what turns. One of those has its order."""
    pieces = [it for it in drive.parts.values() if it.piece_of == part.piece_of]
    mass = float(f"{sum(it.mass for it in pieces):.6g}")
    return Item(0, part.name, 1, True, part.order, "", mass, tuple(it.name for it in pieces))


def _purchased(drive: Drive, purchase: Purchase) -> Item:
    """A chain is in the assembly by its rollers and plates."""
    pieces = tuple(name for name, part in drive.parts.items() if part.piece_of == purchase.whole)
    alike = sum(other.whole == purchase.whole for other in drive.purchases)
    mass = purchase.mass or sum(drive.masses.each[name] * drive.quantities[name] for name in pieces) / alike
    return Item(
        0, purchase.name, purchase.quantity, True, purchase.order, purchase.material, float(f"{mass:.3g}"), pieces
    )


def _grease(drive: Drive) -> list[Item]:
    if not drive.cased:
        return []
    plastic = any(material_of(drive.sheet, it.material).plastic for it in drive.parts.values() if not it.bought)
    amount = drive.sheet.dimensions.get("grease_mass")
    return [Item(0, "grease", 1, True, _GREASES[plastic], "grease", amount.value if amount else 0.0, fitted=False)]


def items_of(drive: Drive) -> list[Item]:
    parts = drive.parts.values()
    found = [_made(drive, part) for part in parts if not part.bought and not part.same_as]
    in_stacks = [dowels for made in found for dowels in _stack_dowels(drive, made)]
    ordered = [part for part in parts if part.bought and part.order]
    found += [_whole(drive, part) if part.has(Trait.SUPPLIED) else _bought(drive, part) for part in ordered]
    found += [*(_purchased(drive, purchase) for purchase in drive.purchases), *in_stacks, *_grease(drive)]
    return [item._replace(number=number) for number, item in enumerate(found, 1)]


def parts_list(drive: Drive, design: str) -> list[list[Any]]:
    return [
        [
            it.number,
            it.name,
            it.quantity,
            "buy" if it.bought else "make",
            it.order,
            it.material,
            figure(it.mass or None),
            design,
            it.grade,
            it.process,
            figure(it.infill),
            figure(it.plastic),
            figure(it.hours),
        ]
        for it in items_of(drive)
    ]


def write_bom(path: Path, drive: Drive, design: str) -> Measurement:
    rows, result = parts_list(drive, design), Measurement(0)
    write_table(path, [COLUMNS, *rows])
    with path.open(encoding="utf-8-sig", newline="") as file:
        read = [(row["part"], int(row["quantity"])) for row in csv.DictReader(file)]
    result.require(read == [(row[1], row[2]) for row in rows], "it does not read back")
    result.figures = {"items": len(read)}
    return result

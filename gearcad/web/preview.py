"""What the page shows at once for a set of keys: the still picture and the tables. It needs no CAD kernel."""

import math
from collections.abc import Iterable, Mapping
from html import escape
from typing import Any, NamedTuple

from ..build import plan
from ..design import Design, from_keys
from ..documents.bom import items_of
from ..documents.datasheet import DataSheet
from ..documents.flatview import FlatView
from ..documents.html import data_sheet_html
from ..documents.readout import dimensions_table, figure, limits_table, loads_table, title
from ..export.markup import tag
from ..model.drive import Drive
from ..model.quantities import shown_length
from ..model.worksheet import Table, Worksheet
from ..report import make_report
from .archives import FOR_SIMULATORS, SINGLE_FORMATS


class Preview(NamedTuple):
    title: str
    headline: str
    brief_torques: str
    keys: dict[str, Any]
    values: dict[str, Any]  # for the form: the keys, and the ratio that they give
    data_sheet: str
    parts: str
    warnings: list[str]
    limits: str
    tables: str
    files: list[str]
    inch: bool
    lengths: dict[str, float]  # of the keys, in mm

    def moved_from(self, before: "Preview") -> list[str]:
        """Lengths that differ, each in the unit of its own design."""
        both = ((name, before.lengths.get(name, now), now) for name, now in self.lengths.items())
        return [
            f"{name} from {shown_length(old, before.inch)} to {shown_length(now, self.inch)}"
            for name, old, now in both
            if not math.isclose(old, now, abs_tol=1e-6)
        ]


def tables_html(tables: Iterable[Table]) -> str:
    def row(cell: str, values: Iterable[Any]) -> str:
        return tag("tr", "", *(tag(cell, escape(figure(v))) for v in values))

    def heading(table: Table) -> str:
        return tag("h2", escape(table.title)) if table.title else ""

    return "".join(
        heading(it) + tag("table", row("th", it.columns), *(row("td", values) for values in it.rows))
        for it in tables
        if it.rows
    )


def _parts_html(drive: Drive) -> str:
    """A row names the parts of the assembly that it stands for, so that a tap can show them."""
    if not drive.masses.each:
        return ""
    rows = [tag("tr", *(tag("th", name) for name in ("part", "quantity", "", "blank or order")))]
    for item in items_of(drive):
        cells = (item.name, item.quantity, "buy" if item.bought else "make", item.order)
        shown = " ".join(name for name in item.parts if drive.quantities[name])
        tappable = {"data_part": shown, "tabindex": 0} if shown else {}
        rows.append(tag("tr", *(tag("td", escape(str(cell))) for cell in cells), **tappable))
    hint = tag("div", "Tap a part to see it alone.", class_="help")
    return tag("h2", "Parts") + hint + tag("table", *rows, class_="parts")


def pictured(keys: Mapping[str, Any], with_advice: bool = False) -> tuple[Design, str]:
    """The picture need not wait for the rating. Raises DesignError, whose advice can follow later."""
    design = from_keys(keys, with_advice)
    return design, FlatView(design._drive).svg()


def _lengths(sheet: Worksheet) -> dict[str, float]:
    lengths = {name: sheet.resolved.get(name) for name, key in sheet.keys.items() if key.quantity == "length"}
    return {name: value for name, value in lengths.items() if isinstance(value, int | float)}


def preview(design: Design) -> Preview:
    drive, report = design._drive, make_report(design.name, {}, design._drive, design._drive.warnings)
    others = [Table(**table) for table in report["tables"]]
    files = [] if drive.lacks else [job.file for job in plan(drive, design.name, lambda: report, SINGLE_FORMATS, None)]
    if files and drive.rating.dynamics:
        files.insert(0, FOR_SIMULATORS)
    tables = tables_html([limits_table(report)]), tables_html([dimensions_table(report), loads_table(report), *others])
    values = design.keys | {name: it for name, it in report["dimensions"].items() if name == "ratio"}
    sheet = DataSheet(report)
    return Preview(
        title(report),
        sheet.headline,
        sheet.brief_torques,
        design.keys,
        values,
        data_sheet_html(report, wide=False),
        _parts_html(drive) if files else "",
        report["warnings"],
        *tables,
        files,
        drive.sheet.inch,
        _lengths(drive.sheet),
    )

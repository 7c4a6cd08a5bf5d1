"""The files that speak of a whole design: drawings, the parts list, the report's page, 3MF and glTF."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from typing import Any

from ..export.measurement import Measurement
from ..export.parts import PartWriter, Writer
from ..geometry.placements import apply
from ..geometry.traces import Wires
from ..model.parts import Part
from .bom import write_bom
from .exploded import exploded

DRAWINGS = "drawings"


class Documents:
    def __init__(self, writer: PartWriter, name: str) -> None:
        self.writer, self.drive, self.name = writer, writer.drive, name
        self.solid = not any(isinstance(part.body, Wires) for part in self.drive.parts.values())

    def _sheets(self, stem: str, lay_out: Callable[[], Any]) -> dict[str, Writer]:
        paper = cache(lay_out)

        def write(path: Path) -> Measurement:
            return import_module(f"{__package__}.drawings{path.suffix}").write_sheet(path, paper())

        return {f"{DRAWINGS}/{stem}.{ending}": write for ending in ("pdf", "dxf")}

    def drawings(self, parts: Sequence[Part], of_pair: bool) -> dict[str, Writer]:
        from .drawings.pairs import pair_sheet
        from .drawings.parts import part_sheet

        files: dict[str, Writer] = {}
        for part in parts:
            files |= self._sheets(
                part.name, partial(part_sheet, self.drive, part, self.name, self.drive.to_make[part.name])
            )
        for stem, schematic in (("pair", False), ("pair_schematic", True)) if of_pair and self.drive.paired else ():
            files |= self._sheets(stem, partial(pair_sheet, self.drive, self.name, schematic))
        return files

    def write_bom(self, path: Path) -> Measurement:
        return write_bom(path, self.drive, self.name)

    def write_3mf(self, path: Path, parts: Sequence[Part]) -> Measurement:
        from ..export.threemf import measure_3mf, write_3mf

        meshes = {part.name: self.writer.mesh(part) for part in parts}
        write_3mf(path, meshes, self.drive.to_make)
        return measure_3mf(path, {part.name: part.body for part in parts}, self.drive.sheet["stl_tolerance"])

    def write_glb(self, path: Path) -> Measurement:
        from ..export.glb import measure_glb, write_glb

        parts, instances = self.drive.parts, self.drive.assembly()
        write_glb(path, parts, {name: self.writer.mesh(parts[name]) for name, _ in instances}, instances)
        return measure_glb(path, parts, instances, self.drive.sheet["stl_tolerance"])

    def picture(self, size: int = 760, spread: float = 1.0, **view: float) -> Any:
        from .picture import picture

        meshes, placed = self.writer.coarse_meshes(), exploded(self.drive, spread, lying=True)
        return picture([(apply(at, meshes[name]), self.drive.parts[name].colour) for name, at in placed], size, **view)

    @property
    def spread(self) -> bool:
        """Whether the design's picture is exploded."""
        return self.solid and not self.drive.paired and self.drive.quantities.total() > 2

    def overview(self) -> Any:
        """The design's picture. Bare curves have none."""
        if not self.solid:
            return None
        return self.picture(760, 1.0, tilt=70.0, turn=32.0) if self.spread else self.picture(760, 0.0)

    def write_html(self, path: Path, report: Mapping[str, Any]) -> Measurement:
        from .html import write_html

        return write_html(path, self.drive, report, self.overview(), self.spread)

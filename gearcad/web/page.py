"""One tab's design page: the form, the pictures and the figures."""

import asyncio
from collections.abc import Mapping
from typing import Any

from nicegui import background_tasks, run, ui

from ..designfile import design_text
from ..errors import BuildError, DesignError
from ..folder import folder_name
from ..kinds import KINDS
from ..model.advice import advice
from ..model.worksheet import Table
from .downloads import Downloads
from .form import Form
from .gallery import address, header, open_button
from .jobs import run_job
from .preview import Preview, pictured, preview, tables_html

# The slow work waits this long for the next keystroke.
_PAUSE = 0.4


class MeshView(ui.element, component="mesh_view.js"):
    pass


class SolidView(ui.element, component="solid_view.js"):
    pass


class DesignPage:
    def __init__(self, kind: str, texts: Mapping[str, str]) -> None:
        self.kind, self.client = kind, ui.context.client
        self.last: Preview | None = None
        self.fix: dict[str, Any] = {}
        self._drawing: asyncio.Task[None] | None = None
        self._behind: asyncio.Task[None] | None = None
        self._stale = False
        bar = header(f"{kind}: {KINDS[kind].summary}")
        with ui.element("main").classes("design"):
            with ui.element("section").classes("form"):
                self.form = Form(kind, texts, self.changed)
            with ui.element("section").classes("stage"):
                self._lay_out_stage()
            with ui.element("section").classes("figures"):
                self.data_sheet, self.load_pictures = ui.html(sanitize=False), ui.html(sanitize=False)
                self.proof, self.limits, self.plots, self.tables = (ui.html(sanitize=False) for _ in range(4))
        with bar:
            units = {False: "mm", True: "inch"}
            ui.toggle(units, value=self.form.inch, on_change=lambda event: self.form.convert(event.value)).props(
                "dense no-caps unelevated"
            )
            open_button()
            ui.button("Save", icon="save", on_click=self._save).props("flat no-caps")
            self.downloads = Downloads()
        self.client.on_delete(self._close)

    def _lay_out_stage(self) -> None:
        with ui.element("div").classes("tools"):
            view = ui.toggle(["Mesh", "3D"], value="Mesh").props("dense no-caps unelevated")
            ui.switch("Play", on_change=lambda event: self._set(playing=event.value)).props("dense")
            with ui.element("div").classes("explode").bind_visibility_from(view, "value", value="3D"):
                ui.label("Explode")
                ui.slider(
                    min=0, max=1, step=0.01, value=0, on_change=lambda event: self._set(spread=event.value)
                ).props("dense")
            self.title = ui.label().classes("title")
        with ui.element("div").classes("views"):
            self.mesh = MeshView().bind_visibility_from(view, "value", value="Mesh")
            self.solid = SolidView().bind_visibility_from(view, "value", value="3D")
            self.status = ui.label().classes("status")
            with ui.element("div").classes("problem") as self.problem:
                self.reason = ui.label()
                self.mend = ui.button(on_click=lambda: self.form.apply(self.fix)).props("no-caps unelevated dense")
        self.problem.visible = False
        self.warnings = ui.label().classes("warnings")

    def _set(self, **props: Any) -> None:
        self.solid.props.update(props)
        if "playing" in props:
            self.mesh.props.update(props)

    def _save(self) -> None:
        keys, values = self.form.keys, self.last.values if self.last else {}
        ui.download.content(
            design_text(self.kind, keys, values).encode(), f"{folder_name(keys.get('name', self.kind))}.toml"
        )

    def _close(self) -> None:
        self.downloads.stop()
        for task in filter(None, (self._drawing, self._behind)):
            task.cancel()

    def changed(self) -> None:
        """While one picture is being drawn, further changes add up to one more."""
        self._stale = True
        if not self._drawing or self._drawing.done():
            self._drawing = background_tasks.create(self._redraw())

    async def _redraw(self) -> None:
        with self.client:
            while self._stale:
                self._stale, keys = False, {**self.form.keys, "kind": self.kind}
                if self._behind:
                    self._behind.cancel()
                self.downloads.keys = keys
                try:
                    await self._draw(keys)
                except DesignError as error:
                    self._refuse(error)
                except Exception as error:
                    self._refuse(
                        DesignError(f"A fault in gearcad itself ({error!r}). Please report it, with this address.")
                    )
                ui.navigate.history.replace(address(self.kind, self.form.texts))

    async def _draw(self, keys: Mapping[str, Any]) -> None:
        """Each result is None while the server shuts down."""
        if not (drawn := await run.io_bound(pictured, keys)):
            return
        self.mesh.run_method("show", drawn[1], False)
        await asyncio.sleep(0.03)  # the picture goes out alone: the rest makes the browser lay out anew
        if found := await run.io_bound(preview, drawn[0]):
            self._show(keys, found)

    def _refuse(self, error: DesignError) -> None:
        self.fix = error.fix or {name: None for name in error.keys if name in self.form.others}
        self.reason.text, self.problem.visible, self.mend.visible = str(error), True, bool(self.fix)
        self.mend.text = f"Go on {advice(self.fix)}"
        self.status.text = "This is the last design that worked." if self.last else ""
        self.form.mark(error.keys)
        self.downloads.offer({}, "", [])

    def _show(self, keys: Mapping[str, Any], found: Preview) -> None:
        self.last, self.problem.visible = found, False
        self.title.text, self.warnings.text, self.status.text = (
            found.title,
            "\n".join(found.warnings),
            "Turning the drive…",
        )
        self.data_sheet.content, self.limits.content, self.tables.content = found.data_sheet, found.limits, found.tables
        for element in (self.load_pictures, self.proof, self.plots):
            element.classes("stale")
        self.form.mark(())
        if not self._stale:  # a slider that is being dragged must not be put back
            self.form.show(found.values)
        self.downloads.offer(keys, found.name, found.files)
        self._behind = background_tasks.create(self._follow(keys))

    async def _follow(self, keys: Mapping[str, Any]) -> None:
        await asyncio.sleep(_PAUSE)
        try:
            await run_job("view", {"keys": keys}, self._received)
            self.status.text = ""
        except BuildError as error:
            self.status.text = str(error)

    def _received(self, message: dict[str, Any]) -> None:
        if "proof" in message:
            self.proof.content, self.plots.content = (
                tables_html(Table(*table) for table in message["proof"]),
                "".join(message["plots"]),
            )
            self.load_pictures.content = "".join(message["load_pictures"])
            for element in (self.load_pictures, self.proof, self.plots):
                element.classes(remove="stale")
        if "motion" in message:
            self.mesh.run_method("show", message["motion"], True)
            self.status.text = "Building the 3D view…"
        if "scene" in message:
            self.solid.run_method("show", message["scene"])

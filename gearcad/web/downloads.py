"""The menu of files, and a download's progress."""

import asyncio
import tempfile
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from nicegui import ui

from ..errors import BuildError
from ..folder import folder_name
from .archives import ALL
from .jobs import run_job

_ASK_BEFORE_LEAVING = """<script>addEventListener("beforeunload", (event) => {
  if (document.querySelector(".progress:not(.hidden)")) event.preventDefault();
})</script>"""


def file_stem(keys: Mapping[str, Any]) -> str:
    return folder_name(keys.get("name", keys["kind"]))


class Downloads:
    def __init__(self, keys_shown: Callable[[], Mapping[str, Any]]) -> None:
        """The keys are read at the click, since the pictures may still be those of an earlier keystroke."""
        self._keys_shown = keys_shown
        ui.add_head_html(_ASK_BEFORE_LEAVING)
        self.task: asyncio.Task[Any] | None = None
        with ui.element("div").classes("progress") as self.progress:
            self.words = ui.label()
            self.bar = ui.linear_progress(0, show_value=False)
            ui.button(icon="close", on_click=self.stop).props("flat dense round size=sm aria-label=Cancel")
        self.one = ui.select([], label="One file", on_change=lambda event: event.value and self._download(event.value))
        self.one.props("dense outlined options-dense").classes("one-file")
        self.all = ui.button("Download all", icon="download", on_click=lambda: self._download(ALL)).props(
            "no-caps unelevated"
        )
        self.offer([])

    def offer(self, files: Sequence[str]) -> None:
        """Without files, as for a design that cannot be made, nothing is offered."""
        if self.one.options != list(files):
            self.one.set_options(list(files))
        self._show()

    def _show(self) -> None:
        self.progress.visible = bool(self.task)
        self.one.enabled = self.all.enabled = bool(self.one.options) and not self.task

    def stop(self) -> None:
        if self.task:
            self.task.cancel()

    def _advance(self, message: dict[str, Any]) -> None:
        name, done, total = message["progress"]
        self.words.text, self.bar.value = f"{name} ({done + 1} of {total})", (done + 0.5) / total

    async def _download(self, file: str) -> None:
        if self.task or file not in (ALL, *self.one.options):
            return
        self.task, keys = asyncio.current_task(), self._keys_shown()
        stem = file_stem(keys)
        name = f"{stem}.zip" if file == ALL else f"{stem}-{file.replace('drawings/', 'drawing-').replace('/', '-')}"
        self.words.text, self.bar.value, self.one.value = "Turning the drive", 0, None
        self._show()
        try:
            with tempfile.TemporaryDirectory(prefix="gearcad-") as folder:
                await run_job("download", {"keys": keys, "file": file, "folder": folder}, self._advance)
                ui.download.content(Path(folder, "files", file).read_bytes(), name)
        except BuildError as error:
            ui.notify(str(error), type="negative", multi_line=True, close_button=True, timeout=0)
        finally:
            self.task = None
            self._show()

"""A scene in the notebook: its controls over one live picture, with a still to fall back on."""

import base64
import threading
import uuid
from collections.abc import Callable
from typing import Any

import ipywidgets as ipw
from IPython.display import display

from statespace_course.views.live.controls import preset_button
from statespace_course.views.live.pacing import Pacer
from statespace_course.views.live.painter import Painter
from statespace_course.views.live.scene import WIDTH, Scene

PAGE_WIDTH = round(100 * WIDTH)  # CSS pixels

# A page that knows about widgets prefers the widget to the still in the same bundle, even when
# the widget is dead: JupyterLab after its kernel has gone, or nbconvert's HTML when offline. This
# style sheet puts the still into the output just before it, for as long as that shows neither a
# picture nor a widget. Viewers that strip style sheets show the bundle's own still.
STAND_IN = """<style id="{id}">
.jp-OutputArea-child:has(#{id}) {{ display: none; }}
.jp-OutputArea-child:has(+ * #{id}) > .jp-OutputArea-output:not(:has(img, .statespace-widget)) {{
  color: transparent; user-select: none; height: {height}px;
  background: url(data:image/png;base64,{png}) no-repeat left top / contain;
}}
</style>"""


class Explorer(ipw.VBox):
    """Show it as the last expression of a cell, or with `display`."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self._painter = Painter(scene.figure)
        # JupyterLab sends slider messages on a thread of their own, beside the one running cells.
        self._lock = threading.Lock()
        self.inputs, rows = {}, []
        for name, control in scene.controls.items():
            self.inputs[name], row = control.build()
            rows.append(row)
        buttons = [preset_button(*preset, self.inputs) for preset in scene.presets.items()]
        layout = {"width": f"{PAGE_WIDTH}px", "max_width": "100%", "margin": "0"}
        self.picture = ipw.Image(format="jpeg", layout=layout)
        self._redraw()
        groups = [
            ipw.Box(group, layout=layout | {"flex_flow": "row wrap"})
            for group in (buttons, rows)
            if group
        ]
        super().__init__([*groups, self.picture])
        self.add_class("statespace-widget")
        pacer = Pacer(self._redraw)
        for widget in self.inputs.values():
            widget.observe(lambda _: pacer.request(), "value")

    def _render(self, encode: Callable[[], bytes]) -> bytes:
        with self._lock:
            self.scene.show(**{name: _tidy(widget.value) for name, widget in self.inputs.items()})
            return encode()

    def _redraw(self) -> None:
        self.picture.value = self._render(self._painter.jpeg)

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        still = base64.b64encode(self._render(self._painter.png)).decode()
        return super()._repr_mimebundle_(**kwargs) | {"image/png": still, "text/plain": repr(self)}

    def _ipython_display_(self) -> None:
        bundle = self._repr_mimebundle_()
        display(bundle, raw=True, metadata={"image/png": {"width": PAGE_WIDTH}})
        stand_in = STAND_IN.format(
            id=f"still-{uuid.uuid4().hex}",
            height=round(100 * self.scene.height),
            png=bundle["image/png"],
        )
        display({"text/html": stand_in, "text/plain": ""}, raw=True)

    def __repr__(self) -> str:
        return self.scene.summary


def _tidy(value: Any) -> Any:
    """A slider can send 1e-16 for 0, which would turn a singular matrix into an unstable one."""
    return round(value, 10) if isinstance(value, float) else value

"""A schemdraw drawing on a figure of its own, and the picture that comes of it."""

import io
from dataclasses import dataclass, field
from itertools import pairwise
from os import PathLike
from typing import Any

import matplotlib as mpl
import schemdraw
from matplotlib.figure import Figure
from schemdraw import elements as elm

from statespace_course.views import style

Point = tuple[float, float]
INCHES_PER_UNIT = 0.45
DPI = 200  # twice what the page shows, to stay sharp on a dense screen


@dataclass(frozen=True, repr=False)
class Diagram:
    """Shows itself as the last line of a notebook cell."""

    description: str
    figure: Figure = field(compare=False)

    def save(self, path: str | PathLike) -> None:
        """Write the picture in the format of the file's ending: .png, .svg or .pdf."""
        self.figure.savefig(path, dpi=DPI)

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]]:
        file = io.BytesIO()
        self.figure.savefig(file, format="png", dpi=DPI)
        width = round(100 * self.figure.get_figwidth())
        return file.getvalue(), {"width": width, "alt": self.description}

    def __repr__(self) -> str:
        return self.description


class Sheet:
    """A drawing area with fixed edges, kept away from pyplot so that it is shown only once."""

    def __init__(self, left: float, right: float, bottom: float, top: float) -> None:
        self._limits = {"xlim": (left, right), "ylim": (bottom, top)}
        size = (INCHES_PER_UNIT * (right - left), INCHES_PER_UNIT * (top - bottom))
        self._figure = Figure(figsize=size, facecolor="white")
        self._figure.set_layout_engine("none")
        self.ax = self._figure.add_axes((0, 0, 1, 1))
        self._drawing = schemdraw.Drawing(
            canvas=self.ax, show=False, color=style.INK, lw=1.6, fontsize=13, font="DejaVu Sans"
        )

    def add(self, *elements: elm.Element) -> None:
        for element in elements:
            self._drawing.add(element)

    def text(self, at: Point, text: str, look: style.Look = style.TOTAL, **extra: Any) -> None:
        centred = {"ha": "center", "va": "center", "fontsize": 13, "color": look["color"]}
        self.ax.text(*at, text, **centred | extra)

    def wire(self, *points: Point, arrow: bool = False, look: style.Look = style.TOTAL) -> None:
        """Straight lines through the points, with a head at the last if `arrow`."""
        for start, end in pairwise(points):
            tip = arrow and end is points[-1]
            line = elm.Arrow(headwidth=0.2, headlength=0.28) if tip else elm.Line()
            self.add(line.endpoints(start, end).color(look["color"]))

    def block(self, centre: Point, width: float, height: float, text: str) -> None:
        outline = elm.Rect(corner1=(-width / 2, -height / 2), corner2=(width / 2, height / 2))
        self.add(outline.at(centre).theta(0).fill(style.WASH))
        self.text(centre, text, fontsize=14)

    def finish(self, description: str) -> Diagram:
        with mpl.rc_context(style.RC):
            self._drawing.draw(show=False)
        self.ax.set(**self._limits)
        self.ax.set_axis_off()
        return Diagram(description, self._figure)

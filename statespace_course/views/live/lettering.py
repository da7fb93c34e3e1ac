"""Text that is quick to redraw. Matplotlib's own takes over half of a frame's time."""

import math
import re
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgb
from matplotlib.font_manager import findfont
from matplotlib.text import Text
from PIL import Image, ImageDraw, ImageFont

PIECES = re.compile(r"\d|\D+")  # the words stay the same from frame to frame; the digits do not
MARGIN = 2  # pixels, for letters that lean past their own width
ACROSS = {"left": 0.0, "center": 0.5, "right": 1.0}
ABOVE_BASELINE = {"baseline": 0.0, "center": 0.32, "bottom": -0.24}  # in font sizes


class QuickText(Text):
    """One level line of plain text, put together from pieces that are rendered only once."""

    def draw(self, renderer: Any) -> None:
        if not isinstance(renderer, RendererAgg):
            super().draw(renderer)
            return
        if not (self.get_visible() and self.get_text()):
            return
        size = renderer.points_to_pixels(float(self.get_fontsize()))
        path = str(findfont(self.get_fontproperties()))
        ink = _line(self.get_text(), path, size)
        sprite = np.empty((*ink.shape, 4), np.uint8)
        sprite[..., :3] = np.multiply(255, to_rgb(self.get_color()))
        sprite[..., 3] = ink[::-1]
        x, y = self.get_transform().transform(self.get_position())
        x -= MARGIN + ACROSS[self.get_horizontalalignment()] * (ink.shape[1] - 2 * MARGIN)
        y -= _font(path, size).getmetrics()[1] + ABOVE_BASELINE[self.get_verticalalignment()] * size
        renderer.draw_image(renderer.new_gc(), round(x), round(y), sprite)


@lru_cache(maxsize=16)
def _font(path: str, size: float) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(path, size)


@lru_cache(maxsize=512)
def _piece(text: str, path: str, size: float) -> tuple[np.ndarray, float]:
    """How much ink each pixel holds, and how far the pen moves."""
    font = _font(path, size)
    advance = font.getlength(text)
    ink = Image.new("L", (math.ceil(advance) + 2 * MARGIN, sum(font.getmetrics())))
    ImageDraw.Draw(ink).text((MARGIN, 0), text, fill=255, font=font)
    return np.asarray(ink), advance


def _line(text: str, path: str, size: float) -> np.ndarray:
    inks, advances = zip(
        *(_piece(piece, path, size) for piece in PIECES.findall(text)), strict=True
    )
    starts = np.cumsum([0, *advances[:-1]]).round().astype(int)
    line = np.zeros((len(inks[0]), starts[-1] + inks[-1].shape[1] + 1), np.uint8)
    for start, ink in zip(starts, inks, strict=True):
        window = line[:, start : start + ink.shape[1]]
        np.maximum(window, ink, out=window)
    return line

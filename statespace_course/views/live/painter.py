"""Turn a scene's figure into pictures, redrawing only the artists that move."""

import io
from collections import OrderedDict
from typing import Any

from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

BACKGROUNDS_KEPT = 6  # about 2.5 MB each


class Painter:
    """Keeps the fixed parts as pixels, one copy for each recent set of axis limits."""

    def __init__(self, figure: Figure) -> None:
        self._figure = figure
        self._canvas = FigureCanvasAgg(figure)
        self._backgrounds: OrderedDict[tuple, Any] = OrderedDict()
        layers = [ax.get_children() for ax in figure.axes] + [figure.artists]
        self._moving = [
            artist
            for layer in layers
            for artist in sorted(filter(Artist.get_animated, layer), key=Artist.get_zorder)
        ]

    def paint(self) -> Image.Image:
        """The figure as it now stands. The pixels are shared, and last until the next call."""
        self._lay_background()
        renderer = self._canvas.get_renderer()
        for artist in self._moving:
            artist.draw(renderer)
        pixels: Any = self._canvas.buffer_rgba()
        size = self._canvas.get_width_height()
        return Image.frombuffer("RGBX", size, pixels, "raw", "RGBX", 0, 1)

    def jpeg(self) -> bytes:
        """A frame for the live picture: JPEG encodes several times faster than PNG."""
        return _encode(self.paint(), "jpeg", quality=85)

    def png(self) -> bytes:
        """A still to store in the notebook, in 256 colours to keep it small."""
        picture = self.paint().convert("RGB")
        return _encode(picture.quantize(method=Image.Quantize.MAXCOVERAGE), "png")

    def _lay_background(self) -> None:
        limits = tuple(ax.viewLim.bounds for ax in self._figure.axes)
        if limits in self._backgrounds:
            self._backgrounds.move_to_end(limits)
            self._canvas.restore_region(self._backgrounds[limits])
            return
        self._canvas.draw()
        self._backgrounds[limits] = self._canvas.copy_from_bbox(self._figure.bbox)
        if len(self._backgrounds) > BACKGROUNDS_KEPT:
            self._backgrounds.popitem(last=False)


def _encode(picture: Image.Image, kind: str, **options: Any) -> bytes:
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()
